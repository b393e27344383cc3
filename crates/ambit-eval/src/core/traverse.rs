//! Walks over core expressions.

use petgraph::graph::{DiGraph, NodeIndex};
use rustc_hash::FxHashMap;

use super::{Demand, Expr, Pattern, Var};

/// When a subexpression is evaluated, relative to its parent.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Place {
    /// At most once, as part of the parent.
    Inline,
    /// At most once, but perhaps later: it becomes a thunk.
    Suspended,
    /// Any number of times.
    UnderLambda,
}

/// Writes the one traversal for shared and for mutable references.
macro_rules! children {
    ($expr:expr, $visit:ident, $($reference:tt)+) => {
        match $expr {
            Expr::Var(_) | Expr::Global(_) | Expr::Lit(_) | Expr::Method(..) | Expr::Dict(_) => {}
            Expr::App(function, arguments, _) => {
                $visit(function, Place::Inline);
                for argument in arguments {
                    $visit(argument, Place::Suspended);
                }
            }
            Expr::Lam(_, body) | Expr::Given(_, body) => $visit(body, Place::UnderLambda),
            Expr::Supply(function, _) => $visit(function, Place::Inline),
            Expr::Let(_, value, body) => {
                $visit(value, Place::Suspended);
                $visit(body, Place::Inline);
            }
            Expr::LetRec(bindings, body) => {
                for (_, value) in bindings {
                    $visit(value, Place::Suspended);
                }
                $visit(body, Place::Inline);
            }
            Expr::Con(_, arguments) | Expr::Jump(_, arguments) => {
                for argument in arguments {
                    $visit(argument, Place::Suspended);
                }
            }
            Expr::Prim(prim, arguments, _) => {
                for (&demand, argument) in std::iter::zip(prim.parameters(), arguments) {
                    let lazy = demand == Demand::Lazy;
                    $visit(argument, if lazy { Place::Suspended } else { Place::Inline });
                }
            }
            Expr::Case(scrutinee, _, alts) => {
                $visit(scrutinee, Place::Inline);
                for alt in alts {
                    $visit($($reference)+ alt.body, Place::Inline);
                }
            }
            Expr::Join(_, _, code, body) => {
                $visit(code, Place::Inline);
                $visit(body, Place::Inline);
            }
        }
    };
}

impl Expr {
    pub(crate) fn for_each_child<'a>(&'a self, mut visit: impl FnMut(&'a Expr, Place)) {
        children!(self, visit, &);
    }

    pub(crate) fn for_each_child_mut(&mut self, mut visit: impl FnMut(&mut Expr, Place)) {
        children!(self, visit, &mut);
    }

    /// Visits this expression and all those inside it.
    pub(crate) fn walk(&self, visit: &mut impl FnMut(&Expr)) {
        visit(self);
        self.for_each_child(|child, _| child.walk(visit));
    }

    /// Visits the variables and labels that this node itself binds.
    pub(crate) fn for_each_binder_mut(&mut self, mut visit: impl FnMut(&mut Var)) {
        match self {
            Expr::Lam(parameters, _) | Expr::Given(parameters, _) => {
                parameters.iter_mut().for_each(visit);
            }
            Expr::Let(var, ..) => visit(var),
            Expr::LetRec(bindings, _) => bindings.iter_mut().for_each(|(var, _)| visit(var)),
            Expr::Case(_, binder, alts) => {
                visit(binder);
                for alt in alts {
                    if let Pattern::Con(_, fields) = &mut alt.pattern {
                        fields.iter_mut().for_each(&mut visit);
                    }
                }
            }
            Expr::Join(label, parameters, ..) => {
                visit(label);
                parameters.iter_mut().for_each(visit);
            }
            _ => {}
        }
    }

    /// The number of nodes that are not atoms, if that is at most `limit`.
    pub(crate) fn size_within(&self, limit: usize) -> Option<usize> {
        fn spend(expr: &Expr, budget: &mut isize) {
            *budget -= match expr {
                Expr::Case(_, _, alts) => alts.len() as isize,
                _ => isize::from(!expr.is_atom()),
            };
            if *budget >= 0 {
                expr.for_each_child(|child, _| spend(child, budget));
            }
        }
        let mut budget = limit as isize;
        spend(self, &mut budget);
        Some(limit - usize::try_from(budget).ok()?)
    }
}

/// Binds variables that may refer to each other, with as little recursion as they need.
pub(crate) fn bind_group(mut bindings: Vec<(Var, Expr)>, mut body: Expr) -> Expr {
    let mut graph = DiGraph::<(), ()>::new();
    let nodes: FxHashMap<Var, NodeIndex> =
        bindings.iter().map(|&(var, _)| (var, graph.add_node(()))).collect();
    for (var, value) in &bindings {
        value.walk(&mut |expr| {
            if let Expr::Var(used) = expr
                && let Some(&used) = nodes.get(used)
            {
                graph.add_edge(nodes[var], used, ());
            }
        });
    }
    for component in petgraph::algo::tarjan_scc(&graph).into_iter().rev() {
        let mut take = |node: NodeIndex| {
            let (var, value) = &mut bindings[node.index()];
            (*var, value.take())
        };
        body = match component[..] {
            [node] if !graph.contains_edge(node, node) => {
                let (var, value) = take(node);
                Expr::let_in(var, value, body)
            }
            _ => Expr::LetRec(component.into_iter().rev().map(take).collect(), Box::new(body)),
        };
    }
    body
}
