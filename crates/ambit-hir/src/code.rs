//! Every kind of diagnostic. Tools depend on these codes, so none is ever renamed or removed.

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Hint,
}

macro_rules! codes {
    ($($variant:ident $text:literal $severity:ident,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
        pub enum Code {
            $($variant,)*
        }

        impl Code {
            pub const ALL: &[Code] = &[$(Code::$variant,)*];

            pub fn as_str(self) -> &'static str {
                match self {
                    $(Code::$variant => $text,)*
                }
            }

            pub fn severity(self) -> Severity {
                match self {
                    $(Code::$variant => Severity::$severity,)*
                }
            }
        }
    };
}

codes! {
    Syntax "syntax" Error,
    Unsupported "unsupported" Error,
    UnsupportedExtension "unsupported" Warning,
    Limit "limit" Error,
    UnknownName "unknown-name" Error,
    AmbiguousName "ambiguous-name" Error,
    Duplicate "duplicate" Error,
    MissingBinding "missing-binding" Error,
    ArityMismatch "arity-mismatch" Error,
    FixityConflict "fixity-conflict" Error,
    InvalidPattern "invalid-pattern" Error,
    InvalidRecord "invalid-record" Error,
    InvalidDeclaration "invalid-declaration" Error,
    MissingModule "missing-module" Error,
    ImportCycle "import-cycle" Error,
    InvalidImport "invalid-import" Error,
    InvalidExport "invalid-export" Error,
    KindMismatch "kind-mismatch" Error,
    CyclicSynonym "cyclic-synonym" Error,
    CyclicClasses "cyclic-classes" Error,
    InvalidDeriving "invalid-deriving" Error,
    OverlappingInstances "overlapping-instances" Error,
    MissingSuperclass "missing-superclass" Error,
    DependencyConflict "dependency-conflict" Error,
    DuplicateDefault "duplicate-default" Error,
    InvalidDefault "invalid-default" Error,
    OverlappingOverloads "overlapping-overloads" Error,
    OverloadMismatch "overload-mismatch" Error,
    NeedsSignature "needs-signature" Error,
    TypeMismatch "type-mismatch" Error,
    TypedHole "typed-hole" Error,
    Ambiguous "ambiguous" Error,
    Unsatisfiable "unsatisfiable" Error,
    MissingConstraint "missing-constraint" Error,
    SolverLimit "solver-limit" Error,
    NoInstanceYet "no-instance-yet" Warning,
    AmbiguousAtSomeTypes "ambiguous-at-some-types" Warning,
    MissingMethods "missing-methods" Warning,
    MissingFields "missing-fields" Warning,
    NonExhaustive "non-exhaustive" Warning,
    RedundantPattern "redundant-pattern" Warning,
    RedundantConstraint "redundant-constraint" Warning,
    UnusedImport "unused-import" Warning,
    UnusedDefault "unused-default" Warning,
    Unresolved "unresolved" Hint,
    CausesAmbiguity "causes-ambiguity" Hint,
}
