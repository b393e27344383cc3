//! Types, contexts and constraints.

use super::names::{self, VARIABLE};
use crate::{
    SyntaxKind::*,
    parser::Parser,
    token_set::{IDENTIFIERS, IN_PATTERN, OPERATOR_START, TokenSet},
};

pub(super) const ATOM_START: TokenSet =
    TokenSet::of(&[VarId, ConId, QConId, LParen, LBracket, Invalid]);

/// `context => type`, where the context is optional.
pub(super) fn qualified(p: &mut Parser) {
    reject_forall(p);
    optional_context(p);
    ty(p);
}

/// Whether a `=>` comes before the first `->` or the end of the type.
pub(super) fn at_context(p: &Parser) -> bool {
    const INSIDE: TokenSet = IDENTIFIERS.with(&[LParen, RParen, LBracket, RBracket, VarSym]);
    let stop = p.scan().find(|token| token.depth == 0 && !INSIDE.contains(token.kind));
    stop.is_some_and(|token| token.kind == FatArrow)
}

pub(super) fn optional_context(p: &mut Parser) {
    if at_context(p) {
        p.awaiting(TokenSet::of(&[FatArrow]), |p| p.node(Context, |p| _ = constraints(p)));
        p.expect(FatArrow, "`=>`");
    }
}

/// Reads one constraint or a bracketed list, and counts the constraints.
fn constraints(p: &mut Parser) -> usize {
    if !p.at(LParen) || at_name_constraint(p) {
        constraint(p);
        return 1;
    }
    let (start, mut parts, mut count) = (p.mark(), 0, 0);
    p.nested(|p| {
        p.comma_list(RParen, |p| {
            parts += 1;
            count += constraints(p);
        });
    });
    if parts > 1 && count > parts && !p.is_ambit() {
        let message = "a context in a Haskell file is one flat list; remove the inner brackets";
        p.error_at(p.range_since(start), message);
    }
    count
}

fn at_name_constraint(p: &Parser) -> bool {
    names::name_length(p, VARIABLE).is_some_and(|length| p.peek(length) == DoubleColon)
}

pub(super) fn constraint(p: &mut Parser) {
    if at_name_constraint(p) {
        if !p.is_ambit() {
            p.error("constraints on names exist in `.amb` files only");
        }
        return p.node(NameConstraint, |p| {
            names::reference(p, VARIABLE, "a name");
            p.bump();
            ty(p);
        });
    }
    if p.peek_text(1) == "~" {
        return p.skip_unsupported("equality constraints");
    }
    if at_forall(p) {
        return p.skip_unsupported("`forall`");
    }
    if p.at_word("?") {
        return p.skip_unsupported("implicit parameters");
    }
    class_constraint(p);
}

fn class_constraint(p: &mut Parser) {
    p.node(ClassConstraint, |p| {
        names::reference(p, TokenSet::of(&[ConId, QConId]), "a class name");
        arguments(p);
    });
    reject_operator(p);
}

pub(super) fn instance_head(p: &mut Parser) {
    if p.at(LParen) {
        p.nested(|p| p.bracketed(RParen, TokenSet::EMPTY, instance_head));
    } else {
        class_constraint(p);
    }
}

pub(super) fn arguments(p: &mut Parser) {
    while p.at_any(ATOM_START) && !(p.at_line_start() && p.awaits(WhereKw) && at_equation(p)) {
        atom(p);
    }
}

/// Whether a method starts here, in an instance that lacks its `where`.
fn at_equation(p: &Parser) -> bool {
    const LONGEST_HEAD: usize = 40;
    let stop =
        p.scan().take(LONGEST_HEAD).find(|it| it.depth == 0 && !IN_PATTERN.contains(it.kind));
    p.at_outer_level() && stop.is_some_and(|token| token.kind == Equals)
}

/// In Haskell 2010 `forall` is a type variable, so only a dot gives it away.
pub(super) fn at_forall(p: &Parser) -> bool {
    forall_length(p).is_some()
}

fn forall_length(p: &Parser) -> Option<usize> {
    const LONGEST: usize = 200;
    if !(p.at_word("forall") || p.at_word("∀")) {
        return None;
    }
    let mut binders = p.scan().skip(1).take(LONGEST);
    let dot =
        1 + binders.position(|it| it.depth == 0 && !matches!(it.kind, VarId | LParen | RParen))?;
    (p.peek_text(dot) == ".").then_some(dot + 1)
}

pub(super) fn reject_forall(p: &mut Parser) {
    if let Some(length) = forall_length(p) {
        p.unsupported("`forall`");
        p.tokens_as(length, Error);
    }
}

fn reject_operator(p: &mut Parser) {
    if p.at_word("~") {
        p.skip_unsupported("equality constraints");
    } else if p.at(Bang) {
        p.error("only a whole field of a constructor can be strict");
    } else if p.at_any(OPERATOR_START) && !p.at(Minus) {
        p.skip_unsupported("type operators");
    }
}

pub(super) fn ty(p: &mut Parser) {
    p.nested(|p| {
        let start = p.mark();
        let mut parts = 0;
        p.separated(Arrow, |p| {
            parts += 1;
            reject_forall(p);
            application(p);
            reject_operator(p);
        });
        if parts > 1 {
            p.finish(start, FunType);
        }
        if p.at(FatArrow) {
            p.skip_unsupported("a context inside a type (`RankNTypes`)");
        }
    });
}

pub(super) fn application(p: &mut Parser) {
    let start = p.mark();
    atom(p);
    if p.at_any(ATOM_START) {
        arguments(p);
        p.finish(start, AppType);
    }
    if p.current().is_literal() {
        atom(p);
    }
}

pub(super) fn atom(p: &mut Parser) {
    match (p.current(), p.peek(1)) {
        (VarId, _) => p.leaf(VarType),
        (ConId | QConId, _) => p.leaf(ConType),
        (LBracket, RBracket) => p.tokens_as(2, BuiltinType),
        (LBracket, _) => p.node(ListType, |p| p.bracketed(RBracket, TokenSet::EMPTY, ty)),
        (LParen, Arrow) if p.peek(2) == RParen => p.tokens_as(3, BuiltinType),
        (LParen, Comma) => p.node(BuiltinType, |p| {
            p.bracketed(RParen, TokenSet::EMPTY, |p| while p.eat(Comma) {});
        }),
        (LParen, _) => parenthesised(p),
        (Invalid, _) => p.leaf(Error),
        (Underscore, _) => p.skip_unsupported("wildcards in types (`PartialTypeSignatures`)"),
        (IntLit | StringLit, _) => p.skip_unsupported("literals in types (`DataKinds`)"),
        _ if p.at_word("#") => p.skip_unsupported("unboxed tuples"),
        _ => p.expected("a type"),
    }
}

fn parenthesised(p: &mut Parser) {
    let start = p.mark();
    let mut count = 0;
    p.comma_list(RParen, |p| {
        count += 1;
        let on_name = p.is_ambit() && at_name_constraint(p) && p.peek_text(2) != "*";
        if on_name {
            p.error("a constraint on a name belongs in a context, before `=>`");
            return p.skip();
        }
        ty(p);
        if p.at(DoubleColon) {
            p.skip_unsupported("kind signatures");
        }
    });
    p.finish(start, if count == 1 { ParenType } else { TupleType });
}
