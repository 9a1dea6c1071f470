//! What the heap knows of compiled code: the size of its closures, and when it is no longer used.

use std::cell::{Cell, RefCell};

use rustc_hash::FxHashSet;

use super::layout::CODE_TAG;
use super::{Heap, Symbol, Value};

/// What an object with this code is.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Role {
    Procedure,
    Promise,
    Suspension,
    /// Not the code of an object, but a place in it that a frame returns to.
    ReturnPoint,
}

/// The first field of whatever a code word points at.
#[repr(C, align(16))]
pub struct CodeHeader {
    /// The size of an object with this code, the code word included.
    pub words: usize,
    pub owner: *const CodeOwner,
    pub name: Option<Symbol>,
    pub role: Role,
}

impl CodeHeader {
    #[inline(always)]
    pub fn word(&self) -> u64 {
        std::ptr::from_ref(self) as u64 + CODE_TAG
    }

    /// # Safety
    /// The word must be a code word whose owner is alive.
    #[inline(always)]
    pub unsafe fn from_word<'a>(word: u64) -> &'a CodeHeader {
        // SAFETY: the caller's promise.
        unsafe { &*((word - CODE_TAG) as *const CodeHeader) }
    }
}

/// Code that lives and dies together, with the constants that it uses.
#[derive(Default)]
pub struct CodeOwner {
    /// Whether the latest full collection met one of its code words.
    pub reached: Cell<bool>,
    /// Roughly what the code takes, which counts as live data.
    pub bytes: Cell<usize>,
    /// The owners of what its machine code has inlined or calls.
    pub uses: RefCell<FxHashSet<*const CodeOwner>>,
    #[allow(clippy::vec_box, reason = "code holds the address of each constant")]
    pub(super) constants: RefCell<Vec<Box<Cell<Value>>>>,
}

impl CodeOwner {
    /// A slot that follows `value` while this owner is reached.
    ///
    /// # Safety
    /// The owner may be dropped only right after a full collection that did not reach it, or with
    /// the heap.
    pub unsafe fn keep(&self, heap: &mut Heap, value: Value) -> *const Value {
        let mut constants = self.constants.borrow_mut();
        constants.push(Box::new(Cell::new(Value::FALSE)));
        let slot = constants[constants.len() - 1].as_ptr();
        // SAFETY: the slot outlives the remembered set's record of it, as the caller has promised.
        unsafe { heap.store(slot, value) };
        slot
    }
}
