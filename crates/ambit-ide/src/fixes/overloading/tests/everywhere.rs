//! The fixes on offer in all the test cases and examples, and in generated programs.

use std::path::Path;

use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngSeed};

use super::tried;
use crate::fixture::Fixture;
use crate::{File, FileRange, Fix, Severity, TextRange, source_files};

/// Tries the fixes for every error, and the pins of every binding. Returns them.
fn try_all(fixture: &mut Fixture, file: File) -> Vec<Fix> {
    let analysis = fixture.analysis();
    let errors = analysis.diagnostics(file).into_iter().map(|each| each.range);
    let bindings = ambit_hir::owners(&analysis.db, file)
        .into_iter()
        .map(|(_, range)| TextRange::empty(range.start()));
    let mut fixes: Vec<Fix> = Vec::new();
    for fix in errors
        .chain(bindings)
        .flat_map(|range| analysis.overloading_fixes(FileRange { file, range }))
    {
        if !fixes.contains(&fix) {
            fixes.push(fix);
        }
    }
    drop(analysis);
    fixes.iter().for_each(|fix| _ = tried(fixture, fix));
    fixes
}

#[test]
fn every_fix_in_the_cases_and_examples_works() {
    let root = Path::new(env!("CARGO_MANIFEST_DIR")).join("../..");
    let (mut fixture, mut fixes) = (Fixture::new(""), Vec::new());
    for path in
        ["tests/cases", "examples"].iter().flat_map(|folder| source_files(&root.join(folder), None))
    {
        let file = fixture.host.file(&path.unwrap());
        fixes.extend(try_all(&mut fixture, file));
    }
    for kind in ["Add default", "Annotate", "Pin"] {
        assert!(fixes.iter().filter(|fix| fix.title.starts_with(kind)).count() >= 10, "{kind}");
    }
}

const DECLARATIONS: &str = "
class Make a where make :: a
instance Make Int where make = 1
instance Make Bool where make = True
class Step a b where step :: a -> b
instance Step Int Bool where step = even
instance Step Int Char where step = toEnum
instance Step Bool Int where step = fromEnum
instance Step Char Int where step = fromEnum
instance Step a b => Step [a] [b] where step = map step
";

fn expression() -> impl Strategy<Value = String> {
    let leaf = select(vec!["make", "read s", "2", "x", "minBound", "mempty", "[]", "'c'"])
        .prop_map(String::from);
    let shapes = select(vec![
        "step (@)",
        "step $ @",
        "[@]",
        "succ (@)",
        "length (return (@))",
        "(@, x)",
        "id . step $ @",
        "(\\y -> y) (@)",
        "let y = @ in y",
        "(@) == (#)",
        "if null s then @ else #",
        "const (@) (show (#))",
    ]);
    leaf.prop_recursive(3, 6, 2, move |inner| {
        (shapes.clone(), inner.clone(), inner)
            .prop_map(|(shape, a, b)| shape.replace('@', &a).replace('#', &b))
    })
}

fn program() -> impl Strategy<Value = String> {
    let name = select(vec!["Main.amb", "Main.amb", "Main.hs"]);
    let clause =
        select(vec!["", "", "default (Show a) Bool", "default (Show a) Int\ndefault (Make a) Int"]);
    let signature = select(vec!["", "one :: (Show a, Step a Int) => a -> String -> String"]);
    (name, clause, signature, expression(), expression()).prop_map(
        |(name, clause, signature, one, two)| {
            let clause = if name.ends_with(".hs") { "" } else { clause };
            format!(
                "//- {name}\nmodule M where{DECLARATIONS}{clause}\n{signature}\n\
             one x s = show ({one}) ++ s\n\
             two x s = case show ({two}) of \"\" -> s\n{:width$}t -> t\n",
                "",
                width = two.len() + 26,
            )
        },
    )
}

#[test]
fn every_fix_in_generated_programs_works() {
    let config = Config {
        cases: 50,
        rng_seed: RngSeed::Fixed(16),
        failure_persistence: None,
        ..Config::default()
    };
    let fixture = std::cell::RefCell::new((Fixture::new(""), 0));
    let outcome = proptest::test_runner::TestRunner::new(config).run(&program(), |program| {
        let (fixture, tried) = &mut *fixture.borrow_mut();
        let (name, text) = program.trim_start_matches("//- ").split_once('\n').unwrap();
        let path = fixture.analysis().path(fixture.file_named(name));
        let file = fixture.host.set_buffer(&path, text.to_string());
        let errors = fixture.analysis().diagnostics(file);
        prop_assert!(errors.iter().all(|each| each.code != "syntax"));
        // Mending one fault may uncover another that it hid, so the program has only ambiguities.
        if errors.iter().all(|each| each.severity != Severity::Error || each.code == "ambiguous") {
            *tried += try_all(fixture, file).len();
        }
        Ok(())
    });
    outcome.unwrap();
    assert!(fixture.borrow().1 > 80, "only {} fixes were tried", fixture.borrow().1);
}
