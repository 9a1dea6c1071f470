//! Spelling characters, strings and symbols so that the reader gives them back.

use std::fmt::Write;

use crate::syntax::{CHARACTER_NAMES, racket, typography};

/// An atom of up to this many characters is never cut short.
const NEVER_CUT: usize = 60;

fn is_invisible(character: char) -> bool {
    character.is_control() || typography::is_space(character)
}

pub fn character(character: char, text: &mut String) {
    text.push_str("#\\");
    match CHARACTER_NAMES.iter().find(|&&(_, named)| named == character) {
        Some((name, _)) => text.push_str(name),
        None if is_invisible(character) => _ = write!(text, "x{:x}", u32::from(character)),
        None => text.push(character),
    }
}

pub fn racket_character(character: char, text: &mut String) {
    text.push_str("#\\");
    match racket::CHARACTER_NAMES.iter().find(|&&(_, named)| named == character) {
        Some((name, _)) => text.push_str(name),
        None if is_invisible(character) => _ = write!(text, "u{:04X}", u32::from(character)),
        None => text.push(character),
    }
}

/// A string as Racket writes it, or with `are_bytes` a byte string without its `#`.
pub fn racket_string(
    characters: impl Iterator<Item = char>,
    are_bytes: bool,
    room: usize,
    text: &mut String,
) {
    let mut characters = characters.peekable();
    text.push('"');
    for _ in 0..room.max(NEVER_CUT) {
        let Some(character) = characters.next() else { break };
        let code = u32::from(character);
        match racket::ESCAPES.iter().find(|&&(_, meant)| meant == character && meant != '\'') {
            Some(&(letter, _)) => text.extend(['\\', letter]),
            None if are_bytes && !(32..127).contains(&code) => {
                let width =
                    if characters.peek().is_some_and(|next| next.is_digit(8)) { 3 } else { 1 };
                _ = write!(text, "\\{code:0width$o}");
            }
            None if is_invisible(character) => _ = write!(text, "\\u{code:04X}"),
            None => text.push(character),
        }
    }
    text.push_str(if characters.next().is_some() { "...\"" } else { "\"" });
}

/// Prints about `room` of the characters: escaped between quotes, or with no quote as they are.
pub fn characters(
    mut characters: impl Iterator<Item = char>,
    quote: Option<char>,
    room: usize,
    text: &mut String,
) {
    text.extend(quote);
    let shown = characters.by_ref().take(room.max(NEVER_CUT));
    match quote {
        Some(quote) => shown.for_each(|character| escape(character, quote, text)),
        None => text.extend(shown),
    }
    if characters.next().is_some() {
        text.push_str("...");
    }
    text.extend(quote);
}

fn escape(character: char, quote: char, text: &mut String) {
    match character {
        '\n' => text.push_str("\\n"),
        '\t' => text.push_str("\\t"),
        '\r' => text.push_str("\\r"),
        '\x07' => text.push_str("\\a"),
        '\x08' => text.push_str("\\b"),
        _ if character == quote || character == '\\' => text.extend(['\\', character]),
        _ if is_invisible(character) => _ = write!(text, "\\x{:x};", u32::from(character)),
        _ => text.push(character),
    }
}

/// Whether a symbol's name would be read as something else without bars around it.
pub fn needs_bars(name: &str) -> bool {
    let is_special = |character| match character {
        '(' | ')' | '[' | ']' | '"' | ';' | '|' | '\\' | ' ' => true,
        '!'..='~' => false,
        _ => is_invisible(character) || typography::meaning(character).is_some(),
    };
    match name {
        "" | "." => true,
        "#!default" | "#!optional" | "#!rest" => false,
        _ => {
            name.starts_with(['#', '\'', '`', ',']) && !name.starts_with("#%")
                || name.contains(is_special)
                || resembles_number(name)
        }
    }
}

/// True of every number and of little else: `1+`, `2nd` and `->list` do not resemble one.
fn resembles_number(name: &str) -> bool {
    if !name.starts_with(|first| matches!(first, '0'..='9' | '+' | '-' | '.')) {
        return false;
    }
    let name = name.to_ascii_lowercase();
    let unsigned = name.strip_prefix(['+', '-']).unwrap_or(&name);
    if unsigned == "i" || unsigned.starts_with("inf.0") || unsigned.starts_with("nan.0") {
        return true;
    }
    let finite =
        unsigned.strip_prefix('.').unwrap_or(unsigned).replace("inf.", "").replace("nan.", "");
    finite.starts_with(|first: char| first.is_ascii_digit())
        && finite.ends_with(|last| matches!(last, '0'..='9' | '.' | '#' | 'i'))
        && finite.chars().all(|each| each.is_ascii_digit() || "+-./@#esfdli".contains(each))
}
