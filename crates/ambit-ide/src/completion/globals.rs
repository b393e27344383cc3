//! The top-level and imported names that a word could become.
//!
//! A large module has thousands, and an edit to a body changes none. So they are kept for each
//! first letter, and a keystroke looks only at those of its word.

use ambit_hir::{Db, Entity, File, module_name, scope};
use ambit_solver::Name;

use super::word::Word;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) struct Global {
    pub(super) name: Name,
    pub(super) text: &'static str,
    pub(super) entity: Entity,
    /// The module that it is imported from.
    pub(super) import: Option<Name>,
}

/// The module's own come first.
pub(super) fn globals<'db>(db: &'db dyn Db, word: &Word<'_>) -> &'db [Global] {
    with_initial(db, word.file, word.qualifier, initial(word.typed))
}

#[salsa::tracked(returns(deref))]
fn with_initial(
    db: &dyn Db,
    file: File,
    qualifier: Option<Name>,
    letter: Option<char>,
) -> Vec<Global> {
    let scope = scope(db, file);
    let may_be_own = qualifier.is_none_or(|it| it == module_name(db, file));
    let own = scope.own().iter().filter(|_| may_be_own).map(|entry| (entry, None));
    // The implicit Prelude comes last, but is the likelier origin of a name that several have.
    let imports = scope.imports().iter().rev().filter(|import| import.answers_to(qualifier));
    let imported = imports.flat_map(|it| it.iter().map(|entry| (entry, Some(it.module))));
    (own.chain(imported))
        .map(|((name, entity), import)| Global { name, text: name.as_str(), entity, import })
        .filter(|global| letter.is_none() || initial(global.text) == letter)
        .collect()
}

fn initial(text: &str) -> Option<char> {
    text.chars().next()?.to_lowercase().next()
}
