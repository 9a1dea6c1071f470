//! Decoded text that arrives a piece at a time, with the place that reading has reached.

use std::io::{self, Read};

use crate::syntax::{Arrival, Decoder, Encoding};

const CHUNK_BYTES: usize = 32 << 10;

#[derive(Default)]
pub struct TextInput {
    /// The bytes of [`TextInput::text`] that have been consumed.
    pub position: usize,
    /// Whether `read` has passed `#!fold-case`.
    pub fold_case: bool,
    pub decoder: Decoder,
    /// That of its file.
    pub(super) name: Option<String>,
    text: String,
    source: Option<Box<dyn Read>>,
    has_warned: bool,
}

impl TextInput {
    pub(super) fn new(source: Box<dyn Read>, stated: Option<Encoding>) -> TextInput {
        TextInput { source: Some(source), decoder: Decoder::new(stated), ..TextInput::default() }
    }

    pub(super) fn of_text(text: String) -> TextInput {
        TextInput { text, ..TextInput::default() }
    }

    /// Treats the input as source text: line ends become `\n`, and UTF-16 needs no mark.
    pub fn keep_as_program(&mut self) {
        self.decoder.is_program = true;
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
            self.text.try_reserve(3 * (count + self.decoder.held_bytes()))?;
            let arrival = match count {
                0 => Arrival::Last,
                CHUNK_BYTES => Arrival::Flowing,
                _ => Arrival::Paused,
            };
            self.decoder.feed(&chunk[..count], arrival, &mut self.text);
            if count == 0 {
                break;
            }
        }
        Ok(self.text.len() > before)
    }

    /// The memory that waiting text takes.
    pub(super) fn waiting_bytes(&self) -> usize {
        self.rest().len() + self.decoder.held_bytes()
    }

    /// The lines that say, once, that data may be misread. Whoever runs a program speaks for that.
    pub(super) fn take_warning(&mut self) -> Option<String> {
        let is_due = !self.has_warned && !self.decoder.is_program;
        let doubt = self.decoder.doubt.as_ref().filter(|_| is_due)?;
        self.has_warned = true;
        let name = self.name.as_deref().unwrap_or("the input");
        Some(format!("warning: {name} {}\n  = help: {}\n", doubt.predicate(), doubt.advice()))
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
            let mut input = TextInput::new(Box::new(Trickle(bytes, step)), None);
            input.decoder.is_program = is_program;
            while input.fill().unwrap() {}
            assert_eq!(input.text(), expected, "{step} bytes at a time");
        }
    }

    #[test]
    fn the_text_does_not_depend_on_where_the_pieces_end() {
        check("\u{FEFF}aλ😀\r\n".as_bytes(), false, "aλ😀\r\n");
        check(b"a\r\nb\rc\r\r\n", true, "a\nb\nc\n\n");
        check(b"\x93caf\xE9\x94 \xE9", false, "“café” é");
        check(b"\xFF\xFEa\0\r\0\n\0\xBB\x03", false, "a\r\nλ");
        check(b"a\0\r\0\n\0\xBB\x03", true, "a\nλ");
        check(b"(f \"\x95\x5C\x8E\xA6\")\r\n", true, "(f \"表示\")\n");
    }
}
