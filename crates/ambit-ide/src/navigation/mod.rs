//! From a name to its declaration, its implementations and its uses, and renaming it.

mod calls;
mod definition;
mod implementations;
mod names;
mod references;
mod rename;
mod symbols;
#[cfg(test)]
mod tests;

pub(crate) use names::name_at;
pub(crate) use symbols::{entity_kind, variable_kind};
