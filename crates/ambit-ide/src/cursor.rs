//! What is at an offset: its declaration, its node in a body, and the name there.

use ambit_hir::{Db, Node, Occurrence, Owner, Site};
use ambit_hir::{owner_at, parse, source_map};
use ambit_syntax::{SyntaxKind, SyntaxToken};

use crate::FilePosition;
use crate::tokens::token_at;

pub(crate) struct Cursor {
    pub(crate) owner: Owner,
    /// Between two tokens, a name or literal wins over punctuation.
    pub(crate) token: SyntaxToken,
    /// The smallest lowered node that covers the token.
    pub(crate) node: Option<Node>,
    /// What the token means, if it is a name that is in scope.
    pub(crate) name: Option<Occurrence>,
}

impl Cursor {
    pub(crate) fn at(db: &dyn Db, at: FilePosition) -> Option<Cursor> {
        let root = parse(db, at.file).syntax();
        let token = token_at(&root, at.offset)?;
        let token = name_wrapped_by(&token).unwrap_or(token);
        let range = token.text_range();
        let owner = owner_at(db, at.file, range.start());
        let map = source_map(db, owner);
        let name = (map.occurrence_at(range.end()).into_iter())
            .chain(map.occurrence_at(range.start()))
            .find(|name| range.contains_range(name.range));
        Some(Cursor { owner, node: map.node_at(range), name, token })
    }

    pub(crate) fn site(&self) -> Option<Site> {
        self.node.map(|node| Site::new(self.owner, node))
    }
}

/// The brackets of `(+)` and the backticks of `` `div` `` count as part of the name.
fn name_wrapped_by(token: &SyntaxToken) -> Option<SyntaxToken> {
    use SyntaxKind::{Backtick, LParen, RParen};
    if !matches!(token.kind(), Backtick | LParen | RParen) {
        return None;
    }
    let is_wrapped = |name: &SyntaxToken| {
        let sides = [name.prev_token(), name.next_token()].map(|side| side.map(|it| it.kind()));
        name.kind().is_name()
            && matches!(sides, [Some(LParen), Some(RParen)] | [Some(Backtick), Some(Backtick)])
    };
    [token.next_token(), token.prev_token()].into_iter().flatten().find(is_wrapped)
}
