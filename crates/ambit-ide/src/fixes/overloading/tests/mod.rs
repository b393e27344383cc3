//! Every fix that a test sees is applied: its error must go, and no other may come.

mod annotations;
mod default_clauses;
mod everywhere;

use expect_test::Expect;

use crate::fixture::Fixture;
use crate::{Diagnostic, FileRange, Fix, Severity, TextRange, TextSize};

/// Shows the titles of the fixes at the cursor, or else in the whole file, and the text after the
/// first whose title starts with `chosen`.
fn check(chosen: &str, program: &str, expected: Expect) {
    let mut fixture = Fixture::new(program.trim_start_matches('\n'));
    let (file, before) = (fixture.file(), fixture.text(fixture.file()));
    let whole = FileRange { file, range: TextRange::up_to(TextSize::of(&before)) };
    let at = if program.contains("$0") { fixture.range() } else { whole };
    let fixes = fixture.analysis().overloading_fixes(at);
    fixes.iter().for_each(|fix| _ = tried(&mut fixture, fix));
    let mut shown: String = fixes.iter().map(|fix| format!("* {}\n", fix.title)).collect();
    if let Some(fix) = fixes.iter().find(|fix| fix.title.starts_with(chosen)) {
        shown = shown + "\n" + &tried(&mut fixture, fix);
    }
    expected.assert_eq(&shown);
}

/// Applies the fix, checks the result, and undoes it. Returns the text that it gave.
fn tried(fixture: &mut Fixture, fix: &Fix) -> String {
    let file = fix.changes[0].file;
    let faults = |fixture: &Fixture| -> Vec<Diagnostic> {
        let mut all = fixture.analysis().diagnostics(file);
        all.retain(|each| each.severity == Severity::Error || each.code == "unused-default");
        all
    };
    let (original, mut before) = (fixture.text(file), faults(fixture));
    if let Some(mended) = fix.mends {
        let position =
            before.iter().position(|each| (each.code, each.range) == (mended.code, mended.range));
        before.remove(position.expect("the fix names no diagnostic"));
    }
    fixture.apply(&fix.changes);
    let (text, after) = (fixture.text(file), faults(fixture));
    let count = |all: &[Diagnostic], code| all.iter().filter(|each| each.code == code).count();
    // A fix may take the work of an older clause, but each clause that it adds must be needed.
    let is_harmless =
        |each: &Diagnostic| each.code == "unused-default" && original.contains(&text[each.range]);
    for each in after.iter().filter(|each| !is_harmless(each)) {
        assert!(
            count(&after, each.code) <= count(&before, each.code),
            "{}\n{text}\n{each:#?}",
            fix.title
        );
    }
    let path = fixture.analysis().path(file);
    fixture.host.set_buffer(&path, original);
    text
}
