//! Editing within lines without changing what the layout rule makes of them.
//!
//! An edit that changes a line's width moves each block that opens later on that line. The block's
//! other lines must move with it:
//!
//! ```text
//! f = do a      longer = do a
//!        b                  b
//! ```

use ambit_hir::{Db, File, parse};
use ambit_syntax::{NodeOrToken, SyntaxKind, SyntaxNode, SyntaxToken};

use crate::{TextEdit, TextRange, TextSize};

const TAB_STOP: usize = 8;

/// The edits, in order, with the changes of indentation that they make necessary.
pub(crate) fn keeping_layout(db: &dyn Db, file: File, mut edits: Vec<TextEdit>) -> Vec<TextEdit> {
    edits.sort_by_key(|edit| (edit.range.start(), edit.range.end()));
    let text = &**file.text(db);
    let mut walk = Walk {
        text,
        pending: &edits,
        at: 0,
        column: Column::default(),
        blocks: Vec::new(),
        indents: Vec::new(),
    };
    let root = parse(db, file).syntax();
    while let Some(start) = walk.pending.first().map(|edit| edit.range.start())
        && let Some(first) = declaration_from(&root, start)
    {
        let line = line_start(text, start.min(first.text_range().start()).into());
        if walk.at < line {
            (walk.at, walk.column) = (line, Column::default());
        }
        let mut next = Some(first);
        while let Some(declaration) = next {
            walk.declaration(&declaration);
            next = declaration.next_sibling().filter(|next| walk.pushes(next));
        }
    }
    let mut all = walk.indents;
    all.extend(edits);
    joined(all)
}

/// The top-level declaration that holds an offset, or else the next.
fn declaration_from(root: &SyntaxNode, offset: TextSize) -> Option<SyntaxNode> {
    let first = root.child_or_token_at_range(TextRange::at(offset, 1.into()));
    std::iter::successors(first, |it| it.next_sibling_or_token()).find_map(NodeOrToken::into_node)
}

/// Clients disagree on the order of edits that touch, so those become one.
fn joined(mut edits: Vec<TextEdit>) -> Vec<TextEdit> {
    edits.sort_by_key(|edit| (edit.range.start(), edit.range.end()));
    edits.dedup_by(|next, last| {
        let touches = last.range.end() == next.range.start();
        if touches {
            last.range = last.range.cover(next.range);
            last.text += &next.text;
        }
        touches
    });
    edits
}

pub(crate) fn line_start(text: &str, offset: usize) -> usize {
    text[..offset].rfind(['\n', '\r']).map_or(0, |end| end + 1)
}

/// The column, from 0, that `text` leads to from `column`.
pub(crate) fn column_after(column: usize, text: &str) -> usize {
    text.chars().fold(column, |column, character| match character {
        '\n' | '\r' => 0,
        '\t' => (column + 1).next_multiple_of(TAB_STOP),
        '\u{feff}' => column,
        _ => column + 1,
    })
}

/// Before the edits, and after them.
#[derive(Clone, Copy, Default)]
struct Column {
    old: usize,
    new: usize,
}

struct Block {
    column: Column,
    end: TextSize,
}

struct Walk<'a> {
    text: &'a str,
    pending: &'a [TextEdit],
    at: usize,
    column: Column,
    /// The open blocks without braces, outermost first.
    blocks: Vec<Block>,
    indents: Vec<TextEdit>,
}

impl Walk<'_> {
    /// Whether a later declaration starts on this line, and the line has changed its width.
    fn pushes(&self, declaration: &SyntaxNode) -> bool {
        let between = self.text.get(self.at..declaration.text_range().start().into());
        self.column.old != self.column.new && between.is_some_and(|it| !it.contains(['\n', '\r']))
    }

    fn declaration(&mut self, declaration: &SyntaxNode) {
        self.blocks.clear();
        // The first item of a block, and the end of that block.
        let mut openers: Vec<TextRange> = Vec::new();
        let mut previous = usize::from(declaration.text_range().start());
        for element in declaration.descendants_with_tokens() {
            let token = match element {
                NodeOrToken::Node(node) => {
                    openers.extend(implicit_block(&node));
                    continue;
                }
                NodeOrToken::Token(token) => token,
            };
            let start = token.text_range().start();
            let is_blank = matches!(token.kind(), SyntaxKind::Whitespace | SyntaxKind::Prose);
            if is_blank || token.text().is_empty() || usize::from(start) < self.at {
                continue;
            }
            self.advance(start);
            let starts_line = self.text[previous..start.into()].contains(['\n', '\r']);
            previous = start.into();
            let column = self.column_for(&token);
            if starts_line && column != self.column.new {
                self.indent(column);
            }
            let opened = openers.extract_if(.., |block| block.start() <= start);
            self.blocks.extend(opened.map(|block| Block { column: self.column, end: block.end() }));
        }
        self.advance(declaration.text_range().end());
    }

    fn advance(&mut self, offset: TextSize) {
        while let [edit, rest @ ..] = self.pending
            && edit.range.start() < offset
        {
            self.pass(edit.range.start().into());
            self.column.old = column_after(self.column.old, &self.text[edit.range]);
            self.column.new = column_after(self.column.new, &edit.text);
            (self.at, self.pending) = (edit.range.end().into(), rest);
        }
        self.pass(offset.into());
    }

    fn pass(&mut self, offset: usize) {
        let Some(passed) = self.text.get(self.at..offset) else { return };
        let Column { old, new } = self.column;
        self.column = Column { old: column_after(old, passed), new: column_after(new, passed) };
        self.at = offset;
    }

    /// Where the token belongs if it starts a line: it moves with its own block, and stays to the
    /// left of those that it closes.
    fn column_for(&mut self, token: &SyntaxToken) -> usize {
        let (old, start) = (self.column.old, token.text_range().start());
        let open = self.blocks.partition_point(|block| block.end > start);
        let own = self.blocks[..open].last().map_or(Column::default(), |block| block.column);
        let moved = (old + own.new).saturating_sub(own.old);
        if token.kind().is_trivia() {
            return moved;
        }
        let closed = self.blocks.drain(open..).filter(|block| old <= block.column.old);
        let limit = |Block { column, .. }| column.new.saturating_sub(usize::from(old < column.old));
        closed.map(limit).fold(moved, usize::min)
    }

    /// Moves the token at `self.at`, changing as little of the space before it as will do.
    fn indent(&mut self, column: usize) {
        let line = line_start(self.text, self.at);
        let mut kept = &self.text[line..self.at];
        while column_after(0, kept) > column
            && let Some(shorter) = kept.strip_suffix([' ', '\t'])
        {
            kept = shorter;
        }
        let padding = " ".repeat(column.saturating_sub(column_after(0, kept)));
        let range = TextRange::new(size(line + kept.len()), size(self.at));
        // An edit that reaches into this indentation has laid the line out itself.
        if self.column.old == self.column.new {
            self.column.new = column_after(0, kept) + padding.len();
            self.indents.push(TextEdit::replace(range, padding));
        }
    }
}

fn size(offset: usize) -> TextSize {
    TextSize::new(offset as u32)
}

/// From the first item of a nested block to its end, unless the block has braces.
fn implicit_block(node: &SyntaxNode) -> Option<TextRange> {
    let first = first_item(node)?.text_range();
    opening_brace(node).is_none().then(|| first.cover_offset(node.text_range().end()))
}

/// The first declaration, alternative or statement of a block.
pub(crate) fn first_item(block: &SyntaxNode) -> Option<SyntaxNode> {
    match block.kind() {
        SyntaxKind::SourceFile => block.children().find(|it| it.kind() != SyntaxKind::ModuleHeader),
        SyntaxKind::Decls | SyntaxKind::DoExpr => block.first_child(),
        SyntaxKind::CaseExpr | SyntaxKind::LambdaCaseExpr => {
            block.children().find(|child| child.kind() == SyntaxKind::Alt)
        }
        _ => None,
    }
}

/// The `{` of a block that has no layout.
pub(crate) fn opening_brace(block: &SyntaxNode) -> Option<SyntaxToken> {
    let end = first_item(block).unwrap_or_else(|| block.clone()).text_range().end();
    let early = block.children_with_tokens().take_while(|it| it.text_range().start() < end);
    early.filter_map(|it| it.into_token()).find(|token| token.kind() == SyntaxKind::LBrace)
}
