//! What the rest of the crate needs from the lowering of bodies.

use crate::{Binding, Body, Db, Lowering, Namespace, Path};

pub(crate) fn record_body(cx: &mut Lowering<'_>, binding: Binding) {
    crate::body::lower(cx, binding);
}

pub(crate) fn body_of(db: &dyn Db, binding: Binding) -> Option<(&Body, &[(Namespace, Path)])> {
    let body = crate::body(db, binding);
    Some((body, &body.imported))
}
