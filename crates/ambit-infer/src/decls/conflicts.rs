//! Instances that overlap or break a functional dependency. Each is compared only with the few
//! that an index finds near it, and the later of two is the one at fault.

use std::sync::Arc;

use ambit_hir::prose::listed;
use ambit_hir::{
    Code, Db, File, InstanceDecl, InstanceSource, Problem, Site, TypeDecl, rules, type_def,
};
use ambit_solver::{Dependency, Instance, InstanceId, InstanceIndex, Pred};
use rustc_hash::FxHashSet;

use super::class::{class_of, superclasses};
use super::data::variables;
use super::instance::{defined_methods, show_head};
use super::{class_info, class_instances, instance_of, instance_site};

/// The faults of a module's `own` instances, which are the last ones in `index`.
pub(super) fn conflicts(
    db: &dyn Db,
    file: File,
    class: TypeDecl,
    index: &InstanceIndex,
    own: &[Arc<Instance>],
) -> Vec<(InstanceId, Problem)> {
    if own.is_empty() {
        return Vec::new();
    }
    let haskell = rules(db, file).haskell_file;
    let dependencies = &class_info(db, class).class.dependencies;
    let keyed: Vec<_> = dependencies.iter().map(|it| (it, by_key(index, &it.from))).collect();
    // An instance is held against those that come before it and have passed.
    let mut unproven: FxHashSet<InstanceId> = own.iter().map(|instance| instance.id).collect();
    let mut found = Vec::new();
    for instance in own.iter().filter(|instance| !instance.faulty) {
        let problem = overlap(db, instance, index, &unproven, haskell).or_else(|| {
            keyed.iter().find_map(|(dependency, keys)| {
                let open = haskell.then(|| undetermined(db, class, instance, dependency));
                open.flatten().or_else(|| {
                    let other = disagreeing(instance, dependency, index, keys, &unproven)?;
                    Some(broken_dependency(db, class, instance, other, dependency))
                })
            })
        });
        match problem {
            Some(problem) => found.push((instance.id, problem)),
            None => _ = unproven.remove(&instance.id),
        }
    }
    found
}

fn site(db: &dyn Db, instance: &Instance) -> Site {
    instance_site(db, InstanceSource::of(instance.id))
}

/// A Haskell file may have heads that overlap, as long as they differ.
fn overlap(
    db: &dyn Db,
    instance: &Instance,
    index: &InstanceIndex,
    unproven: &FxHashSet<InstanceId>,
    haskell: bool,
) -> Option<Problem> {
    let same = |other: &Instance| other.head.renumbered() == instance.head.renumbered();
    let other = index.near(&instance.head).into_iter().find(|other| {
        !other.faulty
            && !unproven.contains(&other.id)
            && if haskell { same(other) } else { other.head.overlaps(&instance.head) }
    })?;
    let head = show_head(instance);
    let derived = |it: &Instance| matches!(InstanceSource::of(it.id), InstanceSource::Derived(..));
    let (message, help) = if !same(other) {
        (
            format!("the instance `{head}` overlaps the instance `{}`", show_head(other)),
            "some constraints would fit both; narrow one head, or wrap its type in a `newtype`",
        )
    } else if derived(other) != derived(instance) {
        (
            format!("the instance `{head}` is both derived and declared"),
            "remove the declaration, or take the class out of the `deriving` clause",
        )
    } else {
        (
            format!("there is already an instance `{head}`"),
            "instances are told apart by their heads alone, never by their contexts",
        )
    };
    let problem = Problem::new(Code::OverlappingInstances, site(db, instance), message);
    Some(problem.related(site(db, other), "the other instance").help(help))
}

/// In Haskell a default method is a use of the instance that inherits it, and so is an error if a
/// more general instance fits as well.
pub(super) fn overlapped_default(
    db: &dyn Db,
    decl: InstanceDecl,
    class: TypeDecl,
) -> Option<Problem> {
    let file = decl.file(db);
    let instance = instance_of(db, decl).filter(|it| !it.faulty && rules(db, file).haskell_file)?;
    let other =
        class_instances(db, file, class).covering(&instance.head).into_iter().find(|other| {
            let more_general =
                other.head.matches(&instance.head) && !instance.head.matches(&other.head);
            more_general && !other.faulty && !instance.overrides(other)
        })?;
    let class = type_def(db, class).as_class()?;
    let defined = defined_methods(db, decl);
    let mut inherited = class.methods.iter().filter(|method| method.default.is_some());
    let method = inherited.find(|method| !defined.contains(&method.name.name))?;
    let message = format!(
        "the instance `{}` overlaps `{}`, so the default for `{}` cannot tell which to use",
        show_head(instance),
        show_head(other),
        method.name.name.prefix_form(),
    );
    let problem = Problem::new(Code::OverlappingInstances, site(db, instance), message)
        .related(site(db, other), "the more general instance")
        .help("write `{-# OVERLAPPING #-}` after `instance`, or wrap the type in a `newtype`");
    Some(problem)
}

fn project<'a>(head: &Pred, positions: impl IntoIterator<Item = &'a usize>) -> Pred {
    Pred::new(head.relation, positions.into_iter().filter_map(|&at| head.args.get(at).cloned()))
}

/// Indexes the instances by some of their arguments. Each entry's id is its position in `index`.
fn by_key(index: &InstanceIndex, positions: &[usize]) -> InstanceIndex {
    let entry = |(instance, position): (&Arc<Instance>, u64)| {
        let head = project(&instance.head, positions);
        Arc::new(Instance { id: InstanceId(position), head, ..Instance::clone(instance) })
    };
    InstanceIndex::new(index.all().iter().zip(0..).map(entry).collect())
}

/// An earlier instance that can agree on the dependency's left side, but not on its right.
fn disagreeing<'a>(
    instance: &Instance,
    dependency: &Dependency,
    index: &'a InstanceIndex,
    keys: &InstanceIndex,
    unproven: &FxHashSet<InstanceId>,
) -> Option<&'a Instance> {
    let both = |it: &Instance| project(&it.head, dependency.from.iter().chain(&dependency.to));
    let key = project(&instance.head, &dependency.from);
    keys.near(&key).into_iter().find_map(|entry| {
        let other = &*index.all()[entry.id.0 as usize];
        let conflicts = !other.faulty
            && !unproven.contains(&other.id)
            && entry.head.overlaps(&key)
            && !both(other).overlaps(&both(instance));
        conflicts.then_some(other)
    })
}

/// `a b -> c`
fn show_dependency(db: &dyn Db, class: TypeDecl, dependency: &Dependency) -> String {
    let params = &class_info(db, class).params;
    let [from, to] = [&dependency.from, &dependency.to].map(|side| {
        let names = side.iter().filter_map(|&at| params.get(at)).map(|name| name.as_str());
        names.collect::<Vec<_>>().join(" ")
    });
    format!("{from} -> {to}")
}

fn broken_dependency(
    db: &dyn Db,
    class: TypeDecl,
    instance: &Instance,
    other: &Instance,
    dependency: &Dependency,
) -> Problem {
    let message = format!(
        "the instances `{}` and `{}` break the dependency `{}`",
        show_head(instance),
        show_head(other),
        show_dependency(db, class, dependency),
    );
    Problem::new(Code::DependencyConflict, site(db, instance), message)
        .related(site(db, other), "the other instance")
        .help("instances that agree on the left of the arrow must agree on its right")
}

/// GHC's liberal coverage condition: the variables on the right of a dependency must follow from
/// those on its left, directly or through the dependencies of the instance's context.
fn undetermined(
    db: &dyn Db,
    class: TypeDecl,
    instance: &Instance,
    dependency: &Dependency,
) -> Option<Problem> {
    let sides = |pred: &Pred, dependency: &Dependency| {
        [&dependency.from, &dependency.to].map(|side| variables(&project(pred, side).args))
    };
    let mut links = Vec::new();
    let mut seen = FxHashSet::default();
    let mut unread = instance.context.clone();
    while let Some(pred) = unread.pop() {
        let Some(class) = class_of(&pred).map(|it| &class_info(db, it).class) else { continue };
        if class.improves && seen.len() < 1000 && seen.insert(pred.clone()) {
            links.extend(class.dependencies.iter().map(|dependency| sides(&pred, dependency)));
            unread.extend(superclasses(db, &pred));
        }
    }
    let [mut known, mut open] = sides(&instance.head, dependency);
    while let Some(at) = links.iter().position(|[from, _]| from.iter().all(|v| known.contains(v))) {
        known.append(&mut links.swap_remove(at)[1]);
    }
    open.retain(|var| !known.contains(var));
    if open.is_empty() {
        return None;
    }
    let message = format!(
        "the instance `{}` breaks the dependency `{}`",
        show_head(instance),
        show_dependency(db, class, dependency),
    );
    let names = listed(open.iter().filter_map(|&var| instance.vars.get(var as usize)));
    let help = format!("the types on the left of the arrow do not determine {names}");
    Some(Problem::new(Code::DependencyConflict, site(db, instance), message).help(help))
}
