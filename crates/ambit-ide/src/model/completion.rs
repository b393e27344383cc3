//! Help while typing.

use super::{SymbolKind, TextEdit, TextRange};

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completions {
    /// What an item replaces. It lies on one line and holds the cursor.
    pub range: TextRange,
    /// The best first.
    pub items: Vec<Completion>,
    /// Items were left out, so the editor must ask again as the user types on.
    pub incomplete: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Completion {
    /// What is shown and inserted.
    pub label: String,
    /// A keyword has none.
    pub kind: Option<SymbolKind>,
    /// Its type or kind.
    pub detail: Option<String>,
    /// The module that it comes from.
    pub origin: Option<String>,
    pub docs: Option<String>,
    /// Edits elsewhere in the file, such as an import.
    pub other_edits: Vec<TextEdit>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct SignatureHelp {
    /// Such as `map :: (a -> b) -> [a] -> [b]`.
    pub label: String,
    /// The part of `label` that each parameter takes up.
    pub parameters: Vec<TextRange>,
    pub active_parameter: Option<usize>,
    pub docs: Option<String>,
}
