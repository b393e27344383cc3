//! Deciding which old declaration each new one is, so that it keeps its input and its results.

use std::collections::VecDeque;
use std::mem::{Discriminant, discriminant};

use ambit_solver::Name;
use rustc_hash::FxHashMap;

use super::{Item, Shape, Unit};
use crate::{Binding, Db, DefaultDecl, InstanceDecl, Overloaded, Owner, Signature, TypeDecl};

/// The inputs of removed declarations. Salsa never frees an input, so new declarations take these
/// first; a name that is typed letter by letter stays on one input.
#[derive(Default)]
pub(super) struct Spare {
    pub(super) bindings: Vec<Binding>,
    pub(super) signatures: Vec<Signature>,
    pub(super) types: Vec<TypeDecl>,
    pub(super) instances: Vec<InstanceDecl>,
    pub(super) defaults: Vec<DefaultDecl>,
    pub(super) overloaded: Vec<Overloaded>,
}

impl Spare {
    fn release(&mut self, item: &Item) {
        item.members.iter().rev().for_each(|member| self.release(member));
        match item.owner {
            Some(Owner::Binding(binding)) => self.bindings.push(binding),
            Some(Owner::Signature(signature)) => self.signatures.push(signature),
            Some(Owner::Type(decl)) => self.types.push(decl),
            Some(Owner::Instance(instance)) => self.instances.push(instance),
            Some(Owner::Default(default)) => self.defaults.push(default),
            Some(Owner::Module(_)) | None => {}
        }
    }
}

/// How many old declarations of one name are searched for one with the very same text.
const LOOK_AHEAD: usize = 16;

/// For each unit, the old item of its sort and name: the one with equal syntax, else the first
/// that is left. The inputs of the other old items become spare.
pub(super) fn match_up<'old>(
    db: &dyn Db,
    old: &'old [Item],
    units: &[Unit],
    spare: &mut Spare,
) -> Vec<Option<&'old Item>> {
    if old.is_empty() {
        return vec![None; units.len()];
    }
    let mut by_key: FxHashMap<Key, VecDeque<usize>> = FxHashMap::default();
    for (position, item) in old.iter().enumerate() {
        let first_member = item.members.first().map(|member| &member.shape);
        by_key.entry(key(&item.shape, first_member)).or_default().push_back(position);
    }
    let unit_key = |unit: &Unit| key(&unit.shape, unit.members.first().map(|it| &it.shape));
    let mut matches: Vec<Option<usize>> = (units.iter())
        .map(|unit| {
            let candidates = by_key.get_mut(&unit_key(unit))?;
            let mut nearest = candidates.iter().take(LOOK_AHEAD);
            let found = nearest.position(|&position| is_unchanged(db, &old[position], unit))?;
            candidates.remove(found)
        })
        .collect();
    for (unit, found) in units.iter().zip(&mut matches).filter(|(_, found)| found.is_none()) {
        *found = by_key.get_mut(&unit_key(unit)).and_then(VecDeque::pop_front);
    }
    let mut removed: Vec<usize> = by_key.into_values().flatten().collect();
    removed.sort_unstable();
    removed.iter().rev().for_each(|&position| spare.release(&old[position]));
    matches.into_iter().map(|found| found.map(|position| &old[position])).collect()
}

type Key = (Discriminant<Shape>, Option<Name>);

fn key(shape: &Shape, first_member: Option<&Shape>) -> Key {
    let name = match shape {
        Shape::Type(shape) => Some(shape.name),
        Shape::Instance(class) => class.map(|class| class.name),
        Shape::Overload => first_member.and_then(|member| member.names().first().copied()),
        _ => shape.names().first().copied(),
    };
    (discriminant(shape), name)
}

fn is_unchanged(db: &dyn Db, item: &Item, unit: &Unit) -> bool {
    match item.owner {
        Some(owner) => owner.syntax(db) == Some(&unit.syntax),
        None => item.members.iter().zip(&unit.members).all(|(old, new)| is_unchanged(db, old, new)),
    }
}
