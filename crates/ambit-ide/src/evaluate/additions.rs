//! What the inputs at a prompt have added to its module. A later definition of a name replaces the
//! earlier one.

use ambit_syntax::ParseOptions;

use super::entry::Entry;
use super::saved::Saved;
use super::script::Script;

/// The variable that holds the last result.
pub(super) const IT: &str = "it";

/// The library under a name that no program uses. The Prelude imports both modules, so they bring
/// no new instances.
const IMPORTS: [&str; 2] =
    ["import qualified Ambit.Prim as Prompt'", "import qualified Ambit.IO as Prompt'"];

#[derive(Clone, Default)]
pub(super) struct Additions {
    entries: Vec<Entry>,
    saved: Vec<Saved>,
}

impl Additions {
    pub(super) fn after(&self, module: &Script) -> Script {
        let mut script = module.clone();
        IMPORTS.into_iter().for_each(|import| script.declare(import));
        self.saved.iter().flat_map(Saved::declarations).for_each(|line| script.declare(&line));
        self.entries.iter().for_each(|entry| script.declare_typed(&entry.text));
        script
    }

    pub(super) fn saved(&self, name: &str) -> Option<&Saved> {
        self.saved.iter().find(|saved| saved.name == name)
    }

    pub(super) fn uses_slot(&self, slot: u32) -> bool {
        self.saved.iter().any(|saved| saved.slot == slot)
    }

    pub(super) fn with_entry(mut self, entry: Entry) -> Additions {
        self.remove_entries(|earlier| entry.redefines(earlier));
        self.saved.retain(|saved| !entry.defines_value(&saved.name));
        self.entries.push(entry);
        self
    }

    pub(super) fn with_saved(mut self, variable: Saved) -> Additions {
        self.remove_entries(|earlier| earlier.defines_value(&variable.name));
        self.saved.retain(|saved| saved.name != variable.name);
        self.saved.push(variable);
        self
    }

    /// Makes the last entry go on meaning the present `it`, under a name that is not used again.
    pub(super) fn with_it_pinned(mut self, options: ParseOptions) -> Additions {
        let Some(mut it) = self.saved(IT).cloned() else { return self };
        it.name = format!("{IT}'{}", it.slot);
        let is_used =
            self.entries.last_mut().is_some_and(|last| last.rename(IT, &it.name, options));
        if is_used { self.with_saved(it) } else { self }
    }

    fn remove_entries(&mut self, is_replaced: impl Fn(&Entry) -> bool) {
        // A value of an old type must not be taken for one of the new type of that name.
        if self.entries.iter().any(|entry| is_replaced(entry) && entry.defines_a_type()) {
            self.saved.retain(|saved| !saved.has_own_type);
        }
        self.entries.retain(|entry| !is_replaced(entry));
    }
}
