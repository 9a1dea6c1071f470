//! The engine: the reader, the expander and the vm joined up, behind the embedding API.
//!
//! Rust code runs only while the vm is idle. A program that needs the expander or a host's closure
//! stops with a request, and is resumed with the answer, so no Rust frame is ever part of a
//! continuation. Across anything that may run Scheme code, a value is held only as a root.

mod as_written;
mod backtrace;
mod builder;
mod colour;
mod convert;
mod error;
mod explain;
mod files;
mod function;
mod hints;
mod holders;
mod host;
mod inspection;
mod iterate;
mod lent;
pub(crate) mod memory;
mod pictures;
pub(crate) mod quantity;
mod requests;
mod run;
mod script;
mod supervision;
mod transcript;
mod unwinding;
mod value;
mod watchdog;

use std::cell::Cell;
use std::io::{Read, Write};
use std::path::Path;
use std::rc::Rc;

pub use builder::Builder;
pub(crate) use colour::paint;
pub use convert::{Arguments, FromScheme, IntoScheme};
#[cfg(feature = "cli")]
pub(crate) use error::Severity;
pub use error::{Error, ErrorKind, Place};
pub(crate) use files::read_text;
pub use function::Function;
pub(crate) use hints::similar_names;
pub use iterate::{Elements, Stream};
pub(crate) use run::Failure;
pub(crate) use script::{Next, Script};
pub(crate) use transcript::{Presentation, Step};
pub use value::Value;
pub(crate) use watchdog::Watchdog;

use crate::builtins::Console;
use crate::expand::{Environment, Expander};
use crate::heap::{Root, Symbol};
use crate::syntax::Sources;
use crate::vm::{Interrupt, Vm};
use lent::Lent;

/// One Scheme system, with its own heap, top level and machine code. Dropping it frees them all.
///
/// An engine stays on the thread that made it. After any error, a limit included, it can be used
/// again and keeps its definitions, and the `dynamic-wind` exits that the error skipped have run.
pub struct Engine {
    /// Tells this engine's values from those of every other.
    identity: u64,
    pub(crate) settings: Builder,
    pub(crate) presentation: Presentation,
    pub(crate) expander: Rc<Expander>,
    pub(crate) sources: Sources,
    files: files::Files,
    /// The top-level form that is running.
    origin: script::Origin,
    /// The condition that the latest failed request raised, and the fuller error behind it.
    refusal: Option<(Root, Error)>,
    watchdog: Option<Rc<Watchdog>>,
    /// How many calls into the engine are under way. All share the time limit of the outermost.
    calls: Rc<Cell<usize>>,
    extents: unwinding::Extents,
    pub(crate) vm: Box<Vm>,
}

/// Stops an engine's program from any thread.
#[derive(Clone)]
pub struct Interrupter(Interrupt);

impl Interrupter {
    /// Ends the engine's present run with [`ErrorKind::Interrupted`], or its next if it is idle.
    pub fn interrupt(&self) {
        self.0.raise();
    }
}

impl Default for Engine {
    fn default() -> Engine {
        Engine::new()
    }
}

impl Engine {
    /// An engine with the default settings.
    pub fn new() -> Engine {
        Engine::builder().build()
    }

    /// The default settings, to change before the engine is made.
    pub fn builder() -> Builder {
        Builder::default()
    }

    /// Evaluates the forms of a text in turn, and gives the value of the last.
    pub fn eval<T: FromScheme>(&mut self, text: &str) -> Result<T, Error> {
        let mut script = self.script("<eval>", text);
        self.run_for_host(&mut script)
    }

    /// Like [`Engine::eval`], for a file. The sandbox does not apply to this file itself.
    pub fn load<T: FromScheme>(&mut self, path: impl AsRef<Path>) -> Result<T, Error> {
        let mut script = self.open_program(path.as_ref())?;
        self.run_for_host(&mut script)
    }

    fn run_for_host<T: FromScheme>(&mut self, script: &mut Script) -> Result<T, Error> {
        let result = self.run_script(script, false).map_err(|error| self.unwind_quietly(error))?;
        self.received(result)
    }

    /// The value of a top-level variable, which may be a built-in one.
    pub fn get<T: FromScheme>(&mut self, name: &str) -> Result<T, Error> {
        let value = self.supervise(|engine| engine.variable(Symbol::new(name)))?;
        self.received(value.ok_or_else(|| Error::new(format!("unbound variable: {name}")))?)
    }

    /// Defines a top-level variable, or gives it a new value.
    pub fn define(&mut self, name: &str, value: impl IntoScheme) -> Result<(), Error> {
        let value = value.into_scheme(self)?;
        let value = self.plain(&value)?;
        let heap = &mut self.vm.context.heap;
        let global = self.expander.declare(heap, Symbol::new(name), Environment::PROGRAM);
        self.vm.define(&global, value);
        Ok(())
    }

    /// Calls a procedure on a tuple or a `Vec` of arguments.
    pub fn call<T: FromScheme>(
        &mut self,
        procedure: &Value,
        arguments: impl Arguments,
    ) -> Result<T, Error> {
        // The handles are dropped before the call, or they would hold the head of a stream.
        let handles = arguments.into_arguments(self)?.into_iter();
        let arguments = handles.map(|each| self.plain(&each)).collect::<Result<Vec<_>, _>>()?;
        let procedure = self.plain(procedure)?;
        let result = self.supervise(|engine| engine.apply(procedure, &arguments))?;
        self.received(result)
    }

    /// A handle by which another thread can stop this engine's program.
    pub fn interrupter(&self) -> Interrupter {
        Interrupter(self.vm.context.interrupt.clone())
    }

    /// From now on, keeps what programs print for [`Engine::take_output`].
    pub fn capture_output(&mut self) {
        self.console().capture_output();
    }

    /// What has been captured since the last call.
    pub fn take_output(&mut self) -> String {
        self.console().take_output()
    }

    /// Replaces the process's standard input, for this engine.
    pub fn set_input(&mut self, source: impl Read + 'static) {
        self.console().set_input(Box::new(Lent::new("the host's reader", Box::new(source))));
    }

    /// Replaces the process's standard output, for this engine.
    pub fn set_output(&mut self, writer: impl Write + 'static) {
        self.console().set_output(Box::new(Lent::new("the host's writer", Box::new(writer))));
    }

    /// Replaces the process's standard error, for this engine. Warnings go there too.
    pub fn set_error_output(&mut self, writer: impl Write + 'static) {
        self.console().set_error(Box::new(Lent::new("the host's writer", Box::new(writer))));
    }

    pub(crate) fn console(&mut self) -> &mut Console {
        self.vm.context.state()
    }
}
