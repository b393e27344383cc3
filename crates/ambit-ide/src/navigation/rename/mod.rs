//! Renaming. The edits are tried on a copy of the program, and refused if its meaning changes.

mod alias;
mod trial;

use ambit_hir::{Db, File, Occurrence, Target, is_library, parse};
use ambit_solver::Name;
use ambit_syntax::ast::{self, AnyName, AstNode, Ident};
use ambit_syntax::{SyntaxKind, is_constructor_name, is_identifier, is_operator};

use super::name_at;
use super::references::{home, spelling};
use crate::layout::keeping_layout;
use crate::render::prose::code;
use crate::spelling::is_in_word;
use crate::{Analysis, FileEdit, FilePosition, TextEdit, TextRange, TextSize};

impl Analysis {
    pub fn prepare_rename(&self, at: FilePosition) -> Result<TextRange, String> {
        alias::at(&self.db, at).map_or_else(|| renamable(&self.db, at).map(|name| name.range), Ok)
    }

    /// A word may become an operator, or an operator a word: brackets and backticks follow.
    pub fn rename(&self, at: FilePosition, new_name: &str) -> Result<Vec<FileEdit>, String> {
        let db: &dyn Db = &self.db;
        if let Some(alias) = alias::at(db, at) {
            return alias::rename(db, at.file, alias, new_name);
        }
        let target = renamable(db, at)?.target;
        let (old, new) = (spelling(db, target), checked_name(db, target, new_name)?);
        if old == new {
            return Ok(Vec::new());
        }
        let files = self.files_to_search(at.file, target);
        let mut changes = Vec::new();
        for &file in files.iter().filter(|&&file| !is_library(db, file)) {
            let found = self.occurrences(file, target).into_iter();
            let edits: Vec<TextEdit> =
                found.map(|it| respell(db, file, it.range, old, new)).collect();
            if !edits.is_empty() {
                changes.push(FileEdit { file, edits: keeping_layout(db, file, edits) });
            }
        }
        trial::check(self, trial::Renaming { target, old, new }, &files, &changes)?;
        Ok(changes)
    }
}

fn renamable(db: &dyn Db, at: FilePosition) -> Result<Occurrence, String> {
    let name = name_at(db, at).ok_or("there is no declared name here")?;
    let shown = code(spelling(db, name.target));
    match (name.target, home(db, name.target)) {
        (_, None) => Err(format!("{shown} is part of the language")),
        (_, Some(file)) if is_library(db, file) => Err(format!("{shown} is part of the library")),
        (Target::Module(_), _) => {
            Err(format!("{shown} is a module, whose name follows its file's"))
        }
        _ => Ok(name),
    }
}

fn checked_name(db: &dyn Db, target: Target, written: &str) -> Result<Name, String> {
    let written = written.trim();
    let bare = written.strip_prefix('(').and_then(|name| name.strip_suffix(')'));
    let name = bare.filter(|name| is_operator(name)).unwrap_or(written);
    let is_capital = is_constructor_name(spelling(db, target).as_str());
    let fault = match target {
        _ if name.is_empty() => return Err("the new name is empty".into()),
        _ if !is_identifier(name) && !is_operator(name) => {
            "is not a name: it must be one unqualified word or operator that is not reserved"
        }
        Target::Type(_) if !is_identifier(name) || !is_constructor_name(name) => {
            "cannot name a type or class, which starts with a capital letter"
        }
        Target::TypeVar(..) if !is_identifier(name) || is_constructor_name(name) => {
            "cannot name a type variable, which starts with a small letter"
        }
        _ if is_capital == is_constructor_name(name) => return Ok(Name::new(name)),
        _ if is_capital => "cannot name a constructor, which starts with a capital letter or `:`",
        _ => "cannot name a variable, which starts with neither a capital letter nor `:`",
    };
    Err(format!("{} {fault}", code(name)))
}

/// The edit of one occurrence.
fn respell(db: &dyn Db, file: File, range: TextRange, old: Name, new: Name) -> TextEdit {
    let text = &**file.text(db);
    // Beside a word, these would read as a qualifier's dot or as the start of a pattern.
    let needs_space = new.as_str().starts_with(['.', '!', '~']);
    if old.is_operator() == new.is_operator() && !needs_space {
        return TextEdit::replace(range, new.as_str());
    }
    let Some(name) =
        parse(db, file).syntax().covering_element(range).parent().and_then(AnyName::cast)
    else {
        return respell_unparsed(text, range, new);
    };
    let qualified = name.qualifier().map_or(new.to_string(), |module| format!("{module}.{new}"));
    let is_infix = match old.is_operator() {
        true => ast::token(name.syntax(), SyntaxKind::LParen).is_none(),
        false => ast::token(name.syntax(), SyntaxKind::Backtick).is_some(),
    };
    let whole = name.syntax().text_range();
    let (before, after) = (&text[..whole.start().into()], &text[whole.end().into()..]);
    let (written, padded) = match (is_infix, new.is_operator()) {
        (false, true) => return TextEdit::replace(whole, format!("({qualified})")),
        (false, false) => (qualified, false),
        (true, true) => (qualified, true),
        (true, false) => (format!("`{qualified}`"), true),
    };
    let space = |neighbour: Option<char>| match neighbour {
        Some(c) if is_in_word(c) => " ",
        Some(c) if padded && !c.is_whitespace() && !",;".contains(c) => " ",
        _ => "",
    };
    let left = space(before.chars().next_back().filter(|&c| c != '('));
    let right = space(after.chars().next().filter(|&c| c != ')'));
    TextEdit::replace(whole, format!("{left}{written}{right}"))
}

/// In a pragma or in skipped text, where only brackets tell how a name is used.
fn respell_unparsed(text: &str, range: TextRange, new: Name) -> TextEdit {
    let (before, after) = (&text[..range.start().into()], &text[range.end().into()..]);
    if is_identifier(&text[range]) {
        TextEdit::replace(range, new.prefix_form())
    } else if before.ends_with('(') && after.starts_with(')') {
        let bracket = TextSize::of('(');
        TextEdit::replace(
            TextRange::new(range.start() - bracket, range.end() + bracket),
            new.prefix_form(),
        )
    } else {
        TextEdit::replace(range, if new.is_operator() { new.to_string() } else { code(new) })
    }
}
