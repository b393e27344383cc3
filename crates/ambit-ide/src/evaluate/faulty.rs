//! Sets aside the functions that have errors, so that the rest of a module can be evaluated.
//!
//! ```text
//! half :: Int -> Int          half :: Int -> Int
//! half 0 = 0             ->   half = error "`half` has errors"
//! half n = n `div` True
//! ```
//!
//! No code with an error ever runs: what comes of this is checked like any other module.

use ambit_solver::Name;
use ambit_syntax::ast::{self, AstNode, Ident};
use ambit_syntax::{Parse, SyntaxNode};

use crate::tokens::{token_after, token_before};
use crate::{TextEdit, TextRange, apply_edits};

/// What stands in for a faulty function calls this, which no program can have hidden.
pub(super) const FAIL: &str = "Prompt'.error";

/// An equation of a top-level function, or of a method in a class or an instance.
fn is_outermost(equation: &ast::FunDecl) -> bool {
    let is_local = |node: SyntaxNode| {
        matches!(
            ast::Decl::cast(node),
            Some(ast::Decl::Fun(_) | ast::Decl::Pat(_) | ast::Decl::Overload(_))
        )
    };
    !equation.syntax().ancestors().skip(1).any(is_local)
}

/// The name and the extent of all the equations of the function that a range lies in.
fn function_around(module: &Parse, range: TextRange) -> Option<(String, TextRange)> {
    let name_of = |node| Some(ast::FunDecl::cast(node)?.name()?.text().to_owned());
    let root = module.syntax();
    let beside = [token_before(&root, range.start()), token_after(&root, range.start())];
    let equation = (beside.into_iter().flatten())
        .flat_map(|token| token.parent_ancestors().filter_map(ast::FunDecl::cast))
        .find(is_outermost)?;
    let (node, name) = (equation.syntax(), name_of(equation.syntax().clone())?);
    let is_same = |other: &SyntaxNode| name_of(other.clone()).as_ref() == Some(&name);
    let before = std::iter::successors(node.prev_sibling(), SyntaxNode::prev_sibling);
    let after = std::iter::successors(node.next_sibling(), SyntaxNode::next_sibling);
    let others = before.take_while(is_same).chain(after.take_while(is_same));
    let extent = others.fold(node.text_range(), |all, other| all.cover(other.text_range()));
    Some((name, extent))
}

/// The module's text with a failure in place of each function that holds an error, if any does.
pub(super) fn set_aside(module: &Parse, errors: &[TextRange]) -> Option<String> {
    let mut functions: Vec<_> =
        errors.iter().filter_map(|&range| function_around(module, range)).collect();
    functions.sort_by_key(|(_, extent)| extent.start());
    functions.dedup();
    let stand_in = |(name, extent): (String, TextRange)| {
        let message = format!("`{name}` has errors").replace('\\', "\\\\");
        let name = Name::new(&name).prefix_form();
        TextEdit::replace(extent, format!("{name} = {FAIL} \"{message}\""))
    };
    let edits: Vec<_> = functions.into_iter().map(stand_in).collect();
    Some(apply_edits(module.text(), &edits)).filter(|new| new != module.text())
}
