//! The shape of half-typed text: whether it is finished, which brackets match, and where the next
//! line belongs.

use unicode_width::UnicodeWidthStr;

use crate::syntax::{Token, TokenKind, tokens};

/// Forms whose body is indented by two columns, not under the first operand.
const BODY_FORMS: &[&str] = &[
    "begin",
    "call-with-",
    "case",
    "define",
    "do",
    "fluid-let",
    "for",
    "guard",
    "lambda",
    "let",
    "named-lambda",
    "parameterize",
    "syntax-rules",
    "unless",
    "when",
    "with-",
    "λ",
];

fn opens(token: &Token) -> bool {
    matches!(token.kind, TokenKind::Open | TokenKind::OpenVector | TokenKind::OpenBytevector)
}

/// The brackets that are still open at the end of the text, outermost first.
fn unclosed(text: &str) -> Vec<Token> {
    let mut open = Vec::new();
    for token in tokens(text) {
        if token.kind == TokenKind::Close {
            open.pop();
        } else if opens(&token) {
            open.push(token);
        }
    }
    open
}

/// The string, comment or barred symbol that the text ends inside.
pub fn open_token(text: &str) -> Option<Token> {
    tokens(text).last().filter(|token| !token.closed)
}

pub fn is_finished(text: &str) -> bool {
    lack(text).is_none()
}

/// What keeps a text from being finished, in a few words.
pub fn lack(text: &str) -> Option<String> {
    Some(match (open_token(text).map(|token| token.kind), unclosed(text).len()) {
        (Some(TokenKind::String), _) => "a \" is still open".to_owned(),
        (Some(TokenKind::Comment), _) => "a #| is still open".to_owned(),
        (Some(_), _) => "a | is still open".to_owned(),
        (None, 0) => return None,
        (None, 1) => "1 bracket is still open".to_owned(),
        (None, count) => format!("{count} brackets are still open"),
    })
}

/// Where the partner of the bracket just before the cursor starts, or else of the one under it.
pub fn partner(text: &str, cursor: usize) -> Option<usize> {
    let mut open = Vec::new();
    for token in tokens(text) {
        if opens(&token) {
            open.push(token.range.start);
        } else if token.kind == TokenKind::Close
            && let Some(start) = open.pop()
        {
            if token.range.end == cursor || token.range.start == cursor {
                return Some(start);
            } else if start == cursor {
                return Some(token.range.start);
            }
        }
    }
    None
}

/// The column for a line that follows `text`, whose first line starts at column `margin`.
pub fn indentation(text: &str, margin: usize) -> usize {
    let column = |offset: usize| match text[..offset].rsplit_once('\n') {
        Some((_, line)) => line.width(),
        None => margin + text[..offset].width(),
    };
    let Some(bracket) = unclosed(text).pop().filter(|_| open_token(text).is_none()) else {
        return 0;
    };
    let inside = bracket.range.end;
    let line = text[inside..].lines().next().unwrap_or_default();
    let mut elements = tokens(line).filter(|token| token.kind != TokenKind::Comment);
    let is_data = bracket.kind != TokenKind::Open || text[..bracket.range.start].ends_with('\'');
    match elements.next().filter(|first| first.kind == TokenKind::Atom && !is_data) {
        Some(operator) if has_body(&line[operator.range.clone()]) => column(inside) + 1,
        Some(_) => column(inside + elements.next().map_or(0, |operand| operand.range.start)),
        None => column(inside),
    }
}

fn has_body(operator: &str) -> bool {
    BODY_FORMS.iter().filter_map(|form| Some((form, operator.strip_prefix(form)?))).any(
        |(form, rest)| match *form {
            "define" | "let" | "case" | "with-" | "call-with-" => true,
            _ => rest.is_empty(),
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn bodies_indent_by_two_and_operands_line_up() {
        assert_eq!(indentation("(define (f x)", 2), 4);
        assert_eq!(indentation("(define (f x)\n  (if (g x)", 2), 6);
        assert_eq!(indentation("(let ((a 1)", 0), 6);
        assert_eq!(indentation("(force a", 0), 7);
        assert_eq!(indentation("'(a b", 0), 2);
        assert_eq!(indentation("(f \"a", 0), 0);
    }

    #[test]
    fn brackets_in_strings_and_characters_do_not_count() {
        assert!(is_finished("(f \"(\" #\\() ; ("));
        assert!(!is_finished("(f \")\""));
        assert_eq!(partner("(a \")\" b)", 9), Some(0));
        assert_eq!(partner("(a \")\" b)", 0), Some(8));
        assert_eq!(partner("(a b)", 2), None);
    }
}
