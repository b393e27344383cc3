//! The dictionaries that an instance is built from: one for each superclass and, if it is derived,
//! one for each field. They must all follow from its context.

use std::sync::Arc;

use ambit_hir::{
    Code, Db, File, InstanceSource, Node, Owner, Problem, Site, Subject, TypeDecl,
    has_missing_imports, type_def,
};
use ambit_solver::{
    Closure, Evidence, Failure, GoalId, Instance, Leaves, Outcome, Pred, Printer, Type,
};

use super::class::superclasses;
use super::instance::show_head;
use super::{data_info, derived_instance, instance_of, instance_site, is_on_broken_type};
use crate::ModuleTheory;

#[derive(Debug, Default)]
pub struct InstanceEvidence {
    pub evidence: Evidence,
    /// The dictionaries of the instance's context.
    pub parameters: Vec<GoalId>,
    /// One for each direct superclass.
    pub superclasses: Vec<GoalId>,
    /// For a derived instance, one for each field of each constructor.
    pub fields: Vec<Vec<GoalId>>,
}

#[salsa::tracked(no_eq)]
fn evidence_in(db: &dyn Db, file: File, source: InstanceSource) -> InstanceEvidence {
    prove(db, file, source)
}

pub fn instance_evidence(db: &dyn Db, source: InstanceSource) -> &InstanceEvidence {
    evidence_in(db, source.file(db), source)
}

fn sound_instance(db: &dyn Db, source: InstanceSource) -> Option<&Arc<Instance>> {
    let instance = match source {
        InstanceSource::Declared(decl) => instance_of(db, decl),
        InstanceSource::Derived(decl, index) => derived_instance(db, decl, index),
        InstanceSource::Definition(_) => None,
    };
    instance.filter(|it| !it.faulty && !it.context.iter().any(|pred| pred.has(Leaves::ERROR)))
}

fn prove(db: &dyn Db, file: File, source: InstanceSource) -> InstanceEvidence {
    let Some(instance) = sound_instance(db, source) else { return InstanceEvidence::default() };
    let theory = ModuleTheory::new(db, file);
    let mut solver = theory.solver();
    solver.enter();
    let rigid = solver.rigid_vars(&instance.vars);
    solver.seal_rigid_vars(rigid.len());
    let parameters = solver.give(instance.context.iter().map(|pred| pred.substitute(&rigid)));
    let mut want = |preds: Vec<Pred>| -> Vec<GoalId> {
        let id = solver.want(preds.iter().map(|it| it.substitute(&rigid)), Type::tuple(Vec::new()));
        solver.evidence().usage(id).goals.iter().collect()
    };
    let superclasses = want(superclasses(db, &instance.head));
    let mut fields = Vec::new();
    if let InstanceSource::Derived(decl, _) = source {
        let at = |field: &Type| Pred::new(instance.head.relation, [field.clone()]);
        let constructors = data_info(db, decl).constructors.iter();
        fields.extend(constructors.map(|it| want(it.fields.iter().map(at).collect())));
    }
    solver.leave_signature();
    InstanceEvidence { evidence: solver.finish(), parameters, superclasses, fields }
}

/// The first superclass or field that the instance cannot get a dictionary for.
pub(super) fn unmet_demand(db: &dyn Db, source: InstanceSource) -> Option<Problem> {
    let instance = sound_instance(db, source)?;
    let proved = instance_evidence(db, source);
    let failures = proved.evidence.closures.iter().filter_map(|it| Unmet::of(&proved.evidence, it));
    let unmet = failures.min_by_key(|unmet| unmet.demand)?;
    if has_missing_imports(db, source.file(db)) || is_on_broken_type(db, &unmet.residue) {
        return None;
    }
    let field = proved.fields.iter().enumerate().find_map(|(constructor, fields)| {
        Some((constructor, fields.iter().position(|&goal| goal == unmet.demand)?))
    });
    let site = instance_site(db, source);
    Some(match (source, field) {
        (InstanceSource::Derived(decl, _), Some((constructor, field))) => {
            unmet.in_field(db, site, decl, constructor, field)?
        }
        _ => unmet.in_superclass(site, source, instance),
    })
}

struct Unmet<'a> {
    evidence: &'a Evidence,
    failure: &'a Failure,
    /// The goal for the superclass or field.
    demand: GoalId,
    /// What that came down to.
    residue: Pred,
}

impl<'a> Unmet<'a> {
    fn of(evidence: &'a Evidence, closure: &'a Closure) -> Option<Unmet<'a>> {
        let Outcome::Failed(failure) = &closure.outcome else { return None };
        let goal = *closure.goals.first()?;
        let demand = std::iter::successors(Some(goal), |&id| evidence.goal(id).parent).last()?;
        Some(Unmet { evidence, failure, demand, residue: evidence.goal(goal).pred.clone() })
    }

    /// The demand, the residue, and what is wrong with the residue.
    fn describe(&self) -> [String; 3] {
        let mut printer = Printer::default();
        let demand = printer.pred(&self.evidence.goal(self.demand).pred);
        let residue = printer.pred(&self.residue);
        let reason = match self.failure {
            Failure::Unsatisfiable { cut: true } | Failure::OutOfBudget => {
                format!("the search for `{residue}` does not end")
            }
            Failure::Ambiguous | Failure::OpenWorld => format!("`{residue}` is ambiguous"),
            Failure::Overlap(_) => format!("several instances fit `{residue}`"),
            _ if self.is_on_variables() => format!("nothing provides `{residue}`"),
            _ => format!("there is no instance `{residue}`"),
        };
        [demand, residue, reason]
    }

    fn is_on_variables(&self) -> bool {
        self.residue.args.iter().any(|arg| matches!(arg.spine().0, Type::Rigid(_)))
    }

    fn code(&self, otherwise: Code) -> Code {
        if *self.failure == Failure::OutOfBudget { Code::SolverLimit } else { otherwise }
    }

    fn in_superclass(&self, site: Site, source: InstanceSource, instance: &Instance) -> Problem {
        let [demand, residue, reason] = self.describe();
        let head = show_head(instance);
        let message =
            format!("the instance `{head}` needs its superclass `{demand}`, but {reason}");
        let problem = Problem::new(self.code(Code::MissingSuperclass), site, message);
        if !matches!(self.failure, Failure::Unsatisfiable { cut: false }) {
            return problem;
        }
        let InstanceSource::Declared(decl) = source else {
            let class = self.residue.relation.symbol().name;
            return problem.help(format!("derive `{class}` too, or write that instance"));
        };
        let problem = problem.help(match self.is_on_variables() {
            true => format!("add `{residue}` to this instance's context"),
            false => format!("write an instance `{residue}`"),
        });
        // The instance's variables were the first to be made rigid, in their order.
        let general = self.residue.map(|arg| {
            arg.replace(Leaves::RIGID, &mut |leaf| match leaf {
                Type::Rigid(rigid) => Type::Bound(rigid.id),
                other => other.clone(),
            })
        });
        match general.has(Leaves::VAR) {
            true => problem,
            false => problem.about(Subject::MissingSuperclass(decl, general)),
        }
    }

    fn in_field(
        &self,
        db: &dyn Db,
        site: Site,
        decl: TypeDecl,
        constructor: usize,
        field: usize,
    ) -> Option<Problem> {
        let data = type_def(db, decl).as_data()?;
        let constructor = data.constructors.get(constructor)?;
        let field =
            Site::new(Owner::Type(decl), Node::Mark(constructor.fields.get(field)?.ty.mark));
        let [demand, residue, reason] = self.describe();
        let class = self.evidence.goal(self.demand).pred.relation.symbol().name;
        let message = format!("cannot derive `{class}` for `{}`: {reason}", decl.name(db));
        let help = if self.is_on_variables() {
            format!(
                "a derived context constrains only parameters, each once; write the instance, with `{residue}` in its context"
            )
        } else if self.residue.args.iter().any(|arg| arg.as_function().is_some()) {
            format!("functions have no `{class}`; write the instance, and leave that field out")
        } else {
            format!("derive or write `{residue}` as well")
        };
        let name = constructor.name.name.prefix_form();
        let problem = Problem::new(self.code(Code::InvalidDeriving), site, message).help(help);
        Some(problem.related(field, format!("this field of `{name}` needs `{demand}`")))
    }
}
