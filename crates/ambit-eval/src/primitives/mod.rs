//! The meaning of each signature in the library's module `Ambit.Prim`.

mod actions;
mod doubles;
pub(crate) mod integers;
mod rounding;
mod values;

pub(crate) use rounding::{DOUBLE, FLOAT};
pub(crate) use values::{FROM_TAG, SAVED};

use crate::core::{
    Alt, Catches, Comparison, Con, Demand, DoubleOp, Expr, IntegerOp, Overflow, Prim, Site, Var,
};
use crate::machine::heap::Heap;
use crate::machine::value::Value;
use crate::machine::world::World;
use crate::machine::{Fault, Stop};

/// A primitive that is a Rust function rather than an instruction.
#[derive(Debug)]
pub(crate) struct Native {
    pub(crate) name: &'static str,
    pub(crate) parameters: &'static [Demand],
    pub(crate) implementation: Implementation,
}

type Total = fn(&mut Heap, &[Value]) -> Value;
type Partial = fn(&mut Heap, &[Value]) -> Result<Value, Fault>;
type Action = fn(&mut Heap, &mut World, &[Value]) -> Result<Value, Stop>;

#[derive(Clone, Copy, Debug)]
pub(crate) enum Implementation {
    /// Is quick, cannot fail, and gives an evaluated result, so it may run before it is needed.
    Total(Total),
    Partial(Partial),
    Action(Action),
}

const ONE: &[Demand] = &[Demand::Value];
const TWO: &[Demand] = &[Demand::Value; 2];

const fn total(name: &'static str, parameters: &'static [Demand], run: Total) -> Native {
    Native { name, parameters, implementation: Implementation::Total(run) }
}

const fn partial(name: &'static str, parameters: &'static [Demand], run: Partial) -> Native {
    Native { name, parameters, implementation: Implementation::Partial(run) }
}

const fn action(name: &'static str, parameters: &'static [Demand], run: Action) -> Native {
    Native { name, parameters, implementation: Implementation::Action(run) }
}

/// The core expression for the primitive of this name.
pub(crate) fn define(name: &str, mut fresh: impl FnMut() -> Var) -> Option<Expr> {
    if let Some(prim) = operation(name) {
        let mut parameters: Vec<Var> = prim.parameters().iter().map(|_| fresh()).collect();
        let body = Expr::Prim(prim, Expr::vars(&parameters), Site::UNKNOWN);
        parameters.extend(prim.is_action().then(fresh));
        return Some(Expr::lambda(parameters, body));
    }
    let [a, b, token, result, thrown, binder] = std::array::from_fn(|_| fresh());
    let [first, second] = [Expr::Var(a), Expr::Var(b)];
    let prim = |prim, arguments| Expr::Prim(prim, arguments, Site::UNKNOWN);
    let negate = |overflow, value| {
        prim(Prim::Integer(IntegerOp::Subtract, overflow), vec![Expr::int(0), value])
    };
    let done = |value| Expr::Con(Con::DONE, vec![value]);
    let then =
        |action: Expr, rest| action.case(binder, vec![Alt::con(Con::DONE, vec![result], rest)]);
    let run = |action: Expr| action.apply(vec![Expr::UNIT]);
    let (parameters, body) = match name {
        "primIntToInteger" | "primFloatToDouble" | "primCharToInt" | "primIntToChar" => {
            (vec![a], first)
        }
        "primIntNegate" => (vec![a], negate(Overflow::Wrap, first)),
        "primIntegerNegate" => (vec![a], negate(Overflow::Grow, first)),
        "seq" => (vec![a, b], first.force(binder, second)),
        "primTrace" => (vec![a, b], then(prim(Prim::Native(&actions::TRACE), vec![first]), second)),
        "primReturnIO" => (vec![a, token], done(first)),
        "primBindIO" => {
            (vec![a, b, token], then(run(first), run(second.apply(vec![Expr::Var(result)]))))
        }
        "primThenIO" => (vec![a, b, token], then(run(first), run(second))),
        "primPerformIO" => (vec![a], then(run(first), Expr::Var(result))),
        "primCatchIO" | "primCatchStop" => {
            let catches = if name == "primCatchIO" { Catches::Throws } else { Catches::Stops };
            let succeeded = Con { family: 2, ..Con::DONE };
            let alts = vec![
                Alt::con(succeeded, vec![result], done(Expr::Var(result))),
                Alt::con(Con::THROWN, vec![thrown], run(second.apply(vec![Expr::Var(thrown)]))),
            ];
            // Under a lambda, so that working out which action to run is covered too.
            let attempt = Expr::lambda(vec![fresh()], run(first));
            (vec![a, b, token], prim(Prim::Try(catches), vec![attempt]).case(binder, alts))
        }
        "primEvaluate" => (vec![a, token], first.force(binder, done(Expr::Var(binder)))),
        _ => return None,
    };
    Some(Expr::lambda(parameters, body))
}

fn operation(name: &str) -> Option<Prim> {
    let natives = [integers::NATIVES, doubles::NATIVES, values::NATIVES, actions::NATIVES];
    if let Some(native) = natives.into_iter().flatten().find(|native| native.name == name) {
        return Some(Prim::Native(native));
    }
    let integer = |op, overflow| Some(Prim::Integer(integer_op(op)?, overflow));
    let (arithmetic, op) = if let Some(op) = name.strip_prefix("primInteger") {
        (integer(op, Overflow::Grow), op)
    } else if let Some(op) = name.strip_prefix("primInt") {
        (integer(op, Overflow::Wrap), op)
    } else if let Some(op) = name.strip_prefix("primDouble") {
        (double_op(op).map(Prim::Double), op)
    } else {
        return match name {
            "error" => Some(Prim::Fail),
            "primPutStr" => Some(Prim::Write),
            "primThrowIO" => Some(Prim::Throw),
            _ => None,
        };
    };
    arithmetic.or(comparison(op).map(Prim::Compare))
}

fn integer_op(suffix: &str) -> Option<IntegerOp> {
    Some(match suffix {
        "Add" => IntegerOp::Add,
        "Sub" => IntegerOp::Subtract,
        "Mul" => IntegerOp::Multiply,
        "Quot" => IntegerOp::Quot,
        "Rem" => IntegerOp::Rem,
        "Div" => IntegerOp::Div,
        "Mod" => IntegerOp::Mod,
        "And" => IntegerOp::And,
        "Or" => IntegerOp::Or,
        "Xor" => IntegerOp::Xor,
        _ => return None,
    })
}

fn double_op(suffix: &str) -> Option<DoubleOp> {
    Some(match suffix {
        "Add" => DoubleOp::Add,
        "Sub" => DoubleOp::Subtract,
        "Mul" => DoubleOp::Multiply,
        "Div" => DoubleOp::Divide,
        _ => return None,
    })
}

fn comparison(suffix: &str) -> Option<Comparison> {
    Some(match suffix {
        "Eq" => Comparison::Equal,
        "Ne" => Comparison::Unequal,
        "Lt" => Comparison::Less,
        "Le" => Comparison::LessOrEqual,
        "Gt" => Comparison::Greater,
        "Ge" => Comparison::GreaterOrEqual,
        _ => return None,
    })
}
