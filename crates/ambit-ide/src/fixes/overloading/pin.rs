//! Pins a use that resolved because only one instance fits, so that a second cannot break it.
//!
//! ```haskell
//! instance Make Int
//!
//! made = show make
//! ```
//! becomes
//! ```haskell
//! instance Make Int
//!
//! default (Show a) Int
//! default (Make a) Int
//!
//! made = show make
//! ```

use ambit_hir::{Db, Node};
use ambit_solver::Outcome;
use indexmap::IndexSet;

use super::clauses::Clauses;
use super::{allows_default_clauses, fix};
use crate::cursor::Cursor;
use crate::fixes::edit::Source;
use crate::resolution::{Group, goals_behind};
use crate::typed::Typed;
use crate::{FilePosition, FileRange, Fix};

pub(super) fn fixes(source: &Source, at: FileRange) -> Vec<Fix> {
    let db: &dyn Db = source.db;
    let position = FilePosition { file: at.file, offset: at.range.start() };
    let cursor = Cursor::at(db, position).filter(|_| allows_default_clauses(db, at.file));
    let Some((typed, node)) =
        cursor.and_then(|cursor| Typed::of(db, cursor.owner).zip(cursor.node))
    else {
        return Vec::new();
    };
    // On the binding's own name, all its uses count.
    let mut uses: Vec<_> = match node {
        Node::Expr(expr) => typed.uses_within(expr),
        Node::Pat(_) => typed.use_at(node).into_iter().collect(),
        _ => typed.types.uses.values().copied().collect(),
    };
    uses.sort_unstable();
    let evidence = &typed.inference.evidence;
    let roots: Vec<_> = uses.iter().flat_map(|&id| evidence.usage(id).goals.iter()).collect();
    let closures: IndexSet<_> = goals_behind(evidence, roots)
        .into_iter()
        .filter_map(|goal| evidence.goal(goal).closure)
        .collect();
    let mut fixes: Vec<Fix> = (closures.into_iter())
        .map(|id| Group::new(db, at.file, typed.inference, id))
        .filter(|group| group.closure.outcome == Outcome::OnlySolution && !group.vars.is_empty())
        .take(super::MOST_SOLUTIONS)
        .filter_map(|group| {
            let clauses = Clauses::choosing(&group, group.choices().solutions.first()?)?;
            let title =
                format!("Pin with default clauses: {}{}", clauses.choice, clauses.side_effects);
            Some(fix(&group, None, title, clauses.edits(source, typed.site(Node::Head))?))
        })
        .collect();
    fixes.dedup_by(|a, b| a.changes == b.changes);
    fixes
}
