//! The owner of the database. Every change to files and options goes through it.

#[cfg(test)]
mod edit_tests;

use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock};

use ambit_hir::Database;
use salsa::Database as _;

use crate::analysis::{Analysis, Workspace};
use crate::{File, Lines, Rules};

/// Each change cancels every `Analysis` and waits until all are dropped. So a thread that holds
/// one must not make a change.
pub struct AnalysisHost {
    current: Analysis,
}

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options {
    /// The rules for every file, instead of those that its extension picks.
    pub rules: Option<Rules>,
    pub import_folders: Vec<PathBuf>,
}

impl Default for AnalysisHost {
    fn default() -> Self {
        Self::with_database(Database::new())
    }
}

impl AnalysisHost {
    pub(crate) fn with_database(db: Database) -> Self {
        Self { current: Analysis::new(db) }
    }

    pub fn analysis(&self) -> Analysis {
        self.current.clone()
    }

    /// The file at `path`, which need not exist.
    pub fn file(&self, path: &Path) -> File {
        self.current.file(path)
    }

    pub fn set_options(&mut self, options: Options) {
        self.current.db.set_settings(options.rules, options.import_folders.clone());
        self.current.options = Arc::new(options);
    }

    /// Keeps less of what checking finds. Other features still work, but do that work again.
    pub fn expect_only_diagnostics(&mut self) {
        self.current.db.expect_only_diagnostics();
    }

    /// Makes `text` the file's contents, whatever is on disk.
    pub fn set_buffer(&mut self, path: &Path, text: impl Into<Arc<str>>) -> File {
        let file = self.current.db.set_text(path, text.into());
        if !self.current.buffers.contains(&file) {
            Arc::make_mut(&mut self.current.buffers).push(file);
        }
        file
    }

    /// The same, for a caller that already knows where the lines start.
    pub fn set_buffer_lines(&mut self, path: &Path, lines: Arc<Lines>) {
        let file = self.set_buffer(path, lines.text().clone());
        self.current.remember_lines(file, lines);
    }

    /// Goes back to what is on disk.
    pub fn close_buffer(&mut self, path: &Path) {
        let file = self.file(path);
        self.current.db.close(path);
        Arc::make_mut(&mut self.current.buffers).retain(|&open| open != file);
    }

    /// Reads a file from disk again. If it is the same, nothing is cancelled and this is false.
    pub fn reload(&mut self, path: &Path) -> bool {
        self.current.db.refresh(path)
    }

    /// Every path that has been looked at, whether a file was there or not.
    pub fn known_paths(&self) -> Vec<PathBuf> {
        let db = &self.current.db;
        db.known_files().into_iter().map(|file| file.path(db).clone()).collect()
    }

    /// Names the files that a search covers, besides the buffers. They are read when first needed.
    pub fn set_workspace_files(&mut self, paths: Vec<PathBuf>) {
        self.current.workspace = Arc::new(Workspace { paths, files: OnceLock::new() });
    }

    /// Returns when every `Analysis` has been dropped.
    pub fn cancel_analyses(&mut self) {
        self.current.db.trigger_cancellation();
    }
}
