//! A trace as evaluations that are rewritten, and the moments at which one of them changes.
//!
//! A *node* is an evaluation that something waits for. It goes through *phases*: a call becomes the
//! body, a conditional becomes a branch. Each phase is some text in a frame, and has as its parts
//! the nodes that were begun in it. All is kept, so a node can be written as it was at any moment.

use std::ops::Range;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::inspect::outline::{Extent, ScopeId};
use crate::inspect::trace::{Code, FrameId, Item, ObjectId, TaskId};
use crate::syntax::Span;

pub type NodeId = usize;
/// The index of a moment.
pub type Time = usize;

#[derive(Default)]
pub struct Reduction<'a> {
    pub nodes: Vec<Node<'a>>,
    pub moments: Vec<Moment>,
    /// The moments of each top-level form. The node of the first is that of the form.
    pub forms: Vec<Range<Time>>,
    /// The name of each procedure that is applied, built in or not.
    pub calls: Vec<(Time, &'a str)>,
    /// When calls return that the trace did not see into, though the procedure is the program's own.
    pub unseen: FxHashSet<Time>,
    /// The latest evaluation of each suspended operand.
    pub forcing: FxHashMap<ObjectId, NodeId>,
}

pub struct Node<'a> {
    pub parent: Option<NodeId>,
    pub role: Role,
    pub phases: Vec<Phase<'a>>,
    pub end: Option<(Time, &'a Item)>,
    /// The task that it began as.
    pub task: TaskId,
    /// The procedure whose body it is in.
    pub owner: Option<ScopeId>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Role {
    Top,
    /// It is written in place of this piece of its parent's text.
    Part(Span),
    /// It has no place in that text, as when `map` calls a procedure, and is told on its own.
    Aside,
    /// It has no place either, but its value is its parent's. So it is written in place of all.
    Heir,
}

pub struct Phase<'a> {
    pub since: Time,
    pub content: Content<'a>,
    pub frame: FrameId,
    /// Frames from this one on were made during the phase.
    pub newer_frames: FrameId,
    pub parts: Vec<NodeId>,
    /// Those that have a place in its text.
    pub places: Vec<NodeId>,
    /// The assignments and definitions that have been made.
    pub assigned: Vec<(Time, Span)>,
    /// When the global variables among a call's operands give way to their values.
    pub looked_up: Option<Time>,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Content<'a> {
    /// Code that a built-in or a macro wrote.
    Blank,
    Text(Extent),
    /// The call that is about to make this task's frame.
    Call(TaskId),
    Code(&'a Code),
}

pub struct Moment {
    /// The state is the one after this step of the trace.
    pub step: usize,
    pub node: NodeId,
    pub cause: Cause,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Cause {
    /// The node begins, and may look other than the text that it is in place of.
    Began,
    /// A call or a `let` gives way to its body. That is `straight` unless it is a conditional.
    Applied {
        is_straight: bool,
    },
    Chosen,
    /// A sequence goes on to its next expression, or variables are looked up.
    Advanced,
    Assigned,
    Returned,
    /// A continuation has gone back into an evaluation that had ended.
    Jumped,
}

impl<'a> Node<'a> {
    pub fn begun(&self) -> Time {
        self.phases[0].since
    }

    pub fn phase_at(&self, time: Time) -> &Phase<'a> {
        &self.phases[self.phases.partition_point(|phase| phase.since <= time).saturating_sub(1)]
    }

    pub fn value_at(&self, time: Time) -> Option<&'a Item> {
        self.end.filter(|&(end, _)| end <= time).map(|(_, value)| value)
    }

    /// Whether it has nothing to show, so that its parent's text stands.
    pub fn is_blank_at(&self, time: Time) -> bool {
        self.value_at(time).is_none() && self.phase_at(time).content == Content::Blank
    }

    /// The latest.
    pub fn phase(&mut self) -> &mut Phase<'a> {
        self.phases.last_mut().expect("a node begins with a phase")
    }
}
