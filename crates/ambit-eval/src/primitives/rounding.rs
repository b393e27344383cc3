//! Exact conversions between fractions and binary floating-point numbers.

use dashu_int::ops::{BitTest, DivRem, UnsignedAbs};
use dashu_int::{IBig, Sign, UBig};

/// A binary floating-point format whose numbers an `f64` holds exactly.
pub(crate) struct Format {
    /// The bits of a mantissa.
    precision: i64,
    /// The smallest positive number is 2 to this power.
    min_exponent: i64,
    /// 2 to this power is infinite.
    max_exponent: i64,
}

pub(crate) const DOUBLE: Format = Format { precision: 53, min_exponent: -1074, max_exponent: 1024 };
pub(crate) const FLOAT: Format = Format { precision: 24, min_exponent: -149, max_exponent: 128 };

impl Format {
    /// The number nearest to `numerator / denominator * 2^scale`, ties to even.
    pub(crate) fn nearest(&self, numerator: &IBig, denominator: &IBig, scale: i64) -> f64 {
        let magnitude = self.nearest_positive(
            numerator.unsigned_abs(),
            denominator.unsigned_abs(),
            scale.clamp(-1 << 48, 1 << 48),
        );
        if numerator.sign() == Sign::Negative { -magnitude } else { magnitude }
    }

    fn nearest_positive(&self, numerator: UBig, denominator: UBig, scale: i64) -> f64 {
        if numerator.is_zero() || denominator.is_zero() {
            return numerator.to_f64().value() / denominator.to_f64().value();
        }
        // The number lies strictly between 2^(magnitude - 1) and 2^(magnitude + 1).
        let magnitude = numerator.bit_len() as i64 - denominator.bit_len() as i64 + scale;
        if magnitude > self.max_exponent {
            return f64::INFINITY;
        }
        if magnitude < self.min_exponent - 2 {
            return 0.0;
        }
        let mut exponent = (magnitude - self.precision).max(self.min_exponent);
        loop {
            let shift = scale - exponent;
            let dividend = &numerator << shift.max(0) as usize;
            let divisor = &denominator << (-shift).max(0) as usize;
            let (mantissa, remainder) = dividend.div_rem(&divisor);
            if mantissa.bit_len() as i64 > self.precision {
                exponent += 1;
                continue;
            }
            let twice = remainder << 1;
            let round_up = twice > divisor || (twice == divisor && mantissa.bit(0));
            let mantissa = mantissa + u8::from(round_up);
            if mantissa.bit_len() as i64 + exponent > self.max_exponent {
                return f64::INFINITY;
            }
            // In two steps, since 2^exponent alone may be out of range.
            let power = |exponent: i64| f64::from_bits(((exponent + 1023) as u64) << 52);
            return mantissa.to_f64().value()
                * power(exponent / 2)
                * power(exponent - exponent / 2);
        }
    }
}

/// The `(m, e)` with `m * 2^e` equal to the number, where `m` is 0 or has exactly 53 bits.
pub(super) fn decode(number: f64) -> (i64, i64) {
    if number == 0.0 {
        return (0, 0);
    }
    let fraction = (number.to_bits() & ((1 << 52) - 1)) as i64;
    let (mantissa, exponent) = match (number.to_bits() >> 52 & 0x7ff) as i64 {
        0 => {
            let shift = i64::from(fraction.leading_zeros()) - 11;
            (fraction << shift, -1074 - shift)
        }
        biased => (fraction | 1 << 52, biased - 1075),
    };
    (if number.is_sign_negative() { -mantissa } else { mantissa }, exponent)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn encoding_undoes_decoding() {
        for number in [0.0, 1.0, -0.1, 1e300, f64::MAX, f64::MIN_POSITIVE, 5e-324, -3e-320] {
            let (mantissa, exponent) = decode(number);
            assert_eq!(DOUBLE.nearest(&mantissa.into(), &IBig::ONE, exponent), number);
        }
    }

    #[test]
    fn fractions_round_as_the_processor_divides() {
        for (a, b) in (1..60).flat_map(|a| (1..60).map(move |b| (a * 7919, b))) {
            assert_eq!(DOUBLE.nearest(&a.into(), &b.into(), 0), f64::from(a) / f64::from(b));
            assert_eq!(FLOAT.nearest(&a.into(), &b.into(), 0), f64::from(a as f32 / b as f32));
        }
    }

    #[test]
    fn ties_go_to_even_and_extremes_saturate() {
        let nearest = |mantissa: i64, scale| DOUBLE.nearest(&mantissa.into(), &IBig::ONE, scale);
        assert_eq!(nearest((1 << 53) + 1, 0), 2f64.powi(53));
        assert_eq!(nearest((1 << 53) + 3, 0), 2f64.powi(53) + 4.0);
        assert_eq!(nearest(1, -1075), 0.0);
        assert_eq!(nearest(3, -1076), 5e-324);
        assert_eq!(nearest((1 << 54) - 1, 970), f64::INFINITY);
        assert_eq!(nearest(-1, i64::MAX), f64::NEG_INFINITY);
    }
}
