//! The cursor that the grammar drives: it reads tokens, applies the layout rule and builds nodes.
//!
//! No braces or semicolons are inserted. Instead a token that starts a line at or left of the
//! innermost block's column reads as [`SyntaxKind::End`], until that block moves on or closes.
//! The parser never backtracks: where the grammar needs to look far ahead it uses [`Parser::scan`].

mod layout;
mod recovery;

use text_size::TextRange;

pub(crate) use self::layout::Block;
use crate::{
    Dialect, SyntaxError,
    SyntaxKind::{self, *},
    builder::Builder,
    lexer::Token,
    pragma::Extensions,
    token_set::TokenSet,
};

/// What the grammar needs to know about the file.
#[derive(Clone, Copy)]
pub(crate) struct Source<'a> {
    pub(crate) text: &'a str,
    pub(crate) dialect: Dialect,
    pub(crate) extensions: Extensions,
}

pub(crate) struct Parser<'a, 'b> {
    pub(crate) source: Source<'a>,
    tokens: &'b [Token],
    position: usize,
    /// The kind at `position`, with the layout rule applied.
    current: SyntaxKind,
    /// The column of the innermost block; 0 within explicit braces.
    indent: u32,
    /// The token that starts the current item, and so does not end it.
    item_start: usize,
    /// Tokens that some enclosing construct is waiting for.
    awaited: TokenSet,
    depth: u32,
    /// Set by an error, to silence its consequences until the next line of a block.
    recovering: bool,
    builder: &'b mut Builder<'a>,
    errors: Vec<SyntaxError>,
}

/// A place where a node may start.
#[derive(Clone, Copy)]
pub(crate) struct Mark {
    height: usize,
    position: usize,
}

/// A token seen by [`Parser::scan`].
#[derive(Clone, Copy)]
pub(crate) struct Scanned {
    pub(crate) kind: SyntaxKind,
    /// The number of brackets around it that the scan has opened. A bracket is outside itself.
    pub(crate) depth: usize,
}

impl<'a, 'b> Parser<'a, 'b> {
    pub(crate) fn new(
        source: Source<'a>,
        tokens: &'b [Token],
        builder: &'b mut Builder<'a>,
    ) -> Self {
        Self {
            source,
            tokens,
            position: 0,
            current: tokens.first().map_or(End, |token| token.kind),
            indent: 0,
            item_start: 0,
            awaited: TokenSet::EMPTY,
            depth: 0,
            recovering: false,
            builder,
            errors: Vec::new(),
        }
    }

    pub(crate) fn into_errors(self) -> Vec<SyntaxError> {
        self.errors
    }

    pub(crate) fn is_ambit(&self) -> bool {
        self.source.dialect == Dialect::Ambit
    }

    /// Whether this is outside every expression and `where` block of a value.
    pub(crate) fn at_outer_level(&self) -> bool {
        self.depth == 0
    }

    pub(crate) fn awaits(&self, kind: SyntaxKind) -> bool {
        self.awaited.contains(kind)
    }

    pub(crate) fn current(&self) -> SyntaxKind {
        self.current
    }

    /// The kind of the token `ahead` of the current one, by one or two.
    pub(crate) fn peek(&self, ahead: usize) -> SyntaxKind {
        let visible = (0..ahead).all(|skipped| self.kind_at(self.position + skipped) != End);
        if visible { self.kind_at(self.position + ahead) } else { End }
    }

    fn kind_at(&self, position: usize) -> SyntaxKind {
        match self.tokens.get(position) {
            Some(token) if !self.is_offside(token) || position == self.item_start => token.kind,
            _ => End,
        }
    }

    fn is_offside(&self, token: &Token) -> bool {
        token.first_on_line && token.column <= self.indent
    }

    pub(crate) fn at(&self, kind: SyntaxKind) -> bool {
        self.current == kind
    }

    pub(crate) fn at_any(&self, kinds: TokenSet) -> bool {
        kinds.contains(self.current)
    }

    /// Whether the token that the layout rule may have turned into `End` is of this kind.
    pub(crate) fn at_hidden(&self, kind: SyntaxKind) -> bool {
        self.tokens.get(self.position).is_some_and(|token| token.kind == kind)
    }

    /// Whether the current token is spelt `word`.
    pub(crate) fn at_word(&self, word: &str) -> bool {
        !self.at(End) && self.peek_text(0) == word
    }

    pub(crate) fn peek_text(&self, ahead: usize) -> &'a str {
        self.tokens.get(self.position + ahead).map_or("", |token| &self.source.text[token.range])
    }

    /// Whether nothing stands between the current token and the next.
    pub(crate) fn touches_next(&self) -> bool {
        self.touches(self.position + 1)
    }

    pub(crate) fn touches_previous(&self) -> bool {
        self.position > 0 && self.touches(self.position)
    }

    fn touches(&self, position: usize) -> bool {
        let end = |token: &Token| token.range.start() == self.tokens[position - 1].range.end();
        self.tokens.get(position).is_some_and(end)
    }

    pub(crate) fn at_line_start(&self) -> bool {
        self.tokens.get(self.position).is_some_and(|token| token.first_on_line)
    }

    /// The range of the current token, or of the last one where the item has ended.
    pub(crate) fn range(&self) -> TextRange {
        let position = self.position.saturating_sub(usize::from(self.at(End)));
        self.tokens.get(position).map_or_else(TextRange::default, |token| token.range)
    }

    /// The range of what was read since `mark`.
    pub(crate) fn range_since(&self, mark: Mark) -> TextRange {
        let read = &self.tokens[mark.position..self.position];
        let ends = read.first().zip(read.last());
        ends.map_or_else(|| self.range(), |(first, last)| first.range.cover(last.range))
    }

    /// The tokens ahead, up to a semicolon, the end of the item, or a bracket that was open already.
    pub(crate) fn scan(&self) -> impl Iterator<Item = Scanned> {
        let (mut depth, mut braces) = (0usize, 0usize);
        (self.position..self.tokens.len()).map_while(move |position| {
            let token = &self.tokens[position];
            let kind = if braces > 0 { token.kind } else { self.kind_at(position) };
            let outer = depth;
            match kind {
                End | Semicolon => return None,
                LParen | LBracket | LBrace => depth += 1,
                RParen | RBracket | RBrace => depth = depth.checked_sub(1)?,
                _ => {}
            }
            if token.paired {
                braces = if kind == LBrace { braces + 1 } else { braces.saturating_sub(1) };
            }
            Some(Scanned { kind, depth: depth.min(outer) })
        })
    }

    fn advance(&mut self) -> Option<Token> {
        let token = self.tokens.get(self.position).copied()?;
        self.position += 1;
        self.current = self.kind_at(self.position);
        // The lexer has reported it.
        self.recovering |= token.kind == Invalid;
        Some(token)
    }

    pub(crate) fn bump(&mut self) {
        if let Some(token) = self.advance() {
            self.builder.token(token);
        }
    }

    /// Takes the current token as one of another kind: a name as a keyword, say.
    pub(crate) fn bump_as(&mut self, kind: SyntaxKind) {
        if let Some(token) = self.advance() {
            self.builder.token(Token { kind, ..token });
        }
    }

    /// Takes the current token as the only child of a node.
    pub(crate) fn leaf(&mut self, kind: SyntaxKind) {
        if let Some(token) = self.advance() {
            self.builder.leaf(kind, token);
        }
    }

    /// Takes `count` tokens as the children of a node.
    pub(crate) fn tokens_as(&mut self, count: usize, kind: SyntaxKind) {
        let start = self.mark();
        (0..count).for_each(|_| self.bump());
        self.finish(start, kind);
    }

    pub(crate) fn eat(&mut self, kind: SyntaxKind) -> bool {
        let found = self.at(kind);
        if found {
            self.bump();
        }
        found
    }

    /// Takes `word`, which is a keyword only here.
    pub(crate) fn eat_word(&mut self, word: &str, keyword: SyntaxKind) -> bool {
        let found = self.at_word(word);
        if found {
            self.bump_as(keyword);
        }
        found
    }

    pub(crate) fn mark(&self) -> Mark {
        Mark { height: self.builder.height(), position: self.position }
    }

    pub(crate) fn moved_since(&self, mark: Mark) -> bool {
        self.position > mark.position
    }

    /// Makes a node of what was read since `start`, if anything was.
    pub(crate) fn finish(&mut self, start: Mark, kind: SyntaxKind) {
        if self.moved_since(start) {
            self.builder.node(kind, start.height);
        }
    }

    /// Makes a node of what `parse` reads.
    pub(crate) fn node(&mut self, kind: SyntaxKind, parse: impl FnOnce(&mut Self)) {
        let start = self.mark();
        parse(self);
        self.finish(start, kind);
    }

    /// Reads one `item` or more, with `separator` between them.
    pub(crate) fn separated(&mut self, separator: SyntaxKind, mut item: impl FnMut(&mut Self)) {
        item(self);
        while self.eat(separator) {
            item(self);
        }
    }
}
