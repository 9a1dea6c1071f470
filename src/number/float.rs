//! Conversions between floats and exact numbers. Each rounds once, to the nearest, ties to even.

use dashu_base::{BitTest, DivRem};
use dashu_int::UBig;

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
    let exponent = numerator.bit_len() as i64 - denominator.bit_len() as i64 - 62;
    let (quotient, remainder) = match exponent {
        0.. => numerator.div_rem(denominator << exponent as usize),
        _ => (numerator << -exponent as usize).div_rem(denominator),
    };
    let quotient = quotient.as_words().first().copied().unwrap_or(0);
    compose(quotient | u64::from(!remainder.is_zero()), exponent)
}
