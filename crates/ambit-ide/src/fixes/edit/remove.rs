//! Taking code out. Comments and prose always stay.

use ambit_syntax::{SyntaxKind, SyntaxNode, SyntaxToken};

use super::Source;
use crate::{TextEdit, TextRange, TextSize};

impl Source<'_> {
    /// Removes a declaration, with its lines if nothing else is on them.
    pub(in crate::fixes) fn remove_item(&self, item: &SyntaxNode) -> Vec<TextEdit> {
        let start = item.text_range().start();
        let mut end = self.skip_spaces(item.text_range().end());
        if let Some(semicolon) = self.token_at(end).filter(|it| it.kind() == SyntaxKind::Semicolon)
        {
            end = self.skip_spaces(semicolon.text_range().end());
        }
        let range = TextRange::new(start, end);
        if !self.starts_line(start) || end != self.line_at(end).end() || self.has_remarks(range) {
            return self.remove_code(range);
        }
        let (first, mut last) = (self.lines.line_of(start), self.lines.line_of(end));
        let is_blank = |line| self.text()[self.lines.line_range(line)].trim().is_empty();
        if last + 1 < self.lines.count()
            && is_blank(last + 1)
            && (first == 0 || is_blank(first - 1))
        {
            last += 1;
        }
        let end = match last + 1 < self.lines.count() {
            true => self.lines.line_range(last + 1).start(),
            false => TextSize::of(self.text()),
        };
        vec![TextEdit::delete(TextRange::new(self.line_at(start).start(), end))]
    }

    /// Removes an element of a bracketed list, and one comma.
    pub(in crate::fixes) fn remove_element(&self, element: &SyntaxNode) -> Vec<TextEdit> {
        let list = element.parent().map_or(element.text_range(), |list| list.text_range());
        let mut range = element.text_range();
        loop {
            let [left, right] = [self.code_before(range.start()), self.code_after(range.end())];
            let (Some(left), Some(right)) = (left, right) else { break };
            let (before, after) = (left.text_range(), right.text_range());
            match (left.kind(), right.kind()) {
                // It has parentheses of its own, as in `(Eq a, (g :: a -> b))`.
                (SyntaxKind::LParen, SyntaxKind::RParen) if before.start() > list.start() => {
                    range = before.cover(after);
                    continue;
                }
                (_, SyntaxKind::Comma) => {
                    let next = self.code_after(after.end());
                    range =
                        range.cover_offset(next.map_or(after.end(), |it| it.text_range().start()));
                }
                (SyntaxKind::Comma, _) => {
                    let last = self.code_before(before.start());
                    range =
                        range.cover_offset(last.map_or(before.start(), |it| it.text_range().end()));
                }
                _ => {}
            }
            break;
        }
        self.remove_code(range)
    }

    pub(in crate::fixes) fn remove_code(&self, range: TextRange) -> Vec<TextEdit> {
        if !self.has_remarks(range) {
            return vec![TextEdit::delete(range)];
        }
        let code = self.tokens_in(range).filter(|token| !token.kind().is_trivia());
        code.map(|token| TextEdit::delete(token.text_range())).collect()
    }

    fn has_remarks(&self, range: TextRange) -> bool {
        let is_space = |token: &SyntaxToken| matches!(token.text().trim(), "" | ">");
        self.tokens_in(range).any(|token| token.kind().is_trivia() && !is_space(&token))
    }

    fn tokens_in(&self, range: TextRange) -> impl Iterator<Item = SyntaxToken> {
        self.tokens_from(range.start()).take_while(move |it| it.text_range().start() < range.end())
    }

    pub(in crate::fixes) fn skip_spaces(&self, offset: TextSize) -> TextSize {
        let rest = &self.text()[usize::from(offset)..];
        offset + TextSize::of(rest) - TextSize::of(rest.trim_start_matches([' ', '\t']))
    }
}
