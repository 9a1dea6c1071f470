//! The steps of a run as text for a terminal, with the middle of a long derivation left out.

use std::collections::VecDeque;
use std::fmt::Write;

use anstyle::{Effects, Style};
use unicode_width::UnicodeWidthStr;

use super::lines::{Teller, WHERE};
use super::{Detail, Line, LineKind};
use crate::inspect::trace::Trace;

/// Beyond this many levels, a number stands for the indentation.
const DEEPEST_INDENT: usize = 12;
/// How many of the definitions in the part that is left out are kept, in case the end uses them.
const MOST_DEFINITIONS: usize = 200;
/// Steps are counted by writing them, as far as this many moments from each end of a form.
const MOST_COUNTED: usize = 5000;

#[derive(Clone, Copy)]
pub struct Manner {
    pub detail: Detail,
    /// How many lines one top-level form is given.
    pub most_lines: usize,
    /// Whether each form is followed by how often it applied each procedure.
    pub counts: bool,
    /// With colour, the part that is reduced next is underlined; without, carets are put below it.
    pub colour: bool,
}

impl Default for Manner {
    fn default() -> Manner {
        Manner { detail: Detail::Shape, most_lines: 200, counts: false, colour: false }
    }
}

/// The first and the last lines of a form.
#[derive(Default)]
struct Ends {
    first: Vec<Line>,
    last: VecDeque<Line>,
    definitions: VecDeque<Line>,
    steps_left_out: usize,
    output_left_out: usize,
    /// About how many more steps there were, which were not even written.
    unwritten: usize,
}

impl Ends {
    fn add(&mut self, line: Line, most: usize) {
        let at_end = most.div_ceil(4);
        if self.first.len() + at_end < most {
            return self.first.push(line);
        }
        self.last.push_back(line);
        match (self.last.len() > at_end).then(|| self.last.pop_front()).flatten() {
            Some(Line { kind: LineKind::Start | LineKind::Step, .. }) => self.steps_left_out += 1,
            Some(Line { kind: LineKind::Output, .. }) => self.output_left_out += 1,
            Some(note) if note.text.starts_with(WHERE) => {
                self.definitions.truncate(MOST_DEFINITIONS);
                self.definitions.push_front(note);
            }
            _ => {}
        }
    }

    /// What stands for the middle: how much it was, and the definitions that the end uses.
    fn gap(&self) -> (Option<String>, Vec<&Line>) {
        let counted = |count: usize, one: &str, more: &str| match count {
            0 => None,
            1 => Some(format!("1 {one}")),
            _ => Some(format!("{count} {more}")),
        };
        let steps = match self.steps_left_out + self.unwritten {
            all if self.unwritten > 0 => Some(format!("about {} steps", all.div_ceil(1000) * 1000)),
            all => counted(all, "step", "steps"),
        };
        let output = counted(self.output_left_out, "line of output", "lines of output");
        let amounts: Vec<_> = steps.into_iter().chain(output).collect();
        fn words(line: &Line) -> impl Iterator<Item = &str> {
            line.text.split([' ', '(', ')']).filter(|word| !word.is_empty())
        }
        let is_used = |definition: &&Line| {
            let name = words(definition).nth(2);
            self.last.iter().flat_map(words).any(|word| Some(word) == name)
        };
        let amount = (!amounts.is_empty()).then(|| format!("… {} left out", amounts.join(" and ")));
        (amount, self.definitions.iter().rev().filter(is_used).collect())
    }
}

fn write_line(text: &mut String, line: &Line, colour: bool) {
    let painted =
        |effects: Effects| if colour { Style::new().effects(effects) } else { Style::new() };
    let (faint, strong) = (painted(Effects::DIMMED), painted(Effects::BOLD | Effects::UNDERLINE));
    let number =
        if line.depth > DEEPEST_INDENT { format!("[{}] ", line.depth) } else { String::new() };
    let bars = "   | ".repeat(line.depth.min(1))
        + &"| ".repeat(line.depth.clamp(1, DEEPEST_INDENT) - 1)
        + &number;
    let arrow = if line.kind == LineKind::Step { "=> " } else { "" };
    let own = &line.text;
    _ = match (line.kind, &line.next) {
        (LineKind::Output, _) => writeln!(text, "{0}{own}{0:#}", painted(Effects::ITALIC)),
        (LineKind::Note, _) => writeln!(text, "{bars}   {faint}{own}{faint:#}"),
        (_, None) => writeln!(text, "{bars}{arrow}{own}"),
        (_, Some(next)) => {
            let (before, part, after) = (&own[..next.start], &own[next.clone()], &own[next.end..]);
            _ = writeln!(text, "{bars}{arrow}{before}{strong}{part}{strong:#}{after}");
            let margin = " ".repeat(arrow.len() + before.width());
            if colour {
                Ok(())
            } else {
                writeln!(text, "{bars}{margin}{}", "^".repeat(part.width()))
            }
        }
    };
}

/// Each top-level expression as it is rewritten, with an empty line between one and the next.
pub fn steps_text(trace: &Trace, manner: Manner) -> String {
    let (mut teller, mut text) = (Teller::new(trace, manner.detail), String::new());
    for form in 0..trace.forms.len() {
        let mut ends = Ends::default();
        let most = manner.most_lines.saturating_mul(4).max(MOST_COUNTED);
        ends.unwritten = teller.tell(form, most, &mut |line| ends.add(line, manner.most_lines));
        if ends.last.is_empty() && ends.first.is_empty() {
            continue;
        }
        text += if text.is_empty() { "" } else { "\n" };
        let note = |text| Line { step: 0, depth: 0, kind: LineKind::Note, text, next: None };
        let (amount, definitions) = ends.gap();
        let counts: Vec<_> =
            teller.counts(form).iter().map(|(name, count)| format!("{name} {count}")).collect();
        let counts = (manner.counts && !counts.is_empty())
            .then(|| format!("; applied: {}", counts.join(", ")));
        let (amount, counts) = (amount.map(note), counts.map(note));
        let lines =
            ends.first.iter().chain(&amount).chain(definitions).chain(&ends.last).chain(&counts);
        lines.for_each(|line| write_line(&mut text, line, manner.colour));
    }
    text
}
