//! What a port is, and the argument types that ask for one kind of port.

use std::cell::{Cell, RefCell, RefMut};
use std::fs::File;
use std::io::{self, BufRead, BufWriter, Write};
use std::rc::Rc;

use super::Console;
use super::text_input::TextInput;
use crate::heap::{HeapFull, Value};
use crate::vm::{Argument, Cause, Context, Fault, Outcome};

pub struct Port {
    pub is_input: bool,
    pub is_textual: bool,
    pub is_open: Cell<bool>,
    device: RefCell<Device>,
    /// For output to memory or to a file.
    at_line_start: Cell<bool>,
    reserved: Cell<usize>,
    total_reserved: Rc<Cell<usize>>,
}

pub enum Device {
    Text(Rc<RefCell<TextInput>>),
    Bytes(Box<dyn BufRead>),
    ConsoleInput,
    /// What has been written. It outlasts closing.
    Memory(Vec<u8>),
    File(BufWriter<File>),
    ConsoleOutput,
    ConsoleError,
    Released,
}

/// The memory that all of an engine's ports hold outside the heap.
#[derive(Default)]
struct Reserved(Rc<Cell<usize>>);

/// A closed pipe ends the run quietly; any other failure is a file error.
pub fn failure(error: io::Error) -> Fault {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Cause::Exit(0).into(),
        _ => Fault::of_kind("file", reason(&error), &[]),
    }
}

/// The system's words, without its error number.
pub fn reason(error: &io::Error) -> String {
    let text = error.to_string();
    text.split_once(" (os error").map(|(words, _)| words.to_lowercase()).unwrap_or(text)
}

/// Adds to a buffer that a program can make as large as it likes. The system may refuse the memory
/// before the heap's limit does.
pub fn append(buffer: &mut Vec<u8>, bytes: &[u8]) -> Result<(), HeapFull> {
    let needed = (buffer.len() + bytes.len()) as u128;
    buffer.try_reserve(bytes.len()).map_err(|_| HeapFull { bytes: needed })?;
    buffer.extend_from_slice(bytes);
    Ok(())
}

impl Port {
    /// A new port whose device holds `bytes` of memory.
    pub fn open(context: &mut Context, device: Device, is_textual: bool, bytes: usize) -> Outcome {
        let is_input = matches!(device, Device::Text(_) | Device::Bytes(_) | Device::ConsoleInput);
        let port = Port {
            is_input,
            is_textual,
            is_open: Cell::new(true),
            device: RefCell::new(device),
            at_line_start: Cell::new(true),
            reserved: Cell::new(0),
            total_reserved: context.state::<Reserved>().0.clone(),
        };
        port.reserve(context, size_of::<Port>() + bytes)?;
        let name = match (is_textual, is_input) {
            (true, true) => "input-port",
            (true, false) => "output-port",
            (false, true) => "binary-input-port",
            (false, false) => "binary-output-port",
        };
        Ok(context.heap.foreign(name, Rc::new(port)))
    }

    /// Holds ports to the heap's limit. The total is given twice that, because it includes ports
    /// that are dead but not yet collected.
    fn reserve(&self, context: &mut Context, bytes: usize) -> Result<(), HeapFull> {
        let (own, total) = (self.reserved.get() + bytes, self.total_reserved.get() + bytes);
        context.heap.charge(bytes);
        if own.max(total / 2) > context.heap.max_bytes() {
            context.heap.request_full_collection();
            return Err(HeapFull { bytes: total as u128 });
        }
        self.reserved.set(own);
        self.total_reserved.set(total);
        Ok(())
    }

    pub fn device(&self) -> RefMut<'_, Device> {
        self.device.borrow_mut()
    }

    pub fn write_text(&self, context: &mut Context, text: &str) -> Outcome<()> {
        let device = self.device();
        match *device {
            Device::ConsoleOutput => {
                let console = context.state::<Console>();
                console.write(text).map_err(failure)?;
                let captured = console.captured_bytes();
                Ok(context.heap.check_room(captured as u128, 1)?)
            }
            Device::ConsoleError => context.state::<Console>().write_error(text).map_err(failure),
            _ => {
                drop(device);
                self.write_bytes(context, text.as_bytes())
            }
        }
    }

    pub fn write_bytes(&self, context: &mut Context, bytes: &[u8]) -> Outcome<()> {
        match &mut *self.device() {
            Device::Memory(written) => {
                self.reserve(context, bytes.len())?;
                append(written, bytes)?;
            }
            Device::File(file) => file.write_all(bytes).map_err(failure)?,
            _ => {}
        }
        self.at_line_start.update(|before| bytes.last().map_or(before, |&last| last == b'\n'));
        Ok(())
    }

    pub fn at_line_start(&self, context: &mut Context) -> bool {
        match *self.device() {
            Device::ConsoleOutput => context.state::<Console>().output.at_line_start,
            Device::ConsoleError => context.state::<Console>().error.at_line_start,
            _ => self.at_line_start.get(),
        }
    }

    pub fn flush(&self, context: &mut Context) -> io::Result<()> {
        match &mut *self.device() {
            Device::File(file) => file.flush(),
            Device::ConsoleOutput => context.state::<Console>().flush(),
            _ => Ok(()),
        }
    }

    /// The console's ports stay open, since the session goes on using them.
    pub fn close(&self, context: &mut Context) -> Outcome<()> {
        let flushed = self.flush(context);
        match &mut *self.device() {
            Device::ConsoleInput | Device::ConsoleOutput | Device::ConsoleError => {}
            Device::Memory(_) => self.is_open.set(false),
            device => {
                *device = Device::Released;
                self.is_open.set(false);
            }
        }
        flushed.map_err(failure)
    }
}

impl Drop for Port {
    fn drop(&mut self) {
        self.total_reserved.update(|total| total - self.reserved.get());
    }
}

macro_rules! port_arguments {
    ($($name:ident, $expected:literal, |$port:ident| $test:expr;)*) => {$(
        pub struct $name(pub Rc<Port>);

        impl Argument for $name {
            const EXPECTED: &'static str = $expected;

            #[inline]
            fn from_value(value: Value) -> Option<$name> {
                value.as_foreign::<Port>().filter(|$port| $test).map($name)
            }
        }
    )*};
}

port_arguments! {
    AnyPort, "a port", |_port| true;
    InputPort, "an input port", |port| port.is_input;
    OutputPort, "an output port", |port| !port.is_input;
    TextSource, "an open textual input port", |port| port.is_open.get() && port.is_input && port.is_textual;
    TextSink, "an open textual output port", |port| port.is_open.get() && !port.is_input && port.is_textual;
    ByteSource, "an open binary input port", |port| port.is_open.get() && port.is_input && !port.is_textual;
    ByteSink, "an open binary output port", |port| port.is_open.get() && !port.is_input && !port.is_textual;
}
