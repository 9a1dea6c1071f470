//! Hot bytecode to machine code, through Cranelift. Nothing here depends on the processor.
//!
//! Translation runs the bytecode abstractly, knowing for each word of the frame what it holds and
//! whether that is in a machine register or in memory. Calls to known procedures are inlined with
//! their frames where the interpreter would have put them, so any point can be handed back to it.
//!
//! Every piece of code takes the frame, the callee and up to four arguments in registers, and
//! returns a value and the frame, by Cranelift's `tail` convention.

mod arithmetic;
mod assembler;
mod calls;
mod continuations;
mod emit;
mod exits;
mod flow;
mod gateways;
mod memory;
mod merge;
mod objects;
mod predicates;
mod state;
mod translate;
mod values;

use self::assembler::{Assembler, Queue};
use self::gateways::Shared;
use self::memory::CodeMemory;
use crate::heap::CodeOwner;
use crate::vm::Vm;
use crate::vm::crossing::Exit;
use crate::vm::tier::{Backend, Compiled, Gateways, Start};

/// Arrivals at one place before it is compiled. Most that get this far go much further.
pub const HOT: u32 = 2000;

/// With more machine code than this, its exits included, all is discarded and what is still hot is made again.
const MOST_BYTES: usize = 32 << 20;

/// A back end that compiles a place once it has been reached `threshold` times.
pub fn backend(threshold: u32) -> Option<Box<dyn Backend>> {
    Some(Box::new(Native {
        threshold,
        ready: None,
        memory: CodeMemory::default(),
        exits: Vec::new(),
        exit_bytes: 0,
    }))
}

struct Native {
    threshold: u32,
    ready: Option<(Queue, Shared, CodeMemory)>,
    memory: CodeMemory,
    #[allow(clippy::vec_box, reason = "machine code holds the address of each exit")]
    exits: Vec<Box<Exit>>,
    exit_bytes: usize,
}

impl Backend for Native {
    fn threshold(&self) -> u32 {
        self.threshold
    }

    fn prepare(&mut self, vm: &mut Vm) -> Option<Gateways> {
        let mut assembler = Assembler::new(cranelift_native::builder().ok()?)?;
        let mut memory = CodeMemory::default();
        let convention = assembler.host_convention();
        let mut place = |function| memory.place(assembler.assemble(function)?);
        let shared = gateways::build(vm.addresses(), convention, &mut place)?;
        // SAFETY: the trampoline was built with this signature, and lives as long as the back end.
        let trampoline =
            unsafe { std::mem::transmute::<usize, crate::vm::tier::Trampoline>(shared.trampoline) };
        // With a low threshold, as in tests, code must be used from the moment that it is hot.
        self.ready = Some((Queue::new(assembler, self.threshold >= HOT), shared, memory));
        Some(Gateways { trampoline, interpreter_entries: shared.interpreter_entries })
    }

    fn begin(&mut self, start: Start<'static>) -> Option<Vec<*const CodeOwner>> {
        let (queue, shared, _) = self.ready.as_mut()?;
        let translation = translate::translate(shared, start, self.threshold == 0)?;
        queue.submit(translation.function);
        let size = |exit: &Exit| size_of::<Exit>() + size_of_val(&exit.fills[..]);
        self.exit_bytes += translation.exits.iter().map(|exit| size(exit)).sum::<usize>();
        self.exits.extend(translation.exits);
        Some(translation.uses)
    }

    fn finish(&mut self) -> Option<Compiled> {
        let assembled = self.ready.as_mut()?.0.take()?;
        Some(Compiled {
            address: assembled.code.and_then(|code| self.memory.place(&code)),
            time: assembled.time,
        })
    }

    fn is_full(&self) -> bool {
        self.memory.bytes() + self.exit_bytes > MOST_BYTES
    }

    fn clear(&mut self) {
        self.memory = CodeMemory::default();
        self.exits.clear();
        self.exit_bytes = 0;
    }
}

#[cfg(test)]
mod tests {
    pub mod portability;
}
