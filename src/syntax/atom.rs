//! The values of single tokens: strings, characters, booleans, numbers and symbols.

use super::unicode::fold_fully;
use crate::heap::{Heap, Value};
use crate::number;

/// The characters that have names. The first name for each is the one that R7RS gives it.
pub const CHARACTER_NAMES: &[(&str, char)] = &[
    ("alarm", '\x07'),
    ("backspace", '\x08'),
    ("delete", '\x7F'),
    ("escape", '\x1B'),
    ("newline", '\n'),
    ("null", '\0'),
    ("return", '\r'),
    ("space", ' '),
    ("tab", '\t'),
    ("altmode", '\x1B'),
    ("linefeed", '\n'),
    ("nul", '\0'),
    ("page", '\x0C'),
    ("rubout", '\x7F'),
];

/// A symbol, a number or a boolean.
pub(super) fn word(heap: &mut Heap, text: &str, fold_case: bool) -> Result<Value, String> {
    let may_be_number = matches!(text.as_bytes()[0], b'0'..=b'9' | b'+' | b'-' | b'.' | b'#');
    if may_be_number && let Some(number) = number::parse(heap, text, 10) {
        return Ok(number);
    }
    if text.starts_with('#') {
        return match text.to_ascii_lowercase().as_bytes() {
            b"#t" | b"#true" => Ok(Value::TRUE),
            b"#f" | b"#false" => Ok(Value::FALSE),
            [_, b'b' | b'o' | b'd' | b'x' | b'e' | b'i', ..] => {
                Err(format!("{text} is not a valid number"))
            }
            [_, b'r', b'e', b'a', b'd', ..] => Err(format!(
                "Tarry does not have Racket's {text}; start the file with a #lang line instead"
            )),
            [_, b'&' | b'\'' | b'`' | b',', ..]
            | b"#rx"
            | b"#px"
            | b"#hash"
            | b"#hasheq"
            | b"#hasheqv" => Err(format!(
                "{text} is Racket's syntax, which needs #lang racket on the first line"
            )),
            _ => Err(format!("{text} is not something that Scheme can read")),
        };
    }
    if may_be_number && is_fraction(text) {
        return Err(format!("division by zero in the number {text}"));
    }
    if let Some(control) = text.chars().find(|character| character.is_control()) {
        return Err(format!("unexpected control character U+{:04X}", u32::from(control)));
    }
    Ok(if fold_case { Value::symbol(&folded(text)) } else { Value::symbol(text) })
}

fn folded(text: &str) -> String {
    text.chars().flat_map(fold_fully).collect()
}

fn is_fraction(text: &str) -> bool {
    let is_digits = |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
    let unsigned = text.strip_prefix(['+', '-']).unwrap_or(text);
    unsigned.split_once('/').is_some_and(|(top, bottom)| is_digits(top) && is_digits(bottom))
}

/// The character written after `#\`.
pub(super) fn character(name: &str) -> Result<char, String> {
    let mut characters = name.chars();
    let first = characters.next().ok_or("a character is missing after #\\")?;
    if characters.as_str().is_empty() {
        return Ok(first);
    }
    let plain = folded(name);
    let named = CHARACTER_NAMES.iter().find(|(known, _)| *known == plain);
    (named.map(|&(_, character)| character))
        .or_else(|| code_point(name.strip_prefix(['x', 'X', 'u', 'U'])?))
        .ok_or_else(|| format!("there is no character named #\\{name}"))
}

fn code_point(digits: &str) -> Option<char> {
    char::from_u32(u32::from_str_radix(digits, 16).ok().filter(|_| !digits.starts_with('+'))?)
}

/// The contents of a string or of a symbol between bars, given with its delimiters.
pub(super) fn unescape(token: &str) -> Result<String, String> {
    let mut characters = token.chars();
    characters.next();
    characters.next_back();
    let mut rest = characters.as_str();
    let mut text = String::with_capacity(rest.len());
    while let Some((plain, escape)) = rest.split_once('\\') {
        text.push_str(plain);
        let mut characters = escape.chars();
        let letter = characters.next().unwrap_or('\\');
        rest = characters.as_str();
        match letter {
            'a' => text.push('\x07'),
            'b' => text.push('\x08'),
            't' => text.push('\t'),
            'n' => text.push('\n'),
            'r' => text.push('\r'),
            '"' | '\\' | '|' | '\'' => text.push(letter),
            'x' | 'X' => {
                let bad =
                    "\\x must be followed by a character's code in hexadecimal and a semicolon";
                let (digits, after) = rest.split_once(';').ok_or(bad)?;
                text.push(code_point(digits).ok_or(bad)?);
                rest = after;
            }
            _ => {
                let line_end = escape.trim_start_matches([' ', '\t']);
                let next_line = (line_end.strip_prefix("\r\n"))
                    .or_else(|| line_end.strip_prefix(['\n', '\r']))
                    .ok_or_else(|| {
                        format!("\\{letter} is not an escape; a backslash itself is written \\\\")
                    })?;
                rest = next_line.trim_start_matches([' ', '\t']);
            }
        }
    }
    Ok(text + rest)
}
