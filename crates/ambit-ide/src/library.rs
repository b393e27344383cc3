//! The library's modules, as a user sees them.

use ambit_hir::{Db, File, Namespace, exports, library_file};
use ambit_solver::Name;
use rustc_hash::FxHashSet;

use crate::spelling::is_in_word;

/// The Prelude is made of such modules, whose names mean nothing to a user.
pub(crate) fn is_internal(module: &str) -> bool {
    module.starts_with("Ambit.")
}

pub(crate) fn public_modules() -> impl Iterator<Item = &'static str> {
    ambit_std::MODULES.iter().map(|module| module.name).filter(|name| !is_internal(name))
}

/// The most natural to import from comes first: by how near the top it is, and how little else it
/// exports.
#[salsa::tracked(returns(deref))]
pub(crate) fn modules_by_preference(db: &dyn Db) -> Vec<(Name, File)> {
    let load = |name| Some((Name::new(name), library_file(db, name)?));
    let mut modules: Vec<_> = public_modules().filter_map(load).collect();
    modules.sort_by_cached_key(|&(module, file)| {
        let name = module.as_str();
        let breadth = if name == "Data.List" { 0 } else { exports(db, file).iter().count() };
        (name.matches('.').count(), breadth, name)
    });
    modules
}

/// The best module for each meaning of the name. A word that is nowhere in their text loads none.
#[salsa::tracked(returns(deref))]
pub(crate) fn homes(db: &dyn Db, namespace: Namespace, name: Name) -> Vec<Name> {
    let has_word = |text: &str| {
        text.match_indices(name.as_str()).any(|(start, word)| {
            !text[..start].ends_with(is_in_word)
                && !text[start + word.len()..].starts_with(is_in_word)
        })
    };
    if !ambit_std::MODULES.iter().any(|module| has_word(module.source)) {
        return Vec::new();
    }
    let mut meanings = FxHashSet::default();
    let home = |&(module, file): &(Name, File)| {
        meanings.insert(exports(db, file).get(namespace, name)?).then_some(module)
    };
    modules_by_preference(db).iter().filter_map(home).collect()
}
