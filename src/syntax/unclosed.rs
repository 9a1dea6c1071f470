//! Guessing from indentation which bracket was left open.
//!
//! The brackets only say that the outermost one has no partner. But a line that starts in the same
//! column as a bracket that is still open was meant to stand beside it, not inside it. So was a line
//! to the left of an open list of bindings or parameters, which no style of indentation outdents.

use std::ops::Range;

use super::{TokenKind, tokens};

const TAB_WIDTH: usize = 8;
/// Forms that start with a list of bindings or parameters.
const WITH_HEADING: &[&str] = &["define", "do", "lambda", "let", "let*", "letrec", "letrec*", "λ"];

#[derive(Default)]
struct Bracket {
    range: Range<usize>,
    column: usize,
    /// It opens the bindings or the parameters of the form that it is in.
    is_heading: bool,
    /// Its next element would be such a list.
    awaits_heading: bool,
    /// Its one element so far is `let`, so a name may come before the bindings.
    is_let: bool,
    is_empty: bool,
}

/// The opening bracket most likely to lack its partner, in the datum that starts at `start`, and
/// whether indentation gave it away.
pub(super) fn likely_bracket(text: &str, start: usize) -> Option<(Range<usize>, bool)> {
    let mut open: Vec<Bracket> = Vec::new();
    let mut outdented = None;
    let mut measured = text[..start].rfind('\n').map_or(0, |newline| newline + 1);
    let (mut column, mut starts_line) = (0, false);
    for token in tokens(&text[start..]) {
        let range = start + token.range.start..start + token.range.end;
        for character in text[measured..range.start].chars() {
            starts_line |= character == '\n';
            column = match character {
                '\n' => 0,
                '\t' => (column / TAB_WIDTH + 1) * TAB_WIDTH,
                _ => column + 1,
            };
        }
        measured = range.start;
        if std::mem::take(&mut starts_line)
            && !matches!(token.kind, TokenKind::Close | TokenKind::Comment)
            && let (Some(outermost), Some(innermost)) = (open.first(), open.last())
        {
            if column == innermost.column || column <= outermost.column {
                return Some((outdented.unwrap_or(innermost.range.clone()), true));
            } else if column < innermost.column && innermost.is_heading {
                outdented.get_or_insert(innermost.range.clone());
            }
        }
        let mut is_heading = false;
        if let Some(outer) = open.last_mut().filter(|_| token.kind != TokenKind::Comment) {
            is_heading = outer.awaits_heading;
            let word = &text[range.clone()];
            let is_label = outer.awaits_heading && outer.is_let && token.kind == TokenKind::Atom;
            outer.awaits_heading = is_label || outer.is_empty && WITH_HEADING.contains(&word);
            outer.is_let = outer.is_empty && word == "let";
            outer.is_empty = false;
        }
        match token.kind {
            TokenKind::Open | TokenKind::OpenVector | TokenKind::OpenBytevector => {
                open.push(Bracket {
                    range,
                    column,
                    is_heading,
                    is_empty: true,
                    ..Bracket::default()
                });
            }
            TokenKind::Close => drop(open.pop()),
            _ => {}
        }
    }
    outdented.map(|bracket| (bracket, true)).or(open.pop().map(|bracket| (bracket.range, false)))
}
