//! Rust closures that are lent to Scheme.
//!
//! One runs only in answer to a request, but is dropped by the collector, under frames of machine
//! code that cannot be unwound. So a panic is caught in both places.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use super::convert::for_each_arity;
use super::quantity::counted;
use super::{Engine, Error, ErrorKind, FromScheme, IntoScheme, Value};
use crate::heap::{self, symbol};

/// A closure that can be registered: it takes up to six [`FromScheme`] arguments, and gives an
/// [`IntoScheme`] result.
pub trait Function<Parameters>: sealed::Callable<Parameters> {}

impl<T: sealed::Callable<Parameters>, Parameters> Function<Parameters> for T {}

mod sealed {
    use super::{Engine, Error, Value};

    pub trait Callable<Parameters>: 'static {
        fn invoke(&mut self, engine: &mut Engine, arguments: &[Value]) -> Result<Value, Error>;
    }
}

macro_rules! callable {
    ($($type:ident $name:ident),*) => {
        impl<Closure, Output: IntoScheme, $($type: FromScheme),*> sealed::Callable<($($type,)*)> for Closure
        where
            Closure: FnMut($($type),*) -> Output + 'static,
        {
            fn invoke(&mut self, engine: &mut Engine, arguments: &[Value]) -> Result<Value, Error> {
                let [$($name),*] = arguments else {
                    return Err(wrong_count(&[$(stringify!($name)),*], arguments));
                };
                let result = self($(engine.convert($name)?),*);
                engine.value(result)
            }
        }
    };
}

for_each_arity!(callable);

fn wrong_count(parameters: &[&str], arguments: &[Value]) -> Error {
    let expected = counted(parameters.len() as u64, "argument");
    Error::of_kind(
        ErrorKind::Conversion,
        format!("expected {expected}, but got {}", arguments.len()),
    )
}

/// A host's code, with the name that its errors go under.
pub(super) struct Lent<T: ?Sized> {
    name: String,
    code: RefCell<Option<Box<T>>>,
}

type Invoke = dyn FnMut(&mut Engine, &[Value]) -> Result<Value, Error>;

impl<T: ?Sized + 'static> Lent<T> {
    pub fn enter(engine: &mut Engine, name: &str, code: Box<T>) -> heap::Value {
        let lent = Lent { name: name.to_owned(), code: RefCell::new(Some(code)) };
        engine.vm.context.heap.foreign("host", Rc::new(lent))
    }

    /// Uses the code. A panic becomes an error.
    pub fn run<R>(&self, work: impl FnOnce(&mut T) -> Result<R, Error>) -> Result<R, Error> {
        let mut code = self.code.try_borrow_mut().ok();
        let result = match code.as_mut().and_then(|code| code.as_deref_mut()) {
            None => Err(Error::new("it is running already")),
            Some(code) => catch_unwind(AssertUnwindSafe(|| work(code))).unwrap_or_else(|panic| {
                let owned = panic.downcast_ref::<String>().map(String::as_str);
                let text = owned.or(panic.downcast_ref::<&str>().copied());
                Err(Error::new(format!("panicked: {}", text.unwrap_or("for no stated reason"))))
            }),
        };
        result.map_err(|error| {
            Error::of_kind(error.kind(), format!("{}: {}", self.name, error.message()))
        })
    }
}

impl<T: ?Sized> Drop for Lent<T> {
    fn drop(&mut self) {
        let code = self.code.take();
        // Dropping the panic's payload could panic too.
        _ = catch_unwind(AssertUnwindSafe(|| drop(code))).map_err(std::mem::forget);
    }
}

impl Engine {
    /// Defines a top-level procedure that calls a Rust closure.
    ///
    /// An argument of the wrong type, an `Err` result and a panic are each raised as a Scheme
    /// error, which the program may handle.
    pub fn register<Parameters>(
        &mut self,
        name: &str,
        mut function: impl Function<Parameters>,
    ) -> Result<(), Error> {
        let code: Box<Invoke> =
            Box::new(move |engine, arguments| function.invoke(engine, arguments));
        let lent = Lent::enter(self, name, code);
        let procedure =
            self.supervise(|engine| engine.apply_built_in(symbol!("%host-procedure"), &[lent]))?;
        let procedure = self.handle(procedure);
        self.define(name, procedure)
    }

    pub(super) fn call_lent(
        &mut self,
        function: &Lent<Invoke>,
        operands: &[heap::Value],
    ) -> Result<heap::Value, Error> {
        let arguments: Vec<_> = operands.iter().map(|&operand| self.handle(operand)).collect();
        let result = function.run(|invoke| invoke(self, &arguments))?;
        self.plain(&result)
    }
}
