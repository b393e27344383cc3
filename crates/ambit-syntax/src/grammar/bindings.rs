//! Signatures, equations, pattern bindings and their right-hand sides.

use super::{
    decls, exprs,
    names::{self, CONSTRUCTOR, VARIABLE},
    patterns, types,
};
use crate::{
    SyntaxError,
    SyntaxKind::{self, *},
    parser::Parser,
    token_set::{ATOM_END, ATOM_PATTERN_START, IN_PATTERN, TokenSet, VAR_SYMBOLS},
};

/// What the left-hand side defines. A function's name may stand inside `parens` pairs of
/// parentheses, as in `(f . g) x`.
enum Head {
    Prefix { parens: usize },
    Infix { parens: usize },
    Pattern,
}

pub(super) fn binding_or_signature(p: &mut Parser) -> SyntaxKind {
    let after_name = names::name_length(p, VARIABLE).map(|length| p.peek(length));
    if matches!(after_name, Some(DoubleColon | Comma)) {
        signature(p);
        if p.at(Equals) && !p.awaits(Equals) && !p.at_line_start() {
            p.skip_unsupported("a signature and a definition in one (`ScopedTypeVariables`)");
        }
        return Signature;
    }
    if names::name_length(p, CONSTRUCTOR).is_some_and(|length| p.peek(length) == DoubleColon) {
        p.error("a signature is for a variable, whose name starts with a small letter");
        p.skip();
        return Error;
    }
    let head = classify(p);
    p.awaiting(TokenSet::of(&[Equals, Pipe]), |p| match head {
        Head::Pattern => patterns::pattern(p),
        Head::Prefix { parens } => function_head(p, parens, prefix_head),
        Head::Infix { parens } => function_head(p, parens, infix_head),
    });
    right_hand_side(p, Equals);
    if matches!(head, Head::Pattern) { PatDecl } else { FunDecl }
}

pub(super) fn signature(p: &mut Parser) {
    p.separated(Comma, |p| names::binder(p, VARIABLE, "a variable"));
    if p.expect(DoubleColon, "`::`") {
        types::qualified(p);
    }
}

/// Tells the three heads apart by looking over the left-hand side.
fn classify(p: &Parser) -> Head {
    let leading = p.scan().take_while(|token| token.kind == LParen).count();
    if let Some(parens) = defined_operator(p, leading) {
        return Head::Infix { parens };
    }
    let mut rest = p.scan().skip(leading).map(|token| token.kind);
    let (first, mut second) = (rest.next().unwrap_or(End), rest.next());
    // The innermost parentheses of `(+)` are part of the name.
    let is_operator = leading > 0 && VAR_SYMBOLS.contains(first) && second == Some(RParen);
    let parens = leading - usize::from(is_operator);
    while second == Some(RParen) {
        second = rest.next();
    }
    let applied = second.is_some_and(|kind| ATOM_PATTERN_START.contains(kind));
    let continues_pattern = matches!(second, Some(At | ConSym | QConSym | Backtick));
    let is_variable = is_operator || matches!(first, VarId | QVarId);
    if is_variable && (applied || parens == 0 && !continues_pattern) {
        Head::Prefix { parens }
    } else {
        Head::Pattern
    }
}

/// If the left-hand side has a variable operator outside all brackets but the `leading`
/// parentheses, the number of those around it.
fn defined_operator(p: &Parser, leading: usize) -> Option<usize> {
    let (mut open, mut found) = (leading, None);
    let (mut previous, mut in_backticks) = (LParen, false);
    for token in p.scan().skip(leading) {
        if token.kind.is_keyword() || token.depth == 0 && !IN_PATTERN.contains(token.kind) {
            break;
        }
        open = open.min(token.depth);
        let is_operator = match token.kind {
            VarSym | QVarSym | Minus => ATOM_END.contains(previous),
            VarId | QVarId => in_backticks,
            _ => false,
        };
        if is_operator && token.depth == open {
            found = Some(open);
        }
        in_backticks ^= token.kind == Backtick;
        previous = token.kind;
    }
    // `f x + 1` is a slip in a definition of `f`, or a stray expression: it does not define `+`.
    let applied = p.at(VarId) && ATOM_PATTERN_START.contains(p.peek(1));
    found.filter(|_| !applied)
}

fn function_head(p: &mut Parser, parens: usize, innermost: fn(&mut Parser)) {
    (0..parens).for_each(|_| p.bump());
    innermost(p);
    for closed in 1..=parens {
        if !p.expect(RParen, "`)`") {
            return;
        }
        if closed == parens && !p.at_any(ATOM_PATTERN_START) {
            p.expected("a parameter");
        }
        patterns::arguments(p);
    }
}

fn prefix_head(p: &mut Parser) {
    names::binder(p, VARIABLE, "a variable");
    patterns::arguments(p);
    if p.at(ConSym) {
        p.error("a parameter with an operator needs parentheses, as in `(x : xs)`");
    }
}

fn infix_head(p: &mut Parser) {
    patterns::chain(p);
    match names::operator_length(p, VARIABLE) {
        Some(length) => names::take_unqualified(p, length, Name),
        None => return p.expected("an operator"),
    }
    patterns::chain(p);
}

/// What follows the patterns of an equation (`separator` is `=`) or an alternative (`->`).
pub(super) fn right_hand_side(p: &mut Parser, separator: SyntaxKind) {
    let spelling = if separator == Equals { "`=`" } else { "`->`" };
    let body = |p: &mut Parser| {
        if p.at(Equals) != (separator == Equals) && matches!(p.current(), Equals | Arrow) {
            let error = SyntaxError::syntax(p.range(), format!("expected {spelling} here"));
            p.fail(error.replace_with(spelling.trim_matches('`')));
            p.bump();
        } else if !p.expect(separator, spelling) {
            return;
        }
        exprs::expr(p);
    };
    p.awaiting(TokenSet::of(&[WhereKw]), |p| {
        if p.at(separator) && p.peek(1) == Pipe && !p.awaits(Pipe) {
            let message =
                format!("with guards, {spelling} comes after each guard and not before them");
            p.fail(SyntaxError::syntax(p.range(), message).replace_with(""));
            p.bump();
        }
        if !p.at(Pipe) {
            return body(p);
        }
        p.awaiting(TokenSet::of(&[Pipe]), |p| {
            while p.at(Pipe) {
                p.node(GuardedExpr, |p| {
                    p.bump();
                    let ends = TokenSet::of(&[separator, Comma]);
                    p.awaiting(ends, |p| p.separated(Comma, exprs::statement));
                    body(p);
                    if separator == Equals {
                        p.skip_unexpected();
                    }
                });
            }
        });
    });
    if separator == Equals {
        p.awaiting(TokenSet::of(&[WhereKw]), Parser::skip_unexpected);
    }
    if p.eat(WhereKw) {
        p.nested(|p| _ = decls::block(p));
    }
}
