//! The table of files. Each is read when it is first asked for, and parsed when it is first needed.
//!
//! A path with no file behind it is a [`File`] too. A failed search for a module therefore depends
//! on each place where it looked, and runs again when a file appears there.

mod changes;
mod disk;
mod encoding;
mod journal;

use std::path::{Path, PathBuf};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};

use ambit_syntax::{Dialect, Parse, ParseOptions};
use dashmap::DashMap;
use rustc_hash::FxBuildHasher;
use salsa::Durability;

use self::disk::Loaded;
pub use self::disk::{FILE_SIZE_LIMIT, Unreadable, canonical};
pub use self::encoding::{Encoding, decode, encode};
use self::journal::Journal;
pub use self::journal::Moment;
use crate::outline::{Contents, DECLARATIONS, Ledger};
use crate::{Database, Db, File};

/// The extensions of source files, in the order in which an import tries them.
pub const SOURCE_EXTENSIONS: [&str; 3] = ["amb", "hs", "lhs"];

#[doc(hidden)]
pub struct Files {
    /// By canonical path, and by every other spelling that has been used.
    by_path: DashMap<PathBuf, File, FxBuildHasher>,
    library: Vec<OnceLock<File>>,
    pub(crate) journal: Journal,
}

impl Default for Files {
    fn default() -> Files {
        let library = ambit_std::MODULES.iter().map(|_| OnceLock::new()).collect();
        Files { by_path: DashMap::default(), library, journal: Journal::default() }
    }
}

/// The part of a file that salsa does not track: the inputs made from it are tracked instead.
pub struct Origin {
    library: Option<&'static ambit_std::Module>,
    contents: OnceLock<Contents>,
    state: Mutex<State>,
}

#[derive(Default)]
struct State {
    /// The file's text, where reading it records no dependency.
    text: Arc<str>,
    is_open: bool,
    ledger: Ledger,
}

impl Origin {
    fn new(library: Option<&'static ambit_std::Module>, text: Arc<str>) -> Origin {
        let state = Mutex::new(State { text, ..State::default() });
        Origin { library, contents: OnceLock::new(), state }
    }

    fn state(&self) -> MutexGuard<'_, State> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl Database {
    /// The file at `path`. If it cannot be read it is empty, and [`File::unreadable`] says why.
    pub fn file(&self, path: &Path) -> File {
        file_at(self, path, disk::read)
    }

    /// Every file outside the library that has been asked for, missing ones too, ordered by path.
    pub fn known_files(&self) -> Vec<File> {
        let mut files: Vec<File> = self.files().by_path.iter().map(|entry| *entry).collect();
        files.sort_by_key(|file| file.path(self));
        files.dedup();
        files
    }
}

fn file_at(db: &dyn Db, path: &Path, load: impl FnOnce(&Path) -> Loaded) -> File {
    let by_path = &db.files().by_path;
    if let Some(file) = by_path.get(path) {
        return *file;
    }
    let file = file_at_canonical(db, canonical(path), load);
    *by_path.entry(path.into()).or_insert(file)
}

fn file_at_canonical(db: &dyn Db, path: PathBuf, load: impl FnOnce(&Path) -> Loaded) -> File {
    *db.files().by_path.entry(path.clone()).or_insert_with(|| {
        let Loaded { text, encoding, unreadable } = load(&path);
        File::builder(path, Origin::new(None, text.clone()), text, encoding, unreadable)
            .unreadable_durability(DECLARATIONS)
            .path_durability(Durability::NEVER_CHANGE)
            .origin_durability(Durability::NEVER_CHANGE)
            .new(db)
    })
}

/// The file at `relative` below a canonical folder. Most such paths lead nowhere from their first
/// step on, and then there is no link to follow.
pub(crate) fn probe(db: &dyn Db, folder: &Path, relative: &Path) -> File {
    let path = folder.join(relative);
    if let Some(file) = db.files().by_path.get(&path) {
        return *file;
    }
    if relative.iter().next().is_some_and(|first| folder.join(first).exists()) {
        file_at(db, &path, disk::read)
    } else {
        file_at_canonical(db, path, |_| Loaded::failed(Unreadable::Missing))
    }
}

/// The module of the built-in library with this name.
pub fn library_file(db: &dyn Db, name: &str) -> Option<File> {
    Some(library_module(db, ambit_std::find(name)?))
}

/// Every module of the library. None is scanned until a query looks inside it.
pub fn library_files(db: &dyn Db) -> Vec<File> {
    (0..ambit_std::MODULES.len()).map(|index| library_module(db, index)).collect()
}

pub(crate) fn library_module(db: &dyn Db, index: usize) -> File {
    *db.files().library[index].get_or_init(|| {
        let module = &ambit_std::MODULES[index];
        let path = PathBuf::from(module.name.replace('.', "/") + ".amb");
        let origin = Origin::new(Some(module), Arc::default());
        File::builder(path, origin, Arc::default(), Encoding::default(), None)
            .durability(Durability::NEVER_CHANGE)
            .new(db)
    })
}

pub fn is_library(db: &dyn Db, file: File) -> bool {
    file.library(db).is_some()
}

impl File {
    pub fn text(self, db: &dyn Db) -> &Arc<str> {
        if is_library(db, self) { library_text(db, self) } else { self.loaded_text(db) }
    }

    pub(crate) fn library(self, db: &dyn Db) -> Option<&'static ambit_std::Module> {
        self.origin(db).library
    }

    pub(crate) fn parse_options(self, db: &dyn Db) -> ParseOptions {
        let extension = self.path(db).extension().unwrap_or_default();
        let literate = extension == "lhs";
        let dialect = if literate || extension == "hs" { Dialect::Haskell } else { Dialect::Ambit };
        ParseOptions { dialect, literate }
    }

    pub(crate) fn contents(self, db: &dyn Db) -> Contents {
        let origin = self.origin(db);
        *origin.contents.get_or_init(|| match origin.library {
            Some(module) => Contents::of_library(db, self, module),
            None => {
                let text = origin.state().text.clone();
                let parse = ambit_syntax::parse(within_limit(&text), self.parse_options(db));
                let (contents, ledger) = Contents::of_parse(db, self, parse);
                origin.state().ledger = ledger;
                contents
            }
        })
    }
}

/// An open buffer keeps its text whatever its size, but past the limit it is analysed as empty.
fn within_limit(text: &str) -> &str {
    if text.len() > FILE_SIZE_LIMIT { "" } else { text }
}

/// The whole file's syntax tree. It changes with every edit, so no query of the checker reads it.
pub fn parse(db: &dyn Db, file: File) -> &Parse {
    match file.contents(db).parse(db) {
        Some(parse) => parse,
        None => library_parse(db, file),
    }
}

#[salsa::tracked]
fn library_text(db: &dyn Db, file: File) -> Arc<str> {
    file.library(db).map_or("", |module| module.source).into()
}

#[salsa::tracked]
fn library_parse(db: &dyn Db, file: File) -> Parse {
    ambit_syntax::parse(file.text(db), ParseOptions::default())
}
