//! Types, unification and the search for instances. It knows no syntax and no database.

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

pub use criterion::DERIVATION_DEPTH_LIMIT;
pub use defaults::{apply_defaults, most_specific};
pub use evidence::*;
pub use index::InstanceIndex;
pub use lcg::common_scheme;
use lcg::least_common_generalisation;
pub use matching::Renumbering;
pub use name::{Name, Symbol};
pub use pred::{Pred, Relation, Scheme};
pub use print::Printer;
pub use reach::{SUPERCLASS_LIMIT, close_over_dependencies, linked_groups, with_superclasses};
pub use search::*;
pub use solver::{BINDING_STEP_LIMIT, Generalised, Restriction, Rules, Solver};
pub use table::{Level, Mismatch, Snapshot, TYPE_SIZE_LIMIT, Table};
pub use theory::*;
pub use ty::*;
