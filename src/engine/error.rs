//! What went wrong, as plain text that outlives the engine, and how it is laid out for a reader.

use std::fmt::{self, Write};

use anstyle::{AnsiColor, Style};
use unicode_width::UnicodeWidthStr;

/// Why Scheme code did not give a value.
///
/// [`Display`](fmt::Display) gives one line, with the place; [`Error::report`] gives what the
/// `tarry` command shows.
#[derive(Clone, Debug)]
pub struct Error(Box<Report>);

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The text could not be read, or a form in it is malformed.
    Syntax,
    /// The program raised something that it did not handle, or a file could not be opened.
    Runtime,
    /// A value does not have the Rust type that was asked for, or belongs to another engine.
    Conversion,
    /// Live data outgrew the heap's limit.
    HeapLimit,
    /// Recursion outgrew the stack's limit.
    StackLimit,
    /// The time limit passed.
    Timeout,
    /// An [`Interrupter`](crate::Interrupter) stopped the program.
    Interrupted,
    /// The program called `exit` with this status.
    Exit(i32),
}

/// A position in source text.
#[derive(Clone, PartialEq, Eq, Debug)]
#[non_exhaustive]
pub struct Place {
    /// The path of a file, or a name in angle brackets for other text.
    pub source: String,
    /// Counted from one.
    pub line: usize,
    /// In characters, counted from one.
    pub column: usize,
}

#[derive(Clone, Debug)]
struct Report {
    kind: ErrorKind,
    message: String,
    excerpt: Option<Excerpt>,
    notes: Vec<String>,
    help: Vec<String>,
}

/// One line of source, cut to a readable length, with a part of it marked.
#[derive(Clone, Debug)]
pub(crate) struct Excerpt {
    place: Place,
    before: String,
    marked: String,
    after: String,
}

/// How many characters are shown on each side of the mark, and of the mark itself.
const CONTEXT: usize = 100;

impl Excerpt {
    /// `before` is the line up to the place, and `rest` the remainder, of which `length` bytes
    /// are marked.
    pub fn new(place: Place, before: &str, rest: &str, length: usize) -> Excerpt {
        let (marked, after) = rest.split_at(rest.floor_char_boundary(length));
        let before = match before.char_indices().nth_back(CONTEXT) {
            Some((cut, _)) => format!("...{}", visible(&before[cut..])),
            None => visible(before),
        };
        let head = |text: &str| match text.char_indices().nth(CONTEXT) {
            Some((cut, _)) => visible(&text[..cut]) + "...",
            None => visible(text),
        };
        let after = if marked.chars().nth(CONTEXT).is_some() { "" } else { after };
        Excerpt { place, before, marked: head(marked), after: head(after.trim_end()) }
    }
}

/// Text that takes a known width on a terminal and cannot send it commands.
fn visible(text: &str) -> String {
    text.replace('\t', "    ").replace(char::is_control, " ")
}

/// The colours of the parts of a report.
const ERROR: Style = AnsiColor::Red.on_default().bold();
const WARNING: Style = AnsiColor::Yellow.on_default().bold();
const MARGIN: Style = AnsiColor::Blue.on_default().bold();
const EMPHASIS: Style = Style::new().bold();

impl Error {
    /// An error with no place, for a registered closure or a conversion to fail with.
    pub fn new(message: impl Into<String>) -> Error {
        Error::of_kind(ErrorKind::Runtime, message)
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The cause in plain words, without the place.
    pub fn message(&self) -> &str {
        &self.0.message
    }

    /// Where in the program's own text it happened.
    pub fn place(&self) -> Option<&Place> {
        self.0.excerpt.as_ref().map(|excerpt| &excerpt.place)
    }

    /// The cause, the marked source line, the backtrace and any hints, on several lines.
    pub fn report(&self) -> String {
        self.render(Severity::Error, false)
    }

    pub(crate) fn of_kind(kind: ErrorKind, message: impl Into<String>) -> Error {
        let message = message.into();
        Error(Box::new(Report { kind, message, excerpt: None, notes: vec![], help: vec![] }))
    }

    pub(crate) fn at(mut self, excerpt: Option<Excerpt>) -> Error {
        self.0.excerpt = excerpt;
        self
    }

    pub(crate) fn with_notes(mut self, notes: impl IntoIterator<Item = String>) -> Error {
        self.0.notes.extend(notes);
        self
    }

    pub(crate) fn with_help(mut self, help: impl IntoIterator<Item = String>) -> Error {
        self.0.help.extend(help);
        self
    }

    pub(crate) fn render(&self, severity: Severity, colour: bool) -> String {
        let paint =
            |style, text: &str| if colour { super::paint(style, text) } else { text.into() };
        let (title, style) = match severity {
            Severity::Error => ("error:", ERROR),
            Severity::Warning => ("warning:", WARNING),
        };
        let report = &self.0;
        let mut text = format!("{} {}\n", paint(style, title), paint(EMPHASIS, &report.message));
        let number = self.place().map_or(" ".to_owned(), |place| place.line.to_string());
        let margin = " ".repeat(number.len());
        if let Some(Excerpt { place, before, marked, after }) = &report.excerpt {
            let bar = paint(MARGIN, "|");
            let indent = " ".repeat(before.width());
            let carets = paint(style, &"^".repeat(marked.width().max(1)));
            let _ = writeln!(text, "{margin}{} {place}", paint(MARGIN, "-->"));
            let _ = writeln!(text, "{margin} {bar}");
            let _ = writeln!(text, "{} {bar} {before}{marked}{after}", paint(MARGIN, &number));
            let _ = writeln!(text, "{margin} {bar} {indent}{carets}");
        }
        let bullet = paint(MARGIN, "=");
        for note in &report.notes {
            let _ = writeln!(text, "{margin} {bullet} {note}");
        }
        for help in &report.help {
            let _ = writeln!(text, "{margin} {bullet} {} {help}", paint(EMPHASIS, "help:"));
        }
        text
    }
}

/// Whether a report stopped the program.
#[derive(Clone, Copy)]
pub(crate) enum Severity {
    Error,
    Warning,
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self.place() {
            Some(place) => write!(formatter, "{place}: {}", self.message()),
            None => formatter.write_str(self.message()),
        }
    }
}

impl std::error::Error for Error {}

impl fmt::Display for Place {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}:{}:{}", self.source, self.line, self.column)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn report(before: &str, rest: &str, length: usize) -> String {
        let place = Place { source: "a.scm".into(), line: 12, column: 3 };
        Error::new("bad").at(Some(Excerpt::new(place, before, rest, length))).report()
    }

    #[test]
    fn the_mark_lines_up_under_tabs_and_wide_characters() {
        let expected = "error: bad\n  --> a.scm:12:3\n   |\n12 |     語(f x) y\n   |       ^^^^^\n";
        assert_eq!(report("\t語", "(f x) y", 5), expected);
    }

    #[test]
    fn a_long_line_is_cut_around_the_mark() {
        let long = "x".repeat(100_000);
        assert!(report(&long, &long, 50_000).len() < 600);
    }
}
