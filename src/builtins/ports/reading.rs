//! Reading characters, data and bytes.

use std::cell::{Cell, RefCell};
use std::io::{self, BufRead};
use std::rc::Rc;

use super::Console;
use super::current::{Standard, or_current};
use super::port::{ByteSource, Device, TextSource, append, failure};
use super::text_input::TextInput;
use crate::builtins::indexes::{Count, Index, slice};
use crate::builtins::strings;
use crate::heap::{Bytevector, Value};
use crate::syntax::{Directives, Reader, Reading};
use crate::vm::{Context, Fault, Outcome, primitives};

/// One reading of a textual port.
struct Scan<'a> {
    context: &'a mut Context,
    input: &'a mut TextInput,
    is_console: bool,
}

fn scan(
    context: &mut Context,
    port: Option<TextSource>,
    read: impl FnOnce(&mut Scan) -> Outcome,
) -> Outcome {
    let TextSource(port) = or_current(context, port, Standard::Input)?;
    let (input, is_console): (Rc<RefCell<TextInput>>, _) = match &*port.device() {
        Device::Text(input) => (input.clone(), false),
        _ => (context.state::<Console>().input(), true),
    };
    let input = &mut *input.borrow_mut();
    input.drop_consumed();
    read(&mut Scan { context, input, is_console })
}

/// A character that is already in a port's buffer needs no [`Scan`].
#[inline]
fn character(context: &mut Context, port: Option<TextSource>, consume: bool) -> Outcome {
    if let Some(TextSource(port)) = &port
        && let Device::Text(input) = &*port.device()
        && let input = &mut *input.borrow_mut()
        && let Some(character) = input.rest().chars().next()
    {
        input.position += if consume { character.len_utf8() } else { 0 };
        return Ok(Value::character(character));
    }
    scan(context, port, |scan| scan.character(consume))
}

impl Scan<'_> {
    /// Waits for more text, and gives false at the end.
    fn more(&mut self) -> Outcome<bool> {
        if self.is_console {
            self.context.state::<Console>().flush().map_err(failure)?;
        }
        self.context.heap.check_room(self.input.waiting_bytes() as u128, 1)?;
        loop {
            let filled = self.input.fill();
            self.context.poll()?;
            if let Some(warning) = self.input.take_warning() {
                _ = self.context.state::<Console>().write_error(&warning);
            }
            match filled {
                Err(error) if error.kind() == io::ErrorKind::Interrupted => {}
                filled => return filled.map_err(failure),
            }
        }
    }

    /// The character that starts `offset` bytes ahead.
    #[inline]
    fn look(&mut self, offset: usize) -> Outcome<Option<char>> {
        while self.input.rest().len() <= offset && self.more()? {}
        Ok(self.input.rest()[offset..].chars().next())
    }

    fn character(&mut self, consume: bool) -> Outcome {
        let Some(character) = self.look(0)? else { return Ok(Value::EOF) };
        if consume {
            self.input.position += character.len_utf8();
        }
        Ok(Value::character(character))
    }

    /// Consumes `length` bytes as a string.
    fn take(&mut self, length: usize) -> Outcome {
        let string = strings::make(&mut self.context.heap, &self.input.rest()[..length])?;
        self.input.position += length;
        Ok(string.into())
    }

    fn line(&mut self) -> Outcome {
        let mut length = 0;
        let ending = loop {
            let rest = &self.input.rest().as_bytes()[length..];
            length +=
                rest.iter().position(|byte| matches!(byte, b'\n' | b'\r')).unwrap_or(rest.len());
            match self.look(length)? {
                None if length == 0 => return Ok(Value::EOF),
                None => break 0,
                Some('\r') if self.look(length + 1)? == Some('\n') => break 2,
                Some('\n' | '\r') => break 1,
                Some(_) => {}
            }
        };
        let line = self.take(length)?;
        self.input.position += ending;
        Ok(line)
    }

    fn string(&mut self, count: usize) -> Outcome {
        let mut length = 0;
        for _ in 0..count {
            match self.look(length)? {
                Some(character) => length += character.len_utf8(),
                None if length == 0 => return Ok(Value::EOF),
                None => break,
            }
        }
        self.take(length)
    }

    fn datum(&mut self) -> Outcome {
        let mut reader = Reader::for_data();
        reader.position = self.input.position;
        reader.directives = Directives::under(self.context.state::<super::Manner>().dialect);
        reader.directives.fold_case |= self.input.fold_case;
        let mut may_grow = true;
        let result = loop {
            match reader.read(&mut self.context.heap, self.input.text(), may_grow) {
                Ok(Reading::Datum(datum)) => break Ok(datum.value),
                Ok(_) if may_grow => may_grow = self.more()?,
                Ok(_) => break Ok(Value::EOF),
                Err(mistake) => break Err(Fault::of_kind("read", mistake.message, &[])),
            }
        };
        self.input.position = reader.position;
        self.input.fold_case = reader.directives.fold_case;
        result
    }

    fn is_ready(&mut self) -> bool {
        !self.is_console
            || !self.input.rest().is_empty()
            || !self.context.state::<Console>().input_blocks()
                && !self.input.fill().is_err_and(|error| error.kind() == io::ErrorKind::Interrupted)
    }
}

/// Shows `take` the bytes that are waiting, none at the end, and consumes as many as it says.
fn with_bytes<T>(port: &ByteSource, take: impl FnOnce(&[u8]) -> (usize, T)) -> Outcome<T> {
    let Device::Bytes(source) = &mut *port.0.device() else { return Ok(take(&[]).1) };
    let (count, result) = take(source.fill_buf().map_err(failure)?);
    source.consume(count);
    Ok(result)
}

fn byte(context: &mut Context, port: Option<ByteSource>, consume: bool) -> Outcome {
    with_bytes(&or_current(context, port, Standard::Input)?, |bytes| match bytes.first() {
        Some(&byte) => (consume.into(), Value::index(byte.into())),
        None => (0, Value::EOF),
    })
}

/// Up to `count` bytes, or `None` if some were wanted and the port is at its end.
fn bytes(
    context: &mut Context,
    port: Option<ByteSource>,
    count: usize,
) -> Outcome<Option<Vec<u8>>> {
    let port = or_current(context, port, Standard::Input)?;
    let mut all = Vec::new();
    while all.len() < count {
        context.poll()?;
        context.heap.check_room(all.len() as u128, 1)?;
        let at_end = with_bytes(&port, |waiting| {
            let taken = waiting.len().min(count - all.len());
            (taken, append(&mut all, &waiting[..taken]).map(|()| taken == 0))
        })??;
        if at_end {
            return Ok(Some(all).filter(|all| !all.is_empty()));
        }
    }
    Ok(Some(all))
}

primitives! { INPUT, |context|
    /// The next datum of a port, or the end-of-file object.
    "read" (port: Option<TextSource>) { scan(context, port, |scan| scan.datum())? }
    /// The next character of a port, or the end-of-file object.
    "read-char" (port: Option<TextSource>) { character(context, port, true)? }
    /// Like `read-char`, but leaves the character to be read again.
    "peek-char" (port: Option<TextSource>) { character(context, port, false)? }
    /// The next line of a port without its ending, or the end-of-file object.
    "read-line" (port: Option<TextSource>) { scan(context, port, |scan| scan.line())? }
    /// A string of up to `count` characters of a port, or the end-of-file object.
    "read-string" (count: Count, port: Option<TextSource>) {
        scan(context, port, |scan| scan.string(count.0))?
    }
    /// Whether `read-char` would not have to wait.
    "char-ready?" (port: Option<TextSource>) {
        scan(context, port, |scan| Ok(Value::boolean(scan.is_ready())))?
    }
    /// The next byte of a port, or the end-of-file object.
    "read-u8" (port: Option<ByteSource>) { byte(context, port, true)? }
    /// Like `read-u8`, but leaves the byte to be read again.
    "peek-u8" (port: Option<ByteSource>) { byte(context, port, false)? }
    /// Whether `read-u8` would not have to wait.
    "u8-ready?" (port: Option<ByteSource>) { or_current(context, port, Standard::Input).map(|_| true)? }
    /// A bytevector of up to `count` bytes of a port, or the end-of-file object.
    "read-bytevector" (count: Count, port: Option<ByteSource>) {
        let Some(bytes) = bytes(context, port, count.0)? else { return Ok(Value::EOF) };
        context.heap.bytevector_from(bytes.len(), bytes.into_iter())?
    }
    /// Reads bytes into a bytevector, and gives their number or the end-of-file object.
    "read-bytevector!" (target: Bytevector, port: Option<ByteSource>, start: Option<Index>, end: Option<Index>) {
        let cells: &[Cell<u8>] = slice(target.cells(), start, end)?;
        let Some(bytes) = bytes(context, port, cells.len())? else { return Ok(Value::EOF) };
        cells.iter().zip(&bytes).for_each(|(cell, &byte)| cell.set(byte));
        bytes.len()
    }
    /// The value that reading gives at the end of a port.
    "eof-object" () { Value::EOF }
    /// Whether the value is the end-of-file object.
    "eof-object?" (value: Value) { value == Value::EOF }
}
