//! Kinds, classes and instances, inference for each binding, and the evidence that it found.
//!
//! Start at `queries` for what is computed and when, and at `check` for the typing rules.

mod check;
pub mod decls;
mod inference;
mod order;
mod overloads;
mod parallel;
mod queries;
mod restriction;
mod signature;
mod survey;
mod theory;

pub use inference::*;
pub use overloads::overload_problems;
pub use parallel::in_parallel;
pub use queries::{infer, scheme_of, shown_scheme};
pub use signature::check_signature;
pub use survey::inferences_with_findings;
pub use theory::{ModuleTheory, instance};
