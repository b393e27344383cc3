//! Which names are like what the user typed: as the start of one, or as a slip for one.

use ambit_hir::{Db, File, Namespace, Path, scope};
use ambit_solver::Name;

const MOST_SPELLINGS: usize = 3;

/// Comparing two spellings is quadratic in their length.
const LONGEST_RESPELLED: usize = 200;

/// Whether the character can go on an identifier.
pub(crate) fn is_in_word(character: char) -> bool {
    character.is_alphanumeric() || "_'".contains(character)
}

/// How a name matches what the user typed, the best way first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Match {
    Prefix,
    PrefixInOtherCase,
    /// It has the letters in order, and starts with the first.
    Abbreviation,
    Substring,
    /// It has the letters in order.
    Scattered,
}

impl Match {
    pub(crate) fn of(typed: &str, name: &str) -> Option<Match> {
        if name.starts_with(typed) {
            return Some(Match::Prefix);
        }
        let same = |a: char, b: char| {
            a.eq_ignore_ascii_case(&b) || !a.is_ascii() && a.to_lowercase().eq(b.to_lowercase())
        };
        let mut letters = name.chars();
        if !typed.chars().all(|wanted| letters.any(|letter| same(wanted, letter))) {
            return None;
        }
        let shared = typed.chars().zip(name.chars()).take_while(|&(a, b)| same(a, b)).count();
        Some(match shared {
            _ if shared == typed.chars().count() => Match::PrefixInOtherCase,
            1.. => Match::Abbreviation,
            0 if name.to_lowercase().contains(&typed.to_lowercase()) => Match::Substring,
            0 => Match::Scattered,
        })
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
    let locals = locals.into_iter().map(Path::unqualified);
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
        if entry.entity.namespace() == namespace {
            near.extend(distance(path, entry.path).map(|distance| (distance, entry.path)));
        }
    });
    near.sort_by_key(|&(distance, path)| (distance, path.qualifier, path.name));
    near.dedup();
    near.truncate(MOST_SPELLINGS);
    near
}

/// Those of `known` that are likeliest to be meant by `written`.
pub(crate) fn nearest(written: Name, known: impl IntoIterator<Item = Name>) -> Vec<Path> {
    let (written, known) = (Path::unqualified(written), known.into_iter().map(Path::unqualified));
    let mut near: Vec<_> = known.filter_map(|it| Some((distance(written, it)?, it))).collect();
    near.retain(|&(_, path)| path != written);
    near.sort_by_key(|&(distance, path)| (distance, path.name));
    near.dedup();
    let least = near.first().map(|&(distance, _)| distance);
    let best = near.into_iter().take_while(|&(distance, _)| Some(distance) == least);
    best.map(|(_, path)| path).take(MOST_SPELLINGS).collect()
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
