//! The single tokens that Racket spells in its own way.

use super::atom;
use crate::heap::{Heap, Value, symbol};

/// The characters that Racket prints by name.
pub const CHARACTER_NAMES: &[(&str, char)] = &[
    ("nul", '\0'),
    ("backspace", '\x08'),
    ("tab", '\t'),
    ("newline", '\n'),
    ("vtab", '\x0B'),
    ("page", '\x0C'),
    ("return", '\r'),
    ("space", ' '),
    ("rubout", '\x7F'),
];

/// The letters that follow a backslash in a string.
pub const ESCAPES: &[(char, char)] = &[
    ('a', '\x07'),
    ('b', '\x08'),
    ('t', '\t'),
    ('n', '\n'),
    ('v', '\x0B'),
    ('f', '\x0C'),
    ('r', '\r'),
    ('e', '\x1B'),
    ('"', '"'),
    ('\\', '\\'),
    ('\'', '\''),
];

/// The character written after `#\`.
pub(super) fn character(name: &str) -> Result<char, String> {
    let named = CHARACTER_NAMES.iter().find(|(known, _)| known.eq_ignore_ascii_case(name));
    let octal = || char::from_u32(u32::from_str_radix(name, 8).ok().filter(|_| name.len() == 3)?);
    named.map(|&(_, character)| character).or_else(octal).map_or_else(|| atom::character(name), Ok)
}

/// The contents of a string, given with its quotes.
pub(super) fn unescape(token: &str) -> Result<String, String> {
    let mut characters = token.chars();
    characters.next();
    characters.next_back();
    let (mut rest, mut text) = (characters.as_str(), String::with_capacity(token.len()));
    while let Some((plain, escape)) = rest.split_once('\\') {
        text.push_str(plain);
        let letter = escape.chars().next().unwrap_or('\\');
        rest = escape.get(letter.len_utf8()..).unwrap_or_default();
        let (digits, radix, most) = match letter {
            '0'..='7' => (escape, 8, 3),
            'x' => (rest, 16, 2),
            'u' => (rest, 16, 4),
            'U' => (rest, 16, 8),
            '\n' => continue,
            _ => {
                let known = ESCAPES.iter().find(|&&(known, _)| known == letter);
                let unknown =
                    || format!("\\{letter} is not an escape; a backslash itself is written \\\\");
                text.push(known.ok_or_else(unknown)?.1);
                continue;
            }
        };
        let length = digits.chars().take(most).take_while(|digit| digit.is_digit(radix)).count();
        let code = u32::from_str_radix(&digits[..length], radix).ok().and_then(char::from_u32);
        text.push(
            code.ok_or_else(|| format!("\\{letter} must be followed by a character's code"))?,
        );
        rest = &digits[length..];
    }
    Ok(text + rest)
}

/// A string with a prefix: `#"bytes"`, `#rx"pattern"` or `#px"pattern"`.
pub(super) fn prefixed_string(heap: &mut Heap, token: &str) -> Result<Value, String> {
    let (prefix, string) = token.split_at(token.find('"').unwrap_or(0));
    let text = unescape(string)?;
    if prefix != "#" {
        let fields = [heap.string(&text), Value::boolean(prefix == "#px"), Value::FALSE];
        return Ok(heap.record(symbol!("regexp").value(), &fields));
    }
    let bytes: Result<Vec<u8>, _> = text.chars().map(u8::try_from).collect();
    let bytes = bytes.map_err(|_| "a byte string holds only characters with codes below 256")?;
    let bytes = heap.bytevector_from(bytes.len(), bytes.into_iter());
    bytes.map(Value::from).map_err(|_| "there is not enough memory for this byte string".into())
}

/// The name of a symbol in which bars or backslashes quote some characters.
pub(super) fn quoted_name(token: &str) -> String {
    let (mut name, mut characters, mut in_bars) = (String::new(), token.chars(), false);
    while let Some(character) = characters.next() {
        match character {
            '|' => in_bars = !in_bars,
            '\\' if !in_bars => name.extend(characters.next()),
            _ => name.push(character),
        }
    }
    name
}
