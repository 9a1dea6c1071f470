//! The picture of a chart: a label and a line of cells for each row, and an arrow for each demand.

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_width::UnicodeWidthStr;

use super::chart::{Answer, Chart, Kind, Origin, RowId};
use super::follow::{Moment, element_text};
use super::window::{self, Shown};
use crate::heap::Symbol;
use crate::inspect::code::clipped;
use crate::inspect::picture::*;
use crate::inspect::trace::Item;

const MARGIN: i32 = 20;
const CELL: Pixel = (36, 28);
/// Between columns, and between rows. An echo is close to its reader.
const GAP: Pixel = (22, 36);
const ECHO_GAP: i32 = 6;
const LABEL_COLUMNS: usize = 44;
const LABEL_LINE: i32 = 16;
const VALUE_COLUMNS: usize = 28;
/// From a row to the nearest line along which arrows reach it, and from one such line to the next.
const BUS: i32 = 16;
const LANE: i32 = 6;
const LANES: usize = 3;
/// The row of the top-level expression that is running.
const RUNNING: RowId = RowId::MAX;

/// A row and a column.
type Place = (RowId, usize);

struct Tile {
    place: Place,
    text: String,
    class: &'static str,
    times: usize,
    /// The sign of a sum that is set out above it, in two or more echoes.
    sign: String,
    /// What it demanded, and the class of the arrow there.
    demands: Vec<(Place, &'static str)>,
}

#[derive(Default)]
struct Sheet {
    picture: Picture,
    tops: FxHashMap<RowId, i32>,
    /// The left edge and the width of each column.
    columns: FxHashMap<usize, Pixel>,
    taken: FxHashSet<Place>,
    /// The rows whose arrows have come to each row.
    readers: FxHashMap<RowId, Vec<RowId>>,
}

fn width(text: &str, advance: usize) -> i32 {
    (text.width() * advance).div_ceil(100) as i32
}

fn demands(chart: &Chart, answers: &[Answer]) -> Vec<(Place, &'static str)> {
    let is_echo = |row: RowId| matches!(chart.rows[row].kind, Kind::Echo { .. });
    let demand = |answer: &Answer| {
        let slot = &chart.slots[answer.slot];
        let class = if answer.origin == Origin::Remembered { "memory" } else { "" };
        (!is_echo(slot.row)).then_some(((slot.row, slot.column), class))
    };
    answers.iter().filter_map(demand).collect()
}

/// A question mark for each demand that has yet to be met, where its cell would go now.
fn pending_tiles(Moment { chart, pending, .. }: &Moment) -> Vec<Tile> {
    let floor = pending.iter().filter_map(|it| Some(chart.next_column(it.row?))).max().unwrap_or(0);
    let mut tiles: Vec<Tile> = Vec::new();
    for demand in pending.iter().rev() {
        let mut demands = demands(chart, demand.answers);
        demands.extend(tiles.last().map(|inner| (inner.place, "demand")));
        let column = demands.iter().map(|&((_, column), _)| column).fold(floor, usize::max);
        let place = (demand.row.unwrap_or(RUNNING), column);
        if tiles.iter().all(|tile| tile.place.0 != place.0) {
            tiles.push(Tile {
                place,
                text: "?".to_owned(),
                class: "waiting",
                times: 1,
                sign: String::new(),
                demands,
            });
        }
    }
    tiles
}

fn tiles(Moment { chart, state, .. }: &Moment, row: RowId, columns: &[Shown]) -> Vec<Tile> {
    let (slots, kind) = (&chart.rows[row].slots, chart.rows[row].kind);
    let tile = |&column: &Shown| {
        let Shown::One(column) = column else { return None };
        let index = slots.binary_search_by_key(&column, |&slot| chart.slots[slot].column).ok()?;
        let slot = &chart.slots[slots[index]];
        let (text, class) = match &slot.element {
            Item::Atom(text) if kind == Kind::Program => (clipped(text, VALUE_COLUMNS), "frame"),
            element => (element_text(state, element), if slot.is_copy { "forced" } else { "box" }),
        };
        let text = if text == "#<unspecified>" { "done".to_owned() } else { text };
        let demands = demands(chart, &slot.causes);
        let sign = slot
            .operator
            .clone()
            .filter(|_| slot.causes.len() > demands.len() + 1)
            .unwrap_or_default();
        Some(Tile { place: (row, column), text, class, times: slot.times, sign, demands })
    };
    columns.iter().filter_map(tile).collect()
}

/// The lines of a row's label, each with its class.
fn label(moment: &Moment, row: RowId) -> Vec<(String, &'static str)> {
    let rows = &moment.chart.rows;
    let code = |code: &str, most, class| {
        wrapped(code, LABEL_COLUMNS, most).into_iter().map(move |line| (line, class))
    };
    let Some(own) = rows.get(row) else { return code(&moment.code, 3, "code name").collect() };
    match (own.kind, own.name) {
        (Kind::Program, _) => code(&own.code, 3, "code name").collect(),
        (Kind::Echo { of, reader, .. }, _) => {
            let unnamed = if of == reader { "itself" } else { &rows[of].code };
            let source = clipped(rows[of].name.map_or(unnamed, |it| it.name()), LABEL_COLUMNS - 13);
            vec![(format!("{source}, from memory"), "code faint")]
        }
        (_, Some(name)) => {
            let name = (clipped(name.name(), LABEL_COLUMNS - 4), "title");
            std::iter::once(name).chain(code(&own.code, 2, "code faint")).collect()
        }
        _ => {
            let note = Some(&own.note).filter(|note| !note.is_empty());
            let note = note.map(|it| (clipped(&format!("where {it}"), LABEL_COLUMNS), "code name"));
            code(&own.code, if note.is_some() { 2 } else { 3 }, "code").chain(note).collect()
        }
    }
}

/// `None` if there is no stream to show.
pub fn picture(moment: &Moment, only: &[Symbol]) -> Option<Picture> {
    let (chart, mut all) = (moment.chart, pending_tiles(moment));
    let mut rows = Some(window::rows(chart, only)).filter(|rows| !rows.is_empty())?;
    rows.extend((!all.is_empty() && only.is_empty()).then_some(Shown::One(RUNNING)));
    let ones =
        || rows.iter().filter_map(|&it| if let Shown::One(row) = it { Some(row) } else { None });
    all.retain(|tile| ones().any(|row| row == tile.place.0));
    let ends = ones().filter(|&row| row != RUNNING).map(|row| chart.next_column(row));
    let columns = window::columns(all.iter().map(|it| it.place.1 + 1).chain(ends).max()?);
    all.retain(|tile| columns.contains(&Shown::One(tile.place.1)));
    all.extend(ones().filter(|&row| row != RUNNING).flat_map(|row| tiles(moment, row, &columns)));
    let mut sheet =
        Sheet { taken: all.iter().map(|tile| tile.place).collect(), ..Sheet::default() };
    let left = sheet.labels(moment, &rows);
    sheet.set_columns(chart, &columns, &all, left);
    ones().filter(|&row| row != RUNNING).for_each(|row| sheet.rail(chart, row));
    all.sort_by_key(|tile| (sheet.tops[&tile.place.0], tile.place.1));
    all.iter().for_each(|tile| sheet.tile(chart, tile));
    sheet.legend(chart, &all);
    Some(sheet.picture)
}

impl Sheet {
    /// Gives each row its height, and gives the right edge of the labels.
    fn labels(&mut self, moment: &Moment, rows: &[Shown]) -> i32 {
        let (mut y, mut widest, mut is_echo) = (MARGIN + LABEL_LINE / 2, 0, false);
        for &shown in rows {
            let (row, lines) = match shown {
                Shown::One(row) => (Some(row), label(moment, row)),
                Shown::Others(count) => {
                    (None, vec![(format!("… {count} more rows"), "code faint")])
                }
            };
            let rise = if is_echo { 0 } else { (lines.len() as i32 - 1) * LABEL_LINE / 2 };
            let first = CELL.1 / 2 - rise;
            let line = |(number, (words, class)): (i32, &(String, &str))| {
                text((0, first + number * LABEL_LINE), class, &escaped(words))
            };
            let markup: String = (0..).zip(&lines).map(line).collect();
            self.picture.add(("label", row), Layer::Words, (MARGIN, y), markup);
            let advance = |class| if class == "title" { TEXT_ADVANCE } else { CODE_ADVANCE };
            widest =
                lines.iter().map(|(it, class)| width(it, advance(*class))).fold(widest, i32::max);
            self.tops.extend(row.map(|row| (row, y)));
            let kind = row.and_then(|row| moment.chart.rows.get(row)).map(|row| row.kind);
            is_echo = matches!(kind, Some(Kind::Echo { .. }));
            y += CELL.1 + if is_echo { ECHO_GAP } else { GAP.1 };
        }
        self.picture.height = y;
        MARGIN + widest + GAP.0
    }

    fn set_columns(&mut self, chart: &Chart, columns: &[Shown], tiles: &[Tile], mut x: i32) {
        // A program's value has its row to itself, and may be wider than its column.
        let is_cell =
            |tile: &&Tile| chart.rows.get(tile.place.0).is_some_and(|it| it.kind != Kind::Program);
        for &shown in columns {
            x += GAP.0
                + match shown {
                    Shown::One(column) => {
                        let own =
                            tiles.iter().filter(is_cell).filter(|tile| tile.place.1 == column);
                        let widest = own.map(Tile::width).fold(CELL.0, i32::max);
                        self.columns.insert(column, (x, widest));
                        widest
                    }
                    Shown::Others(count) => {
                        let words = format!("… {count} more");
                        let size = (width(&words, CODE_ADVANCE) + 12, self.picture.height - GAP.1);
                        let markup = rectangle((0, 0), size, "listing", 4)
                            + &text((6, MARGIN), "code faint", &words);
                        self.picture.add("others", Layer::Shapes, (x, MARGIN / 2), markup);
                        size.0
                    }
                };
        }
        self.picture.width = x + MARGIN;
    }

    /// The line that joins a row's cells, and the promise at its end.
    fn rail(&mut self, chart: &Chart, row: RowId) {
        let own = &chart.rows[row];
        let Some((&first, &last)) = own.slots.first().zip(own.slots.last()) else { return };
        let shown = || self.columns.iter().map(|(&column, &(x, width))| (column, x, x + width));
        let (first, last) = (chart.slots[first].column, chart.slots[last].column);
        let start = shown().filter(|it| it.0 >= first).map(|it| it.1).min();
        let end = shown().filter(|it| it.0 <= last).map(|it| it.2).max();
        let Some((start, end)) = start.zip(end).filter(|(start, end)| start < end) else { return };
        let y = self.tops[&row] + CELL.1 / 2;
        if own.kind == Kind::Stream {
            let markup = format!("<path class='rail' d='M0 0h{}'/>", end - start);
            self.picture.add(("rail", row), Layer::Rails, (start, y), markup);
        }
        let is_asked = self.taken.iter().any(|&(other, column)| other == row && column > last);
        if own.is_open && !is_asked && self.columns.contains_key(&last) {
            let markup = rectangle((-6, -9), (20, 18), "waiting", 9);
            self.picture.add(("tail", row), Layer::Rails, (end, y), markup);
        }
    }

    fn tile(&mut self, chart: &Chart, tile: &Tile) {
        let ((x, column), y) = (self.columns[&tile.place.1], self.tops[&tile.place.0]);
        let own = column.max(tile.width());
        let mut markup = rectangle((0, 0), (own, CELL.1), tile.class, 4)
            + &text((own / 2, CELL.1 / 2), "centred", &escaped(&tile.text));
        if tile.times > 1 {
            markup += &text((own - 12, -9), "small name", &format!("×{}", tile.times));
        }
        if !tile.sign.is_empty() {
            markup += &text((-8, -ECHO_GAP - CELL.1 / 2), "centred faint", &escaped(&tile.sign));
        }
        let is_pending = tile.class == "waiting";
        let meaning = (tile.place.0, (!is_pending).then_some((tile.place.1, tile.times)));
        let layer = if is_pending { Layer::Mark } else { Layer::Shapes };
        self.picture.add(meaning, layer, (x, y), markup);
        self.picture.width = self.picture.width.max(x + own + MARGIN);
        for &(source, class) in tile.demands.iter().filter(|(it, _)| chart.rows.len() > it.0) {
            if self.taken.contains(&source) && source.0 != tile.place.0 {
                let points = self.way(tile.place, source);
                let meaning = (tile.place.0, source, class);
                let layer = if class == "demand" { Layer::Mark } else { Layer::Arrows };
                self.picture.add(meaning, layer, points[0], group(class, arrow(&points)));
            }
        }
    }

    /// Along the column, or beside it if a cell is in the way, and then along the source's row.
    fn way(&mut self, from: Place, to: Place) -> Vec<Pixel> {
        let readers = self.readers.entry(to.0).or_default();
        if !readers.contains(&from.0) {
            readers.push(from.0);
        }
        let lane = readers.iter().position(|&it| it == from.0).unwrap_or(0) % LANES;
        let (own, other) = (self.tops[&from.0], self.tops[&to.0]);
        let (way, start, tip) =
            if other < own { (-1, own, other + CELL.1) } else { (1, own + CELL.1, other) };
        let middle = |column: usize| self.columns[&column].0 + self.columns[&column].1 / 2;
        let is_between = |&(row, column): &Place| {
            column == from.1 && (own.min(other) + 1..own.max(other)).contains(&self.tops[&row])
        };
        let is_blocked = self.taken.iter().any(is_between);
        let (x, end) = (middle(from.1), middle(to.1));
        if !is_blocked && x == end {
            return vec![(x, start), (end, tip)];
        }
        let bus = tip - way * (BUS + LANE * lane as i32);
        if !is_blocked {
            return vec![(x, start), (x, bus), (end, bus), (end, tip)];
        }
        let (side, level) = (self.columns[&from.1].0, own + CELL.1 / 2 + way * 8);
        let (gutter, end) = (side - GAP.0 / 3, end - 9 * i32::from(lane > 0));
        vec![(side, level), (gutter, level), (gutter, bus), (end, bus), (end, tip)]
    }

    /// Explains the marks that the picture has.
    fn legend(&mut self, chart: &Chart, tiles: &[Tile]) {
        let has = |class| tiles.iter().flat_map(|tile| &tile.demands).any(|it| it.1 == class);
        let pointer = |class| group(class, arrow(&[(0, 0), (24, 0)]));
        let entries = [
            (has("") || has("demand"), pointer(""), "demanded"),
            (has("memory"), pointer("memory"), "read from memory"),
            (
                tiles.iter().any(|it| it.class == "forced"),
                rectangle((4, -7), (20, 14), "forced", 3),
                "computed before",
            ),
            (
                chart.rows.iter().any(|row| row.is_open),
                rectangle((4, -7), (20, 14), "waiting", 7),
                "not yet forced",
            ),
        ];
        let (mut x, y) = (MARGIN, self.picture.height - GAP.1 / 6);
        for (_, sign, words) in entries.into_iter().filter(|entry| entry.0) {
            self.picture.add(
                words,
                Layer::Rails,
                (x, y),
                sign + &text((32, -1), "small faint", words),
            );
            x += 32 + width(words, SMALL_ADVANCE) + GAP.0;
        }
        self.picture.width = self.picture.width.max(x);
        self.picture.height = y + MARGIN;
    }
}

impl Tile {
    fn width(&self) -> i32 {
        (width(&self.text, TEXT_ADVANCE) + 13) / 2 * 2
    }
}
