//! Roots and powers. The result is exact whenever the operands are and a rational result exists.

use std::cmp::Ordering;
use std::f64::consts::LN_2;

use super::complex::Complex;
use super::elementary::log_of_magnitude;
use super::float::{compose, decompose, is_out_of_range, leading};
use super::integer::{Integer, is_odd};
use super::large::unpack;
use super::rational::fraction;
use super::{
    Answer, Calculator, Failure, MINUS_ONE, ONE, TWO, is_exact, is_exact_integer,
    is_exact_rational, is_integer, is_real, is_zero, parts, sign, to_float,
};
use crate::heap::Value;

/// The square root of a positive exact rational, which may be beyond any float.
fn inexact_root(rational: Value) -> f64 {
    let float = to_float(rational);
    if !is_out_of_range(rational, float) {
        return float.sqrt();
    }
    let (significand, exponent) = leading(rational);
    let (root, shift) = decompose((significand as f64 * f64::from(1 << (exponent & 1))).sqrt());
    compose(root, shift + (exponent >> 1))
}

impl Calculator<'_> {
    /// The root of an exact integer that is not negative, rounded down, and what is left over.
    pub fn integer_sqrt(&mut self, integer: Value) -> Answer<(Value, Value)> {
        let root = match integer.as_fixnum() {
            Some(small) => self.heap.integer(small.isqrt()),
            None => {
                let root = self.large().root(&unpack(integer).1, 2)?;
                self.pack(false, &root)
            }
        };
        let square = self.multiply(root, root)?;
        Ok((root, self.subtract(integer, square)?))
    }

    /// The rational root of an exact rational that is not negative, if it has one.
    fn exact_root(&mut self, rational: Value, degree: usize) -> Answer<Option<Value>> {
        if let Some((top, bottom)) = rational.as_ratio() {
            let Some(top) = self.exact_root(top, degree)? else { return Ok(None) };
            return Ok(self.exact_root(bottom, degree)?.map(|bottom| self.reduced(top, bottom)));
        }
        if degree == 2 {
            let (root, rest) = self.integer_sqrt(rational)?;
            return Ok((rest == Value::ZERO).then_some(root));
        }
        let (large, (_, magnitude)) = (self.large(), unpack(rational));
        let root = large.root(&magnitude, degree)?;
        Ok((large.power(&root, degree as u64)? == magnitude).then(|| self.pack(false, &root)))
    }

    /// The principal square root.
    pub fn sqrt(&mut self, number: Value) -> Answer {
        if number.as_complex().is_some() {
            return self.complex_sqrt(number);
        }
        if sign(number) == Some(Ordering::Less) {
            let opposite = self.negate(number)?;
            let root = self.sqrt(opposite)?;
            return Ok(self.rectangular(Value::ZERO, root));
        }
        if let Some(float) = number.as_float() {
            return Ok(self.heap.float(float.sqrt()));
        }
        Ok(self.exact_root(number, 2)?.unwrap_or_else(|| self.heap.float(inexact_root(number))))
    }

    fn complex_sqrt(&mut self, number: Value) -> Answer {
        let (real, imaginary) = parts(number);
        let magnitude = self.magnitude(number)?;
        if is_exact(magnitude) {
            let sum = self.add(magnitude, real)?;
            let square = self.divide(sum, TWO)?;
            if let Some(real) = self.exact_root(square, 2)? {
                let twice = self.add(real, real)?;
                let imaginary = self.divide(imaginary, twice)?;
                return Ok(self.rectangular(real, imaginary));
            }
        }
        let root = Complex::of(number).sqrt();
        // R7RS puts the root of a negative number above the axis, whatever the sign of its zero.
        let imaginary = if root.real == 0.0 { root.imaginary.abs() } else { root.imaginary };
        Ok(self.complex(Complex { imaginary, ..root }))
    }

    pub fn expt(&mut self, base: Value, exponent: Value) -> Answer {
        if is_exact_integer(exponent) {
            return self.integer_power(base, exponent);
        }
        if base == ONE && is_exact(exponent) {
            return Ok(base);
        }
        if let Some((top, bottom)) = exponent.as_ratio()
            && let Some(root) = self.root_for_power(base, bottom)?
            && (top == ONE || is_exact(root))
        {
            return self.integer_power(root, top);
        }
        let is_negative = |real| sign(real) == Some(Ordering::Less);
        if is_real(base) && is_real(exponent) && (!is_negative(base) || is_integer(exponent)) {
            let (float, power) = (to_float(base), to_float(exponent));
            if !is_out_of_range(base, float) || power == 0.0 {
                return Ok(self.heap.float(float.powf(power)));
            }
            let sign = if is_negative(base) && is_odd(exponent) { -1.0 } else { 1.0 };
            return Ok(self.heap.float(sign * (log_of_magnitude(base) * power).exp()));
        }
        if is_zero(exponent) {
            return Ok(self.heap.float(1.0));
        }
        if is_zero(base) {
            let vanishes = sign(parts(exponent).0) == Some(Ordering::Greater);
            return if vanishes { Ok(base) } else { Err(Failure::DivisionByZero) };
        }
        self.power_by_logarithm(base, exponent)
    }

    fn power_by_logarithm(&mut self, base: Value, exponent: Value) -> Answer {
        let logarithm = self.log(base)?;
        let product = self.multiply(exponent, logarithm)?;
        Ok(self.exp(product))
    }

    /// A square root, or an exact root of a higher degree.
    fn root_for_power(&mut self, base: Value, degree: Value) -> Answer<Option<Value>> {
        if degree == TWO {
            return self.sqrt(base).map(Some);
        }
        if !is_exact_rational(base) || sign(base) == Some(Ordering::Less) {
            return Ok(None);
        }
        // Only zero and one have a root whose degree is not a fixnum.
        self.exact_root(base, degree.as_fixnum().unwrap_or(Value::FIXNUM_MAX) as usize)
    }

    fn integer_power(&mut self, base: Value, exponent: Value) -> Answer {
        if exponent == Value::ZERO {
            return Ok(self.as_exact_as(ONE, <[Value; 2]>::from(parts(base))));
        }
        if let Some(float) = base.as_float() {
            // Converting a huge exponent may lose its parity.
            let magnitude = float.abs().powf(to_float(exponent));
            let power = if is_odd(exponent) { magnitude.copysign(float) } else { magnitude };
            return Ok(self.heap.float(power));
        }
        if Integer::of(exponent).negative {
            let (reciprocal, opposite) = (self.divide(ONE, base)?, self.negate(exponent)?);
            return self.integer_power(reciprocal, opposite);
        }
        if base.as_complex().is_some() {
            return self.complex_power(base, exponent);
        }
        let (top, bottom) = fraction(base);
        let (top, bottom) =
            (self.natural_power(top, exponent)?, self.natural_power(bottom, exponent)?);
        Ok(self.reduced(top, bottom))
    }

    /// An exact integer to a positive one.
    fn natural_power(&mut self, base: Value, exponent: Value) -> Answer {
        match base {
            MINUS_ONE if !is_odd(exponent) => return Ok(ONE),
            MINUS_ONE | Value::ZERO | ONE => return Ok(base),
            _ => {}
        }
        let count = exponent.as_fixnum().unwrap_or(i64::MAX) as u64;
        if let (Some(base), Ok(count)) = (base.as_fixnum(), count.try_into())
            && let Some(power) = base.checked_pow(count)
        {
            return Ok(self.heap.integer(power));
        }
        self.check_room(log_of_magnitude(base) / LN_2 * to_float(exponent))?;
        let (negative, magnitude) = unpack(base);
        let power = self.large().power(&magnitude, count)?;
        Ok(self.pack(negative && is_odd(exponent), &power))
    }

    /// A complex number to a positive exact integer, by repeated squaring.
    fn complex_power(&mut self, base: Value, exponent: Value) -> Answer {
        if is_exact(base) {
            // The magnitude and the denominators each give a rate at which the parts must grow.
            let (real, imaginary) = parts(base);
            let sizes = [self.norm(base)?, fraction(real).1, fraction(imaginary).1];
            let growth = sizes.map(log_of_magnitude).into_iter().fold(0.0, f64::max) / 2.0;
            self.check_room(growth / LN_2 * to_float(exponent))?;
        }
        let count = match exponent.as_fixnum() {
            Some(count) => count as u64,
            // Only +i and -i have come this far, and their powers repeat.
            None if is_exact(base) => Integer::of(exponent).limbs()[0] % 4 + 4,
            None => return self.power_by_logarithm(base, exponent),
        };
        let mut power = base;
        for bit in (0..count.ilog2()).rev() {
            power = self.multiply(power, power)?;
            if count >> bit & 1 == 1 {
                power = self.multiply(power, base)?;
            }
        }
        Ok(power)
    }
}
