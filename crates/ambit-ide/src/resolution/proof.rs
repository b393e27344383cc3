//! How one constraint was met, in words.

use ambit_hir::{BindingKind, InstanceSource};
use ambit_infer::{Inference, instance};
use ambit_solver::{Failure, GoalId, Outcome, Proof};

use super::decisions::representative;
use super::{Group, clause_site};
use crate::ListItem;
use crate::render::prose::{self, agree, code};
use crate::render::{Places, TypeWriter, instance_site, location};

const MOST_ITEMS: usize = 24;
const DEEPEST: usize = 5;

pub(crate) struct Narrator<'a, 'w> {
    pub(crate) places: Places<'a>,
    pub(crate) inference: &'a Inference,
    pub(crate) writer: &'w mut TypeWriter<'a>,
}

impl Narrator<'_, '_> {
    /// A line for each goal, and below it those for what its proof needed.
    pub(crate) fn list(&mut self, goals: impl Iterator<Item = GoalId>) -> Vec<ListItem> {
        let mut items = Vec::new();
        goals.for_each(|goal| self.add(&mut items, goal, 0));
        items
    }

    fn add(&mut self, items: &mut Vec<ListItem>, goal: GoalId, depth: usize) {
        let (db, evidence) = (self.places.db(), &self.inference.evidence);
        if depth > DEEPEST || depth > 0 && items.len() >= MOST_ITEMS {
            if items.last().is_some_and(|last| last.text != "…") {
                items.push(ListItem { depth, text: "…".into(), link: None });
            }
            return;
        }
        let proof = &evidence.goal(representative(evidence, goal)).proof;
        let link = match proof {
            Proof::Instance { id, .. } => {
                Some(location(db, instance_site(db, InstanceSource::of(*id))))
            }
            _ => None,
        };
        items.push(ListItem { depth, text: self.sentence(goal), link });
        match proof {
            Proof::Instance { premises, .. } => {
                premises.iter().for_each(|premise| self.add(items, premise, depth + 1))
            }
            Proof::Superclass { of, .. } => self.add(items, strongest(evidence, *of), depth + 1),
            _ => {}
        }
    }

    fn sentence(&mut self, goal: GoalId) -> String {
        let (db, evidence) = (self.places.db(), &self.inference.evidence);
        let proved = representative(evidence, goal);
        let closure = evidence.goal(goal).closure.or(evidence.goal(proved).closure);
        let group = closure.map(|id| Group::new(db, self.places.file, self.inference, id));
        let before =
            group.as_ref().map(|group| code(self.writer.pred(&group.pred_as_it_stood(goal))));
        let now = code(self.writer.pred(&evidence.pred(goal)));
        let subject = match &before {
            Some(before) if *before != now => format!("{before} became {now}, which"),
            _ => now.clone(),
        };
        let verdict = group.as_ref().map(|group| group.verdict(self.places, self.writer));
        match (&evidence.goal(proved).proof, verdict) {
            (Proof::Instance { id, .. }, verdict) => {
                let source = InstanceSource::of(*id);
                let noun = prose::instance_or_definition(source);
                let derived =
                    if matches!(source, InstanceSource::Derived(..)) { "derived " } else { "" };
                let general = instance(db, source).filter(|instance| !instance.vars.is_empty());
                let name = general.map_or(format!("the {derived}{noun}"), |found| {
                    code(self.writer.instance(&found))
                });
                let why = verdict
                    .map_or(", the only one that fits".into(), |verdict| format!(": {verdict}"));
                format!(
                    "{subject} is met by {name} {}{why}",
                    self.places.of(instance_site(db, source))
                )
            }
            (Proof::Given, verdict) => {
                let why = verdict.map(|verdict| format!(": {verdict}")).unwrap_or_default();
                format!("{subject} is given by {}{why}", self.giver(proved))
            }
            (Proof::Superclass { of, .. }, _) => {
                let subclass = evidence.pred(strongest(evidence, *of));
                format!("{subject} follows from {}", code(self.writer.pred(&subclass)))
            }
            (Proof::Deferred, _) => {
                format!("{subject} is deferred: it stays in the type, and each use decides it")
            }
            (Proof::Dropped, Some(verdict)) => format!("{subject} is dropped: {verdict}"),
            (_, Some(verdict)) => format!("{} is not met: {verdict}", before.unwrap_or(now)),
            (_, None) => format!("{subject} is undecided, because of another error"),
        }
    }

    fn giver(&self, given: GoalId) -> &'static str {
        let is_outermost = self.inference.abstraction.parameters.contains(&given);
        match self.inference.bodies.first().map(|body| body.binding.kind(self.places.db())) {
            Some(BindingKind::InstanceMethod(_)) if is_outermost => {
                "the context of the instance or its method"
            }
            Some(BindingKind::DefaultMethod(_)) if is_outermost => {
                "the context of the class or its method"
            }
            _ => "the signature's context",
        }
    }
}

/// The goal at the bottom of a chain of superclasses.
pub(super) fn strongest(evidence: &ambit_solver::Evidence, goal: GoalId) -> GoalId {
    let goal = representative(evidence, goal);
    match evidence.goal(goal).proof {
        Proof::Superclass { of, .. } => strongest(evidence, of),
        _ => goal,
    }
}

impl Group<'_> {
    /// Which step decided the group, as a clause of a sentence.
    pub(crate) fn verdict(&self, places: Places<'_>, writer: &mut TypeWriter) -> String {
        let goals = prose::some_of(self.goals().iter().map(|goal| code(writer.pred(goal))), 4);
        let chosen = self.describe(writer, &self.vars, &self.chosen());
        match &self.closure.outcome {
            Outcome::Contexts => format!("{chosen} is the only solution that the context offers"),
            Outcome::OnlySolution => format!("{chosen} is the only solution of {goals}"),
            Outcome::DefaultClauses(ids) => format!(
                "the default {} {} chose {chosen}",
                agree(ids.len(), "clause", "clauses"),
                places.of_all(ids.iter().map(|&id| clause_site(id))),
            ),
            Outcome::NumericDefault => format!("numeric defaulting chose {chosen}"),
            Outcome::Unobservable => "nothing can observe the choice, so none is made".into(),
            Outcome::Failed(Failure::Ambiguous) => {
                let choices = self.choices();
                let shown = choices.solutions.iter().take(3);
                let mut options: Vec<String> = shown
                    .map(|solution| {
                        code(self.assignments(writer, &self.vars, &solution.types).join(", "))
                    })
                    .collect();
                if !choices.complete || options.len() < choices.solutions.len() {
                    options.push("others".into());
                }
                format!("the choice is ambiguous between {}", prose::and(options))
            }
            Outcome::Failed(Failure::OpenWorld) => {
                "the choice is ambiguous under Haskell's rules, which do not look at the instances"
                    .into()
            }
            Outcome::Failed(Failure::Unsatisfiable { cut }) => format!(
                "{goals} {} unsatisfiable{}",
                agree(self.goals().len(), "is", "are together"),
                if *cut { ", and the search was cut" } else { "" },
            ),
            Outcome::Failed(Failure::Dependency(..)) => {
                format!("a functional dependency makes {goals} unsatisfiable")
            }
            Outcome::Failed(Failure::Overlap(rivals)) => {
                format!("{} overlapping instances fit", rivals.len())
            }
            Outcome::Failed(Failure::OutOfBudget) => "the solver ran out of steps".into(),
        }
    }
}
