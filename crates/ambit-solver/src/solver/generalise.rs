//! Leaving a generalisation point. Each group of constraints stays in the type, passes outward or
//! is closed, according to what its variables can be reached from.

use rustc_hash::{FxHashMap, FxHashSet};

use super::close::Closing;
use super::{Pending, Rules, Solver, Stuck};
use crate::naming::name_variables;
use crate::{
    Abstraction, Failure, GoalId, Leaves, Member, Pred, Proof, Scheme, Type, UseId, Var,
    close_over_dependencies, linked_groups,
};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Restriction {
    None,
    /// Constrained variables are not generalised.
    Monomorphic,
}

pub struct Generalised {
    pub abstraction: Abstraction,
    /// The first member is ambiguous at this type, though not at all (2007, Definition 9).
    pub ambiguous_at: Option<Type>,
}

/// The goals of a frame that closing the world has left.
#[derive(Default)]
struct Reachable {
    from_types: Vec<Pending>,
    from_outside: Vec<Pending>,
    ambiguous_at: Option<Type>,
}

/// Why two constraints with no variables count as one fault.
#[derive(PartialEq, Eq, Hash)]
enum Link {
    Use(UseId),
    Types(Vec<Type>),
}

impl Solver<'_> {
    /// Leaves the frame of bindings that have these types, and no signatures.
    pub fn generalise(&mut self, types: &[Type], restriction: Restriction) -> Generalised {
        let reachable = self.close_unreachable(types, restriction);
        let Reachable { mut from_types, mut from_outside, ambiguous_at } = reachable;
        if restriction == Restriction::Monomorphic {
            from_outside.append(&mut from_types);
        }
        self.pass_outward(&from_outside);
        let mut parameters = self.remove_implied(&from_types);
        parameters.iter().for_each(|&id| self.goal_mut(id).proof = Proof::Deferred);
        self.sort_context(&mut parameters, types);
        let members = types.iter().map(|ty| self.member(ty, &parameters, types.len())).collect();
        self.leave();
        self.pending.extend(from_outside);
        Generalised { abstraction: Abstraction { parameters, members }, ambiguous_at }
    }

    /// Leaves the frame of something whose type was declared.
    pub fn leave_signature(&mut self) {
        let outward = self.close_unreachable(&[], Restriction::None).from_outside;
        self.pass_outward(&outward);
        self.leave();
        self.pending.extend(outward);
    }

    /// At level 0 there is no outside, so everything is closed.
    pub fn close_the_rest(&mut self) {
        while !self.frames.is_empty() {
            self.leave_signature();
        }
        self.close_unreachable(&[], Restriction::None);
    }

    fn is_inner(&self, var: Var) -> bool {
        self.table().level(var) >= self.level()
    }

    fn pass_outward(&mut self, goals: &[Pending]) {
        let outer = self.level().saturating_sub(1);
        for goal in goals {
            self.vars_of(goal).into_iter().for_each(|var| self.table_mut().lower(var, outer));
        }
    }

    fn vars_in(&self, types: &[Type]) -> FxHashSet<Var> {
        let mut vars = FxHashSet::default();
        for ty in types {
            self.table().resolve(ty).visit_vars(&mut |var| _ = vars.insert(var));
        }
        vars
    }

    fn close_unreachable(&mut self, types: &[Type], restriction: Restriction) -> Reachable {
        let mut goals = self.take_pending();
        while !goals.is_empty() {
            goals = self.simplify(goals);
            self.fail_hopeless(&mut goals);
            if goals.is_empty() {
                break;
            }
            let in_types = self.vars_in(types);
            let visible = |solver: &Solver, var| in_types.contains(&var) || !solver.is_inner(var);
            let ambiguities = self.solve_closed_names(&mut goals, &visible);
            if self.improved || !ambiguities.everywhere.is_empty() {
                for group in ambiguities.everywhere {
                    goals.extend(self.close(group, Closing::LeavingOpenPremises));
                }
                continue;
            }
            let (mut reachable, unreachable) = self.split(goals, &in_types, restriction);
            if unreachable.is_empty() {
                let example = ambiguities.somewhere.zip(types.first());
                reachable.ambiguous_at = example
                    .map(|((vars, solution), ty)| solution.apply(&vars, &self.table().resolve(ty)));
                return reachable;
            }
            // Closing one group can leave goals behind, and those may be reachable.
            goals = reachable.from_types;
            goals.append(&mut reachable.from_outside);
            for group in unreachable {
                goals.extend(self.close(group, Closing::Fully));
            }
        }
        Reachable::default()
    }

    /// A goal with no variables that reduction left can never hold. One about an outer signature's
    /// variable waits for that signature, so that all that it lacks makes one error.
    fn fail_hopeless(&mut self, goals: &mut Vec<Pending>) {
        let hopeless = goals.extract_if(.., |goal| {
            let pred = self.evidence.pred(goal.id);
            let is_outer = |level| level < self.level();
            matches!(goal.stuck, Some(Stuck::Hopeless(_)))
                || !pred.has(Leaves::VAR) && !self.deepest_rigid(&pred).is_some_and(is_outer)
        });
        for group in linked_groups(hopeless.collect(), |goal| self.links(goal)) {
            let failure = group.iter().find_map(|goal| match &goal.stuck {
                Some(Stuck::Hopeless(failure)) => Some(failure.clone()),
                _ => None,
            });
            let cut = group.iter().any(|goal| goal.stuck == Some(Stuck::Cut));
            self.fail_and_absorb(&group, failure.unwrap_or(Failure::Unsatisfiable { cut }));
        }
    }

    fn links(&self, goal: &Pending) -> Vec<Link> {
        let pred = self.evidence.pred(goal.id);
        let mut links = vec![Link::Types(pred.args.to_vec())];
        links.extend(self.evidence.goal(goal.id).raised_by.map(Link::Use));
        for arg in &pred.args {
            arg.visit(Leaves::RIGID, &mut |rigid| links.push(Link::Types(vec![rigid.clone()])));
        }
        links
    }

    fn deepest_rigid(&self, pred: &Pred) -> Option<u32> {
        let mut deepest = None;
        for arg in &pred.args {
            arg.visit(Leaves::RIGID, &mut |leaf| {
                if let Type::Rigid(rigid) = leaf {
                    deepest = deepest.max(Some(self.table().rigid_level(*rigid)));
                }
            });
        }
        deepest
    }

    fn split(
        &self,
        goals: Vec<Pending>,
        in_types: &FxHashSet<Var>,
        restriction: Restriction,
    ) -> (Reachable, Vec<Vec<Pending>>) {
        let (mut reachable, mut unreachable) = (Reachable::default(), Vec::new());
        let inner_vars =
            |goal: &Pending| self.vars_of(goal).into_iter().filter(|&v| self.is_inner(v));
        for mut group in linked_groups(goals, inner_vars) {
            let preds: Vec<Pred> = group.iter().map(|goal| self.evidence.pred(goal.id)).collect();
            let vars: Vec<Var> = preds.iter().flat_map(Pred::vars).collect();
            if !vars.iter().any(|var| self.is_inner(*var) && in_types.contains(var)) {
                match !vars.is_empty() && vars.iter().all(|&var| self.is_inner(var)) {
                    true => unreachable.push(group),
                    false => reachable.from_outside.append(&mut group),
                }
                continue;
            }
            let mut undecidable = Vec::new();
            if restriction == Restriction::None {
                let determined = self.determined(&preds, &vars, in_types);
                let mut preds = preds.iter();
                // A type cannot keep a constraint on the variable of a signature inside its binding.
                undecidable.extend(group.extract_if(.., |_| {
                    preds.next().is_some_and(|pred| {
                        self.deepest_rigid(pred) >= Some(self.level())
                            || pred.vars().iter().any(|var| !determined.contains(var))
                    })
                }));
            }
            let loose = |goal: &Pending| inner_vars(goal).filter(|var| !in_types.contains(var));
            unreachable.extend(linked_groups(undecidable, loose));
            reachable.from_types.append(&mut group);
        }
        (reachable, unreachable)
    }

    /// Those of a reachable group's variables that the type may keep.
    fn determined(
        &self,
        preds: &[Pred],
        vars: &[Var],
        in_types: &FxHashSet<Var>,
    ) -> FxHashSet<Var> {
        let at_once = |var: &Var| {
            self.rules == Rules::Ambit || in_types.contains(var) || !self.is_inner(*var)
        };
        let mut known = vars.iter().copied().filter(at_once).collect();
        if self.rules == Rules::Haskell {
            close_over_dependencies(self.theory, preds, &mut known);
        }
        known
    }

    /// Puts a context in an order that depends on the type alone, so that rearranging a body does
    /// not change its scheme and disturb its users.
    fn sort_context(&self, context: &mut [GoalId], types: &[Type]) {
        if context.len() < 2 {
            return;
        }
        let mut positions = FxHashMap::default();
        for ty in types {
            self.table().resolve(ty).visit_vars(&mut |var| {
                let next = positions.len() as u32;
                positions.entry(Type::Var(var)).or_insert(next);
            });
        }
        let position = |var: &Type| positions.get(var).copied().unwrap_or(u32::MAX);
        context.sort_by_cached_key(|&id| {
            let pred = self.evidence.pred(id);
            let first = pred.vars().iter().map(|&var| position(&Type::Var(var))).min();
            (first, pred.map(|arg| arg.replace(Leaves::VAR, &mut |var| Type::Bound(position(var)))))
        });
    }

    fn member(&mut self, ty: &Type, shared: &[GoalId], group_size: usize) -> Member {
        let ty = self.table().resolve(ty);
        let preds: Vec<Pred> = shared.iter().map(|&id| self.evidence.pred(id)).collect();
        let reached = match group_size {
            1 => vec![true; preds.len()],
            _ => self.reached_from(&ty, &preds),
        };
        let context = preds.iter().zip(&reached).filter(|(_, reached)| **reached).map(|(p, _)| p);
        let (scheme, variables) = self.quantify(&ty, context);
        if !reached.contains(&false) {
            return Member {
                scheme,
                variables,
                parameters: shared.to_vec(),
                arguments: shared.to_vec(),
            };
        }
        // A call of this member decides nothing about the other constraints, so they are closed for
        // it on a copy of their variables.
        self.enter();
        let (mut parameters, mut arguments) = (Vec::new(), Vec::new());
        let mut copies = FxHashMap::default();
        for ((&id, pred), reached) in shared.iter().zip(preds).zip(reached) {
            if reached {
                parameters.push(self.add_proved(pred, Proof::Deferred));
                arguments.extend(parameters.last());
                continue;
            }
            let mut copy = |leaf: &Type| match leaf {
                Type::Var(var) if self.table().level(*var) + 1 >= self.level() => {
                    copies.entry(*var).or_insert_with(|| self.fresh()).clone()
                }
                outer => outer.clone(),
            };
            let pred = pred.map(|arg| arg.replace(Leaves::VAR, &mut copy));
            let goals = self.add_goals([pred], self.evidence.goal(id).raised_by, None);
            self.pending.extend(goals.iter().map(Pending::new));
            arguments.extend(goals.iter());
        }
        self.leave_signature();
        Member { scheme, variables, parameters, arguments }
    }

    fn reached_from(&self, ty: &Type, preds: &[Pred]) -> Vec<bool> {
        let in_type = self.vars_in(std::slice::from_ref(ty));
        let inner_vars = |&i: &usize| preds[i].vars().into_iter().filter(|&var| self.is_inner(var));
        let mut reached = vec![false; preds.len()];
        for group in linked_groups((0..preds.len()).collect(), inner_vars) {
            if group.iter().flat_map(inner_vars).any(|var| in_type.contains(&var)) {
                group.into_iter().for_each(|index| reached[index] = true);
            }
        }
        reached
    }

    fn quantify<'a>(
        &self,
        ty: &Type,
        context: impl Iterator<Item = &'a Pred>,
    ) -> (Scheme, Vec<Type>) {
        let (mut variables, mut positions) = (Vec::new(), FxHashMap::default());
        let mut bind = |ty: &Type| {
            ty.replace(Leaves::VAR, &mut |leaf| match leaf {
                Type::Var(var) if self.is_inner(*var) => {
                    Type::Bound(*positions.entry(*var).or_insert_with(|| {
                        variables.push(leaf.clone());
                        variables.len() as u32 - 1
                    }))
                }
                outer => outer.clone(),
            })
        };
        let ty = bind(ty);
        let context: Vec<Pred> = context.map(|pred| pred.map(&mut bind)).collect();
        let vars = name_variables(variables.len(), &ty, &context, Some(self.theory));
        (Scheme { vars, context, ty }, variables)
    }
}
