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
pub use lower::clause_run_in_place;
pub use tree::{Constant, FunctionId, Laziness, Tree};

use rustc_hash::FxHashSet;

use crate::expand::tree::TopLevel;
use crate::heap::Value;

/// The form as a tree whose [`Tree::main`] function evaluates it. `keep` gives a constant a home.
pub fn analyse(form: &TopLevel, keep: &mut dyn FnMut(Value) -> Constant) -> Tree {
    let (mut tree, _) = lower::lower(form, keep);
    loops::find_loops(&mut tree);
    order::apply_order(&mut tree, form.order);
    closures::find_captures(&mut tree);
    tree
}

/// The ids of the form's variables whose procedures [`analyse`] turns into loops.
pub fn loop_variables(form: &TopLevel) -> FxHashSet<u32> {
    let (mut tree, variables) =
        lower::lower(form, &mut |_| Constant::Immediate(Value::UNSPECIFIED));
    loops::find_loops(&mut tree);
    let label = |node: &tree::Node| match *node {
        tree::Node::Loop { label, .. } => Some(label),
        _ => None,
    };
    let labels: FxHashSet<_> = tree.nodes.iter().filter_map(label).collect();
    variables.into_iter().filter(|(_, it)| labels.contains(it)).map(|(id, _)| id).collect()
}
