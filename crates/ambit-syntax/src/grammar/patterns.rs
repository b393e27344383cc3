//! Patterns.

use super::names::{self, CONSTRUCTOR, VARIABLE};
use crate::{
    SyntaxError,
    SyntaxKind::*,
    parser::{Mark, Parser},
    token_set::{ATOM_PATTERN_START, LITERALS, OPERATOR_START, TokenSet},
};

/// A whole pattern: one that no variable operator may follow.
pub(super) fn pattern(p: &mut Parser) {
    chain(p);
    if p.at(DoubleColon) {
        p.skip_unsupported("signatures in patterns (`ScopedTypeVariables`)");
    } else if p.at_word("+") && p.peek(1) == IntLit {
        p.skip_unsupported("`n + k` patterns, which Haskell 2010 removed");
    } else if p.at_any(OPERATOR_START) {
        p.error("only a constructor can be an operator in a pattern");
    }
}

/// Patterns joined by constructor operators.
pub(super) fn chain(p: &mut Parser) {
    p.nested(|p| {
        let start = p.mark();
        application(p);
        if names::operator_length(p, CONSTRUCTOR).is_some() {
            while let Some(length) = names::operator_length(p, CONSTRUCTOR) {
                names::take(p, length, Operator);
                application(p);
            }
            p.finish(start, InfixPat);
        }
    });
}

fn application(p: &mut Parser) {
    let start = p.mark();
    if p.at(Minus) {
        p.bump();
        if !p.eat(IntLit) && !p.eat(FloatLit) {
            p.expected("a number");
        }
        return p.finish(start, LiteralPat);
    }
    if p.at(LParen) && p.peek(1) == Comma {
        return tuple_constructor(p);
    }
    match names::name_length(p, CONSTRUCTOR) {
        Some(length) if p.peek(length) != LBrace => {
            names::take(p, length, NameRef);
            arguments(p);
            p.finish(start, ConPat);
        }
        _ => {
            atom(p);
            if p.at_any(ATOM_PATTERN_START) && !p.at_line_start() {
                p.error_at(p.range_since(start), "only a constructor takes arguments in a pattern");
            }
        }
    }
}

/// `(,) a b`
fn tuple_constructor(p: &mut Parser) {
    let start = p.mark();
    let mut size = 1;
    p.bracketed(RParen, TokenSet::EMPTY, |p| {
        while p.eat(Comma) {
            size += 1;
        }
    });
    if arguments(p) != size {
        p.error_at(p.range_since(start), format!("this constructor needs {size} patterns"));
    }
    p.finish(start, TuplePat);
}

/// Reads atomic patterns, and counts them.
pub(super) fn arguments(p: &mut Parser) -> usize {
    let mut count = 0;
    while p.at_any(ATOM_PATTERN_START) {
        atom(p);
        count += 1;
    }
    count
}

fn atom(p: &mut Parser) {
    let start = p.mark();
    if let Some(length) = names::name_length(p, VARIABLE) {
        names::take_unqualified(p, length, VarPat);
        return as_pattern(p, start);
    }
    if let Some(length) = names::name_length(p, CONSTRUCTOR) {
        names::take(p, length, NameRef);
        let is_record = p.at(LBrace);
        if is_record {
            p.comma_list(RBrace, |p| p.node(FieldPat, |p| super::exprs::field(p, pattern)));
        }
        return p.finish(start, if is_record { RecordPat } else { ConPat });
    }
    match p.current() {
        Underscore => p.leaf(WildcardPat),
        kind if LITERALS.contains(kind) => p.leaf(LiteralPat),
        LParen => {
            let mut count = 0;
            p.comma_list(RParen, |p| {
                count += 1;
                element(p);
            });
            p.finish(start, if count == 1 { ParenPat } else { TuplePat });
        }
        LBracket => p.node(ListPat, |p| p.comma_list(RBracket, element)),
        Tilde => p.node(LazyPat, prefixed),
        Bang => {
            if !p.is_ambit() && !p.source.extensions.bang_patterns {
                let message = "a bang pattern needs `{-# LANGUAGE BangPatterns #-}`; \
                               the operator `!` needs a space after it";
                p.slip(SyntaxError::syntax(p.range(), message));
            }
            p.node(BangPat, prefixed);
        }
        _ if p.at_word("#") => p.skip_unsupported("unboxed tuples"),
        _ => p.expected("a pattern"),
    }
}

fn prefixed(p: &mut Parser) {
    p.bump();
    p.nested(atom);
}

fn as_pattern(p: &mut Parser, start: Mark) {
    if !p.at(At) {
        return;
    }
    let spaced = !p.touches_previous() || !p.touches_next();
    if spaced && !p.is_ambit() {
        p.slip(SyntaxError::syntax(p.range(), "the `@` of a pattern takes no space around it"));
    }
    prefixed(p);
    p.finish(start, AsPat);
}

/// A pattern in brackets.
fn element(p: &mut Parser) {
    if at_view(p) { p.skip_unsupported("view patterns") } else { pattern(p) }
}

/// Whether `function -> pattern)` is here. Without the `)` it is a bracket left open before an arrow.
fn at_view(p: &Parser) -> bool {
    const LONGEST: usize = 40;
    let stops = TokenSet::of(&[Arrow, Comma, DoubleColon, Equals]);
    let stop = p.scan().take(LONGEST).find(|it| it.depth == 0 && stops.contains(it.kind));
    stop.is_some_and(|it| it.kind == Arrow) && p.peek(p.scan().take(LONGEST).count()) == RParen
}
