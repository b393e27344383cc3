//! `data`, `newtype` and `type`.

use super::{
    names::{self, CONSTRUCTOR, VARIABLE},
    types,
};
use crate::{
    SyntaxError,
    SyntaxKind::*,
    parser::{Block, Parser},
    token_set::{OPERATOR_START, TokenSet},
};

/// What the rule for `newtype` needs to know about constructors.
#[derive(Default)]
struct Shape {
    constructors: usize,
    fields: usize,
    strict: bool,
}

pub(super) fn data(p: &mut Parser) {
    definition(p);
    deriving(p);
}

pub(super) fn newtype(p: &mut Parser) {
    let start = p.mark();
    let shape = definition(p);
    let fault = match shape {
        Shape { constructors: 1, fields: 1, strict: false } => None,
        Shape { constructors: 1, fields: 1, .. } => Some("cannot have a strict field"),
        Shape { constructors: 1, .. } => Some("must have exactly one field"),
        _ => Some("must have exactly one constructor"),
    };
    if let Some(fault) = fault {
        let message = format!("a `newtype` {fault}; use `data` instead");
        p.slip(SyntaxError::syntax(p.range_since(start), message));
    }
    deriving(p);
}

pub(super) fn synonym(p: &mut Parser) {
    if p.at_word("role") {
        return p.skip_unsupported("role annotations");
    }
    if reject_family(p) {
        return;
    }
    declared_head(p, "a capitalised type name");
    if p.expect(Equals, "`=`") {
        types::ty(p);
    }
}

/// Skips a family or an instance of one. A family keeps its name.
fn reject_family(p: &mut Parser) -> bool {
    let found = p.at(InstanceKw) || p.at_word("family");
    if found {
        p.unsupported("type families");
        if p.at(VarId) {
            p.bump();
            declared_head(p, "a capitalised type name");
        }
        p.skip();
    }
    found
}

/// `T a b` where a type or a class is declared.
pub(super) fn declared_head(p: &mut Parser, what: &str) {
    match p.current() {
        ConId | QConId => names::take_unqualified(p, 1, Name),
        LParen if p.peek(1) == ConId => {
            return p.bracketed(RParen, TokenSet::EMPTY, |p| p.nested(|p| declared_head(p, what)));
        }
        _ if OPERATOR_START.contains(p.peek(1)) => p.unsupported("type operators"),
        _ => p.expected(what),
    }
    loop {
        match (p.current(), p.peek(1)) {
            // A method whose class lacks `where`.
            (VarId, DoubleColon) if p.at_line_start() => return,
            (VarId, _) => p.leaf(TypeParam),
            (LParen, VarId) if matches!(p.peek(2), DoubleColon | RParen) => {
                p.bracketed(RParen, TokenSet::EMPTY, |p| {
                    p.leaf(TypeParam);
                    if p.at(DoubleColon) {
                        p.skip_unsupported("kind signatures");
                    }
                });
            }
            (DoubleColon, _) => return p.skip_unsupported("kind signatures"),
            (ConId | QConId | LParen | LBracket, _) if !p.at_line_start() => {
                return p.expected("a type variable");
            }
            _ => return,
        }
    }
}

fn definition(p: &mut Parser) -> Shape {
    let mut shape = Shape::default();
    if reject_family(p) {
        return shape;
    }
    p.awaiting(TokenSet::of(&[Equals, WhereKw, DerivingKw]), |p| {
        types::optional_context(p);
        declared_head(p, "a capitalised type name");
        if !p.at(RBrace) {
            p.skip_unexpected();
        }
    });
    if p.at(WhereKw) {
        generalised_constructors(p);
    } else if p.eat(Equals) {
        p.awaiting(TokenSet::of(&[Pipe, DerivingKw]), |p| {
            p.separated(Pipe, |p| {
                p.node(ConDecl, |p| {
                    constructor(p, &mut shape);
                    p.skip_unexpected();
                });
            });
        });
    }
    shape
}

/// Keeps the names of a GADT's constructors, so that their uses are not errors too.
fn generalised_constructors(p: &mut Parser) {
    const CONSTRUCTORS: Block = Block {
        item_name: "a constructor",
        item_start: TokenSet::of(&[ConId, LParen]),
        item: |p| {
            p.separated(Comma, |p| {
                p.node(ConDecl, |p| {
                    p.mark_damaged();
                    names::binder(p, CONSTRUCTOR, "a constructor");
                });
            });
            p.skip();
        },
        followers: TokenSet::of(&[DerivingKw]),
    };
    p.unsupported("GADTs");
    p.bump();
    p.block(&CONSTRUCTORS);
}

fn constructor(p: &mut Parser, shape: &mut Shape) {
    shape.constructors += 1;
    if types::at_forall(p) || types::at_context(p) {
        p.unsupported("existential types (`ExistentialQuantification`)");
        p.node(Error, |p| {
            types::reject_forall(p);
            types::optional_context(p);
        });
    }
    let mut outside = p.scan().filter(|token| token.depth == 0).map(|token| token.kind);
    let end = TokenSet::of(&[ConSym, QConSym, Backtick, Pipe, LBrace, DerivingKw]);
    let is_infix =
        matches!(outside.find(|&it| end.contains(it)), Some(ConSym | QConSym | Backtick));
    drop(outside);
    if is_infix {
        field(p, shape, types::application);
        match names::operator_length(p, CONSTRUCTOR) {
            Some(1) if p.at_word(":") => p.error("`:` is the list constructor; choose another"),
            Some(length) => names::take_unqualified(p, length, Name),
            None => p.expected("a constructor operator"),
        }
        return field(p, shape, types::application);
    }
    names::binder(p, CONSTRUCTOR, "a capitalised constructor name");
    if p.at(LBrace) {
        return p.comma_list(RBrace, |p| p.node(Field, |p| named_fields(p, shape)));
    }
    while p.at_any(types::ATOM_START) || p.at_word("!") {
        field(p, shape, types::atom);
    }
}

fn field(p: &mut Parser, shape: &mut Shape, lazy: fn(&mut Parser)) {
    shape.fields += 1;
    p.node(Field, |p| field_type(p, shape, lazy));
}

fn named_fields(p: &mut Parser, shape: &mut Shape) {
    p.separated(Comma, |p| {
        shape.fields += 1;
        names::binder(p, VARIABLE, "a field name");
    });
    if p.expect(DoubleColon, "`::` and the field's type") {
        field_type(p, shape, types::ty);
    }
}

fn field_type(p: &mut Parser, shape: &mut Shape, lazy: fn(&mut Parser)) {
    if !p.at_word("!") {
        return lazy(p);
    }
    if !p.at(Bang) && !p.is_ambit() {
        let message = "the `!` of a strict field needs a space before it and none after it";
        p.slip(SyntaxError::syntax(p.range(), message));
    }
    shape.strict = true;
    p.bump_as(Bang);
    types::atom(p);
}

fn deriving(p: &mut Parser) {
    let class = |p: &mut Parser| {
        if p.at(ConId) && types::ATOM_START.contains(p.peek(1)) && p.peek(1) != ConId {
            return p.skip_unsupported("deriving a class with arguments");
        }
        names::reference(p, TokenSet::of(&[ConId, QConId]), "a class name");
    };
    if !p.at(DerivingKw) {
        return;
    }
    p.node(Deriving, |p| {
        p.bump();
        if p.at(NewtypeKw) || p.at_word("stock") || p.at_word("anyclass") {
            p.unsupported("deriving strategies");
            p.tokens_as(1, Error);
        }
        if p.at(LParen) { p.comma_list(RParen, class) } else { class(p) }
    });
    if p.at(DerivingKw) || p.at_word("via") {
        p.skip_unsupported("deriving strategies");
    }
}
