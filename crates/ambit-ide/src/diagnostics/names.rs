//! `unknown-name`: the type that the name must have, and what may have been meant.

use ambit_hir::{Code, Expr, Namespace, Node, Path, Site};
use ambit_infer::Inference;
use ambit_solver::{Name, Pred, Type};

use super::Reporter;
use crate::Diagnostic;
use crate::library;
use crate::render::prose::{code, or};
use crate::spelling::near_spellings;
use crate::typed::Typed;

const MOST_HOMES: usize = 3;

impl Reporter<'_> {
    pub(super) fn wanted(
        self,
        inference: &Inference,
        site: Site,
        ty: &Type,
        context: &[Pred],
    ) -> Diagnostic {
        let mut writer = self.writer(inference);
        let plain = writer.ty(ty);
        let required = code(writer.context(context) + &plain);
        let (Some(typed), Node::Expr(expr)) = (Typed::of(self.db, site.owner), site.node) else {
            return self.at(
                Code::UnknownName,
                site,
                format!("something of type {required} is missing"),
            );
        };
        let Expr::Unknown(path) = typed.body[expr] else {
            return self.hole(typed, expr, ty, context, &required);
        };
        let name = code(path);
        let mut error = self.at(Code::UnknownName, site, format!("{name} is not in scope"));
        if *ty != Type::Error {
            error.notes.push(format!("here it must have the type {required}"));
        }
        let locals =
            || typed.locals_around(expr).into_iter().map(|local| typed.body[local].name).collect();
        error.help.extend(self.suggestions(Namespace::Value, path, locals));
        error
    }

    pub(super) fn suggestions(
        self,
        namespace: Namespace,
        path: Path,
        locals: impl FnOnce() -> Vec<Name>,
    ) -> Vec<String> {
        if !self.may_search_scope() {
            return Vec::new();
        }
        let near = near_spellings(self.db, self.file, namespace, path, locals());
        let near = near.into_iter().map(code);
        let homes = library::homes(self.db, namespace, path.name).iter().take(MOST_HOMES).map(code);
        let [near, homes] = [or(near), or(homes)];
        let respell = (!near.is_empty()).then(|| format!("did you mean {near}?"));
        let import = (!homes.is_empty())
            .then(|| format!("{} can be imported from {homes}", code(path.name)));
        import.into_iter().chain(respell).collect()
    }
}
