//! The core language: an untyped lazy lambda calculus with constructors and dictionaries.
//!
//! Within one definition, no two binders bind the same [`Var`].
//!
//! An `IO` action is a function of one dummy argument that performs its effects and returns its
//! result inside [`Con::DONE`]. Only a `case` ever runs one, and no pass drops, shares or reorders
//! a `case` on `DONE`.

mod prim;
pub(crate) mod print;
mod traverse;

use std::rc::Rc;

use dashu_int::IBig;
pub(crate) use prim::{Catches, Comparison, Demand, DoubleOp, IntegerOp, Overflow, Prim};
pub(crate) use traverse::{Place, bind_group};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, Debug)]
pub(crate) struct Var(pub(crate) u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct GlobalId(pub(crate) u32);

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct InstanceId(pub(crate) u32);

/// A place in the user's source, by its number in the translation's table.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub(crate) struct Site(pub(crate) u32);

impl Site {
    /// Somewhere in the library. A failure there is reported at the user's nearest call.
    pub(crate) const UNKNOWN: Site = Site(0);

    pub(crate) fn or(self, other: Site) -> Site {
        if self == Site::UNKNOWN { other } else { self }
    }
}

/// A data constructor. A `newtype`'s constructor leaves no trace in the core language.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) struct Con {
    pub(crate) name: &'static str,
    pub(crate) tag: u32,
    /// How many constructors its type has.
    pub(crate) family: u32,
    /// A bit for each of the first 32 fields, set if the field is always evaluated.
    pub(crate) strict_fields: u32,
}

impl Con {
    pub(crate) const FALSE: Con = Con::new("False", 0, 2);
    pub(crate) const TRUE: Con = Con::new("True", 1, 2);
    pub(crate) const NIL: Con = Con::new("[]", 0, 2);
    pub(crate) const CONS: Con = Con::new(":", 1, 2);
    /// A tuple of any size, `()` included.
    pub(crate) const TUPLE: Con = Con::new("(,)", 0, 1);
    /// The superclasses' dictionaries, then the methods.
    pub(crate) const DICTIONARY: Con = Con::new("Dictionary", 0, 1);
    /// The result of an action.
    pub(crate) const DONE: Con = Con::new("IO.Done", 0, 1);
    /// What [`Prim::Try`] gives in place of `DONE`, around what it caught.
    pub(crate) const THROWN: Con = Con::new("IO.Thrown", 1, 2);

    pub(crate) const fn new(name: &'static str, tag: u32, family: u32) -> Con {
        Con { name, tag, family, strict_fields: 0 }
    }

    /// Those of `fields` that are always evaluated.
    pub(crate) fn evaluated(self, fields: &[Var]) -> impl Iterator<Item = Var> {
        let numbered = (0..u32::BITS).zip(fields);
        numbered.filter(move |(bit, _)| self.strict_fields >> bit & 1 == 1).map(|(_, &var)| var)
    }
}

#[derive(Clone, PartialEq, Debug)]
pub(crate) enum Literal {
    /// An `Int`, or an `Integer` that fits 64 bits.
    Int(i64),
    Big(Rc<IBig>),
    Double(f64),
    /// At run time, the `Int` that is its code point.
    Char(u32),
    String(Rc<[u32]>),
}

impl Literal {
    pub(crate) fn integer(number: IBig) -> Literal {
        i64::try_from(&number).map_or_else(|_| Literal::Big(Rc::new(number)), Literal::Int)
    }

    pub(crate) fn as_int(&self) -> Option<i64> {
        match *self {
            Literal::Int(number) => Some(number),
            Literal::Char(code) => Some(code.into()),
            _ => None,
        }
    }
}

#[derive(Clone, Debug)]
pub(crate) enum Expr {
    Var(Var),
    Global(GlobalId),
    Lit(Literal),
    App(Box<Expr>, Vec<Expr>, Site),
    Lam(Vec<Var>, Box<Expr>),
    Let(Var, Box<Expr>, Box<Expr>),
    LetRec(Vec<(Var, Expr)>, Box<Expr>),
    /// A constructor with all its fields.
    Con(Con, Vec<Expr>),
    /// A primitive with all its arguments.
    Prim(Prim, Vec<Expr>, Site),
    /// Evaluates the expression, names its value, and takes the first branch that fits.
    Case(Box<Expr>, Var, Vec<Alt>),
    /// A label with its parameters and code, then the expression whose tail positions may `Jump`
    /// to it. It lets branches share code without allocating a function.
    Join(Var, Vec<Var>, Box<Expr>, Box<Expr>),
    Jump(Var, Vec<Expr>),

    // Overloading. Specialisation removes these four.
    /// A function of dictionaries.
    Given(Vec<Var>, Box<Expr>),
    /// An application to dictionaries.
    Supply(Box<Expr>, Vec<Dict>),
    Method(Dict, Slot),
    Dict(Dict),
}

#[derive(Clone, Debug)]
pub(crate) struct Alt {
    pub(crate) pattern: Pattern,
    pub(crate) body: Expr,
}

#[derive(Clone, Debug)]
pub(crate) enum Pattern {
    Con(Con, Vec<Var>),
    /// An `Int` or a `Char` literal.
    Lit(Literal),
    Any,
}

impl Pattern {
    pub(crate) fn fields(&self) -> &[Var] {
        match self {
            Pattern::Con(_, fields) => fields,
            Pattern::Lit(_) | Pattern::Any => &[],
        }
    }
}

/// The proof of a constraint.
#[derive(Clone, Debug)]
pub(crate) enum Dict {
    Var(Var),
    Instance(InstanceId, Rc<[Dict]>),
    Superclass(Rc<Dict>, Slot),
    /// A dictionary that is part of itself, under this name.
    Recursive(Var, Rc<Dict>),
    /// A constraint that inference dropped because nothing could observe the choice.
    Dropped(Site),
}

/// A position in a dictionary.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Slot {
    pub(crate) name: &'static str,
    pub(crate) index: u32,
    /// How many slots the dictionary has.
    pub(crate) count: u32,
}

/// An instance of a class, or an `overload` definition, which is a dictionary of one method.
pub(crate) struct Instance {
    /// The dictionaries of its context.
    pub(crate) parameters: Vec<Var>,
    pub(crate) superclasses: Vec<Dict>,
    /// Each takes the dictionaries of the context first.
    pub(crate) methods: Vec<GlobalId>,
}

pub(crate) struct Definition {
    pub(crate) body: Expr,
    pub(crate) site: Site,
}

/// Where the definitions of a program come from. Only those that it can reach are asked for.
pub(crate) trait Source {
    fn definition(&mut self, global: GlobalId) -> Rc<Definition>;
    fn instance(&mut self, instance: InstanceId) -> Rc<Instance>;
}

impl Instance {
    /// The function that builds its dictionary.
    pub(crate) fn dictionary(&self) -> Expr {
        let context: Vec<Dict> = self.parameters.iter().copied().map(Dict::Var).collect();
        let superclasses = self.superclasses.iter().cloned().map(Expr::Dict);
        let methods =
            self.methods.iter().map(|&method| Expr::Global(method).supply(context.clone()));
        let record = Expr::Con(Con::DICTIONARY, superclasses.chain(methods).collect());
        Expr::given(self.parameters.clone(), record)
    }
}

impl Alt {
    pub(crate) fn con(con: Con, fields: Vec<Var>, body: Expr) -> Alt {
        Alt { pattern: Pattern::Con(con, fields), body }
    }

    pub(crate) fn any(body: Expr) -> Alt {
        Alt { pattern: Pattern::Any, body }
    }
}

impl Expr {
    pub(crate) const UNIT: Expr = Expr::Con(Con::TUPLE, Vec::new());

    pub(crate) fn int(number: i64) -> Expr {
        Expr::Lit(Literal::Int(number))
    }

    pub(crate) fn bool(truth: bool) -> Expr {
        Expr::Con(if truth { Con::TRUE } else { Con::FALSE }, Vec::new())
    }

    pub(crate) fn string(text: &str) -> Expr {
        Expr::Lit(Literal::String(text.chars().map(u32::from).collect()))
    }

    pub(crate) fn list(items: impl DoubleEndedIterator<Item = Expr>) -> Expr {
        items.rfold(Expr::Con(Con::NIL, Vec::new()), |rest, item| {
            Expr::Con(Con::CONS, vec![item, rest])
        })
    }

    pub(crate) fn fail(message: &str, site: Site) -> Expr {
        Expr::Prim(Prim::Fail, vec![Expr::string(message)], site)
    }

    pub(crate) fn vars(vars: &[Var]) -> Vec<Expr> {
        vars.iter().copied().map(Expr::Var).collect()
    }

    pub(crate) fn lambda(mut parameters: Vec<Var>, body: Expr) -> Expr {
        match body {
            _ if parameters.is_empty() => body,
            Expr::Lam(more, body) => {
                parameters.extend(more);
                Expr::Lam(parameters, body)
            }
            _ => Expr::Lam(parameters, Box::new(body)),
        }
    }

    pub(crate) fn given(dictionaries: Vec<Var>, body: Expr) -> Expr {
        if dictionaries.is_empty() { body } else { Expr::Given(dictionaries, Box::new(body)) }
    }

    pub(crate) fn supply(self, dictionaries: Vec<Dict>) -> Expr {
        if dictionaries.is_empty() { self } else { Expr::Supply(Box::new(self), dictionaries) }
    }

    pub(crate) fn apply(self, arguments: Vec<Expr>) -> Expr {
        self.apply_at(arguments, Site::UNKNOWN)
    }

    pub(crate) fn apply_at(self, arguments: Vec<Expr>, site: Site) -> Expr {
        match self {
            _ if arguments.is_empty() => self,
            Expr::App(function, mut earlier, inner) => {
                earlier.extend(arguments);
                Expr::App(function, earlier, inner.or(site))
            }
            _ => Expr::App(Box::new(self), arguments, site),
        }
    }

    pub(crate) fn let_in(var: Var, value: Expr, body: Expr) -> Expr {
        Expr::Let(var, Box::new(value), Box::new(body))
    }

    pub(crate) fn case(self, binder: Var, alts: Vec<Alt>) -> Expr {
        Expr::Case(Box::new(self), binder, alts)
    }

    /// Evaluates this as `binder`, then goes on with `body`.
    pub(crate) fn force(self, binder: Var, body: Expr) -> Expr {
        self.case(binder, vec![Alt::any(body)])
    }

    pub(crate) fn take(&mut self) -> Expr {
        std::mem::replace(self, Expr::UNIT)
    }

    /// Whether copying this copies no work and no allocation.
    pub(crate) fn is_atom(&self) -> bool {
        match self {
            Expr::Var(_) | Expr::Global(_) | Expr::Lit(_) => true,
            Expr::Con(_, fields) => fields.is_empty(),
            _ => false,
        }
    }

    /// Whether this only allocates, so that a thunk for it would save nothing.
    pub(crate) fn is_value(&self) -> bool {
        let mut inner = self;
        while let Expr::Let(_, _, body) | Expr::LetRec(_, body) = inner {
            inner = body;
        }
        inner.is_atom() || matches!(inner, Expr::Lam(..) | Expr::Con(..))
    }

    pub(crate) fn is_failure(&self) -> bool {
        matches!(self, Expr::Prim(Prim::Fail, ..))
    }

    pub(crate) fn arity(&self) -> usize {
        if let Expr::Lam(parameters, _) = self { parameters.len() } else { 0 }
    }

    /// The record and the position, if this only takes a field of a one-constructor type.
    pub(crate) fn as_selection(&self) -> Option<(Var, usize)> {
        let Expr::Case(record, _, alts) = self else { return None };
        match (&**record, alts.as_slice()) {
            (
                &Expr::Var(record),
                [Alt { pattern: Pattern::Con(con, fields), body: Expr::Var(field) }],
            ) if con.family == 1 => {
                Some((record, fields.iter().position(|candidate| candidate == field)?))
            }
            _ => None,
        }
    }
}
