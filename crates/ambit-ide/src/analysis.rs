//! A snapshot of the files. The features are its methods.

use std::any::Any;
use std::hash::BuildHasher;
use std::panic::{self, AssertUnwindSafe};
use std::path::{Path, PathBuf};
use std::sync::{Arc, OnceLock, PoisonError, RwLock};

use ambit_hir::Database;
use indexmap::IndexSet;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};
use salsa::{Cancelled, Database as _};

use crate::{File, Lines, Options};

/// The imaginary folder in which the built-in library's modules have their paths.
pub const LIBRARY_ROOT: &str = "<library>";

/// Any method may unwind, if the host is changed meanwhile. `run` catches that.
#[derive(Clone)]
pub struct Analysis {
    pub(crate) db: Database,
    pub(crate) options: Arc<Options>,
    pub(crate) buffers: Arc<Vec<File>>,
    pub(crate) workspace: Arc<Workspace>,
    pub(crate) lines: Arc<RwLock<FxHashMap<File, Arc<Lines>>>>,
}

#[derive(Default)]
pub(crate) struct Workspace {
    pub(crate) paths: Vec<PathBuf>,
    pub(crate) files: OnceLock<Vec<File>>,
}

/// Why `Analysis::run` has no result.
#[derive(Debug, PartialEq, Eq)]
pub enum Interruption {
    Cancelled,
    Panicked(String),
}

impl Analysis {
    pub(crate) fn new(db: Database) -> Self {
        let (options, buffers, workspace, lines) = Default::default();
        Self { db, options, buffers, workspace, lines }
    }

    /// Runs `work`, which uses this snapshot. It is the one place where unwinding is caught.
    pub fn run<T>(&self, work: impl FnOnce() -> T) -> Result<T, Interruption> {
        let checked_work = AssertUnwindSafe(|| {
            self.unwind_if_cancelled();
            work()
        });
        panic::catch_unwind(checked_work).map_err(|payload| match payload.downcast_ref() {
            // This thread waited for another, which either was cancelled too or really panicked.
            Some(Cancelled::PropagatedPanic) if !self.is_cancelled() => {
                Interruption::Panicked("a panic on another thread".to_owned())
            }
            Some(_) => Interruption::Cancelled,
            None => Interruption::Panicked(panic_message(&*payload).to_owned()),
        })
    }

    fn is_cancelled(&self) -> bool {
        panic::catch_unwind(AssertUnwindSafe(|| self.unwind_if_cancelled())).is_err()
    }

    /// Cancels the work on this snapshot alone, from any thread.
    pub fn canceller(&self) -> crate::Canceller {
        self.db.cancellation_token()
    }

    /// For long loops that run no query.
    pub fn unwind_if_cancelled(&self) {
        self.db.unwind_if_revision_cancelled();
    }

    /// The file at `path`, which need not exist.
    pub fn file(&self, path: &Path) -> File {
        let in_library = || {
            let inside = path.strip_prefix(LIBRARY_ROOT).ok()?.with_extension("");
            let module = inside.to_str()?.replace(std::path::is_separator, ".");
            ambit_hir::library_file(&self.db, &module)
        };
        in_library().unwrap_or_else(|| self.db.file(path))
    }

    pub fn path(&self, file: File) -> PathBuf {
        let path = file.path(&self.db);
        if self.is_library(file) { Path::new(LIBRARY_ROOT).join(path) } else { path.clone() }
    }

    pub fn is_library(&self, file: File) -> bool {
        ambit_hir::is_library(&self.db, file)
    }

    /// Why the file cannot be read, if it cannot. A file that is too large gets a diagnostic.
    pub fn unreadable(&self, file: File) -> Option<String> {
        let reason = file.unreadable(&self.db).as_ref()?;
        (!matches!(reason, ambit_hir::Unreadable::TooLarge)).then(|| reason.to_string())
    }

    pub fn text(&self, file: File) -> Arc<str> {
        file.text(&self.db).clone()
    }

    pub fn lines(&self, file: File) -> Arc<Lines> {
        let text = file.text(&self.db);
        let known = self.lines.read().unwrap_or_else(PoisonError::into_inner).get(&file).cloned();
        known.filter(|lines| Arc::ptr_eq(lines.text(), text)).unwrap_or_else(|| {
            let lines = Arc::new(Lines::new(text.clone()));
            self.remember_lines(file, lines.clone());
            lines
        })
    }

    pub(crate) fn remember_lines(&self, file: File, lines: Arc<Lines>) {
        self.lines.write().unwrap_or_else(PoisonError::into_inner).insert(file, lines);
    }

    /// The files, and then all that they import, directly or not. Each comes once.
    pub fn with_imports(&self, files: impl IntoIterator<Item = File>) -> Vec<File> {
        let (mut all, mut next) = (IndexSet::<File, FxBuildHasher>::from_iter(files), 0);
        while let Some(&file) = all.get_index(next) {
            all.extend(self.imported_files(file));
            next += 1;
        }
        all.into_iter().collect()
    }

    /// The modules that `file` imports directly.
    pub fn imported_files(&self, file: File) -> Vec<File> {
        ambit_hir::imported_modules(&self.db, file)
    }

    /// The buffers, and the other files of the workspace.
    pub fn workspace_files(&self) -> Vec<File> {
        let Workspace { paths, files } = &*self.workspace;
        let read = |path: &PathBuf| {
            self.unwind_if_cancelled();
            self.db.file(path)
        };
        let on_disk = files.get_or_init(|| paths.iter().map(read).collect());
        let mut seen = FxHashSet::default();
        let all = self.buffers.iter().chain(on_disk).copied();
        all.filter(|&file| file.unreadable(&self.db).is_none() && seen.insert(file)).collect()
    }
}

/// Differs between any two versions of the built-in library.
pub fn library_fingerprint() -> u64 {
    FxBuildHasher.hash_one(Vec::from_iter(ambit_std::MODULES.iter().map(|module| module.source)))
}

fn panic_message(payload: &(dyn Any + Send)) -> &str {
    let formatted = payload.downcast_ref::<String>().map(String::as_str);
    formatted.or_else(|| payload.downcast_ref::<&str>().copied()).unwrap_or("a panic")
}

#[cfg(test)]
mod tests {
    use std::thread;

    use super::*;
    use crate::AnalysisHost;

    fn work_forever(analysis: Analysis) -> thread::JoinHandle<Result<(), Interruption>> {
        let work = |analysis: &Analysis| loop {
            analysis.unwind_if_cancelled();
            thread::yield_now();
        };
        thread::spawn(move || analysis.run(|| work(&analysis)))
    }

    #[test]
    fn a_change_cancels_all_work_and_a_canceller_only_its_own() {
        let mut host = AnalysisHost::default();
        let (first, second) = (host.analysis(), host.analysis());
        let canceller = first.canceller();
        let (first, second) = (work_forever(first), work_forever(second));
        canceller.cancel();
        assert_eq!(first.join().unwrap(), Err(Interruption::Cancelled));
        assert!(!second.is_finished());
        host.cancel_analyses();
        assert_eq!(second.join().unwrap(), Err(Interruption::Cancelled));
    }

    #[test]
    fn a_library_path_leads_back_to_its_module() {
        let analysis = AnalysisHost::default().analysis();
        let path = Path::new("<library>/Ambit/Prim.amb");
        assert!(analysis.is_library(analysis.file(path)));
        assert_eq!(analysis.path(analysis.file(path)), path);
    }
}
