//! A summary of the frames that were waiting when something went wrong.

use std::collections::VecDeque;

use super::Vm;
use super::code::{Routine, Source};
use super::cursor::Cursor;
use crate::compile::FunctionId;
use crate::heap::{Role, Symbol, Value, symbol};
use crate::syntax::Span;

const INNERMOST_KEPT: usize = 48;
const OUTERMOST_KEPT: usize = 8;

#[derive(Clone, Default)]
pub struct Backtrace {
    /// Innermost first.
    pub frames: Vec<Frame>,
    /// How many frames are left out before `frames[gap]`.
    pub omitted: usize,
    pub gap: usize,
}

#[derive(Clone)]
pub struct Frame {
    pub name: Option<Symbol>,
    pub role: Role,
    /// The top-level form itself, rather than a procedure.
    pub top_level: bool,
    /// The `lambda`, the `delay` or the operand that it is running. Both spans are unknown in
    /// code that the user did not write.
    pub made_at: Span,
    /// The expression that failed or is waiting.
    pub span: Span,
    /// How many frames in a row were the same; at least one.
    pub repeats: usize,
}

impl Frame {
    /// The name of a procedure whose frames are left out, so that those around them may fold.
    pub fn unseen_name() -> Symbol {
        symbol!("% unseen")
    }

    /// The name of a procedure that is shown as a part of its caller, which takes its place.
    pub fn part_name() -> Symbol {
        symbol!("% a part of its caller")
    }

    fn new(routine: &Routine, index: usize) -> Frame {
        let template = routine.template();
        let visible = |span| if template.built_in { Span::NONE } else { span };
        Frame {
            name: template.header.name,
            role: template.header.role,
            top_level: matches!(template.source, Source::Function(FunctionId(0)))
                && template.header.role == Role::Procedure,
            made_at: visible(template.span),
            span: visible(routine.code.places[index].span),
            repeats: 1,
        }
    }
}

impl Vm {
    /// Looks at no more than `most` frames.
    ///
    /// # Safety
    /// `frame` must be the start of the top frame.
    pub(super) unsafe fn backtrace(
        &self,
        frame: *const Value,
        at: Option<Cursor>,
        most: usize,
    ) -> Backtrace {
        let unseen = Some(Frame::unseen_name());
        // SAFETY: the caller's promise.
        let waiting = unsafe { self.stack.frames(frame, true) }
            .map(|(site, _)| (site.routine(), site.index.get()))
            .filter(|(routine, _)| routine.template().header.name != unseen);
        let mut backtrace = Backtrace::default();
        let mut outermost = VecDeque::<Frame>::new();
        let mut previous = (std::ptr::null(), None);
        // Where the innermost of some parts stands, until the frame that they belong to is met.
        let (part, mut place) = (Some(Frame::part_name()), None);
        for (routine, index) in
            at.as_ref().map(|at| (at.routine(), at.index())).into_iter().chain(waiting).take(most)
        {
            if routine.template().header.name == part {
                place = place.or(Some(routine.code.places[index].span).filter(|it| it.is_known()));
                continue;
            }
            let here = (routine.instruction(index), place.take());
            let same = std::mem::replace(&mut previous, here) == here;
            match outermost.back_mut() {
                Some(last) if same => last.repeats += 1,
                _ => {
                    let frame = Frame::new(routine, index);
                    outermost.push_back(Frame { span: here.1.unwrap_or(frame.span), ..frame });
                }
            }
            if outermost.len() > OUTERMOST_KEPT
                && let Some(frame) = outermost.pop_front()
            {
                if backtrace.frames.len() < INNERMOST_KEPT {
                    backtrace.frames.push(frame);
                } else {
                    backtrace.omitted += frame.repeats;
                }
            }
        }
        backtrace.gap = backtrace.frames.len();
        backtrace.frames.extend(outermost);
        backtrace
    }
}
