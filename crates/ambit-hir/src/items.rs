//! Declarations other than bindings, with their names resolved.

use ambit_solver::Name;
use ambit_syntax::ast;
pub use ambit_syntax::ast::Associativity;

use crate::{Binding, Constraint, Mark, QualifiedType, TypeDecl, TypeExpr};

/// A name where it is declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Declared {
    pub name: Name,
    pub mark: Mark,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fixity {
    pub precedence: u8,
    pub associativity: Associativity,
}

impl Fixity {
    pub(crate) fn of(decl: &ast::FixityDecl) -> Fixity {
        Fixity { precedence: decl.precedence(), associativity: decl.associativity() }
    }
}

impl Default for Fixity {
    fn default() -> Fixity {
        Fixity { precedence: 9, associativity: Associativity::Left }
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TypeDef {
    pub params: Vec<Declared>,
    pub kind: TypeDefKind,
    /// It has a syntax error, so what seems to be missing from it must not be reported.
    pub broken: bool,
}

impl TypeDef {
    pub fn as_data(&self) -> Option<&DataDef> {
        if let TypeDefKind::Data(data) = &self.kind { Some(data) } else { None }
    }

    pub fn as_class(&self) -> Option<&ClassDef> {
        if let TypeDefKind::Class(class) = &self.kind { Some(class) } else { None }
    }

    /// Empty for a synonym or class.
    pub fn constructors(&self) -> &[ConstructorDef] {
        self.as_data().map_or(&[], |data| &data.constructors)
    }
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum TypeDefKind {
    Data(DataDef),
    Synonym(TypeExpr),
    Class(ClassDef),
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DataDef {
    pub is_newtype: bool,
    pub context: Vec<Constraint>,
    pub constructors: Vec<ConstructorDef>,
    /// The classes of the `deriving` clause; none where the name is unknown.
    pub deriving: Vec<(Mark, Option<TypeDecl>)>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ConstructorDef {
    pub name: Declared,
    pub fields: Vec<FieldDef>,
    pub form: ConstructorForm,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ConstructorForm {
    Prefix,
    Infix,
    Record,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FieldDef {
    pub label: Option<Declared>,
    pub strict: bool,
    pub ty: TypeExpr,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ClassDef {
    pub superclasses: Vec<Constraint>,
    pub dependencies: Vec<DependencyDef>,
    pub methods: Vec<MethodDef>,
    /// From a `MINIMAL` pragma: an instance should define all of one of these lists.
    pub minimal: Option<Vec<Vec<Name>>>,
}

/// By position among the class's parameters.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct DependencyDef {
    pub from: Vec<usize>,
    pub to: Vec<usize>,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct MethodDef {
    pub name: Declared,
    pub signature: QualifiedType,
    pub default: Option<Binding>,
}

/// An instance without its methods, so that editing those changes nothing here.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct InstanceDef {
    pub context: Vec<Constraint>,
    pub head: Constraint,
    pub overlap: ambit_solver::Overlap,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum DefaultDef {
    /// `default (Read a) Int`
    Clause { pattern: Constraint, types: Vec<TypeExpr> },
    /// `default (Int, Float)`
    Numeric(Vec<TypeExpr>),
}
