//! Symbols: immediates that point at names kept for the life of the process.
//!
//! They never move, so machine code compares them with constants and the expander needs no heap.

use std::cell::Cell;
use std::fmt;
use std::hash::{Hash, Hasher};
use std::sync::{LazyLock, Mutex, PoisonError};

use rustc_hash::FxHashMap;

use super::Value;
use super::layout::{KEYWORD_BYTE, PAYLOAD_SHIFT, SYMBOL_BYTE};

#[derive(Clone, Copy)]
pub struct Symbol(&'static &'static str);

static TABLE: LazyLock<Mutex<FxHashMap<&'static str, Symbol>>> = LazyLock::new(Mutex::default);

/// Roughly what a symbol takes beside its name, its share of the table included.
const BYTES_FOR_A_SYMBOL: usize = 96;

thread_local! {
    static LEAKED_BYTES: Cell<usize> = const { Cell::new(0) };
}

impl Symbol {
    pub fn new(name: &str) -> Symbol {
        let mut table = TABLE.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(&symbol) = table.get(name) {
            return symbol;
        }
        let symbol = Symbol::uninterned(name);
        table.insert(symbol.name(), symbol);
        symbol
    }

    /// A symbol that is different from every other, whatever its name.
    pub fn uninterned(name: &str) -> Symbol {
        LEAKED_BYTES.set(LEAKED_BYTES.get() + name.len() + BYTES_FOR_A_SYMBOL);
        Symbol(Box::leak(Box::new(&*String::from(name).leak())))
    }

    /// The memory that symbols made on this thread have taken since this was last asked.
    pub(super) fn take_leaked_bytes() -> usize {
        LEAKED_BYTES.take()
    }

    pub fn name(self) -> &'static str {
        self.0
    }

    #[inline(always)]
    pub fn value(self) -> Value {
        Value((std::ptr::from_ref(self.0) as u64) << PAYLOAD_SHIFT | SYMBOL_BYTE)
    }

    /// The keyword `#:name`, which evaluates to itself.
    pub fn keyword(self) -> Value {
        Value(self.value().0 ^ SYMBOL_BYTE ^ KEYWORD_BYTE)
    }

    #[inline(always)]
    pub(super) fn from_value(value: Value) -> Option<Symbol> {
        // SAFETY: only `Symbol::value` makes a word with this low byte, from a leaked reference.
        (value.0 & 0xFF == SYMBOL_BYTE)
            .then(|| Symbol(unsafe { &*((value.0 >> PAYLOAD_SHIFT) as *const &'static str) }))
    }
}

/// The symbol with a fixed name, looked up once.
macro_rules! symbol {
    ($name:literal) => {{
        static SYMBOL: std::sync::LazyLock<$crate::heap::Symbol> =
            std::sync::LazyLock::new(|| $crate::heap::Symbol::new($name));
        *SYMBOL
    }};
}

pub(crate) use symbol;

impl PartialEq for Symbol {
    fn eq(&self, other: &Symbol) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Eq for Symbol {}

impl Hash for Symbol {
    fn hash<H: Hasher>(&self, state: &mut H) {
        std::ptr::hash(self.0, state);
    }
}

impl fmt::Display for Symbol {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.0)
    }
}

impl fmt::Debug for Symbol {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.0)
    }
}
