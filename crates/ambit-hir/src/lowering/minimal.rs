//! Reading a class's `MINIMAL` pragma, such as `fmap, (pure | return)`.

use std::iter::Peekable;

use ambit_solver::Name;
use ambit_syntax::{SyntaxKind, SyntaxNode};

/// Each list is one way to define enough methods.
type Alternatives = Vec<Vec<Name>>;

/// Far above any real pragma. A longer one is ignored, as its alternatives multiply.
const WORD_LIMIT: usize = 200;
const ALTERNATIVE_LIMIT: usize = 1000;

pub(super) fn of_class(root: &SyntaxNode) -> Option<Alternatives> {
    let is_block =
        |node: &SyntaxNode| matches!(node.kind(), SyntaxKind::ClassDecl | SyntaxKind::Decls);
    let blocks = std::iter::successors(Some(root.clone()), |node| node.children().find(is_block));
    let tokens = blocks.flat_map(|block| block.children_with_tokens());
    let pragmas = tokens.filter(|token| token.kind() == SyntaxKind::Pragma);
    pragmas.filter_map(|pragma| pragma.into_token()).find_map(|pragma| parse(pragma.text()))
}

fn parse(pragma: &str) -> Option<Alternatives> {
    let inside = pragma.strip_prefix("{-#")?.strip_suffix("#-}")?;
    let words = words(inside.trim_start().strip_prefix("MINIMAL")?);
    if words.is_empty() {
        return Some(vec![Vec::new()]);
    }
    let mut words = (words.len() <= WORD_LIMIT).then_some(words)?.into_iter().peekable();
    either(&mut words).filter(|_| words.next().is_none())
}

/// Names, and the marks `(`, `)`, `,` and `|`. An operator is one word, with its brackets.
fn words(mut text: &str) -> Vec<&str> {
    let in_identifier = |c: char| c.is_alphanumeric() || c == '_' || c == '\'';
    let in_operator = |c: char| !in_identifier(c) && !c.is_whitespace() && !"(),".contains(c);
    let mut words = Vec::new();
    while let Some(first) = text.trim_start().chars().next() {
        text = text.trim_start();
        let after_first = &text[first.len_utf8()..];
        let rest = match after_first.trim_start_matches(in_operator).strip_prefix(')') {
            Some(rest) if first == '(' => rest,
            _ if in_identifier(first) => text.trim_start_matches(in_identifier),
            _ => after_first,
        };
        words.push(&text[..text.len() - rest.len()]);
        text = rest;
    }
    words
}

type Words<'a> = Peekable<std::vec::IntoIter<&'a str>>;

fn either(words: &mut Words<'_>) -> Option<Alternatives> {
    let mut alternatives = both(words)?;
    while words.next_if_eq(&"|").is_some() {
        alternatives.extend(both(words)?);
    }
    Some(alternatives)
}

fn both(words: &mut Words<'_>) -> Option<Alternatives> {
    let mut left = atom(words)?;
    while words.next_if_eq(&",").is_some() {
        let right = atom(words).filter(|right| left.len() * right.len() <= ALTERNATIVE_LIMIT)?;
        left = left.iter().flat_map(|a| right.iter().map(|b| [&a[..], b].concat())).collect();
    }
    Some(left)
}

fn atom(words: &mut Words<'_>) -> Option<Alternatives> {
    match words.next()? {
        "(" => either(words).filter(|_| words.next() == Some(")")),
        ")" | "," | "|" => None,
        name => Some(vec![vec![Name::new(name.trim_matches(['(', ')']))]]),
    }
}

#[cfg(test)]
mod tests {
    #[test]
    fn conjunctions_are_multiplied_out() {
        let read = |text| format!("{:?}", super::parse(&format!("{{-# MINIMAL {text} #-}}")));
        assert_eq!(read("(==) | (/=)"), "Some([[==], [/=]])");
        assert_eq!(read("pure, ((<*>) | liftA2)"), "Some([[pure, <*>], [pure, liftA2]])");
        assert_eq!(read("(<|>), (.|.)"), "Some([[<|>, .|.]])");
        assert_eq!(read(""), "Some([[]])");
        assert_eq!(read("a, (b"), "None");
    }
}
