//! Types, contexts and constraints.

use super::{NameRef, has_token};
use crate::SyntaxKind;

choice! {
    Type {
        Var(VarType),
        Con(ConType),
        Builtin(BuiltinType),
        App(AppType),
        Fun(FunType),
        Tuple(TupleType),
        List(ListType),
        Paren(ParenType),
    }
}

choice! {
    Constraint {
        Class(ClassConstraint),
        Name(NameConstraint),
    }
}

nodes! {
    /// The constraints before `=>`, with their parentheses but not the arrow.
    Context { constraints: Many<Constraint> }
    /// `Mult a b c`
    ClassConstraint { class: Option<NameRef>, args: Many<Type> }
    /// `g :: a -> b`, without the parentheses around it.
    NameConstraint { name: Option<NameRef>, ty: Option<Type> }

    VarType {}
    ConType {}
    /// `[]`, `(->)` or `(,)`.
    BuiltinType {}
    /// `f a b`: the head, then the arguments.
    AppType { types: Many<Type> }
    /// `a -> b -> c`: the parameters, then the result.
    FunType { types: Many<Type> }
    /// `(a, b)`, and `()`.
    TupleType { types: Many<Type> }
    ListType { element: Option<Type> }
    ParenType { inner: Option<Type> }
}

/// A type constructor that has syntax of its own.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Builtin {
    List,
    Function,
    /// With its number of components, two or more.
    Tuple(usize),
}

impl BuiltinType {
    pub fn builtin(&self) -> Builtin {
        if has_token(&self.0, SyntaxKind::LBracket) {
            return Builtin::List;
        }
        match self.0.children_with_tokens().filter(|it| it.kind() == SyntaxKind::Comma).count() {
            0 => Builtin::Function,
            commas => Builtin::Tuple(commas + 1),
        }
    }
}
