//! The meaning of the generated programs, by walking their trees. A failure is `None`.

use std::cell::OnceCell;
use std::rc::Rc;

use crate::core::{Expr, IntegerOp, Pattern, Prim, Var};

#[derive(Clone)]
enum Value<'e> {
    Int(i64),
    Con(u32, Vec<Thunk<'e>>),
    Function(&'e [Var], &'e Expr, Scope<'e>),
}

#[derive(Clone)]
struct Thunk<'e>(Rc<(&'e Expr, Scope<'e>, OnceCell<Option<Value<'e>>>)>);

#[derive(Clone, Default)]
struct Scope<'e>(Option<Rc<(Var, Meaning<'e>, Scope<'e>)>>);

enum Meaning<'e> {
    Thunk(Thunk<'e>),
    Value(Value<'e>),
    /// A recursive function or a join point, in the scope that starts with itself.
    Code(&'e [Var], &'e Expr),
}

impl<'e> Scope<'e> {
    fn with(&self, var: Var, meaning: Meaning<'e>) -> Scope<'e> {
        Scope(Some(Rc::new((var, meaning, self.clone()))))
    }

    fn with_all(&self, vars: &[Var], thunks: impl IntoIterator<Item = Thunk<'e>>) -> Scope<'e> {
        vars.iter()
            .zip(thunks)
            .fold(self.clone(), |scope, (&var, thunk)| scope.with(var, Meaning::Thunk(thunk)))
    }

    fn suspend(&self, expr: &'e Expr) -> Thunk<'e> {
        Thunk(Rc::new((expr, self.clone(), OnceCell::new())))
    }

    fn look_up(&self, var: Var, globals: &[Thunk<'e>]) -> Option<Value<'e>> {
        match &**self.0.as_ref().unwrap() {
            (other, _, outer) if *other != var => outer.look_up(var, globals),
            (_, Meaning::Thunk(thunk), _) => force(thunk, globals),
            (_, Meaning::Value(value), _) => Some(value.clone()),
            (_, Meaning::Code(parameters, body), _) => {
                Some(Value::Function(parameters, body, self.clone()))
            }
        }
    }
}

/// The value of the last definition.
pub(super) fn evaluate(definitions: &[Expr]) -> Option<i64> {
    let globals: Vec<Thunk> =
        definitions.iter().map(|body| Scope::default().suspend(body)).collect();
    number(force(globals.last().unwrap(), &globals))
}

fn force<'e>(Thunk(thunk): &Thunk<'e>, globals: &[Thunk<'e>]) -> Option<Value<'e>> {
    thunk.2.get_or_init(|| value(thunk.0, &thunk.1, globals)).clone()
}

fn number(value: Option<Value>) -> Option<i64> {
    let Value::Int(number) = value? else { panic!("not a number") };
    Some(number)
}

fn value<'e>(expr: &'e Expr, scope: &Scope<'e>, globals: &[Thunk<'e>]) -> Option<Value<'e>> {
    let apply = |function: Value<'e>, arguments: &'e [Expr]| {
        arguments.iter().try_fold(function, |function, argument| {
            let Value::Function([first, rest @ ..], body, own) = function else {
                panic!("not a function")
            };
            let own = own.with(*first, Meaning::Thunk(scope.suspend(argument)));
            if rest.is_empty() {
                value(body, &own, globals)
            } else {
                Some(Value::Function(rest, body, own))
            }
        })
    };
    match expr {
        Expr::Var(var) => scope.look_up(*var, globals),
        Expr::Global(global) => force(&globals[global.0 as usize], globals),
        Expr::Lit(literal) => literal.as_int().map(Value::Int),
        Expr::Lam(parameters, body) => Some(Value::Function(parameters, body, scope.clone())),
        Expr::Con(con, fields) => {
            Some(Value::Con(con.tag, fields.iter().map(|field| scope.suspend(field)).collect()))
        }
        Expr::App(function, arguments, _) => apply(value(function, scope, globals)?, arguments),
        Expr::Jump(label, arguments) => apply(scope.look_up(*label, globals)?, arguments),
        Expr::Let(var, bound, body) => {
            value(body, &scope.with_all(&[*var], [scope.suspend(bound)]), globals)
        }
        Expr::Join(label, parameters, code, body) => {
            value(body, &scope.with(*label, Meaning::Code(parameters, code)), globals)
        }
        Expr::LetRec(bindings, body)
            if let [(name, Expr::Lam(parameters, code))] = &bindings[..] =>
        {
            value(body, &scope.with(*name, Meaning::Code(parameters, code)), globals)
        }
        Expr::Case(scrutinee, binder, alts) => {
            let subject = value(scrutinee, scope, globals)?;
            let scope = scope.with(*binder, Meaning::Value(subject.clone()));
            let fits = |pattern: &Pattern| match (pattern, &subject) {
                (Pattern::Con(con, vars), Value::Con(tag, fields)) => {
                    (con.tag == *tag).then(|| scope.with_all(vars, fields.clone()))
                }
                (Pattern::Lit(literal), Value::Int(number)) => {
                    (literal.as_int() == Some(*number)).then(|| scope.clone())
                }
                _ => Some(scope.clone()),
            };
            let (body, scope) =
                alts.iter().find_map(|alt| Some((&alt.body, fits(&alt.pattern)?))).unwrap();
            value(body, &scope, globals)
        }
        Expr::Prim(Prim::Fail, ..) => None,
        Expr::Prim(prim, operands, _) => {
            let (a, b) = (
                number(value(&operands[0], scope, globals))?,
                number(value(&operands[1], scope, globals))?,
            );
            Some(match prim {
                Prim::Integer(IntegerOp::Add, _) => Value::Int(a.wrapping_add(b)),
                Prim::Integer(IntegerOp::Subtract, _) => Value::Int(a.wrapping_sub(b)),
                Prim::Integer(IntegerOp::Multiply, _) => Value::Int(a.wrapping_mul(b)),
                Prim::Integer(..) => Value::Int(a.checked_div(b)?),
                _ => Value::Con((a < b).into(), Vec::new()),
            })
        }
        _ => unreachable!("never generated"),
    }
}
