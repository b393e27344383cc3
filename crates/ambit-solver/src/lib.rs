//! Ambit's types, unification and search for instances.
