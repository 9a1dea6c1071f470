//! From real numbers to integers and simple fractions: rounding, integer division, common divisors.
//!
//! Inexact operands are made exact, and the result inexact again.

use std::cmp::Ordering;

use super::integer::{Integer, is_odd};
use super::rational::fraction;
use super::{Answer, Calculator, Failure, MINUS_ONE, ONE, is_rational, sign, to_float};
use crate::heap::Value;

#[derive(Clone, Copy, PartialEq)]
pub enum Rounding {
    Floor,
    Ceiling,
    Truncate,
    /// To the nearest, and to the even one of two.
    Nearest,
}

impl Calculator<'_> {
    pub fn round(&mut self, real: Value, rounding: Rounding) -> Answer {
        if let Some(float) = real.as_float() {
            return Ok(self.heap.float(match rounding {
                Rounding::Floor => float.floor(),
                Rounding::Ceiling => float.ceil(),
                Rounding::Truncate => float.trunc(),
                Rounding::Nearest => float.round_ties_even(),
            }));
        }
        let Some((top, bottom)) = real.as_ratio() else { return Ok(real) };
        let (floor, excess) = self.floor_divide(top, bottom)?;
        let up = match rounding {
            Rounding::Floor => false,
            Rounding::Ceiling => true,
            Rounding::Truncate => Integer::of(top).negative,
            Rounding::Nearest => {
                let twice = self.add(excess, excess)?;
                let order = self.compare(twice, bottom)?;
                order == Some(Ordering::Greater) || order == Some(Ordering::Equal) && is_odd(floor)
            }
        };
        if up { self.add(floor, ONE) } else { Ok(floor) }
    }

    /// The quotient of two integers, rounded towards zero, and the remainder.
    #[inline]
    pub fn truncate_divide(&mut self, left: Value, right: Value) -> Answer<(Value, Value)> {
        if let (Some(left), Some(right)) = (left.as_fixnum(), right.as_fixnum()) {
            let quotient = left.checked_div(right).ok_or(Failure::DivisionByZero)?;
            return Ok((self.heap.integer(quotient), self.heap.integer(left % right)));
        }
        self.divide_as_exact(left, right, Self::integer_divide)
    }

    /// The quotient of two integers, rounded down, and the remainder.
    pub fn floor_divide(&mut self, left: Value, right: Value) -> Answer<(Value, Value)> {
        self.divide_as_exact(left, right, |this, left, right| {
            let (quotient, remainder) = this.truncate_divide(left, right)?;
            if remainder == Value::ZERO || sign(remainder) == sign(right) {
                return Ok((quotient, remainder));
            }
            Ok((this.add(quotient, MINUS_ONE)?, this.add(remainder, right)?))
        })
    }

    #[inline]
    fn divide_as_exact(
        &mut self,
        left: Value,
        right: Value,
        divide: impl FnOnce(&mut Self, Value, Value) -> Answer<(Value, Value)>,
    ) -> Answer<(Value, Value)> {
        let (dividend, divisor) = (self.exact(left)?, self.exact(right)?);
        let (quotient, remainder) = divide(self, dividend, divisor)?;
        Ok((self.as_exact_as(quotient, [left, right]), self.as_exact_as(remainder, [left, right])))
    }

    pub fn gcd(&mut self, left: Value, right: Value) -> Answer {
        let (first, second) = (self.exact(left)?, self.exact(right)?);
        let divisor = self.integer_gcd(first, second)?;
        Ok(self.as_exact_as(divisor, [left, right]))
    }

    pub fn lcm(&mut self, left: Value, right: Value) -> Answer {
        let (first, second) = (self.exact(left)?, self.exact(right)?);
        let common = self.integer_gcd(first, second)?;
        let first = self.without_factor(first, common)?;
        let multiple = self.integer_product(first, second)?;
        let multiple = self.absolute(multiple)?;
        Ok(self.as_exact_as(multiple, [left, right]))
    }

    /// The numerator and the denominator of a rational number, exact or not.
    pub fn lowest_terms(&mut self, rational: Value) -> Answer<(Value, Value)> {
        let (top, bottom) = fraction(self.exact(rational)?);
        Ok((self.as_exact_as(top, [rational]), self.as_exact_as(bottom, [rational])))
    }

    /// The simplest rational that differs from `real` by no more than `tolerance`.
    pub fn rationalize(&mut self, real: Value, tolerance: Value) -> Answer {
        if !is_rational(tolerance) {
            let covers_zero = is_rational(real) && to_float(tolerance).is_infinite();
            return Ok(self.heap.float(if covers_zero { 0.0 } else { f64::NAN }));
        }
        if !is_rational(real) {
            return Ok(real);
        }
        let (centre, radius) = (self.exact(real)?, self.exact(tolerance)?);
        let (centre, radius) = (self.absolute(centre)?, self.absolute(radius)?);
        let (low, high) = (self.subtract(centre, radius)?, self.add(centre, radius)?);
        let mut simplest = Value::ZERO;
        if sign(low) == Some(Ordering::Greater) {
            simplest = self.simplest_between(low, high)?;
        }
        if sign(real) == Some(Ordering::Less) {
            simplest = self.negate(simplest)?;
        }
        Ok(self.as_exact_as(simplest, [real, tolerance]))
    }
}
