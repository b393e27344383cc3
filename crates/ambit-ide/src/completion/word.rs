//! The name that is being typed, and its place in the tree.

use ambit_hir::{Db, File, Owner, owner_at, parse};
use ambit_solver::Name;
use ambit_syntax::ast::split_qualified;
use ambit_syntax::{Parse, SyntaxKind, SyntaxToken, is_operator};

use crate::layout::line_start;
use crate::tokens::{previous, token_before};
use crate::{FilePosition, TextRange, TextSize};

pub(super) struct Word<'db> {
    pub(super) file: File,
    pub(super) owner: Owner,
    pub(super) qualifier: Option<Name>,
    /// From after the qualifier to the cursor.
    pub(super) range: TextRange,
    pub(super) typed: &'db str,
    /// Where no name has been typed yet, this is a stand-in, in a tree that was parsed with it.
    pub(super) token: SyntaxToken,
    /// The length of the stand-in.
    added: TextSize,
}

impl<'db> Word<'db> {
    pub(super) fn at(db: &'db dyn Db, FilePosition { file, offset }: FilePosition) -> Option<Self> {
        let (text, real) = (&**file.text(db), parse(db, file));
        let before = token_before(&real.syntax(), offset);
        if real.text().len() != text.len() || !is_code(real, before.as_ref(), offset) {
            return None;
        }
        let end = usize::from(offset);
        let is_name = |token: &SyntaxToken| match token.kind() {
            // A dot on its own is most often a trigger after a qualifier.
            kind if kind.is_symbol() => !text[..end].ends_with('.') || token.text().ends_with(".."),
            kind => kind.is_name() && !text[..end].ends_with('.'),
        };
        let (token, added) = match before.filter(is_name) {
            Some(token) => (token, TextSize::new(0)),
            None => {
                let stand_in = if text[..end].ends_with('.') { "X" } else { "x" };
                let added = TextSize::of(stand_in);
                let patched = real.reparse(&[&text[..end], stand_in, &text[end..]].concat());
                (token_before(&patched.syntax(), offset + added)?, added)
            }
        };
        let so_far = text.get(token.text_range().start().into()..end)?;
        let (qualifier, typed) = match so_far.strip_suffix('.') {
            Some(qualifier) if added > TextSize::new(0) => (Some(qualifier), ""),
            _ => split_qualified(so_far),
        };
        let follows_dot = so_far.is_empty() && text[..end].ends_with('.');
        let follows_number =
            so_far.is_empty() && text[..end].ends_with(|c: char| c.is_ascii_digit());
        if !token.kind().is_name() || follows_dot || follows_number {
            return None;
        }
        let range = TextRange::new(offset - TextSize::of(typed), offset);
        let (owner, qualifier) = (Self::owner(db, file, &token, offset), qualifier.map(Name::new));
        Some(Word { file, owner, qualifier, range, typed, token, added })
    }

    /// After trailing space the cursor is past its declaration, so that is found by its tokens.
    fn owner(db: &dyn Db, file: File, token: &SyntaxToken, offset: TextSize) -> Owner {
        match owner_at(db, file, offset) {
            owner @ Owner::Binding(_) => owner,
            owner => {
                previous(token).map_or(owner, |it| owner_at(db, file, it.text_range().start()))
            }
        }
    }

    pub(super) fn is_operator(&self) -> bool {
        self.token.kind().is_symbol() || is_operator(self.typed)
    }

    pub(super) fn is_stand_in(&self) -> bool {
        self.added > TextSize::new(0)
    }

    /// Where an offset of the token's tree is in the file.
    pub(super) fn in_file(&self, offset: TextSize) -> TextSize {
        if offset > self.range.end() { offset - self.added } else { offset }
    }
}

/// Whether the cursor is outside comments, literals and prose. `before` is the token to its left.
pub(super) fn is_code(parse: &Parse, before: Option<&SyntaxToken>, offset: TextSize) -> bool {
    let Some(token) = before else { return !parse.options().literate };
    let is_inside = offset < token.text_range().end();
    match token.kind() {
        SyntaxKind::LineComment | SyntaxKind::Directive | SyntaxKind::Invalid => false,
        SyntaxKind::BlockComment | SyntaxKind::Pragma => !is_inside && token.text().ends_with("-}"),
        SyntaxKind::Whitespace | SyntaxKind::Prose if parse.options().literate => {
            let before = &parse.text()[..offset.into()];
            let line = line_start(before, before.len());
            let marker = |marker| before[..line].rfind(marker);
            before[line..].starts_with('>')
                || !before[line..].starts_with("\\end")
                    && marker("\\begin{code}") > marker("\\end{code}")
        }
        kind => !(kind.is_literal() && is_inside),
    }
}
