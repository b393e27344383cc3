//! Prints types, constraints and names for people.
