//! The current ports, as primitives see them.
//!
//! `current-output-port` and its kin are ordinary parameters whose cells are made here. A primitive
//! looks a cell up in the dynamic environment just as `%parameter-value` in `lib/core/control.scm`
//! does, so `display` needs no wrapper in Scheme.

use super::port::{Device, Port};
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

/// The cell of a parameter: a pair of its converter and its initial value.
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
    let cell = context.heap.cons(Value::FALSE, port);
    context.state::<Cells>().0[which as usize] = Some(context.heap.root(cell));
    Ok(cell)
}

fn parameter_value(cell: Value, mut dynamic: Value) -> Option<Value> {
    const BINDINGS: usize = 2;
    const COROUTINE: usize = 3;
    const RESUMER_STATE: usize = 3;
    while let Some(state) = dynamic.as_vector() {
        let mut bindings = state.get(BINDINGS)?;
        while let Some(pair) = bindings.as_pair() {
            let binding = pair.car().as_pair()?;
            if binding.car() == cell {
                return Some(binding.cdr());
            }
            bindings = pair.cdr();
        }
        let Some(coroutine) = state.get(COROUTINE)?.as_record() else { break };
        dynamic = coroutine.get(RESUMER_STATE)?;
    }
    Some(cell.as_pair()?.cdr())
}

/// The port that was given, or else the current one.
#[inline]
pub fn or_current<T: Argument>(
    context: &mut Context,
    given: Option<T>,
    which: Standard,
) -> Outcome<T> {
    given.map(Ok).unwrap_or_else(|| {
        T::check(parameter_value(cell(context, which)?, context.dynamic).unwrap_or(Value::FALSE))
    })
}
