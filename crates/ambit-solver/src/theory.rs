//! What the solver may know about a program: its *theory* (2016, Definition 5).

use smallvec::SmallVec;

use crate::{InstanceIndex, Level, Name, Pred, Relation, Table, Type};

/// Stands for an instance, a derived instance or an `overload` definition. Opaque to the solver.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct InstanceId(pub u64);

/// `forall vars. context => head`. The context may have variables that the head lacks.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Instance {
    pub id: InstanceId,
    pub vars: Vec<Name>,
    pub context: Vec<Pred>,
    pub head: Pred,
    /// Lower ranks come first among equally simple solutions. It never changes a verdict.
    pub rank: u8,
    /// Already reported, say as overlapping. It is used only where no sound instance fits, so that
    /// it causes no second error.
    pub faulty: bool,
    pub overlap: Overlap,
}

/// What GHC's pragmas allow an instance to do when a constraint fits another one too.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Overlap {
    /// `OVERLAPPING`: it wins over a more general instance.
    pub wins: bool,
    /// `OVERLAPPABLE`: it gives way to a more specific one.
    pub yields: bool,
}

impl Instance {
    /// Whether this instance is the one to use where both match.
    pub fn overrides(&self, other: &Instance) -> bool {
        (self.overlap.wins || other.overlap.yields)
            && other.head.matches(&self.head)
            && !self.head.matches(&other.head)
    }

    /// Unifies a fresh copy of the head with `goal`, and returns the types for its variables.
    pub(crate) fn unify_with(
        &self,
        goal: &Pred,
        table: &mut Table,
        level: Level,
    ) -> Option<SmallVec<[Type; 4]>> {
        let arguments = table.fresh_many(self.vars.len(), level);
        table.unify_preds(&self.head.substitute(&arguments), goal).ok().map(|()| arguments)
    }
}

/// `from -> to`, as positions among a class's parameters.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Dependency {
    pub from: Vec<usize>,
    pub to: Vec<usize>,
}

/// A class without its methods. `Type::Bound(i)` is its `i`th parameter.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Class {
    /// The direct superclasses. The hierarchy must have no cycle.
    pub superclasses: Vec<Pred>,
    pub dependencies: Vec<Dependency>,
    /// Whether this class or one above it has a dependency.
    pub improves: bool,
    pub defaulting: Defaulting,
}

/// The part that a class plays in numeric defaulting.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Defaulting {
    /// The program's own class: it rules numeric defaulting out.
    #[default]
    Prevents,
    /// A library class that GHC does not count as standard, such as `Bits`.
    Library,
    Standard,
    Numeric,
}

/// `default (pattern) types`, where `choice` is the relation applied to those types.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DefaultClause {
    /// Opaque to the solver.
    pub id: u32,
    /// The variables of `pattern` and then those of `choice`; the two share none.
    pub vars: Vec<Name>,
    pub pattern: Pred,
    pub choice: Pred,
}

/// The solver asks for one relation at a time, so a caller can record just what it consulted.
pub trait Theory {
    fn instances(&self, relation: Relation) -> &InstanceIndex;

    /// An overloaded name is a class with no superclasses or dependencies.
    fn class(&self, relation: Relation) -> &Class;

    fn default_clauses(&self, relation: Relation) -> &[DefaultClause];

    /// The types that numeric defaulting tries, in order.
    fn numeric_defaults(&self) -> &[Type];

    /// What a class calls one of its parameters.
    fn parameter_name(&self, _: Relation, _position: usize) -> Option<Name> {
        None
    }

    /// Called now and then during a long search. It may unwind to cancel it.
    fn checkpoint(&self) {}
}
