//! Finding tokens by offset.
//!
//! Rowan's own `token_at_offset` panics where recovery has left an empty token.

use std::iter::successors;

use ambit_syntax::{SyntaxKind, SyntaxNode, SyntaxToken};

use crate::{TextRange, TextSize};

/// The token of the character that follows `offset`.
pub(crate) fn token_after(root: &SyntaxNode, offset: TextSize) -> Option<SyntaxToken> {
    let range = TextRange::at(offset, 1.into());
    root.text_range().contains_range(range).then(|| root.covering_element(range))?.into_token()
}

pub(crate) fn token_before(root: &SyntaxNode, offset: TextSize) -> Option<SyntaxToken> {
    token_after(root, offset.checked_sub(1.into())?)
}

/// Of the two beside a cursor, a name or literal wins over punctuation, and that over space.
pub(crate) fn token_at(root: &SyntaxNode, offset: TextSize) -> Option<SyntaxToken> {
    let beside = token_before(root, offset).into_iter().chain(token_after(root, offset));
    beside.max_by_key(|token| match token.kind() {
        kind if kind.is_trivia() => 0,
        kind if kind.is_name() || kind.is_literal() || kind == SyntaxKind::Underscore => 2,
        _ => 1,
    })
}

/// The tokens from `offset` on, trivia included.
pub(crate) fn tokens_from(
    root: &SyntaxNode,
    offset: TextSize,
) -> impl Iterator<Item = SyntaxToken> {
    successors(token_after(root, offset), |last| token_after(root, last.text_range().end()))
}

/// The last token up to `offset` that the grammar sees.
pub(crate) fn code_before(root: &SyntaxNode, offset: TextSize) -> Option<SyntaxToken> {
    let before = |token: &SyntaxToken| token_before(root, token.text_range().start());
    successors(token_before(root, offset), before).find(|token| !token.kind().is_trivia())
}

/// The last token before this one that the grammar sees.
pub(crate) fn previous(token: &SyntaxToken) -> Option<SyntaxToken> {
    code_before(&token.parent_ancestors().last()?, token.text_range().start())
}
