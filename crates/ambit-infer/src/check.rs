//! Checking one group of bindings.
//!
//! It is Hindley-Milner inference with levels. The expected type is pushed inward, so that an error
//! sits on the smallest piece that is wrong. Constraints go to the solver as they are raised, and
//! the solver decides them whenever a binding or annotation is left.

mod built_in;
mod expr;
mod group;
mod locate;
mod notices;
mod pat;
mod record;
mod signed;
mod stmt;
mod top;

use std::ops::Range;

use ambit_hir::{Binding, Body, Db, File, Node, Owner, Problem, Site};
use ambit_solver::{GoalId, Leaves, Mismatch, Name, Pred, Scheme, Solver, Type, UseId};
use rustc_hash::FxHashMap;

use crate::restriction::SharedVars;
use crate::{BodyTypes, Expectation, Finding, FindingKind};
use built_in::BuiltIn;
pub(crate) use top::check_group;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Pass {
    /// The module's monomorphic variables are still open.
    Draft,
    Final,
}

struct Checker<'a> {
    db: &'a dyn Db,
    file: File,
    pass: Pass,
    built_in: &'a BuiltIn,
    solver: Solver<'a>,
    /// The group's bodies, with what is known about each.
    bodies: Vec<(&'a Body, BodyTypes)>,
    /// The one that is being checked.
    current: usize,
    /// The one type that each variable of the top-level group has inside it.
    members: FxHashMap<(Binding, Name), Type>,
    shared: SharedVars,
    signatures: Vec<CheckedSignature>,
    unknowns: Vec<Unknown>,
    /// It uses a name whose type has an error, and which may need more than that type says.
    uses_faulty: bool,
    use_sites: Vec<Site>,
    findings: Vec<Finding>,
}

/// A declared type that something in the group was checked against.
struct CheckedSignature {
    site: Site,
    rigid: Vec<Type>,
    /// The constraints to point out if nothing uses them.
    removable: Vec<GoalId>,
    /// If it is faulty, the closures inside it, whose failures may only follow from that.
    excuses: Range<usize>,
}

/// An expression that is missing, unknown or a hole. It has a fresh type, so that inference can
/// tell what it must be.
struct Unknown {
    /// Where to report it, until that is done.
    report_at: Option<Site>,
    ty: Type,
}

/// Beyond this many unknown names in one binding, their messages leave out the constraints.
const UNKNOWNS_IN_DETAIL: usize = 50;

impl<'a> Checker<'a> {
    fn body(&self) -> &'a Body {
        self.bodies[self.current].0
    }

    fn types(&mut self) -> &mut BodyTypes {
        &mut self.bodies[self.current].1
    }

    fn owner(&self) -> Owner {
        Owner::Binding(self.bodies[self.current].1.binding)
    }

    fn site(&self, node: Node) -> Site {
        Site::new(self.owner(), node)
    }

    fn resolve(&self, ty: &Type) -> Type {
        self.solver.table().resolve(ty)
    }

    fn report(&mut self, site: Site, kind: FindingKind) {
        self.findings.push(Finding { site, kind });
    }

    fn report_problem(&mut self, problem: Problem) {
        self.report(problem.site, FindingKind::Problem(Box::new(problem)));
    }

    fn try_unify(&mut self, expected: &Type, found: &Type) -> bool {
        self.solver.table_mut().unify(expected, found).is_ok()
    }

    fn expect(&mut self, node: Node, expected: &Type, found: &Type, because: Expectation) {
        let Err(cause) = self.solver.table_mut().unify(expected, found) else { return };
        let (expected, found) = (self.resolve(expected), self.resolve(found));
        // One fault, one error: whatever this would have decided must not turn up as ambiguous.
        self.poison(&expected);
        self.poison(&found);
        if cause != Mismatch::TooLarge {
            self.report(self.site(node), FindingKind::Mismatch { expected, found, cause, because });
        }
    }

    fn poison(&mut self, ty: &Type) {
        self.solver.table_mut().poison(ty, 0);
    }

    /// The parameter and result of a type that is, or can become, a function type.
    fn split_function(&mut self, ty: &Type) -> Option<(Type, Type)> {
        if let Some((parameter, result)) = self.solver.table().as_function(ty) {
            return Some((parameter.clone(), result.clone()));
        }
        let (parameter, result) = (self.solver.fresh(), self.solver.fresh());
        self.try_unify(ty, &Type::function(parameter.clone(), result.clone()))
            .then_some((parameter, result))
    }

    /// The first `count` parameters and what is left, if the type takes that many.
    fn split_functions(
        &mut self,
        ty: &Type,
        count: usize,
    ) -> Option<(smallvec::SmallVec<[Type; 4]>, Type)> {
        let mut rest = ty.clone();
        let mut next = || {
            let (parameter, result) = self.split_function(&rest)?;
            rest = result;
            Some(parameter)
        };
        let parameters = (0..count).map(|_| next()).collect::<Option<_>>()?;
        Some((parameters, rest))
    }

    fn instantiate(&mut self, node: Node, scheme: &Scheme) -> Type {
        self.uses_faulty |= scheme.has(Leaves::ERROR);
        let (ty, raised) = if scheme.has(Leaves::SHARED) {
            let scheme = scheme.map(|ty| self.shared.import(ty, self.solver.table_mut()));
            self.solver.instantiate(&scheme)
        } else {
            self.solver.instantiate(scheme)
        };
        raised.into_iter().for_each(|id| self.record_use(node, id));
        ty
    }

    fn want(&mut self, node: Node, preds: impl IntoIterator<Item = Pred>, ty: &Type) {
        let id = self.solver.want(preds, ty.clone());
        self.record_use(node, id);
    }

    fn record_use(&mut self, node: Node, id: UseId) {
        self.types().uses.insert(node, id);
        self.place_new_uses(self.site(node));
    }

    fn place_new_uses(&mut self, site: Site) {
        self.use_sites.resize(self.solver.evidence().uses.len(), site);
    }

    /// Call it before leaving a frame that began with this many unknowns. It reports what is
    /// required of the new ones, and then gives them the error type, which absorbs their constraints.
    fn give_up_on_unknowns(&mut self, from: usize) {
        if self.unknowns.len() == from {
            return;
        }
        let in_detail = self.unknowns.len() <= UNKNOWNS_IN_DETAIL;
        let residue = if in_detail { self.solver.residue() } else { Vec::new() };
        for index in from..self.unknowns.len() {
            if let Some(site) = self.unknowns[index].report_at.take() {
                let (ty, mut context) = (self.resolve(&self.unknowns[index].ty), Vec::new());
                let mut vars = Vec::new();
                ty.visit_vars(&mut |var| vars.push(var));
                for pred in &residue {
                    if pred.vars().iter().any(|var| vars.contains(var)) && !context.contains(pred) {
                        context.push(pred.clone());
                    }
                }
                self.report(site, FindingKind::Wanted { ty, context });
            }
        }
        let level = self.solver.level();
        for unknown in &self.unknowns[from..] {
            self.solver.table_mut().poison(&unknown.ty, level);
        }
    }
}
