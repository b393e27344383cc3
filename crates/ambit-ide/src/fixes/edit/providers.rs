//! The modules from which a file could import a name.

use std::path::Path;

use ambit_hir::{
    Entity, Namespace, exports, find_module, header, module_name, search_folders, visible_modules,
};
use ambit_solver::Name;

use super::Source;
use crate::discovery::module_name_under;
use crate::library;
use crate::{File, source_files};

#[derive(Clone, Copy, PartialEq)]
pub(in crate::fixes) struct Provider {
    pub(in crate::fixes) module: Name,
    pub(in crate::fixes) file: File,
    pub(in crate::fixes) entity: Entity,
}

/// The modules that export a name, the most natural first: those imported already, the user's
/// own, and then the library's.
pub(in crate::fixes) fn providers(
    source: &Source<'_>,
    namespace: Namespace,
    name: Name,
) -> Vec<Provider> {
    let (db, imports) = (source.db, source.scope().imports());
    // Reading a text costs far less than parsing it.
    let own = own_files(source).filter(|file| file.text(db).contains(name.as_str()));
    let visible = visible_modules(db, source.file).iter().copied();
    let own = own.chain(visible.filter(|&file| !source.analysis.is_library(file)));
    let mut modules: Vec<_> =
        own.filter_map(|file| Some((import_name(source, file)?, file))).collect();
    modules.sort_by_key(|&(module, _)| (module.as_str().matches('.').count(), module));
    modules.dedup();
    // A module of the user's may have taken the name of one of the library's.
    let is_reached = |&&(module, file): &&_| find_module(db, source.file, module) == Some(file);
    modules.extend(library::modules_by_preference(db).iter().filter(is_reached));
    let mut found: Vec<Provider> = (modules.into_iter())
        .filter_map(|(module, file)| {
            source.analysis.unwind_if_cancelled();
            Some(Provider { module, file, entity: exports(db, file).get(namespace, name)? })
        })
        .filter(|provider| !visible_modules(db, provider.file).contains(&source.file))
        .collect();
    found.sort_by_cached_key(|provider| {
        let file = provider.file;
        let is_new = imports.iter().all(|import| import.implicit || import.file != Some(file));
        let is_library = source.analysis.is_library(file);
        let is_second_hand = !is_library && provider.entity.file(db) != Some(file);
        (is_new, is_second_hand)
    });

    found
}

/// Every name that an import in this file could give.
pub(in crate::fixes) fn importable_modules(source: &Source<'_>) -> Vec<Name> {
    let own = own_files(source).filter_map(|file| import_name(source, file));
    own.chain(library::public_modules().map(Name::new)).collect()
}

/// The workspace's files, and the file's neighbours, since an editor may have no workspace.
fn own_files(source: &Source<'_>) -> impl Iterator<Item = File> {
    let folders = search_folders(source.db, source.file).into_iter();
    let paths = folders.flat_map(|folder| source_files(&folder, Some(1)).flatten());
    source.analysis.workspace_files().into_iter().chain(paths.map(|it| source.analysis.file(&it)))
}

/// The name under which the search of `import` finds a file of the user's.
fn import_name(source: &Source<'_>, file: File) -> Option<Name> {
    let db = source.db;
    let from_path = |folder: &Path| Some(Name::new(&module_name_under(folder, file.path(db))?));
    let has_own_name =
        || header(db, file).name.is_some() || ambit_hir::rules(db, file).haskell_file;
    let mut names = search_folders(db, source.file).into_iter().filter_map(|it| from_path(&it));
    names.find(|&name| {
        file != source.file
            && name.as_str() != "Main"
            && find_module(db, source.file, name) == Some(file)
            && (!has_own_name() || module_name(db, file) == name)
    })
}
