//! Which file each import means. Imports that close a cycle are dropped, so the graph is acyclic.

use std::collections::VecDeque;
use std::path::PathBuf;

use ambit_solver::Name;
use rustc_hash::{FxHashMap, FxHashSet};

use super::language::switch;
use crate::db::Settings;
use crate::files::probe;
use crate::{
    Db, File, SOURCE_EXTENSIONS, Unreadable, header, is_library, library_file, module_name,
};

/// Where an import leads.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Destination {
    Found(File),
    Missing,
    Unreadable(File),
    /// The modules from the imported one back to the importer.
    Cycle(Vec<File>),
}

/// The folders in which a file's imports are sought, before the library: its root, which is its
/// folder less its own module path, and then the import folders.
pub fn search_folders(db: &dyn Db, file: File) -> Vec<PathBuf> {
    let Some(folder) = file.path(db).parent().filter(|_| !is_library(db, file)) else {
        return Vec::new();
    };
    let mut parents = module_name(db, file).as_str().rsplit('.').skip(1);
    let root =
        parents.try_fold(folder, |root, part| root.parent().filter(|_| root.ends_with(part)));
    let mut folders = vec![root.unwrap_or(folder).to_owned()];
    for folder in Settings::get(db).import_folders(db) {
        if !folders.contains(folder) {
            folders.push(folder.clone());
        }
    }
    folders
}

/// The file that `import name` would mean in `from`.
pub fn find_module(db: &dyn Db, from: File, name: Name) -> Option<File> {
    search(db, &search_folders(db, from), name)
}

fn search(db: &dyn Db, folders: &[PathBuf], name: Name) -> Option<File> {
    let mut candidates = folders.iter().flat_map(|folder| {
        let stem: PathBuf = name.as_str().split('.').collect();
        SOURCE_EXTENSIONS
            .iter()
            .map(move |extension| probe(db, folder, &stem.with_extension(extension)))
    });
    let found = candidates.find(|file| *file.unreadable(db) != Some(Unreadable::Missing));
    found.or_else(|| library_file(db, name.as_str()))
}

/// The name of the Prelude, if the module imports it without saying so.
pub(super) fn implicit_import(db: &dyn Db, file: File) -> Option<Name> {
    let prelude = Name::new("Prelude");
    let header = header(db, file);
    let without = file.library(db).is_some_and(|module| module.name.starts_with("Ambit."))
        || header.name.is_some_and(|declared| declared.name == prelude)
        || header.imports.iter().any(|import| import.module.name == prelude)
        || switch(db, file, "ImplicitPrelude") == Some(false);
    (!without).then_some(prelude)
}

/// The file of each import, cycles and all. The implicit import comes last.
#[salsa::tracked(returns(deref))]
fn import_files(db: &dyn Db, file: File) -> Vec<Option<File>> {
    let folders = search_folders(db, file);
    let written = header(db, file).imports.iter().map(|import| import.module.name);
    written.chain(implicit_import(db, file)).map(|name| search(db, &folders, name)).collect()
}

/// Whether no cycle can be reached from the module. The answer is shared by all its importers, so
/// a sound project never searches for cycles. A query that meets itself has found one.
#[salsa::tracked(returns(copy), cycle_initial = on_cycle)]
fn is_well_founded(db: &dyn Db, file: File) -> bool {
    let mut imports = import_files(db, file).iter().flatten();
    imports.all(|&import| is_library(db, import) || is_well_founded(db, import))
}

fn on_cycle(_: &dyn Db, _: salsa::Id, _: Option<&bool>, _: File) -> bool {
    false
}

/// A shortest chain of imports from `start` to `goal`, with both ends.
fn chain(db: &dyn Db, start: File, goal: File) -> Option<Vec<File>> {
    let mut importers = FxHashMap::from_iter([(start, None)]);
    let mut queue = VecDeque::from([start]);
    while let Some(file) = queue.pop_front() {
        if file == goal {
            let mut chain: Vec<_> = std::iter::successors(Some(file), |it| importers[it]).collect();
            chain.reverse();
            return Some(chain);
        }
        for &import in import_files(db, file).iter().flatten() {
            if !importers.contains_key(&import) && may_be_on_cycle(db, import) {
                importers.insert(import, Some(file));
                queue.push_back(import);
            }
        }
    }
    None
}

fn may_be_on_cycle(db: &dyn Db, file: File) -> bool {
    !is_library(db, file) && !is_well_founded(db, file)
}

/// For each import, the implicit one last.
#[salsa::tracked(returns(deref))]
pub(super) fn destinations(db: &dyn Db, file: File) -> Vec<Destination> {
    let destination = |import: &Option<File>| match *import {
        None => Destination::Missing,
        Some(import) if import.unreadable(db).is_some() => Destination::Unreadable(import),
        Some(import) if may_be_on_cycle(db, import) => {
            chain(db, import, file).map_or(Destination::Found(import), Destination::Cycle)
        }
        Some(import) => Destination::Found(import),
    };
    import_files(db, file).iter().map(destination).collect()
}

fn usable_imports(db: &dyn Db, file: File) -> impl Iterator<Item = File> {
    destinations(db, file).iter().filter_map(|destination| match destination {
        Destination::Found(import) => Some(*import),
        _ => None,
    })
}

pub(super) fn import_count(db: &dyn Db, file: File) -> usize {
    destinations(db, file).len()
}

/// The length of the longest chain of imports that starts at the module, outside the library.
#[salsa::tracked(returns(copy))]
fn depth(db: &dyn Db, file: File) -> u32 {
    let imports = usable_imports(db, file).filter(|&import| !is_library(db, import));
    imports.map(|import| depth(db, import) + 1).max().unwrap_or(0)
}

/// The imports of `file`, less some through which `home` cannot be visible.
pub(super) fn imports_that_may_see(
    db: &dyn Db,
    file: File,
    home: File,
) -> impl Iterator<Item = File> {
    usable_imports(db, file).filter(move |&import| {
        import == home
            || is_library(db, home)
            || (!is_library(db, import) && depth(db, import) > depth(db, home))
    })
}

/// The files that the module's imports name, each once. Unlike other queries, it keeps cycles.
pub fn imported_modules(db: &dyn Db, file: File) -> Vec<File> {
    let mut seen = FxHashSet::from_iter([file]);
    import_files(db, file).iter().flatten().copied().filter(|&it| seen.insert(it)).collect()
}

/// The module, and then all that it imports, directly or not, the nearest first.
#[salsa::tracked(returns(deref))]
pub fn visible_modules(db: &dyn Db, file: File) -> Vec<File> {
    let mut seen = FxHashSet::from_iter([file]);
    let mut visible = vec![file];
    let mut next = 0;
    while let Some(&module) = visible.get(next) {
        visible.extend(usable_imports(db, module).filter(|&import| seen.insert(import)));
        next += 1;
    }
    visible
}

/// Whether an import has failed, here or further up, so that instances may be missing.
#[salsa::tracked(returns(copy))]
pub fn has_missing_imports(db: &dyn Db, file: File) -> bool {
    let is_lacking = |destination: &Destination| match destination {
        Destination::Found(import) => has_missing_imports(db, *import),
        _ => true,
    };
    !is_library(db, file)
        && (header(db, file).has_broken_import || destinations(db, file).iter().any(is_lacking))
}
