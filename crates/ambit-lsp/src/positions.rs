//! Converts between byte offsets and the client's lines and columns, in one text.

use std::sync::Arc;

use ambit_ide::{Columns, LineColumn, Lines, TextEdit, TextRange, TextSize, line_end_of};
use tower_lsp::lsp_types::{self as lsp, Position, Range};

pub(crate) struct Positions {
    pub(crate) lines: Arc<Lines>,
    pub(crate) columns: Columns,
}

impl Positions {
    /// A position past the end of its line, or of the text, means that end.
    pub(crate) fn offset(&self, position: Position) -> TextSize {
        let place = LineColumn { line: position.line, column: position.character };
        self.lines.offset(place, self.columns)
    }

    pub(crate) fn text_range(&self, range: Range) -> TextRange {
        let (start, end) = (self.offset(range.start), self.offset(range.end));
        TextRange::new(start.min(end), start.max(end))
    }

    pub(crate) fn position(&self, offset: TextSize) -> Position {
        let LineColumn { line, column } = self.lines.position(offset, self.columns);
        Position::new(line, column)
    }

    pub(crate) fn range(&self, range: TextRange) -> Range {
        Range::new(self.position(range.start()), self.position(range.end()))
    }

    /// The new text gets the line ends of the old.
    pub(crate) fn edits(&self, edits: &[TextEdit]) -> Vec<lsp::TextEdit> {
        let convert = |edit: &TextEdit| {
            let text = edit.text_with(line_end_of(self.lines.text()));
            lsp::TextEdit::new(self.range(edit.range), text)
        };
        edits.iter().map(convert).collect()
    }
}
