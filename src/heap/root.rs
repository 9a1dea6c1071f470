//! Rooted handles: values that Rust keeps while Scheme code runs.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Heap, Value};

#[derive(Default)]
pub(super) struct RootTable {
    pub values: Vec<Value>,
    free: Vec<usize>,
}

/// Keeps a value alive and follows it when it moves. It gives `#f` once its heap is gone.
pub struct Root(Place);

enum Place {
    Immediate(Value),
    Table(Rc<RefCell<RootTable>>, usize),
}

fn enter(table: &Rc<RefCell<RootTable>>, value: Value) -> Root {
    let mut entries = table.borrow_mut();
    let index = entries.free.pop().unwrap_or(entries.values.len());
    match entries.values.get_mut(index) {
        Some(entry) => *entry = value,
        None => entries.values.push(value),
    }
    Root(Place::Table(table.clone(), index))
}

impl Heap {
    pub fn root(&self, value: Value) -> Root {
        if value.is_pointer() { enter(&self.roots, value) } else { Root::immediate(value) }
    }
}

impl Root {
    /// A handle that needs no heap. Panics if the value is a pointer.
    pub const fn immediate(value: Value) -> Root {
        assert!(!value.is_pointer());
        Root(Place::Immediate(value))
    }

    pub fn get(&self) -> Value {
        match &self.0 {
            Place::Immediate(value) => *value,
            Place::Table(table, index) => table.borrow().values[*index],
        }
    }
}

impl Clone for Root {
    fn clone(&self) -> Root {
        match &self.0 {
            Place::Immediate(value) => Root::immediate(*value),
            Place::Table(table, _) => enter(table, self.get()),
        }
    }
}

impl Drop for Root {
    fn drop(&mut self) {
        if let Place::Table(table, index) = &self.0 {
            let mut entries = table.borrow_mut();
            entries.values[*index] = Value::FALSE;
            entries.free.push(*index);
        }
    }
}
