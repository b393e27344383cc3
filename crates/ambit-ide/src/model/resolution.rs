//! The resolution view: how the overloading in one expression was decided.

use super::FileRange;

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ResolutionView {
    /// The enclosing top-level binding.
    pub binding: String,
    /// The expression's source, shortened if it is long.
    pub expression: String,
    pub location: FileRange,
    pub ty: String,
    pub groups: Vec<ConstraintGroup>,
    /// All of the above as `ambit explain` prints it.
    pub text: String,
}

/// Constraints linked by shared variables, which are decided together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConstraintGroup {
    /// Whether the type can still decide the group's variables.
    pub reachable: bool,
    pub variables: Vec<GroupVariable>,
    pub constraints: Vec<GroupConstraint>,
    pub outcome: GroupOutcome,
    /// The outcome in one sentence.
    pub summary: String,
    /// The roots of the solver's search, if there was one.
    pub search: Vec<SearchNode>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GroupVariable {
    pub name: String,
    /// The type that it became, if one was chosen.
    pub value: Option<String>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct GroupConstraint {
    pub text: String,
    /// The names of the group's variables that it mentions.
    pub variables: Vec<String>,
    /// The name or literal whose use raised it.
    pub origin: String,
    pub location: Option<FileRange>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum GroupOutcome {
    /// It stays in the type, for each use to decide.
    Deferred,
    Context,
    Instances,
    DefaultClauses,
    NumericDefault,
    Unobserved,
    Ambiguous,
    Unsatisfiable,
    SolverLimit,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SearchNode {
    pub kind: SearchNodeKind,
    /// Code: a constraint, an instance's head or a substitution.
    pub label: String,
    /// Prose: why a branch ended, or where a candidate stands.
    pub detail: Option<String>,
    pub location: Option<FileRange>,
    pub children: Vec<SearchNode>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum SearchNodeKind {
    /// A constraint to solve. Its children are the candidates.
    Goal,
    /// An instance, definition or context that was tried. Its child is what came next.
    Candidate,
    Solution,
    /// A goal that nothing fits.
    DeadEnd,
    /// A branch that the size criterion stopped.
    Cut,
    /// Branches that are not shown, or that the verdict did not need.
    Omitted,
}
