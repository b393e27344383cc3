//! Whether a value would fit a place in an expression.

use std::cell::RefCell;

use ambit_hir::{Db, Entity, File, Value, scope};
use ambit_infer::{ModuleTheory, scheme_of};
use ambit_solver::{Leaves, Options, Pred, Problem, Proof, Scheme, Table, Type};
use ambit_solver::{solve, with_superclasses};
use rustc_hash::{FxHashMap, FxHashSet};

use crate::typed::Typed;

pub(crate) struct Hole<'a> {
    theory: &'a ModuleTheory<'a>,
    ty: &'a Type,
    context: &'a [Pred],
    givens: Vec<Pred>,
    /// Whether each list of goals has a solution. Many values come down to the same few.
    solvable: RefCell<FxHashMap<Vec<Pred>, bool>>,
}

impl<'a> Hole<'a> {
    /// A place in `typed` for a value of type `ty`, which must then meet `context`.
    pub(crate) fn new(
        theory: &'a ModuleTheory<'a>,
        typed: Typed<'_>,
        ty: &'a Type,
        context: &'a [Pred],
    ) -> Self {
        let givens =
            (typed.inference.evidence.goals.iter().filter(|goal| goal.proof == Proof::Given))
                .flat_map(|goal| with_superclasses(theory, &goal.pred))
                .collect();
        Hole { theory, ty, context, givens, solvable: RefCell::default() }
    }

    /// Whether a value of this type could stand in the hole, with all constraints still solvable.
    pub(crate) fn takes(&self, scheme: &Scheme) -> bool {
        !scheme.has(Leaves::ERROR) && self.takes_part(&scheme.ty, &scheme.context)
    }

    /// The same for a part of a scheme's type, such as its result.
    pub(crate) fn takes_part(&self, ty: &Type, context: &[Pred]) -> bool {
        let (mut table, mut copies) = (Table::default(), FxHashMap::default());
        let mut copy = |table: &mut Table, ty: &Type| {
            ty.replace(Leaves::VAR.or(Leaves::BOUND), &mut |leaf| {
                copies.entry(leaf.clone()).or_insert_with(|| table.fresh(0)).clone()
            })
        };
        let (wanted, offered) = (copy(&mut table, self.ty), copy(&mut table, ty));
        if table.unify(&wanted, &offered).is_err() {
            return false;
        }
        let mut goal = |ty: &Type| {
            let ty = copy(&mut table, ty);
            table.resolve(&ty)
        };
        let goals: Vec<Pred> =
            context.iter().chain(self.context).map(|it| it.map(&mut goal)).collect();
        *self.solvable.borrow_mut().entry(goals).or_insert_with_key(|goals| {
            let problem = Problem { goals: goals.clone(), givens: self.givens.clone() };
            let options = Options { solutions: 1, steps: 2_000, ..Options::default() };
            !solve(self.theory, &problem, options).solutions.is_empty()
        })
    }

    /// The global values that fit: the module's own first, and then the least general.
    pub(crate) fn globals(
        &self,
        db: &dyn Db,
        file: File,
        typed: Typed<'_>,
    ) -> Vec<(Value, Scheme)> {
        let mut values = FxHashSet::default();
        scope(db, file).visit(|entry| match entry.entity {
            Entity::Value(Value::Variable(binding, _)) if binding == typed.binding => {}
            Entity::Value(value) => _ = values.insert(value),
            Entity::Type(_) => {}
        });
        let mut fits: Vec<(Value, Scheme)> = (values.into_iter())
            .filter_map(|value| {
                let scheme = scheme_of(db, value);
                (!never_returns(&scheme) && self.takes(&scheme))
                    .then(|| (value, scheme.into_owned()))
            })
            .collect();
        fits.sort_by_cached_key(|(value, scheme)| {
            let generality = scheme.vars.len() + scheme.context.len();
            (value.file(db) != Some(file), generality, value.name(db))
        });
        fits
    }
}

/// Whether the value's result may be of any type at all, like that of `undefined` or `error`.
pub(crate) fn never_returns(scheme: &Scheme) -> bool {
    let (result, mut occurrences) = (scheme.ty.final_result(), 0);
    scheme.ty.visit(Leaves::BOUND, &mut |leaf| occurrences += usize::from(leaf == result));
    occurrences == 1 && scheme.context.is_empty()
}
