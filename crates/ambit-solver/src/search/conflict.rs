//! Narrowing an unsatisfiable problem down to the constraints that conflict.

use crate::{Options, Problem, STEP_LIMIT, Theory, Verdict, solve};

/// The positions of goals that have no solution together, though they do without any one of them.
/// If the budget runs out first, some innocent goals remain.
pub fn conflict(theory: &dyn Theory, problem: &Problem) -> Vec<usize> {
    let mut budget = STEP_LIMIT;
    let mut fails = |positions: &[usize]| {
        if budget == 0 {
            return false;
        }
        let goals = positions.iter().map(|&position| problem.goals[position].clone()).collect();
        let part = Problem { goals, givens: problem.givens.clone() };
        let answer =
            solve(theory, &part, Options { solutions: 1, steps: budget, ..Options::default() });
        budget = budget.saturating_sub(answer.steps);
        answer.verdict() == Verdict::None
    };
    let mut suspects: Vec<usize> = (0..problem.goals.len()).collect();
    if let Some(&alone) = suspects.iter().find(|&&position| fails(&[position])) {
        return vec![alone];
    }
    for index in (0..suspects.len()).rev() {
        let suspect = suspects.remove(index);
        if !fails(&suspects) {
            suspects.insert(index, suspect);
        }
    }
    suspects
}
