//! A text and where its lines start.
//!
//! The `line-index` crate does not end a line at a lone carriage return, as editors do, and cannot
//! follow an edit without reading the whole text again.

use std::sync::Arc;

use text_size::{TextRange, TextSize};

#[derive(Debug, PartialEq, Eq)]
pub struct Lines {
    text: Arc<str>,
    /// Ascending, from 0.
    starts: Vec<u32>,
}

/// Both count from 0.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct LineColumn {
    pub line: u32,
    pub column: u32,
}

/// The unit in which columns are counted.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Columns {
    Bytes,
    #[default]
    Utf16,
    Chars,
}

impl Columns {
    pub fn width(self, text: &str) -> u32 {
        let width = match self {
            Self::Utf16 if !text.is_ascii() => text.encode_utf16().count(),
            Self::Bytes | Self::Utf16 => text.len(),
            Self::Chars => text.chars().count(),
        };
        width as u32
    }
}

impl Lines {
    pub fn new(text: Arc<str>) -> Self {
        let starts = std::iter::once(0).chain(line_starts(&text, 0..text.len())).collect();
        Self { text, starts }
    }

    pub fn text(&self) -> &Arc<str> {
        &self.text
    }

    /// The text after an edit. Only the inserted part is searched for line ends.
    pub fn edited(&self, range: TextRange, inserted: &str) -> Self {
        let (start, end) = (usize::from(range.start()), usize::from(range.end()));
        let text: Arc<str> = [&self.text[..start], inserted, &self.text[end..]].concat().into();
        let new_end = start + inserted.len();
        // The byte before the edit is read again, since it may be half of a CRLF.
        let searched = start.saturating_sub(1)..new_end;
        let before = self.starts.partition_point(|&it| it as usize <= searched.start);
        let after = self.starts.partition_point(|&it| it as usize <= end);
        let mut starts = self.starts[..before].to_vec();
        starts.extend(line_starts(&text, searched));
        starts.extend(self.starts[after..].iter().map(|&it| it - end as u32 + new_end as u32));
        Self { text, starts }
    }

    pub fn count(&self) -> u32 {
        self.starts.len() as u32
    }

    /// The line that holds `offset`, from 0.
    pub fn line_of(&self, offset: TextSize) -> u32 {
        self.starts.partition_point(|&start| start <= offset.into()) as u32 - 1
    }

    /// A line without its line end. Lines past the last are empty, at the end of the text.
    pub fn line_range(&self, line: u32) -> TextRange {
        let start_of = |line| self.starts.get(line).map_or(self.text.len(), |&it| it as usize);
        let start = start_of(line as usize);
        let end = start_of((line as usize).saturating_add(1));
        let content = self.text[start..end].trim_end_matches(['\r', '\n']);
        TextRange::at(TextSize::new(start as u32), TextSize::of(content))
    }

    pub fn position(&self, offset: TextSize, columns: Columns) -> LineColumn {
        let line = self.line_of(offset);
        let range = self.line_range(line);
        let end = self.text.floor_char_boundary(offset.min(range.end()).into());
        LineColumn { line, column: columns.width(&self.text[range.start().into()..end]) }
    }

    /// A column past the end of its line means that end, and one inside a character its start.
    pub fn offset(&self, position: LineColumn, columns: Columns) -> TextSize {
        let range = self.line_range(position.line);
        let mut column = 0;
        let found = self.text[range].char_indices().find(|(_, character)| {
            column += columns.width(character.encode_utf8(&mut [0; 4]));
            column > position.column
        });
        found.map_or(range.end(), |(index, _)| range.start() + TextSize::new(index as u32))
    }
}

/// The starts of the lines that follow a line end whose last byte is in `range`.
fn line_starts(text: &str, range: std::ops::Range<usize>) -> impl Iterator<Item = u32> {
    let bytes = text.as_bytes();
    memchr::memchr2_iter(b'\n', b'\r', &bytes[range.clone()])
        .map(move |index| range.start + index)
        .filter(|&index| !bytes[index..].starts_with(b"\r\n"))
        .map(|index| index as u32 + 1)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn columns_count_in_each_unit_and_clamp() {
        let lines = Lines::new("a\r\né😀b\rc".into());
        let b = TextSize::new(9);
        for (columns, column) in [(Columns::Bytes, 6), (Columns::Utf16, 3), (Columns::Chars, 2)] {
            assert_eq!(lines.position(b, columns), LineColumn { line: 1, column });
            assert_eq!(lines.offset(LineColumn { line: 1, column }, columns), b);
        }
        let offset =
            |line, column| u32::from(lines.offset(LineColumn { line, column }, Columns::Utf16));
        assert_eq!([offset(0, 9), offset(1, 2), offset(2, 0), offset(7, 0)], [1, 5, 11, 12]);
    }

    #[test]
    fn every_small_edit_gives_the_lines_of_the_new_text() {
        let pieces = ["", "a", "\r", "\n", "\r\n", "\n\r", "a\rb\n"];
        for text in pieces.iter().flat_map(|a| pieces.map(|b| format!("{a}{b}{a}"))) {
            let lines = Lines::new(text.as_str().into());
            for end in 0..=text.len() as u32 {
                for (start, inserted) in (0..=end).flat_map(|start| pieces.map(|it| (start, it))) {
                    let edited = lines.edited(TextRange::new(start.into(), end.into()), inserted);
                    assert_eq!(edited, Lines::new(edited.text().clone()));
                }
            }
        }
    }
}
