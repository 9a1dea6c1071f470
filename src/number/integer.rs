//! Exact integers: a fixnum case, a case on limbs in the heap, and [`super::large`] beyond that.

use std::cmp::Ordering;

use dashu_int::UBig;

use super::{Answer, Calculator, Failure, ONE, division, limbs};
use crate::heap::{BigInteger, Value};

/// Long multiplication is fastest while the shorter factor has at most this many limbs.
const LONG_MULTIPLICATION_LIMBS: usize = 30;
/// Long division is fastest while the divisor or the quotient has at most this many.
const LONG_DIVISION_LIMBS: usize = 44;
/// Either method is left for one that can be interrupted once it would take this many steps.
const UNINTERRUPTED_STEPS: usize = 1 << 28;

pub fn is_long_division(dividend_limbs: usize, divisor_limbs: usize) -> bool {
    let shorter = divisor_limbs.min(dividend_limbs - divisor_limbs);
    shorter <= LONG_DIVISION_LIMBS && shorter * dividend_limbs < UNINTERRUPTED_STEPS
}

/// An exact integer of either representation, as a sign and a trimmed magnitude.
pub struct Integer {
    pub negative: bool,
    small: u64,
    big: Option<BigInteger>,
}

impl Integer {
    #[inline(always)]
    pub fn of(integer: Value) -> Integer {
        match integer.as_fixnum() {
            Some(small) => Integer { negative: small < 0, small: small.unsigned_abs(), big: None },
            None => {
                let big = integer.as_big().expect("the caller has checked for an exact integer");
                Integer { negative: big.is_negative(), small: 0, big: Some(big) }
            }
        }
    }

    #[inline(always)]
    pub fn limbs(&self) -> &[u64] {
        match &self.big {
            Some(big) => big.limbs(),
            None => &std::slice::from_ref(&self.small)[..usize::from(self.small != 0)],
        }
    }
}

/// Whether an integer, exact or not, is odd.
pub fn is_odd(integer: Value) -> bool {
    match integer.as_float() {
        Some(float) => float % 2.0 != 0.0,
        None => Integer::of(integer).limbs().first().is_some_and(|limb| limb % 2 == 1),
    }
}

#[inline(always)]
pub fn compare_integers(left: Value, right: Value) -> Ordering {
    let (left, right) = (Integer::of(left), Integer::of(right));
    match (left.negative, right.negative) {
        (false, false) => limbs::compare(left.limbs(), right.limbs()),
        (true, true) => limbs::compare(right.limbs(), left.limbs()),
        (left, right) => right.cmp(&left),
    }
}

#[inline(always)]
fn longer_first<'a>(left: &'a [u64], right: &'a [u64]) -> (&'a [u64], &'a [u64]) {
    if left.len() < right.len() { (right, left) } else { (left, right) }
}

impl Calculator<'_> {
    pub(super) fn integer_negate(&mut self, integer: Value) -> Value {
        let integer = Integer::of(integer);
        self.heap.big(!integer.negative, integer.limbs())
    }

    /// The sum, or the difference if `subtract` is set.
    pub(super) fn integer_sum(&mut self, left: Value, right: Value, subtract: bool) -> Value {
        if let (Some(left), Some(right)) = (left.as_fixnum(), right.as_fixnum()) {
            return self.heap.integer(if subtract { left - right } else { left + right });
        }
        let (left, right) = (Integer::of(left), Integer::of(right));
        let (negative, agree) = (left.negative, left.negative == (right.negative != subtract));
        let (left, right) = (left.limbs(), right.limbs());
        if agree {
            let (long, short) = longer_first(left, right);
            return self
                .heap
                .big_with(negative, long.len() + 1, |sum| limbs::add(sum, long, short));
        }
        let flip = limbs::compare(left, right).is_lt();
        let (larger, smaller) = if flip { (right, left) } else { (left, right) };
        self.heap.big_with(negative != flip, larger.len(), |difference| {
            limbs::subtract(difference, larger, smaller);
        })
    }

    pub(super) fn integer_product(&mut self, left: Value, right: Value) -> Answer {
        if let (Some(left), Some(right)) = (left.as_fixnum(), right.as_fixnum())
            && let Some(product) = left.checked_mul(right)
        {
            return Ok(self.heap.integer(product));
        }
        match (left, right) {
            (Value::ZERO, _) | (_, ONE) => return Ok(left),
            (ONE, _) | (_, Value::ZERO) => return Ok(right),
            _ => {}
        }
        let (left, right) = (Integer::of(left), Integer::of(right));
        let negative = left.negative != right.negative;
        let (long, short) = longer_first(left.limbs(), right.limbs());
        if short.len() > LONG_MULTIPLICATION_LIMBS || short.len() * long.len() > UNINTERRUPTED_STEPS
        {
            return self.large_product(negative, long, short);
        }
        Ok(self.heap.big_with(negative, long.len() + short.len(), |product| {
            limbs::multiply(product, long, short);
        }))
    }

    #[inline(never)]
    fn large_product(&mut self, negative: bool, left: &[u64], right: &[u64]) -> Answer {
        self.check_room(64.0 * (left.len() + right.len()) as f64)?;
        let product = self.large().multiply(&UBig::from_words(left), &UBig::from_words(right))?;
        Ok(self.pack(negative, &product))
    }

    /// The quotient, rounded towards zero, and the remainder.
    pub(super) fn integer_divide(&mut self, left: Value, right: Value) -> Answer<(Value, Value)> {
        let (dividend, divisor) = (Integer::of(left), Integer::of(right));
        let (negative, signs_differ) = (dividend.negative, dividend.negative != divisor.negative);
        let (dividend, divisor) = (dividend.limbs(), divisor.limbs());
        Ok(match *divisor {
            [] => return Err(Failure::DivisionByZero),
            _ if dividend.len() < divisor.len() => (Value::ZERO, left),
            [limb] => {
                let mut remainder = 0;
                let quotient = self.heap.big_with(signs_differ, dividend.len(), |quotient| {
                    let emit = |index, digit| quotient[index] = digit;
                    remainder = division::divide_by_limb(dividend, limb, emit);
                });
                (quotient, self.heap.big(negative, &[remainder]))
            }
            _ if is_long_division(dividend.len(), divisor.len()) => {
                division::divide(dividend, divisor, |quotient, remainder| {
                    (self.heap.big(signs_differ, quotient), self.heap.big(negative, remainder))
                })
            }
            _ => {
                let (dividend, divisor) = (UBig::from_words(dividend), UBig::from_words(divisor));
                let (quotient, remainder) = self.large().divide(&dividend, &divisor)?;
                (self.pack(signs_differ, &quotient), self.pack(negative, &remainder))
            }
        })
    }

    /// The quotient by a positive integer that is known to be a factor.
    #[inline]
    pub(super) fn without_factor(&mut self, integer: Value, factor: Value) -> Answer {
        if factor == ONE || integer == Value::ZERO {
            return Ok(integer);
        }
        if let (Some(integer), Some(factor)) = (integer.as_fixnum(), factor.as_fixnum()) {
            return Ok(self.heap.integer(integer / factor));
        }
        let (dividend, divisor) = (Integer::of(integer), Integer::of(factor));
        let (negative, dividend, divisor) = (dividend.negative, dividend.limbs(), divisor.limbs());
        if !is_long_division(dividend.len(), divisor.len()) {
            return Ok(self.integer_divide(integer, factor)?.0);
        }
        Ok(self.heap.big_with(negative, dividend.len() - divisor.len() + 1, |quotient| {
            division::divide_exactly(quotient, dividend, divisor);
        }))
    }
}
