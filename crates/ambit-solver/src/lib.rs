//! Types, unification and the search for instances. It knows no syntax and no database.
//!
//! [`solve`] answers one question about a [`Theory`]: which types make these constraints hold?
//! [`Solver`] decides when to ask it during inference, and keeps the answers as [`Evidence`].

mod criterion;
mod defaults;
mod evidence;
mod index;
mod lcg;
mod matching;
mod name;
mod naming;
mod pred;
mod print;
mod reach;
mod search;
mod solver;
mod table;
mod theory;
mod ty;

pub use defaults::{apply_defaults, most_specific};
pub use evidence::*;
pub use index::InstanceIndex;
pub use lcg::common_scheme;
use lcg::least_common_generalisation;
pub use matching::Renumbering;
pub use name::{Name, Symbol};
pub use pred::{Pred, Relation, Scheme};
pub use print::Printer;
use reach::SUPERCLASS_LIMIT;
pub use reach::{close_over_dependencies, linked_groups, with_superclasses};
pub use search::*;
pub use solver::{Generalised, Restriction, Rules, Solver};
pub use table::{Level, Mismatch, TYPE_SIZE_LIMIT, Table};
pub use theory::*;
pub use ty::*;
