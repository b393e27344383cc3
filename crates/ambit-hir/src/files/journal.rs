//! Which bodies were edited lately. Salsa can only find that out by looking at every one.

use std::collections::VecDeque;
use std::sync::{Mutex, MutexGuard, PoisonError};

use salsa::Revision;
use salsa::plumbing::ZalsaDatabase;

use crate::outline::DECLARATIONS;
use crate::{Binding, Database, Db};

const REMEMBERED: usize = 64;

#[derive(Default)]
pub(crate) struct Journal(Mutex<Edits>);

#[derive(Default)]
struct Edits {
    count: usize,
    /// The newest first.
    latest: VecDeque<Binding>,
}

/// A point in the database's history.
#[derive(Clone, Copy)]
pub struct Moment {
    declarations: Revision,
    body_edits: usize,
}

impl Journal {
    fn edits(&self) -> MutexGuard<'_, Edits> {
        self.0.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(crate) fn record(&self, binding: Binding) {
        let mut edits = self.edits();
        edits.count += 1;
        edits.latest.push_front(binding);
        edits.latest.truncate(REMEMBERED);
    }
}

impl Database {
    pub fn now(&self) -> Moment {
        let declarations = self.zalsa().last_changed_revision(DECLARATIONS);
        Moment { declarations, body_edits: self.files().journal.edits().count }
    }

    /// None if anything but bodies has changed, in any file, or if the moment is too long ago.
    pub fn bodies_edited_since(&self, then: Moment) -> Option<Vec<Binding>> {
        let now = self.now();
        let count = now.body_edits - then.body_edits;
        (now.declarations == then.declarations && count <= REMEMBERED)
            .then(|| self.files().journal.edits().latest.iter().take(count).copied().collect())
    }
}
