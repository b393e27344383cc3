//! The instances of one class that one module can see.
//!
//! Each query is keyed by the class, so a new instance leaves every other class's answer equal.

use std::sync::Arc;

use ambit_hir::{
    Db, File, InstanceSource, Problem, TypeDecl, instance_home, instance_modules, instances_in,
    is_library,
};
use ambit_solver::{Instance, InstanceId, InstanceIndex};
use rustc_hash::FxHashSet;

use super::conflicts::conflicts;
use super::derived_context::derived_instances;
use super::{deriving, instance_of};

#[derive(Debug, PartialEq, Eq)]
struct Visible {
    /// The imported instances, then the module's own in source order.
    index: InstanceIndex,
    imported: usize,
    problems: Vec<Problem>,
}

pub fn class_instances(db: &dyn Db, file: File, class: TypeDecl) -> &InstanceIndex {
    &visible(db, instance_home(db, file, class), class).index
}

/// The instance for the `index`th class of a `deriving` clause.
pub fn derived_instance(db: &dyn Db, decl: TypeDecl, index: u32) -> Option<&Arc<Instance>> {
    let class = deriving::clause(db, decl).get(index as usize)?.1?;
    derived_instances(db, decl.file(db), class).get(&InstanceSource::Derived(decl, index).id())
}

/// Where the module's own instances of a class are at odds with each other or with imported ones.
pub(super) fn clashes(db: &dyn Db, file: File, class: TypeDecl) -> Vec<Problem> {
    let visible = visible(db, file, class);
    if !is_library(db, file) {
        return visible.problems.clone();
    }
    // Programs that merely use the library do not pay for this check.
    let found = conflicts(db, file, class, &visible.index, visible.imported);
    found.into_iter().map(|(_, problem)| problem).collect()
}

#[salsa::tracked]
fn visible(db: &dyn Db, file: File, class: TypeDecl) -> Visible {
    let mut instances = imported(db, file, class);
    let imported = instances.len();
    if is_library(db, file) {
        instances.extend(own(db, file, class).cloned());
        return Visible { index: InstanceIndex::new(instances), imported, problems: Vec::new() };
    }
    let own = own(db, file, class).map(|it| Arc::new(Instance { rank: 0, ..Instance::clone(it) }));
    instances.extend(own);
    let index = InstanceIndex::new(instances);
    let found = conflicts(db, file, class, &index, imported);
    if found.is_empty() {
        return Visible { index, imported, problems: Vec::new() };
    }
    let (faulty, problems): (FxHashSet<InstanceId>, _) = found.into_iter().unzip();
    let marked = index.all().iter().map(|instance| match faulty.contains(&instance.id) {
        true => Arc::new(Instance { faulty: true, ..Instance::clone(instance) }),
        false => instance.clone(),
    });
    Visible { index: InstanceIndex::new(marked.collect()), imported, problems }
}

pub(super) fn imported(db: &dyn Db, file: File, class: TypeDecl) -> Vec<Arc<Instance>> {
    (instance_modules(db, file, class).iter())
        .filter(|&&module| module != file)
        .flat_map(|&module| exported(db, module, class).iter().cloned())
        .collect()
}

/// A module's own instances, as its importers see them.
#[salsa::tracked]
fn exported(db: &dyn Db, file: File, class: TypeDecl) -> Vec<Arc<Instance>> {
    let mut instances: Vec<_> = own(db, file, class).cloned().collect();
    if !instances.is_empty() && !is_library(db, file) {
        let visible = visible(db, file, class);
        for (instance, checked) in
            instances.iter_mut().zip(&visible.index.all()[visible.imported..])
        {
            if checked.faulty {
                Arc::make_mut(instance).faulty = true;
            }
        }
    }
    instances
}

fn own(db: &dyn Db, file: File, class: TypeDecl) -> impl Iterator<Item = &Arc<Instance>> {
    instances_in(db, file, class).iter().filter_map(move |&source| match source {
        InstanceSource::Declared(decl) => instance_of(db, decl),
        InstanceSource::Derived(..) => derived_instances(db, file, class).get(&source.id()),
        InstanceSource::Definition(_) => None,
    })
}
