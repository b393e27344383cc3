//! A tidy place for new default clauses: after those that exist, or else above the declaration that
//! needs them, with its signature and comment.

use ambit_syntax::ast::{self, AstNode, Ident};
use ambit_syntax::{SyntaxKind, SyntaxNode};

use crate::fixes::edit::Source;
use crate::{TextEdit, TextRange};

pub(super) fn insert_clauses(
    source: &Source,
    user: TextRange,
    lines: &[String],
) -> Option<Vec<TextEdit>> {
    let is_clause =
        |decl: &SyntaxNode| decl.kind() == SyntaxKind::DefaultClause && !ast::has_error(decl);
    let above = first_of_binding(source.item_at(user)?).prev_sibling();
    let edit = match (source.root.children().filter(is_clause).last(), above) {
        (Some(clause), _) => source.insert_after(&clause, lines),
        (None, Some(above)) if above.kind() != SyntaxKind::ModuleHeader => {
            source.insert_declarations(&above, lines)
        }
        (None, _) => source.insert_at_top(lines)?,
    };
    Some(source.keep_layout(vec![edit]))
}

/// Goes up over the earlier equations of a function, and its signature.
fn first_of_binding(decl: SyntaxNode) -> SyntaxNode {
    let Some(name) = ast::FunDecl::cast(decl.clone()).and_then(|equation| equation.name()) else {
        return decl;
    };
    let belongs = |earlier: &SyntaxNode| match ast::Decl::cast(earlier.clone()) {
        Some(ast::Decl::Fun(equation)) => {
            equation.name().is_some_and(|own| own.text() == name.text())
        }
        Some(ast::Decl::Signature(signature)) => {
            signature.names().any(|own| own.text() == name.text())
        }
        _ => false,
    };
    std::iter::successors(decl.prev_sibling(), SyntaxNode::prev_sibling)
        .take_while(belongs)
        .last()
        .unwrap_or(decl)
}
