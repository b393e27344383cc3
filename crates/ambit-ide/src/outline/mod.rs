//! The structure of a file: its symbols, its folds, and the ways to widen a selection.

mod folds;
mod search;
mod selection;
mod symbols;
#[cfg(test)]
mod tests;

pub(crate) use search::Match;

/// Source text with each run of white space as one space, and without bird tracks.
pub(crate) fn one_line(source: &str) -> String {
    let mut lines = source.split(['\n', '\r']);
    let first = lines.next().into_iter();
    let lines = first.chain(lines.map(|line| line.strip_prefix('>').unwrap_or(line)));
    let words = lines.flat_map(|line| line.split_whitespace().take_while(|word| *word != "--"));
    words.collect::<Vec<_>>().join(" ")
}
