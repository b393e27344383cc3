//! Types, unification and the search for instances. It knows no syntax and no database.

mod evidence;
mod index;
mod matching;
mod name;
mod pred;
mod print;
mod search;
mod table;
mod theory;
mod ty;

pub use evidence::*;
pub use index::InstanceIndex;
pub use matching::Renumbering;
pub use name::{Name, Symbol};
pub use pred::{Pred, Relation, Scheme};
pub use print::Printer;
pub use search::*;
pub use table::{Level, Mismatch, Snapshot, TYPE_SIZE_LIMIT, Table};
pub use theory::*;
pub use ty::*;
