//! The supply of variables, and how often each is used.

use rustc_hash::FxHashMap;

use crate::core::{Expr, Place, Site, Var};

/// How a variable occurs in its scope.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(super) enum Occurs {
    Never,
    /// Once. The place is the most uncertain one between the binder and the use.
    Once(Place),
    Often,
}

/// How many lambdas and thunks enclose a point.
#[derive(Clone, Copy, Default)]
struct Depth {
    lambdas: u32,
    thunks: u32,
}

#[derive(Default)]
pub(super) struct Vars {
    entries: Vec<(Occurs, Depth)>,
}

impl Vars {
    /// A new variable, of which the worst is assumed until it is counted.
    pub(super) fn fresh(&mut self) -> Var {
        self.entries.push((Occurs::Often, Depth::default()));
        Var(self.entries.len() as u32 - 1)
    }

    pub(super) fn occurs(&self, var: Var) -> Occurs {
        self.entries[var.0 as usize].0
    }

    /// Counts the uses of every variable that `expr` binds, and drops unused definitions.
    pub(super) fn count(&mut self, expr: &mut Expr) {
        self.count_at(expr, Depth::default());
    }

    fn count_at(&mut self, expr: &mut Expr, depth: Depth) {
        let inside = |place| Depth {
            lambdas: depth.lambdas + u32::from(place == Place::UnderLambda),
            thunks: depth.thunks + u32::from(place == Place::Suspended),
        };
        let scope = if matches!(expr, Expr::Lam(..)) { inside(Place::UnderLambda) } else { depth };
        expr.for_each_binder_mut(|var| self.entries[var.0 as usize] = (Occurs::Never, scope));
        if let Expr::Var(var) | Expr::Jump(var, _) = expr {
            let (occurs, bound) = &mut self.entries[var.0 as usize];
            *occurs = match *occurs {
                Occurs::Never if depth.lambdas > bound.lambdas => Occurs::Once(Place::UnderLambda),
                Occurs::Never if depth.thunks > bound.thunks => Occurs::Once(Place::Suspended),
                Occurs::Never => Occurs::Once(Place::Inline),
                Occurs::Once(_) | Occurs::Often => Occurs::Often,
            };
        }
        let is_join = matches!(expr, Expr::Join(..));
        match expr {
            Expr::Let(var, value, body) | Expr::Join(var, _, value, body) => {
                self.count_at(body, depth);
                if self.occurs(*var) == Occurs::Never {
                    *expr = body.take();
                } else {
                    self.count_at(value, if is_join { depth } else { inside(Place::Suspended) });
                }
            }
            Expr::LetRec(bindings, body) => {
                self.count_at(body, depth);
                if bindings.iter().all(|&(var, _)| self.occurs(var) == Occurs::Never) {
                    *expr = body.take();
                } else {
                    for (_, value) in bindings {
                        self.count_at(value, inside(Place::Suspended));
                    }
                }
            }
            _ => expr.for_each_child_mut(|child, place| self.count_at(child, inside(place))),
        }
    }

    /// A counted copy with binders of its own. Its places in the library become `site`.
    pub(super) fn copy(&mut self, expr: &Expr, site: Site) -> Expr {
        let mut copy = expr.clone();
        self.refresh(&mut copy, site, &mut FxHashMap::default());
        self.count(&mut copy);
        copy
    }

    fn refresh(&mut self, expr: &mut Expr, site: Site, names: &mut FxHashMap<Var, Var>) {
        expr.for_each_binder_mut(|var| {
            let fresh = self.fresh();
            names.insert(std::mem::replace(var, fresh), fresh);
        });
        match expr {
            Expr::Var(var) | Expr::Jump(var, _) => *var = names.get(var).copied().unwrap_or(*var),
            Expr::App(_, _, own) | Expr::Prim(_, _, own) => *own = own.or(site),
            _ => {}
        }
        expr.for_each_child_mut(|child, _| self.refresh(child, site, names));
    }
}
