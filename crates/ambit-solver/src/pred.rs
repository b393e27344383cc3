//! Constraints, and the constrained types that carry them.

use smallvec::SmallVec;

use crate::{Leaves, Name, Symbol, Type, Var};

/// What a constraint is about. The solver treats all three alike, apart from *when* it searches.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Relation {
    Class(Symbol),
    /// A name declared with `assume`: importers may add definitions.
    Open(Symbol),
    /// A name with `overload` definitions only: all of them are known.
    Closed(Symbol),
}

impl Relation {
    pub fn symbol(self) -> Symbol {
        let (Relation::Class(symbol) | Relation::Open(symbol) | Relation::Closed(symbol)) = self;
        symbol
    }

    pub fn is_closed(self) -> bool {
        matches!(self, Relation::Closed(_))
    }
}

/// A constraint: `Mult a b c`, or `(g :: a -> b)`, whose one argument is the name's type.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Pred {
    pub relation: Relation,
    pub args: SmallVec<[Type; 1]>,
}

impl Pred {
    pub fn new(relation: Relation, args: impl IntoIterator<Item = Type>) -> Pred {
        Pred { relation, args: args.into_iter().collect() }
    }

    pub fn map(&self, mut change: impl FnMut(&Type) -> Type) -> Pred {
        match &self.args[..] {
            [only] => Pred { relation: self.relation, args: SmallVec::from_buf([change(only)]) },
            args => Pred::new(self.relation, args.iter().map(change)),
        }
    }

    pub fn substitute(&self, arguments: &[Type]) -> Pred {
        self.map(|arg| arg.substitute(arguments))
    }

    pub fn has(&self, leaves: Leaves) -> bool {
        self.args.iter().any(|arg| arg.has(leaves))
    }

    pub fn size(&self) -> u32 {
        self.args.iter().fold(0, |size, arg| size.saturating_add(arg.size()))
    }

    /// Each occurrence of a variable, from left to right.
    pub fn vars(&self) -> SmallVec<[Var; 4]> {
        let mut vars = SmallVec::new();
        self.args.iter().for_each(|arg| arg.visit_vars(&mut |var| vars.push(var)));
        vars
    }
}

/// `forall vars. context => ty`, where `Type::Bound(i)` stands for `vars[i]`.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Scheme {
    pub vars: Vec<Name>,
    pub context: Vec<Pred>,
    pub ty: Type,
}

impl Scheme {
    pub const ERROR: Scheme = Scheme::mono(Type::Error);

    pub const fn mono(ty: Type) -> Scheme {
        Scheme { vars: Vec::new(), context: Vec::new(), ty }
    }

    pub fn map(&self, mut change: impl FnMut(&Type) -> Type) -> Scheme {
        let context = self.context.iter().map(|pred| pred.map(&mut change)).collect();
        Scheme { vars: self.vars.clone(), context, ty: change(&self.ty) }
    }

    pub fn has(&self, leaves: Leaves) -> bool {
        self.ty.has(leaves) || self.context.iter().any(|pred| pred.has(leaves))
    }
}
