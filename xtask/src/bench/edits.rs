//! An endless supply of edits that change one body each and keep the program correct.
//!
//! Each puts a number that the file has never held in place of an integer literal, so the body
//! must be checked again and no earlier result can be reused.

use std::ops::Range;
use std::path::Path;

use crate::haskell::{self, is_name_part};

const KEYWORDS: [&str; 9] = ["if", "then", "else", "case", "of", "let", "in", "do", "where"];

pub(super) struct Edits {
    lines: Vec<String>,
    /// At most one for each top-level declaration, in a shuffled order.
    sites: Vec<Site>,
    made: usize,
}

#[derive(Clone)]
pub(super) struct Site {
    pub(super) line: usize,
    pub(super) literal: Range<usize>,
    /// Where a variable starts, earlier in the same body: the place to hover and complete.
    pub(super) variable: usize,
}

impl Edits {
    /// Gives `None` if no body has a literal to change.
    pub(super) fn of(path: &Path, text: &str) -> Option<Edits> {
        let lines: Vec<String> = text.lines().map(str::to_owned).collect();
        let code = haskell::code(path, text);
        let indent = |line: &str| line.find(|c: char| !c.is_whitespace());
        let margin = code.lines().filter_map(indent).min();
        let (mut sites, mut has_site) = (Vec::new(), false);
        for (number, line) in code.lines().enumerate() {
            has_site &= indent(line) != margin;
            // In ASCII, bytes and UTF-16 units are the same columns.
            if !has_site
                && lines[number].is_ascii()
                && let Some(site) = site_in(number, line)
            {
                sites.push(site);
                has_site = true;
            }
        }
        fastrand::Rng::with_seed(1).shuffle(&mut sites);
        (!sites.is_empty()).then_some(Edits { lines, sites, made: 0 })
    }

    /// Makes the next edit, and returns the place as it was and the new literal.
    pub(super) fn make(&mut self) -> (Site, String) {
        let index = self.made % self.sites.len();
        self.made += 1;
        let (before, new) = (self.sites[index].clone(), (100_000 + self.made).to_string());
        self.lines[before.line].replace_range(before.literal.clone(), &new);
        self.sites[index].literal.end = before.literal.start + new.len();
        (before, new)
    }

    pub(super) fn bodies(&self) -> usize {
        self.sites.len()
    }

    pub(super) fn count(&self) -> usize {
        self.made
    }

    pub(super) fn text(&self) -> String {
        self.lines.join("\n") + "\n"
    }
}

fn site_in(line: usize, code: &str) -> Option<Site> {
    let body = code.find(" = ")?;
    let mut words = Vec::new();
    let mut at = body;
    for word in code[body..].split(|c| !is_name_part(c) && c != '.') {
        words.push((at, word));
        at += word.len() + 1;
    }
    let is_integer = |word: &str| !word.is_empty() && word.bytes().all(|c| c.is_ascii_digit());
    let index = words.iter().rposition(|(_, word)| is_integer(word))?;
    let (start, literal) = words[index];
    // A longer literal would move a block that opens after it, and so change the layout.
    if words[index..].iter().any(|(_, word)| ["do", "of", "let", "where"].contains(word)) {
        return None;
    }
    let is_variable =
        |word: &str| word.starts_with(char::is_lowercase) && !KEYWORDS.contains(&word);
    let (variable, _) = *words[..index].iter().find(|(_, word)| is_variable(word))?;
    Some(Site { line, literal: start..start + literal.len(), variable })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn edits_take_turns_between_bodies_and_never_repeat() {
        let text =
            "f 0 = g 1\n  where g y = y + 2\nh x2 = x2 * 3 -- 4\nk x = x 5 $ do x\nl x = x 1.5\n";
        let mut edits = Edits::of(Path::new("A.hs"), text).unwrap();
        let lines: Vec<_> = (0..4).map(|_| edits.make().0.line).collect();
        assert_eq!(lines[..2], lines[2..]);
        let (f, h) = if lines[0] == 0 { (100_003, 100_004) } else { (100_004, 100_003) };
        let expected = text.replace("g 1", &format!("g {f}")).replace("* 3", &format!("* {h}"));
        assert_eq!(edits.text(), expected);
    }
}
