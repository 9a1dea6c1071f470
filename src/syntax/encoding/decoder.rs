//! Decoding a text that arrives in pieces. A whole file is the case of one piece.
//!
//! Text is passed on for as long as it is valid UTF-8. From the first piece that is not, it is held
//! back while more keeps coming, so that the choice rests on all there is; then the choice stands.

use encoding_rs::{DecoderResult, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::guess::guess;
use super::{Arrival, Doubt, Encoding};

/// How much is held back, at most, before the choice is made.
const LONGEST_WAIT: usize = 1 << 20;
/// Other encodings are valid UTF-8 here and there by chance, but not for this many bytes to each
/// one that is invalid.
const VALID_FOR_EACH_STRAY: usize = 4;

#[derive(Default)]
pub struct Decoder {
    /// In a program line ends become `\n`, UTF-16 needs no mark, and a stated encoding holds even
    /// for valid UTF-8. Data may have been written by a program, so for that it only spares a guess.
    pub is_program: bool,
    pub stated: Option<Encoding>,
    /// Set once there is reason to think that the text may be misread.
    pub doubt: Option<Doubt>,
    state: State,
    held: Vec<u8>,
    after_return: bool,
}

#[derive(Default)]
enum State {
    #[default]
    AtStart,
    /// With the number of bytes beyond ASCII so far.
    ValidUtf8(usize),
    /// UTF-8, in which a stray byte is taken as Windows-1252.
    MendedUtf8,
    Other(encoding_rs::Decoder),
}

impl Decoder {
    pub fn new(stated: Option<Encoding>) -> Decoder {
        Decoder { stated, ..Decoder::default() }
    }

    pub fn held_bytes(&self) -> usize {
        self.held.len()
    }

    /// Adds to `text` as much as can be decoded yet.
    pub fn feed(&mut self, bytes: &[u8], arrival: Arrival, text: &mut String) {
        let (mut held, start) = (std::mem::take(&mut self.held), text.len());
        held.extend_from_slice(bytes);
        let used = self.advance(&held, arrival, text);
        held.drain(..used);
        self.held = held;
        if self.is_program && text.len() > start {
            self.unify_line_ends(text, start);
        }
    }

    /// Gives the number of bytes that are done with.
    fn advance(&mut self, bytes: &[u8], arrival: Arrival, text: &mut String) -> usize {
        match &mut self.state {
            State::AtStart => match self.begin(bytes, arrival) {
                Some(mark) => mark + self.advance(&bytes[mark..], arrival, text),
                None => 0,
            },
            State::ValidUtf8(earlier) => {
                let whole = whole_characters(bytes, arrival);
                if let Ok(valid) = str::from_utf8(whole) {
                    *earlier += beyond_ascii(valid);
                    text.push_str(valid);
                    return valid.len();
                }
                let is_at_rest = arrival == Arrival::Paused && bytes.ends_with(b"\n");
                if !is_at_rest && arrival != Arrival::Last && bytes.len() < LONGEST_WAIT {
                    return 0;
                }
                let earlier = *earlier;
                self.choose(whole, earlier);
                self.advance(bytes, arrival, text)
            }
            State::MendedUtf8 => {
                let whole = whole_characters(bytes, arrival);
                for chunk in whole.utf8_chunks() {
                    let strays = WINDOWS_1252.decode_without_bom_handling(chunk.invalid()).0;
                    text.extend([chunk.valid(), &strays]);
                    strays.chars().for_each(|stray| Doubt::note_stray(&mut self.doubt, stray));
                }
                whole.len()
            }
            State::Other(decoder) => {
                let (mut rest, is_last) = (bytes, arrival == Arrival::Last);
                loop {
                    text.reserve(rest.len() + 16);
                    let (result, read) =
                        decoder.decode_to_string_without_replacement(rest, text, is_last);
                    rest = &rest[read..];
                    match result {
                        DecoderResult::InputEmpty => break,
                        DecoderResult::OutputFull => {}
                        DecoderResult::Malformed(..) => {
                            text.push(char::REPLACEMENT_CHARACTER);
                            self.doubt.get_or_insert(Doubt::Misfit(Encoding(decoder.encoding())));
                        }
                    }
                }
                // A terminal can go on after an end of input, and a finished decoder cannot.
                if is_last {
                    *decoder = decoder.encoding().new_decoder_without_bom_handling();
                }
                bytes.len()
            }
        }
    }

    /// Looks at the first bytes, and gives the length of their mark. `None` asks for more of them.
    fn begin(&mut self, bytes: &[u8], arrival: Arrival) -> Option<usize> {
        let is_too_short = matches!(bytes, [0xFF | 0xFE | 0xEF] | [0xEF, 0xBB])
            || self.is_program && bytes.len() == 1 && bytes != b"\n";
        if bytes.is_empty() || is_too_short && arrival != Arrival::Last {
            return None;
        }
        let marked = encoding_rs::Encoding::for_bom(bytes);
        let known = match marked {
            Some((encoding, _)) => Some(encoding),
            None if self.is_program => self.stated.map(|it| it.0).or_else(|| unmarked_utf16(bytes)),
            None => None,
        };
        self.state = match known {
            Some(encoding) if encoding == UTF_8 && marked.is_some() => State::MendedUtf8,
            Some(encoding) => State::Other(encoding.new_decoder_without_bom_handling()),
            None => State::ValidUtf8(0),
        };
        Some(marked.map_or(0, |(_, length)| length))
    }

    /// Settles the encoding of bytes that are not all UTF-8.
    fn choose(&mut self, bytes: &[u8], earlier: usize) {
        let (valid, strays) = bytes.utf8_chunks().fold((earlier, 0), |(valid, strays), chunk| {
            (valid + beyond_ascii(chunk.valid()), strays + chunk.invalid().len())
        });
        if valid >= VALID_FOR_EACH_STRAY * strays {
            self.state = State::MendedUtf8;
            return;
        }
        let encoding = self.stated.unwrap_or_else(|| {
            let guessed = Encoding(guess(bytes));
            self.doubt = Some(Doubt::Guessed(guessed));
            guessed
        });
        self.state = State::Other(encoding.0.new_decoder_without_bom_handling());
    }

    fn unify_line_ends(&mut self, text: &mut String, start: usize) {
        let after_return = std::mem::replace(&mut self.after_return, text.ends_with('\r'));
        if after_return || text[start..].contains('\r') {
            let added = text.split_off(start);
            let added = added.strip_prefix('\n').filter(|_| after_return).unwrap_or(&added);
            text.push_str(&added.replace("\r\n", "\n").replace('\r', "\n"));
        }
    }
}

fn beyond_ascii(text: &str) -> usize {
    text.bytes().filter(|byte| !byte.is_ascii()).count()
}

/// Leaves off the start of a UTF-8 character that the next piece may finish.
fn whole_characters(bytes: &[u8], arrival: Arrival) -> &[u8] {
    let is_cut = |&start: &usize| {
        str::from_utf8(&bytes[start..])
            .is_err_and(|it| (it.valid_up_to(), it.error_len()) == (0, None))
    };
    match (bytes.len().saturating_sub(3)..bytes.len()).find(is_cut) {
        Some(start) if arrival != Arrival::Last => &bytes[..start],
        _ => bytes,
    }
}

/// No other text has zero bytes, and a program soon has a character whose high byte is zero.
fn unmarked_utf16(bytes: &[u8]) -> Option<&'static encoding_rs::Encoding> {
    let units = || bytes.as_chunks::<2>().0.iter().take(256);
    let little = units().filter(|unit| matches!(unit, [1..=0x7F, 0])).count();
    let big = units().filter(|unit| matches!(unit, [0, 1..=0x7F])).count();
    (4 * little.max(big) > units().count()).then_some(if big > little {
        UTF_16BE
    } else {
        UTF_16LE
    })
}
