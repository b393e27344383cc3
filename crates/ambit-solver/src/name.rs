//! Interned names, so that comparing and hashing one costs a machine word.

use std::cell::Cell;
use std::cmp::Ordering;
use std::fmt;
use std::hash::BuildHasher;
use std::sync::LazyLock;

use lasso::{Spur, ThreadedRodeo};
use rustc_hash::FxBuildHasher;

static NAMES: LazyLock<ThreadedRodeo<Spur, FxBuildHasher>> =
    LazyLock::new(|| ThreadedRodeo::with_hasher(FxBuildHasher));

const RECENT_NAMES: usize = 512;

thread_local! {
    /// A program says the same few names again and again, and this finds them without a lock.
    static RECENT: [Cell<Option<(&'static str, Name)>>; RECENT_NAMES] =
        const { [const { Cell::new(None) }; RECENT_NAMES] };
}

/// An identifier or operator. Names order alphabetically, but their hashes depend on which thread
/// interned them first: never let the order of a hash map reach the user.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct Name(Spur);

impl Name {
    pub fn new(text: &str) -> Name {
        RECENT.with(|recent| {
            let slot = &recent[FxBuildHasher.hash_one(text) as usize % RECENT_NAMES];
            if let Some((_, name)) = slot.get().filter(|(known, _)| *known == text) {
                return name;
            }
            let name = Name(NAMES.get_or_intern(text));
            slot.set(Some((name.as_str(), name)));
            name
        })
    }

    pub fn as_str(self) -> &'static str {
        NAMES.resolve(&self.0)
    }

    pub fn is_operator(self) -> bool {
        self.as_str().starts_with(|c: char| !c.is_alphanumeric() && !"_([".contains(c))
    }

    /// The name as it is written in prefix position: `map`, or `(+)`.
    pub fn prefix_form(self) -> String {
        if self.is_operator() { format!("({self})") } else { self.to_string() }
    }

    /// The constructor of tuples with this many components: `()`, `(,)`, `(,,)`.
    pub fn of_tuple(size: u32) -> Name {
        Name::new(&format!("({})", ",".repeat(size.saturating_sub(1) as usize)))
    }

    pub fn letters(count: usize) -> Vec<Name> {
        (0..count).map(Name::letter).collect()
    }

    /// The `index`th of `a`, `b`, ... `z`, `a1`, `b1`, ...
    pub fn letter(index: usize) -> Name {
        static ALPHABET: LazyLock<Vec<Name>> =
            LazyLock::new(|| ('a'..='z').map(|c| Name::new(&c.to_string())).collect());
        match ALPHABET.get(index) {
            Some(&name) => name,
            None => Name::new(&format!("{}{}", ALPHABET[index % 26], index / 26)),
        }
    }
}

impl Ord for Name {
    fn cmp(&self, other: &Name) -> Ordering {
        if self == other { Ordering::Equal } else { self.as_str().cmp(other.as_str()) }
    }
}

impl PartialOrd for Name {
    fn partial_cmp(&self, other: &Name) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.as_str())
    }
}

impl fmt::Debug for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.as_str())
    }
}

/// A declared type, class or overloaded name. The solver only compares `id`s; whoever builds the
/// theory knows which declaration each stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Symbol {
    pub name: Name,
    pub id: u32,
}
