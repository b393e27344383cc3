//! Typed views of the syntax tree.
//!
//! A view is a [`SyntaxNode`] of a known kind. Any part of it may be absent, because the text may
//! be half typed; the parser has then reported an error, so callers stay silent.

/// Declares views, each with accessors for its first child of a type (`Option`) or all (`Many`).
macro_rules! nodes {
    ($($(#[$doc:meta])* $name:ident { $($part:ident: $count:ident<$ty:ty>),* })*) => {$(
        $(#[$doc])*
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        pub struct $name(crate::SyntaxNode);

        impl rowan::ast::AstNode for $name {
            type Language = crate::Ambit;
            #[inline]
            fn can_cast(kind: crate::SyntaxKind) -> bool {
                kind == crate::SyntaxKind::$name
            }
            #[inline]
            fn cast(node: crate::SyntaxNode) -> Option<Self> {
                Self::can_cast(node.kind()).then_some(Self(node))
            }
            #[inline]
            fn syntax(&self) -> &crate::SyntaxNode {
                &self.0
            }
        }

        impl $name { $(accessor!($part, $count, $ty);)* }
    )*};
}

macro_rules! accessor {
    ($part:ident, Option, $ty:ty) => {
        #[inline]
        pub fn $part(&self) -> Option<$ty> {
            super::child(&self.0)
        }
    };
    ($part:ident, Many, $ty:ty) => {
        #[inline]
        pub fn $part(&self) -> rowan::ast::AstChildren<$ty> {
            rowan::ast::support::children(&self.0)
        }
    };
}

/// Declares a view that is one of several others.
macro_rules! choice {
    ($(#[$doc:meta])* $name:ident { $($variant:ident($node:ident),)* }) => {
        $(#[$doc])*
        #[derive(Debug, Clone, PartialEq, Eq, Hash)]
        pub enum $name { $($variant($node),)* }

        impl rowan::ast::AstNode for $name {
            type Language = crate::Ambit;
            #[inline]
            fn can_cast(kind: crate::SyntaxKind) -> bool {
                matches!(kind, $(crate::SyntaxKind::$node)|*)
            }
            #[inline]
            fn cast(node: crate::SyntaxNode) -> Option<Self> {
                match node.kind() {
                    $(crate::SyntaxKind::$node => $node::cast(node).map(Self::$variant),)*
                    _ => None,
                }
            }
            #[inline]
            fn syntax(&self) -> &crate::SyntaxNode {
                match self { $(Self::$variant(it) => it.syntax(),)* }
            }
        }
    };
}

mod decls;
mod exprs;
mod module;
mod names;
mod patterns;
mod types;

use rowan::GreenNodeData;
pub use rowan::ast::{AstChildren, AstNode};

pub use self::{decls::*, exprs::*, module::*, names::*, patterns::*, types::*};
use crate::{Ambit, SyntaxKind, SyntaxNode, SyntaxToken, kind::is_marked_damaged};

/// Whether a syntax error has damaged the structure of `node`, or of anything inside it.
/// It costs nothing to ask.
pub fn has_error(node: &SyntaxNode) -> bool {
    node.kind() == SyntaxKind::Error || is_damaged(&node.green())
}

/// [`has_error`] for a green node.
pub fn is_damaged(node: &GreenNodeData) -> bool {
    match node.kind().into() {
        // A root is put together from finished nodes, and carries no mark of its own.
        SyntaxKind::SourceFile => node.children().any(|child| is_marked_damaged(child.kind())),
        _ => is_marked_damaged(node.kind()),
    }
}

/// Finds the child without making a cursor for those before it.
#[inline]
fn child<N: AstNode<Language = Ambit>>(node: &SyntaxNode) -> Option<N> {
    node.first_child_by_kind(&N::can_cast).and_then(N::cast)
}

/// The first token of `kind` directly inside `node`.
pub fn token(node: &SyntaxNode, kind: SyntaxKind) -> Option<SyntaxToken> {
    rowan::ast::support::token(node, kind)
}

fn has_token(node: &SyntaxNode, kind: SyntaxKind) -> bool {
    node.green().children().any(|child| child.kind() == kind.into())
}

/// The children of type `N` that follow the first `start` token, up to the next keyword or `..`.
fn children_after<N: AstNode<Language = Ambit>>(
    node: &SyntaxNode,
    start: SyntaxKind,
) -> impl Iterator<Item = N> + use<N> {
    node.children_with_tokens()
        .skip_while(move |child| child.kind() != start)
        .skip(1)
        .take_while(|child| !child.kind().is_keyword() && child.kind() != SyntaxKind::DotDot)
        .filter_map(|child| N::cast(child.into_node()?))
}

/// The children of type `N` that precede the first `end` token.
fn children_before<N: AstNode<Language = Ambit>>(
    node: &SyntaxNode,
    end: SyntaxKind,
) -> impl Iterator<Item = N> + use<N> {
    node.children_with_tokens()
        .take_while(move |child| child.kind() != end)
        .filter_map(|child| N::cast(child.into_node()?))
}
