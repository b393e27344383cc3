//! What is legal, but worth pointing out.

use ambit_hir::Node;
use ambit_solver::{Con, Generalised, GoalId, Leaves, Member, Pred, Proof, Relation, Type, Var};
use rustc_hash::FxHashSet;

use super::Checker;
use super::group::Binder;
use crate::FindingKind;

impl Checker<'_> {
    pub(super) fn notice_inferred_types(&mut self, binders: &[Binder], generalised: &Generalised) {
        let Generalised { abstraction, ambiguous_at } = generalised;
        for (index, (binder, member)) in binders.iter().zip(&abstraction.members).enumerate() {
            self.current = binder.body;
            let site = self.site(Node::Local(binder.local));
            if let Some(at) = ambiguous_at.clone().filter(|_| index == 0) {
                self.report(site, FindingKind::AmbiguousAtSomeTypes { at });
            }
            if self.has_undetermined_variables(&binder.ty, member) {
                self.report(site, FindingKind::Unresolved { scheme: member.scheme.clone() });
            }
            for &goal in &member.parameters {
                let pred = self.solver.evidence().pred(goal);
                if names_a_constructor(&pred) && !self.solver.has_instance_for(&pred) {
                    let raised_by = self.solver.evidence().goal(goal).raised_by;
                    let raised_at = raised_by.map(|id| self.use_sites[id.0 as usize]);
                    self.report(site, FindingKind::NoInstanceYet { pred, raised_at });
                }
            }
        }
    }

    fn has_undetermined_variables(&self, ty: &Type, member: &Member) -> bool {
        if crate::signature::is_plain(&member.scheme) {
            return false;
        }
        let preds: Vec<Pred> =
            member.parameters.iter().map(|&g| self.solver.evidence().pred(g)).collect();
        let is_own = |var: &Var| member.variables.contains(&Type::Var(*var));
        let mut known: FxHashSet<Var> =
            preds.iter().flat_map(Pred::vars).filter(|v| !is_own(v)).collect();
        self.resolve(ty).visit_vars(&mut |var| _ = known.insert(var));
        ambit_solver::close_over_dependencies(self.solver.theory(), &preds, &mut known);
        preds.iter().flat_map(Pred::vars).any(|var| !known.contains(&var))
    }

    /// Call it once every goal is decided.
    pub(super) fn notice_redundant_constraints(&mut self) {
        if self.uses_faulty
            || self.signatures.iter().all(|signature| signature.removable.is_empty())
        {
            return;
        }
        let evidence = self.solver.evidence();
        let mut used = FxHashSet::<GoalId>::default();
        for goal in evidence.goals.iter().filter(|goal| goal.raised_by.is_some()) {
            let mut proof = &goal.proof;
            while let Proof::Same(from) | Proof::Superclass { of: from, .. } = proof
                && used.insert(*from)
            {
                proof = &evidence.goal(*from).proof;
            }
        }
        let mut found = Vec::new();
        for signature in &self.signatures {
            let context: Vec<Pred> =
                signature.removable.iter().map(|&g| evidence.pred(g)).collect();
            let above = |pred| ambit_solver::with_superclasses(self.solver.theory(), pred);
            let implied: FxHashSet<Pred> = (context.iter().filter(|_| context.len() > 1))
                .flat_map(|pred| above(pred).into_iter().skip(1))
                .collect();
            for (index, (goal, pred)) in signature.removable.iter().zip(&context).enumerate() {
                // One with a dependency can do its work through types alone, with no dictionary.
                let improves = self.solver.theory().class(pred.relation).improves;
                if (!used.contains(goal) && !improves) || implied.contains(pred) {
                    found.push((signature.site, index, pred.clone()));
                }
            }
        }
        for (site, index, pred) in found {
            self.report(site, FindingKind::RedundantConstraint { index, pred });
        }
    }
}

/// The arrows of an overloaded name's type come with the name, and say nothing about this use.
fn names_a_constructor(pred: &Pred) -> bool {
    let mut found = false;
    for arg in &pred.args {
        arg.visit(Leaves::CON, &mut |con| {
            found |= matches!(pred.relation, Relation::Class(_)) || *con != Type::Con(Con::Arrow);
        });
    }
    found
}
