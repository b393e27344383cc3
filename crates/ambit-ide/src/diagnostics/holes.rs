//! `typed-hole`: the type of a `_`, and the values in scope that could stand there.

use ambit_hir::{Code, Entity, ExprId, Node};
use ambit_infer::ModuleTheory;
use ambit_solver::{Pred, Type};

use super::Reporter;
use crate::Diagnostic;
use crate::fit::Hole;
use crate::render::prose::code;
use crate::typed::Typed;

const MOST_FITS: usize = 6;

impl Reporter<'_> {
    pub(super) fn hole(
        self,
        typed: Typed<'_>,
        expr: ExprId,
        ty: &Type,
        context: &[Pred],
        required: &str,
    ) -> Diagnostic {
        let site = typed.site(Node::Expr(expr));
        let mut error =
            self.at(Code::TypedHole, site, format!("this hole has the type {required}"));
        if !self.may_search_scope() {
            return error;
        }
        let theory = ModuleTheory::new(self.db, self.file);
        let hole = Hole::new(&theory, typed, ty, context);

        let mut writer = self.writer(typed.inference);
        let (mut fits, mut others) = (Vec::new(), Vec::new());
        for local in typed.locals_around(expr) {
            let Some(scheme) = typed.scheme_of(local) else { continue };
            let list = if hole.takes(&scheme) { &mut fits } else { &mut others };
            if list.len() < MOST_FITS {
                let name = typed.body[local].name.prefix_form();
                list.push(code(format!("{name} :: {}", writer.local_scheme(&scheme))));
            }
        }
        // Everything fits a bare variable, so a list of it all would say nothing.
        if !matches!(ty, Type::Var(_) | Type::Error) {
            for (value, scheme) in
                hole.globals(self.db, self.file, typed).into_iter().take(MOST_FITS - fits.len())
            {
                let mut writer = writer.fresh();
                let name = writer.entity(Entity::Value(value));
                fits.push(code(format!("{name} :: {}", writer.scheme(&scheme))));
            }
        }
        error.notes.extend(fits.into_iter().map(|fit| format!("{fit} fits")));
        if !others.is_empty() {
            error.notes.push(format!("also in scope: {}", others.join(", ")));
        }
        error
    }
}
