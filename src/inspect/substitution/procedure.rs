//! A procedure as a term: a `lambda` with the values of its frame put in, or a name and a definition.

use super::names::Owner;
use super::reduction::Time;
use super::source::{Datum, Meaning, Shape};
use super::term::Term;
use super::value::MOST_DATA;
use super::write::{Material, Writer};
use crate::heap::Symbol;
use crate::inspect::outline::{ScopeId, Slot};
use crate::inspect::trace::*;
use crate::syntax::Span;

impl Writer<'_, '_> {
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
    pub fn definition_of(&self, id: ObjectId, step: usize) -> Option<(FrameId, usize)> {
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
    pub fn procedure(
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
