//! Names and operators, bare or wrapped in parentheses or backticks.

use crate::{
    SyntaxKind::{self, *},
    ast::split_qualified,
    parser::Parser,
    token_set::{CON_SYMBOLS, IDENTIFIERS, SYMBOLS, TokenSet, VAR_SYMBOLS},
};

pub(super) const VARIABLE: TokenSet = VAR_SYMBOLS.with(&[VarId, QVarId]);
pub(super) const CONSTRUCTOR: TokenSet = CON_SYMBOLS.with(&[ConId, QConId]);
pub(super) const ANY_NAME: TokenSet = VARIABLE.or(CONSTRUCTOR);
const QUALIFIED: TokenSet = TokenSet::of(&[QVarId, QConId, QVarSym, QConSym]);

/// The number of tokens in the `x` or `(+)` here, if it is of the `sort`.
pub(super) fn name_length(p: &Parser, sort: TokenSet) -> Option<usize> {
    if p.at_any(sort.and(IDENTIFIERS)) {
        return Some(1);
    }
    (p.at(LParen) && sort.and(SYMBOLS).contains(p.peek(1)) && p.peek(2) == RParen).then_some(3)
}

/// The number of tokens in the `+` or `` `x` `` here, if it is of the `sort`.
pub(super) fn operator_length(p: &Parser, sort: TokenSet) -> Option<usize> {
    if p.at_any(sort.and(SYMBOLS)) {
        return Some(1);
    }
    let quoted = p.at(Backtick) && sort.and(IDENTIFIERS).contains(p.peek(1));
    (quoted && p.peek(2) == Backtick).then_some(3)
}

/// Makes a node of a name of `length` tokens.
pub(super) fn take(p: &mut Parser, length: usize, kind: SyntaxKind) {
    if length == 1 { p.leaf(kind) } else { p.tokens_as(length, kind) }
}

/// Like [`take`], where a qualifier is an error.
pub(super) fn take_unqualified(p: &mut Parser, length: usize, kind: SyntaxKind) {
    if QUALIFIED.contains(p.peek(length / 2)) {
        let name = split_qualified(p.peek_text(length / 2)).1;
        p.error(format!("a qualified name cannot stand here; write `{name}` alone"));
    }
    take(p, length, kind);
}

/// A use of a name, which may be qualified.
pub(super) fn reference(p: &mut Parser, sort: TokenSet, what: &str) {
    match name_length(p, sort) {
        Some(length) => take(p, length, NameRef),
        None => p.expected(what),
    }
}

/// A name that is being declared.
pub(super) fn binder(p: &mut Parser, sort: TokenSet, what: &str) {
    match name_length(p, sort) {
        Some(length) => take_unqualified(p, length, Name),
        None => p.expected(what),
    }
}

/// Reports and skips a backtick that does not start an operator.
pub(super) fn broken_backticks(p: &mut Parser) {
    p.error("expected a name between two backticks");
    p.skip();
}
