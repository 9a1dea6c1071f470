//! Which rows and columns of a chart are shown, and in what order.
//!
//! A row comes after those that it draws on. A long run is shown as its beginning and its end.

use super::chart::{Chart, Kind, RowId};
use crate::heap::Symbol;

/// How many are kept from the start and from the end.
const COLUMNS: (usize, usize) = (10, 7);
const ROWS: (usize, usize) = (7, 5);

/// One of the rows or columns, or a count of those that are left out.
#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Shown {
    One(usize),
    Others(usize),
}

fn abridged(all: impl ExactSizeIterator<Item = usize>, (start, end): (usize, usize)) -> Vec<Shown> {
    let others =
        Some(all.len().saturating_sub(start + end)).filter(|&count| count > 1).unwrap_or(0);
    let show = |(number, one): (usize, usize)| match number.checked_sub(start) {
        Some(0) if others > 0 => Some(Shown::Others(others)),
        Some(beyond) if beyond < others => None,
        _ => Some(Shown::One(one)),
    };
    all.enumerate().filter_map(show).collect()
}

pub fn columns(count: usize) -> Vec<Shown> {
    abridged(0..count, COLUMNS)
}

/// Unless `only` is empty, the rows with those names and what they draw on.
pub fn rows(chart: &Chart, only: &[Symbol]) -> Vec<Shown> {
    let is_echo = |row: RowId| matches!(chart.rows[row].kind, Kind::Echo { .. });
    let is_wanted = |&row: &RowId| {
        !is_echo(row)
            && (only.is_empty() || chart.rows[row].name.is_some_and(|it| only.contains(&it)))
    };
    let (mut order, mut is_seen) = (Vec::new(), vec![false; chart.rows.len()]);
    // Each row is met twice: to put its sources on the stack, and once they have their places.
    let mut stack: Vec<_> =
        (0..chart.rows.len()).rev().filter(is_wanted).map(|row| (row, false)).collect();
    while let Some((row, is_ready)) = stack.pop() {
        let sources = chart.rows[row].sources.iter().copied();
        if is_ready {
            order.extend(sources.filter(|&it| is_echo(it)).chain([row]));
        } else if !std::mem::replace(&mut is_seen[row], true) {
            let original =
                |it: RowId| if let Kind::Echo { of, .. } = chart.rows[it].kind { of } else { it };
            stack.push((row, true));
            stack.extend(sources.rev().map(|it| (original(it), false)));
        }
    }
    abridged(order.into_iter(), ROWS)
}
