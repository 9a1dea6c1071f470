//! Guessing from indentation which bracket was left open.
//!
//! The brackets only say that the outermost one has no partner. But a line that starts in the same
//! column as a bracket that is still open was meant to stand beside it, not inside it.

use std::ops::Range;

use super::{TokenKind, tokens};

const TAB_WIDTH: usize = 8;

/// The opening bracket most likely to lack its partner, in the datum that starts at `start`, and
/// whether indentation gave it away.
pub(super) fn likely_bracket(text: &str, start: usize) -> Option<(Range<usize>, bool)> {
    let mut open: Vec<(Range<usize>, usize)> = Vec::new();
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
            && let (Some((_, outermost)), Some((bracket, innermost))) = (open.first(), open.last())
            && (column == *innermost || column <= *outermost)
        {
            return Some((bracket.clone(), true));
        }
        match token.kind {
            TokenKind::Open | TokenKind::OpenVector | TokenKind::OpenBytevector => {
                open.push((range, column));
            }
            TokenKind::Close => drop(open.pop()),
            _ => {}
        }
    }
    open.pop().map(|(bracket, _)| (bracket, false))
}
