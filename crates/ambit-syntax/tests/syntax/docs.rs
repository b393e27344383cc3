//! Which comment documents what.

use ambit_syntax::{SyntaxKind, doc_comment};

use crate::{HASKELL, LITERATE, assert_valid};

fn docs(text: &str, kind: SyntaxKind) -> Vec<String> {
    let options = if text.starts_with('>') { LITERATE } else { HASKELL };
    let nodes = assert_valid(text, options).syntax().descendants();
    let nodes = nodes.filter(|node| node.kind() == kind);
    nodes.map(|node| doc_comment(&node).unwrap_or_default()).collect()
}

#[test]
fn declarations() {
    let text = "-- Heading\n-- | One.\n--\n--   two\n-- three\n\na = 1\n\
                {-| Block\n    text -}\n{-# INLINE b #-}\nb = 1\n\
                c = 1\n-- ^ After,\n-- continued.\nd = 1 -- aside\ne = 1\n\
                -- Apart.\n\nf = 1\n-- Plain\n-- lines.\ng = 1";
    assert_eq!(
        docs(text, SyntaxKind::FunDecl),
        ["One.\n\n  two\nthree", "Block\ntext", "After,\ncontinued.", "", "", "", "Plain\nlines."]
    );
    assert_eq!(docs("> -- | One\n> -- two\n> a = 1", SyntaxKind::FunDecl), ["One\ntwo"]);
}

#[test]
fn constructors_and_fields() {
    let text = "data T\n  = A -- ^ First.\n  | B\n  -- | Third.\n  | C\n\
                data R = R\n  { a :: Int, -- ^ An a.\n    b :: Int\n  , -- | A c.\n    c :: Int }";
    assert_eq!(docs(text, SyntaxKind::ConDecl), ["First.", "", "Third.", ""]);
    assert_eq!(docs(text, SyntaxKind::Field), ["An a.", "", "A c."]);
}
