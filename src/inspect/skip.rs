//! What `--skip` and `--from` leave out: the steps of helpers and of a prelude, and their names.
//!
//! The recorder marks those steps, and does not count them. [`without_skipped`] then takes them out.

use rustc_hash::FxHashSet;

use super::trace::{Change, GLOBAL, Step, Trace};
use crate::heap::Symbol;
use crate::syntax::tokens;

#[derive(Clone, Default)]
pub struct Skip {
    /// Procedures whose calls have no steps inside them. A `*` stands for any letters.
    pub names: Vec<String>,
    /// The line of the program before which there are no steps.
    pub from: Option<usize>,
}

fn matches(pattern: &str, name: &str) -> bool {
    let Some((first, rest)) = pattern.split_once('*') else { return pattern == name };
    let (middle, last) = rest.rsplit_once('*').unwrap_or(("", rest));
    let inner = name.strip_prefix(first).and_then(|name| name.strip_suffix(last));
    let after = |text: &'_ str, part: &str| text.find(part).map(|at| at + part.len());
    inner.is_some_and(|inner| {
        middle.split('*').try_fold(0, |at, part| Some(at + after(&inner[at..], part)?)).is_some()
    })
}

fn globals_bound(steps: &[Step]) -> impl Iterator<Item = Symbol> {
    steps.iter().flat_map(|step| &step.changes).filter_map(|change| match *change {
        Change::Bind { frame: GLOBAL, name, .. } => Some(name),
        _ => None,
    })
}

/// For each step of a trace, and for its end, how many steps before it are shown.
pub fn shown_before(trace: &Trace) -> Vec<usize> {
    let count = |shown: &mut usize, step: &Step| {
        *shown += usize::from(!step.is_skipped);
        Some(*shown)
    };
    std::iter::once(0).chain(trace.steps.iter().scan(0, count)).collect()
}

/// What a skipped step printed and changed goes with the next step that is shown.
pub fn without_skipped(mut trace: Trace) -> Trace {
    let numbers = shown_before(&trace);
    trace.forms.retain(|form| !trace.steps[form.steps.start].is_skipped);
    for form in &mut trace.forms {
        form.steps = numbers[form.steps.start]..numbers[form.steps.end];
    }
    let (mut output, mut changes) = (String::new(), Vec::new());
    trace.steps.retain_mut(|step| {
        if step.is_skipped || !output.is_empty() || !changes.is_empty() {
            output += &step.output;
            changes.append(&mut step.changes);
            if !step.is_skipped {
                (step.output, step.changes) =
                    (std::mem::take(&mut output), std::mem::take(&mut changes));
            }
        }
        !step.is_skipped
    });
    trace
}

/// Whether any frame of a run has a variable of this name.
pub fn binds(trace: &Trace, variable: Symbol) -> bool {
    let mut changes = trace.steps.iter().flat_map(|step| &step.changes);
    changes.any(|change| matches!(*change, Change::Bind { name, .. } if name == variable))
}

/// Whether a pattern fits a variable of a run, or the maker of one of its frames.
pub fn knows(trace: &Trace, pattern: &str) -> bool {
    trace.steps.iter().flat_map(|step| &step.changes).any(|change| {
        matches!(change, Change::Bind { name, .. } | Change::Frame { name, .. } if matches(pattern, name.name()))
    })
}

impl Skip {
    pub fn covers(&self, procedure: Symbol) -> bool {
        self.names.iter().any(|pattern| matches(pattern, procedure.name()))
    }

    /// Where the first line to be shown starts in a program's text, if the text has that line.
    pub fn start(&self, text: &str) -> Option<usize> {
        let starts = std::iter::once(0).chain(text.match_indices('\n').map(|(at, _)| at + 1));
        starts.filter(|&at| at == 0 || at < text.len()).nth(self.from.map_or(0, |line| line - 1))
    }

    /// The helpers, and the prelude's variables that the rest neither names nor changes.
    pub fn hidden_names(&self, trace: &Trace) -> FxHashSet<Symbol> {
        let mut hidden: FxHashSet<_> =
            globals_bound(&trace.steps).filter(|&name| self.covers(name)).collect();
        if self.from.is_some() {
            let text = trace.sources.text(trace.program.source);
            let rest = &text[self.start(text).unwrap_or(text.len())..];
            // All that the prelude did comes with the first step.
            let (first, later) = trace.steps.split_at(1);
            let mut used: FxHashSet<_> = tokens(rest).map(|token| &rest[token.range]).collect();
            globals_bound(later).for_each(|name| _ = used.insert(name.name()));
            hidden.extend(globals_bound(first).filter(|name| !used.contains(name.name())));
        }
        hidden
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_star_stands_for_any_letters() {
        let fitting = [("*?", "pair?"), ("make-*", "make-"), ("*-*-*", "a-b-c"), ("let*", "let*")];
        assert!(fitting.iter().all(|(pattern, name)| matches(pattern, name)));
        let others = [("*?", "pair"), ("ab*ba", "aba"), ("*-*-*", "a-b"), ("eval", "eval-if")];
        assert!(others.iter().all(|(pattern, name)| !matches(pattern, name)));
    }
}
