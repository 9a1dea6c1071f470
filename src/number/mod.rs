//! The numeric tower, its parsing and its printing.
//!
//! Every number has one representation: an integer that fits a fixnum is one, a ratio is in lowest
//! terms with a denominator above one, and a complex number's imaginary part is not an exact zero.
//! So two numbers are `eqv?` exactly when their parts are the same.
//!
//! Operations are methods of a [`Calculator`]. They trust their callers to have checked the types.

mod arithmetic;
mod bits;
mod complex;
mod division;
mod elementary;
mod float;
mod format;
mod gcd;
mod integer;
mod large;
mod limbs;
mod parse;
mod power;
mod prime;
mod random;
mod rational;
mod rounding;

use std::hash::{Hash, Hasher};
use std::sync::atomic::AtomicBool;

pub use arithmetic::{is_zero, parts, sign};
pub use bits::Logic;
pub use float::to_float;
pub use format::{format, format_until};
pub use integer::is_odd;
pub use parse::parse;
pub use random::Random;
pub use rounding::Rounding;

use crate::heap::{Heap, Value, View};
use large::Large;

const ONE: Value = Value::small(1);
const MINUS_ONE: Value = Value::small(-1);
const TWO: Value = Value::small(2);

/// The flag of work that cannot be interrupted.
static NEVER: AtomicBool = AtomicBool::new(false);

/// Why an operation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Failure {
    DivisionByZero,
    /// The result would need at least this many bytes, which is more than the heap may hold.
    TooLarge(u64),
    Interrupted,
}

pub type Answer<T = Value> = Result<T, Failure>;

/// Where results are put, and the flag that stops long work.
pub struct Calculator<'a> {
    heap: &'a mut Heap,
    interrupt: &'a AtomicBool,
}

impl<'a> Calculator<'a> {
    #[inline(always)]
    pub fn new(heap: &'a mut Heap, interrupt: &'a AtomicBool) -> Calculator<'a> {
        Calculator { heap, interrupt }
    }

    /// A caller that may run for long asks this now and then.
    pub fn poll(&self) -> Answer<()> {
        self.large().poll()
    }

    fn large(&self) -> Large<'a> {
        Large::new(self.interrupt)
    }

    /// Refuses a result of this many bits if it could never fit.
    fn check_room(&self, bits: f64) -> Answer<()> {
        let bytes = (bits / 8.0) as u64;
        self.heap.check_room(bytes.into(), 1).map_err(|_| Failure::TooLarge(bytes))
    }
}

#[inline]
pub fn is_number(value: Value) -> bool {
    value.is_number()
}

#[inline]
pub fn is_real(value: Value) -> bool {
    is_exact_rational(value) || value.as_float().is_some()
}

#[inline]
pub fn is_exact_rational(value: Value) -> bool {
    is_exact_integer(value) || value.as_ratio().is_some()
}

#[inline]
pub fn is_exact_integer(value: Value) -> bool {
    value.as_fixnum().is_some() || value.as_big().is_some()
}

/// Whether the value is an integer, exact or not.
#[inline]
pub fn is_integer(value: Value) -> bool {
    is_exact_integer(value) || value.as_float().is_some_and(|float| float.fract() == 0.0)
}

/// Whether the value is a real number other than an infinity or a NaN.
pub fn is_rational(value: Value) -> bool {
    is_exact_rational(value) || value.as_float().is_some_and(f64::is_finite)
}

/// Whether neither part of a number is an infinity or a NaN.
pub fn is_finite(number: Value) -> bool {
    let (real, imaginary) = parts(number);
    is_rational(real) && is_rational(imaginary)
}

/// Whether the value is a number with no inexact part.
#[inline]
pub fn is_exact(value: Value) -> bool {
    let (real, imaginary) = parts(value);
    is_exact_rational(real) && is_exact_rational(imaginary)
}

/// `eqv?`, for any two values. Floats are the same if their bits are, but all NaNs are the same:
/// which one an operation gives depends on the processor.
#[inline]
pub fn eqv(left: Value, right: Value) -> bool {
    left == right
        || if left.is_pointer() {
            right.is_pointer() && same_contents(left, right)
        } else {
            is_nan(left) && is_nan(right)
        }
}

/// Whether the value is a float that is a NaN. Those are never boxed.
#[inline]
pub fn is_nan(value: Value) -> bool {
    !value.is_pointer() && value.as_float().is_some_and(f64::is_nan)
}

fn same_contents(left: Value, right: Value) -> bool {
    let parts = |value: Value| value.as_ratio().or_else(|| value.as_complex());
    if let (Some(left), Some(right)) = (left.as_big(), right.as_big()) {
        left.is_negative() == right.is_negative() && left.limbs() == right.limbs()
    } else if let (Some(left), Some(right)) = (left.as_float(), right.as_float()) {
        left.to_bits() == right.to_bits()
    } else if let (Some(first), Some(second)) = (parts(left), parts(right)) {
        is_real(left) == is_real(right) && eqv(first.0, second.0) && eqv(first.1, second.1)
    } else {
        false
    }
}

/// A hash of a number that agrees with [`eqv`] and does not depend on its address.
pub fn hash(number: Value) -> u64 {
    let mut hasher = rustc_hash::FxHasher::default();
    match number.view() {
        View::Fixnum(integer) => integer.hash(&mut hasher),
        View::Float(float) if float.is_nan() => u64::MAX.hash(&mut hasher),
        View::Float(float) => float.to_bits().hash(&mut hasher),
        View::Big(big) => (big.is_negative(), big.limbs()).hash(&mut hasher),
        View::Ratio(first, second) | View::Complex(first, second) => {
            (hash(first), hash(second)).hash(&mut hasher);
        }
        _ => {}
    }
    hasher.finish()
}

#[cfg(test)]
mod tests {
    mod properties;
}
