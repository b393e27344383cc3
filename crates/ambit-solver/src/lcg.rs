//! The least common generalisation of types (2007, section 6).

use rustc_hash::FxHashMap;

use crate::naming::name_variables;
use crate::{Leaves, Scheme, Type};

/// The most specific types of which every row is an instance, column by column, and how many
/// `Type::Bound`s they have. A row's own `Type::Bound`s are unrelated to another row's.
pub(crate) fn least_common_generalisation(rows: &[&[Type]]) -> (Vec<Type>, usize) {
    let mut variables = FxHashMap::default();
    let width = rows.iter().map(|row| row.len()).min().unwrap_or(0);
    let columns = (0..width).map(|index| rows.iter().map(|row| &row[index]).collect());
    let types = columns.map(|column| generalise(column, &mut variables)).collect();
    (types, variables.len())
}

/// The type of a name whose definitions have these types, without its constraint.
pub fn common_scheme(types: &[Type]) -> Scheme {
    let rows: Vec<&[Type]> = types.iter().map(std::slice::from_ref).collect();
    let (mut common, count) = least_common_generalisation(&rows);
    let ty = common.pop().unwrap_or(Type::Error);
    Scheme { vars: name_variables(count, &ty, &[], None), context: Vec::new(), ty }
}

/// Equal columns get the same variable, which is what keeps `a -> a` from becoming `a -> b`.
fn generalise<'a>(column: Vec<&'a Type>, variables: &mut FxHashMap<Vec<&'a Type>, u32>) -> Type {
    if !column[0].has(Leaves::BOUND) && column.iter().all(|ty| *ty == column[0]) {
        return column[0].clone();
    }
    // `[a]` and `Tree a` give `c a`, but nobody means `c a` by `[a]` and `Int -> a`.
    let functions = column.iter().filter(|ty| ty.as_function().is_some()).count();
    let halves: Option<(Vec<_>, Vec<_>)> = column
        .iter()
        .map(|ty| match ty {
            Type::App(app) => Some((&app.function, &app.argument)),
            _ => None,
        })
        .collect();
    match halves {
        Some((left, right)) if functions == 0 || functions == column.len() => {
            Type::app(generalise(left, variables), generalise(right, variables))
        }
        _ => {
            let next = variables.len() as u32;
            Type::Bound(*variables.entry(column).or_insert(next))
        }
    }
}
