//! The database: files, modules, names and lowered bodies.

mod body;
mod code;
mod ids;
mod items;
mod problem;
mod site;
mod types;

pub use body::*;
pub use code::{Code, Severity};
pub use ids::*;
pub use items::*;
pub use problem::*;
pub use site::*;
pub use types::*;

/// The stack that analysis needs. It recurses once for each operator of a chain.
pub const STACK_SIZE: usize = 256 << 20;
