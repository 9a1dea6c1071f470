//! Primality, by trial division and then the Miller-Rabin test.
//!
//! The first thirteen primes are enough witnesses to make the answer certain below 3 * 10^24.
//! Larger numbers also face witnesses drawn from a generator seeded with the number itself, each of
//! which exposes at least three composites in four.

use dashu_base::BitTest;
use dashu_int::UBig;

use super::large::{Large, unpack};
use super::{Answer, Calculator, Random, hash};
use crate::heap::Value;

const SMALL_PRIMES: [u64; 13] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41];
/// The small primes are sure witnesses for every number of this many bits.
const CERTAIN_BITS: usize = 81;
const DRAWN_WITNESSES: usize = 24;
/// Below this, trial division alone is the faster.
const TRIAL_LIMIT: u32 = 1 << 24;

fn is_small_prime(number: u32) -> bool {
    if number < 4 || number.is_multiple_of(2) || number.is_multiple_of(3) {
        return number == 2 || number == 3;
    }
    let mut candidates = (5..).step_by(6).take_while(|factor| factor * factor <= number);
    !candidates.any(|factor| number.is_multiple_of(factor) || number.is_multiple_of(factor + 2))
}

/// Whether `witness` fails to show that the odd `number` is composite.
fn passes(large: Large, number: &UBig, witness: u64) -> Answer<bool> {
    let times = |left: &UBig, right: &UBig| {
        large.divide(&large.multiply(left, right)?, number).map(|(_, remainder)| remainder)
    };
    let (minus_one, witness) = (number - UBig::ONE, UBig::from(witness));
    let twos = minus_one.trailing_zeros().unwrap_or(0);
    let mut power = UBig::ONE;
    for bit in (1..minus_one.bit_len()).rev() {
        power = times(&power, &power)?;
        if minus_one.bit(bit) {
            power = times(&power, &witness)?;
        }
        if bit == twos && power.is_one() || bit <= twos && power == minus_one {
            return Ok(true);
        }
    }
    Ok(false)
}

impl Calculator<'_> {
    /// Whether an integer, exact or not, is prime.
    pub fn is_prime(&mut self, integer: Value) -> Answer<bool> {
        let integer = self.exact(integer)?;
        if let Some(small) = integer.as_fixnum().filter(|&small| small < TRIAL_LIMIT.into()) {
            return Ok(small.try_into().is_ok_and(is_small_prime));
        }
        let (negative, number) = unpack(integer);
        if negative || SMALL_PRIMES.iter().any(|&prime| &number % prime == 0) {
            return Ok(false);
        }
        let mut random = Random::seeded(hash(integer));
        let drawn = if number.bit_len() > CERTAIN_BITS { DRAWN_WITNESSES } else { 0 };
        for witness in SMALL_PRIMES.into_iter().chain((0..drawn).map(|_| random.limb().max(2))) {
            if !passes(self.large(), &number, witness)? {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
