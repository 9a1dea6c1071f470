//! From the core tree to register bytecode, one file for each pass.
//!
//! [`analyse`] runs once for a top-level form. [`generate`] runs for a procedure when it is first
//! called, and so sees which globals hold primitives by then.

mod assemble;
mod bytecode;
mod calls;
mod closures;
mod definitions;
mod generate;
mod liveness;
mod loops;
mod lower;
mod operations;
mod order;
#[cfg(test)]
mod tests;
mod tree;

pub use bytecode::{Bytecode, Instruction, Opcode, Register, Shape, Tally, seen};
pub use generate::{Callee, Linker, Mode, TooLarge, generate};
pub use liveness::{Liveness, Registers};
pub use tree::{Constant, FunctionId, Laziness, Tree};

use crate::expand::tree::TopLevel;
use crate::heap::Value;

/// The form as a tree whose [`Tree::main`] function evaluates it. `keep` gives a constant a home.
pub fn analyse(form: &TopLevel, keep: &mut dyn FnMut(Value) -> Constant) -> Tree {
    let mut tree = lower::lower(form, keep);
    loops::find_loops(&mut tree);
    order::apply_order(&mut tree, form.order);
    closures::find_captures(&mut tree);
    tree
}
