//! Widening a selection step by step.

use ambit_hir::{Db, Node, Owner, owner_at, owner_range, parse, source_map};

use crate::tokens::token_at;
use crate::{Analysis, FilePosition, TextRange};

impl Analysis {
    /// Innermost first. In a chain of operators the steps follow their fixities.
    pub fn selection_ranges(&self, at: FilePosition) -> Vec<TextRange> {
        let db: &dyn Db = &self.db;
        let mut ranges = vec![owner_range(db, Owner::Module(at.file))];
        if let Some(token) = token_at(&parse(db, at.file).syntax(), at.offset) {
            let (range, owner) =
                (token.text_range(), owner_at(db, at.file, token.text_range().start()));
            ranges.extend((!token.text().trim().is_empty()).then_some(range));
            ranges.extend(token.parent_ancestors().map(|node| node.text_range()));
            ranges.push(owner_range(db, owner));
            let lowered = source_map(db, owner).nodes();
            let lowered = lowered.filter(|(node, _)| matches!(node, Node::Expr(_) | Node::Pat(_)));
            ranges.extend(lowered.map(|(_, range)| range));
            ranges.retain(|around| around.contains_range(range));
        }
        ranges.sort_by_key(|range| range.len());
        ranges.dedup_by(|outer, inner| outer == inner || !outer.contains_range(*inner));
        ranges
    }
}
