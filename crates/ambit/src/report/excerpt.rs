//! Cuts out the part of a file that a snippet shows, so that neither a long file nor a huge line
//! costs time or fills the terminal.

use std::ops::Range;

use ambit_ide::{Columns, Lines, TextRange, TextSize};

/// Of a range that covers more lines, only the first is shown.
const MAX_LINES: u32 = 8;
/// In bytes, as are the next two.
const HUGE_LINE: u32 = 300;
const WINDOW_BEFORE: usize = 30;
const WINDOW_FROM_START: usize = 80;
/// Marks that are further apart, in lines, go in different excerpts.
const MAX_GAP: u32 = 100;

/// An underlined range and its caption.
#[derive(Clone, Copy)]
pub(super) struct Mark<'a> {
    pub(super) range: TextRange,
    pub(super) caption: &'a str,
    pub(super) is_primary: bool,
}

pub(super) struct Excerpt<'a> {
    /// Its lines end in `\n`, whatever the file's do.
    pub(super) text: String,
    /// From 0.
    pub(super) first_line: u32,
    /// Where the one mark starts, from 0, if the text is only a part of its line.
    pub(super) column_in_huge_line: Option<u32>,
    /// Each with its span in `text`.
    pub(super) marks: Vec<(Range<usize>, Mark<'a>)>,
}

/// The excerpts that show `marks`, the one with the primary mark first.
pub(super) fn excerpts<'a>(lines: &Lines, marks: Vec<Mark<'a>>) -> Vec<Excerpt<'a>> {
    let (in_huge_lines, mut marks): (Vec<_>, Vec<_>) =
        marks.into_iter().partition(|mark| is_huge(lines, lines.line_of(mark.range.start())));
    marks.sort_by_key(|mark| mark.range.start());
    marks.iter_mut().for_each(|mark| mark.range = shortened(lines, mark.range));
    let line = |mark: &Mark| lines.line_of(mark.range.start());
    let clusters = marks.chunk_by(|a, b| line(b) - line(a) <= MAX_GAP);
    let mut excerpts: Vec<_> = clusters.map(|cluster| whole_lines(lines, cluster)).collect();
    excerpts.extend(in_huge_lines.into_iter().map(|mark| window(lines, mark)));
    excerpts.sort_by_key(|excerpt| !excerpt.marks.iter().any(|(_, mark)| mark.is_primary));
    excerpts
}

fn is_huge(lines: &Lines, line: u32) -> bool {
    lines.line_range(line).len() > HUGE_LINE.into()
}

fn shortened(lines: &Lines, range: TextRange) -> TextRange {
    let (first, last) = (lines.line_of(range.start()), lines.line_of(range.end()));
    if last - first < MAX_LINES && !(first..=last).any(|line| is_huge(lines, line)) {
        return range;
    }
    TextRange::new(range.start(), lines.line_range(first).end().max(range.start()))
}

fn whole_lines<'a>(lines: &Lines, marks: &[Mark<'a>]) -> Excerpt<'a> {
    let all = marks.iter().map(|mark| mark.range).reduce(TextRange::cover).unwrap_or_default();
    let first_line = lines.line_of(all.start());
    let mut text = String::new();
    let mut starts = Vec::new();
    for line in first_line..=lines.line_of(all.end()) {
        starts.push(text.len());
        text += if is_huge(lines, line) { "..." } else { &lines.text()[lines.line_range(line)] };
        text.push('\n');
    }
    let locate = |offset: TextSize| {
        let line = lines.line_of(offset);
        let range = lines.line_range(line);
        starts[(line - first_line) as usize] + usize::from(offset.min(range.end()) - range.start())
    };
    let span = |mark: &Mark| locate(mark.range.start())..locate(mark.range.end());
    Excerpt {
        marks: marks.iter().map(|mark| (span(mark), *mark)).collect(),
        text,
        first_line,
        column_in_huge_line: None,
    }
}

fn window<'a>(lines: &Lines, mark: Mark<'a>) -> Excerpt<'a> {
    let first_line = lines.line_of(mark.range.start());
    let (source, line) = (lines.text(), Range::<usize>::from(lines.line_range(first_line)));
    let start = usize::from(mark.range.start()).min(line.end);
    let from = source.floor_char_boundary(start.saturating_sub(WINDOW_BEFORE)).max(line.start);
    let to = source.floor_char_boundary(start + WINDOW_FROM_START).min(line.end);
    let dots = |is_cut| if is_cut { "..." } else { "" };
    let (before, after) = (dots(from > line.start), dots(to < line.end));
    let locate = |offset: usize| before.len() + offset.min(to) - from;
    Excerpt {
        text: format!("{before}{}{after}\n", &source[from..to]),
        first_line,
        column_in_huge_line: Some(lines.position(mark.range.start(), Columns::Chars).column),
        marks: vec![(locate(start)..locate(mark.range.end().into()), mark)],
    }
}
