//! Numbers as text that reads back as the same number.

use std::sync::atomic::AtomicBool;

use dashu_int::UBig;

use super::large::{Large, unpack};
use super::{Answer, NEVER, float};
use crate::heap::{Value, View};

/// The text of a number, in a radix from 2 to 36.
pub fn format(number: Value, radix: u32) -> String {
    format_until(number, radix, &NEVER).expect("only an interrupt stops formatting")
}

/// The same as [`format`], but gives up soon after the flag is raised.
pub fn format_until(number: Value, radix: u32, interrupt: &AtomicBool) -> Answer<String> {
    let part = |part| format_until(part, radix, interrupt);
    Ok(match number.view() {
        View::Fixnum(integer) if radix == 10 => integer.to_string(),
        View::Float(number) => format_float(number, radix),
        View::Ratio(top, bottom) => part(top)? + "/" + &part(bottom)?,
        View::Complex(real, imaginary) => {
            let real = if real == Value::ZERO { String::new() } else { part(real)? };
            let imaginary = part(imaginary)?;
            let sign = if imaginary.starts_with(['+', '-']) { "" } else { "+" };
            let imaginary = match imaginary.as_str() {
                "1" => "",
                "-1" => "-",
                other => other,
            };
            format!("{real}{sign}{imaginary}i")
        }
        _ => {
            let (negative, magnitude) = unpack(number);
            let mut text = String::from(if negative { "-" } else { "" });
            Large::new(interrupt).write_digits(&mut text, &magnitude, radix, 0)?;
            text
        }
    })
}

fn format_float(number: f64, radix: u32) -> String {
    if number.is_nan() {
        "+nan.0".into()
    } else if number.is_infinite() {
        if number > 0.0 { "+inf.0" } else { "-inf.0" }.into()
    } else if radix != 10 {
        let sign = if number.is_sign_negative() { "-" } else { "" };
        format!("{sign}{}", positional(number.abs(), radix))
    } else if number != 0.0 && !(1e-6..1e21).contains(&number.abs()) {
        scientific(number)
    } else if number.fract() == 0.0 {
        format!("{number}.0")
    } else {
        number.to_string()
    }
}

/// R7RS asks for a decimal point wherever one is possible. The exponent always has its sign.
fn scientific(number: f64) -> String {
    let shortest = format!("{number:e}");
    let (digits, exponent) = shortest.split_once('e').unwrap_or((&shortest, "0"));
    let point = if digits.contains('.') { "" } else { ".0" };
    let sign = if exponent.starts_with('-') { "" } else { "+" };
    format!("{digits}{point}e{sign}{exponent}")
}

/// The fewest places after the point that identify the float. There is no exponent, since its
/// marker may be a digit of the radix.
fn positional(magnitude: f64, radix: u32) -> String {
    let (significand, exponent) = float::decompose(magnitude);
    let exact = UBig::from(significand) << exponent.max(0) as usize;
    let (mut places, mut scale) = (1, UBig::from(radix));
    loop {
        let doubled = (&exact * &scale) << 1 >> (-exponent).max(0) as usize;
        let rounded = (doubled + UBig::ONE) >> 1;
        if float::from_fraction(&rounded, &scale) == magnitude {
            let mut text = format!("{:0>1$}", rounded.in_radix(radix as _).to_string(), places + 1);
            text.insert(text.len() - places, '.');
            return text;
        }
        places += 1;
        scale *= radix;
    }
}
