//! Hot bytecode to machine code, through Cranelift. Nothing here depends on the processor.
//!
//! Translation runs the bytecode abstractly, knowing for each word of the frame what it holds and
//! whether that is in a machine register or in memory. Calls to known procedures are inlined with
//! their frames where the interpreter would have put them, so any point can be handed back to it.
//!
//! Every piece of code takes the frame, the callee and up to four arguments in registers, and
//! returns a value and the frame, by Cranelift's `tail` convention.

mod arithmetic;
mod calls;
mod continuations;
mod emit;
mod exits;
mod flow;
mod gateways;
mod memory;
mod merge;
mod objects;
#[cfg(test)]
mod portability;
mod predicates;
mod state;
mod translate;
mod values;

use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::isa::OwnedTargetIsa;
use cranelift_codegen::settings::{self, Configurable};
use cranelift_codegen::{Context, ir};

use self::gateways::Shared;
use self::memory::CodeMemory;
use crate::vm::Vm;
use crate::vm::crossing::Exit;
use crate::vm::tier::{Backend, Compiled, Gateways, Start};

/// Arrivals at one place before it is compiled. Compiling takes about as long as interpreting a
/// small procedure thirty thousand times, but most that get this far go much further.
pub const HOT: u32 = 2000;

/// With more machine code than this, all is discarded and what is still hot is made again.
const MOST_BYTES: usize = 32 << 20;

/// A back end that compiles a place once it has been reached `threshold` times.
pub fn backend(threshold: u32) -> Option<Box<dyn Backend>> {
    Some(Box::new(Native {
        threshold,
        ready: None,
        memory: CodeMemory::default(),
        exits: Vec::new(),
    }))
}

struct Native {
    threshold: u32,
    ready: Option<(Assembler, Shared, CodeMemory)>,
    memory: CodeMemory,
    #[allow(clippy::vec_box, reason = "machine code holds the address of each exit")]
    exits: Vec<Box<Exit>>,
}

/// Turns Cranelift functions into bytes for one processor.
struct Assembler {
    isa: OwnedTargetIsa,
    context: Context,
}

impl Assembler {
    fn new(isa: cranelift_codegen::isa::Builder) -> Option<Assembler> {
        let mut flags = settings::builder();
        let verify = if cfg!(debug_assertions) { "true" } else { "false" };
        // Cranelift's tail calls need frame pointers.
        let choices = [
            ("opt_level", "speed"),
            ("enable_verifier", verify),
            ("preserve_frame_pointers", "true"),
            ("unwind_info", "false"),
            ("enable_probestack", "true"),
            ("probestack_strategy", "inline"),
        ];
        choices.iter().try_for_each(|(name, value)| flags.set(name, value)).ok()?;
        let isa = isa.finish(settings::Flags::new(flags)).ok()?;
        (isa.pointer_bits() == 64).then(|| Assembler { isa, context: Context::new() })
    }

    fn assemble(&mut self, function: ir::Function) -> Option<&[u8]> {
        #[cfg(test)]
        portability::observe(&function);
        self.context.clear();
        self.context.func = function;
        let compiled = self.context.compile(&*self.isa, &mut ControlPlane::default());
        debug_assert!(compiled.is_ok(), "{:?}", compiled.err());
        // Every address is a constant in the code, so it can be placed anywhere as it is.
        compiled.ok().filter(|code| code.buffer.relocs().is_empty()).map(|code| code.code_buffer())
    }
}

impl Backend for Native {
    fn threshold(&self) -> u32 {
        self.threshold
    }

    fn prepare(&mut self, vm: &mut Vm) -> Option<Gateways> {
        let mut assembler = Assembler::new(cranelift_native::builder().ok()?)?;
        let mut memory = CodeMemory::default();
        let convention = assembler.isa.default_call_conv();
        let mut place = |function| memory.place(assembler.assemble(function)?);
        let shared = gateways::build(vm.addresses(), convention, &mut place)?;
        // SAFETY: the trampoline was built with this signature, and lives as long as the back end.
        let trampoline =
            unsafe { std::mem::transmute::<usize, crate::vm::tier::Trampoline>(shared.trampoline) };
        self.ready = Some((assembler, shared, memory));
        Some(Gateways { trampoline, interpreter_entries: shared.interpreter_entries })
    }

    fn compile(&mut self, start: Start<'static>) -> Option<Compiled> {
        let (assembler, shared, _) = self.ready.as_mut()?;
        let translation = translate::translate(shared, start, self.threshold == 0)?;
        let address = self.memory.place(assembler.assemble(translation.function)?)?;
        self.exits.extend(translation.exits);
        Some(Compiled { address, uses: translation.uses })
    }

    fn is_full(&self) -> bool {
        self.memory.bytes() > MOST_BYTES
    }

    fn clear(&mut self) {
        self.memory = CodeMemory::default();
        self.exits.clear();
    }
}
