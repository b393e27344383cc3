//! A group of constraints on which the world was closed, tied back to the source that raised it.

use ambit_hir::{Db, Expr, ExprId, File, Node, Site};
use ambit_infer::{Inference, ModuleTheory};
use ambit_solver::{Closure, ClosureId, Evidence, GoalId, Pred, Solution, Type, UseId, Var};

use super::choices::{Choices, choices};
use crate::render::prose::{and, code};
use crate::render::{TypeWriter, written};
use crate::typed::Typed;
use crate::types::{mentions, opened};

pub(crate) struct Group<'db> {
    pub(crate) db: &'db dyn Db,
    pub(crate) file: File,
    pub(crate) inference: &'db Inference,
    pub(crate) closure: &'db Closure,
    /// In the order in which a solution gives their types.
    pub(crate) vars: Vec<Var>,
}

impl<'db> Group<'db> {
    pub(crate) fn new(
        db: &'db dyn Db,
        file: File,
        inference: &'db Inference,
        id: ClosureId,
    ) -> Self {
        let closure = inference.evidence.closure(id);
        Group { db, file, inference, closure, vars: closure.problem.vars() }
    }

    pub(crate) fn evidence(&self) -> &'db Evidence {
        &self.inference.evidence
    }

    /// The constraints that were left after reduction.
    pub(crate) fn goals(&self) -> &'db [Pred] {
        &self.closure.problem.goals
    }

    pub(crate) fn theory(&self) -> ModuleTheory<'db> {
        ModuleTheory::new(self.db, self.file)
    }

    pub(crate) fn choices(&self) -> &'db Choices {
        choices(self.db, self.file, &self.closure.problem)
    }

    /// A writer for a message about the group. If a signature raised it, the variables keep the
    /// names that they have there.
    pub(crate) fn writer(&self) -> TypeWriter<'db> {
        let declared = self
            .uses()
            .first()
            .and_then(|&id| Some((id, written::context_at(self.db, self.inference.use_site(id))?)));
        let Some((id, context)) = declared else {
            let mut writer = writer_within(self.db, self.file, self.inference);
            // A constraint such as `Monad m` does not show that its variable takes an argument.
            let site = self.uses().first().map(|&id| self.inference.use_site(id));
            if let Some(Site { owner, node: Node::Expr(expr) }) = site
                && let Some(ty) = Typed::of(self.db, owner).and_then(|it| it.types.exprs.get(expr))
            {
                writer.name_applied_variables(&self.as_it_stood(ty));
            }
            return writer;
        };
        let mut writer = TypeWriter::new(self.db, self.file);
        for (goal, written) in self.evidence().usage(id).goals.iter().zip(context) {
            for (ty, written) in self.pred_as_it_stood(goal).args.iter().zip(&written.args) {
                name_like(&mut writer, ty, written);
            }
        }
        writer
    }

    /// The type before anything was chosen for the group's variables.
    pub(crate) fn as_it_stood(&self, ty: &Type) -> Type {
        self.evidence().table.resolve_keeping(ty, &self.vars)
    }

    pub(crate) fn pred_as_it_stood(&self, goal: GoalId) -> Pred {
        self.evidence().goal(goal).pred.map(|arg| self.as_it_stood(arg))
    }

    /// The variables that no use can decide. Haskell's rules can close a group that also has
    /// variables of the binding's type.
    pub(crate) fn hidden_vars(&self) -> Vec<Var> {
        let local = self.inference.bodies.iter().flat_map(|body| body.abstractions.values());
        let generalised: Vec<&Type> = (local.chain([&self.inference.abstraction]))
            .flat_map(|abstraction| &abstraction.members)
            .flat_map(|member| &member.variables)
            .collect();
        let is_hidden = |var: &Var| !generalised.contains(&&Type::Var(*var));
        let hidden: Vec<Var> = self.vars.iter().copied().filter(is_hidden).collect();
        if hidden.is_empty() { self.vars.clone() } else { hidden }
    }

    /// What closing the world chose for each variable.
    pub(crate) fn chosen(&self) -> Vec<Type> {
        self.vars.iter().map(|&var| self.evidence().table.resolve(&Type::Var(var))).collect()
    }

    pub(crate) fn uses(&self) -> Vec<UseId> {
        self.evidence().uses_of(&self.closure.goals)
    }

    /// Each use behind these goals, with those of its own constraints that led to them.
    pub(crate) fn needs(&self, goals: &[GoalId]) -> Vec<(Site, Vec<Pred>)> {
        let evidence = self.evidence();
        let mut roots: Vec<(UseId, GoalId)> = (goals.iter())
            .filter_map(|&goal| {
                let root = std::iter::successors(Some(goal), |&id| evidence.goal(id).parent).last();
                evidence.goal(goal).raised_by.zip(root)
            })
            .collect();
        roots.sort_unstable();
        roots.dedup();
        let need = |roots: &[(UseId, GoalId)]| {
            let preds = roots.iter().map(|&(_, root)| self.pred_as_it_stood(root)).collect();
            (self.inference.use_site(roots[0].0), preds)
        };
        roots.chunk_by(|a, b| a.0 == b.0).map(need).collect()
    }

    /// The goals of the group that are one of these constraints.
    pub(crate) fn goals_among(&self, preds: &[Pred]) -> Vec<GoalId> {
        let goals = self.closure.goals.iter().copied();
        goals.filter(|&goal| preds.contains(&self.pred_as_it_stood(goal))).collect()
    }

    /// Those of `exprs` whose type mentions a variable of the group, with that type. First come
    /// those that show it best: a small type, of a value that a use of the group makes.
    pub(crate) fn carriers(&self, typed: Typed<'_>, exprs: &[ExprId]) -> Vec<(ExprId, Type)> {
        let mut carriers: Vec<(ExprId, Type)> = (exprs.iter())
            .filter_map(|&expr| Some((expr, self.as_it_stood(typed.types.exprs.get(expr)?))))
            .filter(|(_, ty)| self.vars.iter().any(|&var| mentions(ty, var)))
            .collect();
        carriers.sort_by_cached_key(|(expr, ty)| {
            let head = typed.head(*expr);
            let only_consumes = !self.vars.iter().any(|&var| mentions(ty.final_result(), var));
            let is_bystander = typed.use_at(Node::Expr(head)).is_none();
            let is_variable = matches!(typed.body[*expr], Expr::Local(_));
            (ty.size(), only_consumes, is_bystander, is_variable, *expr)
        });
        carriers
    }

    /// `` `a = Int` and `b = [c]` ``, for those of the variables that are `shown`.
    pub(crate) fn describe(
        &self,
        writer: &mut TypeWriter,
        shown: &[Var],
        types: &[Type],
    ) -> String {
        and(self.assignments(writer, shown, types).into_iter().map(code))
    }

    pub(crate) fn assignments(
        &self,
        writer: &mut TypeWriter,
        shown: &[Var],
        types: &[Type],
    ) -> Vec<String> {
        assignments(writer, self.vars.iter().zip(types).filter(|(var, _)| shown.contains(var)))
    }

    /// The constraint with the solution's types for the group's variables.
    pub(crate) fn solved(&self, pred: &Pred, solution: &Solution) -> Pred {
        pred.map(|arg| solution.apply(&self.vars, arg))
    }
}

fn name_like(writer: &mut TypeWriter, ty: &Type, written: &Type) {
    match (ty, written) {
        (Type::Var(var), Type::Rigid(rigid)) => writer.call(*var, rigid.name),
        (Type::App(app), Type::App(written)) => {
            name_like(writer, &app.function, &written.function);
            name_like(writer, &app.argument, &written.argument);
        }
        _ => {}
    }
}

/// `a = Int` for each variable.
pub(crate) fn assignments<'a>(
    writer: &mut TypeWriter,
    pairs: impl Iterator<Item = (&'a Var, &'a Type)>,
) -> Vec<String> {
    pairs
        .map(|(&var, ty)| format!("{} = {}", writer.ty(&Type::Var(var)), writer.ty(&opened(ty))))
        .collect()
}

/// A writer that calls the variables of a binding what its type calls them.
pub(crate) fn writer_within<'db>(
    db: &'db dyn Db,
    file: File,
    inference: &Inference,
) -> TypeWriter<'db> {
    let mut writer = TypeWriter::new(db, file);
    for variable in inference.abstraction.members.iter().take(1).flat_map(|m| &m.variables) {
        writer.ty(&inference.evidence.table.resolve(variable));
    }
    writer
}
