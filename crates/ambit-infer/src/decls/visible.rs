//! The instances of one class that one module can see.
//!
//! Each query is keyed by the class, so a new instance leaves every other class's answer equal.

use std::sync::Arc;

use ambit_hir::{
    Db, File, InstanceSource, Problem, TypeDecl, instance_home, instance_layers, instances_in,
    is_library,
};
use ambit_solver::{Instance, InstanceId, InstanceIndex};
use rustc_hash::FxHashSet;

use super::conflicts::conflicts;
use super::derived_context::derived_instances;
use super::{deriving, instance_of};

#[derive(Debug, Default, PartialEq, Eq)]
struct Visible {
    /// The imported instances, then the module's own in source order.
    index: InstanceIndex,
    /// Those of its own that have a problem.
    faulty: FxHashSet<InstanceId>,
    problems: Vec<Problem>,
}

/// A query of its own, so that each binding that consults it has one dependency to check, not two.
#[salsa::tracked]
pub fn class_instances(db: &dyn Db, file: File, class: TypeDecl) -> InstanceIndex {
    visible(db, instance_home(db, file, class), class).index.clone()
}

/// The instance for the `index`th class of a `deriving` clause.
pub(crate) fn derived_instance(db: &dyn Db, decl: TypeDecl, index: u32) -> Option<&Arc<Instance>> {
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
    let found = conflicts(db, file, class, &visible.index, exported(db, file, class));
    found.into_iter().map(|(_, problem)| problem).collect()
}

#[salsa::tracked]
fn visible(db: &dyn Db, file: File, class: TypeDecl) -> Visible {
    if is_library(db, file) {
        return Visible { index: passed_on(db, file, class).clone(), ..Visible::default() };
    }
    let ranked_first = |it: &Arc<Instance>| Arc::new(Instance { rank: 0, ..Instance::clone(it) });
    let own: Vec<_> = own(db, file, class).map(ranked_first).collect();
    let mut index = imported(db, file, class).extended(own.clone());
    let (faulty, problems): (FxHashSet<_>, _) =
        conflicts(db, file, class, &index, &own).into_iter().unzip();
    if !faulty.is_empty() {
        index = imported(db, file, class).extended(marked(own, &faulty));
    }
    Visible { index, faulty, problems }
}

/// What a module gets from its imports. It shares most of that with one of them.
#[salsa::tracked]
pub(super) fn imported(db: &dyn Db, file: File, class: TypeDecl) -> InstanceIndex {
    let home = instance_home(db, file, class);
    if home != file {
        return passed_on(db, home, class).clone();
    }
    let (base, rest) = instance_layers(db, file, class);
    let others = rest.iter().filter(|&&module| module != file);
    let instances = others.flat_map(|&it| exported(db, it, class).iter().cloned()).collect();
    match base {
        Some(base) => passed_on(db, base, class).extended(instances),
        None => InstanceIndex::new(instances),
    }
}

/// What an importer gets from a module.
#[salsa::tracked]
fn passed_on(db: &dyn Db, file: File, class: TypeDecl) -> InstanceIndex {
    imported(db, file, class).extended(exported(db, file, class).clone())
}

/// A module's own instances, as its importers see them.
#[salsa::tracked]
fn exported(db: &dyn Db, file: File, class: TypeDecl) -> Vec<Arc<Instance>> {
    let instances: Vec<_> = own(db, file, class).cloned().collect();
    if instances.is_empty() || is_library(db, file) {
        return instances;
    }
    marked(instances, &visible(db, file, class).faulty)
}

fn marked(mut instances: Vec<Arc<Instance>>, faulty: &FxHashSet<InstanceId>) -> Vec<Arc<Instance>> {
    for instance in instances.iter_mut().filter(|instance| faulty.contains(&instance.id)) {
        Arc::make_mut(instance).faulty = true;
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
