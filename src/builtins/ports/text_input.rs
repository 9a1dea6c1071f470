//! Decoded text that arrives a piece at a time, with the place that reading has reached.
//!
//! It is UTF-8, or UTF-16 after a byte-order mark; a byte that is neither is taken as Windows-1252.

use std::io::{self, Read};

use crate::syntax::decode;

const CHUNK_BYTES: usize = 32 << 10;

#[derive(Default)]
pub struct TextInput {
    /// The bytes of [`TextInput::text`] that have been consumed.
    pub position: usize,
    /// Whether `read` has passed `#!fold-case`.
    pub fold_case: bool,
    text: String,
    source: Option<Box<dyn Read>>,
    /// The start of a character that the last piece cut in two.
    undecoded: Vec<u8>,
    has_begun: bool,
    is_program: bool,
    after_return: bool,
}

impl TextInput {
    pub(super) fn new(source: Box<dyn Read>) -> TextInput {
        TextInput { source: Some(source), ..TextInput::default() }
    }

    pub(super) fn of_text(text: String) -> TextInput {
        TextInput { text, ..TextInput::default() }
    }

    /// Treats the input as source text: line ends become `\n`, and UTF-16 needs no mark.
    pub fn keep_as_program(&mut self) {
        self.is_program = true;
    }

    pub fn text(&self) -> &str {
        &self.text
    }

    pub(super) fn rest(&self) -> &str {
        &self.text[self.position..]
    }

    /// Frees consumed text, once that is most of it.
    pub fn drop_consumed(&mut self) {
        if self.position > CHUNK_BYTES.max(self.text.len() / 2) {
            self.text.drain(..std::mem::take(&mut self.position));
        }
    }

    /// Waits for more text, and gives false at the end. After [`io::ErrorKind::Interrupted`] it may
    /// be called again.
    pub fn fill(&mut self) -> io::Result<bool> {
        let before = self.text.len();
        while self.text.len() == before {
            let Some(source) = &mut self.source else { break };
            let mut chunk = [0; CHUNK_BYTES];
            let count = source.read(&mut chunk)?;
            // One line may be longer than the system allows. A byte decodes to at most three.
            self.text.try_reserve(3 * count)?;
            self.undecoded.try_reserve(count)?;
            self.undecoded.extend_from_slice(&chunk[..count]);
            // UTF-16 is decoded whole, so the caller is given a chance to stop an endless source.
            if !self.has_begun && self.is_utf16() && count > 0 {
                return Ok(true);
            }
            self.decode(count == 0);
            if count == 0 {
                break;
            }
        }
        Ok(self.text.len() > before)
    }

    /// The memory that waiting text takes.
    pub(super) fn waiting_bytes(&self) -> usize {
        self.rest().len() + self.undecoded.len()
    }

    fn is_utf16(&self) -> bool {
        match self.undecoded[..] {
            [0xFF, 0xFE, ..] | [0xFE, 0xFF, ..] => true,
            [1..=0x7F, 0, ..] | [0, 1..=0x7F, ..] => self.is_program,
            _ => false,
        }
    }

    fn decode(&mut self, at_end: bool) {
        if !self.has_begun && self.is_utf16() {
            return self.text.push_str(&decode(&std::mem::take(&mut self.undecoded)));
        }
        let bytes = std::mem::take(&mut self.undecoded);
        let mut chunks = bytes.utf8_chunks().peekable();
        while let Some(chunk) = chunks.next() {
            self.push(chunk.valid());
            if chunks.peek().is_none() && !at_end {
                self.undecoded = chunk.invalid().to_vec();
            } else {
                chunk.invalid().iter().for_each(|&byte| self.push(&decode(&[byte])));
            }
        }
    }

    fn push(&mut self, mut text: &str) {
        if text.is_empty() {
            return;
        }
        if !std::mem::replace(&mut self.has_begun, true) {
            text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
        }
        if !self.is_program {
            return self.text.push_str(text);
        }
        if std::mem::replace(&mut self.after_return, text.ends_with('\r')) {
            text = text.strip_prefix('\n').unwrap_or(text);
        }
        self.text.push_str(&text.replace("\r\n", "\n").replace('\r', "\n"));
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Gives its bytes this many at a time.
    struct Trickle(&'static [u8], usize);

    impl Read for Trickle {
        fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
            self.0.read(&mut bytes[..self.1])
        }
    }

    fn check(bytes: &'static [u8], is_program: bool, expected: &str) {
        for step in 1..6 {
            let mut input =
                TextInput { is_program, ..TextInput::new(Box::new(Trickle(bytes, step))) };
            while input.fill().unwrap() {}
            assert_eq!(input.text(), expected, "{step} bytes at a time");
        }
    }

    #[test]
    fn the_text_does_not_depend_on_where_the_pieces_end() {
        check("\u{FEFF}aλ😀\r\n".as_bytes(), false, "aλ😀\r\n");
        check(b"a\r\nb\rc\r\r\n", true, "a\nb\nc\n\n");
        check(b"\x93caf\xE9\x94 \xE9", false, "“café” é");
        check(b"\xFF\xFEa\0\xBB\x03", false, "aλ");
    }
}
