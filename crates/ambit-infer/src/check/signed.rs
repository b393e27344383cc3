//! Checking against a declared type: a signature, an annotation, or a class's type for a method.

use ambit_hir::{
    Clause, ConstraintKind, InstanceDecl, LocalId, Node, Owner, QualifiedType, Signature, Site,
    TypeDecl, instance_def, signature, type_def,
};
use ambit_solver::{Abstraction, GoalId, Leaves, Member, Name, Outcome, Scheme, Type};

use super::{CheckedSignature, Checker};
use crate::Expectation;
use crate::decls::{class_info, instance_of, lower_annotation, signature_scheme};
use crate::signature::is_plain;

#[derive(Clone)]
pub(super) struct DeclaredType {
    pub(super) scheme: Scheme,
    pub(super) site: Site,
    pub(super) role: Role,
    /// Part of its context was faulty, and is missing from the scheme.
    pub(super) incomplete: bool,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Role {
    /// Its author is free to drop a constraint.
    Signature,
    Annotation,
    /// It is checked with its class or instance, and must be as they say.
    Method,
}

impl DeclaredType {
    fn new(scheme: Scheme, owner: Owner, written: &QualifiedType, role: Role) -> DeclaredType {
        let incomplete = scheme.has(Leaves::ERROR)
            || scheme.context.len() < written.context.len()
            || written.context.iter().any(|each| each.kind == ConstraintKind::Error);
        DeclaredType { scheme, site: Site::new(owner, Node::Mark(written.mark)), role, incomplete }
    }
}

impl Checker<'_> {
    pub(super) fn lower_annotation(&mut self, written: &QualifiedType) -> DeclaredType {
        let mut problems = Vec::new();
        let scheme = lower_annotation(self.db, self.owner(), written, &mut problems);
        problems.into_iter().for_each(|problem| self.report_problem(problem));
        DeclaredType::new(scheme, self.owner(), written, Role::Annotation)
    }

    pub(super) fn lower_signature(&self, declared: Signature) -> DeclaredType {
        let (scheme, written) = (signature_scheme(self.db, declared), signature(self.db, declared));
        // A constraint that one of several names can do without may be there for another.
        let alone = scheme.context.is_empty() || declared.names(self.db).len() == 1;
        let role = if alone { Role::Signature } else { Role::Annotation };
        DeclaredType::new(scheme.clone(), Owner::Signature(declared), written, role)
    }

    pub(super) fn record_abstraction(&mut self, node: Node, abstraction: Abstraction) {
        if !abstraction.parameters.is_empty() {
            self.types().abstractions.insert(node, abstraction);
        }
    }

    /// Runs `inside` on the declared type and its variables, made rigid, with its context given.
    pub(super) fn check_against(
        &mut self,
        declared: &DeclaredType,
        inside: impl FnOnce(&mut Self, &Type, &[Type]),
    ) -> Abstraction {
        let DeclaredType { scheme, site, role, .. } = declared;
        let plain = is_plain(scheme);
        let sound = plain || *role == Role::Method || self.check_own_constraints(declared);
        let (unknowns, closures) = (self.unknowns.len(), self.solver.evidence().closures.len());
        self.solver.enter();
        let (ty, rigid, givens) = self.solver.assume(scheme);
        inside(self, &ty, &rigid);
        self.give_up_on_unknowns(unknowns);
        self.solver.leave_signature();
        let removable = if plain && *role == Role::Signature { givens.clone() } else { Vec::new() };
        let excused = !sound || declared.incomplete;
        let excuses =
            closures..if excused { self.solver.evidence().closures.len() } else { closures };
        self.signatures.push(CheckedSignature {
            site: *site,
            rigid: rigid.clone(),
            removable,
            excuses,
        });
        abstraction(scheme.clone(), rigid, givens)
    }

    fn check_own_constraints(&mut self, declared: &DeclaredType) -> bool {
        let closures = self.solver.evidence().closures.len();
        self.solver.check_signature(&declared.scheme);
        self.place_new_uses(declared.site);
        let new = &self.solver.evidence().closures[closures..];
        !new.iter().any(|closure| matches!(closure.outcome, Outcome::Failed(_)))
    }

    pub(super) fn check_signed_function(
        &mut self,
        binder: LocalId,
        clauses: &[Clause],
        declared: &DeclaredType,
    ) -> Abstraction {
        self.types().locals.insert(binder, declared.scheme.clone());
        let because = match declared.role {
            Role::Method => Expectation::Method,
            _ => Expectation::Signature(declared.site),
        };
        self.check_against(declared, |this, ty, _| this.check_equations(clauses, ty, because))
    }

    /// The class's own type for a method, whose first constraint is the class.
    pub(super) fn method_type(&self, class: TypeDecl, name: Name) -> Option<DeclaredType> {
        let def = type_def(self.db, class).as_class()?;
        let written = &def.methods.iter().find(|method| method.name.name == name)?.signature;
        let (_, scheme) =
            class_info(self.db, class).methods.iter().find(|(each, _)| *each == name)?;
        Some(DeclaredType::new(scheme.clone(), Owner::Type(class), written, Role::Method))
    }

    /// Its type is the class's, at the instance's types, under the instance's context.
    pub(super) fn check_instance_method(
        &mut self,
        decl: InstanceDecl,
        method: DeclaredType,
        own_signature: Option<Signature>,
        binder: LocalId,
        clauses: &[Clause],
    ) -> Option<Abstraction> {
        let instance = instance_of(self.db, decl)?;
        self.solver.seal_rigid_vars(instance.vars.len());
        let (outer, inner) =
            (instance.vars.len(), method.scheme.vars.get(instance.head.args.len()..)?);
        let own_vars = (outer..outer + inner.len()).map(|index| Type::Bound(index as u32));
        let arguments: Vec<Type> = instance.head.args.iter().cloned().chain(own_vars).collect();
        let mut scheme = method.scheme.map(|ty| ty.substitute(&arguments));
        scheme.vars = [&instance.vars, inner].concat();
        scheme.context.splice(..scheme.context.len().min(1), instance.context.iter().cloned());
        let incomplete = method.incomplete
            || scheme.has(Leaves::ERROR)
            || instance.context.len() < instance_def(self.db, decl).context.len();
        let site = Site::head(Owner::Instance(decl));
        let declared = DeclaredType { scheme, site, role: Role::Method, incomplete };
        let Some(own_signature) = own_signature else {
            let abstraction = self.check_signed_function(binder, clauses, &declared);
            self.blame_class_for_own_variables(outer, method.site);
            return Some(abstraction);
        };
        let mut own = DeclaredType { role: Role::Method, ..self.lower_signature(own_signature) };
        Some(self.check_against(&declared, |this, expected, rigid| {
            own.scheme = within_instance(&own.scheme, &instance.vars, rigid);
            let (node, abstraction) =
                (Node::Local(binder), this.check_signed_function(binder, clauses, &own));
            this.record_abstraction(node, abstraction);
            let found = this.instantiate(node, &own.scheme);
            this.expect(node, expected, &found, Expectation::Method);
        }))
    }

    /// A constraint on a variable of the method itself belongs in the class, not the instance.
    fn blame_class_for_own_variables(&mut self, instance_vars: usize, site: Site) {
        let Some(last) = self.signatures.last_mut() else { return };
        let rigid = last.rigid.split_off(instance_vars);
        self.signatures.push(CheckedSignature {
            site,
            rigid,
            removable: Vec::new(),
            excuses: 0..0,
        });
    }
}

/// In a method's own signature, a variable that is named like one of the instance's is that one.
fn within_instance(scheme: &Scheme, instance_vars: &[Name], rigid: &[Type]) -> Scheme {
    let meaning = |(name, index): (&Name, u32)| {
        let position = instance_vars.iter().position(|each| each == name);
        position.map_or(Type::Bound(index), |position| rigid[position].clone())
    };
    let arguments: Vec<Type> = scheme.vars.iter().zip(0..).map(meaning).collect();
    scheme.map(|ty| ty.substitute(&arguments))
}

fn abstraction(scheme: Scheme, variables: Vec<Type>, givens: Vec<GoalId>) -> Abstraction {
    let member =
        Member { scheme, variables, parameters: givens.clone(), arguments: givens.clone() };
    Abstraction { parameters: givens, members: vec![member] }
}
