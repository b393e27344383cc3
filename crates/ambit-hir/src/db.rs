//! The salsa database and its settings.

use std::path::PathBuf;
use std::sync::Arc;

use salsa::{Durability, Setter};

use crate::files::{Files, canonical};

#[salsa::db]
pub trait Db: salsa::Database {
    #[doc(hidden)]
    fn files(&self) -> &Files;
}

/// A clone is a snapshot: a write cancels its queries, and waits until it is dropped.
#[salsa::db]
#[derive(Clone)]
pub struct Database {
    storage: salsa::Storage<Database>,
    files: Arc<Files>,
}

/// Whose rules decide ambiguity and the monomorphism restriction.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum RuleSet {
    Ambit,
    Haskell,
}

#[salsa::input(singleton)]
pub(crate) struct Settings {
    /// Overrides the rules that a file's extension chooses.
    #[returns(copy)]
    pub(crate) rules: Option<RuleSet>,
    #[returns(deref)]
    pub(crate) import_folders: Vec<PathBuf>,
    #[returns(copy)]
    only_diagnostics: bool,
}

/// Whether anything else is unlikely to be asked. It changes what is kept, and never an answer.
pub fn wants_only_diagnostics(db: &dyn Db) -> bool {
    Settings::get(db).only_diagnostics(db)
}

impl Database {
    pub fn new() -> Database {
        Database::with_storage(salsa::Storage::new(None))
    }

    /// Calls `observe` at each step that salsa takes.
    pub fn with_events(observe: impl Fn(salsa::Event) + Send + Sync + 'static) -> Database {
        Database::with_storage(salsa::Storage::new(Some(Box::new(observe))))
    }

    fn with_storage(storage: salsa::Storage<Database>) -> Database {
        let db = Database { storage, files: Arc::default() };
        let _ = Settings::builder(None, Vec::new(), false).durability(Durability::HIGH).new(&db);
        db
    }

    pub fn expect_only_diagnostics(&mut self) {
        Settings::get(self).set_only_diagnostics(self).to(true);
    }

    pub fn set_settings(&mut self, rules: Option<RuleSet>, import_folders: Vec<PathBuf>) {
        let settings = Settings::get(self);
        if settings.rules(self) != rules {
            settings.set_rules(self).to(rules);
        }
        let folders: Vec<_> = import_folders.iter().map(|folder| canonical(folder)).collect();
        if settings.import_folders(self) != folders {
            settings.set_import_folders(self).to(folders);
        }
    }
}

impl Default for Database {
    fn default() -> Database {
        Database::new()
    }
}

#[salsa::db]
impl salsa::Database for Database {}

#[salsa::db]
impl Db for Database {
    fn files(&self) -> &Files {
        &self.files
    }
}
