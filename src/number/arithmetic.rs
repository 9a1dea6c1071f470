//! The four operations and comparison, on numbers of any kind.
//!
//! An inexact operand makes the result inexact, except that an exact zero changes nothing in a sum
//! and makes a product exactly zero. Comparison never rounds, and so is transitive.

use std::cmp::Ordering;

use super::complex::Complex;
use super::float::{is_out_of_range, lossless, to_float, unit};
use super::integer::{Integer, compare_integers};
use super::rational::{fraction, short_fraction};
use super::{Answer, Calculator, Failure, is_exact, is_exact_integer, is_exact_rational, is_real};
use crate::heap::Value;

/// The real and the imaginary part.
#[inline]
pub fn parts(number: Value) -> (Value, Value) {
    number.as_complex().unwrap_or((number, Value::ZERO))
}

/// The parts of a complex number, if both are floats.
#[inline(always)]
fn float_parts(number: Value) -> Option<(f64, f64)> {
    let (real, imaginary) = number.as_complex()?;
    real.as_float().zip(imaginary.as_float())
}

/// How a real number compares with zero; `None` for a NaN.
#[inline]
pub fn sign(real: Value) -> Option<Ordering> {
    match real.as_float() {
        Some(float) => float.partial_cmp(&0.0),
        None if real == Value::ZERO => Some(Ordering::Equal),
        None if Integer::of(fraction(real).0).negative => Some(Ordering::Less),
        None => Some(Ordering::Greater),
    }
}

pub fn is_zero(number: Value) -> bool {
    let (real, imaginary) = parts(number);
    [real, imaginary].into_iter().all(|part| sign(part) == Some(Ordering::Equal))
}

#[derive(Clone, Copy, PartialEq)]
enum Operation {
    Add,
    Subtract,
    Multiply,
    Divide,
}

impl Calculator<'_> {
    #[inline(always)]
    pub fn add(&mut self, left: Value, right: Value) -> Answer {
        if is_exact_integer(left) && is_exact_integer(right) {
            return Ok(self.integer_sum(left, right, false));
        }
        self.operate(Operation::Add, left, right)
    }

    #[inline(always)]
    pub fn subtract(&mut self, left: Value, right: Value) -> Answer {
        if is_exact_integer(left) && is_exact_integer(right) {
            return Ok(self.integer_sum(left, right, true));
        }
        self.operate(Operation::Subtract, left, right)
    }

    #[inline(always)]
    pub fn multiply(&mut self, left: Value, right: Value) -> Answer {
        if is_exact_integer(left) && is_exact_integer(right) {
            return self.integer_product(left, right);
        }
        self.operate(Operation::Multiply, left, right)
    }

    #[inline]
    pub fn divide(&mut self, left: Value, right: Value) -> Answer {
        self.operate(Operation::Divide, left, right)
    }

    pub fn negate(&mut self, number: Value) -> Answer {
        self.subtract(Value::ZERO, number)
    }

    pub fn absolute(&mut self, real: Value) -> Answer {
        match real.as_float() {
            Some(float) => Ok(self.heap.float(float.abs())),
            None if sign(real) == Some(Ordering::Less) => self.negate(real),
            None => Ok(real),
        }
    }

    fn operate(&mut self, operation: Operation, left: Value, right: Value) -> Answer {
        if let Some((left, right)) = float_parts(left).zip(float_parts(right))
            && operation != Operation::Divide
        {
            let (real, imaginary) = match operation {
                Operation::Add => (left.0 + right.0, left.1 + right.1),
                Operation::Subtract => (left.0 - right.0, left.1 - right.1),
                _ => (left.0 * right.0 - left.1 * right.1, left.0 * right.1 + left.1 * right.0),
            };
            Ok(self.complex(Complex { real, imaginary }))
        } else if let (Some(left), Some(right)) = (short_fraction(left), short_fraction(right)) {
            let (top, bottom) = match operation {
                Operation::Add => (left.0 * right.1 + right.0 * left.1, left.1 * right.1),
                Operation::Subtract => (left.0 * right.1 - right.0 * left.1, left.1 * right.1),
                Operation::Multiply => (left.0 * right.0, left.1 * right.1),
                Operation::Divide => (left.0 * right.1, left.1 * right.0),
            };
            self.short_quotient(top, bottom)
        } else if is_exact_rational(left) && is_exact_rational(right) {
            match operation {
                Operation::Add => self.rational_sum(left, right, false),
                Operation::Subtract => self.rational_sum(left, right, true),
                Operation::Multiply => self.rational_product(left, right),
                Operation::Divide => self.rational_quotient(left, right),
            }
        } else if is_real(left) && is_real(right) {
            self.operate_inexactly(operation, left, right)
        } else {
            self.operate_on_parts(operation, left, right)
        }
    }

    fn operate_inexactly(&mut self, operation: Operation, left: Value, right: Value) -> Answer {
        let (mut first, mut second) = (to_float(left), to_float(right));
        match (operation, left, right) {
            (Operation::Divide, _, Value::ZERO) => return Err(Failure::DivisionByZero),
            (Operation::Divide, Value::ZERO, _) if second != 0.0 && !second.is_nan() => {
                return Ok(left);
            }
            (Operation::Multiply, Value::ZERO, _) | (Operation::Multiply, _, Value::ZERO) => {
                return Ok(Value::ZERO);
            }
            (Operation::Add, Value::ZERO, other) | (_, other, Value::ZERO) => return Ok(other),
            (Operation::Subtract, Value::ZERO, _) => return Ok(self.heap.float(-second)),
            _ => {}
        }
        if is_out_of_range(left, first) || is_out_of_range(right, second) {
            // The result may be in range although the exact operand is not.
            let float = left.as_float().unwrap_or(second);
            let scales = matches!(operation, Operation::Multiply | Operation::Divide);
            if float.is_finite() && !(scales && float == 0.0) {
                let (left, right) = (self.exact(left)?, self.exact(right)?);
                let result = self.operate(operation, left, right)?;
                return Ok(self.inexact(result));
            }
            [first, second] = [left, right].map(|real| real.as_float().unwrap_or(unit(real)));
        }
        Ok(self.heap.float(match operation {
            Operation::Add => first + second,
            Operation::Subtract => first - second,
            Operation::Multiply => first * second,
            Operation::Divide => first / second,
        }))
    }

    fn operate_on_parts(&mut self, operation: Operation, left: Value, right: Value) -> Answer {
        let ((left_real, left_imaginary), (real, imaginary)) = (parts(left), parts(right));
        let (real, imaginary) = match operation {
            Operation::Add | Operation::Subtract => (
                self.operate(operation, left_real, real)?,
                self.operate(operation, left_imaginary, imaginary)?,
            ),
            Operation::Multiply | Operation::Divide if imaginary == Value::ZERO => (
                self.operate(operation, left_real, real)?,
                self.operate(operation, left_imaginary, real)?,
            ),
            Operation::Multiply => {
                let reals = self.multiply(left_real, real)?;
                let imaginaries = self.multiply(left_imaginary, imaginary)?;
                let outer = self.multiply(left_real, imaginary)?;
                let inner = self.multiply(left_imaginary, real)?;
                (self.subtract(reals, imaginaries)?, self.add(outer, inner)?)
            }
            Operation::Divide if is_exact(right) => {
                let opposite = self.negate(imaginary)?;
                let conjugate = self.rectangular(real, opposite);
                let (top, norm) = (self.multiply(left, conjugate)?, self.norm(right)?);
                return self.divide(top, norm);
            }
            Operation::Divide => return Ok(self.complex(Complex::of(left) / Complex::of(right))),
        };
        Ok(self.rectangular(real, imaginary))
    }

    /// The order of two real numbers; `None` if either is a NaN.
    #[inline(always)]
    pub fn compare(&mut self, left: Value, right: Value) -> Answer<Option<Ordering>> {
        if is_exact_integer(left) && is_exact_integer(right) {
            return Ok(Some(compare_integers(left, right)));
        }
        self.compare_mixed(left, right)
    }

    fn compare_mixed(&mut self, left: Value, right: Value) -> Answer<Option<Ordering>> {
        if let (Some(left), Some(right)) = (short_fraction(left), short_fraction(right)) {
            return Ok(Some((left.0 * right.1).cmp(&(right.0 * left.1))));
        }
        if let (Some(left), Some(right)) = (lossless(left), lossless(right)) {
            return Ok(left.partial_cmp(&right));
        }
        match (left.as_float(), right.as_float()) {
            (Some(left), _) if !left.is_finite() => return Ok(left.partial_cmp(&0.0)),
            (_, Some(right)) if !right.is_finite() => return Ok(0.0.partial_cmp(&right)),
            (None, None) => {}
            // Rounding keeps the order, so only a tie needs a closer look.
            _ => match to_float(left).partial_cmp(&to_float(right)) {
                Some(Ordering::Equal) => {}
                order => return Ok(order),
            },
        }
        let (left, right) = (self.exact(left)?, self.exact(right)?);
        self.compare_rationals(left, right).map(Some)
    }

    /// Whether two numbers are `=`.
    #[inline]
    pub fn equal(&mut self, left: Value, right: Value) -> Answer<bool> {
        if is_exact_rational(left) && is_exact_rational(right) {
            return Ok(super::eqv(left, right));
        }
        let (left, right) = (parts(left), parts(right));
        Ok(self.compare_mixed(left.0, right.0)? == Some(Ordering::Equal)
            && self.compare_mixed(left.1, right.1)? == Some(Ordering::Equal))
    }

    /// Whichever of two real numbers is on the `wanted` side of the other, or a NaN if either is.
    pub fn extreme(&mut self, left: Value, right: Value, wanted: Ordering) -> Answer {
        let Some(order) = self.compare(right, left)? else { return Ok(self.heap.float(f64::NAN)) };
        Ok(self.as_exact_as(if order == wanted { right } else { left }, [left, right]))
    }

    /// The result, made inexact if any of the real operands is.
    #[inline]
    pub(super) fn as_exact_as<const N: usize>(
        &mut self,
        result: Value,
        operands: [Value; N],
    ) -> Value {
        let inexact = operands.iter().any(|operand| operand.as_float().is_some());
        if inexact { self.inexact(result) } else { result }
    }
}
