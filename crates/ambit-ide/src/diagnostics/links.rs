//! Pointing from an error at the uses that raised its constraints, and at the instances that bear on it.

use ambit_hir::{InstanceSource, Node};
use ambit_infer::{ModuleTheory, instance};
use ambit_solver::{GoalId, InstanceId, Pred, Proof, Relation, Theory};

use super::Reporter;
use crate::render::prose::{self, code};
use crate::render::{TypeWriter, instance_site};
use crate::resolution::Group;
use crate::types::is_from_library;
use crate::{Diagnostic, Label};

pub(super) const MOST_USES: usize = 8;
pub(super) const MOST_CONSTRAINTS: usize = 5;
const MOST_CANDIDATES: usize = 6;
const MOST_LINKS: usize = 4;

impl Reporter<'_> {
    /// Captions each use with what it needs.
    pub(super) fn label_uses(
        self,
        error: &mut Diagnostic,
        group: &Group,
        goals: &[GoalId],
        writer: &mut TypeWriter,
    ) {
        let mut needs = group.needs(goals);
        // The monomorphism restriction raises a binding's constraints once more, at its name.
        if needs.iter().any(|(site, _)| matches!(site.node, Node::Expr(_))) {
            needs.retain(|(site, _)| site.node != Node::Head);
        }
        for (site, preds) in needs.into_iter().take(MOST_USES) {
            let needs = quoted(&preds, writer);
            let (location, message) = (self.locate(site), format!("needs {needs}"));
            error.labels.push(Label { location, message });
        }
    }

    /// The instances that led from what the use needs to the goal that failed.
    pub(super) fn chain_of_reduction(
        self,
        error: &mut Diagnostic,
        group: &Group,
        goal: GoalId,
        writer: &mut TypeWriter,
    ) {
        let evidence = group.evidence();
        let above =
            std::iter::successors(evidence.goal(goal).parent, |&id| evidence.goal(id).parent);
        let links = above.filter_map(|id| match evidence.goal(id).proof {
            Proof::Instance { id: instance, .. } => Some((group.pred_as_it_stood(id), instance)),
            _ => None,
        });
        self.chain(error, &group.pred_as_it_stood(goal), &links.collect::<Vec<_>>(), writer);
    }

    /// One note for each step down to `last`. The steps are given from the bottom up.
    pub(super) fn chain(
        self,
        error: &mut Diagnostic,
        last: &Pred,
        needed_by: &[(Pred, InstanceId)],
        writer: &mut TypeWriter,
    ) {
        for (index, (goal, id)) in needed_by.iter().enumerate().rev() {
            if index + 1 < needed_by.len() && index + 1 >= MOST_LINKS {
                if index + 1 == MOST_LINKS {
                    error.notes.push("and so on, until".into());
                }
                continue;
            }
            let premise = index.checked_sub(1).map_or(last, |below| &needed_by[below].0);
            let [goal, premise] = [goal, premise].map(|pred| code(writer.pred(pred)));
            let source = self.link(error, *id, writer);
            error.notes.push(format!("{goal} needs {premise}, by {source}"));
        }
    }

    /// Links to an instance or definition, and says where it is.
    pub(super) fn link(
        self,
        error: &mut Diagnostic,
        id: InstanceId,
        writer: &TypeWriter,
    ) -> String {
        let source = InstanceSource::of(id);
        let site = instance_site(self.db, source);
        if let Some(instance) = instance(self.db, source) {
            let label =
                Label { location: self.locate(site), message: code(writer.instance(&instance)) };
            if !error.related.contains(&label) {
                error.related.push(label);
            }
        }
        let noun = prose::instance_or_definition(source);
        format!("the {noun} {}", self.places.of(site))
    }

    /// An overloaded name's definitions, or the instances of one of the program's own classes.
    pub(super) fn candidates(
        self,
        error: &mut Diagnostic,
        relation: Relation,
        writer: &TypeWriter,
    ) {
        let is_class = matches!(relation, Relation::Class(_));
        if is_class && is_from_library(self.db, relation.symbol()) {
            return;
        }
        let theory = ModuleTheory::new(self.db, self.file);
        let all = theory.instances(relation).all();
        let (name, noun) = (code(relation.symbol().name), prose::provider_of(relation));
        if all.is_empty() {
            error.notes.push(format!("{name} has no {noun}s that this module can see"));
        }
        for candidate in all.iter().take(MOST_CANDIDATES) {
            self.link(error, candidate.id, writer);
            let site = instance_site(self.db, InstanceSource::of(candidate.id));
            let text = code(writer.instance(candidate));
            error.notes.push(format!("candidate: {text}, {}", self.places.of(site)));
        }
        if all.len() > MOST_CANDIDATES {
            error.notes.push(format!("and {} more", all.len() - MOST_CANDIDATES));
        }
    }
}

pub(super) fn quoted(preds: &[Pred], writer: &mut TypeWriter) -> String {
    prose::some_of(preds.iter().map(|pred| code(writer.pred(pred))), MOST_CONSTRAINTS)
}
