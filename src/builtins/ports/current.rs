//! The current ports, as primitives see them.
//!
//! `current-output-port` and its kin are ordinary parameters whose cells are made here, so
//! `display` needs no wrapper in Scheme.

use super::port::{Device, Port};
use crate::builtins::parameters::{new_cell, value_in};
use crate::heap::{Root, Value};
use crate::vm::{Argument, Context, Outcome};

#[derive(Clone, Copy)]
pub enum Standard {
    Input,
    Output,
    Error,
}

#[derive(Default)]
struct Cells([Option<Root>; 3]);

/// The cell of the parameter.
pub fn cell(context: &mut Context, which: Standard) -> Outcome {
    if let Some(cell) = &context.state::<Cells>().0[which as usize] {
        return Ok(cell.get());
    }
    let device = match which {
        Standard::Input => Device::ConsoleInput,
        Standard::Output => Device::ConsoleOutput,
        Standard::Error => Device::ConsoleError,
    };
    let port = Port::open(context, device, true, 0)?;
    let cell = new_cell(context, Value::FALSE, port);
    context.state::<Cells>().0[which as usize] = Some(context.heap.root(cell));
    Ok(cell)
}

/// The port that was given, or else the current one.
#[inline]
pub fn or_current<T: Argument>(
    context: &mut Context,
    given: Option<T>,
    which: Standard,
) -> Outcome<T> {
    given.map(Ok).unwrap_or_else(|| {
        let cell = cell(context, which)?;
        T::check(value_in(&mut context.heap, cell, context.dynamic).unwrap_or(Value::FALSE))
    })
}
