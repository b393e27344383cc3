//! The module header, exports and imports.

use super::{
    TOP_LEVEL,
    names::{self, ANY_NAME},
};
use crate::{
    SyntaxKind::{self, *},
    parser::Parser,
    token_set::{SYMBOLS, TokenSet},
};

/// `module M (exports) where`, which takes all the tokens.
pub(crate) fn header(p: &mut Parser) {
    p.node(ModuleHeader, |p| {
        p.bump();
        p.awaiting(TokenSet::of(&[WhereKw]), |p| {
            module_name(p);
            if p.at(LParen) {
                p.node(ExportList, |p| entity_list(p, export));
            }
        });
        p.expect(WhereKw, "`where`");
        while !p.at(End) {
            p.bump();
        }
    });
}

/// A module body in braces, which takes all the tokens.
pub(crate) fn explicit_body(p: &mut Parser) {
    p.block(&TOP_LEVEL);
    if !p.at(End) {
        p.node(Error, |p| {
            p.error("nothing may follow the `}` that closes the module");
            while !p.at(End) {
                p.bump();
            }
        });
    }
}

fn module_name(p: &mut Parser) {
    match p.current() {
        ConId | QConId => p.leaf(ModuleName),
        _ => p.expected("a capitalised module name"),
    }
}

/// A list in which a comma may trail.
fn entity_list(p: &mut Parser, item: fn(&mut Parser)) {
    let only_comma = (p.peek(1), p.peek(2)) == (Comma, RParen);
    p.comma_list(RParen, |p| {
        if !p.at(RParen) && !only_comma {
            item(p);
        }
    });
}

fn export(p: &mut Parser) {
    if p.at(ModuleKw) {
        p.node(ModuleExport, |p| {
            p.bump();
            module_name(p);
        });
    } else {
        entity(p, names::take);
    }
}

fn entity(p: &mut Parser, take: fn(&mut Parser, usize, SyntaxKind)) {
    let name = |p: &mut Parser| match names::name_length(p, ANY_NAME) {
        Some(length) => take(p, length, NameRef),
        None if p.at_any(SYMBOLS) => {
            p.error(format!("an operator needs parentheses here: `({})`", p.peek_text(0)));
        }
        None => p.expected("a name"),
    };
    if p.at(TypeKw) {
        return p.skip_unsupported("`type` in export and import lists (`ExplicitNamespaces`)");
    }
    if p.at_word("pattern") && p.peek(1) == ConId {
        return p.skip_unsupported("pattern synonyms");
    }
    p.node(Entity, |p| {
        let may_have_members = names::name_length(p, names::CONSTRUCTOR).is_some();
        name(p);
        if may_have_members && p.at(LParen) {
            p.node(MemberList, |p| match p.peek(1) {
                DotDot => p.bracketed(RParen, TokenSet::EMPTY, Parser::bump),
                _ => p.comma_list(RParen, name),
            });
        }
    });
}

/// What follows `import`.
pub(super) fn import(p: &mut Parser) {
    if p.at_word("safe") {
        p.unsupported("`safe` imports");
        p.tokens_as(1, Error);
    }
    p.eat_word("qualified", QualifiedKw);
    if p.at(StringLit) {
        p.unsupported("package names in imports (`PackageImports`)");
        p.tokens_as(1, Error);
    }
    module_name(p);
    if p.at_word("qualified") {
        p.unsupported("`qualified` after the module name (`ImportQualifiedPost`)");
        p.bump_as(QualifiedKw);
    }
    if p.eat_word("as", AsKw) {
        module_name(p);
    }
    let hiding = p.eat_word("hiding", HidingKw);
    if p.at(LParen) {
        p.node(ImportList, |p| entity_list(p, |p| entity(p, names::take_unqualified)));
    } else if hiding {
        p.expected("`(` and the names to hide");
    }
}
