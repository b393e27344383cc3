//! Noting which queries run. Tests guard what an edit costs by counting them, never by timing it.

use std::sync::{Arc, Mutex, PoisonError};

use crate::Database;

#[derive(Clone, Default)]
pub struct QueryLog(Arc<Mutex<Vec<String>>>);

impl QueryLog {
    /// An empty database whose queries go to this log.
    pub fn database(&self) -> Database {
        let log = self.clone();
        Database::with_events(move |event| {
            if let salsa::EventKind::WillExecute { database_key } = event.kind {
                let call = format!("{database_key:?}");
                let name = call.split('(').next().map(String::from);
                log.0.lock().unwrap_or_else(PoisonError::into_inner).extend(name);
            }
        })
    }

    /// The names of the queries that have run since the last call.
    pub fn take(&self) -> Vec<String> {
        std::mem::take(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner))
    }
}
