//! Tables of unqualified names, and the table of those that a module declares.

use std::sync::Arc;

use ambit_solver::Name;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::outline::{Item, Shape, items};
use crate::{Db, Entity, File, Namespace, Owner, TypeDecl, Value};

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Names {
    pub(super) entities: FxHashMap<(Namespace, Name), Entity>,
    /// Names that a fault, already reported, may have kept out of the table.
    pub(super) excused: FxHashSet<Name>,
    /// Any name may have been kept out.
    pub(super) incomplete: bool,
}

impl Names {
    pub fn get(&self, namespace: Namespace, name: Name) -> Option<Entity> {
        self.entities.get(&(namespace, name)).copied()
    }

    pub fn value(&self, name: Name) -> Option<Value> {
        self.get(Namespace::Value, name)?.as_value()
    }

    pub fn ty(&self, name: Name) -> Option<TypeDecl> {
        self.get(Namespace::Type, name)?.as_type()
    }

    /// In no particular order.
    pub fn iter(&self) -> impl Iterator<Item = (Name, Entity)> {
        self.entities.iter().map(|(&(_, name), &entity)| (name, entity))
    }

    pub(crate) fn excuses(&self, name: Name) -> bool {
        self.incomplete || self.excused.contains(&name)
    }

    /// Returns what the name stands for now: a name keeps its first meaning.
    pub(super) fn add(&mut self, name: Name, entity: Entity) -> Entity {
        *self.entities.entry((entity.namespace(), name)).or_insert(entity)
    }
}

/// The module's own names, with every name that it overloads taken to be its own.
#[salsa::tracked]
pub(crate) fn declared_names(db: &dyn Db, file: File) -> Arc<Names> {
    let items = items(db, file);
    let mut names = Names::default();
    names.entities.reserve(items.len() / 2);
    // An overloaded name comes first: it has many definitions, and a stray equation has one.
    for &overloaded in file.contents(db).overloaded(db) {
        names.add(overloaded.name(db), Entity::Value(Value::Overloaded(overloaded)));
    }
    for item in items {
        match &item.shape {
            Shape::Junk(skipped) => names.excused.extend(skipped),
            Shape::Type(shape) => names.excused.extend(&shape.skipped),
            _ => {}
        }
        item.visit_declared(&mut |name, entity| _ = names.add(name, entity));
    }
    Arc::new(names)
}

impl Item {
    /// Visits what a top-level item brings into scope, apart from overloaded names.
    pub(crate) fn visit_declared(&self, visit: &mut impl FnMut(Name, Entity)) {
        match (&self.shape, self.owner) {
            (Shape::Type(shape), Some(Owner::Type(decl))) => {
                visit(shape.name, Entity::Type(decl));
                shape.members(decl).for_each(|(name, value)| visit(name, Entity::Value(value)));
            }
            (Shape::Signature(_), _) => self.members.iter().for_each(|it| it.visit_declared(visit)),
            (_, Some(Owner::Binding(binding))) => {
                for &name in self.names() {
                    visit(name, Entity::Value(Value::Variable(binding, name)));
                }
            }
            _ => {}
        }
    }
}
