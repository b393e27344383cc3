//! Finding the comment that documents a declaration, constructor or field.

use std::iter::successors;

use crate::{SyntaxKind, SyntaxNode, SyntaxToken};

/// The documentation of `node`, without comment marks: a `-- |` or `{-| -}` comment before it, else
/// a `-- ^` comment after it, else plain comments on the lines directly above it.
pub fn doc_comment(node: &SyntaxNode) -> Option<String> {
    let before = neighbours(node.first_token()?.prev_token(), SyntaxToken::prev_token);
    let after = neighbours(node.last_token()?.next_token(), SyntaxToken::next_token);
    let text =
        marked_before(&before).or_else(|| marked_after(&after)).or_else(|| plain(&before))?;
    (!text.is_empty()).then_some(text)
}

/// A comment near a node.
struct Comment {
    /// Without its delimiters.
    text: String,
    /// Line breaks between it and the previous comment, or the node, on the side of the node.
    distance: usize,
    own_line: bool,
}

/// The comments met on a walk away from a node, up to the first token that is not a separator.
fn neighbours(
    first: Option<SyntaxToken>,
    step: fn(&SyntaxToken) -> Option<SyntaxToken>,
) -> Vec<Comment> {
    use SyntaxKind::{Comma, Equals, LBrace, Pipe, Pragma};
    let mut comments = Vec::new();
    let mut distance = 0;
    for token in successors(first, step) {
        match token.kind() {
            kind if kind.is_comment() => {
                let own_line = token.prev_token().is_none_or(|before| {
                    line_breaks(before.text()) > 0 || before.prev_token().is_none()
                });
                comments.push(Comment { text: content(&token), distance, own_line });
                distance = 0;
            }
            Pragma => distance = 0,
            kind if kind.is_trivia() => distance += line_breaks(token.text()),
            Comma | Equals | Pipe | LBrace if comments.is_empty() => {}
            _ => break,
        }
    }
    comments
}

fn marked_before(comments: &[Comment]) -> Option<String> {
    let start = comments.iter().position(|comment| comment.is_marked('|'))?;
    let lines = (0..=start).rev().take_while(|&i| i == start || comments[i + 1].distance <= 1);
    Some(join(lines.map(|i| &comments[i])))
}

fn marked_after(comments: &[Comment]) -> Option<String> {
    let (first, rest) = comments.split_first().filter(|(first, _)| first.is_marked('^'))?;
    let continued = rest.iter().take_while(|next| next.distance <= 1 && !next.is_marked('|'));
    Some(join([first].into_iter().chain(continued)))
}

fn plain(comments: &[Comment]) -> Option<String> {
    let count = comments.iter().take_while(|it| it.distance <= 1 && it.own_line).count();
    let block = &comments[..count];
    // A `-- ^` comment and its continuation belong to what precedes them.
    let taken = |it: &Comment| it.distance <= 1 && it.is_marked('^');
    (!comments.iter().take(count + 1).any(taken)).then(|| join(block.iter().rev()))
}

impl Comment {
    fn is_marked(&self, mark: char) -> bool {
        self.text.strip_prefix(' ').unwrap_or(&self.text).starts_with(mark)
    }
}

fn content(token: &SyntaxToken) -> String {
    let text = token.text();
    let Some(block) = text.strip_prefix("{-") else { return text.trim_start_matches('-').into() };
    block.strip_suffix("-}").unwrap_or(block).replace("\r\n", "\n").replace('\r', "\n")
}

/// Joins comments into one text, less the mark and the indentation that its lines share.
fn join<'a>(comments: impl Iterator<Item = &'a Comment>) -> String {
    let mut lines = comments.flat_map(|comment| comment.text.split('\n')).map(str::trim_end);
    let first = lines.next().unwrap_or("").trim_start();
    let first = first.strip_prefix(['|', '^']).unwrap_or(first).trim_start();
    let rest: Vec<_> = lines.collect();
    let indent = |line: &&str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let shared = rest.iter().filter(|line| !line.is_empty()).map(indent).min().unwrap_or(0);
    let rest = rest.iter().map(|line| line.get(shared..).unwrap_or(""));
    [first].into_iter().chain(rest).collect::<Vec<_>>().join("\n").trim().into()
}

fn line_breaks(text: &str) -> usize {
    text.matches('\n').count().max(text.matches('\r').count())
}
