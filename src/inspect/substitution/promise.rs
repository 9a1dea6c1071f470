//! A promise or a suspended operand as a term: the expression that it stands for.

use super::reduction::Time;
use super::term::Term;
use super::write::{Material, Writer};
use crate::inspect::trace::*;

/// How far along a stream a cell is looked for, to name it by its position.
const FARTHEST_CELL: usize = 200;

impl<'a> Writer<'a, '_> {
    /// A stream of a library's own type, from its first cell or the promise of that.
    pub fn stream(&mut self, shape: &'a Item, time: Time) -> Term {
        let (history, step) = (self.from.history, self.step(time));
        let shape = history.settled(shape, step);
        match (shape, history.object_in(shape, step)) {
            (_, Some(Object::Pair(_) | Object::Record { .. })) => self.value(shape, time),
            (&Item::Object(promise), _) => self.delayed(promise, time),
            _ => Term::Free("stream-null".to_owned()),
        }
    }

    /// The expression that a promise stands for.
    pub fn delayed(&mut self, id: ObjectId, time: Time) -> Term {
        let Material { trace, history, .. } = self.from;
        let Object::Promise { state, .. } = history.object(id, self.step(time)) else {
            return Term::ellipsis();
        };
        match *state {
            Promised::Forced(ref value) => self.value(value, time),
            Promised::Waiting { span, frame, is_operand: true } => {
                let mut texts = trace.outline.operands.get(&span).into_iter().flatten();
                let text = texts.find(|(_, within)| *within == history.frames[frame].scope);
                let text = text.or_else(|| trace.outline.operands.get(&span)?.first());
                text.map_or_else(Term::ellipsis, |&(text, _)| self.expression(text, frame, time))
            }
            Promised::Waiting { span, frame, .. } => self.expression(
                trace.outline.delays.get(&span).copied().unwrap_or(span),
                frame,
                time,
            ),
            Promised::BuiltIn(ref recipe) => self.code(&recipe.code, time),
            Promised::Hidden => Term::ellipsis(),
        }
    }

    pub fn code(&mut self, code: &Code, time: Time) -> Term {
        self.nested(|this| match code {
            Code::Word(word) => Term::Free(word.name().to_owned()),
            Code::Value(item) => this.source(item, time),
            Code::Call(parts) => {
                Term::list(parts.iter().map(|part| this.code(part, time)).collect())
            }
        })
    }

    /// A value in built-in code, where a promise stands for what it gives.
    pub fn source(&mut self, item: &Item, time: Time) -> Term {
        let (history, step) = (self.from.history, self.step(time));
        match (item, history.object_in(item, step)) {
            (_, Some(&Object::Promise { state: Promised::Forced(Item::Object(cell)), .. }))
                if let Some(position) = self.position(cell, step) =>
            {
                position
            }
            (&Item::Object(promise), Some(Object::Promise { .. })) => {
                self.position(promise, step).unwrap_or_else(|| self.delayed(promise, time))
            }
            _ => self.value(item, time),
        }
    }

    /// A cell of a stream that has a name, or the promise of one, by how far along that it is.
    pub fn position(&self, id: ObjectId, step: usize) -> Option<Term> {
        let history = self.from.history;
        history.bindings(GLOBAL, step).find_map(|(_, name, mut item)| {
            let stream = Term::Free(name.name().to_owned());
            let index = (0..FARTHEST_CELL).find_map(|index| {
                let Some(Object::Pair([_, rest])) =
                    history.cell(item, step).and(history.object_in(item, step))
                else {
                    return Some(None);
                };
                let found = [item, rest].iter().position(|it| **it == Item::Object(id));
                item = history.settled(rest, step);
                found.map(|further| Some(index + further))
            })??;
            Some(match index {
                0 => stream,
                1 => Term::form("stream-cdr", [stream]),
                _ => Term::form("stream-tail", [stream, Term::Text(index.to_string())]),
            })
        })
    }
}
