//! A value as an expression that would give it.
//!
//! Data are quoted, a procedure is its name or its `lambda`, a suspended operand is its expression,
//! and a stream is the `cons-stream` of its first element and of what is promised.

use super::reduction::Time;
use super::source::Shape;
use super::term::{ELLIPSIS, Term};
use super::write::{Material, Writer};
use crate::inspect::outline::Slot;
use crate::inspect::state::procedure_name;
use crate::inspect::trace::*;

/// How many parts of a list or a vector are written, and how many cells of a stream.
pub const MOST_DATA: usize = 60;
const MOST_CELLS: usize = 8;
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
                let maker = if history.is_operand(rest) { "cons" } else { "cons-stream" };
                Term::form(maker, [self.value(first, time), self.delayed(rest, time)])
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
                None if text.starts_with(['#', '"']) => Term::Text(text.to_string()),
                // A mutable pair of Racket's.
                None if text.starts_with('{') && text.ends_with(['}', '…']) => {
                    Term::Text(text.to_string())
                }
                None => {
                    Term::form("values", (!text.is_empty()).then(|| Term::Text(text.to_string())))
                }
            },
        }
    }

    pub fn values<'i>(
        &mut self,
        items: impl IntoIterator<Item = &'i Item>,
        time: Time,
    ) -> Vec<Term> {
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
}
