//! Groups of bindings without signatures, at the top level or in a `let`: each variable has one
//! type inside the group, and is generalised after it.

use ambit_hir::{Code, Decl, DeclGroups, LocalId, Node, Problem, rules};
use ambit_solver::{Abstraction, Restriction, Scheme, Type};
use rustc_hash::FxHashMap;

use super::Checker;
use super::signed::{DeclaredType, Role};
use crate::Expectation;

/// A variable that a group binds.
pub(super) struct Binder {
    /// The body that it is in.
    pub(super) body: usize,
    pub(super) local: LocalId,
    pub(super) ty: Type,
    /// Only a variable of a pattern can have a signature and still be inferred with its group.
    pub(super) declared: Option<DeclaredType>,
}

/// A group that has been entered, and whose right-hand sides are still to be checked.
pub(super) struct OpenGroup<'a> {
    /// Each declaration, with the body that it is in and its type.
    decls: Vec<(usize, &'a Decl, Type)>,
    pub(super) binders: Vec<Binder>,
    pub(super) restriction: Restriction,
    unknowns: usize,
}

impl<'a> Checker<'a> {
    pub(super) fn check_local_groups(&mut self, groups: &DeclGroups) {
        let body = self.body();
        let mut declared = FxHashMap::default();
        for local in groups.iter().flatten().flat_map(|decl| body.binders(decl)) {
            if let Some(written) = &body[local].signature {
                let ty = DeclaredType { role: Role::Signature, ..self.lower_annotation(written) };
                self.types().locals.insert(local, ty.scheme.clone());
                declared.insert(local, ty);
            }
        }
        for group in groups {
            let abstraction = match &group[..] {
                [Decl::Function { binder, clauses, .. }] if declared.contains_key(binder) => {
                    self.check_signed_function(*binder, clauses, &declared[binder])
                }
                _ => {
                    let current = self.current;
                    let decls = group.iter().map(|decl| (current, decl));
                    let group = self.open_group(decls, |_, local| declared.remove(&local));
                    self.check_right_sides(&group);
                    self.generalise_group(group)
                }
            };
            if let Some(Decl::Function { binder, .. }) = group.first() {
                self.record_abstraction(Node::Local(*binder), abstraction);
            }
        }
    }

    /// Enters the group's frame, and gives each of its variables a type.
    pub(super) fn open_group<'d>(
        &mut self,
        decls: impl Iterator<Item = (usize, &'d Decl)>,
        mut signature_of: impl FnMut(&mut Self, LocalId) -> Option<DeclaredType>,
    ) -> OpenGroup<'d> {
        self.solver.enter();
        let (restriction, unknowns) = (Restriction::None, self.unknowns.len());
        let mut group = OpenGroup { decls: Vec::new(), binders: Vec::new(), restriction, unknowns };
        for (body, decl) in decls {
            self.current = body;
            let ty = self.solver.fresh();
            match decl {
                Decl::Function { binder, .. } => {
                    self.types().locals.insert(*binder, Scheme::mono(ty.clone()));
                }
                Decl::Pattern { pat, .. } => self.check_pat(*pat, &ty),
            }
            if self.is_restricted(decl) {
                group.restriction = Restriction::Monomorphic;
            }
            group.decls.push((body, decl, ty));
            for local in self.body().binders(decl) {
                let ty = self.types().locals.get(local).map_or(Type::Error, |mono| mono.ty.clone());
                let declared = signature_of(self, local);
                declared
                    .iter()
                    .for_each(|declared| self.declare_pattern_variable(local, &ty, declared));
                group.binders.push(Binder { body, local, ty, declared });
            }
        }
        group
    }

    fn is_restricted(&self, decl: &Decl) -> bool {
        match decl {
            Decl::Pattern { .. } | Decl::Function { strict: true, .. } => true,
            Decl::Function { clauses, .. } => {
                clauses.first().is_some_and(|clause| clause.pats.is_empty())
                    && rules(self.db, self.file).monomorphism_restriction
            }
        }
    }

    fn declare_pattern_variable(&mut self, local: LocalId, ty: &Type, declared: &DeclaredType) {
        self.types().locals.insert(local, declared.scheme.clone());
        if !declared.scheme.context.is_empty() {
            let message = "a variable of a pattern binding cannot have constraints in its type";
            let problem = Problem::new(Code::InvalidDeclaration, declared.site, message);
            self.report_problem(problem.help("bind it on its own, as in `x = fst pair`"));
            self.poison(ty);
        } else if declared.scheme.vars.is_empty() {
            let because = Expectation::Signature(declared.site);
            self.expect(Node::Local(local), &declared.scheme.ty, ty, because);
        }
    }

    pub(super) fn check_right_sides(&mut self, group: &OpenGroup<'_>) {
        for (body, decl, ty) in &group.decls {
            self.current = *body;
            match decl {
                Decl::Function { clauses, .. } => {
                    self.check_equations(clauses, ty, Expectation::Context)
                }
                Decl::Pattern { rhs, .. } => _ = self.check_rhs(rhs, ty, Expectation::Pattern),
            }
        }
    }

    pub(super) fn generalise_group(&mut self, group: OpenGroup<'_>) -> Abstraction {
        self.give_up_on_unknowns(group.unknowns);
        let types: Vec<Type> = group.binders.iter().map(|binder| binder.ty.clone()).collect();
        let generalised = self.solver.generalise(&types, group.restriction);
        for (binder, member) in group.binders.iter().zip(&generalised.abstraction.members) {
            self.current = binder.body;
            match &binder.declared {
                Some(declared) if declared.scheme.vars.is_empty() => {}
                Some(declared) => self.check_general_enough(binder.local, &member.scheme, declared),
                None => _ = self.types().locals.insert(binder.local, member.scheme.clone()),
            }
        }
        self.notice_inferred_types(&group.binders, &generalised);
        generalised.abstraction
    }

    fn check_general_enough(&mut self, local: LocalId, inferred: &Scheme, declared: &DeclaredType) {
        self.check_against(declared, |this, expected, _| {
            let found = this.instantiate(Node::Local(local), inferred);
            this.expect(
                Node::Local(local),
                expected,
                &found,
                Expectation::Signature(declared.site),
            );
        });
    }
}
