//! Which instances and `overload` definitions a module can see: those of all that it imports,
//! directly or not. Each class has its own queries, so a new instance disturbs no other class.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::MANY_IMPORTS;
use super::graph::{import_count, imports_that_may_see};
use crate::outline::{Shape, items};
use crate::{
    Db, File, InstanceSource, Overloaded, Owner, TypeDecl, definitions_in, is_library, scope,
    visible_modules,
};

#[salsa::tracked]
pub(crate) fn instances_by_class(
    db: &dyn Db,
    file: File,
) -> FxHashMap<TypeDecl, Vec<InstanceSource>> {
    let mut by_class: FxHashMap<_, Vec<_>> = FxHashMap::default();
    let mut add = |path, source| {
        if let Some(class) = scope(db, file).class(db, path) {
            by_class.entry(class).or_default().push(source);
        }
    };
    for item in items(db, file) {
        match (&item.shape, item.owner) {
            (Shape::Instance(Some(class)), Some(Owner::Instance(instance))) => {
                add(*class, InstanceSource::Declared(instance));
            }
            (Shape::Type(shape), Some(Owner::Type(data))) => {
                for (position, class) in (0..).zip(&shape.deriving) {
                    add(*class, InstanceSource::Derived(data, position));
                }
            }
            _ => {}
        }
    }
    by_class
}

/// The instances of a class that this one module declares or derives, in source order.
pub fn instances_in(db: &dyn Db, file: File, class: TypeDecl) -> &[InstanceSource] {
    #[salsa::tracked(returns(deref))]
    fn instances_of_class(db: &dyn Db, file: File, class: TypeDecl) -> Vec<InstanceSource> {
        select(db, file, class).to_vec()
    }

    fn select(db: &dyn Db, file: File, class: TypeDecl) -> &[InstanceSource] {
        instances_by_class(db, file).get(&class).map_or(&[], Vec::as_slice)
    }

    // The library never changes, so it needs no query to shield one class from the others.
    if is_library(db, file) { select(db, file, class) } else { instances_of_class(db, file, class) }
}

/// The visible modules that contribute to one relation. A module that adds nothing to what one of
/// its imports sees shares that import's value, so a long chain of modules costs no more than its
/// length.
#[derive(Debug, PartialEq, Eq)]
struct Contributors {
    home: File,
    modules: Vec<File>,
    members: FxHashSet<File>,
    /// The import's home that sees the most of them, and those that it does not see.
    base: Option<(File, Vec<File>)>,
}

impl Contributors {
    fn new(
        home: File,
        modules: impl Iterator<Item = File>,
        base: Option<&Contributors>,
    ) -> Arc<Contributors> {
        let mut members = FxHashSet::default();
        let modules: Vec<File> = modules.filter(|&module| members.insert(module)).collect();
        let base = base.map(|base| {
            (base.home, modules.iter().copied().filter(|it| !base.members.contains(it)).collect())
        });
        Arc::new(Contributors { home, modules, members, base })
    }

    fn merge(file: File, contributes: bool, imported: &[&Arc<Contributors>]) -> Arc<Contributors> {
        let all = || imported.iter().flat_map(|it| &it.modules).copied();
        let covers_the_rest = |largest: &Arc<Contributors>| {
            let mut others = imported.iter().filter(|other| !Arc::ptr_eq(other, largest));
            others.all(|other| other.members.is_subset(&largest.members))
        };
        match imported.iter().max_by_key(|contributors| contributors.modules.len()) {
            Some(largest) if !contributes && covers_the_rest(largest) => Arc::clone(largest),
            largest => {
                let modules = contributes.then_some(file).into_iter().chain(all());
                Contributors::new(file, modules, largest.map(|largest| &***largest))
            }
        }
    }
}

#[salsa::tracked]
fn class_contributors(db: &dyn Db, file: File, class: TypeDecl) -> Arc<Contributors> {
    if is_library(db, file) || import_count(db, file) >= MANY_IMPORTS {
        let modules = modules_by_class(db, file).get(&class);
        return Contributors::new(file, modules.into_iter().flatten().copied(), None);
    }
    let imports = imports_that_may_see(db, file, class.file(db));
    let imported: Vec<_> = imports.map(|import| class_contributors(db, import, class)).collect();
    Contributors::merge(file, !instances_in(db, file, class).is_empty(), &imported)
}

/// One pass for all classes, for modules where asking each import about each class would cost more.
#[salsa::tracked]
fn modules_by_class(db: &dyn Db, file: File) -> FxHashMap<TypeDecl, Vec<File>> {
    let mut by_class: FxHashMap<_, Vec<_>> = FxHashMap::default();
    for &module in visible_modules(db, file) {
        for &class in instances_by_class(db, module).keys() {
            by_class.entry(class).or_default().push(module);
        }
    }
    by_class
}

#[salsa::tracked]
fn name_contributors(db: &dyn Db, file: File, name: Overloaded) -> Arc<Contributors> {
    let imports = imports_that_may_see(db, file, name.file(db));
    let imported: Vec<_> = imports.map(|import| name_contributors(db, import, name)).collect();
    Contributors::merge(file, !definitions_in(db, file, name).is_empty(), &imported)
}

/// The visible modules that have instances of a class, the module itself first.
#[cfg(test)]
pub(crate) fn instance_modules(db: &dyn Db, file: File, class: TypeDecl) -> &[File] {
    &class_contributors(db, file, class).modules
}

/// The modules with instances, in two parts so that an importer can build on what is known: an
/// imported module that sees many of them, and the rest.
pub fn instance_layers(db: &dyn Db, file: File, class: TypeDecl) -> (Option<File>, &[File]) {
    let contributors = class_contributors(db, file, class);
    match &contributors.base {
        Some((base, rest)) => (Some(*base), rest),
        None => (None, &contributors.modules),
    }
}

/// A module that sees exactly the same instances of a class: this one, or one that it imports.
pub fn instance_home(db: &dyn Db, file: File, class: TypeDecl) -> File {
    class_contributors(db, file, class).home
}

/// The visible modules that have definitions of a name, the module itself first.
pub fn overload_modules(db: &dyn Db, file: File, name: Overloaded) -> &[File] {
    &name_contributors(db, file, name).modules
}
