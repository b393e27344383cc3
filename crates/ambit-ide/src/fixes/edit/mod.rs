//! Writing into a file: text that keeps its layout, and names that are in scope there.

mod imports;
mod insert;
mod providers;
mod remove;
mod speller;

use std::cell::OnceCell;
use std::sync::Arc;

use ambit_hir::{Database, Scope, Site, parse, scope, site_range};
use ambit_syntax::ast::AstNode;
use ambit_syntax::{Ambit, SyntaxNode, SyntaxToken};

pub(super) use self::imports::{Imports, hide};
pub(super) use self::providers::{Provider, importable_modules, providers};
pub(super) use self::speller::Speller;
use crate::layout::{column_after, keeping_layout};
use crate::tokens::{code_before, token_after, tokens_from};
use crate::{Analysis, Diagnostic, File, Lines, TextEdit, TextRange, TextSize};

/// The file that a fix changes.
pub(super) struct Source<'db> {
    pub(super) analysis: &'db Analysis,
    pub(super) db: &'db Database,
    pub(super) file: File,
    pub(super) root: SyntaxNode,
    lines: Arc<Lines>,
    diagnostics: OnceCell<Vec<Diagnostic>>,
}

impl<'db> Source<'db> {
    pub(super) fn new(analysis: &'db Analysis, file: File) -> Self {
        let db = &analysis.db;
        let (root, lines) = (parse(db, file).syntax(), analysis.lines(file));
        Source { analysis, db, file, root, lines, diagnostics: OnceCell::new() }
    }

    pub(super) fn diagnostics(&self) -> &[Diagnostic] {
        self.diagnostics.get_or_init(|| self.analysis.diagnostics(self.file))
    }

    pub(super) fn text(&self) -> &str {
        self.lines.text()
    }

    pub(super) fn scope(&self) -> &'db Scope {
        scope(self.db, self.file)
    }

    pub(super) fn keep_layout(&self, edits: Vec<TextEdit>) -> Vec<TextEdit> {
        keeping_layout(self.db, self.file, edits)
    }

    /// None for a site in another file.
    pub(super) fn range_of(&self, site: Site) -> Option<TextRange> {
        (site.owner.file(self.db) == self.file).then(|| site_range(self.db, site).1)
    }

    /// The nodes that cover a range, the smallest first.
    pub(super) fn around(&self, range: TextRange) -> impl Iterator<Item = SyntaxNode> + use<> {
        let inside = self.root.text_range().contains_range(range);
        inside.then(|| self.root.covering_element(range).ancestors()).into_iter().flatten()
    }

    pub(super) fn node_at<N: AstNode<Language = Ambit>>(&self, range: TextRange) -> Option<N> {
        self.around(range).find_map(N::cast)
    }

    /// The top-level declaration that covers a range.
    pub(super) fn item_at(&self, range: TextRange) -> Option<SyntaxNode> {
        self.around(range).find(|node| node.parent().as_ref() == Some(&self.root))
    }

    /// The token of the character at `offset`.
    pub(super) fn token_at(&self, offset: TextSize) -> Option<SyntaxToken> {
        token_after(&self.root, offset)
    }

    /// The tokens from `offset` on, trivia included.
    pub(super) fn tokens_from(&self, offset: TextSize) -> impl Iterator<Item = SyntaxToken> {
        tokens_from(&self.root, offset)
    }

    /// The first token from `offset` on that is not trivia.
    fn code_after(&self, offset: TextSize) -> Option<SyntaxToken> {
        self.tokens_from(offset).find(|token| !token.kind().is_trivia())
    }

    /// The last token up to `offset` that is not trivia.
    pub(super) fn code_before(&self, offset: TextSize) -> Option<SyntaxToken> {
        code_before(&self.root, offset)
    }

    /// The line of `offset`, without its end.
    fn line_at(&self, offset: TextSize) -> TextRange {
        self.lines.line_range(self.lines.line_of(offset))
    }

    fn on_one_line(&self, one: TextSize, other: TextSize) -> bool {
        self.lines.line_of(one) == self.lines.line_of(other)
    }

    fn before_on_line(&self, offset: TextSize) -> &str {
        &self.text()[TextRange::new(self.line_at(offset).start(), offset)]
    }

    /// The bird track of the line of `offset`, if it has one.
    fn track(&self, offset: TextSize) -> &'static str {
        let is_bird = self.text()[self.line_at(offset)].trim_start_matches(BOM).starts_with('>');
        let start = self.token_at(self.line_at(offset).start());
        let in_prose = |token: SyntaxToken| token.kind().is_trivia();
        let literate = parse(self.db, self.file).options().literate;
        if is_bird && literate && start.is_some_and(in_prose) { ">" } else { "" }
    }

    /// What a new line starts with to reach the column of `offset`. Tabs stay tabs.
    pub(super) fn margin(&self, offset: TextSize) -> String {
        let track = self.track(offset);
        let before = self.before_on_line(offset);
        let (tabbed, rest) = before.split_at(before.rfind('\t').map_or(0, |tab| tab + 1));
        let tabs = "\t".repeat(column_after(0, tabbed) / column_after(0, "\t"));
        let spaces =
            column_after(0, rest) - if tabs.is_empty() { track.len().min(rest.len()) } else { 0 };
        format!("{track}{tabs}{}", " ".repeat(spaces))
    }

    pub(super) fn starts_line(&self, offset: TextSize) -> bool {
        let before = self.before_on_line(offset).trim_start_matches(BOM);
        before.trim_start_matches(self.track(offset)).trim().is_empty()
    }

    fn column(&self, offset: TextSize) -> usize {
        column_after(0, self.before_on_line(offset))
    }
}

const BOM: char = '\u{feff}';
