//! The reader as a whole: input in pieces, places, and what it says about broken text.

use super::*;
use crate::heap::Heap;

/// Each datum as it prints, or each error's message, when the text arrives `step` bytes at a time.
fn read_all(text: &str, step: usize) -> Vec<String> {
    let (mut heap, mut reader) = (Heap::new(1 << 26), Reader::new(SourceId(0)));
    let (mut results, mut end) = (Vec::new(), 0_usize);
    loop {
        let more = end < text.len();
        match reader.read(&mut heap, &text[..end], more) {
            Ok(Reading::Datum(datum)) => results.push(shortened(datum.value, Style::Write, 1000)),
            Err(error) => results.push(error.message),
            Ok(_) if more => {
                end = text.ceil_char_boundary(end.saturating_add(step).min(text.len()))
            }
            Ok(_) => return results,
        }
    }
}

/// The text from the place of the first error to the end of that line.
fn blamed(text: &str) -> &str {
    let error = Reader::new(SourceId(0)).read(&mut Heap::new(1 << 26), text, false).err().unwrap();
    text[error.span.start as usize..].lines().next().unwrap()
}

#[test]
fn any_text_reads_the_same_however_it_arrives() {
    let pieces = [
        "(",
        ")",
        "[",
        "]",
        "#(",
        "#u8(",
        " ",
        " ",
        "\n",
        ".",
        "'",
        ",",
        ",@",
        "a",
        "12",
        "\"",
        "\\",
        "|",
        "#|",
        "|#",
        "#;",
        ";",
        "#\\",
        "#",
        "#0=",
        "#0#",
        "#!",
        "fold-case",
        "“",
        "’",
        "−",
        "λ",
        "x41;",
    ];
    let mut state = 1_u64;
    for _ in 0..500 {
        let mut pick = |_| {
            state = state.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
            pieces[(state >> 33) as usize % pieces.len()]
        };
        let text: String = (0..12).map(&mut pick).collect();
        assert_eq!(read_all(&text, 1), read_all(&text, usize::MAX), "{text:?}");
    }
}

#[test]
fn indentation_points_at_the_unclosed_bracket() {
    assert_eq!(blamed("(define (f x)\n  (if (= x 0\n      1\n      2))\n(f 1)"), "(= x 0");
    assert_eq!(blamed("(define (f x)\n  (g x)\n(f 1)"), "(define (f x)");
    assert_eq!(blamed("(define (f)\n  (run (lambda ()\n    1))\n  (g 1\n  (h))\n"), "(g 1");
    assert_eq!(blamed("(a (b c) (d"), "(d");
    assert_eq!(blamed("(a \"b)\n(c)"), "\"b)");
}

#[test]
fn directives_are_noted() {
    let mut reader = Reader::new(SourceId(0));
    let text = "#!/usr/bin/env tarry\n#lang sicp\n#!normal\x0C1";
    assert!(matches!(reader.read(&mut Heap::new(1 << 26), text, false), Ok(Reading::Datum(_))));
    assert_eq!(reader.directives.dialect.name(), "sicp");
    assert_eq!(reader.directives.order, Some(Order::Lazy));
}

#[test]
fn typography_warns_once_and_not_in_strings_or_comments() {
    let (mut heap, mut reader) = (Heap::new(1 << 26), Reader::new(SourceId(0)));
    let text = "\"“\" ; −\n #\\− (a\u{A0}b) ’c";
    let warned = [(); 4].map(|()| {
        assert!(matches!(reader.read(&mut heap, text, false), Ok(Reading::Datum(_))));
        reader.take_warning().is_some()
    });
    assert_eq!(warned, [false, false, true, false]);
}

#[test]
fn tokens_cover_unfinished_text() {
    let text = "(f #\\( 'a ; note\n \"open";
    let spellings: Vec<_> = tokens(text).map(|token| &text[token.range]).collect();
    assert_eq!(spellings, ["(", "f", "#\\(", "'", "a", "; note", "\"open"]);
    assert!(!tokens(text).last().unwrap().closed);
}
