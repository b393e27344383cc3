//! Kinds, the types of types.
//!
//! They are represented as types, so the solver's unifier serves for both, along with its occurs
//! check, its size limit and its error type.

use ambit_solver::{Con, Leaves, Table, Type};

pub(super) type Kind = Type;

/// The kind of the types that have values.
pub(super) const STAR: Kind = Type::Con(Con::Tuple(0));

/// What a class gives once it has all its arguments.
pub(super) const CONSTRAINT: Kind = Type::Con(Con::Tuple(1));

/// `* -> ... -> *`
pub(super) fn taking(arguments: usize) -> Kind {
    Kind::functions(std::iter::repeat_n(STAR, arguments), STAR)
}

pub(super) fn parameters(mut kind: &Kind) -> Vec<Kind> {
    let mut parameters = Vec::new();
    while let Some((parameter, result)) = kind.as_function() {
        parameters.push(parameter.clone());
        kind = result;
    }
    parameters
}

/// The kind, with `*` for whatever nothing has decided.
pub(super) fn defaulted(table: &Table, kind: &Kind) -> Kind {
    table.resolve(kind).replace(Leaves::VAR, &mut |_| STAR)
}

pub(super) fn show(mut kind: &Kind) -> String {
    let mut text = String::new();
    while let Some((parameter, result)) = kind.as_function() {
        text += &match parameter.as_function() {
            Some(_) => format!("({}) -> ", show(parameter)),
            None => format!("{} -> ", show(parameter)),
        };
        kind = result;
    }
    text + if *kind == CONSTRAINT { "Constraint" } else { "*" }
}
