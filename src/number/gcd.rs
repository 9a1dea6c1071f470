//! Greatest common divisors, by Lehmer's method.
//!
//! Euclid's steps are run on the leading bits alone and gathered in a matrix, which is then applied
//! to the whole numbers in one pass. The steps stop while the remainders are still far above the
//! error that the ignored bits can cause, so both results are positive and no larger than before.

use std::mem::swap;

use dashu_int::UBig;

use super::division::{divide, divide_by_limb};
use super::integer::{Integer, is_long_division};
use super::limbs::{self, join, trimmed, with_scratch};
use super::{Answer, Calculator, ONE};
use crate::heap::Value;

pub fn gcd_of_limbs(mut left: u64, mut right: u64) -> u64 {
    if left < right {
        swap(&mut left, &mut right);
    }
    // The binary method below removes only a bit or two at a time.
    if right != 0 && left >> 6 > right {
        left %= right;
    }
    if left == 0 || right == 0 {
        return left | right;
    }
    let twos = (left | right).trailing_zeros();
    left >>= left.trailing_zeros();
    right >>= right.trailing_zeros();
    while left != right {
        let zeros = left.wrapping_sub(right).trailing_zeros();
        (left, right) = (left.abs_diff(right) >> zeros, left.min(right));
    }
    left << twos
}

/// Takes `(x, y)` to `(x * keep_x - y * take_y, y * keep_y - x * take_x)`. Its determinant is one.
#[derive(Clone, Copy, PartialEq)]
struct Matrix {
    keep_x: u64,
    take_y: u64,
    keep_y: u64,
    take_x: u64,
}

impl Matrix {
    const IDENTITY: Matrix = Matrix { keep_x: 1, take_y: 0, keep_y: 1, take_x: 0 };

    /// The steps that the leading 64 bits justify. Every entry is below 2^31.
    #[inline(always)]
    fn from_leading_limb(x: u128, y: u128) -> Matrix {
        const FLOOR: u64 = 1 << 33;
        let shift = (x | y).leading_zeros();
        let (mut x, mut y) = ((x << shift >> 64) as u64, (y << shift >> 64) as u64);
        let mut matrix = Matrix::IDENTITY;
        if x.min(y) < FLOOR {
            return matrix;
        }
        loop {
            let quotient = x / y;
            x %= y;
            if x < FLOOR {
                return matrix;
            }
            matrix.keep_x += quotient * matrix.take_x;
            matrix.take_y += quotient * matrix.keep_y;
            let quotient = y / x;
            y %= x;
            if y < FLOOR {
                return matrix;
            }
            matrix.keep_y += quotient * matrix.take_y;
            matrix.take_x += quotient * matrix.keep_x;
        }
    }

    /// The steps that the leading 128 bits justify, in two rounds. Every entry is below 2^63.
    fn from_leading_limbs(x: u128, y: u128) -> Matrix {
        let first = Matrix::from_leading_limb(x, y);
        let row = |kept: u128, keep: u64, taken: u128, take: u64| {
            kept.wrapping_mul(keep.into()).wrapping_sub(taken.wrapping_mul(take.into()))
        };
        let (x, y) = (row(x, first.keep_x, y, first.take_y), row(y, first.keep_y, x, first.take_x));
        let second = Matrix::from_leading_limb(x, y);
        Matrix {
            keep_x: second.keep_x * first.keep_x + second.take_y * first.take_x,
            take_y: second.keep_x * first.take_y + second.take_y * first.keep_y,
            keep_y: second.keep_y * first.keep_y + second.take_x * first.take_y,
            take_x: second.keep_y * first.take_x + second.take_x * first.keep_x,
        }
    }

    fn apply(self, x: &mut [u64], y: &mut [u64]) {
        let product = |limb: u64, entry: u64| (u128::from(limb) * u128::from(entry)) as i128;
        let (mut x_carry, mut y_carry) = (0, 0);
        for (x, y) in x.iter_mut().zip(y) {
            let new_x = product(*x, self.keep_x) - product(*y, self.take_y) + x_carry;
            let new_y = product(*y, self.keep_y) - product(*x, self.take_x) + y_carry;
            (*x, x_carry) = (new_x as u64, new_x >> 64);
            (*y, y_carry) = (new_y as u64, new_y >> 64);
        }
        debug_assert_eq!((x_carry, y_carry), (0, 0));
    }
}

/// The leading 128 bits of at least two limbs, of which the first `shift` bits are zero.
fn window(limbs: &[u64], shift: u32) -> u128 {
    let length = limbs.len();
    let third = if length > 2 { limbs[length - 3] } else { 0 };
    join(limbs[length - 1], limbs[length - 2]) << shift | u128::from(third) << shift >> 64
}

impl Calculator<'_> {
    /// The greatest common divisor of two exact integers.
    #[inline]
    pub(super) fn integer_gcd(&mut self, left: Value, right: Value) -> Answer {
        if left == ONE || right == ONE {
            return Ok(ONE);
        }
        let (left, right) = (Integer::of(left), Integer::of(right));
        match (left.limbs(), right.limbs()) {
            (other, &[limb]) | (&[limb], other) => Ok(self.gcd_with_limb(other, limb)),
            (left, right) => self.lehmer(left, right),
        }
    }

    fn gcd_with_limb(&mut self, other: &[u64], limb: u64) -> Value {
        let other = match other {
            _ if limb == 1 => return ONE,
            &[other] => other,
            _ => divide_by_limb(other, limb, |_, _| ()),
        };
        self.heap.big(false, &[gcd_of_limbs(other, limb)])
    }

    fn lehmer(&mut self, left: &[u64], right: &[u64]) -> Answer {
        let (large, mut length) = (self.large(), left.len().max(right.len()));
        with_scratch(2 * length, |scratch| {
            let (mut x, mut y) = scratch.split_at_mut(length);
            x[..left.len()].copy_from_slice(left);
            y[..right.len()].copy_from_slice(right);
            loop {
                large.poll()?;
                if limbs::compare(&x[..length], &y[..length]).is_lt() {
                    swap(&mut x, &mut y);
                }
                length = trimmed(&x[..length]).len();
                let (x, y) = (&mut x[..length], &mut y[..length]);
                match *trimmed(y) {
                    [] => return Ok(self.heap.big(false, x)),
                    [limb] => return Ok(self.gcd_with_limb(x, limb)),
                    _ => {}
                }
                let shift = x[length - 1].leading_zeros();
                let matrix = Matrix::from_leading_limbs(window(x, shift), window(y, shift));
                if matrix != Matrix::IDENTITY {
                    matrix.apply(x, y);
                    continue;
                }
                // The quotient is huge or the remainder tiny, so take one step in full.
                let divisor = trimmed(y);
                with_scratch(length, |remainder| {
                    let mut keep = |limbs: &[u64]| remainder[..limbs.len()].copy_from_slice(limbs);
                    if is_long_division(length, divisor.len()) {
                        divide(x, divisor, |_, limbs| keep(limbs));
                    } else {
                        let (x, y) = (UBig::from_words(x), UBig::from_words(divisor));
                        keep(large.divide(&x, &y)?.1.as_words());
                    }
                    x.copy_from_slice(remainder);
                    Ok(())
                })?;
            }
        })
    }
}
