//! Whole-program optimisation of the core language.
//!
//! After [`specialise`] has removed overloading, each group of recursive definitions is optimised
//! once, callees first, so that its callers can inline it and know what it forces.

mod arity;
mod cases;
mod fold;
mod simplify;
mod specialise;
mod strictness;
mod vars;

use arity::Callee;
use petgraph::graph::DiGraph;
use rustc_hash::FxHashSet;
pub(crate) use specialise::Original;
use strictness::Strictness;
use vars::Vars;

use crate::core::{Expr, GlobalId, Site, Source};

/// The most parameters that a function gains. A stack of monad transformers wants one a layer.
const MAX_EXPANSIONS: usize = 4;

/// Definitions without overloading. The first is the root; some others may be unused.
pub(crate) struct Program {
    pub(crate) globals: Vec<Global>,
}

pub(crate) struct Global {
    pub(crate) original: Original,
    pub(crate) body: Expr,
    pub(crate) site: Site,
}

/// What the callers of a definition know of it.
#[derive(Default)]
struct Summary {
    arity: usize,
    unfolding: Option<Unfolding>,
}

/// An atom, or a function that is small enough to inline somewhere and does not call itself.
struct Unfolding {
    body: Expr,
    size: usize,
}

struct Optimiser {
    program: Program,
    summaries: Vec<Summary>,
    vars: Vars,
    strictness: Strictness,
}

/// Optimises what `root` needs. `check` is called between groups, and may unwind.
pub(crate) fn optimise(source: &mut dyn Source, root: GlobalId, check: &dyn Fn()) -> Program {
    let mut vars = Vars::default();
    let program = specialise::specialise(source, root, &mut vars);
    let groups = recursive_groups(&program);
    let summaries = program.globals.iter().map(|_| Summary::default()).collect();
    let mut optimiser = Optimiser { program, summaries, vars, strictness: Strictness::default() };
    for group in groups {
        check();
        optimiser.group(&group);
    }
    optimiser.program
}

/// The groups of definitions that need each other, callees first.
fn recursive_groups(program: &Program) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), ()>::new();
    let nodes: Vec<_> = program.globals.iter().map(|_| graph.add_node(())).collect();
    for (global, &node) in program.globals.iter().zip(&nodes) {
        global.body.walk(&mut |expr| {
            if let Expr::Global(used) = expr {
                graph.add_edge(node, nodes[used.0 as usize], ());
            }
        });
    }
    let components = petgraph::algo::tarjan_scc(&graph).into_iter();
    components.map(|component| component.into_iter().map(|node| node.index()).collect()).collect()
}

impl Optimiser {
    fn group(&mut self, group: &[usize]) {
        self.simplify(group);
        self.simplify(group);
        for _ in 0..MAX_EXPANSIONS {
            let changed = self.with_bodies(group, |bodies, vars, _| {
                let outer = arity::expand_group(bodies, vars);
                bodies
                    .iter_mut()
                    .fold(outer, |any, (_, body)| arity::expand_inside(body, vars) | any)
            });
            if !changed {
                break;
            }
            self.simplify(group);
            self.simplify(group);
        }
        self.with_bodies(group, |bodies, vars, strictness| strictness.group(bodies, Some(vars)));
        self.simplify(group);
    }

    fn with_bodies<T>(
        &mut self,
        group: &[usize],
        action: impl FnOnce(&mut [(Callee, &mut Expr)], &mut Vars, &mut Strictness) -> T,
    ) -> T {
        let globals = &mut self.program.globals;
        let mut bodies: Vec<Expr> = group.iter().map(|&index| globals[index].body.take()).collect();
        let callees = group.iter().map(|&index| Callee::Global(GlobalId(index as u32)));
        let mut named: Vec<_> = callees.zip(&mut bodies).collect();
        let result = action(&mut named, &mut self.vars, &mut self.strictness);
        for (&index, body) in group.iter().zip(bodies) {
            globals[index].body = body;
        }
        result
    }

    /// Each definition may inline those before it in the group. No unfolding mentions itself or an
    /// earlier unfolding of the group, so inlining cannot go round in a circle.
    fn simplify(&mut self, group: &[usize]) {
        let mut unfolded = FxHashSet::default();
        for &index in group {
            let arity = self.program.globals[index].body.arity();
            self.summaries[index] = Summary { arity, unfolding: None };
        }
        for &index in group {
            let body = &mut self.program.globals[index].body;
            simplify::simplify(body, &mut self.vars, &self.summaries);
            self.vars.count(body);
            unfolded.insert(index);
            let unfolding = unfolding(body, &unfolded);
            if unfolding.is_none() {
                unfolded.remove(&index);
            }
            self.summaries[index] = Summary { arity: body.arity(), unfolding };
        }
    }
}

fn unfolding(body: &Expr, forbidden: &FxHashSet<usize>) -> Option<Unfolding> {
    let size = body.size_within(simplify::MODEST).filter(|_| body.is_atom() || body.arity() > 0)?;
    let mut is_recursive = false;
    body.walk(&mut |expr| {
        is_recursive |= matches!(expr, Expr::Global(used) if forbidden.contains(&(used.0 as usize)))
    });
    (!is_recursive).then(|| Unfolding { body: body.clone(), size })
}
