//! Quick fixes and assists.

use super::{FileEdit, TextRange};

/// A change that the user may choose.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    /// The diagnostic that goes away. An assist has none.
    pub mends: Option<Mended>,
    /// No choice is involved, so `ambit check --fix` applies it and editors prefer it.
    pub automatic: bool,
    pub changes: Vec<FileEdit>,
}

/// Names a diagnostic of the file in which a fix was asked for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Mended {
    pub code: &'static str,
    pub range: TextRange,
}
