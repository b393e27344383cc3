//! Inserting text within a line without breaking the layout of a block that opens later on it.

use ambit_syntax::{SyntaxKind, SyntaxNode, SyntaxToken};

use crate::cursor::token_at;
use crate::{TextEdit, TextRange, TextSize};

pub(super) fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind(['\n', '\r']).map_or(0, |end| end + 1)
}

/// Adds to some insertions the indentation that keeps each block aligned with its first item.
pub(super) fn keeping_layout(
    root: &SyntaxNode,
    text: &str,
    insertions: Vec<TextEdit>,
) -> Vec<TextEdit> {
    let mut shifts = std::collections::BTreeMap::<TextSize, usize>::new();
    for insertion in &insertions {
        let Some(block) = block_pushed_by(root, text, insertion.range.start()) else { continue };
        let mut line = line_start(text, block.start().into());
        for token in tokens_in(root, block) {
            let start = token.text_range().start();
            if std::mem::replace(&mut line, line_start(text, start.into())) != line {
                *shifts.entry(start).or_default() += insertion.text.chars().count();
            }
        }
    }
    let indents =
        shifts.into_iter().map(|(offset, width)| TextEdit::insert(offset, " ".repeat(width)));
    // Of two insertions at one place the earlier in the list comes first in the text.
    let mut edits: Vec<TextEdit> = Vec::new();
    let mut all: Vec<TextEdit> = indents.chain(insertions).collect();
    all.sort_by_key(|edit| edit.range.start());
    for edit in all {
        match edits.last_mut() {
            Some(last) if last.range == edit.range => last.text += &edit.text,
            _ => edits.push(edit),
        }
    }
    edits
}

/// The items of the blocks whose first item lies after `offset` on its line.
fn block_pushed_by(root: &SyntaxNode, text: &str, offset: TextSize) -> Option<TextRange> {
    let rest = text[usize::from(offset)..].split(['\n', '\r']).next()?;
    let rest = TextRange::at(offset, TextSize::of(rest));
    let decl = token_at(root, offset)?.parent_ancestors().take_while(|node| node != root).last()?;
    let items = |block: SyntaxNode| {
        let is_item = |child: &SyntaxNode| match block.kind() {
            SyntaxKind::Decls | SyntaxKind::DoExpr => true,
            _ => child.kind() == SyntaxKind::Alt,
        };
        let first = block.children().find(is_item)?.text_range().start();
        (first > offset && rest.contains(first))
            .then(|| TextRange::new(first, block.text_range().end()))
    };
    decl.descendants().filter_map(items).reduce(TextRange::cover)
}

fn tokens_in(root: &SyntaxNode, range: TextRange) -> Vec<SyntaxToken> {
    let Some(node) = root.covering_element(range).into_node() else { return Vec::new() };
    (node.descendants_with_tokens().filter_map(|element| element.into_token()))
        .filter(|token| range.contains_range(token.text_range()) && !token.text().is_empty())
        .filter(|token| !token.kind().is_trivia())
        .collect()
}
