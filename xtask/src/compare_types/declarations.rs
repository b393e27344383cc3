//! What GHC's dump does not say about a module: which names have signatures, and its synonyms.

use std::collections::HashSet;

use super::scheme::tokens;

#[derive(Default)]
pub(super) struct Declarations {
    /// Variables whose type is written down: by a signature, as a method or as a field.
    pub(super) signed: HashSet<String>,
    pub(super) data_types: Vec<String>,
    /// Each synonym's declaration, after the word `type`.
    pub(super) synonyms: Vec<String>,
}

impl Declarations {
    /// Reads code that has no comments.
    pub(super) fn of(code: &str) -> Declarations {
        let mut found = Declarations::default();
        for declaration in top_level(code) {
            match declaration.as_slice() {
                ["type", rest @ ..] => found.synonyms.push(rest.join(" ")),
                ["data" | "newtype" | "class" | "foreign", rest @ ..] => {
                    let head = rest.split(|it| ["=", "where"].contains(it)).next().unwrap_or(rest);
                    let name = head.rsplit(|it| *it == "=>").next().and_then(<[_]>::first);
                    found.data_types.extend(name.map(|name| name.to_string()));
                    for at in (0..rest.len()).filter(|&at| rest[at] == "::") {
                        found.signed.extend(names_ending(&rest[..at]).0);
                    }
                }
                _ => {
                    let before = declaration.split(|it| *it == "::").next().unwrap_or_default();
                    if let (names, []) = names_ending(before) {
                        found.signed.extend(names);
                    }
                }
            }
        }
        found
    }
}

/// Splits the list `a, (+), b` off the end of some tokens.
fn names_ending<'a>(mut tokens: &'a [&'a str]) -> (Vec<String>, &'a [&'a str]) {
    let mut names = Vec::new();
    while let [rest @ .., "(", name, ")"] | [rest @ .., name] = tokens {
        names.push(name.to_string());
        tokens = rest;
        // In `{ a :: Int, b :: Int }`, the list before the second `::` stops at the type.
        let [rest @ .., ","] = tokens else { break };
        tokens = rest;
    }
    (names, tokens)
}

/// The tokens of each declaration. One starts on every line that is indented as the first is.
fn top_level(code: &str) -> Vec<Vec<&str>> {
    let mut declarations: Vec<Vec<&str>> = Vec::new();
    let mut in_header = tokens(code).first() == Some(&"module");
    let mut margin = None;
    for line in code.lines() {
        let mut words = tokens(line);
        if in_header {
            let Some(end) = words.iter().position(|word| *word == "where") else { continue };
            in_header = false;
            declarations.push(words.split_off(end + 1));
            continue;
        }
        if words.is_empty() {
            continue;
        }
        let spaces = line.chars().take_while(|c| c.is_whitespace());
        let indent = spaces.fold(0, |at, c| if c == '\t' { at / 8 * 8 + 8 } else { at + 1 });
        match declarations.last_mut() {
            Some(last) if indent > *margin.get_or_insert(indent) => last.extend(words),
            _ => declarations.push(words),
        }
        margin.get_or_insert(indent);
    }
    declarations.into_iter().flat_map(split_at_semicolons).collect()
}

/// Separates `a :: T; a = e`. After a word that opens a block, semicolons belong to that block.
fn split_at_semicolons(words: Vec<&str>) -> Vec<Vec<&str>> {
    let opens = |word: &&str| ["where", "let", "do", "of"].contains(word);
    let block = words.iter().position(opens).unwrap_or(words.len());
    let mut parts: Vec<_> = words[..block].split(|word| *word == ";").map(<[_]>::to_vec).collect();
    if let Some(last) = parts.last_mut() {
        last.extend(&words[block..]);
    }
    parts
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_top_level_signatures_methods_and_fields_count() {
        let found = Declarations::of(
            "module M (\n    f) where\n  f, (<+>)\n    :: Int\n  g = h where\n    g :: Int\n  \
             k = 1 :: Int\n  n = 1; m :: Int\n  class Eq a => C a where\n    method :: a\n  \
             newtype R = R { field :: Int }\n  type P a =\n    (a, a)\n",
        );
        let mut signed: Vec<_> = found.signed.iter().collect();
        signed.sort();
        assert_eq!(signed, ["<+>", "f", "field", "m", "method"]);
        assert_eq!(found.data_types, ["C", "R"]);
        assert_eq!(found.synonyms, ["P a = ( a , a )"]);
    }
}
