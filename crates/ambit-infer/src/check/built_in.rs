//! The library's types and classes that the syntax itself refers to.

use ambit_hir::{Db, known_type};
use ambit_solver::{Pred, Relation, Type};

#[derive(PartialEq, Eq)]
pub(super) struct BuiltIn {
    pub(super) bool: Type,
    pub(super) char: Type,
    pub(super) string: Type,
    pub(super) io: Type,
    pub(super) eq: BuiltInClass,
    pub(super) num: BuiltInClass,
    pub(super) fractional: BuiltInClass,
    pub(super) enumerable: BuiltInClass,
    pub(super) monad: BuiltInClass,
    pub(super) monad_fail: BuiltInClass,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct BuiltInClass(Option<Relation>);

impl BuiltInClass {
    pub(super) fn of(self, ty: &Type) -> Option<Pred> {
        self.0.map(|class| Pred::new(class, [ty.clone()]))
    }
}

#[salsa::tracked]
pub(super) fn built_in(db: &dyn Db) -> BuiltIn {
    let symbol = |name| known_type(db, name).map(|decl| decl.symbol(db));
    let ty = |name| symbol(name).map_or(Type::Error, Type::named);
    let class = |name| BuiltInClass(symbol(name).map(Relation::Class));
    BuiltIn {
        bool: ty("Bool"),
        char: ty("Char"),
        string: Type::list(ty("Char")),
        io: ty("IO"),
        eq: class("Eq"),
        num: class("Num"),
        fractional: class("Fractional"),
        enumerable: class("Enum"),
        monad: class("Monad"),
        monad_fail: class("MonadFail"),
    }
}
