//! The identities of files and declarations.
//!
//! Each is a salsa input that keeps its identity while its text is edited or moved, so a query that
//! is keyed by one survives every edit to the others. A `place` is a declaration's range within its
//! top-level declaration.

use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use ambit_solver::{InstanceId, Name, Relation, Symbol};
use salsa::plumbing::{AsId, FromId};
use text_size::TextRange;

use crate::files::Origin;
use crate::outline::{Snippet, TypeShape};
use crate::{Db, Encoding, Unreadable};

#[salsa::input]
pub struct File {
    /// Canonical, or relative for a module of the library.
    pub path: PathBuf,
    pub(crate) origin: Origin,
    pub(crate) loaded_text: Arc<str>,
    #[returns(copy)]
    pub encoding: Encoding,
    pub unreadable: Option<Unreadable>,
}

/// One unit of inference: the equations of a top-level function, a top-level pattern binding, a
/// method of a class or instance, or one `overload` definition.
#[salsa::input]
pub struct Binding {
    #[returns(copy)]
    pub file: File,
    #[returns(copy)]
    pub kind: BindingKind,
    /// The variables that it defines, each with its signature. Only a pattern binding has several,
    /// or none.
    #[returns(deref)]
    pub names: Vec<(Name, Option<Signature>)>,
    pub(crate) syntax: Snippet,
    #[returns(copy)]
    pub(crate) place: TextRange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BindingKind {
    /// `f x = e`, or `x = e`.
    Function,
    /// `(a, b) = e`.
    Pattern,
    /// A signature with no equations: in the library's module of primitives, or a `foreign import`.
    Primitive,
    DefaultMethod(TypeDecl),
    InstanceMethod(InstanceDecl),
    Overload,
}

/// A type signature at the top level, in an instance, in an `overload` block or after `assume`.
#[salsa::input]
pub struct Signature {
    #[returns(copy)]
    pub file: File,
    #[returns(copy)]
    pub kind: SignatureKind,
    #[returns(deref)]
    pub names: Vec<Name>,
    pub(crate) syntax: Snippet,
    #[returns(copy)]
    pub(crate) place: TextRange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum SignatureKind {
    Value,
    Assume,
    Overload,
    InstanceMethod(InstanceDecl),
}

/// A `data`, `newtype`, `type` or `class` declaration.
#[salsa::input]
pub struct TypeDecl {
    #[returns(copy)]
    pub file: File,
    #[returns(copy)]
    pub name: Name,
    #[returns(copy)]
    pub sort: TypeSort,
    pub(crate) shape: Arc<TypeShape>,
    pub(crate) syntax: Snippet,
    #[returns(copy)]
    pub(crate) place: TextRange,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum TypeSort {
    /// Also a `newtype`.
    Data,
    Synonym,
    Class,
}

#[salsa::input]
pub struct InstanceDecl {
    #[returns(copy)]
    pub file: File,
    pub(crate) syntax: Snippet,
    #[returns(copy)]
    pub(crate) place: TextRange,
}

/// A default clause, or Haskell's list of numeric defaults.
#[salsa::input]
pub struct DefaultDecl {
    #[returns(copy)]
    pub file: File,
    pub(crate) syntax: Snippet,
    #[returns(copy)]
    pub(crate) place: TextRange,
}

/// A name that a module overloads or assumes.
#[salsa::input]
pub struct Overloaded {
    #[returns(copy)]
    pub file: File,
    #[returns(copy)]
    pub name: Name,
    /// Present in an open world.
    #[returns(copy)]
    pub assumed: Option<Signature>,
}

/// What a name in an expression means, if it is not local.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Value {
    Variable(Binding, Name),
    Constructor(Constructor),
    Field(TypeDecl, Name),
    Method(TypeDecl, Name),
    Overloaded(Overloaded),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Constructor {
    /// By position among its type's constructors.
    Declared(TypeDecl, u32),
    Nil,
    Cons,
    /// `()` is the tuple of no components.
    Tuple(u32),
}

/// Whatever can meet a constraint.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum InstanceSource {
    Declared(InstanceDecl),
    /// By position in the type's `deriving` clause.
    Derived(TypeDecl, u32),
    Definition(Binding),
}

/// The number by which the solver knows an input. Inputs have no generation, so 32 bits hold it.
fn number(input: impl AsId) -> u32 {
    input.as_id().as_bits() as u32
}

fn numbered<T: FromId>(number: u32) -> T {
    T::from_id(salsa::Id::from_bits(number.into()))
}

impl TypeDecl {
    pub fn symbol(self, db: &dyn Db) -> Symbol {
        Symbol { name: self.name(db), id: number(self) }
    }

    pub fn of(symbol: Symbol) -> TypeDecl {
        numbered(symbol.id)
    }

    /// Its constructors and fields, or its methods, in the order in which they are declared.
    pub fn members(self, db: &dyn Db) -> Vec<(Name, Value)> {
        self.shape(db).members(self).collect()
    }
}

impl Overloaded {
    pub fn relation(self, db: &dyn Db) -> Relation {
        let symbol = Symbol { name: self.name(db), id: number(self) };
        if self.assumed(db).is_some() { Relation::Open(symbol) } else { Relation::Closed(symbol) }
    }

    pub fn of(symbol: Symbol) -> Overloaded {
        numbered(symbol.id)
    }
}

impl DefaultDecl {
    pub fn id(self) -> u32 {
        number(self)
    }

    pub fn of(id: u32) -> DefaultDecl {
        numbered(id)
    }
}

impl InstanceSource {
    pub fn id(self) -> InstanceId {
        let (tag, input) = match self {
            InstanceSource::Declared(instance) => (0, number(instance)),
            InstanceSource::Definition(binding) => (1, number(binding)),
            InstanceSource::Derived(data, position) => (2 + u64::from(position), number(data)),
        };
        InstanceId(tag << 32 | u64::from(input))
    }

    pub fn of(id: InstanceId) -> InstanceSource {
        let input = id.0 as u32;
        match (id.0 >> 32) as u32 {
            0 => InstanceSource::Declared(numbered(input)),
            1 => InstanceSource::Definition(numbered(input)),
            tag => InstanceSource::Derived(numbered(input), tag - 2),
        }
    }

    pub fn file(self, db: &dyn Db) -> File {
        match self {
            InstanceSource::Declared(instance) => instance.file(db),
            InstanceSource::Derived(data, _) => data.file(db),
            InstanceSource::Definition(binding) => binding.file(db),
        }
    }
}

/// Salsa's own `Debug` would print whole syntax trees.
macro_rules! debug_by_number {
    ($($input:ident)*) => {$(
        impl fmt::Debug for $input {
            fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                write!(f, "{}({})", stringify!($input), number(*self))
            }
        }
    )*};
}

debug_by_number!(File Binding Signature TypeDecl InstanceDecl DefaultDecl Overloaded);
