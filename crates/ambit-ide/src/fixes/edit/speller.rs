//! Writing names and types so that they mean the right thing in the file, importing what is missing.

use ambit_hir::{Entity, Overloaded, Path, TypeDecl, Value, known_value, rules};
use ambit_infer::decls::synonym_of;
use ambit_solver::{Con, Leaves, Name, Pred, Relation, Scheme, Type};
use rustc_hash::FxHashMap;

use super::{Imports, Source, providers};
use crate::TextEdit;
use crate::render::TypeWriter;
use crate::render::written::variable;

/// Each method gives `None` for what the file cannot name, such as a type that is not exported.
pub(in crate::fixes) struct Speller<'a> {
    source: &'a Source<'a>,
    imports: Imports,
    imported: FxHashMap<Entity, Path>,
}

impl<'a> Speller<'a> {
    pub(in crate::fixes) fn new(source: &'a Source<'a>) -> Self {
        Speller { source, imports: Imports::default(), imported: FxHashMap::default() }
    }

    /// The edits, after those that import what was spelt.
    pub(in crate::fixes) fn with_imports(
        &self,
        edits: impl IntoIterator<Item = TextEdit>,
    ) -> Vec<TextEdit> {
        self.imports.edits(self.source).into_iter().chain(edits).collect()
    }

    pub(in crate::fixes) fn path(&mut self, entity: Entity) -> Option<Path> {
        let (source, db) = (self.source, self.source.db);
        let known = source.scope().spell(db, entity);
        if let Some(path) = known.or_else(|| self.imported.get(&entity).copied()) {
            return Some(path);
        }
        let mut providers = providers(source, entity.namespace(), entity.name(db));
        providers.retain(|provider| provider.entity == entity);
        let path = providers.into_iter().find_map(|provider| {
            let bare = self.imports.add(source, provider, None);
            bare.or_else(|| self.imports.add(source, provider, Some(provider.module)))
        })?;
        self.imported.insert(entity, path);
        Some(path)
    }

    /// The body of a stub.
    pub(in crate::fixes) fn undefined(&mut self) -> Option<String> {
        let value = known_value(self.source.db, "undefined")?;
        Some(self.path(Entity::Value(value))?.to_string())
    }

    pub(in crate::fixes) fn scheme(&mut self, scheme: &Scheme) -> Option<String> {
        let context: Option<_> = scheme.context.iter().map(|pred| self.reach_pred(pred)).collect();
        let (vars, ty) = (scheme.vars.clone(), self.reach(&scheme.ty)?);
        Some(self.writer().scheme(&Scheme { vars, context: context?, ty }))
    }

    /// Each constraint, with `vars` for its `Type::Bound`s.
    pub(in crate::fixes) fn preds(&mut self, vars: &[Name], preds: &[Pred]) -> Option<Vec<String>> {
        let vars: Vec<_> = vars.iter().copied().map(variable).collect();
        let text =
            |pred: &Pred| Some(self.writer().pred(&self.reach_pred(&pred.substitute(&vars))?));
        preds.iter().map(text).collect()
    }

    /// The type as an argument, with `vars` for its `Type::Bound`s.
    pub(in crate::fixes) fn atom(&mut self, vars: &[Name], ty: &Type) -> Option<String> {
        let ty = ty.substitute(&Vec::from_iter(vars.iter().copied().map(variable)));
        Some(self.writer().atom(&self.reach(&ty)?))
    }

    fn writer(&self) -> TypeWriter<'a> {
        TypeWriter::exact(self.source.db, self.source.file)
    }

    fn reach_pred(&mut self, pred: &Pred) -> Option<Pred> {
        let (db, symbol) = (self.source.db, pred.relation.symbol());
        let entity = match pred.relation {
            Relation::Class(_) => Entity::Type(TypeDecl::of(symbol)),
            _ if rules(db, self.source.file).haskell_file => return None,
            _ => Entity::Value(Value::Overloaded(Overloaded::of(symbol))),
        };
        let path = self.path(entity)?;
        let is_written_so = self.writer().entity(entity) == crate::render::prose::prefix_path(path);
        let args: Option<Vec<_>> = pred.args.iter().map(|arg| self.reach(arg)).collect();
        is_written_so.then_some(Pred::new(pred.relation, args?))
    }

    /// Imports the type's constructors. The writer cannot know their new names, so in the result a
    /// variable of that name stands for each.
    fn reach(&mut self, ty: &Type) -> Option<Type> {
        let (db, scope) = (self.source.db, self.source.scope());
        match ty {
            _ if ty.has(Leaves::ERROR) => None,
            Type::App(app) => self.rational(ty).or_else(|| {
                Some(Type::app(self.reach(&app.function)?, self.reach(&app.argument)?))
            }),
            Type::Con(Con::Named(symbol)) => {
                let entity = Entity::Type(TypeDecl::of(*symbol));
                match scope.spell(db, entity) {
                    Some(_) => Some(ty.clone()),
                    None => Some(variable(Name::new(&self.path(entity)?.to_string()))),
                }
            }
            _ => Some(ty.clone()),
        }
    }

    /// The Prelude has this synonym, but not the type that it stands for.
    fn rational(&self, ty: &Type) -> Option<Type> {
        let db = self.source.db;
        let synonym = self.source.scope().ty(Path::unqualified(Name::new("Rational"))).found()?;
        (ty.size() == 2 && !ty.has(Leaves::BOUND) && synonym_of(db, synonym) == Some(ty))
            .then(|| Type::named(synonym.symbol(db)))
    }
}
