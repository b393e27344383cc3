//! Completion and signature help.
//!
//! `word` reads what is being typed, `place` says what may stand there, `candidates` gathers the
//! names that match, and only the best few get their types and docs from `describe`.

mod call;
mod candidates;
mod describe;
mod expected;
mod globals;
mod locals;
mod modules;
mod place;
mod signature;
#[cfg(test)]
mod tests;
mod unimported;
mod word;

use ambit_hir::{Db, Namespace};

use self::candidates::Candidate;
use self::describe::{describe, describe_entity};
use self::expected::{Expected, Fit};
use self::place::Place;
use self::unimported::{FEWEST_LETTERS, MOST_OFFERED, Unimported, unimported};
use self::word::Word;
use crate::fixes::import_edits;
use crate::spelling::Match;
use crate::typed::Typed;
use crate::{Analysis, Completion, Completions, FilePosition};

/// How many candidates are tried against the expected type.
const MOST_TRIED: usize = 300;
/// How many are shown to one who has typed nothing, and so may want to browse.
const MOST_BROWSED: usize = 100;
/// How many are shown to one who is typing, and so will narrow them down.
const MOST_SHOWN: usize = 50;

impl Analysis {
    /// None in comments, strings and prose.
    pub fn completions(&self, at: FilePosition) -> Option<Completions> {
        let db: &dyn Db = &self.db;
        let word = Word::at(db, at)?;
        let place = Place::of(db, &word);
        let mut candidates = candidates::gather(self, &word, &place);
        let shown = if word.typed.is_empty() { MOST_BROWSED } else { MOST_SHOWN };
        let incomplete = candidates.len() > shown;
        if candidates.len() > MOST_TRIED {
            candidates.select_nth_unstable_by_key(MOST_TRIED, Candidate::order);
            candidates.truncate(MOST_TRIED);
        }
        candidates.sort_unstable_by_key(Candidate::order);

        let is_value = matches!(place, Place::Expression | Place::Pattern);
        let typed = is_value.then(|| Typed::of(db, word.owner)).flatten();
        if let Some(expected) = typed.and_then(|typed| Expected::at(db, &word, typed)) {
            let fit = expected.judge();
            candidates.sort_by_cached_key(|candidate| {
                let fit = match candidate.scheme(db, typed).map_or(Fit::No, |it| fit(&it)) {
                    // A binding always fits its own body, and would loop there.
                    Fit::AsItIs if candidate.is_defined_by(word.owner) => Fit::Applied,
                    fit => fit,
                };
                (candidate.quality > Match::PrefixInOtherCase, fit)
            });
        }
        let items = candidates.iter().take(shown).map(|it| describe(db, at.file, typed, it));
        let mut completions = Completions { range: word.range, items: items.collect(), incomplete };
        match place {
            _ if word.qualifier.is_some() || word.is_operator() => {}
            Place::Expression => self.add_unimported(&word, Namespace::Value, &mut completions),
            Place::Type | Place::Class => {
                self.add_unimported(&word, Namespace::Type, &mut completions)
            }
            _ => {}
        }
        Some(completions)
    }

    fn add_unimported(&self, word: &Word<'_>, namespace: Namespace, completions: &mut Completions) {
        if word.typed.chars().count() < FEWEST_LETTERS {
            completions.incomplete = true;
            return;
        }
        let found = unimported(&self.db, word, namespace);
        completions.incomplete |= found.len() > MOST_OFFERED;
        for Unimported { entity, module, .. } in found.into_iter().take(MOST_OFFERED) {
            let item = describe_entity(&self.db, word.file, entity, Some(module));
            let edits = import_edits(self, word.file, module, entity);
            completions.items.extend(edits.map(|other_edits| Completion { other_edits, ..item }));
        }
    }
}
