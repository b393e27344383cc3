//! Expressions, alternatives and statements.

use super::{
    AstNode, Context, Decls, HasRhs, NameRef, Operator, Pat, Type, children_after, children_before,
    has_token,
};
use crate::{Literal, SyntaxKind};

choice! {
    Expr {
        Name(NameExpr),
        Literal(LiteralExpr),
        Hole(HoleExpr),
        App(AppExpr),
        Infix(InfixExpr),
        Lambda(LambdaExpr),
        LambdaCase(LambdaCaseExpr),
        Let(LetExpr),
        If(IfExpr),
        Case(CaseExpr),
        Do(DoExpr),
        Paren(ParenExpr),
        Tuple(TupleExpr),
        List(ListExpr),
        Range(RangeExpr),
        Comprehension(ComprehensionExpr),
        LeftSection(LeftSection),
        RightSection(RightSection),
        Record(RecordExpr),
        Typed(TypedExpr),
    }
}

choice! {
    /// A statement of a `do` block, a qualifier of a comprehension, or a guard.
    Stmt {
        Bind(BindStmt),
        Let(LetStmt),
        Expr(ExprStmt),
    }
}

nodes! {
    /// A variable or a constructor: `x`, `M.Just`, `(+)`.
    NameExpr {}
    LiteralExpr {}
    /// `_`
    HoleExpr {}
    /// `f a b`: the function, then the arguments.
    AppExpr { exprs: Many<Expr> }
    /// `- a + b * c`: a flat chain whose children are [`Expr`], [`Operator`] and [`Negation`].
    InfixExpr { operands: Many<Expr>, operators: Many<Operator> }
    /// A prefix `-` in a chain.
    Negation {}
    LambdaExpr { params: Many<Pat>, body: Option<Expr> }
    /// `\case alts`
    LambdaCaseExpr { alts: Many<Alt> }
    LetExpr { decls: Option<Decls>, body: Option<Expr> }
    IfExpr {}
    CaseExpr { scrutinee: Option<Expr>, alts: Many<Alt> }
    DoExpr { stmts: Many<Stmt> }
    ParenExpr { inner: Option<Expr> }
    /// `(a, b)`, `()`, the section `(a,)` and the constructor `(,)`.
    TupleExpr {}
    ListExpr { elements: Many<Expr> }
    /// `[from, then .. to]`
    RangeExpr {}
    /// `[head | stmts]`
    ComprehensionExpr { head: Option<Expr>, stmts: Many<Stmt> }
    /// `(operand +)`
    LeftSection { operand: Option<Expr>, operator: Option<Operator> }
    /// `(+ operand)`
    RightSection { operator: Option<Operator>, operand: Option<Expr> }
    /// `head { fields }`: a construction if the head is a constructor, else an update.
    RecordExpr { head: Option<Expr>, fields: Many<FieldBind> }
    /// `expr :: context => type`
    TypedExpr { expr: Option<Expr>, context: Option<Context>, ty: Option<Type> }

    /// `name = value`
    FieldBind { name: Option<NameRef>, value: Option<Expr> }
    /// `pat -> body`. See [`HasRhs`].
    Alt { pat: Option<Pat> }
    /// `| guards = body`
    GuardedExpr { guards: Many<Stmt>, body: Option<Expr> }
    BindStmt { pat: Option<Pat>, expr: Option<Expr> }
    LetStmt { decls: Option<Decls> }
    ExprStmt { expr: Option<Expr> }
}

impl HasRhs for Alt {}

impl LiteralExpr {
    /// `None` for a malformed literal.
    pub fn value(&self) -> Option<Literal> {
        Literal::in_node(&self.0)
    }
}

impl IfExpr {
    pub fn condition(&self) -> Option<Expr> {
        children_after(&self.0, SyntaxKind::IfKw).next()
    }

    pub fn then_branch(&self) -> Option<Expr> {
        children_after(&self.0, SyntaxKind::ThenKw).next()
    }

    pub fn else_branch(&self) -> Option<Expr> {
        children_after(&self.0, SyntaxKind::ElseKw).next()
    }
}

impl TupleExpr {
    /// The components, with `None` for each that a section leaves out. Empty for `()`.
    pub fn slots(&self) -> Vec<Option<Expr>> {
        let mut slots = Vec::new();
        let mut current = None;
        for child in self.0.children_with_tokens() {
            if child.kind() == SyntaxKind::Comma {
                slots.push(current.take());
            } else if let Some(expr) = child.into_node().and_then(Expr::cast) {
                current = Some(expr);
            }
        }
        if has_token(&self.0, SyntaxKind::Comma) {
            slots.push(current);
        }
        slots
    }
}

impl RangeExpr {
    pub fn from(&self) -> Option<Expr> {
        children_before(&self.0, SyntaxKind::DotDot).next()
    }

    pub fn then(&self) -> Option<Expr> {
        children_after(&self.0, SyntaxKind::Comma).next()
    }

    pub fn to(&self) -> Option<Expr> {
        children_after(&self.0, SyntaxKind::DotDot).next()
    }
}
