//! Fixes that decide overloading: default clauses and annotations.
