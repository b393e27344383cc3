//! The syntax of one declaration, cut loose from its file. Its offsets count from its own start.

use std::sync::OnceLock;

use ambit_syntax::{GreenNode, ParseOptions, SyntaxKind, SyntaxNode, ast};

#[derive(Clone, Debug)]
pub enum Snippet {
    /// One node, or several under a `SourceFile`.
    Tree(GreenNode),
    /// A piece of the library, parsed on first use.
    Text(&'static str, OnceLock<GreenNode>),
}

impl Snippet {
    pub(super) fn text(text: &'static str) -> Snippet {
        Snippet::Text(text, OnceLock::new())
    }

    pub(crate) fn root(&self) -> SyntaxNode {
        SyntaxNode::new_root(match self {
            Snippet::Tree(green) => green.clone(),
            Snippet::Text(text, green) => green
                .get_or_init(|| ambit_syntax::parse(text, ParseOptions::default()).green().clone())
                .clone(),
        })
    }

    pub(crate) fn nodes(&self) -> Vec<SyntaxNode> {
        let root = self.root();
        if root.kind() == SyntaxKind::SourceFile { root.children().collect() } else { vec![root] }
    }

    pub(crate) fn first(&self) -> Option<SyntaxNode> {
        let root = self.root();
        if root.kind() == SyntaxKind::SourceFile { root.first_child() } else { Some(root) }
    }

    /// An instance, perhaps without its methods: most of the library's are never looked at.
    pub(crate) fn head(&self) -> Option<SyntaxNode> {
        match self {
            Snippet::Text(text, _) => {
                Snippet::text(text.split_once(" where\n").map_or(text, |(head, _)| head)).first()
            }
            Snippet::Tree(_) => self.first(),
        }
    }

    pub(crate) fn has_error(&self) -> bool {
        matches!(self, Snippet::Tree(_)) && ast::has_error(&self.root())
    }
}

/// Trees that share their nodes compare at once.
impl PartialEq for Snippet {
    fn eq(&self, other: &Snippet) -> bool {
        match (self, other) {
            (Snippet::Tree(left), Snippet::Tree(right)) => left == right,
            (Snippet::Text(left, _), Snippet::Text(right, _)) => left == right,
            _ => false,
        }
    }
}

impl Eq for Snippet {}
