//! Keeping out of backtraces the procedures that only a recorded run has.
//!
//! The compiler makes a loop, or a `lambda` that is called in place, a part of the frame around it.
//! Under tracing each stays a procedure, since its calls are steps. So its body is given the title
//! of the frame that it would have been in, or, if that frame is still waiting, a name by which
//! the vm merges the two. [`untraced`] then undoes what is left of the difference.

use rustc_hash::{FxHashMap, FxHashSet};

use super::instrument::{Pass, Position};
use super::shape::{is_own, parts, shown_span};
use super::site::Role;
use super::weave::{NOWHERE, number, read};
use crate::compile::{clause_run_in_place, loop_variables};
use crate::expand::tree::{Expression, Form, Lambda, TopLevel};
use crate::heap::Symbol;
use crate::syntax::Span;
use crate::vm::{Backtrace, Frame};

/// The name of code that is the rest of a top-level form.
const TOP_LEVEL: &str = "% the top level";

/// An offset that no source has.
const UNWAITED: u32 = u32::MAX;

/// The span for a call that a plain run would not wait at. It needs one, since code that has none
/// takes that of the code around it.
pub fn unwaited(span: Span) -> Span {
    Span { start: UNWAITED, end: UNWAITED, ..span }
}

/// What a backtrace knows a frame by.
#[derive(Clone, Copy)]
pub struct Title {
    pub name: Option<Symbol>,
    pub span: Span,
}

/// What the compiler would do with a form. Its pieces are known by the addresses of their boxes,
/// which stay the same while the tree is taken apart.
#[derive(Default)]
pub struct Inlined {
    loops: FxHashSet<u32>,
    titles: FxHashMap<*const Lambda, Title>,
    /// The operators of the calls that would be waited for, apart from those of inlined procedures.
    awaited: FxHashSet<*const Expression>,
    /// The operators of the tail calls, each with the frame that it would end.
    ending: FxHashMap<*const Expression, Title>,
}

impl Inlined {
    pub fn of(form: &TopLevel) -> Inlined {
        let mut inlined = Inlined { loops: loop_variables(form), ..Inlined::default() };
        let title = Title { name: Some(Symbol::new(TOP_LEVEL)), span: form.body.span };
        inlined.survey(&form.body, Some(title));
        inlined
    }

    /// The title for the body of a procedure, if that would have no frame of its own.
    pub fn title(&self, procedure: &Lambda) -> Option<Title> {
        self.titles.get(&std::ptr::from_ref(procedure)).copied()
    }

    /// Whether a plain run leaves a frame waiting at the call with this operator.
    fn is_awaited(&self, operator: &Expression) -> bool {
        self.awaited.contains(&std::ptr::from_ref(operator))
    }

    /// The frame that a plain run gives up at the call with this operator, if it is a tail call.
    fn ended_by(&self, operator: &Expression) -> Option<Title> {
        self.ending.get(&std::ptr::from_ref(operator)).copied()
    }

    /// Whether a call with this operator would be a jump.
    fn is_loop(&self, operator: &Expression) -> bool {
        let callee = if let Form::Letrec(_, result) = &operator.form { result } else { operator };
        matches!(callee.form, Form::Local(variable) if self.loops.contains(&variable.id))
    }

    /// `tail_of` is the frame in whose tail position the code is, if any.
    fn survey(&mut self, code: &Expression, tail_of: Option<Title>) {
        match &code.form {
            Form::Lambda(procedure) => {
                let title = Title { name: procedure.name, span: code.span };
                procedure.clauses.iter().for_each(|clause| self.survey(&clause.body, Some(title)));
            }
            Form::If(branches, otherwise) => {
                for branch in branches {
                    self.survey(&branch.test, None);
                    branch.consequent.iter().for_each(|each| self.survey(each, tail_of));
                }
                self.survey(otherwise, tail_of);
            }
            Form::Sequence(_) | Form::Let(..) => {
                let mut parts = parts(code);
                parts.pop().into_iter().for_each(|last| self.survey(last, tail_of));
                parts.into_iter().for_each(|part| self.survey(part, None));
            }
            Form::Letrec(steps, body) => {
                for step in steps {
                    let is_loop = step.variable.is_some_and(|it| self.loops.contains(&it.id));
                    match &step.value.form {
                        Form::Lambda(procedure) if is_loop => self.inline(procedure, tail_of),
                        _ => self.survey(&step.value, None),
                    }
                }
                self.survey(body, tail_of);
            }
            Form::Call(operator, operands) => {
                self.call(operator, operands.len(), tail_of);
                operands.iter().for_each(|operand| self.survey(operand, None));
            }
            _ => parts(code).into_iter().for_each(|part| self.survey(part, None)),
        }
    }

    fn call(&mut self, operator: &Expression, count: usize, tail_of: Option<Title>) {
        self.ending.extend(tail_of.map(|title| (std::ptr::from_ref(operator), title)));
        match &operator.form {
            Form::Lambda(procedure) if clause_run_in_place(procedure, count).is_some() => {
                self.inline(procedure, tail_of)
            }
            _ if self.is_loop(operator) => self.survey(operator, tail_of),
            _ => {
                self.awaited.extend(tail_of.is_none().then_some(std::ptr::from_ref(operator)));
                self.survey(operator, None);
            }
        }
    }

    fn inline(&mut self, procedure: &Lambda, tail_of: Option<Title>) {
        let part = Title { name: Some(Frame::part_name()), span: NOWHERE };
        self.titles.insert(procedure, tail_of.unwrap_or(part));
        procedure.clauses.iter().for_each(|clause| self.survey(&clause.body, tail_of));
    }
}

impl Pass<'_> {
    /// Instruments a call, so that a backtrace shows it waiting only if that of a plain run would.
    pub fn call_as_in_plain_run(&mut self, code: Expression, at: Position) -> Expression {
        let (span, text, is_own) = (code.span, shown_span(&code), is_own(&code));
        let Form::Call(operator, operands) = code.form else { return code };
        let leaves_inlined = at.is_tail && self.inlined.is_awaited(&operator);
        let is_loop = self.inlined.is_loop(&operator);
        // Tracing waits for the body of a macro's own procedure, which has no name.
        let ended = self.inlined.ended_by(&operator).filter(|it| it.name.is_none() && !at.is_tail);
        let call = self.call(*operator, operands, (span, text), at);
        match ended {
            Some(title) if is_own => self.weaver.released(call, title.span),
            Some(_) if is_loop => Expression { span: unwaited(span), ..call },
            _ if leaves_inlined => {
                let site = self.site(span, Role::Form, at);
                self.weaver.held(call, |weaver, frames| {
                    weaver.primitive("%trace-hold", vec![number(site), read(frames)])
                })
            }
            _ => call,
        }
    }
}

/// Makes a backtrace what it would have been if no code had been instrumented.
pub fn untraced(backtrace: &mut Backtrace) {
    for frame in &mut backtrace.frames {
        if frame.span.start == UNWAITED {
            frame.span = NOWHERE;
        }
        if frame.name.is_some_and(|name| name.name() == TOP_LEVEL) {
            (frame.name, frame.top_level) = (None, true);
        }
    }
}
