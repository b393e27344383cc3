//! The resolution view: the constraints of some uses, sorted into groups by what decided them.

use ambit_hir::{Db, Site};
use ambit_infer::Inference;
use ambit_solver::linked_groups;
use ambit_solver::{ClosureId, Failure, GoalId, Outcome, Pred, Problem, Proof, Type, UseId, Var};
use indexmap::{IndexMap, IndexSet};

use super::Group;
use super::decisions::goals_behind;
use super::proof::strongest;
use super::search::{proof_tree, search_tree};
use crate::render::prose::{self, agree, capitalised, code};
use crate::render::{Places, TypeWriter, location};
use crate::types::opened;
use crate::{ConstraintGroup, GroupConstraint, GroupOutcome, GroupVariable};

const MOST_CONSTRAINTS: usize = 60;
const MOST_PROOF_NODES: usize = 24;

/// A constraint, one goal that proves it, and the uses that raised it.
type Matched = (Pred, (GoalId, Vec<UseId>));

/// The constraints of some uses, by what became of them.
#[derive(Default)]
pub(super) struct Fates {
    pub(super) closed: IndexSet<ClosureId>,
    deferred: IndexSet<(UseId, GoalId)>,
    /// Those that needed no search, since the types were known.
    matched: IndexMap<Pred, (GoalId, Vec<UseId>)>,
}

impl Fates {
    pub(super) fn of(inference: &Inference, uses: &[UseId]) -> Fates {
        let (evidence, mut fates) = (&inference.evidence, Fates::default());
        for &id in uses {
            for root in evidence.usage(id).goals.iter() {
                let mut is_settled = true;
                for behind in goals_behind(evidence, [root]) {
                    let goal = evidence.goal(behind);
                    fates.closed.extend(goal.closure);
                    if goal.proof == Proof::Deferred {
                        fates.deferred.insert((id, behind));
                    }
                    is_settled &= goal.closure.is_none()
                        && !matches!(goal.proof, Proof::Deferred | Proof::Failed | Proof::Pending);
                }
                if is_settled {
                    fates
                        .matched
                        .entry(evidence.pred(root))
                        .or_insert((root, Vec::new()))
                        .1
                        .push(id);
                }
            }
        }
        fates
    }
}

pub(super) struct Viewer<'a> {
    pub(super) places: Places<'a>,
    pub(super) inference: &'a Inference,
    pub(super) writer: TypeWriter<'a>,
}

impl Viewer<'_> {
    /// Unreachable groups first, since they are where choices are made.
    pub(super) fn groups(&mut self, fates: Fates) -> Vec<ConstraintGroup> {
        let evidence = &self.inference.evidence;
        let mut groups: Vec<_> = fates.closed.into_iter().map(|id| self.closed(id)).collect();
        let deferred = linked_groups(fates.deferred.into_iter().collect(), |&(_, goal)| {
            evidence.pred(goal).vars()
        });
        groups.extend(deferred.iter().map(|goals| self.deferred(goals)));
        let is_given = |(_, (goal, _)): &Matched| {
            evidence.goal(strongest(evidence, *goal)).proof == Proof::Given
        };
        let (given, by_instances): (Vec<_>, Vec<_>) = fates.matched.into_iter().partition(is_given);
        for (matched, outcome) in
            [(given, GroupOutcome::Context), (by_instances, GroupOutcome::Instances)]
        {
            groups.extend((!matched.is_empty()).then(|| self.matched(&matched, outcome)));
        }
        groups
    }

    fn closed(&mut self, id: ClosureId) -> ConstraintGroup {
        let db: &dyn Db = self.places.db();
        self.places.analysis.unwind_if_cancelled();
        let group = Group::new(db, self.places.file, self.inference, id);
        let outcome = match group.closure.outcome {
            Outcome::Contexts => GroupOutcome::Context,
            Outcome::OnlySolution => GroupOutcome::Instances,
            Outcome::DefaultClauses(_) => GroupOutcome::DefaultClauses,
            Outcome::NumericDefault => GroupOutcome::NumericDefault,
            Outcome::Unobservable => GroupOutcome::Unobserved,
            Outcome::Failed(Failure::Ambiguous | Failure::OpenWorld | Failure::Overlap(_)) => {
                GroupOutcome::Ambiguous
            }
            Outcome::Failed(Failure::OutOfBudget) => GroupOutcome::SolverLimit,
            Outcome::Failed(_) => GroupOutcome::Unsatisfiable,
        };
        let is_decided =
            !matches!(group.closure.outcome, Outcome::Failed(_) | Outcome::Unobservable);
        let mut variables = self.variables(&group.vars);
        for (variable, ty) in variables.iter_mut().zip(group.chosen()).filter(|_| is_decided) {
            variable.value = Some(self.writer.ty(&opened(&ty)));
        }
        let constraints = (group.closure.goals.iter().take(MOST_CONSTRAINTS))
            .map(|&goal| {
                let site =
                    group.evidence().goal(goal).raised_by.map(|id| self.inference.use_site(id));
                self.constraint(&group.pred_as_it_stood(goal), site)
            })
            .collect();
        let summary = capitalised(&group.verdict(self.places, &mut self.writer)) + ".";
        let search = search_tree(self.places, &group, &mut self.writer);
        ConstraintGroup { reachable: false, variables, constraints, outcome, summary, search }
    }

    fn deferred(&mut self, goals: &[(UseId, GoalId)]) -> ConstraintGroup {
        let preds: Vec<Pred> =
            goals.iter().map(|&(_, goal)| self.inference.evidence.pred(goal)).collect();
        let constraints = (goals.iter().zip(&preds).take(MOST_CONSTRAINTS))
            .map(|(&(id, _), pred)| self.constraint(pred, Some(self.inference.use_site(id))))
            .collect();
        let variables = self.variables(&Problem { goals: preds, givens: Vec::new() }.vars());
        let names = prose::some_of(variables.iter().map(|variable| code(&variable.name)), 4);
        let mut locals = self.inference.bodies.iter().flat_map(|body| body.abstractions.values());
        let is_local =
            locals.any(|local| goals.iter().any(|(_, goal)| local.parameters.contains(goal)));
        let summary = format!(
            "Deferred: {names} can be reached from the type{}, so each use decides {}.",
            if is_local { " of a local binding" } else { "" },
            agree(variables.len(), "it", "them"),
        );
        ConstraintGroup {
            reachable: true,
            variables,
            constraints,
            outcome: GroupOutcome::Deferred,
            summary,
            search: Vec::new(),
        }
    }

    fn matched(&mut self, matched: &[Matched], outcome: GroupOutcome) -> ConstraintGroup {
        let (mut constraints, mut search) = (Vec::new(), Vec::new());
        for (pred, (goal, uses)) in matched {
            for &id in uses.iter().take(MOST_CONSTRAINTS) {
                constraints.push(self.constraint(pred, Some(self.inference.use_site(id))));
            }
            let (evidence, mut nodes_left) = (&self.inference.evidence, MOST_PROOF_NODES);
            search.push(proof_tree(
                self.places,
                evidence,
                &mut self.writer,
                *goal,
                &mut nodes_left,
            ));
        }
        let summary = match outcome {
            GroupOutcome::Context => "Given by the context of a signature or an instance.",
            _ => "The types are known, and they leave no choice.",
        };
        ConstraintGroup {
            reachable: true,
            variables: Vec::new(),
            constraints,
            outcome,
            summary: summary.into(),
            search,
        }
    }

    fn variables(&mut self, vars: &[Var]) -> Vec<GroupVariable> {
        vars.iter()
            .map(|&var| GroupVariable { name: self.writer.ty(&Type::Var(var)), value: None })
            .collect()
    }

    fn constraint(&mut self, pred: &Pred, site: Option<Site>) -> GroupConstraint {
        let vars: IndexSet<Var> = pred.vars().into_iter().collect();
        GroupConstraint {
            text: self.writer.pred(pred),
            variables: vars.into_iter().map(|var| self.writer.ty(&Type::Var(var))).collect(),
            origin: site.map_or_else(|| "the signature".into(), |site| self.places.excerpt(site)),
            location: site.map(|site| location(self.places.db(), site)),
        }
    }
}
