//! What an editor draws over the text: colours, inlay hints and lenses.

mod hints;
mod lenses;
#[cfg(test)]
mod tests;
mod tokens;

use ambit_hir::{Db, Owner, owners};

use crate::FileRange;

/// The declarations that touch a range, in source order.
fn owners_in(db: &dyn Db, at: FileRange) -> impl Iterator<Item = Owner> {
    let all = owners(db, at.file).into_iter();
    all.filter(move |(_, range)| range.intersect(at.range).is_some()).map(|(owner, _)| owner)
}
