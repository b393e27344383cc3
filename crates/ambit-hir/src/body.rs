//! The body of one binding, with names and fixity resolved and parentheses gone.
//!
//! It holds no offsets, so an edit to spacing or comments gives an equal body and inference does
//! not run again.

mod depth;
mod lower;
mod walk;

use std::ops::Index;

use ambit_solver::Name;
pub use ambit_syntax::Literal;
use la_arena::{Arena, Idx};

pub(crate) use self::lower::lower;
pub use self::lower::{body, references};
use crate::{Constructor, Mark, Namespace, Path, Problem, QualifiedType, TypeDecl, Value};

/// How many operators one chain may have, with those of the chains inside it. Later passes recurse
/// once for each.
pub const MAX_CHAIN: usize = 25_000;

pub type ExprId = Idx<Expr>;
pub type PatId = Idx<Pat>;
pub type LocalId = Idx<Local>;

#[derive(Debug, PartialEq, Eq)]
pub struct Body {
    /// Children come before their parents.
    pub exprs: Arena<Expr>,
    pub pats: Arena<Pat>,
    pub locals: Arena<Local>,
    /// The variables that it binds are locals too, but uses of them are `Expr::Global`. The one
    /// exception is an `overload` definition with no signature, where its own name is the local.
    pub root: Decl,
    /// It has a syntax error, so nothing else in it is reported.
    pub broken: bool,
    pub problems: Vec<Problem>,
    /// The names that it takes from imports.
    pub imported: Vec<(Namespace, Path)>,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Local {
    pub name: Name,
    /// For a variable of a `let` or `where`.
    pub signature: Option<Box<QualifiedType>>,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Decl {
    /// `x = e` is one clause with no patterns. A `strict` one is `!x = e`.
    Function {
        binder: LocalId,
        clauses: Vec<Clause>,
        strict: bool,
    },
    Pattern {
        pat: PatId,
        rhs: Rhs,
    },
}

/// The declarations of a `let` or `where`, in groups that use only earlier groups, each other, and
/// variables with signatures. A function with a signature is a group of its own.
pub type DeclGroups = Vec<Vec<Decl>>;

/// An equation, or an alternative of a `case`.
#[derive(Debug, PartialEq, Eq)]
pub struct Clause {
    pub mark: Mark,
    pub pats: Vec<PatId>,
    pub rhs: Rhs,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Rhs {
    /// Without guards there is one branch, with no statements.
    pub branches: Vec<Branch>,
    pub decls: DeclGroups,
}

#[derive(Debug, PartialEq, Eq)]
pub struct Branch {
    pub guards: Vec<Stmt>,
    pub result: ExprId,
}

/// A statement of a `do` block, a qualifier of a comprehension, or a guard.
#[derive(Debug, PartialEq, Eq)]
pub enum Stmt {
    /// `mark` covers the whole statement.
    Bind {
        mark: Mark,
        pat: PatId,
        value: ExprId,
    },
    Let(DeclGroups),
    Expr(ExprId),
}

#[derive(Debug, PartialEq, Eq)]
pub enum Expr {
    /// Faulty, and already reported.
    Missing,
    /// A variable or constructor that is not in scope. Inference reports it, with its type.
    Unknown(Path),
    /// `_`, or an unbound `_name`.
    Hole(Name),
    Local(LocalId),
    Global(Value),
    Literal(Literal),
    /// Also `a + b` and `(a +)`, where the operator is the function.
    App {
        function: ExprId,
        args: Vec<ExprId>,
    },
    /// `(+ b)`
    RightSection {
        operator: ExprId,
        operand: ExprId,
    },
    Negate(ExprId),
    Lambda {
        pats: Vec<PatId>,
        body: ExprId,
    },
    LambdaCase(Vec<Clause>),
    Let {
        decls: DeclGroups,
        body: ExprId,
    },
    If {
        condition: ExprId,
        then: ExprId,
        otherwise: ExprId,
    },
    Case {
        scrutinee: ExprId,
        alternatives: Vec<Clause>,
    },
    Do {
        stmts: Vec<Stmt>,
        last: ExprId,
    },
    Comprehension {
        element: ExprId,
        stmts: Vec<Stmt>,
    },
    /// Two components or more. Those left out make it a section.
    Tuple(Vec<Option<ExprId>>),
    List(Vec<ExprId>),
    Range {
        from: ExprId,
        then: Option<ExprId>,
        to: Option<ExprId>,
    },
    /// `C { x = e }`, where `constructor` is a `Global` or `Unknown`. Each field belongs to it, once.
    Construct {
        constructor: ExprId,
        fields: Vec<Field<ExprId>>,
    },
    /// `r { x = e }`. Some constructor of `data` has all the fields; it is none after an error.
    Update {
        record: ExprId,
        data: Option<TypeDecl>,
        fields: Vec<Field<ExprId>>,
    },
    Annotated {
        expr: ExprId,
        ty: Box<QualifiedType>,
    },
}

#[derive(Debug, PartialEq, Eq)]
pub struct Field<T> {
    /// Covers the label.
    pub mark: Mark,
    /// None if the label is faulty and has been reported.
    pub label: Option<Name>,
    pub value: T,
}

#[derive(Debug, PartialEq, Eq)]
pub enum Pat {
    /// Faulty, and already reported. The patterns inside it still bind their variables.
    Missing(Vec<PatId>),
    Wildcard,
    Bind(LocalId),
    As(LocalId, PatId),
    /// A number here may be negative.
    Literal(Literal),
    /// Also `x : xs` and `()`. It has as many arguments as fields; `mark` covers the constructor.
    Constructor {
        mark: Mark,
        constructor: Constructor,
        args: Vec<PatId>,
    },
    Record {
        mark: Mark,
        constructor: Constructor,
        fields: Vec<Field<PatId>>,
    },
    Tuple(Vec<PatId>),
    List(Vec<PatId>),
    Lazy(PatId),
    Bang(PatId),
}

impl Index<ExprId> for Body {
    type Output = Expr;
    fn index(&self, id: ExprId) -> &Expr {
        &self.exprs[id]
    }
}

impl Index<PatId> for Body {
    type Output = Pat;
    fn index(&self, id: PatId) -> &Pat {
        &self.pats[id]
    }
}

impl Index<LocalId> for Body {
    type Output = Local;
    fn index(&self, id: LocalId) -> &Local {
        &self.locals[id]
    }
}
