//! The dictionary-passing translation, and the lazy machine that runs it.
//!
//! ```text
//! bodies + evidence --translate--> core --optimise--> core --compile--> bytecode --machine
//! ```

#![forbid(unsafe_code)]

mod compile;
mod core;
mod machine;
mod optimise;
mod primitives;
mod program;
#[cfg(test)]
mod tests;
mod translate;

pub use machine::world::Host;
pub use machine::{Fault, Limits, Usage};
pub use program::{
    Failure, Outcome, Program, binding_core, file_core, instance_core, optimised_core,
};
