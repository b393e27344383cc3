//! Finds the source files under a folder.

use std::path::{Path, PathBuf};

use ambit_hir::SOURCE_EXTENSIONS;
use ambit_syntax::{is_constructor_name, is_identifier};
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

/// The module that `import` would look for at this path below `root`.
pub(crate) fn module_name_under(root: &Path, path: &Path) -> Option<String> {
    let inside = path.strip_prefix(root).ok()?.with_extension("");
    let is_module_name = |part: &&str| is_identifier(part) && is_constructor_name(part);
    let parts = inside.iter().map(|part| part.to_str().filter(is_module_name));
    Some(parts.collect::<Option<Vec<_>>>()?.join("."))
}
