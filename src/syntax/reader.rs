//! The reader's second stage: tokens to data on the heap.
//!
//! The open brackets are an explicit stack, so depth costs no Rust stack, and reading can stop when
//! the text runs out and go on when there is more. That stack holds plain values: no collection may
//! happen between [`Reading::Incomplete`] and the next call. After a mistake the reader goes on to
//! the end of the outermost datum before it reports, so the next call starts at the next form.

use std::cell::RefCell;
use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::container::Hash;
use super::dialect::Notation;
use super::label::Labels;
use super::token::{Progress, scan, scan_program};
use super::{
    Diagnostic, Directives, SourceId, Span, Token, TokenKind, atom, full_width, racket, typography,
    unclosed,
};
use crate::heap::{Heap, Root, Symbol, Value, symbol};

/// For each pair that was read, the place of its `car`.
pub type Places = FxHashMap<Value, Span>;

/// The one string for each text that has been read as a literal in Racket's notation.
pub type Literals = Rc<RefCell<FxHashMap<String, Root>>>;

/// One outermost datum. Like any plain value it lasts until the next collection.
pub struct Datum {
    pub value: Value,
    pub span: Span,
    /// Empty unless it was read from a source.
    pub places: Places,
    /// Whether parts of it may be shared or circular.
    pub labelled: bool,
}

pub enum Reading {
    Datum(Datum),
    /// The text ends inside a datum or a token: call again when it is longer.
    Incomplete,
    /// Only space and comments were left.
    End,
}

/// Reads one text, a datum at a time. Each call is given the whole text so far.
pub struct Reader {
    /// Where the next call starts, in bytes. Set it only between data.
    pub position: usize,
    pub directives: Directives,
    pub literals: Literals,
    source: SourceId,
    has_read: bool,
    has_warned: bool,
    warning: Option<Diagnostic>,
    partial: Partial,
}

/// The outermost datum, as far as it has been read.
#[derive(Default)]
struct Partial {
    frames: Vec<Frame>,
    /// The finished elements of all the open brackets.
    elements: Vec<(Value, Span)>,
    places: Places,
    labels: Labels,
    mistake: Option<Diagnostic>,
    progress: Progress,
}

/// Something that waits for data, and the token that began it.
struct Frame {
    waiting: Waiting,
    token: Range<usize>,
}

#[derive(Clone, Copy)]
enum Waiting {
    /// `first` and `dot` are indexes into the elements.
    Bracket {
        kind: TokenKind,
        first: usize,
        dot: Option<usize>,
    },
    Quote(Value),
    Box,
    /// With the placeholder that stands for the datum meanwhile.
    Label(Value),
    Comment,
}

impl Reader {
    /// A reader of programs: it records places, and sees through typographic characters.
    pub fn new(source: SourceId) -> Reader {
        Reader {
            position: 0,
            directives: Directives::default(),
            literals: Literals::default(),
            source,
            has_read: false,
            has_warned: false,
            warning: None,
            partial: Partial::default(),
        }
    }

    /// A reader of text that is in no source table, as for `read`. Spans still have their offsets.
    pub fn for_data() -> Reader {
        Reader::new(Span::NONE.source)
    }

    /// The next datum. `more` is whether the text may yet grow; if not, an unfinished datum is an
    /// error and the result is never [`Reading::Incomplete`].
    pub fn read(&mut self, heap: &mut Heap, text: &str, more: bool) -> Result<Reading, Diagnostic> {
        while let Some(token) = self.next_token(text) {
            if more && may_continue(&token, text) {
                return Ok(Reading::Incomplete);
            }
            self.notice_typography(text, &token);
            self.position = token.range.end;
            let finished = self.take(heap, text, token).and_then(|datum| self.place(heap, datum));
            if self.partial.frames.is_empty() {
                let Partial { places, labels, mistake, .. } = &mut self.partial;
                let labelled = finished.is_some_and(|(value, _)| labels.patch(heap, value));
                let (places, mistake) = (std::mem::take(places), mistake.take());
                *labels = Labels::default();
                self.has_read |= finished.is_some();
                if let Some(mistake) = mistake {
                    self.partial.progress = Progress::default();
                    return Err(mistake);
                } else if let Some((value, span)) = finished {
                    return Ok(Reading::Datum(Datum { value, span, places, labelled }));
                }
            }
        }
        self.position = text.len();
        match self.partial.frames.first() {
            None => Ok(Reading::End),
            Some(_) if more => Ok(Reading::Incomplete),
            Some(outermost) => {
                let unfinished = self.unfinished(text, outermost.token.clone());
                Err(std::mem::take(&mut self.partial).mistake.unwrap_or(unfinished))
            }
        }
    }

    /// Forgets an incomplete datum, and goes on from `position`.
    pub fn skip_to(&mut self, position: usize) {
        self.partial = Partial::default();
        self.position = position;
    }

    /// Goes on at the start of another source, with the same directives.
    pub fn continue_in(&mut self, source: SourceId) {
        self.skip_to(0);
        self.source = source;
    }

    /// The warning about typographic characters, which a reader gives once.
    pub fn take_warning(&mut self) -> Option<Diagnostic> {
        self.warning.take()
    }

    fn notation(&self) -> Notation {
        self.directives.dialect.traits().notation
    }

    fn next_token(&mut self, text: &str) -> Option<Token> {
        let racket = self.notation().racket;
        let scan = if self.is_program() { scan_program } else { scan };
        scan(text, self.position, &mut self.partial.progress, racket)
    }

    fn is_program(&self) -> bool {
        self.source != Span::NONE.source
    }

    fn span(&self, range: Range<usize>) -> Span {
        Span { source: self.source, start: range.start as u32, end: range.end as u32 }
    }

    fn mistake(&mut self, span: Span, message: impl Into<String>) {
        self.partial.mistake.get_or_insert_with(|| Diagnostic::new(span, message));
    }

    fn notice_typography(&mut self, text: &str, token: &Token) {
        let end = match token.kind {
            _ if self.has_warned || !self.is_program() => return,
            TokenKind::Atom => token.range.end,
            _ => text.ceil_char_boundary(token.range.start + 1),
        };
        let first = text[token.range.clone()].trim_start_matches('#').chars().next();
        if let Some((typed, meant)) =
            first.and_then(|first| Some((first, full_width::meaning(first)?)))
            && token.kind != TokenKind::Atom
        {
            let start = token.range.start + usize::from(token.kind == TokenKind::OpenVector);
            let message = format!("the full-width character {typed} is read as {meant}");
            let warning = Diagnostic::new(self.span(start..start + typed.len_utf8()), message);
            self.warning =
                Some(warning.with_help("switch the input method to half-width for code"));
            self.has_warned = true;
            return;
        }
        for (index, character) in text[self.position..end].char_indices() {
            if let Some(meant) = typography::meaning(character) {
                let start = self.position + index;
                let meant = if meant == " " { "a space" } else { meant };
                let code = u32::from(character);
                let message = format!(
                    "the typographic character {character} (U+{code:04X}) is read as {meant}"
                );
                let warning =
                    Diagnostic::new(self.span(start..start + character.len_utf8()), message);
                self.warning = Some(warning.with_help("text pasted from slides often has these"));
                self.has_warned = true;
                return;
            }
        }
    }

    /// Acts on a token, and gives the datum that it completes. A faulty datum becomes `#f`.
    fn take(&mut self, heap: &mut Heap, text: &str, token: Token) -> Option<(Value, Span)> {
        let spelling = &text[token.range.clone()];
        let span = self.span(token.range.clone());
        if !token.closed {
            let what = match token.kind {
                TokenKind::String => "string is never closed: a \" is missing",
                TokenKind::BarSymbol => "symbol is never closed: a | is missing",
                _ => "comment is never closed: a |# is missing",
            };
            let is_curled = token.kind == TokenKind::String
                && spelling.lines().next().is_some_and(|line| line.contains(['”', '“', '＂']));
            let remark =
                if is_curled { "; a curly or full-width one does not close it" } else { "" };
            self.mistake(span, format!("this {what}{remark}"));
            return None;
        }
        let is_racket = self.notation().racket;
        let mut wait = |waiting| {
            self.partial.frames.push(Frame { waiting, token: token.range.clone() });
            None
        };
        let value = match token.kind {
            kind @ (TokenKind::Open | TokenKind::OpenVector | TokenKind::OpenBytevector) => {
                return wait(Waiting::Bracket {
                    kind,
                    first: self.partial.elements.len(),
                    dot: None,
                });
            }
            TokenKind::Quote if spelling == "#&" => return wait(Waiting::Box),
            TokenKind::Quote => return wait(Waiting::Quote(abbreviated(spelling))),
            TokenKind::Label => {
                return wait(Waiting::Label(self.partial.labels.open(heap, spelling)));
            }
            TokenKind::DatumComment => return wait(Waiting::Comment),
            TokenKind::Comment => return None,
            TokenKind::Close => return self.close(heap, text, span),
            TokenKind::Dot if self.notation().quotes_dot && self.is_after_quote() => {
                Ok(Value::symbol(spelling))
            }
            TokenKind::Dot => {
                self.dot(span);
                return None;
            }
            TokenKind::LabelReference => self.partial.labels.get(spelling),
            TokenKind::String if is_racket => self.racket_string(heap, spelling),
            TokenKind::String => atom::unescape(spelling).map(|text| heap.string(&text)),
            TokenKind::BarSymbol if is_racket => Ok(Value::symbol(&racket::quoted_name(spelling))),
            TokenKind::BarSymbol => atom::unescape(spelling).map(|name| Value::symbol(&name)),
            TokenKind::Character if is_racket => {
                racket::character(&spelling[2..]).map(Value::character)
            }
            TokenKind::Character => atom::character(&spelling[2..]).map(Value::character),
            TokenKind::Atom if self.is_program() => self.word(heap, &typography::plain(spelling)),
            TokenKind::Atom => self.word(heap, spelling),
            TokenKind::Directive => match spelling {
                "#!default" | "#!optional" | "#!rest" => Ok(Value::symbol(spelling)),
                "#!eof" => Ok(Value::EOF),
                "#!unspecific" => Ok(Value::UNSPECIFIED),
                _ => {
                    let at_start = !self.has_read && self.partial.frames.is_empty();
                    match self.directives.apply(spelling, at_start) {
                        Ok(warning) => {
                            self.warning = Some(Diagnostic::new(span, warning?));
                            return None;
                        }
                        Err(message) => Err(message),
                    }
                }
            },
        };
        Some((value.map_err(|message| self.mistake(span, message)).unwrap_or(Value::FALSE), span))
    }

    fn word(&self, heap: &mut Heap, text: &str) -> Result<Value, String> {
        if let Some(name) = text.strip_prefix("#:") {
            return Ok(Symbol::new(name).keyword());
        } else if text.starts_with("#%") {
            return Ok(Value::symbol(text));
        }
        let value = atom::word(heap, text, self.directives.fold_case)?;
        Ok(match value.as_symbol().filter(|_| self.notation().reads_constants).map(Symbol::name) {
            Some("nil") => Value::NULL,
            Some(truth @ ("true" | "false")) => Value::boolean(truth == "true"),
            _ => value,
        })
    }

    fn racket_string(&self, heap: &mut Heap, token: &str) -> Result<Value, String> {
        if token.starts_with('#') {
            return racket::prefixed_string(heap, token);
        }
        let (text, mut literals) = (racket::unescape(token)?, self.literals.borrow_mut());
        let string = literals.entry(text).or_insert_with_key(|text| {
            let string = heap.string(text);
            heap.root(string)
        });
        Ok(string.get())
    }

    /// Hands a datum to what waits for it, and gives it back if nothing does.
    fn place(&mut self, heap: &mut Heap, mut datum: (Value, Span)) -> Option<(Value, Span)> {
        let is_prefix = |frame: &mut Frame| !matches!(frame.waiting, Waiting::Bracket { .. });
        while let Some(Frame { waiting, token }) = self.partial.frames.pop_if(is_prefix) {
            let prefix = self.span(token);
            match waiting {
                Waiting::Quote(keyword) => {
                    datum.0 = self.list(heap, &[(keyword, prefix), datum], Value::NULL);
                }
                Waiting::Box => datum.0 = heap.record(symbol!("box").value(), &[datum.0]),
                Waiting::Label(placeholder) => {
                    if let Err(message) = self.partial.labels.close(placeholder, datum.0) {
                        self.mistake(prefix, message);
                    }
                }
                _ => return None,
            }
            datum.1.start = prefix.start;
        }
        if self.partial.frames.is_empty() {
            return Some(datum);
        }
        self.partial.elements.push(datum);
        None
    }

    fn list(&mut self, heap: &mut Heap, elements: &[(Value, Span)], tail: Value) -> Value {
        elements.iter().rev().fold(tail, |rest, &(element, span)| {
            let pair = heap.cons(element, rest);
            if self.is_program() {
                self.partial.places.insert(pair, span);
            }
            pair
        })
    }

    fn dot(&mut self, span: Span) {
        let (count, has_infix) = (self.partial.elements.len(), self.notation().racket);
        match self.partial.frames.last_mut().map(|frame| &mut frame.waiting) {
            Some(Waiting::Bracket { kind: TokenKind::Open, first, dot: dot @ None })
                if count > *first =>
            {
                *dot = Some(count);
            }
            // (a . < . b) is (< a b).
            Some(Waiting::Bracket { first, dot, .. })
                if has_infix && *dot == count.checked_sub(1) && count > *first =>
            {
                self.partial.elements[*first..].rotate_right(1);
                *dot = None;
            }
            _ => self.mistake(span, "a dot belongs only before the last element of a list"),
        }
    }

    fn is_after_quote(&self) -> bool {
        matches!(self.partial.frames.last(), Some(Frame { waiting: Waiting::Quote(_), .. }))
    }

    fn close(&mut self, heap: &mut Heap, text: &str, end: Span) -> Option<(Value, Span)> {
        let closer = &text[end.start as usize..self.position];
        while let Some(Frame { waiting, token }) = self.partial.frames.pop() {
            let opener = &text[token.clone()];
            let Waiting::Bracket { kind, first, dot } = waiting else {
                self.mistake(self.span(token), format!("nothing follows this {opener}"));
                continue;
            };
            if plain_bracket(closer) != Some(closer_of(opener)) {
                self.mistake(
                    end,
                    format!("this {closer} closes a list that was opened with {opener}"),
                );
            }
            let elements = self.partial.elements.split_off(first);
            let span = self.span(token.start..self.position);
            let values = elements.iter().map(|&(value, _)| value);
            let value = match (kind, dot.map(|dot| elements.split_at(dot - first))) {
                (TokenKind::OpenVector, _) if opener.starts_with("#hash") => {
                    self.hash(heap, opener, &elements)
                }
                (TokenKind::OpenVector, _) => heap.vector(&values.collect::<Vec<_>>()),
                (TokenKind::OpenBytevector, _) => self.bytevector(heap, &elements, span),
                (_, None) => self.list(heap, &elements, Value::NULL),
                (_, Some((before, &[(tail, _)]))) => self.list(heap, before, tail),
                (_, Some((_, after))) => {
                    let place = after.get(1).map_or(end, |&(_, extra)| extra);
                    self.mistake(place, "exactly one element must follow the dot in a list");
                    Value::FALSE
                }
            };
            return Some((value, span));
        }
        self.mistake(end, format!("unexpected {closer}: there is no open bracket for it to close"));
        None
    }

    /// Of two entries with one key, the later is kept.
    fn hash(&mut self, heap: &mut Heap, opener: &str, elements: &[(Value, Span)]) -> Value {
        let (mut entries, mut keys) = (Vec::new(), rustc_hash::FxHashSet::default());
        for &(entry, place) in elements.iter().rev() {
            match entry.as_pair() {
                Some(pair) => entries.extend(keys.insert(pair.car()).then_some(entry)),
                None => self.mistake(place, "each entry of a hash is written (key . value)"),
            }
        }
        entries.reverse();
        let comparison = Some(&opener["#hash".len()..opener.len() - 1]).filter(|it| !it.is_empty());
        Hash::literal(heap, comparison.unwrap_or("equal"), &entries)
    }

    fn bytevector(&mut self, heap: &mut Heap, elements: &[(Value, Span)], span: Span) -> Value {
        let bytes = elements.iter().map(|&(element, place)| {
            element.as_fixnum().and_then(|number| u8::try_from(number).ok()).unwrap_or_else(|| {
                self.mistake(place, "a bytevector holds only integers from 0 to 255");
                0
            })
        });
        heap.bytevector_from(elements.len(), bytes).map(Value::from).unwrap_or_else(|_| {
            self.mistake(span, "there is not enough memory for this bytevector");
            Value::FALSE
        })
    }

    /// The error for a text that ends inside the datum that `outermost` began.
    fn unfinished(&self, text: &str, outermost: Range<usize>) -> Diagnostic {
        let Some((bracket, by_indentation)) = unclosed::likely_bracket(text, outermost.start)
        else {
            let message = format!("nothing follows this {}", &text[outermost.clone()]);
            return Diagnostic::new(self.span(outermost), message);
        };
        let closer = closer_of(&text[bracket.clone()]);
        let message = format!("unclosed bracket: a {closer} is missing");
        Diagnostic::new(self.span(bracket), message).with_help(if by_indentation {
            "the indentation of the lines below suggests that it is this one"
        } else {
            "the text ends while this bracket is still open"
        })
    }
}

/// The bracket that a token ends with, in its ASCII form.
fn plain_bracket(token: &str) -> Option<char> {
    token.chars().next_back().map(|last| full_width::meaning(last).unwrap_or(last))
}

fn closer_of(opener: &str) -> char {
    match plain_bracket(opener) {
        Some('[') => ']',
        Some('{') => '}',
        _ => ')',
    }
}

/// Whether more text could make the token longer.
fn may_continue(token: &Token, text: &str) -> bool {
    token.range.end == text.len()
        && match token.kind {
            TokenKind::Close => false,
            TokenKind::String | TokenKind::BarSymbol => !token.closed,
            _ => true,
        }
}

fn abbreviated(prefix: &str) -> Value {
    match prefix {
        "`" | "｀" => symbol!("quasiquote"),
        "," => symbol!("unquote"),
        ",@" => symbol!("unquote-splicing"),
        "#'" => symbol!("syntax"),
        "#`" => symbol!("quasisyntax"),
        "#," => symbol!("unsyntax"),
        "#,@" => symbol!("unsyntax-splicing"),
        "#?=" => symbol!("debug-print"),
        _ => symbol!("quote"),
    }
    .value()
}
