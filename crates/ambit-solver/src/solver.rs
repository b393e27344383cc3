//! The solver's side of inference: it collects the constraints that uses raise, and at each
//! generalisation point decides which to solve, which to keep in the type and which to pass outward.
//!
//! The caller brackets every binding and annotation: [`Solver::enter`], infer the inside, and then
//! [`Solver::generalise`] or [`Solver::leave_signature`]. The paper closes the world at each
//! application instead. That gives the same verdicts, since nothing can bind a variable once it is
//! unreachable.

mod close;
mod closed_names;
mod dependencies;
mod generalise;
mod givens;
mod reduce;
mod signature;

use crate::criterion::History;
use crate::{
    Answer, Evidence, Failure, Goal, GoalId, Goals, Level, Name, Options, Pred, Problem, Proof,
    STEP_LIMIT, Scheme, Table, Theory, Type, Use, UseId,
};
pub use generalise::{Generalised, Restriction};
use givens::Scope;

/// The most steps for all of one binding, so that many hard groups cost little more than one.
pub(crate) const BINDING_STEP_LIMIT: u64 = 5 * STEP_LIMIT;

/// What happens to constraints that a type does not determine.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Rules {
    /// They are solved against the instances.
    Ambit,
    /// Numeric defaulting decides them, or they are ambiguous.
    Haskell,
}

/// A goal that is still undecided.
struct Pending {
    id: GoalId,
    history: History,
    /// Reduction has nothing more to do until one of its variables is bound.
    stuck: Option<Stuck>,
    /// Use a matching instance even though a given might come to fit.
    overrule_givens: bool,
}

#[derive(Clone, Debug, PartialEq)]
enum Stuck {
    NoMatch,
    /// An instance matches, but a given might too once more is known.
    GivenMayFit,
    /// The size criterion stopped its reduction.
    Cut,
    /// It can never hold, whatever its variables become.
    Hopeless(Failure),
}

impl Pending {
    fn new(id: GoalId) -> Pending {
        Pending { id, history: History::default(), stuck: None, overrule_givens: false }
    }
}

/// One generalisation point that has been entered and not left.
struct Frame {
    first_pending: usize,
    outer_scope: u32,
}

pub struct Solver<'t> {
    theory: &'t dyn Theory,
    rules: Rules,
    evidence: Evidence,
    pending: Vec<Pending>,
    frames: Vec<Frame>,
    scopes: Vec<Scope>,
    scope: u32,
    /// Solving has bound a variable, so goals that were stuck deserve another look.
    improved: bool,
    /// How many of the first rigid variables are an instance's own.
    sealed: usize,
    /// Off while a signature is checked under Haskell's rules.
    defaulting: bool,
    steps: u64,
}

impl<'t> Solver<'t> {
    pub fn new(theory: &'t dyn Theory, rules: Rules) -> Solver<'t> {
        Solver {
            theory,
            rules,
            evidence: Evidence::default(),
            pending: Vec::new(),
            frames: Vec::new(),
            scopes: Vec::new(),
            scope: givens::NO_SCOPE,
            improved: false,
            sealed: 0,
            defaulting: true,
            steps: 0,
        }
    }

    pub fn theory(&self) -> &'t dyn Theory {
        self.theory
    }

    pub fn evidence(&self) -> &Evidence {
        &self.evidence
    }

    pub fn table(&self) -> &Table {
        &self.evidence.table
    }

    pub fn table_mut(&mut self) -> &mut Table {
        &mut self.evidence.table
    }

    pub fn steps(&self) -> u64 {
        self.steps
    }

    /// Level 0 is outside every binding: the module's own.
    pub fn level(&self) -> Level {
        self.frames.len() as Level
    }

    pub fn fresh(&mut self) -> Type {
        let level = self.level();
        self.table_mut().fresh(level)
    }

    pub fn enter(&mut self) {
        self.frames.push(Frame { first_pending: self.pending.len(), outer_scope: self.scope });
    }

    /// A rigid variable for each name, which cannot leave the current frame.
    pub fn rigid_vars(&mut self, names: &[Name]) -> Vec<Type> {
        let level = self.level();
        names.iter().map(|&name| self.table_mut().rigid(name, level)).collect()
    }

    /// Says that the first `count` rigid variables are those of the instance being checked. It has
    /// been chosen already, so they cannot turn out to fit a more specific one.
    pub fn seal_rigid_vars(&mut self, count: usize) {
        self.sealed = count;
    }

    /// Gives the scheme's variables fresh values, and raises its context if it has one.
    pub fn instantiate(&mut self, scheme: &Scheme) -> (Type, Option<UseId>) {
        let level = self.level();
        let arguments = self.table_mut().fresh_many(scheme.vars.len(), level);
        let ty = scheme.ty.substitute(&arguments);
        let context = scheme.context.iter().map(|pred| pred.substitute(&arguments));
        let raised = (!scheme.context.is_empty()).then(|| self.want(context, ty.clone()));
        (ty, raised)
    }

    /// Raises constraints, on behalf of a use that has the type `ty`.
    pub fn want(&mut self, preds: impl IntoIterator<Item = Pred>, ty: Type) -> UseId {
        let id = UseId(self.evidence.uses.len() as u32);
        let goals = self.add_goals(preds, Some(id), None);
        self.pending.extend(goals.iter().map(Pending::new));
        self.evidence.uses.push(Use { ty, goals });
        id
    }

    /// What is left of the current frame's constraints after reduction. They stay pending.
    pub fn residue(&mut self) -> Vec<Pred> {
        let goals = self.take_pending();
        let goals = self.simplify(goals);
        let preds = goals.iter().map(|goal| self.evidence.pred(goal.id)).collect();
        self.pending.extend(goals);
        preds
    }

    /// Forgets the current frame's constraints that no choice can affect, for a caller that only
    /// wants the choices.
    pub fn drop_constraints_without_variables(&mut self) {
        let goals = self.take_pending();
        let mut goals = self.simplify(goals);
        goals.retain(|goal| !self.vars_of(goal).is_empty());
        self.pending.extend(goals);
    }

    /// Closes the world on whatever is left, and gives up the record.
    pub fn finish(mut self) -> Evidence {
        self.close_the_rest();
        self.abandon()
    }

    /// Gives up the record as it stands.
    pub fn abandon(mut self) -> Evidence {
        self.evidence.table.finish();
        self.evidence.goals.shrink_to_fit();
        self.evidence
    }

    fn take_pending(&mut self) -> Vec<Pending> {
        self.pending.split_off(self.frames.last().map_or(0, |frame| frame.first_pending))
    }

    fn leave(&mut self) {
        if let Some(frame) = self.frames.pop() {
            self.scope = frame.outer_scope;
        }
    }

    fn goal_mut(&mut self, id: GoalId) -> &mut Goal {
        &mut self.evidence.goals[id.0 as usize]
    }

    /// A premise lives where its parent does, wherever the solver has got to by now.
    fn add_goals(
        &mut self,
        preds: impl IntoIterator<Item = Pred>,
        raised_by: Option<UseId>,
        parent: Option<GoalId>,
    ) -> Goals {
        let scope = parent.map_or(self.scope, |parent| self.evidence.goal(parent).scope);
        let first = self.evidence.goals.len() as u32;
        self.evidence.goals.extend(preds.into_iter().map(|pred| Goal {
            pred,
            raised_by,
            parent,
            proof: Proof::Pending,
            closure: None,
            scope,
        }));
        Goals(first..self.evidence.goals.len() as u32)
    }

    fn add_proved(&mut self, pred: Pred, proof: Proof) -> GoalId {
        let id = GoalId(self.add_goals([pred], None, None).0.start);
        self.goal_mut(id).proof = proof;
        id
    }

    fn search(&mut self, problem: &Problem, options: Options) -> Answer {
        let steps = options.steps.min(BINDING_STEP_LIMIT.saturating_sub(self.steps));
        let answer = crate::solve(self.theory, problem, Options { steps, ..options });
        self.steps += answer.steps;
        answer
    }
}
