//! Loading a file's outline, and bringing it up to date after an edit.

use std::ops::Range;

use ambit_solver::Name;
use ambit_syntax::{GreenNodeData, NodeOrToken, Parse};
use rowan::GreenTokenData;
use salsa::{Durability, Setter};
use text_size::{TextRange, TextSize};

use super::reuse::Spare;
use super::write::{Block, DECLARATIONS, Signatures, Writer, signed};
use super::{Contents, Extent, Item, Shape, Unit, read, scan};
use crate::{Database, Db, File, Owner};

/// What one update of a file leaves for the next.
#[derive(Default)]
pub(crate) struct Ledger {
    spare: Spare,
    signatures: Signatures,
}

impl Contents {
    pub(crate) fn of_library(
        db: &dyn Db,
        file: File,
        module: &'static ambit_std::Module,
    ) -> Contents {
        Contents::create(db, file, None, scan::units(module)).0
    }

    pub(crate) fn of_parse(db: &dyn Db, file: File, parse: Parse) -> (Contents, Ledger) {
        let units = read::all_units(parse.green());
        Contents::create(db, file, Some(parse), units)
    }

    fn create(
        db: &dyn Db,
        file: File,
        parse: Option<Parse>,
        units: Vec<Unit>,
    ) -> (Contents, Ledger) {
        let mut ledger = Ledger::default();
        ledger.signatures.reserve(units.len() / 2);
        let extents = units.iter().map(|unit| unit.extent).collect();
        let mut writer = Writer::creating(db, file, &mut ledger.spare);
        let items = writer.block(Block::TopLevel, &[], units, &mut ledger.signatures);
        let overloaded = writer.overloaded(&[], &items);
        let extensions = parse.as_ref().map(extensions).unwrap_or_default();
        let is_editable = parse.is_some();
        let contents = Contents::builder(parse, items, extents, overloaded, extensions);
        let contents = match is_editable {
            true => (contents.durability(DECLARATIONS))
                .parse_durability(Durability::LOW)
                .extents_durability(Durability::LOW),
            false => contents.durability(Durability::NEVER_CHANGE),
        };
        (contents.new(db), ledger)
    }

    pub(crate) fn update(self, db: &mut Database, file: File, ledger: &mut Ledger, text: &str) {
        let Some(old) = self.parse(db).clone() else { return };
        let new = old.reparse(text);
        let mut extents = self.set_extents(db).to(Vec::new());
        let window = Window::around_change(old.green(), new.green(), &extents);
        let units = read::units(new.green(), window.children, window.start);

        shift(&mut extents[window.items.end..], old.green(), new.green());
        extents.splice(window.items.clone(), units.iter().map(|unit| unit.extent));
        self.set_extents(db).to(extents);

        let replaced = self.items(db)[window.items.clone()].to_vec();
        let mut writer = Writer::updating(db, file, &mut ledger.spare);
        let written = writer.block(Block::TopLevel, &replaced, units, &mut ledger.signatures);
        if written != replaced {
            let mut items = self.set_items(db).to(Vec::new());
            items.splice(window.items, written);
            self.relink(db, file, ledger, &items);
            self.set_items(db).to(items);
        }

        let extensions = extensions(&new);
        if self.extensions(db) != extensions {
            self.set_extensions(db).to(extensions);
        }
        self.set_parse(db).to(Some(new));
    }

    /// Renews the links between declarations that may be far apart: from bindings to their
    /// signatures, and from overloaded names to their `assume`.
    fn relink(self, db: &mut Database, file: File, ledger: &mut Ledger, items: &[Item]) {
        ledger.signatures.clear();
        for item in items {
            if let (Shape::Signature(names), Some(Owner::Signature(it))) = (&item.shape, item.owner)
            {
                for &name in names {
                    ledger.signatures.entry(name).or_insert(it);
                }
            }
        }
        for item in items {
            let is_signature = matches!(item.shape, Shape::Signature(_));
            for item in if is_signature { &item.members[..] } else { std::slice::from_ref(item) } {
                let Some(Owner::Binding(binding)) = item.owner else { continue };
                let names = signed(item.names(), &ledger.signatures);
                if binding.names(db) != names {
                    binding.set_names(db).to(names);
                }
            }
        }
        let old = self.overloaded(db).to_vec();
        let new = Writer::updating(db, file, &mut ledger.spare).overloaded(&old, items);
        if new != old {
            self.set_overloaded(db).to(new);
        }
    }
}

fn extensions(parse: &Parse) -> Vec<Name> {
    parse.tree().extensions().iter().map(|word| Name::new(&word.text)).collect()
}

/// The part of a file that must be outlined again.
struct Window {
    /// Among the old items.
    items: Range<usize>,
    /// Among the children of the new root.
    children: Range<usize>,
    start: TextSize,
}

impl Window {
    /// The items whose nodes changed, and a whole one on each side, which they may have joined.
    fn around_change(old: &GreenNodeData, new: &GreenNodeData, extents: &[Extent]) -> Window {
        let (old_count, new_count) = (old.children().len(), new.children().len());
        let prefix = old.children().zip(new.children()).take_while(are_shared).count();
        let backwards = old.children().rev().zip(new.children().rev());
        let suffix =
            backwards.take(old_count.min(new_count) - prefix).take_while(are_shared).count();

        let starting_before = |child| extents.partition_point(|it| it.first_child < child);
        let first = starting_before(prefix).saturating_sub(1);
        let end = extents.len().min(starting_before(old_count - suffix) + 1);
        let (first_child, start) = match first {
            0 => (0, TextSize::new(0)),
            _ => (extents[first].first_child, extents[first].range.start()),
        };
        let untouched = extents.get(end).map_or(0, |next| old_count - next.first_child);
        Window { items: first..end, children: first_child..new_count - untouched, start }
    }
}

type Child<'a> = NodeOrToken<&'a GreenNodeData, &'a GreenTokenData>;

fn are_shared(pair: &(Child<'_>, Child<'_>)) -> bool {
    match *pair {
        (NodeOrToken::Node(old), NodeOrToken::Node(new)) => std::ptr::eq(old, new),
        (NodeOrToken::Token(old), NodeOrToken::Token(new)) => std::ptr::eq(old, new) || old == new,
        _ => false,
    }
}

/// Moves the items after a change, which keep their distance from the end of the file.
fn shift(extents: &mut [Extent], old: &GreenNodeData, new: &GreenNodeData) {
    let (old_count, new_count) = (old.children().len(), new.children().len());
    let (old_end, new_end) = (old.text_len(), new.text_len());
    for Extent { range, first_child } in extents {
        *range = TextRange::at(new_end - (old_end - range.start()), range.len());
        *first_child = new_count - (old_count - *first_child);
    }
}
