//! What a global name stands for, and where that is declared.

use ambit_solver::Name;

use crate::files::library_module;
use crate::modules::declared_names;
use crate::{
    Binding, BindingKind, Constructor, Db, Decl, File, Mark, Names, Namespace, Node, Owner, Site,
    TypeDecl, TypeDefKind, Value, body, definitions_in, type_def,
};

/// Whatever a module can export.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Entity {
    Value(Value),
    /// A data type, synonym or class.
    Type(TypeDecl),
}

impl Entity {
    pub fn namespace(self) -> Namespace {
        match self {
            Entity::Value(_) => Namespace::Value,
            Entity::Type(_) => Namespace::Type,
        }
    }

    pub fn as_value(self) -> Option<Value> {
        match self {
            Entity::Value(value) => Some(value),
            Entity::Type(_) => None,
        }
    }

    pub fn as_type(self) -> Option<TypeDecl> {
        match self {
            Entity::Value(_) => None,
            Entity::Type(decl) => Some(decl),
        }
    }

    pub fn name(self, db: &dyn Db) -> Name {
        match self {
            Entity::Value(value) => value.name(db),
            Entity::Type(decl) => decl.name(db),
        }
    }

    pub fn file(self, db: &dyn Db) -> Option<File> {
        match self {
            Entity::Value(value) => value.file(db),
            Entity::Type(decl) => Some(decl.file(db)),
        }
    }

    /// Its name in its declaration.
    pub fn site(self, db: &dyn Db) -> Option<Site> {
        match self {
            Entity::Value(value) => value.site(db),
            Entity::Type(decl) => Some(Site::head(Owner::Type(decl))),
        }
    }
}

impl Value {
    pub fn name(self, db: &dyn Db) -> Name {
        match self {
            Value::Variable(_, name) | Value::Field(_, name) | Value::Method(_, name) => name,
            Value::Overloaded(overloaded) => overloaded.name(db),
            Value::Constructor(Constructor::Declared(data, index)) => {
                let declared = data.shape(db).constructors.get(index as usize);
                declared.copied().unwrap_or_else(|| data.name(db))
            }
            Value::Constructor(Constructor::Nil) => Name::new("[]"),
            Value::Constructor(Constructor::Cons) => Name::new(":"),
            Value::Constructor(Constructor::Tuple(size)) => Name::of_tuple(size),
        }
    }

    /// The type of a constructor or field, or the class of a method.
    pub fn parent(self) -> Option<TypeDecl> {
        match self {
            Value::Constructor(Constructor::Declared(parent, _))
            | Value::Field(parent, _)
            | Value::Method(parent, _) => Some(parent),
            _ => None,
        }
    }

    /// None for the constructors of lists and tuples.
    pub fn file(self, db: &dyn Db) -> Option<File> {
        match self {
            Value::Variable(binding, _) => Some(binding.file(db)),
            Value::Overloaded(overloaded) => Some(overloaded.file(db)),
            _ => Some(self.parent()?.file(db)),
        }
    }

    /// Its name in its declaration: for an overloaded name, in its `assume` or first definition.
    pub fn site(self, db: &dyn Db) -> Option<Site> {
        match self {
            Value::Variable(binding, name) => Some(binder_site(db, binding, name)),
            Value::Overloaded(overloaded) => match overloaded.assumed(db) {
                Some(assumed) => Some(assumed.name_site(db, overloaded.name(db))),
                None => {
                    let first = definitions_in(db, overloaded.file(db), overloaded).first()?;
                    Some(Site::head(Owner::Binding(*first)))
                }
            },
            _ => Some(Site::new(Owner::Type(self.parent()?), Node::Mark(self.member_mark(db)?))),
        }
    }

    fn member_mark(self, db: &dyn Db) -> Option<Mark> {
        let declared = match (self, &type_def(db, self.parent()?).kind) {
            (Value::Constructor(Constructor::Declared(_, index)), TypeDefKind::Data(data)) => {
                data.constructors.get(index as usize)?.name
            }
            (Value::Field(_, name), TypeDefKind::Data(data)) => {
                let fields = data.constructors.iter().flat_map(|constructor| &constructor.fields);
                fields.filter_map(|field| field.label).find(|label| label.name == name)?
            }
            (Value::Method(_, name), TypeDefKind::Class(class)) => {
                class.methods.iter().find(|method| method.name.name == name)?.name
            }
            _ => return None,
        };
        Some(declared.mark)
    }
}

fn binder_site(db: &dyn Db, binding: Binding, name: Name) -> Site {
    let local = || {
        let body = body(db, binding);
        let Decl::Pattern { .. } = body.root else { return None };
        // The pattern is lowered first, so its variable is the first local of that name.
        body.locals.iter().find(|(_, local)| local.name == name).map(|(id, _)| Node::Local(id))
    };
    let node = match binding.kind(db) {
        BindingKind::Pattern => local().unwrap_or(Node::Whole),
        BindingKind::Primitive => match binding.names(db) {
            [(_, Some(signature))] => return signature.name_site(db, name),
            _ => Node::Whole,
        },
        _ => Node::Head,
    };
    Site::new(Owner::Binding(binding), node)
}

/// A type or class of the library that the language itself refers to, whatever is in scope.
pub fn known_type(db: &dyn Db, name: &str) -> Option<TypeDecl> {
    home(db, name)?.ty(Name::new(name))
}

/// A value of the library that the language itself refers to, whatever is in scope.
pub fn known_value(db: &dyn Db, name: &str) -> Option<Value> {
    home(db, name)?.value(Name::new(name))
}

fn home<'db>(db: &'db dyn Db, name: &str) -> Option<&'db Names> {
    Some(declared_names(db, library_module(db, ambit_std::home(name)?)))
}
