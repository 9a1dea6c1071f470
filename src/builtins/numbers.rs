//! The kinds of number, and conversions between them and to and from text.

use super::arithmetic::{Finite, Natural, Number, Rational, Real, calculator};
use crate::heap::{Text, Value};
use crate::number::{self, Rounding};
use crate::vm::{Argument, Context, Outcome, primitives};

struct Radix(u32);

impl Argument for Radix {
    const EXPECTED: &'static str = "a radix from 2 to 36";

    fn from_value(value: Value) -> Option<Radix> {
        value.as_fixnum().filter(|radix| (2..=36).contains(radix)).map(|radix| Radix(radix as u32))
    }
}

fn or_decimal(radix: Option<Radix>) -> u32 {
    radix.map_or(10, |radix| radix.0)
}

fn has_float_part(number: Number, test: fn(f64) -> bool) -> bool {
    let (real, imaginary) = number::parts(number.0);
    [real, imaginary].into_iter().filter_map(Value::as_float).any(test)
}

fn round_to_exact(context: &mut Context, number: Rational, rounding: Rounding) -> Outcome {
    let rounded = calculator(context).round(number.0, rounding)?;
    Ok(calculator(context).exact(rounded)?)
}

primitives! { NUMBERS, |context|
    /// Whether the value is a number.
    "number?" (value: Value) { number::is_number(value) }
    /// Whether the value is a complex number, as every number is.
    "complex?" (value: Value) { number::is_number(value) }
    /// Whether the value is a number with no imaginary part.
    "real?" (value: Value) { number::is_real(value) }
    /// Whether the value is a real number other than an infinity or a NaN.
    "rational?" (value: Value) { number::is_rational(value) }
    /// Whether the value is an integer, exact or not.
    "integer?" (value: Value) { number::is_integer(value) }
    /// Whether the value is an exact integer.
    "exact-integer?" (value: Value) { number::is_exact_integer(value) }
    /// Whether the value is an exact integer or an exact fraction.
    "exact-rational?" (value: Value) { number::is_exact_rational(value) }
    /// Whether the value is an exact integer that is not negative.
    "exact-nonnegative-integer?" (value: Value) { Natural::from_value(value).is_some() }
    /// Whether the number is exact.
    "exact?" (number: Number) { number::is_exact(number.0) }
    /// Whether the number has an inexact part.
    "inexact?" (number: Number) { !number::is_exact(number.0) }
    /// Whether no part of the number is an infinity or a NaN.
    "finite?" (number: Number) { number::is_finite(number.0) }
    /// Whether a part of the number is an infinity.
    "infinite?" (number: Number) { has_float_part(number, f64::is_infinite) }
    /// Whether a part of the number is a NaN.
    "nan?" (number: Number) { has_float_part(number, f64::is_nan) }
    /// The exact number that is equal to the number.
    "exact" (number: Finite) { calculator(context).exact(number.0)? }
    /// The same as `exact`.
    "inexact->exact" (number: Finite) { calculator(context).exact(number.0)? }
    /// The inexact number that is nearest to the number.
    "inexact" (number: Number) { calculator(context).inexact(number.0) }
    /// The same as `inexact`.
    "exact->inexact" (number: Number) { calculator(context).inexact(number.0) }
    /// The greatest integer that is not above the number.
    "floor" (number: Real) { calculator(context).round(number.0, Rounding::Floor)? }
    /// The least integer that is not below the number.
    "ceiling" (number: Real) { calculator(context).round(number.0, Rounding::Ceiling)? }
    /// The number without its fractional part.
    "truncate" (number: Real) { calculator(context).round(number.0, Rounding::Truncate)? }
    /// The nearest integer; the even one if two are as near.
    "round" (number: Real) { calculator(context).round(number.0, Rounding::Nearest)? }
    /// What `floor` gives, as an exact integer.
    "floor->exact" (number: Rational) { round_to_exact(context, number, Rounding::Floor)? }
    /// What `ceiling` gives, as an exact integer.
    "ceiling->exact" (number: Rational) { round_to_exact(context, number, Rounding::Ceiling)? }
    /// What `truncate` gives, as an exact integer.
    "truncate->exact" (number: Rational) { round_to_exact(context, number, Rounding::Truncate)? }
    /// What `round` gives, as an exact integer.
    "round->exact" (number: Rational) { round_to_exact(context, number, Rounding::Nearest)? }
    /// The numerator of the number in lowest terms.
    "numerator" (number: Rational) { calculator(context).lowest_terms(number.0)?.0 }
    /// The denominator of the number in lowest terms, which is positive.
    "denominator" (number: Rational) { calculator(context).lowest_terms(number.0)?.1 }
    /// The simplest fraction that differs from the number by no more than the tolerance.
    "rationalize" (number: Real, tolerance: Real) {
        calculator(context).rationalize(number.0, tolerance.0)?
    }
    /// The number as text, in decimal unless another radix is given.
    "number->string" (number: Number, radix: Option<Radix>) {
        let radix = or_decimal(radix);
        let text = match super::printing(context).number_text(number.0) {
            Some(text) if radix == 10 => text,
            _ => number::format_until(number.0, radix, context.interrupt.flag())?,
        };
        context.heap.string_from(text.len(), text.chars())?
    }
    /// The number that the text denotes, or `#f`.
    "string->number" (text: Text, radix: Option<Radix>) {
        let number = calculator(context).parse(&text.to_string(), or_decimal(radix));
        context.poll()?;
        number
    }
}
