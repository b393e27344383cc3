//! Every fix on offer in the annotated programs of `tests/cases` works, and asking never panics.

use std::path::Path;
use std::thread;

use super::apply_and_recheck;
use crate::fixture::Fixture;
use crate::{FileRange, STACK_SIZE, TextRange, TextSize, apply_edits, source_files};

fn on_a_large_stack(test: fn()) {
    thread::Builder::new().stack_size(STACK_SIZE).spawn(test).unwrap().join().unwrap();
}

#[test]
fn every_fix_at_every_diagnostic_of_the_cases_works() {
    on_a_large_stack(|| {
        let cases = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../tests/cases");
        let mut fixture = Fixture::new("");
        let (mut applied, mut failures) = (0, Vec::new());
        for path in source_files(&cases, None).map(Result::unwrap) {
            let file = fixture.host.file(&path);
            let (path, text) = (fixture.analysis().path(file), fixture.text(file));
            let diagnostics = fixture.analysis().diagnostics(file);
            for range in diagnostics.into_iter().map(|diagnostic| diagnostic.range) {
                let fixes = fixture.analysis().fixes(FileRange { file, range });
                for fix in fixes {
                    let outcome = apply_and_recheck(&mut fixture, file, &fix);
                    failures.extend(outcome.err().map(|it| format!("{}: {it}", path.display())));
                    for change in &fix.changes {
                        let changed = fixture.analysis().path(change.file);
                        fixture.host.close_buffer(&changed);
                    }
                    assert_eq!(fixture.text(file), text);
                    applied += 1;
                }
            }
        }
        assert!(failures.is_empty(), "{} of {applied}:\n{}", failures.len(), failures.join("\n"));
        assert!(applied >= 50, "only {applied} fixes were on offer");
    });
}

#[test]
fn half_typed_text_gets_edits_that_apply() {
    const PROGRAM: &str = "module M (f, colur) where\nimport Data.List (nub, srot)\n\
        data T a = A | B { colour :: a } deriving Eq\ninstance Ord (T a)\n\
        f :: Eq b => a → String\nf x = case fromMaybe A x of { A -> shw _ }\n  where (p, q) = (C 1, M.g “é”)\n";
    let mut fixture = Fixture::new("");
    let (file, mut offered) = (fixture.file(), 0);
    let path = fixture.analysis().path(file);
    for (end, _) in PROGRAM.char_indices().step_by(3) {
        let text = &PROGRAM[..end];
        fixture.host.set_buffer(&path, text);
        let end = TextSize::of(text);
        let line = TextSize::of(&text[..text.rfind('\n').unwrap_or(0)]);
        for range in [TextRange::new(line, end), TextRange::empty(end)] {
            for fix in fixture.analysis().fixes(FileRange { file, range }) {
                assert_ne!(apply_edits(text, &fix.changes[0].edits), text, "{}", fix.title);
                offered += 1;
            }
        }
    }
    assert!(offered > 20, "only {offered} fixes were on offer");
}
