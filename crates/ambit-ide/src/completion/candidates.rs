//! The names that may stand at a place and match what has been typed. No type is computed here.

use std::borrow::Cow;

use ambit_hir::{Constructor, Db, Entity, LocalId, Namespace, Owner, Path, Target, TypeSort};
use ambit_hir::{Value, exports, occurrence_at, parse, scope, signatures, type_def};
use ambit_infer::scheme_of;
use ambit_solver::{Name, Scheme};
use ambit_syntax::ast::{self, AnyName, AstNode, Ident};
use ambit_syntax::{Dialect, SyntaxKind, SyntaxNode};
use rustc_hash::FxHashSet;

use super::globals::{Global, globals};
use super::locals::binders_around;
use super::modules::module_names;
use super::place::{Place, record_constructor};
use super::word::Word;
use crate::spelling::Match;
use crate::tokens::previous;
use crate::typed::Typed;
use crate::{Analysis, SymbolKind};

const EXPRESSION_KEYWORDS: [&str; 9] =
    ["case", "do", "else", "if", "in", "let", "of", "then", "where"];
const DECLARATION_KEYWORDS: [&str; 11] = [
    "class", "data", "default", "import", "infix", "infixl", "infixr", "instance", "module",
    "newtype", "type",
];
const AMBIT_KEYWORDS: [&str; 2] = ["assume", "overload"];

pub(super) struct Candidate {
    name: Name,
    text: &'static str,
    pub(super) meaning: Meaning,
    pub(super) quality: Match,
    nearness: Nearness,
    /// Whether an operator is written in brackets here.
    bracketed: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Meaning {
    Keyword,
    /// It has no id if lowering has not reached it.
    Local(Option<LocalId>),
    /// With the module that it is imported from.
    Entity(Entity, Option<Name>),
    Other(SymbolKind),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Nearness {
    /// By how many others lie between it and the cursor.
    Local(usize),
    Own,
    Imported,
    /// Allowed, but seldom what is meant.
    Far,
}

impl Candidate {
    pub(super) fn order(&self) -> (Match, Nearness, usize, &'static str) {
        (self.quality, self.nearness, self.text.len(), self.text)
    }

    pub(super) fn is_defined_by(&self, owner: Owner) -> bool {
        matches!(self.meaning, Meaning::Entity(Entity::Value(Value::Variable(binding, _)), _) if owner == Owner::Binding(binding))
    }

    pub(super) fn label(&self) -> String {
        if self.bracketed { self.name.prefix_form() } else { self.text.into() }
    }

    pub(super) fn scheme<'db>(
        &self,
        db: &'db dyn Db,
        typed: Option<Typed<'_>>,
    ) -> Option<Cow<'db, Scheme>> {
        match self.meaning {
            Meaning::Local(local) => typed?.scheme_of(local?).map(Cow::Owned),
            Meaning::Entity(Entity::Value(value), _) => Some(scheme_of(db, value)),
            _ => None,
        }
    }
}

pub(super) fn gather(analysis: &Analysis, word: &Word<'_>, place: &Place) -> Vec<Candidate> {
    let db: &dyn Db = &analysis.db;
    let (all, seen) = Default::default();
    let is_list = matches!(
        place,
        Place::Imported(..) | Place::Exported(_) | Place::Member(..) | Place::Method(..)
    );
    let mut found = Gatherer { db, word, all, seen, is_list };
    let is_class =
        |entity: Entity| entity.as_type().is_some_and(|it| it.sort(db) == TypeSort::Class);
    let is_constructor = |entity| matches!(entity, Entity::Value(Value::Constructor(_)));
    match place {
        Place::Expression => {
            found.locals();
            found.in_scope(Namespace::Value, |_| true);
            found.variables_of_broken_declaration();
            found.qualifiers();
            found.keywords(&EXPRESSION_KEYWORDS);
        }
        Place::Pattern => found.in_scope(Namespace::Value, is_constructor),
        Place::Type => {
            found.type_variables();
            found.in_scope(Namespace::Type, |_| true);
            for candidate in &mut found.all {
                if matches!(candidate.meaning, Meaning::Entity(entity, _) if is_class(entity)) {
                    candidate.nearness = Nearness::Far;
                }
            }
            found.qualifiers();
            found.type_keywords();
        }
        Place::Class => found.in_scope(Namespace::Type, is_class),
        Place::Overloaded => {
            found
                .in_scope(Namespace::Value, |it| matches!(it, Entity::Value(Value::Overloaded(_))));
        }
        Place::Label(record) => found.labels(record),
        Place::TopLevel => found.top_level(),
        Place::Method(parent, list) | Place::Member(parent, list) => {
            if list.parent().is_none_or(|it| it.kind() != SyntaxKind::ClassDecl) {
                found.skip_names_in(list);
            }
            found.own(parent.members(db).into_iter().map(|(name, it)| (name, Entity::Value(it))));
        }
        Place::Module => {
            for name in module_names(analysis, word.file, word.qualifier) {
                found.module(name.as_str(), Nearness::Imported);
            }
            if previous(&word.token).is_some_and(|it| it.kind() == SyntaxKind::ImportKw) {
                found.keywords(&["qualified"]);
            }
        }
        Place::Alias => {
            found.module(ambit_hir::module_name(db, word.file).as_str(), Nearness::Own);
            found.qualifiers();
        }
        Place::Imported(source, list) => {
            found.skip_names_in(list);
            found.own(exports(db, *source).iter().filter(|&(_, entity)| !is_constructor(entity)));
        }
        Place::Exported(list) => {
            found.skip_names_in(list);
            found.in_scope(Namespace::Type, |_| true);
            found.in_scope(Namespace::Value, |entity| !is_constructor(entity));
            found.keywords(&["module"]);
        }
        Place::Keywords(keywords) => found.keywords(keywords),
    }
    found.all
}

struct Gatherer<'a> {
    db: &'a dyn Db,
    word: &'a Word<'a>,
    all: Vec<Candidate>,
    /// Of two candidates with one name the first is kept, so an inner one shadows an outer.
    seen: FxHashSet<Name>,
    /// In a list of names operators are offered unasked, in their brackets.
    is_list: bool,
}

impl Gatherer<'_> {
    fn add(&mut self, name: Name, nearness: Nearness, meaning: Meaning) {
        self.add_spelt(name, name.as_str(), nearness, meaning);
    }

    fn add_spelt(&mut self, name: Name, text: &'static str, nearness: Nearness, meaning: Meaning) {
        let word = self.word;
        let Some(quality) = Match::of(word.typed, text).filter(|&it| it <= Match::Abbreviation)
        else {
            return;
        };
        let is_unasked_operator = word.typed.is_empty() && name.is_operator();
        let bracketed = is_unasked_operator && word.qualifier.is_none();
        let nearness = if is_unasked_operator { Nearness::Far } else { nearness };
        if (self.is_list || !bracketed) && self.seen.insert(name) {
            self.all.push(Candidate { name, text, meaning, quality, nearness, bracketed });
        }
    }

    fn own(&mut self, entities: impl Iterator<Item = (Name, Entity)>) {
        entities.for_each(|(name, entity)| {
            self.add(name, Nearness::Own, Meaning::Entity(entity, None))
        });
    }

    fn keywords(&mut self, keywords: &[&str]) {
        let typed = self.word.typed;
        for keyword in
            keywords.iter().filter(|it| self.word.qualifier.is_none() && it.starts_with(typed))
        {
            // One that is typed in full must come first, or a line break would pick a longer name.
            let nearness = if *keyword == typed { Nearness::Local(0) } else { Nearness::Far };
            self.add(Name::new(keyword), nearness, Meaning::Keyword);
        }
    }

    /// Leaves out what a list or block already has.
    fn skip_names_in(&mut self, list: &SyntaxNode) {
        let items = list.children().filter(|item| item.kind() != SyntaxKind::Signature);
        let name = |item: SyntaxNode| {
            AnyName::cast(item.clone()).or_else(|| {
                item.children().filter(|it| it.kind() != SyntaxKind::VarPat).find_map(AnyName::cast)
            })
        };
        let is_other = |name: &AnyName| Some(name.syntax()) != self.word.token.parent().as_ref();
        self.seen.extend(items.filter_map(name).filter(is_other).map(|it| Name::new(it.text())));
    }

    fn locals(&mut self) {
        let (db, word) = (self.db, self.word);
        let binders = word.qualifier.is_none().then(|| binders_around(&word.token));
        for (distance, binder) in binders.into_iter().flatten().enumerate() {
            if Match::of(word.typed, binder.text()).is_some() {
                let found = occurrence_at(db, word.file, word.in_file(binder.name_range().start()));
                let local = found.and_then(|(owner, found)| match found.target {
                    Target::Local(_, local) if owner == word.owner => Some(local),
                    _ => None,
                });
                self.add(
                    Name::new(binder.text()),
                    Nearness::Local(distance + 1),
                    Meaning::Local(local),
                );
            }
        }
    }

    fn in_scope(&mut self, namespace: Namespace, allowed: impl Fn(Entity) -> bool) {
        // A half-typed head declares the very name that is being typed.
        let token = &self.word.token;
        let declared =
            token.parent().filter(|it| it.kind() == SyntaxKind::Name).map(|_| token.text());
        for global in globals(self.db, self.word).iter().filter(|it| Some(it.text) != declared) {
            let Global { name, text, entity, import } = *global;
            if entity.namespace() == namespace && allowed(entity) {
                let nearness = if import.is_some() { Nearness::Imported } else { Nearness::Own };
                self.add_spelt(name, text, nearness, Meaning::Entity(entity, import));
            }
        }
    }

    /// After a syntax error the tree may not show what binds a variable, or how far it reaches.
    fn variables_of_broken_declaration(&mut self) {
        let token = &self.word.token;
        let top = token.parent_ancestors().take_while(|node| node.parent().is_some()).last();
        let broken = top.filter(|top| self.word.qualifier.is_none() && ast::has_error(top));
        let elements = broken.iter().flat_map(SyntaxNode::descendants_with_tokens);
        for other in elements.filter_map(|it| it.into_token()) {
            if other.kind() == SyntaxKind::VarId && other != *token {
                self.add(Name::new(other.text()), Nearness::Own, Meaning::Local(None));
            }
        }
    }

    fn qualifiers(&mut self) {
        for import in scope(self.db, self.word.file).imports().iter().filter(|it| !it.implicit) {
            self.module(
                import.alias.as_str(),
                if import.qualified { Nearness::Imported } else { Nearness::Far },
            );
        }
    }

    /// Offers what follows the qualifier that has been typed.
    fn module(&mut self, name: &str, nearness: Nearness) {
        let rest = match self.word.qualifier {
            Some(typed) => {
                name.strip_prefix(typed.as_str()).and_then(|rest| rest.strip_prefix('.'))
            }
            None => Some(name),
        };
        if let Some(rest) = rest {
            self.add(Name::new(rest), nearness, Meaning::Other(SymbolKind::Module));
        }
    }

    /// Those of the enclosing signature, and of the head of the enclosing declaration.
    fn type_variables(&mut self) {
        use SyntaxKind::{Decls, Signature, SourceFile, TypeParam, TypedExpr, VarType};
        let token = &self.word.token;
        let around = || token.parent_ancestors().take_while(|node| node.kind() != SourceFile);
        let signature = around().find(|node| matches!(node.kind(), Signature | TypedExpr));
        let top = around()
            .last()
            .filter(|top| !matches!(top.kind(), SyntaxKind::FunDecl | SyntaxKind::PatDecl));
        let head =
            top.into_iter().flat_map(|top| top.children()).filter(|part| part.kind() != Decls);
        for node in signature.into_iter().chain(head).flat_map(|part| part.descendants()) {
            if matches!(node.kind(), VarType | TypeParam)
                && self.word.qualifier.is_none()
                && token.parent().as_ref() != Some(&node)
                && let Some(variable) = AnyName::cast(node)
            {
                self.add(
                    Name::new(variable.text()),
                    Nearness::Local(1),
                    Meaning::Other(SymbolKind::TypeVariable),
                );
            }
        }
    }

    fn type_keywords(&mut self) {
        match self.word.token.parent_ancestors().find_map(ast::Decl::cast) {
            Some(ast::Decl::Data(_)) => self.keywords(&["deriving"]),
            Some(ast::Decl::Class(_) | ast::Decl::Instance(_)) => self.keywords(&["where"]),
            _ => {}
        }
    }

    /// An update takes any field, or the other fields of the type that its first field belongs to.
    fn labels(&mut self, record: &SyntaxNode) {
        let (db, file) = (self.db, self.word.file);
        let fields = record
            .children()
            .filter(|it| matches!(it.kind(), SyntaxKind::FieldBind | SyntaxKind::FieldPat));
        let given: Vec<Path> = (fields
            .filter_map(|field| field.children().find_map(ast::NameRef::cast)))
        .filter(|label| Some(label.syntax()) != self.word.token.parent().as_ref())
        .map(|label| Path::of(&label))
        .collect();
        self.seen.extend(given.iter().map(|path| path.name));
        if let Some(Value::Constructor(Constructor::Declared(data, index))) =
            record_constructor(db, file, record)
            && let Some(constructor) = type_def(db, data).constructors().get(index as usize)
        {
            let labels = constructor.fields.iter().filter_map(|field| field.label);
            let labels: FxHashSet<Value> =
                labels.map(|label| Value::Field(data, label.name)).collect();
            return self.in_scope(Namespace::Value, |it| {
                it.as_value().is_some_and(|it| labels.contains(&it))
            });
        }
        let known = given.iter().find_map(|&path| scope(db, file).value(path).found()?.parent());
        self.in_scope(Namespace::Value, |entity| {
            matches!(entity, Entity::Value(Value::Field(data, _)) if known.is_none_or(|known| known == data))
        });
    }

    /// A signature that waits for its equations comes first. Any other own variable may get one
    /// more equation, or a signature.
    fn top_level(&mut self) {
        let (db, word) = (self.db, self.word);
        self.keywords(&DECLARATION_KEYWORDS);
        if parse(db, word.file).options().dialect == Dialect::Ambit {
            self.keywords(&AMBIT_KEYWORDS);
        }
        let own = scope(db, word.file).own();
        for &name in signatures(db, word.file).iter().flat_map(|signature| signature.names(db)) {
            if own.value(name).is_none() {
                self.add(name, Nearness::Local(1), Meaning::Other(SymbolKind::Function));
            }
        }
        for (name, entity) in own.iter().filter(|(name, _)| name.as_str() != word.token.text()) {
            if let Entity::Value(Value::Variable(..)) = entity {
                self.add(name, Nearness::Far, Meaning::Entity(entity, None));
            }
        }
    }
}
