//! Trying guesses on a copy of the program.
//!
//! Inference says what an unknown name or a hole must be only as far as it had got there. In
//! `f = not x where x = _`, anything seems to fit. So where that type has variables, each fix is
//! applied to a copy and checked. The copy costs one cold check, and each fix one edit.

use std::collections::BTreeMap;
use std::path::PathBuf;
use std::sync::{Mutex, PoisonError};

use ambit_hir::{Database, rules, search_folders};
use ambit_infer::FindingKind;
use ambit_solver::Leaves;

use super::{Fault, Source};
use crate::{Analysis, AnalysisHost, File, Fix, Options, Rules, Severity, apply_edits};

/// Whether the types that are known at the fault cannot vouch for a fix.
pub(super) fn is_needed(fault: &Fault<'_>) -> bool {
    fault.finding().is_some_and(|(_, finding)| {
        matches!(&finding.kind, FindingKind::Wanted { ty, .. } if ty.has(Leaves::VAR.or(Leaves::ERROR)))
    })
}

pub(super) struct Trial {
    copy: AnalysisHost,
    path: PathBuf,
    errors: BTreeMap<&'static str, usize>,
}

impl Trial {
    pub(super) fn new(source: &Source<'_>) -> Trial {
        let (analysis, db) = (source.analysis, source.db);
        // An edit waits for the original, so the copy must stop when that is cancelled.
        let original = Mutex::new(analysis.clone());
        let mut copy = AnalysisHost::with_database(Database::with_events(move |event| {
            if matches!(event.kind, salsa::EventKind::WillExecute { .. }) {
                original.lock().unwrap_or_else(PoisonError::into_inner).unwind_if_cancelled();
            }
        }));
        let own = rules(db, source.file);
        let chosen = if own.open_world { Rules::Haskell } else { Rules::Ambit };
        copy.set_options(Options {
            rules: (own.open_world != own.haskell_file).then_some(chosen),
            import_folders: search_folders(db, source.file).into_iter().skip(1).collect(),
        });
        for &buffer in analysis.buffers.iter() {
            copy.set_buffer(&analysis.path(buffer), analysis.text(buffer));
        }
        Trial { copy, path: analysis.path(source.file), errors: errors(analysis, source.file) }
    }

    /// Whether the fix leaves no more errors of any kind.
    pub(super) fn passes(&mut self, source: &Source<'_>, fix: &Fix) -> bool {
        fix.changes.iter().all(|change| {
            let file = self.copy.set_buffer(&self.path, apply_edits(source.text(), &change.edits));
            let after = errors(&self.copy.analysis(), file);
            after.iter().all(|(code, count)| Some(count) <= self.errors.get(code))
        })
    }
}

fn errors(analysis: &Analysis, file: File) -> BTreeMap<&'static str, usize> {
    let mut counts = BTreeMap::new();
    for error in analysis.diagnostics(file).iter().filter(|it| it.severity == Severity::Error) {
        *counts.entry(error.code).or_default() += 1;
    }
    counts
}

#[cfg(test)]
mod tests {
    use crate::fixes::testing::titles;

    #[test]
    fn a_guess_that_only_seems_to_fit_is_dropped() {
        assert_eq!(
            titles("f :: Char -> Bool -> Bool\nf c b = not x where x = $0_"),
            ["Fill the hole with `b`"]
        );
        let near = "f :: Char -> Bool -> Bool\nf val1 val2 = not x where x = $0val3";
        assert_eq!(titles(near), ["Change to `val2`", "Define `val3 :: a`"]);
    }
}
