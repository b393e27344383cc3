//! The declarations of a module by sort, and what its methods and `overload` blocks define.

use ambit_solver::Name;
use rustc_hash::FxHashMap;

use crate::outline::{Item, Shape, item_positions, items, members};
use crate::{
    Binding, BindingKind, Db, DefaultDecl, File, InstanceDecl, Mark, Node, Overloaded, Owner,
    Signature, SignatureKind, Site, TypeDecl, TypeSort, Value, definitions, scope,
};

/// Every owner of the module in source order, each class or instance before its members.
pub(crate) fn all_owners(db: &dyn Db, file: File) -> impl Iterator<Item = Owner> {
    let lazy = crate::is_library(db, file);
    items(db, file).iter().flat_map(move |item| {
        let inner = match item.owner {
            Some(parent @ (Owner::Type(_) | Owner::Instance(_))) if lazy => members(db, parent),
            _ => &item.members,
        };
        item.owner.into_iter().chain(inner.iter().filter_map(|member| member.owner))
    })
}

/// A query that lists the owners of one sort.
macro_rules! listing {
    ($(#[$doc:meta])* $name:ident, $variant:ident, $input:ident, $owners:ident) => {
        $(#[$doc])*
        #[salsa::tracked(returns(deref))]
        pub fn $name(db: &dyn Db, file: File) -> Vec<$input> {
            let select = |owner| if let Owner::$variant(it) = owner { Some(it) } else { None };
            $owners(db, file).filter_map(select).collect()
        }
    };
}

fn top_level(db: &dyn Db, file: File) -> impl Iterator<Item = Owner> {
    items(db, file).iter().filter_map(|item| item.owner)
}

listing! {
    /// All bindings in source order, methods and `overload` definitions too.
    bindings, Binding, Binding, all_owners
}
listing! {
    /// All signatures but those of a class's methods, which are part of its definition.
    signatures, Signature, Signature, all_owners
}
listing!(type_decls, Type, TypeDecl, top_level);
listing!(instance_decls, Instance, InstanceDecl, top_level);
listing!(default_decls, Default, DefaultDecl, top_level);

/// A run of a file's bindings. A check that reads every body has a query for each batch: an edit to
/// a body then runs one again, and salsa has few others to verify.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Batch(usize);

impl Batch {
    const SIZE: usize = 128;

    pub fn all(db: &dyn Db, file: File) -> impl Iterator<Item = Batch> + use<> {
        (0..bindings(db, file).len().div_ceil(Self::SIZE)).map(Batch)
    }

    pub fn bindings(self, db: &dyn Db, file: File) -> &[Binding] {
        bindings(db, file).chunks(Self::SIZE).nth(self.0).unwrap_or_default()
    }
}

fn bindings_among(items: &[Item]) -> impl Iterator<Item = Binding> {
    items.iter().filter_map(|item| match item.owner {
        Some(Owner::Binding(binding)) => Some(binding),
        _ => None,
    })
}

#[salsa::tracked(returns(deref))]
pub fn instance_methods(db: &dyn Db, instance: InstanceDecl) -> Vec<Binding> {
    bindings_among(members(db, Owner::Instance(instance))).collect()
}

#[salsa::tracked(returns(deref))]
pub fn default_methods(db: &dyn Db, class: TypeDecl) -> Vec<Binding> {
    bindings_among(members(db, Owner::Type(class))).collect()
}

/// None if the name in the instance's head is no class, which has been reported.
#[salsa::tracked(returns(copy))]
pub fn instance_class(db: &dyn Db, instance: InstanceDecl) -> Option<TypeDecl> {
    let file = instance.file(db);
    let position = *item_positions(db, file).get(&Owner::Instance(instance))?;
    let Shape::Instance(class) = items(db, file)[position].shape else { return None };
    scope(db, file).class(db, class?)
}

/// The class and method that a binding in a class or instance defines. None if there is no such
/// method, which has been reported.
pub fn method_of(db: &dyn Db, binding: Binding) -> Option<(TypeDecl, Name)> {
    let class = match binding.kind(db) {
        BindingKind::DefaultMethod(class) => class,
        BindingKind::InstanceMethod(instance) => instance_class(db, instance)?,
        _ => return None,
    };
    let &(name, _) = binding.names(db).first()?;
    class.has_method(db, name).then_some((class, name))
}

impl TypeDecl {
    pub(crate) fn has_method(self, db: &dyn Db, name: Name) -> bool {
        self.sort(db) == TypeSort::Class && self.shape(db).selectors.contains(&name)
    }
}

/// The names that the module assumes or closes, without the imported ones that it adds to.
#[salsa::tracked(returns(deref))]
pub fn overloaded_names(db: &dyn Db, file: File) -> Vec<Overloaded> {
    let is_own = |overloaded: &Overloaded| {
        definitions(db, file).value(overloaded.name(db)) == Some(Value::Overloaded(*overloaded))
    };
    file.contents(db).overloaded(db).iter().copied().filter(is_own).collect()
}

/// The name that an `overload` block defines: the module's own, or an imported assumed one.
#[salsa::tracked(returns(copy))]
pub fn definition_of(db: &dyn Db, binding: Binding) -> Option<Overloaded> {
    if binding.kind(db) != BindingKind::Overload {
        return None;
    }
    scope(db, binding.file(db)).overloaded(binding.names(db).first()?.0)
}

#[salsa::tracked]
pub(crate) fn definitions_by_name(db: &dyn Db, file: File) -> FxHashMap<Overloaded, Vec<Binding>> {
    let mut by_name: FxHashMap<_, Vec<_>> = FxHashMap::default();
    let blocks = items(db, file).iter().filter(|item| item.shape == Shape::Overload);
    for member in blocks.flat_map(|block| &block.members) {
        if let (&Shape::Function(name), Some(Owner::Binding(it))) = (&member.shape, member.owner)
            && let Some(overloaded) = scope(db, file).overloaded(name)
        {
            by_name.entry(overloaded).or_default().push(it);
        }
    }
    by_name
}

/// The definitions that this one module gives to a name, in source order.
#[salsa::tracked(returns(deref))]
pub fn definitions_in(db: &dyn Db, file: File, name: Overloaded) -> Vec<Binding> {
    definitions_by_name(db, file).get(&name).cloned().unwrap_or_default()
}

/// What the name that a binding's equations start with stands for.
pub(crate) fn root_value(db: &dyn Db, binding: Binding, name: Name) -> Option<Value> {
    match binding.kind(db) {
        BindingKind::Overload => definition_of(db, binding).map(Value::Overloaded),
        BindingKind::DefaultMethod(_) | BindingKind::InstanceMethod(_) => {
            method_of(db, binding).map(|(class, name)| Value::Method(class, name))
        }
        _ => Some(Value::Variable(binding, name)),
    }
}

impl Signature {
    /// Its names are the first things that lowering marks.
    pub(crate) fn name_site(self, db: &dyn Db, name: Name) -> Site {
        let position = self.names(db).iter().position(|&signed| signed == name);
        let node = position.map_or(Node::Head, |position| Node::Mark(Mark(position as u32)));
        Site::new(Owner::Signature(self), node)
    }

    /// What one of its names stands for.
    pub fn subject(self, db: &dyn Db, name: Name) -> Option<Value> {
        let scope = scope(db, self.file(db));
        match self.kind(db) {
            SignatureKind::Value => scope.own().value(name),
            SignatureKind::Assume | SignatureKind::Overload => {
                scope.overloaded(name).map(Value::Overloaded)
            }
            SignatureKind::InstanceMethod(instance) => {
                let class = instance_class(db, instance)?;
                class.has_method(db, name).then_some(Value::Method(class, name))
            }
        }
    }
}
