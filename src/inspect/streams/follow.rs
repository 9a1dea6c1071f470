//! Replays a run into a chart.
//!
//! Each cell that is made, forced or remembered is an *answer*, which waits on a stack. The demand
//! or the call that was open when it came claims it, once that has a cell of its own to give. What
//! nothing claims was demanded by the top-level expression.

use rustc_hash::{FxHashMap, FxHashSet};

use super::cells::{cell, changed, forced, held, meant, object_of, successors};
use super::chart::*;
use crate::heap::Symbol;
use crate::inspect::code::{clipped, expression};
use crate::inspect::state::State;
use crate::inspect::trace::*;

const CODE_COLUMNS: usize = 120;
const ELEMENT_COLUMNS: usize = 14;

pub struct Follower<'a> {
    trace: &'a Trace,
    state: State,
    chart: Chart,
    successors: FxHashSet<ObjectId>,
    /// The slot of each cell, and of the cell that has each promise as its tail.
    slots: FxHashMap<ObjectId, SlotId>,
    owners: FxHashMap<ObjectId, SlotId>,
    /// The slots that the tail of each row's last cell holds.
    holdings: FxHashMap<RowId, Vec<SlotId>>,
    answers: Vec<Answer>,
    /// For each task, how many answers were waiting when it began, and when its latest call did.
    marks: Vec<(usize, usize)>,
    /// The tails that are being forced, outermost first, each with the slot before it.
    demands: Vec<(TaskId, SlotId)>,
    task: TaskId,
}

/// A chart, and the demands that have yet to be met, outermost first.
pub struct Moment<'a> {
    pub chart: &'a Chart,
    pub state: &'a State,
    pub pending: Vec<Pending<'a>>,
    /// The top-level expression that is running.
    pub code: String,
}

pub struct Pending<'a> {
    /// `None` for the top-level expression.
    pub row: Option<RowId>,
    pub answers: &'a [Answer],
}

/// Follows so many steps, and tells `notice` of each that changes the view, counted from zero.
pub fn follow(
    trace: &Trace,
    steps: usize,
    mut notice: impl FnMut(usize, &Follower),
) -> Follower<'_> {
    let (state, chart, slots, owners, holdings, answers, demands) = Default::default();
    let (successors, marks) = (successors(trace), vec![(0, 0); trace.tasks.len()]);
    let mut follower = Follower {
        trace,
        state,
        chart,
        successors,
        slots,
        owners,
        holdings,
        answers,
        marks,
        demands,
        task: ROOT,
    };
    for (number, step) in trace.steps.iter().enumerate().take(steps) {
        let extent = |it: &Follower| (it.chart.slots.len(), it.answers.len(), it.demands.len());
        let before = extent(&follower);
        if follower.step(step) || extent(&follower) != before {
            notice(number, &follower);
        }
    }
    follower
}

/// An element as the view writes it. A stream shows its own first element.
pub fn element_text(state: &State, element: &Item) -> String {
    let value = object_of(element).and_then(|id| forced(state, id)).unwrap_or(element);
    let text = match object_of(value).and_then(|id| cell(state, id)) {
        Some((first, _)) => format!("{{{} …}}", state.brief(first)),
        None => state.brief(value),
    };
    clipped(&text, ELEMENT_COLUMNS)
}

impl Follower<'_> {
    pub fn moment(&self) -> Moment<'_> {
        let mark = |&(task, _): &(TaskId, SlotId)| self.marks[task].0.min(self.answers.len());
        let starts = || std::iter::once(0).chain(self.demands.iter().map(mark));
        let ends = starts().skip(1).chain([self.answers.len()]);
        let rows = self.demands.iter().map(|&(_, slot)| Some(self.chart.slots[slot].row));
        let mut pending: Vec<_> = (std::iter::once(None).chain(rows).zip(starts().zip(ends)))
            .map(|(row, (start, end))| Pending { row, answers: &self.answers[start.min(end)..end] })
            .collect();
        if self.demands.is_empty() && !self.has_demanded() {
            pending.clear();
        }
        let outermost = self.trace.stack(self.task).last();
        let code = outermost.map_or(String::new(), |task| self.code(task));
        Moment { chart: &self.chart, state: &self.state, pending, code }
    }

    fn has_demanded(&self) -> bool {
        self.answers.iter().any(|answer| answer.origin != Origin::Made)
    }

    /// The expression that a task evaluates, or that made the call.
    fn code(&self, task: TaskId) -> String {
        let tasks = &self.trace.tasks;
        let is_call = matches!(tasks[task].kind, TaskKind::Apply { .. });
        let span = tasks[if is_call { tasks[task].parent } else { task }].span;
        expression(&self.trace.sources, span, CODE_COLUMNS)
    }

    /// Tells whether it may have changed any words: a stream's name, or an element that is a promise.
    fn step(&mut self, step: &Step) -> bool {
        let (known, trace) = (self.state.objects.len(), self.trace);
        self.state.apply(&step.changes);
        self.task = step.task;
        for id in known..self.state.objects.len() {
            if cell(&self.state, id).is_some() && !self.successors.contains(&id) {
                self.start_stream(id, step);
            }
        }
        match step.event {
            Event::Begin => self.begin(step.task),
            Event::Return { task, ref value } => {
                self.meet_demand(task, &value.item);
                if step.task == ROOT {
                    self.end_expression(task, value);
                }
            }
            Event::Remember { promise, .. } => {
                let slot = self.owners.get(&promise).and_then(|&slot| self.chart.after(slot));
                self.answers.extend(slot.map(|slot| Answer { slot, origin: Origin::Remembered }));
            }
            _ => {}
        }
        changed(step).for_each(|promise| self.catch_up(promise));
        // An escape ends demands with no answer.
        while let Some(&(task, _)) = self.demands.last()
            && trace.stack(step.task).all(|open| open != task)
        {
            self.demands.pop();
        }
        let is_telling = |change: &&Change| match **change {
            Change::Bind { frame: GLOBAL, name, ref value, .. } => self.name(name, value),
            Change::Object { id, .. } => forced(&self.state, id).is_some(),
            _ => false,
        };
        step.changes.iter().filter(is_telling).count() > 0
    }

    /// Gives a stream the name of the first global variable that holds it, and tells if it has.
    fn name(&mut self, name: Symbol, value: &Item) -> bool {
        let slot = meant(&self.state, value).and_then(|id| self.slots.get(&id));
        let slot = slot.map(|&slot| &self.chart.slots[slot]).filter(|slot| slot.position == 0);
        slot.is_some_and(|slot| *self.chart.rows[slot.row].name.get_or_insert(name) == name)
    }

    fn begin(&mut self, task: TaskId) {
        let Task { ref kind, parent, .. } = self.trace.tasks[task];
        if !matches!(kind, TaskKind::Apply { tail: true, .. }) {
            self.marks[parent].1 = self.answers.len();
        }
        self.marks[task].0 = self.marks[parent].1;
        let owner = kind.promise().and_then(|promise| self.owners.get(&promise));
        self.demands.extend(owner.map(|&slot| (task, slot)));
    }

    fn claim(&mut self, task: TaskId) -> Vec<Answer> {
        self.answers.split_off(self.marks[task].0.min(self.answers.len()))
    }

    /// The first column that suits all the demands that are waiting.
    fn floor(&self) -> usize {
        self.demands.iter().map(|&(_, slot)| self.chart.slots[slot].column + 1).max().unwrap_or(0)
    }

    /// A cell was computed from its answers, and from any other cells that its tail has come to hold.
    fn add_cell(&mut self, row: RowId, id: ObjectId, mut answers: Vec<Answer>) -> Option<SlotId> {
        let (element, tail) = cell(&self.state, id)?;
        let slot_of = |id| self.slots.get(&id).or(self.owners.get(&id)).copied();
        let holds: Vec<_> = held(&self.state, tail).into_iter().filter_map(slot_of).collect();
        let earlier = self.holdings.insert(row, holds.clone()).unwrap_or_default();
        let is_new = |&(index, slot): &(usize, SlotId)| {
            earlier.get(index) != Some(&slot) && answers.iter().all(|answer| answer.slot != slot)
        };
        let mut used: Vec<_> =
            holds.into_iter().enumerate().filter(is_new).map(|it| it.1).collect();
        // Neighbours that are taken latest first cannot seem to be one reader's.
        used.sort_by_key(|&slot| std::cmp::Reverse(slot));
        answers.extend(used.into_iter().map(|slot| Answer { slot, origin: Origin::Remembered }));
        let slot = self.chart.add(row, element.clone(), &answers, self.floor());
        let recipe = self.state.recipe(tail).filter(|recipe| recipe.maker.name() == "stream-map");
        let operator = recipe.and_then(|it| it.code.items().first().map(|it| self.state.brief(it)));
        self.chart.slots[slot].operator = operator.filter(|name| name.len() == 1);
        self.chart.rows[row].is_open = true;
        self.slots.insert(id, slot);
        self.owners.insert(tail, slot);
        Some(slot)
    }

    fn start_stream(&mut self, id: ObjectId, step: &Step) {
        let maker = match step.event {
            Event::Return { task, ref value } if meant(&self.state, &value.item) == Some(id) => {
                Some(task)
            }
            _ => None,
        };
        let recipe = cell(&self.state, id).and_then(|(_, tail)| self.state.recipe(tail));
        let code = match (maker, recipe, cell(&self.state, id).map(|it| &self.state.objects[it.1]))
        {
            (Some(task), ..) => self.code(task),
            (None, Some(recipe), _) => format!("({} …)", recipe.maker),
            (.., Some(&Object::Promise { state: Promised::Waiting { span, .. }, .. })) => {
                expression(&self.trace.sources, span, CODE_COLUMNS)
            }
            _ => String::new(),
        };
        let frame = maker.map(|task| self.trace.tasks[task].frame).filter(|&it| it != GLOBAL);
        let bindings = frame.iter().flat_map(|&it| self.state.frames[it].bindings.iter().flatten());
        let note = bindings.map(|(name, it)| format!("{name} = {}", element_text(&self.state, it)));
        let row = self.chart.add_row(Kind::Stream, code, note.collect::<Vec<_>>().join(", "));
        let mut globals = self.state.frames[GLOBAL].bindings.iter().flatten();
        let named = globals.find(|(_, value)| meant(&self.state, value) == Some(id));
        self.chart.rows[row].name = named.map(|&(name, _)| name);
        let answers = maker.map_or(Vec::new(), |task| self.claim(task));
        let slot = self.add_cell(row, id, answers);
        self.answers.extend(slot.map(|slot| Answer { slot, origin: Origin::Made }));
        cell(&self.state, id).map(|it| it.1).into_iter().for_each(|tail| self.catch_up(tail));
    }

    /// Puts the value of a tail after the cell that has that tail.
    fn extend(&mut self, before: SlotId, value: &Item, answers: Vec<Answer>) -> SlotId {
        let (row, id) = (self.chart.slots[before].row, object_of(value));
        let is_new = id.is_some_and(|id| !self.slots.contains_key(&id));
        if let Some(slot) = self.chart.after(before) {
            self.chart.slots[slot].times += 1;
            if let Some((id, (_, tail))) =
                id.filter(|_| is_new).and_then(|id| Some((id, cell(&self.state, id)?)))
            {
                self.slots.insert(id, slot);
                self.owners.insert(tail, slot);
            }
            return slot;
        }
        if let Some(slot) =
            id.filter(|_| is_new).and_then(|id| self.add_cell(row, id, answers.clone()))
        {
            return slot;
        }
        // The stream ends, or goes on as one that has a row already.
        let known = id.and_then(|id| self.slots.get(&id)).copied();
        let element = known.map_or(value.clone(), |slot| self.chart.slots[slot].element.clone());
        let is_unsaid = |&slot: &SlotId| {
            self.chart.slots[slot].row != row && answers.iter().all(|it| it.slot != slot)
        };
        let link = known.filter(is_unsaid).map(|slot| Answer { slot, origin: Origin::Made });
        let answers = [&answers, link.as_slice()].concat();
        let floor = if answers.is_empty() { 0 } else { self.floor() };
        let slot = self.chart.add(row, element, &answers, floor);
        (self.chart.slots[slot].is_copy, self.chart.rows[row].is_open) = (known.is_some(), false);
        slot
    }

    fn meet_demand(&mut self, task: TaskId, value: &Item) {
        let Some(index) = self.demands.iter().rposition(|&(open, _)| open == task) else { return };
        let (_, before) = self.demands[index];
        self.demands.truncate(index);
        // A tail of Racket's gives a stream. If that is not known yet, the cell comes when it is.
        let value = match object_of(value).map(|id| &self.state.objects[id]) {
            Some(Object::Record { name, fields })
                if let ("stream", [(_, shape)]) = (name.name(), &fields[..]) =>
            {
                match object_of(shape).map(|id| &self.state.objects[id]) {
                    Some(Object::Promise { state: Promised::Forced(cell), .. }) => cell.clone(),
                    Some(Object::Promise { .. }) => return,
                    _ => shape.clone(),
                }
            }
            _ => value.clone(),
        };
        let answers = self.claim(task);
        let slot = self.extend(before, &value, answers);
        self.answers.push(Answer { slot, origin: Origin::Forced });
    }

    /// Adds the cells that have been forced, from this promise on, where no steps are recorded.
    fn catch_up(&mut self, mut promise: ObjectId) {
        while let Some(&before) = self.owners.get(&promise)
            && self.chart.after(before).is_none()
            && let Some(value) = forced(&self.state, promise).cloned()
            && !matches!(value, Item::More(_))
        {
            let slot = self.extend(before, &value, Vec::new());
            self.answers.push(Answer { slot, origin: Origin::Forced });
            let Some((_, tail)) = object_of(&value).and_then(|id| cell(&self.state, id)) else {
                break;
            };
            promise = tail;
        }
    }

    fn end_expression(&mut self, task: TaskId, value: &Shown) {
        if self.has_demanded() {
            let row = self.chart.add_row(Kind::Program, self.code(task), String::new());
            self.answers.retain(|answer| answer.origin != Origin::Made);
            self.chart.add(row, Item::Atom(value.text.clone()), &self.answers, 0);
        }
        self.answers.clear();
    }
}
