//! A signature's own unreachable constraints, as in `(Show a, Read a) => String -> String`.

use std::borrow::Cow;

use ambit_hir::{Db, Node, Owner, Signature, Site};
use ambit_solver::{ClosureId, Leaves, Outcome, Scheme, Type};
use smallvec::SmallVec;

use crate::decls::signature_scheme;
use crate::{Finding, FindingKind, Inference, ModuleTheory};

/// Whether each constraint has variables, and the type has them all. Nearly every signature's does,
/// and then there is nothing to check.
pub(crate) fn is_plain(scheme: &Scheme) -> bool {
    if scheme.context.is_empty() {
        return true;
    }
    let mut in_type = SmallVec::<[Type; 8]>::new();
    scheme.ty.visit(Leaves::BOUND, &mut |var| in_type.push(var.clone()));
    scheme.context.iter().all(|pred| {
        let mut plain = pred.has(Leaves::BOUND);
        for arg in &pred.args {
            arg.visit(Leaves::BOUND, &mut |var| plain &= in_type.contains(var));
        }
        plain
    })
}

/// Checks a signature apart from any binding.
pub fn check_signature(db: &dyn Db, site: Site, scheme: &Scheme) -> Inference {
    if is_plain(scheme) {
        return Inference::default();
    }
    let theory = ModuleTheory::new(db, site.owner.file(db));
    let mut solver = theory.solver();
    solver.check_signature(scheme);
    let evidence = solver.finish();
    let findings = (0..)
        .zip(&evidence.closures)
        .filter(|(_, closure)| matches!(closure.outcome, Outcome::Failed(_)))
        .map(|(id, _)| FindingKind::Unsolved { closure: ClosureId(id), signature: None })
        .map(|kind| Finding { site, kind })
        .collect();
    let use_sites = vec![site; evidence.uses.len()];
    Inference { evidence, use_sites, findings, ..Inference::default() }
}

/// The type for uses of a signed binding. If the signature is at fault they raise no constraints,
/// since each would only repeat its error.
pub(crate) fn usable_scheme(db: &dyn Db, signature: Signature) -> Cow<'_, Scheme> {
    let scheme = signature_scheme(db, signature);
    if is_plain(scheme) || is_sound(db, signature) {
        return Cow::Borrowed(scheme);
    }
    Cow::Owned(Scheme { context: Vec::new(), ..scheme.clone() })
}

#[salsa::tracked(returns(copy))]
fn is_sound(db: &dyn Db, signature: Signature) -> bool {
    let scheme = signature_scheme(db, signature);
    let site = Site::new(Owner::Signature(signature), Node::Whole);
    // Definitions may be waiting for the type of whoever asks, so they cannot be consulted here.
    let module_has_definitions = crate::order::has_inferred_definitions(db, signature.file(db));
    module_has_definitions || check_signature(db, site, scheme).findings.is_empty()
}
