//! Declarations, at the top level and in blocks.

use rowan::ast::support;

use super::{
    AstChildren, AstNode, ClassConstraint, Constraint, Context, Expr, GuardedExpr, Name, NameRef,
    Operator, Pat, Type, TypeParam, VarType, children_after, children_before, has_token, token,
};
use crate::{Ambit, SyntaxKind};

choice! {
    /// Blocks hold only the first four.
    Decl {
        Signature(Signature),
        Fixity(FixityDecl),
        Fun(FunDecl),
        Pat(PatDecl),
        Data(DataDecl),
        Type(TypeDecl),
        Class(ClassDecl),
        Instance(InstanceDecl),
        Default(DefaultDecl),
        DefaultClause(DefaultClause),
        Overload(OverloadDecl),
        Assume(AssumeDecl),
        Foreign(ForeignDecl),
    }
}

nodes! {
    /// The block after `let`, `where` or `overload`. An empty one without braces has no node.
    Decls { decls: Many<Decl> }
    /// `f, g :: context => type`
    Signature { names: Many<Name>, context: Option<Context>, ty: Option<Type> }
    /// `infixl 6 +, -`
    FixityDecl { operators: Many<Operator> }
    /// One equation: `x = e`, `f p q = e`, `p + q = e` or `(p + q) r = e`. See [`HasRhs`].
    FunDecl { name: Option<Name>, params: Many<Pat> }
    /// `(a, b) = e`, where the pattern is not a bare variable. See [`HasRhs`].
    PatDecl { pat: Option<Pat> }
    /// `data` or `newtype`.
    DataDecl {
        context: Option<Context>,
        name: Option<Name>,
        params: Many<TypeParam>,
        constructors: Many<ConDecl>,
        deriving: Option<Deriving>
    }
    /// `C a b`, `a :+ b` or `C { x, y :: a }`.
    ConDecl { name: Option<Name>, fields: Many<Field> }
    /// `!a`, or `x, y :: !a` in a record.
    Field { names: Many<Name>, ty: Option<Type> }
    Deriving { classes: Many<NameRef> }
    /// `type T a = type`
    TypeDecl { name: Option<Name>, params: Many<TypeParam>, ty: Option<Type> }
    /// `class context => C a b | a -> b where body`
    ClassDecl {
        context: Option<Context>,
        name: Option<Name>,
        params: Many<TypeParam>,
        fun_deps: Many<FunDep>,
        body: Option<Decls>
    }
    /// `a b -> c`
    FunDep {}
    /// `instance context => head where body`
    InstanceDecl { context: Option<Context>, head: Option<ClassConstraint>, body: Option<Decls> }
    /// `default (Int, Double)`
    DefaultDecl { types: Many<Type> }
    /// `default (Show a) Int` or `default (parse :: String -> a) (String -> Int)`
    DefaultClause { pattern: Option<Constraint>, types: Many<Type> }
    /// `overload` and its block.
    OverloadDecl { body: Option<Decls> }
    /// `assume g :: type`
    AssumeDecl { names: Many<Name>, context: Option<Context>, ty: Option<Type> }
    /// Always reported as unsupported. An import keeps its name and type, for the sake of its users.
    ForeignDecl { name: Option<Name>, context: Option<Context>, ty: Option<Type> }
}

/// A right-hand side: one expression or several guarded ones, and a `where` block.
pub trait HasRhs: AstNode<Language = Ambit> {
    /// The expression, when there are no guards.
    fn body(&self) -> Option<Expr> {
        super::child(self.syntax())
    }

    fn guarded(&self) -> AstChildren<GuardedExpr> {
        support::children(self.syntax())
    }

    fn where_decls(&self) -> Option<Decls> {
        super::child(self.syntax())
    }
}

impl HasRhs for FunDecl {}
impl HasRhs for PatDecl {}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Associativity {
    Left,
    Right,
    None,
}

impl FixityDecl {
    pub fn associativity(&self) -> Associativity {
        if has_token(&self.0, SyntaxKind::InfixlKw) {
            Associativity::Left
        } else if has_token(&self.0, SyntaxKind::InfixrKw) {
            Associativity::Right
        } else {
            Associativity::None
        }
    }

    /// From 0 to 9; 9 where none is written, or a wrong one.
    pub fn precedence(&self) -> u8 {
        let written = token(&self.0, SyntaxKind::IntLit);
        written.and_then(|token| crate::literal::precedence(token.text())).unwrap_or(9)
    }
}

impl FunDecl {
    /// Whether the name stands between the first two parameters.
    pub fn is_infix(&self) -> bool {
        children_before::<Pat>(&self.0, SyntaxKind::Name).next().is_some()
    }
}

impl DataDecl {
    pub fn is_newtype(&self) -> bool {
        has_token(&self.0, SyntaxKind::NewtypeKw)
    }
}

impl ConDecl {
    pub fn is_record(&self) -> bool {
        has_token(&self.0, SyntaxKind::LBrace)
    }

    pub fn is_infix(&self) -> bool {
        children_before::<Field>(&self.0, SyntaxKind::Name).next().is_some()
    }
}

impl Field {
    pub fn is_strict(&self) -> bool {
        has_token(&self.0, SyntaxKind::Bang)
    }
}

impl FunDep {
    pub fn from(&self) -> impl Iterator<Item = VarType> + use<> {
        children_before(&self.0, SyntaxKind::Arrow)
    }

    pub fn to(&self) -> impl Iterator<Item = VarType> + use<> {
        children_after(&self.0, SyntaxKind::Arrow)
    }
}
