//! Ambit's built-in library, as Ambit source.
//!
//! The sources are under `library/`. `Prelude` and the modules named `Ambit.*` get no implicit
//! import of the Prelude. Every file has a regular layout, so that its declarations can be found
//! without parsing their bodies; the tests of this crate state the rules.

#[cfg(test)]
mod tests;

/// A module of the library.
#[derive(Debug)]
pub struct Module {
    pub name: &'static str,
    pub source: &'static str,
}

/// Every module, sorted by name. A module's index is its identity.
pub static MODULES: &[Module] = include!(concat!(env!("OUT_DIR"), "/modules.rs"));

/// The index of the module with this name.
pub fn find(name: &str) -> Option<usize> {
    MODULES.binary_search_by(|module| module.name.cmp(name)).ok()
}

/// The index of the module that defines a name which the compiler itself refers to.
/// Operators are given without brackets.
pub fn home(name: &str) -> Option<usize> {
    let (module, _) = HOMES.iter().find(|(_, names)| names.contains(&name))?;
    find(module)
}

#[rustfmt::skip]
const HOMES: &[(&str, &[&str])] = &[
    ("Ambit.Prim", &[
        "Int", "Integer", "Char", "Double", "Float", "Bool", "Ordering", "IO",
        "True", "False", "LT", "EQ", "GT", "seq", "error",
    ]),
    ("Ambit.Basics", &["String", "otherwise", "&&", "||", "not", "$", ".", "undefined"]),
    ("Ambit.Compare", &["Eq", "Ord", "==", "/=", "compare", "<", "<=", ">", ">="]),
    ("Ambit.Num", &["Num", "fromInteger", "negate"]),
    ("Ambit.Enum", &[
        "Enum", "Bounded", "enumFrom", "enumFromThen", "enumFromTo", "enumFromThenTo",
        "succ", "pred", "toEnum", "fromEnum", "minBound", "maxBound",
    ]),
    ("Ambit.Division", &[
        "Ratio", ":%", "Real", "Integral", "Fractional", "RealFrac", "fromRational", "fromIntegral",
    ]),
    ("Ambit.Floating", &["Floating", "RealFloat"]),
    ("Ambit.Monad", &["Functor", "Applicative", "Monad", "MonadFail", ">>=", ">>", "fail"]),
    ("Ambit.Show", &["Show", "show", "showsPrec"]),
    ("Ambit.Read", &["Read", "readsPrec"]),
    ("Ambit.IO", &["print"]),
    ("Data.Ix", &["Ix", "range", "index", "inRange", "rangeSize"]),
    ("Ambit.Derive", &[
        "derivedShowPrefix", "derivedShowInfix", "derivedShowRecord",
        "derivedRead", "derivedNoFields", "derivedField",
        "derivedReadPrefix", "derivedReadInfix", "derivedReadRecord",
        "derivedSucc", "derivedPred", "derivedToEnum",
        "derivedEnumFrom", "derivedEnumFromThen", "derivedEnumFromTo", "derivedEnumFromThenTo",
        "derivedRange", "derivedIndex", "derivedInRange", "derivedRangeField", "derivedIndexField",
    ]),
];
