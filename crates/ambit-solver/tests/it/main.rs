//! The solver on its own: a program of instances, a goal, and the answer.

mod answers;
mod exhaustive;
mod notation;
mod types;
