//! A diagnostic, together with what the checker knew when it reported it.

use ambit_hir::{Code, Problem, Subject, module_problems, unused_imports};
use ambit_infer::{Finding, FindingKind, Inference, decls, inferences_with_findings};

use super::edit::Source;
use crate::diagnostics::constraint_site;
use crate::{Diagnostic, TextRange};

pub(super) struct Fault<'db> {
    pub(super) code: &'static str,
    pub(super) range: TextRange,
    pub(super) cause: Cause<'db>,
}

pub(super) enum Cause<'db> {
    Problem(Problem),
    Finding(&'db Inference, &'db Finding),
    /// The syntax at the diagnostic says all there is to know.
    Syntax,
}

impl<'db> Fault<'db> {
    pub(super) fn is(&self, code: Code) -> bool {
        self.code == code.as_str()
    }

    pub(super) fn subject(&self) -> Option<&Subject> {
        self.problem()?.subject.as_ref()
    }

    pub(super) fn problem(&self) -> Option<&Problem> {
        if let Cause::Problem(problem) = &self.cause { Some(problem) } else { None }
    }

    pub(super) fn finding(&self) -> Option<(&'db Inference, &'db Finding)> {
        let Cause::Finding(inference, finding) = self.cause else { return None };
        Some((inference, finding))
    }
}

/// The faults that touch a range. They start from the diagnostics, so that a fix is never offered
/// for something that the user is not shown.
pub(super) fn faults<'db>(source: &Source<'db>, within: TextRange) -> Vec<Fault<'db>> {
    let touches = |diagnostic: &&Diagnostic| diagnostic.range.intersect(within).is_some();
    let shown: Vec<_> = source.diagnostics().iter().filter(touches).collect();
    if shown.is_empty() {
        return Vec::new();
    }
    let mut explained = vec![false; shown.len()];
    let mut faults = Vec::new();
    for cause in causes(source) {
        if let Some(index) = cause.position_among(source, &shown) {
            explained[index] = true;
            faults.push(Fault { code: shown[index].code, range: shown[index].range, cause });
        }
    }
    let others = shown.iter().zip(explained).filter(|(_, explained)| !explained);
    let cause = || Cause::Syntax;
    faults.extend(others.map(|(it, _)| Fault { code: it.code, range: it.range, cause: cause() }));
    faults.sort_by_key(|fault| (fault.range.len(), fault.range.start()));
    faults
}

fn causes<'db>(source: &Source<'db>) -> Vec<Cause<'db>> {
    let (db, file) = (source.db, source.file);
    let mut causes = Vec::new();
    for inference in inferences_with_findings(db, file) {
        causes.extend(inference.findings.iter().map(|finding| match &finding.kind {
            FindingKind::Problem(problem) => Cause::Problem(Problem::clone(problem)),
            _ => Cause::Finding(inference, finding),
        }));
    }
    let problems = module_problems(db, file).into_iter().chain(unused_imports(db, file));
    causes.extend(problems.chain(decls::problems(db, file).iter().cloned()).map(Cause::Problem));
    causes
}

impl Cause<'_> {
    /// Its diagnostic has its range and its code.
    fn position_among(&self, source: &Source<'_>, shown: &[&Diagnostic]) -> Option<usize> {
        let (range, codes): (TextRange, &[Code]) = match self {
            Cause::Problem(problem) => {
                (source.range_of(problem.site)?, std::slice::from_ref(&problem.code))
            }
            Cause::Finding(_, Finding { site, kind }) => {
                let range = source.range_of(*site)?;
                match kind {
                    FindingKind::Wanted { .. } => (range, &[Code::UnknownName, Code::TypedHole]),
                    FindingKind::NoInstanceYet { .. } => (range, &[Code::NoInstanceYet]),
                    FindingKind::Unsolved { .. } => {
                        (range, &[Code::Unsatisfiable, Code::MissingConstraint])
                    }
                    FindingKind::RedundantConstraint { index, .. } => {
                        let constraint = constraint_site(source.db, *site, *index);
                        (source.range_of(constraint)?, &[Code::RedundantConstraint])
                    }
                    _ => return None,
                }
            }
            Cause::Syntax => return None,
        };
        let first = shown.partition_point(|it| it.range.start() < range.start());
        let mut here =
            (first..shown.len()).take_while(|&at| shown[at].range.start() == range.start());
        here.find(|&at| {
            shown[at].range == range && codes.iter().any(|it| it.as_str() == shown[at].code)
        })
    }
}
