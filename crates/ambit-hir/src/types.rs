//! Types as they are written, with their names resolved.

use ambit_solver::Name;

use crate::{Mark, Overloaded, TypeDecl};

/// Parentheses are gone.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeExpr {
    pub mark: Mark,
    pub kind: TypeKind,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TypeKind {
    Var(Name),
    /// A data type or synonym. A class in this place has been reported, and is `Error`.
    Named(TypeDecl),
    /// `[]`
    ListCon,
    /// `()`, `(,)`, `(,,)`, by the number of components.
    TupleCon(u32),
    /// `(->)`
    ArrowCon,
    App(Box<TypeExpr>, Vec<TypeExpr>),
    /// `a -> b -> c`: two types or more.
    Function(Vec<TypeExpr>),
    List(Box<TypeExpr>),
    Tuple(Vec<TypeExpr>),
    /// Missing or unknown, and already reported.
    Error,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Constraint {
    pub mark: Mark,
    pub kind: ConstraintKind,
}

impl Constraint {
    pub fn class(&self) -> Option<TypeDecl> {
        if let ConstraintKind::Class(class, _) = self.kind { Some(class) } else { None }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ConstraintKind {
    Class(TypeDecl, Vec<TypeExpr>),
    /// `(g :: a -> b)`
    Name(Overloaded, TypeExpr),
    /// Malformed or unknown, and already reported.
    Error,
}

/// `context => ty`
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct QualifiedType {
    pub mark: Mark,
    pub context: Vec<Constraint>,
    pub ty: TypeExpr,
}
