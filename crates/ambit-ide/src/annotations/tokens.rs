//! Semantic tokens: each name, coloured by what it means.

use ambit_hir::{Db, Entity, Occurrence, Owner, Role, Target, Value, is_library, source_map};
use ambit_infer::scheme_of;
use rustc_hash::FxHashMap;

use super::owners_in;
use crate::navigation::{entity_kind, variable_kind};
use crate::typed::Typed;
use crate::{Analysis, FileRange, SemanticToken, SymbolKind, TextRange, TextSize};

impl Analysis {
    /// A name is overloaded if its meaning depends on types: a method, a name with `overload`
    /// definitions, or a variable whose type has constraints.
    pub fn semantic_tokens(&self, at: FileRange) -> Vec<SemanticToken> {
        let db: &dyn Db = &self.db;
        let (mut tokens, mut known) = (Vec::new(), FxHashMap::default());
        for owner in owners_in(db, at).chain([Owner::Module(at.file)]) {
            let is_wanted =
                |it: &Occurrence| !it.range.is_empty() && it.range.intersect(at.range).is_some();
            for Occurrence { range, target, role } in
                source_map(db, owner).occurrences().filter(is_wanted)
            {
                let token = *known.entry(target).or_insert_with(|| token(db, target));
                let is_declaration = matches!(role, Role::Definition | Role::Implementation);
                tokens.push(SemanticToken { range, is_declaration, ..token });
                let qualifier = qualifier_before(at.file.text(db), range.start());
                tokens.extend(
                    qualifier.map(|range| SemanticToken { range, ..plain(SymbolKind::Module) }),
                );
            }
        }
        tokens.sort_by_key(|token| token.range.start());
        tokens.dedup_by(|next, last| next.range.start() < last.range.end());
        tokens
    }
}

fn plain(kind: SymbolKind) -> SemanticToken {
    let range = TextRange::default();
    SemanticToken {
        range,
        kind,
        is_declaration: false,
        is_overloaded: false,
        is_from_library: false,
    }
}

fn token(db: &dyn Db, target: Target) -> SemanticToken {
    let of_entity = |entity: Entity| SemanticToken {
        is_from_library: entity.file(db).is_none_or(|file| is_library(db, file)),
        ..plain(entity_kind(db, entity))
    };
    match target {
        Target::Value(value) => {
            let is_overloaded = match value {
                Value::Method(..) | Value::Overloaded(_) => true,
                Value::Variable(..) => !scheme_of(db, value).context.is_empty(),
                Value::Constructor(_) | Value::Field(..) => false,
            };
            SemanticToken { is_overloaded, ..of_entity(Entity::Value(value)) }
        }
        Target::Type(decl) => of_entity(Entity::Type(decl)),
        Target::Local(binding, local) => {
            let typed = Typed::of(db, Owner::Binding(binding));
            let Some((typed, scheme)) =
                typed.and_then(|it| Some((it, it.types.locals.get(local)?)))
            else {
                return plain(SymbolKind::Local);
            };
            let is_function = typed.inference.evidence.table.as_function(&scheme.ty).is_some();
            let kind = if is_function {
                variable_kind(typed.body[local].name, true)
            } else {
                SymbolKind::Local
            };
            SemanticToken { is_overloaded: !scheme.context.is_empty(), ..plain(kind) }
        }
        Target::TypeVar(..) => plain(SymbolKind::TypeVariable),
        Target::Module(file) => {
            SemanticToken { is_from_library: is_library(db, file), ..plain(SymbolKind::Module) }
        }
    }
}

/// The `Data.Map` of `Data.Map.insert`. A capitalised word before a dot is always a qualifier.
fn qualifier_before(text: &str, name: TextSize) -> Option<TextRange> {
    let end = text[..name.into()].strip_suffix('.')?;
    let (mut start, mut rest) = (None, Some(end));
    while let Some(text) = rest {
        let before = text.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_' || c == '\'');
        if !text[before.len()..].starts_with(char::is_uppercase) {
            break;
        }
        (start, rest) = (Some(TextSize::of(before)), before.strip_suffix('.'));
    }
    Some(TextRange::new(start?, TextSize::of(end)))
}
