//! The runs of one program under several evaluation orders, as a table with a column for each.

use unicode_width::{UnicodeWidthChar, UnicodeWidthStr};

use super::code;
use super::trace::{Ending, Trace};
use crate::syntax::Span;

const LABEL_COLUMNS: usize = 30;
const CELL_COLUMNS: usize = 24;
const MOST_OUTPUT_LINES: usize = 40;

/// The lines of each cell, the label first. A row with no cells is a gap.
type Row = Vec<Vec<String>>;

/// Breaks a line between words where it can.
fn wrapped(line: &str) -> Vec<String> {
    let mut lines = vec![String::new()];
    for character in code::clipped(line, 8 * CELL_COLUMNS).chars() {
        let mut last = lines.pop().unwrap_or_default();
        if last.width() + character.width().unwrap_or(1) > CELL_COLUMNS {
            let space = last.rfind(' ').filter(|_| character != ' ');
            let carried = last.split_off(space.map_or(last.len(), |space| space + 1));
            lines.push(std::mem::replace(&mut last, carried));
            if character == ' ' {
                lines.push(last);
                continue;
            }
        }
        last.push(character);
        lines.push(last);
    }
    lines
}

fn output(trace: &Trace) -> Vec<String> {
    let text: String = trace.steps.iter().map(|step| step.output.as_str()).collect();
    let more = text.lines().count().saturating_sub(MOST_OUTPUT_LINES);
    let lines = text.lines().take(MOST_OUTPUT_LINES).flat_map(wrapped);
    lines.chain((more > 0).then(|| format!("… {more} more lines"))).collect()
}

fn result(trace: &Trace) -> Vec<String> {
    match &trace.ending {
        Ending::Finished(Some(value)) => wrapped(value),
        other => wrapped(&other.summary()),
    }
}

fn argument_label(trace: &Trace, span: Span) -> String {
    let place = trace.sources.locate(span).map(|it| format!("{}:{}", it.line, it.column));
    let place = place.unwrap_or_default();
    format!(
        "{place} {}",
        code::expression(&trace.sources, span, LABEL_COLUMNS.saturating_sub(place.len() + 1))
    )
}

/// A run that ends early has not met the later forms, so the arguments are those of every run.
fn argument_rows(traces: &[Trace]) -> Vec<Row> {
    let mut rows = std::collections::BTreeMap::new();
    for (column, trace) in traces.iter().enumerate() {
        for argument in &trace.arguments {
            let Span { source, start, end } = argument.span;
            let new = || (argument_label(trace, argument.span), vec![0; traces.len()]);
            rows.entry((source.0, start, end)).or_insert_with(new).1[column] +=
                argument.evaluations;
        }
    }
    let row = |(label, counts): (String, Vec<usize>)| {
        std::iter::once(label)
            .chain(counts.iter().map(usize::to_string))
            .map(|cell| vec![cell])
            .collect()
    };
    rows.into_values().map(row).collect()
}

pub fn comparison(traces: &[Trace]) -> String {
    let row = |label: &str, cell: fn(&Trace) -> Vec<String>| -> Row {
        std::iter::once(vec![label.to_owned()]).chain(traces.iter().map(cell)).collect()
    };
    let mut rows = vec![
        row("", |trace| vec![trace.order.name().to_owned()]),
        row("output", output),
        row("result", result),
    ];
    let arguments = argument_rows(traces);
    if !arguments.is_empty() {
        rows.extend([vec![vec![String::new()]], vec![vec!["times evaluated".to_owned()]]]);
        rows.extend(arguments);
    }
    let width = |column: usize| {
        let lines = rows.iter().filter_map(|row| row.get(column)).flatten();
        lines.map(|line| line.width()).max().unwrap_or(0) + 3
    };
    let widths: Vec<_> = (0..=traces.len()).map(width).collect();
    let mut text = String::new();
    for row in &rows {
        for index in 0..row.iter().map(Vec::len).max().unwrap_or(0) {
            let padded = row.iter().zip(&widths).map(|(cell, width)| {
                let line = cell.get(index).map_or("", String::as_str);
                line.to_owned() + &" ".repeat(width - line.width())
            });
            text += padded.collect::<String>().trim_end();
            text.push('\n');
        }
    }
    text
}
