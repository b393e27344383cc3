//! The search for solutions: `sats` of 2016, section 5.
//!
//! It is a depth-first search over which instance meets each goal. Goals that only one instance
//! fits are taken at once; then the search branches on the most constrained goal. Both choices look
//! only at the shapes of goals and instances, never at the order in which they were written.

mod candidates;
mod conflict;
mod founded;
mod problem;

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::criterion::History;
use crate::{
    InstanceId, Leaves, Pred, Relation, Renumbering, Table, Theory, Type, Var, linked_groups,
};
use candidates::{Candidate, Open};
pub use conflict::conflict;
pub use problem::*;

pub fn solve(theory: &dyn Theory, problem: &Problem, options: Options) -> Answer {
    solve_narrowed(theory, problem, options, |_, _| true)
}

/// Lets `narrow` bind variables of the goals first. If it fails there is no solution.
pub(crate) fn solve_narrowed(
    theory: &dyn Theory,
    problem: &Problem,
    options: Options,
    narrow: impl FnOnce(&mut Table, &[Pred]) -> bool,
) -> Answer {
    let vars = problem.vars();
    let mut table = Table::default();
    let own: FxHashMap<_, _> = vars.iter().map(|&var| (Type::Var(var), table.fresh(0))).collect();
    let import = |arg: &Type| arg.replace(Leaves::VAR, &mut |leaf| own[leaf].clone());
    let goals: Vec<Pred> = problem.goals.iter().map(|goal| goal.map(import)).collect();
    if !narrow(&mut table, &goals) {
        return Answer::default();
    }
    let mut roots: Vec<usize> = (0..goals.len()).collect();
    roots.sort_by_cached_key(|&root| goals[root].renumbered());
    let nodes =
        goals.into_iter().map(|pred| Node { pred, history: History::default(), from: None });
    let mut search = Search {
        theory,
        givens: &problem.givens,
        options,
        vars,
        table,
        nodes: nodes.collect(),
        derivation: Vec::new(),
        branchings: 0,
        founded: FxHashMap::default(),
        answer: Answer::default(),
    };
    let open = roots.into_iter().map(|root| search.examine(root)).collect();
    search.explore(open, 0);
    search.answer.out_of_budget |= search.table.overflowed();
    search.answer
}

/// A goal on the current branch.
struct Node {
    pred: Pred,
    history: History,
    /// The goal and instance that it is a premise of.
    from: Option<(usize, InstanceId)>,
}

struct Search<'t> {
    theory: &'t dyn Theory,
    givens: &'t [Pred],
    options: Options,
    /// The problem's variables. In `table` they are numbered from 0.
    vars: Vec<Var>,
    table: Table,
    nodes: Vec<Node>,
    derivation: Vec<(usize, Choice)>,
    branchings: u64,
    founded: FxHashMap<Relation, bool>,
    answer: Answer,
}

impl<'t> Search<'t> {
    fn is_done(&self) -> bool {
        self.answer.out_of_budget || self.answer.solutions.len() >= self.options.solutions
    }

    fn spend(&mut self, steps: usize) {
        let before = self.answer.steps;
        self.answer.steps += steps as u64;
        self.answer.out_of_budget |= self.answer.steps > self.options.steps;
        if before / 1024 != self.answer.steps / 1024 {
            self.theory.checkpoint();
        }
    }

    fn explore(&mut self, open: Vec<Rc<Open<'t>>>, mut depth: usize) {
        let Some(mut open) = self.take_forced_steps(open, &mut depth) else { return };
        self.spend(open.len());
        match most_constrained(&open) {
            Some(position) => {
                let goal = open.remove(position);
                self.branch(&goal, &open, depth);
            }
            None => self.record_solution(depth),
        }
    }

    /// Meets each goal that leaves no choice, until none is left. None means a dead end.
    fn take_forced_steps(
        &mut self,
        mut open: Vec<Rc<Open<'t>>>,
        depth: &mut usize,
    ) -> Option<Vec<Rc<Open<'t>>>> {
        loop {
            let taken = self.derivation.len();
            // Popping reverses the goals, so a chain of them is solved in two sweeps either way.
            let mut waiting = Vec::with_capacity(open.len());
            while let Some(goal) = open.pop() {
                let goal = self.refresh(goal);
                if self.answer.out_of_budget {
                    self.trace(*depth, |_| EventKind::OutOfBudget);
                    return None;
                }
                if !goal.cut.is_empty() && !self.is_founded(goal.pred.relation) {
                    self.record_cuts(&goal, *depth);
                    return None;
                }
                match &goal.candidates[..] {
                    _ if goal.deferred || !goal.cut.is_empty() => waiting.push(goal),
                    [] => {
                        self.trace(*depth, |search| search.dead_end(goal.node));
                        return None;
                    }
                    [only] => {
                        self.take(&goal, only, 1, *depth, &mut open);
                        *depth += 1;
                    }
                    _ => waiting.push(goal),
                }
            }
            open = waiting;
            if self.derivation.len() == taken {
                return Some(open);
            }
        }
    }

    fn branch(&mut self, goal: &Open<'t>, others: &[Rc<Open<'t>>], depth: usize) {
        self.branchings += 1;
        let (branchings, solutions) = (self.branchings, self.answer.solutions.len());
        let goal = self.examine_fully(goal.node);
        let mut blame_checked = false;
        for candidate in &goal.candidates {
            self.tentatively(|search| {
                let mut open = others.to_vec();
                search.take(&goal, candidate, goal.candidates.len(), depth, &mut open);
                search.explore(open, depth + 1);
            });
            if self.is_done() {
                return;
            }
            let failed_deep =
                self.answer.solutions.len() == solutions && self.branchings > branchings;
            if failed_deep
                && !std::mem::replace(&mut blame_checked, true)
                && self.unrelated_goals_fail(&goal, others)
            {
                return;
            }
        }
        self.record_cuts(&goal, depth);
    }

    fn record_cuts(&mut self, goal: &Open<'t>, depth: usize) {
        for &instance in &goal.cut {
            self.answer.cut = true;
            self.trace(depth, |search| EventKind::Cut { goal: search.shown(goal.node), instance });
        }
    }

    /// Whether some goals that share no variable with `goal` have no solution. If so, trying its
    /// other candidates, perhaps very many, would only repeat their failure.
    fn unrelated_goals_fail(&mut self, goal: &Rc<Open<'t>>, others: &[Rc<Open<'t>>]) -> bool {
        let all = std::iter::once(goal).chain(others).cloned().collect();
        linked_groups(all, |open| open.vars.clone()).into_iter().skip(1).any(|group| {
            let probe = Options { solutions: 1, trace: 0, ..self.options };
            let options = std::mem::replace(&mut self.options, probe);
            let found = std::mem::take(&mut self.answer.solutions);
            self.tentatively(|search| search.explore(group, 0));
            self.options = options;
            std::mem::replace(&mut self.answer.solutions, found).is_empty()
        })
    }

    fn tentatively(&mut self, attempt: impl FnOnce(&mut Self)) {
        let (snapshot, nodes, steps) =
            (self.table.snapshot(), self.nodes.len(), self.derivation.len());
        attempt(self);
        self.table.roll_back(snapshot);
        self.nodes.truncate(nodes);
        self.derivation.truncate(steps);
    }

    /// Meets the goal by a candidate that is known to fit, and adds its premises to `open`.
    fn take(
        &mut self,
        goal: &Open<'t>,
        candidate: &Candidate<'t>,
        among: usize,
        depth: usize,
        open: &mut Vec<Rc<Open<'t>>>,
    ) {
        let choice = candidate.choice();
        let arguments = self.fit(&goal.pred, candidate).unwrap_or_default();
        self.derivation.push((goal.node, choice));
        self.trace(depth, |search| {
            let became = search.shown(goal.node);
            EventKind::Step { goal: search.exported(&goal.pred), choice, among, became }
        });
        let Candidate::Instance(instance) = candidate else { return };
        let history = self.history_after(goal, instance).unwrap_or_default();
        self.answer.out_of_budget |= history.is_too_deep();
        for premise in &instance.context {
            let (pred, from) = (premise.substitute(&arguments), Some((goal.node, instance.id)));
            self.nodes.push(Node { pred, history: history.clone(), from });
            open.push(self.examine(self.nodes.len() - 1));
        }
    }

    fn record_solution(&mut self, depth: usize) {
        // An instance that ends up proving what a given says is no second solution.
        let repeats_given = |&(node, choice): &(usize, Choice)| {
            matches!(choice, Choice::Instance(_))
                && self.givens.contains(&self.table.resolve_pred(&self.nodes[node].pred))
        };
        if !self.givens.is_empty() && self.derivation.iter().any(repeats_given) {
            return;
        }
        self.spend(self.derivation.len());
        let mut numbering = Renumbering::default();
        let types = (0..self.vars.len() as u32)
            .map(|var| numbering.ty(&self.table.resolve(&Type::Var(Var(var)))))
            .collect();
        self.trace(depth, |search| EventKind::Solution(search.answer.solutions.len()));
        self.answer.solutions.push(Solution { types, steps: self.derivation.clone() });
    }

    fn trace(&mut self, depth: usize, event: impl FnOnce(&Self) -> EventKind) {
        if self.answer.trace.len() < self.options.trace {
            let kind = event(self);
            self.answer.trace.push(Event { depth, kind });
        }
    }

    fn dead_end(&self, node: usize) -> EventKind {
        let chain = std::iter::successors(self.nodes[node].from, |&(up, _)| self.nodes[up].from);
        let needed_by = chain.map(|(up, instance)| (self.shown(up), instance)).collect();
        EventKind::DeadEnd { goal: self.shown(node), needed_by }
    }

    fn shown(&self, node: usize) -> Pred {
        self.exported(&self.table.resolve_pred(&self.nodes[node].pred))
    }

    /// Back in the problem's own numbering.
    fn exported(&self, pred: &Pred) -> Pred {
        let unused = self.vars.iter().max().map_or(0, |var| var.0 + 1);
        let export = &mut |leaf: &Type| match leaf {
            Type::Var(Var(own)) => {
                Type::Var(self.vars.get(*own as usize).copied().unwrap_or(Var(unused + own)))
            }
            other => other.clone(),
        };
        pred.map(|arg| arg.replace(Leaves::VAR, export))
    }
}

/// The goal to branch on. If the criterion would cut it, a neighbour goes first, since that may
/// yet give its variables the very values that would be cut off.
fn most_constrained(open: &[Rc<Open<'_>>]) -> Option<usize> {
    let fewest = |eligible: &dyn Fn(&Open<'_>) -> bool| {
        (0..open.len()).filter(|&i| !open[i].deferred && eligible(&open[i])).min_by(|&i, &j| {
            open[i].breadth.cmp(&open[j].breadth).then_with(|| open[i].shape.cmp(&open[j].shape))
        })
    };
    let best = fewest(&|_| true)?;
    if open[best].cut.is_empty() {
        return Some(best);
    }
    let is_neighbour = |goal: &Open<'_>| goal.vars.iter().any(|var| open[best].vars.contains(var));
    fewest(&|goal| goal.cut.is_empty() && is_neighbour(goal)).or(Some(best))
}
