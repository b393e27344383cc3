//! The size criterion (2016, section 5), which makes reduction and search end on any instances.
//!
//! Along one branch of a derivation, each instance keeps some measures of the constraints that it
//! has been used for: their total size, and the size of each argument. To use it again, a measure
//! that has never failed must fall. The total may also stay level, for a constraint that is new up
//! to renaming. A measure that fails once is lost for the rest of the branch.
//!
//! **Termination.** Sizes are natural numbers, and there are finitely many constraints of each size
//! up to renaming, so each instance is used finitely often on a branch. A branch is restarted (see
//! [`History::restarted`]) a bounded number of times. So every branch is finite, and since each
//! node has finitely many children, so is the tree.

use std::rc::Rc;

use smallvec::SmallVec;

use crate::{Instance, InstanceId, Pred, Table};

/// The most instances on one branch. The criterion bounds this too, but only astronomically.
pub(crate) const DERIVATION_DEPTH_LIMIT: u32 = 5_000;

const RESTARTS: u8 = 4;

/// The instances used on the way to a goal. Sibling goals share it, and extend it separately.
#[derive(Clone, Default)]
pub(crate) struct History {
    latest: Option<Rc<Entry>>,
    depth: u32,
    restarts: u8,
}

struct Entry {
    instance: InstanceId,
    pred: Pred,
    /// Each measure's last value, or none once it has failed.
    total: Option<u32>,
    arguments: SmallVec<[Option<u32>; 3]>,
    earlier: Option<Rc<Entry>>,
}

impl History {
    pub(crate) fn is_empty(&self) -> bool {
        self.latest.is_none()
    }

    pub(crate) fn is_too_deep(&self) -> bool {
        self.depth >= DERIVATION_DEPTH_LIMIT
    }

    fn uses_of(&self, instance: InstanceId) -> impl Iterator<Item = &Entry> {
        std::iter::successors(self.latest.as_deref(), |entry| entry.earlier.as_deref())
            .filter(move |entry| entry.instance == instance)
    }

    /// The history of the premises, once `instance` has been unified with a goal to give `pred`.
    /// None means that the branch is cut. `matched` says that unifying bound nothing in the goal.
    pub(crate) fn after(
        &self,
        instance: &Instance,
        pred: &Pred,
        matched: bool,
        table: &Table,
    ) -> Option<History> {
        if instance.context.is_empty() {
            return Some(History::default());
        }
        self.measure(instance.id, pred).or_else(|| {
            self.restarted(instance.id, table).filter(|_| matched)?.measure(instance.id, pred)
        })
    }

    fn measure(&self, instance: InstanceId, pred: &Pred) -> Option<History> {
        let size = pred.size();
        let mut total = Some(size);
        let mut arguments: SmallVec<_> = pred.args.iter().map(|arg| Some(arg.size())).collect();
        if let Some(last) = self.uses_of(instance).next() {
            let falls = |now: Option<u32>, before: Option<u32>| now.filter(|_| now < before);
            if last.total != total || self.has_seen(instance, pred) {
                total = falls(total, last.total);
            }
            for (now, &before) in arguments.iter_mut().zip(&last.arguments) {
                *now = falls(*now, before);
            }
            total.or(arguments.iter().find_map(|&size| size))?;
        }
        let entry =
            Entry { instance, pred: pred.clone(), total, arguments, earlier: self.latest.clone() };
        Some(History { latest: Some(Rc::new(entry)), depth: self.depth + 1, ..*self })
    }

    fn has_seen(&self, instance: InstanceId, pred: &Pred) -> bool {
        let shape = pred.renumbered();
        self.uses_of(instance)
            .take_while(|entry| entry.total == Some(pred.size()))
            .any(|entry| entry.pred.renumbered() == shape)
    }

    /// `Show [b]` measures 2. If another goal then finds `b = [[Int]]`, the premise `Show [[Int]]`
    /// looks like growth, though it is plain descent. So that the verdict does not depend on which
    /// goal went first, a measure that is stale in this way lets the branch start afresh.
    fn restarted(&self, instance: InstanceId, table: &Table) -> Option<History> {
        let measured = &self.uses_of(instance).next()?.pred;
        let stale = table.resolve_pred(measured) != *measured;
        (stale && self.restarts < RESTARTS).then(|| History {
            latest: None,
            depth: self.depth,
            restarts: self.restarts + 1,
        })
    }
}
