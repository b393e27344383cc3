//! What the analysis hands to the command line and the server: plain data in byte offsets.
//!
//! In every message, title and line of prose, code stands between backticks.

mod annotation;
mod completion;
mod diagnostic;
mod edit;
mod evaluation;
mod fix;
mod markup;
mod navigation;
mod resolution;

pub use ambit_hir::File;
pub use annotation::*;
pub use completion::*;
pub use diagnostic::*;
pub use edit::*;
pub use evaluation::*;
pub use fix::*;
pub use markup::*;
pub use navigation::*;
pub use resolution::*;
pub use text_size::{TextRange, TextSize};

/// A place between two characters of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FilePosition {
    pub file: File,
    pub offset: TextSize,
}

/// A stretch of a file.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct FileRange {
    pub file: File,
    pub range: TextRange,
}

/// A top-level value and its printed type.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct NamedType {
    /// As a signature would write it: an operator is in brackets.
    pub name: String,
    pub ty: String,
}
