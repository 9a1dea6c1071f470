//! Going through a trace once, to sort its steps into the nodes and moments of a [`Reduction`].

use rustc_hash::FxHashMap;

use super::history::History;
use super::reduction::{Cause, Content, Moment, Node, NodeId, Phase, Reduction, Role, Time};
use super::source::{Meaning, Source};
use crate::inspect::outline::{Extent, RemainderId, encloses};
use crate::inspect::state::procedure_name;
use crate::inspect::trace::*;
use crate::syntax::Span;

struct Builder<'a, 'b> {
    trace: &'a Trace,
    history: &'b History<'a>,
    source: &'b Source<'a>,
    run: Reduction<'a>,
    node_of: Vec<Option<NodeId>>,
    /// The node of the call that each task waits for.
    callees: FxHashMap<TaskId, NodeId>,
    step: usize,
    top: NodeId,
    frames: FrameId,
}

pub fn reduce<'a>(trace: &'a Trace, history: &History<'a>, source: &Source<'a>) -> Reduction<'a> {
    let (run, node_of, callees) =
        (Reduction::default(), vec![None; trace.tasks.len()], FxHashMap::default());
    let mut builder =
        Builder { trace, history, source, run, node_of, callees, step: 0, top: 0, frames: 1 };
    for form in &trace.forms {
        let first = builder.run.moments.len();
        builder.step = form.steps.start;
        let text = Content::Text(Extent::Expression(form.span));
        builder.top = builder.node(None, (ROOT, Role::Top), (text, GLOBAL), true);
        builder.node_of[ROOT] = Some(builder.top);
        for step in form.steps.clone() {
            builder.step = step;
            if builder.follow(&trace.steps[step]).is_none() {
                builder.moment(builder.top, Cause::Jumped);
                break;
            }
        }
        builder.run.forms.push(first..builder.run.moments.len());
    }
    builder.settle_roles();
    builder.run
}

impl<'a> Builder<'a, '_> {
    fn moment(&mut self, node: NodeId, cause: Cause) -> Time {
        self.run.moments.push(Moment { step: self.step, node, cause });
        self.run.moments.len() - 1
    }

    /// A moment that comes before the step's own event.
    fn moment_before(&mut self, node: NodeId, cause: Cause) -> Time {
        let earlier = self.run.moments.last().map_or(0, |moment| moment.step);
        self.run.moments.push(Moment {
            step: self.step.saturating_sub(1).max(earlier),
            node,
            cause,
        });
        self.run.moments.len() - 1
    }

    fn phase(&self, since: Time, (content, frame): (Content<'a>, FrameId)) -> Phase<'a> {
        let (parts, places, assigned) = (Vec::new(), Vec::new(), Vec::new());
        Phase {
            since,
            content,
            frame,
            newer_frames: self.frames,
            parts,
            places,
            assigned,
            looked_up: None,
        }
    }

    fn node(
        &mut self,
        parent: Option<NodeId>,
        (task, role): (TaskId, Role),
        first: (Content<'a>, FrameId),
        is_moment: bool,
    ) -> NodeId {
        let id = self.run.nodes.len();
        let since =
            if is_moment { self.moment(id, Cause::Began) } else { self.run.moments.len() - 1 };
        let owner = parent.and_then(|parent| self.run.nodes[parent].owner);
        let phases = vec![self.phase(since, first)];
        self.run.nodes.push(Node { parent, role, phases, end: None, task, owner });
        parent.into_iter().for_each(|parent| self.run.nodes[parent].phase().parts.push(id));
        id
    }

    /// The node of a task, unless that has ended.
    fn open_node(&self, task: TaskId) -> Option<NodeId> {
        Some(self.node_of[task].unwrap_or(self.top)).filter(|&it| self.run.nodes[it].end.is_none())
    }

    fn extent(&mut self, node: NodeId) -> Option<Extent> {
        if let Content::Text(extent) = self.run.nodes[node].phase().content {
            Some(extent)
        } else {
            None
        }
    }

    /// `None` if the step goes on with something that has ended.
    fn follow(&mut self, step: &'a Step) -> Option<()> {
        match &step.event {
            Event::Begin => self.begin(step.task)?,
            &Event::Return { task, ref value } if self.node_of[task].is_some() => {
                let node = self.open_node(task)?;
                let is_call =
                    |task: TaskId| matches!(self.trace.tasks[task].kind, TaskKind::Apply { .. });
                let first = self.run.nodes[node].task;
                if first == task || is_call(first) && is_call(task) {
                    self.look_up(node);
                    self.note_call(node);
                    self.run.nodes[node].end =
                        Some((self.moment(node, Cause::Returned), &value.item));
                }
            }
            &Event::Assign { defines, .. } => {
                self.assign(self.open_node(step.task)?, step.span, defines)
            }
            Event::Compute { call, value } => {
                let parent = self.open_node(step.task)?;
                let node = self.node(
                    Some(parent),
                    (step.task, Role::Aside),
                    (Content::Code(call), GLOBAL),
                    true,
                );
                let end = self.moment(node, Cause::Returned);
                self.run.nodes[node].end = Some((end, &value.item));
                if let Code::Call(parts) = call
                    && let Some(Code::Word(name)) = parts.first()
                {
                    self.run.calls.push((end, name.name()));
                }
            }
            _ => {}
        }
        Some(())
    }

    fn assign(&mut self, node: NodeId, span: Span, defines: bool) {
        self.go_to_remainder(node, self.trace.outline.assignments.get(&span).copied());
        // Definitions that need no work belong to the step that came to their body.
        let is_immediate = defines && self.run.nodes[node].phase().parts.is_empty();
        let time = match self.run.moments.last_mut() {
            Some(last) if is_immediate && last.node == node => {
                last.step = self.step;
                self.run.moments.len() - 1
            }
            _ => self.moment(node, if defines { Cause::Advanced } else { Cause::Assigned }),
        };
        self.run.nodes[node].phase().assigned.push((time, span));
    }

    fn begin(&mut self, id: TaskId) -> Option<()> {
        let (task, setting) = (&self.trace.tasks[id], self.trace.outline.settings[id]);
        let text = setting.text.map_or(Content::Blank, |it| Content::Text(Extent::Expression(it)));
        let is_tail_call = matches!(task.kind, TaskKind::Apply { tail: true, .. });
        let replaced = self.callees.get(&task.parent).copied().filter(|_| is_tail_call);
        let parent = replaced.or_else(|| self.open_node(task.parent))?;
        let node = match task.kind {
            TaskKind::Apply { tail, .. } => {
                let scope = &self.trace.outline.scopes[setting.scope?];
                let call = if scope.body.is_some() { Content::Call(id) } else { Content::Blank };
                let node = match tail || setting.is_direct {
                    true => parent,
                    false => self.node(Some(parent), (id, Role::Aside), (call, task.frame), true),
                };
                self.callees.insert(task.parent, node);
                self.run.nodes[node].owner = setting.scope;
                self.apply(node, id);
                let name = self.history.frames[task.frame].name?.name();
                self.run.calls.push((self.run.moments.len() - 1, name));
                node
            }
            TaskKind::Let { .. } => {
                self.go_to_remainder(parent, setting.remainder);
                self.apply(parent, id);
                parent
            }
            TaskKind::Eval { tail: true } => {
                self.go_to_remainder(parent, setting.remainder);
                setting
                    .text
                    .into_iter()
                    .for_each(|it| self.go_to(parent, Extent::Expression(it), task.frame));
                parent
            }
            TaskKind::Force(promise) => {
                let is_operand = self.history.is_operand(promise);
                let own = setting.text.filter(|_| is_operand);
                let extent = self.extent(parent).map(Extent::span);
                let place = [setting.demand, own]
                    .into_iter()
                    .flatten()
                    .find(|&it| extent.is_some_and(|all| encloses(all, it)));
                let role = place.map_or(Role::Aside, Role::Part);
                let node = self.node(Some(parent), (id, role), (text, task.frame), true);
                self.run.forcing.extend(is_operand.then_some((promise, node)));
                node
            }
            _ => self.evaluation(parent, id, text),
        };
        self.node_of[id] = Some(node);
        Some(())
    }

    fn evaluation(&mut self, parent: NodeId, id: TaskId, text: Content<'a>) -> NodeId {
        let (frame, setting) = (self.trace.tasks[id].frame, self.trace.outline.settings[id]);
        self.go_to_remainder(parent, setting.remainder);
        let extent = self.extent(parent).map(Extent::span);
        let phase = self.run.nodes[parent].phase();
        let is_here = frame == phase.frame || frame >= phase.newer_frames;
        let is_in_inner_frame = frame != phase.frame;
        let has_parts = !phase.parts.is_empty();
        let place =
            setting.text.filter(|&it| is_here && extent.is_some_and(|all| encloses(all, it)));
        let keyword = extent.and_then(|span| self.source.datum(span).keyword());
        // The tests before this one are done with.
        if has_parts && place.is_some() && matches!(keyword, Some("cond" | "and" | "or")) {
            self.moment(parent, Cause::Advanced);
        }
        self.node(
            Some(parent),
            (id, place.map_or(Role::Aside, Role::Part)),
            (text, frame),
            place.is_none() || is_in_inner_frame,
        )
    }

    /// A task makes a frame.
    fn apply(&mut self, node: NodeId, id: TaskId) {
        let (task, setting) = (&self.trace.tasks[id], self.trace.outline.settings[id]);
        let body = setting.scope.and_then(|scope| self.trace.outline.scopes[scope].body);
        let is_call = matches!(task.kind, TaskKind::Apply { .. });
        if is_call {
            self.look_up(node);
        }
        self.frames = self.frames.max(task.frame + 1);
        let Some(body) = body else {
            is_call.then(|| self.moment(node, Cause::Applied { is_straight: false }));
            return;
        };
        let statements = self.source.statements(body);
        let first = statements.iter().find(|statement| !statement.is_definition());
        let is_straight = first.is_none_or(|first| !first.is_conditional());
        let since = self.moment(node, Cause::Applied { is_straight });
        let phase = self.phase(since, (Content::Text(body), task.frame));
        self.run.nodes[node].phases.push(phase);
    }

    fn go_to(&mut self, node: NodeId, extent: Extent, frame: FrameId) {
        let cause = match self.extent(node) {
            Some(same) if same == extent && self.run.nodes[node].phase().frame == frame => return,
            Some(Extent::Body { .. }) => Cause::Advanced,
            Some(Extent::Expression(span))
                if self.source.datum(span).keyword() == Some("begin") =>
            {
                Cause::Advanced
            }
            _ => Cause::Chosen,
        };
        let since = self.moment_before(node, cause);
        let phase = self.phase(since, (Content::Text(extent), frame));
        self.run.nodes[node].phases.push(phase);
    }

    /// Goes through the branches that lie between the present phase and a remainder.
    fn go_to_remainder(&mut self, node: NodeId, remainder: Option<RemainderId>) {
        let (remainders, present) = (&self.trace.outline.remainders, self.extent(node));
        let outwards = std::iter::successors(remainder, |&it| remainders[it].outer);
        let extents = outwards.map(|it| remainders[it].extent);
        let extents: Vec<_> = extents.take_while(|&extent| Some(extent) != present).collect();
        let step = &self.trace.steps[self.step];
        let task = &self.trace.tasks[step.task];
        let makes_frame = matches!((&step.event, &task.kind), (Event::Begin, TaskKind::Let { .. }));
        let frame = if makes_frame { self.history.frames[task.frame].parent } else { task.frame };
        extents.into_iter().rev().for_each(|extent| self.go_to(node, extent, frame));
    }

    /// The operands of a call that is about to be made have all been evaluated, variables too.
    fn look_up(&mut self, node: NodeId) {
        let Some(Extent::Expression(span)) = self.extent(node) else { return };
        let (call, step) = (self.source.datum(span), self.step.saturating_sub(1));
        let mut globals = call.elements().iter().filter_map(|operand| operand.global());
        if call.keyword().is_none()
            && self.run.nodes[node].phase().looked_up.is_none()
            && globals.any(|name| self.history.plain_data(name, step).is_some())
        {
            self.run.nodes[node].phase().looked_up =
                Some(self.moment_before(node, Cause::Advanced));
        }
    }

    /// A call is about to give a node its value, and has not been seen to run a body.
    fn note_call(&mut self, node: NodeId) {
        let Some(Extent::Expression(span)) = self.extent(node) else { return };
        let (call, time) = (self.source.datum(span), self.run.moments.len());
        let Some(operator) = call.elements().first() else { return };
        let (nodes, history) = (&self.run.nodes, self.history);
        let phase = nodes[node].phase_at(time);
        let value = match operator.meaning((self.trace, history), phase.frame, span) {
            Meaning::Variable(frame, slot) => history.binding(frame, slot, self.step),
            Meaning::Global => {
                let Some(name) = operator.global() else { return };
                let own = history.global(name, self.step);
                self.run.calls.extend(own.is_none().then_some((time, name.name())));
                own
            }
            Meaning::Itself => (phase.parts.first())
                .filter(|&&part| nodes[part].role == Role::Part(operator.span))
                .and_then(|&part| nodes[part].value_at(time)),
        };
        let is_call = |&part: &NodeId| {
            matches!(self.trace.tasks[nodes[part].task].kind, TaskKind::Apply { .. })
        };
        let was_entered = || {
            phase.parts.iter().any(is_call)
                || self.run.moments[phase.since..]
                    .iter()
                    .any(|it| it.node == node && it.cause == Cause::Applied { is_straight: false })
        };
        match value.and_then(|it| history.object_in(history.settled(it, self.step), self.step)) {
            Some(Object::Text(text)) => {
                self.run.calls.extend(procedure_name(text).map(|it| (time, it)))
            }
            Some(Object::Procedure { .. }) if !was_entered() => _ = self.run.unseen.insert(time),
            _ => {}
        }
    }

    /// Text that a phase evaluates again and again has no one value to show in its place.
    fn settle_roles(&mut self) {
        let nodes = &mut self.run.nodes;
        for id in 0..nodes.len() {
            for index in 0..nodes[id].phases.len() {
                let parts = nodes[id].phases[index].parts.clone();
                let mut places = FxHashMap::default();
                for &part in &parts {
                    if let Role::Part(span) = nodes[part].role
                        && let Some(earlier) = places.insert(span, part)
                    {
                        (nodes[earlier].role, nodes[part].role) = (Role::Aside, Role::Aside);
                    }
                }
                let is_placed = |part: &NodeId| nodes[*part].role != Role::Aside;
                nodes[id].phases[index].places = parts.iter().copied().filter(is_placed).collect();
                let value =
                    nodes[id].end.filter(|_| index + 1 == nodes[id].phases.len()).map(|it| it.1);
                let mut asides =
                    parts.iter().filter(|&&part| nodes[part].role == Role::Aside).rev();
                if let Some(&last) = asides.next()
                    && Some(&last) == parts.last()
                    && asides.all(|&other| nodes[other].end.is_none())
                    && value.is_some()
                    && value == nodes[last].end.map(|it| it.1)
                {
                    nodes[last].role = Role::Heir;
                }
            }
        }
    }
}
