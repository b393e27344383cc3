//! Declarations other than bindings: their kinds, their types and their checks.
