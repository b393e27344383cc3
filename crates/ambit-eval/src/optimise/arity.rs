//! Gives a function another parameter when it does only cheap work before it wants one.
//!
//! A monadic loop such as `go n = if n == 0 then return () else put n >> go (n - 1)` returns a
//! function of the state. With the state as a parameter it allocates no closures. No work that
//! could have been shared is repeated, unless it is bounded and small.

use rustc_hash::FxHashMap;

use super::vars::Vars;
use crate::core::{Expr, GlobalId, IntegerOp, Overflow, Prim, Var};

/// Whether an expression should take another argument. The greatest verdict of its branches wins.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    /// It loses nothing, but does not show that the expression is a function.
    Harmless,
    Worthwhile,
    Costly,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub(super) enum Callee {
    Local(Var),
    Global(GlobalId),
}

impl Callee {
    pub(super) fn of(expr: &Expr) -> Option<Callee> {
        match *expr {
            Expr::Var(var) => Some(Callee::Local(var)),
            Expr::Global(global) => Some(Callee::Global(global)),
            _ => None,
        }
    }
}

/// The present arities of the functions that are assumed to get another parameter.
struct Assumed(FxHashMap<Callee, usize>);

impl Assumed {
    fn is_partial_call(&self, function: &Expr, arguments: &[Expr]) -> bool {
        let arity = Callee::of(function).and_then(|callee| self.0.get(&callee));
        arity.is_some_and(|&arity| arguments.len() <= arity)
            && arguments.iter().all(|argument| self.is_cheap(argument))
    }

    fn is_cheap(&self, expr: &Expr) -> bool {
        match expr {
            Expr::Lam(..) => true,
            // The operands may be huge.
            Expr::Prim(Prim::Integer(IntegerOp::Multiply, Overflow::Grow), ..) => false,
            Expr::App(function, arguments, _) => self.is_partial_call(function, arguments),
            Expr::Prim(prim, arguments, _) if !prim.is_cheap(arguments) => expr.is_failure(),
            _ => {
                let mut all = true;
                expr.for_each_child(|child, _| all = all && self.is_cheap(child));
                all
            }
        }
    }

    fn judge(&self, expr: &Expr) -> Verdict {
        let after =
            |is_cheap: bool, rest: &Expr| if is_cheap { self.judge(rest) } else { Verdict::Costly };
        match expr {
            Expr::Lam(..) => Verdict::Worthwhile,
            Expr::Var(_) | Expr::Global(_) => Verdict::Harmless,
            Expr::Let(_, value, body) => match self.judge(body) {
                verdict if verdict != Verdict::Costly && self.is_cheap(value) => verdict,
                _ => Verdict::Costly,
            },
            Expr::LetRec(bindings, body) => {
                after(bindings.iter().all(|(_, value)| value.arity() > 0), body)
            }
            Expr::Case(scrutinee, _, alts) if self.is_cheap(scrutinee) => {
                alts.iter().map(|alt| self.judge(&alt.body)).max().unwrap_or(Verdict::Costly)
            }
            Expr::Join(_, _, code, body) => self.judge(code).max(self.judge(body)),
            Expr::App(..) | Expr::Jump(..) | Expr::Prim(Prim::Fail, ..) if self.is_cheap(expr) => {
                Verdict::Harmless
            }
            _ => Verdict::Costly,
        }
    }
}

/// Expands those of a group of possibly recursive functions that gain. Says whether any did.
pub(super) fn expand_group(group: &mut [(Callee, &mut Expr)], vars: &mut Vars) -> bool {
    let functions = group.iter().filter(|(_, value)| value.arity() > 0);
    let mut assumed = Assumed(functions.map(|(callee, value)| (*callee, value.arity())).collect());
    loop {
        let before = assumed.0.len();
        for (callee, value) in group.iter() {
            if let Expr::Lam(_, body) = value
                && assumed.0.contains_key(callee)
                && assumed.judge(body) != Verdict::Worthwhile
            {
                assumed.0.remove(callee);
            }
        }
        if assumed.0.len() == before {
            break;
        }
    }
    for (_, value) in group.iter_mut().filter(|(callee, _)| assumed.0.contains_key(callee)) {
        add_parameter(value, vars);
    }
    !assumed.0.is_empty()
}

fn add_parameter(function: &mut Expr, vars: &mut Vars) {
    if let Expr::Lam(parameters, body) = function {
        let parameter = *parameters.push_mut(vars.fresh());
        **body = body.take().apply(vec![Expr::Var(parameter)]);
    }
}

/// Expands the functions inside an expression. Says whether any changed.
pub(super) fn expand_inside(expr: &mut Expr, vars: &mut Vars) -> bool {
    let mut changed = false;
    if let Expr::LetRec(bindings, _) = expr {
        let group = bindings.iter_mut().map(|(var, value)| (Callee::Local(*var), value));
        changed = expand_group(&mut group.collect::<Vec<_>>(), vars);
    }
    if let Expr::Lam(_, body) = expr
        && Assumed(FxHashMap::default()).judge(body) == Verdict::Worthwhile
    {
        add_parameter(expr, vars);
        changed = true;
    }
    expr.for_each_child_mut(|child, _| changed |= expand_inside(child, vars));
    changed
}
