//! Constraints that have no solution: `unsatisfiable` and `missing-constraint`. Also the two other
//! ways in which solving can fail, an overlap and a spent budget.

use ambit_hir::{Code, Expr, InstanceSource, Literal, Node, Owner, Pat, Site, TypeDecl};
use ambit_hir::{TypeSort, is_library};
use ambit_infer::{ModuleTheory, instance};
use ambit_solver::{Con, Defaulting, EventKind, Failure, GoalId, Instance, InstanceId, Leaves};
use ambit_solver::{Options, Outcome, Pred, Problem, Proof, Relation, STEP_LIMIT, Theory, Type};
use ambit_solver::{Var, conflict, solve};

use super::Reporter;
use crate::cursor::Typed;
use crate::render::prose::{self, agree, and, code, or};
use crate::render::{TypeWriter, instance_site};
use crate::resolution::{Group, choices, opened};
use crate::{Diagnostic, Label};

const MOST_CONSTRAINTS: usize = 5;
const MOST_CANDIDATES: usize = 6;
const MOST_LINKS: usize = 4;
const DERIVABLE: [&str; 7] = ["Eq", "Ord", "Show", "Read", "Enum", "Bounded", "Ix"];

/// Why a problem has no solution.
#[derive(Debug, PartialEq, Eq)]
struct Autopsy {
    /// A smallest set of goals that cannot hold together.
    conflict: Vec<Pred>,
    /// The first few ends of the search: each a `DeadEnd` or a `Cut`.
    ends: Vec<EventKind>,
}

#[salsa::tracked]
fn autopsy(
    db: &dyn ambit_hir::Db,
    file: ambit_hir::File,
    goals: Vec<Pred>,
    givens: Vec<Pred>,
) -> Autopsy {
    let (theory, mut problem) = (ModuleTheory::new(db, file), Problem { goals, givens });
    let positions = conflict(&theory, &problem);
    problem.goals = positions.into_iter().map(|position| problem.goals[position].clone()).collect();
    let answer = solve(&theory, &problem, Options { trace: 500, ..Options::default() });
    let ends = (answer.trace.into_iter().map(|event| event.kind))
        .filter(|kind| matches!(kind, EventKind::DeadEnd { .. } | EventKind::Cut { .. }));
    Autopsy { conflict: problem.goals, ends: ends.take(MOST_LINKS).collect() }
}

impl Reporter<'_> {
    pub(super) fn unsatisfiable(
        self,
        group: &Group,
        site: Site,
        signature: Option<Site>,
    ) -> Diagnostic {
        let mut writer = self.writer(group.inference);
        let Problem { goals, givens } = group.closure.problem.clone();
        let autopsy = autopsy(self.db, self.file, goals, givens);
        // Constraints with no variables are in one group because they have one cause: name them all.
        let is_ground = group.vars.is_empty();
        let failing = if is_ground { group.goals() } else { &autopsy.conflict };
        let is_missing = group.closure.problem.mentions_rigid();
        let code = if is_missing { Code::MissingConstraint } else { Code::Unsatisfiable };
        let mut error = self.at(code, site, headline(failing, is_ground, is_missing, &mut writer));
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
            error.help.extend(self.advise_instance(first, &mut writer));
        }
        error
    }

    /// The instances that led from what the use needs to the goal that failed.
    fn chain_of_reduction(
        self,
        error: &mut Diagnostic,
        group: &Group,
        goal: GoalId,
        writer: &mut TypeWriter,
    ) {
        let evidence = group.evidence();
        let above =
            std::iter::successors(evidence.goal(goal).parent, |&id| evidence.goal(id).parent);
        let links = above.filter_map(|id| match evidence.goal(id).proof {
            Proof::Instance { id: instance, .. } => Some((group.pred_as_it_stood(id), instance)),
            _ => None,
        });
        self.chain(error, &group.pred_as_it_stood(goal), &links.collect::<Vec<_>>(), writer);
    }

    /// One note for each step down to `last`. The steps are given from the bottom up.
    fn chain(
        self,
        error: &mut Diagnostic,
        last: &Pred,
        needed_by: &[(Pred, InstanceId)],
        writer: &mut TypeWriter,
    ) {
        for (index, (goal, id)) in needed_by.iter().enumerate().rev() {
            if index + 1 < needed_by.len() && index + 1 >= MOST_LINKS {
                if index + 1 == MOST_LINKS {
                    error.notes.push("and so on, until".into());
                }
                continue;
            }
            let premise = index.checked_sub(1).map_or(last, |below| &needed_by[below].0);
            let [goal, premise] = [goal, premise].map(|pred| code(writer.pred(pred)));
            let source = self.link(error, *id, writer);
            error.notes.push(format!("{goal} needs {premise}, by {source}"));
        }
    }

    /// Links to an instance or definition, and says where it is.
    fn link(self, error: &mut Diagnostic, id: InstanceId, writer: &TypeWriter) -> String {
        let source = InstanceSource::of(self.db, id);
        let site = instance_site(self.db, source);
        if let Some(instance) = instance(self.db, source) {
            let label =
                Label { location: self.locate(site), message: code(writer.instance(&instance)) };
            if !error.related.contains(&label) {
                error.related.push(label);
            }
        }
        let noun =
            if matches!(source, InstanceSource::Definition(_)) { "definition" } else { "instance" };
        format!("the {noun} {}", self.places.of(site))
    }

    fn ends_of_search(self, error: &mut Diagnostic, ends: &[EventKind], writer: &mut TypeWriter) {
        for end in ends.iter().take(2) {
            match end {
                EventKind::DeadEnd { needed_by, .. } if needed_by.is_empty() => {}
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

    /// An overloaded name's definitions, or the instances of one of the program's own classes.
    fn candidates(self, error: &mut Diagnostic, relation: Relation, writer: &TypeWriter) {
        let is_class = matches!(relation, Relation::Class(_));
        if is_class && is_library(self.db, TypeDecl::of(self.db, relation.symbol()).file(self.db)) {
            return;
        }
        let theory = ModuleTheory::new(self.db, self.file);
        let all: &[std::sync::Arc<Instance>] = theory.instances(relation).all();
        let (name, noun) =
            (code(relation.symbol().name), if is_class { "instance" } else { "definition" });
        if all.is_empty() {
            error.notes.push(format!("{name} has no {noun}s that this module can see"));
        }
        for candidate in all.iter().take(MOST_CANDIDATES) {
            self.link(error, candidate.id, writer);
            let site = instance_site(self.db, InstanceSource::of(self.db, candidate.id));
            let text = code(writer.instance(candidate));
            error.notes.push(format!("there is {text}, {}", self.places.of(site)));
        }
        if all.len() > MOST_CANDIDATES {
            error.notes.push(format!("and {} more", all.len() - MOST_CANDIDATES));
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
            let mut options: Vec<String> = (choices.solutions.iter().take(4))
                .map(|solution| {
                    let assignment = |(&var, ty): (&Var, &Type)| {
                        format!("{} = {}", writer.ty(&Type::Var(var)), writer.ty(&opened(ty)))
                    };
                    code(
                        vars.iter()
                            .zip(&solution.types)
                            .map(assignment)
                            .collect::<Vec<_>>()
                            .join(", "),
                    )
                })
                .collect();
            if options.len() < choices.solutions.len() {
                options.push("others".into());
            }
            let accepted = if options.is_empty() { "nothing".into() } else { or(options) };
            error.notes.push(format!("alone, {} accepts {accepted}", code(writer.pred(goal))));
            let firsts =
                choices.solutions.iter().take(4).filter_map(|solution| solution.steps.first());
            for (_, choice) in firsts {
                if let ambit_solver::Choice::Instance(id) = choice {
                    self.link(error, *id, writer);
                }
            }
        }
    }

    fn advise_context(
        self,
        error: &mut Diagnostic,
        failing: &[Pred],
        signature: Option<Site>,
        writer: &mut TypeWriter,
    ) {
        let needed = quoted(failing, writer);
        let place = match signature.map(|site| site.owner) {
            Some(Owner::Instance(_)) => "instance",
            _ => "signature",
        };
        if let Some(site) = signature {
            let message = format!(
                "this {place} promises to work without {}",
                agree(failing.len(), "it", "them")
            );
            error.labels.push(Label { location: self.locate(site), message });
        }
        error.help.push(format!("add {needed} to the context of the {place}"));
    }

    /// `Num Bool` means that a number stands where something else belongs.
    fn misplaced_number(
        self,
        group: &Group,
        goals: &[GoalId],
        pred: &Pred,
        writer: &mut TypeWriter,
    ) -> Option<String> {
        if group.theory().class(pred.relation).defaulting != Defaulting::Numeric {
            return None;
        }
        let (site, _) = group.needs(goals).into_iter().next()?;
        let body = Typed::of(self.db, site.owner)?.body;
        let literal = match site.node {
            Node::Expr(expr) if let Expr::Literal(literal) = &body[expr] => literal,
            Node::Pat(pat) if let Pat::Literal(literal) = &body[pat] => literal,
            _ => return None,
        };
        let kind =
            if matches!(literal, Literal::Fraction { .. }) { "a fraction" } else { "a number" };
        let (number, ty) = (self.places.quote(site), code(writer.ty(pred.args.first()?)));
        Some(format!("{number} is {kind}, and it stands where {ty} is expected"))
    }

    pub(super) fn advise_instance(self, pred: &Pred, writer: &mut TypeWriter) -> Option<String> {
        let Relation::Class(class) = pred.relation else { return None };
        let is_standard = is_library(self.db, TypeDecl::of(self.db, class).file(self.db));
        let head = pred.args.first().map(|arg| arg.spine().0);
        Some(match (head, class.name.as_str()) {
            _ if !is_standard => {
                let instance = code(format!("instance {}", writer.pred(pred)));
                format!("change the types, or declare {instance}")
            }
            (Some(Type::Con(Con::Arrow)), _) => {
                "this type is a function: check for an argument too few or too many".into()
            }
            (Some(Type::Con(Con::Named(ty))), name) => {
                let decl = TypeDecl::of(self.db, *ty);
                let is_own = !is_library(self.db, decl.file(self.db))
                    && decl.sort(self.db) == TypeSort::Data;
                match (ty.name.as_str(), name) {
                    _ if is_own && DERIVABLE.contains(&name) => {
                        format!("add `deriving {name}` to {}, or write the instance", code(ty.name))
                    }
                    _ if is_own => format!("declare `instance {}`", writer.pred(pred)),
                    ("Int" | "Integer", "Fractional" | "Floating" | "RealFrac") => {
                        "convert with `fromIntegral`, or divide whole numbers with `div`".into()
                    }
                    ("Double" | "Float", "Integral") => {
                        "make a whole number with `round`, `floor` or `truncate`".into()
                    }
                    ("IO", "Show") => "run the action first, with `<-`, and show its result".into(),
                    _ => return None,
                }
            }
            _ => return None,
        })
    }

    pub(super) fn overlap(self, group: &Group, site: Site, rivals: &[InstanceId]) -> Diagnostic {
        let mut writer = self.writer(group.inference);
        let message =
            format!("{} instances overlap at {}", rivals.len(), quoted(group.goals(), &mut writer));
        let mut error = self.at(Code::OverlappingInstances, site, message);
        self.label_uses(&mut error, group, &group.closure.goals, &mut writer);
        for &rival in rivals.iter().take(MOST_CANDIDATES) {
            let place = self.link(&mut error, rival, &writer);
            error.notes.push(format!("{place} fits"));
        }
        error.with_help("remove one of them, or wrap one's type in a `newtype`")
    }

    pub(super) fn solver_limit(self, group: &Group, site: Site) -> Diagnostic {
        let mut writer = self.writer(group.inference);
        let message = format!("the solver gave up on {}", quoted(group.goals(), &mut writer));
        let mut error = self.at(Code::SolverLimit, site, message);
        self.label_uses(&mut error, group, &group.closure.goals, &mut writer);
        error
            .with_note(format!(
                "a search stops after {STEP_LIMIT} steps, or when its constraints grow too big"
            ))
            .with_note("there may be no solution, one or several: Ambit does not guess")
            .with_help("annotate some of the types, so that less is left to search for")
    }
}

fn quoted(preds: &[Pred], writer: &mut TypeWriter) -> String {
    prose::some_of(preds.iter().map(|pred| code(writer.pred(pred))), MOST_CONSTRAINTS)
}

fn headline(
    failing: &[Pred],
    is_ground: bool,
    is_missing: bool,
    writer: &mut TypeWriter,
) -> String {
    let is_class = |pred: &Pred| matches!(pred.relation, Relation::Class(_));
    match failing {
        _ if is_missing && failing.iter().all(|pred| pred.has(Leaves::RIGID)) => {
            format!("the context lacks {}", quoted(failing, writer))
        }
        [pred] if !is_class(pred) => {
            let ty = and(pred.args.iter().map(|ty| code(writer.ty(ty))));
            format!("no definition of {} fits the type {ty}", code(pred.relation.symbol().name))
        }
        _ if is_ground || failing.len() == 1 => {
            format!(
                "no {} {}",
                agree(failing.len(), "instance fits", "instances fit"),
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
