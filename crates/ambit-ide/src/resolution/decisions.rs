//! Which instances, definitions and default clauses decide which uses.

use ambit_hir::{Db, DefaultDecl, File, InstanceSource, Node, Site, bindings};
use ambit_infer::{Inference, infer};
use ambit_solver::{ClosureId, Evidence, GoalId, Outcome, Proof, Type, UseId, apply_defaults};
use rustc_hash::{FxHashMap, FxHashSet};

use super::Group;
use crate::typed::Typed;
use crate::types::mentions;

/// The goal that holds the proof, where several share one dictionary.
pub(crate) fn representative(evidence: &Evidence, mut goal: GoalId) -> GoalId {
    for _ in 0..evidence.goals.len() {
        let Proof::Same(other) = evidence.goal(goal).proof else { break };
        goal = other;
    }
    goal
}

/// The goals, and every goal that their dictionaries are made from, each once.
pub(crate) fn goals_behind(
    evidence: &Evidence,
    goals: impl IntoIterator<Item = GoalId, IntoIter: DoubleEndedIterator>,
) -> Vec<GoalId> {
    let (mut all, mut seen) = (Vec::new(), FxHashSet::default());
    let mut waiting: Vec<GoalId> = goals.into_iter().rev().collect();
    while let Some(goal) = waiting.pop() {
        if seen.insert(goal) {
            all.push(goal);
            match &evidence.goal(goal).proof {
                Proof::Same(other) | Proof::Superclass { of: other, .. } => waiting.push(*other),
                Proof::Instance { premises, .. } => waiting.extend(premises.iter().rev()),
                _ => {}
            }
        }
    }
    all
}

/// The instance or definition that meets a goal. One that follows from a subclass has been proved
/// by the subclass's instance, so its own is looked up.
pub(crate) fn source_of(
    db: &dyn Db,
    file: File,
    evidence: &Evidence,
    goal: GoalId,
) -> Option<InstanceSource> {
    let goal = representative(evidence, goal);
    match evidence.goal(goal).proof {
        Proof::Instance { id, .. } => Some(InstanceSource::of(id)),
        Proof::Superclass { of, .. } => {
            source_of(db, file, evidence, of)?;
            let (pred, theory) = (evidence.pred(goal), ambit_infer::ModuleTheory::new(db, file));
            let near = ambit_solver::Theory::instances(&theory, pred.relation).near(&pred);
            let id = near.iter().find(|instance| instance.head.matches(&pred))?.id;
            Some(InstanceSource::of(id))
        }
        _ => None,
    }
}

/// What was chosen for each constraint of the use at `site`, in order. For a method the first is
/// its class's instance, and for an overloaded name its definition.
pub(crate) fn chosen_at(db: &dyn Db, site: Site) -> Vec<Option<InstanceSource>> {
    let Some(typed) = Typed::of(db, site.owner) else { return Vec::new() };
    let evidence = &typed.inference.evidence;
    (typed.use_at(site.node).into_iter().flat_map(|id| evidence.usage(id).goals.iter()))
        .map(|goal| source_of(db, site.owner.file(db), evidence, goal))
        .collect()
}

/// The uses in one file that each declaration decides.
#[derive(Default)]
pub(crate) struct Decisions {
    /// An instance decides a use also when another instance's context asks for it.
    pub(crate) instances: FxHashMap<InstanceSource, Vec<Site>>,
    /// A clause decides the uses that it settles, and those that it pins.
    pub(crate) defaults: FxHashMap<DefaultDecl, Vec<Site>>,
}

pub(crate) fn decisions(db: &dyn Db, file: File) -> Decisions {
    let mut decisions = Decisions::default();
    for inference in inferences(db, file) {
        let evidence = &inference.evidence;
        for (id, &site) in (0..).map(UseId).zip(&inference.use_sites) {
            for goal in goals_behind(evidence, evidence.usage(id).goals.iter()) {
                if let Some(source) = source_of(db, file, evidence, goal) {
                    let sites = decisions.instances.entry(source).or_default();
                    if sites.last() != Some(&site) {
                        sites.push(site);
                    }
                }
            }
        }
        for group in groups(db, file, inference) {
            for id in group.deciding_clauses() {
                let is_covered = |goal: &&_| group.covering(goal).iter().any(|c| c.id == id);
                let covered: Vec<_> = group.goals().iter().filter(is_covered).cloned().collect();
                let needs = group.needs(&group.goals_among(&covered));
                let sites = decisions.defaults.entry(DefaultDecl::of(id)).or_default();
                sites.extend(needs.into_iter().map(|(site, _)| site));
            }
        }
    }
    decisions
}

/// What closing the world chose in a binding: for each variable, the expression that shows it best,
/// with its whole type.
pub(crate) fn chosen_types(db: &dyn Db, typed: Typed<'_>) -> Vec<(Site, Type, Outcome)> {
    let mut chosen = Vec::new();
    let (mut parents, inference) = (FxHashMap::default(), typed.inference);
    for (id, expr) in typed.body.exprs.iter() {
        expr.for_each_child(&mut |child| _ = parents.insert(child, id));
    }
    for group in groups(db, typed.binding.file(db), inference) {
        if matches!(group.closure.outcome, Outcome::Failed(_) | Outcome::Unobservable) {
            continue;
        }
        let mut nearby = Vec::new();
        for site in group.uses().into_iter().map(|id| inference.use_site(id)) {
            if let (Node::Expr(expr), true) = (site.node, site == typed.site(site.node)) {
                nearby.push(expr);
                if let Some(&call) = parents.get(&expr).filter(|&&call| typed.head(call) == expr) {
                    nearby.push(call);
                    typed.body[call].for_each_child(&mut |argument| nearby.push(argument));
                }
            }
        }
        let mut waiting = group.vars.clone();
        for (expr, ty) in group.carriers(typed, &nearby) {
            if waiting.extract_if(.., |var| mentions(&ty, *var)).count() > 0 {
                let ty = inference.evidence.table.resolve(&ty);
                chosen.push((typed.site(Node::Expr(expr)), ty, group.closure.outcome.clone()));
            }
        }
    }
    chosen
}

/// The record of each binding or recursive group of the file, once.
pub(crate) fn inferences(db: &dyn Db, file: File) -> impl Iterator<Item = &Inference> {
    bindings(db, file).iter().filter_map(move |&binding| {
        let inference = infer(db, binding);
        inference.bodies.first().is_none_or(|first| first.binding == binding).then_some(inference)
    })
}

pub(crate) fn groups<'db>(
    db: &'db dyn Db,
    file: File,
    inference: &'db Inference,
) -> impl Iterator<Item = Group<'db>> {
    (0..inference.evidence.closures.len() as u32)
        .map(move |id| Group::new(db, file, inference, ClosureId(id)))
}

impl Group<'_> {
    /// The clauses that settle the group, or that would if a second solution appeared.
    pub(crate) fn deciding_clauses(&self) -> Vec<u32> {
        match &self.closure.outcome {
            Outcome::DefaultClauses(ids) => ids.clone(),
            Outcome::OnlySolution => {
                let pinned = apply_defaults(&self.theory(), &self.closure.problem, &self.clauses());
                pinned.map(|(_, ids)| ids).unwrap_or_default()
            }
            _ => Vec::new(),
        }
    }
}
