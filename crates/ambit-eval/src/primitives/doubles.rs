//! The floating-point primitives. A `Float` is stored as the `Double` with the same value.

use dashu_int::IBig;

use super::rounding::{DOUBLE, FLOAT, Format, decode};
use super::{Native, ONE, TWO, total};
use crate::machine::heap::Heap;
use crate::machine::value::{Shape, Value};

macro_rules! unary {
    ($name:literal, $function:expr) => {
        total($name, ONE, |heap, x| heap.double($function(heap.as_double(x[0]))))
    };
}

fn truncate(heap: &mut Heap, arguments: &[Value]) -> Value {
    let number = heap.as_double(arguments[0]);
    if number.abs() < 9e18 {
        return heap.int(number as i64);
    }
    let (mantissa, exponent) = decode(number);
    heap.integer(IBig::from(mantissa) << exponent as usize)
}

fn from_integer(heap: &mut Heap, arguments: &[Value]) -> Value {
    let number = match arguments[0] {
        big if big.shape() == Shape::BIG => DOUBLE.nearest(&heap.as_integer(big), &IBig::ONE, 0),
        int => heap.as_int(int) as f64,
    };
    heap.double(number)
}

fn from_ratio(heap: &mut Heap, arguments: &[Value], format: &Format) -> Value {
    heap.double(format.nearest(&heap.as_integer(arguments[0]), &heap.as_integer(arguments[1]), 0))
}

/// The shortest digits that lie strictly nearer to the number than to its neighbours in `format`.
///
/// Rust's own shortest form may lie exactly halfway, relying on ties to even: it writes `1e23`
/// where Haskell writes `9.999999999999999e22`. Such a form gets more digits.
fn digits(heap: &mut Heap, number: f64, shortest: String, format: &Format) -> Value {
    let split = |text: &str| {
        let (mantissa, exponent) = text.split_once('e').unwrap_or((text, "0"));
        (mantissa.replace('.', ""), exponent.parse::<i64>().unwrap_or_default() + 1)
    };
    let is_halfway = |(digits, exponent): &(String, i64)| {
        // Only a whole number can be both short and halfway.
        let Ok(zeros) = usize::try_from(exponent - digits.len() as i64) else { return false };
        let exact = digits.parse::<IBig>().unwrap_or_default() * IBig::from(10).pow(zeros);
        let nudged = |by: i8| format.nearest(&((&exact << 64) + by), &IBig::ONE, -64);
        nudged(1) != nudged(-1)
    };
    let mut result = split(&shortest);
    while number > 1e7 && is_halfway(&result) {
        result = split(&format!("{number:.*e}", result.0.len()));
    }
    let text = heap.string(&result.0);
    heap.pair(text, Value::small(result.1))
}

pub(super) static NATIVES: &[Native] = &[
    unary!("primDoubleNegate", |x: f64| -x),
    unary!("primDoubleAbs", f64::abs),
    unary!("primDoubleSqrt", f64::sqrt),
    unary!("primDoubleExp", f64::exp),
    unary!("primDoubleLog", f64::ln),
    unary!("primDoubleSin", f64::sin),
    unary!("primDoubleCos", f64::cos),
    unary!("primDoubleTan", f64::tan),
    unary!("primDoubleAsin", f64::asin),
    unary!("primDoubleAcos", f64::acos),
    unary!("primDoubleAtan", f64::atan),
    unary!("primDoubleSinh", f64::sinh),
    unary!("primDoubleCosh", f64::cosh),
    unary!("primDoubleTanh", f64::tanh),
    unary!("primDoubleAsinh", f64::asinh),
    unary!("primDoubleAcosh", f64::acosh),
    unary!("primDoubleAtanh", f64::atanh),
    unary!("primDoubleToFloat", |x: f64| f64::from(x as f32)),
    total("primDoublePow", TWO, |heap, x| {
        heap.double(heap.as_double(x[0]).powf(heap.as_double(x[1])))
    }),
    total("primIntToDouble", ONE, from_integer),
    total("primIntegerToDouble", ONE, from_integer),
    total("primDoubleTruncate", ONE, truncate),
    total("primDoubleDecode", ONE, |heap, x| {
        let (mantissa, exponent) = decode(heap.as_double(x[0]));
        heap.pair(Value::small(mantissa), Value::small(exponent))
    }),
    total("primDoubleEncode", TWO, |heap, x| {
        heap.double(DOUBLE.nearest(&heap.as_integer(x[0]), &IBig::ONE, heap.as_int(x[1])))
    }),
    total("primRationalToDouble", TWO, |heap, x| from_ratio(heap, x, &DOUBLE)),
    total("primRationalToFloat", TWO, |heap, x| from_ratio(heap, x, &FLOAT)),
    total("primDoubleDigits", ONE, |heap, x| {
        let number = heap.as_double(x[0]);
        digits(heap, number, format!("{number:e}"), &DOUBLE)
    }),
    total("primFloatDigits", ONE, |heap, x| {
        let number = heap.as_double(x[0]);
        digits(heap, number, format!("{:e}", number as f32), &FLOAT)
    }),
];
