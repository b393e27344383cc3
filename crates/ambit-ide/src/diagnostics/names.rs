//! `unknown-name`: the type that the name must have, and what may have been meant.

use ambit_hir::{Code, Expr, Namespace, Node, Path, Site};
use ambit_hir::{Entity, Value, is_library, scope};
use ambit_infer::Inference;
use ambit_solver::{Name, Pred, Type};

use super::Reporter;
use crate::Diagnostic;
use crate::library;
use crate::render::prose::{self, code, or};
use crate::spelling::{distance, near_spellings};
use crate::typed::Typed;

const MOST_HOMES: usize = 3;
const MOST_CONSTRUCTORS: usize = 4;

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
        let mut near = near_spellings(self.db, self.file, namespace, path, locals());
        let homes = library::homes(self.db, namespace, path.name);
        // A name that the library has is hardly a slip for another of its names.
        near.retain(|&other| {
            let meaning = scope(self.db, self.file).lookup(namespace, other).found();
            let home = meaning.and_then(|entity| entity.file(self.db));
            homes.is_empty()
                || distance(path, other) == Some(0)
                || !home.is_some_and(|it| is_library(self.db, it))
        });
        let (near, homes) =
            (or(near.iter().map(code)), or(homes.iter().take(MOST_HOMES).map(code)));
        let respell = (!near.is_empty()).then(|| format!("did you mean {near}?"));
        let import = (!homes.is_empty())
            .then(|| format!("{} can be imported from {homes}", code(path.name)));
        self.other_namespace(namespace, path).into_iter().chain(import).chain(respell).collect()
    }

    /// A type that stands for its constructor, or the reverse.
    fn other_namespace(self, namespace: Namespace, path: Path) -> Option<String> {
        let (db, scope, name) = (self.db, scope(self.db, self.file), code(path));
        if namespace == Namespace::Type {
            let data = scope.value(path).found()?.parent()?;
            return Some(format!("{name} is a constructor; its type is {}", code(data.name(db))));
        }
        let decl = scope.ty(path).found().filter(|_| namespace == Namespace::Value)?;
        let is_usable = |&value: &Value| {
            matches!(value, Value::Constructor(_))
                && scope.spell(db, Entity::Value(value)).is_some()
        };
        let constructors = decl.members(db).into_iter().filter(|(_, value)| is_usable(value));
        let constructors: Vec<_> = constructors.map(|(name, _)| code(name)).collect();
        // The constructor of that name may only be waiting for its import.
        (!constructors.is_empty()).then(|| {
            let constructors = prose::some_of(constructors, MOST_CONSTRUCTORS);
            format!("{name} is a type; its values are made with {constructors}")
        })
    }
}
