//! Definitions, implementations, references, renaming and calls.
