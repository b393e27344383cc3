//! The modules that a file could import.

use ambit_hir::{Db, File, module_name, search_folders};
use ambit_solver::Name;

use crate::discovery::module_name_under;
use crate::library;
use crate::{Analysis, is_source_path};

/// The library's, the workspace's, and those on disk in the folder that `parent` stands for.
pub(super) fn module_names(analysis: &Analysis, file: File, parent: Option<Name>) -> Vec<String> {
    let db: &dyn Db = &analysis.db;
    let mut names: Vec<String> = library::public_modules().map(String::from).collect();
    for root in search_folders(db, file) {
        let mut folder = root.clone();
        folder.extend(parent.iter().flat_map(|parent| parent.as_str().split('.')));
        let listed = folder.read_dir().into_iter().flatten().flatten().map(|entry| entry.path());
        let listed: Vec<_> = listed.filter(|path| is_source_path(path) || path.is_dir()).collect();
        let buffers = analysis.buffers.iter().map(|buffer| buffer.path(db));
        let paths = buffers.chain(&analysis.workspace.paths).chain(&listed);
        names.extend(
            paths
                .filter(|&path| path != file.path(db))
                .filter_map(|path| module_name_under(&root, path)),
        );
    }
    names.retain(|name| name != module_name(db, file).as_str());
    names
}
