//! `unused-default`: a clause that neither settles a use nor pins one.

use ambit_hir::rules;
use ambit_hir::{Batch, Binding, Code, Db, DefaultDecl, File, Node, Owner, Site};
use ambit_infer::infer;
use ambit_solver::{ClosureId, Outcome};
use rustc_hash::FxHashMap;

use super::Reporter;
use crate::resolution::{Group, clause_decls};
use crate::{Diagnostic, Severity};

/// A group that a clause covered in part, and that numeric defaulting then decided.
type Attempt = (Binding, ClosureId);

/// The clauses that cover a group in one batch of the file's bindings.
#[salsa::tracked]
fn clauses_met(db: &dyn Db, file: File, batch: Batch) -> Vec<(u32, Option<Attempt>)> {
    let mut met = Vec::new();
    for &binding in batch.bindings(db, file) {
        let inference = infer(db, binding);
        if inference.bodies.first().is_some_and(|first| first.binding != binding) {
            continue;
        }
        for id in (0..inference.evidence.closures.len() as u32).map(ClosureId) {
            let group = Group::new(db, file, inference, id);
            // A failure says itself what is wrong with the clauses, and part of a pin is a start.
            let in_vain =
                (group.closure.outcome == Outcome::NumericDefault).then_some((binding, id));
            let covering = group.goals().iter().flat_map(|goal| group.covering(goal));
            met.extend(covering.map(|clause| (clause.id, in_vain)));
        }
    }
    met.dedup_by_key(|&mut (clause, in_vain)| (clause, in_vain.is_some()));
    met
}

impl Reporter<'_> {
    pub(super) fn unused_defaults(self, others: &[Diagnostic]) -> Vec<Diagnostic> {
        let (db, file) = (self.db, self.file);
        let declared = clause_decls(db, file);
        // After these errors, the use that a clause is for may be missing from the record.
        let hides_uses = |other: &Diagnostic| {
            use Code::{MissingModule, Syntax, TypeMismatch, TypedHole, UnknownName};
            other.severity == Severity::Error
                && [Syntax, UnknownName, TypedHole, TypeMismatch, MissingModule]
                    .iter()
                    .any(|code| code.as_str() == other.code)
        };
        if declared.is_empty() || rules(db, file).open_world || others.iter().any(hides_uses) {
            return Vec::new();
        }
        // For each clause that covers a group: none if it is of use, else where it tried in vain.
        let mut tried = FxHashMap::<u32, Option<Attempt>>::default();

        for &(clause, in_vain) in
            Batch::all(db, file).flat_map(|batch| clauses_met(db, file, batch))
        {
            let known = tried.entry(clause).or_insert(in_vain);
            *known = in_vain.and(*known);
        }
        let is_faulty = |warning: &Diagnostic| {
            others.iter().any(|other| {
                other.severity == Severity::Error && warning.range.contains_range(other.range)
            })
        };
        (declared.iter())
            .filter(|decl| tried.get(&decl.id()) != Some(&None))
            .map(|&decl| self.unused_default(decl, tried.get(&decl.id()).copied().flatten()))
            .filter(|warning| !is_faulty(warning))
            .collect()
    }

    fn unused_default(self, decl: DefaultDecl, in_vain: Option<Attempt>) -> Diagnostic {
        let site = Site::new(Owner::Default(decl), Node::Whole);
        let mut warning = self.at(Code::UnusedDefault, site, "this default clause decides nothing");
        let group = in_vain
            .map(|(binding, id)| Group::new(self.db, self.file, infer(self.db, binding), id));
        match group.as_ref().and_then(|group| Some((group, *group.uses().first()?))) {
            Some((group, first)) => {
                let place = self.places.of(group.inference.use_site(first));
                warning.notes.push(format!("numeric defaulting decides the use {place} instead"));
                warning.notes.extend(group.why_no_default_clause(self.places, &mut group.writer()));
            }
            None => warning
                .notes
                .push("a clause holds in its own module only, and no use here needs it".into()),
        }
        warning
    }
}
