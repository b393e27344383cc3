//! What an editor draws over the text: colours, inlay hints and lenses.

use super::{FileRange, SymbolKind, TextEdit, TextRange, TextSize};

/// A name, coloured by what it means. It lies on one line.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct SemanticToken {
    pub range: TextRange,
    pub kind: SymbolKind,
    pub is_declaration: bool,
    pub is_overloaded: bool,
    pub is_from_library: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InlayHint {
    pub offset: TextSize,
    pub kind: InlayHintKind,
    /// Such as `:: Int`, with no padding.
    pub label: String,
    pub tooltip: Option<String>,
    /// Edits that write the hint into the text, if it can be written.
    pub edits: Vec<TextEdit>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum InlayHintKind {
    /// A type that closing the world chose.
    ChosenType,
    /// The `(` before an expression whose chosen type would otherwise seem to be that of more.
    Opening,
    /// The type of a local binding with no signature.
    LocalType,
}

/// Which inlay hints and lenses the user wants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct AnnotationConfig {
    pub chosen_type_hints: bool,
    pub local_type_hints: bool,
    pub signature_lenses: bool,
    pub use_lenses: bool,
}

impl Default for AnnotationConfig {
    fn default() -> Self {
        Self {
            chosen_type_hints: true,
            local_type_hints: true,
            signature_lenses: true,
            use_lenses: true,
        }
    }
}

/// A clickable line above a declaration.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Lens {
    pub range: TextRange,
    pub title: String,
    pub action: LensAction,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LensAction {
    /// Edits this file, as when it writes the inferred signature.
    Edit(Vec<TextEdit>),
    /// Lists the uses that an instance or default clause decides.
    ShowUses(Vec<FileRange>),
    /// Runs `main`.
    Run,
    /// Evaluates the `-- >>>` comment at the start of the lens's range.
    Evaluate,
}
