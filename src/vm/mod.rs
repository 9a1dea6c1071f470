//! The bytecode interpreter, the Scheme stack, continuations and limits.
//!
//! All that a Scheme computation needs is in its frames on the Scheme stack. The machine stack,
//! which the interpreter and machine code share, is only a cache: it can be dropped at any call,
//! and each frame then resumes from the return point that it holds.

mod argument;
mod arithmetic;
mod assumptions;
mod backtrace;
mod code;
mod condition;
mod context;
#[cfg(feature = "native")]
pub mod crossing;
mod cursor;
mod describe;
mod detour;
mod dispatch;
mod fault;
mod interpret;
mod link;
mod machine;
mod primitive;
mod squeeze;
mod stack;
#[cfg(test)]
mod tests;
pub mod tier;

pub use argument::{Argument, IntoValue, List, Operand, Procedure, Rest};
#[cfg(feature = "native")]
pub use arithmetic::{EXACT_FLOAT_LIMIT, takes_zero_as_float};
pub use backtrace::{Backtrace, Frame};
#[cfg(feature = "native")]
pub use code::{ENTRIES, REGISTER_ARGUMENTS, Routine, Site, Template, lasting};
pub use condition::Condition;
pub use context::{Context, Interrupt};
pub use describe::{Description, describe};
pub use fault::{Cause, Fault, Outcome};
pub use machine::{Continuation, Settings, Statistics, Stop, Vm};
pub(crate) use primitive::primitives;
pub use primitive::{Parameter, Presence, Primitive};
#[cfg(feature = "native")]
pub use stack::CHUNK_PREFIX;
pub use stack::frames_depth;
pub use tier::Backend;
