//! Questions for the search, and its answers.

use rustc_hash::FxHashSet;

use crate::{InstanceId, Leaves, Pred, Type, Var};

/// The most steps in one search. A step tries one instance against one goal, or looks at one goal
/// when choosing where to branch.
pub const STEP_LIMIT: u64 = 1_000_000;

/// Constraints to solve together. Their variables are `Type::Var`s of any numbering.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Problem {
    pub goals: Vec<Pred>,
    /// What the enclosing signatures promise, superclasses included.
    pub givens: Vec<Pred>,
}

impl Problem {
    /// The variables of the goals, each once, in the order they appear.
    pub fn vars(&self) -> Vec<Var> {
        let mut seen = FxHashSet::default();
        self.goals.iter().flat_map(Pred::vars).filter(|&var| seen.insert(var)).collect()
    }

    pub fn mentions_rigid(&self) -> bool {
        self.goals.iter().any(|goal| goal.has(Leaves::RIGID))
    }
}

#[derive(Clone, Copy, Debug)]
pub struct Options {
    /// Stop after this many solutions. A verdict needs two.
    pub solutions: usize,
    pub steps: u64,
    /// Whether instances count, or the givens alone.
    pub instances: bool,
    /// Leave a premise unsolved if it has variables and its relation is still open to instances.
    pub defer_open_premises: bool,
    /// Record up to this many events.
    pub trace: usize,
}

impl Default for Options {
    fn default() -> Options {
        Options {
            solutions: 2,
            steps: STEP_LIMIT,
            instances: true,
            defer_open_premises: false,
            trace: 0,
        }
    }
}

/// A way to meet one goal.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Choice {
    /// By position in [`Problem::givens`].
    Given(usize),
    Instance(InstanceId),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Solution {
    /// A type for each of [`Problem::vars`]. A variable that is left open is a `Type::Bound`.
    pub types: Vec<Type>,
    /// The derivation. The problem's goals are numbered from 0, and each instance that is chosen
    /// gives the next numbers to its premises.
    pub steps: Vec<(usize, Choice)>,
}

impl Solution {
    /// Puts the solution's types for the problem's variables.
    pub fn apply(&self, vars: &[Var], ty: &Type) -> Type {
        ty.replace(Leaves::VAR, &mut |leaf| {
            let position = vars.iter().position(|&var| *leaf == Type::Var(var));
            position.map_or(leaf, |position| &self.types[position]).clone()
        })
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Verdict {
    None,
    One,
    Several,
    OutOfBudget,
}

#[derive(Clone, Debug, Default)]
pub struct Answer {
    /// In the order found, which tries the simplest instances first.
    pub solutions: Vec<Solution>,
    /// Whether the size criterion stopped a branch.
    pub cut: bool,
    pub out_of_budget: bool,
    pub steps: u64,
    /// The search tree in prefix order, if it was asked for.
    pub trace: Vec<Event>,
}

impl Answer {
    pub fn verdict(&self) -> Verdict {
        match self.solutions.len() {
            2.. => Verdict::Several,
            _ if self.out_of_budget => Verdict::OutOfBudget,
            1 => Verdict::One,
            0 => Verdict::None,
        }
    }
}

/// A node of the search tree. Its children are the events that follow at the next depth.
/// The problem's variables keep their numbers here; new ones are numbered after them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Event {
    pub depth: usize,
    pub kind: EventKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum EventKind {
    /// `goal` was met by `choice`, one of `among` that fit, and so became `became`.
    Step {
        goal: Pred,
        choice: Choice,
        among: usize,
        became: Pred,
    },
    /// The size criterion forbade an instance that fits.
    Cut {
        goal: Pred,
        instance: InstanceId,
    },
    /// Nothing fits `goal`. `needed_by` goes up through the instances that asked for it.
    DeadEnd {
        goal: Pred,
        needed_by: Vec<(Pred, InstanceId)>,
    },
    /// By position in [`Answer::solutions`].
    Solution(usize),
    OutOfBudget,
}
