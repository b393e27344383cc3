//! The record of how every constraint was met. Hover, `explain`, the fixes and the dictionary
//! translation all read it, so none of them can disagree with inference.

use std::ops::Range;

use crate::{InstanceId, Pred, Problem, Scheme, Table, Type};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct GoalId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct UseId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct ClosureId(pub u32);

/// Goals that were raised together.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Goals(pub(crate) Range<u32>);

impl Goals {
    pub fn iter(&self) -> impl DoubleEndedIterator<Item = GoalId> + ExactSizeIterator + use<> {
        self.0.clone().map(GoalId)
    }
}

/// A place where a constrained type was instantiated.
#[derive(Clone, Debug)]
pub struct Use {
    pub ty: Type,
    /// One for each constraint of the instantiated context, in its order.
    pub goals: Goals,
}

/// One constraint: at run time, one dictionary.
#[derive(Clone, Debug)]
pub struct Goal {
    pub pred: Pred,
    /// The use that raised it or its ancestor. A signature's constraint has none.
    pub raised_by: Option<UseId>,
    /// The goal whose instance asked for this one.
    pub parent: Option<GoalId>,
    pub proof: Proof,
    /// Set if closing the world, or failing to, decided it.
    pub closure: Option<ClosureId>,
    pub(crate) scope: u32,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Proof {
    /// Undecided. It does not outlive inference.
    Pending,
    /// A dictionary parameter that a signature or an instance's context declares.
    Given,
    /// A dictionary parameter of an inferred type: the binding's uses will decide.
    Deferred,
    /// The same dictionary as another goal. Under Haskell's rules that may be an ancestor, which
    /// makes the dictionary recursive.
    Same(GoalId),
    /// The `index`th direct superclass of another goal.
    Superclass { of: GoalId, index: u32 },
    /// An instance or `overload` definition, applied to one goal for each constraint of its context.
    Instance { id: InstanceId, premises: Goals },
    /// Nothing can observe the choice, so there is no dictionary.
    Dropped,
    /// An error was reported, here or elsewhere.
    Failed,
}

/// A group of constraints at the moment when the world was closed on it.
#[derive(Clone, Debug)]
pub struct Closure {
    /// The group after reduction, as it stood then. Solving it again shows the search.
    pub problem: Problem,
    /// Every goal in the group, repeats and implied superclasses too.
    pub goals: Vec<GoalId>,
    pub outcome: Outcome,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Outcome {
    /// Step 1: the enclosing signatures alone gave one solution.
    Contexts,
    /// Step 2: the instances gave one solution.
    OnlySolution,
    /// Step 3, with the `id` of each clause that took part.
    DefaultClauses(Vec<u32>),
    /// Step 4.
    NumericDefault,
    /// Step 5.
    Unobservable,
    Failed(Failure),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// No solution. `cut` says that the size criterion stopped a branch.
    Unsatisfiable {
        cut: bool,
    },
    /// Two solutions or more.
    Ambiguous,
    /// Haskell's rules do not look at the instances, and no default applied.
    OpenWorld,
    /// The constraint fits several instances at once.
    Overlap(Vec<InstanceId>),
    /// A functional dependency demands that two different types be equal.
    Dependency(Type, Type),
    OutOfBudget,
}

/// A binding, or a recursive group of them, as a function of dictionaries.
#[derive(Clone, Debug, Default)]
pub struct Abstraction {
    /// The dictionaries that the bodies may use. The members call each other with these same ones.
    pub parameters: Vec<GoalId>,
    pub members: Vec<Member>,
}

/// One variable of a group, as its users see it.
#[derive(Clone, Debug)]
pub struct Member {
    pub scheme: Scheme,
    /// What each of the scheme's variables is inside the body.
    pub variables: Vec<Type>,
    /// One for each constraint of the scheme.
    pub parameters: Vec<GoalId>,
    /// A dictionary for each of the group's parameters, made from this member's own. All three lists
    /// are equal, unless the group has a constraint that this member's type does not reach.
    pub arguments: Vec<GoalId>,
}

/// Types in here may mention bound variables: read them through `table.resolve`.
#[derive(Debug, Default)]
pub struct Evidence {
    pub table: Table,
    pub uses: Vec<Use>,
    pub goals: Vec<Goal>,
    pub closures: Vec<Closure>,
}

impl Evidence {
    pub fn goal(&self, id: GoalId) -> &Goal {
        &self.goals[id.0 as usize]
    }

    pub fn usage(&self, id: UseId) -> &Use {
        &self.uses[id.0 as usize]
    }

    pub fn closure(&self, id: ClosureId) -> &Closure {
        &self.closures[id.0 as usize]
    }

    /// The goal's constraint, with all that is known about its variables.
    pub fn pred(&self, id: GoalId) -> Pred {
        self.table.resolve_pred(&self.goal(id).pred)
    }

    /// The uses that raised these goals, each once, in the order they were inferred.
    pub fn uses_of(&self, goals: &[GoalId]) -> Vec<UseId> {
        let mut uses: Vec<_> = goals.iter().filter_map(|&id| self.goal(id).raised_by).collect();
        uses.sort_unstable();
        uses.dedup();
        uses
    }
}
