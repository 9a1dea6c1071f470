//! A host's own code, held by the engine: closures, iterators, readers and writers.
//!
//! It may be run or dropped under frames of machine code, which cannot be unwound. So every way
//! into it catches a panic.

use std::cell::RefCell;
use std::io::{self, Read, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use super::{Engine, Error};
use crate::heap::Value;

pub struct Lent<T: ?Sized> {
    /// What its errors go under.
    name: String,
    code: RefCell<Option<Box<T>>>,
}

impl<T: ?Sized + 'static> Lent<T> {
    pub fn new(name: &str, code: Box<T>) -> Lent<T> {
        Lent { name: name.to_owned(), code: RefCell::new(Some(code)) }
    }

    /// The object by which Scheme code holds it.
    pub fn into_object(self, engine: &mut Engine) -> Value {
        engine.vm.context.heap.foreign("host", Rc::new(self))
    }

    pub fn run<R>(&self, work: impl FnOnce(&mut T) -> Result<R, Error>) -> Result<R, Error> {
        let mut code = self.code.try_borrow_mut().ok();
        let result = match code.as_mut().and_then(|code| code.as_deref_mut()) {
            None => Err(Error::new("it is running already")),
            Some(code) => contain(|| work(code)).flatten(),
        };
        let named = |error: Error| format!("{}: {}", self.name, error.message());
        result.map_err(|error| Error::of_kind(error.kind(), named(error)))
    }

    fn run_io<R>(&self, work: impl FnOnce(&mut T) -> io::Result<R>) -> io::Result<R> {
        self.run(|code| Ok(work(code))).map_err(io::Error::other).flatten()
    }
}

/// Turns a panic into an error.
fn contain<R>(work: impl FnOnce() -> R) -> Result<R, Error> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|payload| {
        let text = payload.downcast_ref::<&str>().map(|text| text.to_string());
        let text = text.or(payload.downcast_ref::<String>().cloned());
        // Dropping the payload could panic too.
        _ = catch_unwind(AssertUnwindSafe(|| drop(payload))).map_err(std::mem::forget);
        Error::new(text.map_or("panicked".to_owned(), |text| format!("panicked: {text}")))
    })
}

impl<T: ?Sized> Drop for Lent<T> {
    fn drop(&mut self) {
        _ = contain(|| drop(self.code.take()));
    }
}

impl<T: Read + 'static> Read for Lent<T> {
    fn read(&mut self, bytes: &mut [u8]) -> io::Result<usize> {
        self.run_io(|source| source.read(bytes)).map(|count| count.min(bytes.len()))
    }
}

impl<T: Write + 'static> Write for Lent<T> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.run_io(|writer| writer.write_all(bytes)).map(|()| bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        self.run_io(T::flush)
    }
}
