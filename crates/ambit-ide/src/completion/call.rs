//! The applications that the cursor is in, read from the syntax.

use ambit_syntax::ast::{AnyName, AstNode};
use ambit_syntax::{SyntaxKind, SyntaxNode, SyntaxToken};

use crate::TextSize;

pub(super) struct Call {
    /// The name of the function, constructor or operator.
    pub(super) function: SyntaxNode,
    /// The position of the argument that is being typed, from 0.
    pub(super) argument: usize,
}

/// Innermost first. `token` is the one at the cursor, or the last before it.
pub(super) fn calls_around(token: SyntaxToken, cursor: TextSize) -> impl Iterator<Item = Call> {
    let is_boundary = |node: &SyntaxNode| node.kind() == SyntaxKind::Decls;
    let around = token.parent_ancestors().take_while(move |node| !is_boundary(node));
    around
        .filter_map(move |node| call(&node, cursor))
        .filter(|call| AnyName::can_cast(call.function.kind()))
}

fn call(node: &SyntaxNode, cursor: TextSize) -> Option<Call> {
    use SyntaxKind::*;
    let is_passed = |part: &SyntaxNode| part.text_range().end() < cursor;
    let operators = || node.children().filter(|child| child.kind() == Operator);
    match node.kind() {
        // An argument takes no arguments of its own.
        NameExpr if is_passed(node) && node.parent()?.kind() != AppExpr => {
            Some(Call { function: node.clone(), argument: 0 })
        }
        AppExpr | ConPat => {
            let function = node.first_child().filter(is_passed)?;
            Some(Call { function, argument: node.children().skip(1).filter(is_passed).count() })
        }
        InfixExpr | InfixPat | LeftSection | RightSection => {
            let last =
                operators().take_while(|operator| operator.text_range().end() <= cursor).last();
            let argument = usize::from(last.is_some());
            let is_closed = matches!(node.kind(), LeftSection | RightSection)
                && node.text_range().end() <= cursor;
            Some(Call {
                function: last.or_else(|| operators().next()).filter(|_| !is_closed)?,
                argument,
            })
        }
        _ => None,
    }
}
