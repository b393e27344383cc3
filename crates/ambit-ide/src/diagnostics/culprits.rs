//! `causes-ambiguity`: a hint at each instance that makes a use ambiguous.

use ambit_hir::{Code, InstanceSource, Site};
use indexmap::IndexMap;

use super::Reporter;
use super::links::MOST_USES;
use crate::Diagnostic;
use crate::render::instance_site;
use crate::render::prose::{agree, instance_or_definition};
use crate::resolution::{Group, sources};

/// The instances of a file that make uses ambiguous, each with those uses.
#[derive(Default)]
pub(super) struct Culprits(IndexMap<InstanceSource, Vec<Site>>);

impl Culprits {
    /// Blames the file's instances that tell the solutions apart, unless the use would be ambiguous
    /// without any of them.
    pub(super) fn record(&mut self, group: &Group, site: Site) {
        let db = group.db;
        let solutions: Vec<_> = group.choices().solutions.iter().map(sources).collect();
        let is_suspect = |source: &InstanceSource| {
            instance_site(db, *source).owner.file(db) == group.file
                && !solutions.iter().all(|solution| solution.contains(source))
        };
        if solutions.iter().filter(|solution| !solution.iter().any(is_suspect)).count() > 1 {
            return;
        }
        for source in solutions.iter().flatten().filter(|source| is_suspect(source)) {
            let uses = self.0.entry(*source).or_default();
            if uses.last() != Some(&site) {
                uses.push(site);
            }
        }
    }

    pub(super) fn hints(self, reporter: Reporter<'_>) -> impl Iterator<Item = Diagnostic> {
        self.0.into_iter().map(move |(source, uses)| {
            let message = format!(
                "this {} makes the {} {} ambiguous",
                instance_or_definition(source),
                agree(uses.len(), "use", "uses"),
                reporter.places.of_all(uses.iter().copied()),
            );
            let hint =
                reporter.at(Code::CausesAmbiguity, instance_site(reporter.db, source), message);
            uses.iter().take(MOST_USES).fold(hint, |hint, &site| {
                hint.with_related(reporter.locate(site), "it is one of several that fit here")
            })
        })
    }
}
