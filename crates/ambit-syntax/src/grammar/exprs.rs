//! Expressions, alternatives and statements.

use super::{
    bindings, decls,
    names::{self, ANY_NAME, VARIABLE},
    patterns, types,
};
use crate::{
    SyntaxError,
    SyntaxKind::{self, *},
    parser::{Block, Mark, Parser},
    token_set::{
        ATOM_START, BLOCK_EXPR_START, EXPR_START, IN_PATTERN, LITERALS, OPERATOR_START,
        PATTERN_START, TokenSet,
    },
};

/// A `do` or `case` is an operand, so whatever continues an expression closes its block.
const AFTER_OPERAND: TokenSet =
    TokenSet::of(&[VarSym, ConSym, QVarSym, QConSym, Backtick, DoubleColon, WhereKw]);

const STATEMENTS: Block = Block {
    item_name: "a statement",
    item_start: EXPR_START.or(PATTERN_START),
    item: do_statement,
    followers: AFTER_OPERAND,
};

const ALTERNATIVES: Block = Block {
    item_name: "a pattern",
    item_start: PATTERN_START,
    item: alternative,
    followers: AFTER_OPERAND,
};

pub(super) fn expr(p: &mut Parser) {
    p.nested(|p| annotated(p, false));
}

/// With `in_parens`, leaves an operator that stands before `)` for a section.
fn annotated(p: &mut Parser, in_parens: bool) {
    let start = p.mark();
    chain(p, in_parens);
    if p.eat(DoubleColon) {
        types::qualified(p);
        p.finish(start, TypedExpr);
    }
}

fn chain(p: &mut Parser, in_parens: bool) {
    let start = p.mark();
    let mut is_chain = false;
    loop {
        while p.at(Minus) {
            p.leaf(Negation);
            is_chain = true;
        }
        operand(p);
        if !p.at_any(OPERATOR_START) || in_parens && at_section_end(p) || !operator(p) {
            break;
        }
        is_chain = true;
    }
    if is_chain {
        p.finish(start, InfixExpr);
    }
}

fn at_section_end(p: &Parser) -> bool {
    names::operator_length(p, ANY_NAME).is_some_and(|length| p.peek(length) == RParen)
}

fn operator(p: &mut Parser) -> bool {
    let Some(length) = names::operator_length(p, ANY_NAME) else {
        names::broken_backticks(p);
        return false;
    };
    if matches!(p.current(), Bang | Tilde) && !p.is_ambit() {
        let symbol = p.peek_text(0);
        let message =
            format!("the operator `{symbol}` needs a space after it, or it starts a pattern");
        p.slip(SyntaxError::syntax(p.range(), message).replace_with(format!("{symbol} ")));
    }
    names::take(p, length, Operator);
    true
}

fn operand(p: &mut Parser) {
    match p.current() {
        Backslash => lambda(p),
        LetKw => {
            let start = p.mark();
            let_block(p);
            let_body(p, start);
        }
        IfKw => p.node(IfExpr, conditional),
        CaseKw => p.node(CaseExpr, case),
        DoKw => p.node(DoExpr, do_block),
        _ => application(p),
    }
}

fn lambda(p: &mut Parser) {
    let start = p.mark();
    p.bump();
    if p.eat(CaseKw) {
        alternatives(p);
        return p.finish(start, LambdaCaseExpr);
    }
    if p.awaiting(TokenSet::of(&[Arrow]), patterns::arguments) == 0 {
        p.expected("a parameter");
    }
    if p.expect(Arrow, "`->`") {
        expr(p);
    }
    p.finish(start, LambdaExpr);
}

fn let_block(p: &mut Parser) {
    p.bump();
    p.awaiting(TokenSet::of(&[InKw]), decls::block);
}

fn let_body(p: &mut Parser, start: Mark) {
    if p.expect(InKw, "`in`") {
        expr(p);
    }
    p.finish(start, LetExpr);
}

fn conditional(p: &mut Parser) {
    p.bump();
    if p.at(Pipe) {
        p.unsupported("multi-way `if` (`MultiWayIf`)");
        while p.eat(Pipe) {
            p.skip();
        }
        return;
    }
    p.awaiting(TokenSet::of(&[ThenKw, ElseKw]), expr);
    p.allow_semicolon_before(ThenKw);
    p.awaiting(TokenSet::of(&[ElseKw]), |p| {
        if p.expect(ThenKw, "`then`") {
            expr(p);
        }
    });
    p.allow_semicolon_before(ElseKw);
    if p.at(End) && !p.at_hidden(ElseKw) {
        p.error("this `if` has no `else`, and every `if` needs one");
    } else if p.expect(ElseKw, "`else`") {
        expr(p);
    }
}

fn case(p: &mut Parser) {
    p.bump();
    p.awaiting(TokenSet::of(&[OfKw]), expr);
    if p.expect(OfKw, "`of`") {
        alternatives(p);
    }
}

fn alternatives(p: &mut Parser) {
    let start = p.mark();
    if p.block(&ALTERNATIVES) > 0 || p.source.extensions.empty_case {
        return;
    }
    if p.moved_since(start) {
        p.fail(SyntaxError::unsupported(p.range_since(start), "an empty `case` (`EmptyCase`)"));
    } else {
        p.expected("an alternative");
    }
}

fn alternative(p: &mut Parser) {
    p.node(Alt, |p| {
        p.awaiting(TokenSet::of(&[Arrow, Pipe]), patterns::pattern);
        bindings::right_hand_side(p, Arrow);
    });
}

fn do_block(p: &mut Parser) {
    p.bump();
    if p.block(&STATEMENTS) == 0 {
        p.expected("a statement");
    }
}

fn do_statement(p: &mut Parser) {
    // Where `=` is awaited the block is in a guard, and the `=` ends it.
    if !p.awaits(Equals) && after_pattern(p) == Some(Equals) {
        p.error(
            "a definition in a `do` block starts with `let`; an action's result is named by `<-`",
        );
        return p.skip();
    }
    statement(p);
}

pub(super) fn statement(p: &mut Parser) {
    let start = p.mark();
    if p.at(LetKw) {
        p.nested(let_block);
        if !p.at(InKw) {
            return p.finish(start, LetStmt);
        }
        p.nested(|p| let_body(p, start));
        p.finish(start, ExprStmt);
    } else if after_pattern(p) == Some(LeftArrow) {
        p.awaiting(TokenSet::of(&[LeftArrow]), patterns::pattern);
        if p.expect(LeftArrow, "`<-`") {
            expr(p);
        }
        p.finish(start, BindStmt);
    } else {
        p.node(ExprStmt, expr);
    }
}

/// The token after what could be a pattern here. The scan stops at any token that could start
/// another statement, so it never covers a whole block.
fn after_pattern(p: &Parser) -> Option<SyntaxKind> {
    const IN_BRACKETS: TokenSet = TokenSet::of(&[Comma, Equals, Arrow, DotDot]);
    let stop = p.scan().find(|token| {
        let nested = token.depth > 0 && IN_BRACKETS.contains(token.kind);
        !(nested || IN_PATTERN.contains(token.kind) || token.kind == DoubleColon)
    });
    stop.filter(|token| token.depth == 0).map(|token| token.kind)
}

fn application(p: &mut Parser) {
    let start = p.mark();
    if !p.at_any(ATOM_START) {
        return missing_operand(p);
    }
    record_or_atom(p);
    let mut is_applied = false;
    loop {
        if p.at_any(ATOM_START) {
            record_or_atom(p);
        } else if p.at_any(BLOCK_EXPR_START) {
            let advice = match p.at_line_start() {
                true => "check the indentation",
                false => "put it in parentheses, or write `$` before it",
            };
            p.error(format!("`{}` cannot start an argument; {advice}", p.peek_text(0)));
            p.nested(operand);
        } else {
            break;
        }
        is_applied = true;
    }
    if is_applied {
        p.finish(start, AppExpr);
    }
    if p.at(At) && p.touches_next() && !p.touches_previous() {
        p.skip_unsupported("type applications");
    }
}

fn missing_operand(p: &mut Parser) {
    match (p.at(VarSym) && p.touches_next()).then(|| (p.peek_text(0), p.peek(1))) {
        Some(("$" | "$$", LParen)) => p.skip_unsupported("splices (`TemplateHaskell`)"),
        Some(("?", VarId)) => p.skip_unsupported("implicit parameters"),
        _ => p.expected("an expression"),
    }
}

fn record_or_atom(p: &mut Parser) {
    let start = p.mark();
    atom(p);
    record_suffixes(p, start);
}

/// Each update wraps the one before it, so each counts as nesting.
fn record_suffixes(p: &mut Parser, start: Mark) {
    if p.at(LBrace) {
        p.comma_list(RBrace, |p| p.node(FieldBind, |p| field(p, expr)));
        p.finish(start, RecordExpr);
        if p.at(LBrace) {
            p.nested(|p| record_suffixes(p, start));
        }
    }
}

/// `name = value` in the braces of an expression or a pattern.
pub(super) fn field(p: &mut Parser, value: fn(&mut Parser)) {
    if p.at(DotDot) {
        return p.skip_unsupported("`..` in records (`RecordWildCards`)");
    }
    if p.at(VarId) && matches!(p.peek(1), Comma | RBrace) {
        p.unsupported("a field without `=` and a value (`NamedFieldPuns`)");
    }
    names::reference(p, VARIABLE, "a field name");
    if p.expect(Equals, "`=`") {
        value(p);
    }
}

fn atom(p: &mut Parser) {
    if let Some(length) = names::name_length(p, ANY_NAME) {
        return names::take(p, length, NameExpr);
    }
    let start = p.mark();
    let mut kind = Error;
    match p.current() {
        Underscore => return p.leaf(HoleExpr),
        literal if LITERALS.contains(literal) => return p.leaf(LiteralExpr),
        LParen => p.bracketed(RParen, TokenSet::of(&[Comma]), |p| p.nested(|p| kind = parens(p))),
        _ => p.bracketed(RBracket, TokenSet::of(&[Comma, Pipe, DotDot]), |p| kind = list(p)),
    }
    p.finish(start, kind);
}

/// GHC has no larger tuples.
const LONGEST_HASKELL_TUPLE: usize = 62;

/// The inside of parentheses.
fn parens(p: &mut Parser) -> SyntaxKind {
    if p.at_any(OPERATOR_START) && !p.at(Minus) {
        let unboxed = p.at_word("#");
        if operator(p) {
            chain(p, false);
        }
        if unboxed && p.at(Comma) {
            p.unsupported("unboxed tuples");
        }
        return RightSection;
    }
    if p.at(RParen) || p.at(End) {
        return TupleExpr;
    }
    if !p.at(Comma) {
        annotated(p, true);
        if at_section_end(p) {
            operator(p);
            return LeftSection;
        }
        p.skip_unexpected();
        if !p.at(Comma) {
            return ParenExpr;
        }
    }
    let mut size = 1;
    while p.eat(Comma) {
        size += 1;
        if size == LONGEST_HASKELL_TUPLE + 1 && !p.is_ambit() {
            p.error(format!("a tuple in a Haskell file has at most {LONGEST_HASKELL_TUPLE} parts"));
        }
        if !matches!(p.current(), Comma | RParen | End) {
            annotated(p, false);
            p.skip_unexpected();
        }
    }
    TupleExpr
}

/// The inside of square brackets.
fn list(p: &mut Parser) -> SyntaxKind {
    if p.at(RBracket) || p.at(End) {
        return ListExpr;
    }
    if p.at(Pipe) && p.touches_previous() {
        p.unsupported("quotations (`TemplateHaskell`)");
        return ListExpr;
    }
    let mut count = 0;
    p.separated(Comma, |p| {
        count += 1;
        expr(p);
        p.skip_unexpected();
    });
    if count <= 2 && p.eat(DotDot) {
        if !p.at(RBracket) {
            expr(p);
        }
        return RangeExpr;
    }
    if count == 1 && p.eat(Pipe) {
        p.separated(Comma, |p| {
            statement(p);
            p.skip_unexpected();
        });
        if p.at(Pipe) {
            p.unsupported("parallel comprehensions (`ParallelListComp`)");
        }
        return ComprehensionExpr;
    }
    ListExpr
}
