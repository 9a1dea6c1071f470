//! Colour on a terminal.

use anstyle::Style;

/// The text in a style, which is set by one escape sequence however many parts it has.
pub fn paint(style: Style, text: &str) -> String {
    format!("{}{text}{style:#}", style.to_string().replace("m\x1b[", ";"))
}
