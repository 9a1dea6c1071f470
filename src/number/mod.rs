//! The numeric tower, its parsing and its printing.
//!
//! Every number has one representation: an integer that fits a fixnum is one, a ratio is in lowest
//! terms with a denominator above one, and a complex number's imaginary part is not an exact zero.
//! So two numbers are `eqv?` exactly when their parts are the same.

mod float;
mod format;
mod large;
mod parse;

use std::hash::{Hash, Hasher};

pub use format::format;
pub use parse::parse;

use crate::heap::{Value, View};

pub fn is_number(value: Value) -> bool {
    is_real(value) || value.as_complex().is_some()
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

/// `eqv?`, for any two values. Every NaN is the same as every other.
#[inline]
pub fn eqv(left: Value, right: Value) -> bool {
    left == right || left.is_pointer() && right.is_pointer() && same_contents(left, right)
}

fn same_contents(left: Value, right: Value) -> bool {
    let parts = |value: Value| value.as_ratio().or_else(|| value.as_complex());
    if let (Some(left), Some(right)) = (left.as_big(), right.as_big()) {
        left.is_negative() == right.is_negative() && left.limbs() == right.limbs()
    } else if let (Some(left), Some(right)) = (left.as_float(), right.as_float()) {
        float_identity(left) == float_identity(right)
    } else if let (Some(first), Some(second)) = (parts(left), parts(right)) {
        is_real(left) == is_real(right) && eqv(first.0, second.0) && eqv(first.1, second.1)
    } else {
        false
    }
}

fn float_identity(number: f64) -> u64 {
    if number.is_nan() { f64::NAN } else { number }.to_bits()
}

/// A hash of a number that agrees with [`eqv`] and does not depend on its address.
pub fn hash(number: Value) -> u64 {
    let mut hasher = rustc_hash::FxHasher::default();
    match number.view() {
        View::Fixnum(integer) => integer.hash(&mut hasher),
        View::Float(float) => float_identity(float).hash(&mut hasher),
        View::Big(big) => (big.is_negative(), big.limbs()).hash(&mut hasher),
        View::Ratio(first, second) | View::Complex(first, second) => {
            (hash(first), hash(second)).hash(&mut hasher);
        }
        _ => {}
    }
    hasher.finish()
}
