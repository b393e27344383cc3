//! Declarations that start with a keyword, and blocks of declarations.

use super::{
    bindings, data, module,
    names::{self, ANY_NAME, VARIABLE},
    types,
};
use crate::{
    SyntaxKind::{self, *},
    literal,
    parser::{Block, Parser},
    token_set::{ATOM_PATTERN_START, DECL_START, TokenSet},
};

pub(crate) const TOP_LEVEL: Block = Block {
    item_name: "a declaration",
    item_start: DECL_START.with(&[DerivingKw]),
    item: top_level,
    followers: TokenSet::EMPTY,
};

const LOCAL: Block = Block {
    item_name: "a declaration",
    item_start: DECL_START,
    item: local,
    followers: TokenSet::of(&[WhereKw]),
};

/// The block after `let`, `where` or `overload`. Gives the number of its declarations.
pub(super) fn block(p: &mut Parser) -> usize {
    let start = p.mark();
    let count = p.block(&LOCAL);
    p.finish(start, Decls);
    count
}

fn top_level(p: &mut Parser) {
    let start = p.mark();
    let keyword = ambit_keyword(p).unwrap_or(p.current());
    let kind = match keyword {
        DerivingKw => {
            p.unsupported("standalone `deriving` declarations");
            p.bump();
            // The instance is kept, so that its uses are not errors too.
            if p.at(InstanceKw) { after_keyword(p, InstanceKw) } else { Error }
        }
        ModuleKw => {
            p.error("the module header must come first, and only once");
            p.skip();
            return p.finish(start, Error);
        }
        InfixKw | InfixlKw | InfixrKw => fixity(p),
        ImportKw | DataKw | NewtypeKw | TypeKw | ClassKw | InstanceKw | DefaultKw | ForeignKw
        | OverloadKw | AssumeKw => after_keyword(p, keyword),
        _ => bindings::binding_or_signature(p),
    };
    p.skip_unexpected();
    p.finish(start, kind);
}

fn after_keyword(p: &mut Parser, keyword: SyntaxKind) -> SyntaxKind {
    if keyword == ForeignKw {
        p.unsupported("`foreign` declarations");
    }
    p.bump_as(keyword);
    let (kind, rest): (_, fn(&mut Parser)) = match keyword {
        DefaultKw => return default(p),
        ImportKw => (ImportDecl, module::import),
        DataKw => (DataDecl, data::data),
        NewtypeKw => (DataDecl, data::newtype),
        TypeKw => (TypeDecl, data::synonym),
        ClassKw => (ClassDecl, class),
        InstanceKw => (InstanceDecl, instance),
        ForeignKw => (ForeignDecl, foreign),
        OverloadKw => (OverloadDecl, overload),
        _ => (AssumeDecl, bindings::signature),
    };
    rest(p);
    kind
}

/// `overload` and `assume` are keywords only where they start a declaration of another name.
fn ambit_keyword(p: &Parser) -> Option<SyntaxKind> {
    if !p.at(VarId) || !p.is_ambit() {
        return None;
    }
    let keyword = match p.peek_text(0) {
        "overload" => OverloadKw,
        "assume" => AssumeKw,
        _ => return None,
    };
    ATOM_PATTERN_START.with(&[LBrace, End]).contains(p.peek(1)).then_some(keyword)
}

fn local(p: &mut Parser) {
    let start = p.mark();
    let kind = match ambit_keyword(p).unwrap_or(p.current()) {
        InfixKw | InfixlKw | InfixrKw => fixity(p),
        TypeKw | DataKw | NewtypeKw if p.at_outer_level() => {
            return p.skip_unsupported("associated types (`TypeFamilies`)");
        }
        DefaultKw if p.at_outer_level() => {
            return p.skip_unsupported("default signatures (`DefaultSignatures`)");
        }
        keyword if keyword.is_keyword() => {
            p.error(format!("`{}` declarations belong at the top level", p.peek_text(0)));
            p.skip();
            Error
        }
        _ => bindings::binding_or_signature(p),
    };
    if !p.at(WhereKw) {
        p.skip_unexpected();
    }
    p.finish(start, kind);
}

fn fixity(p: &mut Parser) -> SyntaxKind {
    p.bump();
    if p.at(IntLit) && literal::precedence(p.peek_text(0)).is_none() {
        p.error("a precedence must be between 0 and 9");
    }
    p.eat(IntLit);
    p.separated(Comma, |p| match names::operator_length(p, ANY_NAME) {
        Some(length) => names::take_unqualified(p, length, Operator),
        None => p.expected("an operator, or a name in backticks"),
    });
    FixityDecl
}

fn class(p: &mut Parser) {
    p.awaiting(TokenSet::of(&[WhereKw]), |p| {
        types::optional_context(p);
        data::declared_head(p, "a capitalised class name");
        if p.eat(Pipe) {
            p.separated(Comma, |p| p.node(FunDep, dependency));
        }
    });
    members(p);
}

fn dependency(p: &mut Parser) {
    let variables = |p: &mut Parser| {
        while p.at(VarId) {
            p.leaf(VarType);
        }
    };
    variables(p);
    if p.expect(Arrow, "`->`") {
        variables(p);
    }
}

fn instance(p: &mut Parser) {
    p.awaiting(TokenSet::of(&[WhereKw]), |p| {
        types::reject_forall(p);
        types::optional_context(p);
        types::instance_head(p);
    });
    members(p);
}

/// The `where` block of a class or an instance, if there is one.
fn members(p: &mut Parser) {
    if p.at(End) || p.at(Semicolon) || p.at(RBrace) {
        return;
    }
    if p.at_line_start() && p.at_any(DECL_START) {
        p.expected("`where`");
    } else if !p.expect(WhereKw, "`where`") {
        return;
    }
    block(p);
}

fn default(p: &mut Parser) -> SyntaxKind {
    if !p.at(LParen) {
        p.expected("`(`");
        return DefaultDecl;
    }
    // Only the parentheses of `default (T1, T2)` end the declaration.
    let outside = p.scan().filter(|token| token.depth == 0).nth(2);
    let on_name = matches!(p.peek(1), VarId | QVarId) && p.peek(2) == DoubleColon;
    if outside.is_none() && !on_name {
        p.comma_list(RParen, types::ty);
        return DefaultDecl;
    }
    if !p.is_ambit() {
        p.error("default clauses for a class exist in `.amb` files only");
    }
    p.bracketed(RParen, TokenSet::EMPTY, types::constraint);
    types::arguments(p);
    DefaultClause
}

fn overload(p: &mut Parser) {
    if block(p) == 0 {
        p.expected("a definition");
    }
}

/// Keeps the name and the type of an import, so that its uses are not errors too.
fn foreign(p: &mut Parser) {
    if p.eat(ImportKw) {
        let at_signature = |p: &Parser| {
            names::name_length(p, VARIABLE).is_some_and(|length| p.peek(length) == DoubleColon)
        };
        while (p.at(VarId) || p.at(StringLit)) && !at_signature(p) {
            p.bump();
        }
        bindings::signature(p);
    }
}
