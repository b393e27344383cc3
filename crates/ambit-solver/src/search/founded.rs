//! Relations whose instances only ever lead to more instances.
//!
//! The criterion would cut every branch for such a relation, but only after trying its instances in
//! every order. Ignoring the types shows at once that none of them can end.

use rustc_hash::FxHashSet;

use super::Search;
use crate::Relation;

impl Search<'_> {
    /// Whether the relation has a finite derivation, if any instance could meet any goal.
    pub(super) fn is_founded(&mut self, relation: Relation) -> bool {
        if let Some(&known) = self.founded.get(&relation) {
            return known;
        }
        let theory = self.theory;
        let instances = |relation| theory.instances(relation).all().iter();
        let mut founded: FxHashSet<_> = self.givens.iter().map(|given| given.relation).collect();
        let (mut involved, mut seen) = (vec![relation], FxHashSet::from_iter([relation]));
        let mut next = 0;
        while let Some(&each) = involved.get(next) {
            let deferred = self.options.defer_open_premises && !each.is_closed();
            if deferred || instances(each).any(|instance| instance.context.is_empty()) {
                founded.insert(each);
            } else {
                let premises = instances(each).flat_map(|instance| &instance.context);
                involved.extend(premises.map(|pred| pred.relation).filter(|&r| seen.insert(r)));
            }
            next += 1;
        }
        loop {
            let before = founded.len();
            for &each in involved.iter().rev() {
                let holds = |pred: &crate::Pred| founded.contains(&pred.relation);
                if instances(each).any(|instance| instance.context.iter().all(holds)) {
                    founded.insert(each);
                }
            }
            if founded.len() == before {
                break;
            }
        }
        self.founded.extend(involved.iter().map(|each| (*each, founded.contains(each))));
        founded.contains(&relation)
    }
}
