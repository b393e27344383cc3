//! Semantic tokens, inlay hints and code lenses.
