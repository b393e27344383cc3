//! The solver's search as a tree. Inference keeps no trace, so the group is solved again with one.

use ambit_hir::InstanceSource;
use ambit_infer::instance;
use ambit_solver::{Answer, Choice, Event, EventKind, GoalId, InstanceId, Options, Outcome, Proof};
use ambit_solver::{Evidence, Type, solve};

use super::Group;
use super::decisions::representative;
use super::proof::strongest;
use crate::render::prose::{agree, code};
use crate::render::{Places, TypeWriter, instance_site, location};
use crate::types::renumbered;
use crate::{SearchNode, SearchNodeKind as Kind};

const MOST_SOLUTIONS: usize = 4;
const MOST_EVENTS: usize = 300;
const DEEPEST: usize = 24;

fn node(kind: Kind, label: impl Into<String>, detail: Option<String>) -> SearchNode {
    SearchNode { kind, label: label.into(), detail, location: None, children: Vec::new() }
}

fn omitted(why: impl Into<String>) -> SearchNode {
    node(Kind::Omitted, "…", Some(why.into()))
}

fn instance_node(
    places: Places<'_>,
    writer: &TypeWriter,
    kind: Kind,
    id: InstanceId,
) -> SearchNode {
    let db = places.db();
    let source = InstanceSource::of(id);
    let site = instance_site(db, source);
    let label =
        instance(db, source).map_or_else(|| places.excerpt(site), |found| writer.instance(&found));
    SearchNode { location: Some(location(db, site)), ..node(kind, label, Some(places.of(site))) }
}

pub(super) fn search_tree<'a>(
    places: Places<'a>,
    group: &Group,
    writer: &mut TypeWriter<'a>,
) -> Vec<SearchNode> {
    let instances = group.closure.outcome != Outcome::Contexts;
    let options =
        Options { solutions: MOST_SOLUTIONS, trace: MOST_EVENTS, instances, ..Options::default() };
    let answer = solve(&group.theory(), &group.closure.problem, options);
    let mut tree = Tree { places, group, answer: &answer, writer, solutions_shown: 0 };
    let mut roots = tree.level(&answer.trace);
    let unseen = &answer.solutions[tree.solutions_shown.min(answer.solutions.len())..];
    if answer.trace.len() == MOST_EVENTS || !unseen.is_empty() {
        roots.push(omitted("the rest of the search is too long to show"));
        roots.extend(unseen.iter().map(|solution| tree.solution(&solution.types)));
    }
    // A default may pick a solution that lies beyond the first few.
    let is_defaulted =
        matches!(group.closure.outcome, Outcome::DefaultClauses(_) | Outcome::NumericDefault);
    if is_defaulted && !answer.solutions.iter().any(|solution| tree.is_chosen(&solution.types)) {
        roots.push(tree.solution(&group.chosen()));
    }
    roots
}

struct Tree<'a, 't> {
    places: Places<'a>,
    group: &'t Group<'t>,
    answer: &'t Answer,
    writer: &'t mut TypeWriter<'a>,
    solutions_shown: usize,
}

impl Tree<'_, '_> {
    /// The events at the depth of the first are alternatives for one goal; each is followed by its
    /// descendants.
    fn level(&mut self, events: &[Event]) -> Vec<SearchNode> {
        let Some(first) = events.first() else { return Vec::new() };
        if first.depth > DEEPEST {
            return vec![omitted("deeper steps are not shown")];
        }
        // Written first, so that variables are named in the order in which they are read.
        let goal = match &first.kind {
            EventKind::Step { goal, .. } | EventKind::Cut { goal, .. } => {
                Some(self.writer.pred(goal))
            }
            _ => None,
        };
        let (mut alternatives, mut untried) = (Vec::new(), None);
        let mut rest = events;
        while let Some((event, after)) = rest.split_first() {
            let below = after.iter().take_while(|next| next.depth > event.depth).count();
            if let EventKind::Step { among, .. } = event.kind {
                untried = Some(untried.unwrap_or(among).saturating_sub(1));
            }
            let alternative = self.event(&event.kind);
            alternatives.push(SearchNode { children: self.level(&after[..below]), ..alternative });
            rest = &after[below..];
        }
        if let Some(untried @ 1..) = untried {
            alternatives.push(omitted(format!(
                "{untried} more {}, not needed for the verdict",
                agree(untried, "fits", "fit")
            )));
        }
        match goal {
            Some(goal) => {
                vec![SearchNode { children: alternatives, ..node(Kind::Goal, goal, None) }]
            }
            None => alternatives,
        }
    }

    fn event(&mut self, event: &EventKind) -> SearchNode {
        match event {
            EventKind::Step { choice: Choice::Instance(id), goal, became, .. } => {
                let mut tried = instance_node(self.places, self.writer, Kind::Candidate, *id);
                // A general instance brings new variables, which the goals below it mention.
                let known = goal.vars();
                if became.vars().iter().any(|var| !known.contains(var)) {
                    let became = code(self.writer.pred(became));
                    tried.detail = tried.detail.map(|place| format!("{place}, as {became}"));
                }
                tried
            }
            EventKind::Step { became, .. } => {
                node(Kind::Candidate, self.writer.pred(became), Some("given by the context".into()))
            }
            EventKind::Cut { instance, .. } => {
                let cut = instance_node(self.places, self.writer, Kind::Cut, *instance);
                let detail = cut.detail.as_ref().map(|place| {
                    format!("{place}; using it again would not make the goal smaller")
                });
                SearchNode { detail, ..cut }
            }
            EventKind::DeadEnd { goal, needed_by } => {
                let goal = self.writer.pred(goal);
                let detail = match needed_by.first() {
                    Some((above, _)) => {
                        format!("nothing fits, and {} needs it", code(self.writer.pred(above)))
                    }
                    None => "nothing fits".into(),
                };
                node(Kind::DeadEnd, goal, Some(detail))
            }
            EventKind::Solution(index) => {
                self.solutions_shown = index + 1;
                self.solution(
                    self.answer.solutions.get(*index).map_or(&[], |solution| &solution.types),
                )
            }
            EventKind::OutOfBudget => omitted("the solver ran out of steps here"),
        }
    }

    fn solution(&mut self, types: &[Type]) -> SearchNode {
        let label = self.group.assignments(self.writer, &self.group.vars, types).join(", ");
        node(Kind::Solution, label, self.is_chosen(types).then(|| "chosen".into()))
    }

    fn is_chosen(&self, types: &[Type]) -> bool {
        !matches!(self.group.closure.outcome, Outcome::Failed(_) | Outcome::Unobservable)
            && renumbered(types) == renumbered(&self.group.chosen())
    }
}

/// The proof of a goal that matching alone decided, in the shape of a search with no branches.
pub(super) fn proof_tree(
    places: Places<'_>,
    evidence: &Evidence,
    writer: &mut TypeWriter,
    goal: GoalId,
    nodes_left: &mut usize,
) -> SearchNode {
    let Some(fewer) = nodes_left.checked_sub(1) else { return omitted("the rest is not shown") };
    *nodes_left = fewer;
    let mut root = node(Kind::Goal, writer.pred(&evidence.pred(goal)), None);
    match &evidence.goal(representative(evidence, goal)).proof {
        Proof::Instance { id, premises } => {
            let children = premises
                .iter()
                .map(|premise| proof_tree(places, evidence, writer, premise, nodes_left))
                .collect();
            root.children.push(SearchNode {
                children,
                ..instance_node(places, writer, Kind::Candidate, *id)
            });
        }
        Proof::Superclass { of, .. } => {
            root.detail = Some("follows from a subclass".into());
            root.children.push(proof_tree(
                places,
                evidence,
                writer,
                strongest(evidence, *of),
                nodes_left,
            ));
        }
        Proof::Given => root.detail = Some("given by the context".into()),
        _ => {}
    }
    root
}
