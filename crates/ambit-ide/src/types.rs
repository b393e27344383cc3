//! Small questions about types that several features ask.

use ambit_hir::{Db, TypeDecl, is_library};
use ambit_solver::{Con, Leaves, Renumbering, Symbol, Type, Var};

/// Every kind of leaf that is not a constant of the whole program.
pub(crate) const VARIABLES: Leaves =
    Leaves::VAR.or(Leaves::BOUND).or(Leaves::RIGID).or(Leaves::SHARED);

/// What stands before each outermost arrow.
pub(crate) fn parameters(ty: &Type) -> impl Iterator<Item = &Type> {
    let arrows = std::iter::successors(ty.as_function(), |(_, rest)| rest.as_function());
    arrows.map(|(parameter, _)| parameter)
}

pub(crate) fn arity(ty: &Type) -> usize {
    parameters(ty).count()
}

pub(crate) fn mentions(ty: &Type, var: Var) -> bool {
    contains(ty, &Type::Var(var))
}

/// Whether the type has this variable or constructor in it.
pub(crate) fn contains(ty: &Type, leaf: &Type) -> bool {
    let mut found = false;
    ty.visit(VARIABLES.or(Leaves::CON), &mut |other| found |= other == leaf);
    found
}

/// The name of a declared type with no arguments, and else nothing.
pub(crate) fn plain_name(ty: &Type) -> &'static str {
    if let Type::Con(Con::Named(symbol)) = ty { symbol.name.as_str() } else { "" }
}

/// Makes a scheme's variables, or those that a solution leaves open, into variables that no table
/// has. They can then be solved for, and are printed with letters of their own.
pub(crate) fn opened(ty: &Type) -> Type {
    ty.replace(Leaves::BOUND, &mut |leaf| match leaf {
        Type::Bound(index) => Type::Var(Var(u32::MAX / 2 + index)),
        other => other.clone(),
    })
}

/// The same for any two lists that differ only in what their variables are called.
pub(crate) fn renumbered(types: &[Type]) -> Vec<Type> {
    let mut numbering = Renumbering::default();
    types.iter().map(|ty| numbering.ty(ty)).collect()
}

/// Whether the library declares this type or class.
pub(crate) fn is_from_library(db: &dyn Db, symbol: Symbol) -> bool {
    is_library(db, TypeDecl::of(symbol).file(db))
}
