//! Rust closures as Scheme procedures. One runs only in answer to a request, while the vm is idle.

use super::convert::for_each_arity;
use super::lent::Lent;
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

type Invoke = dyn FnMut(&mut Engine, &[Value]) -> Result<Value, Error>;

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
        let lent = Lent::new(name, code).into_object(self);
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
