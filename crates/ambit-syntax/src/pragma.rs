//! Reading `LANGUAGE` and `OPTIONS_GHC` pragmas. Words come with their offsets in the pragma.

pub(crate) mod targets;

/// The extensions that change how a file is lexed or parsed.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub(crate) struct Extensions {
    pub(crate) bang_patterns: bool,
    pub(crate) unicode_syntax: bool,
    pub(crate) magic_hash: bool,
    pub(crate) empty_case: bool,
}

impl Extensions {
    pub(crate) fn apply(&mut self, pragma: &str) {
        for (_, name) in extensions(pragma) {
            let flag = match name.strip_prefix("No").unwrap_or(name) {
                "BangPatterns" => &mut self.bang_patterns,
                "UnicodeSyntax" => &mut self.unicode_syntax,
                "MagicHash" => &mut self.magic_hash,
                "EmptyCase" => &mut self.empty_case,
                _ => continue,
            };
            *flag = !name.starts_with("No");
        }
    }
}

pub(crate) fn extensions(pragma: &str) -> Vec<(usize, &str)> {
    let mut names = arguments(pragma, &["LANGUAGE"]);
    let options = arguments(pragma, &["OPTIONS_GHC", "OPTIONS"]).into_iter();
    names.extend(options.filter_map(|(at, option)| Some((at + 2, option.strip_prefix("-X")?))));
    names
}

/// The words after the first, if the first is one of `heads`.
fn arguments<'a>(pragma: &'a str, heads: &[&str]) -> Vec<(usize, &'a str)> {
    let inside = pragma.strip_prefix("{-#").and_then(|rest| rest.strip_suffix("#-}"));
    // `>` separates too, as a pragma may span the bird tracks of a literate file.
    let mut words = (inside.unwrap_or("").lines())
        .flat_map(|line| line.split(" -- ").next())
        .flat_map(|line| line.split(|c: char| c.is_whitespace() || c == ',' || c == '>'))
        .filter(|word| !word.is_empty());
    match words.next() {
        Some(first) if heads.iter().any(|head| head.eq_ignore_ascii_case(first)) => {
            words.map(|word| (word.as_ptr().addr() - pragma.as_ptr().addr(), word)).collect()
        }
        _ => Vec::new(),
    }
}
