//! Arithmetic on `Int` and `Integer`.

use std::cmp::Ordering;

use dashu_int::IBig;
use dashu_int::ops::{BitTest, DivRem, Gcd};

use super::{Native, ONE, TWO, partial, total};
use crate::core::{Comparison, Demand, IntegerOp, Overflow};
use crate::machine::Fault;
use crate::machine::heap::Heap;
use crate::machine::value::{Shape, Value};

/// The result, unless it overflows or the divisor is zero.
#[inline(always)]
fn checked(op: IntegerOp, a: i64, b: i64) -> Option<i64> {
    let rounds_up = |remainder: i64| remainder != 0 && (remainder < 0) != (b < 0);
    match op {
        IntegerOp::Add => a.checked_add(b),
        IntegerOp::Subtract => a.checked_sub(b),
        IntegerOp::Multiply => a.checked_mul(b),
        IntegerOp::Quot => a.checked_div(b),
        IntegerOp::Rem => a.checked_rem(b),
        IntegerOp::Div => Some(a.checked_div(b)? - i64::from(rounds_up(a % b))),
        IntegerOp::Mod => {
            a.checked_rem(b).map(|rest| if rounds_up(rest) { rest + b } else { rest })
        }
        IntegerOp::And => Some(a & b),
        IntegerOp::Or => Some(a | b),
        IntegerOp::Xor => Some(a ^ b),
    }
}

/// The result, if it and both operands are small integers.
#[inline(always)]
pub(crate) fn small(op: IntegerOp, a: Value, b: Value) -> Option<Value> {
    if !a.both_small(b) {
        return None;
    }
    Value::try_small(checked(op, a.as_small(), b.as_small())?)
}

fn divide_by_zero() -> Fault {
    Fault::error("divide by zero")
}

pub(crate) fn general(
    heap: &mut Heap,
    op: IntegerOp,
    overflow: Overflow,
    a: Value,
    b: Value,
) -> Result<Value, Fault> {
    if op.divides() && b == Value::small(0) {
        return Err(divide_by_zero());
    }
    if a.shape() != Shape::BIG && b.shape() != Shape::BIG {
        let (a, b) = (heap.as_int(a), heap.as_int(b));
        match (checked(op, a, b), overflow) {
            (Some(result), _) => return Ok(heap.int(result)),
            (None, Overflow::Wrap) => return Ok(heap.int(wrapped(op, a, b)?)),
            (None, Overflow::Grow) => {}
        }
    }
    let (a, b) = (heap.as_integer(a), heap.as_integer(b));
    if op == IntegerOp::Multiply {
        check_size(heap, a.bit_len() + b.bit_len())?;
    }
    let result = big(op, &a, &b);
    Ok(heap.integer(result))
}

fn wrapped(op: IntegerOp, a: i64, b: i64) -> Result<i64, Fault> {
    match op {
        IntegerOp::Add => Ok(a.wrapping_add(b)),
        IntegerOp::Subtract => Ok(a.wrapping_sub(b)),
        IntegerOp::Multiply => Ok(a.wrapping_mul(b)),
        IntegerOp::Rem | IntegerOp::Mod => Ok(0),
        _ => Err(Fault::error("arithmetic overflow")),
    }
}

fn big(op: IntegerOp, a: &IBig, b: &IBig) -> IBig {
    let rounds_up = |remainder: &IBig| !remainder.is_zero() && remainder.sign() != b.sign();
    match op {
        IntegerOp::Add => a + b,
        IntegerOp::Subtract => a - b,
        IntegerOp::Multiply => a * b,
        IntegerOp::Quot => a / b,
        IntegerOp::Rem => a % b,
        IntegerOp::Div => {
            let (quotient, remainder) = a.div_rem(b);
            if rounds_up(&remainder) { quotient - 1 } else { quotient }
        }
        IntegerOp::Mod => {
            let remainder = a % b;
            if rounds_up(&remainder) { remainder + b } else { remainder }
        }
        IntegerOp::And => a & b,
        IntegerOp::Or => a | b,
        IntegerOp::Xor => a ^ b,
    }
}

fn check_size(heap: &Heap, bits: usize) -> Result<(), Fault> {
    if bits > heap.max_integer_bits { Err(Fault::IntegerLimit) } else { Ok(()) }
}

/// Compares two evaluated numbers of one type, which may be `Double` too.
#[inline(always)]
pub(crate) fn compare(heap: &Heap, comparison: Comparison, a: Value, b: Value) -> bool {
    if a.both_small(b) {
        comparison.holds(Some((a.bits() as i64).cmp(&(b.bits() as i64))))
    } else {
        comparison.holds(order_boxed(heap, a, b))
    }
}

#[inline(never)]
fn order_boxed(heap: &Heap, a: Value, b: Value) -> Option<Ordering> {
    if a.shape() == Shape::DOUBLE {
        heap.as_double(a).partial_cmp(&heap.as_double(b))
    } else if a.shape() == Shape::BIG || b.shape() == Shape::BIG {
        Some(heap.as_integer(a).cmp(&heap.as_integer(b)))
    } else {
        Some(heap.as_int(a).cmp(&heap.as_int(b)))
    }
}

fn shift(heap: &mut Heap, arguments: &[Value], op: fn(i64, u32) -> i64) -> Value {
    heap.int(op(heap.as_int(arguments[0]), heap.as_int(arguments[1]) as u32))
}

fn unsigned(
    heap: &mut Heap,
    arguments: &[Value],
    op: fn(u64, u64) -> Option<u64>,
) -> Result<Value, Fault> {
    let result = op(heap.as_int(arguments[0]) as u64, heap.as_int(arguments[1]) as u64);
    Ok(heap.int(result.ok_or_else(divide_by_zero)? as i64))
}

fn show(heap: &mut Heap, arguments: &[Value]) -> Result<Value, Fault> {
    let digits = heap.as_integer(arguments[0]).to_string();
    Ok(heap.list(digits.bytes().map(|digit| Value::small(digit.into())), arguments[1]))
}

fn low_bits(heap: &mut Heap, arguments: &[Value]) -> Value {
    if arguments[0].shape() != Shape::BIG {
        return arguments[0];
    }
    let bits = &*heap.as_integer(arguments[0]) & IBig::from(u64::MAX);
    heap.int(u64::try_from(bits).unwrap_or_default() as i64)
}

fn gcd(heap: &mut Heap, arguments: &[Value]) -> Value {
    let (a, b) = (heap.as_integer(arguments[0]), heap.as_integer(arguments[1]));
    let divisor = if a.is_zero() && b.is_zero() { IBig::ZERO } else { (&*a).gcd(&*b).into() };
    heap.integer(divisor)
}

pub(super) static NATIVES: &[Native] = &[
    total("primIntShiftLeft", TWO, |heap, x| shift(heap, x, i64::wrapping_shl)),
    total("primIntShiftRight", TWO, |heap, x| shift(heap, x, i64::wrapping_shr)),
    total("primWordShiftRight", TWO, |heap, x| {
        shift(heap, x, |word, count| (word as u64).wrapping_shr(count) as i64)
    }),
    total("primIntPopCount", ONE, |heap, x| Value::small(heap.as_int(x[0]).count_ones().into())),
    partial("primWordQuot", TWO, |heap, x| unsigned(heap, x, u64::checked_div)),
    partial("primWordRem", TWO, |heap, x| unsigned(heap, x, u64::checked_rem)),
    partial("primShowInt", &[Demand::Value, Demand::Lazy], show),
    partial("primShowInteger", &[Demand::Value, Demand::Lazy], show),
    partial("primIntegerGcd", TWO, |heap, x| Ok(gcd(heap, x))),
    total("primIntegerToInt", ONE, low_bits),
    partial("primIntegerShiftLeft", TWO, |heap, x| {
        let (number, count) = (heap.as_integer(x[0]), heap.as_int(x[1]) as usize);
        if !number.is_zero() {
            check_size(heap, number.bit_len().saturating_add(count))?;
        }
        let shifted = &*number << count;
        Ok(heap.integer(shifted))
    }),
    total("primIntegerShiftRight", TWO, |heap, x| {
        let shifted = &*heap.as_integer(x[0]) >> heap.as_int(x[1]) as usize;
        heap.integer(shifted)
    }),
];
