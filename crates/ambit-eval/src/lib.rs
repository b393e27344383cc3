//! The dictionary-passing translation, and the lazy machine that runs it.
//!
//! ```text
//! bodies + evidence --translate--> core --optimise--> core --compile--> bytecode --machine
//! ```

#![forbid(unsafe_code)]

mod compile;
mod core;
mod host;
mod listing;
mod machine;
mod optimise;
mod primitives;
mod runtime;
#[cfg(test)]
mod tests;
mod translate;

pub use host::{Host, TerminalSetting};
pub use listing::{binding_core, file_core, instance_core, optimised_core};
pub use machine::{Exit, Fault, Limits, Usage};
pub use runtime::{Failure, Outcome, Runtime};
