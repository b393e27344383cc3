//! Which givens and instances fit one goal.

use std::rc::Rc;

use smallvec::SmallVec;

use super::Search;
use crate::criterion::History;
use crate::{Choice, Instance, InstanceId, Pred, Type, Var};

#[derive(Clone, Copy)]
pub(super) enum Candidate<'t> {
    Given(usize),
    Instance(&'t Instance),
}

impl Candidate<'_> {
    pub(super) fn choice(self) -> Choice {
        match self {
            Candidate::Given(position) => Choice::Given(position),
            Candidate::Instance(instance) => Choice::Instance(instance.id),
        }
    }
}

/// An unsolved goal, and what was found when it was last examined. All of it holds until one of
/// `vars` is bound.
pub(super) struct Open<'t> {
    pub(super) node: usize,
    pub(super) pred: Pred,
    pub(super) shape: Pred,
    pub(super) vars: SmallVec<[Var; 4]>,
    pub(super) deferred: bool,
    /// All of them, or the first two if it was not examined fully.
    pub(super) candidates: SmallVec<[Candidate<'t>; 2]>,
    /// The instances that fit, and that the size criterion forbids.
    pub(super) cut: Vec<InstanceId>,
    /// At least the number of candidates, and near it.
    pub(super) breadth: usize,
}

impl<'t> Search<'t> {
    pub(super) fn refresh(&mut self, goal: Rc<Open<'t>>) -> Rc<Open<'t>> {
        let unchanged = goal.vars.iter().all(|&var| self.table.is_unbound(var));
        if unchanged { goal } else { self.examine(goal.node) }
    }

    /// Far enough to tell none, one and several apart, and to find every cut.
    pub(super) fn examine(&mut self, node: usize) -> Rc<Open<'t>> {
        let enough = if self.nodes[node].history.is_empty() { 2 } else { usize::MAX };
        self.examine_up_to(node, enough)
    }

    pub(super) fn examine_fully(&mut self, node: usize) -> Rc<Open<'t>> {
        self.examine_up_to(node, usize::MAX)
    }

    fn examine_up_to(&mut self, node: usize, enough: usize) -> Rc<Open<'t>> {
        let pred = self.table.resolve_pred(&self.nodes[node].pred);
        // Large goals cost more than small ones, and the budget should bound the time.
        self.spend(1 + pred.size() as usize / 16);
        let vars = pred.vars();
        let deferred = self.options.defer_open_premises
            && self.nodes[node].from.is_some()
            && !pred.relation.is_closed()
            && !vars.is_empty();
        let (shape, candidates, cut) = (pred.renumbered(), SmallVec::new(), Vec::new());
        let mut goal = Open { node, pred, shape, vars, deferred, candidates, cut, breadth: 0 };
        if let Some(position) = self.givens.iter().position(|given| *given == goal.pred) {
            goal.candidates.push(Candidate::Given(position));
        } else if !deferred {
            self.find_givens(&mut goal);
            if self.options.instances {
                self.find_instances(&mut goal, enough);
            }
        }
        Rc::new(goal)
    }

    fn find_givens(&mut self, goal: &mut Open<'t>) {
        for (position, given) in self.givens.iter().enumerate() {
            if self.table.could_unify(given, &goal.pred) {
                goal.candidates.push(Candidate::Given(position));
                goal.breadth += 1;
            }
        }
    }

    fn find_instances(&mut self, goal: &mut Open<'t>, enough: usize) {
        let near = self.theory.instances(goal.pred.relation).near_simplest_first(&goal.pred);
        goal.breadth += near.len();
        for faulty in [false, true] {
            for &instance in near.iter().filter(|instance| instance.faulty == faulty) {
                let any_fits = !goal.candidates.is_empty() || !goal.cut.is_empty();
                if goal.candidates.len() >= enough || (faulty && any_fits) {
                    return;
                }
                let (snapshot, candidate) = (self.table.snapshot(), Candidate::Instance(instance));
                if self.fit(&goal.pred, &candidate).is_some() {
                    let first_use = self.nodes[goal.node].history.is_empty();
                    if first_use || self.history_after(goal, instance).is_some() {
                        goal.candidates.push(candidate);
                    } else {
                        goal.cut.push(instance.id);
                        goal.breadth -= 1;
                    }
                }
                self.table.roll_back(snapshot);
            }
        }
    }

    /// Unifies the goal with the candidate, and returns the types for an instance's variables.
    pub(super) fn fit(
        &mut self,
        goal: &Pred,
        candidate: &Candidate<'t>,
    ) -> Option<SmallVec<[Type; 4]>> {
        self.spend(1);
        match candidate {
            Candidate::Given(position) => {
                self.table.unify_preds(&self.givens[*position], goal).ok().map(|()| SmallVec::new())
            }
            Candidate::Instance(instance) => instance.unify_with(goal, &mut self.table, 0),
        }
    }

    /// Call it once the instance has been unified with the goal.
    pub(super) fn history_after(&self, goal: &Open<'t>, instance: &Instance) -> Option<History> {
        let became = self.table.resolve_pred(&goal.pred);
        self.nodes[goal.node].history.after(instance, &became, became == goal.pred, &self.table)
    }
}
