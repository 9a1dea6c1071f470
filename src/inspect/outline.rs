//! How the tasks and frames of a run lie in the program's text.
//!
//! With this, a view can put values into the source without knowing what any form means: it says
//! which words are variables, which frame each belongs to, and which text a task stands for.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::heap::Symbol;
use crate::syntax::Span;

pub type ScopeId = usize;
pub type RemainderId = usize;

#[derive(Default)]
pub struct Outline {
    pub scopes: Vec<Scope>,
    pub remainders: Vec<Remainder>,
    /// One for each task.
    pub settings: Vec<Setting>,
    /// A word has several meanings if a macro has copied it.
    pub references: FxHashMap<(Span, Symbol), Vec<Reference>>,
    /// The global variables that the program mentions.
    pub globals: FxHashSet<Symbol>,
    /// The scopes of the procedures that have a span.
    pub procedures: FxHashMap<Span, Vec<ScopeId>>,
    /// The expression within each `delay` and `cons-stream`.
    pub delays: FxHashMap<Span, Span>,
    /// By the span of its code, the text of each operand and the scope that it is in.
    pub operands: FxHashMap<Span, Vec<(Span, Option<ScopeId>)>>,
    /// What is left of its task when each assignment happens.
    pub assignments: FxHashMap<Span, RemainderId>,
}

/// The variables of a procedure's clause or of a `let`, in the order of their slots.
pub struct Scope {
    pub parent: Option<ScopeId>,
    /// That of the code which makes the frame.
    pub span: Span,
    /// The text that makes the frame, unless a macro has written it.
    pub text: Option<Span>,
    pub variables: Vec<Slot>,
    /// How many of the variables are given with the frame. The others are defined in its body.
    pub parameters: usize,
    pub has_rest: bool,
    /// What stands for the whole form once the frame is made, if that is the program's own text.
    pub body: Option<Extent>,
}

pub struct Slot {
    pub name: Symbol,
    pub is_assigned: bool,
    /// Its operand is evaluated when it is first needed, and only then.
    pub is_shared: bool,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Extent {
    Expression(Span),
    /// The forms within `whole` from the one that holds `first` to the one that holds `last`.
    Body {
        whole: Span,
        first: Span,
        last: Span,
    },
}

/// A conditional or a sequence in tail position. It is no task, but is all that is left of one.
pub struct Remainder {
    pub extent: Extent,
    /// The one that it is a branch of.
    pub outer: Option<RemainderId>,
}

#[derive(Clone, Copy)]
pub struct Reference {
    /// A scope and a slot in it, or `None` for a global variable.
    pub home: Option<(ScopeId, usize)>,
    /// The innermost scope around the word.
    pub within: Option<ScopeId>,
}

#[derive(Clone, Copy, Default)]
pub struct Setting {
    /// The expression that it evaluates, unless a macro has written it.
    pub text: Option<Span>,
    pub within: Option<ScopeId>,
    /// What is left of its parent when it begins.
    pub remainder: Option<RemainderId>,
    /// The scope of the frame that it makes.
    pub scope: Option<ScopeId>,
    /// It is the test of a conditional.
    pub is_test: bool,
    /// For a call, whether its parent made it, and not a built-in that the parent called.
    pub is_direct: bool,
    /// For a suspended operand, the variable that needs it.
    pub demand: Option<Span>,
}

impl Extent {
    pub fn span(self) -> Span {
        match self {
            Extent::Expression(span) | Extent::Body { whole: span, .. } => span,
        }
    }
}

pub fn encloses(outer: Span, inner: Span) -> bool {
    outer.source == inner.source && outer.start <= inner.start && inner.end <= outer.end
}
