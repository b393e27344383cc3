//! Inlining and its consequences, in one pass over an expression.
//!
//! The pass follows Peyton Jones and Marlow, "Secrets of the Glasgow Haskell Compiler inliner".
//! It descends to the head of an expression with the surrounding applications and `case`s as a
//! stack, so a lambda meets its arguments and a constructor its branches. A definition used once
//! moves to its use unsimplified. Binders are unique and each is visited once, so the
//! substitution needs no scopes.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::fold::fold;
use super::vars::{Occurs, Vars};
use super::{Summary, Unfolding};
use crate::core::{Alt, Expr, GlobalId, Place, Prim, Site, Var};

/// The size up to which a function is inlined wherever it is applied.
const SMALL: usize = 14;
/// The size up to which a function is inlined if an argument is a known function.
pub(super) const MODEST: usize = 48;
/// Inlinings for each pass over a definition. Self-application would go on for ever.
const FUEL: u32 = 50_000;
/// Inlinings within the results of inlinings.
const MAX_NESTING: u32 = 20_000;

/// What surrounds the expression in hand. Its parts are not yet simplified.
pub(super) enum Frame {
    Apply(Vec<Expr>, Site),
    Case { binder: Var, alts: Vec<Alt>, is_shareable: bool },
}

/// The innermost frame is last.
pub(super) type Context = Vec<Frame>;

/// A simplified definition that waits to be wrapped around the result.
pub(super) enum Float {
    Let(Var, Expr),
    LetRec(Vec<(Var, Expr)>),
    Join(Var, Vec<Var>, Expr),
}

/// What is known of a variable of the result.
#[derive(Clone)]
pub(super) enum Fact {
    Evaluated,
    /// A constructor of atoms, a literal, or a small lambda; for a label, its code as a lambda.
    Is(Rc<Expr>),
}

pub(super) struct Simplifier<'a> {
    pub(super) vars: &'a mut Vars,
    summaries: &'a [Summary],
    /// An atom stays for every use; anything else is taken by its one use.
    pub(super) substitution: FxHashMap<Var, Expr>,
    pub(super) facts: FxHashMap<Var, Fact>,
    pub(super) floats: Vec<Float>,
    fuel: u32,
    nesting: u32,
    /// Whether this is the message of a failure, where inlining would only add size.
    is_in_message: bool,
}

pub(super) fn simplify(expr: &mut Expr, vars: &mut Vars, summaries: &[Summary]) {
    vars.count(expr);
    let mut simplifier = Simplifier {
        vars,
        summaries,
        substitution: FxHashMap::default(),
        facts: FxHashMap::default(),
        floats: Vec::new(),
        fuel: FUEL,
        nesting: 0,
        is_in_message: false,
    };
    *expr = simplifier.closed(expr.take(), Context::new());
}

impl Simplifier<'_> {
    /// Simplifies an expression in its context, leaving no floats behind.
    pub(super) fn closed(&mut self, expr: Expr, context: Context) -> Expr {
        let mark = self.floats.len();
        let result = self.open(expr, context);
        self.wrap(mark, result)
    }

    fn wrap(&mut self, mark: usize, body: Expr) -> Expr {
        self.floats.drain(mark..).rfold(body, |body, float| match float {
            Float::Let(var, value) => Expr::let_in(var, value, body),
            Float::LetRec(bindings) => Expr::LetRec(bindings, Box::new(body)),
            Float::Join(label, parameters, code) => {
                Expr::Join(label, parameters, Box::new(code), Box::new(body))
            }
        })
    }

    fn each(&mut self, exprs: Vec<Expr>) -> Vec<Expr> {
        exprs.into_iter().map(|expr| self.closed(expr, Context::new())).collect()
    }

    /// Simplifies an expression in its context. The result is in the scope of the new floats.
    pub(super) fn open(&mut self, expr: Expr, context: Context) -> Expr {
        self.nesting += 1;
        let result = self.descend(expr, context);
        self.nesting -= 1;
        result
    }

    fn descend(&mut self, mut expr: Expr, mut context: Context) -> Expr {
        loop {
            expr = match expr {
                Expr::Var(var) => {
                    match self.substitute(var).or_else(|| self.inline_local(var, &context)) {
                        Some(replacement) => replacement,
                        None => return self.rebuild(expr, context),
                    }
                }
                Expr::Global(global) => match self.inline_global(global, &context) {
                    Some(body) => body,
                    None => return self.call_global(global, context),
                },
                Expr::App(function, mut arguments, mut site) => {
                    let is_apply = |frame: &mut Frame| matches!(frame, Frame::Apply(..));
                    if let Some(Frame::Apply(more, outer)) = context.pop_if(is_apply) {
                        arguments.extend(more);
                        site = site.or(outer);
                    }
                    context.push(Frame::Apply(arguments, site));
                    *function
                }
                Expr::Lam(parameters, body) => match context.pop() {
                    Some(Frame::Apply(arguments, site)) => {
                        self.beta(parameters, *body, arguments, site)
                    }
                    other => {
                        context.extend(other);
                        let lambda = Expr::lambda(parameters, self.closed(*body, Context::new()));
                        return self.rebuild(lambda, context);
                    }
                },
                Expr::Let(var, value, body) => {
                    self.bind(var, *value);
                    *body
                }
                Expr::LetRec(bindings, body) => {
                    let (names, values): (Vec<Var>, Vec<Expr>) = bindings.into_iter().unzip();
                    let values = self.each(values);
                    self.floats.push(Float::LetRec(names.into_iter().zip(values).collect()));
                    *body
                }
                Expr::Con(con, fields) => match context.pop() {
                    Some(Frame::Case { binder, alts, .. }) => {
                        self.known_con(con, fields, binder, alts)
                    }
                    other => {
                        let value = Expr::Con(con, self.each(fields));
                        return self.rebuild(value, context.into_iter().chain(other).collect());
                    }
                },
                Expr::Prim(prim, arguments, site) => {
                    let outside = self.is_in_message;
                    self.is_in_message |= matches!(prim, Prim::Fail);
                    let result = fold(prim, self.each(arguments), site);
                    self.is_in_message = outside;
                    return self.rebuild(result, context);
                }
                Expr::Case(scrutinee, binder, alts) => {
                    context.push(Frame::Case { binder, alts, is_shareable: false });
                    *scrutinee
                }
                Expr::Join(label, parameters, code, body) => {
                    if self.vars.occurs(label) == Occurs::Often {
                        let shared = self.share(context);
                        context = self.copy_context(&shared);
                        self.join(label, parameters, *code, context);
                        context = self.copy_context(&shared);
                    } else {
                        self.substitution.insert(label, Expr::Lam(parameters, code));
                    }
                    *body
                }
                Expr::Jump(label, arguments) => {
                    let code = self.substitution.remove(&label).or_else(|| {
                        // The label's code already holds the context.
                        context.clear();
                        let Fact::Is(code) = self.facts.get(&label)? else { return None };
                        Some(self.vars.copy(code, Site::UNKNOWN))
                    });
                    match code {
                        Some(Expr::Lam(parameters, code)) => {
                            self.beta(parameters, *code, arguments, Site::UNKNOWN)
                        }
                        _ => return Expr::Jump(label, self.each(arguments)),
                    }
                }
                _ => return self.rebuild(expr, context),
            };
        }
    }

    /// Binds parameters to arguments, and gives what is left of the application.
    fn beta(
        &mut self,
        mut parameters: Vec<Var>,
        body: Expr,
        mut arguments: Vec<Expr>,
        site: Site,
    ) -> Expr {
        let shared = parameters.len().min(arguments.len());
        let (missing, surplus) = (parameters.split_off(shared), arguments.split_off(shared));
        for (parameter, argument) in parameters.into_iter().zip(arguments) {
            let occurs = match self.vars.occurs(parameter) {
                Occurs::Once(_) if !missing.is_empty() => Occurs::Once(Place::UnderLambda),
                occurs => occurs,
            };
            self.bind_occurring(parameter, argument, occurs);
        }
        let function = if missing.is_empty() { body } else { Expr::Lam(missing, Box::new(body)) };
        function.apply_at(surplus, site)
    }

    pub(super) fn bind(&mut self, var: Var, value: Expr) {
        self.bind_occurring(var, value, self.vars.occurs(var));
    }

    fn bind_occurring(&mut self, var: Var, value: Expr, occurs: Occurs) {
        let moves = match occurs {
            Occurs::Never => return,
            Occurs::Once(Place::Inline) => true,
            // Inside a larger thunk, the collector could not make the selection.
            Occurs::Once(Place::Suspended) => value.as_selection().is_none(),
            Occurs::Once(Place::UnderLambda) => self.peek(&value).arity() > 0,
            Occurs::Often => false,
        };
        if moves {
            self.substitution.insert(var, value);
            return;
        }
        let atom = self.name(Some(var), value);
        if !matches!(atom, Expr::Var(same) if same == var) {
            self.substitution.insert(var, atom);
        }
    }

    fn substitute(&mut self, var: Var) -> Option<Expr> {
        match self.substitution.get(&var)? {
            atom if atom.is_atom() => Some(atom.clone()),
            _ => self.substitution.remove(&var),
        }
    }

    /// Looks through the substitution without using it up.
    fn peek<'e>(&'e self, mut expr: &'e Expr) -> &'e Expr {
        while let Expr::Var(var) = expr
            && let Some(replacement) = self.substitution.get(var)
        {
            expr = replacement;
        }
        expr
    }

    /// Simplifies an expression to an atom, defining `var` or a new variable if need be.
    pub(super) fn name(&mut self, var: Option<Var>, value: Expr) -> Expr {
        let mark = self.floats.len();
        let mut value = self.open(value, Context::new());
        // The definitions around a value stay outside it, where they expose it. A join point
        // cannot move, but around a value it is unused.
        if !value.is_value() {
            value = self.wrap(mark, value);
        }
        self.name_simplified(var, value)
    }

    fn name_simplified(&mut self, var: Option<Var>, value: Expr) -> Expr {
        if value.is_atom() {
            return value;
        }
        let var = var.unwrap_or_else(|| self.vars.fresh());
        let value = match value {
            Expr::Con(con, fields) => {
                let atoms = fields.into_iter().map(|field| self.name_simplified(None, field));
                let value = Expr::Con(con, atoms.collect());
                self.facts.insert(var, Fact::Is(Rc::new(value.clone())));
                value
            }
            Expr::Lam(..) => {
                let is_small = value.size_within(SMALL).is_some();
                let fact =
                    if is_small { Fact::Is(Rc::new(value.clone())) } else { Fact::Evaluated };
                self.facts.insert(var, fact);
                value
            }
            _ => value,
        };
        self.floats.push(Float::Let(var, value));
        Expr::Var(var)
    }

    fn unfold(&mut self, body: &Expr, site: Site) -> Option<Expr> {
        self.fuel = self.fuel.checked_sub(1)?;
        (self.nesting < MAX_NESTING).then(|| self.vars.copy(body, site))
    }

    fn inline_local(&mut self, var: Var, context: &Context) -> Option<Expr> {
        let (Fact::Is(value), Frame::Apply(_, site)) = (self.facts.get(&var)?, context.last()?)
        else {
            return None;
        };
        let value = Rc::clone(value);
        if value.arity() > 0 { self.unfold(&value, *site) } else { None }
    }

    fn inline_global(&mut self, global: GlobalId, context: &Context) -> Option<Expr> {
        let Unfolding { body, size } = self.summaries[global.0 as usize].unfolding.as_ref()?;
        if body.is_atom() {
            return Some(body.clone());
        }
        let Frame::Apply(arguments, site) = context.last()? else { return None };
        let pays = *size <= SMALL || arguments.iter().any(|argument| self.is_function(argument));
        if pays && !self.is_in_message { self.unfold(body, *site) } else { None }
    }

    fn is_function(&self, expr: &Expr) -> bool {
        match self.peek(expr) {
            Expr::Lam(..) => true,
            Expr::Var(var) => {
                matches!(self.facts.get(var), Some(Fact::Is(value)) if value.arity() > 0)
            }
            Expr::App(function, arguments, _) => self.global_arity(function) > arguments.len(),
            other => self.global_arity(other) > 0,
        }
    }

    pub(super) fn global_arity(&self, expr: &Expr) -> usize {
        if let Expr::Global(global) = expr { self.summaries[global.0 as usize].arity } else { 0 }
    }

    /// A call with too few arguments becomes a lambda, which its uses may inline in turn.
    fn call_global(&mut self, global: GlobalId, mut context: Context) -> Expr {
        let function = Expr::Global(global);
        let arity = self.global_arity(&function);
        let is_partial =
            |frame: &mut Frame| matches!(frame, Frame::Apply(given, _) if given.len() < arity);
        let Some(Frame::Apply(given, site)) = context.pop_if(is_partial) else {
            return self.rebuild(function, context);
        };
        let mut arguments: Vec<Expr> =
            given.into_iter().map(|given| self.name(None, given)).collect();
        let missing: Vec<Var> = (arguments.len()..arity).map(|_| self.vars.fresh()).collect();
        arguments.extend(Expr::vars(&missing));
        self.rebuild(Expr::lambda(missing, function.apply_at(arguments, site)), context)
    }

    /// Puts a simplified head back into its context.
    fn rebuild(&mut self, mut head: Expr, mut context: Context) -> Expr {
        while !head.is_failure() {
            match context.pop() {
                Some(Frame::Apply(arguments, site)) => {
                    head = head.apply_at(self.each(arguments), site)
                }
                Some(Frame::Case { binder, alts, .. }) => {
                    return self.case(head, binder, alts, context);
                }
                None => break,
            }
        }
        head
    }

    /// Gives `binder` a simplified value, and goes on with `body`.
    pub(super) fn continue_with(
        &mut self,
        binder: Var,
        value: Expr,
        body: Expr,
        context: Context,
    ) -> Expr {
        let atom = self.name_simplified(None, value);
        self.substitution.insert(binder, atom);
        self.open(body, context)
    }
}
