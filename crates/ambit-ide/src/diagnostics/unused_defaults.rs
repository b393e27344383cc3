//! `unused-default`: a clause that neither settles a use nor pins one.

use ambit_hir::{Binding, Code, Db, DefaultDecl, DefaultDef, File, Node, Owner, Site};
use ambit_hir::{bindings, default_decls, default_def, rules};
use ambit_infer::infer;
use ambit_solver::{ClosureId, Outcome};
use rustc_hash::FxHashMap;

use super::Reporter;
use crate::resolution::Group;
use crate::{Diagnostic, Severity};

/// How many bindings one query looks through. An edit to a body runs only its own batch again.
const BATCH: usize = 64;

/// A group that a clause covered in part, and that numeric defaulting then decided.
type Attempt = (Binding, ClosureId);

/// The clauses that cover a group in one batch of the file's bindings.
#[salsa::tracked]
fn clauses_met(db: &dyn Db, file: File, batch: usize) -> Vec<(u32, Option<Attempt>)> {
    let mut met = Vec::new();
    for &binding in bindings(db, file).iter().skip(batch * BATCH).take(BATCH) {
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
        let declared = default_decls(db, file);
        // After these errors, the use that a clause is for may be missing from the record.
        let hides_uses = |other: &Diagnostic| {
            use Code::{MissingModule, Syntax, TypeMismatch, TypedHole, UnknownName};
            other.severity == Severity::Error
                && [Syntax, UnknownName, TypedHole, TypeMismatch, MissingModule]
                    .iter()
                    .any(|code| code.as_str() == other.code)
        };
        let is_clause =
            |decl: &DefaultDecl| matches!(default_def(db, *decl), DefaultDef::Clause { .. });
        if !declared.iter().any(is_clause)
            || rules(db, file).open_world
            || others.iter().any(hides_uses)
        {
            return Vec::new();
        }
        // For each clause that covers a group: none if it is of use, else where it tried in vain.
        let mut tried = FxHashMap::<u32, Option<Attempt>>::default();
        let batches = 0..bindings(db, file).len().div_ceil(BATCH);
        for &(clause, in_vain) in batches.flat_map(|batch| clauses_met(db, file, batch)) {
            let known = tried.entry(clause).or_insert(in_vain);
            *known = in_vain.and(*known);
        }
        let is_faulty = |warning: &Diagnostic| {
            others.iter().any(|other| {
                other.severity == Severity::Error && warning.range.contains_range(other.range)
            })
        };
        (declared.iter())
            .filter(|decl| is_clause(decl) && tried.get(&decl.id()) != Some(&None))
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
