//! Comparing constraints without binding anything. Variables must be resolved beforehand.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use crate::{Leaves, Pred, Table, Type};

/// What each `Type::Bound` of a pattern stands for.
pub(crate) type Matched = SmallVec<[Option<Type>; 4]>;

pub(crate) fn match_type(pattern: &Type, target: &Type, matched: &mut Matched) -> bool {
    match (pattern, target) {
        (Type::Bound(index), _) => {
            let index = *index as usize;
            if matched.len() <= index {
                matched.resize(index + 1, None);
            }
            matched[index].get_or_insert_with(|| target.clone()) == target
        }
        (Type::App(pattern), Type::App(target)) => {
            match_type(&pattern.function, &target.function, matched)
                && match_type(&pattern.argument, &target.argument, matched)
        }
        (Type::Error, _) => true,
        _ => pattern == target,
    }
}

pub(crate) fn match_pred(pattern: &Pred, target: &Pred) -> Option<Matched> {
    let mut matched = Matched::new();
    let fits = pattern.relation == target.relation
        && pattern.args.len() == target.args.len()
        && pattern.args.iter().zip(&target.args).all(|(p, t)| match_type(p, t, &mut matched));
    fits.then_some(matched)
}

/// Numbers the variables of some types in the order they appear, as `Type::Bound`s. Two types are
/// equal up to renaming exactly when they are equal after this.
#[derive(Default)]
pub struct Renumbering {
    numbers: FxHashMap<Type, u32>,
}

impl Renumbering {
    pub fn ty(&mut self, ty: &Type) -> Type {
        ty.replace(Leaves::VAR.or(Leaves::BOUND), &mut |leaf| {
            let next = self.numbers.len() as u32;
            Type::Bound(*self.numbers.entry(leaf.clone()).or_insert(next))
        })
    }

    pub fn count(&self) -> usize {
        self.numbers.len()
    }
}

impl Pred {
    /// Whether some choice for this constraint's `Type::Bound`s makes it `target`.
    pub fn matches(&self, target: &Pred) -> bool {
        match_pred(self, target).is_some()
    }

    pub fn renumbered(&self) -> Pred {
        let mut numbering = Renumbering::default();
        self.map(|arg| numbering.ty(arg))
    }

    /// Whether the two unify once their variables, rigid ones too, are renamed apart.
    pub fn overlaps(&self, other: &Pred) -> bool {
        let mut table = Table::default();
        let [left, right] = [self, other].map(|pred| {
            let mut fresh = FxHashMap::default();
            let variables = Leaves::VAR.or(Leaves::BOUND).or(Leaves::RIGID);
            pred.map(|arg| {
                arg.replace(variables, &mut |leaf| {
                    fresh.entry(leaf.clone()).or_insert_with(|| table.fresh(0)).clone()
                })
            })
        });
        table.unify_preds(&left, &right).is_ok()
    }
}
