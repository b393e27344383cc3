//! Ambit's diagnostics, hover, fixes and navigation, shared by the command line and the server.
//!
//! An `AnalysisHost` holds the files and takes changes. An `Analysis` is a snapshot of it, and each
//! feature's folder adds its own methods to that type. Results are the plain structs of `model`.

mod analysis;
mod annotations;
mod batch;
mod completion;
mod cursor;
mod diagnostics;
mod discovery;
mod evaluate;
mod fit;
mod fixes;
#[cfg(test)]
mod fixture;
mod host;
mod hover;
mod layout;
mod library;
mod lines;
mod listing;
mod locals;
mod model;
mod navigation;
mod outline;
mod render;
mod resolution;
mod scratch;
mod spelling;
mod tokens;
mod typed;
mod types;

pub use ambit_hir::{
    RuleSet as Rules, SOURCE_EXTENSIONS, STACK_SIZE, canonical as real_path, decode, encode,
};
pub use analysis::{Analysis, Interruption, LIBRARY_ROOT, library_fingerprint};
pub use diagnostics::{diagnostic_codes, explain_code};
pub use discovery::{is_source_path, source_files};
pub use evaluate::{
    Ending, Exit, Fault, Host, Limits, Prompt, RunFailure, Surroundings, TerminalSetting, Usage,
};
pub use host::{AnalysisHost, Options};
pub use lines::{Columns, LineColumn, Lines};
pub use model::*;
pub use salsa::CancellationToken as Canceller;
