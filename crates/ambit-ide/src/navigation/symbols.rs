//! Declarations as places to go to.

use ambit_hir::{Binding, BindingKind, Db, Entity, File, InstanceSource, Node, Owner, Role, Site};
use ambit_hir::{Target, TypeSort, Value, body, header, owner_range, parse};
use ambit_hir::{site_range, source_map};
use ambit_infer::scheme_of;
use ambit_solver::Name;
use ambit_syntax::SyntaxKind;

use crate::render::instance_site;
use crate::render::prose::one_line;
use crate::render::shown_module_name;
use crate::{Symbol, SymbolKind, TextRange};

pub(crate) fn entity_kind(db: &dyn Db, entity: Entity) -> SymbolKind {
    match entity {
        Entity::Type(decl) => match decl.sort(db) {
            TypeSort::Data => SymbolKind::Type,
            TypeSort::Synonym => SymbolKind::Synonym,
            TypeSort::Class => SymbolKind::Class,
        },
        Entity::Value(Value::Constructor(_)) => SymbolKind::Constructor,
        Entity::Value(Value::Field(..)) => SymbolKind::Field,
        Entity::Value(Value::Method(..)) => SymbolKind::Method,
        Entity::Value(value) => {
            variable_kind(value.name(db), scheme_of(db, value).ty.as_function().is_some())
        }
    }
}

pub(crate) fn variable_kind(name: Name, is_function: bool) -> SymbolKind {
    match is_function {
        _ if name.is_operator() => SymbolKind::Operator,
        true => SymbolKind::Function,
        false => SymbolKind::Value,
    }
}

/// None for the constructors of lists and tuples, which nothing declares.
pub(super) fn declaration(db: &dyn Db, target: Target) -> Option<Symbol> {
    match target {
        Target::Value(value) => entity(db, Entity::Value(value)),
        Target::Type(decl) => entity(db, Entity::Type(decl)),
        Target::Local(binding, local) => {
            let site = Site::new(Owner::Binding(binding), Node::Local(local));
            Some(at_site(db, site, body(db, binding)[local].name.to_string(), SymbolKind::Local))
        }
        Target::TypeVar(owner, _, name) => {
            let mut all = source_map(db, owner).occurrences();
            let range = all.find(|it| it.target == target && it.role == Role::Definition)?.range;
            Some(symbol(db, owner.file(db), name.to_string(), SymbolKind::TypeVariable, range))
        }
        Target::Module(file) => Some(module(db, file)),
    }
}

pub(super) fn module(db: &dyn Db, file: File) -> Symbol {
    let site = |mark| Site::new(Owner::Module(file), Node::Mark(mark));
    let range = header(db, file).name.map(|name| site_range(db, site(name.mark)).1);
    let name = shown_module_name(db, file).to_string();
    let symbol = symbol(db, file, name, SymbolKind::Module, range.unwrap_or_default());
    Symbol { container: None, ..symbol }
}

fn entity(db: &dyn Db, entity: Entity) -> Option<Symbol> {
    Some(at_site(db, entity.site(db)?, entity.name(db).prefix_form(), entity_kind(db, entity)))
}

/// A binding as a whole, which for a method or an overloaded name is one of several.
pub(super) fn binding(db: &dyn Db, binding: Binding) -> Symbol {
    let first = binding.names(db).first().map(|&(name, _)| name);
    let name = first.unwrap_or_else(|| Name::new("_"));
    let head = Site::head(Owner::Binding(binding));
    let method = |container: String| Symbol {
        container: Some(container),
        ..at_site(db, head, name.prefix_form(), SymbolKind::Method)
    };
    match binding.kind(db) {
        BindingKind::InstanceMethod(it) => method(instance(db, InstanceSource::Declared(it)).name),
        BindingKind::DefaultMethod(class) => method(format!("class {}", class.name(db))),
        BindingKind::Overload => at_site(db, head, name.prefix_form(), variable_kind(name, true)),
        _ => first
            .and_then(|name| entity(db, Entity::Value(Value::Variable(binding, name))))
            .unwrap_or_else(|| at_site(db, head, name.to_string(), SymbolKind::Value)),
    }
}

pub(super) fn instance(db: &dyn Db, source: InstanceSource) -> Symbol {
    let site = instance_site(db, source);
    let (file, range) = site_range(db, site);
    let written = one_line(&file.text(db)[range]);
    let name = match source {
        InstanceSource::Definition(definition) => return binding(db, definition),
        InstanceSource::Declared(_) => format!("instance {written}"),
        InstanceSource::Derived(data, _) => format!("deriving {written} for {}", data.name(db)),
    };
    at_site(db, site, name, SymbolKind::Instance)
}

fn at_site(db: &dyn Db, site: Site, name: String, kind: SymbolKind) -> Symbol {
    let (file, mut name_range) = site_range(db, site);
    // A site may take in the brackets of an operator.
    if kind != SymbolKind::Instance {
        let inside =
            source_map(db, site.owner).occurrence_at(name_range.start() + crate::TextSize::of('('));
        name_range = inside
            .map(|it| it.range)
            .filter(|&it| name_range.contains_range(it))
            .unwrap_or(name_range);
    }
    let whole = match kind {
        SymbolKind::Local => Some(name_range),
        SymbolKind::Constructor | SymbolKind::Field | SymbolKind::Method => {
            member_range(db, file, name_range).filter(|_| matches!(site.owner, Owner::Type(_)))
        }
        _ => None,
    };
    let range = whole.unwrap_or_else(|| owner_range(db, site.owner)).cover(name_range);
    Symbol { range, ..symbol(db, file, name, kind, name_range) }
}

fn member_range(db: &dyn Db, file: File, name: TextRange) -> Option<TextRange> {
    use SyntaxKind::{ConDecl, Field, Signature};
    let mut around = parse(db, file).syntax().covering_element(name).ancestors();
    Some(around.find(|node| matches!(node.kind(), ConDecl | Field | Signature))?.text_range())
}

fn symbol(db: &dyn Db, file: File, name: String, kind: SymbolKind, range: TextRange) -> Symbol {
    let container = Some(shown_module_name(db, file).to_string());
    Symbol { name, kind, detail: None, container, file, range, name_range: range }
}
