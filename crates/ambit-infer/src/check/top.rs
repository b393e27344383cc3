//! One top-level group from start to finish.

use std::sync::LazyLock;

use ambit_hir::{
    Binding, BindingKind, Code, Db, Decl, Node, Owner, Problem, Severity, Site, body,
    definition_of, exports, method_of, module_name,
};
use ambit_solver::{
    Abstraction, Leaves, Name, Pred, Restriction, Scheme, SharedVar, TYPE_SIZE_LIMIT, Type,
};
use rustc_hash::FxHashMap;
use salsa::plumbing::AsId;

use super::built_in::built_in;
use super::group::OpenGroup;
use super::signed::Role;
use super::{Checker, Pass};
use crate::decls::{coverage, signature_scheme};
use crate::order::{group_of, is_inferred};
use crate::queries::{Draft, signature_of};
use crate::restriction::{Leaks, settled_type};
use crate::{BodyTypes, FindingKind, Inference, ModuleTheory};

pub(crate) fn check_group(db: &dyn Db, leader: Binding, pass: Pass) -> Draft {
    let (file, inferred) = (leader.file(db), is_inferred(db, leader));
    let theory = match inferred {
        true => ModuleTheory::for_inferred_group(db, leader),
        false => ModuleTheory::new(db, file),
    };
    let members = match group_of(db, leader) {
        [] => std::slice::from_ref(&leader),
        members => members,
    };
    let mut checker = Checker {
        db,
        file,
        pass,
        built_in: built_in(db),
        solver: theory.solver(),
        bodies: members.iter().map(|&b| (body(db, b), BodyTypes::new(b, body(db, b)))).collect(),
        current: 0,
        members: FxHashMap::default(),
        shared: Default::default(),
        signatures: Vec::new(),
        unknowns: Vec::new(),
        uses_faulty: false,
        use_sites: Vec::new(),
        findings: Vec::new(),
    };
    let declared = if inferred { None } else { checker.check_declared(leader) };
    let (mut abstraction, restriction) = match declared {
        Some(abstraction) => (abstraction, Restriction::None),
        None => checker.check_inferred(leader),
    };
    checker.name_members();
    let leaks = checker.take_leaks(leader, &mut abstraction, restriction);
    if leaks.is_none() {
        checker.conclude(&mut abstraction, theory.needed_too_early().map(|name| name.name(db)));
    }
    let Checker { solver, bodies, use_sites, findings, .. } = checker;
    let (solver_steps, evidence) = (solver.steps(), solver.abandon());
    let bodies = bodies.into_iter().map(|(_, types)| types).collect();
    let inference = Inference { evidence, use_sites, abstraction, bodies, findings, solver_steps };
    Draft { inference, leaks, is_abridged: false }
}

impl Checker<'_> {
    /// None if its type should have been declared somewhere, and is not.
    fn check_declared(&mut self, binding: Binding) -> Option<Abstraction> {
        let db = self.db;
        let Decl::Function { binder, clauses, .. } = &self.body().root else { return None };
        let signature = binding.names(db).first().and_then(|(_, signature)| *signature);
        let method =
            || method_of(db, binding).and_then(|(class, name)| self.method_type(class, name));
        let declared = match binding.kind(db) {
            BindingKind::InstanceMethod(instance) => {
                return self.check_instance_method(
                    instance,
                    method()?,
                    signature,
                    *binder,
                    clauses,
                );
            }
            BindingKind::DefaultMethod(_) => method()?,
            BindingKind::Primitive => {
                let mut declared = self.lower_signature(signature?);
                declared.role = Role::Method;
                return Some(self.check_against(&declared, |_, _, _| {}));
            }
            _ => self.lower_signature(signature?),
        };
        Some(self.check_signed_function(*binder, clauses, &declared))
    }

    fn check_inferred(&mut self, leader: Binding) -> (Abstraction, Restriction) {
        let db = self.db;
        let roots: Vec<_> = self.bodies.iter().map(|(body, _)| &body.root).enumerate().collect();
        let mut group = self.open_group(roots.into_iter(), |this, local| {
            let binding = this.bodies[this.current].1.binding;
            let signature = signature_of(db, binding, this.body()[local].name);
            signature
                .filter(|_| binding.kind(db) == BindingKind::Pattern)
                .map(|s| this.lower_signature(s))
        });
        let mut main = None;
        for binder in group.binders.iter().filter(|binder| binder.declared.is_none()) {
            let (body, types) = &self.bodies[binder.body];
            self.members.insert((types.binding, body[binder.local].name), binder.ty.clone());
            if self.is_main(types.binding) {
                main = Some(binder.ty.clone());
            }
        }
        if !is_inferred(db, leader) {
            // A method of no known class or instance: nothing says what its constraints mean.
            group.binders.iter().for_each(|binder| self.poison(&binder.ty));
        }
        self.check_right_sides(&group);
        main.into_iter().for_each(|ty| self.settle_main(&ty));
        if leader.kind(db) == BindingKind::Overload {
            self.settle_definition(leader, &mut group);
        }
        let restriction = group.restriction;
        if self.pass == Pass::Final && restriction == Restriction::Monomorphic {
            self.apply_settlement(leader, &group);
        }
        (self.generalise_group(group), restriction)
    }

    fn is_main(&self, binding: Binding) -> bool {
        static MAIN: LazyLock<Name> = LazyLock::new(|| Name::new("main"));
        binding.kind(self.db) == BindingKind::Function
            && binding.names(self.db).first().is_some_and(|(name, _)| *name == *MAIN)
            && module_name(self.db, self.file).as_str() == "Main"
            && exports(self.db, self.file).value(*MAIN).is_some()
    }

    /// Only running needs `main` to be an action, but it is made one if its type is overloaded and
    /// an action would do, as for `return ()` or a call of `printf`.
    fn settle_main(&mut self, ty: &Type) {
        let action = Type::app(self.built_in.io.clone(), self.solver.fresh());
        let would_do = match self.resolve(ty) {
            Type::App(app) => matches!(app.function, Type::Var(_)),
            var @ Type::Var(_) => {
                let mut constraints = self.solver.residue();
                constraints.retain(|pred| pred.args[..] == [var.clone()]);
                let fits =
                    |pred: &Pred| self.solver.has_instance_for(&pred.map(|_| action.clone()));
                !constraints.is_empty() && constraints.iter().all(fits)
            }
            _ => false,
        };
        if would_do {
            self.try_unify(&action, ty);
        }
    }

    /// A definition is always generalised. Like an instance's method, it takes from an assumed type
    /// whatever its body leaves open.
    fn settle_definition(&mut self, definition: Binding, group: &mut OpenGroup<'_>) {
        group.restriction = Restriction::None;
        let assumed = definition_of(self.db, definition).and_then(|name| name.assumed(self.db));
        if let Some((assumed, binder)) = assumed.zip(group.binders.first()) {
            let scheme =
                Scheme { context: Vec::new(), ..signature_scheme(self.db, assumed).clone() };
            let assumed = self.instantiate(Node::Head, &scheme);
            self.try_unify(&assumed, &binder.ty);
        }
    }

    fn apply_settlement(&mut self, leader: Binding, group: &OpenGroup<'_>) {
        let Some(settled) = settled_type(self.db, leader) else { return };
        self.current = 0;
        let settled = self.instantiate(Node::Head, settled);
        let members = Type::tuple(group.binders.iter().map(|binder| binder.ty.clone()).collect());
        if !self.try_unify(&settled, &members) {
            self.poison(&settled);
        }
    }

    fn name_members(&mut self) {
        let mut first_member = 0;
        for (body, types) in &mut self.bodies {
            types.names = body.binders(&body.root).iter().map(|&local| body[local].name).collect();
            types.first_member = first_member;
            first_member += types.names.len();
        }
    }

    /// In a draft that touches the module's monomorphic variables, turns them into shared ones.
    fn take_leaks(
        &mut self,
        leader: Binding,
        abstraction: &mut Abstraction,
        restriction: Restriction,
    ) -> Option<Leaks> {
        let is_open = abstraction.members.iter().any(|member| member.scheme.has(Leaves::VAR));
        if self.pass == Pass::Final || !is_open && self.shared.imported.is_empty() {
            return None;
        }
        self.give_up_on_unknowns(0);
        let mut constraints = self.solver.residue();
        constraints.retain(|pred| !pred.has(Leaves::RIGID));
        let (owner, mut numbers) = (leader.as_id().index(), FxHashMap::default());
        let mut share = |ty: &Type| {
            self.resolve(ty).replace(Leaves::VAR, &mut |var| {
                let next = numbers.len() as u32;
                Type::Shared(SharedVar {
                    owner,
                    index: *numbers.entry(var.clone()).or_insert(next),
                })
            })
        };
        abstraction
            .members
            .iter_mut()
            .for_each(|member| member.scheme = member.scheme.map(&mut share));
        let restricted =
            (restriction == Restriction::Monomorphic).then(|| as_one_tuple(abstraction));
        let mut equations: Vec<_> =
            self.shared.imported.iter().map(|(&var, ty)| (var, share(ty))).collect();
        // Only the final pass reports, and it would not meet a mismatch that has been absorbed.
        if self.findings.iter().any(|finding| matches!(finding.kind, FindingKind::Mismatch { .. }))
        {
            equations.retain(|(_, ty)| !ty.has(Leaves::ERROR));
        }
        let constraints = constraints.iter().map(|pred| pred.map(&mut share)).collect();
        Some(Leaks { equations, constraints, restricted })
    }

    /// Decides what is left, gathers the findings, and makes the members' types fit to export.
    fn conclude(&mut self, abstraction: &mut Abstraction, too_early: Option<Name>) {
        self.give_up_on_unknowns(0);
        self.solver.close_the_rest();
        let head = Site::head(Owner::Binding(self.bodies[0].1.binding));
        match too_early {
            Some(name) => self.report_problem(needs_signature(head, name)),
            None => self.report_unsolved(),
        }
        for member in &mut abstraction.members {
            let undecided = &mut |_: &Type| Type::Error;
            member.scheme =
                member.scheme.map(|ty| self.resolve(ty).replace(Leaves::VAR, undecided));
        }
        let broken = self.bodies.iter().any(|(body, _)| body.broken);
        let overflowed = self.solver.table().overflowed();
        if broken || overflowed {
            self.findings.clear();
            abstraction.members.iter_mut().for_each(|member| member.scheme = Scheme::ERROR);
        }
        if overflowed {
            self.report_problem(too_large(head));
        }
        for index in 0..self.bodies.len() {
            let (body, _) = self.bodies[index];
            body.problems.iter().for_each(|problem| self.report_problem(problem.clone()));
        }
        if !broken && !self.has_errors() {
            self.notice_redundant_constraints();
            for index in 0..self.bodies.len() {
                let (body, types) = &self.bodies[index];
                let problems = coverage::check(self.db, types.binding, body);
                problems.into_iter().for_each(|problem| self.report_problem(problem));
            }
        }
    }

    /// Its own errors, or others' that it has absorbed.
    fn has_errors(&self) -> bool {
        let failed = |goal: &ambit_solver::Goal| goal.proof == ambit_solver::Proof::Failed;
        !self.unknowns.is_empty()
            || self.solver.evidence().goals.iter().any(failed)
            || self.findings.iter().any(|finding| match &finding.kind {
                FindingKind::Problem(problem) => problem.code.severity() == Severity::Error,
                FindingKind::NoInstanceYet { .. }
                | FindingKind::Unresolved { .. }
                | FindingKind::AmbiguousAtSomeTypes { .. } => false,
                _ => true,
            })
    }
}

/// The members' types in one scheme, with their variables apart.
fn as_one_tuple(abstraction: &Abstraction) -> Scheme {
    let (mut vars, mut types) = (Vec::new(), Vec::new());
    for member in &abstraction.members {
        let own = vars.len()..vars.len() + member.scheme.vars.len();
        types.push(
            member.scheme.ty.substitute(&own.map(|i| Type::Bound(i as u32)).collect::<Vec<_>>()),
        );
        vars.extend(&member.scheme.vars);
    }
    Scheme { vars, context: Vec::new(), ty: Type::tuple(types) }
}

fn needs_signature(site: Site, name: Name) -> Problem {
    let message = format!("this needs the definitions of `{name}`, whose types are not known yet");
    Problem::new(Code::NeedsSignature, site, message)
        .help(format!("give the definitions of `{name}` signatures"))
}

fn too_large(site: Site) -> Problem {
    let message = format!("a type here has more than {TYPE_SIZE_LIMIT} variables and constructors");
    Problem::new(Code::Limit, site, message)
        .help("types can double at each step; a `data` or `newtype` declaration keeps them small")
}
