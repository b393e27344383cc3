//! The parser, through its public interface.

mod docs;
mod errors;
mod files;
mod limits;
mod literals;
mod reparse;
mod shapes;

use std::fmt::Write;

use ambit_syntax::{
    Dialect, NodeOrToken, Parse, ParseOptions, SyntaxKind, SyntaxNode, ast::is_damaged,
};

const AMBIT: ParseOptions = ParseOptions { dialect: Dialect::Ambit, literate: false };
const HASKELL: ParseOptions = ParseOptions { dialect: Dialect::Haskell, literate: false };
const LITERATE: ParseOptions = ParseOptions { dialect: Dialect::Haskell, literate: true };

/// Parses, and checks what holds of every tree.
fn parse(text: &str, options: ParseOptions) -> Parse {
    let parse = ambit_syntax::parse(text, options);
    assert_eq!(parse.syntax().to_string(), text);
    for node in parse.syntax().descendants().skip(1) {
        let ends = [node.first_child_or_token(), node.last_child_or_token()];
        assert!(ends.iter().flatten().all(|end| !end.kind().is_trivia()), "{node:?} in {text:?}");
        assert!(!node.text_range().is_empty(), "{node:?} in {text:?}");
        let holds_error = node.children_with_tokens().any(|child| match child {
            NodeOrToken::Node(child) => is_damaged(&child.green()),
            token => matches!(token.kind(), SyntaxKind::Missing | SyntaxKind::Invalid),
        });
        assert_eq!(is_damaged(&node.green()), holds_error, "{node:?} in {text:?}");
    }
    for error in parse.errors() {
        assert!(text.get(std::ops::Range::from(error.range)).is_some(), "{error:?} in {text:?}");
    }
    if ambit_syntax::ast::has_error(&parse.syntax()) {
        assert!(!parse.errors().is_empty(), "damage without an error in {text:?}");
    }
    parse
}

/// One line for each top-level node. A node of one token shows as that token.
fn outline(parse: &Parse) -> String {
    fn show(node: &SyntaxNode) -> String {
        let parts = node.children_with_tokens().filter(|child| !child.kind().is_trivia());
        let parts: Vec<_> = parts
            .map(|child| match child {
                NodeOrToken::Node(node) => show(&node),
                NodeOrToken::Token(token) if token.kind() == SyntaxKind::Missing => "‸".into(),
                NodeOrToken::Token(token) => token.text().into(),
            })
            .collect();
        match &parts[..] {
            [only] if node.kind() != SyntaxKind::Error => only.clone(),
            _ => format!("{:?}⟨{}⟩", node.kind(), parts.join(" ")),
        }
    }
    parse.syntax().children().map(|node| show(&node) + "\n").collect()
}

/// Each error with its line and the text under it.
fn report(parse: &Parse) -> String {
    let mut out = String::new();
    for error in parse.errors() {
        let line = parse.text()[..error.range.start().into()].matches('\n').count() + 1;
        let text = &parse.text()[error.range];
        writeln!(out, "{line} {:?} at {text:?}: {}", error.kind, error.message).unwrap();
    }
    out
}

fn assert_valid(text: &str, options: ParseOptions) -> Parse {
    let parse = parse(text, options);
    assert_eq!(report(&parse), "", "in {text:?}");
    parse
}
