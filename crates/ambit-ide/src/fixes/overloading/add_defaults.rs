//! Adds the default clauses that choose one solution of an ambiguous group.
//!
//! ```haskell
//! normalise = show . read
//! ```
//! becomes
//! ```haskell
//! default (Show a) Int
//! default (Read a) Int
//!
//! normalise = show . read
//! ```

use ambit_hir::Site;
use ambit_solver::{Problem, Renumbering, Solution, Table, Type};
use rustc_hash::FxHashSet;

use super::clauses::Clauses;
use super::{MOST_SOLUTIONS, allows_default_clauses, fix};
use crate::Fix;
use crate::fixes::edit::Source;
use crate::resolution::{Group, choices};

pub(super) fn fixes(source: &Source, group: &Group, error: Site) -> Vec<Fix> {
    if !allows_default_clauses(group.db, group.file) {
        return Vec::new();
    }
    let mut seen = FxHashSet::default();
    (favoured_by_existing_clauses(group).iter().chain(&group.choices().solutions))
        .filter(|solution| seen.insert(&solution.types))
        .filter_map(|solution| {
            let clauses = Clauses::choosing(group, solution)?;
            let title =
                format!("Add default clauses to choose {}{}", clauses.choice, clauses.side_effects);
            Some(fix(group, Some(error), title, clauses.edits(source, error)?))
        })
        .take(MOST_SOLUTIONS)
        .collect()
}

/// After `default (Read a) Ordering` the solution to offer is `Ordering`, however far down the list.
fn favoured_by_existing_clauses(group: &Group) -> Vec<Solution> {
    let mut table = Table::default();
    let copies =
        Solution { types: table.fresh_many(group.vars.len(), 0).to_vec(), steps: Vec::new() };
    let goals: Vec<_> = group.goals().iter().map(|goal| group.solved(goal, &copies)).collect();
    let mut is_narrowed = false;
    for (goal, copy) in group.goals().iter().zip(&goals) {
        for clause in group.covering(goal) {
            let choice = clause.choice.substitute(&table.fresh_many(clause.vars.len(), 0));
            is_narrowed |= table.unify_preds(&choice, copy).is_ok();
        }
    }
    if !is_narrowed {
        return Vec::new();
    }
    let goals = goals.iter().map(|goal| table.resolve_pred(goal)).collect();
    let narrowed = Problem { goals, givens: group.closure.problem.givens.clone() };
    let vars = narrowed.vars();
    let in_full = |solution: &Solution| {
        let mut numbering = Renumbering::default();
        let ty = |copy: &Type| numbering.ty(&solution.apply(&vars, &table.resolve(copy)));
        Solution { types: copies.types.iter().map(ty).collect(), steps: solution.steps.clone() }
    };
    choices(group.db, group.file, &narrowed).solutions.iter().map(in_full).collect()
}
