//! Sets of token kinds, and those that several parts of the grammar share.

use crate::SyntaxKind::{self, *};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct TokenSet(u128);

impl TokenSet {
    pub(crate) const EMPTY: Self = Self(0);

    pub(crate) const fn of(kinds: &[SyntaxKind]) -> Self {
        Self::EMPTY.with(kinds)
    }

    pub(crate) const fn with(mut self, mut kinds: &[SyntaxKind]) -> Self {
        while let [first, rest @ ..] = kinds {
            self.0 |= 1 << *first as u8;
            kinds = rest;
        }
        self
    }

    pub(crate) const fn or(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }

    pub(crate) const fn and(self, other: Self) -> Self {
        Self(self.0 & other.0)
    }

    pub(crate) const fn contains(self, kind: SyntaxKind) -> bool {
        self.0 >> kind as u8 & 1 == 1
    }
}

pub(crate) const IDENTIFIERS: TokenSet = TokenSet::of(&[VarId, ConId, QVarId, QConId]);
pub(crate) const LITERALS: TokenSet =
    TokenSet::of(&[IntLit, FloatLit, CharLit, StringLit, Invalid]);
pub(crate) const VAR_SYMBOLS: TokenSet = TokenSet::of(&[VarSym, QVarSym, Minus, Bang, Tilde]);
pub(crate) const CON_SYMBOLS: TokenSet = TokenSet::of(&[ConSym, QConSym]);
pub(crate) const SYMBOLS: TokenSet = VAR_SYMBOLS.or(CON_SYMBOLS);
pub(crate) const OPERATOR_START: TokenSet = SYMBOLS.with(&[Backtick]);
/// Tokens that end a construct which another token opened.
pub(crate) const CLOSERS: TokenSet =
    TokenSet::of(&[RParen, RBracket, RBrace, ThenKw, ElseKw, OfKw, InKw]);

const WORDS: TokenSet = IDENTIFIERS.or(LITERALS).with(&[Underscore]);
pub(crate) const ATOM_START: TokenSet = WORDS.with(&[LParen, LBracket]);
pub(crate) const ATOM_END: TokenSet = WORDS.with(&[RParen, RBracket, RBrace]);
pub(crate) const BLOCK_EXPR_START: TokenSet = TokenSet::of(&[Backslash, LetKw, IfKw, CaseKw, DoKw]);
pub(crate) const EXPR_START: TokenSet = ATOM_START.or(BLOCK_EXPR_START).with(&[Minus]);
pub(crate) const ATOM_PATTERN_START: TokenSet = ATOM_START.with(&[Bang, Tilde]);
pub(crate) const PATTERN_START: TokenSet = ATOM_PATTERN_START.with(&[Minus]);
/// What may occur in a pattern, or in a fair attempt at one.
pub(crate) const IN_PATTERN: TokenSet =
    ATOM_START.or(ATOM_END).or(OPERATOR_START).with(&[At, LBrace]);

pub(crate) const DECL_KEYWORDS: TokenSet = TokenSet::of(&[
    ClassKw, DataKw, DefaultKw, ForeignKw, ImportKw, InfixKw, InfixlKw, InfixrKw, InstanceKw,
    ModuleKw, NewtypeKw, TypeKw,
]);
pub(crate) const DECL_START: TokenSet = PATTERN_START.or(DECL_KEYWORDS);
