//! Guesses at what a beginner meant. A hint is given only when the evidence points at it.
//!
//! The evidence is the [`Cause`] of the error and the text around its place, never its wording.
//! Where several rules fit, the one that rests on the most evidence is tried first.

mod calls;
mod cause;
mod forms;
mod habits;
mod infix;
mod modules;
mod names;
mod outline;

pub use cause::{Cause, Wanted};
pub use names::similar_names;

use super::Engine;
use crate::expand::{self, Entry, Environment, Host};
use crate::heap::{Symbol, Value};
use crate::syntax::Span;
use outline::{Outline, Part};

/// A longer source is outlined only from the start of the running form.
const LONGEST_OUTLINE: usize = 1 << 20;

/// What names mean at the place of an error, as far as can be told.
struct Scene<'a> {
    bound: Vec<&'a str>,
    keywords: Vec<&'a str>,
    /// The program's top-level variables that hold no procedure.
    variables: Vec<&'a str>,
    /// The names that the source defines as procedures, at any depth.
    procedures: Vec<&'a str>,
    /// The words before the place, in its top-level form.
    nearby: Vec<&'a str>,
}

impl Scene<'_> {
    fn is_procedure(&self, name: &str) -> bool {
        let is_other = self.keywords.contains(&name) || self.variables.contains(&name);
        self.procedures.contains(&name) || self.bound.contains(&name) && !is_other
    }

    fn is_variable(&self, name: &str) -> bool {
        let is_local = self.nearby.contains(&name) && !self.bound.contains(&name);
        self.variables.contains(&name) || is_local && !self.is_procedure(name)
    }
}

/// The name that a part defines, and whether it is that of a procedure.
fn definition(part: Part<'_>) -> Option<(&str, bool)> {
    let target = *part.elements().get(1).filter(|_| part.head() == Some("define"))?;
    let is_lambda = target.sibling(1).and_then(Part::head) == Some("lambda");
    target.head().map(|name| (name, true)).or(target.word().map(|name| (name, is_lambda)))
}

impl Engine {
    /// What to add to the report of a condition that was raised at a place.
    pub(super) fn hints(&mut self, cause: Cause, span: Span) -> Vec<String> {
        match cause {
            Cause::Unbound(name) => return self.unbound_hints(name.name(), span),
            Cause::Undefined(name) => Some(format!(
                "definitions run from top to bottom, so define {name} before it is needed"
            )),
            Cause::WrongType { wanted, value, .. } if value.is_procedure() => {
                self.at(span, |scene, call| {
                    let uncalled = || scene.uncalled(call.filter(|_| wanted == Wanted::Number)?);
                    scene.split_operand(call?).or_else(uncalled)
                })
            }
            Cause::WrongType { who, wanted, value } => {
                calls::wrong_type(who, wanted, value).map(String::from)
            }
            Cause::NotProcedure(value) => self.not_procedure_hint(span, value),
            Cause::WrongCount(_) => self.at(span, |scene, call| scene.wrong_count(call?)),
            Cause::Memory | Cause::Other => None,
        }
        .into_iter()
        .collect()
    }

    /// What to add to an error of the reader or the expander.
    pub(super) fn syntax_hint(&mut self, span: Span) -> Option<String> {
        self.sources.excerpt(span)?;
        self.at(span, |scene, culprit| scene.malformed(culprit?))
    }

    /// Applies a rule to the part at a place, if the source has one there.
    fn at<T>(&mut self, span: Span, rule: impl FnOnce(&Scene, Option<Part>) -> T) -> T {
        let expander = self.expander.clone();
        let bound = expander.bound_names(self, Environment::PROGRAM);
        let keywords = expand::special_names().filter(|name| bound.contains(name)).collect();
        let globals = expander.own_globals(Environment::PROGRAM).into_iter();
        let data = globals.filter(|global| global.get().is_some_and(|value| !value.is_procedure()));
        let variables = data.map(|global| global.name.name()).collect();

        // Earlier entries at the REPL may be unfinished, so the search starts close and widens.
        let (text, form) = (self.sources.text(span.source), self.origin.span);
        let range = span.start as usize..span.end as usize;
        let is_running = form.source == span.source && (form.start..form.end).contains(&span.start);
        let line_of = |at| Some(text.get(..at)?.rfind('\n').map_or(0, |newline| newline + 1));
        let starts = [
            line_of(form.start as usize).filter(|_| is_running),
            (text.len() <= LONGEST_OUTLINE).then_some(0),
            text.is_char_boundary(range.start).then_some(range.start),
        ];
        let mut outlines = starts.into_iter().flatten().map(|start| Outline::new(text, start));
        let outline = outlines.find(|outline| outline.at(range.clone()).is_some());
        let part = outline.as_ref().and_then(|outline| outline.at(range.clone()));
        let parts = || outline.iter().flat_map(Outline::parts);
        let from = part.and_then(|part| part.outwards().last()).map_or(0, |top| top.range().start);
        let before = parts().filter(|part| (from..range.start).contains(&part.range().start));
        let nearby = before.filter(|part| !part.is_literal()).filter_map(Part::word).collect();
        let procedures = parts().filter_map(definition).filter(|it| it.1).map(|it| it.0).collect();
        rule(&Scene { bound, keywords, variables, procedures, nearby }, part)
    }

    fn unbound_hints(&mut self, name: &str, span: Span) -> Vec<String> {
        let dialect = self.expander.dialect();
        let other_module =
            || self.other_module(name, span).filter(|_| dialect.traits().has_modules);
        let late = self.late_definition(name).or_else(other_module);
        let libraries = expand::libraries_exporting(&mut self.vm.context.heap, name);
        let imports: Vec<_> =
            libraries.iter().map(|each| modules::request_for(each, dialect)).collect();
        let import =
            (!imports.is_empty()).then(|| format!("{name} needs {}", imports.join(" or ")));
        let elsewhere = expand::name_elsewhere(name, dialect);
        self.at(span, |scene, part| {
            // The place of a failed assignment is the whole form.
            let within = part.into_iter().flat_map(|part| [vec![part], part.elements()].concat());
            let word = within.into_iter().find(|part| {
                part.word().is_some_and(|it| {
                    it.eq_ignore_ascii_case(name) || it == "||" && name.is_empty()
                })
            });
            let name = word.filter(|_| name.is_empty()).map_or(name, Part::text);
            if let Some(hint) = word.and_then(|word| scene.misplaced_name(word)).or(late) {
                return vec![hint];
            }
            let known: Vec<_> =
                scene.habit(name, word).map(String::from).into_iter().chain(import).collect();
            let slip = || scene.struct_name(name).or_else(|| scene.misspaced(name, word));
            let guess = || slip().or_else(|| scene.misspelt(name, word));
            let advice = if known.is_empty() { guess().into_iter().collect() } else { known };
            advice.into_iter().chain(elsewhere).collect()
        })
    }

    /// `span` is the call whose operator gave `value`.
    fn not_procedure_hint(&mut self, span: Span, value: Value) -> Option<String> {
        let (operator, hint) = self.at(span, |scene, call| {
            let is_infix = call.is_some_and(|call| infix::of_parts(&call.elements()).is_some());
            let call_of =
                call.filter(|&call| !is_infix && scene.name_outside_brackets(call).is_none());
            (
                call_of.and_then(Part::head).map(Symbol::new),
                call.and_then(|call| scene.not_procedure(call, value)),
            )
        });
        let hidden = operator.filter(|operator| {
            self.primitive_names().contains(&operator.name())
                || Entry::for_default(&mut self.vm.context.heap, operator.name())
                    .is_some_and(|entry| !entry.signatures.is_empty())
        });
        let advice =
            |name| format!("a variable of yours hides the built-in {name}; give it another name");
        hidden.map(advice).or(hint)
    }

    /// Notices a name that the running form, or a later one, is yet to define.
    fn late_definition(&self, name: &str) -> Option<String> {
        let (form, text) = (self.origin.span, self.sources.text(self.origin.span.source));
        text.get(form.start as usize..)?;
        let outline = Outline::new(text, form.start as usize);
        let mut forms = outline.parts().filter(|part| part.parent().is_none());
        let start =
            forms.find(|&part| definition(part).is_some_and(|it| it.0 == name))?.range().start
                as u32;
        if start == form.start {
            return Some(format!(
                "{name} is needed before its own definition has a value; cons-stream, delay or lambda would put that off"
            ));
        }
        let line = self.place(Span { start, end: start, ..form })?.line;
        Some(format!(
            "{name} is used before its definition, on line {line}; move that above this form"
        ))
    }
}
