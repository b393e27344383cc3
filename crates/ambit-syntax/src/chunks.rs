//! Cutting a file into chunks that are parsed on their own.
//!
//! A chunk starts where a line at the margin starts a declaration, and the parser is given the
//! tokens of one chunk at a time. So no error can reach past its chunk, and an edit needs only its
//! own chunks parsed again. A line at the margin that is no declaration joins the chunk above it,
//! in case it only lacks indentation.

use std::thread;

use text_size::TextSize;

use crate::{
    SyntaxError,
    SyntaxKind::*,
    builder::{Builder, Snapshot},
    grammar,
    lexer::Token,
    parser::{Parser, Source},
    repair::{self, Repaired},
    token_set::{DECL_KEYWORDS, DECL_START, IN_PATTERN, PATTERN_START},
};

/// About two milliseconds of parsing.
const TOKENS_FOR_A_THREAD: usize = 15_000;

/// Enough for [`crate::MAX_NESTING`] levels in a debug build.
const PARSER_STACK: usize = 64 << 20;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Chunk {
    pub(crate) start: TextSize,
    /// Whether it has a brace without a partner, which an edit elsewhere could supply.
    pub(crate) has_lone_brace: bool,
}

pub(crate) struct Chunker<'a> {
    pub(crate) source: Source<'a>,
    pub(crate) builder: Builder<'a>,
    pub(crate) errors: Vec<SyntaxError>,
    pub(crate) chunks: Vec<Chunk>,
}

impl<'a> Chunker<'a> {
    /// Parses a whole file. Gives the column of its declarations, unless its shape is so unusual
    /// that its chunks cannot be parsed again on their own.
    pub(crate) fn file(&mut self, tokens: &[Token]) -> Option<u32> {
        let (header, body) = tokens.split_at(header_length(tokens));
        if !header.is_empty() {
            self.parse(header, grammar::header);
        }
        let sound_header = header.last().is_none_or(|last| last.kind == WhereKw);
        let first = body.first()?;
        if first.kind == LBrace {
            self.parse(body, grammar::explicit_body);
            return None;
        }
        // Where the second declaration starts left of the first, the first is the odd one.
        let mut lines = line_starts(body, first.column).skip(1);
        let second = lines.find(|&line| DECL_START.contains(body[line].kind));
        if let Some(second) = second.filter(|&second| body[second].column < first.column) {
            self.misaligned(&body[second], first.column);
            self.declarations(&body[..second], first.column);
            self.declarations(&body[second..], body[second].column);
            return None;
        }
        let aligned = self.declarations(body, first.column);
        (aligned && sound_header && first.first_on_line).then_some(first.column)
    }

    /// Parses declarations at the column `margin`, and tells whether none starts left of it.
    pub(crate) fn declarations(&mut self, tokens: &[Token], margin: u32) -> bool {
        let mut aligned = true;
        let (mut chunks, mut chunk_start) = (Vec::new(), 0);
        // A line that starts in the middle of a head counts as part of the line above.
        let starts_head = |&line: &usize| !matches!(tokens[line].kind, Pipe | Equals | DoubleColon);
        let mut lines = line_starts(tokens, margin).skip(1).filter(starts_head).peekable();
        while let Some(start) = lines.next() {
            aligned &= tokens[start].column == margin;
            let end = lines.peek().copied().unwrap_or(tokens.len());
            if is_declaration(&tokens[start..end]) {
                chunks.push(&tokens[chunk_start..start]);
                chunk_start = start;
            }
        }
        chunks.push(&tokens[chunk_start..]);
        let shares = match tokens.len() / TOKENS_FOR_A_THREAD {
            0 | 1 => 1,
            most => thread::available_parallelism().map_or(1, |cores| most.min(cores.get())),
        };
        self.share_out(&chunks, margin, shares);
        aligned
    }

    /// Parses the chunks on this many threads. They are independent, so the tree is the same.
    fn share_out(&mut self, chunks: &[&[Token]], margin: u32, shares: usize) {
        let (own, others) = chunks.split_at(chunks.len().div_ceil(shares));
        let Some(next) = others.first().and_then(|chunk| chunk.first()) else {
            return own.iter().for_each(|chunk| self.chunk(chunk, margin));
        };
        let builder = self.builder.split_off(next.range.start());
        let mut rest = Chunker { builder, errors: Vec::new(), chunks: Vec::new(), ..*self };
        let started = thread::scope(|scope| {
            let helper = thread::Builder::new().stack_size(PARSER_STACK);
            let helper = helper.spawn_scoped(scope, || rest.share_out(others, margin, shares - 1));
            own.iter().for_each(|chunk| self.chunk(chunk, margin));
            helper.is_ok()
        });
        if !started {
            rest.share_out(others, margin, 1);
        }
        self.builder.append(rest.builder);
        self.errors.append(&mut rest.errors);
        self.chunks.append(&mut rest.chunks);
    }

    fn chunk(&mut self, tokens: &[Token], margin: u32) {
        let Some(first) = tokens.first() else { return };
        if first.column < margin {
            self.misaligned(first, margin);
        }
        let has_lone_brace =
            tokens.iter().any(|it| matches!(it.kind, LBrace | RBrace) && !it.paired);
        self.chunks.push(Chunk { start: first.range.start(), has_lone_brace });

        let margin = margin.min(first.column);
        let text = self.source.text;
        if repair::before_parsing(text, tokens, margin).is_some_and(|it| self.accept(it, margin)) {
            return;
        }
        let before = (self.builder.snapshot(), self.errors.len());
        if !self.items(tokens, margin)
            && let Some(repaired) = repair::after_failure(tokens, margin)
        {
            self.restore(before);
            if !self.accept(repaired, margin) {
                self.items(tokens, margin);
            }
        }
    }

    /// Parses the tokens of a chunk, and tells whether they were free of errors.
    fn items(&mut self, tokens: &[Token], margin: u32) -> bool {
        let earlier_errors = self.errors.len();
        self.parse(tokens, |p| p.outermost_block(margin, &grammar::TOP_LEVEL));
        self.errors.len() == earlier_errors
    }

    /// Takes a repair if it leaves no error, and otherwise does nothing.
    fn accept(&mut self, repaired: Repaired, margin: u32) -> bool {
        let before = (self.builder.snapshot(), self.errors.len());
        let is_sound = self.items(&repaired.tokens, margin);
        if is_sound {
            self.errors.extend(repaired.errors)
        } else {
            self.restore(before)
        }
        is_sound
    }

    fn restore(&mut self, (tree, errors): (Snapshot<'a>, usize)) {
        self.builder.restore(tree);
        self.errors.truncate(errors);
    }

    fn parse(&mut self, tokens: &[Token], rule: impl FnOnce(&mut Parser)) {
        let mut parser = Parser::new(self.source, tokens, &mut self.builder);
        rule(&mut parser);
        self.errors.extend(parser.into_errors());
    }

    fn misaligned(&mut self, token: &Token, margin: u32) {
        let message = format!(
            "this declaration starts in column {}, but the first one starts in column {margin}",
            token.column
        );
        self.errors.push(SyntaxError::syntax(token.range, message));
    }
}

/// The first token, and each that starts a line at or left of `margin` outside braces.
pub(crate) fn line_starts(tokens: &[Token], margin: u32) -> impl Iterator<Item = usize> {
    let mut braces = 0usize;
    tokens.iter().enumerate().filter_map(move |(index, token)| {
        let starts = index == 0 || braces == 0 && token.first_on_line && token.column <= margin;
        if token.paired {
            braces = if token.kind == LBrace { braces + 1 } else { braces.saturating_sub(1) };
        }
        starts.then_some(index)
    })
}

/// Whether a line at the margin, with those indented under it, is surely meant as a declaration.
fn is_declaration(tokens: &[Token]) -> bool {
    let defines = || tokens.iter().any(|token| matches!(token.kind, Equals | DoubleColon));
    tokens.first().is_some_and(|first| {
        DECL_KEYWORDS.contains(first.kind) || PATTERN_START.contains(first.kind) && defines()
    })
}

/// The header ends with `where`. Without one, it ends at the next line that is not indented.
fn header_length(tokens: &[Token]) -> usize {
    let Some(first) = tokens.first().filter(|first| first.kind == ModuleKw) else { return 0 };
    let inside = IN_PATTERN.with(&[ModuleKw, TypeKw, Comma, DotDot]);
    let stop = tokens.iter().position(|it| !inside.contains(it.kind) || it.kind == LBrace);
    if let Some(stop) = stop.filter(|&stop| tokens[stop].kind == WhereKw) {
        return stop + 1;
    }
    let mut lines = line_starts(tokens, first.column).skip(1);
    lines.find(|&line| DECL_START.contains(tokens[line].kind)).unwrap_or(tokens.len())
}
