//! Tests of fixes apply them, and check the program again.

mod sweep;

use std::collections::BTreeMap;

use crate::fixture::Fixture;
use crate::{File, FileEdit, Fix, Severity, compatible_fixes};

/// The first fix at the cursor whose title starts so must work, and leave its file as `after`.
#[track_caller]
pub(super) fn check(title: &str, before: &str, after: &str) {
    let mut fixture = Fixture::new(before);
    let fixes = fixture.analysis().fixes(fixture.range());
    let Some(fix) = fixes.iter().find(|fix| fix.title.starts_with(title)) else {
        let diagnostics = fixture.analysis().diagnostics(fixture.file());
        panic!("no {title:?} among {:#?}\nfor {diagnostics:#?}", titles(before));
    };
    let file = fixture.file();
    let outcome = apply_and_recheck(&mut fixture, file, fix);
    assert_eq!(fixture.text(fix.changes[0].file), after);
    outcome.unwrap();
}

#[track_caller]
pub(super) fn check_none(title: &str, program: &str) {
    let titles = titles(program);
    assert!(!titles.iter().any(|it| it.starts_with(title)), "{titles:#?}");
}

/// What `ambit check --fix` makes of the program. It must have no errors then.
#[track_caller]
pub(super) fn check_automatic(before: &str, after: &str) {
    let mut fixture = Fixture::new(before);
    let file = fixture.file();
    for _ in 0..10 {
        let fixes = compatible_fixes(file, fixture.analysis().automatic_fixes(file));
        let edits = fixes.into_iter().flat_map(|fix| fix.changes).flat_map(|it| it.edits).collect();
        fixture.apply(&[FileEdit { file, edits }]);
    }
    assert_eq!(fixture.text(file), after);
    assert!(census(&fixture, file).keys().all(|(severity, _)| *severity != Severity::Error));
}

/// Of every fix at the cursor.
pub(super) fn titles(program: &str) -> Vec<String> {
    let fixture = Fixture::new(program);
    fixture.analysis().fixes(fixture.range()).into_iter().map(|fix| fix.title).collect()
}

/// An offered fix works: what it mends is gone, and there is no new error.
fn apply_and_recheck(fixture: &mut Fixture, file: File, fix: &Fix) -> Result<(), String> {
    let before = census(fixture, file);
    fixture.apply(&fix.changes);
    let after = census(fixture, file);
    let is_fewer = after.len() < before.len();
    let works = after.iter().all(|(kind @ (severity, code), count)| {
        let earlier = before.get(kind).unwrap_or(&0);
        match fix.mends {
            // Removing the first of two duplicates leaves the second in its place.
            Some(mended) if mended.code == *code => {
                count < earlier || (count == earlier && is_fewer)
            }
            _ => count <= earlier || *severity != Severity::Error,
        }
    });
    let report =
        || format!("{:?} turned {before:?} into {after:?}:\n{}", fix.title, fixture.text(file));
    if works { Ok(()) } else { Err(report()) }
}

/// How many diagnostics there are of each kind.
fn census(fixture: &Fixture, file: File) -> BTreeMap<(Severity, &'static str), usize> {
    let mut counts = BTreeMap::new();
    for diagnostic in fixture.analysis().diagnostics(file) {
        *counts.entry((diagnostic.severity, diagnostic.code)).or_default() += 1;
    }
    counts
}
