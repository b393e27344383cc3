//! Names whose definitions are all known (2007, the closed world). Their constraints are solved in
//! every binding, reachable or not, since no importer can add to the solutions.

use rustc_hash::{FxHashMap, FxHashSet};

use super::{Pending, Solver};
use crate::{
    Answer, Failure, GoalId, Options, Pred, Problem, Renumbering, Solution, Type, Var, Verdict,
    least_common_generalisation, linked_groups,
};

/// With more solutions than this, each constraint is improved from its own definitions instead.
const SOLUTIONS_COMPARED: usize = 1_000;

/// What the solutions of a group say about ambiguity (2007, section 7).
#[derive(Default)]
pub(super) struct Ambiguities {
    /// Definition 10: all solutions look the same from outside, so no use can ever tell them apart.
    pub(super) everywhere: Vec<Vec<Pending>>,
    /// Definition 9: two solutions look the same as this one.
    pub(super) somewhere: Option<(Vec<Var>, Solution)>,
}

impl Solver<'_> {
    /// If just one definition or given can meet the goal, unifies the two. Returns whether that
    /// bound any of the goal's variables.
    pub(super) fn commit_to_only_definition(&mut self, id: GoalId, goal: &Pred) -> bool {
        let snapshot = self.table().snapshot();
        let [only] = &self.heads_that_fit(id, goal, 2)[..] else { return false };
        self.specialise(&goal.args, &only.args);
        self.table().refined_since(snapshot)
    }

    fn heads_that_fit(&mut self, id: GoalId, goal: &Pred, enough: usize) -> Vec<Pred> {
        let mut heads = self.givens_that_may_fit(id, goal);
        let mut near = self.theory.instances(goal.relation).near(goal);
        self.spend(near.len());
        near.sort_by_key(|definition| definition.faulty);
        for definition in near {
            if heads.len() >= enough || (definition.faulty && !heads.is_empty()) {
                break;
            }
            let (snapshot, level) = (self.table().snapshot(), self.level());
            if definition.unify_with(goal, self.table_mut(), level).is_some() {
                heads.push(definition.head.clone());
            }
            self.table_mut().roll_back(snapshot);
        }
        heads
    }

    /// Unifies each type with its pattern, whose `Type::Bound`s are fresh. Returns whether all fit.
    pub(super) fn specialise(&mut self, types: &[Type], patterns: &[Type]) -> bool {
        let mut numbering = Renumbering::default();
        let patterns: Vec<Type> = patterns.iter().map(|pattern| numbering.ty(pattern)).collect();
        let level = self.level();
        let fresh = self.table_mut().fresh_many(numbering.count(), level);
        (types.iter().zip(&patterns))
            .all(|(ty, pattern)| self.table_mut().unify(ty, &pattern.substitute(&fresh)).is_ok())
    }

    /// Solves the closed names among simplified goals, and applies what their solutions share.
    /// `visible` are the variables that a use of the binding can still decide.
    pub(super) fn solve_closed_names(
        &mut self,
        goals: &mut Vec<Pending>,
        visible: &dyn Fn(&Solver, Var) -> bool,
    ) -> Ambiguities {
        let mut ambiguities = Ambiguities::default();
        let is_closed = |goal: &mut Pending| self.evidence.goal(goal.id).pred.relation.is_closed();
        let closed: Vec<Pending> = goals.extract_if(.., is_closed).collect();
        if closed.is_empty() {
            return ambiguities;
        }
        let in_open_goals: FxHashSet<Var> = goals.iter().flat_map(|g| self.vars_of(g)).collect();
        for group in linked_groups(closed, |goal| self.vars_of(goal)) {
            let ids: Vec<GoalId> = group.iter().map(|goal| goal.id).collect();
            let (problem, _) = self.problem(&ids, true);
            let vars = problem.vars();
            if vars.is_empty() {
                goals.extend(group);
                continue;
            }
            let (solutions, defer_open_premises) = (SOLUTIONS_COMPARED, true);
            let options = Options { solutions, defer_open_premises, ..Options::default() };
            let answer = self.search(&problem, options);
            if answer.solutions.is_empty() {
                let failure = match answer.verdict() {
                    Verdict::OutOfBudget => Failure::OutOfBudget,
                    _ => Failure::Unsatisfiable { cut: answer.cut },
                };
                self.fail_and_absorb(&group, failure);
                continue;
            }
            let complete =
                !answer.cut && !answer.out_of_budget && answer.solutions.len() < solutions;
            if self.apply_what_is_shared(&ids, &problem, complete.then_some(&answer)) {
                self.improved = true;
                goals.extend(group);
                continue;
            }
            let shows = |var: &Var| visible(self, *var) || in_open_goals.contains(var);
            let shown: Vec<bool> = vars.iter().map(shows).collect();
            let alike = solutions_that_look_alike(&answer.solutions, &shown);
            if complete && shown.contains(&true) && matches!(&alike[..], [all] if all.len() > 1) {
                ambiguities.everywhere.push(group);
                continue;
            }
            if let Some(pair) = alike.iter().find(|same| same.len() > 1 && shown.contains(&true)) {
                ambiguities.somewhere.get_or_insert((vars, pair[0].clone()));
            }
            goals.extend(group);
        }
        ambiguities
    }

    /// Returns whether that bound a variable.
    fn apply_what_is_shared(
        &mut self,
        ids: &[GoalId],
        problem: &Problem,
        all: Option<&Answer>,
    ) -> bool {
        let snapshot = self.table().snapshot();
        if let Some(answer) = all {
            let rows: Vec<&[Type]> = answer.solutions.iter().map(|s| &s.types[..]).collect();
            let vars: Vec<Type> = problem.vars().into_iter().map(Type::Var).collect();
            self.specialise(&vars, &least_common_generalisation(&rows).0);
        } else {
            for (&id, goal) in ids.iter().zip(&problem.goals) {
                let heads = self.heads_that_fit(id, goal, usize::MAX);
                let rows: Vec<&[Type]> = heads.iter().map(|head| &head.args[..]).collect();
                self.specialise(&goal.args, &least_common_generalisation(&rows).0);
            }
        }
        self.table().refined_since(snapshot)
    }
}

/// Groups the solutions by what they give the variables that are `shown`.
fn solutions_that_look_alike<'a>(
    solutions: &'a [Solution],
    shown: &[bool],
) -> Vec<Vec<&'a Solution>> {
    let mut looks = FxHashMap::default();
    linked_groups(solutions.iter().collect(), |solution| {
        let mut numbering = Renumbering::default();
        let types = solution.types.iter().zip(shown).filter(|(_, shown)| **shown);
        let look: Vec<Type> = types.map(|(ty, _)| numbering.ty(ty)).collect();
        let next = looks.len();
        [*looks.entry(look).or_insert(next)]
    })
}
