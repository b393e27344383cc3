//! What signatures promise, and what follows from a constraint through its superclasses.

use rustc_hash::FxHashMap;

use super::{Pending, Solver};
use crate::{GoalId, Pred, Proof, SUPERCLASS_LIMIT, Scheme, TYPE_SIZE_LIMIT, Type};

pub(super) const NO_SCOPE: u32 = u32::MAX;

/// The context of one signature, with its superclasses.
pub(super) struct Scope {
    outer: u32,
    givens: Vec<GoalId>,
}

impl Solver<'_> {
    /// Makes the scheme's variables rigid, and its context true, until the current frame is left.
    /// Returns the type, the rigid variables, and the context's dictionaries.
    pub fn assume(&mut self, scheme: &Scheme) -> (Type, Vec<Type>, Vec<GoalId>) {
        let rigid = self.rigid_vars(&scheme.vars);
        let givens = self.give(scheme.context.iter().map(|pred| pred.substitute(&rigid)));
        (scheme.ty.substitute(&rigid), rigid, givens)
    }

    /// Makes the constraints true until the current frame is left.
    pub fn give(&mut self, preds: impl IntoIterator<Item = Pred>) -> Vec<GoalId> {
        let declared: Vec<_> =
            preds.into_iter().map(|p| self.add_proved(p, Proof::Given)).collect();
        if !declared.is_empty() {
            let mut givens = declared.clone();
            self.add_superclasses(&mut givens);
            self.scopes.push(Scope { outer: self.scope, givens });
            self.scope = self.scopes.len() as u32 - 1;
        }
        declared
    }

    /// The givens around a goal, innermost first.
    pub(super) fn givens_around(&self, goal: GoalId) -> impl Iterator<Item = GoalId> {
        let scope = |index: u32| self.scopes.get(index as usize);
        std::iter::successors(scope(self.evidence.goal(goal).scope), move |inner| {
            scope(inner.outer)
        })
        .flat_map(|scope| scope.givens.iter().copied())
    }

    /// Extends the list with a proved goal for each superclass that it lacks.
    fn add_superclasses(&mut self, goals: &mut Vec<GoalId>) {
        let limit = goals.len() + SUPERCLASS_LIMIT;
        let mut next = 0;
        while let Some(&of) = goals.get(next).filter(|_| goals.len() < limit) {
            let below = self.evidence.goal(of).pred.clone();
            for (index, above) in (0..).zip(&self.theory.class(below.relation).superclasses) {
                let above = above.substitute(&below.args);
                if above.size() <= TYPE_SIZE_LIMIT
                    && goals.iter().all(|&known| self.evidence.goal(known).pred != above)
                {
                    goals.push(self.add_proved(above, Proof::Superclass { of, index }));
                }
            }
            next += 1;
        }
    }

    /// Proves repeats from their first occurrence, and `Eq a` from `Ord a`. Returns what is left.
    pub(super) fn remove_implied(&mut self, goals: &[Pending]) -> Vec<GoalId> {
        if let [only] = goals {
            return vec![only.id];
        }
        let mut first_with = FxHashMap::default();
        let mut distinct = Vec::new();
        for goal in goals {
            let pred = self.evidence.pred(goal.id);
            self.goal_mut(goal.id).pred = pred.clone();
            match *first_with.entry(pred).or_insert(goal.id) {
                first if first == goal.id => distinct.push(first),
                first => self.goal_mut(goal.id).proof = Proof::Same(first),
            }
        }
        for &goal in distinct.iter().filter(|_| distinct.len() > 1) {
            let mut implied = vec![goal];
            self.add_superclasses(&mut implied);
            for &superclass in &implied[1..] {
                if let Some(weaker) = first_with.remove(&self.evidence.goal(superclass).pred) {
                    self.goal_mut(weaker).proof = self.evidence.goal(superclass).proof.clone();
                }
            }
        }
        distinct.retain(|&goal| self.evidence.goal(goal).proof == Proof::Pending);
        distinct
    }
}
