//! Quick fixes and assists, one in each file.
//!
//! A quick fix looks at one [`Fault`] and proposes edits. Nothing here runs while a file is only
//! checked. `edit` holds what the fixes share: where text goes, and how a name is spelt there.

mod add_cases;
mod add_constraint;
mod add_methods;
mod add_signature;
mod correct_spelling;
mod create_instance;
mod define_constructor;
mod define_name;
mod derive_instance;
mod disambiguate_name;
mod edit;
mod fault;
mod fill_hole;
mod import_name;
mod missing_instances;
mod overloading;
mod remove_constraint;
mod remove_default;
mod remove_import;
mod replace_character;
mod slot;
#[cfg(test)]
mod testing;
mod trial;

use ambit_hir::{Code, rules};
use rustc_hash::FxHashSet;

pub(crate) use self::add_signature::{local_signature_edits, signature_edits};
use self::edit::Source;
use self::fault::Fault;
pub(crate) use self::import_name::import_edits;
pub(crate) use self::overloading::needs_parentheses;
use self::trial::Trial;
use crate::render::prose;
use crate::{Analysis, File, FileEdit, FileRange, Fix, Mended, TextEdit};

/// It stops with `None` as soon as it has nothing more to offer.
type QuickFix = fn(&Source<'_>, &Fault<'_>, &mut Offers) -> Option<()>;

/// Those that may involve no choice.
const TIDYING: &[QuickFix] = &[
    replace_character::offer,
    remove_import::offer,
    remove_default::offer,
    remove_constraint::offer,
];

/// How many faults of one range get their fixes. A selection may hold thousands.
const MOST_FAULTS: usize = 16;

/// The likeliest first.
const CHOICES: &[QuickFix] = &[
    replace_character::offer_for_all,
    add_constraint::offer,
    derive_instance::offer,
    create_instance::offer,
    add_methods::offer,
    add_cases::offer,
    import_name::offer,
    correct_spelling::offer,
    disambiguate_name::offer,
    fill_hole::offer,
    define_name::offer,
    define_constructor::offer,
];

impl Analysis {
    /// Everything on offer where the range touches, the best first.
    pub fn fixes(&self, at: FileRange) -> Vec<Fix> {
        if self.is_library(at.file) {
            return Vec::new();
        }
        let source = Source::new(self, at.file);
        let mut offers = Offers::default();
        let mut trial = None;
        let mut vet = |fix| trial.get_or_insert_with(|| Trial::new(&source)).vet(&source, fix);
        for fault in fault::faults(&source, at.range).iter().take(MOST_FAULTS) {
            let first = offers.fixes.len();
            offers.mending(&source, fault, TIDYING.iter().chain(CHOICES));
            if trial::is_needed(&source, fault) {
                let proposed = offers.fixes.split_off(first);
                offers.fixes.extend(proposed.into_iter().filter_map(&mut vet));
            }
        }
        // Under the monomorphism restriction, a choice in one binding can reach its users.
        let is_restricted = rules(&self.db, at.file).monomorphism_restriction;
        let choices = self.overloading_fixes(at).into_iter();
        offers
            .fixes
            .extend(choices.filter_map(|fix| if is_restricted { vet(fix) } else { Some(fix) }));
        offers.mends = None;
        add_signature::offer(&source, at.range, &mut offers);
        offers.finish()
    }

    /// The fixes that involve no choice. They may overlap.
    pub fn automatic_fixes(&self, file: File) -> Vec<Fix> {
        if self.is_library(file) {
            return Vec::new();
        }
        let source = Source::new(self, file);
        let mut offers = Offers::default();
        for fault in fault::faults(&source, source.root.text_range()) {
            offers.mending(&source, &fault, TIDYING);
            if fault.is(Code::Ambiguous) {
                offers.fixes.extend(self.overloading_fixes(FileRange { file, range: fault.range }));
            }
        }
        offers.fixes.retain(|fix| fix.automatic);
        offers.finish()
    }
}

#[derive(Default)]
struct Offers {
    fixes: Vec<Fix>,
    mends: Option<Mended>,
}

impl Offers {
    fn mending<'f>(
        &mut self,
        source: &Source<'_>,
        fault: &Fault<'_>,
        quick_fixes: impl IntoIterator<Item = &'f QuickFix>,
    ) {
        source.analysis.unwind_if_cancelled();
        self.mends = Some(Mended { code: fault.code, range: fault.range });
        quick_fixes.into_iter().for_each(|offer| _ = offer(source, fault, self));
    }

    fn add(&mut self, source: &Source<'_>, title: String, edits: Vec<TextEdit>) -> Option<()> {
        let changes = vec![FileEdit { file: source.file, edits: source.keep_layout(edits) }];
        self.fixes.push(Fix { title, mends: self.mends, automatic: false, changes });
        Some(())
    }

    fn add_automatic(
        &mut self,
        source: &Source<'_>,
        title: String,
        edits: Vec<TextEdit>,
    ) -> Option<()> {
        self.add(source, title, edits)?;
        self.fixes.last_mut().map(|fix| fix.automatic = true)
    }

    /// Several faults may have one remedy, and assists come after quick fixes.
    fn finish(mut self) -> Vec<Fix> {
        let mut seen = FxHashSet::default();
        self.fixes.retain(|fix| {
            let edits = fix.changes.iter().flat_map(|change| &change.edits);
            seen.insert(Vec::from_iter(edits.map(|edit| (edit.range, edit.text.clone()))))
        });
        self.fixes.sort_by_key(|fix| fix.mends.is_none());
        self.fixes
    }
}

/// Pieces of code for a title.
fn listed(items: &[String]) -> String {
    prose::some_of(items.iter().map(prose::code), 4)
}
