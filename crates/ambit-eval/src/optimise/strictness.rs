//! Evaluates at once what is sure to be evaluated later, so that it needs no thunk.
//!
//! The analysis finds the variables that evaluating an expression is sure to force. It assumes
//! that recursive functions force everything, and retreats until that is consistent. Unlike GHC's,
//! it takes a failure to force nothing and stops at every effect, so the output before a failure
//! is the same as without it.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::arity::Callee;
use super::vars::Vars;
use crate::core::{Con, Demand, Expr, Pattern, Var};

type Forced = FxHashSet<Var>;

#[derive(Default)]
pub(super) struct Strictness {
    /// For each function and join point, whether it forces each parameter.
    signatures: FxHashMap<Callee, Rc<[bool]>>,
    /// For each join point, the other variables that it forces.
    joins: FxHashMap<Var, Forced>,
    /// How often a signature has been weakened.
    retreats: u64,
    /// For the first function of each group, `retreats` when the group was last found consistent.
    /// Without it, every level of nested loops would analyse all the levels inside it again.
    consistent_at: FxHashMap<Callee, u64>,
}

fn union(mut a: Forced, mut b: Forced) -> Forced {
    if a.len() < b.len() {
        std::mem::swap(&mut a, &mut b);
    }
    a.extend(b);
    a
}

impl Strictness {
    /// Finds the signatures of functions that may call each other, and rewrites them if there are
    /// `vars` to do it with.
    pub(super) fn group(&mut self, group: &mut [(Callee, &mut Expr)], vars: Option<&mut Vars>) {
        let Some(&(first, _)) = group.first() else { return };
        if self.consistent_at.get(&first) != Some(&self.retreats) {
            self.make_consistent(group);
            self.consistent_at.insert(first, self.retreats);
        }
        if let Some(vars) = vars {
            for (callee, value) in group {
                self.function(*callee, value, &mut Some(vars));
            }
        }
    }

    fn make_consistent(&mut self, group: &mut [(Callee, &mut Expr)]) {
        for (callee, value) in group.iter() {
            // An earlier answer is as good a start: answers only ever weaken.
            self.signatures.entry(*callee).or_insert_with(|| vec![true; value.arity()].into());
        }
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for (callee, value) in group.iter_mut() {
                let before = Rc::clone(&self.signatures[callee]);
                if before.contains(&true) {
                    self.function(*callee, value, &mut None);
                    changed |= self.signatures[callee] != before;
                }
            }
        }
    }

    fn function(&mut self, callee: Callee, value: &mut Expr, vars: &mut Option<&mut Vars>) {
        if let Expr::Lam(parameters, body) = value {
            self.define(callee, parameters, body, vars);
        } else {
            self.suspended(value, vars);
        }
    }

    fn define(
        &mut self,
        callee: Callee,
        parameters: &[Var],
        body: &mut Expr,
        vars: &mut Option<&mut Vars>,
    ) -> Forced {
        let mut forced = self.forced(body, vars);
        let signature: Rc<[bool]> = parameters.iter().map(|var| forced.remove(var)).collect();
        let earlier = self.signatures.insert(callee, Rc::clone(&signature));
        self.retreats += u64::from(earlier.is_some_and(|earlier| earlier != signature));
        forced
    }

    fn suspended(&mut self, expr: &mut Expr, vars: &mut Option<&mut Vars>) {
        if vars.is_some() {
            self.forced(expr, vars);
        }
    }

    fn forced(&mut self, expr: &mut Expr, vars: &mut Option<&mut Vars>) -> Forced {
        match expr {
            Expr::Var(var) => Forced::from_iter([*var]),
            Expr::App(..) | Expr::Jump(..) => self.call(expr, vars),
            Expr::Let(var, value, body) if value.arity() > 0 => {
                self.function(Callee::Local(*var), value, vars);
                self.forced(body, vars)
            }
            Expr::Let(var, value, body) => {
                let mut forced = self.forced(body, vars);
                if !forced.remove(var) {
                    self.suspended(value, vars);
                    return forced;
                }
                let forced = union(forced, self.forced(value, vars));
                if vars.is_some() && !value.is_value() {
                    *expr = value.take().force(*var, body.take());
                }
                forced
            }
            Expr::LetRec(bindings, body) => {
                let group = bindings.iter_mut().map(|(var, value)| (Callee::Local(*var), value));
                self.group(&mut group.collect::<Vec<_>>(), vars.as_deref_mut());
                self.forced(body, vars)
            }
            Expr::Prim(prim, arguments, _) => {
                let mut forced = Forced::default();
                for (argument, &demand) in arguments.iter_mut().zip(prim.parameters()) {
                    if demand == Demand::Lazy {
                        self.suspended(argument, vars);
                    } else {
                        forced = union(forced, self.forced(argument, vars));
                    }
                }
                forced
            }
            Expr::Case(scrutinee, binder, alts) => {
                let follows_effect =
                    matches!(alts[0].pattern, Pattern::Con(con, _) if con.name == Con::DONE.name);
                let branches = alts.iter_mut().map(|alt| {
                    let mut forced = self.forced(&mut alt.body, vars);
                    alt.pattern
                        .fields()
                        .iter()
                        .chain([&*binder])
                        .for_each(|var| _ = forced.remove(var));
                    forced
                });
                let common = branches.reduce(|a, b| a.intersection(&b).copied().collect());
                union(
                    common.filter(|_| !follows_effect).unwrap_or_default(),
                    self.forced(scrutinee, vars),
                )
            }
            Expr::Join(label, parameters, code, body) => {
                let forced = self.define(Callee::Local(*label), parameters, code, vars);
                self.joins.insert(*label, forced);
                let forced = self.forced(body, vars);
                self.joins.remove(label);
                forced
            }
            _ => {
                expr.for_each_child_mut(|child, _| self.suspended(child, vars));
                Forced::default()
            }
        }
    }

    fn call(&mut self, call: &mut Expr, vars: &mut Option<&mut Vars>) -> Forced {
        let (callee, arguments, mut forced) = match call {
            Expr::App(function, arguments, _) => {
                (Callee::of(function), arguments, self.forced(function, vars))
            }
            Expr::Jump(label, arguments) => {
                (Some(Callee::Local(*label)), arguments, self.joins[label].clone())
            }
            _ => return Forced::default(),
        };
        let signature = callee.and_then(|callee| self.signatures.get(&callee));
        let signature =
            signature.filter(|all| all.len() <= arguments.len()).cloned().unwrap_or_default();
        let mut early = Vec::new();
        for (index, argument) in arguments.iter_mut().enumerate() {
            if signature.get(index) != Some(&true) {
                self.suspended(argument, vars);
                continue;
            }
            forced = union(forced, self.forced(argument, vars));
            if let Some(vars) = vars.as_mut().filter(|_| !argument.is_value()) {
                let var = vars.fresh();
                early.push((var, std::mem::replace(argument, Expr::Var(var))));
            }
        }
        *call = early.into_iter().rfold(call.take(), |rest, (var, value)| value.force(var, rest));
        forced
    }
}
