//! Top-level variables: cells at fixed addresses, so that code can refer to them directly.

use std::cell::Cell;
use std::rc::Rc;

use super::{Heap, Symbol, Value};

pub struct Global {
    value: Cell<Value>,
    pub name: Symbol,
    /// Defined by Tarry's own libraries, where programs cannot assign it.
    pub built_in: bool,
    /// Some code assigns it, or it keeps being redefined: nothing should assume its value.
    pub changeable: Cell<bool>,
    /// Compiled code assumes its value, and must be told of a change.
    pub assumed: Cell<bool>,
    /// How often such an assumption has been broken.
    pub changes: Cell<u8>,
    /// Lazy code gives it its value, which may be a suspension.
    pub suspends: Cell<bool>,
}

impl Global {
    /// `None` until it is defined.
    #[inline(always)]
    pub fn get(&self) -> Option<Value> {
        Some(self.value.get()).filter(|&value| value != Value::UNBOUND)
    }

    /// Stores a value and tells nobody: once code may have used the variable, go through the vm.
    #[inline(always)]
    pub fn initialize(&self, heap: &mut Heap, value: Value) {
        // SAFETY: the heap keeps the cell until a full collection, which forgets its address.
        unsafe { heap.store(self.value.as_ptr(), value) }
    }

    pub(super) fn forget(&self) {
        self.value.set(Value::UNBOUND);
    }

    #[inline(always)]
    pub fn slot(&self) -> *mut Value {
        self.value.as_ptr()
    }
}

impl Heap {
    /// A variable with no value yet. It is a root for as long as anything refers to it.
    pub fn global(&mut self, name: Symbol, built_in: bool) -> Rc<Global> {
        let global = Rc::new(Global {
            value: Cell::new(Value::UNBOUND),
            name,
            built_in,
            changeable: Cell::new(false),
            assumed: Cell::new(false),
            changes: Cell::new(0),
            suspends: Cell::new(false),
        });
        self.globals.push(global.clone());
        self.charge(size_of::<Global>());
        global
    }

    pub fn globals(&self) -> &[Rc<Global>] {
        &self.globals
    }
}
