//! Writing values, characters and bytes.

use std::cell::Cell;

use super::current::{Standard, or_current};
use super::port::{ByteSink, Device, OutputPort, TextSink, failure};
use super::printing::{option_cell, printing};
use crate::builtins::indexes::{Index, slice};
use crate::builtins::print_picture;
use crate::heap::{Bytevector, Text, Value};
use crate::picture::value::is_picture;
use crate::syntax::{Printer, Printing, Style, lay_out};
use crate::vm::{Context, Fault, Outcome, primitives};

/// How much text is gathered before it goes to the port.
const PIECE: usize = 4 << 10;

fn put(context: &mut Context, port: Option<TextSink>, text: &str) -> Outcome<()> {
    or_current(context, port, Standard::Output)?.0.write_text(context, text)
}

fn print(
    context: &mut Context,
    port: Option<TextSink>,
    value: Value,
    style: Style,
    ending: &str,
) -> Outcome<()> {
    let TextSink(port) = or_current(context, port, Standard::Output)?;
    let interrupt = context.interrupt.clone();
    let printing = match printing(context) {
        printing if style == Style::Print && !printing.is_racket => Printing::RACKET,
        printing => printing,
    };
    if is_picture(value) && matches!(*port.device(), Device::ConsoleOutput) {
        return print_picture(
            context,
            value,
            style == Style::Print && printing.prints_expressions,
            ending,
        );
    }
    let mut printer = Printer::for_dialect(value, style, &printing, usize::MAX, interrupt.flag())?;
    let mut text = String::with_capacity(64);
    while !printer.fill(&mut text, PIECE)? {
        port.write_text(context, &text)?;
        text.clear();
    }
    text.push_str(ending);
    port.write_text(context, &text)
}

/// The whole text of a value, if the heap could hold a string of that length.
pub fn whole_text(context: &Context, value: Value, style: Style) -> Outcome<String> {
    let mut printer = Printer::new(value, style, context.interrupt.flag())?;
    let mut text = String::new();
    let mut length = PIECE;
    while !printer.fill(&mut text, length)? {
        length = text.len() + PIECE;
        context.heap.check_room(text.len() as u128, size_of::<char>())?;
    }
    Ok(text)
}

fn flush(context: &mut Context, port: Option<OutputPort>) -> Outcome<()> {
    or_current(context, port, Standard::Output)?.0.flush(context).map_err(failure)
}

primitives! { OUTPUT, |context|
    /// Prints a value for people: strings and characters appear bare.
    "display" (value: Value, port: Option<TextSink>) { print(context, port, value, Style::Display, "")? }
    /// Like `display`, and then ends the line.
    "displayln" (value: Value, port: Option<TextSink>) { print(context, port, value, Style::Display, "\n")? }
    /// Prints a value as `read` would take it, with datum labels for cycles.
    "write" (value: Value, port: Option<TextSink>) { print(context, port, value, Style::Write, "")? }
    /// The cell of `print-as-expression`, or with 1 that of `print-mpair-curly-braces`.
    "%printing-cell" (index: usize) { option_cell(context, index) }
    /// Prints a value as Racket's `print` does.
    "%print" (value: Value, port: Option<TextSink>) { print(context, port, value, Style::Print, "")? }
    /// Like `write`, and then ends the line.
    "write-line" (value: Value, port: Option<TextSink>) { print(context, port, value, Style::Write, "\n")? }
    /// Like `write`, with datum labels for every pair, vector or record that appears twice.
    "write-shared" (value: Value, port: Option<TextSink>) {
        print(context, port, value, Style::WriteShared, "")?
    }
    /// Like `write`, but never with datum labels: circular data is an error.
    "write-simple" (value: Value, port: Option<TextSink>) {
        if Printer::new(value, Style::Write, context.interrupt.flag())?.has_labels() {
            return Err(Fault::wrong_type("data that is not circular", value));
        }
        print(context, port, value, Style::Write, "")?
    }
    /// What `pp` does with anything but a procedure.
    "%pp" (value: Value, port: Option<TextSink>) {
        let text = whole_text(context, value, Style::Write)?;
        // Laying out takes a few words for each token.
        context.heap.check_room(text.len() as u128, 32)?;
        put(context, port, &(lay_out(&text) + "\n"))?
    }
    /// Ends the line.
    "newline" (port: Option<TextSink>) { put(context, port, "\n")? }
    /// Ends the line, unless nothing has been written on it.
    "fresh-line" (port: Option<TextSink>) {
        let TextSink(port) = or_current(context, port, Standard::Output)?;
        if !port.at_line_start(context) {
            port.write_text(context, "\n")?;
        }
    }
    /// Writes one character.
    "write-char" (character: char, port: Option<TextSink>) {
        put(context, port, character.encode_utf8(&mut [0; 4]))?
    }
    /// Writes the characters of a string.
    "write-string" (string: Text, port: Option<TextSink>, start: Option<Index>, end: Option<Index>) {
        let TextSink(port) = or_current(context, port, Standard::Output)?;
        for piece in slice(string.cells(), start, end)?.chunks(PIECE) {
            context.poll()?;
            port.write_text(context, &piece.iter().map(Cell::get).collect::<String>())?;
        }
    }
    /// Writes one byte.
    "write-u8" (byte: u8, port: Option<ByteSink>) {
        or_current(context, port, Standard::Output)?.0.write_bytes(context, &[byte])?
    }
    /// Writes the bytes of a bytevector.
    "write-bytevector" (bytes: Bytevector, port: Option<ByteSink>, start: Option<Index>, end: Option<Index>) {
        let bytes: Vec<u8> = slice(bytes.cells(), start, end)?.iter().map(Cell::get).collect();
        or_current(context, port, Standard::Output)?.0.write_bytes(context, &bytes)?
    }
    /// Sends on whatever a port has buffered.
    "flush-output-port" (port: Option<OutputPort>) { flush(context, port)? }
    /// The same as `flush-output-port`.
    "flush-output" (port: Option<OutputPort>) { flush(context, port)? }
}
