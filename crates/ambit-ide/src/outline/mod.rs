//! The structure of a file: its symbols, its folds, and the ways to widen a selection.

mod folds;
mod search;
mod selection;
mod symbols;
#[cfg(test)]
mod tests;
