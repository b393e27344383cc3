//! What an item says about its name: its sort, type, module and docs.

use ambit_hir::{Db, Entity, File, documentation};
use ambit_infer::decls::kind_of;
use ambit_solver::{Leaves, Name};

use super::candidates::{Candidate, Meaning};
use crate::library::is_internal;
use crate::navigation::entity_kind;
use crate::render::shown_module_name;
use crate::render::{TypeWriter, written};
use crate::resolution::writer_within;
use crate::typed::Typed;
use crate::{Completion, SymbolKind};

pub(super) fn describe(
    db: &dyn Db,
    file: File,
    typed: Option<Typed<'_>>,
    candidate: &Candidate,
) -> Completion {
    let label = candidate.label();
    match candidate.meaning {
        Meaning::Keyword => bare(label, None),
        Meaning::Other(kind) => bare(label, Some(kind)),
        Meaning::Local(_) => {
            let scheme = typed.zip(candidate.scheme(db, typed).filter(|it| !it.has(Leaves::ERROR)));
            let detail = scheme
                .map(|(typed, it)| writer_within(db, file, typed.inference).local_scheme(&it));
            Completion { detail, ..bare(label, Some(SymbolKind::Local)) }
        }
        Meaning::Entity(entity, import) => {
            Completion { label, ..describe_entity(db, file, entity, import) }
        }
    }
}

pub(super) fn describe_entity(
    db: &dyn Db,
    file: File,
    entity: Entity,
    import: Option<Name>,
) -> Completion {
    let mut item = lasting_description(db, file, entity, import).clone();
    if entity.file(db) == Some(file) {
        item.docs = documentation(db, entity);
    }
    item
}

/// All but the docs of the file's own names, which would tie this to every edit of the file.
#[salsa::tracked]
fn lasting_description(
    db: &dyn Db,
    file: File,
    entity: Entity,
    import: Option<Name>,
) -> Completion {
    let detail = match entity {
        Entity::Value(value) => {
            Some(TypeWriter::new(db, file).scheme(&written::declared_scheme(db, value)))
        }
        Entity::Type(decl) => kind_of(db, decl),
    };
    let home = entity.file(db).filter(|&home| home != file);
    let origin = import.or(home.map(|home| shown_module_name(db, home)));
    let origin = origin.filter(|it| !is_internal(it.as_str())).map(|it| it.to_string());
    let docs = home.and_then(|_| documentation(db, entity));
    let label = entity.name(db).to_string();
    Completion { detail, origin, docs, ..bare(label, Some(entity_kind(db, entity))) }
}

fn bare(label: String, kind: Option<SymbolKind>) -> Completion {
    Completion { label, kind, detail: None, origin: None, docs: None, other_edits: Vec::new() }
}
