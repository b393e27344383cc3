//! The database: files, modules, names and lowered bodies.
//!
//! Text comes in through `files`. `outline` cuts it into declarations and keeps one salsa input for
//! each, so that an edit invalidates only the declarations that it touches. `modules` turns imports
//! and exports into scopes, in which `lowering` and `body` resolve names. Their results hold
//! [`Site`]s instead of offsets; `places` finds the ranges when someone asks. `checks` holds the
//! static checks that span declarations.

#[expect(hidden_glob_reexports, reason = "salsa gives the query `body` a type of its name")]
mod body;
mod checks;
mod code;
mod db;
mod declarations;
mod entity;
mod files;
mod ids;
mod items;
mod lowering;
mod modules;
mod outline;
mod places;
mod problem;
pub mod prose;
mod query_log;
mod site;
#[cfg(test)]
mod tests;
mod threads;
mod types;

pub use body::*;
pub use checks::{module_problems, unused_imports};
pub use code::{Code, Severity};
pub use db::{Database, Db, RuleSet, wants_only_diagnostics};
pub use declarations::*;
pub use entity::{Entity, known_type, known_value};
pub use files::*;
pub use ids::*;
pub use items::*;
pub use lowering::{default_def, instance_def, signature, type_def};
pub use modules::*;
pub use places::*;
pub use problem::*;
pub use query_log::QueryLog;
pub use site::*;
pub use threads::{STACK_SIZE, side_by_side};
pub use types::*;
