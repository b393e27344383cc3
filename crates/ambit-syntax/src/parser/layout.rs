//! Blocks and brackets: the layout rule.
//!
//! An implicit block closes at a line that starts left of it, or at a token that it cannot use
//! (the parse-error rule). The parser takes the second way only for a token that some enclosing
//! construct awaits. Any other token is an error either way, and the block survives it.

use super::Parser;
use crate::{
    SyntaxKind::{self, *},
    token_set::{CLOSERS, TokenSet},
};

/// A sort of block.
pub(crate) struct Block {
    /// "a statement"
    pub(crate) item_name: &'static str,
    pub(crate) item_start: TokenSet,
    pub(crate) item: fn(&mut Parser<'_, '_>),
    /// Tokens that may follow the block wherever it stands.
    pub(crate) followers: TokenSet,
}

impl Parser<'_, '_> {
    /// Reads a block, with braces or without, and counts its items.
    pub(crate) fn block(&mut self, block: &Block) -> usize {
        let mut count = 0;
        if self.at(LBrace) {
            self.bracketed(RBrace, TokenSet::EMPTY, |p| count = p.items(block));
        } else if let Some(first) = self.tokens.get(self.position)
            && first.column > self.indent
        {
            self.with_indent(first.column, |p| count = p.items(block));
        }
        count
    }

    /// Reads all the tokens, as items of a block at `indent` that nothing can close.
    pub(crate) fn outermost_block(&mut self, indent: u32, block: &Block) {
        self.indent = indent;
        while self.position < self.tokens.len() {
            self.start_item();
            self.items(block);
        }
    }

    fn items(&mut self, block: &Block) -> usize {
        let mut count = 0;
        loop {
            if self.at_aligned_line() {
                self.start_item();
                self.recovering = false;
            }
            if self.eat(Semicolon) {
                self.recovering &= self.depth > 0;
                continue;
            }
            let closers = self.awaited.or(block.followers).with(&[End]);
            if self.at_any(closers) {
                return count;
            }
            count += 1;
            let start = self.mark();
            if self.at_any(block.item_start) {
                (block.item)(self);
                if self.at_any(closers) && !self.at(End) {
                    return count;
                }
            }
            if !self.moved_since(start) {
                self.node(Error, |p| {
                    p.expected(block.item_name);
                    p.bump();
                    p.skip_tokens();
                });
            } else if !self.at(End) {
                self.skip_unexpected();
            }
        }
    }

    fn at_aligned_line(&self) -> bool {
        let next = self.tokens.get(self.position);
        next.is_some_and(|token| token.first_on_line && token.column == self.indent)
    }

    fn start_item(&mut self) {
        self.item_start = self.position;
        self.current = self.kind_at(self.position);
    }

    /// Passes a semicolon, written or implied, if `keyword` follows it.
    pub(crate) fn allow_semicolon_before(&mut self, keyword: SyntaxKind) {
        let is_keyword = |p: &Self, ahead: usize| {
            p.tokens.get(p.position + ahead).is_some_and(|token| token.kind == keyword)
        };
        if self.at(Semicolon) && is_keyword(self, 1) {
            self.bump();
        }
        if self.at_aligned_line() && is_keyword(self, 0) {
            self.start_item();
        }
    }

    fn with_indent(&mut self, indent: u32, parse: impl FnOnce(&mut Self)) {
        let outer = std::mem::replace(&mut self.indent, indent);
        self.current = self.kind_at(self.position);
        parse(self);
        self.indent = outer;
        self.current = self.kind_at(self.position);
    }

    /// Runs `parse`, which `tokens` may follow.
    pub(crate) fn awaiting<T>(
        &mut self,
        tokens: TokenSet,
        parse: impl FnOnce(&mut Self) -> T,
    ) -> T {
        let outer = self.awaited;
        self.awaited = outer.or(tokens);
        let result = parse(self);
        self.awaited = outer;
        result
    }

    /// Reads the current opening bracket, the `inside` with its `separators`, and `close`.
    pub(crate) fn bracketed(
        &mut self,
        close: SyntaxKind,
        separators: TokenSet,
        inside: impl FnOnce(&mut Self),
    ) {
        let Some(&open) = self.tokens.get(self.position) else { return };
        let outer = self.awaited;
        // Braces suspend layout. One that nothing closes must not, or it would swallow the file.
        self.with_indent(if open.paired { 0 } else { self.indent }, |p| {
            p.bump();
            p.awaited = outer.and(CLOSERS).or(separators).with(&[close]);
            inside(p);
            p.awaited = outer.and(CLOSERS).with(&[close]);
            if !p.eat(close) {
                p.unclosed(open, close);
            }
        });
        self.awaited = outer;
    }

    /// Reads a bracketed list of `item`s, which may be empty.
    pub(crate) fn comma_list(&mut self, close: SyntaxKind, mut item: impl FnMut(&mut Self)) {
        self.bracketed(close, TokenSet::of(&[Comma]), |p| {
            if !p.at(close) && !p.at(End) {
                p.separated(Comma, |p| {
                    item(p);
                    p.skip_unexpected();
                });
            }
        });
    }
}
