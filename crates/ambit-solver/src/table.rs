//! Unification: a table of variables, with levels for generalisation and a trail for backtracking.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use smallvec::SmallVec;

use crate::{Leaves, Name, Pred, Rigid, Type, Var};

/// The most variables and constructors in one type. Types can double at each `let`, so every
/// traversal that looks through variables counts its leaves against this.
pub const TYPE_SIZE_LIMIT: u32 = 20_000;

/// How many generalisation points enclose a variable's outermost occurrence.
pub type Level = u32;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Mismatch {
    /// The innermost parts that differ, in the order of the arguments to `unify`.
    Clash(Type, Type),
    /// The variable would have to contain itself.
    Infinite(Var, Type),
    /// A signature's variable would leak into a type from outside its binding.
    Escape(Rigid),
    TooLarge,
}

#[derive(Clone, Debug)]
struct Slot {
    value: Option<Type>,
    level: Level,
}

#[derive(Debug, Default)]
pub struct Table {
    slots: Vec<Slot>,
    rigid_levels: Vec<Level>,
    /// Each variable that was bound or lowered, with the level it had.
    trail: Vec<(Var, Level)>,
    overflowed: AtomicBool,
}

#[derive(Clone, Copy)]
pub(crate) struct Snapshot {
    slots: usize,
    trail: usize,
}

impl Table {
    pub fn fresh(&mut self, level: Level) -> Type {
        self.slots.push(Slot { value: None, level });
        Type::Var(Var(self.slots.len() as u32 - 1))
    }

    pub fn fresh_many(&mut self, count: usize, level: Level) -> SmallVec<[Type; 4]> {
        let mut vars = SmallVec::with_capacity(count);
        (0..count).for_each(|_| vars.push(self.fresh(level)));
        vars
    }

    pub fn rigid(&mut self, name: Name, level: Level) -> Type {
        self.rigid_levels.push(level);
        Type::Rigid(Rigid { name, id: self.rigid_levels.len() as u32 - 1 })
    }

    pub fn level(&self, var: Var) -> Level {
        self.slots[var.0 as usize].level
    }

    pub fn is_unbound(&self, var: Var) -> bool {
        self.slots[var.0 as usize].value.is_none()
    }

    /// A rigid variable from another table counts as outermost.
    pub(crate) fn rigid_level(&self, rigid: Rigid) -> Level {
        self.rigid_levels.get(rigid.id as usize).copied().unwrap_or(0)
    }

    pub(crate) fn lower(&mut self, var: Var, level: Level) {
        let slot = &mut self.slots[var.0 as usize];
        if slot.level > level {
            self.trail.push((var, slot.level));
            slot.level = level;
        }
    }

    /// Whether some type passed [`TYPE_SIZE_LIMIT`] and was replaced by the error type.
    pub fn overflowed(&self) -> bool {
        self.overflowed.load(Ordering::Relaxed)
    }

    pub(crate) fn snapshot(&self) -> Snapshot {
        Snapshot { slots: self.slots.len(), trail: self.trail.len() }
    }

    pub(crate) fn roll_back(&mut self, snapshot: Snapshot) {
        for (var, level) in self.trail.drain(snapshot.trail..).rev() {
            self.slots[var.0 as usize] = Slot { value: None, level };
        }
        self.slots.truncate(snapshot.slots);
    }

    /// Whether a variable older than the snapshot has been bound since.
    pub(crate) fn refined_since(&self, snapshot: Snapshot) -> bool {
        self.trail[snapshot.trail..].iter().any(|&(Var(index), _)| {
            (index as usize) < snapshot.slots && self.slots[index as usize].value.is_some()
        })
    }

    /// Frees what only backtracking needs.
    pub(crate) fn finish(&mut self) {
        self.trail = Vec::new();
        self.slots.shrink_to_fit();
    }

    /// Looks through bound variables at the root of the type only.
    pub fn shallow<'a>(&'a self, mut ty: &'a Type) -> &'a Type {
        while let Type::Var(var) = ty
            && let Some(value) = &self.slots[var.0 as usize].value
        {
            ty = value;
        }
        ty
    }

    pub fn as_function<'a>(&'a self, ty: &'a Type) -> Option<(&'a Type, &'a Type)> {
        let Type::App(outer) = self.shallow(ty) else { return None };
        let Type::App(inner) = self.shallow(&outer.function) else { return None };
        matches!(self.shallow(&inner.function), Type::Con(crate::Con::Arrow))
            .then_some((&inner.argument, &outer.argument))
    }

    /// Replaces every bound variable by its value.
    pub fn resolve(&self, ty: &Type) -> Type {
        let mut fuel = self.fuel();
        self.resolve_within(ty, &mut fuel).unwrap_or_else(|| {
            self.overflowed.store(true, Ordering::Relaxed);
            Type::Error
        })
    }

    /// As [`Self::resolve`], but the variables in `keep` stay, whatever they have since become.
    pub fn resolve_keeping(&self, ty: &Type, keep: &[Var]) -> Type {
        if self.resolve(ty) == Type::Error && self.overflowed() {
            return Type::Error;
        }
        ty.replace(Leaves::VAR, &mut |leaf| self.expand_keeping(leaf, keep))
    }

    fn expand_keeping(&self, leaf: &Type, keep: &[Var]) -> Type {
        match leaf {
            Type::Var(var) if !keep.contains(var) => match &self.slots[var.0 as usize].value {
                Some(value) => {
                    value.replace(Leaves::VAR, &mut |leaf| self.expand_keeping(leaf, keep))
                }
                None => leaf.clone(),
            },
            _ => leaf.clone(),
        }
    }

    pub fn resolve_pred(&self, pred: &Pred) -> Pred {
        pred.map(|arg| self.resolve(arg))
    }

    /// Once one type has overflowed, its relatives would each burn the whole limit again.
    fn fuel(&self) -> u32 {
        if self.overflowed() { TYPE_SIZE_LIMIT / 100 } else { TYPE_SIZE_LIMIT }
    }

    fn resolve_within(&self, ty: &Type, fuel: &mut u32) -> Option<Type> {
        match self.shallow(ty) {
            whole @ Type::App(app) if whole.has(Leaves::VAR) => {
                let function = self.resolve_within(&app.function, fuel)?;
                let argument = self.resolve_within(&app.argument, fuel)?;
                let unchanged =
                    identical(&function, &app.function) && identical(&argument, &app.argument);
                Some(if unchanged { whole.clone() } else { Type::app(function, argument) })
            }
            whole => {
                *fuel = fuel.checked_sub(whole.size())?;
                Some(whole.clone())
            }
        }
    }

    /// Makes the two types equal, or changes nothing.
    pub fn unify(&mut self, left: &Type, right: &Type) -> Result<(), Mismatch> {
        self.unify_all([(left, right)])
    }

    pub fn unify_preds(&mut self, left: &Pred, right: &Pred) -> Result<(), Mismatch> {
        if left.relation != right.relation || left.args.len() != right.args.len() {
            return Err(Mismatch::Clash(Type::Error, Type::Error));
        }
        self.unify_all(left.args.iter().zip(&right.args))
    }

    pub(crate) fn could_unify(&mut self, left: &Pred, right: &Pred) -> bool {
        let snapshot = self.snapshot();
        let unifies = self.unify_preds(left, right).is_ok();
        self.roll_back(snapshot);
        unifies
    }

    fn unify_all<'a>(
        &mut self,
        pairs: impl IntoIterator<Item = (&'a Type, &'a Type)>,
    ) -> Result<(), Mismatch> {
        let snapshot = self.snapshot();
        let result = pairs.into_iter().try_for_each(|(left, right)| {
            let mut fuel = self.fuel();
            self.unify_within(left, right, &mut fuel)
        });
        if let Err(mismatch) = &result {
            self.roll_back(snapshot);
            *self.overflowed.get_mut() |= *mismatch == Mismatch::TooLarge;
        }
        result
    }

    fn unify_within(&mut self, left: &Type, right: &Type, fuel: &mut u32) -> Result<(), Mismatch> {
        // Types behind a variable live in the table, which unification is about to change.
        for (side, other, flipped) in [(left, right, false), (right, left, true)] {
            if let Type::Var(var) = side
                && self.slots[var.0 as usize].value.is_some()
            {
                let value = self.shallow(side).clone();
                return match flipped {
                    false => self.unify_within(&value, other, fuel),
                    true => self.unify_within(other, &value, fuel),
                };
            }
        }
        match (left, right) {
            _ if identical(left, right) => spend(fuel, 1),
            // The younger points to the older, which keeps chains of variables short.
            (Type::Var(a), Type::Var(b)) => self.bind(*a.max(b), &Type::Var(*a.min(b)), fuel),
            (Type::Var(var), ty) | (ty, Type::Var(var)) => self.bind(*var, ty, fuel),
            (Type::Error, ty) | (ty, Type::Error) => {
                self.poison(ty, 0);
                Ok(())
            }
            (Type::App(left), Type::App(right)) => {
                self.unify_within(&left.function, &right.function, fuel)?;
                self.unify_within(&left.argument, &right.argument, fuel)
            }
            _ => Err(Mismatch::Clash(left.clone(), right.clone())),
        }
    }

    fn bind(&mut self, var: Var, ty: &Type, fuel: &mut u32) -> Result<(), Mismatch> {
        let level = self.level(var);
        self.admit(var, level, ty, fuel).map_err(|mismatch| match mismatch {
            Mismatch::Infinite(..) => Mismatch::Infinite(var, self.resolve(ty)),
            other => other,
        })?;
        self.trail.push((var, level));
        self.slots[var.0 as usize].value = Some(ty.clone());
        Ok(())
    }

    /// The occurs check. On the way, whatever `var` is about to contain sinks to its level.
    fn admit(&mut self, var: Var, level: Level, ty: &Type, fuel: &mut u32) -> Result<(), Mismatch> {
        match ty {
            Type::Var(other) if *other == var => Err(Mismatch::Infinite(var, Type::Error)),
            Type::Var(other) => match self.slots[other.0 as usize].value.clone() {
                Some(value) => self.admit(var, level, &value, fuel),
                None => {
                    self.lower(*other, level);
                    spend(fuel, 1)
                }
            },
            Type::Rigid(rigid) if self.rigid_level(*rigid) > level => Err(Mismatch::Escape(*rigid)),
            Type::App(app) if ty.has(Leaves::VAR.or(Leaves::RIGID)) => {
                self.admit(var, level, &app.function, fuel)?;
                self.admit(var, level, &app.argument, fuel)
            }
            _ => spend(fuel, ty.size()),
        }
    }

    /// Binds the type's variables of at least this level to the error type, so that nothing more is
    /// reported about them.
    pub fn poison(&mut self, ty: &Type, level: Level) {
        self.resolve(ty).visit_vars(&mut |var| {
            let slot = &mut self.slots[var.0 as usize];
            if slot.value.is_none() && slot.level >= level {
                self.trail.push((var, slot.level));
                slot.value = Some(Type::Error);
            }
        });
    }
}

/// Equality that never looks inside an application.
fn identical(left: &Type, right: &Type) -> bool {
    match (left, right) {
        (Type::App(left), Type::App(right)) => Arc::ptr_eq(left, right),
        _ => left == right,
    }
}

fn spend(fuel: &mut u32, amount: u32) -> Result<(), Mismatch> {
    *fuel = fuel.checked_sub(amount).ok_or(Mismatch::TooLarge)?;
    Ok(())
}
