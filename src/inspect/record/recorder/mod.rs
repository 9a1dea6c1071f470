//! What instrumented code reports to: it keeps the tasks, and turns each report into a step.

mod calls;
mod recording;

use std::rc::Rc;

use calls::Call;
pub use recording::{allow, finish, join, recorder, start};

use super::Observer;
use super::operator::{forces, holds_built_in, is_built_in, is_harmless};
use super::promises::Makers;
use super::site::{Place, Role, Site, Sites};
use super::skipping::{MOST_FREE_STEPS, Skipping};
use crate::builtins::Console;
use crate::expand::tree::Order;
use crate::heap::{Global, Promise, Value};
use crate::inspect::outline::{Outline, Setting};
use crate::inspect::trace::*;
use crate::syntax::{Span, Style, shortened};
use crate::vm::{Cause, Context, Fault, Outcome};

/// About how many bytes of a top-level form's value are kept.
const LONGEST_VALUE: usize = 2000;

pub struct Recorder {
    pub observer: Observer,
    pub sites: Sites,
    pub outline: Outline,
    pub makers: Makers,
    /// Whether the built-ins that are loaded are made to report on their promises.
    pub sees_built_ins: bool,
    /// The sites of operands, each with the global variable that names its operator, if one does.
    pub arguments: Vec<(usize, Option<Rc<Global>>)>,
    /// The order of every form, whatever its source says.
    pub order: Option<Order>,
    steps: Vec<Step>,
    forms: Vec<TopForm>,
    limit: usize,
    /// How many steps were only preparation, or are skipped.
    uncounted: usize,
    skipping: Skipping,
    has_met_limit: bool,
    pub current: TaskId,
    /// One for each task.
    notes: Vec<Note>,
    /// A promise that has just given its value, which the vm has yet to store.
    resolving: Option<ObjectId>,
    /// The promise that was needed last and had no value, and where.
    demand: Option<(ObjectId, Span)>,
    /// The depth of the vm's stack at the latest call.
    call_depth: usize,
}

#[derive(Clone, Copy, Default)]
struct Note {
    site: Option<usize>,
    /// The innermost call that is not a tail call.
    call: Option<Call>,
    /// The latest call that this task has waited for.
    callee: TaskId,
    /// Of the operator that it has reported last: whether that is the program's own procedure and
    /// gives the task's value, and whether it forces its operand.
    is_direct: Option<bool>,
    may_force: bool,
    /// Whether it is, or is within, a call whose steps are skipped.
    is_skipped: bool,
}

/// A library can name the hooks, and so call them with numbers that the pass did not make.
pub fn misuse() -> Fault {
    Fault::error("is only for code that is being traced", &[])
}

impl Recorder {
    pub fn begin_form(&mut self, site: usize) {
        let (span, next) = (self.sites[site].span, self.steps.len());
        if self.current == ROOT {
            self.skipping.begin_form(span);
            self.forms.push(TopForm { span, steps: next..next, value: None, has_ended: false });
        }
    }

    pub fn end_form(&mut self, site: usize, value: Value) {
        let span = self.sites[site].span;
        // A continuation may have gone back into an earlier form, which then ends the latest.
        let is_top_level = self.forms.iter().rev().any(|form| form.span == span);
        if let Some(form) = self.forms.last_mut().filter(|_| is_top_level) {
            let value = Some(value).filter(|&value| value != Value::UNSPECIFIED);
            form.value = value.map(|value| shortened(value, Style::Write, LONGEST_VALUE));
            (form.has_ended, self.current) = (true, ROOT);
        }
    }

    pub fn frame_of(&self, task: TaskId) -> FrameId {
        self.observer.tasks[task].frame
    }

    /// Puts the value of a promise that has just been forced in the step that computed it.
    pub fn settle(&mut self, context: &mut Context) {
        if let (Some(promise), Some(last)) = (self.resolving.take(), self.steps.last_mut()) {
            self.observer.refresh_promise(&mut context.heap, promise);
            last.changes.append(&mut self.observer.changes);
        }
    }

    /// Comes before each step. It stops the program if that step would pass the limit.
    pub fn prepare(&mut self, context: &mut Context) -> Outcome<()> {
        self.settle(context);
        self.watch_generators();
        self.has_met_limit = self.steps.len() - self.uncounted >= self.limit;
        if self.has_met_limit { Err(Cause::Interrupted.into()) } else { Ok(()) }
    }

    /// Like [`Recorder::prepare`], for a step that may come after built-in code has run.
    fn catch_up(&mut self, context: &mut Context) -> Outcome<()> {
        self.prepare(context)?;
        let operator =
            self.notes[self.current].site.and_then(|site| self.sites[site].operator.as_ref());
        let is_mutator = operator.is_some_and(|operator| operator.name.name().contains('!'));
        if !operator.is_some_and(|operator| is_harmless(operator)) && !self.is_skipping() {
            self.observer.refresh_all(&mut context.heap);
            if is_mutator {
                self.observer.refresh_opaque();
            }
        }
        Ok(())
    }

    fn is_skipping(&self) -> bool {
        self.skipping.is_in_prelude() || self.notes[self.current].is_skipped
    }

    pub fn push(&mut self, context: &mut Context, event: Event, span: Span) {
        let is_skipped = self.is_skipping() && !matches!(event, Event::End);
        if !is_skipped && self.steps.last().is_some_and(|step| step.is_skipped) {
            self.observer.refresh_all(&mut context.heap);
        }
        self.uncounted += usize::from(is_skipped && self.uncounted < MOST_FREE_STEPS);
        let output = context.state::<Console>().take_output();
        let changes = std::mem::take(&mut self.observer.changes);
        self.steps.push(Step { event, span, task: self.current, output, changes, is_skipped });
        if let Some(form) = self.forms.last_mut().filter(|form| !form.has_ended) {
            form.steps.end = self.steps.len();
        }
        self.makers.remembered.clear();
    }

    fn open(&mut self, context: &mut Context, task: Task, note: Note, setting: Setting) -> TaskId {
        let span = task.span;
        self.outline.settings.push(setting);
        self.current = self.notes.len();
        self.observer.tasks.push(task);
        self.notes.push(Note { is_direct: None, may_force: false, ..note });
        self.push(context, Event::Begin, span);
        self.current
    }

    /// Begins a task for the expression at a site, which the present task waits for.
    pub fn open_at(
        &mut self,
        context: &mut Context,
        site: usize,
        kind: TaskKind,
        (span, frame): (Span, FrameId),
    ) -> TaskId {
        let demand = self.demand.take().filter(|it| Some(it.0) == kind.promise()).map(|it| it.1);
        let setting = Setting { demand, ..self.sites[site].setting };
        let note = Note { site: Some(site), ..self.notes[self.current] };
        self.open(context, Task { kind, parent: self.current, span, frame }, note, setting)
    }

    /// Leaves any `let` that a macro wrote and has come out of, on the way back to a task.
    fn return_to(&mut self, within: TaskId) {
        let (tasks, mut task) = (&self.observer.tasks, self.current);
        while task != within && matches!(tasks[task].kind, TaskKind::Let { .. }) {
            task = tasks[task].parent;
        }
        if task == within {
            self.current = within;
        }
    }

    /// The task that an expression runs under: a new one, unless the expression is no step.
    pub fn begin(&mut self, context: &mut Context, site: usize, within: TaskId) -> Outcome<TaskId> {
        let (span, frame) = (self.sites[site].span, self.frame_of(within));
        let code = if let Role::Operand { code, .. } = self.sites[site].role { code } else { span };
        let suspension = self.observer.promises.get(&(code, within)).copied();
        let kind = match (&self.sites[site].role, suspension) {
            (&Role::Eval { tail }, _) => TaskKind::Eval { tail },
            (Role::Operand { .. }, Some(suspension)) if self.is_operand(suspension) => {
                TaskKind::Force(suspension)
            }
            (Role::Operand { is_variable: true, .. }, _) => {
                self.sites[site].evaluations += 1;
                return Ok(within);
            }
            (&Role::Promise(span), _) => {
                self.catch_up(context)?;
                let seen = self.observer.promises.get(&(span, within)).copied();
                let state = Promised::Waiting { span, frame, is_operand: false };
                TaskKind::Force(seen.unwrap_or_else(|| self.observer.unseen_promise(state)))
            }
            _ => TaskKind::Eval { tail: false },
        };
        self.prepare(context)?;
        self.sites[site].evaluations += 1;
        if kind.promise().is_none() {
            self.return_to(within);
        }
        Ok(self.open_at(context, site, kind, (span, frame)))
    }

    /// A `delay` that a macro wrote may share its span with an operand.
    fn is_operand(&self, promise: ObjectId) -> bool {
        !matches!(
            self.observer.state.objects[promise],
            Object::Promise { state: Promised::Waiting { is_operand: false, .. }, .. }
        )
    }

    /// The expression at a site has its value. `task` is what [`Recorder::begin`] gave.
    pub fn end(
        &mut self,
        context: &mut Context,
        site: usize,
        task: TaskId,
        value: Value,
    ) -> Outcome<()> {
        if self.notes[task].site == Some(site) { self.give(context, task, value) } else { Ok(()) }
    }

    /// The same, for the task that was begun last at the site.
    pub fn end_latest(&mut self, context: &mut Context, site: usize, value: Value) -> Outcome<()> {
        let task = self.notes.iter().rposition(|note| note.site == Some(site));
        task.map_or(Ok(()), |task| self.give(context, task, value))
    }

    fn give(&mut self, context: &mut Context, task: TaskId, value: Value) -> Outcome<()> {
        let Task { parent, span, ref kind, .. } = self.observer.tasks[task];
        let promise = kind.promise();
        let ends_call = |step: &mut Step| matches!(step.event, Event::Return { task: callee, .. } if callee == self.notes[self.current].callee);
        // The return from a procedure and the end of the call to it are one step.
        let is_direct = self.calls_directly(self.current);
        let earlier = self.steps.pop_if(|step| is_direct && ends_call(step));
        self.uncounted -= usize::from(earlier.as_ref().is_some_and(|step| step.is_skipped));
        self.catch_up(context)?;
        let value = self.observer.show(&mut context.heap, value);
        self.current = parent;
        self.push(context, Event::Return { task, value }, span);
        if let (Some(earlier), Some(step)) = (earlier, self.steps.last_mut()) {
            step.output.insert_str(0, &earlier.output);
            step.changes.splice(0..0, earlier.changes);
        }
        self.resolving = promise;
        Ok(())
    }

    /// Whether a task is itself the call of the procedure that it runs, with no built-in between.
    fn calls_directly(&self, task: TaskId) -> bool {
        let operator = self.notes[task].site.and_then(|site| self.sites[site].operator.as_ref());
        self.notes[task].is_direct.unwrap_or(operator.is_some_and(|it| !holds_built_in(it)))
    }

    pub fn assign(
        &mut self,
        context: &mut Context,
        site: usize,
        within: TaskId,
        value: Value,
    ) -> Outcome<()> {
        self.prepare(context)?;
        let Site { span, role: Role::Assign { name, ref place, defines }, .. } = self.sites[site]
        else {
            return Err(misuse());
        };
        let (frame, slot) = match *place {
            Place::Global(ref global) => (GLOBAL, self.observer.global_slot(global)),
            Place::Local { outwards, slot } => {
                let parent = |frame: FrameId, _| {
                    self.observer.state.frames[frame].origin.map_or(GLOBAL, |it| it.0)
                };
                ((0..outwards).fold(self.frame_of(within), parent), slot)
            }
        };
        let value = self.observer.bind(&mut context.heap, (frame, slot), name, value);
        self.push(context, Event::Assign { name, frame, value, defines }, span);
        Ok(())
    }

    /// A value is about to be called or forced, if it is something that can be.
    pub fn need(&mut self, context: &mut Context, site: usize, value: Value) -> Outcome<()> {
        let (span, note) = (self.sites[site].span, &mut self.notes[self.current]);
        let promise = match &self.sites[site].role {
            Role::NeedBy(operator) => {
                let forces =
                    operator.as_ref().map_or(note.may_force, |it| it.get().is_some_and(forces));
                value.as_stream().map(|(_, tail)| tail).or(value.as_promise()).filter(|_| forces)
            }
            &Role::Operator { is_last, is_bare } => {
                note.may_force = forces(value);
                note.is_direct = Some(is_last && value.is_procedure() && !is_built_in(value));
                value.as_promise().filter(|_| is_bare)
            }
            _ => value.as_suspension(),
        };
        promise.map_or(Ok(()), |promise| self.remember(context, promise, span))
    }

    /// A promise is needed at a place. That is a step if it has its value.
    pub fn remember(&mut self, context: &mut Context, promise: Promise, span: Span) -> Outcome<()> {
        self.settle(context);
        let Item::Object(id) = self.observer.item(&mut context.heap, promise.into()) else {
            return Ok(());
        };
        let Some(result) = promise.forced() else {
            self.demand = Some((id, span));
            return Ok(());
        };
        self.prepare(context)?;
        self.observer.refresh(&mut context.heap, id);
        let value = self.observer.show(&mut context.heap, result);
        self.push(context, Event::Remember { promise: id, value }, span);
        Ok(())
    }
}
