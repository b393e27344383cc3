//! Pragmas about a binding, such as `INLINE`. They have no effect here, but GHC rejects a file in
//! which one names no binding, so a Haskell file gets the same verdict.

use rowan::{Direction, GreenNode, ast::AstNode};
use rustc_hash::{FxHashMap, FxHashSet};
use text_size::{TextRange, TextSize};

use super::arguments;
use crate::ast::{self, Ident};
use crate::{SyntaxError, SyntaxKind, SyntaxNode, SyntaxToken};

const INLINING: &[&str] = &["INLINE", "NOINLINE", "NOTINLINE", "INLINABLE", "INLINEABLE"];
const SPECIALISING: &[&str] = &["SPECIALISE", "SPECIALIZE"];

/// Only for a file with no other syntax error, where no binding can be half typed.
pub(crate) fn faults(text: &str, file: &GreenNode) -> Vec<SyntaxError> {
    let root = SyntaxNode::new_root(file.clone());
    let mut bound = FxHashMap::default();
    let mut errors = Vec::new();
    // This runs after every edit, and one rare character is found far faster than three common ones.
    let opening = "{-#";
    let hashes = text.match_indices('#').filter(|(hash, _)| text[..=*hash].ends_with(opening));
    for at in hashes.map(|(hash, _)| hash + 1 - opening.len()) {
        let start = TextSize::of(&text[..at]);
        let element = root.covering_element(TextRange::at(start, TextSize::of(opening)));
        let Some(pragma) = element.into_token().filter(|it| it.kind() == SyntaxKind::Pragma) else {
            continue;
        };
        let range = pragma.text_range();
        if let Some(name) = inlined_name(pragma.text()) {
            let scope = holder(text, &pragma).unwrap_or_else(|| root.clone());
            if !bound.entry(scope).or_insert_with_key(bound_names).contains(name) {
                let message = format!("this pragma is about `{name}`, which has no equation here");
                errors.push(SyntaxError::syntax(range, message));
            }
        } else if matches!(arguments(pragma.text(), SPECIALISING)[..], [(_, "instance"), ..])
            && holder(text, &pragma).is_none_or(|it| it.kind() != SyntaxKind::InstanceDecl)
        {
            errors.push(SyntaxError::syntax(range, "this pragma belongs inside an instance"));
        }
    }
    errors
}

/// The class or instance that the pragma is in. At the end of one it is trivia, and so outside
/// the node; then its indentation tells.
fn holder(text: &str, pragma: &SyntaxToken) -> Option<SyntaxNode> {
    let has_members =
        |node: &SyntaxNode| matches!(node.kind(), SyntaxKind::ClassDecl | SyntaxKind::InstanceDecl);
    let column = |range: TextRange| {
        text[..usize::from(range.start())].chars().rev().take_while(|&c| c != '\n').count()
    };
    pragma.parent_ancestors().find(has_members).or_else(|| {
        let before = pragma.siblings_with_tokens(Direction::Prev).find_map(|it| it.into_node())?;
        let indented = column(pragma.text_range()) > column(before.text_range());
        (has_members(&before) && indented).then_some(before)
    })
}

/// The plain identifier that ends an inlining pragma, after any phase such as `[1]`.
fn inlined_name(pragma: &str) -> Option<&str> {
    let &(_, name) = arguments(pragma, INLINING).last()?;
    crate::is_identifier(name).then_some(name)
}

/// The names of all equations and pattern bindings, at any depth.
fn bound_names(root: &SyntaxNode) -> FxHashSet<String> {
    let mut names = FxHashSet::default();
    for decl in root.descendants().filter_map(ast::Decl::cast) {
        match decl {
            ast::Decl::Fun(it) => names.extend(it.name().map(|name| name.text().to_owned())),
            ast::Decl::Pat(it) => {
                let parts =
                    it.pat().into_iter().flat_map(|pat| pat.syntax().descendants_with_tokens());
                let variables = parts
                    .filter_map(|it| it.into_token())
                    .filter(|it| it.kind() == SyntaxKind::VarId);
                names.extend(variables.map(|it| it.text().to_owned()));
            }
            _ => {}
        }
    }
    names
}
