//! Finding Haskell files, and calling GHC on them.

use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::shell;

/// A program: its main file, and the folder under which its imports are found.
pub(crate) struct Program {
    pub(crate) root: PathBuf,
    pub(crate) entry: PathBuf,
}

impl Program {
    /// A GHC command that type-checks the program, as Haskell 2010 with multi-parameter classes.
    pub(crate) fn ghc(&self) -> Result<Command> {
        let mut command = shell::tool("ghc")?;
        command.env("LC_ALL", "C.UTF-8").args(["-fno-code", "-w", "-XHaskell2010"]).args([
            "-XMultiParamTypeClasses",
            "-XFlexibleContexts",
            "-XFlexibleInstances",
            "-XFunctionalDependencies",
        ]);
        command.arg("-i");
        for folder in self.entry.parent().into_iter().chain([self.root.as_path()]) {
            command.arg(format!("-i{}", folder.display()));
        }
        command.arg(&self.entry);
        Ok(command)
    }
}

/// The absolute paths of the `.hs` and `.lhs` files under a folder, in order.
pub(crate) fn files(folder: &Path) -> Result<Vec<PathBuf>> {
    let folder = folder.canonicalize().with_context(|| format!("no {}", folder.display()))?;
    let mut files = Vec::new();
    for entry in ignore::WalkBuilder::new(&folder).parents(false).build() {
        let path = entry?.into_path();
        if path.is_file() && path.extension().is_some_and(|end| end == "hs" || end == "lhs") {
            files.push(path);
        }
    }
    ensure!(!files.is_empty(), "{} holds no Haskell file", folder.display());
    files.sort();
    Ok(files)
}

/// Reads a file that may not be UTF-8.
pub(crate) fn read(path: &Path) -> Result<String> {
    let bytes = std::fs::read(path).with_context(|| format!("cannot read {}", path.display()))?;
    Ok(String::from_utf8_lossy(&bytes).into_owned())
}

/// The code of a file, line for line and column for column: prose, comments and the insides of
/// strings become spaces.
pub(crate) fn code(path: &Path, text: &str) -> String {
    let literate = path.extension().is_some_and(|end| end == "lhs");
    if literate { without_comments(&without_prose(text)) } else { without_comments(text) }
}

fn without_prose(text: &str) -> String {
    let mut in_block = false;
    let mut code = String::new();
    for line in text.lines() {
        if line.starts_with("\\begin{code}") || line.starts_with("\\end{code}") {
            in_block = line.starts_with("\\begin");
        } else if in_block {
            code.push_str(line);
        } else if let Some(rest) = line.strip_prefix('>') {
            code.push(' ');
            code.push_str(rest);
        }
        code.push('\n');
    }
    code
}

pub(crate) fn is_symbol(c: char) -> bool {
    "!#$%&*+./<=>?@\\^|-~:".contains(c)
}

pub(crate) fn is_name_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_' || c == '\''
}

fn without_comments(text: &str) -> String {
    let mut code = String::with_capacity(text.len());
    let mut rest = text;
    while let Some(first) = rest.chars().next() {
        let run = |keep: fn(char) -> bool| rest.find(|c| !keep(c)).unwrap_or(rest.len());
        let (length, is_code) = if rest.starts_with("{-") {
            (block_comment_length(rest), false)
        } else if first == '"' || first == '\'' {
            (quoted_length(rest, first), false)
        } else if is_name_part(first) {
            (run(is_name_part), true)
        } else if !is_symbol(first) {
            (first.len_utf8(), true)
        } else if run(is_symbol) >= 2 && run(is_symbol) == run(|c| c == '-') {
            (run(|c| c != '\n'), false)
        } else {
            (run(is_symbol), true)
        };
        let (token, after) = rest.split_at(length);
        code.extend(token.chars().map(|c| if is_code || c.is_whitespace() { c } else { ' ' }));
        rest = after;
    }
    code
}

fn block_comment_length(text: &str) -> usize {
    let (mut depth, mut at) = (0, 0);
    while let Some(pair) = text.as_bytes().get(at..at + 2) {
        match pair {
            b"{-" => (depth, at) = (depth + 1, at + 2),
            b"-}" if depth == 1 => return at + 2,
            b"-}" => (depth, at) = (depth - 1, at + 2),
            _ => at += 1,
        }
    }
    text.len()
}

fn quoted_length(text: &str, quote: char) -> usize {
    let mut characters = text.char_indices().skip(1);
    while let Some((at, c)) = characters.next() {
        if c == quote || c == '\n' {
            return at + 1;
        }
        if c == '\\' && characters.next().is_some_and(|(_, next)| next.is_whitespace()) {
            // A string gap runs to the next backslash.
            characters.find(|(_, c)| *c == '\\');
        }
    }
    text.len()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn comments_and_strings_are_blanked_in_place() {
        let text = "f' = \"a--\\\"\" --> '\"' {- {- -} é -} x -- y\nz";
        let code = code(Path::new("A.hs"), text);
        assert_eq!(code.split_whitespace().collect::<Vec<_>>(), ["f'", "=", "-->", "x", "z"]);
        assert_eq!(code.chars().count(), text.chars().count());
    }

    #[test]
    fn both_literate_styles_keep_their_lines() {
        let text = "prose\n> a = 1\n\\begin{code}\nb = 2\n\\end{code}\nc = 3\n";
        assert_eq!(code(Path::new("A.lhs"), text), "\n  a = 1\n\nb = 2\n\n\n");
    }
}
