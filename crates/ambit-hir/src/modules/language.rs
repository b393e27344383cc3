//! Which rules a file is checked by: its extension, its pragmas and the settings decide.

use ambit_syntax::Dialect;

use crate::db::Settings;
use crate::{Db, File, RuleSet, is_library};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rules {
    /// Haskell's view of ambiguity: an unreachable constraint is defaulted, or it is an error.
    pub open_world: bool,
    pub monomorphism_restriction: bool,
    /// A `.hs` or `.lhs` file, whatever the settings say.
    pub haskell_file: bool,
}

#[salsa::tracked(returns(copy))]
pub fn rules(db: &dyn Db, file: File) -> Rules {
    let haskell_file = is_haskell(db, file);
    let chosen = if is_library(db, file) { None } else { Settings::get(db).rules(db) };
    let open_world = chosen.map_or(haskell_file, |rules| rules == RuleSet::Haskell);
    let monomorphism_restriction = chosen != Some(RuleSet::Ambit)
        && switch(db, file, "MonomorphismRestriction").unwrap_or(open_world);
    Rules { open_world, monomorphism_restriction, haskell_file }
}

pub(super) fn is_haskell(db: &dyn Db, file: File) -> bool {
    file.parse_options(db).dialect == Dialect::Haskell
}

/// Whether the last pragma that names this extension turns it on or off.
pub(super) fn switch(db: &dyn Db, file: File, extension: &str) -> Option<bool> {
    let mut words = file.contents(db).extensions(db).iter().rev().map(|word| word.as_str());
    words.find_map(|word| match word.strip_suffix(extension)? {
        "" => Some(true),
        "No" => Some(false),
        _ => None,
    })
}

/// Whether a `LANGUAGE` pragma with this word has the effect that it has in GHC.
pub(crate) fn is_supported_extension(word: &str) -> bool {
    const ALWAYS_ON: &[&str] = &[
        "ConstrainedClassMethods",
        "DatatypeContexts",
        "DoAndIfThenElse",
        "EmptyDataDecls",
        "FlexibleContexts",
        "FlexibleInstances",
        "FunctionalDependencies",
        "Haskell2010",
        "InstanceSigs",
        "LambdaCase",
        "MultiParamTypeClasses",
        "NoNPlusKPatterns",
        "PatternGuards",
        "RelaxedPolyRec",
        "TupleSections",
        "TypeSynonymInstances",
        "UndecidableInstances",
    ];
    const SWITCHES: &[&str] =
        &["BangPatterns", "ImplicitPrelude", "MonomorphismRestriction", "UnicodeSyntax"];
    ALWAYS_ON.contains(&word) || SWITCHES.contains(&word.strip_prefix("No").unwrap_or(word))
}
