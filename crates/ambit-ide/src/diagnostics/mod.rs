//! Turns what the layers below found into messages: what is wrong, why, and what to do.
//!
//! This runs on every keystroke. Nothing here reads a body or a source map until there is something
//! to report about it, and the searches behind a message are cached by what they ask.

mod advice;
mod ambiguous;
mod codes;
mod culprits;
mod holes;
mod links;
mod mismatch;
mod names;
mod notices;
mod slips;
#[cfg(test)]
mod tests;
mod undecided;
mod unsatisfiable;
mod unused_defaults;

use std::cell::Cell;

use ambit_hir::{Code, Db, File, Problem, Site, Subject};
use ambit_hir::{module_problems, parse, unused_imports};
use ambit_infer::{Finding, FindingKind, Inference, decls};
use ambit_infer::{inferences_with_findings, overload_problems};
use ambit_solver::{Failure, Outcome};
use ambit_syntax::{ErrorKind, SyntaxError};

pub use codes::{diagnostic_codes, explain_code};
use culprits::Culprits;

pub(crate) use notices::constraint_site;

use crate::render::{Places, TypeWriter, location};
use crate::resolution::{Group, writer_within};
use crate::{Analysis, Diagnostic, DiagnosticTag, FileRange, Severity, TextRange};

/// A suggestion looks through all that is in scope, so only the first faults of a file get one.
const MOST_SEARCHES_OF_SCOPE: usize = 40;

impl Analysis {
    /// Everything to tell the user about one file, in the order of the text.
    pub fn diagnostics(&self, file: File) -> Vec<Diagnostic> {
        let db: &dyn Db = &self.db;
        let searches_left = &Cell::new(MOST_SEARCHES_OF_SCOPE);
        let reporter = Reporter { db, file, places: Places::new(self, file), searches_left };
        let inferences = inferences_with_findings(&self.db, file);
        let mut all: Vec<Diagnostic> = parse(db, file).errors().iter().map(syntax_error).collect();

        let of_module = [module_problems(db, file), unused_imports(db, file)];
        let problems = (of_module.iter().flatten())
            .chain(decls::problems(db, file))
            .chain(overload_problems(db, file));
        all.extend(problems.map(|problem| reporter.problem(problem)));

        let mut culprits = Culprits::default();
        for inference in inferences.into_iter().chain(decls::findings(db, file)) {
            for finding in &inference.findings {
                self.unwind_if_cancelled();
                all.push(reporter.finding(inference, finding, &mut culprits));
            }
        }
        all.extend(culprits.hints(reporter));
        all.extend(reporter.unused_defaults(&all));

        all.sort_by_key(|diagnostic| (diagnostic.range.start(), diagnostic.severity));
        // One signature can serve several bindings, and each finds the same fault in it.
        all.dedup();
        all
    }
}

/// Writes the messages of one file. Each kind of message adds its methods in a file of its own.
#[derive(Clone, Copy)]
struct Reporter<'a> {
    db: &'a dyn Db,
    file: File,
    places: Places<'a>,
    searches_left: &'a Cell<usize>,
}

impl<'a> Reporter<'a> {
    fn at(self, code: Code, site: Site, message: impl Into<String>) -> Diagnostic {
        let place = self.locate(site);
        let range = if place.file == self.file { place.range } else { TextRange::default() };
        diagnostic(code, range, message)
    }

    fn may_search_scope(self) -> bool {
        self.searches_left.replace(self.searches_left.get().saturating_sub(1)) > 0
    }

    fn locate(self, site: Site) -> FileRange {
        location(self.db, site)
    }

    fn writer(self, inference: &Inference) -> TypeWriter<'a> {
        writer_within(self.db, self.file, inference)
    }

    fn problem(self, problem: &Problem) -> Diagnostic {
        let mut diagnostic = self.at(problem.code, problem.site, &problem.message);
        for (site, caption) in &problem.related {
            diagnostic = diagnostic.with_label(self.locate(*site), caption);
        }
        if let Some(Subject::Unknown(namespace, path)) = problem.subject {
            diagnostic.help.extend(self.suggestions(namespace, path, Vec::new));
        }
        diagnostic.help.extend(problem.help.clone());
        diagnostic
    }

    fn finding(
        self,
        inference: &'a Inference,
        finding: &Finding,
        culprits: &mut Culprits,
    ) -> Diagnostic {
        let site = finding.site;
        match &finding.kind {
            FindingKind::Problem(problem) => self.problem(problem),
            FindingKind::Mismatch { expected, found, cause, because } => {
                self.mismatch(inference, site, [expected, found], cause, *because)
            }
            FindingKind::TooManyArguments { function, given } => {
                self.too_many_arguments(inference, site, function, *given)
            }
            FindingKind::TooManyPatterns { ty, given } => {
                self.too_many_patterns(inference, site, ty, *given)
            }
            FindingKind::Wanted { ty, context } => self.wanted(inference, site, ty, context),
            FindingKind::Unsolved { closure, signature } => {
                let group = Group::new(self.db, self.file, inference, *closure);
                match &group.closure.outcome {
                    Outcome::Failed(Failure::Ambiguous) => {
                        culprits.record(&group, site);
                        self.ambiguous(&group, site)
                    }
                    Outcome::Failed(Failure::OpenWorld) => self.ambiguous(&group, site),
                    Outcome::Failed(Failure::Overlap(rivals)) => self.overlap(&group, site, rivals),
                    Outcome::Failed(Failure::OutOfBudget) => self.solver_limit(&group, site),
                    _ => self.unsatisfiable(&group, site, *signature),
                }
            }
            FindingKind::NoInstanceYet { pred, raised_at } => {
                self.no_instance_yet(site, pred, *raised_at)
            }
            FindingKind::Unresolved { scheme } => self.unresolved(site, scheme),
            FindingKind::AmbiguousAtSomeTypes { at } => self.ambiguous_at_some_types(site, at),
            FindingKind::RedundantConstraint { index, pred } => {
                self.redundant_constraint(site, *index, pred)
            }
        }
    }
}

fn severity(code: Code) -> Severity {
    match code.severity() {
        ambit_hir::Severity::Error => Severity::Error,
        ambit_hir::Severity::Warning => Severity::Warning,
        ambit_hir::Severity::Hint => Severity::Hint,
    }
}

fn diagnostic(code: Code, range: TextRange, message: impl Into<String>) -> Diagnostic {
    let is_removable = matches!(
        code,
        Code::UnusedImport
            | Code::UnusedDefault
            | Code::RedundantConstraint
            | Code::RedundantPattern
    );
    let tag = is_removable.then_some(DiagnosticTag::Unnecessary);
    Diagnostic { tag, ..Diagnostic::new(code.as_str(), severity(code), range, message) }
}

fn syntax_error(error: &SyntaxError) -> Diagnostic {
    let code = match error.kind {
        ErrorKind::Syntax => Code::Syntax,
        ErrorKind::Unsupported => Code::Unsupported,
        ErrorKind::Limit => Code::Limit,
    };
    diagnostic(code, error.range, &error.message)
}
