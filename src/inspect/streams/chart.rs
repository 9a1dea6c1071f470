//! Rows of cells, in columns that follow the order of demand.
//!
//! A cell stands under the last cell that it demanded, so one demand's whole chain is one column.
//! What is read from memory and cannot be lined up in that way, as when a stream reads itself, is
//! repeated in an *echo*: a row just above its reader's, as in the textbook's table for `fibs`.

use crate::heap::Symbol;
use crate::inspect::trace::Item;

pub type RowId = usize;
pub type SlotId = usize;

#[derive(Default)]
pub struct Chart {
    pub rows: Vec<Row>,
    pub slots: Vec<Slot>,
    pub columns: usize,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Kind {
    Stream,
    /// What one reader has taken from a stream, and the position that it read last.
    Echo {
        of: RowId,
        reader: RowId,
        position: usize,
    },
    /// A top-level expression. Its one cell is its value.
    Program,
}

pub struct Row {
    pub kind: Kind,
    pub name: Option<Symbol>,
    /// The expression that made it, and the variables that were in force there.
    pub code: String,
    pub note: String,
    pub slots: Vec<SlotId>,
    /// Whether a promise follows its last cell.
    pub is_open: bool,
    /// The rows that it has drawn on, echoes included.
    pub sources: Vec<RowId>,
}

pub struct Slot {
    pub row: RowId,
    pub position: usize,
    pub column: usize,
    pub element: Item,
    /// Whether it only repeats a cell that is elsewhere.
    pub is_copy: bool,
    /// How often it has been computed, which is once unless promises do not remember.
    pub times: usize,
    pub causes: Vec<Answer>,
    /// The sign of the operation that combined those, if it has one.
    pub operator: Option<String>,
}

/// A cell that a demand has been given.
#[derive(Clone, Copy, PartialEq, Debug)]
pub struct Answer {
    pub slot: SlotId,
    pub origin: Origin,
}

#[derive(Clone, Copy, PartialEq, Hash, Debug)]
pub enum Origin {
    /// The first cell of a stream, which comes with the call that makes the stream.
    Made,
    Forced,
    Remembered,
}

impl Chart {
    pub fn add_row(&mut self, kind: Kind, code: String, note: String) -> RowId {
        let (slots, sources) = Default::default();
        self.rows.push(Row { kind, name: None, code, note, slots, is_open: false, sources });
        self.rows.len() - 1
    }

    pub fn next_column(&self, row: RowId) -> usize {
        self.rows[row].slots.last().map_or(0, |&slot| self.slots[slot].column + 1)
    }

    /// The cell after this one, if it has been computed.
    pub fn after(&self, slot: SlotId) -> Option<SlotId> {
        let Slot { row, position, .. } = self.slots[slot];
        self.rows[row].slots.get(position + 1).copied()
    }

    /// Adds a cell to a row, no further left than `floor`.
    pub fn add(&mut self, row: RowId, element: Item, answers: &[Answer], floor: usize) -> SlotId {
        let floor = floor.max(self.next_column(row));
        let mut causes = Vec::new();
        for (number, &answer) in answers.iter().enumerate() {
            let source = &self.slots[answer.slot];
            let is_behind = source.row == row || source.column < floor;
            let is_loop = source.is_copy && source.causes.is_empty();
            // A reader that asks for one tail twice has still taken one cell.
            if answers[..number].iter().rev().take(4).any(|it| it.slot == answer.slot) {
                continue;
            }
            causes.push(match answer.origin {
                origin if is_loop || is_behind && origin == Origin::Remembered => {
                    self.echo(row, answer, floor)
                }
                _ => answer,
            });
        }
        for source in causes.iter().map(|cause| self.slots[cause.slot].row) {
            if !self.rows[row].sources.contains(&source) {
                self.rows[row].sources.push(source);
            }
        }
        let column = causes.iter().map(|it| self.slots[it.slot].column).fold(floor, usize::max);
        let (position, slot) = (self.rows[row].slots.len(), self.slots.len());
        let (is_copy, times, operator) = (false, 1, None);
        self.slots.push(Slot { row, position, column, element, is_copy, times, causes, operator });
        self.rows[row].slots.push(slot);
        self.columns = self.columns.max(column + 1);
        slot
    }

    /// Repeats a cell in the echo that has just read the one before it, or in a new one.
    fn echo(&mut self, reader: RowId, answer: Answer, floor: usize) -> Answer {
        let Slot { row: of, position, ref element, .. } = self.slots[answer.slot];
        let element = element.clone();
        // A stream that leads back into itself gives the same position again.
        let is_last = self.after(answer.slot).is_none() && self.slots[answer.slot].is_copy;
        let continues = |&row: &RowId| {
            matches!(self.rows[row].kind, Kind::Echo { of: same, position: last, .. }
                if same == of && (last + 1 == position || is_last && last == position))
        };
        let known = self.rows[reader].sources.iter().copied().filter(continues);
        let kind = Kind::Echo { of, reader, position };
        let row = known.min_by_key(|&row| self.next_column(row)).unwrap_or_else(|| {
            let row = self.add_row(kind, String::new(), String::new());
            self.rows[reader].sources.push(row);
            row
        });
        self.rows[row].kind = kind;
        let slot = self.add(row, element, &[], floor);
        self.slots[slot].is_copy = true;
        Answer { slot, ..answer }
    }
}
