//! Patterns.

use super::{AstNode, NameRef, Operator, children_after, has_token};
use crate::{Literal, SyntaxKind, SyntaxNode};

choice! {
    Pat {
        Var(VarPat),
        Wildcard(WildcardPat),
        Literal(LiteralPat),
        Con(ConPat),
        Infix(InfixPat),
        Record(RecordPat),
        Tuple(TuplePat),
        List(ListPat),
        Paren(ParenPat),
        As(AsPat),
        Lazy(LazyPat),
        Bang(BangPat),
    }
}

nodes! {
    VarPat {}
    WildcardPat {}
    /// `1`, `-1`, `'a'`
    LiteralPat {}
    /// `Just x`, `Nothing`, `(:) x xs`
    ConPat { constructor: Option<NameRef>, args: Many<Pat> }
    /// `x : y : rest`: a flat chain.
    InfixPat { operands: Many<Pat>, operators: Many<Operator> }
    RecordPat { constructor: Option<NameRef>, fields: Many<FieldPat> }
    /// `(a, b)`, `()`, and `(,) a b`.
    TuplePat { elements: Many<Pat> }
    ListPat { elements: Many<Pat> }
    ParenPat { inner: Option<Pat> }
    /// `var@inner`
    AsPat { var: Option<VarPat> }
    LazyPat { inner: Option<Pat> }
    BangPat { inner: Option<Pat> }
    /// `name = pat`
    FieldPat { name: Option<NameRef>, pat: Option<Pat> }
}

impl Pat {
    /// The variables that the pattern binds, from left to right.
    pub fn variables(&self) -> impl Iterator<Item = VarPat> + use<> {
        SyntaxNode::descendants(self.syntax()).filter_map(VarPat::cast)
    }
}

impl LiteralPat {
    /// The literal without its sign; `None` for a malformed one.
    pub fn value(&self) -> Option<Literal> {
        Literal::in_node(&self.0)
    }

    pub fn is_negative(&self) -> bool {
        has_token(&self.0, SyntaxKind::Minus)
    }
}

impl AsPat {
    pub fn inner(&self) -> Option<Pat> {
        children_after(&self.0, SyntaxKind::At).next()
    }
}
