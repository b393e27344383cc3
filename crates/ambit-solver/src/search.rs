//! The search for solutions.

mod problem;

pub use problem::*;
