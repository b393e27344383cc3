//! Ambit's dictionary translation and the lazy machine that runs it.
