//! The free variables of each expression that may become a closure or a thunk.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::core::{Expr, Place, Var};

#[derive(Default)]
pub(super) struct Captures {
    /// Expressions are known by their addresses, which the borrow of the program keeps fixed.
    closures: FxHashMap<*const Expr, Vec<Var>>,
    used: FxHashSet<Var>,
}

impl Captures {
    pub(super) fn of(&self, expr: &Expr) -> &[Var] {
        self.closures.get(&std::ptr::from_ref(expr)).map_or(&[], Vec::as_slice)
    }

    pub(super) fn is_used(&self, var: Var) -> bool {
        self.used.contains(&var)
    }

    /// Records the closures in a top-level definition.
    pub(super) fn add(&mut self, definition: &Expr) {
        self.free(definition);
    }

    /// The free variables, in rising order.
    fn free(&mut self, expr: &Expr) -> Vec<Var> {
        let mut free = if let Expr::Var(var) = expr { vec![*var] } else { Vec::new() };
        self.used.extend(&free);
        let is_recursive = matches!(expr, Expr::LetRec(..));
        expr.for_each_child(|child, place| {
            let inner = self.free(child);
            if place == Place::Suspended && (is_recursive || !child.is_value()) {
                self.closures.insert(child, inner.clone());
            }
            free.extend(inner);
        });
        // A stable sort merges the sorted runs in linear time.
        free.sort();
        free.dedup();
        let mut bind = |var: &Var| {
            if let Ok(index) = free.binary_search(var) {
                free.remove(index);
            }
        };
        match expr {
            Expr::Lam(parameters, _) | Expr::Join(_, parameters, ..) => {
                parameters.iter().for_each(bind)
            }
            Expr::Let(var, ..) => bind(var),
            Expr::LetRec(bindings, _) => bindings.iter().for_each(|(var, _)| bind(var)),
            Expr::Case(_, binder, alts) => {
                alts.iter().flat_map(|alt| alt.pattern.fields()).chain([binder]).for_each(bind);
            }
            _ => {}
        }
        if let Expr::Lam(..) = expr {
            self.closures.insert(expr, free.clone());
        }
        free
    }
}
