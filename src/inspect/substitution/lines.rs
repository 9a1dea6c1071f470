//! The lines for one top-level form: its steps, with its output and remarks where they happen.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::follow::reduce;
use super::history::History;
use super::names::Names;
use super::pace::{Pace, Shot, Traits, traits};
use super::reduction::{Cause, NodeId, Reduction, Role, Time};
use super::source::Source;
use super::term::{ELLIPSIS, Term, UNSPECIFIED};
use super::write::{Material, Writer};
use super::{Detail, Line, LineKind};
use crate::inspect::code::clipped;
use crate::inspect::trace::{Event, GLOBAL, Item, TopForm, Trace};
use crate::syntax::Span;

pub const WHERE: &str = "where ";
const OUTPUT_COLUMNS: usize = 2000;

const ASSIGNMENT: &str =
    "substitution no longer explains the program, so the steps go on with its name";
const MUTATION: &str = "; this changes data in place: substitution no longer explains the program";
const UNSEEN: &str =
    "; this call is one step: its procedure was made earlier, and keeps state or is inside data";
const JUMP: &str = "; a continuation goes back to an earlier step, which substitution cannot show";

pub struct Teller<'a> {
    trace: &'a Trace,
    history: History<'a>,
    source: Source<'a>,
    run: Reduction<'a>,
    traits: Vec<Traits>,
    detail: Detail,
    names: Names,
    has_assigned: bool,
    has_mutated: bool,
}

/// The lines of a form so far. A step is held back, since the next may look the same and be the
/// one that knows what comes after.
struct Telling<'e> {
    emit: &'e mut dyn FnMut(Line),
    held: Option<(NodeId, Line)>,
    /// What follows the line that is held.
    after: Vec<Line>,
    /// The latest text of each derivation that has begun.
    latest: FxHashMap<NodeId, String>,
    output: Option<Line>,
    is_mid_line: bool,
    next_step: usize,
    next_time: Time,
    written: usize,
}

impl Telling<'_> {
    fn release(&mut self) {
        let held = self.held.take().map(|(_, line)| line);
        held.into_iter()
            .chain(self.after.drain(..))
            .chain(self.output.take())
            .for_each(&mut self.emit);
    }

    fn note(&mut self, step: usize, depth: usize, text: String) {
        self.release();
        (self.emit)(Line { step, depth, kind: LineKind::Note, text, next: None });
    }

    fn print(&mut self, step: usize, printed: &str) {
        for piece in printed.split_inclusive('\n') {
            let text = clipped(piece.trim_end_matches(['\n', '\r']), OUTPUT_COLUMNS);
            match &mut self.output {
                Some(line) if self.is_mid_line => {
                    line.text = clipped(&(line.text.clone() + &text), OUTPUT_COLUMNS)
                }
                _ if text.is_empty() => {}
                _ => {
                    self.release();
                    self.output =
                        Some(Line { step, depth: 0, kind: LineKind::Output, text, next: None });
                }
            }
            self.is_mid_line = !piece.ends_with('\n');
        }
    }
}

impl<'a> Teller<'a> {
    pub fn new(trace: &'a Trace, detail: Detail) -> Teller<'a> {
        let (history, source) = (History::new(trace), Source::new(trace));
        let run = reduce(trace, &history, &source);
        let (traits, names) = (traits(trace, &history, &source, &run), Names::default());
        Teller {
            trace,
            history,
            source,
            run,
            traits,
            detail,
            names,
            has_assigned: false,
            has_mutated: false,
        }
    }

    fn writer(&mut self) -> Writer<'a, '_> {
        let Teller { trace, history, source, run, traits, names, .. } = self;
        Writer::new(Material { trace, history, source, run, traits }, names)
    }

    /// How often each procedure is applied in a form, in the order of their first applications.
    pub fn counts(&self, form: usize) -> Vec<(&'a str, usize)> {
        let (times, mut counts) = (&self.run.forms[form], Vec::<(&str, usize)>::new());
        let from = |time| self.run.calls.partition_point(|&(when, _)| when < time);
        for &(_, name) in &self.run.calls[from(times.start)..from(times.end)] {
            match counts.iter_mut().find(|(known, _)| *known == name) {
                Some((_, count)) => *count += 1,
                None => counts.push((name, 1)),
            }
        }
        counts
    }

    /// Gives the lines of a form, or none for a definition in which nothing is reduced. Beyond `most`
    /// moments at each end no steps are written, and the result is about how many that leaves out.
    pub fn tell(&mut self, index: usize, most: usize, emit: &mut dyn FnMut(Line)) -> usize {
        let (form, times) = (&self.trace.forms[index], self.run.forms[index].clone());
        self.names.begin_form();
        self.has_mutated = false;
        let mut telling = Telling {
            emit,
            held: None,
            after: Vec::new(),
            latest: FxHashMap::default(),
            output: None,
            is_mid_line: false,
            // What was printed before the first step is the value of the form before.
            next_step: form.steps.start + 1,
            next_time: times.start,
            written: 0,
        };
        let (top, last) = (self.run.moments[times.start].node, times.end - 1);
        let pace = Pace::new(self.trace, &self.history, &self.run, &self.traits);
        let mut shots = pace.shots(times.clone(), self.detail);
        let failing = self.innermost(form, &times).filter(|_| !form.has_ended);
        shots.extend(failing.map(|node| Shot {
            time: last,
            node,
            ahead: Vec::new(),
            is_progress: false,
        }));
        let unwritten = most..shots.len().saturating_sub(most).max(most);
        for (index, shot) in shots.iter().enumerate() {
            self.catch_up(shot.time, &mut telling);
            if !unwritten.contains(&index) {
                self.show(shot, &times, failing, &mut telling);
            }
        }
        self.catch_up(last, &mut telling);
        self.effects(form.steps.end.saturating_sub(1), &mut telling);
        self.conclude(form, (top, last), &mut telling);
        let is_alone = telling
            .held
            .as_ref()
            .is_some_and(|(root, line)| *root == top && line.kind == LineKind::Start);
        let is_definition = self.source.datum(form.span).is_definition()
            || form.steps.is_empty() && form.value.is_none()
            || form
                .steps
                .clone()
                .all(|it| matches!(self.trace.steps[it].event, Event::Assign { .. }))
                && !form.steps.is_empty();
        if !(is_alone && is_definition && form.has_ended) {
            telling.release();
        }
        unwritten.len() * telling.written / (shots.len() - unwritten.len()).max(1)
    }

    /// The node that was being evaluated when a form stopped.
    fn innermost(&self, form: &TopForm, times: &Range<Time>) -> Option<NodeId> {
        let (nodes, last) = (&self.run.nodes, times.end - 1);
        let mut outwards =
            std::iter::successors(Some(self.run.moments[last].node), |&it| nodes[it].parent);
        let mut node =
            outwards.find(|&it| nodes[it].end.is_none()).filter(|_| !form.steps.is_empty())?;
        while let Some(&part) =
            nodes[node].phase_at(last).parts.last().filter(|&&it| nodes[it].end.is_none())
        {
            node = part;
        }
        Some(node)
    }

    /// The value in full, for a form that has no steps or whose last one is cut short.
    fn conclude(&mut self, form: &TopForm, (top, last): (NodeId, Time), telling: &mut Telling) {
        let Some(value) = &form.value else { return };
        let (step, datum) = (self.run.moments[last].step, self.source.datum(form.span));
        let is_bare = self.run.nodes[top].phases[0].parts.is_empty();
        let named =
            datum.global().filter(|_| is_bare).and_then(|name| self.history.global(name, step));
        let quoted = |is_quoted: bool| {
            format!("{}{}", if is_quoted { "'" } else { "" }, clipped(value, 2 * OUTPUT_COLUMNS))
        };
        match (named, &mut telling.held) {
            (Some(item), _) => {
                let term = match *self.history.settled(item, step) {
                    Item::Object(id) => self.writer().object(id, last),
                    ref atom => self.writer().value(atom, last),
                };
                self.add(&term, (top, last), false, telling);
            }
            _ if self.run.moments[last].cause == Cause::Jumped => {
                self.add(&Term::Text(quoted(value.starts_with('('))), (top, last), false, telling);
            }
            _ => {}
        }
        if let Some((_, Line { kind: LineKind::Step, text, .. })) = &mut telling.held
            && text.contains(ELLIPSIS)
            && !text.starts_with(['(', '#'])
        {
            *text = quoted(text.starts_with('\''));
        }
    }

    /// Tells what was printed and changed, as far as a step.
    fn effects(&mut self, last: usize, telling: &mut Telling) {
        for step in telling.next_step..=last {
            telling.print(step, &self.trace.steps[step].output);
            if self.history.mutations.contains(&step)
                && !std::mem::replace(&mut self.has_mutated, true)
            {
                telling.note(step, 0, MUTATION.to_owned());
            }
        }
        telling.next_step = telling.next_step.max(last + 1);
    }

    /// Tells what has happened up to a moment, besides the steps.
    fn catch_up(&mut self, last: Time, telling: &mut Telling) {
        for time in telling.next_time..=last {
            let moment = &self.run.moments[time];
            let (step, cause, depth) = (moment.step, moment.cause, self.traits[moment.node].indent);
            self.effects(step, telling);
            match (cause, &self.trace.steps[step].event) {
                _ if self.run.unseen.contains(&time) => {
                    telling.note(step, depth, UNSEEN.to_owned())
                }
                (Cause::Jumped, _) => telling.note(step, 0, JUMP.to_owned()),
                (Cause::Assigned, &Event::Assign { name, frame, ref value, .. }) => {
                    let slot =
                        self.history.bindings(frame, step).find(|it| it.1 == name).map(|it| it.0);
                    let name = match slot.filter(|_| frame != GLOBAL) {
                        Some(slot) => self.writer().lifted(frame, slot, time).text().0,
                        None => name.name().to_owned(),
                    };
                    if !std::mem::replace(&mut self.has_assigned, true) {
                        telling.note(step, depth, format!("; {name} is assigned: {ASSIGNMENT}"));
                    }
                    let value = self.writer().value(&value.item, time).text().0;
                    telling.note(step, depth, format!("; {name} is now {value}"));
                }
                _ => {}
            }
        }
        telling.next_time = telling.next_time.max(last + 1);
    }

    /// What is reduced after a moment, within one derivation.
    fn next(
        &self,
        root: NodeId,
        time: Time,
        times: &Range<Time>,
        failing: Option<NodeId>,
    ) -> Option<(NodeId, Option<Span>)> {
        let (node, piece) = match self.run.moments[..times.end].get(time + 1) {
            Some(next) => (
                next.node,
                (next.cause == Cause::Assigned).then(|| self.trace.steps[next.step].span),
            ),
            None => (failing?, None),
        };
        let outwards =
            std::iter::successors(Some(node), |&it| self.run.nodes[self.traits[it].root].parent);
        let own = outwards.take_while(|&it| it >= root).find(|&it| self.traits[it].root == root)?;
        Some((own, piece.filter(|_| own == node)))
    }

    fn show(
        &mut self,
        shot: &Shot,
        times: &Range<Time>,
        failing: Option<NodeId>,
        telling: &mut Telling,
    ) {
        let root = self.traits[shot.node].root;
        let first = &self.run.nodes[root];
        let has_begun = telling.latest.contains_key(&root);
        if first.is_blank_at(shot.time) || !has_begun && first.value_at(shot.time).is_some() {
            return;
        }
        let mark =
            self.next(root, shot.time, times, failing).filter(|_| self.detail == Detail::All);
        let mut writer = self.writer();
        (writer.mark, writer.ahead) = (mark, &shot.ahead);
        let term = writer.derivation(shot.node, shot.time);
        let latest = shot.ahead.iter().map(|&(_, time)| time).fold(shot.time, Time::max);
        self.add(&term, (root, latest), shot.is_progress, telling);
    }

    fn add(
        &mut self,
        term: &Term,
        (root, time): (NodeId, Time),
        is_progress: bool,
        telling: &mut Telling,
    ) {
        let ((text, next), step) =
            (term.text(), self.run.moments[time].step.max(telling.next_step - 1));
        let (depth, previous) =
            (self.traits[root].indent, telling.latest.insert(root, text.clone()));
        let has_ended = self.run.nodes[root].value_at(time).is_some();
        if has_ended && self.run.nodes[root].role == Role::Aside {
            telling.latest.remove(&root);
        }
        if previous.as_ref() == Some(&text) && !is_progress {
            if let Some((_, line)) = telling.held.as_mut().filter(|held| held.0 == root) {
                line.next = next;
            }
            return;
        }
        if text == UNSPECIFIED {
            return;
        }
        telling.release();
        let kind = if previous.is_some() { LineKind::Step } else { LineKind::Start };
        telling.written += 1;
        telling.held = Some((root, Line { step, depth, kind, text, next }));
        while !self.names.undefined.is_empty() {
            let variable = self.names.undefined.remove(0);
            let text = format!("{WHERE}{}", self.writer().definition(variable, time).text().0);
            telling.after.push(Line { step, depth, kind: LineKind::Note, text, next: None });
        }
    }
}
