//! Pragmas about a name, such as `INLINE`. They have no effect here, but GHC rejects a file in
//! which one names nothing, so a Haskell file gets the same verdict.

use std::cell::LazyCell;

use rowan::{Direction, GreenNode, ast::AstNode};
use rustc_hash::{FxHashMap, FxHashSet};
use text_size::{TextRange, TextSize};

use super::arguments;
use crate::ast::{self, Ident};
use crate::{SyntaxError, SyntaxKind, SyntaxNode, SyntaxToken};

const INLINING: &[&str] = &["INLINE", "NOINLINE", "NOTINLINE", "INLINABLE", "INLINEABLE"];
const SPECIALISING: &[&str] = &["SPECIALISE", "SPECIALIZE"];
const WARNING: &[&str] = &["DEPRECATED", "WARNING"];

/// Only for a file with no other syntax error, where no binding can be half typed. This runs after
/// every edit, so it looks inside only the declarations that hold a pragma.
pub(crate) fn faults(text: &str, file: &GreenNode) -> Vec<SyntaxError> {
    let root = SyntaxNode::new_root(file.clone());
    let top_level = LazyCell::new(|| bound_names(root.children()));
    let declared = LazyCell::new(|| root.children().flat_map(members).collect::<FxHashSet<_>>());
    let (mut inner, mut inlined) = (FxHashMap::default(), FxHashSet::default());
    let mut fault = |pragma: &SyntaxToken| {
        let holder = holder(text, pragma);
        let kind = holder.as_ref().map(SyntaxNode::kind);
        if let Some(name) = inlined_name(pragma.text()) {
            let in_members = matches!(kind, Some(SyntaxKind::ClassDecl | SyntaxKind::InstanceDecl));
            let is_inner = holder.is_some_and(|holder| {
                let names = inner.entry(holder);
                names.or_insert_with_key(|holder| bound_names(holder.descendants())).contains(name)
            });
            if !is_inner && (in_members || !top_level.contains(name)) {
                return Some(format!("this pragma is about `{name}`, which has no equation here"));
            }
            return (!is_inner && !inlined.insert(name.to_owned()))
                .then(|| format!("`{name}` already has a pragma about inlining"));
        }
        if let [(_, "instance"), ..] = arguments(pragma.text(), SPECIALISING)[..] {
            return (kind != Some(SyntaxKind::InstanceDecl))
                .then(|| "this pragma belongs inside an instance".to_owned());
        }
        let words = arguments(pragma.text(), WARNING).into_iter().map(|(_, word)| word);
        let mut names = words.take_while(|word| crate::is_identifier(word));
        let name = names.find(|&name| !top_level.contains(name) && !declared.contains(name))?;
        Some(format!("this pragma is about `{name}`, which this module does not declare"))
    };
    let error =
        |pragma: SyntaxToken| Some(SyntaxError::syntax(pragma.text_range(), fault(&pragma)?));
    pragmas(text, &root).filter_map(error).collect()
}

fn pragmas(text: &str, root: &SyntaxNode) -> impl Iterator<Item = SyntaxToken> {
    const OPENING: &str = "{-#";
    // One rare character is found far faster than three common ones.
    let hashes = text.match_indices('#').filter(|(hash, _)| text[..=*hash].ends_with(OPENING));
    hashes.filter_map(|(hash, _)| {
        let end = TextSize::of(&text[..=hash]);
        let opening = TextRange::new(end - TextSize::of(OPENING), end);
        root.covering_element(opening).into_token().filter(|it| it.kind() == SyntaxKind::Pragma)
    })
}

/// The top-level declaration that the pragma is in. At the end of one it is trivia, and so outside
/// the node; then its indentation tells.
fn holder(text: &str, pragma: &SyntaxToken) -> Option<SyntaxNode> {
    let column = |range: TextRange| {
        text[..usize::from(range.start())].chars().rev().take_while(|&c| c != '\n').count()
    };
    pragma.parent_ancestors().filter(|node| node.parent().is_some()).last().or_else(|| {
        let before = pragma.siblings_with_tokens(Direction::Prev).find_map(|it| it.into_node())?;
        (column(pragma.text_range()) > column(before.text_range())).then_some(before)
    })
}

/// The plain identifier that ends an inlining pragma, after any phase such as `[1]`.
fn inlined_name(pragma: &str) -> Option<&str> {
    let &(_, name) = arguments(pragma, INLINING).last()?;
    crate::is_identifier(name).then_some(name)
}

/// The names of the equations and pattern bindings among these nodes.
fn bound_names(nodes: impl Iterator<Item = SyntaxNode>) -> FxHashSet<String> {
    let mut names = FxHashSet::default();
    for decl in nodes.filter_map(ast::Decl::cast) {
        match decl {
            ast::Decl::Fun(it) => names.extend(it.name().map(|name| name.text().to_owned())),
            ast::Decl::Pat(it) => {
                let variables = it.pat().into_iter().flat_map(|pat| pat.variables());
                names.extend(variables.map(|it| it.text().to_owned()));
            }
            _ => {}
        }
    }
    names
}

/// The name of a type or class, with those of its constructors, fields or methods.
fn members(decl: SyntaxNode) -> impl Iterator<Item = String> {
    use SyntaxKind::{ClassDecl, DataDecl, TypeDecl};
    let decl = matches!(decl.kind(), DataDecl | TypeDecl | ClassDecl).then_some(decl);
    let names = decl.into_iter().flat_map(|decl| decl.descendants().filter_map(ast::Name::cast));
    names.map(|name| name.text().to_owned())
}
