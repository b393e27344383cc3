//! Everything that is wrong with a module's declarations.

use ambit_hir::{
    Db, File, InstanceSource, Node, Owner, Problem, Site, TypeDefKind, instance_decls,
    instance_def, rules, signatures, type_decls, type_def,
};
use ambit_solver::{Leaves, Scheme, Type};
use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::conflicts::overlapped_default;
use super::data::variables;
use super::declaration::module_declarations;
use super::evidence::unmet_demand;
use super::instance::{checked_instance, missing_methods};
use super::signature::checked_signature;
use super::{class_info, defaults, deriving, instance_of, instance_site, visible};
use crate::{Inference, check_signature};

#[salsa::tracked(returns(deref))]
pub fn problems(db: &dyn Db, file: File) -> Vec<Problem> {
    let mut problems = module_declarations(db, file).problems.clone();
    for &signature in signatures(db, file) {
        problems.extend_from_slice(&checked_signature(db, signature).1);
    }
    let mut classes = IndexSet::<_, FxBuildHasher>::default();
    for &decl in instance_decls(db, file) {
        problems.extend_from_slice(&checked_instance(db, decl).1);
        let Some(class) = instance_def(db, decl).head.class() else { continue };
        classes.insert(class);
        problems.extend(unmet_demand(db, InstanceSource::Declared(decl)));
        problems.extend(missing_methods(db, decl, class));
        problems.extend(overlapped_default(db, decl, class));
    }
    for &decl in type_decls(db, file) {
        for ((_, class), index) in deriving::clause(db, decl).iter().zip(0..) {
            classes.extend(*class);
            problems.extend(deriving::underivable(db, decl, index));
            problems.extend(unmet_demand(db, InstanceSource::Derived(decl, index)));
        }
    }
    problems.extend(classes.into_iter().flat_map(|class| visible::clashes(db, file, class)));
    problems.extend(defaults::problems(db, file));
    problems
}

/// Under Haskell's rules, the signatures of methods and the contexts of instances that are
/// ambiguous. Under Ambit's, each use of one is decided by the instances.
#[salsa::tracked(returns(deref), no_eq)]
pub fn findings(db: &dyn Db, file: File) -> Vec<Inference> {
    let mut findings = Vec::new();
    if !rules(db, file).open_world {
        return findings;
    }
    let mut check = |site: Site, scheme: &Scheme| {
        if !scheme.has(Leaves::ERROR) && variables([&scheme.ty]).len() < scheme.vars.len() {
            let inference = check_signature(db, site, scheme);
            findings.extend((!inference.findings.is_empty()).then_some(inference));
        }
    };
    for &decl in type_decls(db, file) {
        let def = type_def(db, decl);
        let (TypeDefKind::Class(class), false) = (&def.kind, def.broken) else { continue };
        for (method, (_, scheme)) in class.methods.iter().zip(&class_info(db, decl).methods) {
            check(Site::new(Owner::Type(decl), Node::Mark(method.name.mark)), scheme);
        }
    }
    for &decl in instance_decls(db, file) {
        let Some(instance) = instance_of(db, decl) else { continue };
        let (vars, context) = (instance.vars.clone(), instance.context.clone());
        let scheme = Scheme { vars, context, ty: Type::tuple(instance.head.args.to_vec()) };
        check(instance_site(db, InstanceSource::Declared(decl)), &scheme);
    }
    findings
}
