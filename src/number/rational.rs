//! Exact rationals, integers among them.
//!
//! Operands are in lowest terms, so common factors are cancelled before multiplying: the greatest
//! common divisors are then taken of numbers half the size, and often of no number at all.

use std::cmp::Ordering;

use dashu_int::UBig;

use super::gcd::gcd_of_limbs;
use super::integer::{Integer, compare_integers};
use super::large::unpack;
use super::{Answer, Calculator, Failure, ONE};
use crate::heap::Value;

/// The numerator and the denominator.
#[inline]
pub fn fraction(rational: Value) -> (Value, Value) {
    rational.as_ratio().unwrap_or((rational, ONE))
}

/// The numerator and the denominator, if they are so short that sums of their products fit a word.
#[inline(always)]
pub fn short_fraction(number: Value) -> Option<(i64, i64)> {
    let (top, bottom) = fraction(number);
    let (top, bottom) = (top.as_fixnum()?, bottom.as_fixnum()?);
    ((top.abs() | bottom) < 1 << 30).then_some((top, bottom))
}

impl Calculator<'_> {
    /// The quotient of two sums of products of the parts of short fractions.
    pub(super) fn short_quotient(&mut self, top: i64, bottom: i64) -> Answer {
        if bottom == 0 {
            return Err(Failure::DivisionByZero);
        }
        let common = gcd_of_limbs(top.unsigned_abs(), bottom.unsigned_abs()) as i64;
        let common = common * bottom.signum();
        let (top, bottom) =
            if common == 1 { (top, bottom) } else { (top / common, bottom / common) };
        let (top, bottom) = (self.heap.integer(top), self.heap.integer(bottom));
        Ok(self.reduced(top, bottom))
    }

    /// The parts have no common factor, and the denominator is positive.
    #[inline]
    pub(super) fn reduced(&mut self, top: Value, bottom: Value) -> Value {
        if bottom == ONE || top == Value::ZERO { top } else { self.heap.ratio(top, bottom) }
    }

    /// Two integers, not both zero, divided by their greatest common divisor; and that divisor.
    #[inline]
    fn cancel(&mut self, left: Value, right: Value) -> Answer<(Value, Value, Value)> {
        let common = self.integer_gcd(left, right)?;
        Ok((self.without_factor(left, common)?, self.without_factor(right, common)?, common))
    }

    /// The sum, or the difference if `subtract` is set.
    pub(super) fn rational_sum(&mut self, left: Value, right: Value, subtract: bool) -> Answer {
        if right == Value::ZERO {
            return Ok(left);
        }
        let ((left_top, left_bottom), (right_top, right_bottom)) =
            (fraction(left), fraction(right));
        let (left_only, right_only, shared) = self.cancel(left_bottom, right_bottom)?;
        let left_top = self.integer_product(left_top, right_only)?;
        let right_top = self.integer_product(right_top, left_only)?;
        let top = self.integer_sum(left_top, right_top, subtract);
        // Only a factor of both denominators can divide the new numerator.
        let common = self.integer_gcd(top, shared)?;
        let top = self.without_factor(top, common)?;
        let right_bottom = self.without_factor(right_bottom, common)?;
        let bottom = self.integer_product(left_only, right_bottom)?;
        Ok(self.reduced(top, bottom))
    }

    pub(super) fn rational_product(&mut self, left: Value, right: Value) -> Answer {
        self.fraction_product(fraction(left), fraction(right))
    }

    pub(super) fn rational_quotient(&mut self, left: Value, right: Value) -> Answer {
        let reciprocal = self.reciprocal(right)?;
        self.fraction_product(fraction(left), reciprocal)
    }

    /// The numerator and the denominator of the reciprocal.
    pub(super) fn reciprocal(&mut self, rational: Value) -> Answer<(Value, Value)> {
        match fraction(rational) {
            (Value::ZERO, _) => Err(Failure::DivisionByZero),
            (top, bottom) if Integer::of(top).negative => {
                Ok((self.integer_negate(bottom), self.integer_negate(top)))
            }
            (top, bottom) => Ok((bottom, top)),
        }
    }

    fn fraction_product(&mut self, left: (Value, Value), right: (Value, Value)) -> Answer {
        if left.0 == Value::ZERO || right.0 == Value::ZERO {
            return Ok(Value::ZERO);
        }
        let (left_top, right_bottom, _) = self.cancel(left.0, right.1)?;
        let (right_top, left_bottom, _) = self.cancel(right.0, left.1)?;
        let top = self.integer_product(left_top, right_top)?;
        let bottom = self.integer_product(left_bottom, right_bottom)?;
        Ok(self.reduced(top, bottom))
    }

    pub(super) fn compare_rationals(&mut self, left: Value, right: Value) -> Answer<Ordering> {
        let (left, right) = (fraction(left), fraction(right));
        let (left, right) =
            (self.integer_product(left.0, right.1)?, self.integer_product(right.0, left.1)?);
        Ok(compare_integers(left, right))
    }

    /// The rational with the smallest denominator from `low` to `high`, which are positive. Its
    /// continued fraction is what theirs have in common, and one more term.
    pub(super) fn simplest_between(&mut self, low: Value, high: Value) -> Answer {
        let large = self.large();
        let [mut low, mut high] =
            [low, high].map(fraction).map(|(top, bottom)| (unpack(top).1, unpack(bottom).1));
        let (mut previous, mut current) = ((UBig::ZERO, UBig::ONE), (UBig::ONE, UBig::ZERO));
        loop {
            let (mut term, low_rest) = large.divide(&low.0, &low.1)?;
            let high_rest = high.0 - large.multiply(&term, &high.1)?;
            let is_last = low_rest.is_zero() || high_rest >= high.1;
            term += u8::from(is_last && !low_rest.is_zero());
            let top = large.multiply(&term, &current.0)? + previous.0;
            let bottom = large.multiply(&term, &current.1)? + previous.1;
            if is_last {
                let (top, bottom) = (self.pack(false, &top), self.pack(false, &bottom));
                return Ok(self.reduced(top, bottom));
            }
            (previous, current) = (current, (top, bottom));
            (low, high) = ((high.1, high_rest), (low.1, low_rest));
        }
    }
}
