//! Magnitudes outside the heap, for work at sizes where dashu's algorithms are the faster.
//!
//! A call into dashu cannot be interrupted, so none is given more than a piece that takes about
//! a second. Larger problems are halved here until they fit; the recursion is as deep as the
//! logarithm of the size.

use std::fmt::Write;
use std::sync::atomic::{AtomicBool, Ordering};

use dashu_base::{BitTest, DivRem, SquareRoot};
use dashu_int::UBig;

use super::integer::Integer;
use super::{Answer, Calculator, Failure};
use crate::heap::Value;

/// The sign and the magnitude of an exact integer.
pub fn unpack(integer: Value) -> (bool, UBig) {
    let integer = Integer::of(integer);
    (integer.negative, UBig::from_words(integer.limbs()))
}

impl Calculator<'_> {
    pub(super) fn pack(&mut self, negative: bool, magnitude: &UBig) -> Value {
        self.heap.big(negative, magnitude.as_words())
    }
}

#[derive(Clone, Copy)]
pub struct Large<'a> {
    pub interrupt: &'a AtomicBool,
    /// The size of the largest product that is made in one piece. Slower operations take less.
    pub piece_bits: usize,
}

/// The high and the low part.
fn split(number: &UBig, bits: usize) -> (UBig, UBig) {
    let (low, high) = number.clone().split_bits(bits);
    (high, low)
}

impl<'a> Large<'a> {
    pub fn new(interrupt: &'a AtomicBool) -> Large<'a> {
        Large { interrupt, piece_bits: 1 << 27 }
    }

    #[inline]
    pub fn poll(self) -> Answer<()> {
        if self.interrupt.load(Ordering::Relaxed) { Err(Failure::Interrupted) } else { Ok(()) }
    }

    pub fn multiply(self, left: &UBig, right: &UBig) -> Answer<UBig> {
        self.poll()?;
        if left.bit_len() + right.bit_len() <= self.piece_bits {
            return Ok(if left == right { left.sqr() } else { left * right });
        }
        let (long, short) = if left < right { (right, left) } else { (left, right) };
        let half = long.bit_len() / 2;
        let (long_high, long_low) = split(long, half);
        if short.bit_len() <= half {
            let high = self.multiply(&long_high, short)?;
            return Ok((high << half) + self.multiply(&long_low, short)?);
        }
        // Karatsuba's three products.
        let (short_high, short_low) = split(short, half);
        let high = self.multiply(&long_high, &short_high)?;
        let low = self.multiply(&long_low, &short_low)?;
        let both = self.multiply(&(long_high + long_low), &(short_high + short_low))?;
        let middle = both - &high - &low;
        Ok((((high << half) + middle) << half) + low)
    }

    /// The quotient and the remainder. The divisor is not zero.
    pub fn divide(self, dividend: &UBig, divisor: &UBig) -> Answer<(UBig, UBig)> {
        const GUARD_BITS: usize = 8;
        self.poll()?;
        if dividend.bit_len() <= self.piece_bits / 4 || dividend < divisor {
            return Ok(dividend.div_rem(divisor));
        }
        let quotient_bits = dividend.bit_len() - divisor.bit_len();
        if divisor.bit_len() <= quotient_bits + GUARD_BITS {
            let half = quotient_bits / 2;
            let (high, low) = split(dividend, half);
            let (upper, remainder) = self.divide(&high, divisor)?;
            let (lower, remainder) = self.divide(&((remainder << half) + low), divisor)?;
            return Ok(((upper << half) + lower, remainder));
        }
        // The leading bits give the quotient, or one more.
        let ignored = divisor.bit_len() - quotient_bits - GUARD_BITS;
        let (quotient, _) = self.divide(&(dividend >> ignored), &(divisor >> ignored))?;
        let product = self.multiply(&quotient, divisor)?;
        Ok(if &product > dividend {
            (quotient - UBig::ONE, dividend + divisor - product)
        } else {
            (quotient, dividend - product)
        })
    }

    pub fn power(self, base: &UBig, exponent: u64) -> Answer<UBig> {
        if exponent <= 1 || base.bit_len().saturating_mul(exponent as usize) <= self.piece_bits {
            return Ok(base.pow(exponent as usize));
        }
        if let Some(twos @ 1..) = base.trailing_zeros() {
            return Ok(self.power(&(base >> twos), exponent)? << (twos * exponent as usize));
        }
        let half = self.power(base, exponent / 2)?;
        let square = self.multiply(&half, &half)?;
        if exponent % 2 == 1 { self.multiply(&square, base) } else { Ok(square) }
    }

    /// The largest integer whose `degree`th power, for a degree above one, is at most `number`.
    pub fn root(self, number: &UBig, degree: usize) -> Answer<UBig> {
        if degree == 2 && number.bit_len() <= self.piece_bits / 4 {
            return Ok(number.sqrt());
        }
        let low_bits = number.bit_len().div_ceil(degree) / 2;
        if low_bits == 0 {
            return Ok(UBig::from(!number.is_zero()));
        }
        // Newton's method descends to the root from a guess that is right in its upper half.
        let upper = self.root(&(number >> (low_bits * degree)), degree)?;
        let mut guess = (upper + UBig::ONE) << low_bits;
        loop {
            let (quotient, _) = self.divide(number, &self.power(&guess, degree as u64 - 1)?)?;
            if quotient >= guess {
                return Ok(guess);
            }
            guess = (guess * (degree - 1) + quotient) / degree;
        }
    }

    /// Appends the digits, after enough zeros to make `width`.
    pub fn write_digits(
        self,
        text: &mut String,
        number: &UBig,
        radix: u32,
        width: usize,
    ) -> Answer<()> {
        if number.bit_len() <= self.piece_bits / 16 || radix.is_power_of_two() {
            let start = text.len();
            write!(text, "{}", number.in_radix(radix as _)).expect("a string takes any text");
            text.insert_str(start, &"0".repeat(width.saturating_sub(text.len() - start)));
            return Ok(());
        }
        let places = (number.bit_len() as f64 / f64::from(radix).log2() / 2.0) as usize;
        let (high, low) = self.divide(number, &self.power(&radix.into(), places as u64)?)?;
        self.write_digits(text, &high, radix, width.saturating_sub(places))?;
        self.write_digits(text, &low, radix, places)
    }

    /// The number that some digits of the radix denote.
    pub fn read_digits(self, digits: &str, radix: u32) -> Answer<UBig> {
        if digits.len() <= self.piece_bits / 32 {
            return Ok(UBig::from_str_radix(digits, radix as _).expect("the digits are checked"));
        }
        let (high, low) = digits.split_at(digits.len() / 2);
        let scale = self.power(&radix.into(), low.len() as u64)?;
        Ok(self.multiply(&self.read_digits(high, radix)?, &scale)?
            + self.read_digits(low, radix)?)
    }
}
