//! A copy of a program, on which a change can be tried.

use std::sync::{Mutex, PoisonError};

use ambit_hir::Database;

use crate::{Analysis, AnalysisHost, File};

impl Analysis {
    /// A host with these files, and all that they import, as this snapshot has them.
    pub(crate) fn copy_of(&self, files: impl IntoIterator<Item = File>) -> AnalysisHost {
        // An edit waits for the original, so the copy must stop when that is cancelled.
        let original = Mutex::new(self.clone());
        let mut copy = AnalysisHost::with_database(Database::with_events(move |event| {
            if matches!(event.kind, salsa::EventKind::WillExecute { .. }) {
                original.lock().unwrap_or_else(PoisonError::into_inner).unwind_if_cancelled();
            }
        }));
        copy.set_options((*self.options).clone());
        for file in self.with_imports(files) {
            if !self.is_library(file) && file.unreadable(&self.db).is_none() {
                copy.set_buffer(&self.path(file), self.text(file));
            }
        }
        copy
    }
}
