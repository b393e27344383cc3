//! Context reduction (2016, section 5.2): replacing a goal by the premises of its matching instance.

use rustc_hash::FxHashMap;
use smallvec::SmallVec;

use super::{BINDING_STEP_LIMIT, Pending, Rules, Solver, Stuck};
use crate::matching::match_pred;
use crate::{Failure, GoalId, Goals, Instance, Leaves, Pred, Proof, STEP_LIMIT, Type};

/// The reduction of one goal, which is undone as a whole if any part of it is stopped.
#[derive(Default)]
struct Reduction {
    stuck: Vec<Pending>,
    /// Without this, two classes whose instances each need both would double the work at each step.
    reduced: FxHashMap<Pred, GoalId>,
    /// The count of steps at which it gives up.
    last_step: u64,
}

type Arguments = SmallVec<[Type; 4]>;

impl<'t> Solver<'t> {
    /// Reduces and improves the goals as far as they go, and returns those that are left.
    pub(super) fn simplify(&mut self, mut goals: Vec<Pending>) -> Vec<Pending> {
        let mut reduction = Reduction::default();
        loop {
            self.improved = false;
            // Popping reverses the goals, so a chain of improvements takes two sweeps either way.
            while let Some(goal) = goals.pop() {
                self.reduce_or_keep(goal, &mut reduction);
            }
            std::mem::swap(&mut goals, &mut reduction.stuck);
            if !self.improved {
                self.improve_between_goals(&mut goals);
            }
            if !self.improved {
                goals.sort_unstable_by_key(|goal| goal.id);
                return goals;
            }
        }
    }

    fn reduce_or_keep(&mut self, goal: Pending, reduction: &mut Reduction) {
        let vars = || self.evidence.goal(goal.id).pred.vars();
        let unchanged = || vars().iter().all(|&var| self.table().is_unbound(var));
        match goal.stuck {
            Some(Stuck::Hopeless(_)) => return reduction.stuck.push(goal),
            Some(_) if unchanged() => return reduction.stuck.push(goal),
            _ => {}
        }
        let (goals, stuck) = (self.evidence.goals.len(), reduction.stuck.len());
        let (snapshot, improved) = (self.table().snapshot(), self.improved);
        let original = self.evidence.goal(goal.id).pred.clone();
        reduction.reduced.clear();
        reduction.last_step = BINDING_STEP_LIMIT.min(self.steps + STEP_LIMIT);
        if let Err(why) = self.reduce(&goal, reduction) {
            self.evidence.goals.truncate(goals);
            reduction.stuck.truncate(stuck);
            // Its improvements go too, or two endless goals would keep growing each other's types.
            self.table_mut().roll_back(snapshot);
            self.improved = improved;
            let pred = self.table().resolve_pred(&original);
            let restored = self.goal_mut(goal.id);
            (restored.pred, restored.proof) = (pred, Proof::Pending);
            reduction.stuck.push(Pending { stuck: Some(why), ..goal });
        }
    }

    fn reduce(&mut self, goal: &Pending, reduction: &mut Reduction) -> Result<(), Stuck> {
        let (pred, instance, arguments) = match self.prepare(goal) {
            Ok(Some(step)) => step,
            Ok(None) => return Ok(()),
            Err(why) => {
                let history = goal.history.clone();
                reduction.stuck.push(Pending { history, stuck: Some(why), ..*goal });
                return Ok(());
            }
        };
        if !instance.context.is_empty()
            && let Some(&earlier) = reduction.reduced.get(&pred)
            && (self.rules == Rules::Haskell || !self.is_ancestor(earlier, goal.id))
        {
            self.goal_mut(goal.id).proof = Proof::Same(earlier);
            return Ok(());
        }
        let history = goal.history.after(instance, &pred, true, self.table()).ok_or(Stuck::Cut)?;
        if history.is_too_deep() || self.steps > reduction.last_step {
            return Err(Stuck::Hopeless(Failure::OutOfBudget));
        }
        if !instance.context.is_empty() {
            reduction.reduced.insert(pred, goal.id);
        }
        self.prove_by(goal.id, instance, &arguments).iter().try_for_each(|id| {
            let premise = Pending { id, history: history.clone(), stuck: None, ..*goal };
            self.reduce(&premise, reduction)
        })
    }

    /// Improves the goal until an instance matches it. None means that it has been settled.
    fn prepare(
        &mut self,
        goal: &Pending,
    ) -> Result<Option<(Pred, &'t Instance, Arguments)>, Stuck> {
        let mut may_improve = true;
        loop {
            let pred = self.evidence.pred(goal.id);
            self.goal_mut(goal.id).pred = pred.clone();
            self.spend(1 + pred.size() as usize / 16);
            if pred.has(Leaves::ERROR) {
                self.absorb(goal.id);
                return Ok(None);
            }
            let same = self.givens_around(goal.id).find(|&g| self.evidence.goal(g).pred == pred);
            if let Some(given) = same {
                self.goal_mut(goal.id).proof = Proof::Same(given);
                return Ok(None);
            }
            if std::mem::take(&mut may_improve) && pred.has(Leaves::VAR) {
                let refined = match pred.relation.is_closed() {
                    true => self.commit_to_only_definition(goal.id, &pred),
                    false => self.improve_by_dependencies(goal.id, &pred)?,
                };
                if refined {
                    self.improved = true;
                    continue;
                }
            }
            let (instance, arguments) = self.matching_instance(&pred)?;
            if instance.head.has(Leaves::ERROR) {
                self.absorb(goal.id);
                return Ok(None);
            }
            if !goal.overrule_givens && !self.givens_that_may_fit(goal.id, &pred).is_empty() {
                return Err(Stuck::GivenMayFit);
            }
            return Ok(Some((pred, instance, arguments)));
        }
    }

    pub(super) fn spend(&mut self, steps: usize) {
        let before = self.steps;
        self.steps += steps as u64;
        if before / 1024 != self.steps / 1024 {
            self.theory.checkpoint();
        }
    }

    /// One fault, one error: the goal's other variables must not cause a second.
    pub(super) fn absorb(&mut self, id: GoalId) {
        let goal = self.goal_mut(id);
        goal.proof = Proof::Failed;
        let pred = goal.pred.clone();
        self.improved |= pred.has(Leaves::VAR);
        pred.args.iter().for_each(|arg| self.table_mut().poison(arg, 0));
    }

    pub(super) fn givens_that_may_fit(&mut self, goal: GoalId, pred: &Pred) -> Vec<Pred> {
        if !pred.has(Leaves::VAR) {
            return Vec::new();
        }
        let givens = self.givens_around(goal).map(|given| &self.evidence.goal(given).pred);
        let mut givens: Vec<Pred> =
            givens.filter(|g| g.relation == pred.relation).cloned().collect();
        givens.retain(|given| self.table_mut().could_unify(given, pred));
        givens
    }

    fn matching_instance(&mut self, pred: &Pred) -> Result<(&'t Instance, Arguments), Stuck> {
        let index = self.theory.instances(pred.relation);
        let mut instance = (index.covering(pred).into_iter())
            .filter(|instance| instance.head.matches(pred))
            .min_by_key(|instance| instance.faulty)
            .ok_or(Stuck::NoMatch)?;
        let mut rivals = match pred.has(Leaves::VAR.or(Leaves::RIGID)) {
            true => index.near(pred),
            false => index.covering(pred),
        };
        rivals.retain(|it| it.id != instance.id && !it.faulty && self.could_fit(it, pred));
        if !rivals.is_empty() && !instance.faulty {
            rivals.insert(0, instance);
            instance = only_choice(&rivals, pred)?;
        }
        let mut matched = match_pred(&instance.head, pred).ok_or(Stuck::NoMatch)?;
        // The context may have variables that the head lacks.
        matched.resize(instance.vars.len(), None);
        Ok((instance, matched.into_iter().map(|ty| ty.unwrap_or_else(|| self.fresh())).collect()))
    }

    /// Whether the instance may fit once the goal's variables, rigid ones too, are known.
    fn could_fit(&mut self, instance: &Instance, goal: &Pred) -> bool {
        let mut sealed = self.sealed > 0;
        for arg in &goal.args {
            arg.visit(Leaves::RIGID, &mut |leaf| {
                sealed &= matches!(leaf, Type::Rigid(rigid) if (rigid.id as usize) < self.sealed);
            });
        }
        if !sealed {
            return instance.head.overlaps(goal);
        }
        let (snapshot, level) = (self.table().snapshot(), self.level());
        let fits = instance.unify_with(goal, self.table_mut(), level).is_some();
        self.table_mut().roll_back(snapshot);
        fits
    }

    /// Records that the instance, at these types, proves the goal. Returns the premises.
    pub(super) fn prove_by(
        &mut self,
        id: GoalId,
        instance: &Instance,
        arguments: &[Type],
    ) -> Goals {
        let preds = instance.context.iter().map(|premise| premise.substitute(arguments));
        let premises = self.add_goals(preds, self.evidence.goal(id).raised_by, Some(id));
        self.goal_mut(id).proof = Proof::Instance { id: instance.id, premises: premises.clone() };
        premises
    }

    fn is_ancestor(&self, ancestor: GoalId, goal: GoalId) -> bool {
        let parent = |id: &GoalId| self.evidence.goal(*id).parent;
        std::iter::successors(parent(&goal), parent).any(|id| id == ancestor)
    }
}

/// Haskell allows heads that overlap, as long as each use is left with one of them.
fn only_choice<'t>(fitting: &[&'t Instance], goal: &Pred) -> Result<&'t Instance, Stuck> {
    let matching: Vec<_> = fitting.iter().filter(|it| it.head.matches(goal)).collect();
    let stands = |instance: &&Instance| !matching.iter().any(|other| other.overrides(instance));
    let left: Vec<&Instance> = fitting.iter().copied().filter(stands).collect();
    let matches = left.iter().filter(|it| it.head.matches(goal)).count();
    match left[..] {
        [only] => Ok(only),
        _ if matches == 1 && goal.has(Leaves::VAR) => Err(Stuck::NoMatch),
        _ => Err(Stuck::Hopeless(Failure::Overlap(left.iter().map(|it| it.id).collect()))),
    }
}
