//! The bytecode interpreter, the Scheme stack, continuations and limits.

mod argument;
mod context;
mod fault;
mod primitive;

pub use argument::{Argument, IntoValue, List, Operand, Procedure, Rest};
pub use context::{Context, Interrupt};
pub use fault::{Cause, Fault, Outcome};
pub(crate) use primitive::primitives;
pub use primitive::{Parameter, Presence, Primitive};
