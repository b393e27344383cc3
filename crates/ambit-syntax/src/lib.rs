//! Ambit's parser: any text to a lossless syntax tree.
#![allow(dead_code)]

pub mod ast;
mod docs;
mod error;
mod kind;
mod literal;
mod pragma;

pub use rowan::{GreenNode, GreenNodeData, NodeOrToken, TokenAtOffset, WalkEvent};
pub use text_size::{TextRange, TextSize};

pub use crate::{
    docs::doc_comment,
    error::{ErrorKind, SyntaxError},
    kind::{Ambit, SyntaxElement, SyntaxKind, SyntaxNode, SyntaxNodePtr, SyntaxToken},
    literal::Literal,
};

/// How deeply expressions, patterns and types may nest.
pub const MAX_NESTING: u32 = 1000;
