//! Fixes that make a choice of instance explicit.

mod add_defaults;
mod annotate;
mod clauses;
mod pin;
mod placement;
#[cfg(test)]
mod tests;

use ambit_hir::{Code, Db, File, Site, rules};
use ambit_infer::{FindingKind, decls, inferences_with_findings};
use ambit_solver::{Failure, Outcome};

pub(crate) use self::annotate::needs_parentheses;
use super::edit::Source;
use crate::render::location;
use crate::resolution::Group;
use crate::{Analysis, FileEdit, FileRange, Fix, Mended, TextEdit};

/// As many as an `ambiguous` error lists.
const MOST_SOLUTIONS: usize = 4;

impl Analysis {
    /// Default clauses and annotations for each ambiguity that the range touches, and a pin for the
    /// use at its start.
    pub(crate) fn overloading_fixes(&self, at: FileRange) -> Vec<Fix> {
        let db: &dyn Db = &self.db;
        let (source, mut fixes) = (Source::new(self, at.file), Vec::new());
        for inference in inferences_with_findings(&self.db, at.file)
            .into_iter()
            .chain(decls::findings(db, at.file))
        {
            for finding in &inference.findings {
                let FindingKind::Unsolved { closure, .. } = finding.kind else { continue };
                let group = Group::new(db, at.file, inference, closure);
                if matches!(
                    group.closure.outcome,
                    Outcome::Failed(Failure::Ambiguous | Failure::OpenWorld)
                ) && location(db, finding.site).range.intersect(at.range).is_some()
                {
                    self.unwind_if_cancelled();
                    fixes.extend(add_defaults::fixes(&source, &group, finding.site));
                    fixes.extend(annotate::fixes(&source, &group, finding.site));
                }
            }
        }
        fixes.extend(pin::fixes(&source, at));
        fixes
    }
}

/// A Haskell file cannot say them, and Haskell's rules would not heed them.
fn allows_default_clauses(db: &dyn Db, file: File) -> bool {
    let rules = rules(db, file);
    !rules.haskell_file && !rules.open_world
}

fn fix(group: &Group, error: Option<Site>, title: String, edits: Vec<TextEdit>) -> Fix {
    let mends = error.map(|site| Mended {
        code: Code::Ambiguous.as_str(),
        range: location(group.db, site).range,
    });
    Fix { title, mends, automatic: false, changes: vec![FileEdit { file: group.file, edits }] }
}
