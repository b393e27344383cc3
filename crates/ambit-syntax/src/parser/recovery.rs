//! Reporting errors, and finding a place to go on after one.

use text_size::TextRange;

use super::Parser;
use crate::{
    ErrorKind, MAX_NESTING, SyntaxError,
    SyntaxKind::{self, *},
    lexer::Token,
    token_set::{CLOSERS, TokenSet},
};

impl Parser<'_, '_> {
    /// Reports a fault that leaves the meaning of the code clear, and the tree whole.
    pub(crate) fn slip(&mut self, error: SyntaxError) {
        if !self.recovering {
            self.errors.push(error);
        }
    }

    /// Marks the current node as damaged by an error that is reported elsewhere.
    pub(crate) fn mark_damaged(&mut self) {
        self.builder.missing();
    }

    /// Reports a fault that damages the tree.
    pub(crate) fn fail(&mut self, error: SyntaxError) {
        self.mark_damaged();
        // Once a construct is broken, the token that was to close it turns up out of place.
        let echo = !self.errors.is_empty() && self.at_any(CLOSERS.with(&[Comma]));
        if !self.at(Invalid) && !echo {
            self.slip(error);
        }
        self.recovering = true;
    }

    pub(crate) fn error_at(&mut self, range: TextRange, message: impl Into<String>) {
        self.fail(SyntaxError::syntax(range, message));
    }

    pub(crate) fn error(&mut self, message: impl Into<String>) {
        self.error_at(self.range(), message);
    }

    /// Reports that the current token starts a construct which Ambit lacks.
    pub(crate) fn unsupported(&mut self, construct: &str) {
        self.fail(SyntaxError::unsupported(self.range(), construct));
    }

    /// Reports an unsupported construct, and skips it.
    pub(crate) fn skip_unsupported(&mut self, construct: &str) {
        self.node(Error, |p| {
            p.unsupported(construct);
            p.skip_tokens();
        });
    }

    pub(crate) fn expected(&mut self, what: &str) {
        let token = self.quoted(self.range());
        if !self.at(End) {
            let continues =
                self.at_line_start() && self.position != self.item_start && self.depth > 0;
            let advice = if continues { "; check the indentation" } else { "" };
            self.error(format!("expected {what}, found {token}{advice}"));
        } else if self.position < self.tokens.len() && self.depth > 1 {
            self.error(format!("expected {what} after {token}; is the next line indented enough?"));
        } else {
            self.error(format!("expected {what} after {token}"));
        }
    }

    /// Takes a token of `kind`, which is spelt `what`, skipping to it if need be.
    pub(crate) fn expect(&mut self, kind: SyntaxKind, what: &str) -> bool {
        if !self.at(kind) {
            self.expected(what);
            self.awaiting(TokenSet::of(&[kind]), Self::skip);
        }
        self.eat(kind)
    }

    fn quoted(&self, range: TextRange) -> String {
        const LONGEST: usize = 40;
        let text = &self.source.text[range];
        let shown: String = text.chars().take_while(|c| !c.is_control()).take(LONGEST).collect();
        match text {
            "`" => "a backtick".into(),
            _ if shown.len() < text.len() => format!("`{shown}…`"),
            _ => format!("`{text}`"),
        }
    }

    /// Reports and skips whatever stands before the next awaited token.
    pub(crate) fn skip_unexpected(&mut self) {
        if self.at_any(self.awaited.with(&[End, Semicolon])) {
            return;
        }
        let advice = match self.current {
            Equals => "; check the indentation, or write `==` to compare",
            LeftArrow => "; it belongs in a statement of `do`, so check the indentation",
            RParen | RBracket | RBrace => ", which closes nothing",
            ThenKw | ElseKw => " with no `if` before it; check the indentation",
            InKw => " with no `let` before it; a `let` statement of `do` needs none",
            WhereKw => "; it can only follow an equation or an alternative of `case`",
            _ if self.at_line_start() => "; check the indentation",
            _ => "",
        };
        self.node(Error, |p| {
            p.error(format!("unexpected {}{advice}", p.quoted(p.range())));
            p.skip_tokens();
        });
    }

    pub(super) fn unclosed(&mut self, open: Token, close: SyntaxKind) {
        let closer = match close {
            RParen => "`)`",
            RBracket => "`]`",
            _ => "`}`",
        };
        if self.at_any(self.awaited.with(&[End])) {
            let message = format!("this {} is never closed with {closer}", self.quoted(open.range));
            self.error_at(open.range, message);
        } else {
            self.expect(close, closer);
        }
    }

    /// Skips to the next awaited token or the end of the item, into an `Error` node.
    pub(crate) fn skip(&mut self) {
        self.node(Error, Self::skip_tokens);
    }

    pub(super) fn skip_tokens(&mut self) {
        let stops = self.awaited.with(&[Semicolon]);
        let (mut brackets, mut braces) = (0usize, 0usize);
        while let Some(token) = self.tokens.get(self.position) {
            if braces == 0 && (self.at(End) || brackets == 0 && self.at_any(stops)) {
                return;
            }
            match token.kind {
                LBrace if token.paired => braces += 1,
                RBrace if token.paired && braces == 0 && self.at_any(stops) => return,
                RBrace => braces = braces.saturating_sub(1),
                LParen | LBracket => brackets += 1,
                RParen | RBracket => brackets = brackets.saturating_sub(1),
                _ => {}
            }
            self.bump();
        }
    }

    /// Runs `parse` one level deeper, unless that is too deep. Every recursion passes through here.
    pub(crate) fn nested(&mut self, parse: impl FnOnce(&mut Self)) {
        if self.depth > MAX_NESTING {
            return self.too_deep();
        }
        self.depth += 1;
        parse(self);
        self.depth -= 1;
    }

    #[cold]
    fn too_deep(&mut self) {
        self.recovering |= self.errors.last().is_some_and(|it| it.kind == ErrorKind::Limit);
        let message =
            format!("this is nested more than {MAX_NESTING} levels deep; name some parts");
        self.fail(SyntaxError {
            kind: ErrorKind::Limit,
            ..SyntaxError::syntax(self.range(), message)
        });
        self.skip();
    }
}
