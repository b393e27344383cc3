//! Nodes that are one name: an identifier or symbol, perhaps in parentheses or backticks.

use std::borrow::Cow;

use rowan::GreenTokenData;
use text_size::{TextRange, TextSize};

use super::{AstNode, ConType, NameExpr, VarPat, VarType};
use crate::{Ambit, SyntaxKind, SyntaxNode};

nodes! {
    /// The name that a declaration introduces, or that a signature is for.
    Name {}
    /// A use of a name outside expressions and types: a class, a field, an import, an export,
    /// the constructor of a pattern.
    NameRef {}
    /// `+` or `` `div` `` in a chain, a section or a fixity declaration.
    Operator {}
    /// `Data.List`: use [`Ident::full_text`].
    ModuleName {}
    /// A parameter in the head of a data type, synonym or class.
    TypeParam {}
}

choice! {
    /// Any node that is one name.
    AnyName {
        Name(Name),
        NameRef(NameRef),
        Operator(Operator),
        Module(ModuleName),
        TypeParam(TypeParam),
        Expr(NameExpr),
        Pat(VarPat),
        VarType(VarType),
        ConType(ConType),
    }
}

/// Access to the name in a node, without allocation.
pub trait Ident: AstNode<Language = Ambit> {
    /// `M.+` of `(M.+)`.
    fn full_text(&self) -> &str {
        name_token(self.syntax()).map_or("", |(_, token)| token.text())
    }

    /// `+` of `(M.+)`.
    fn text(&self) -> &str {
        self.parts().1
    }

    /// `M` of `(M.+)`.
    fn qualifier(&self) -> Option<&str> {
        self.parts().0
    }

    /// The qualifier and the name.
    fn parts(&self) -> (Option<&str>, &str) {
        name_token(self.syntax()).map_or((None, ""), |(_, token)| parts(token))
    }

    /// Whether the name is spelt like a constructor, type or class.
    fn is_constructor(&self) -> bool {
        use SyntaxKind::{ConId, ConSym, QConId, QConSym};
        name_token(self.syntax()).is_some_and(|(_, token)| {
            matches!(token.kind().into(), ConId | QConId | ConSym | QConSym)
        })
    }

    /// The range of [`Ident::text`]: what a rename replaces.
    fn name_range(&self) -> TextRange {
        let node = self.syntax().text_range();
        let Some((offset, token)) = name_token(self.syntax()) else { return node };
        let end = node.start() + offset + token.text_len();
        TextRange::new(end - TextSize::of(parts(token).1), end)
    }
}

impl Ident for Name {}
impl Ident for NameRef {}
impl Ident for Operator {}
impl Ident for ModuleName {}
impl Ident for TypeParam {}
impl Ident for NameExpr {}
impl Ident for VarPat {}
impl Ident for VarType {}
impl Ident for ConType {}
impl Ident for AnyName {}

/// Splits `A.B.name` or `A.B..` after the module name.
pub fn split_qualified(text: &str) -> (Option<&str>, &str) {
    let mut name = text;
    while name.starts_with(char::is_alphabetic)
        && let Some((_, rest)) = name.split_once('.')
        && !rest.is_empty()
    {
        name = rest;
    }
    let qualifier = text[..text.len() - name.len()].strip_suffix('.');
    (qualifier, name)
}

fn parts(token: &GreenTokenData) -> (Option<&str>, &str) {
    use SyntaxKind::{QConId, QConSym, QVarId, QVarSym};
    match token.kind().into() {
        QVarId | QConId | QVarSym | QConSym => split_qualified(token.text()),
        _ => (None, token.text()),
    }
}

fn name_token(node: &SyntaxNode) -> Option<(TextSize, &GreenTokenData)> {
    // Only a tree cloned for mutation owns its green node, and Ambit makes none.
    let Cow::Borrowed(green) = node.green() else { return None };
    let mut offset = TextSize::new(0);
    for child in green.children() {
        if SyntaxKind::from(child.kind()).is_name() {
            return Some((offset, child.into_token()?));
        }
        offset += child.text_len();
    }
    None
}
