//! The values of a run's top-level expressions, as a REPL would have shown them.

use super::trace::{Event, Shown, Trace};
use crate::syntax::{TokenKind, tokens};

/// The value that a step, counted from zero, gives to the top level, unless that is to be stored.
pub fn top_level_value(trace: &Trace, number: usize) -> Option<&Shown> {
    let Event::Return { value, .. } = &trace.steps[number].event else { return None };
    let form = trace.forms.get(trace.forms.partition_point(|form| form.steps.end <= number))?;
    (form.steps.end == number + 1 && form.value.is_some()).then_some(value)
}

/// Each value that the program does not print itself, with the step after which it is known.
pub fn unprinted_values(trace: &Trace) -> impl Iterator<Item = (usize, &str)> {
    let text = trace.sources.text(trace.program.source);
    let prints_values = tokens(text)
        .take_while(|token| matches!(token.kind, TokenKind::Comment | TokenKind::Directive))
        .any(|token| text[token.range].starts_with("#lang"));
    let forms = trace.forms.iter().filter(move |_| !prints_values);
    forms.filter_map(|form| Some((form.steps.end.saturating_sub(1), form.value.as_deref()?)))
}
