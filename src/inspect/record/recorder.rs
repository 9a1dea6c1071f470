//! What instrumented code reports to: it keeps the tasks, and turns each report into a step.

use std::cell::RefCell;
use std::rc::Rc;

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
use crate::syntax::{Sources, Span, Style, shortened};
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

#[derive(Clone, Copy)]
struct Call {
    waiter: TaskId,
    /// The depth of the vm's stack below the body, and what it would be without tracing's frame.
    depth: usize,
    plain_depth: usize,
}

#[derive(Default)]
struct Recording {
    recorder: Option<Rc<RefCell<Recorder>>>,
    /// How many sites the earlier recordings have had.
    sites: usize,
}

pub fn recorder(context: &mut Context) -> Option<Rc<RefCell<Recorder>>> {
    context.state::<Recording>().recorder.clone()
}

/// A library can name the hooks, and so call them with numbers that the pass did not make.
pub fn misuse() -> Fault {
    Fault::error("is only for code that is being traced", &[])
}

/// From now on, forms are instrumented and output is kept. The run stops after `limit` steps.
pub fn start(context: &mut Context, limit: usize, order: Option<Order>) {
    let first = context.state::<Recording>().sites;
    let mut observer = Observer::for_recording(first);
    observer.tasks.push(Task {
        kind: TaskKind::TopLevel,
        parent: ROOT,
        span: Span::NONE,
        frame: GLOBAL,
    });
    let recorder = Recorder {
        observer,
        sites: Sites::starting_at(first),
        outline: Outline { settings: vec![Setting::default()], ..Outline::default() },
        makers: Makers::default(),
        sees_built_ins: true,
        forms: Vec::new(),
        demand: None,
        arguments: Vec::new(),
        order,
        steps: Vec::new(),
        limit,
        uncounted: 0,
        skipping: std::mem::take(context.state::<Skipping>()),
        has_met_limit: false,
        current: ROOT,
        notes: vec![Note::default()],
        resolving: None,
        call_depth: 0,
    };
    context.state::<Console>().capture_output();
    context.state::<Recording>().recorder = Some(Rc::new(RefCell::new(recorder)));
}

/// Like [`start`], in a session that has these variables already, and will go on afterwards. The
/// built-ins are left as they are, so that they do not stay slow.
pub fn join(context: &mut Context, globals: &[Rc<Global>]) {
    start(context, usize::MAX, None);
    if let Some(recorder) = recorder(context) {
        let mut recorder = recorder.borrow_mut();
        recorder.sees_built_ins = false;
        globals.iter().for_each(|global| _ = recorder.observer.global_slot(global));
    }
}

/// Allows a session that has been joined this many more steps, and notes its variables' values.
pub fn allow(context: &mut Context, steps: usize) {
    if let Some(recorder) = recorder(context) {
        let mut recorder = recorder.borrow_mut();
        (recorder.limit, recorder.uncounted, recorder.current) =
            (steps, recorder.steps.len(), ROOT);
        recorder.observer.refresh_all(&mut context.heap);
    }
}

/// Ends what [`start`] began. `ending` is overruled if the run met the limit.
pub fn finish(
    context: &mut Context,
    ending: Ending,
    order: Order,
    (sources, program): (Sources, Span),
) -> Trace {
    let recorder =
        context.state::<Recording>().recorder.take().expect("a recording has been started");
    let recorder = &mut *recorder.borrow_mut();
    context.state::<Recording>().sites = recorder.sites.end();
    recorder.settle(context);
    recorder.watch_generators();
    recorder.observer.refresh_all(&mut context.heap);
    if matches!(ending, Ending::Finished(_)) {
        recorder.current = ROOT;
    }
    recorder.push(context, Event::End, recorder.observer.tasks[recorder.current].span);
    let is_own =
        |operator: &Option<Rc<Global>>| operator.as_ref().is_none_or(|it| !holds_built_in(it));
    let mut arguments: Vec<_> = (recorder.arguments.iter())
        .filter(|(site, operator)| is_own(operator) && recorder.sites[*site].span.is_known())
        .map(|&(site, _)| &recorder.sites[site])
        .map(|&Site { span, evaluations, .. }| Argument { span, evaluations })
        .collect();
    arguments.sort_by_key(|argument| (argument.span.source.0, argument.span.start));
    Trace {
        steps: std::mem::take(&mut recorder.steps),
        tasks: std::mem::take(&mut recorder.observer.tasks),
        forms: std::mem::take(&mut recorder.forms),
        outline: std::mem::take(&mut recorder.outline),
        arguments,
        ending: if recorder.has_met_limit { Ending::StepLimit(recorder.limit) } else { ending },
        order,
        sources,
        program,
    }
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
        if !operator.is_some_and(|operator| is_harmless(operator)) && !self.is_skipping() {
            self.observer.refresh_all(&mut context.heap);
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

    /// The task that must wait for a procedure, unless the call to it was a tail call.
    pub fn waiter(&mut self, depth: usize) -> Option<TaskId> {
        self.call_depth = depth;
        self.replaced_call(depth).is_none().then_some(self.current)
    }

    /// Makes the present task's call at this greater depth count as a tail call.
    pub fn hold(&mut self, depth: usize) {
        if let Some(call) = &mut self.notes[self.current].call {
            call.depth = depth;
        }
    }

    /// If a call with this much of the vm's stack below it is a tail call, the one it replaces.
    fn replaced_call(&self, depth: usize) -> Option<Call> {
        self.notes[self.current].call.filter(|call| call.depth == depth)
    }

    /// A depth without the frame that waits for the innermost call, if that frame is on top.
    pub fn plain_depth(&self, depth: usize) -> usize {
        self.replaced_call(depth).map_or(depth, |call| call.plain_depth)
    }

    pub fn leave(&mut self, context: &mut Context, waiter: TaskId, value: Value) -> Outcome<()> {
        self.give(context, self.notes[waiter].callee, value)
    }

    /// A frame is made: for a call, if it has the depth of the vm's stack, and otherwise a `let`.
    pub fn enter(
        &mut self,
        context: &mut Context,
        (site, within): (usize, TaskId),
        depth: Option<usize>,
        values: &[Value],
    ) -> Outcome<TaskId> {
        if depth.is_some() { self.catch_up(context) } else { self.prepare(context) }?;
        let Site { span, role: Role::Frame { name, scope }, mut setting, .. } = self.sites[site]
        else {
            return Err(misuse());
        };
        if depth.is_none() {
            self.return_to(within);
        }
        setting.is_direct = self.calls_directly(self.current);
        let frame = self.observer.new_frame(self.frame_of(within), name);
        let bind = |(slot, (name, &value))| {
            (name, self.observer.bind(&mut context.heap, (frame, slot), name, value))
        };
        let names = self.outline.scopes[scope].variables.iter().map(|variable| variable.name);
        let bindings = names.zip(values).enumerate().map(bind).collect();
        let (mut parent, mut note) =
            (self.current, Note { site: None, ..self.notes[self.current] });
        let kind = match depth {
            None => TaskKind::Let { bindings },
            Some(depth) => {
                let replaced = self.replaced_call(depth);
                let call = replaced.unwrap_or(Call {
                    waiter: parent,
                    depth,
                    plain_depth: self.call_depth,
                });
                (parent, note.call) = (call.waiter, Some(call));
                self.notes[parent].callee = self.notes.len();
                note.is_skipped |= self.skipping.covers(name);
                TaskKind::Apply { tail: replaced.is_some(), bindings }
            }
        };
        Ok(self.open(context, Task { kind, parent, span, frame }, note, setting))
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
