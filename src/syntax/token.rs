//! The reader's first stage: where each token starts and ends.
//!
//! Any text divides into tokens, so a colouring editor can use this on input that is wrong or half
//! typed. What a token means, and whether it is well formed, is decided by `atom` and `reader`.

use std::ops::Range;

use super::{full_width, typography};

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum TokenKind {
    /// `(` or `[`, or in Racket `{`.
    Open,
    /// `#(`, or in Racket `#hash(` and its like.
    OpenVector,
    OpenBytevector,
    /// `)` or `]`.
    Close,
    Dot,
    /// A prefix that stands for a list: `'`, `` ` ``, `,`, `,@`, `#?=`, or one of Racket's.
    Quote,
    String,
    Character,
    /// A symbol between vertical bars.
    BarSymbol,
    /// A symbol, a number or a boolean.
    Atom,
    /// `#0=`.
    Label,
    /// `#0#`.
    LabelReference,
    /// `#!fold-case` and the like, or a `#lang` line.
    Directive,
    /// `#;`.
    DatumComment,
    /// A line comment, a block comment or a `#!` line that names an interpreter.
    Comment,
}

#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Token {
    pub kind: TokenKind,
    pub range: Range<usize>,
    /// False if the text ends inside a string, a block comment or a symbol between bars.
    pub closed: bool,
}

/// How far an unclosed token has been scanned, so that more input does not start it again.
#[derive(Clone, Copy, Default)]
pub(super) struct Progress {
    offset: usize,
    comment_depth: usize,
}

/// The tokens of a text, comments included.
pub fn tokens(text: &str) -> impl Iterator<Item = Token> {
    let next = |position| scan_program(text, position, &mut Progress::default(), false);
    std::iter::successors(next(0), move |token| next(token.range.end))
}

fn is_space(character: char) -> bool {
    character.is_whitespace() || typography::is_space(character)
}

fn is_delimiter(character: char) -> bool {
    matches!(character, '(' | ')' | '[' | ']' | '"' | ';' | '|')
        || is_space(character)
        || typography::is_double_quote(character)
}

fn word_length(text: &str) -> usize {
    text.find(is_delimiter).unwrap_or(text.len())
}

fn line_length(text: &str) -> usize {
    text.find(['\n', '\r']).unwrap_or(text.len())
}

/// Like [`scan`], but sees through the punctuation of an input method.
pub(super) fn scan_program(
    text: &str,
    position: usize,
    progress: &mut Progress,
    racket: bool,
) -> Option<Token> {
    let start = position + text[position..].find(|character| !is_space(character))?;
    let rest = &text[start..];
    let (kind, length) = match full_width::token(text, start) {
        Some((kind, length)) => (kind, Some(length)),
        None if rest.starts_with('＂') => {
            (TokenKind::String, quoted(rest, progress, |end| matches!(end, '＂' | '"')))
        }
        None => {
            // A prefix is a token by itself, however long the word after it.
            let is_word = !rest.starts_with(['\'', '`', ',']);
            let end = is_word.then(|| full_width::word_end(text, start, is_delimiter)).flatten();
            return scan(&text[..end.unwrap_or(text.len())], start, progress, racket);
        }
    };
    Some(token_at(text, start, (kind, length), progress))
}

/// The first token at or after `position`.
pub(super) fn scan(
    text: &str,
    position: usize,
    progress: &mut Progress,
    racket: bool,
) -> Option<Token> {
    let start = position + text[position..].find(|character| !is_space(character))?;
    let rest = &text[start..];
    let first = rest.chars().next()?;
    let own = if racket { racket_token(rest, first, progress) } else { None };
    let (kind, length) = own.unwrap_or_else(|| match first {
        '(' | '[' => (TokenKind::Open, Some(1)),
        ')' | ']' => (TokenKind::Close, Some(1)),
        ',' if rest.starts_with(",@") => (TokenKind::Quote, Some(2)),
        '\'' | '`' | ',' => (TokenKind::Quote, Some(1)),
        ';' => (TokenKind::Comment, Some(line_length(rest))),
        '"' => (TokenKind::String, quoted(rest, progress, |end| end == '"')),
        '|' => (TokenKind::BarSymbol, quoted(rest, progress, |end| end == '|')),
        '#' if rest.starts_with("#|") => (TokenKind::Comment, block_comment(rest, progress)),
        '#' => {
            let (kind, length) = after_hash(rest);
            (kind, Some(length))
        }
        _ if typography::is_single_quote(first) => (TokenKind::Quote, Some(first.len_utf8())),
        _ if typography::is_double_quote(first) => {
            let is_end = |end| end == '"' || typography::is_double_quote(end);
            (TokenKind::String, quoted(rest, progress, is_end))
        }
        _ => {
            let length = word_length(rest);
            (if &rest[..length] == "." { TokenKind::Dot } else { TokenKind::Atom }, Some(length))
        }
    });
    Some(token_at(text, start, (kind, length), progress))
}

/// A token with no length is unclosed.
fn token_at(
    text: &str,
    start: usize,
    (kind, length): (TokenKind, Option<usize>),
    progress: &mut Progress,
) -> Token {
    if length.is_some() {
        *progress = Progress::default();
    }
    let end = length.map_or(text.len(), |length| start + length);
    Token { kind, range: start..end, closed: length.is_some() }
}

/// A token that Racket has and others lack, or that it ends elsewhere.
fn racket_token(
    text: &str,
    first: char,
    progress: &mut Progress,
) -> Option<(TokenKind, Option<usize>)> {
    let is_end = |character| is_delimiter(character) || "{}',`".contains(character);
    let among =
        |prefixes: &[&str]| prefixes.iter().find(|it| text.starts_with(**it)).map(|it| it.len());
    let opens = |length: &usize| text[*length..].starts_with(['(', '[', '{']);
    match first {
        '{' => return Some((TokenKind::Open, Some(1))),
        '}' => return Some((TokenKind::Close, Some(1))),
        '#' => {
            if let Some(length) = among(&["#'", "#`", "#,@", "#,", "#&"]) {
                return Some((TokenKind::Quote, Some(length)));
            } else if let Some(length) = among(&["#hasheqv", "#hasheq", "#hash", "#"]).filter(opens)
            {
                return Some((TokenKind::OpenVector, Some(length + 1)));
            } else if let Some(length) = among(&["#\"", "#rx\"", "#px\""]) {
                let string = quoted(&text[length - 1..], progress, |end| end == '"');
                return Some((TokenKind::String, string.map(|string| length - 1 + string)));
            } else if let Some(name) = text.strip_prefix("#\\") {
                let length = match name.chars().next()? {
                    single if !single.is_alphanumeric() => single.len_utf8(),
                    _ => name.find(is_end).unwrap_or(name.len()),
                };
                return Some((TokenKind::Character, Some(2 + length)));
            } else if after_hash(text).0 != TokenKind::Atom || text.starts_with("#|") {
                return None;
            }
        }
        '|' => {}
        _ if is_end(first) || typography::is_single_quote(first) => return None,
        _ => {}
    }
    let (mut characters, mut in_bars, mut kind) = (text.char_indices(), false, TokenKind::Atom);
    let length = loop {
        match characters.next() {
            Some((_, '|')) => (in_bars, kind) = (!in_bars, TokenKind::BarSymbol),
            Some((_, '\\')) if !in_bars => {
                kind = characters.next().map_or(kind, |_| TokenKind::BarSymbol)
            }
            Some((index, character)) if !in_bars && is_end(character) => break Some(index),
            Some(_) => {}
            None => break (!in_bars).then_some(text.len()),
        }
    };
    Some((if length == Some(1) && first == '.' { TokenKind::Dot } else { kind }, length))
}

fn after_hash(text: &str) -> (TokenKind, usize) {
    let digits = text.bytes().skip(1).take_while(u8::is_ascii_digit).count();
    match &text.as_bytes()[1 + digits..] {
        [b'=', ..] if digits > 0 => (TokenKind::Label, digits + 2),
        [b'#', ..] if digits > 0 => (TokenKind::LabelReference, digits + 2),
        _ if digits > 0 => (TokenKind::Atom, word_length(text)),
        [b'(' | b'[', ..] => (TokenKind::OpenVector, 2),
        [b'u' | b'U', b'8', b'(', ..] => (TokenKind::OpenBytevector, 4),
        [b'?', b'=', ..] => (TokenKind::Quote, 3),
        [b';', ..] => (TokenKind::DatumComment, 2),
        [b'!', b'/' | b' ', ..] => (TokenKind::Comment, line_length(text)),
        [b'!', ..] => (TokenKind::Directive, word_length(text)),
        [b'l', b'a', b'n', b'g', b' ' | b'\t', ..] => (TokenKind::Directive, line_length(text)),
        [b'\\', ..] => match text[2..].chars().next() {
            Some(first) if is_delimiter(first) => (TokenKind::Character, 2 + first.len_utf8()),
            _ => (TokenKind::Character, word_length(text)),
        },
        _ => (TokenKind::Atom, word_length(text)),
    }
}

/// The length of a token in which a backslash escapes the next character.
fn quoted(text: &str, progress: &mut Progress, is_end: impl Fn(char) -> bool) -> Option<usize> {
    let from = progress.offset.max(text.chars().next()?.len_utf8());
    let mut characters = text[from..].char_indices();
    while let Some((index, character)) = characters.next() {
        progress.offset = from + index;
        if character == '\\' {
            characters.next();
        } else if is_end(character) {
            return Some(from + index + character.len_utf8());
        }
    }
    None
}

fn block_comment(text: &str, progress: &mut Progress) -> Option<usize> {
    loop {
        match text.as_bytes()[progress.offset..] {
            [b'#', b'|', ..] => progress.comment_depth += 1,
            [b'|', b'#', ..] if progress.comment_depth == 1 => return Some(progress.offset + 2),
            [b'|', b'#', ..] => progress.comment_depth -= 1,
            [_, _, ..] => {
                progress.offset += 1;
                continue;
            }
            _ => return None,
        }
        progress.offset += 2;
    }
}
