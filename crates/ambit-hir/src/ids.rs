//! The identities of files and declarations.
//!
//! Each is a salsa input that keeps its identity while its text is edited or moved, so a query that
//! is keyed by one survives every edit to the others.

use ambit_solver::Name;

#[salsa::input(debug)]
pub struct File {
    pub path: std::path::PathBuf,
}

/// One unit of inference: the equations of a top-level function, a top-level pattern binding, a
/// method of a class or instance, or one `overload` definition.
#[salsa::input(debug)]
pub struct Binding {
    #[returns(copy)]
    pub file: File,
    #[returns(copy)]
    pub kind: BindingKind,
    /// The variables that it defines, each with its signature. Only a pattern binding has several,
    /// or none.
    #[returns(deref)]
    pub names: Vec<(Name, Option<Signature>)>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum BindingKind {
    /// `f x = e`, or `x = e`.
    Function,
    /// `(a, b) = e`.
    Pattern,
    /// A signature with no equations, in the library's module of primitives.
    Primitive,
    DefaultMethod(TypeDecl),
    InstanceMethod(InstanceDecl),
    Overload,
}

/// A type signature at the top level, in an instance, in an `overload` block or after `assume`.
#[salsa::input(debug)]
pub struct Signature {
    #[returns(copy)]
    pub file: File,
}

/// A `data`, `newtype`, `type` or `class` declaration.
#[salsa::input(debug)]
pub struct TypeDecl {
    #[returns(copy)]
    pub file: File,
    #[returns(copy)]
    pub name: Name,
}

#[salsa::input(debug)]
pub struct InstanceDecl {
    #[returns(copy)]
    pub file: File,
}

/// A default clause, or Haskell's list of numeric defaults.
#[salsa::input(debug)]
pub struct DefaultDecl {
    #[returns(copy)]
    pub file: File,
}

/// A name that a module overloads or assumes.
#[salsa::input(debug)]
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
