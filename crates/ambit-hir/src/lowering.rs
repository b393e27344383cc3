//! From the syntax of one declaration to its definition, with names resolved.
//!
//! The same code runs twice. For the checker it only counts marks, so its result holds no offsets.
//! For a source map it records where each mark is and what each name stands for.

mod decls;
mod minimal;
mod type_decls;
mod types;

use ambit_syntax::ast::Ident;
use text_size::TextRange;

pub use self::decls::{default_def, instance_def, signature};
pub use self::type_decls::type_def;
use self::types::Variables;
use crate::places::Marker;
use crate::{
    Code, Db, Entity, Lookup, Mark, Namespace, Node, Owner, Path, Problem, Role, Scope, Site,
    Subject, Target, TypeDecl, Value, module_name, scope,
};

pub(crate) struct Lowering<'db> {
    pub(crate) db: &'db dyn Db,
    pub(crate) owner: Owner,
    pub(crate) scope: &'db Scope,
    pub(crate) problems: Vec<Problem>,
    /// The names that were found thanks to a written import.
    pub(crate) imported: Vec<(Namespace, Path)>,
    marker: Marker,
    variables: Variables,
}

pub(crate) enum Resolved<T> {
    Found(T),
    /// Not yet reported.
    Unknown(Path),
    /// Ambiguous, or lost to another fault. Nothing more needs to be said.
    Excused,
}

/// What lowering a declaration finds besides its definition.
#[derive(Debug, Default, PartialEq, Eq)]
pub(crate) struct Notes {
    pub(crate) problems: Vec<Problem>,
    pub(crate) imported: Vec<(Namespace, Path)>,
}

/// The notes of anything but a binding or the module.
pub(crate) fn notes(db: &dyn Db, owner: Owner) -> Option<&Notes> {
    Some(match owner {
        Owner::Signature(signature) => &decls::lowered_signature(db, signature).1,
        Owner::Type(decl) => &type_decls::lowered_type(db, decl).1,
        Owner::Instance(instance) => &decls::lowered_instance(db, instance).1,
        Owner::Default(default) => &decls::lowered_default(db, default).1,
        Owner::Binding(_) | Owner::Module(_) => return None,
    })
}

/// Lowers a declaration again, for the sake of its source map.
pub(crate) fn record(db: &dyn Db, owner: Owner) -> Marker {
    let mut cx = Lowering { marker: Marker::recording(), ..Lowering::new(db, owner) };
    match owner {
        Owner::Binding(binding) => _ = crate::body::lower(&mut cx, binding),
        Owner::Signature(signature) => _ = cx.signature(signature),
        Owner::Type(decl) => _ = cx.type_decl(decl),
        Owner::Instance(instance) => _ = cx.instance(instance),
        Owner::Default(default) => _ = cx.default(default),
        Owner::Module(_) => {}
    }
    cx.marker
}

impl<'db> Lowering<'db> {
    pub(crate) fn new(db: &'db dyn Db, owner: Owner) -> Lowering<'db> {
        let (problems, imported, variables) = Default::default();
        let (scope, marker) = (scope(db, owner.file(db)), Marker::counting());
        Lowering { db, owner, scope, problems, imported, marker, variables }
    }

    /// A declaration with a syntax error has no other problems.
    fn finish<T>(mut self, definition: T) -> (T, Notes) {
        if !self.problems.is_empty() && self.owner.is_broken(self.db) {
            self.problems.clear();
        }
        (definition, Notes { problems: self.problems, imported: self.imported })
    }

    pub(crate) fn is_recording(&self) -> bool {
        self.marker.is_recording()
    }

    pub(crate) fn mark(&mut self, range: TextRange) -> Mark {
        self.marker.mark(range)
    }

    pub(crate) fn place(&mut self, node: Node, range: TextRange) {
        self.marker.place(node, range);
    }

    pub(crate) fn occurrence(&mut self, range: TextRange, target: Target, role: Role) {
        self.marker.occurrence(range, target, role);
    }

    pub(crate) fn site(&self, node: Node) -> Site {
        Site::new(self.owner, node)
    }

    pub(crate) fn site_at(&mut self, range: TextRange) -> Site {
        let mark = self.mark(range);
        self.site(Node::Mark(mark))
    }

    pub(crate) fn report(&mut self, problem: Problem) {
        self.problems.push(problem);
    }

    pub(crate) fn report_unknown(&mut self, namespace: Namespace, path: Path, range: TextRange) {
        let problem = unknown_name(namespace, path, self.site_at(range));
        self.report(problem);
    }

    pub(crate) fn value(&mut self, name: &impl Ident) -> Resolved<Value> {
        self.value_at(Path::of(name), name.name_range())
    }

    pub(crate) fn value_at(&mut self, path: Path, name_range: TextRange) -> Resolved<Value> {
        match self.resolve(Namespace::Value, path, name_range) {
            Resolved::Found(Entity::Value(value)) => Resolved::Found(value),
            Resolved::Unknown(path) => Resolved::Unknown(path),
            _ => Resolved::Excused,
        }
    }

    /// A type or class, with any fault reported.
    fn type_name(&mut self, name: &impl Ident) -> Option<TypeDecl> {
        match self.resolve(Namespace::Type, Path::of(name), name.name_range()) {
            Resolved::Found(entity) => return entity.as_type(),
            Resolved::Unknown(path) => {
                self.report_unknown(Namespace::Type, path, name.syntax().text_range());
            }
            Resolved::Excused => {}
        }
        None
    }

    fn resolve(&mut self, namespace: Namespace, path: Path, range: TextRange) -> Resolved<Entity> {
        let lookup = self.scope.lookup(namespace, path);
        if self.scope.needs_import(namespace, path, lookup.candidates()) {
            self.imported.push((namespace, path));
        }
        match lookup {
            Lookup::Found(entity) => {
                self.occurrence(range, entity.into(), Role::Use);
                Resolved::Found(entity)
            }
            Lookup::Ambiguous(entities) => {
                let site = self.site_at(range);
                self.problems.extend(ambiguous_name(self.db, self.scope, path, &entities, site));
                Resolved::Excused
            }
            Lookup::Unknown => Resolved::Unknown(path),
            Lookup::Excused => Resolved::Excused,
        }
    }
}

pub(crate) fn unknown_name(namespace: Namespace, path: Path, site: Site) -> Problem {
    let message = match namespace {
        Namespace::Type => format!("no type or class `{path}` is in scope"),
        _ => format!("`{path}` is not in scope"),
    };
    Problem::new(Code::UnknownName, site, message).about(Subject::Unknown(namespace, path))
}

/// None if one of the meanings is a definition that is still being typed.
pub(crate) fn ambiguous_name(
    db: &dyn Db,
    scope: &Scope,
    path: Path,
    entities: &[Entity],
    site: Site,
) -> Option<Problem> {
    let mut meanings = Vec::new();
    let mut spellings = Vec::new();
    let mut related = Vec::new();
    for &entity in entities {
        let import = scope.offers(entity.namespace(), path).find(|&(_, offer)| offer == entity);
        meanings.push(match import {
            Some((position, _)) => format!("the one from `{}`", scope.imports()[position].module),
            None => "this module's own".to_owned(),
        });
        spellings.extend(scope.spell(db, entity).map(|path| format!("`{path}`")));
        // The site of a pattern's variable needs its body, which may be the one being lowered.
        let declaration = match entity {
            Entity::Value(Value::Variable(binding, _)) => Owner::Binding(binding),
            Entity::Value(value) => {
                value.parent().map_or(Owner::Module(value.file(db)?), Owner::Type)
            }
            Entity::Type(decl) => Owner::Type(decl),
        };
        if import.is_none() && declaration.is_broken(db) {
            return None;
        }
        let home = module_name(db, declaration.file(db));
        related.push((Site::head(declaration), format!("declared here, in `{home}`")));
    }
    let message = format!("`{path}` is ambiguous: it could be {}", meanings.join(" or "));
    let help = match &spellings[..] {
        [] => "hide all but one in the imports".to_owned(),
        _ => format!("write {}, or hide one in the imports", spellings.join(" or ")),
    };
    Some(Problem { related, ..Problem::new(Code::AmbiguousName, site, message) }.help(help))
}
