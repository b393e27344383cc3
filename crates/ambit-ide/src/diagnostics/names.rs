//! `unknown-name`: the type that the name must have, and what may have been meant.

use ambit_hir::{Code, Db, Entity, Expr, File, Namespace, Node, Path, Site};
use ambit_hir::{exports, library_file, scope};
use ambit_infer::Inference;
use ambit_solver::{Name, Pred, Type};

use super::Reporter;
use crate::Diagnostic;
use crate::cursor::Typed;
use crate::render::is_internal;
use crate::render::prose::{code, or};

const MOST_SPELLINGS: usize = 3;

/// Comparing two spellings is quadratic in their length.
const LONGEST_RESPELLED: usize = 200;

impl Reporter<'_> {
    pub(super) fn wanted(
        self,
        inference: &Inference,
        site: Site,
        ty: &Type,
        context: &[Pred],
    ) -> Diagnostic {
        let mut writer = self.writer(inference);
        let plain = writer.ty(ty);
        let required = code(writer.context(context) + &plain);
        let (Some(typed), Node::Expr(expr)) = (Typed::of(self.db, site.owner), site.node) else {
            return self.at(
                Code::UnknownName,
                site,
                format!("something of type {required} is missing"),
            );
        };
        let Expr::Unknown(path) = typed.body[expr] else {
            return self.hole(typed, expr, ty, context, &required);
        };
        let name = code(path);
        let mut error = self.at(Code::UnknownName, site, format!("{name} is not in scope"));
        if *ty != Type::Error {
            error.notes.push(format!("here it must have the type {required}"));
        }
        let locals =
            || typed.locals_around(expr).into_iter().map(|local| typed.body[local].name).collect();
        error.help.extend(self.suggestions(Namespace::Value, path, locals));
        error
    }

    pub(super) fn suggestions(
        self,
        namespace: Namespace,
        path: Path,
        locals: impl FnOnce() -> Vec<Name>,
    ) -> Vec<String> {
        if !self.may_search_scope() {
            return Vec::new();
        }
        let near = near_spellings(self.db, self.file, namespace, path, locals());
        let near = near.into_iter().map(code);
        let homes = library_homes(self.db, namespace, path.name).iter().map(code);
        let [near, homes] = [or(near), or(homes)];
        let respell = (!near.is_empty()).then(|| format!("did you mean {near}?"));
        let import = (!homes.is_empty())
            .then(|| format!("{} can be imported from {homes}", code(path.name)));
        import.into_iter().chain(respell).collect()
    }
}

/// The names in scope that `path` could be a slip for, the likeliest first.
pub(crate) fn near_spellings(
    db: &dyn Db,
    file: File,
    namespace: Namespace,
    path: Path,
    locals: Vec<Name>,
) -> Vec<Path> {
    let locals = locals.into_iter().map(|name| Path { qualifier: None, name });
    let mut near: Vec<(usize, Path)> = (locals
        .filter_map(|local| Some((distance(path, local)?, local))))
    .chain(near_globals(db, file, namespace, path).iter().copied())
    .collect();
    near.sort_by_key(|&(distance, _)| distance);
    near.dedup();
    let best = near.first().map_or(0, |&(distance, _)| distance);
    near.into_iter()
        .filter(|&(distance, _)| distance <= best + 1)
        .map(|(_, path)| path)
        .take(MOST_SPELLINGS)
        .collect()
}

#[salsa::tracked]
fn near_globals(db: &dyn Db, file: File, namespace: Namespace, path: Path) -> Vec<(usize, Path)> {
    let mut near = Vec::new();
    scope(db, file).visit(|entry| {
        if namespace_of(entry.entity) == namespace {
            near.extend(distance(path, entry.path).map(|distance| (distance, entry.path)));
        }
    });
    near.sort_by_key(|&(distance, path)| (distance, path.qualifier, path.name));
    near.dedup();
    near.truncate(MOST_SPELLINGS);
    near
}

fn namespace_of(entity: Entity) -> Namespace {
    match entity {
        Entity::Value(_) => Namespace::Value,
        Entity::Type(_) => Namespace::Type,
    }
}

/// None if `known` is too far from what was `written` to be worth a mention.
pub(crate) fn distance(written: Path, known: Path) -> Option<usize> {
    if written.qualifier != known.qualifier {
        return (written.name == known.name).then_some(0);
    }
    let (a, b) = (written.name.as_str(), known.name.as_str());
    let (allowed, longer_by) = ((a.len() / 3).min(3), a.len().abs_diff(b.len()));
    let sort = |text: &str| text.chars().next().map(|c| (c.is_uppercase(), c.is_alphabetic()));
    match (a, b) {
        _ if a.eq_ignore_ascii_case(b) => Some(0),
        ("!=", "/=") => Some(1),
        _ if longer_by > 3 || sort(a) != sort(b) => None,
        // `Boolean` for `Bool`.
        _ if b.len() > 3 && a.starts_with(b) => Some(longer_by),
        _ if longer_by > allowed || a.len() > LONGEST_RESPELLED => None,
        _ => Some(strsim::osa_distance(a, b)).filter(|&distance| distance <= allowed),
    }
}

/// The library's modules that export the name. A word that is nowhere in their text loads none.
#[salsa::tracked]
fn library_homes(db: &dyn Db, namespace: Namespace, name: Name) -> Vec<&'static str> {
    let is_word = |c: char| c.is_alphanumeric() || "_'".contains(c);
    let has_word = |text: &str| {
        text.match_indices(name.as_str()).any(|(start, word)| {
            !text[..start].ends_with(is_word) && !text[start + word.len()..].starts_with(is_word)
        })
    };
    let exports_it = |module: &&str| {
        library_file(db, module).map(|file| exports(db, file)).is_some_and(
            |names| match namespace {
                Namespace::Value => names.value(name).is_some(),
                Namespace::Type => names.ty(name).is_some(),
                Namespace::Module => false,
            },
        )
    };
    if !ambit_std::MODULES.iter().any(|module| has_word(module.source)) {
        return Vec::new();
    }
    (ambit_std::MODULES.iter())
        .filter(|module| !is_internal(module.name))
        .map(|module| module.name)
        .filter(exports_it)
        .take(MOST_SPELLINGS)
        .collect()
}
