//! Source text and values, cut to what fits in a picture or on a line of a trace.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use crate::syntax::{Sources, Span, TokenKind, tokens};

/// What stands for code that `eval` or a built-in macro wrote.
const UNKNOWN: &str = "…";
const BODY_LINES: usize = 12;
const BODY_COLUMNS: usize = 56;

/// At most `columns` wide, and with nothing that a terminal or XML would take as other than text.
pub fn clipped(text: &str, columns: usize) -> String {
    let printable = |character: char| match character {
        '\t' | '\n' => ' ',
        '\u{FFFE}' | '\u{FFFF}' => char::REPLACEMENT_CHARACTER,
        _ if character.is_control() => char::REPLACEMENT_CHARACTER,
        _ => character,
    };
    let (mut kept, mut width) = (String::new(), 0);
    for character in text.chars().map(printable) {
        width += character.width().unwrap_or(1);
        if width > columns {
            while kept.width() >= columns && kept.pop().is_some() {}
            return kept + "…";
        }
        kept.push(character);
    }
    kept
}

/// Code on one line, without its comments.
fn flattened(text: &str, columns: usize) -> String {
    let (mut line, mut end) = (String::new(), 0);
    for token in tokens(text).filter(|token| token.kind != TokenKind::Comment) {
        if token.range.start > end && !line.is_empty() && token.kind != TokenKind::Close {
            line.push(' ');
        }
        end = token.range.end;
        line += &text[token.range];
        if line.len() > 4 * columns {
            break;
        }
    }
    clipped(&line, columns)
}

pub fn expression(sources: &Sources, span: Span, columns: usize) -> String {
    flattened(sources.excerpt(span).unwrap_or(UNKNOWN), columns)
}

/// Where the first few elements of a list start.
fn element_starts(form: &str) -> Vec<usize> {
    let (mut starts, mut depth, mut is_prefixed) = (Vec::new(), 0_usize, false);
    for token in tokens(form).filter(|token| token.kind != TokenKind::Comment) {
        if depth == 1 && token.kind != TokenKind::Close && !is_prefixed {
            starts.push(token.range.start);
        }
        is_prefixed = matches!(token.kind, TokenKind::Quote | TokenKind::Label);
        match token.kind {
            TokenKind::Open | TokenKind::OpenVector | TokenKind::OpenBytevector => depth += 1,
            TokenKind::Close => depth = depth.saturating_sub(1),
            _ => {}
        }
        if starts.len() > 3 {
            break;
        }
    }
    starts
}

/// The part of a form after as many elements as `skipped` says for its keyword, or else all of it.
fn trailing(form: &str, skipped: impl Fn(&str) -> Option<usize>) -> (usize, &str) {
    let starts = element_starts(form);
    let keyword = starts.first().and_then(|&start| form[start..].split([' ', '\n', '(']).next());
    match keyword.and_then(skipped).and_then(|count| starts.get(count)) {
        Some(&start) => (start, form[start..].strip_suffix([')', ']']).unwrap_or(&form[start..])),
        None => (0, form),
    }
}

/// The expression that a promise will evaluate.
pub fn promised(sources: &Sources, span: Span, is_operand: bool, columns: usize) -> String {
    let skipped = |keyword: &str| match keyword {
        "delay" if !is_operand => Some(1),
        "cons-stream" if !is_operand => Some(2),
        _ => None,
    };
    flattened(trailing(sources.excerpt(span).unwrap_or(UNKNOWN), skipped).1, columns)
}

/// The lines of a procedure's body, indented as its author did.
pub fn body(sources: &Sources, span: Span) -> Vec<String> {
    let skipped = |keyword: &str| match keyword {
        "case-lambda" => Some(1),
        "define" | "lambda" | "λ" | "named-lambda" | "do" => Some(2),
        "let" => Some(3),
        _ => None,
    };
    let (start, text) = trailing(sources.excerpt(span).unwrap_or(UNKNOWN), skipped);
    let first = sources.locate(Span { start: span.start + start as u32, ..span });
    let indent = |line: &str| line.len() - line.trim_start_matches([' ', '\t']).len();
    let mut lines = text.lines().map(str::trim_end).filter(|line| !line.is_empty());
    let margin = lines.clone().skip(1).map(indent).chain(first.map(|first| first.column - 1)).min();
    let mut kept: Vec<_> = (lines.by_ref().take(BODY_LINES))
        .map(|line| clipped(&line[margin.unwrap_or(0).min(indent(line))..], BODY_COLUMNS))
        .collect();
    if let (Some(last), Some(_)) = (kept.last_mut(), lines.next()) {
        *last = UNKNOWN.to_owned();
    }
    kept
}

#[cfg(test)]
mod tests {
    use super::*;

    fn whole(text: &str) -> (Sources, Span) {
        let mut sources = Sources::default();
        let source = sources.add("test", text);
        (sources, Span { source, start: 0, end: text.len() as u32 })
    }

    #[test]
    fn a_body_keeps_its_indentation_and_loses_its_margin() {
        let (sources, span) = whole("(define (f x) ; why\n  (if x\n      'a\n      'b))");
        assert_eq!(body(&sources, span), ["(if x", "    'a", "    'b)"]);
    }

    #[test]
    fn a_promise_shows_only_what_is_delayed() {
        let (sources, span) = whole("(cons-stream '(1 2) (next ; comment\n  n))");
        assert_eq!(promised(&sources, span, false, 40), "(next n)");
        assert_eq!(promised(&sources, span, true, 40), "(cons-stream '(1 2) (next n))");
    }

    #[test]
    fn clipping_counts_columns_and_removes_controls() {
        assert_eq!(clipped("abcde", 5), "abcde");
        assert_eq!(clipped("abcdef", 5), "abcd…");
        assert_eq!(clipped("日本語です", 5), "日本…");
        assert_eq!(clipped("a\u{1b}b", 5), "a\u{FFFD}b");
    }
}
