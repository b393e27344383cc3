//! A tidy place for new default clauses: after those that exist, or else above the declaration that
//! needs them, with its signature and comment.

use ambit_syntax::ast::{self};
use ambit_syntax::{SyntaxKind, SyntaxNode};

use crate::fixes::edit::Source;
use crate::{TextEdit, TextRange};

pub(super) fn insert_clauses(
    source: &Source,
    user: TextRange,
    lines: &[String],
) -> Option<TextEdit> {
    let is_clause =
        |decl: &SyntaxNode| decl.kind() == SyntaxKind::DefaultClause && !ast::has_error(decl);
    let above = source.first_of_definition(source.item_at(user)?).prev_sibling();
    Some(match (source.root.children().filter(is_clause).last(), above) {
        (Some(clause), _) => source.insert_after(&clause, lines),
        (None, Some(above)) if above.kind() != SyntaxKind::ModuleHeader => {
            source.insert_declarations(&above, lines)
        }
        (None, _) => source.insert_at_top(lines)?,
    })
}
