//! What a traced run leaves behind: plain data, with no reference to the heap.
//!
//! A *site* is a place in the source. A *task* is one evaluation at a site, or one stay in a frame;
//! each names the task that waits for it, so any step's call stack is a walk towards [`ROOT`].

use std::ops::Range;
use std::rc::Rc;

use super::outline::Outline;
use crate::heap::Symbol;
use crate::syntax::{Order, Sources, Span};

pub type FrameId = usize;
pub type ObjectId = usize;
pub type TaskId = usize;

pub const GLOBAL: FrameId = 0;
/// The task of the top level, which is its own parent.
pub const ROOT: TaskId = 0;

pub struct Trace {
    /// The last is always [`Event::End`].
    pub steps: Vec<Step>,
    pub tasks: Vec<Task>,
    /// The top-level forms that have begun to run, in order.
    pub forms: Vec<TopForm>,
    pub outline: Outline,
    /// The operands of the program's own procedures and `let`s, in the order of the source.
    pub arguments: Vec<Argument>,
    pub ending: Ending,
    pub order: Order,
    pub sources: Sources,
    /// Empty, at the start of the program's own file.
    pub program: Span,
}

pub enum Ending {
    /// With the value of the last form, unless that is unspecified.
    Finished(Option<String>),
    Failed {
        message: String,
        report: String,
    },
    Exited(i32),
    StepLimit(usize),
}

pub struct TopForm {
    pub span: Span,
    /// Indexes of [`Trace::steps`]. A bare variable or constant has none.
    pub steps: Range<usize>,
    /// As it is written, unless it is unspecified.
    pub value: Option<String>,
    pub has_ended: bool,
}

pub struct Argument {
    pub span: Span,
    pub evaluations: usize,
}

pub struct Step {
    pub event: Event,
    pub span: Span,
    /// The innermost task once the event has happened.
    pub task: TaskId,
    /// What the program printed since the step before.
    pub output: String,
    pub changes: Vec<Change>,
    /// Whether the reader has asked not to see it.
    pub is_skipped: bool,
}

pub enum Event {
    /// The step's task begins.
    Begin,
    /// A task gives its value, as do any in tail position within it.
    Return {
        task: TaskId,
        value: Shown,
    },
    Assign {
        name: Symbol,
        frame: FrameId,
        value: Shown,
        defines: bool,
    },
    /// A promise is needed, and has its value already.
    Remember {
        promise: ObjectId,
        value: Shown,
    },
    /// A built-in stream procedure has called another built-in, such as the `+` that it maps.
    Compute {
        call: Code,
        value: Shown,
    },
    End,
}

#[derive(Clone)]
pub struct Task {
    pub kind: TaskKind,
    pub parent: TaskId,
    pub span: Span,
    pub frame: FrameId,
}

#[derive(Clone)]
pub enum TaskKind {
    TopLevel,
    /// One in tail position has no [`Event::Return`] of its own.
    Eval {
        tail: bool,
    },
    /// A tail call takes the place of its caller, and so has the caller's parent.
    Apply {
        tail: bool,
        bindings: Vec<(Symbol, Shown)>,
    },
    Let {
        bindings: Vec<(Symbol, Shown)>,
    },
    Force(ObjectId),
}

/// A value, and how it was written at the time.
#[derive(Clone)]
pub struct Shown {
    pub item: Item,
    pub text: Rc<str>,
}

pub enum Change {
    /// Frames and objects are numbered in the order of their first change.
    Frame {
        id: FrameId,
        parent: FrameId,
        name: Symbol,
    },
    Bind {
        frame: FrameId,
        slot: usize,
        name: Symbol,
        value: Item,
    },
    Object {
        id: ObjectId,
        object: Object,
    },
}

/// What a variable or a part of an object holds.
#[derive(Clone, PartialEq, Debug)]
pub enum Item {
    Atom(Rc<str>),
    Null,
    Object(ObjectId),
    /// This many further pairs or elements, which were not recorded.
    More(usize),
}

#[derive(Clone, PartialEq, Debug)]
pub enum Object {
    Pair([Item; 2]),
    Vector(Vec<Item>),
    Record {
        name: Symbol,
        fields: Vec<(Symbol, Item)>,
    },
    /// With the parameters of each clause.
    Procedure {
        name: Option<Symbol>,
        parameters: Vec<String>,
        span: Span,
        frame: FrameId,
    },
    /// Also a suspended operand. They are numbered from one, as `P1`.
    Promise {
        number: usize,
        state: Promised,
    },
    /// Suspended, its span and frame are those of the expression in which it waits; otherwise
    /// they are those of its body, and of the call that made it.
    Generator {
        name: Option<Symbol>,
        frame: FrameId,
        span: Span,
        status: Status,
    },
    /// A built-in generator. Its own variables tell its position.
    Iterator {
        holds: Vec<(Symbol, Item)>,
    },
    /// A string, or something that is shown only by name.
    Text(Rc<str>),
}

#[derive(Clone, PartialEq, Debug)]
pub enum Promised {
    /// The span is that of the operand, or of the whole `delay` or `cons-stream`.
    Waiting {
        span: Span,
        frame: FrameId,
        is_operand: bool,
    },
    BuiltIn(Rc<Recipe>),
    /// A built-in procedure made it while nothing was being recorded.
    Hidden,
    Forced(Item),
}

/// What a built-in procedure has promised.
#[derive(PartialEq, Debug)]
pub struct Recipe {
    /// Such as `(stream-map + P1 P2)`. A source is given by the promise of its next cell.
    pub code: Code,
    pub maker: Symbol,
    /// The same for all the promises that descend from one call of the built-in.
    pub stage: usize,
    /// That call.
    pub span: Span,
}

/// Code that has values in it.
#[derive(Clone, PartialEq, Debug)]
pub enum Code {
    Word(Symbol),
    Value(Item),
    Call(Vec<Code>),
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Status {
    Unstarted,
    Suspended,
    Running,
    Finished,
}

impl Code {
    /// Its values, from left to right.
    pub fn items(&self) -> Vec<&Item> {
        match self {
            Code::Word(_) => Vec::new(),
            Code::Value(item) => vec![item],
            Code::Call(parts) => parts.iter().flat_map(Code::items).collect(),
        }
    }

    pub fn text(&self, name: &mut dyn FnMut(&Item) -> String) -> String {
        match self {
            Code::Word(word) => word.name().to_owned(),
            Code::Value(item) => name(item),
            Code::Call(parts) => {
                let parts: Vec<_> = parts.iter().map(|part| part.text(name)).collect();
                format!("({})", parts.join(" "))
            }
        }
    }
}

impl Status {
    pub fn name(self) -> &'static str {
        match self {
            Status::Unstarted => "unstarted",
            Status::Suspended => "suspended",
            Status::Running => "running",
            Status::Finished => "finished",
        }
    }
}

impl Trace {
    pub fn name(&self) -> &str {
        self.sources.get(self.program.source).map_or("", |source| &source.name)
    }

    /// A task and those that wait for it, innermost first, without [`ROOT`].
    pub fn stack(&self, task: TaskId) -> impl Iterator<Item = TaskId> {
        std::iter::successors(Some(task), |&task| Some(self.tasks[task].parent))
            .take_while(|&task| task != ROOT)
    }

    /// For each task, how many of the tasks on its stack are of a kind that counts.
    pub fn depths(&self, counts: impl Fn(&TaskKind) -> bool) -> Vec<usize> {
        let mut depths = vec![0; self.tasks.len()];
        for (id, task) in self.tasks.iter().enumerate().skip(1) {
            depths[id] = depths[task.parent] + usize::from(counts(&task.kind));
        }
        depths
    }
}

impl TaskKind {
    /// Whether it evaluates an expression, and so may keep the values of its parts for a while.
    pub fn holds_operands(&self) -> bool {
        matches!(self, TaskKind::Eval { .. } | TaskKind::Force(_))
    }

    pub fn promise(&self) -> Option<ObjectId> {
        if let &TaskKind::Force(promise) = self { Some(promise) } else { None }
    }
}

impl Ending {
    /// Why the run ended, in a few words.
    pub fn summary(&self) -> String {
        match self {
            Ending::Finished(_) => "finished".to_owned(),
            Ending::Failed { message, .. } => format!("error: {message}"),
            Ending::Exited(status) => format!("exited with status {status}"),
            Ending::StepLimit(limit) => {
                format!("stopped at the limit of {limit} steps, which --max-steps sets")
            }
        }
    }
}

pub fn frame_name(frame: FrameId) -> String {
    if frame == GLOBAL { "global".to_owned() } else { format!("E{frame}") }
}
