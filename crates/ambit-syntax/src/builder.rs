//! Building the green tree from the bottom up.
//!
//! Finished elements wait on one stack until a node takes those above a mark, so the parser can
//! decide on a node after reading its first child. Equal tokens and equal one-token nodes are
//! shared; larger nodes are not, as hashing them costs more than it saves.

use rowan::{GreenNode, GreenToken, NodeOrToken};
use rustc_hash::FxHashMap;
use text_size::TextSize;

use crate::{SyntaxKind, lexer::Token, literate::is_prose};

pub(crate) type Element = NodeOrToken<GreenNode, GreenToken>;

pub(crate) struct Builder<'a> {
    text: &'a str,
    /// The trivia that is not yet on the stack.
    trivia: &'a [Token],
    stack: Vec<Element>,
    /// The height of the topmost element that holds an error; 0 if none does.
    damage: usize,
    space: GreenToken,
    /// Keywords and punctuation, by kind.
    fixed: [Option<GreenToken>; SyntaxKind::End as usize],
    tokens: FxHashMap<(SyntaxKind, &'a str), GreenToken>,
    leaves: FxHashMap<(SyntaxKind, &'a str), GreenNode>,
}

/// A state to which a builder can return.
pub(crate) struct Snapshot<'a> {
    trivia: &'a [Token],
    height: usize,
}

impl<'a> Builder<'a> {
    pub(crate) fn new(text: &'a str, trivia: &'a [Token]) -> Self {
        Self {
            text,
            trivia,
            stack: Vec::new(),
            damage: 0,
            space: GreenToken::new(SyntaxKind::Whitespace.into(), " "),
            fixed: [const { None }; _],
            tokens: FxHashMap::default(),
            leaves: FxHashMap::default(),
        }
    }

    /// A builder for the text from `offset` on, to [`Builder::append`] when both are done.
    pub(crate) fn split_off(&mut self, offset: TextSize) -> Self {
        let before = self.trivia.partition_point(|token| token.range.start() < offset);
        let (own, later) = self.trivia.split_at(before);
        self.trivia = own;
        Self::new(self.text, later)
    }

    pub(crate) fn append(&mut self, mut later: Self) {
        self.trivia_before(u32::MAX.into());
        self.stack.append(&mut later.stack);
        self.trivia = later.trivia;
    }

    pub(crate) fn height(&self) -> usize {
        self.stack.len()
    }

    pub(crate) fn snapshot(&self) -> Snapshot<'a> {
        Snapshot { trivia: self.trivia, height: self.stack.len() }
    }

    pub(crate) fn restore(&mut self, snapshot: Snapshot<'a>) {
        self.trivia = snapshot.trivia;
        self.stack.truncate(snapshot.height);
        self.damage = self.damage.min(snapshot.height);
    }

    pub(crate) fn token(&mut self, token: Token) {
        self.trivia_before(token.range.start());
        let green = self.green_token(token.kind, &self.text[token.range]);
        self.push(green.into(), token.kind == SyntaxKind::Invalid);
    }

    /// Adds a node of `kind` that holds `token` alone.
    pub(crate) fn leaf(&mut self, kind: SyntaxKind, token: Token) {
        self.trivia_before(token.range.start());
        let text = &self.text[token.range];
        let damaged = token.kind == SyntaxKind::Invalid;
        let new =
            || GreenNode::new(kind.raw(damaged), [GreenToken::new(token.kind.into(), text).into()]);
        // The text decides the kind of a token, but for these.
        let green = match token.kind {
            SyntaxKind::Invalid | SyntaxKind::Bang | SyntaxKind::Tilde => new(),
            _ => self.leaves.entry((kind, text)).or_insert_with(new).clone(),
        };
        self.push(green.into(), damaged);
    }

    pub(crate) fn missing(&mut self) {
        let green = self.green_token(SyntaxKind::Missing, "");
        self.push(green.into(), true);
    }

    fn push(&mut self, element: Element, damaged: bool) {
        self.stack.push(element);
        if damaged {
            self.damage = self.stack.len();
        }
    }

    /// Wraps the elements from `start` up, less leading trivia, in a node.
    pub(crate) fn node(&mut self, kind: SyntaxKind, mut start: usize) {
        let damaged = self.damage > start;
        while let Some(NodeOrToken::Token(first)) = self.stack.get(start) {
            match SyntaxKind::from(first.kind()) {
                // The mark of an error stays inside the node, behind the trivia that leaves it.
                SyntaxKind::Missing if self.stack[start..].iter().any(|it| !is_missing(it)) => {
                    self.stack[start..].rotate_left(1);
                }
                kind if kind.is_trivia() => start += 1,
                _ => break,
            }
        }
        let green = GreenNode::new(kind.raw(damaged), self.stack.drain(start..));
        self.push(green.into(), damaged);
    }

    pub(crate) fn finish(mut self) -> Vec<Element> {
        self.trivia_before(u32::MAX.into());
        self.stack
    }

    fn trivia_before(&mut self, offset: TextSize) {
        while let [first, rest @ ..] = self.trivia
            && first.range.start() < offset
        {
            self.trivia = rest;
            let green = match (first.kind, &self.text[first.range]) {
                (SyntaxKind::Whitespace, " ") => self.space.clone(),
                (SyntaxKind::Whitespace, text) if is_prose(text) => {
                    self.green_token(SyntaxKind::Prose, text)
                }
                (SyntaxKind::Whitespace, text) => self.green_token(first.kind, text),
                (comment, text) => GreenToken::new(comment.into(), text),
            };
            self.stack.push(green.into());
        }
    }

    fn green_token(&mut self, kind: SyntaxKind, text: &'a str) -> GreenToken {
        let new = || GreenToken::new(kind.into(), text);
        match self.fixed.get_mut(kind as usize) {
            Some(slot) if kind >= SyntaxKind::LParen && text.is_ascii() => {
                slot.get_or_insert_with(new).clone()
            }
            _ => self.tokens.entry((kind, text)).or_insert_with(new).clone(),
        }
    }
}

fn is_missing(element: &Element) -> bool {
    element.kind() == SyntaxKind::Missing.into()
}
