//! The names that a module can use, and what each stands for.

use std::sync::Arc;

use ambit_solver::Name;
use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::language::is_haskell;
use super::{Links, MANY_IMPORTS, declared_names, import_list};
use crate::{
    Constructor, Db, Entity, File, Names, Namespace, Overloaded, Path, ScopeImport, TypeDecl,
    TypeSort, Value, header, is_library, module_name,
};

/// A module that declares this many looks up enough to pay for an index over even a few imports.
const MANY_NAMES: usize = 300;

#[derive(Debug, PartialEq, Eq)]
pub struct Scope {
    pub(super) module: Name,
    pub(super) own: Arc<Names>,
    /// Whether the module's own names hide imported ones, rather than clash with them.
    own_wins: bool,
    has_broken_import: bool,
    imports: Vec<ScopeImport>,
    /// The imports that have each name, if they are too many to try in turn.
    index: Option<FxHashMap<Name, SmallVec<[u32; 2]>>>,
    cons: Name,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Lookup<T> {
    Found(T),
    Ambiguous(Vec<T>),
    Unknown,
    /// Unknown, but a fault that has been reported may be the reason, such as a missing module.
    Excused,
}

impl<T> Lookup<T> {
    pub fn found(self) -> Option<T> {
        if let Lookup::Found(found) = self { Some(found) } else { None }
    }

    pub fn candidates(&self) -> &[T] {
        match self {
            Lookup::Found(found) => std::slice::from_ref(found),
            Lookup::Ambiguous(candidates) => candidates,
            Lookup::Unknown | Lookup::Excused => &[],
        }
    }

    fn select<U>(self, select: impl Fn(T) -> Option<U>) -> Lookup<U> {
        match self {
            Lookup::Found(found) => select(found).map_or(Lookup::Unknown, Lookup::Found),
            Lookup::Ambiguous(all) => {
                Lookup::Ambiguous(all.into_iter().filter_map(select).collect())
            }
            Lookup::Unknown => Lookup::Unknown,
            Lookup::Excused => Lookup::Excused,
        }
    }
}

/// One way to write one entity.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ScopeEntry {
    pub path: Path,
    pub entity: Entity,
    /// A position in [`Scope::imports`]; none for the module's own names.
    pub import: Option<usize>,
}

#[salsa::tracked]
pub fn scope(db: &dyn Db, file: File) -> Scope {
    let imports = import_list::resolve(db, file, &mut Links::new(file));
    let (module, own) = (module_name(db, file), declared_names(db, file).clone());
    let is_long = own.entities.len() >= MANY_NAMES && imports.len() > 1 && !is_library(db, file);
    let index = (is_long || imports.len() >= MANY_IMPORTS).then(|| {
        let mut index: FxHashMap<Name, SmallVec<_>> = FxHashMap::default();
        for (position, import) in (0..).zip(&imports) {
            import.iter().for_each(|(name, _)| index.entry(name).or_default().push(position));
        }
        index.values_mut().for_each(SmallVec::dedup);
        index
    });
    let own_wins = !is_haskell(db, file);
    let has_broken_import = header(db, file).has_broken_import;
    let mut scope =
        Scope { module, own, own_wins, has_broken_import, imports, index, cons: Name::new(":") };

    // An `overload` of a name that is assumed elsewhere adds to that name, and declares none.
    for overloaded in file.contents(db).overloaded(db) {
        let name = overloaded.name(db);
        let imported = scope.imported(Namespace::Value, Path::unqualified(name), None);
        let is_open = |entity: &Entity| match entity {
            Entity::Value(Value::Overloaded(imported)) => imported.assumed(db).is_some(),
            _ => false,
        };
        if overloaded.assumed(db).is_none() && imported.found().is_some_and(|it| is_open(&it)) {
            Arc::make_mut(&mut scope.own).entities.remove(&(Namespace::Value, name));
        }
    }
    scope
}

/// The names that the module itself declares.
pub fn definitions(db: &dyn Db, file: File) -> &Names {
    scope(db, file).own()
}

impl Scope {
    pub fn own(&self) -> &Names {
        &self.own
    }

    /// In the order of the header, and then the implicit Prelude.
    pub fn imports(&self) -> &[ScopeImport] {
        &self.imports
    }

    pub fn value(&self, path: Path) -> Lookup<Value> {
        self.lookup(Namespace::Value, path).select(Entity::as_value)
    }

    pub fn ty(&self, path: Path) -> Lookup<TypeDecl> {
        self.lookup(Namespace::Type, path).select(Entity::as_type)
    }

    pub fn lookup(&self, namespace: Namespace, path: Path) -> Lookup<Entity> {
        if path == Path::unqualified(self.cons) && namespace == Namespace::Value {
            return Lookup::Found(Entity::Value(Value::Constructor(Constructor::Cons)));
        }
        let may_be_own = path.qualifier.is_none_or(|qualifier| qualifier == self.module);
        match self.own.get(namespace, path.name).filter(|_| may_be_own) {
            Some(own) if self.own_wins => Lookup::Found(own),
            own => match self.imported(namespace, path, own) {
                Lookup::Unknown if may_be_own && self.own.excuses(path.name) => Lookup::Excused,
                lookup => lookup,
            },
        }
    }

    fn imported(&self, namespace: Namespace, path: Path, own: Option<Entity>) -> Lookup<Entity> {
        let mut found: SmallVec<[Entity; 2]> = own.into_iter().collect();
        for (_, entity) in self.offers(namespace, path) {
            if !found.contains(&entity) {
                found.push(entity);
            }
        }
        let excuses =
            |it: &ScopeImport| it.answers_to(path.qualifier) && it.names.excuses(path.name);
        match found[..] {
            [] if self.has_broken_import || self.imports.iter().any(excuses) => Lookup::Excused,
            [] => Lookup::Unknown,
            [entity] => Lookup::Found(entity),
            _ => Lookup::Ambiguous(found.into_vec()),
        }
    }

    /// The imports that may have a name, with their positions.
    fn candidates(&self, name: Name) -> impl Iterator<Item = (usize, &ScopeImport)> {
        let (all, indexed) = match &self.index {
            Some(index) => (0, index.get(&name).map_or(&[][..], |positions| positions)),
            None => (self.imports.len(), &[][..]),
        };
        let positions = (0..all).chain(indexed.iter().map(|&position| position as usize));
        positions.map(|position| (position, &self.imports[position]))
    }

    /// What each import gives for a path.
    pub(crate) fn offers(
        &self,
        namespace: Namespace,
        path: Path,
    ) -> impl Iterator<Item = (usize, Entity)> {
        let imports = self.candidates(path.name).filter(move |it| it.1.answers_to(path.qualifier));
        imports.filter_map(move |(at, import)| Some((at, import.get(namespace, path.name)?)))
    }

    /// The positions of the imports that bring a path into scope.
    pub fn providers(&self, namespace: Namespace, path: Path) -> Vec<usize> {
        self.offers(namespace, path).map(|(position, _)| position).collect()
    }

    /// The imports that bring an entity into scope, under any qualifier.
    pub(crate) fn carriers(&self, name: Name, entity: Entity) -> impl Iterator<Item = usize> {
        let carries =
            move |import: &ScopeImport| import.get(entity.namespace(), name) == Some(entity);
        self.candidates(name).filter(move |(_, it)| carries(it)).map(|(position, _)| position)
    }

    /// Whether an entity is in scope, under any qualifier.
    pub(crate) fn has(&self, name: Name, entity: Entity) -> bool {
        self.own.get(entity.namespace(), name) == Some(entity)
            || self.carriers(name, entity).next().is_some()
    }

    /// A constructor, field or method that is in scope, under any qualifier.
    pub(crate) fn member(&self, parent: TypeDecl, name: Name) -> Option<Value> {
        let imported = self.candidates(name).filter_map(|(_, it)| it.get(Namespace::Value, name));
        let mut values =
            self.own.value(name).into_iter().chain(imported.filter_map(Entity::as_value));
        values.find(|value| value.parent() == Some(parent))
    }

    pub(crate) fn excuses_anywhere(&self, name: Name) -> bool {
        self.has_broken_import
            || self.own.excuses(name)
            || self.imports.iter().any(|import| import.names.excuses(name))
    }

    /// Whether what was `found` for a path is owed to an import that is written in the module.
    pub(crate) fn needs_import(&self, namespace: Namespace, path: Path, found: &[Entity]) -> bool {
        // Each meaning of an ambiguous name counts as used.
        if found.len() != 1 {
            return !found.is_empty();
        }
        let is_free = |import: &ScopeImport| {
            import.implicit
                && import.answers_to(path.qualifier)
                && import.get(namespace, path.name).is_some()
        };
        let may_be_own = path.qualifier.is_none_or(|qualifier| qualifier == self.module);
        self.imports.first().is_some_and(|first| !first.implicit)
            && !self.imports.last().is_some_and(is_free)
            && !(may_be_own && self.own.get(namespace, path.name).is_some())
    }

    pub(crate) fn class(&self, db: &dyn Db, path: Path) -> Option<TypeDecl> {
        self.ty(path).found().filter(|decl| decl.sort(db) == TypeSort::Class)
    }

    pub(crate) fn overloaded(&self, name: Name) -> Option<Overloaded> {
        match self.value(Path::unqualified(name)) {
            Lookup::Found(Value::Overloaded(overloaded)) => Some(overloaded),
            _ => None,
        }
    }

    /// The shortest path that means this entity and no other.
    pub fn spell(&self, db: &dyn Db, entity: Entity) -> Option<Path> {
        let name = entity.name(db);
        if entity.file(db).is_none() {
            return Some(Path::unqualified(name));
        }
        let aliases = self.carriers(name, entity).map(|position| self.imports[position].alias);
        let qualifiers = [None, Some(self.module)].into_iter().chain(aliases.map(Some));
        (qualifiers.map(|qualifier| Path { qualifier, name }))
            .filter(|&path| self.lookup(entity.namespace(), path) == Lookup::Found(entity))
            .min_by_key(|path| path.qualifier.map(|qualifier| qualifier.as_str().len()))
    }

    /// Visits every spelling of every entity, in no particular order. An entity that several
    /// imports bring is visited for each, and one that the module's own name hides is left out.
    pub fn visit(&self, mut visit: impl FnMut(ScopeEntry)) {
        for (name, entity) in self.own.iter() {
            for qualifier in [None, Some(self.module)] {
                visit(ScopeEntry { path: Path { qualifier, name }, entity, import: None });
            }
        }
        for (position, source) in self.imports.iter().enumerate() {
            let import = Some(position);
            for (name, entity) in source.iter() {
                let hidden = self.own_wins && self.own.get(entity.namespace(), name).is_some();
                if !source.qualified && !hidden {
                    visit(ScopeEntry { path: Path::unqualified(name), entity, import });
                }
                let path = Path { qualifier: Some(source.alias), name };
                visit(ScopeEntry { path, entity, import });
            }
        }
    }

    /// What [`Scope::visit`] visits.
    pub fn entries(&self) -> Vec<ScopeEntry> {
        let mut entries = Vec::new();
        self.visit(|entry| entries.push(entry));
        entries
    }
}
