//! Shortening a type that is too big to read.

use ambit_solver::{Name, Symbol, Type};

/// The most constructors and variables that a message shows of one type.
pub(super) const READABLE_SIZE: u32 = 60;

/// A type that prints as `text`.
pub(super) fn verbatim(text: &str) -> Type {
    Type::named(Symbol { name: Name::new(text), id: u32::MAX })
}

/// Keeps the outer shape. Small parts stay whole, and the big ones share what is left of `budget`.
pub(super) fn elide(ty: &Type, budget: u32) -> Type {
    if ty.size() <= budget.max(1) {
        return ty.clone();
    }
    let (head, args) = ty.spine();
    if budget as usize <= args.len() {
        return verbatim("…");
    }
    let mut smallest_first: Vec<usize> = (0..args.len()).collect();
    smallest_first.sort_by_key(|&index| args[index].size());
    let mut kept = vec![Type::Error; args.len()];
    let mut left = budget - 1;
    for (done, &index) in smallest_first.iter().enumerate() {
        kept[index] = elide(args[index], left / (args.len() - done) as u32);
        left = left.saturating_sub(kept[index].size());
    }
    head.clone().apply(kept)
}
