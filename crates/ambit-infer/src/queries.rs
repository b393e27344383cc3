//! The queries of inference.
//!
//! The unit is one binding, or one recursive group, keyed by its first binding. What other bindings
//! need of it, its type, is a second query on top. So when an edit leaves the type as it was, that
//! query's result is equal, and salsa stops there: only the edited binding is inferred again. A
//! binding with a signature is known by its signature alone, and nobody waits for its body.

use std::borrow::Cow;

use ambit_hir::{Binding, Constructor, Db, File, Value, default_decls, wants_only_diagnostics};
use ambit_solver::{Leaves, Name, Scheme, Type};

use crate::check::{Pass, check_group};
use crate::decls::{class_info, data_info, signature_scheme};
use crate::order::{group_of, inference_order, is_very_deep};
use crate::restriction::Leaks;
use crate::signature::usable_scheme;
use crate::{Inference, overloads};

/// A group's inference, before the module has settled its monomorphic variables. For nearly every
/// group there are none, and the draft is final.
pub(crate) struct Draft {
    pub(crate) inference: Inference,
    pub(crate) leaks: Option<Leaks>,
    /// Only the types of its members are left.
    pub(crate) is_abridged: bool,
}

#[salsa::tracked(no_eq)]
pub(crate) fn draft(db: &dyn Db, leader: Binding) -> Draft {
    tracing::trace!(names = ?leader.names(db), "inferring");
    let mut draft = check_group(db, leader, Pass::Draft);
    // A one-off check is faster if the next group can reuse this one's memory. The warning about
    // unused default clauses reads all the evidence, though.
    if wants_only_diagnostics(db)
        && draft.inference.findings.is_empty()
        && default_decls(db, leader.file(db)).is_empty()
    {
        draft.inference.abridge();
        draft.is_abridged = true;
    }
    draft
}

#[salsa::tracked(no_eq)]
fn redraft(db: &dyn Db, leader: Binding) -> Inference {
    check_group(db, leader, Pass::Final).inference
}

pub(crate) fn leader_of(db: &dyn Db, binding: Binding) -> Binding {
    group_of(db, binding).first().copied().unwrap_or(binding)
}

/// The inference of the group that the binding is in.
pub fn infer(db: &dyn Db, binding: Binding) -> &Inference {
    prepare_deep_module(db, binding.file(db));
    let leader = leader_of(db, binding);
    if draft(db, leader).is_abridged { redraft(db, leader) } else { finished(db, leader) }
}

/// It has the group's final types and findings, but may be abridged.
pub(crate) fn finished(db: &dyn Db, leader: Binding) -> &Inference {
    match draft(db, leader) {
        Draft { leaks: Some(_), .. } => redraft(db, leader),
        Draft { inference, .. } => inference,
    }
}

/// Asking for the head of a long chain of bindings would recurse once for each link, inside salsa
/// too. Going through the module in dependency order first keeps every recursion short.
#[salsa::tracked]
pub(crate) fn prepare_deep_module(db: &dyn Db, file: File) {
    if *is_very_deep(db, file) {
        let leaders = &inference_order(db, file).leaders;
        leaders.iter().for_each(|&leader| _ = draft(db, leader));
        leaders.iter().for_each(|&leader| _ = finished(db, leader));
    }
}

fn member_schemes(inference: &Inference, binding: Binding) -> Vec<(Name, Scheme)> {
    let Some(body) = inference.body(binding) else { return Vec::new() };
    let members = inference.abstraction.members.iter().skip(body.first_member);
    body.names.iter().zip(members).map(|(&name, member)| (name, member.scheme.clone())).collect()
}

#[salsa::tracked]
pub(crate) fn draft_schemes(db: &dyn Db, binding: Binding) -> Vec<(Name, Scheme)> {
    member_schemes(&draft(db, leader_of(db, binding)).inference, binding)
}

#[salsa::tracked]
fn final_schemes(db: &dyn Db, binding: Binding) -> Vec<(Name, Scheme)> {
    member_schemes(finished(db, leader_of(db, binding)), binding)
}

/// The type of a name, for a use of it.
pub fn scheme_of(db: &dyn Db, value: Value) -> Cow<'_, Scheme> {
    scheme_seen_from(db, value, None)
}

/// Inside the module `checking`, a draft sees only other drafts, and so never waits for the module.
pub(crate) fn scheme_seen_from(
    db: &dyn Db,
    value: Value,
    checking: Option<(File, Pass)>,
) -> Cow<'_, Scheme> {
    fn named(schemes: &[(Name, Scheme)], name: Name) -> Option<&Scheme> {
        schemes.iter().find(|(each, _)| *each == name).map(|(_, scheme)| scheme)
    }
    let found = match value {
        Value::Variable(binding, name) => match signature_of(db, binding, name) {
            Some(signature) => return usable_scheme(db, signature),
            None => match checking.filter(|(file, _)| *file == binding.file(db)) {
                Some((_, Pass::Draft)) => named(draft_schemes(db, binding), name),
                Some((_, Pass::Final)) => named(final_schemes(db, binding), name),
                None => {
                    prepare_deep_module(db, binding.file(db));
                    named(final_schemes(db, binding), name)
                }
            },
        },
        Value::Constructor(Constructor::Declared(data, index)) => {
            data_info(db, data).constructors.get(index as usize).map(|info| &info.scheme)
        }
        Value::Constructor(built_in) => return Cow::Owned(built_in_scheme(built_in)),
        Value::Field(data, name) => named(&data_info(db, data).selectors, name),
        Value::Method(class, name) => named(&class_info(db, class).methods, name),
        Value::Overloaded(name) => Some(overloads::overloaded_scheme(db, name)),
    };
    found.map_or(Cow::Owned(Scheme::ERROR), Cow::Borrowed)
}

pub(crate) fn signature_of(
    db: &dyn Db,
    binding: Binding,
    name: Name,
) -> Option<ambit_hir::Signature> {
    binding.names(db).iter().find(|(each, _)| *each == name)?.1
}

fn built_in_scheme(constructor: Constructor) -> Scheme {
    let list = || Type::list(Type::Bound(0));
    let (vars, ty) = match constructor {
        Constructor::Cons => (1, Type::functions([Type::Bound(0), list()].into_iter(), list())),
        Constructor::Tuple(size) => {
            let components = (0..size).map(Type::Bound);
            (size, Type::functions(components.clone(), Type::tuple(components.collect())))
        }
        _ => (1, list()),
    };
    Scheme { vars: Name::letters(vars as usize), context: Vec::new(), ty }
}

/// The type of a name, as the user should see it.
pub fn shown_scheme(db: &dyn Db, value: Value) -> Scheme {
    let declared = match value {
        Value::Variable(binding, name) => {
            signature_of(db, binding, name).map(|signature| signature_scheme(db, signature).clone())
        }
        Value::Overloaded(name) => overloads::only_definition(db, name),
        _ => None,
    };
    let scheme = declared.unwrap_or_else(|| scheme_of(db, value).into_owned());
    debug_assert!(!scheme.has(Leaves::VAR.or(Leaves::SHARED)));
    scheme
}
