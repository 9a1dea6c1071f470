//! Bytes as people save them, to text with `\n` line ends.
//!
//! A text has one encoding: that of its byte-order mark, or the one that the user stated, or UTF-8
//! if it is valid as that, or else a guess. A guess is never silent unless only comments rest on it.

mod decoder;
mod doubt;
mod guess;
#[cfg(test)]
mod tests;

use std::fmt;

pub use decoder::Decoder;
pub use doubt::Doubt;

/// A character encoding in which source files are saved.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Encoding(&'static encoding_rs::Encoding);

/// Names that Windows and editors use, which the web's list of labels lacks.
const OTHER_NAMES: &[(&str, &str)] = &[
    ("cp932", "shift_jis"),
    ("cp936", "gbk"),
    ("cp949", "euc-kr"),
    ("cp950", "big5"),
    ("shiftjis", "shift_jis"),
    ("eucjp", "euc-jp"),
    ("euckr", "euc-kr"),
    ("euccn", "gbk"),
    ("koi8r", "koi8-r"),
    ("latin1", "latin1"),
    ("macroman", "macintosh"),
    ("utf16", "utf-16"),
    ("utf16le", "utf-16le"),
    ("utf16be", "utf-16be"),
];

impl Encoding {
    /// The encoding with a name such as `utf-8`, `gbk`, `big5`, `shift_jis`, `euc-kr`, `koi8-r` or
    /// `windows-1252`, in any letter case. Every label of the WHATWG Encoding Standard is known.
    pub fn named(name: &str) -> Option<Encoding> {
        let find = |label: &str| encoding_rs::Encoding::for_label_no_replacement(label.as_bytes());
        let bare = name.to_ascii_lowercase().replace(['-', '_'], "");
        let other = OTHER_NAMES.iter().find(|(other, _)| *other == bare).map(|&(_, label)| label);
        find(other.unwrap_or(name)).or_else(|| find(&name.replace('_', "-"))).map(Encoding)
    }
}

impl fmt::Display for Encoding {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.0.name())
    }
}

/// The text of a source file.
pub struct Decoded {
    pub text: String,
    pub doubt: Option<Doubt>,
}

/// Decodes a whole source file.
pub fn decode_file(bytes: &[u8], stated: Option<Encoding>) -> Decoded {
    let (mut decoder, mut text) = (Decoder::new(stated), String::new());
    decoder.is_program = true;
    decoder.feed(bytes, Arrival::Last, &mut text);
    Decoded { text, doubt: decoder.doubt }
}

/// Source text that is known to be UTF-8, without its mark and with plain line ends.
pub fn decode(bytes: &[u8]) -> String {
    decode_file(bytes, Some(Encoding(encoding_rs::UTF_8))).text
}

/// What is known of the bytes that follow a piece.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Arrival {
    /// More are probably there already.
    Flowing,
    /// They may be a long time coming.
    Paused,
    Last,
}

/// If a file that starts with this text is some editor's document, how to get a program out of it.
pub fn foreign_format(start: &str) -> Option<&'static str> {
    let after_reader = start.strip_prefix("#reader(lib\"read.ss\"\"wxme\")");
    let version = start.strip_prefix("WXME").and_then(|rest| rest.get(..4));
    if after_reader.is_some() || version.is_some_and(|digits| digits.parse::<u16>().is_ok()) {
        Some(
            "it is in DrRacket's WXME format, which holds images and comment boxes; to save it as \
             text, choose File > Save Other > Save Definitions As Text in DrRacket",
        )
    } else if ["{\\rtf", "PK\x03\x04", "%PDF-"].iter().any(|mark| start.starts_with(mark)) {
        Some("it is a formatted document or an archive; save the program as plain text")
    } else {
        None
    }
}
