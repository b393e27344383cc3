//! Closing the world: the six steps that decide a group of unreachable constraints.

use rustc_hash::FxHashSet;
use smallvec::SmallVec;

use super::{Pending, Rules, Solver, Stuck};
use crate::defaults::numeric_default;
use crate::{
    Choice, Closure, ClosureId, Failure, GoalId, Leaves, Options, Outcome, Pred, Problem, Proof,
    Solution, Type, Var, Verdict, apply_defaults,
};

/// Which of the steps may be taken.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Closing {
    Fully,
    /// The group mentions variables of the binding's type, which must stay general.
    LeavingOpenPremises,
}

impl Solver<'_> {
    pub(super) fn vars_of(&self, goal: &Pending) -> SmallVec<[Var; 4]> {
        self.evidence.pred(goal.id).vars()
    }

    /// Decides the group. Returns the goals that need another round instead.
    pub(super) fn close(&mut self, mut group: Vec<Pending>, closing: Closing) -> Vec<Pending> {
        let rigid = group.iter().any(|goal| self.evidence.pred(goal.id).has(Leaves::RIGID));
        // GHC never prefers an instance to a given that might fit.
        let may_overrule = self.rules == Rules::Ambit;
        let contexts_count = rigid && self.rules == Rules::Ambit;
        if may_overrule && !contexts_count && overrule_givens(&mut group) {
            return group;
        }
        let essential = self.remove_implied(&group);
        let (problem, givens) = self.problem(&essential, contexts_count);
        let (outcome, solution) = match self.rules {
            Rules::Ambit => self.decide(&problem, &group, closing),
            Rules::Haskell => self.decide_as_haskell(&problem),
        };
        let by_search = matches!(outcome, Outcome::Contexts | Outcome::OnlySolution);
        if may_overrule && !by_search && overrule_givens(&mut group) {
            group.iter().for_each(|goal| self.goal_mut(goal.id).proof = Proof::Pending);
            return group;
        }
        let vars: Vec<Type> = problem.vars().into_iter().map(Type::Var).collect();
        match solution {
            Some(solution) if self.specialise(&vars, &solution.types) => {
                self.record(&group, problem, outcome);
                return self.replay(&solution, essential, &givens);
            }
            // The solution would take a signature's variable out of its binding.
            Some(_) => {
                self.record(
                    &group,
                    problem,
                    Outcome::Failed(Failure::Unsatisfiable { cut: false }),
                );
            }
            None => self.record(&group, problem, outcome),
        }
        Vec::new()
    }

    fn decide(
        &mut self,
        problem: &Problem,
        group: &[Pending],
        closing: Closing,
    ) -> (Outcome, Option<Solution>) {
        let defer_open_premises = closing == Closing::LeavingOpenPremises;
        let options = Options { defer_open_premises, ..Options::default() };
        if !problem.givens.is_empty() {
            let mut answer = self.search(problem, Options { instances: false, ..options });
            if answer.verdict() == Verdict::One {
                return (Outcome::Contexts, answer.solutions.pop());
            }
        }
        let mut answer = self.search(problem, options);
        let failure = match answer.verdict() {
            Verdict::One => return (Outcome::OnlySolution, answer.solutions.pop()),
            Verdict::OutOfBudget => return (Outcome::Failed(Failure::OutOfBudget), None),
            Verdict::None => Failure::Unsatisfiable { cut: answer.cut },
            Verdict::Several => Failure::Ambiguous,
        };
        if let Some((solution, clauses)) = self.by_default_clauses(problem) {
            (Outcome::DefaultClauses(clauses), Some(solution))
        } else if let Some(solution) = numeric_default(self.theory, problem, self.rules) {
            (Outcome::NumericDefault, Some(solution))
        } else if closing == Closing::Fully && self.is_unobservable(problem, group) {
            (Outcome::Unobservable, None)
        } else {
            (Outcome::Failed(failure), None)
        }
    }

    fn decide_as_haskell(&mut self, problem: &Problem) -> (Outcome, Option<Solution>) {
        if self.defaulting
            && let Some(solution) = numeric_default(self.theory, problem, self.rules)
        {
            return (Outcome::NumericDefault, Some(solution));
        }
        // Calling `Show (a -> b)` ambiguous would send the reader looking for an annotation.
        let fits_nothing = |goal: &Pred| goal.has(Leaves::CON) && !self.has_instance_for(goal);
        let failure = match problem.goals.iter().any(fits_nothing) {
            true => Failure::Unsatisfiable { cut: false },
            false => Failure::OpenWorld,
        };
        (Outcome::Failed(failure), None)
    }

    /// Whether some instance's head unifies with the constraint.
    pub fn has_instance_for(&self, pred: &Pred) -> bool {
        let near = self.theory.instances(pred.relation).near(pred);
        near.iter().any(|instance| instance.head.overlaps(pred))
    }

    fn by_default_clauses(&self, problem: &Problem) -> Option<(Solution, Vec<u32>)> {
        let mut relations = FxHashSet::default();
        let clauses: Vec<_> = (problem.goals.iter().filter(|goal| relations.insert(goal.relation)))
            .flat_map(|goal| self.theory.default_clauses(goal.relation).iter().cloned())
            .collect();
        apply_defaults(self.theory, problem, &clauses)
    }

    /// A use whose result is a bare variable of the group makes a value that only other such uses
    /// can consume. If all the uses are like that, the program never runs any of them.
    fn is_unobservable(&self, problem: &Problem, group: &[Pending]) -> bool {
        let vars: FxHashSet<Var> = problem.vars().into_iter().collect();
        group.iter().all(|goal| {
            self.evidence.goal(goal.id).raised_by.is_some_and(|id| {
                let ty = self.table().resolve(&self.evidence.usage(id).ty);
                matches!(ty.final_result(), Type::Var(var) if vars.contains(var))
            })
        })
    }

    /// The goals as a question for the search, and the goal behind each of its givens.
    pub(super) fn problem(&self, goals: &[GoalId], with_givens: bool) -> (Problem, Vec<GoalId>) {
        let mut problem = Problem::default();
        let (mut givens, mut scopes) = (Vec::new(), FxHashSet::default());
        for &goal in goals {
            problem.goals.push(self.evidence.pred(goal));
            if with_givens && scopes.insert(self.evidence.goal(goal).scope) {
                for given in self.givens_around(goal) {
                    let pred = &self.evidence.goal(given).pred;
                    if !problem.givens.contains(pred) {
                        problem.givens.push(pred.clone());
                        givens.push(given);
                    }
                }
            }
        }
        (problem, givens)
    }

    /// Turns the solution's derivation into proofs. Returns the premises that it left open.
    fn replay(
        &mut self,
        solution: &Solution,
        mut goals: Vec<GoalId>,
        givens: &[GoalId],
    ) -> Vec<Pending> {
        for &(number, choice) in &solution.steps {
            let (id, level) = (goals[number], self.level());
            let pred = self.evidence.pred(id);
            match choice {
                Choice::Given(position) => {
                    let given = self.evidence.goal(givens[position]).pred.clone();
                    self.specialise(&pred.args, &given.args);
                    self.goal_mut(id).proof = Proof::Same(givens[position]);
                }
                Choice::Instance(chosen) => {
                    let near = self.theory.instances(pred.relation).near(&pred);
                    let Some(instance) = near.into_iter().find(|i| i.id == chosen) else { break };
                    let Some(types) = instance.unify_with(&pred, self.table_mut(), level) else {
                        break;
                    };
                    goals.extend(self.prove_by(id, instance, &types).iter());
                }
            }
        }
        goals.retain(|&id| self.evidence.goal(id).proof == Proof::Pending);
        goals.into_iter().map(Pending::new).collect()
    }

    /// Reports goals that can never hold, and keeps their variables from causing more errors.
    pub(super) fn fail_and_absorb(&mut self, group: &[Pending], failure: Failure) {
        let essential = self.remove_implied(group);
        let (problem, _) = self.problem(&essential, true);
        self.record(group, problem, Outcome::Failed(failure));
        group.iter().for_each(|goal| self.absorb(goal.id));
    }

    fn record(&mut self, group: &[Pending], problem: Problem, outcome: Outcome) {
        let id = ClosureId(self.evidence.closures.len() as u32);
        for pending in group {
            let goal = self.goal_mut(pending.id);
            goal.closure = Some(id);
            match outcome {
                Outcome::Failed(_) => goal.proof = Proof::Failed,
                Outcome::Unobservable => goal.proof = Proof::Dropped,
                _ => {}
            }
        }
        let goals = group.iter().map(|goal| goal.id).collect();
        self.evidence.closures.push(Closure { problem, goals, outcome });
    }
}

/// Frees the goals that were waiting to see whether a given would fit. Returns whether any were.
fn overrule_givens(group: &mut [Pending]) -> bool {
    let mut any = false;
    for goal in group.iter_mut().filter(|goal| goal.stuck == Some(Stuck::GivenMayFit)) {
        (goal.stuck, goal.overrule_givens, any) = (None, true, true);
    }
    any
}
