//! Exponentials, logarithms and trigonometry.
//!
//! Each function has one exact argument at which its value is exact. A real argument outside the
//! real domain gives a complex result.

use std::cmp::Ordering;
use std::f64::consts::LN_2;

use super::complex::Complex;
use super::float::{is_out_of_range, leading, unit};
use super::{
    Answer, Calculator, Failure, MINUS_ONE, ONE, is_exact, is_exact_rational, is_rational, parts,
    sign, to_float,
};
use crate::heap::Value;

/// The natural logarithm of the magnitude of a real number, which may be beyond any float.
pub fn log_of_magnitude(real: Value) -> f64 {
    let float = to_float(real);
    if !is_out_of_range(real, float) {
        return float.abs().ln();
    }
    let (significand, exponent) = leading(real);
    (significand as f64).ln() + exponent as f64 * LN_2
}

impl Calculator<'_> {
    /// Applies a function that takes real numbers to real numbers, and zero to `at_zero`.
    #[inline]
    fn elementary(
        &mut self,
        number: Value,
        at_zero: Value,
        on_real: fn(f64) -> f64,
        on_complex: fn(Complex) -> Complex,
    ) -> Value {
        match number.as_complex() {
            None if number == Value::ZERO => at_zero,
            None => self.heap.float(on_real(to_float(number))),
            Some(_) => self.complex(on_complex(Complex::of(number))),
        }
    }

    pub fn exp(&mut self, number: Value) -> Value {
        self.elementary(number, ONE, f64::exp, Complex::exp)
    }

    pub fn sin(&mut self, number: Value) -> Value {
        self.elementary(number, Value::ZERO, f64::sin, Complex::sin)
    }

    pub fn cos(&mut self, number: Value) -> Value {
        self.elementary(number, ONE, f64::cos, Complex::cos)
    }

    pub fn tan(&mut self, number: Value) -> Value {
        self.elementary(number, Value::ZERO, f64::tan, Complex::tan)
    }

    pub fn asin(&mut self, number: Value) -> Value {
        if number == Value::ZERO { number } else { self.arc(number, f64::asin, Complex::asin) }
    }

    pub fn acos(&mut self, number: Value) -> Value {
        if number == ONE { Value::ZERO } else { self.arc(number, f64::acos, Complex::acos) }
    }

    /// Applies a function that is real only from -1 to 1.
    fn arc(
        &mut self,
        number: Value,
        on_real: fn(f64) -> f64,
        on_complex: fn(Complex) -> Complex,
    ) -> Value {
        let mut point = Complex::of(number);
        if number.as_complex().is_none() {
            if point.real.abs() <= 1.0 || point.real.is_nan() {
                return self.heap.float(on_real(point.real));
            }
            // The cuts are continuous with the second and the fourth quadrant.
            point.imaginary = 0_f64.copysign(-point.real);
        }
        self.complex(on_complex(point))
    }

    pub fn atan(&mut self, number: Value) -> Answer {
        match parts(number) {
            (Value::ZERO, ONE | MINUS_ONE) => Err(Failure::DivisionByZero),
            (Value::ZERO, imaginary) if imaginary != Value::ZERO => {
                // The cuts are continuous with the first and the third quadrant.
                let imaginary = to_float(imaginary);
                Ok(self.complex(Complex::new(0_f64.copysign(imaginary), imaginary).atan()))
            }
            _ => Ok(self.elementary(number, Value::ZERO, f64::atan, Complex::atan)),
        }
    }

    /// The angle of the point `(x, y)`.
    pub fn arctangent_of_point(&mut self, y: Value, x: Value) -> Answer {
        if y == Value::ZERO && is_exact_rational(x) && sign(x) != Some(Ordering::Less) {
            return Ok(y);
        }
        let (mut rise, mut run) = (to_float(y), to_float(x));
        if is_out_of_range(y, rise) || is_out_of_range(x, run) {
            [rise, run] = [y, x].map(|real| real.as_float().unwrap_or(unit(real)));
            if is_rational(y) && is_rational(x) && rise != 0.0 && run != 0.0 {
                let slope = self.divide(y, x)?;
                (rise, run) = (to_float(slope).copysign(rise), run.signum());
            }
        }
        Ok(self.heap.float(rise.atan2(run)))
    }

    pub fn log(&mut self, number: Value) -> Answer {
        if number == ONE {
            return Ok(Value::ZERO);
        }
        // Like `angle`, this takes -0.0 to lie to the left of the origin.
        let is_left = sign(parts(number).0) == Some(Ordering::Less)
            || number.as_float().is_some_and(|float| float == 0.0 && float.is_sign_negative());
        let (size, angle) = match number.as_complex() {
            Some(_) if !is_exact(number) => {
                return Ok(self.complex(Complex::of(number).log()));
            }
            Some(_) => (self.magnitude(number)?, self.angle(number)?),
            None if is_left => (number, self.angle(number)?),
            None => (number, Value::ZERO),
        };
        let exactly_one = size == ONE || size == MINUS_ONE;
        let real = if exactly_one { Value::ZERO } else { self.heap.float(log_of_magnitude(size)) };
        Ok(self.rectangular(real, angle))
    }
}
