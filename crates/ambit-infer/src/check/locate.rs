//! Turning the solver's failures into findings, each on the smallest expression in which its group
//! became unreachable.

use ambit_hir::{Body, Expr, ExprId, Node, Owner, Site, has_missing_imports, rules};
use ambit_solver::{Closure, ClosureId, Failure, Leaves, Outcome};
use la_arena::ArenaMap;
use rustc_hash::FxHashMap;

use super::Checker;
use crate::FindingKind;
use crate::decls::is_on_broken_type;

impl Checker<'_> {
    pub(super) fn report_unsolved(&mut self) {
        let failures = self.failures_worth_reporting();
        if failures.is_empty() {
            return;
        }
        let evidence = self.solver.evidence();
        let uses: Vec<Vec<Site>> = (failures.iter())
            .map(|&id| evidence.uses_of(&evidence.closure(id).goals))
            .map(|uses| uses.iter().map(|id| self.use_sites[id.0 as usize]).collect())
            .collect();
        let head = Site::head(Owner::Binding(self.bodies[0].1.binding));
        let mut sites: Vec<Site> = uses.iter().map(|uses| *uses.first().unwrap_or(&head)).collect();
        // Haskell closes no world, so GHC points at the use.
        if !rules(self.db, self.file).open_world {
            (0..self.bodies.len()).for_each(|body| self.widen(body, &failures, &uses, &mut sites));
        }
        for (closure, site) in failures.into_iter().zip(sites) {
            let signature = self.signature_to_extend(self.solver.evidence().closure(closure));
            self.report(site, FindingKind::Unsolved { closure, signature });
        }
    }

    fn failures_worth_reporting(&self) -> Vec<ClosureId> {
        let closures = &self.solver.evidence().closures;
        let mut excused = vec![false; closures.len()];
        self.signatures.iter().for_each(|each| excused[each.excuses.clone()].fill(true));
        let mut out_of_budget = false;
        let is_worth_it = |(id, closure): &(u32, &Closure)| match &closure.outcome {
            _ if excused[*id as usize] => false,
            Outcome::Failed(Failure::OutOfBudget) => !std::mem::replace(&mut out_of_budget, true),
            Outcome::Failed(Failure::Unsatisfiable { .. }) => {
                !has_missing_imports(self.db, self.file)
                    && !closure.problem.goals.iter().any(|goal| is_on_broken_type(self.db, goal))
            }
            outcome => matches!(outcome, Outcome::Failed(_)),
        };
        (0..).zip(closures).filter(is_worth_it).map(|(id, _)| ClosureId(id)).collect()
    }

    /// The innermost signature whose variables the group mentions.
    fn signature_to_extend(&self, closure: &Closure) -> Option<Site> {
        let mut rigid = Vec::new();
        for arg in closure.problem.goals.iter().flat_map(|goal| &goal.args) {
            arg.visit(Leaves::RIGID, &mut |leaf| rigid.push(leaf.clone()));
        }
        let first =
            self.signatures.iter().find(|each| each.rigid.iter().any(|r| rigid.contains(r)));
        first.map(|signature| signature.site)
    }

    /// Moves each failure in this body from its first use out to the smallest expression that has
    /// all its uses and all that mentions its variables, and does not mention them itself.
    fn widen(&self, body: usize, failures: &[ClosureId], uses: &[Vec<Site>], sites: &mut [Site]) {
        let (body, types) = &self.bodies[body];
        let (evidence, owner) = (self.solver.evidence(), Owner::Binding(types.binding));
        let mut failure_with = FxHashMap::default();
        for (index, &id) in failures.iter().enumerate().filter(|(i, _)| sites[*i].owner == owner) {
            let vars = evidence.closure(id).problem.vars().into_iter();
            failure_with.extend(vars.filter(|&v| evidence.table.is_unbound(v)).map(|v| (v, index)));
        }
        if failure_with.is_empty() {
            return;
        }
        let tree = Tree::of(body);
        let mut involved: FxHashMap<usize, Vec<ExprId>> = FxHashMap::default();
        for (expr, ty) in types.exprs.iter() {
            let outside = tree.parents.get(expr).copied().unwrap_or(expr);
            self.resolve(ty).visit_vars(&mut |var| {
                failure_with
                    .get(&var)
                    .into_iter()
                    .for_each(|&i| involved.entry(i).or_default().extend([expr, outside]));
            });
        }
        for (index, mut exprs) in involved {
            exprs.extend(uses[index].iter().filter_map(|site| match site.node {
                Node::Expr(expr) if site.owner == owner => Some(expr),
                _ => None,
            }));
            if let Some(expr) = tree.smallest_around(body, &exprs) {
                sites[index] = Site::new(owner, Node::Expr(expr));
            }
        }
    }
}

/// How a body's expressions nest.
#[derive(Default)]
struct Tree {
    parents: ArenaMap<ExprId, ExprId>,
    /// The places that each expression and those inside it take in prefix order.
    extents: ArenaMap<ExprId, std::ops::Range<u32>>,
    count: u32,
}

impl Tree {
    fn of(body: &Body) -> Tree {
        let mut tree = Tree::default();
        body.root.for_each_expr(&mut |expr| tree.add(body, expr));
        tree
    }

    fn add(&mut self, body: &Body, expr: ExprId) {
        let start = self.count;
        self.count += 1;
        body[expr].for_each_child(&mut |child| {
            self.parents.insert(child, expr);
            self.add(body, child);
        });
        self.extents.insert(expr, start..self.count);
    }

    fn place(&self, expr: ExprId) -> u32 {
        self.extents.get(expr).map_or(0, |extent| extent.start)
    }

    fn contains(&self, outer: ExprId, inner: ExprId) -> bool {
        self.extents.get(outer).is_some_and(|extent| extent.contains(&self.place(inner)))
    }

    fn smallest_around(&self, body: &Body, exprs: &[ExprId]) -> Option<ExprId> {
        let mut around = *exprs.first()?;
        for &expr in exprs {
            while !self.contains(around, expr) {
                around = *self.parents.get(around)?;
            }
        }
        if !matches!(body[around], Expr::Do { .. }) {
            return Some(around);
        }
        // A `do` block is a nest of lambdas, and the one that matters starts at a statement.
        let first =
            exprs.iter().copied().filter(|&expr| expr != around).min_by_key(|&e| self.place(e));
        let mut upward = std::iter::successors(first, |&expr| self.parents.get(expr).copied());
        upward.find(|&expr| self.parents.get(expr) == Some(&around)).or(Some(around))
    }
}
