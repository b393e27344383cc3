//! Ambit's language server.
