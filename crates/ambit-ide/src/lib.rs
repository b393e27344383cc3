//! Ambit's diagnostics, hover, fixes and navigation, shared by the command line and the server.
//!
//! An `AnalysisHost` holds the files and takes changes. An `Analysis` is a snapshot of it, and each
//! feature's folder adds its own methods to that type. Results are the plain structs of `model`.

mod annotations;
mod completion;
mod diagnostics;
mod evaluate;
mod fixes;
mod hover;
mod model;
mod navigation;
mod outline;
mod render;
mod resolution;

pub use model::*;
