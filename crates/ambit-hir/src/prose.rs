//! The small parts of English sentences that the messages of every layer share.

use std::fmt::Display;

/// `no types`, `1 type`, `2 types`.
pub fn count(number: usize, noun: &str) -> String {
    match number {
        0 => format!("no {noun}s"),
        1 => format!("1 {noun}"),
        _ => format!("{number} {noun}s"),
    }
}

/// A number whose noun has been said already: `none`, `1`, `2`.
pub fn bare_count(number: usize) -> String {
    if number == 0 { "none".into() } else { number.to_string() }
}

/// `a`, `a and b`, `a, b and c`, with `word` for the `and`.
pub fn join(items: impl IntoIterator<Item = impl Display>, word: &str) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    match items.split_last() {
        Some((last, others @ [_, ..])) => format!("{} {word} {last}", others.join(", ")),
        _ => items.concat(),
    }
}

/// Joins the first `most` items, and ends in `and 3 more` if there are others.
pub fn some_of(items: impl IntoIterator<Item = String>, most: usize) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> = items.by_ref().take(most).collect();
    let more = items.count();
    shown.extend((more > 0).then(|| format!("{more} more")));
    join(shown, "and")
}

/// A few names, each marked as code.
pub fn listed(names: impl IntoIterator<Item = impl Display>) -> String {
    some_of(names.into_iter().map(|name| format!("`{name}`")), 8)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn lists_read_as_english() {
        assert_eq!(join(["a"], "and"), "a");
        assert_eq!(join(["a", "b", "c"], "or"), "a, b or c");
        assert_eq!(some_of(["a", "b", "c", "d"].map(String::from), 2), "a, b and 2 more");
        assert_eq!(listed(["x", "y"]), "`x` and `y`");
    }
}
