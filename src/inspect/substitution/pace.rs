//! Which moments are shown.
//!
//! The shape of a process is its calls and the operations that wait for them. So a step is shown
//! when a call is ready to be made, when a body that is not a conditional has been put in its place,
//! and when a value comes back to what was waiting. Tests and plain arithmetic are done silently.
//! Neighbouring operands that involve no choice and no effect are reduced side by side, as one does
//! by hand; the order cannot matter to them.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::Detail;
use super::history::History;
use super::reduction::{Cause, Content, NodeId, Reduction, Role, Time};
use super::source::{Shape, Source};
use crate::inspect::trace::{Event, Trace};

/// Operands that take more moments than this are reduced one after the other.
const LONGEST_SIDE_BY_SIDE: usize = 200;

/// A moment to show.
#[derive(Clone)]
pub struct Shot {
    pub time: Time,
    /// The innermost node of interest.
    pub node: NodeId,
    /// Nodes that are shown as at other times.
    pub ahead: Vec<(NodeId, Time)>,
    /// A procedure has been applied since the shot before, so this is a step even if it looks the same.
    pub is_progress: bool,
}

/// What is known of a node and all that is inside it.
#[derive(Clone, Copy, Default)]
pub struct Traits {
    /// The node that begins the derivation which it is in.
    pub root: NodeId,
    /// How far that derivation is indented.
    pub indent: usize,
    /// How many forms it is inside, within that derivation.
    pub depth: usize,
    /// It is only a variable or a constant.
    is_word: bool,
    has_call: bool,
    has_effect: bool,
    /// It makes a choice, forces a promise for good, or has an aside.
    is_involved: bool,
    is_recursive: bool,
    is_silent: bool,
    in_operand: bool,
    test: Option<NodeId>,
}

pub struct Pace<'a, 'b> {
    trace: &'a Trace,
    history: &'b History<'a>,
    run: &'b Reduction<'a>,
    traits: &'b [Traits],
}

pub fn traits(trace: &Trace, history: &History, source: &Source, run: &Reduction) -> Vec<Traits> {
    let mut all: Vec<Traits> = Vec::with_capacity(run.nodes.len());
    for (id, node) in run.nodes.iter().enumerate() {
        let outer = node.parent.map_or(Traits::default(), |parent| all[parent]);
        let datum = |content| match content {
            Content::Text(extent) => Some(source.datum(extent.span())),
            _ => None,
        };
        let is_word =
            datum(node.phases[0].content).is_some_and(|it| matches!(it.shape, Shape::Word(..)));
        let (root, indent, depth) = match node.role {
            Role::Top => (id, 0, 0),
            Role::Aside => {
                let is_unseen =
                    run.nodes[outer.root].phases.iter().all(|it| it.content == Content::Blank);
                (id, outer.indent + usize::from(!is_unseen), 0)
            }
            _ => (outer.root, outer.indent, outer.depth + usize::from(!is_word)),
        };
        let parent = node.parent.map(|parent| &run.nodes[parent]);
        let form = parent.and_then(|parent| datum(parent.phase_at(node.begun()).content));
        let is_test = trace.outline.settings[node.task].is_test
            && parent.is_some_and(|parent| parent.owner.is_some() && parent.task != node.task)
            && !matches!(form.and_then(|form| form.keyword()), Some("and" | "or"));
        let in_operand =
            outer.in_operand || parent.is_some_and(|it| is_operand(trace, history, it.task));
        let promise = trace.tasks[node.task].kind.promise();
        let is_memoized = promise.is_some_and(|it| {
            !history.is_operand(it) || history.object(it, usize::MAX) != history.object(it, 0)
        });
        all.push(Traits {
            root,
            indent,
            depth,
            is_word,
            has_effect: node.end.is_none(),
            is_involved: is_memoized || matches!(node.role, Role::Aside | Role::Heir),
            in_operand,
            test: if is_test { Some(id) } else { outer.test },
            ..Traits::default()
        });
    }
    note_moments(trace, history, run, &mut all);
    for (id, node) in run.nodes.iter().enumerate().rev() {
        let Some(parent) = node.parent else { continue };
        let inner = all[id];
        all[parent].has_call |= inner.has_call;
        all[parent].has_effect |= inner.has_effect;
        all[parent].is_involved |= inner.is_involved;
    }
    for (id, node) in run.nodes.iter().enumerate() {
        let Traits { test, is_word, has_call, has_effect, is_recursive, .. } = all[id];
        let is_work = matches!(node.phases[0].content, Content::Text(_))
            && trace.tasks[node.task].kind.promise().is_none_or(|it| history.is_operand(it));
        all[id].is_silent = node.parent.is_some_and(|parent| all[parent].is_silent)
            || !has_effect
                && (test == Some(id) && !is_recursive
                    || node.role == Role::Aside && (is_work || is_word) && !has_call);
    }
    all
}

fn is_operand(trace: &Trace, history: &History, task: usize) -> bool {
    trace.tasks[task].kind.promise().is_some_and(|promise| history.is_operand(promise))
}

fn note_moments(trace: &Trace, history: &History, run: &Reduction, all: &mut [Traits]) {
    let mut next_step = 0;
    for moment in &run.moments {
        let own = &mut all[moment.node];
        let is_effect =
            |step: usize| !trace.steps[step].output.is_empty() || history.mutations.contains(&step);
        own.has_effect |=
            moment.cause == Cause::Assigned || (next_step..=moment.step).any(is_effect);
        next_step = moment.step + 1;
        own.is_involved |=
            matches!(moment.cause, Cause::Chosen | Cause::Applied { is_straight: false });
        own.has_call |= matches!(moment.cause, Cause::Applied { .. });
        let step = &trace.steps[moment.step];
        if let (Some(test), Cause::Applied { .. }, Event::Begin) =
            (own.test, moment.cause, &step.event)
        {
            let owner = run.nodes[test].parent.and_then(|parent| run.nodes[parent].owner);
            all[test].is_recursive |= trace.outline.settings[step.task].scope == owner;
        }
    }
}

/// What has happened in a derivation since its last shot.
#[derive(Clone, Copy, Default)]
struct Since {
    /// A branch has been taken.
    is_changed: bool,
    has_call: bool,
}

impl<'a, 'b> Pace<'a, 'b> {
    pub fn new(
        trace: &'a Trace,
        history: &'b History<'a>,
        run: &'b Reduction<'a>,
        traits: &'b [Traits],
    ) -> Self {
        Pace { trace, history, run, traits }
    }

    pub fn shots(&self, times: Range<Time>, detail: Detail) -> Vec<Shot> {
        if detail == Detail::Shape {
            return self.side_by_side(times.clone(), &self.shape(times), None);
        }
        let shot = |time: Time| {
            let moment = &self.run.moments[time];
            let is_progress = matches!(moment.cause, Cause::Applied { .. })
                && self.run.nodes[moment.node].phase_at(time).since == time;
            Shot { time, node: moment.node, ahead: Vec::new(), is_progress }
        };
        times.map(shot).collect()
    }

    fn shape(&self, times: Range<Time>) -> Vec<Shot> {
        let (mut shots, mut derivations) =
            (Vec::<Shot>::new(), FxHashMap::<NodeId, Since>::default());
        for time in times {
            let moment = &self.run.moments[time];
            let (id, node, traits) =
                (moment.node, &self.run.nodes[moment.node], self.traits[moment.node]);
            if traits.is_silent {
                continue;
            }
            // The call of a built-in is shown before what the built-in does.
            if let (Cause::Began, Role::Aside, Some(parent)) =
                (moment.cause, node.role, node.parent)
            {
                let is_progress =
                    derivations.remove(&self.traits[parent].root).is_some_and(|it| it.has_call);
                shots.push(Shot { time: time - 1, node: parent, ahead: Vec::new(), is_progress });
            }
            let since = derivations.entry(traits.root).or_default();
            let is_force = self.trace.tasks[node.task].kind.promise().is_some();
            let is_operand = is_operand(self.trace, self.history, node.task);
            let is_seen_force = is_force && !(is_operand && traits.in_operand);
            let (shows_before, shows_after) = match moment.cause {
                Cause::Began if id == traits.root => (false, true),
                Cause::Began if is_operand => (is_seen_force && since.is_changed, false),
                Cause::Began if !is_force && node.role != Role::Heir => (false, false),
                Cause::Began => (since.is_changed, true),
                Cause::Applied { is_straight } => (since.is_changed || !is_straight, is_straight),
                Cause::Chosen => {
                    (false, node.phase_at(time.saturating_sub(1)).content == Content::Blank)
                }
                Cause::Advanced | Cause::Assigned => (false, false),
                Cause::Returned => {
                    let is_last = id == traits.root
                        || node.parent == Some(traits.root)
                            && self.run.nodes[traits.root].role == Role::Top
                            && self.is_whole(id);
                    (false, traits.has_call || is_seen_force || is_last)
                }
                Cause::Jumped => (false, false),
            };
            if shows_before {
                // A value that has come back is shown with the arithmetic that follows it.
                let came_back = |last: &mut Shot| {
                    self.run.moments[last.time].cause == Cause::Returned
                        && last.node == self.run.moments[last.time].node
                        && last.node != traits.root
                        && self.traits[last.node].root == traits.root
                };
                shots.pop_if(|last| !since.is_changed && came_back(last));
                let is_progress = std::mem::take(since).has_call;
                shots.push(Shot { time: time - 1, node: id, ahead: Vec::new(), is_progress });
            }
            since.has_call |=
                matches!(moment.cause, Cause::Applied { .. }) && node.phase_at(time).since == time;
            since.is_changed |= matches!(moment.cause, Cause::Applied { .. } | Cause::Chosen);
            if shows_after {
                let is_progress = std::mem::take(since).has_call && moment.cause != Cause::Returned;
                shots.push(Shot { time, node: id, ahead: Vec::new(), is_progress });
            }
        }
        shots
    }

    /// Whether a part of a top-level form is all of it, or is the value that it defines.
    fn is_whole(&self, id: NodeId) -> bool {
        let top = &self.run.nodes[self.traits[id].root];
        top.phases[0].parts.last() == Some(&id)
    }

    /// The moments of a node, from the first after it began.
    fn moments_of(&self, id: NodeId) -> Option<Range<Time>> {
        let (node, traits) = (&self.run.nodes[id], self.traits[id]);
        let is_simple = !(traits.has_effect || traits.is_involved || traits.is_silent);
        let moments =
            node.begun() + usize::from(self.run.moments[node.begun()].node != id)..node.end?.0 + 1;
        Some(moments).filter(|it| is_simple && it.len() <= LONGEST_SIDE_BY_SIDE)
    }

    /// A node and those after it that can be reduced along with it.
    fn neighbours(&self, id: NodeId) -> Vec<(NodeId, Range<Time>)> {
        let Some(parent) = self.run.nodes[id].parent else { return Vec::new() };
        let phase = self.run.nodes[parent].phase_at(self.run.nodes[id].begun());
        let mut found: Vec<(NodeId, Range<Time>)> = Vec::new();
        for &part in &phase.parts[phase.parts.partition_point(|&part| part < id)..] {
            let is_next =
                |moments: &Range<Time>| found.last().is_none_or(|last| last.1.end == moments.start);
            let task = self.run.nodes[part].task;
            // One in a frame of its own may use the value of the one before, as in `let*`.
            let is_dependent = self.trace.outline.settings[task].is_test
                || self.trace.tasks[task].frame != phase.frame
                    && !is_operand(self.trace, self.history, task);
            let Some(moments) = self.moments_of(part).filter(|it| is_next(it) && !is_dependent)
            else {
                break;
            };
            found.push((part, moments));
        }
        found
    }

    /// The shots within some moments, with those of neighbours merged. The moments are those of
    /// the node `inside`, if there is one.
    fn side_by_side(
        &self,
        times: Range<Time>,
        shots: &[Shot],
        inside: Option<NodeId>,
    ) -> Vec<Shot> {
        let from = |time: Time| shots.partition_point(|shot| shot.time < time);
        let (mut merged, mut index, last) = (Vec::new(), from(times.start), from(times.end));
        while index < last {
            let shot = &shots[index];
            let outwards = std::iter::successors(Some(shot.node), |&it| self.run.nodes[it].parent);
            let simple =
                outwards.take_while(|&it| Some(it) != inside && self.moments_of(it).is_some());
            let groups = simple.map(|it| self.neighbours(it));
            let is_group = |group: &Vec<(NodeId, Range<Time>)>| {
                group[0].1.contains(&shot.time)
                    && group[1..].iter().any(|(_, it)| from(it.start) < from(it.end))
            };
            let Some(group) = groups.filter(|it| !it.is_empty()).filter(is_group).last() else {
                merged.push(shot.clone());
                index += 1;
                continue;
            };
            let columns: Vec<_> = group
                .iter()
                .map(|(id, it)| self.side_by_side(it.clone(), shots, Some(*id)))
                .collect();
            for row in 0..columns.iter().map(Vec::len).max().unwrap_or(0) {
                let mut ahead = Vec::new();
                for ((id, moments), column) in group.iter().zip(&columns) {
                    ahead.push((*id, column.get(row).map_or(moments.end - 1, |shot| shot.time)));
                    ahead.extend(column.get(row).into_iter().flat_map(|shot| &shot.ahead));
                }
                merged.push(Shot {
                    time: group[0].1.start,
                    node: group[0].0,
                    ahead,
                    is_progress: false,
                });
            }
            index = from(group[group.len() - 1].1.end);
        }
        merged
    }
}
