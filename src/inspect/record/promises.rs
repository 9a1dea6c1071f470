//! The recorder's side of [`super::library`]: promises that are announced, and who made them.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::operator::forces;
use super::recipe::{Head, Piece, Plan};
use super::recorder::{Recorder, misuse};
use super::site::Role;
use super::streams::is_stream;
use crate::heap::{Global, Heap, Symbol, Value};
use crate::inspect::trace::*;
use crate::vm::{Context, Outcome, describe};

/// The built-in definitions, and which of them each task has called.
#[derive(Default)]
pub struct Makers {
    /// Each with the variables that it mentions.
    definitions: Vec<(Rc<Global>, Vec<Rc<Global>>)>,
    numbers: FxHashMap<*const Global, usize>,
    by_name: FxHashMap<Symbol, Vec<usize>>,
    reaches: FxHashMap<(usize, usize), bool>,
    entered: FxHashMap<TaskId, Vec<Entry>>,
    stages: usize,
    /// For each token that has been given out, its promise and the call that it descends from.
    made: Vec<Option<(ObjectId, Option<Entry>)>>,
    /// The answers from memory that built-in code has had since any other step, with their sites.
    pub remembered: FxHashSet<(usize, ObjectId)>,
}

#[derive(Clone, Copy)]
struct Entry {
    definition: usize,
    /// Its number and its span, once it has made a promise.
    stage: Option<(usize, crate::syntax::Span)>,
}

impl Makers {
    pub fn define(&mut self, global: &Rc<Global>, mentions: Vec<Rc<Global>>) -> usize {
        let number = self.definitions.len();
        self.definitions.push((global.clone(), mentions));
        self.numbers.insert(Rc::as_ptr(global), number);
        self.by_name.entry(global.name).or_default().push(number);
        number
    }

    /// Whether one definition is another, or mentions it at some remove.
    fn reaches(&mut self, from: usize, to: usize) -> bool {
        *self.reaches.entry((from, to)).or_insert_with(|| {
            let (mut pending, mut seen) = (vec![from], FxHashSet::from_iter([from]));
            while let Some(next) = pending.pop() {
                let mentions = self.definitions[next].1.iter();
                let numbers = mentions.filter_map(|it| self.numbers.get(&Rc::as_ptr(it)));
                pending.extend(numbers.filter(|&&number| seen.insert(number)));
            }
            seen.contains(&to)
        })
    }

    /// Whether it is a built-in that a program can name, and that is not about promises.
    pub fn is_worth_showing(&self, procedure: Value) -> bool {
        let Some(code) = describe(procedure).filter(|code| code.built_in) else { return false };
        let Some(name) = code.name.filter(|name| name.name() != "force") else { return false };
        let mut namesakes = self.by_name.get(&name).into_iter().flatten();
        let is_defined = namesakes.any(|&it| self.definitions[it].0.get() == Some(procedure));
        (code.primitive.is_some() || is_defined) && !forces(procedure)
    }
}

/// A private name has a prefix, as does a dialect's own version of a default name.
fn plain(name: Symbol) -> Symbol {
    name.name().split_once([':', '%']).map_or(name, |(_, plain)| Symbol::new(plain))
}

impl Recorder {
    /// A built-in procedure begins. Unless it is carrying on with a promise, that is a new stage.
    pub fn enter_built_in(&mut self, site: usize) {
        let Role::Entry(definition) = self.sites[site].role else { return };
        let is_forcing = self.observer.tasks[self.current].kind.promise().is_some();
        let entered = self.makers.entered.entry(self.current).or_default();
        match entered.iter_mut().find(|entry| entry.definition == definition) {
            Some(entry) => entry.stage = entry.stage.filter(|_| is_forcing),
            None => entered.push(Entry { definition, stage: None }),
        }
    }

    pub fn token(&mut self) -> usize {
        self.makers.made.push(None);
        self.makers.made.len() - 1
    }

    /// The first built-in that the present task has called, among those that lead to a definition.
    fn maker(&mut self, definition: usize) -> Entry {
        let (makers, span) = (&mut self.makers, self.observer.tasks[self.current].span);
        let mut entered = makers.entered.remove(&self.current).unwrap_or_default();
        let found = entered.iter().position(|it| makers.reaches(it.definition, definition));
        let index = found.unwrap_or_else(|| {
            entered.push(Entry { definition, stage: None });
            entered.len() - 1
        });
        entered[index].stage.get_or_insert_with(|| {
            makers.stages += 1;
            (makers.stages, span)
        });
        let entry = entered[index];
        makers.entered.insert(self.current, entered);
        entry
    }

    fn code(&mut self, heap: &mut Heap, piece: &Piece, values: &mut &[Value]) -> Code {
        match piece {
            &Piece::Word(word) => Code::Word(word),
            Piece::Value => {
                let value = values.split_off_first().copied().unwrap_or(Value::UNSPECIFIED);
                Code::Value(self.observer.item(heap, value))
            }
            Piece::Call(pieces) => {
                Code::Call(pieces.iter().map(|each| self.code(heap, each, values)).collect())
            }
        }
    }

    fn recipe(
        &mut self,
        heap: &mut Heap,
        plan: &Plan,
        entry: Entry,
        mut values: &[Value],
    ) -> Recipe {
        let maker = plain(self.makers.definitions[entry.definition].0.name);
        let name = if let Head::Named(name) = plan.head { plain(name) } else { maker };
        let mut parts = vec![Code::Word(name)];
        let is_source = |it: &Value| {
            it.as_promise().is_some()
                || it.as_stream().is_some()
                || it.as_record().is_some_and(is_stream)
        };
        for piece in &plan.operands {
            let value = values.first().filter(|_| matches!(piece, Piece::Value));
            let sources = value.and_then(|it| it.list_elements()).filter(|it| !it.is_empty());
            // A private procedure may be passed its caller's name for errors, and sources in a list.
            match sources.filter(|sources| sources.iter().all(is_source)) {
                _ if matches!(plan.head, Head::Element) => {
                    parts = vec![self.code(heap, piece, &mut values)]
                }
                None if value != Some(&maker.value()) => {
                    parts.push(self.code(heap, piece, &mut values))
                }
                sources => {
                    let items =
                        sources.into_iter().flatten().map(|it| self.observer.item(heap, it));
                    parts.extend(items.map(Code::Value));
                    values = &values[1..];
                }
            }
        }
        let code =
            if matches!(plan.head, Head::Element) { parts.remove(0) } else { Code::Call(parts) };
        let (stage, span) = entry.stage.expect("a maker has been given its stage");
        Recipe { code, maker, stage, span }
    }

    /// A promise has been made, which will begin its task with the token.
    pub fn announce(
        &mut self,
        context: &mut Context,
        (site, within, token): (usize, TaskId, usize),
        promise: Value,
        values: &[Value],
    ) -> Outcome<()> {
        let Role::Making(plan) = &self.sites[site].role else { return Err(misuse()) };
        let (plan, span) = (plan.clone(), self.sites[site].span);
        self.settle(context);
        let entry = plan.as_ref().map(|plan| self.maker(plan.definition));
        let state = match plan.zip(entry) {
            Some((plan, entry)) => {
                Promised::BuiltIn(self.recipe(&mut context.heap, &plan, entry, values).into())
            }
            None => Promised::Waiting { span, frame: self.frame_of(within), is_operand: false },
        };
        let id = self.observer.announced(&mut context.heap, promise, state).ok_or_else(misuse)?;
        *self.makers.made.get_mut(token).ok_or_else(misuse)? = Some((id, entry));
        Ok(())
    }

    /// An announced promise begins to be computed.
    pub fn force(&mut self, context: &mut Context, site: usize, token: usize) -> Outcome<TaskId> {
        let (promise, entry) = self.makers.made.get(token).copied().flatten().ok_or_else(misuse)?;
        self.prepare(context)?;
        let (span, frame) = match self.observer.state.objects[promise] {
            Object::Promise { state: Promised::Waiting { span, frame, .. }, .. } => (span, frame),
            _ => {
                let stage = entry.and_then(|entry| entry.stage);
                (stage.map_or(self.sites[site].span, |it| it.1), self.frame_of(self.current))
            }
        };
        let task = self.open_at(context, site, TaskKind::Force(promise), (span, frame));
        self.makers.entered.insert(task, entry.into_iter().collect());
        Ok(task)
    }

    /// Built-in code is about to call an operator on one operand. It is told of each answer from
    /// memory once, so that a walk round a circular stream does not fill the trace.
    pub fn pass(
        &mut self,
        context: &mut Context,
        site: usize,
        operator: Value,
        operand: Value,
    ) -> Outcome<()> {
        let promise = operand.as_stream().map(|(_, tail)| tail).or(operand.as_promise());
        let Some(promise) = promise.filter(|it| it.forced().is_some() && forces(operator)) else {
            return Ok(());
        };
        let Some(id) = self.observer.known(&mut context.heap, promise.into()) else {
            return Ok(());
        };
        let mut remembered = std::mem::take(&mut self.makers.remembered);
        if remembered.insert((site, id)) {
            self.remember(context, promise, self.observer.tasks[self.current].span)?;
        }
        self.makers.remembered = remembered;
        Ok(())
    }

    /// Built-in code has had the result of a call, whose operator and operands are the `parts`.
    pub fn compute(
        &mut self,
        context: &mut Context,
        site: usize,
        result: Value,
        parts: &[Value],
    ) -> Outcome<()> {
        let mut parts = parts.to_vec();
        if let Role::Within { spreads: true } = self.sites[site].role {
            let last = parts.pop().and_then(Value::list_elements);
            parts.extend(last.into_iter().flatten());
        }
        self.prepare(context)?;
        let heap = &mut context.heap;
        let word = |part: Value| Some(Code::Word(describe(part)?.name?));
        let operator = parts.first().copied().and_then(word).ok_or_else(misuse)?;
        let operands = parts[1..].iter().map(|&part| Code::Value(self.observer.item(heap, part)));
        let call = Code::Call(std::iter::once(operator).chain(operands).collect());
        let value = self.observer.show(heap, result);
        self.push(context, Event::Compute { call, value }, self.observer.tasks[self.current].span);
        Ok(())
    }
}
