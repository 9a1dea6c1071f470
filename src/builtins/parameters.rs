//! Parameters: their cells, and their bindings in the dynamic environment of `lib/core/control.scm`.
//!
//! Each cell has a number, and bindings are an immutable tree that branches on its bits. So the
//! cost of reading or binding a parameter does not depend on how deeply `parameterize` is nested.
//!
//! A coroutine falls back on the bindings of its resumer. One that is being delegated to keeps the
//! same resumer, so it can remember a *shortcut*: all the bindings between it and the root of its
//! chain, and that root. `lib/core/generators-yield.scm` forgets a shortcut when it cuts a chain.

use crate::heap::{Heap, Pair, Record, Value, Vector, symbol};
use crate::vm::{Context, Fault, Outcome, primitives};

/// The fields of a dynamic environment, of a coroutine, of a cell and of a node of bindings.
const BINDINGS: usize = 2;
const COROUTINE: usize = 3;
const RESUMER_STATE: usize = 3;
const OUTLET: usize = 4;
const SHORTCUT: usize = 6;
const INITIAL_VALUE: usize = 1;
const CELL_NUMBER: usize = 2;
const KEY: usize = 0;
const VALUE: usize = 1;
const BRANCHES: usize = 2;

#[derive(Default)]
struct CellsMade(usize);

pub fn new_cell(context: &mut Context, converter: Value, initial: Value) -> Value {
    let made = context.state::<CellsMade>();
    made.0 += 1;
    let number = Value::index(made.0);
    context.heap.record(symbol!("parameter-cell").value(), &[converter, initial, number])
}

/// The value of a parameter in a dynamic environment.
pub fn value_in(heap: &mut Heap, cell: Value, state: Value) -> Option<Value> {
    let cell = cell.as_record()?;
    binding_in(heap, cell, state).map(Pair::car).or(cell.get(INITIAL_VALUE))
}

/// The pair whose car is that value, if `parameterize` gave it. Copies of a node share the pair.
fn binding_in(heap: &mut Heap, cell: Record, mut state: Value) -> Option<Pair> {
    let key = cell.get(CELL_NUMBER)?;
    loop {
        let (bindings, mut coroutine) = parts_of(state);
        let mut found = find(bindings, key);
        if found.is_none() && delegate(coroutine).is_some() {
            let inherited;
            (inherited, coroutine) = shortcut(heap, coroutine);
            found = find(inherited, key);
        }
        match (found, coroutine.as_record()) {
            (None, Some(coroutine)) => state = coroutine.get(RESUMER_STATE)?,
            _ => return found?.as_pair(),
        }
    }
}

/// The bindings of a dynamic environment, and its coroutine or `#f`.
fn parts_of(state: Value) -> (Value, Value) {
    let parts = state.as_vector().and_then(|state| state.get(BINDINGS).zip(state.get(COROUTINE)));
    parts.unwrap_or((Value::NULL, Value::FALSE))
}

fn delegate(coroutine: Value) -> Option<Record> {
    coroutine.as_record().filter(|it| it.get(OUTLET).is_some_and(Value::is_true))
}

/// Some of the bindings that a coroutine inherits, and the coroutine that it has the rest from.
fn link(coroutine: Record) -> (Value, Value) {
    match coroutine.get(SHORTCUT).and_then(Value::as_pair) {
        Some(shortcut) => (shortcut.car(), shortcut.cdr()),
        None => parts_of(coroutine.get(RESUMER_STATE).unwrap_or(Value::NULL)),
    }
}

/// Follows the links to the root, and leaves each coroutine on the way one step from it.
fn shortcut(heap: &mut Heap, mut coroutine: Value) -> (Value, Value) {
    let (mut path, mut inherited) = (Vec::new(), Value::NULL);
    while let Some(inner) = delegate(coroutine) {
        (inherited, coroutine) = link(inner);
        if delegate(coroutine).is_some() {
            path.push((inner, inherited));
        }
    }
    for (inner, nearer) in path.into_iter().rev() {
        inherited = overlay(heap, nearer, inherited);
        let shortcut = heap.cons(inherited, coroutine);
        inner.set(heap, SHORTCUT, shortcut);
    }
    (inherited, coroutine)
}

fn fields(node: Vector) -> [Value; 4] {
    std::array::from_fn(|index| node.get(index).unwrap_or(Value::NULL))
}

fn branch(key: Value, depth: usize) -> usize {
    BRANCHES + (key.as_fixnum().unwrap_or(0) >> depth & 1) as usize
}

fn find(mut bindings: Value, key: Value) -> Option<Value> {
    let mut depth = 0;
    loop {
        let node = bindings.as_vector()?;
        if node.get(KEY)? == key {
            return node.get(VALUE);
        }
        bindings = node.get(branch(key, depth))?;
        depth += 1;
    }
}

fn bind(heap: &mut Heap, bindings: Value, (key, value): (Value, Value), depth: usize) -> Value {
    let mut node = bindings.as_vector().map_or([key, value, Value::NULL, Value::NULL], fields);
    if node[KEY] == key {
        node[VALUE] = value;
    } else {
        let branch = branch(key, depth);
        node[branch] = bind(heap, node[branch], (key, value), depth + 1);
    }
    heap.vector(&node)
}

fn overlay(heap: &mut Heap, upper: Value, lower: Value) -> Value {
    match upper.as_vector().map(fields) {
        _ if lower.is_null() => upper,
        None => lower,
        Some([key, value, even, odd]) => {
            let lower = bind(heap, lower, (key, value), 0);
            let lower = overlay(heap, even, lower);
            overlay(heap, odd, lower)
        }
    }
}

fn or_not_a_cell(found: Option<Value>, cell: Value) -> Outcome {
    found.ok_or_else(|| Fault::wrong_type("a parameter", cell))
}

primitives! { PARAMETERS, |context|
    /// What stands for a parameter in bindings. Its first field is the converter, or `#f`.
    "%parameter-cell" (converter: Value, initial: Value) { new_cell(context, converter, initial) }
    /// The value of a parameter in a dynamic environment.
    "%parameter-value" (cell: Value, state: Value) {
        or_not_a_cell(value_in(&mut context.heap, cell, state), cell)?
    }
    /// Bindings like those that are given, in which a parameter has a value.
    "%bind-parameter" (bindings: Value, cell: Record, value: Value) {
        let key = or_not_a_cell(cell.get(CELL_NUMBER), cell.into())?;
        let binding = context.heap.cons(value, Value::NULL);
        bind(&mut context.heap, bindings, (key, binding), 0)
    }
    /// Whether calling a parameter on a value changes it, as it does in Racket.
    "%parameters-settable?" () { context.state::<super::Manner>().dialect.traits().has_modules }
    /// Changes the innermost binding of a parameter.
    "%set-parameter!" (cell: Record, value: Value) {
        match binding_in(&mut context.heap, cell, context.dynamic) {
            Some(binding) => binding.set_car(&mut context.heap, value),
            None => cell.set(&mut context.heap, INITIAL_VALUE, value),
        }
    }
}
