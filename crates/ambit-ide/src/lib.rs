//! Ambit's diagnostics, hover, fixes and navigation.
