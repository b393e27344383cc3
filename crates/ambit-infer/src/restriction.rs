//! The monomorphism restriction at the top level, where it makes inference a matter for the whole
//! module: in `limit = 10`, the type is decided by whoever uses `limit`.
//!
//! To keep that from tying all bindings together, it takes three steps. Each group is drafted alone,
//! with such variables as `Type::Shared`, and notes what it *leaks* about them. The module then
//! *settles* them from all the leaks. Last, just the groups that leaked are inferred again with the
//! settled types, which is also where any conflict is reported, at its own place.

use ambit_hir::{Binding, Db, File};
use ambit_solver::{
    Leaves, Name, Outcome, Pred, Renumbering, Scheme, SharedVar, Solver, Table, Type, linked_groups,
};
use rustc_hash::FxHashMap;

use crate::ModuleTheory;
use crate::order::{inference_order, sorted_bindings};
use crate::queries::draft;

/// What a group requires of the module's shared variables.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Leaks {
    pub(crate) equations: Vec<(SharedVar, Type)>,
    pub(crate) constraints: Vec<Pred>,
    /// If the group is restricted, the types of its members as one tuple.
    pub(crate) restricted: Option<Scheme>,
}

/// The variable that stands for each shared one, in one table.
#[derive(Default)]
pub(crate) struct SharedVars {
    pub(crate) imported: indexmap::IndexMap<SharedVar, Type, rustc_hash::FxBuildHasher>,
}

impl SharedVars {
    pub(crate) fn import(&mut self, ty: &Type, table: &mut Table) -> Type {
        ty.replace(Leaves::SHARED, &mut |leaf| match leaf {
            Type::Shared(var) => {
                self.imported.entry(*var).or_insert_with(|| table.fresh(0)).clone()
            }
            other => other.clone(),
        })
    }
}

#[salsa::tracked]
fn leaks(db: &dyn Db, leader: Binding) -> Option<Leaks> {
    draft(db, leader).leaks.clone()
}

/// For each restricted group that leaked, the type that its members must have, as one tuple. Its
/// context has the constraints that the module could not decide, for the group to report.
#[salsa::tracked]
fn settlement(db: &dyn Db, file: File) -> FxHashMap<Binding, Scheme> {
    let leaders =
        inference_order(db, file).leaders.iter().chain(&sorted_bindings(db, file).declared);
    let theory = ModuleTheory::new(db, file);
    let (mut solver, mut shared) = (theory.solver(), SharedVars::default());
    let mut restricted = Vec::new();
    for (&leader, leaks) in leaders.filter_map(|b| Some((b, leaks(db, *b).as_ref()?))) {
        for (var, ty) in &leaks.equations {
            let [var, ty] =
                [&Type::Shared(*var), ty].map(|ty| shared.import(ty, solver.table_mut()));
            // The first use wins. A later one that disagrees fails when it is inferred again.
            _ = solver.table_mut().unify(&var, &ty);
        }
        for pred in &leaks.constraints {
            let pred = pred.map(|arg| shared.import(arg, solver.table_mut()));
            solver.want([pred], Type::tuple(Vec::new()));
        }
        if let Some(members) = &leaks.restricted {
            let members = members.map(|ty| shared.import(ty, solver.table_mut()));
            restricted.push((leader, solver.instantiate(&members).0));
        }
    }
    settle(solver, restricted)
}

fn settle(mut solver: Solver<'_>, restricted: Vec<(Binding, Type)>) -> FxHashMap<Binding, Scheme> {
    solver.drop_constraints_without_variables();
    let evidence = solver.finish();
    let failed = evidence.closures.iter().filter(|c| matches!(c.outcome, Outcome::Failed(_)));
    let undecided = failed.flat_map(|closure| closure.problem.goals.iter().cloned()).collect();
    let undecided = linked_groups(undecided, Pred::vars);
    let mut group_with = FxHashMap::default();
    for (group, preds) in undecided.iter().enumerate() {
        group_with.extend(preds.iter().flat_map(Pred::vars).map(|var| (var, group)));
    }
    let mut unclaimed: Vec<Option<Vec<Pred>>> = undecided.into_iter().map(Some).collect();
    let settled = |(leader, ty): (Binding, Type)| {
        let (ty, mut context) = (evidence.table.resolve(&ty), Vec::new());
        ty.visit_vars(&mut |var| {
            context.extend(
                group_with.get(&var).and_then(|&g| unclaimed[g].take()).unwrap_or_default(),
            );
        });
        let mut numbering = Renumbering::default();
        let open = Scheme { vars: Vec::new(), context, ty }.map(|ty| numbering.ty(ty));
        (leader, Scheme { vars: Name::letters(numbering.count()), ..open })
    };
    restricted.into_iter().map(settled).collect()
}

#[salsa::tracked]
pub(crate) fn settled_type(db: &dyn Db, leader: Binding) -> Option<Scheme> {
    settlement(db, leader.file(db)).get(&leader).cloned()
}
