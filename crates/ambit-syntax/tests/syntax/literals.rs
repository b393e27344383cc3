//! The values of literals.

use ambit_syntax::{
    Literal, ParseOptions,
    ast::{self, AstNode},
};

use crate::{HASKELL, LITERATE, assert_valid};

fn values(text: &str, options: ParseOptions) -> Vec<Literal> {
    let nodes = assert_valid(text, options).syntax().descendants();
    nodes.filter_map(ast::LiteralExpr::cast).map(|literal| literal.value().unwrap()).collect()
}

fn string(text: &str) -> Literal {
    Literal::String(text.chars().map(u32::from).collect())
}

#[test]
fn numbers_are_exact() {
    let int = |value: u128| Literal::Integer(value.into());
    let float = |digits: u32, exponent| Literal::Fraction { digits: digits.into(), exponent };
    assert_eq!(
        values(
            "x = f 007 0xfF 0O17 0x10000000000000000 1.50 2e3 1.5E-3 1e99999999999999999999",
            HASKELL
        ),
        [
            int(7),
            int(255),
            int(15),
            int(1 << 64),
            float(150, -2),
            float(2, 3),
            float(15, -4),
            float(1, i64::MAX)
        ]
    );
    assert_eq!(values("x = f [1..2] 3e 0xg 4.a", HASKELL), [1, 2, 3, 0, 4].map(int));
}

#[test]
fn characters_and_escapes() {
    let points = [97, 39, 34, 0x1f600, 10, 1, 14, 127, 27, 65, 65, 0xd800].map(Literal::Char);
    let text = r#"x = f 'a' '\'' '"' '😀' '\n' '\SOH' '\SO' '\DEL' '\^[' '\x41' '\o101' '\55296'"#;
    assert_eq!(values(text, HASKELL), points);
}

#[test]
fn strings_and_gaps() {
    let text = "x = f \"\\SO\\&H\\1\\&2\\\"\" \"a\\ \n\\b\" \"--{-\" \"\\^\\\"";
    assert_eq!(values(text, HASKELL), ["\u{e}H\u{1}2\"", "ab", "--{-", "\u{1c}"].map(string));
    assert_eq!(values("> x = \"a\\\n>   \\b\"", LITERATE), [string("ab")]);
}
