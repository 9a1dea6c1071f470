//! The value word, object layouts, the collector and rooted handles.
//!
//! Objects move, but only inside [`Heap::collect`], which only the vm calls, between instructions.
//! Allocation never collects. So a primitive, the reader or the printer may hold plain [`Value`]s
//! for as long as it runs; whatever is kept while Scheme code runs must be a [`Root`].

mod allocate;
mod code;
mod collect;
mod global;
pub mod layout;
mod object;
mod policy;
mod root;
mod space;
mod symbol;
#[cfg(test)]
mod tests;
mod value;
mod verify;
mod weak;

pub use allocate::{Heap, HeapFull};
pub use code::{CodeHeader, CodeOwner, Role};
pub use collect::Tracer;
pub use global::Global;
pub use object::{BigInteger, Bytevector, Pair, Promise, Record, Text, Vector};
pub use policy::HeapStatistics;
pub use root::Root;
pub use symbol::Symbol;
pub(crate) use symbol::symbol;
pub use value::{Value, View};
