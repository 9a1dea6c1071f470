//! A value as an expression that would give it.
//!
//! Data are quoted, a procedure is its name or its `lambda`, a suspended operand is its expression,
//! and a stream is the `cons-stream` of its first element and of what is promised.

use super::names::Owner;
use super::reduction::Time;
use super::source::{Datum, Meaning, Shape};
use super::term::{ELLIPSIS, Term};
use super::write::{Material, Writer};
use crate::heap::Symbol;
use crate::inspect::outline::{ScopeId, Slot};
use crate::inspect::state::procedure_name;
use crate::inspect::trace::*;
use crate::syntax::Span;

/// How many parts of a list or a vector are written, and how many cells of a stream.
const MOST_DATA: usize = 60;
const MOST_CELLS: usize = 8;
/// How far along a stream a cell is looked for, to name it by its position.
const FARTHEST_CELL: usize = 200;

/// Whether the written form of an atom would be read as a variable.
fn is_symbol(text: &str) -> bool {
    let digits = text.strip_prefix(['+', '-']).unwrap_or(text);
    let is_number = digits.starts_with(|first: char| first.is_ascii_digit())
        && digits.ends_with(|last: char| last.is_ascii_digit() || ".i…".contains(last))
        || digits != text
            && (digits == "i" || digits.starts_with("inf.0") || digits.starts_with("nan.0"));
    !is_number && !text.starts_with(['#', '"']) && text != ELLIPSIS
}

impl<'a> Writer<'a, '_> {
    pub fn slot(&self, frame: FrameId, slot: usize) -> Option<&'a Slot> {
        self.from.trace.outline.scopes[self.from.history.frames[frame].scope?].variables.get(slot)
    }

    /// `None` until its definition has run.
    pub fn variable(&mut self, frame: FrameId, slot: usize, time: Time) -> Option<Term> {
        let item = self.from.history.binding(frame, slot, self.step(time))?;
        Some(match (self.slot(frame, slot), item) {
            (Some(Slot { is_assigned: true, .. }), _) => self.lifted(frame, slot, time),
            (Some(Slot { is_shared: true, .. }), &Item::Object(id)) => self.shared(id, time),
            _ => self.value(item, time),
        })
    }

    /// The name by which a local variable is known in the steps.
    pub fn lifted(&mut self, frame: FrameId, slot: usize, time: Time) -> Term {
        let Material { trace, history, .. } = self.from;
        let (Some(variable), Some(scope)) = (self.slot(frame, slot), history.frames[frame].scope)
        else {
            return Term::ellipsis();
        };
        let is_closed = self.is_closed(frame, slot, self.step(time), &mut Vec::new());
        let owner = if is_closed { Owner::Scope(scope) } else { Owner::Frame(frame) };
        let is_global = |name| {
            trace.outline.globals.contains(&name) || history.global(name, usize::MAX).is_some()
        };
        Term::Free(self.names.name(
            (owner, frame, slot),
            (variable.name, variable.is_assigned),
            is_global,
        ))
    }

    /// Whether a variable holds a procedure that uses no local variables but others like it.
    fn is_closed(
        &self,
        frame: FrameId,
        slot: usize,
        step: usize,
        seen: &mut Vec<(FrameId, usize)>,
    ) -> bool {
        let Material { trace, history, source, .. } = self.from;
        if seen.contains(&(frame, slot)) {
            return true;
        }
        seen.push((frame, slot));
        let Some(&Item::Object(id)) = history.binding(frame, slot, step) else { return false };
        let &Object::Procedure { span, .. } = history.object(id, step) else { return false };
        let mut pending = vec![source.datum(span)];
        while let Some(datum) = pending.pop() {
            pending.extend_from_slice(datum.elements());
            if let Shape::Prefixed(_, inner) = &datum.shape {
                pending.push(inner.clone());
            } else if let Meaning::Variable(frame, slot) =
                datum.meaning((trace, history), frame, span)
                && !self.is_closed(frame, slot, step, seen)
            {
                return false;
            }
        }
        self.definition_of(id, step) == Some((frame, slot))
    }

    /// The local definition that makes a procedure.
    fn definition_of(&self, id: ObjectId, step: usize) -> Option<(FrameId, usize)> {
        let Material { trace, history, .. } = self.from;
        let &Object::Procedure { frame, name, .. } = history.object(id, step) else { return None };
        let scope = &trace.outline.scopes[history.frames[frame].scope?];
        let defines = |&(slot, own, item): &(usize, Symbol, &Item)| {
            slot >= scope.parameters
                && Some(own) == name
                && *item == Item::Object(id)
                && !scope.variables[slot].is_assigned
        };
        history.bindings(frame, step).find(defines).map(|(slot, ..)| (frame, slot))
    }

    /// `(define ...)`, for a variable that is known by a name.
    pub fn definition(
        &mut self,
        (frame, slot, name): (FrameId, usize, String),
        time: Time,
    ) -> Term {
        let (history, step) = (self.from.history, self.step(time));
        let value = match history.binding(frame, slot, step) {
            Some(&Item::Object(id)) if self.definition_of(id, step) == Some((frame, slot)) => {
                self.object(id, time)
            }
            item => item.map_or_else(Term::ellipsis, |item| self.value(item, time)),
        };
        match value {
            Term::List(_, mut parts) if matches!(&parts[..], [Term::Free(word), Term::List(..), ..] if word == "lambda") =>
            {
                if let Term::List(_, parameters) = &mut parts[1] {
                    parameters.insert(0, Term::Free(name));
                }
                Term::form("define", parts.drain(1..))
            }
            value => Term::form("define", [Term::Free(name), value]),
        }
    }

    /// The value of a variable whose operand is evaluated only once.
    fn shared(&mut self, id: ObjectId, time: Time) -> Term {
        let Material { history, source, run, .. } = self.from;
        let &Object::Promise { state: Promised::Waiting { span, is_operand: true, .. }, .. } =
            history.object(id, self.step(time))
        else {
            return self.value(&Item::Object(id), time);
        };
        let is_alias = matches!(source.datum(span).shape, Shape::Word(..));
        if !is_alias && self.shared.contains(&id) {
            return Term::Shared(id, None);
        }
        self.shared.push(id);
        let term = match run.forcing.get(&id).filter(|&&it| run.nodes[it].begun() <= time) {
            Some(&node) if !run.nodes[node].is_blank_at(time) => self.node(node, time),
            _ => self.delayed(id, time),
        };
        if is_alias { term } else { Term::Shared(id, Some(Box::new(term))) }
    }

    pub fn value(&mut self, item: &Item, time: Time) -> Term {
        let (history, step) = (self.from.history, self.step(time));
        let id = match *item {
            Item::Atom(ref text) if is_symbol(text) => return Term::Text(format!("'{text}")),
            Item::Atom(ref text) => return Term::Text(text.to_string()),
            Item::Null => return Term::Text("'()".to_owned()),
            Item::More(_) => return Term::ellipsis(),
            Item::Object(id) => id,
        };
        let (is_named, own_name) = match history.object(id, step) {
            &Object::Procedure { name, .. } => (true, name),
            Object::Generator { .. } | Object::Iterator { .. } => (true, None),
            Object::Record { name, .. } if name.name() == "stream" => (true, None),
            _ => (history.mutated.contains(&id) || history.cell(item, step).is_some(), None),
        };
        if let Some(name) = history.holder(id, own_name, step).filter(|_| is_named) {
            Term::Free(name.name().to_owned())
        } else if let Some((frame, slot)) = self.definition_of(id, step) {
            self.lifted(frame, slot, time)
        } else if self.within.contains(&id) {
            self.position(id, step).unwrap_or_else(Term::ellipsis)
        } else {
            self.object(id, time)
        }
    }

    /// What an object is, whatever names it has.
    pub fn object(&mut self, id: ObjectId, time: Time) -> Term {
        self.within.push(id);
        let term = self.nested(|this| this.contents(id, time));
        self.within.pop();
        term
    }

    fn contents(&mut self, id: ObjectId, time: Time) -> Term {
        let (history, step, item) = (self.from.history, self.step(time), Item::Object(id));
        let (mut text, mut room) = (String::new(), MOST_DATA);
        match history.object(id, step) {
            Object::Pair(_) if let Some((first, rest)) = history.cell(&item, step) => {
                let cells = self
                    .within
                    .iter()
                    .filter(|&&it| history.cell(&Item::Object(it), step).is_some());
                if cells.count() > MOST_CELLS {
                    return Term::ellipsis();
                }
                Term::form("cons-stream", [self.value(first, time), self.delayed(rest, time)])
            }
            Object::Pair([first, rest])
                if let (Some(Object::Promise { .. }), Some(Object::Record { name, .. })) =
                    (history.object_in(first, step), history.object_in(rest, step))
                    && name.name() == "stream" =>
            {
                Term::form("stream-cons", [self.source(first, time), self.value(rest, time)])
            }
            object @ (Object::Pair(_) | Object::Vector(_))
                if self.data_text(&item, step, &mut text, &mut room) =>
            {
                self.room = self.room.saturating_sub((MOST_DATA - room) / 2);
                Term::Text(if matches!(object, Object::Pair(_)) {
                    format!("'{text}")
                } else {
                    text
                })
            }
            Object::Pair([car, cdr]) => {
                let (mut elements, mut rest) = (vec![car], cdr);
                while let Some(Object::Pair([car, cdr])) = history.object_in(rest, step)
                    && elements.len() < MOST_DATA
                {
                    elements.push(car);
                    rest = cdr;
                }
                match rest {
                    Item::Null => Term::form("list", self.values(elements, time)),
                    _ => Term::form("cons", self.values([car, cdr], time)),
                }
            }
            Object::Vector(elements) => Term::form("vector", self.values(elements, time)),
            Object::Record { name, fields } => match &fields[..] {
                [(_, shape)] if name.name() == "stream" => self.stream(shape, time),
                _ => {
                    let opener = format!("#<{} ", name.name().trim_matches(['<', '>']));
                    Term::List(opener, self.values(fields.iter().map(|it| &it.1), time))
                }
            },
            &Object::Procedure { name, span, frame, .. } => {
                self.procedure((name, span), frame, time)
            }
            Object::Promise { .. } if history.is_operand(id) => self.delayed(id, time),
            Object::Promise { .. } => Term::form("delay", [self.delayed(id, time)]),
            Object::Generator { .. } => Term::Text("#<generator>".to_owned()),
            Object::Iterator { .. } => Term::Text("#<iterator>".to_owned()),
            Object::Text(text) => match procedure_name(text) {
                Some(name) => Term::Free(name.to_owned()),
                None => Term::Text(text.to_string()),
            },
        }
    }

    fn values<'i>(&mut self, items: impl IntoIterator<Item = &'i Item>, time: Time) -> Vec<Term> {
        items.into_iter().map(|item| self.value(item, time)).collect()
    }

    /// Writes what can be quoted, and tells whether it all could be.
    fn data_text(&self, item: &Item, step: usize, text: &mut String, room: &mut usize) -> bool {
        let history = self.from.history;
        let (opener, mut elements) = match (item, history.object_in(item, step)) {
            (Item::Atom(atom), _) | (_, Some(Object::Text(atom))) => {
                *text += atom;
                return procedure_name(atom).is_none();
            }
            (Item::Null, _) => ("(", Vec::new()),
            (Item::More(_), _) => {
                *text += ELLIPSIS;
                return true;
            }
            (_, Some(Object::Vector(elements))) => ("#(", elements.iter().collect()),
            (_, Some(Object::Pair(_))) => ("(", Vec::new()),
            _ => return false,
        };
        let mut rest = if opener == "(" { item } else { &Item::Null };
        while let Some(Object::Pair([car, cdr])) = history.object_in(rest, step)
            && elements.len() <= *room
        {
            elements.push(car);
            rest = cdr;
        }
        *text += opener;
        for (index, element) in elements.into_iter().enumerate() {
            *text += if index > 0 { " " } else { "" };
            let Some(left) = room.checked_sub(1) else {
                *text += "…)";
                return true;
            };
            *room = left;
            if !self.data_text(element, step, text, room) {
                return false;
            }
        }
        if *rest != Item::Null {
            *text += if matches!(rest, Item::More(_)) { " " } else { " . " };
            if !self.data_text(rest, step, text, room) {
                return false;
            }
        }
        text.push(')');
        true
    }

    /// A stream of a library's own type, from its first cell or the promise of that.
    fn stream(&mut self, shape: &'a Item, time: Time) -> Term {
        let (history, step) = (self.from.history, self.step(time));
        let shape = history.settled(shape, step);
        match (shape, history.object_in(shape, step)) {
            (_, Some(Object::Pair(_))) => self.value(shape, time),
            (&Item::Object(promise), _) => self.delayed(promise, time),
            _ => Term::Free("stream-null".to_owned()),
        }
    }

    /// The expression that a promise stands for.
    fn delayed(&mut self, id: ObjectId, time: Time) -> Term {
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
    fn source(&mut self, item: &Item, time: Time) -> Term {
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
    fn position(&self, id: ObjectId, step: usize) -> Option<Term> {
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

    /// The call that a built-in makes of one of the program's procedures.
    pub fn call(&mut self, id: TaskId, time: Time) -> Term {
        let Material { trace, history, .. } = self.from;
        let (task, step) = (&trace.tasks[id], self.step(time));
        let (TaskKind::Apply { bindings, .. }, Some(scope)) =
            (&task.kind, trace.outline.settings[id].scope)
        else {
            return Term::ellipsis();
        };
        let (made_in, scope) = (history.frames[task.frame].parent, &trace.outline.scopes[scope]);
        let operator = match history.procedures.get(&(scope.span, made_in)) {
            Some(&procedure) => self.value(&Item::Object(procedure), time),
            None => self.procedure((history.frames[task.frame].name, scope.span), made_in, time),
        };
        let mut operands: Vec<_> = bindings.iter().map(|(_, value)| &value.item).collect();
        let mut rest = operands.pop_if(|_| scope.has_rest).unwrap_or(&Item::Null);
        while let Some(Object::Pair([car, cdr])) = history.object_in(rest, step)
            && operands.len() < MOST_DATA
        {
            operands.push(car);
            rest = cdr;
        }
        Term::list(std::iter::once(operator).chain(self.values(operands, time)).collect())
    }

    /// A procedure as a `lambda`, in which the variables of its frame have their values.
    fn procedure(
        &mut self,
        (name, span): (Option<Symbol>, Span),
        frame: FrameId,
        time: Time,
    ) -> Term {
        let Material { trace, history, source, .. } = self.from;
        let (scopes, around) = (&trace.outline.scopes, history.frames[frame].scope);
        let candidates = trace.outline.procedures.get(&span).map_or(&[][..], Vec::as_slice);
        let own = candidates.iter().find(|&&it| scopes[it].parent == around).or(candidates.first());
        let is_lambda = |text: &Datum| {
            matches!(text.keyword(), Some("lambda" | "λ" | "case-lambda" | "named-lambda"))
        };
        match own.map(|&it| (it, scopes[it].text, scopes[it].body)) {
            Some((_, Some(text), _)) if is_lambda(&source.datum(text)) => {
                self.expression(text, frame, time)
            }
            Some((scope, _, Some(body))) => {
                let head = vec![Term::Free("lambda".to_owned()), self.parameters(scope)];
                self.with_body(head, body, span, (frame, time))
            }
            _ => Term::Text(
                name.map_or("#<procedure>".to_owned(), |name| format!("#<procedure {name}>")),
            ),
        }
    }

    fn parameters(&self, scope: ScopeId) -> Term {
        let scope = &self.from.trace.outline.scopes[scope];
        let word = |slot: &Slot| Term::Word(slot.name.name().to_owned());
        let mut words: Vec<_> = scope.variables[..scope.parameters].iter().map(word).collect();
        match (scope.has_rest, words.len()) {
            (true, 1) => return words.remove(0),
            (true, count) => words.insert(count - 1, Term::Text(".".to_owned())),
            (false, _) => {}
        }
        Term::list(words)
    }
}
