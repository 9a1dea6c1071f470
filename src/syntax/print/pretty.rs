//! Breaking written text into indented lines, for `pp`.
//!
//! It works on the printer's text, so labels, streams and records need no treatment of their own.
//! Only the spaces between tokens change.

use crate::syntax::{Token, TokenKind, tokens};

const WIDTH: usize = 79;
/// Deeper nesting is indented no further, so that the result grows linearly.
const DEEPEST_INDENT: usize = 60;

/// Forms whose first operand stays beside the keyword, with the rest indented as a body.
const BODY_FORMS: &[&str] = &[
    "case",
    "define",
    "define-record-type",
    "define-syntax",
    "do",
    "fluid-let",
    "guard",
    "lambda",
    "let",
    "let*",
    "let*-values",
    "let-values",
    "letrec",
    "letrec*",
    "named-lambda",
    "parameterize",
    "syntax-rules",
    "unless",
    "when",
];

/// An open bracket.
struct Bracket {
    indent: usize,
    /// How many more gaps between elements are kept on the first line.
    joined: usize,
    /// Whether it holds only atoms, which then fill each line.
    fills: bool,
}

fn opens(token: &Token) -> bool {
    matches!(token.kind, TokenKind::Open | TokenKind::OpenVector | TokenKind::OpenBytevector)
}

/// For each token, where its datum ends, and whether that holds no brackets.
fn extents(tokens: &[Token]) -> Vec<(usize, bool)> {
    let mut extents: Vec<_> = tokens.iter().map(|token| (token.range.end, true)).collect();
    let mut open: Vec<usize> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        if opens(token) {
            if let Some(&outer) = open.last() {
                extents[outer].1 = false;
            }
            open.push(index);
        } else if token.kind == TokenKind::Close
            && let Some(opener) = open.pop()
        {
            extents[opener].0 = token.range.end;
        }
    }
    extents
}

/// Lays out what `write` printed.
pub fn lay_out(text: &str) -> String {
    let tokens: Vec<Token> = tokens(text).collect();
    let extents = extents(&tokens);
    let spelling = |index: usize| tokens.get(index).map_or("", |token| &text[token.range.clone()]);
    let (mut lines, mut column) = (String::new(), 0);
    let mut open: Vec<Bracket> = Vec::new();
    for (index, token) in tokens.iter().enumerate() {
        let (end, fills) = extents[index];
        let width = end - token.range.start;
        if index > 0 && tokens[index - 1].range.end < token.range.start {
            match open.last_mut() {
                Some(bracket)
                    if bracket.joined == 0 && !(bracket.fills && column + width < WIDTH) =>
                {
                    column = bracket.indent.min(DEEPEST_INDENT);
                    lines.push('\n');
                    lines.extend(std::iter::repeat_n(' ', column));
                }
                bracket => {
                    bracket.into_iter().for_each(|it| it.joined = it.joined.saturating_sub(1));
                    lines.push(' ');
                    column += 1;
                }
            }
        }
        let fits = column + width <= WIDTH;
        lines.push_str(spelling(index));
        column += spelling(index).chars().count();
        if token.kind == TokenKind::Close {
            open.pop();
        } else if opens(token) {
            let (head, operand) = (spelling(index + 1), spelling(index + 2));
            let is_call = token.kind == TokenKind::Open
                && tokens.get(index + 1).is_some_and(|head| head.kind == TokenKind::Atom)
                && !head.starts_with(|first: char| first.is_ascii_digit());
            let (indent, joined) = match head {
                "define" if operand == "(" => (column + 1, 1),
                _ if fits => (column, usize::MAX),
                "let" if operand != "(" => (column + 1, 2),
                _ if BODY_FORMS.contains(&head) => (column + 1, 1),
                _ if is_call && !fills => (column + head.chars().count() + 1, 1),
                _ => (column, 0),
            };
            open.push(Bracket { indent, joined, fills });
        }
    }
    lines
}
