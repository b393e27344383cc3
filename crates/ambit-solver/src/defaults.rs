//! Picking one of several solutions: by default clauses (2016, Definition 8), or as Haskell does.

use crate::search::solve_narrowed;
use crate::{
    DefaultClause, Defaulting, Options, Pred, Problem, Rules, Solution, Table, Theory, Type,
    Verdict,
};

/// The solution on which the clauses agree, if they cover every goal, and the `id`s of those used.
pub fn apply_defaults(
    theory: &dyn Theory,
    problem: &Problem,
    clauses: &[DefaultClause],
) -> Option<(Solution, Vec<u32>)> {
    let deciding: Vec<_> = problem.goals.iter().map(|goal| most_specific(clauses, goal)).collect();
    if deciding.iter().any(Vec::is_empty) {
        return None;
    }
    let solution = only_solution(theory, problem, |table, goals| {
        goals.iter().zip(&deciding).all(|(goal, clauses)| {
            clauses.iter().all(|clause| {
                let choice = clause.choice.substitute(&table.fresh_many(clause.vars.len(), 0));
                table.unify_preds(&choice, goal).is_ok()
            })
        })
    })?;
    let mut used: Vec<u32> = deciding.iter().flatten().map(|clause| clause.id).collect();
    used.sort_unstable();
    used.dedup();
    Some((solution, used))
}

/// The clauses that cover the goal, less those that a more specific one overrides. If several are
/// left, none is more specific than another, and they must agree.
pub fn most_specific<'a>(clauses: &'a [DefaultClause], goal: &Pred) -> Vec<&'a DefaultClause> {
    let covering: Vec<_> = clauses.iter().filter(|clause| clause.pattern.matches(goal)).collect();
    let overrides = |a: &DefaultClause, b: &DefaultClause| {
        b.pattern.matches(&a.pattern) && !a.pattern.matches(&b.pattern)
    };
    let stands = |clause: &&DefaultClause| !covering.iter().any(|other| overrides(other, clause));
    covering.iter().copied().filter(stands).collect()
}

/// The first default type that solves a group of standard classes on one variable, one of them
/// numeric.
pub(crate) fn numeric_default(
    theory: &dyn Theory,
    problem: &Problem,
    rules: Rules,
) -> Option<Solution> {
    let mut numeric = false;
    for goal in &problem.goals {
        if !matches!(goal.args[..], [Type::Var(_)]) {
            return None;
        }
        match (theory.class(goal.relation).defaulting, rules) {
            (Defaulting::Numeric, _) => numeric = true,
            (Defaulting::Standard, _) | (Defaulting::Library, Rules::Ambit) => {}
            _ => return None,
        }
    }
    theory.numeric_defaults().iter().filter(|_| numeric).find_map(|ty| {
        only_solution(theory, problem, |table, goals| table.unify(&goals[0].args[0], ty).is_ok())
    })
}

fn only_solution(
    theory: &dyn Theory,
    problem: &Problem,
    narrow: impl FnOnce(&mut Table, &[Pred]) -> bool,
) -> Option<Solution> {
    let mut answer = solve_narrowed(theory, problem, Options::default(), narrow);
    (answer.verdict() == Verdict::One).then(|| answer.solutions.swap_remove(0))
}
