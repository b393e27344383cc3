//! Ambit's built-in library, as Ambit source.
