//! What a primitive may touch: the heap, the state of its own family, and the interrupt flag.

use std::any::Any;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicIsize, Ordering};

use super::{Cause, Outcome};
use crate::heap::{Heap, Root, Value};

#[repr(C)]
pub struct Context {
    pub heap: Heap,
    /// The dynamic environment: winds, handlers and parameter bindings. Scheme code gives it its
    /// shape; each run starts with the empty list.
    pub dynamic: Value,
    /// The procedure that is called with a condition when an instruction or a primitive fails while
    /// `dynamic` is not empty, or `#f`.
    pub raise: Value,
    /// The procedure that is called before each access to shared state while threads run, or `#f`.
    pub switch: Value,
    pub interrupt: Interrupt,
    /// Whether the program is denied files, the environment and process control.
    pub sandbox: bool,
    /// Whether promises keep their values.
    pub memoizes: bool,
    /// A promise with the code that [`Context::promise_calling`] gives.
    pub(super) calling_promise: Option<Root>,
    states: Vec<Box<dyn Any>>,
}

impl Context {
    pub fn new(heap: Heap, memoizes: bool) -> Context {
        Context {
            heap,
            dynamic: Value::NULL,
            raise: Value::FALSE,
            switch: Value::FALSE,
            interrupt: Interrupt::default(),
            sandbox: false,
            memoizes,
            calling_promise: None,
            states: Vec::new(),
        }
    }

    /// This engine's one `T`, such as its ports or its random numbers, made on first use. It may
    /// hold roots, but no plain values.
    pub fn state<T: Any + Default>(&mut self) -> &mut T {
        let index = self.states.iter().position(|state| state.is::<T>()).unwrap_or_else(|| {
            self.states.push(Box::new(T::default()));
            self.states.len() - 1
        });
        self.states[index].downcast_mut().expect("the state was found by its type")
    }

    /// A promise that calls a procedure on no arguments. `None` in a context that has no vm.
    pub fn promise_calling(&mut self, procedure: Value) -> Option<Value> {
        let model = self.calling_promise.as_ref()?.get();
        // SAFETY: the model keeps its code alive.
        Some(unsafe { self.heap.closure(model.code()?, std::iter::once(procedure)) })
    }

    /// A primitive that can run for long calls this now and then.
    #[inline]
    pub fn poll(&self) -> Outcome<()> {
        if self.interrupt.is_raised() { Err(Cause::Interrupted.into()) } else { Ok(()) }
    }
}

/// Stops a running program, from any thread or from a signal handler.
#[derive(Clone, Default)]
pub struct Interrupt(Arc<Signals>);

#[derive(Default)]
struct Signals {
    raised: AtomicBool,
    /// Machine code compares its stack depth with this on each call and each turn of a loop.
    headroom: AtomicIsize,
}

impl Interrupt {
    pub fn raise(&self) {
        self.0.raised.store(true, Ordering::SeqCst);
        self.0.headroom.store(isize::MAX, Ordering::SeqCst);
    }

    pub fn clear(&self) {
        self.0.raised.store(false, Ordering::SeqCst);
    }

    #[inline(always)]
    pub fn is_raised(&self) -> bool {
        self.0.raised.load(Ordering::Relaxed)
    }

    /// The flag itself, for layers below the vm.
    pub fn flag(&self) -> &AtomicBool {
        &self.0.raised
    }

    pub fn headroom(&self) -> &AtomicIsize {
        &self.0.headroom
    }
}
