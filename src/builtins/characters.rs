//! Characters, which are Unicode scalar values.

use std::cmp::Ordering;

use super::equality::chain;
use crate::heap::Value;
use crate::syntax::unicode;
use crate::vm::{Argument, Fault, Outcome, Rest, primitives};

struct Radix(u32);

impl Argument for Radix {
    const EXPECTED: &'static str = "a radix from 2 to 36";

    fn from_value(value: Value) -> Option<Radix> {
        value.as_fixnum().filter(|radix| (2..=36).contains(radix)).map(|radix| Radix(radix as u32))
    }
}

#[inline]
fn ordered(first: char, others: &[Value], test: impl Fn(Ordering) -> bool) -> Outcome<bool> {
    chain(first, others, |one, other| test(one.cmp(&other)))
}

fn ordered_folded(first: char, others: &[Value], test: fn(Ordering) -> bool) -> Outcome<bool> {
    chain(first, others, |one, other| test(unicode::fold(one).cmp(&unicode::fold(other))))
}

primitives! { CHARACTERS, |context|
    /// Whether the value is a character.
    "char?" (value: Value) { value.as_character().is_some() }
    /// The Unicode code of a character.
    "char->integer" (character: char) { character as usize }
    /// The character with a Unicode code.
    "integer->char" (code: Value) {
        let character = code.as_fixnum().and_then(|code| char::from_u32(code.try_into().ok()?));
        character.ok_or_else(|| Fault::wrong_type("the code of a Unicode character", code))?
    }
    /// Whether a character is a letter.
    "char-alphabetic?" (character: char) { character.is_alphabetic() }
    /// Whether a character is a decimal digit, in any script.
    "char-numeric?" (character: char) { unicode::digit_value(character).is_some() }
    /// Whether a character is a letter or a decimal digit.
    "char-alphanumeric?" (character: char) {
        character.is_alphabetic() || unicode::digit_value(character).is_some()
    }
    /// Whether a character is white space.
    "char-whitespace?" (character: char) { character.is_whitespace() }
    /// Whether a character is in upper case.
    "char-upper-case?" (character: char) { character.is_uppercase() }
    /// Whether a character is in lower case.
    "char-lower-case?" (character: char) { character.is_lowercase() }
    /// The character in upper case.
    "char-upcase" (character: char) { unicode::upcase(character) }
    /// The character in lower case.
    "char-downcase" (character: char) { unicode::downcase(character) }
    /// The character in the form that comparing without regard to case uses.
    "char-foldcase" (character: char) { unicode::fold(character) }
    /// The value of a decimal digit in any script, or `#f`.
    "digit-value" (character: char) { unicode::digit_value(character) }
    /// The value of a digit in a radix, ten by default, or `#f`.
    "char->digit" (character: char, radix: Option<Radix>) {
        let value = character.to_digit(36).map(|digit| digit as usize);
        let radix = radix.map_or(10, |radix| radix.0 as usize);
        value.or_else(|| unicode::digit_value(character)).filter(|&value| value < radix)
    }
    /// The character for a digit in a radix, ten by default, or `#f`.
    "digit->char" (digit: usize, radix: Option<Radix>) {
        u32::try_from(digit).ok().and_then(|digit| char::from_digit(digit, radix.map_or(10, |radix| radix.0)))
    }
    /// Whether the characters are the same.
    "char=?" (first: char, others: Rest) { ordered(first, others, Ordering::is_eq)? }
    /// Whether each character's code is less than the next one's.
    "char<?" (first: char, others: Rest) { ordered(first, others, Ordering::is_lt)? }
    /// Whether each character's code is greater than the next one's.
    "char>?" (first: char, others: Rest) { ordered(first, others, Ordering::is_gt)? }
    /// Whether no character's code is greater than the next one's.
    "char<=?" (first: char, others: Rest) { ordered(first, others, Ordering::is_le)? }
    /// Whether no character's code is less than the next one's.
    "char>=?" (first: char, others: Rest) { ordered(first, others, Ordering::is_ge)? }
    /// `char=?` without regard to case.
    "char-ci=?" (first: char, others: Rest) { ordered_folded(first, others, Ordering::is_eq)? }
    /// `char<?` without regard to case.
    "char-ci<?" (first: char, others: Rest) { ordered_folded(first, others, Ordering::is_lt)? }
    /// `char>?` without regard to case.
    "char-ci>?" (first: char, others: Rest) { ordered_folded(first, others, Ordering::is_gt)? }
    /// `char<=?` without regard to case.
    "char-ci<=?" (first: char, others: Rest) { ordered_folded(first, others, Ordering::is_le)? }
    /// `char>=?` without regard to case.
    "char-ci>=?" (first: char, others: Rest) { ordered_folded(first, others, Ordering::is_ge)? }
}
