//! Ambit's parser: any text to a lossless syntax tree.
//!
//! Parsing never fails: the tree prints back as the text, byte for byte, and a syntax error stays
//! inside its top-level declaration. The text passes through these modules:
//!
//! | module | job |
//! | --- | --- |
//! | `literate` | blanks the prose of a literate file |
//! | `lexer` | makes tokens, with their columns |
//! | `chunks` | cuts the tokens at top-level declarations |
//! | `repair` | mends typeset arrows and wrong indentation in a chunk |
//! | `grammar` | reads a chunk, through the layout rule and error recovery of `parser` |
//! | `builder` | makes rowan's green nodes |
//! | `reparse` | does all this again for the chunks that an edit touched |
//!
//! [`ast`] gives typed views of the result. Operator chains stay flat, as their shape depends on
//! fixities that may be imported.

pub mod ast;
mod builder;
mod chunks;
mod docs;
mod error;
mod grammar;
mod kind;
mod lexer;
mod literal;
mod literate;
mod parse;
mod parser;
mod pragma;
mod repair;
mod reparse;
mod token_set;

pub use rowan::{GreenNode, GreenNodeData, NodeOrToken, TokenAtOffset, WalkEvent};
pub use text_size::{TextRange, TextSize};

pub use crate::{
    docs::doc_comment,
    error::{ErrorKind, SyntaxError},
    kind::{Ambit, SyntaxElement, SyntaxKind, SyntaxNode, SyntaxToken},
    literal::Literal,
    parse::{Dialect, Parse, ParseOptions, parse},
};

/// How deeply expressions, patterns and types may nest.
pub const MAX_NESTING: u32 = 1000;

/// Whether `text` is one unqualified identifier, and not a keyword.
pub fn is_identifier(text: &str) -> bool {
    matches!(lexer::single_token(text), Some(SyntaxKind::VarId | SyntaxKind::ConId))
}

/// Whether `text` is one unqualified operator symbol, and not a reserved one.
pub fn is_operator(text: &str) -> bool {
    use SyntaxKind::{ConSym, Minus, VarSym};
    text != ":" && matches!(lexer::single_token(text), Some(VarSym | ConSym | Minus))
}

/// Whether `text` is one unqualified name of the sort that constructors, types and classes have.
pub fn is_constructor_name(text: &str) -> bool {
    matches!(lexer::single_token(text), Some(SyntaxKind::ConId | SyntaxKind::ConSym))
}
