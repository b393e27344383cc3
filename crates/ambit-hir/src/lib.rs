//! Ambit's database of files, modules, names and lowered bodies.
