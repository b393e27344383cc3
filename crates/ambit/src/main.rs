//! A language server for a Haskell-like language in which overloading is ambiguous only when two instances really fit.

fn main() {}
