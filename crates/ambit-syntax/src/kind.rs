//! The kinds of tokens and nodes, and their binding to rowan.

macro_rules! kinds {
    ($($(#[$doc:meta])* $name:ident,)*) => {
        /// What a token or a node is. Each node kind has a type of the same name in [`crate::ast`].
        #[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
        #[repr(u8)]
        pub enum SyntaxKind { $($(#[$doc])* $name,)* }

        const ALL: &[SyntaxKind] = &[$(SyntaxKind::$name,)*];
    };
}

kinds! {
    Whitespace,
    LineComment,
    BlockComment,
    /// `{-# ... #-}`
    Pragma,
    /// Whatever is not code in a literate file, bird tracks included.
    Prose,
    /// A `#!` line or a preprocessor line.
    Directive,

    VarId,
    ConId,
    QVarId,
    QConId,
    VarSym,
    ConSym,
    QVarSym,
    QConSym,
    Minus,
    /// A `!` with a space before it and none after it. Any other `!` is a `VarSym`.
    Bang,
    /// A `~` with a space before it and none after it.
    Tilde,

    IntLit,
    FloatLit,
    CharLit,
    StringLit,
    /// A malformed literal, or a character that starts no token.
    Invalid,

    LParen,
    RParen,
    LBracket,
    RBracket,
    LBrace,
    RBrace,
    Comma,
    Semicolon,
    Backtick,
    DotDot,
    DoubleColon,
    Equals,
    Backslash,
    Pipe,
    LeftArrow,
    Arrow,
    FatArrow,
    At,
    Underscore,

    CaseKw,
    ClassKw,
    DataKw,
    DefaultKw,
    DerivingKw,
    DoKw,
    ElseKw,
    ForeignKw,
    IfKw,
    ImportKw,
    InKw,
    InfixKw,
    InfixlKw,
    InfixrKw,
    InstanceKw,
    LetKw,
    ModuleKw,
    NewtypeKw,
    OfKw,
    ThenKw,
    TypeKw,
    WhereKw,
    AsKw,
    AssumeKw,
    HidingKw,
    OverloadKw,
    QualifiedKw,

    /// An empty token that marks the place of a syntax error.
    Missing,
    /// What the parser sees where the layout rule ends an item. Never in a tree.
    End,

    SourceFile,
    /// Tokens that the parser skipped.
    Error,

    Name,
    NameRef,
    Operator,
    ModuleName,
    TypeParam,

    ModuleHeader,
    ExportList,
    ModuleExport,
    Entity,
    MemberList,
    ImportDecl,
    ImportList,

    Decls,
    Signature,
    FixityDecl,
    FunDecl,
    PatDecl,
    DataDecl,
    ConDecl,
    Field,
    Deriving,
    TypeDecl,
    ClassDecl,
    FunDep,
    InstanceDecl,
    DefaultDecl,
    DefaultClause,
    OverloadDecl,
    AssumeDecl,
    ForeignDecl,

    Context,
    ClassConstraint,
    NameConstraint,
    VarType,
    ConType,
    BuiltinType,
    AppType,
    FunType,
    TupleType,
    ListType,
    ParenType,

    NameExpr,
    LiteralExpr,
    HoleExpr,
    AppExpr,
    InfixExpr,
    Negation,
    LambdaExpr,
    LambdaCaseExpr,
    LetExpr,
    IfExpr,
    CaseExpr,
    DoExpr,
    ParenExpr,
    TupleExpr,
    ListExpr,
    RangeExpr,
    ComprehensionExpr,
    LeftSection,
    RightSection,
    RecordExpr,
    TypedExpr,
    FieldBind,
    Alt,
    GuardedExpr,
    BindStmt,
    LetStmt,
    ExprStmt,

    VarPat,
    WildcardPat,
    LiteralPat,
    ConPat,
    InfixPat,
    RecordPat,
    TuplePat,
    ListPat,
    ParenPat,
    AsPat,
    LazyPat,
    BangPat,
    FieldPat,
}

impl SyntaxKind {
    /// White space, comments, pragmas and prose: tokens that the grammar does not see.
    pub fn is_trivia(self) -> bool {
        self <= Self::Directive
    }

    pub fn is_comment(self) -> bool {
        matches!(self, Self::LineComment | Self::BlockComment)
    }

    /// An identifier or an operator symbol, qualified or not.
    pub fn is_name(self) -> bool {
        (Self::VarId..=Self::Tilde).contains(&self)
    }

    /// An operator symbol, qualified or not.
    pub fn is_symbol(self) -> bool {
        (Self::VarSym..=Self::Tilde).contains(&self)
    }

    pub fn is_literal(self) -> bool {
        (Self::IntLit..=Self::StringLit).contains(&self)
    }

    pub(crate) fn is_keyword(self) -> bool {
        (Self::CaseKw..=Self::QualifiedKw).contains(&self)
    }
}

/// A spare bit of a green node's kind, set if a syntax error lies inside the node. Compare the kinds
/// of green nodes only after converting them.
const DAMAGED: u16 = 1 << 15;

impl SyntaxKind {
    pub(crate) fn raw(self, damaged: bool) -> rowan::SyntaxKind {
        rowan::SyntaxKind(self as u16 | if damaged { DAMAGED } else { 0 })
    }
}

pub(crate) fn is_marked_damaged(raw: rowan::SyntaxKind) -> bool {
    raw.0 & DAMAGED != 0
}

impl From<SyntaxKind> for rowan::SyntaxKind {
    #[inline]
    fn from(kind: SyntaxKind) -> Self {
        Self(kind as u16)
    }
}

impl From<rowan::SyntaxKind> for SyntaxKind {
    #[inline]
    fn from(raw: rowan::SyntaxKind) -> Self {
        ALL.get(usize::from(raw.0 & !DAMAGED)).copied().unwrap_or(Self::Error)
    }
}

/// The rowan language of Ambit's trees.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Ambit {}

impl rowan::Language for Ambit {
    type Kind = SyntaxKind;

    #[inline]
    fn kind_from_raw(raw: rowan::SyntaxKind) -> SyntaxKind {
        raw.into()
    }

    #[inline]
    fn kind_to_raw(kind: SyntaxKind) -> rowan::SyntaxKind {
        kind.into()
    }
}

pub type SyntaxNode = rowan::SyntaxNode<Ambit>;
pub type SyntaxToken = rowan::SyntaxToken<Ambit>;
pub type SyntaxElement = rowan::SyntaxElement<Ambit>;
