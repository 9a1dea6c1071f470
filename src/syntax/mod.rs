//! Text to data and back: decoding, tokens, the reader with source spans, and the printer.

mod span;

pub use span::{SourceId, Span};
