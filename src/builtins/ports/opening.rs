//! Asking about ports, closing them, and opening those that are held in memory.

use std::cell::RefCell;
use std::io::Cursor;
use std::rc::Rc;

use super::current::{Standard, cell};
use super::port::{AnyPort, Device, InputPort, OutputPort, Port};
use super::text_input::TextInput;
use crate::builtins::strings;
use crate::heap::{Bytevector, Text, Value};
use crate::vm::{Argument, Fault, Outcome, primitives};

/// Calls `take` on what has been written to a port in memory.
fn written<T>(value: Value, is_textual: bool, take: impl FnOnce(&[u8]) -> T) -> Outcome<T> {
    if let Some(OutputPort(port)) = OutputPort::from_value(value)
        && port.is_textual == is_textual
        && let Device::Memory(bytes) = &*port.device()
    {
        return Ok(take(bytes));
    }
    let kind = if is_textual { "string" } else { "bytevector" };
    Err(Fault::wrong_type(format!("a port made by open-output-{kind}"), value))
}

primitives! { PORTS, |context|
    /// Whether the value is a port.
    "port?" (value: Value) { AnyPort::from_value(value).is_some() }
    /// Whether the value is a port for reading.
    "input-port?" (value: Value) { InputPort::from_value(value).is_some() }
    /// Whether the value is a port for writing.
    "output-port?" (value: Value) { OutputPort::from_value(value).is_some() }
    /// Whether the value is a port of characters.
    "textual-port?" (value: Value) { AnyPort::from_value(value).is_some_and(|port| port.0.is_textual) }
    /// Whether the value is a port of bytes.
    "binary-port?" (value: Value) { AnyPort::from_value(value).is_some_and(|port| !port.0.is_textual) }
    /// Whether a port can still be read.
    "input-port-open?" (port: AnyPort) { port.0.is_input && port.0.is_open.get() }
    /// Whether a port can still be written.
    "output-port-open?" (port: AnyPort) { !port.0.is_input && port.0.is_open.get() }
    /// Closes a port. The console's ports stay open.
    "close-port" (port: AnyPort) { port.0.close(context)? }
    /// Closes a port for reading.
    "close-input-port" (port: InputPort) { port.0.close(context)? }
    /// Closes a port for writing.
    "close-output-port" (port: OutputPort) { port.0.close(context)? }
    /// A port that reads the characters of a string.
    "open-input-string" (string: Text) {
        let text: String = string.chars().collect();
        let bytes = text.len();
        let device = Device::Text(Rc::new(RefCell::new(TextInput::of_text(text))));
        Port::open(context, device, true, bytes)?
    }
    /// A port that gathers characters for `get-output-string`.
    "open-output-string" () { Port::open(context, Device::Memory(Vec::new()), true, 0)? }
    /// What has been written so far to a port made by `open-output-string`.
    "get-output-string" (port: Value) {
        written(port, true, |bytes| strings::make(&mut context.heap, &String::from_utf8_lossy(bytes)))??
    }
    /// A port that reads the bytes of a bytevector.
    "open-input-bytevector" (bytes: Bytevector) {
        let device = Device::Bytes(Box::new(Cursor::new(bytes.to_vec())));
        Port::open(context, device, false, bytes.cells().len())?
    }
    /// A port that gathers bytes for `get-output-bytevector`.
    "open-output-bytevector" () { Port::open(context, Device::Memory(Vec::new()), false, 0)? }
    /// What has been written so far to a port made by `open-output-bytevector`.
    "get-output-bytevector" (port: Value) {
        written(port, false, |bytes| context.heap.bytevector_from(bytes.len(), bytes.iter().copied()))??
    }
    /// The cell of `current-input-port`.
    "%port-input-cell" () { cell(context, Standard::Input)? }
    /// The cell of `current-output-port`.
    "%port-output-cell" () { cell(context, Standard::Output)? }
    /// The cell of `current-error-port`.
    "%port-error-cell" () { cell(context, Standard::Error)? }
}
