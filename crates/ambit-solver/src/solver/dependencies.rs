//! Improvement by functional dependencies. Ambit never needs them, and honours those it is given.

use rustc_hash::FxHashMap;

use super::{Pending, Solver, Stuck};
use crate::matching::{Matched, match_type};
use crate::{Dependency, Failure, GoalId, Pred, Type, with_superclasses};

fn pick(pred: &Pred, positions: &[usize]) -> Vec<Type> {
    positions.iter().filter_map(|&position| pred.args.get(position).cloned()).collect()
}

impl<'t> Solver<'t> {
    /// Each dependency that bears on the constraint, with the constraint or superclass it is about.
    fn dependencies_of(&self, pred: &Pred) -> Vec<(Pred, &'t Dependency)> {
        let theory = self.theory;
        if !theory.class(pred.relation).improves {
            return Vec::new();
        }
        let of_one = |pred: Pred| {
            let dependencies = theory.class(pred.relation).dependencies.iter();
            dependencies.map(move |dependency| (pred.clone(), dependency))
        };
        with_superclasses(theory, pred).into_iter().flat_map(of_one).collect()
    }

    /// Applies what the givens and instances say about the goal's dependent types. Returns whether
    /// that bound any of its variables.
    pub(super) fn improve_by_dependencies(
        &mut self,
        id: GoalId,
        goal: &Pred,
    ) -> Result<bool, Stuck> {
        let snapshot = self.table().snapshot();
        for (pred, dependency) in self.dependencies_of(goal) {
            let pred = self.table().resolve_pred(&pred);
            let from = pick(&pred, &dependency.from);
            let given = (self.givens_around(id).map(|given| &self.evidence.goal(given).pred))
                .find(|g| g.relation == pred.relation && pick(g, &dependency.from) == from)
                .map(|given| pick(given, &dependency.to));
            if let Some(determined) =
                given.or_else(|| self.determined_by_instance(&pred, dependency))
            {
                self.equate(&determined, &pick(&pred, &dependency.to))?;
            }
        }
        Ok(self.table().refined_since(snapshot))
    }

    fn determined_by_instance(
        &mut self,
        pred: &Pred,
        dependency: &Dependency,
    ) -> Option<Vec<Type>> {
        let determining = pred.args.iter().enumerate().map(|(position, arg)| {
            if dependency.from.contains(&position) { arg.clone() } else { Type::Error }
        });
        let near =
            self.theory.instances(pred.relation).near(&Pred::new(pred.relation, determining));
        self.spend(near.len() / 16);
        let from = pick(pred, &dependency.from);
        let (instance, matched) = near.into_iter().find_map(|instance| {
            let mut matched = Matched::from_elem(None, instance.vars.len());
            let patterns = pick(&instance.head, &dependency.from);
            let fits = patterns.iter().zip(&from).all(|(p, ty)| match_type(p, ty, &mut matched));
            fits.then_some((instance, matched))
        })?;
        let arguments: Vec<Type> =
            matched.into_iter().map(|ty| ty.unwrap_or_else(|| self.fresh())).collect();
        Some(pick(&instance.head.substitute(&arguments), &dependency.to))
    }

    /// Two goals that agree on the determining types must agree on the determined ones.
    pub(super) fn improve_between_goals(&mut self, goals: &mut [Pending]) {
        let snapshot = self.table().snapshot();
        let mut determined = FxHashMap::default();
        for goal in goals.iter_mut().filter(|goal| !matches!(goal.stuck, Some(Stuck::Hopeless(_))))
        {
            for (pred, dependency) in self.dependencies_of(&self.evidence.goal(goal.id).pred) {
                let pred = self.table().resolve_pred(&pred);
                let to = pick(&pred, &dependency.to);
                let key = (pred.relation, dependency, pick(&pred, &dependency.from));
                let first = determined.entry(key).or_insert_with(|| to.clone());
                if let Err(conflict) = self.equate(first, &to) {
                    goal.stuck = Some(conflict);
                }
            }
        }
        self.improved |= self.table().refined_since(snapshot);
    }

    fn equate(&mut self, determined: &[Type], actual: &[Type]) -> Result<(), Stuck> {
        determined.iter().zip(actual).try_for_each(|(determined, actual)| {
            self.table_mut().unify(determined, actual).map_err(|_| {
                let [determined, actual] = [determined, actual].map(|ty| self.table().resolve(ty));
                Stuck::Hopeless(Failure::Dependency(determined, actual))
            })
        })
    }
}
