//! The local variables in scope at a token. They are read from the syntax, because the place where
//! a name is about to be typed has no lowered expression yet.

use ambit_syntax::ast::{self, AnyName, AstNode};
use ambit_syntax::{SyntaxKind, SyntaxNode, SyntaxToken};

/// The names that bind them, innermost first, shadowed ones too.
pub(super) fn binders_around(token: &SyntaxToken) -> Vec<AnyName> {
    use SyntaxKind::*;
    let start = token.text_range().start();
    let mut binders = Vec::new();
    for node in token.parent_ancestors() {
        let mut statements: Vec<SyntaxNode> =
            node.children().filter(|it| ast::Stmt::can_cast(it.kind())).collect();
        let is_element = statements.first().is_some_and(|first| start < first.text_range().start());
        if !(node.kind() == ComprehensionExpr && is_element) {
            statements.retain(|statement| statement.text_range().end() <= start);
        }
        statements.iter().rev().for_each(|statement| bound_by(statement, &mut binders));
        if matches!(node.kind(), FunDecl | Alt | LambdaExpr | LetExpr | LetStmt) {
            bound_by(&node, &mut binders);
        } else if node.kind() == PatDecl {
            declared_in(&node, &mut binders);
        }
    }
    binders
}

/// The variables of the node's own block, and then those of its own patterns.
fn bound_by(node: &SyntaxNode, binders: &mut Vec<AnyName>) {
    declared_in(node, binders);
    pattern_variables(node, binders);
}

fn declared_in(node: &SyntaxNode, binders: &mut Vec<AnyName>) {
    for decl in node.children().filter_map(ast::Decls::cast).flat_map(|block| block.decls()) {
        match decl {
            ast::Decl::Fun(equation) => binders.extend(equation.name().map(AnyName::Name)),
            ast::Decl::Pat(binding) => pattern_variables(binding.syntax(), binders),
            _ => {}
        }
    }
}

fn pattern_variables(node: &SyntaxNode, binders: &mut Vec<AnyName>) {
    let patterns = node.children().filter_map(ast::Pat::cast);
    binders.extend(patterns.flat_map(|pattern| pattern.variables()).map(AnyName::Pat));
}
