//! A run as the substitution model tells it: each expression, rewritten a step at a time.
//!
//! Nothing is evaluated here. A step is the source of the open tasks, with the values that the
//! trace knows so far put in, so every step of a pure program is an expression for its result.
//!
//! [`follow`] sorts the trace into a [`reduction`] of evaluations and moments, [`pace`]
//! picks the moments to show, [`write`] makes the [`term`] of each, and [`lines`] puts them in order.

mod follow;
mod history;
mod lines;
mod names;
mod pace;
mod print;
mod procedure;
mod promise;
mod reduction;
mod source;
mod term;
#[cfg(all(test, feature = "cli"))]
mod tests;
mod value;
mod write;

use std::ops::Range;

use super::trace::Trace;
pub use print::{Manner, steps_text};

/// How many steps of a trace are recorded for substitution, unless the user says otherwise.
pub const USUAL_STEPS: usize = 250_000;

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Detail {
    /// The shape of the process: the calls, and the operations that wait for them.
    Shape,
    All,
}

pub struct Line {
    /// The index of the step of the trace from which this is the latest line.
    pub step: usize,
    /// Above zero for what a built-in or a macro evaluates on the way to its value.
    pub depth: usize,
    pub kind: LineKind,
    pub text: String,
    /// The bytes of the part that is reduced next.
    pub next: Option<Range<usize>>,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum LineKind {
    /// An expression, before any step.
    Start,
    Step,
    Output,
    /// A remark, or after `where` the definition of a name that the steps use.
    Note,
}

/// Every reduction of a run.
pub fn texts(trace: &Trace) -> Vec<Line> {
    let mut all = Vec::new();
    let mut teller = lines::Teller::new(trace, Detail::All);
    (0..trace.forms.len())
        .for_each(|form| _ = teller.tell(form, usize::MAX, &mut |line| all.push(line)));
    all
}
