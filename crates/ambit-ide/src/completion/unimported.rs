//! Names that are not in scope yet, offered together with their imports.

use ambit_hir::{Db, Entity, Lookup, Namespace, Path, exports, scope};
use ambit_solver::Name;
use rustc_hash::FxHashSet;

use super::word::Word;
use crate::library;

/// Shorter beginnings would bury the names in scope.
pub(super) const FEWEST_LETTERS: usize = 3;
pub(super) const MOST_OFFERED: usize = 10;

pub(super) struct Unimported {
    pub(super) name: Name,
    pub(super) entity: Entity,
    pub(super) module: Name,
}

/// From the modules that the file imports in part, and from the library. The shortest come first,
/// and one more than will be offered if there are more.
pub(super) fn unimported(db: &dyn Db, word: &Word<'_>, namespace: Namespace) -> Vec<Unimported> {
    let scope = scope(db, word.file);
    let imported = scope.imports().iter().filter_map(|it| Some((it.module, it.file?)));
    let library = library::modules_by_preference(db).iter().copied();
    let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
    for (module, file) in imported.chain(library) {
        for (name, entity) in exports(db, file).iter() {
            if entity.namespace() == namespace
                && name.as_str().starts_with(word.typed)
                && scope.lookup(namespace, Path::unqualified(name)) == Lookup::Unknown
                && scope.spell(db, entity).is_none()
                && seen.insert(entity)
            {
                found.push(Unimported { name, entity, module });
            }
        }
    }
    found.sort_by_key(|it| (it.name.as_str().len(), it.name));
    found.truncate(MOST_OFFERED + 1);
    found
}
