//! Places in source text.

/// Names one text that has been read: a file, a piped input, a built-in library.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct SourceId(pub u32);

/// A range of bytes in a decoded source.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Span {
    pub source: SourceId,
    pub start: u32,
    pub end: u32,
}

impl Span {
    /// The place of code that no user wrote: built-in libraries, and data given to `eval`.
    pub const NONE: Span = Span { source: SourceId(u32::MAX), start: 0, end: 0 };

    pub fn is_known(self) -> bool {
        self.source != Span::NONE.source
    }
}
