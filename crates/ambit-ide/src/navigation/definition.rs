//! Going to a definition. At an overloaded use that is the one which inference chose there.

use ambit_hir::{Binding, Db, InstanceSource, Node, Role, Site, Target, TypeDecl, Value};
use ambit_hir::{default_methods, definitions_in, instance_methods, scope};
use ambit_infer::scheme_of;
use ambit_solver::{Con, Leaves, Name, Type};
use ambit_syntax::SyntaxKind;
use ambit_syntax::ast::split_qualified;
use rustc_hash::FxHashSet;

use super::{name_at, symbols};
use crate::cursor::Cursor;
use crate::resolution::chosen_at;
use crate::typed::Typed;
use crate::{Analysis, FilePosition, Navigation, Symbol, TextRange, TextSize};

/// What one use of a value runs.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Callee {
    /// It is not overloaded, or the choice is left to the caller.
    Declared(Value),
    /// An instance's method, or an `overload` definition.
    Chosen(Binding),
    /// The instance is derived, or leaves the method to its class's default.
    Inherited(InstanceSource, Option<Binding>),
}

impl Callee {
    pub(super) fn at(db: &dyn Db, site: Site, value: Value) -> Callee {
        let is_overloaded = matches!(value, Value::Method(..) | Value::Overloaded(_));
        match is_overloaded.then(|| chosen_at(db, site).first().copied().flatten()).flatten() {
            Some(source) => Callee::in_instance(db, source, value),
            None => Callee::Declared(value),
        }
    }

    pub(super) fn in_instance(db: &dyn Db, source: InstanceSource, value: Value) -> Callee {
        let name = value.name(db);
        let among = |methods: &[Binding]| {
            methods.iter().copied().find(|it| it.names(db).iter().any(|&(own, _)| own == name))
        };
        let default = || among(default_methods(db, value.parent()?));
        match source {
            InstanceSource::Definition(binding) => Callee::Chosen(binding),
            InstanceSource::Derived(..) => Callee::Inherited(source, None),
            InstanceSource::Declared(instance) => among(instance_methods(db, instance))
                .map_or_else(|| Callee::Inherited(source, default()), Callee::Chosen),
        }
    }

    pub(super) fn symbols(self, db: &dyn Db) -> Vec<Symbol> {
        let binding = |&binding: &Binding| symbols::binding(db, binding);
        match self {
            // A closed name has no declaration but its definitions.
            Callee::Declared(Value::Overloaded(name)) if name.assumed(db).is_none() => {
                definitions_in(db, name.file(db), name).iter().map(binding).collect()
            }
            Callee::Declared(value) => {
                Vec::from_iter(symbols::declaration(db, Target::Value(value)))
            }
            Callee::Chosen(chosen) => vec![binding(&chosen)],
            Callee::Inherited(source, default) => [symbols::instance(db, source)]
                .into_iter()
                .chain(default.iter().map(binding))
                .collect(),
        }
    }
}

impl Analysis {
    /// On a number or a `do`, the instance that gives it its meaning.
    pub fn definition(&self, at: FilePosition) -> Option<Navigation> {
        let db: &dyn Db = &self.db;
        let cursor = Cursor::at(db, at)?;
        if let Some(modules) = qualifier_modules(db, at, &cursor) {
            return Some(modules);
        }
        let Some(name) = name_at(db, at) else {
            let kind = cursor.token.kind();
            let is_overloaded = kind.is_literal()
                || matches!(kind, SyntaxKind::DoKw | SyntaxKind::DotDot | SyntaxKind::Minus);
            let chosen = (*chosen_at(db, cursor.site().filter(|_| is_overloaded)?).first()?)?;
            return navigation(cursor.token.text_range(), vec![symbols::instance(db, chosen)]);
        };
        let targets = match (name.target, name.role, cursor.site()) {
            (Target::Value(value), Role::Use, Some(site @ Site { node: Node::Expr(_), .. })) => {
                Callee::at(db, site, value).symbols(db)
            }
            (Target::Value(value), ..) => Callee::Declared(value).symbols(db),
            (target, ..) => Vec::from_iter(symbols::declaration(db, target)),
        };
        navigation(name.range, targets)
    }

    /// The declarations of the types in the type at the cursor, those of its result first.
    pub fn type_definition(&self, at: FilePosition) -> Option<Navigation> {
        let db: &dyn Db = &self.db;
        let cursor = Cursor::at(db, at).filter(|cursor| !cursor.token.kind().is_trivia())?;
        let (name, typed) = (name_at(db, at), Typed::of(db, cursor.owner));
        let here = || typed?.type_of(cursor.node?);
        let ty = match name.map(|name| (name.target, name.role)) {
            Some((Target::Type(_) | Target::TypeVar(..) | Target::Module(_), _)) => {
                return self.definition(at);
            }
            Some((Target::Local(_, local), role)) if role != Role::Use => {
                typed?.scheme_of(local)?.ty
            }
            Some((Target::Value(value), role)) => {
                let is_expression = role == Role::Use && matches!(cursor.node, Some(Node::Expr(_)));
                is_expression
                    .then(here)
                    .flatten()
                    .unwrap_or_else(|| scheme_of(db, value).ty.clone())
            }
            _ => here()?,
        };
        let declarations = named_types(&ty).into_iter().map(Target::Type);
        let targets = declarations.filter_map(|target| symbols::declaration(db, target)).collect();
        navigation(name.map_or(cursor.token.text_range(), |name| name.range), targets)
    }
}

pub(super) fn navigation(origin: TextRange, targets: Vec<Symbol>) -> Option<Navigation> {
    (!targets.is_empty()).then_some(Navigation { origin, targets })
}

/// On the `Map` of `Map.insert`, the modules that are imported under that name.
fn qualifier_modules(db: &dyn Db, at: FilePosition, cursor: &Cursor) -> Option<Navigation> {
    let token = Some(&cursor.token).filter(|token| token.kind().is_name())?;
    let qualifier = split_qualified(token.text()).0?;
    let origin = TextRange::at(token.text_range().start(), TextSize::of(qualifier));
    if !origin.contains(at.offset) || token.parent()?.kind() == SyntaxKind::ModuleName {
        return None;
    }
    let (alias, mut seen) = (Name::new(qualifier), FxHashSet::default());
    let imports = scope(db, at.file).imports().iter().filter(|import| import.alias == alias);
    let files = imports.filter_map(|import| import.file).filter(|&file| seen.insert(file));
    navigation(origin, files.map(|file| symbols::module(db, file)).collect())
}

fn named_types(ty: &Type) -> Vec<TypeDecl> {
    let (mut all, mut seen) = (Vec::new(), FxHashSet::default());
    for part in [ty.final_result(), ty] {
        part.visit(Leaves::CON, &mut |leaf| {
            if let Type::Con(Con::Named(symbol)) = leaf
                && seen.insert(*symbol)
            {
                all.push(TypeDecl::of(*symbol));
            }
        });
    }
    all
}
