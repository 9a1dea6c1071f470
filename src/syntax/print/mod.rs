//! The printer: values to text.
//!
//! What remains to be printed is an explicit stack, so depth costs no Rust stack, and the text is
//! handed over a piece at a time, so output need never be held whole. Printing forces nothing and
//! ends on cycles. A [`Printer`] holds plain values: no collection may happen while it lives.

mod atom;
mod containers;
mod labels;
mod pretty;
mod printing;
#[cfg(test)]
mod tests;

use std::fmt::Write;
use std::sync::atomic::{AtomicBool, Ordering};

pub use pretty::lay_out;
pub use printing::Printing;
use rustc_hash::FxHashSet;

use super::Container;
use crate::heap::{Record, Symbol, Value, View, symbol};
use crate::number::{self, Answer, Failure};
use labels::Labels;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Style {
    /// For people: strings, characters and symbols are bare.
    Display,
    /// For the reader, with labels only where there is a cycle.
    Write,
    /// For the reader, with a label on every part that appears twice.
    WriteShared,
    /// As the top level shows a value: like `Write`, unless the dialect prints expressions.
    Print,
}

/// The text of a value, cut short with `...` after about `limit` bytes. The work is in proportion
/// to the limit, however large the value.
pub fn shortened(value: Value, style: Style, limit: usize) -> String {
    let mut text = String::new();
    let never = AtomicBool::new(false);
    Printer::with_limit(value, style, limit, &never)
        .and_then(|mut printer| printer.fill(&mut text, usize::MAX))
        .expect("only an interrupt stops printing");
    text
}

/// Prints one value. Its methods fail only because the interrupt flag is raised.
pub struct Printer<'a> {
    style: Style,
    printing: &'a Printing,
    labels: Labels,
    /// While expressions are printed: the objects that are shown as calls, and whether the present
    /// part is under a quote.
    unquotable: FxHashSet<Value>,
    is_quoted: bool,
    /// The step that comes before the pending ones. An atom thus needs no stack.
    next: Option<Step>,
    pending: Vec<Step>,
    /// How many more bytes may be printed before the rest is left out.
    room: usize,
    interrupt: &'a AtomicBool,
}

#[derive(Clone, Copy)]
enum Step {
    Value(Value),
    /// What follows an element of a list, and its closing bracket.
    ListTail(Value, &'static str),
    /// What follows an element of a stream: the value of its promise, if it has one.
    StreamTail(Option<Value>),
    /// The parts of an object from this index on.
    Parts(Value, usize),
    /// The fields of a record from this index on, and their names.
    Fields(Record, usize, Value),
    Irritants(Value),
    Style(Style),
    Close(&'static str),
    /// What follows an element of a list of mutable pairs.
    MutableTail(Value, &'static str),
    /// Text between parts, which is left out if they are.
    Gap(&'static str),
    EndOfQuote,
}

impl<'a> Printer<'a> {
    pub fn new(value: Value, style: Style, interrupt: &'a AtomicBool) -> Answer<Printer<'a>> {
        Printer::with_limit(value, style, usize::MAX, interrupt)
    }

    /// A printer that cuts the text short with `...` after about `limit` bytes.
    pub fn with_limit(
        value: Value,
        style: Style,
        limit: usize,
        interrupt: &'a AtomicBool,
    ) -> Answer<Printer<'a>> {
        Printer::for_dialect(value, style, &Printing::DEFAULT, limit, interrupt)
    }

    /// Like [`Printer::with_limit`], with the spellings of a dialect.
    pub fn for_dialect(
        value: Value,
        mut style: Style,
        printing: &'a Printing,
        limit: usize,
        interrupt: &'a AtomicBool,
    ) -> Answer<Printer<'a>> {
        let labels = Labels::find(value, style == Style::WriteShared, printing, limit, interrupt)?;
        let mut unquotable = FxHashSet::default();
        if style == Style::Print && printing.prints_expressions {
            unquotable = containers::unquotable(settled(value), printing, limit);
        } else if style == Style::Print {
            style = Style::Write;
        }
        let (next, pending, is_quoted) = (Some(Step::Value(value)), Vec::new(), false);
        Ok(Printer {
            style,
            printing,
            labels,
            unquotable,
            is_quoted,
            next,
            pending,
            room: limit,
            interrupt,
        })
    }

    /// Whether the text will have datum labels.
    pub fn has_labels(&self) -> bool {
        !self.labels.is_empty()
    }

    /// Adds to `text` until it has at least `length` bytes. Gives whether the value is finished.
    pub fn fill(&mut self, text: &mut String, length: usize) -> Answer<bool> {
        while let Some(step) = self.next.take().or_else(|| self.pending.pop()) {
            if text.len() >= length {
                self.next = Some(step);
                return Ok(false);
            }
            poll(self.interrupt)?;
            let before = text.len();
            if self.room == 0 && matches!(step, Step::Value(_)) {
                self.leave_out_the_rest(text);
            } else {
                self.take(step, text)?;
            }
            self.room = self.room.saturating_sub(text.len() - before);
        }
        Ok(true)
    }

    fn leave_out_the_rest(&mut self, text: &mut String) {
        text.push_str("...");
        text.extend(self.pending.drain(..).rev().map(Step::closer));
    }

    /// Prints `value` next, and goes on with `after`.
    fn descend(&mut self, value: Value, after: Step) {
        self.next = Some(Step::Value(value));
        self.pending.push(after);
    }

    fn take(&mut self, step: Step, text: &mut String) -> Answer<()> {
        match step {
            Step::Value(value) => return self.begin(settled(value), text),
            Step::ListTail(tail, closer) => match settled(tail).as_pair() {
                Some(pair)
                    if (pair.cdr().as_promise().is_none() || !self.printing.shows_streams)
                        && !self.labels.has(pair.into())
                        && self.abbreviation(pair.into()).is_none() =>
                {
                    text.push(' ');
                    self.descend(pair.car(), Step::ListTail(pair.cdr(), closer));
                }
                _ => self.end_with(tail, step.closer(), text),
            },
            Step::StreamTail(None) => text.push_str(" ...}"),
            Step::StreamTail(Some(tail)) => match settled(tail).as_stream() {
                Some((head, promise)) if !self.labels.has(settled(tail)) => {
                    text.push(' ');
                    self.descend(head, Step::StreamTail(promise.forced()));
                }
                _ => self.end_with(tail, step.closer(), text),
            },
            Step::Parts(object, index) => match part(object, index, self.printing) {
                Some(element) => {
                    text.push_str(if index > 0 { " " } else { "" });
                    self.descend(element, Step::Parts(object, index + 1));
                }
                None => text.push_str(step.closer()),
            },
            Step::Fields(record, index, names) => match record.get(index).zip(names.as_pair()) {
                Some((field, names)) => {
                    text.push(' ');
                    text.extend(names.car().as_symbol().iter().flat_map(|it| [it.name(), ": "]));
                    self.descend(field, Step::Fields(record, index + 1, names.cdr()));
                }
                None => text.push_str(step.closer()),
            },
            Step::Irritants(irritants) => match irritants.as_pair() {
                Some(pair) if !self.labels.has(irritants) => {
                    text.push(' ');
                    self.descend(pair.car(), Step::Irritants(pair.cdr()));
                }
                _ => self.end_with(irritants, step.closer(), text),
            },
            Step::Style(style) => self.style = style,
            Step::Close(between) | Step::Gap(between) => text.push_str(between),
            Step::MutableTail(tail, closer) => match Container::of(tail) {
                Some(Container::MutablePair(car, cdr)) if !self.labels.has(tail) => {
                    text.push(' ');
                    self.descend(car, Step::MutableTail(cdr, closer));
                }
                _ => self.end_with(tail, step.closer(), text),
            },
            Step::EndOfQuote => self.is_quoted = false,
        }
        Ok(())
    }

    fn end_with(&mut self, tail: Value, closer: &'static str, text: &mut String) {
        if settled(tail).is_null() {
            text.push_str(closer);
        } else {
            text.push_str(" . ");
            self.descend(tail, Step::Close(closer));
        }
    }

    fn abbreviation(&self, value: Value) -> Option<(&'static str, Value)> {
        self.is_quoted.then(|| containers::abbreviation(value))?.filter(|_| self.labels.is_empty())
    }

    fn begin(&mut self, value: Value, text: &mut String) -> Answer<()> {
        if self.labels.mention(value, text) {
            return Ok(());
        }
        if self.style == Style::Print && !self.is_quoted {
            if self.unquotable.contains(&value) {
                self.construct(value, text);
                return Ok(());
            }
            text.extend(containers::needs_quote(value).then_some('\''));
            self.is_quoted = true;
            self.pending.push(Step::EndOfQuote);
        }
        if let Some((prefix, operand)) = self.abbreviation(value) {
            text.push_str(prefix);
            self.next = Some(Step::Value(operand));
            return Ok(());
        }
        let (bare, printing) = (self.style == Style::Display, self.printing);
        match value.view() {
            View::Fixnum(integer) => _ = write!(text, "{integer}"),
            View::Float(_) | View::Big(_) | View::Ratio(..) | View::Complex(..) => {
                self.number(value, text)?;
            }
            View::Boolean(truth) => text.push_str(if truth { "#t" } else { "#f" }),
            View::Character(character) if bare => text.push(character),
            View::Character(character) if printing.is_racket => {
                atom::racket_character(character, text)
            }
            View::Character(character) => atom::character(character, text),
            View::Symbol(symbol) => {
                let quoted = !bare && atom::needs_bars(symbol.name());
                atom::characters(symbol.name().chars(), quoted.then_some('|'), self.room, text);
            }
            View::String(string) if printing.is_racket && !bare => {
                atom::racket_string(string.chars(), false, self.room, text);
            }
            View::String(string) => {
                atom::characters(string.chars(), (!bare).then_some('"'), self.room, text);
            }
            View::Null => text.push_str("()"),
            View::Unspecified => text.push_str(printing.unspecified),
            View::Eof => text.push_str("#<eof>"),
            View::Pair(pair) => {
                let (opener, tail) =
                    match pair.cdr().as_promise().filter(|_| printing.shows_streams) {
                        Some(promise) => ('{', Step::StreamTail(promise.forced())),
                        None => {
                            let (opener, closer) = printing.brackets(false);
                            (opener, Step::ListTail(pair.cdr(), closer))
                        }
                    };
                text.push(opener);
                self.descend(pair.car(), tail);
            }
            View::Vector(_) => self.open("#(", value, text),
            View::Bytevector(bytes) if printing.is_racket && bare => {
                atom::characters(
                    String::from_utf8_lossy(&bytes.to_vec()).chars(),
                    None,
                    self.room,
                    text,
                );
            }
            View::Bytevector(bytes) if printing.is_racket => {
                text.push('#');
                atom::racket_string(
                    bytes.to_vec().into_iter().map(char::from),
                    true,
                    self.room,
                    text,
                );
            }
            View::Bytevector(_) => self.open("#u8(", value, text),
            View::Values(_) => self.open("", value, text),
            View::Promise(promise) if promise.forced().is_some() => match printing.forced() {
                Ok(opener) => self.open(opener, value, text),
                Err(whole) => text.push_str(whole),
            },
            View::Promise(_) => text.push_str(printing.promise),
            View::Suspension(_) => text.push_str("#<suspension>"),
            View::Record(record) => match Container::of(value) {
                Some(container) => self.container(container, text),
                None => self.record(record, text),
            },
            View::Procedure => match value.code().and_then(|code| code.name) {
                Some(name) => {
                    text.extend([printing.procedure[0], name.name(), printing.procedure[1]])
                }
                None => text.push_str(printing.anonymous_procedure),
            },
            View::Foreign | View::Internal => match value.as_keyword() {
                Some(name) => text.extend(["#:", name.name()]),
                None => text.extend(["#<", value.foreign_type_name().unwrap_or("internal"), ">"]),
            },
        }
        Ok(())
    }

    fn open(&mut self, opener: &str, object: Value, text: &mut String) {
        text.push_str(opener);
        self.next = Some(Step::Parts(object, 0));
    }

    /// An integer that is far too long is described, because even its first digits are costly.
    fn number(&self, value: Value, text: &mut String) -> Answer<()> {
        const LIMBS_ALWAYS_CONVERTED: usize = 1 << 12;
        let limbs = value.as_big().map_or(0, |big| big.limbs().len());
        if limbs > self.room.max(LIMBS_ALWAYS_CONVERTED) {
            let digits = (limbs as f64 * 64.0 * std::f64::consts::LOG10_2) as u64;
            _ = write!(text, "#<integer of about {} digits>", digits / 100 * 100);
        } else if let Some(digits) = self.printing.number_text(value) {
            text.push_str(&digits);
        } else {
            let digits = number::format_until(value, 10, self.interrupt)?;
            atom::characters(digits.chars(), None, self.room, text);
        }
        Ok(())
    }

    fn record(&mut self, record: Record, text: &mut String) {
        let name = |name: Option<Symbol>| {
            name.map_or("record", |name| name.name().trim_start_matches('<').trim_end_matches('>'))
        };
        match (record.record_type().as_symbol().map(Symbol::name), record.get(0)) {
            (Some("regexp"), Some(pattern)) => {
                text.push_str(if record.get(1) == Some(Value::TRUE) { "#px" } else { "#rx" });
                self.descend(pattern, Step::Style(self.style));
                return self.style = Style::Write;
            }
            (Some("syntactic-closure"), Some(form)) => return self.next = Some(Step::Value(form)),
            (Some("record-type"), Some(own)) if record.get(3).is_some() => {
                return text.extend(["#<struct-type:", name(own.as_symbol()), ">"]);
            }
            _ => {}
        }
        _ = write!(text, "#<{}", name(record.type_name()));
        if let Some(descriptor) = record.record_type().as_record() {
            self.next = Some(Step::Fields(record, 0, descriptor.get(1).unwrap_or(Value::NULL)));
        } else if let Some([message, irritants]) = condition_text(record) {
            text.push(' ');
            self.pending.extend([Step::Style(self.style), Step::Irritants(irritants)]);
            self.descend(message, Step::Style(Style::Write));
            self.style = Style::Display;
        } else if record.record_type() == symbol!("record-type").value() {
            _ = write!(text, " {}>", name(record.get(0).and_then(Value::as_symbol)));
        } else {
            text.push('>');
        }
    }
}

impl Step {
    fn closer(self) -> &'static str {
        match self {
            Step::ListTail(_, closer) | Step::MutableTail(_, closer) => closer,
            Step::StreamTail(_) => "}",
            Step::Parts(object, _) if object.as_values().is_some() => "",
            Step::Parts(object, _) if object.as_promise().is_none() => ")",
            Step::Parts(..) | Step::Fields(..) | Step::Irritants(_) => ">",
            Step::Close(closer) => closer,
            Step::Value(_) | Step::Style(_) | Step::Gap(_) | Step::EndOfQuote => "",
        }
    }
}

fn poll(interrupt: &AtomicBool) -> Answer<()> {
    if interrupt.load(Ordering::Relaxed) { Err(Failure::Interrupted) } else { Ok(()) }
}

/// A suspension that has its value prints as that value.
#[inline]
fn settled(value: Value) -> Value {
    value.as_suspension().and_then(|suspension| suspension.forced()).unwrap_or(value)
}

/// The message and the irritants of a condition.
fn condition_text(record: Record) -> Option<[Value; 2]> {
    (record.record_type() == symbol!("condition").value())
        .then_some([record.get(2)?, record.get(3)?])
}

/// The values that printing an object shows, in order. The built-in record types show none.
#[inline]
fn part(object: Value, index: usize, printing: &Printing) -> Option<Value> {
    if let Some(pair) = object.as_pair() {
        return match index {
            0 => Some(pair.car()),
            1 if !printing.shows_streams => Some(pair.cdr()),
            1 => pair.cdr().as_promise().map_or(Some(pair.cdr()), |promise| promise.forced()),
            _ => None,
        };
    }
    match object.view() {
        View::Vector(vector) | View::Values(vector) => vector.get(index),
        View::Bytevector(bytes) => Some(Value::index(bytes.cells().get(index)?.get().into())),
        View::Promise(promise) if index == 0 && printing.forced().is_ok() => promise.forced(),
        View::Record(record) => match Container::of(object) {
            Some(Container::Struct(_, kind)) => record.get(index).filter(|_| kind.is_visible()),
            Some(Container::Hash(hash)) => (index == 0).then(|| hash.contents()),
            Some(_) => record.get(index),
            None if record.record_type().is_pointer() => record.get(index),
            None if record.record_type() == symbol!("syntactic-closure").value() => {
                record.get(0).filter(|_| index == 0)
            }
            None => condition_text(record)?.get(index).copied(),
        },
        _ => None,
    }
}
