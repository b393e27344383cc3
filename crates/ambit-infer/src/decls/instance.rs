//! One `instance` declaration: its head and context, and the methods that it lacks.

use std::sync::Arc;

use ambit_hir::prose::listed;
use ambit_hir::{
    Code, ConstraintKind, Db, InstanceDecl, InstanceSource, Node, Owner, Problem, Site, Subject,
    TypeDecl, TypeDefKind, instance_def, instance_methods, is_library, type_def,
};
use ambit_solver::{Con, Instance, Leaves, Name, Pred, Printer, Relation, Type};
use rustc_hash::FxHashSet;

use super::lower::Lowering;

/// None if its class is unknown.
pub fn instance_of(db: &dyn Db, decl: InstanceDecl) -> Option<&Arc<Instance>> {
    checked_instance(db, decl).0.as_ref()
}

#[salsa::tracked]
pub(super) fn checked_instance(
    db: &dyn Db,
    decl: InstanceDecl,
) -> (Option<Arc<Instance>>, Vec<Problem>) {
    let def = instance_def(db, decl);
    let source = InstanceSource::Declared(decl);
    let ConstraintKind::Class(class, _) = def.head.kind else { return (None, Vec::new()) };
    let mut lowering = Lowering::new(db, Owner::Instance(decl));
    let mut head = lowering.constraint(&def.head).unwrap_or_else(|| {
        let unknown = type_def(db, class).params.iter().map(|_| Type::Error);
        Pred::new(Relation::Class(class.symbol(db)), unknown)
    });
    let mut context = lowering.context(&def.context);
    if context.len() < def.context.len() {
        // An unknown constraint might have promised anything about any variable.
        head = head.substitute(&[]);
        context.clear();
    }
    let instance = Instance {
        id: source.id(),
        vars: lowering.names(),
        rank: rank(is_library(db, decl.file(db)), &head),
        faulty: head.has(Leaves::ERROR),
        overlap: def.overlap,
        context,
        head,
    };
    (Some(Arc::new(instance)), lowering.problems)
}

/// An instance's rank as importers see it. In its own module it is 0.
pub(super) fn rank(in_library: bool, head: &Pred) -> u8 {
    const FAMILIAR: [&str; 5] = ["Int", "Integer", "Double", "Bool", "Char"];
    let position = match head.args.first() {
        _ if !in_library => return 1,
        Some(Type::Con(Con::Named(symbol))) => {
            FAMILIAR.iter().position(|&name| name == symbol.name.as_str())
        }
        _ => None,
    };
    2 + position.unwrap_or(FAMILIAR.len()) as u8
}

/// An instance's head, its class in a `deriving` clause, or the name that an `overload` defines.
pub fn instance_site(db: &dyn Db, source: InstanceSource) -> Site {
    match source {
        InstanceSource::Declared(decl) => Site::head(Owner::Instance(decl)),
        InstanceSource::Definition(binding) => Site::head(Owner::Binding(binding)),
        InstanceSource::Derived(decl, index) => {
            let derived = super::deriving::clause(db, decl).get(index as usize);
            Site::new(Owner::Type(decl), derived.map_or(Node::Head, |(mark, _)| Node::Mark(*mark)))
        }
    }
}

/// `Eq [a]`
pub(super) fn show_head(instance: &Instance) -> String {
    Printer::naming(&instance.vars).pred(&instance.head)
}

pub(super) fn defined_methods(db: &dyn Db, decl: InstanceDecl) -> FxHashSet<Name> {
    let names = instance_methods(db, decl).iter().flat_map(|method| method.names(db));
    names.map(|(name, _)| *name).collect()
}

pub(super) fn missing_methods(db: &dyn Db, decl: InstanceDecl, class: TypeDecl) -> Option<Problem> {
    let instance = instance_of(db, decl).filter(|instance| !instance.faulty)?;
    let def = type_def(db, class);
    let (TypeDefKind::Class(class), false) = (&def.kind, def.broken) else { return None };
    let defined = defined_methods(db, decl);
    // A leading underscore marks a method that may be left out.
    let without_default = (class.methods.iter())
        .filter(|method| method.default.is_none() && !method.name.name.as_str().starts_with('_'))
        .map(|method| method.name.name);
    let mut choices = class.minimal.clone().unwrap_or_else(|| vec![without_default.collect()]);
    choices.iter_mut().for_each(|choice| choice.retain(|name| !defined.contains(name)));
    choices.sort_by_key(Vec::len);
    let missing = choices.first().filter(|missing| !missing.is_empty())?;

    let names = |names: &Vec<Name>| listed(names.iter().map(|name| name.prefix_form()));
    let message = format!("the instance `{}` lacks {}", show_head(instance), names(missing));
    let help = match choices.get(1) {
        Some(other) => format!("defining {} would do instead", names(other)),
        None => "a call of a missing method fails when the program runs".into(),
    };
    let site = instance_site(db, InstanceSource::Declared(decl));
    let problem = Problem::new(Code::MissingMethods, site, message).help(help);
    Some(problem.about(Subject::MissingMethods(decl, missing.clone())))
}
