//! Complex numbers: making them, and the elementary functions on a pair of floats.
//!
//! The sign of a zero part chooses the side of a branch cut, as Kahan proposed and R7RS allows.

use std::f64::consts::{FRAC_PI_2, LN_2};
use std::ops::{Div, Mul};

use super::{Answer, Calculator, is_exact, parts, to_float};
use crate::heap::Value;

#[derive(Clone, Copy)]
pub struct Complex {
    pub real: f64,
    pub imaginary: f64,
}

impl Complex {
    pub fn new(real: f64, imaginary: f64) -> Complex {
        Complex { real, imaginary }
    }

    pub fn of(number: Value) -> Complex {
        let (real, imaginary) = parts(number);
        Complex::new(to_float(real), to_float(imaginary))
    }

    fn magnitude(self) -> f64 {
        self.real.hypot(self.imaginary)
    }

    pub fn exp(self) -> Complex {
        let (scale, (sine, cosine)) = (self.real.exp(), self.imaginary.sin_cos());
        Complex::new(scale * cosine, if sine == 0.0 { sine } else { scale * sine })
    }

    pub fn sqrt(self) -> Complex {
        let Complex { real, imaginary } = self;
        if imaginary.is_infinite() || real == 0.0 && imaginary == 0.0 {
            return Complex::new(imaginary.abs(), imaginary);
        }
        // Scaling by a power of four keeps the sum below from overflowing or losing digits.
        let scale: f64 = if self.magnitude() > 1.0 { 0.5 } else { 2_f64.powi(32) };
        let scaled = Complex::new(real * scale * scale, imaginary * scale * scale);
        let larger = ((scaled.magnitude() + scaled.real.abs()) / 2.0).sqrt() / scale;
        let smaller = imaginary.abs() / (2.0 * larger);
        let (real, other) = if real >= 0.0 { (larger, smaller) } else { (smaller, larger) };
        Complex::new(real, other.copysign(imaginary))
    }

    pub fn sin(self) -> Complex {
        let (sine, cosine) = self.real.sin_cos();
        Complex::new(sine * self.imaginary.cosh(), cosine * self.imaginary.sinh())
    }

    pub fn cos(self) -> Complex {
        let (sine, cosine) = self.real.sin_cos();
        Complex::new(cosine * self.imaginary.cosh(), -sine * self.imaginary.sinh())
    }

    /// Kahan's formula, which keeps the sign of each zero.
    pub fn tan(self) -> Complex {
        let circular = self.real.tan();
        // Further from the axis the real part is lost, and the square below would overflow.
        if self.imaginary.abs() > 300.0 {
            return Complex::new(0_f64.copysign(circular), 1_f64.copysign(self.imaginary));
        }
        let (slope, sine) = (1.0 + circular * circular, self.imaginary.sinh());
        let scale = 1.0 + slope * sine * sine;
        Complex::new(circular / scale, slope * self.imaginary.cosh() * sine / scale)
    }

    pub fn log(self) -> Complex {
        // The magnitude may be too large for a float when its logarithm is not.
        let size = match self.magnitude() {
            f64::INFINITY => (self.real / 2.0).hypot(self.imaginary / 2.0).ln() + LN_2,
            magnitude => magnitude.ln(),
        };
        Complex::new(size, self.imaginary.atan2(self.real))
    }

    /// The square roots of `1 - self` and `1 + self`.
    fn roots_about_one(self) -> (Complex, Complex) {
        let below = Complex::new(1.0 - self.real, -self.imaginary);
        (below.sqrt(), Complex::new(1.0 + self.real, self.imaginary).sqrt())
    }

    pub fn asin(self) -> Complex {
        let (below, above) = self.roots_about_one();
        let cross = below.real * above.imaginary - below.imaginary * above.real;
        Complex::new(self.real.atan2((below * above).real), cross.asinh())
    }

    pub fn acos(self) -> Complex {
        let (below, above) = self.roots_about_one();
        Complex::new(2.0 * below.real.atan2(above.real), -self.asin().imaginary)
    }

    pub fn atan(self) -> Complex {
        let Complex { real, imaginary } = self;
        if self.magnitude() > 1e150 {
            return Complex::new(FRAC_PI_2.copysign(real), 0_f64.copysign(imaginary));
        }
        let angle = (2.0 * real).atan2((1.0 - imaginary) * (1.0 + imaginary) - real * real);
        let height = imaginary.abs();
        let growth = 4.0 * height / (real * real + (1.0 - height) * (1.0 - height));
        Complex::new(angle / 2.0, (growth.ln_1p() / 4.0).copysign(imaginary))
    }
}

impl Mul for Complex {
    type Output = Complex;

    fn mul(self, other: Complex) -> Complex {
        Complex::new(
            self.real * other.real - self.imaginary * other.imaginary,
            self.real * other.imaginary + self.imaginary * other.real,
        )
    }
}

impl Div for Complex {
    type Output = Complex;

    /// Smith's method, which squares nothing and so seldom overflows.
    fn div(self, other: Complex) -> Complex {
        if other.real.abs() < other.imaginary.abs() {
            let turn = |number: Complex| Complex::new(number.imaginary, -number.real);
            return turn(self) / turn(other);
        }
        let slope = if other.imaginary == 0.0 { 0.0 } else { other.imaginary / other.real };
        let scale = other.real + other.imaginary * slope;
        Complex::new(
            (self.real + self.imaginary * slope) / scale,
            (self.imaginary - self.real * slope) / scale,
        )
    }
}

impl Calculator<'_> {
    pub(super) fn complex(&mut self, number: Complex) -> Value {
        let (real, imaginary) = (self.heap.float(number.real), self.heap.float(number.imaginary));
        self.heap.complex(real, imaginary)
    }

    pub fn rectangular(&mut self, real: Value, imaginary: Value) -> Value {
        if imaginary == Value::ZERO { real } else { self.heap.complex(real, imaginary) }
    }

    pub fn polar(&mut self, magnitude: Value, angle: Value) -> Answer {
        let (cosine, sine) = (self.cos(angle), self.sin(angle));
        let (real, imaginary) =
            (self.multiply(magnitude, cosine)?, self.multiply(magnitude, sine)?);
        Ok(self.rectangular(real, imaginary))
    }

    pub fn magnitude(&mut self, number: Value) -> Answer {
        match number.as_complex() {
            None => self.absolute(number),
            Some(_) if !is_exact(number) => Ok(self.heap.float(Complex::of(number).magnitude())),
            Some(_) => self.norm(number).and_then(|norm| self.sqrt(norm)),
        }
    }

    /// The square of the magnitude.
    pub(super) fn norm(&mut self, number: Value) -> Answer {
        let (real, imaginary) = parts(number);
        let squares = (self.multiply(real, real)?, self.multiply(imaginary, imaginary)?);
        self.add(squares.0, squares.1)
    }

    pub fn angle(&mut self, number: Value) -> Answer {
        let (real, imaginary) = parts(number);
        self.arctangent_of_point(imaginary, real)
    }
}
