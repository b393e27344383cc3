//! Type signatures and annotations, as schemes.

use ambit_hir::{Db, Owner, Problem, QualifiedType, Signature, signature};
use ambit_solver::Scheme;

use super::lower::Lowering;

/// Checks kinds and expands synonyms. A faulty part is `Type::Error`.
pub(crate) fn lower_annotation(
    db: &dyn Db,
    owner: Owner,
    written: &QualifiedType,
    problems: &mut Vec<Problem>,
) -> Scheme {
    let mut lowering = Lowering::new(db, owner);
    let scheme = lowering.scheme(written);
    problems.append(&mut lowering.problems);
    scheme
}

pub(crate) fn signature_scheme(db: &dyn Db, id: Signature) -> &Scheme {
    &checked_signature(db, id).0
}

#[salsa::tracked]
pub(super) fn checked_signature(db: &dyn Db, id: Signature) -> (Scheme, Vec<Problem>) {
    let mut problems = Vec::new();
    let scheme = lower_annotation(db, Owner::Signature(id), signature(db, id), &mut problems);
    (scheme, problems)
}
