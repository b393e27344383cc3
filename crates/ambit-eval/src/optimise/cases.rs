//! The simplifier's handling of `case`: known values, and a `case` of a `case`.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::simplify::{Context, Fact, Float, Frame, Simplifier};
use super::vars::Occurs;
use crate::core::{Alt, Con, Expr, Literal, Pattern, Site, Var};

/// The most branches that are copied into each branch of an inner `case`.
const MAX_COPIED_ALTS: usize = 4;

/// Takes the first branch that fits. Well-typed code always has one.
fn choose(alts: Vec<Alt>, fits: impl Fn(&Pattern) -> bool) -> Alt {
    let chosen =
        alts.into_iter().find(|alt| matches!(alt.pattern, Pattern::Any) || fits(&alt.pattern));
    chosen.unwrap_or_else(|| Alt::any(Expr::fail("no branch of a case fits", Site::UNKNOWN)))
}

fn is_tiny(code: &Expr) -> bool {
    match code {
        Expr::Jump(_, arguments) | Expr::Con(_, arguments) => arguments.iter().all(Expr::is_atom),
        Expr::Prim(_, arguments, _) => code.is_failure() && arguments.iter().all(Expr::is_atom),
        _ => code.is_atom(),
    }
}

/// Takes in the branches of a `case` on the same variable that is all of the default branch.
fn merge_default(alts: &mut Vec<Alt>, subject: Var) {
    let Some(Alt { pattern: Pattern::Any, body: Expr::Case(scrutinee, _, inner) }) =
        alts.last_mut()
    else {
        return;
    };
    if !matches!(**scrutinee, Expr::Var(var) if var == subject) {
        return;
    }
    // The inner binder is unused: a `case` on a variable goes on using the variable.
    let inner = std::mem::take(inner);
    alts.pop();
    let key = |alt: &Alt| match &alt.pattern {
        Pattern::Con(con, _) => Some(con.tag.into()),
        Pattern::Lit(literal) => literal.as_int(),
        Pattern::Any => None,
    };
    let taken: FxHashSet<Option<i64>> = alts.iter().map(key).collect();
    alts.extend(inner.into_iter().filter(|alt| !taken.contains(&key(alt))));
    if let Pattern::Con(con, _) = alts[0].pattern {
        alts.truncate(con.family as usize);
    }
}

impl Simplifier<'_> {
    /// Binds the fields of an unsimplified constructor, and gives the branch for it.
    pub(super) fn known_con(
        &mut self,
        con: Con,
        mut fields: Vec<Expr>,
        binder: Var,
        alts: Vec<Alt>,
    ) -> Expr {
        let alt = choose(
            alts,
            |pattern| matches!(pattern, Pattern::Con(other, _) if other.tag == con.tag),
        );
        if self.vars.occurs(binder) != Occurs::Never {
            fields = fields.into_iter().map(|field| self.name(None, field)).collect();
            let whole = self.name(None, Expr::Con(con, fields.clone()));
            self.substitution.insert(binder, whole);
        }
        for (&var, field) in alt.pattern.fields().iter().zip(fields) {
            self.bind(var, field);
        }
        alt.body
    }

    /// Builds a `case` on a simplified scrutinee, or avoids it.
    pub(super) fn case(
        &mut self,
        scrutinee: Expr,
        binder: Var,
        mut alts: Vec<Alt>,
        context: Context,
    ) -> Expr {
        let fact =
            if let Expr::Var(var) = &scrutinee { self.facts.get(var).cloned() } else { None };
        let value = if let Some(Fact::Is(value)) = &fact { value } else { &scrutinee };
        let is_evaluated = fact.is_some()
            || matches!(value, Expr::Lam(..) | Expr::Lit(_))
            || self.global_arity(value) > 0;
        let alt = match value {
            // A constructor that gets here has only atoms as fields.
            Expr::Con(con, fields) => {
                let alt =
                    choose(alts, |p| matches!(p, Pattern::Con(other, _) if other.tag == con.tag));
                self.substitution.extend(alt.pattern.fields().iter().copied().zip(fields.clone()));
                alt
            }
            Expr::Lit(literal @ (Literal::Int(_) | Literal::Char(_))) => choose(
                alts,
                |p| matches!(p, Pattern::Lit(other) if other.as_int() == literal.as_int()),
            ),
            _ if is_evaluated && matches!(alts[0].pattern, Pattern::Any) => alts.swap_remove(0),
            _ => return self.unknown_case(scrutinee, binder, alts, context),
        };
        self.continue_with(binder, scrutinee, alt.body, context)
    }

    fn unknown_case(
        &mut self,
        scrutinee: Expr,
        binder: Var,
        alts: Vec<Alt>,
        mut context: Context,
    ) -> Expr {
        let subject = if let Expr::Var(var) = scrutinee { var } else { binder };
        if subject != binder {
            self.substitution.insert(binder, Expr::Var(subject));
        }
        let is_single = alts.len() == 1;
        if !is_single {
            context = self.share(context);
        }
        let outside = self.facts.remove(&subject);
        let mut simplified = Vec::with_capacity(alts.len());
        for Alt { pattern, body } in alts {
            let fact = match &pattern {
                Pattern::Con(con, fields) => Fact::Is(Rc::new(Expr::Con(*con, Expr::vars(fields)))),
                Pattern::Lit(literal) => Fact::Is(Rc::new(Expr::Lit(literal.clone()))),
                Pattern::Any => Fact::Evaluated,
            };
            self.facts.insert(subject, fact);
            if let Pattern::Con(con, fields) = &pattern {
                self.facts.extend(con.evaluated(fields).map(|field| (field, Fact::Evaluated)));
            }
            let context =
                if is_single { std::mem::take(&mut context) } else { self.copy_context(&context) };
            simplified.push(Alt { pattern, body: self.closed(body, context) });
        }
        self.facts.remove(&subject);
        self.facts.extend(outside.map(|fact| (subject, fact)));
        merge_default(&mut simplified, subject);
        match &simplified[..] {
            [Alt { pattern: Pattern::Any, body: Expr::Var(result) }] if *result == subject => {
                scrutinee
            }
            _ => scrutinee.case(binder, simplified),
        }
    }

    /// Defines a join point whose code runs in `context`.
    pub(super) fn join(&mut self, label: Var, parameters: Vec<Var>, code: Expr, context: Context) {
        let code = self.closed(code, context);
        if is_tiny(&code) {
            self.facts.insert(label, Fact::Is(Rc::new(Expr::Lam(parameters, Box::new(code)))));
        } else {
            self.floats.push(Float::Join(label, parameters, code));
        }
    }

    /// Makes a context cheap to copy: its arguments become atoms, and its branches jumps.
    pub(super) fn share(&mut self, mut context: Context) -> Context {
        match context.pop() {
            None => context,
            Some(Frame::Apply(arguments, site)) => {
                let mut shared = self.share(context);
                let atoms = arguments.into_iter().map(|argument| self.name(None, argument));
                shared.push(Frame::Apply(atoms.collect(), site));
                shared
            }
            Some(frame @ Frame::Case { is_shareable: true, .. }) => vec![frame],
            Some(Frame::Case { binder, alts, .. }) if alts.len() > MAX_COPIED_ALTS => {
                let [value, label, result] = [(); 3].map(|()| self.vars.fresh());
                self.join(label, vec![value], Expr::Var(value).case(binder, alts), context);
                let alts = vec![Alt::any(Expr::Jump(label, vec![Expr::Var(result)]))];
                vec![Frame::Case { binder: result, alts, is_shareable: true }]
            }
            Some(Frame::Case { binder, alts, .. }) => {
                vec![self.share_branches(binder, alts, context)]
            }
        }
    }

    fn share_branches(&mut self, binder: Var, mut alts: Vec<Alt>, mut rest: Context) -> Frame {
        let is_single = alts.len() == 1;
        if !is_single {
            rest = self.share(rest);
        }
        let is_binder_used = self.vars.occurs(binder) != Occurs::Never;
        for alt in &mut alts {
            let mut parameters = alt.pattern.fields().to_vec();
            parameters.retain(|&field| self.vars.occurs(field) != Occurs::Never);
            let mut arguments = Expr::vars(&parameters);
            if is_binder_used {
                let own = *parameters.push_mut(self.vars.fresh());
                self.substitution.insert(binder, Expr::Var(own));
                arguments.push(Expr::Var(binder));
            }
            let label = self.vars.fresh();
            let context =
                if is_single { std::mem::take(&mut rest) } else { self.copy_context(&rest) };
            self.join(label, parameters, alt.body.take(), context);
            alt.body = Expr::Jump(label, arguments);
        }
        // The frame binds the same fields as the join points, but only its copies are ever used.
        Frame::Case { binder, alts, is_shareable: true }
    }

    /// Copies a context that [`Simplifier::share`] has made.
    pub(super) fn copy_context(&mut self, context: &Context) -> Context {
        let copy = |frame: &Frame| match frame {
            Frame::Apply(arguments, site) => Some(Frame::Apply(arguments.clone(), *site)),
            Frame::Case { binder, alts, .. } => {
                match self.vars.copy(&Expr::UNIT.case(*binder, alts.clone()), Site::UNKNOWN) {
                    Expr::Case(_, binder, alts) => {
                        Some(Frame::Case { binder, alts, is_shareable: true })
                    }
                    _ => None,
                }
            }
        };
        context.iter().filter_map(copy).collect()
    }
}
