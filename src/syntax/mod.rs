//! Text to data and back: decoding, tokens, the reader with source spans, and the printer.

mod atom;
mod container;
mod diagnostic;
mod dialect;
mod directive;
mod encoding;
mod full_width;
mod label;
mod print;
mod racket;
mod reader;
mod sources;
mod span;
#[cfg(test)]
mod tests;
mod token;
mod typography;
mod unclosed;
pub mod unicode;

pub use atom::CHARACTER_NAMES;
pub use container::{Container, Hash, StructType};
pub use diagnostic::Diagnostic;
pub use dialect::Dialect;
pub use directive::{Directives, Order};
pub use encoding::{
    Arrival, Decoded, Decoder, Doubt, Encoding, decode, decode_file, foreign_format,
};
pub use print::{Printer, Printing, Style, lay_out, shortened};
pub use reader::{Datum, Literals, Reader, Reading};
pub use sources::Sources;
pub use span::{SourceId, Span};
pub use token::{Token, TokenKind, tokens};
