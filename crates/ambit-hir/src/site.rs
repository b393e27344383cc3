//! Places in a program, without offsets. Moving code changes no site; a source map gives its range.

use crate::outline::Snippet;
use crate::{
    Binding, Db, DefaultDecl, ExprId, File, InstanceDecl, LocalId, PatId, Signature, TypeDecl,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Site {
    pub owner: Owner,
    pub node: Node,
}

impl Site {
    pub fn new(owner: Owner, node: Node) -> Site {
        Site { owner, node }
    }

    pub fn head(owner: Owner) -> Site {
        Site::new(owner, Node::Head)
    }
}

/// What is lowered as one piece, with one source map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, salsa::Supertype)]
pub enum Owner {
    Binding(Binding),
    Signature(Signature),
    Type(TypeDecl),
    Instance(InstanceDecl),
    Default(DefaultDecl),
    /// The module header, the imports and the fixity declarations.
    Module(File),
}

impl Owner {
    pub fn file(self, db: &dyn Db) -> File {
        match self {
            Owner::Binding(binding) => binding.file(db),
            Owner::Signature(signature) => signature.file(db),
            Owner::Type(decl) => decl.file(db),
            Owner::Instance(instance) => instance.file(db),
            Owner::Default(default) => default.file(db),
            Owner::Module(file) => file,
        }
    }

    pub(crate) fn syntax(self, db: &dyn Db) -> Option<&Snippet> {
        Some(match self {
            Owner::Binding(binding) => binding.syntax(db),
            Owner::Signature(signature) => signature.syntax(db),
            Owner::Type(decl) => decl.syntax(db),
            Owner::Instance(instance) => instance.syntax(db),
            Owner::Default(default) => default.syntax(db),
            Owner::Module(_) => return None,
        })
    }

    /// Whether it has a syntax error, so that nothing else should be held against it.
    pub(crate) fn is_broken(self, db: &dyn Db) -> bool {
        self.syntax(db).is_some_and(Snippet::has_error)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// The owner's name, or an instance's head.
    Head,
    Whole,
    Expr(ExprId),
    Pat(PatId),
    /// The name that introduces a local variable.
    Local(LocalId),
    Mark(Mark),
}

/// Any other piece of syntax, numbered in the order in which lowering met it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Mark(pub u32);
