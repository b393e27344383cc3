//! Giving each unit its input: an old one with only the differing fields set, or a new one.

use ambit_solver::Name;
use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};
use salsa::{Durability, Setter};
use text_size::TextRange;

use super::reuse::{Spare, match_up};
use super::{Item, Shape, Unit};
use crate::{
    Binding, BindingKind, Database, Db, DefaultDecl, File, InstanceDecl, Overloaded, Owner,
    Signature, SignatureKind, TypeDecl, is_library,
};

/// Most edits are inside a body. All else is more durable, so that after such an edit salsa trusts
/// every signature, class and scope without looking at what they were made from.
pub(crate) const DECLARATIONS: Durability = Durability::MEDIUM;

/// The first signature of each name in a block.
pub(super) type Signatures = FxHashMap<Name, Signature>;

pub(super) struct Writer<'a> {
    access: Access<'a>,
    file: File,
    durability: Durability,
    spare: &'a mut Spare,
}

/// A file is first loaded inside some query, where inputs can be made but not set.
enum Access<'a> {
    Create(&'a dyn Db),
    Update(&'a mut Database),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Block {
    TopLevel,
    Class(TypeDecl),
    Instance(InstanceDecl),
    Overload,
}

/// The input with these fields: `$old` if there is one, else a spare one, else a new one. The fields
/// after a `;` are those that an edit inside a body changes.
macro_rules! input {
    ($writer:ident, $input:ident, $pool:ident, $old:expr, $($field:ident $set:ident),* $(; $($volatile:ident)*)?) => {
        match ($old.or_else(|| $writer.spare.$pool.pop()), &mut $writer.access) {
            (Some(input), Access::Update(db)) => {
                $(let old = input.$field(*db).to_owned();
                if old != $field {
                    input.$set(*db).to($field);
                })*
                input
            }
            _ => $input::builder($writer.file, $($field),*)
                .durability($writer.durability)
                $($(.$volatile($writer.volatility()))*)?
                .file_durability(Durability::NEVER_CHANGE)
                .new($writer.db()),
        }
    };
}

impl<'a> Writer<'a> {
    pub(super) fn creating(db: &'a dyn Db, file: File, spare: &'a mut Spare) -> Writer<'a> {
        let fixed = is_library(db, file);
        let durability = if fixed { Durability::NEVER_CHANGE } else { DECLARATIONS };
        Writer { access: Access::Create(db), file, durability, spare }
    }

    pub(super) fn updating(db: &'a mut Database, file: File, spare: &'a mut Spare) -> Writer<'a> {
        Writer { access: Access::Update(db), file, durability: DECLARATIONS, spare }
    }

    fn volatility(&self) -> Durability {
        if self.durability == DECLARATIONS { Durability::LOW } else { self.durability }
    }

    fn db(&self) -> &dyn Db {
        match &self.access {
            Access::Create(db) => *db,
            Access::Update(db) => &**db,
        }
    }

    /// The items that replace `old`. Bindings find their signatures in `signatures`, which gains
    /// those among the units.
    pub(super) fn block(
        &mut self,
        block: Block,
        old: &[Item],
        mut units: Vec<Unit>,
        signatures: &mut Signatures,
    ) -> Vec<Item> {
        units.retain(|unit| block.admits(&unit.shape));
        let mut spare = std::mem::take(self.spare);
        let matches = match_up(self.db(), old, &units, &mut spare);
        *self.spare = spare;

        let mut written = Vec::new();
        for (unit, old) in units.iter().zip(&matches) {
            if let Shape::Signature(_) | Shape::Assume(_) = unit.shape {
                written.push(self.signature(block, old.and_then(|it| it.owner), unit, signatures));
            }
        }
        let mut written = written.into_iter();
        let item = |(unit, old): (Unit, Option<&Item>)| {
            let owner = match unit.shape {
                Shape::Signature(_) | Shape::Assume(_) => written.next().map(Owner::Signature),
                _ => self.owner(block, old.and_then(|item| item.owner), &unit, signatures),
            };
            let old = old.map_or(&[][..], |item| &item.members);
            let members = match Block::of(owner) {
                _ if old.is_empty() && unit.members.is_empty() => Vec::new(),
                Block::TopLevel => self.block(Block::TopLevel, old, unit.members, signatures),
                inner => self.block(inner, old, unit.members, &mut Signatures::default()),
            };
            let header_syntax = unit.in_header.then(|| Box::new(unit.syntax));
            Item { shape: unit.shape, owner, members, header_syntax }
        };
        units.into_iter().zip(matches).map(item).collect()
    }

    pub(super) fn members(&mut self, parent: Owner, units: Vec<Unit>) -> Vec<Item> {
        self.block(Block::of(Some(parent)), &[], units, &mut Signatures::default())
    }

    fn signature(
        &mut self,
        block: Block,
        old: Option<Owner>,
        unit: &Unit,
        signatures: &mut Signatures,
    ) -> Signature {
        let kind = match (block, &unit.shape) {
            (_, Shape::Assume(_)) => SignatureKind::Assume,
            (Block::Instance(instance), _) => SignatureKind::InstanceMethod(instance),
            (Block::Overload, _) => SignatureKind::Overload,
            _ => SignatureKind::Value,
        };
        let old = if let Some(Owner::Signature(old)) = old { Some(old) } else { None };
        let (names, syntax) = (unit.shape.names().to_vec(), unit.syntax.clone());
        let place = block.place(unit);
        let signature = input!(self, Signature, signatures, old,
            kind set_kind, names set_names, syntax set_syntax, place set_place);
        for &name in unit.shape.names().iter().filter(|_| kind != SignatureKind::Assume) {
            signatures.entry(name).or_insert(signature);
        }
        signature
    }

    fn owner(
        &mut self,
        block: Block,
        old: Option<Owner>,
        unit: &Unit,
        signatures: &Signatures,
    ) -> Option<Owner> {
        let (syntax, place) = (unit.syntax.clone(), block.place(unit));
        Some(match &unit.shape {
            Shape::Function(_) | Shape::Pattern(_) | Shape::Primitive(_) => {
                let old = if let Some(Owner::Binding(old)) = old { Some(old) } else { None };
                // A binding that is not old changes the list of items, which says enough.
                if let Some(edited) = old.filter(|old| *old.syntax(self.db()) != syntax) {
                    self.db().files().journal.record(edited);
                }
                let kind = block.binding_kind(&unit.shape);
                let names = signed(unit.shape.names(), signatures);
                Owner::Binding(input!(self, Binding, bindings, old,
                    kind set_kind, names set_names, syntax set_syntax, place set_place;
                    syntax_durability place_durability))
            }
            Shape::Type(shape) => {
                let old = if let Some(Owner::Type(old)) = old { Some(old) } else { None };
                let (name, sort, shape) = (shape.name, shape.sort, shape.clone());
                Owner::Type(input!(self, TypeDecl, types, old,
                    name set_name, sort set_sort, shape set_shape,
                    syntax set_syntax, place set_place))
            }
            Shape::Instance(_) => {
                let old = if let Some(Owner::Instance(old)) = old { Some(old) } else { None };
                Owner::Instance(input!(self, InstanceDecl, instances, old,
                    syntax set_syntax, place set_place))
            }
            Shape::Default => {
                let old = if let Some(Owner::Default(old)) = old { Some(old) } else { None };
                Owner::Default(input!(self, DefaultDecl, defaults, old,
                    syntax set_syntax, place set_place))
            }
            _ => return None,
        })
    }

    /// The inputs of the names that `items` assume or overload.
    pub(super) fn overloaded(&mut self, old: &[Overloaded], items: &[Item]) -> Vec<Overloaded> {
        let mut wanted: IndexMap<Name, Option<Signature>, FxBuildHasher> = IndexMap::default();
        for item in items {
            if let (Shape::Assume(names), Some(Owner::Signature(it))) = (&item.shape, item.owner) {
                for &name in names {
                    wanted.entry(name).or_default().get_or_insert(it);
                }
            }
            for name in item.overloaded_names() {
                wanted.entry(name).or_default();
            }
        }
        let mut kept = FxHashMap::default();
        for &overloaded in old {
            let name = overloaded.name(self.db());
            if wanted.contains_key(&name) {
                kept.insert(name, overloaded);
            } else {
                self.spare.overloaded.push(overloaded);
            }
        }
        let write = |(name, assumed): (Name, Option<Signature>)| {
            let old = kept.get(&name).copied();
            input!(self, Overloaded, overloaded, old, name set_name, assumed set_assumed)
        };
        wanted.into_iter().map(write).collect()
    }
}

pub(super) fn signed(names: &[Name], signatures: &Signatures) -> Vec<(Name, Option<Signature>)> {
    names.iter().map(|name| (*name, signatures.get(name).copied())).collect()
}

impl Block {
    /// The block of an item's members. A signature's primitives belong to the top level.
    fn of(parent: Option<Owner>) -> Block {
        match parent {
            Some(Owner::Type(class)) => Block::Class(class),
            Some(Owner::Instance(instance)) => Block::Instance(instance),
            Some(_) => Block::TopLevel,
            None => Block::Overload,
        }
    }

    /// Whether such a member gets an input. A class's signatures are lowered with the class, and
    /// members that do not belong are reported with their parent.
    fn admits(self, shape: &Shape) -> bool {
        match shape {
            Shape::Function(_) => true,
            Shape::Signature(_) => !matches!(self, Block::Class(_)),
            _ => self == Block::TopLevel,
        }
    }

    fn binding_kind(self, shape: &Shape) -> BindingKind {
        match (self, shape) {
            (Block::Class(class), _) => BindingKind::DefaultMethod(class),
            (Block::Instance(instance), _) => BindingKind::InstanceMethod(instance),
            (Block::Overload, _) => BindingKind::Overload,
            (Block::TopLevel, Shape::Pattern(_)) => BindingKind::Pattern,
            (Block::TopLevel, Shape::Primitive(_)) => BindingKind::Primitive,
            (Block::TopLevel, _) => BindingKind::Function,
        }
    }

    fn place(self, unit: &Unit) -> TextRange {
        let range = unit.extent.range;
        if self == Block::TopLevel { TextRange::up_to(range.len()) } else { range }
    }
}
