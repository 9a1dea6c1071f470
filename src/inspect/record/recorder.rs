//! What instrumented code reports to: it keeps the tasks, and turns each report into a step.

use std::cell::RefCell;
use std::rc::Rc;

use super::Observer;
use super::recognise::{built_in, forces, is_harmless};
use crate::builtins::Console;
use crate::expand::tree::Order;
use crate::heap::{Global, Symbol, Value};
use crate::inspect::trace::*;
use crate::syntax::{Sources, Span};
use crate::vm::{Cause, Context, Fault, Outcome};

pub struct Recorder {
    pub observer: Observer,
    pub sites: Vec<Site>,
    /// The sites of operands, each with the global variable that names its operator, if one does.
    pub arguments: Vec<(usize, Option<Rc<Global>>)>,
    /// The order of every form, whatever its source says.
    pub order: Option<Order>,
    steps: Vec<Step>,
    limit: usize,
    has_met_limit: bool,
    current: TaskId,
    /// One for each task.
    notes: Vec<Note>,
    /// A promise that has just given its value, which the vm has yet to store.
    resolving: Option<ObjectId>,
    /// The depth of the vm's stack at the latest call.
    call_depth: usize,
}

pub struct Site {
    pub span: Span,
    role: Role,
    /// For a call, the global variable that names its operator.
    pub operator: Option<Rc<Global>>,
    evaluations: usize,
}

pub enum Role {
    Eval {
        tail: bool,
    },
    /// Evaluating a variable is no step, unless it was suspended.
    Operand {
        is_variable: bool,
    },
    /// The expression within the `delay` that has this span.
    Promise(Span),
    Frame {
        name: Symbol,
        names: Vec<Symbol>,
    },
    Assign {
        name: Symbol,
        place: Place,
        defines: bool,
    },
    /// A variable that may hold a suspension.
    Read,
    /// An operator that is called on nothing, and so may be a promise.
    Call,
    /// The operand of a variable such as `force`.
    NeedBy(Rc<Global>),
}

pub enum Place {
    Local { outwards: usize, slot: usize },
    Global(Rc<Global>),
}

#[derive(Clone, Copy, Default)]
struct Note {
    site: Option<usize>,
    /// The innermost call that is not a tail call.
    call: Option<Call>,
    /// The latest call that this task has waited for.
    callee: TaskId,
}

#[derive(Clone, Copy)]
struct Call {
    waiter: TaskId,
    /// The depth of the vm's stack below the body, and what it would be without tracing's frame.
    depth: usize,
    plain_depth: usize,
}

#[derive(Default)]
struct Recording(Option<Rc<RefCell<Recorder>>>);

pub fn recorder(context: &mut Context) -> Option<Rc<RefCell<Recorder>>> {
    context.state::<Recording>().0.clone()
}

/// A library can name the hooks, and so call them with numbers that the pass did not make.
pub fn misuse() -> Fault {
    Fault::error("is only for code that is being traced", &[])
}

/// From now on, forms are instrumented and output is kept. The run stops after `limit` steps.
pub fn start(context: &mut Context, limit: usize, order: Option<Order>) {
    let mut observer = Observer::default();
    observer.tasks.push(Task {
        kind: TaskKind::TopLevel,
        parent: ROOT,
        span: Span::NONE,
        frame: GLOBAL,
    });
    let recorder = Recorder {
        observer,
        sites: Vec::new(),
        arguments: Vec::new(),
        order,
        steps: Vec::new(),
        limit,
        has_met_limit: false,
        current: ROOT,
        notes: vec![Note::default()],
        resolving: None,
        call_depth: 0,
    };
    context.state::<Console>().capture_output();
    context.state::<Recording>().0 = Some(Rc::new(RefCell::new(recorder)));
}

/// Ends what [`start`] began. `ending` is overruled if the run met the limit.
pub fn finish(
    context: &mut Context,
    ending: Ending,
    order: Order,
    (sources, program): (Sources, Span),
) -> Trace {
    let recorder = context.state::<Recording>().0.take().expect("a recording has been started");
    let recorder = &mut *recorder.borrow_mut();
    recorder.settle(context);
    recorder.observer.refresh_all(&mut context.heap);
    if matches!(ending, Ending::Finished(_)) {
        recorder.current = ROOT;
    }
    recorder.push(context, Event::End, recorder.observer.tasks[recorder.current].span);
    let is_own =
        |operator: &Option<Rc<Global>>| operator.as_ref().is_none_or(|it| built_in(it).is_none());
    let mut arguments: Vec<_> = (recorder.arguments.iter())
        .filter(|(site, operator)| is_own(operator) && recorder.sites[*site].span.is_known())
        .map(|&(site, _)| &recorder.sites[site])
        .map(|&Site { span, evaluations, .. }| Argument { span, evaluations })
        .collect();
    arguments.sort_by_key(|argument| (argument.span.source.0, argument.span.start));
    Trace {
        steps: std::mem::take(&mut recorder.steps),
        tasks: std::mem::take(&mut recorder.observer.tasks),
        arguments,
        ending: if recorder.has_met_limit { Ending::StepLimit(recorder.limit) } else { ending },
        order,
        sources,
        program,
    }
}

impl Site {
    pub fn new(span: Span, role: Role) -> Site {
        Site { span, role, operator: None, evaluations: 0 }
    }
}

impl Recorder {
    pub fn add_site(&mut self, site: Site) -> usize {
        self.sites.push(site);
        self.sites.len() - 1
    }

    fn frame_of(&self, task: TaskId) -> FrameId {
        self.observer.tasks[task].frame
    }

    /// Puts the value of a promise that has just been forced in the step that computed it.
    fn settle(&mut self, context: &mut Context) {
        if let (Some(promise), Some(last)) = (self.resolving.take(), self.steps.last_mut()) {
            self.observer.refresh(&mut context.heap, promise);
            last.changes.append(&mut self.observer.changes);
        }
    }

    /// Comes before each step. It stops the program if that step would pass the limit.
    fn prepare(&mut self, context: &mut Context) -> Outcome<()> {
        self.settle(context);
        self.has_met_limit = self.steps.len() >= self.limit;
        if self.has_met_limit { Err(Cause::Interrupted.into()) } else { Ok(()) }
    }

    /// Like [`Recorder::prepare`], for a step that may come after built-in code has run.
    fn catch_up(&mut self, context: &mut Context) -> Outcome<()> {
        self.prepare(context)?;
        let operator =
            self.notes[self.current].site.and_then(|site| self.sites[site].operator.as_ref());
        if !operator.is_some_and(|operator| is_harmless(operator)) {
            self.observer.refresh_all(&mut context.heap);
        }
        Ok(())
    }

    fn push(&mut self, context: &mut Context, event: Event, span: Span) {
        let output = context.state::<Console>().take_output();
        let changes = std::mem::take(&mut self.observer.changes);
        self.steps.push(Step { event, span, task: self.current, output, changes });
    }

    fn open(&mut self, context: &mut Context, task: Task, note: Note) -> TaskId {
        let span = task.span;
        self.current = self.notes.len();
        self.observer.tasks.push(task);
        self.notes.push(note);
        self.push(context, Event::Begin, span);
        self.current
    }

    /// The task that an expression runs under: a new one, unless the expression is no step.
    pub fn begin(&mut self, context: &mut Context, site: usize, within: TaskId) -> Outcome<TaskId> {
        let (span, frame) = (self.sites[site].span, self.frame_of(within));
        let suspension = self.observer.promises.get(&(span, within)).copied();
        let kind = match (&self.sites[site].role, suspension) {
            (&Role::Eval { tail }, _) => TaskKind::Eval { tail },
            (Role::Operand { .. }, Some(suspension)) if self.is_operand(suspension) => {
                TaskKind::Force(suspension)
            }
            (Role::Operand { is_variable: true }, _) => {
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
        let note = Note { site: Some(site), ..self.notes[self.current] };
        Ok(self.open(context, Task { kind, parent: self.current, span, frame }, note))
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

    fn give(&mut self, context: &mut Context, task: TaskId, value: Value) -> Outcome<()> {
        let Task { parent, span, ref kind, .. } = self.observer.tasks[task];
        let promise = kind.promise();
        let ends_call = |step: &mut Step| matches!(step.event, Event::Return { task: callee, .. } if callee == self.notes[self.current].callee);
        // The return from a procedure and the end of the call to it are one step.
        let is_direct = self.calls_directly(self.current);
        let earlier = self.steps.pop_if(|step| is_direct && ends_call(step));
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

    /// Whether no built-in is known to stand between a call and the procedure that it ran.
    fn calls_directly(&self, task: TaskId) -> bool {
        let operator = self.notes[task].site.and_then(|site| self.sites[site].operator.as_ref());
        operator.is_none_or(|operator| built_in(operator).is_none())
    }

    /// The task that must wait for a procedure, unless the call to it was a tail call.
    pub fn waiter(&mut self, depth: usize) -> Option<TaskId> {
        self.call_depth = depth;
        self.replaced_call(depth).is_none().then_some(self.current)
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
        let Site { span, role: Role::Frame { name, ref names }, .. } = self.sites[site] else {
            return Err(misuse());
        };
        let frame = self.observer.new_frame(self.frame_of(within), name);
        let bind = |(slot, (&name, &value))| {
            (name, self.observer.bind(&mut context.heap, (frame, slot), name, value))
        };
        let bindings = names.iter().zip(values).enumerate().map(bind).collect();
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
                TaskKind::Apply { tail: replaced.is_some(), bindings }
            }
        };
        Ok(self.open(context, Task { kind, parent, span, frame }, note))
    }

    pub fn resume(&mut self, task: TaskId) {
        self.current = task;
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

    /// A value is about to be forced, if it is something that can be.
    pub fn need(&mut self, context: &mut Context, site: usize, value: Value) -> Outcome<()> {
        let promise = match &self.sites[site].role {
            Role::NeedBy(operator) if !forces(operator) => None,
            Role::NeedBy(_) => value.as_stream().map(|(_, tail)| tail).or(value.as_promise()),
            Role::Call => value.as_promise(),
            _ => value.as_suspension(),
        };
        let Some(promise) = promise else { return Ok(()) };
        self.settle(context);
        if let (Item::Object(id), Some(result)) =
            (self.observer.item(&mut context.heap, promise.into()), promise.forced())
        {
            self.prepare(context)?;
            self.observer.refresh(&mut context.heap, id);
            let value = self.observer.show(&mut context.heap, result);
            self.push(context, Event::Remember { promise: id, value }, self.sites[site].span);
        }
        Ok(())
    }
}
