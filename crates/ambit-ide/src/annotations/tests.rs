//! Semantic tokens, inlay hints and lenses.

use expect_test::expect;

use crate::fixture::Fixture;
use crate::{AnnotationConfig, FileEdit, FileRange, InlayHint, LensAction, TextEdit, TextRange};
use crate::{TextSize, apply_edits};

const UNITS: &str = "\
data Metre = Metre
data Foot = Foot
class From a where from :: Int -> a
class To a where to :: a -> Int
instance From Metre where from _ = Metre
instance To Metre where to _ = 1
instance From Foot where from _ = Foot
";

fn whole(fixture: &Fixture) -> FileRange {
    let file = fixture.file();
    FileRange { file, range: TextRange::up_to(TextSize::of(&fixture.text(file))) }
}

fn hints(fixture: &Fixture) -> Vec<InlayHint> {
    fixture.analysis().inlay_hints(whole(fixture), &AnnotationConfig::default())
}

/// The text with each hint in braces.
fn hinted(text: &str) -> String {
    let show = |hint: &InlayHint| TextEdit::insert(hint.offset, format!("{{{}}}", hint.label));
    apply_edits(text, &Vec::from_iter(hints(&Fixture::new(text)).iter().map(show)))
        .replace(UNITS, "")
}

fn use_lenses(fixture: &Fixture) -> Vec<String> {
    let config = AnnotationConfig { signature_lenses: false, ..AnnotationConfig::default() };
    let show = |lens: crate::Lens| {
        let LensAction::ShowUses(uses) = lens.action else { panic!("{lens:?}") };
        uses.into_iter().fold(lens.title, |text, it| format!("{text}, {}", fixture.show(it)))
    };
    fixture.analysis().lenses(fixture.file(), &config).into_iter().map(show).collect()
}

#[test]
fn tokens_mark_overloaded_names() {
    let text = "\
import qualified Data.List as L
data T a = T { field :: a }
overload g True = 'a'
twice x = x + x
f t = (L.nub, g, twice, field t, go, not) where go y = y
";
    let fixture = Fixture::new(text);
    let mut shown = String::new();
    for token in fixture.analysis().semantic_tokens(whole(&fixture)) {
        let flags = [
            (token.is_declaration, " declaration"),
            (token.is_overloaded, " overloaded"),
            (token.is_from_library, " library"),
        ];
        let flags: String = flags.iter().filter(|(on, _)| *on).map(|(_, name)| *name).collect();
        shown += &format!("{} {:?}{flags}\n", &text[token.range], token.kind);
    }
    expect![[r#"
        Data.List Module library
        L Module library
        T Type declaration
        a TypeVariable declaration
        T Constructor declaration
        field Field declaration
        a TypeVariable
        g Function declaration overloaded
        True Constructor library
        twice Function declaration overloaded
        x Local declaration
        x Local
        + Method overloaded library
        x Local
        f Function declaration overloaded
        t Local declaration
        L Module
        nub Function overloaded library
        g Function overloaded
        twice Function overloaded
        field Field
        t Local
        go Function
        not Function library
        go Function declaration
        y Local declaration
        y Local
    "#]]
    .assert_eq(&shown);
}

#[test]
fn only_the_asked_range_is_annotated() {
    let fixture = Fixture::new("a = let x = 'a' in x\n$0b = let y = a in y$0\nc = let z = b in z");
    assert_eq!(fixture.analysis().semantic_tokens(fixture.range()).len(), 4);
    assert_eq!(
        fixture.analysis().inlay_hints(fixture.range(), &AnnotationConfig::default()).len(),
        1
    );
}

#[test]
fn hints_show_what_closing_the_world_chose() {
    assert_eq!(hinted(&format!("{UNITS}n = to (from 1)")), "n = to (from 1{:: Metre})");
    assert_eq!(hinted("s = show 1"), "s = show {(}1{:: Integer)}");
    assert_eq!(
        hinted("s = show (1 :: Int)\nt x = show (read x)"),
        "s = show (1 :: Int)\nt x = show (read x)"
    );
    assert_eq!(hinted("s = show (round 2.5)"), "s = show (round {(}2.5{:: Double)}{:: Integer})");
    assert_eq!(hinted(&format!("{UNITS}f = to . from")), "f = to . {(}from{:: Int -> Metre)}");
    let tooltip = hints(&Fixture::new("s = show 1")).remove(0).tooltip;
    assert_eq!(tooltip.unwrap(), "`1` has the type `Integer`: numeric defaulting chose it.");
}

#[test]
fn hints_show_local_types() {
    let text = "\
f x = do
  line <- getLine
  let (a, b) = (x, 'b')
  return (pair a b)
 where
  pair u v = (u, not True)
  signed :: Int
  signed = 1
";
    expect![[r#"
        f x = do
          line{:: String} <- getLine
          let (a{:: a}, b{:: Char}) = (x, 'b')
          return (pair a b)
         where
          pair u v = (u, not True){pair :: b -> c -> (b, Bool)}
          signed :: Int
          signed = 1
    "#]]
    .assert_eq(&hinted(text));
}

#[test]
fn a_local_hint_can_be_written_unless_it_needs_an_outer_variable() {
    let mut fixture =
        Fixture::new("//- A.lhs\n> f x = (g x, y)\n>   where g z = [z]\n>         y = x\n");
    let edits = hints(&fixture).into_iter().flat_map(|hint| hint.edits).collect();
    fixture.apply(&[FileEdit { file: fixture.file(), edits }]);
    let expected =
        "> f x = (g x, y)\n>   where g :: a -> [a]\n>         g z = [z]\n>         y = x\n";
    assert_eq!(fixture.text(fixture.file()), expected);
    assert_eq!(fixture.analysis().diagnostics(fixture.file()), []);
}

#[test]
fn lenses_count_the_uses_that_each_instance_decides_in_any_module() {
    let fixture = Fixture::new(&format!(
        "//- A.amb\nmodule A where\n{UNITS}n = to (from 1)\n//- B.amb\nimport A\nm = to Metre\nk x = to x"
    ));
    let expected = [
        r#"decides 1 use, A.amb:9:9 "from""#,
        r#"decides 2 uses, A.amb:9:5 "to", B.amb:2:5 "to""#,
        "decides no uses",
    ];
    assert_eq!(use_lenses(&fixture), expected);
}

#[test]
fn default_clauses_and_overloads_have_lenses_too() {
    let fixture = Fixture::new(
        "default (Show a) Int\ndefault (Read a) Int\noverload g True = 'a'\noverload g 'a' = True\nf s = (show (read s), g True)",
    );
    let expected = [
        r#"decides 1 use, Main.amb:5:8 "show""#,
        r#"decides 1 use, Main.amb:5:14 "read""#,
        r#"decides 1 use, Main.amb:5:23 "g""#,
        "decides no uses",
    ];
    assert_eq!(use_lenses(&fixture), expected);
}

#[test]
fn a_signature_lens_writes_the_inferred_signature() {
    let mut fixture = Fixture::new("twice x = x + x\nsigned :: Int\nsigned = 1\nbroken = (\n");
    let lenses = fixture.analysis().lenses(fixture.file(), &AnnotationConfig::default());
    let [crate::Lens { title, action: LensAction::Edit(edits), .. }] = &lenses[..] else {
        panic!("{lenses:?}")
    };
    assert_eq!(title, "twice :: Num a => a -> a");
    fixture.apply(&[FileEdit { file: fixture.file(), edits: edits.clone() }]);
    assert!(fixture.text(fixture.file()).starts_with(&format!("{title}\ntwice x")));
    assert_eq!(fixture.analysis().lenses(fixture.file(), &AnnotationConfig::default()), []);
}

#[test]
fn each_variable_of_a_pattern_has_its_lens_on_its_name() {
    let text = "(first, second) = ('a', ())";
    let fixture = Fixture::new(text);
    let lenses = fixture.analysis().lenses(fixture.file(), &AnnotationConfig::default());
    let shown = Vec::from_iter(lenses.iter().map(|lens| (&text[lens.range], &*lens.title)));
    assert_eq!(shown, [("first", "first :: Char"), ("second", "second :: ()")]);
}

#[test]
fn a_local_functions_hint_stands_before_a_comment_and_takes_free_letters() {
    assert_eq!(
        hinted("f x = x where\n  g y = (x, y) -- a pair\n"),
        "f x = x where\n  g y = (x, y){g :: b -> (a, b)} -- a pair\n"
    );
}
