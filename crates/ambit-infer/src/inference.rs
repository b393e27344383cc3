//! What inference records about one binding, or one recursive group of them.

use ambit_hir::{Binding, ExprId, LocalId, Node, PatId, Problem, Site};
use ambit_solver::{Abstraction, ClosureId, Evidence, Mismatch, Name, Pred, Scheme, Type, UseId};
use la_arena::ArenaMap;
use rustc_hash::FxHashMap;

/// Its types may mention bound variables: read them through `evidence.table.resolve`.
#[derive(Debug, Default)]
pub struct Inference {
    pub evidence: Evidence,
    /// Where each of `evidence.uses` is.
    pub use_sites: Vec<Site>,
    /// The group's dictionary parameters, with a member for each variable of each body in turn. A
    /// default method takes its class's dictionary first; an instance's method takes those of the
    /// instance's context first.
    pub abstraction: Abstraction,
    pub bodies: Vec<BodyTypes>,
    pub findings: Vec<Finding>,
    /// The work that the solver did, for tests of how it scales.
    pub solver_steps: u64,
}

#[derive(Debug)]
pub struct BodyTypes {
    pub binding: Binding,
    /// The variables that it defines. Their members follow one another from `first_member`.
    pub names: Vec<Name>,
    pub first_member: usize,
    /// The type of each expression where it stands. For one that is missing, unknown or a hole, the
    /// type that it must have.
    pub exprs: ArenaMap<ExprId, Type>,
    pub pats: ArenaMap<PatId, Type>,
    /// A variable of a `let` or `where` has its generalised type here.
    pub locals: ArenaMap<LocalId, Scheme>,
    /// The constraints that a node raised. A node that raised none is absent.
    ///
    /// | node | goals |
    /// | --- | --- |
    /// | name, annotated expression | its scheme's context; for a method, its class is first |
    /// | overloaded name | one, whose dictionary is the value itself |
    /// | number, negation | `Num` or `Fractional` |
    /// | number in a pattern | `Num` or `Fractional`, then `Eq` |
    /// | range | `Enum` |
    /// | `do` with two statements or more | `Monad` |
    /// | mark of a `do` statement whose pattern can fail | `MonadFail` |
    /// | binder of an instance's method with a signature | that signature's context |
    ///
    /// Inside a recursive group a use of a member raises nothing: it shares the group's parameters.
    pub uses: FxHashMap<Node, UseId>,
    /// The dictionary parameters of an annotated expression, of a local group under the binder of
    /// its first function, and of an instance method's own signature under its binder. One with no
    /// parameters is absent.
    pub abstractions: FxHashMap<Node, Abstraction>,
}

impl Inference {
    pub fn body(&self, binding: Binding) -> Option<&BodyTypes> {
        self.bodies.iter().find(|body| body.binding == binding)
    }

    /// Frees all but what other bindings need.
    pub(crate) fn abridge(&mut self) {
        (self.evidence, self.use_sites) = Default::default();
        for body in &mut self.bodies {
            (body.exprs, body.pats, body.locals, body.uses, body.abstractions) = Default::default();
        }
    }

    pub fn use_site(&self, id: UseId) -> Site {
        self.use_sites[id.0 as usize]
    }
}

/// Something to tell the user. Its types are already resolved, as they stood at that moment.
#[derive(Clone, Debug)]
pub struct Finding {
    pub site: Site,
    pub kind: FindingKind,
}

#[derive(Clone, Debug)]
pub enum FindingKind {
    /// In a `Mismatch::Clash` the expected part comes first.
    Mismatch {
        expected: Type,
        found: Type,
        cause: Mismatch,
        because: Expectation,
    },
    /// The function at the site has this type, which takes fewer arguments than it was given.
    TooManyArguments {
        function: Type,
        given: usize,
    },
    /// The equation at the site has more patterns than its type has arguments.
    TooManyPatterns {
        ty: Type,
        given: usize,
    },
    /// An unknown name or a hole, with what is required of it.
    Wanted {
        ty: Type,
        context: Vec<Pred>,
    },
    /// The closure's outcome is a failure. If it is unsatisfiable and mentions a rigid variable, the
    /// code is `missing-constraint`, and `signature` is where the constraint belongs.
    Unsolved {
        closure: ClosureId,
        signature: Option<Site>,
    },
    /// The inferred type of the binder at the site keeps `pred`, which fits no instance.
    NoInstanceYet {
        pred: Pred,
        raised_at: Option<Site>,
    },
    /// The inferred type of the binder at the site has variables in its constraints only.
    Unresolved {
        scheme: Scheme,
    },
    /// The binder at the site is ambiguous when it is used at the type `at`.
    AmbiguousAtSomeTypes {
        at: Type,
    },
    /// The signature at the site declares its `index`th constraint, and the binding never needs it.
    RedundantConstraint {
        index: usize,
        pred: Pred,
    },
    Problem(Box<Problem>),
}

/// Why a type was expected.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Expectation {
    /// Nothing more to say than the place.
    Context,
    /// By position from 0.
    Argument {
        function: Site,
        index: usize,
    },
    Signature(Site),
    /// The class's signature for this method.
    Method,
    /// An `if` or a guard.
    Condition,
    /// An earlier branch or equation.
    Branch(Site),
    /// An earlier element of the list.
    Element(Site),
    /// A pattern must fit the value that it matches.
    Pattern,
    Statement,
    Generator,
    Field,
}

impl BodyTypes {
    pub(crate) fn new(binding: Binding, body: &ambit_hir::Body) -> BodyTypes {
        BodyTypes {
            binding,
            names: Vec::new(),
            first_member: 0,
            exprs: ArenaMap::with_capacity(body.exprs.len()),
            pats: ArenaMap::with_capacity(body.pats.len()),
            locals: ArenaMap::with_capacity(body.locals.len()),
            uses: FxHashMap::default(),
            abstractions: FxHashMap::default(),
        }
    }
}
