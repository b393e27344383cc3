//! Places in a program, without offsets. Moving code changes no site; a source map gives its range.

use crate::{
    Binding, DefaultDecl, ExprId, File, InstanceDecl, LocalId, PatId, Signature, TypeDecl,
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
}

/// What is lowered as one piece, with one source map.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Owner {
    Binding(Binding),
    Signature(Signature),
    Type(TypeDecl),
    Instance(InstanceDecl),
    Default(DefaultDecl),
    /// The module header, the imports and the fixity declarations.
    Module(File),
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
