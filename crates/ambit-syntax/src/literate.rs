//! Literate files: blanking the prose, so that the code keeps its offsets and columns.

use std::ops::Range;

use crate::{SyntaxError, lexer::text_range};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Line {
    Bird,
    Prose,
    /// Blank, or anything else that may touch a bird track.
    Neutral,
}

/// `text` with a space for each byte of prose and for each bird track.
pub(crate) fn code_of(text: &str) -> (String, Vec<SyntaxError>) {
    let mut code = String::with_capacity(text.len());
    let mut errors = Vec::new();
    let mut open_block = None;
    let mut has_code = false;
    let mut previous = (Line::Neutral, 0..0);
    for (span, ending) in lines(text) {
        let mut line = &text[span.clone()];
        if span.start == 0 && line.starts_with('\u{feff}') {
            code.push('\u{feff}');
            line = &line[code.len()..];
        }
        let (class, kept) = if open_block.is_some() {
            open_block = open_block.filter(|_| !line.trim_start().starts_with("\\end{code}"));
            (Line::Neutral, if open_block.is_some() { line } else { "" })
        } else if let Some(rest) = line.strip_prefix('>') {
            (Line::Bird, rest)
        } else if line.trim() == "\\begin{code}" {
            open_block = Some(span.clone());
            (Line::Neutral, "")
        } else if line.trim() == "\\end{code}" {
            let message = "this closes no block; `\\begin{code}` must stand alone on its line";
            errors.push(SyntaxError::syntax(text_range(span.clone()), message));
            (Line::Neutral, "")
        } else if line.trim().is_empty() || line.starts_with('#') {
            (Line::Neutral, "")
        } else {
            (Line::Prose, "")
        };
        code.extend(std::iter::repeat_n(' ', line.len() - kept.len()));
        code.extend([kept, ending]);

        let touching = match (previous.0, class) {
            (Line::Prose, Line::Bird) => Some(previous.1),
            (Line::Bird, Line::Prose) => Some(span.clone()),
            _ => None,
        };
        if let Some(prose) = touching.map(text_range)
            && errors.last().is_none_or(|last: &SyntaxError| last.range != prose)
        {
            let message =
                "this prose touches a line of code; add a blank line, or start it with `>`";
            errors.push(SyntaxError::syntax(prose, message));
        }
        has_code |= class == Line::Bird || open_block.is_some();
        previous = (class, span);
    }
    if let Some(begin) = open_block {
        let message = "this block is never closed with `\\end{code}`";
        errors.push(SyntaxError::syntax(text_range(begin), message));
    }
    if !has_code
        && errors.is_empty()
        && let Some((prose, _)) = lines(text).find(|(span, _)| is_prose(&text[span.clone()]))
    {
        let message = "this literate file is all prose; start each line of code with `>`";
        errors.push(SyntaxError::syntax(text_range(prose), message));
    }
    (code, errors)
}

/// Whether text that the lexer saw as white space has anything written in it.
pub(crate) fn is_prose(text: &str) -> bool {
    text.chars().any(|c| !c.is_whitespace() && c != '\u{feff}')
}

/// The span of each line, and its line end.
fn lines(text: &str) -> impl Iterator<Item = (Range<usize>, &str)> {
    let mut start = 0;
    std::iter::from_fn(move || {
        let rest = text.as_bytes().get(start..).filter(|rest| !rest.is_empty())?;
        let length = rest.iter().position(|b| matches!(b, b'\n' | b'\r')).unwrap_or(rest.len());
        let ending = match rest[length..] {
            [b'\r', b'\n', ..] => "\r\n",
            [b'\r', ..] => "\r",
            [b'\n', ..] => "\n",
            _ => "",
        };
        let span = start..start + length;
        start = span.end + ending.len();
        Some((span, ending))
    })
}
