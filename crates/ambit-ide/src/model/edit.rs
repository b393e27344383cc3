//! Changes to source text.

use std::ops::Range;

use super::{File, TextRange, TextSize};

/// Replaces a range. Features end lines with `\n`; the clients convert to the file's own line ends.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TextEdit {
    pub range: TextRange,
    pub text: String,
}

/// Edits of one file. They do not overlap, and every range refers to the text before any of them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FileEdit {
    pub file: File,
    pub edits: Vec<TextEdit>,
}

impl TextEdit {
    pub fn replace(range: TextRange, text: impl Into<String>) -> Self {
        Self { range, text: text.into() }
    }

    pub fn insert(offset: TextSize, text: impl Into<String>) -> Self {
        Self::replace(TextRange::empty(offset), text)
    }

    pub(crate) fn delete(range: TextRange) -> Self {
        Self::replace(range, "")
    }

    /// The new text, with every line ended by `line_end`.
    pub fn text_with(&self, line_end: &str) -> String {
        self.text.replace("\r\n", "\n").replace(['\r', '\n'], line_end)
    }
}

/// Applies edits that do not overlap. Insertions at one place keep their order.
pub fn apply_edits(text: &str, edits: &[TextEdit]) -> String {
    let line_end = line_end_of(text);
    let mut edits: Vec<&TextEdit> = edits.iter().collect();
    edits.sort_by_key(|edit| (edit.range.start(), edit.range.end()));
    let mut result = String::with_capacity(text.len());
    let mut copied = 0;
    for edit in edits {
        let replaced: Range<usize> = edit.range.into();
        result.push_str(&text[copied..replaced.start]);
        result.push_str(&edit.text_with(line_end));
        copied = replaced.end;
    }
    result + &text[copied..]
}

/// The characters that end the first line of `text`.
pub fn line_end_of(text: &str) -> &'static str {
    match text.find(['\r', '\n']).map(|end| &text.as_bytes()[end..]) {
        Some([b'\r', b'\n', ..]) => "\r\n",
        Some([b'\r', ..]) => "\r",
        _ => "\n",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_apply_in_any_order_and_take_the_files_line_ends() {
        let edits = [
            TextEdit::replace(TextRange::new(7.into(), 8.into()), "z"),
            TextEdit::insert(0.into(), "x :: Int\n"),
        ];
        assert_eq!(apply_edits("x = 1\r\ny = 2", &edits), "x :: Int\r\nx = 1\r\nz = 2");
    }
}
