//! Constraints that have no solution: `unsatisfiable` and `missing-constraint`.

use ambit_hir::{Code, Db, File, Site};
use ambit_infer::ModuleTheory;
use ambit_solver::{Choice, EventKind, Failure, Leaves, Options, Outcome, Pred, Problem, Relation};
use ambit_solver::{Type, conflict, solve};

use super::Reporter;
use super::advice::declarer;
use super::links::{MOST_CONSTRAINTS, quoted};
use crate::Diagnostic;
use crate::render::TypeWriter;
use crate::render::prose::{self, agree, and, code, or};
use crate::resolution::{Group, assignments, choices};

const MOST_ENDS: usize = 2;
const MOST_SOLUTIONS: usize = 4;

/// Why a problem has no solution.
#[derive(Debug, PartialEq, Eq)]
struct Autopsy {
    /// A smallest set of goals that cannot hold together.
    conflict: Vec<Pred>,
    /// The first few ends of the search below an instance: each a `DeadEnd` or a `Cut`.
    ends: Vec<EventKind>,
}

#[salsa::tracked]
fn autopsy(db: &dyn Db, file: File, goals: Vec<Pred>, givens: Vec<Pred>) -> Autopsy {
    let (theory, mut problem) = (ModuleTheory::new(db, file), Problem { goals, givens });
    let positions = conflict(&theory, &problem);
    problem.goals = positions.into_iter().map(|position| problem.goals[position].clone()).collect();
    let answer = solve(&theory, &problem, Options { trace: 500, ..Options::default() });
    let ends = (answer.trace.into_iter().map(|event| event.kind)).filter(|kind| match kind {
        EventKind::DeadEnd { needed_by, .. } => !needed_by.is_empty(),
        other => matches!(other, EventKind::Cut { .. }),
    });
    Autopsy { conflict: problem.goals, ends: ends.take(MOST_ENDS).collect() }
}

impl Reporter<'_> {
    pub(super) fn unsatisfiable(
        self,
        group: &Group,
        site: Site,
        signature: Option<Site>,
    ) -> Diagnostic {
        let mut writer = group.writer();
        let Problem { goals, givens } = group.closure.problem.clone();
        let autopsy = autopsy(self.db, self.file, goals, givens);
        // Constraints with no variables are in one group because they have one cause: name them all.
        let is_ground = group.vars.is_empty();
        let failing = if is_ground { group.goals() } else { &autopsy.conflict };
        let is_missing = group.closure.problem.mentions_rigid();
        let code = if is_missing { Code::MissingConstraint } else { Code::Unsatisfiable };
        let message = match failing {
            _ if is_missing && failing.iter().all(|pred| pred.has(Leaves::RIGID)) => {
                format!(
                    "the {} does not provide {}",
                    declarer(signature),
                    quoted(failing, &mut writer)
                )
            }
            [_] if !autopsy.ends.is_empty() => {
                format!("{} has no solution", quoted(failing, &mut writer))
            }
            _ => headline(failing, is_ground, &mut writer),
        };
        let mut error = self.at(code, site, message);
        let goals = group.goals_among(failing);
        self.label_uses(&mut error, group, &goals, &mut writer);
        if let Some(&goal) = goals.first() {
            self.chain_of_reduction(&mut error, group, goal, &mut writer);
        }
        match (&group.closure.outcome, failing) {
            (Outcome::Failed(Failure::Dependency(determined, actual)), _) => {
                let [determined, actual] =
                    [determined, actual].map(|ty| prose::code(writer.ty(ty)));
                error.notes.push(format!(
                    "a functional dependency says that one of its types is {determined}, not {actual}"
                ));
            }
            (_, [first, ..]) if is_ground || failing.len() == 1 => {
                self.ends_of_search(&mut error, &autopsy.ends, &mut writer);
                if !first.args.iter().all(|arg| matches!(arg, Type::Rigid(_))) {
                    self.candidates(&mut error, first.relation, &writer);
                }
            }
            _ => self.what_each_accepts(&mut error, group, failing, &mut writer),
        }
        if group.closure.outcome == Outcome::Failed(Failure::Unsatisfiable { cut: true }) {
            let note = "the search was cut where a constraint would have grown without end";
            error.notes.push(note.into());
        }
        if is_missing {
            self.advise_context(&mut error, failing, signature, &mut writer);
        } else if let Some(first) = failing.first().filter(|_| is_ground || failing.len() == 1) {
            error.notes.extend(self.misplaced_number(group, &goals, first, &mut writer));
            let operator = self.misused_operator(group, &goals, first);
            error.help.extend(operator.or_else(|| self.advise_instance(first, &mut writer)));
        }
        error
    }

    fn ends_of_search(self, error: &mut Diagnostic, ends: &[EventKind], writer: &mut TypeWriter) {
        for end in ends {
            match end {
                EventKind::DeadEnd { goal, needed_by } => {
                    self.chain(error, goal, needed_by, writer);
                    error.notes.push(format!("nothing fits {}", code(writer.pred(goal))));
                }
                EventKind::Cut { goal, instance } => {
                    let (goal, source) =
                        (code(writer.pred(goal)), self.link(error, *instance, writer));
                    error
                        .notes
                        .push(format!("{source} fits {goal}, but only leads back to itself"));
                }
                _ => {}
            }
        }
    }

    fn what_each_accepts(
        self,
        error: &mut Diagnostic,
        group: &Group,
        failing: &[Pred],
        writer: &mut TypeWriter,
    ) {
        for goal in failing.iter().take(MOST_CONSTRAINTS) {
            let givens = group.closure.problem.givens.clone();
            let alone = Problem { goals: vec![goal.clone()], givens };
            let (vars, choices) = (alone.vars(), choices(self.db, self.file, &alone));
            let shown = || choices.solutions.iter().take(MOST_SOLUTIONS);
            let mut options: Vec<String> = shown()
                .map(|solution| {
                    code(assignments(writer, vars.iter().zip(&solution.types)).join(", "))
                })
                .collect();
            if options.len() < choices.solutions.len() {
                options.push("others".into());
            }
            let accepted = if options.is_empty() { "nothing".into() } else { or(options) };
            error.notes.push(format!("alone, {} accepts {accepted}", code(writer.pred(goal))));
            for solution in shown() {
                if let Some((_, Choice::Instance(id))) = solution.steps.first() {
                    self.link(error, *id, writer);
                }
            }
        }
    }
}

fn headline(failing: &[Pred], is_ground: bool, writer: &mut TypeWriter) -> String {
    let is_class = |pred: &Pred| matches!(pred.relation, Relation::Class(_));
    match failing {
        [pred] if !is_class(pred) => {
            let ty = and(pred.args.iter().map(|ty| code(writer.ty(ty))));
            format!("no definition of {} fits the type {ty}", code(pred.relation.symbol().name))
        }
        _ if is_ground || failing.len() == 1 => {
            format!(
                "there {} for {}",
                agree(failing.len(), "is no instance", "are no instances"),
                quoted(failing, writer)
            )
        }
        _ => {
            let vars = Problem { goals: failing.to_vec(), givens: Vec::new() }.vars();
            let subject = match vars[..] {
                [var] => format!("no type {} satisfies", code(writer.ty(&Type::Var(var)))),
                _ => "no types satisfy".to_string(),
            };
            let all = if failing.len() == 2 { "both" } else { "all of" };
            format!("{subject} {all} {}", quoted(failing, writer))
        }
    }
}
