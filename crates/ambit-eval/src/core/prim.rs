//! The primitive operations of the core language.

use std::cmp::Ordering;

use super::{Expr, Literal};
use crate::primitives::{Implementation, Native};

/// What becomes of a result beyond 64 bits: the one difference between `Int` and `Integer`.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Overflow {
    Wrap,
    Grow,
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum IntegerOp {
    Add,
    Subtract,
    Multiply,
    Quot,
    Rem,
    Div,
    Mod,
    And,
    Or,
    Xor,
}

impl IntegerOp {
    pub(crate) fn divides(self) -> bool {
        matches!(self, IntegerOp::Quot | IntegerOp::Rem | IntegerOp::Div | IntegerOp::Mod)
    }
}

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum DoubleOp {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl DoubleOp {
    #[inline(always)]
    pub(crate) fn apply(self, a: f64, b: f64) -> f64 {
        match self {
            DoubleOp::Add => a + b,
            DoubleOp::Subtract => a - b,
            DoubleOp::Multiply => a * b,
            DoubleOp::Divide => a / b,
        }
    }
}

/// A comparison of two numbers of one type. Its bits say whether it holds if the first is less,
/// equal, greater, or unordered, so testing it takes no branch.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Comparison {
    Less = 0b0001,
    Equal = 0b0010,
    LessOrEqual = 0b0011,
    Greater = 0b0100,
    GreaterOrEqual = 0b0110,
    Unequal = 0b1101,
}

impl Comparison {
    #[inline(always)]
    pub(crate) fn holds(self, ordering: Option<Ordering>) -> bool {
        let bit = ordering.map_or(3, |ordering| ordering as i8 + 1);
        self as u8 >> bit & 1 == 1
    }
}

/// How far an operation evaluates an argument before it starts.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Demand {
    Lazy,
    Value,
    /// A string, to its end.
    Text,
}

/// What a [`Prim::Try`] catches. Nothing catches a limit, a loop or an interruption.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub(crate) enum Catches {
    /// The value of a [`Prim::Throw`].
    Throws,
    /// Failures and exits.
    Stops,
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Prim {
    Integer(IntegerOp, Overflow),
    Double(DoubleOp),
    Compare(Comparison),
    /// The number of a value's constructor.
    Tag,
    Native(&'static Native),
    /// An action: writes a string to a handle while it evaluates it.
    Write,
    /// Runs an action, giving [`super::Con::THROWN`] if it catches something.
    Try(Catches),
    /// Takes a value for the nearest `Try`, and a message for when there is none.
    Throw,
    /// Stops the program with a message.
    Fail,
}

impl Prim {
    pub(crate) fn parameters(self) -> &'static [Demand] {
        match self {
            Prim::Integer(..) | Prim::Double(_) | Prim::Compare(_) => &[Demand::Value; 2],
            Prim::Tag | Prim::Try(_) => &[Demand::Value],
            Prim::Native(native) => native.parameters,
            Prim::Write => &[Demand::Value, Demand::Lazy],
            Prim::Throw => &[Demand::Lazy, Demand::Text],
            Prim::Fail => &[Demand::Text],
        }
    }

    pub(crate) fn is_action(self) -> bool {
        match self {
            Prim::Native(native) => matches!(native.implementation, Implementation::Action(_)),
            _ => matches!(self, Prim::Write | Prim::Try(_) | Prim::Throw),
        }
    }

    /// Whether, on evaluated arguments other than big integers, this is quick and cannot fail.
    pub(crate) fn is_cheap(self, arguments: &[Expr]) -> bool {
        match self {
            Prim::Integer(op, _) if op.divides() => {
                matches!(arguments[1], Expr::Lit(Literal::Int(1..)))
            }
            Prim::Integer(..) | Prim::Double(_) | Prim::Compare(_) | Prim::Tag => true,
            Prim::Native(native) => matches!(native.implementation, Implementation::Total(_)),
            Prim::Write | Prim::Try(_) | Prim::Throw | Prim::Fail => false,
        }
    }

    pub(crate) fn name(self) -> String {
        match self {
            Prim::Integer(op, Overflow::Wrap) => format!("primInt{op:?}"),
            Prim::Integer(op, Overflow::Grow) => format!("primInteger{op:?}"),
            Prim::Double(op) => format!("primDouble{op:?}"),
            Prim::Compare(comparison) => format!("prim{comparison:?}"),
            Prim::Native(native) => native.name.to_owned(),
            Prim::Fail => "error".to_owned(),
            Prim::Try(catches) => format!("primCatch{catches:?}"),
            Prim::Tag | Prim::Write | Prim::Throw => format!("prim{self:?}"),
        }
    }
}
