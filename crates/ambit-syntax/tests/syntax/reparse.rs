//! Reparsing equals parsing afresh, and shares what it did not touch.

use ambit_syntax::{Parse, ParseOptions};
use proptest::{
    prelude::*,
    sample::{Index, select},
    test_runner::{Config, RngSeed},
};

use crate::{AMBIT, HASKELL, LITERATE, parse};

const PROGRAM: &str = r#"import Data.List (sort)

-- | A shape.
data Shape = Dot | Box { wide, high :: !Int
} deriving Eq

class Sized a where
  size :: a -> Int

area s | Box w h <- s = w * h
       | otherwise = 0 {- none -}
overload name 'é' = "a\
  \b"
main = do
  let xs = [x | x <- [1 ..], odd x]
  if null xs then pure () else print (sort xs)
  where go = \case { 0 -> 1; n -> n }
a = 1; b = 2
(f <.> g) x = f (g x)
"#;

#[rustfmt::skip]
const FRAGMENTS: &[&str] = &[
    "", "", " ", "\n", "\n", "\n  ", "\t", "\r", "x", "T", "1", " = ", " :: ", "(", ")", "[", "]", "{",
    "}", ",", ";", "|", "\"", "'", "`", "\\", "{-", "-}", "--", "-", "!", "@", ".", "→", "λx", "“",
    " do ", " let ", " in ", " where ", " of ", "if ", "then ", " -> ", " <- ", " => ", "\nf = 1\n",
    "module M where\n", "\nimport A\n", "data ", "class ", "newtype ", "instance ", "default ",
    "overload ", "#if", "{-# LANGUAGE BangPatterns #-}", "\u{feff}", "\n> ", "\n\\begin{code}\n",
    "\n\\end{code}\n",
];

fn starts() -> Vec<(String, ParseOptions)> {
    let with_header = format!("module M (a,\nb) where\n{PROGRAM}");
    let birds = with_header.lines().map(|line| format!("> {line}\n")).collect::<String>();
    vec![
        (PROGRAM.into(), AMBIT),
        (with_header.clone(), HASKELL),
        (birds.replace("> \n", "\nProse.\n\n"), LITERATE),
        (format!("Prose.\n\\begin{{code}}\n{with_header}\\end{{code}}\nMore.\n"), LITERATE),
    ]
}

proptest! {
    #![proptest_config(Config {
        cases: 300,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..Config::default()
    })]

    #[test]
    fn reparsing_equals_parsing(
        (mut text, options) in select(starts()),
        edits in prop::collection::vec((any::<Index>(), select(&[0, 0, 1, 2, 5, 30][..]), select(FRAGMENTS)), 1..12),
    ) {
        let mut current = parse(&text, options);
        for (place, removed, inserted) in edits {
            let start = text.floor_char_boundary(place.index(text.len() + 1));
            text.replace_range(start..text.floor_char_boundary(start + removed), inserted);
            current = current.reparse(&text);
            let fresh = parse(&text, options);
            prop_assert!(current.green() == fresh.green(), "{text:?}");
            prop_assert_eq!(current.errors(), fresh.errors(), "{:?}", text);
        }
    }
}

/// The top-level nodes of `new` that are not the very nodes of `old`.
fn rebuilt(old: &Parse, new: &Parse) -> Vec<String> {
    let is_shared = |node: &_| {
        old.green().children().filter_map(|it| it.into_node()).any(|it| std::ptr::eq(it, node))
    };
    let nodes = new.green().children().filter_map(|child| child.into_node());
    nodes.filter(|node| !is_shared(*node)).map(ToString::to_string).collect()
}

#[test]
fn untouched_declarations_keep_their_nodes() {
    for (text, options) in starts() {
        let old = parse(&text, options);
        let edited = |from, to| rebuilt(&old, &old.reparse(&text.replace(from, to)));
        assert_eq!(edited("b = 2", "b = (2"), ["b = (2"]);
        assert_eq!(edited("b = 2", "b = 2 {"), ["b = 2 {"]);
        assert_eq!(edited("(sort)", "(nub)"), ["import Data.List (nub)"]);
        assert_eq!(edited("A shape", "Any shape"), [""; 0]);
    }
}

#[test]
fn a_file_that_is_parsed_on_several_threads_gives_the_same_tree() {
    let piece = "-- One.\nf x = (x +\n\ng :: Int {- two -}\ng = 1\n".repeat(200);
    let (mut text, options) = (piece.clone(), ParseOptions::default());
    let mut piecewise = parse(&text, options);
    for _ in 0..15 {
        text += &piece;
        piecewise = piecewise.reparse(&text);
    }
    let whole = parse(&text, options);
    assert!(whole.green() == piecewise.green());
    assert_eq!(whole.errors(), piecewise.errors());
    assert_eq!(whole.errors().len(), 16 * 200);
}

#[test]
fn an_edited_declaration_keeps_its_other_tokens() {
    let text = "a = 1\nf x = case x of\n  [] -> g (x, 10) x\n  _ -> h x\nb = 2\n";
    let old = parse(text, AMBIT);
    let new = old.reparse(&text.replace("10", "200"));
    let tokens = |parse: &Parse| -> Vec<_> {
        parse.syntax().descendants_with_tokens().filter_map(|it| it.into_token()).collect()
    };
    let pairs = tokens(&old).into_iter().zip(tokens(&new));
    let fresh = pairs.filter(|(old, new)| !std::ptr::eq(old.green(), new.green()));
    assert_eq!(fresh.map(|(_, new)| new.to_string()).collect::<Vec<_>>(), ["200"]);
}
