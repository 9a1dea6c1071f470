//! Powers, logarithms, trigonometry and the parts of complex numbers.

use super::arithmetic::{Number, Real, calculator};
use crate::number;
use crate::vm::{Argument, primitives};

primitives! { ELEMENTARY, |context|
    /// The principal square root; exact if the number is the square of an exact one.
    "sqrt" (number: Number) { calculator(context).sqrt(number.0)? }
    /// The base raised to the power of the exponent.
    "expt" (base: Number, exponent: Number) { calculator(context).expt(base.0, exponent.0)? }
    /// The number e raised to the power of the exponent.
    "exp" (exponent: Number) { calculator(context).exp(exponent.0) }
    /// The natural logarithm, or the logarithm to the base if one is given.
    "log" (number: Number, base: Option<Number>) {
        let mut calculator = calculator(context);
        let natural = calculator.log(number.0)?;
        let Some(base) = base else { return Ok(natural) };
        let scale = calculator.log(base.0)?;
        calculator.divide(natural, scale)?
    }
    /// The sine of an angle in radians.
    "sin" (angle: Number) { calculator(context).sin(angle.0) }
    /// The cosine of an angle in radians.
    "cos" (angle: Number) { calculator(context).cos(angle.0) }
    /// The tangent of an angle in radians.
    "tan" (angle: Number) { calculator(context).tan(angle.0) }
    /// The angle whose sine is the number.
    "asin" (number: Number) { calculator(context).asin(number.0) }
    /// The angle whose cosine is the number.
    "acos" (number: Number) { calculator(context).acos(number.0) }
    /// The angle whose tangent is `y`, or with `x` the angle of the point (x, y), from -pi to pi.
    "atan" (y: Number, x: Option<Real>) {
        match x {
            Some(x) => calculator(context).arctangent_of_point(Real::check(y.0)?.0, x.0)?,
            None => calculator(context).atan(y.0)?,
        }
    }
    /// The complex number with these parts.
    "make-rectangular" (real: Real, imaginary: Real) {
        calculator(context).rectangular(real.0, imaginary.0)
    }
    /// The complex number with this magnitude and angle.
    "make-polar" (magnitude: Real, angle: Real) { calculator(context).polar(magnitude.0, angle.0)? }
    /// The real part of the number.
    "real-part" (number: Number) { number::parts(number.0).0 }
    /// The imaginary part of the number.
    "imag-part" (number: Number) { number::parts(number.0).1 }
    /// The distance of the number from zero.
    "magnitude" (number: Number) { calculator(context).magnitude(number.0)? }
    /// The angle of the number from the positive real axis, from -pi to pi.
    "angle" (number: Number) { calculator(context).angle(number.0)? }
}
