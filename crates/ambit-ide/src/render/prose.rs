//! The small parts of English sentences.

use std::fmt::Display;

use ambit_hir::prose::join;
pub(crate) use ambit_hir::prose::{count, some_of};
use ambit_hir::{InstanceSource, Path};
use ambit_solver::Relation;

/// Marks code. Its own backticks would end the mark early, so they become quotes.
pub(crate) fn code(text: impl Display) -> String {
    format!("`{}`", text.to_string().replace('`', "'"))
}

/// `a`, `a and b`, `a, b and c`.
pub(crate) fn and(items: impl IntoIterator<Item = impl Display>) -> String {
    join(items, "and")
}

pub(crate) fn or(items: impl IntoIterator<Item = impl Display>) -> String {
    join(items, "or")
}

/// The form of a word that goes with `count`.
pub(crate) fn agree<'a>(count: usize, one: &'a str, several: &'a str) -> &'a str {
    if count == 1 { one } else { several }
}

/// `first` for 0.
pub(crate) fn ordinal(index: usize) -> String {
    let number = index + 1;
    match (["first", "second", "third", "fourth", "fifth"].get(index), number % 10, number % 100) {
        (Some(word), ..) => word.to_string(),
        (_, last @ 1..=3, ..=10 | 14..) => format!("{number}{}", ["st", "nd", "rd"][last - 1]),
        _ => format!("{number}th"),
    }
}

pub(crate) fn capitalised(sentence: &str) -> String {
    let mut chars = sentence.chars();
    chars.next().into_iter().flat_map(char::to_uppercase).chain(chars).collect()
}

/// The path as it is written in prefix position: an operator is in parentheses.
pub(crate) fn prefix_path(name: Path) -> String {
    if name.name.is_operator() { format!("({name})") } else { name.to_string() }
}

/// The start of some source text, on one line.
pub(crate) fn excerpt(source: &str) -> String {
    const MOST_CHARACTERS: usize = 48;
    let line = source.split(['\n', '\r']).next().unwrap_or_default();
    let end = line.char_indices().nth(MOST_CHARACTERS).map_or(line.len(), |(end, _)| end);
    if end == source.len() { source.into() } else { format!("{} …", line[..end].trim_end()) }
}

/// Source text with each run of white space as one space, and without bird tracks.
pub(crate) fn one_line(source: &str) -> String {
    let mut lines = source.split(['\n', '\r']);
    let first = lines.next().into_iter();
    let lines = first.chain(lines.map(|line| line.strip_prefix('>').unwrap_or(line)));
    let words = lines.flat_map(|line| line.split_whitespace().take_while(|word| *word != "--"));
    words.collect::<Vec<_>>().join(" ")
}

pub(crate) fn instance_or_definition(source: InstanceSource) -> &'static str {
    if matches!(source, InstanceSource::Definition(_)) { "definition" } else { "instance" }
}

/// What meets a constraint on the relation.
pub(crate) fn provider_of(relation: Relation) -> &'static str {
    if matches!(relation, Relation::Class(_)) { "instance" } else { "definition" }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn ordinals() {
        let ordinals = [0, 5, 10, 11, 20, 22, 110].map(ordinal);
        assert_eq!(ordinals, ["first", "6th", "11th", "12th", "21st", "23rd", "111th"]);
    }

    #[test]
    fn an_excerpt_is_one_short_line() {
        assert_eq!(excerpt("f x"), "f x");
        assert_eq!(excerpt("do\r\n  x"), "do …");
        assert_eq!(excerpt(&"é".repeat(60)), "é".repeat(48) + " …");
    }
}
