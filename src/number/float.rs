//! Conversions between floats and exact numbers. Each rounds once, to the nearest, ties to even.

use dashu_base::{BitTest, DivRem};
use dashu_int::UBig;

use super::integer::Integer;
use super::large::unpack;
use super::rational::fraction;
use super::{Answer, Calculator, ONE, is_exact_integer, limbs, parts, sign};
use crate::heap::Value;

const PRECISION: i64 = f64::MANTISSA_DIGITS as i64;
/// The smallest positive float is two to this power.
const LOWEST_BIT: i64 = f64::MIN_EXP as i64 - PRECISION;

/// The magnitude of a finite float as `significand * 2^exponent`.
pub fn decompose(number: f64) -> (u64, i64) {
    let hidden = 1 << (PRECISION - 1);
    let (field, fraction) = (number.abs().to_bits() / hidden, number.to_bits() % hidden);
    match field {
        0 => (fraction, LOWEST_BIT),
        _ => (hidden + fraction, LOWEST_BIT + field as i64 - 1),
    }
}

/// The float nearest to `significand * 2^exponent`. A significand that was cut short must have at
/// least 55 bits, and its lowest bit set if anything was lost.
pub fn compose(significand: u64, exponent: i64) -> f64 {
    let top = exponent + i64::from(u64::BITS - significand.leading_zeros());
    if significand == 0 || top < LOWEST_BIT {
        return 0.0;
    }
    if top > f64::MAX_EXP.into() {
        return f64::INFINITY;
    }
    let lowest = (top - PRECISION).max(LOWEST_BIT);
    let wide = u128::from(significand) << (64 + exponent - lowest);
    let (kept, lost) = ((wide >> 64) as u64, wide as u64);
    let rounded = kept + u64::from(lost > 1 << 63 || lost == 1 << 63 && kept % 2 == 1);
    // The hidden bit, and a carry out of it, add to the exponent field.
    f64::from_bits((((lowest - LOWEST_BIT) as u64) << (PRECISION - 1)) + rounded)
}

/// The float nearest to a quotient, whose denominator is not zero.
pub fn from_fraction(numerator: &UBig, denominator: &UBig) -> f64 {
    let (significand, exponent) = leading_quotient(numerator, denominator);
    compose(significand, exponent)
}

/// Enough of a quotient for [`compose`].
fn leading_quotient(numerator: &UBig, denominator: &UBig) -> (u64, i64) {
    let exponent = numerator.bit_len() as i64 - denominator.bit_len() as i64 - 62;
    let (quotient, remainder) = match exponent {
        0.. => numerator.div_rem(denominator << exponent as usize),
        _ => (numerator << -exponent as usize).div_rem(denominator),
    };
    let quotient = quotient.as_words().first().copied().unwrap_or(0);
    (quotient | u64::from(!remainder.is_zero()), exponent)
}

/// Enough of the magnitude of an exact rational for [`compose`], however large or small it is.
pub fn leading(rational: Value) -> (u64, i64) {
    if let Some((top, bottom)) = rational.as_ratio() {
        return leading_quotient(&unpack(top).1, &unpack(bottom).1);
    }
    match Integer::of(rational).limbs() {
        [] => (0, 0),
        &[limb] => (limb, 0),
        all @ [lower @ .., next, last] => {
            let window = limbs::join(*last, *next) << last.leading_zeros();
            let lost = window as u64 != 0 || lower.iter().any(|&limb| limb != 0);
            ((window >> 64) as u64 | u64::from(lost), limbs::bit_length(all) as i64 - 64)
        }
    }
}

/// The float nearest to a real number.
#[inline]
pub fn to_float(real: Value) -> f64 {
    match real.as_fixnum() {
        Some(integer) => integer as f64,
        None => real.as_float().unwrap_or_else(|| rational_to_float(real)),
    }
}

fn rational_to_float(rational: Value) -> f64 {
    let (top, bottom) = fraction(rational);
    if let (Some(top), Some(bottom)) = (lossless(top), lossless(bottom)) {
        return top / bottom;
    }
    let (significand, exponent) = leading(rational);
    compose(significand, exponent).copysign(if Integer::of(top).negative { -1.0 } else { 1.0 })
}

/// A float, or a fixnum so small that it is certainly equal to one.
#[inline]
pub fn lossless(real: Value) -> Option<f64> {
    match real.as_fixnum() {
        Some(integer) => (integer.abs() <= 1 << PRECISION).then_some(integer as f64),
        None => real.as_float(),
    }
}

/// Whether `float`, the nearest to `real`, has overflowed or underflowed.
#[inline]
pub fn is_out_of_range(real: Value, float: f64) -> bool {
    !float.is_normal() && real != Value::ZERO && real.as_float().is_none()
}

/// One with the sign of a real number that is not zero.
pub fn unit(real: Value) -> f64 {
    sign(real).map_or(f64::NAN, |sign| f64::from(sign as i8))
}

impl Calculator<'_> {
    pub fn inexact(&mut self, number: Value) -> Value {
        let (real, imaginary) = parts(number);
        let real = self.heap.float(to_float(real));
        if imaginary == Value::ZERO {
            return real;
        }
        let imaginary = self.heap.float(to_float(imaginary));
        self.heap.complex(real, imaginary)
    }

    /// The exact number equal to one whose parts are finite.
    #[inline(always)]
    pub fn exact(&mut self, number: Value) -> Answer {
        if is_exact_integer(number) { Ok(number) } else { self.convert_to_exact(number) }
    }

    fn convert_to_exact(&mut self, number: Value) -> Answer {
        if let Some((real, imaginary)) = number.as_complex() {
            let (real, imaginary) = (self.exact(real)?, self.exact(imaginary)?);
            return Ok(self.rectangular(real, imaginary));
        }
        let Some(float) = number.as_float() else { return Ok(number) };
        if float as i64 as f64 == float && float.abs() < i64::MAX as f64 {
            return Ok(self.heap.integer(float as i64));
        }
        let (significand, exponent) = decompose(float);
        let zeros = significand.trailing_zeros();
        let odd = self.heap.big(float < 0.0, &[significand >> zeros]);
        match exponent + i64::from(zeros) {
            exponent @ 0.. => self.shift_left(odd, exponent as u64),
            exponent => {
                let denominator = self.shift_left(ONE, exponent.unsigned_abs())?;
                Ok(self.heap.ratio(odd, denominator))
            }
        }
    }
}
