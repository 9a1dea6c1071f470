//! Turning Cranelift functions into bytes, at once or on a second thread.

use std::collections::VecDeque;
use std::sync::mpsc::{self, Receiver, Sender, TryRecvError};
use std::thread;
use std::time::{Duration, Instant};

use cranelift_codegen::Context;
use cranelift_codegen::control::ControlPlane;
use cranelift_codegen::ir::Function;
use cranelift_codegen::isa::{self, CallConv, OwnedTargetIsa};
use cranelift_codegen::settings::{self, Configurable};

/// Makes code for one processor.
pub struct Assembler {
    isa: OwnedTargetIsa,
    context: Context,
}

impl Assembler {
    pub fn new(isa: isa::Builder) -> Option<Assembler> {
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

    /// The convention of Rust's `extern "C"`.
    pub fn host_convention(&self) -> CallConv {
        self.isa.default_call_conv()
    }

    pub fn assemble(&mut self, function: Function) -> Option<&[u8]> {
        #[cfg(test)]
        super::tests::portability::observe(&function);
        self.context.clear();
        self.context.func = function;
        let compiled = self.context.compile(&*self.isa, &mut ControlPlane::default());
        debug_assert!(compiled.is_ok(), "{:?}", compiled.err());
        // Every address is a constant in the code, so it can be placed anywhere as it is.
        compiled.ok().filter(|code| code.buffer.relocs().is_empty()).map(|code| code.code_buffer())
    }

    fn finish(&mut self, function: Function) -> Assembled {
        let started = Instant::now();
        Assembled { code: self.assemble(function).map(<[u8]>::to_vec), time: started.elapsed() }
    }
}

#[derive(Default)]
pub struct Assembled {
    pub code: Option<Vec<u8>>,
    pub time: Duration,
}

/// Gives back the code of functions in the order that they were submitted.
pub struct Queue {
    assembler: Assembler,
    done: VecDeque<Assembled>,
    /// With this, the program goes on in the interpreter while Cranelift works. The thread owns
    /// all that it uses, so nothing waits for it: once the queue is gone, it ends with its function.
    worker: Option<(Sender<Function>, Receiver<Assembled>)>,
}

impl Queue {
    /// It does its work at once unless a second thread is wanted, is of use and can be had.
    pub fn new(assembler: Assembler, wants_thread: bool) -> Queue {
        let has_spare_core = || thread::available_parallelism().is_ok_and(|cores| cores.get() > 1);
        let worker = (wants_thread && has_spare_core())
            .then(|| start_worker(assembler.isa.clone()))
            .flatten();
        Queue { assembler, done: VecDeque::new(), worker }
    }

    pub fn submit(&mut self, function: Function) {
        match &self.worker {
            // If the thread has died, `take` reports each function as failed.
            Some((functions, _)) => _ = functions.send(function),
            None => self.done.push_back(self.assembler.finish(function)),
        }
    }

    /// The oldest function, if it is done. There must be one.
    pub fn take(&mut self) -> Option<Assembled> {
        match self.worker.as_ref().map(|(_, results)| results.try_recv()) {
            Some(Err(TryRecvError::Disconnected)) => Some(Assembled::default()),
            Some(result) => result.ok(),
            None => self.done.pop_front(),
        }
    }
}

fn start_worker(isa: OwnedTargetIsa) -> Option<(Sender<Function>, Receiver<Assembled>)> {
    let ((functions, waiting), (finished, results)) = (mpsc::channel(), mpsc::channel());
    let work = move || {
        let mut assembler = Assembler { isa, context: Context::new() };
        _ = waiting.into_iter().try_for_each(|function| finished.send(assembler.finish(function)));
    };
    thread::Builder::new().name("tarry-compiler".into()).spawn(work).ok()?;
    Some((functions, results))
}
