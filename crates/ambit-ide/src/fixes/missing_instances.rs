//! Which instances a fault asks for, with those that their superclasses ask for in turn.

use ambit_hir::{InstanceSource, Owner, Site, Subject, type_def};
use ambit_infer::{FindingKind, ModuleTheory, decls};
use ambit_solver::{Con, Leaves, Name, Outcome, Pred, Relation, Renumbering, Theory, Type};

use super::{Fault, Source};
use crate::types::is_from_library;

/// More than any real hierarchy has above one class.
const MOST_INSTANCES: usize = 16;

/// `context => head`, over `Type::Bound`s.
pub(super) struct MissingInstance {
    pub(super) vars: Vec<Name>,
    pub(super) context: Vec<Pred>,
    pub(super) head: Pred,
}

/// Superclasses come first. None if writing instances is not a sensible remedy.
pub(super) fn missing_instances(
    source: &Source<'_>,
    fault: &Fault<'_>,
) -> Option<Vec<MissingInstance>> {
    let theory = ModuleTheory::new(source.db, source.file);
    let mut goals = unmet_goals(source, &theory, fault)?;
    // A goal that some instance fits must not depend on a variable that the new ones leave open.
    if goals.iter().any(|goal| goal.has(Leaves::VAR) && has_instance(&theory, goal)) {
        return None;
    }
    goals.retain(|goal| !has_instance(&theory, goal));
    let with_heads = |head_for: &dyn Fn(&Pred) -> Pred| {
        with_superclasses(source, &theory, goals.clone(), head_for)
    };
    // Beside `instance Num (T Int)`, a `Fractional (T a)` could not have its superclass.
    with_heads(&|goal| general_head(&theory, goal)).or_else(|| with_heads(&Pred::renumbered))
}

fn with_superclasses(
    source: &Source<'_>,
    theory: &ModuleTheory<'_>,
    mut goals: Vec<Pred>,
    head_for: &dyn Fn(&Pred) -> Pred,
) -> Option<Vec<MissingInstance>> {
    let mut missing: Vec<MissingInstance> = Vec::new();
    while let Some(goal) = goals.pop() {
        let head = head_for(&goal);
        if let Some(known) = missing.iter().position(|it| it.head.overlaps(&head)) {
            missing[known].head.matches(&head).then_some(())?;
            missing[..=known].rotate_right(1);
            continue;
        }
        if missing.len() == MOST_INSTANCES || !can_be_written(source, theory, &head) {
            return None;
        }
        let (context, others) = superclass_demands(theory, &head, variable_count(&head));
        goals.extend(others);
        let vars = Name::letters(variable_count(&head));
        missing.insert(0, MissingInstance { vars, context, head });
    }
    (!missing.is_empty()).then_some(missing)
}

fn unmet_goals(
    source: &Source<'_>,
    theory: &ModuleTheory<'_>,
    fault: &Fault<'_>,
) -> Option<Vec<Pred>> {
    // The error names only the first superclass that is missing.
    if let Some(Subject::MissingSuperclass(decl, _)) = fault.subject() {
        let instance = decls::instance_of(source.db, *decl)?;
        let (_, mut goals) = superclass_demands(theory, &instance.head, instance.vars.len());
        goals.retain(|goal| !instance.context.contains(goal));
        return Some(goals);
    }
    if let Some(problem) = fault.problem() {
        return unmet_by_derived_instance(source, problem.site);
    }
    let (inference, finding) = fault.finding()?;
    match &finding.kind {
        FindingKind::NoInstanceYet { pred, .. } => Some(vec![pred.clone()]),
        FindingKind::Unsolved { closure, .. } => {
            Some(inference.evidence.closure(*closure).problem.goals.clone())
        }
        _ => None,
    }
}

/// What the fields and superclasses lack, for the class at `site` in a `deriving` clause.
fn unmet_by_derived_instance(source: &Source<'_>, site: Site) -> Option<Vec<Pred>> {
    let (db, Owner::Type(decl)) = (source.db, site.owner) else { return None };
    let data = type_def(db, decl).as_data()?;
    let mut derived = (0..data.deriving.len() as u32).map(|at| InstanceSource::Derived(decl, at));
    let instance = derived.find(|&it| decls::instance_site(db, it) == site)?;
    let closures = decls::instance_evidence(db, instance).evidence.closures.iter();
    let failed = closures.filter(|closure| matches!(closure.outcome, Outcome::Failed(_)));
    Some(failed.flat_map(|closure| closure.problem.goals.clone()).collect())
}

/// What the superclasses come down to at `head`, parted as by [`reduce`].
fn superclass_demands(
    theory: &ModuleTheory<'_>,
    head: &Pred,
    variables: usize,
) -> (Vec<Pred>, Vec<Pred>) {
    let superclasses = theory.class(head.relation).superclasses.iter();
    reduce(theory, variables, superclasses.map(|pred| pred.substitute(&head.args)))
}

/// Reduces constraints over so many `Type::Bound`s, and parts those on variables from the rest.
pub(super) fn reduce(
    theory: &ModuleTheory<'_>,
    variables: usize,
    preds: impl Iterator<Item = Pred>,
) -> (Vec<Pred>, Vec<Pred>) {
    let mut solver = theory.solver();
    solver.enter();
    let rigid = solver.rigid_vars(&Name::letters(variables));
    solver.want(preds.map(|pred| pred.substitute(&rigid)), Type::tuple(Vec::new()));
    let mut bound = |leaf: &Type| {
        rigid.iter().position(|it| it == leaf).map_or(Type::Error, |at| Type::Bound(at as u32))
    };
    let variable = Leaves::RIGID.or(Leaves::VAR);
    let residue = solver.residue().into_iter();
    let residue = residue.map(|pred| pred.map(|arg| arg.replace(variable, &mut bound)));
    residue.partition(|pred| constructors(pred).next().is_none())
}

/// The outermost constructor of each argument that has one.
pub(super) fn constructors(pred: &Pred) -> impl Iterator<Item = Con> {
    pred.args.iter().filter_map(|arg| match arg.spine().0 {
        Type::Con(con) => Some(*con),
        _ => None,
    })
}

fn variable_count(head: &Pred) -> usize {
    let mut numbering = Renumbering::default();
    head.args.iter().for_each(|arg| _ = numbering.ty(arg));
    numbering.count()
}

fn has_instance(theory: &dyn Theory, goal: &Pred) -> bool {
    theory.instances(goal.relation).all().iter().any(|instance| instance.head.overlaps(goal))
}

/// `Show (Tree a)` for `Show (Tree Int)`, unless another instance is in the way.
fn general_head(theory: &dyn Theory, goal: &Pred) -> Pred {
    let general = goal.map(|arg| {
        let (head, args) = arg.spine();
        head.clone().apply((0..args.len() as u32).map(Type::Bound))
    });
    let is_plain = goal.args.len() == 1 && !has_instance(theory, &general);
    if is_plain { general.renumbered() } else { goal.renumbered() }
}

fn can_be_written(source: &Source<'_>, theory: &dyn Theory, head: &Pred) -> bool {
    let Relation::Class(class) = head.relation else { return false };
    let is_own = |symbol| !is_from_library(source.db, symbol);
    // `Num Bool` is a slip, not a gap in the library.
    let is_ours =
        is_own(class) || constructors(head).any(|it| matches!(it, Con::Named(ty) if is_own(ty)));
    let part = |pred: &Pred, at: &[usize]| {
        Pred::new(pred.relation, at.iter().filter_map(|&at| pred.args.get(at).cloned()))
    };
    let keeps_dependencies = theory.class(head.relation).dependencies.iter().all(|dependency| {
        let from = part(head, &dependency.from);
        let both = part(head, &[&dependency.from[..], &dependency.to].concat());
        let mut others = theory.instances(head.relation).all().iter();
        variable_count(&from) == variable_count(&both)
            && !others.any(|other| part(&other.head, &dependency.from).overlaps(&from))
    });
    is_ours
        && keeps_dependencies
        && constructors(head).next().is_some()
        && !has_instance(theory, head)
}
