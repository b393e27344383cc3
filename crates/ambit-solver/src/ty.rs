//! Types, as immutable trees that share their subtrees.

use std::sync::Arc;

use smallvec::SmallVec;

use crate::{Name, Symbol};

/// A variable that unification may bind. It has a meaning only in the table that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Var(pub u32);

/// A signature's variable, inside the binding that it describes: a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Rigid {
    pub name: Name,
    pub id: u32,
}

/// A variable that the monomorphism restriction leaves for the whole module to decide.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct SharedVar {
    pub owner: u32,
    pub index: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Con {
    Named(Symbol),
    List,
    /// The unit type is the tuple of no components.
    Tuple(u32),
    Arrow,
}

/// Synonyms are expanded before a type is built.
#[derive(Clone, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Type {
    Var(Var),
    Rigid(Rigid),
    /// A variable of the enclosing scheme, class or instance, by position.
    Bound(u32),
    Shared(SharedVar),
    Con(Con),
    App(Arc<App>),
    /// The type of something faulty. It unifies with all, and absorbs the constraints it touches.
    Error,
}

#[derive(Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct App {
    pub function: Type,
    pub argument: Type,
    size: u32,
    leaves: Leaves,
}

/// Which kinds of leaf a type has, so that a traversal can skip a subtree with none of interest.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub struct Leaves(u8);

impl Leaves {
    pub const VAR: Leaves = Leaves(1);
    pub const RIGID: Leaves = Leaves(2);
    pub const BOUND: Leaves = Leaves(4);
    pub const SHARED: Leaves = Leaves(8);
    pub const CON: Leaves = Leaves(16);
    pub const ERROR: Leaves = Leaves(32);

    pub const fn or(self, other: Leaves) -> Leaves {
        Leaves(self.0 | other.0)
    }
}

impl Type {
    pub fn named(symbol: Symbol) -> Type {
        Type::Con(Con::Named(symbol))
    }

    pub fn app(function: Type, argument: Type) -> Type {
        let size = function.size().saturating_add(argument.size());
        let leaves = function.leaves().or(argument.leaves());
        Type::App(Arc::new(App { function, argument, size, leaves }))
    }

    pub fn apply(self, arguments: impl IntoIterator<Item = Type>) -> Type {
        arguments.into_iter().fold(self, Type::app)
    }

    pub fn function(parameter: Type, result: Type) -> Type {
        Type::app(Type::app(Type::Con(Con::Arrow), parameter), result)
    }

    pub fn functions(parameters: impl DoubleEndedIterator<Item = Type>, result: Type) -> Type {
        parameters.rfold(result, |result, parameter| Type::function(parameter, result))
    }

    pub fn list(element: Type) -> Type {
        Type::app(Type::Con(Con::List), element)
    }

    pub fn tuple(components: Vec<Type>) -> Type {
        Type::Con(Con::Tuple(components.len() as u32)).apply(components)
    }

    /// The number of variables and constructors: ν in the 2016 paper.
    pub fn size(&self) -> u32 {
        match self {
            Type::App(app) => app.size,
            _ => 1,
        }
    }

    fn leaves(&self) -> Leaves {
        match self {
            Type::Var(_) => Leaves::VAR,
            Type::Rigid(_) => Leaves::RIGID,
            Type::Bound(_) => Leaves::BOUND,
            Type::Shared(_) => Leaves::SHARED,
            Type::Con(_) => Leaves::CON,
            Type::App(app) => app.leaves,
            Type::Error => Leaves::ERROR,
        }
    }

    pub fn has(&self, leaves: Leaves) -> bool {
        self.leaves().0 & leaves.0 != 0
    }

    /// Splits `T a b` into `T` and `[a, b]`.
    pub fn spine(&self) -> (&Type, SmallVec<[&Type; 4]>) {
        let (mut head, mut arguments) = (self, SmallVec::<[_; 4]>::new());
        while let Type::App(app) = head {
            arguments.push(&app.argument);
            head = &app.function;
        }
        arguments.reverse();
        (head, arguments)
    }

    pub fn as_function(&self) -> Option<(&Type, &Type)> {
        let Type::App(outer) = self else { return None };
        let Type::App(inner) = &outer.function else { return None };
        matches!(inner.function, Type::Con(Con::Arrow))
            .then_some((&inner.argument, &outer.argument))
    }

    /// What is left after every arrow.
    pub fn final_result(&self) -> &Type {
        let mut result = self;
        while let Some((_, next)) = result.as_function() {
            result = next;
        }
        result
    }

    /// Calls `visit` on each leaf of the given kinds, from left to right.
    pub fn visit(&self, kinds: Leaves, visit: &mut impl FnMut(&Type)) {
        match self {
            _ if !self.has(kinds) => {}
            Type::App(app) => {
                app.function.visit(kinds, visit);
                app.argument.visit(kinds, visit);
            }
            leaf => visit(leaf),
        }
    }

    pub fn visit_vars(&self, visit: &mut impl FnMut(Var)) {
        self.visit(Leaves::VAR, &mut |leaf| {
            if let Type::Var(var) = leaf {
                visit(*var);
            }
        });
    }

    /// Replaces each leaf of the given kinds, and shares the rest.
    pub fn replace(&self, kinds: Leaves, replace: &mut impl FnMut(&Type) -> Type) -> Type {
        match self {
            _ if !self.has(kinds) => self.clone(),
            Type::App(app) => Type::app(
                app.function.replace(kinds, replace),
                app.argument.replace(kinds, replace),
            ),
            leaf => replace(leaf),
        }
    }

    /// Puts `arguments[i]` for each `Bound(i)`.
    pub fn substitute(&self, arguments: &[Type]) -> Type {
        self.replace(Leaves::BOUND, &mut |leaf| match leaf {
            Type::Bound(index) => arguments.get(*index as usize).cloned().unwrap_or(Type::Error),
            other => other.clone(),
        })
    }
}
