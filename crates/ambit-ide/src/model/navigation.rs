//! Places to go to, and the outline of a file.

use super::{File, FileRange, TextRange};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SymbolKind {
    Module,
    Class,
    Instance,
    Method,
    /// A `data` or `newtype` declaration.
    Type,
    Synonym,
    TypeVariable,
    Constructor,
    Field,
    Function,
    Operator,
    /// A top-level value that takes no arguments.
    Value,
    /// A parameter, a pattern's variable or a local binding.
    Local,
    DefaultClause,
}

/// A declaration.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Symbol {
    pub name: String,
    pub kind: SymbolKind,
    /// Its type, or another short description.
    pub detail: Option<String>,
    /// The module or declaration that holds it.
    pub container: Option<String>,
    pub file: File,
    /// The whole declaration.
    pub range: TextRange,
    /// Its name, inside `range`.
    pub name_range: TextRange,
}

/// A declaration and those inside it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct OutlineNode {
    pub symbol: Symbol,
    pub children: Vec<OutlineNode>,
}

/// Where the name under the cursor leads, the best target first.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Navigation {
    pub origin: TextRange,
    pub targets: Vec<Symbol>,
}

/// One occurrence of a name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Reference {
    pub location: FileRange,
    pub is_declaration: bool,
}

/// A caller or a callee.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    pub symbol: Symbol,
    /// The calls, in the caller's file.
    pub sites: Vec<TextRange>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    pub range: TextRange,
    pub kind: FoldKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum FoldKind {
    Comment,
    Imports,
    Code,
}
