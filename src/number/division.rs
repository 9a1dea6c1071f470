//! Long division of magnitudes. Operands are trimmed, and the divisor is not zero.

use super::limbs::{self, join, with_scratch};

/// A limb whose top bit is set, with the reciprocal that turns division by it into multiplication
/// (the method of Möller and Granlund).
#[derive(Clone, Copy)]
struct Divisor {
    limb: u64,
    reciprocal: u64,
}

impl Divisor {
    #[inline]
    fn new(limb: u64) -> Divisor {
        Divisor { limb, reciprocal: (join(!limb, u64::MAX) / u128::from(limb)) as u64 }
    }

    /// The quotient and remainder of two limbs, of which `high` is below the divisor.
    #[inline(always)]
    fn divide(self, high: u64, low: u64) -> (u64, u64) {
        let estimate = u128::from(high) * u128::from(self.reciprocal) + join(high, low);
        let quotient = ((estimate >> 64) as u64).wrapping_add(1);
        let remainder = low.wrapping_sub(quotient.wrapping_mul(self.limb));
        let over = remainder > estimate as u64;
        let quotient = quotient.wrapping_sub(over.into());
        let remainder =
            std::hint::select_unpredictable(over, remainder.wrapping_add(self.limb), remainder);
        if remainder >= self.limb {
            std::hint::cold_path();
            return (quotient + 1, remainder - self.limb);
        }
        (quotient, remainder)
    }
}

/// Gives the remainder, and passes each limb of the quotient to `emit` with its index.
#[inline(always)]
pub fn divide_by_limb(dividend: &[u64], divisor: u64, mut emit: impl FnMut(usize, u64)) -> u64 {
    let Some(&last) = dividend.last() else { return 0 };
    if dividend.len() == 1 {
        emit(0, last / divisor);
        return last % divisor;
    }
    let shift = divisor.leading_zeros() % 64;
    let divisor = Divisor::new(divisor << shift);
    let mut remainder = last.unbounded_shr(64 - shift);
    for index in (0..dividend.len()).rev() {
        let below = if index == 0 { 0 } else { dividend[index - 1] };
        let limb = (join(dividend[index], below) << shift >> 64) as u64;
        let quotient;
        (quotient, remainder) = divisor.divide(remainder, limb);
        emit(index, quotient);
    }
    remainder >> shift
}

/// Divides by at least two limbs and at most as many as the dividend has. `finish` is given the
/// quotient and the remainder, neither of them trimmed.
#[inline]
pub fn divide<T>(dividend: &[u64], divisor: &[u64], finish: impl FnOnce(&[u64], &[u64]) -> T) -> T {
    let length = divisor.len();
    with_scratch(dividend.len() + 1 + length, |scratch| {
        let (shifted_divisor, rest) = scratch.split_at_mut(length);
        let shift = divisor[length - 1].leading_zeros();
        limbs::shift_left(shifted_divisor, divisor, shift);
        rest[dividend.len()] = limbs::shift_left(rest, dividend, shift);
        divide_in_place(rest, shifted_divisor);
        let (shifted_remainder, quotient) = rest.split_at(length);
        let remainder = shifted_divisor;
        limbs::shift_right(remainder, shifted_remainder, shift);
        finish(quotient, remainder)
    })
}

/// Leaves the remainder in the low limbs of `dividend` and the quotient above it. The divisor's top
/// bit is set, and its last limb is greater than the dividend's.
fn divide_in_place(dividend: &mut [u64], divisor: &[u64]) {
    let length = divisor.len();
    let (leading, second) = (Divisor::new(divisor[length - 1]), divisor[length - 2]);
    for position in (0..dividend.len() - length).rev() {
        let window = &mut dividend[position..=position + length];
        let top = window[length];
        let mut digit = u64::MAX;
        if top < leading.limb {
            let remainder;
            (digit, remainder) = leading.divide(top, window[length - 1]);
            let excess = u128::from(digit) * u128::from(second);
            digit -= u64::from(excess > join(remainder, window[length - 2]));
        }
        // The digit is never too small, and seldom too large.
        let mut deficit = limbs::subtract_multiple(window, divisor, digit).wrapping_sub(top);
        while deficit != 0 {
            deficit -= limbs::add_multiple(window, divisor, 1);
            digit -= 1;
        }
        window[length] = digit;
    }
}

/// Fills `quotient` when the remainder is known to be zero. This works up from the low end, and so
/// reads only as many limbs of the operands as the quotient has.
pub fn divide_exactly(quotient: &mut [u64], dividend: &[u64], divisor: &[u64]) {
    let zeros = divisor.iter().take_while(|&&limb| limb == 0).count();
    let (dividend, divisor) = (&dividend[zeros..], &divisor[zeros..]);
    let shift = divisor[0].trailing_zeros();
    limbs::shift_right(quotient, dividend, shift);
    with_scratch(divisor.len().min(quotient.len()), |odd| {
        limbs::shift_right(odd, divisor, shift);
        let inverse = inverse(odd[0]);
        let mut owed = false;
        for index in 0..quotient.len() {
            let digit = quotient[index].wrapping_mul(inverse);
            let borrow = limbs::subtract_multiple(&mut quotient[index..], odd, digit);
            if let Some(next) = quotient.get_mut(index + odd.len()) {
                (*next, owed) = next.borrowing_sub(borrow, owed);
            }
            quotient[index] = digit;
        }
    });
}

/// The inverse of an odd limb modulo 2^64. Each of Newton's steps doubles the five correct bits.
#[inline]
fn inverse(odd: u64) -> u64 {
    let step = |guess: u64, _| guess.wrapping_mul(2_u64.wrapping_sub(odd.wrapping_mul(guess)));
    (0..4).fold(odd.wrapping_mul(3) ^ 2, step)
}
