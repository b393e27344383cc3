//! Overloading without classes (2007). To the solver a name is a relation on one type, and each of
//! its definitions is an instance.

use std::sync::Arc;

use ambit_hir::{
    Binding, BindingKind, Code, Db, File, InstanceSource, Node, Overloaded, Owner, Problem, Site,
    bindings, definition_of, definitions_in, overload_modules, overloaded_names,
};
use ambit_solver::{
    Instance, InstanceId, InstanceIndex, Leaves, Pred, Printer, Scheme, Type, common_scheme,
};
use rustc_hash::FxHashSet;

use crate::decls::signature_scheme;
use crate::order::definition_cycles;
use crate::queries::draft_schemes;

#[derive(PartialEq, Eq)]
struct Definitions {
    index: InstanceIndex,
    /// Of the definitions in the module that was asked about.
    problems: Vec<Problem>,
}

fn head_of(binding: Binding) -> Site {
    Site::head(Owner::Binding(binding))
}

/// The definitions that a module sees. For a closed name those are its home's, whoever asks.
pub(crate) fn definitions(db: &dyn Db, file: File, name: Overloaded) -> &InstanceIndex {
    let file = if name.assumed(db).is_some() { file } else { name.file(db) };
    &checked_definitions(db, file, name).index
}

/// Stands in for definitions whose types cannot be known yet. It fits every use.
#[salsa::tracked]
pub(crate) fn unknown_definitions(db: &dyn Db, name: Overloaded) -> InstanceIndex {
    InstanceIndex::new(vec![Arc::new(as_instance(db, name, InstanceId(u64::MAX), Scheme::ERROR))])
}

fn as_instance(db: &dyn Db, name: Overloaded, id: InstanceId, scheme: Scheme) -> Instance {
    let faulty = scheme.has(Leaves::ERROR);
    let head = Pred::new(name.relation(db), [scheme.ty]);
    Instance {
        id,
        vars: scheme.vars,
        context: scheme.context,
        head,
        rank: 0,
        faulty,
        overlap: Default::default(),
    }
}

fn as_scheme(definition: &Instance) -> Scheme {
    let Instance { vars, context, head, .. } = definition.clone();
    Scheme { vars, context, ty: head.args[0].clone() }
}

fn shown(definition: &Instance) -> String {
    Printer::default().scheme(&Scheme { context: Vec::new(), ..as_scheme(definition) })
}

fn own_type(db: &dyn Db, binding: Binding, problems: &mut Vec<Problem>) -> Scheme {
    if let Some((_, Some(signature))) = binding.names(db).first() {
        return signature_scheme(db, *signature).clone();
    }
    if definition_cycles(db, binding.file(db)).iter().any(|cycle| cycle.contains(&binding)) {
        return Scheme::ERROR;
    }
    match draft_schemes(db, binding).first() {
        Some((_, scheme)) if scheme.has(Leaves::SHARED) => {
            let message = "this definition's type depends on a binding that is not generalised";
            let problem = Problem::new(Code::NeedsSignature, head_of(binding), message);
            problems.push(problem.help("give the definition a signature"));
            Scheme::ERROR
        }
        found => found.map_or(Scheme::ERROR, |(_, scheme)| scheme.clone()),
    }
}

#[salsa::tracked]
fn checked_definitions(db: &dyn Db, file: File, name: Overloaded) -> Definitions {
    let mut modules = overload_modules(db, file, name).to_vec();
    // What is imported counts as earlier.
    modules.sort_by_key(|&module| module == file);
    let (mut owners, mut found, mut problems) = (Vec::new(), Vec::new(), Vec::new());
    for module in modules {
        for &binding in definitions_in(db, module, name) {
            let (id, scheme) =
                (InstanceSource::Definition(binding).id(), own_type(db, binding, &mut problems));
            let mut definition = as_instance(db, name, id, scheme);
            definition.rank = u8::from(module != file);
            if let Some(problem) = assumption_mismatch(db, name, binding, &definition) {
                problems.push(problem);
                definition.faulty = true;
            }
            owners.push(binding);
            found.push(Arc::new(definition));
        }
    }
    let unchecked = InstanceIndex::new(found.clone());
    let mut earlier = FxHashSet::default();
    for (definition, &binding) in found.iter_mut().zip(&owners).filter(|(each, _)| !each.faulty) {
        let near = unchecked.near(&definition.head);
        let overlaps = |other: &&Instance| {
            earlier.contains(&other.id) && other.head.overlaps(&definition.head)
        };
        match near.into_iter().find(overlaps) {
            Some(other) => {
                problems.push(overlap(binding, definition, other));
                // Two imports that overlap are only wrong together, so their uses must say so.
                Arc::make_mut(definition).faulty = home(other).is_none_or(|home| {
                    binding.file(db) == file || home.file(db) == binding.file(db)
                });
            }
            None => _ = earlier.insert(definition.id),
        }
    }
    problems.retain(|problem| problem.site.owner.file(db) == file);
    Definitions { index: InstanceIndex::new(found), problems }
}

fn home(definition: &Instance) -> Option<Binding> {
    match InstanceSource::of(definition.id) {
        InstanceSource::Definition(binding) => Some(binding),
        _ => None,
    }
}

fn overlap(binding: Binding, later: &Instance, earlier: &Instance) -> Problem {
    let name = later.head.relation.symbol().name;
    let message = format!(
        "this definition of `{name}` has the type `{}`, which overlaps `{}`",
        shown(later),
        shown(earlier)
    );
    let mut problem = Problem::new(Code::OverlappingOverloads, head_of(binding), message)
        .help("a use could fit both; make the types differ, with a signature if need be");
    problem.related.extend(home(earlier).map(|b| (head_of(b), "the earlier definition".into())));
    problem
}

fn assumption_mismatch(
    db: &dyn Db,
    name: Overloaded,
    binding: Binding,
    definition: &Instance,
) -> Option<Problem> {
    let signature = name.assumed(db).filter(|_| !definition.faulty)?;
    let assumed = signature_scheme(db, signature);
    if Pred::new(name.relation(db), [assumed.ty.clone()]).matches(&definition.head) {
        return None;
    }
    let message = format!(
        "this definition has the type `{}`, but `{}` is assumed to have the form `{}`",
        shown(definition),
        name.name(db),
        Printer::default().scheme(assumed)
    );
    let problem = Problem::new(Code::OverloadMismatch, head_of(binding), message)
        .related(Site::new(Owner::Signature(signature), Node::Whole), "assumed here")
        .help("change the definition, or assume a more general type");
    Some(problem)
}

/// `(g :: T) => T`, where `T` is assumed, or else the least that covers every definition.
#[salsa::tracked]
pub(crate) fn overloaded_scheme(db: &dyn Db, name: Overloaded) -> Scheme {
    let common = match name.assumed(db) {
        Some(signature) => signature_scheme(db, signature).clone(),
        None => {
            let all = definitions(db, name.file(db), name).all();
            let types: Vec<Type> = all.iter().map(|each| each.head.args[0].clone()).collect();
            common_scheme(&types)
        }
    };
    Scheme { context: vec![Pred::new(name.relation(db), [common.ty.clone()])], ..common }
}

/// A closed name with one definition is not really overloaded: its constraint always reduces.
pub(crate) fn only_definition(db: &dyn Db, name: Overloaded) -> Option<Scheme> {
    match definitions(db, name.file(db), name).all() {
        [only] if name.assumed(db).is_none() => Some(as_scheme(only)),
        _ => None,
    }
}

#[salsa::tracked(returns(deref))]
pub fn overload_problems(db: &dyn Db, file: File) -> Vec<Problem> {
    let definitions = bindings(db, file).iter().filter(|b| b.kind(db) == BindingKind::Overload);
    let mut seen = FxHashSet::default();
    let names = definitions.filter_map(|&b| definition_of(db, b)).filter(|&name| seen.insert(name));
    let mut problems: Vec<Problem> =
        names.flat_map(|name| checked_definitions(db, file, name).problems.clone()).collect();
    if !seen.is_empty() {
        problems.extend(definition_cycles(db, file).iter().map(|cycle| needs_signature(cycle)));
    }
    for signature in overloaded_names(db, file).iter().filter_map(|name| name.assumed(db)) {
        let site = Site::new(Owner::Signature(signature), Node::Whole);
        if !signature_scheme(db, signature).context.is_empty() {
            let problem =
                Problem::new(Code::InvalidDeclaration, site, "an assumed type has no context");
            problems.push(problem.help("put constraints on the definitions that need them"));
        }
    }
    problems
}

fn needs_signature(cycle: &[Binding]) -> Problem {
    let message = "this definition's type is needed in order to infer that same type";
    let mut problem = Problem::new(Code::NeedsSignature, head_of(cycle[0]), message)
        .help("give a definition in the cycle a signature, on the line before its equations");
    problem.related.extend(cycle[1..].iter().map(|&b| (head_of(b), "also in the cycle".into())));
    problem
}
