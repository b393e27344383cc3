//! Literals. At a primitive type a number is a constant, and at any other a conversion.

use ambit_hir::{self as hir, ExprId, Node, TypeDecl, Value};
use ambit_solver::{Con as TypeCon, Type};
use dashu_int::IBig;
use dashu_int::ops::Gcd;

use super::bindings::Scope;
use super::faulty;
use crate::core::{Comparison, Expr, Literal, Prim, Site, Var};
use crate::primitives::{DOUBLE, FLOAT};

/// The largest power of ten in a literal that is worked out exactly.
const MAX_EXPONENT: u64 = 1_000_000;

#[derive(Clone, Copy)]
enum Primitive {
    Int,
    Integer,
    Double,
    Float,
}

/// A numeric literal's digits and power of ten.
fn parts(literal: &hir::Literal) -> Option<(IBig, i64)> {
    let (digits, exponent) = match literal {
        hir::Literal::Integer(number) => (number, 0),
        hir::Literal::Fraction { digits, exponent } => (digits, *exponent),
        hir::Literal::Char(_) | hir::Literal::String(_) => return None,
    };
    Some((digits.clone(), exponent))
}

fn fraction(digits: IBig, exponent: i64) -> (IBig, IBig) {
    let power = IBig::from(10).pow(exponent.unsigned_abs().min(MAX_EXPONENT) as usize);
    if exponent < 0 { (digits, power) } else { (digits * power, IBig::ONE) }
}

fn constant(primitive: Primitive, digits: IBig, exponent: i64) -> Literal {
    let format = match primitive {
        Primitive::Int => {
            return Literal::Int(
                u64::try_from(digits & IBig::from(u64::MAX)).unwrap_or_default() as i64
            );
        }
        Primitive::Integer => return Literal::integer(digits),
        Primitive::Double => DOUBLE,
        Primitive::Float => FLOAT,
    };
    let (numerator, denominator) = fraction(digits, exponent);
    Literal::Double(format.nearest(&numerator, &denominator, 0))
}

impl Scope<'_, '_> {
    /// The type of a number or a negation, if that is primitive.
    fn primitive(&self, node: Node) -> Option<Primitive> {
        let pred = self.proofs.evidence.pred(*self.goals(node).first()?);
        let &Type::Con(TypeCon::Named(symbol)) = pred.args.first()? else { return None };
        let primitive = match symbol.name.as_str() {
            "Int" => Primitive::Int,
            "Integer" => Primitive::Integer,
            "Double" => Primitive::Double,
            "Float" => Primitive::Float,
            _ => return None,
        };
        hir::is_library(self.to.db, TypeDecl::of(symbol).file(self.to.db)).then_some(primitive)
    }

    /// The literal's value, if no instance has a say in it.
    pub(super) fn constant(&self, literal: &hir::Literal, node: Node) -> Option<Literal> {
        match literal {
            hir::Literal::Char(code) => Some(Literal::Char(*code)),
            hir::Literal::String(codes) => Some(Literal::String(codes[..].into())),
            _ => {
                let (primitive, (digits, exponent)) = (self.primitive(node)?, parts(literal)?);
                Some(constant(primitive, digits, exponent))
            }
        }
    }

    pub(super) fn literal(&mut self, literal: &hir::Literal, node: Node) -> Expr {
        if let Some(constant) = self.constant(literal, node) {
            return Expr::Lit(constant);
        }
        let Some((digits, exponent)) = parts(literal) else { return faulty() };
        let (dictionaries, site) = (self.dictionaries(node), self.site(node));
        let integer = |number| Expr::Lit(Literal::integer(number));
        if let hir::Literal::Integer(_) = literal {
            return self
                .to
                .method("fromInteger", dictionaries.first())
                .apply_at(vec![integer(digits)], site);
        }
        if exponent.unsigned_abs() > MAX_EXPONENT {
            return Expr::fail("this literal's exponent is too large for an exact fraction", site);
        }
        let Some(Value::Constructor(ratio)) = self.to.known(":%") else { return faulty() };
        let (numerator, denominator) = fraction(digits, exponent);
        let common = IBig::from((&numerator).gcd(&denominator));
        let ratio = self
            .to
            .constructor(ratio, vec![integer(numerator / &common), integer(denominator / common)]);
        self.to.method("fromRational", dictionaries.first()).apply_at(vec![ratio], site)
    }

    pub(super) fn negation(&mut self, operand: ExprId, node: Node) -> Expr {
        match (self.expr(operand), self.primitive(node)) {
            (Expr::Lit(Literal::Int(number)), Some(_)) if number != i64::MIN => Expr::int(-number),
            (Expr::Lit(Literal::Double(number)), Some(_)) => Expr::Lit(Literal::Double(-number)),
            (operand, _) => {
                let dictionaries = self.dictionaries(node);
                self.to
                    .method("negate", dictionaries.first())
                    .apply_at(vec![operand], self.site(node))
            }
        }
    }

    /// Whether `subject` equals the number in a pattern.
    pub(super) fn equals(&mut self, subject: Var, literal: &hir::Literal, node: Node) -> Expr {
        let operands = vec![Expr::Var(subject), self.literal(literal, node)];
        if self.primitive(node).is_some() {
            return Expr::Prim(Prim::Compare(Comparison::Equal), operands, Site::UNKNOWN);
        }
        let dictionaries = self.dictionaries(node);
        self.to.method("==", dictionaries.get(1)).apply_at(operands, self.site(node))
    }
}
