//! Finds the source files under a folder.

use std::path::{Path, PathBuf};

use ambit_hir::SOURCE_EXTENSIONS;
use ignore::WalkBuilder;

/// What build tools write, whether or not an ignore file says so.
const BUILD_FOLDERS: [&str; 2] = ["dist-newstyle", "node_modules"];

pub fn is_source_path(path: &Path) -> bool {
    path.extension().is_some_and(|found| SOURCE_EXTENSIONS.iter().any(|&known| found == known))
}

/// In order of name, down to `max_depth` folders. Hidden files, and those that a `.gitignore` or
/// `.ignore` names, are left out. Symbolic links to files count, those to folders are not entered.
pub fn source_files(
    folder: &Path,
    max_depth: Option<usize>,
) -> impl Iterator<Item = Result<PathBuf, impl std::error::Error + Send + Sync + use<>>> + use<> {
    WalkBuilder::new(folder)
        .max_depth(max_depth)
        .sort_by_file_name(Ord::cmp)
        .filter_entry(|entry| !BUILD_FOLDERS.iter().any(|&name| entry.file_name() == name))
        .build()
        .map(|entry| entry.map(ignore::DirEntry::into_path))
        .filter(|path| path.as_ref().map_or(true, |path| is_source_path(path) && path.is_file()))
}
