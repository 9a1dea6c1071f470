//! The number syntax of R7RS, and a point in any radix.

use dashu_int::UBig;

use super::{Calculator, NEVER, float, is_finite};
use crate::heap::{Heap, Value};

/// `#e1e1000001` is not a number: a few characters must not ask for unbounded work.
const LARGEST_EXACT_EXPONENT: u64 = 1_000_000;

/// The number that the whole of `text` denotes, if any. `radix`, from 2 to 36, applies unless the
/// text has a prefix of its own.
pub fn parse(heap: &mut Heap, text: &str, radix: u32) -> Option<Value> {
    Calculator::new(heap, &NEVER).parse(text, radix)
}

impl Calculator<'_> {
    /// The same as [`parse`], but also `None` if it is interrupted.
    pub fn parse(&mut self, text: &str, radix: u32) -> Option<Value> {
        if let Ok(integer) = i64::from_str_radix(text, radix) {
            return Some(self.heap.integer(integer));
        }
        let (mut text, mut given_radix, mut exact) = (text, None, None);
        while let [b'#', letter, ..] = text.as_bytes() {
            let repeated = match letter.to_ascii_lowercase() {
                b'b' => given_radix.replace(2).is_some(),
                b'o' => given_radix.replace(8).is_some(),
                b'd' => given_radix.replace(10).is_some(),
                b'x' => given_radix.replace(16).is_some(),
                b'e' => exact.replace(true).is_some(),
                b'i' => exact.replace(false).is_some(),
                _ => return None,
            };
            if repeated {
                return None;
            }
            text = &text[2..];
        }
        Parser { calculator: self, radix: given_radix.unwrap_or(radix), exact }.complex(text)
    }
}

struct Parser<'a, 'heap> {
    calculator: &'a mut Calculator<'heap>,
    radix: u32,
    /// What a prefix asked for.
    exact: Option<bool>,
}

impl Parser<'_, '_> {
    fn complex(&mut self, text: &str) -> Option<Value> {
        if let Some(real) = self.real(text) {
            return Some(real);
        }
        if let Some((magnitude, angle)) = text.split_once('@') {
            let (magnitude, angle) = (self.real(magnitude)?, self.real(angle)?);
            let number = self.calculator.polar(magnitude, angle).ok()?;
            if self.exact != Some(true) {
                return Some(number);
            }
            return is_finite(number).then(|| self.calculator.exact(number).ok())?;
        }
        let text = text.strip_suffix(['i', 'I'])?;
        // The last sign starts the imaginary part, unless it belongs to that part's exponent.
        text.rmatch_indices(['+', '-']).take(2).find_map(|(index, _)| {
            let imaginary = self.real(match &text[index..] {
                "+" => "1",
                "-" => "-1",
                other => other,
            })?;
            let real = if index == 0 { Value::ZERO } else { self.real(&text[..index])? };
            Some(self.calculator.rectangular(real, imaginary))
        })
    }

    fn real(&mut self, text: &str) -> Option<Value> {
        let negative = text.starts_with('-');
        let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
        for (name, number) in [("inf.0", f64::INFINITY), ("nan.0", f64::NAN)] {
            if unsigned != text && unsigned.eq_ignore_ascii_case(name) {
                return (self.exact != Some(true)).then(|| self.float(negative, number));
            }
        }
        let (top, bottom) = unsigned.split_once('/').unwrap_or((unsigned, "1"));
        if !(self.is_integer(top) && self.is_integer(bottom)) {
            return self.pointed(negative, unsigned);
        }
        self.fraction(
            negative,
            self.integer(top)?,
            self.integer(bottom)?,
            self.exact != Some(false),
        )
    }

    /// Digits with a point, an exponent or both.
    fn pointed(&mut self, negative: bool, text: &str) -> Option<Value> {
        let is_marker = |letter: char| self.radix == 10 && "esfdlESFDL".contains(letter);
        let (significand, exponent) = text.split_once(is_marker).unwrap_or((text, "0"));
        let (whole, places) = significand.split_once('.').unwrap_or((significand, ""));
        let digits = [whole, places].concat();
        if !self.is_integer(&digits)
            || !self.is_integer(exponent.strip_prefix(['+', '-']).unwrap_or(exponent))
        {
            return None;
        }
        let exact = self.exact == Some(true);
        if self.radix == 10 && !exact {
            return Some(self.float(negative, format!("{significand}e{exponent}").parse().ok()?));
        }
        let exponent: i64 = exponent.parse().ok()?;
        if exponent.unsigned_abs() > LARGEST_EXACT_EXPONENT {
            return None;
        }
        let exponent = exponent - places.len() as i64;
        let digits = self.integer(&digits)?;
        let scale =
            self.calculator.large().power(&self.radix.into(), exponent.unsigned_abs()).ok()?;
        match exponent {
            0.. => self.fraction(negative, digits * scale, UBig::ONE, exact),
            _ => self.fraction(negative, digits, scale, exact),
        }
    }

    fn is_integer(&self, text: &str) -> bool {
        !text.is_empty() && text.chars().all(|character| character.is_digit(self.radix))
    }

    fn integer(&self, digits: &str) -> Option<UBig> {
        self.calculator.large().read_digits(digits, self.radix).ok()
    }

    fn fraction(&mut self, negative: bool, top: UBig, bottom: UBig, exact: bool) -> Option<Value> {
        if bottom.is_zero() {
            return None;
        }
        if !exact {
            return Some(self.float(negative, float::from_fraction(&top, &bottom)));
        }
        let (top, bottom) =
            (self.calculator.pack(negative, &top), self.calculator.pack(false, &bottom));
        self.calculator.divide(top, bottom).ok()
    }

    fn float(&mut self, negative: bool, magnitude: f64) -> Value {
        self.calculator.heap.float(if negative { -magnitude } else { magnitude })
    }
}
