//! Every request, at every offset of whole and damaged programs, gives ranges inside their files.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::fixture::Fixture;
use crate::{Analysis, AnnotationConfig, File, FilePosition, FileRange, OutlineNode, Symbol};
use crate::{TextRange, TextSize, apply_edits};

const PROGRAM: &str = "\
module M (é, T (A), C (..)) where
import qualified Data.List as L (nub, (\\\\))
infixl 5 <+>
data T a = A { n :: Int } | a :+ a deriving Show
class C a where { m :: a -> a; m = id }
instance Eq a => C (T a) where m t = t { n = 1 }
default (C a) (T Int)
overload g True = 'a' -- 🦀
(<+>) :: Num a => a -> a -> a
x <+> y = let z = x in z + y
é = do (u, v) <- return (g True, \"λ\")
       print [w | w <- L.nub v, w `elem` [u]]
  where k (A { n = i }) | i > 0 = case i of 1 -> (<+> 2)
";

fn slice(analysis: &Analysis, file: File, range: TextRange) {
    assert!(analysis.text(file).get(std::ops::Range::from(range)).is_some(), "{range:?}");
}

fn symbol(analysis: &Analysis, symbol: &Symbol) {
    slice(analysis, symbol.file, symbol.range);
    assert!(
        symbol.range.contains_range(symbol.name_range) && !symbol.name.is_empty(),
        "{symbol:?}"
    );
}

fn outline(analysis: &Analysis, nodes: &[OutlineNode], parent: TextRange) {
    for node in nodes {
        symbol(analysis, &node.symbol);
        assert!(parent.contains_range(node.symbol.range));
        outline(analysis, &node.children, node.symbol.range);
    }
}

fn ask_about_file(analysis: &Analysis, file: File) {
    let range = TextRange::up_to(TextSize::of(&*analysis.text(file)));
    let (whole, config) = (FileRange { file, range }, AnnotationConfig::default());
    outline(analysis, &analysis.document_symbols(file), range);
    let tokens = analysis.semantic_tokens(whole);
    assert!(tokens.is_sorted_by(|a, b| a.range.end() <= b.range.start()));
    (tokens.iter().map(|token| token.range))
        .chain(analysis.folds(file).iter().map(|fold| fold.range))
        .chain(analysis.lenses(file, &config).iter().map(|lens| lens.range))
        .chain(analysis.inlay_hints(whole, &config).iter().map(|it| TextRange::empty(it.offset)))
        .for_each(|range| slice(analysis, file, range));
}

fn ask_at(analysis: &Analysis, at: FilePosition) {
    let places = [analysis.definition(at), analysis.type_definition(at)];
    let calls = analysis.outgoing_calls(at).into_iter().chain(analysis.incoming_calls(at));
    (places.into_iter().flatten().flat_map(|it| it.targets))
        .chain(analysis.call_hierarchy(at))
        .chain(calls.map(|call| call.symbol))
        .for_each(|it| symbol(analysis, &it));
    for reference in analysis.references(at) {
        slice(analysis, reference.location.file, reference.location.range);
    }
    let selections = analysis.selection_ranges(at);
    assert!(selections.is_sorted_by(|inner, outer| outer.contains_range(*inner)));
    if let Some(completions) = analysis.completions(at) {
        slice(analysis, at.file, completions.range);
        assert!(completions.range.contains_inclusive(at.offset));
    }
    if let Some(help) = analysis.signature_help(at) {
        assert!(help.parameters.iter().all(|&range| !help.label[range].is_empty()));
    }
}

#[test]
fn every_offset_of_a_program() {
    let fixture = Fixture::new(PROGRAM);
    let (analysis, file) = (fixture.analysis(), fixture.file());
    ask_about_file(&analysis, file);
    for (offset, _) in PROGRAM.char_indices() {
        ask_at(&analysis, FilePosition { file, offset: TextSize::of(&PROGRAM[..offset]) });
    }
}

#[test]
fn a_program_as_it_is_typed() {
    let mut fixture = Fixture::new("");
    let (file, path) = (fixture.file(), fixture.analysis().path(fixture.file()));
    for (end, _) in PROGRAM.char_indices() {
        fixture.host.set_buffer(&path, &PROGRAM[..end]);
        ask_about_file(&fixture.analysis(), file);
        ask_at(&fixture.analysis(), FilePosition { file, offset: TextSize::of(&PROGRAM[..end]) });
    }
}

#[test]
fn damaged_programs() {
    const PIECES: [&str; 16] = [
        "", "\n", "\r", "\t", "(", ")", "{", "}", "`", "\"", ".", "M.", " where ", "{-", " :: ",
        "🦀",
    ];
    let fixture = std::cell::RefCell::new(Fixture::new("//- M.amb\n//- M.lhs\n"));
    let config = Config { cases: 64, failure_persistence: None, ..Config::default() };
    let mut runner =
        TestRunner::new_with_rng(config, TestRng::deterministic_rng(RngAlgorithm::ChaCha));
    let damage = (0..PROGRAM.chars().count() - 8, 0..8usize, prop::sample::select(&PIECES[..]));
    let outcome = runner.run(&(damage, any::<bool>()), |((start, length, piece), literate)| {
        let mut characters: Vec<char> = PROGRAM.chars().collect();
        characters.splice(start..start + length, piece.chars());
        let (text, name) =
            (String::from_iter(characters), if literate { "M.lhs" } else { "M.amb" });
        let text = if literate { format!("> {}", text.replace('\n', "\n> ")) } else { text };
        let mut fixture = fixture.borrow_mut();
        let path = fixture.analysis().path(fixture.file_named(name));
        let file = fixture.host.set_buffer(&path, &*text);
        let analysis = fixture.analysis();
        ask_about_file(&analysis, file);
        for (offset, _) in text.char_indices().skip(start.saturating_sub(4)).step_by(4).take(5) {
            let at = FilePosition { file, offset: TextSize::of(&text[..offset]) };
            ask_at(&analysis, at);
            let name = if offset % 2 == 0 { "fresh" } else { "<%>" };
            for change in analysis.rename(at, name).unwrap_or_default() {
                prop_assert_ne!(&apply_edits(&text, &change.edits), &text);
            }
        }
        Ok(())
    });
    outcome.unwrap();
}
