//! Division with a remainder, divisors, and integers as bits.

use super::arithmetic::{ExactInteger, Integer, Natural, calculator, fold};
use crate::heap::{Heap, Value};
use crate::number::{self, Logic};
use crate::vm::{Context, IntoValue, Outcome, Rest, primitives};

/// Two results, as `values` gives them.
struct Both((Value, Value));

impl IntoValue for Both {
    fn into_value(self, heap: &mut Heap) -> Value {
        heap.values(&<[Value; 2]>::from(self.0))
    }
}

#[inline]
fn truncated(
    context: &mut Context,
    dividend: Integer,
    divisor: Integer,
) -> Outcome<(Value, Value)> {
    Ok(calculator(context).truncate_divide(dividend.0, divisor.0)?)
}

#[inline]
fn floored(context: &mut Context, dividend: Integer, divisor: Integer) -> Outcome<(Value, Value)> {
    Ok(calculator(context).floor_divide(dividend.0, divisor.0)?)
}

#[inline(always)]
fn bitwise(context: &mut Context, logic: Logic, identity: i32, integers: Rest) -> Outcome {
    fold::<ExactInteger>(context, Value::small(identity), integers, |calculator, left, right| {
        Ok(calculator.bitwise(logic, left, right))
    })
}

primitives! { INTEGERS, |context|
    /// The quotient of two integers, rounded towards zero.
    "quotient" (dividend: Integer, divisor: Integer) { truncated(context, dividend, divisor)?.0 }
    /// The remainder that has the sign of the dividend.
    "remainder" (dividend: Integer, divisor: Integer) { truncated(context, dividend, divisor)?.1 }
    /// The remainder that has the sign of the divisor.
    "modulo" (dividend: Integer, divisor: Integer) { floored(context, dividend, divisor)?.1 }
    /// Two values: the quotient rounded towards zero, and the remainder.
    "truncate/" (dividend: Integer, divisor: Integer) {
        Both(truncated(context, dividend, divisor)?)
    }
    /// The same as `quotient`.
    "truncate-quotient" (dividend: Integer, divisor: Integer) {
        truncated(context, dividend, divisor)?.0
    }
    /// The same as `remainder`.
    "truncate-remainder" (dividend: Integer, divisor: Integer) {
        truncated(context, dividend, divisor)?.1
    }
    /// Two values: the quotient rounded down, and the remainder.
    "floor/" (dividend: Integer, divisor: Integer) { Both(floored(context, dividend, divisor)?) }
    /// The quotient of two integers, rounded down.
    "floor-quotient" (dividend: Integer, divisor: Integer) {
        floored(context, dividend, divisor)?.0
    }
    /// The same as `modulo`.
    "floor-remainder" (dividend: Integer, divisor: Integer) {
        floored(context, dividend, divisor)?.1
    }
    /// Whether the integer is odd.
    "odd?" (integer: Integer) { number::is_odd(integer.0) }
    /// Whether the integer is even.
    "even?" (integer: Integer) { !number::is_odd(integer.0) }
    /// The greatest common divisor of the integers.
    "gcd" (integers: Rest) {
        fold::<Integer>(context, Value::ZERO, integers, |calculator, left, right| {
            calculator.gcd(left, right)
        })?
    }
    /// The least common multiple of the integers.
    "lcm" (integers: Rest) {
        fold::<Integer>(context, Value::small(1), integers, |calculator, left, right| {
            calculator.lcm(left, right)
        })?
    }
    /// Two values: the square root rounded down, and how far the integer is above its square.
    "exact-integer-sqrt" (integer: Natural) { Both(calculator(context).integer_sqrt(integer.0)?) }
    /// Whether the integer is prime: certainly up to 24 digits, and very probably beyond.
    "prime?" (integer: Integer) { calculator(context).is_prime(integer.0)? }
    /// The bits that are set in all of the integers.
    "bitwise-and" (integers: Rest) { bitwise(context, Logic::And, -1, integers)? }
    /// The bits that are set in any of the integers.
    "bitwise-ior" (integers: Rest) { bitwise(context, Logic::InclusiveOr, 0, integers)? }
    /// The bits that are set in an odd number of the integers.
    "bitwise-xor" (integers: Rest) { bitwise(context, Logic::ExclusiveOr, 0, integers)? }
    /// The integer with every bit inverted.
    "bitwise-not" (integer: ExactInteger) { calculator(context).complement(integer.0) }
    /// The integer shifted left by `count` bits, or right if `count` is negative.
    "arithmetic-shift" (integer: ExactInteger, count: ExactInteger) {
        calculator(context).shift(integer.0, count.0)?
    }
}
