//! Where one engine's standard input, output and error lead. They start as the process's own.

use std::cell::RefCell;
use std::io::{self, Read, Write};
use std::rc::Rc;

use super::process::{StandardInput, StandardOutput};
use super::text_input::TextInput;
use crate::syntax::Encoding;

/// The engine reaches it as `context.state::<Console>()`.
pub struct Console {
    input: Rc<RefCell<TextInput>>,
    input_is_own: bool,
    /// The one that the user stated, which is for files too.
    pub(super) encoding: Option<Encoding>,
    pub(super) output: Outlet,
    pub(super) error: Outlet,
}

pub(super) struct Outlet {
    writer: Box<dyn Write>,
    /// While this is set, it takes the text in place of the writer.
    captured: Option<String>,
    pub at_line_start: bool,
}

impl Outlet {
    fn new(writer: Box<dyn Write>) -> Outlet {
        Outlet { writer, captured: None, at_line_start: true }
    }

    fn write(&mut self, text: &str) -> io::Result<()> {
        if !text.is_empty() {
            self.at_line_start = text.ends_with('\n');
        }
        match &mut self.captured {
            Some(captured) => {
                captured.try_reserve(text.len())?;
                captured.push_str(text);
            }
            None => self.writer.write_all(text.as_bytes())?,
        }
        Ok(())
    }
}

impl Drop for Outlet {
    fn drop(&mut self) {
        _ = self.writer.flush();
    }
}

impl Default for Console {
    fn default() -> Console {
        Console {
            input: Rc::new(RefCell::new(TextInput::new(Box::new(StandardInput), None))),
            input_is_own: true,
            encoding: None,
            output: Outlet::new(Box::new(StandardOutput)),
            error: Outlet::new(Box::new(io::stderr())),
        }
    }
}

impl Console {
    /// A source that fails with [`io::ErrorKind::Interrupted`] is asked again, unless the program
    /// has been interrupted.
    pub fn set_input(&mut self, source: Box<dyn Read>) {
        self.input = Rc::new(RefCell::new(TextInput::new(source, self.encoding)));
        self.input_is_own = false;
    }

    pub fn set_encoding(&mut self, encoding: Encoding) {
        self.encoding = Some(encoding);
        self.input.borrow_mut().decoder.stated = self.encoding;
    }

    pub fn set_output(&mut self, writer: Box<dyn Write>) {
        self.output = Outlet::new(writer);
    }

    pub fn set_error(&mut self, writer: Box<dyn Write>) {
        self.error = Outlet::new(writer);
    }

    /// From now on, keeps standard output for [`Console::take_output`]. What has not been taken may
    /// grow as large as the heap's limit.
    pub fn capture_output(&mut self) {
        self.output.captured.get_or_insert_default();
    }

    /// Sets standard output aside, as it is, until the function that this gives is called.
    pub fn divert_output(&mut self) -> impl FnOnce(&mut Console) + use<> {
        let (captured, at_line_start) = (self.output.captured.take(), self.output.at_line_start);
        move |console| {
            (console.output.captured, console.output.at_line_start) = (captured, at_line_start);
        }
    }

    /// What has been captured since the last call.
    pub fn take_output(&mut self) -> String {
        self.output.captured.as_mut().map(std::mem::take).unwrap_or_default()
    }

    pub(super) fn captured_bytes(&self) -> usize {
        self.output.captured.as_ref().map_or(0, String::len)
    }

    /// Standard input, shared with the program. Flush before waiting on it.
    pub fn input(&self) -> Rc<RefCell<TextInput>> {
        self.input.clone()
    }

    pub(super) fn input_blocks(&self) -> bool {
        self.input_is_own && StandardInput::blocks()
    }

    pub fn write(&mut self, text: &str) -> io::Result<()> {
        self.output.write(text)
    }

    /// Writes to standard error at once, after whatever standard output still holds.
    pub fn write_error(&mut self, text: &str) -> io::Result<()> {
        let flushed = self.flush();
        self.error.write(text).and_then(|()| self.error.writer.flush()).and(flushed)
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.output.writer.flush()
    }

    /// Whether standard output is at column zero.
    pub fn at_line_start(&self) -> bool {
        self.output.at_line_start
    }

    /// Notes that something else, such as a line editor, has ended the line.
    pub fn assume_line_start(&mut self) {
        self.output.at_line_start = true;
    }
}
