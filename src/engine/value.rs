//! The handle by which a host holds a Scheme value.
//!
//! It is a root, so it cannot dangle while its engine lives. It can be read only through that
//! engine, so it can be neither read afterwards nor given to another.

use std::fmt;

use super::{Engine, Error, ErrorKind, FromScheme, IntoScheme};
use crate::builtins::whole_text;
use crate::heap::{self, Root};
use crate::syntax::Style;

/// Any Scheme value, which stays alive while this handle does.
///
/// Only the engine that made it can use it; any other answers with [`ErrorKind::Conversion`].
#[derive(Clone)]
pub struct Value {
    engine: u64,
    root: Root,
}

impl fmt::Debug for Value {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Value").finish_non_exhaustive()
    }
}

impl Engine {
    /// Converts a Rust value to a Scheme value.
    pub fn value(&mut self, value: impl IntoScheme) -> Result<Value, Error> {
        value.into_scheme(self)
    }

    /// The symbol with a name. A symbol converts back to a `String`.
    pub fn symbol(&self, name: &str) -> Value {
        self.handle(heap::Value::symbol(name))
    }

    /// Converts a Scheme value to a Rust value.
    pub fn convert<T: FromScheme>(&self, value: &Value) -> Result<T, Error> {
        T::from_scheme(value, self)
    }

    /// The text of a value, as Scheme's `write` gives it. This forces nothing.
    pub fn write(&self, value: &Value) -> Result<String, Error> {
        whole_text(&self.vm.context, self.plain(value)?, Style::Write).map_err(|fault| match *fault
            .0
        {
            crate::vm::Cause::Interrupted => Error::of_kind(ErrorKind::Interrupted, "interrupted"),
            _ => Error::of_kind(ErrorKind::HeapLimit, "the text is too long for the heap's limit"),
        })
    }

    pub(super) fn handle(&self, value: heap::Value) -> Value {
        Value { engine: self.identity, root: self.vm.context.heap.root(value) }
    }

    /// The value behind a handle, which lasts until Scheme code next runs.
    pub(super) fn plain(&self, handle: &Value) -> Result<heap::Value, Error> {
        if handle.engine != self.identity {
            return Err(Error::of_kind(
                ErrorKind::Conversion,
                "the value belongs to another engine",
            ));
        }
        Ok(handle.root.get())
    }

    pub(super) fn received<T: FromScheme>(&self, value: heap::Value) -> Result<T, Error> {
        self.convert(&self.handle(value))
    }
}
