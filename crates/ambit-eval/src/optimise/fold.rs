//! Runs primitives whose arguments are all literals, with the machine's own arithmetic.

use crate::core::{Expr, Literal, Prim, Site};
use crate::machine::heap::Heap;
use crate::machine::value::{Kind, Shape, Value};
use crate::primitives::{Implementation, integers};

/// Larger numbers are left to run time, where limits apply.
const MAX_INTEGER_BITS: usize = 4096;

pub(super) fn fold(prim: Prim, arguments: Vec<Expr>, site: Site) -> Expr {
    evaluate(prim, &arguments).unwrap_or(Expr::Prim(prim, arguments, site))
}

fn evaluate(prim: Prim, arguments: &[Expr]) -> Option<Expr> {
    if let (Prim::Tag, [Expr::Con(con, _)]) = (prim, arguments) {
        return Some(Expr::int(con.tag.into()));
    }
    let literals = arguments.iter().map(|argument| match argument {
        Expr::Lit(literal) if !matches!(literal, Literal::String(_)) => Some(literal),
        _ => None,
    });
    let literals: Vec<&Literal> = literals.collect::<Option<_>>()?;
    let mut heap = Heap::default();
    heap.max_integer_bits = MAX_INTEGER_BITS;
    let values: Vec<Value> = literals.into_iter().map(|literal| heap.literal(literal)).collect();
    let result = match (prim, &values[..]) {
        (Prim::Integer(op, overflow), &[a, b]) => {
            integers::general(&mut heap, op, overflow, a, b).ok()?
        }
        (Prim::Double(op), &[a, b]) => heap.double(op.apply(heap.as_double(a), heap.as_double(b))),
        (Prim::Compare(comparison), &[a, b]) => {
            return Some(Expr::bool(integers::compare(&heap, comparison, a, b)));
        }
        (Prim::Native(native), _) if let Implementation::Total(run) = native.implementation => {
            run(&mut heap, &values)
        }
        _ => return None,
    };
    match result.shape() {
        Shape::DOUBLE => Some(Expr::Lit(Literal::Double(heap.as_double(result)))),
        shape if shape.kind() == Kind::Constructor => None,
        _ => Some(Expr::Lit(Literal::integer(heap.as_integer(result).into_owned()))),
    }
}
