//! The page that `ambit explain CODE` prints. `docs/diagnostics.md` is made from the same text.

const PAGES: &str = include_str!("codes.md");

/// Each code with its page, which is Markdown.
pub(super) fn pages() -> impl Iterator<Item = (&'static str, &'static str)> {
    let sections = PAGES.split("\n## ").skip(1);
    sections.filter_map(|page| page.split_once('\n')).map(|(code, text)| (code.trim(), text.trim()))
}

/// What the code means, with an example and what to do about it.
pub fn explain_code(code: &str) -> Option<&'static str> {
    pages().find(|&(known, _)| known == code).map(|(_, text)| text)
}

pub fn diagnostic_codes() -> Vec<&'static str> {
    pages().map(|(code, _)| code).collect()
}
