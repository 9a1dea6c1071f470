//! The settings of an engine, and putting one together.

use std::path::PathBuf;
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};
use std::time::Duration;

use super::watchdog::Watchdog;
use super::{Engine, memory};
use crate::builtins;
use crate::expand::{self, Expander};
use crate::syntax::{Dialect, Encoding, Order};
use crate::vm::{self, Backend, Vm};

/// The settings of an [`Engine`] that is yet to be made.
#[derive(Clone, Debug)]
#[must_use]
pub struct Builder {
    pub(crate) dialect: Dialect,
    pub(crate) order: Order,
    pub(crate) memoize: bool,
    pub(crate) fold_case: bool,
    pub(crate) encoding: Option<Encoding>,
    pub(crate) seed: Option<u64>,
    pub(crate) folders: Vec<PathBuf>,
    pub(crate) max_heap: Option<usize>,
    pub(crate) max_stack: Option<usize>,
    pub(crate) timeout: Option<Duration>,
    pub(crate) sandbox: bool,
    pub(crate) native: bool,
    pub(crate) thread_stack: usize,
    /// How many calls make a procedure hot, if not the usual number.
    pub(crate) threshold: Option<u32>,
    pub(crate) stress: bool,
    /// Count what happens to promises.
    pub(crate) counting: bool,
}

impl Default for Builder {
    fn default() -> Builder {
        Builder {
            dialect: Dialect::default(),
            order: Order::Applicative,
            memoize: true,
            fold_case: false,
            encoding: None,
            seed: None,
            folders: Vec::new(),
            max_heap: None,
            max_stack: None,
            timeout: None,
            sandbox: false,
            native: true,
            thread_stack: 2 << 20,
            threshold: None,
            stress: false,
            counting: false,
        }
    }
}

/// What the expander and the compiler may need of the thread's stack for each level of nesting.
const STACK_FOR_A_LEVEL: usize = if cfg!(debug_assertions) { 12 << 10 } else { 6 << 10 };
const DEEPEST_NESTING: usize = 10_000;

impl Builder {
    /// The dialect of every text that has no `#lang` line. The default is Tarry's own.
    pub fn dialect(self, dialect: Dialect) -> Builder {
        Builder { dialect, ..self }
    }

    /// When operands are evaluated. The default is [`Order::Applicative`].
    pub fn order(self, order: Order) -> Builder {
        Builder { order, ..self }
    }

    /// Whether a promise keeps its value once it is forced. By default it does.
    pub fn memoize(self, memoize: bool) -> Builder {
        Builder { memoize, ..self }
    }

    /// Whether the letter case of names is folded, as by `string-foldcase`. By default it is not.
    pub fn fold_case(self, fold_case: bool) -> Builder {
        Builder { fold_case, ..self }
    }

    /// The encoding of every source file that has no byte-order mark, and of text that a program
    /// reads and that is not UTF-8. By default it is UTF-8 where that is valid, and is otherwise
    /// guessed, with a warning.
    pub fn encoding(self, encoding: Encoding) -> Builder {
        Builder { encoding: Some(encoding), ..self }
    }

    /// Makes random numbers and the schedules of threads repeatable.
    pub fn seed(self, seed: u64) -> Builder {
        Builder { seed: Some(seed), ..self }
    }

    /// Adds a folder to look for libraries in. Even a sandbox may import, include and load from it.
    pub fn library_folder(mut self, folder: impl Into<PathBuf>) -> Builder {
        self.folders.push(folder.into());
        self
    }

    /// Limits live data. The default is 4 GiB, or a quarter of the usable memory if that is less.
    pub fn max_heap(self, bytes: usize) -> Builder {
        Builder { max_heap: Some(bytes), ..self }
    }

    /// Limits recursion. The default is 1 GiB, or three quarters of the heap's limit if less.
    pub fn max_stack(self, bytes: usize) -> Builder {
        Builder { max_stack: Some(bytes), ..self }
    }

    /// Limits the time of each call into the engine. By default there is no limit.
    pub fn timeout(self, limit: Duration) -> Builder {
        Builder { timeout: Some(limit), ..self }
    }

    /// Whether programs are denied files, the environment and `exit`. By default they are not.
    pub fn sandbox(self, sandbox: bool) -> Builder {
        Builder { sandbox, ..self }
    }

    /// Whether hot code is compiled to machine code. By default it is, given the `native` feature.
    pub fn native(self, native: bool) -> Builder {
        Builder { native, ..self }
    }

    /// The size of the stack of the thread that will use the engine. The default is Rust's, 2 MiB.
    ///
    /// It decides how deeply source code may be nested, but not how deeply a program may recurse.
    pub fn thread_stack(self, bytes: usize) -> Builder {
        Builder { thread_stack: bytes, ..self }
    }

    /// Makes the engine.
    ///
    /// # Panics
    /// If there is a time limit, and the system refuses the thread that keeps it.
    pub fn build(mut self) -> Engine {
        static ENGINES: AtomicU64 = AtomicU64::new(0);
        let max_heap = self.max_heap.unwrap_or_else(memory::default_max_heap);
        // Of the stack, two eighths are for machine code, five for nesting and one for the host.
        let settings = vm::Settings {
            max_heap,
            max_stack: *self.max_stack.get_or_insert(memory::default_max_stack(max_heap)),
            machine_stack: self.thread_stack / 4,
            memoize: self.memoize,
            stress: self.stress,
            counting: self.counting,
        };
        let mut vm = Vm::new(settings, &super::host::primitives(), self.backend());
        vm.context.sandbox = self.sandbox;
        if let Some(seed) = self.seed {
            builtins::seed_random(&mut vm.context, seed);
        }
        if let Some(encoding) = self.encoding {
            vm.context.state::<builtins::Console>().set_encoding(encoding);
        }
        let nesting_limit = (self.thread_stack / 8 * 5 / STACK_FOR_A_LEVEL).min(DEEPEST_NESTING);
        let expansion = expand::Settings { nesting_limit, fold_case: self.fold_case };
        let expander = Rc::new(Expander::new(expansion));
        if self.dialect != Dialect::default() {
            expander.start_in(self.dialect);
            let manner = vm.context.state::<builtins::Manner>();
            (manner.dialect, manner.has_mutable_pairs) =
                (self.dialect, expander.has_mutable_pairs());
        }
        Engine {
            identity: ENGINES.fetch_add(1, Ordering::Relaxed),
            presentation: Default::default(),
            expander,
            sources: Default::default(),
            files: Default::default(),
            origin: Default::default(),
            refusal: None,
            watchdog: self
                .timeout
                .map(|limit| Watchdog::new(limit, vm.context.interrupt.clone()).into()),
            calls: Rc::default(),
            extents: Default::default(),
            settings: self,
            vm,
        }
    }

    fn backend(&self) -> Option<Box<dyn Backend>> {
        match (self.native, self.threshold) {
            #[cfg(feature = "native")]
            (true, threshold) => crate::native::backend(threshold.unwrap_or(crate::native::HOT)),
            _ => None,
        }
    }
}
