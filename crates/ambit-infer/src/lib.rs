//! Kinds, classes and instances, inference for each binding, and the evidence that it found.

pub mod decls;
mod inference;

pub use inference::*;
