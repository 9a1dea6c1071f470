//! The inside of a frame, which depends on what hangs beneath it.
//!
//! A name whose value is in plain view beneath has a *seat* on the frame's last line, straight
//! above that value. The global frame sends its other arrows down *lanes* at its left, and sets its
//! remaining lines in columns.

use super::block::Block;
use super::figure::*;
use super::scene::{Cell, Content, Scene, Shape};

const LEAST_WIDTH: i32 = 10;
const FIRST_LINE: i32 = 4;
/// The global frame's lines fill columns of at least this many, up to this width.
const SHORTEST_COLUMN: usize = 4;
const COLUMNS_WIDTH: i32 = 92;
const LONG_COLUMN: usize = 12;
/// The name of something further right than this has a seat, even if its arrow must bend.
const FARTHEST_FROM_LANE: i32 = 12;

/// From the start of a binding to its dot.
pub fn lead(cell: &Cell) -> i32 {
    text_width(&label_text(cell)) + 1
}

struct Band<'a> {
    cells: &'a [Cell],
    figure: Figure,
}

/// Where an arrow can come straight down to a node: onto it, or past a procedure's right side.
fn landing(beneath: &Block, node: usize, shape: Shape) -> Option<i32> {
    let outline = beneath.outline_of(node)?;
    let past = (shape == Shape::Procedure).then_some(outline.right() + 2);
    std::iter::once(outline.x + BOX / 2)
        .chain(past)
        .find(|&x| beneath.is_open_above((x, outline.y)))
}

/// The figure of a frame, and how far to indent the block that is beneath it. The frame is
/// stretched as far as `reach` in that block.
pub fn frame(
    scene: &Scene,
    frame: usize,
    beneath: &Block,
    reach: i32,
    limit: i32,
) -> (Figure, i32) {
    let node = &scene.nodes[frame];
    let (count, is_global) = (node.cells.len(), node.is_global());
    let width = text_width(&format!("{} {}", node.heading.title, remark_text(node))) + 1;
    let figure = Figure {
        outline: Rectangle::default(),
        heading: Rectangle { x: 1, y: 1, width, height: 2 },
        cells: vec![Rectangle::default(); count],
        dots: vec![(0, 0); count],
        lanes: vec![None; count],
    };
    let mut band = Band { cells: &node.cells, figure };
    let (mut seats, mut others) = (Vec::new(), Vec::new());
    for (cell, target) in scene.targets(frame).filter(|&(cell, _)| cell > 0) {
        let (y, x) = beneath.outline_of(target).map_or((0, 0), |it| (it.y, it.x));
        let key = Some(scene.nodes[target].key);
        match landing(beneath, target, scene.nodes[target].shape) {
            Some(x) => seats.push((x, cell)),
            None if is_global && (x > FARTHEST_FROM_LANE || key == scene.running) => {
                let ways = (1..=beneath.width + 2).filter(|&way| beneath.is_open_above((way, y)));
                seats.push((ways.min_by_key(|way| (way - x).abs()).unwrap_or(x), cell));
            }
            None => others.push(((y, x), cell)),
        }
    }
    seats.sort();
    let mut start = 0;
    if is_global {
        // Rows that stand one above another are all entered from the left.
        if !others.is_empty() && seats.first().is_some_and(|&(x, _)| x == BOX / 2) {
            others.push(((0, 0), seats.remove(0).1));
        }
        others.sort();
        start = band.lanes(&others.iter().map(|&(_, cell)| cell).collect::<Vec<_>>());
    }
    let first_seat = seats.first().map(|&(x, cell)| start + 1 + lead(&node.cells[cell]) - x);
    let indent = first_seat.unwrap_or(0).max(if start > 0 { start + 2 } else { 0 });
    let is_unset = |cell: &usize| {
        band.figure.lanes[*cell].is_none() && seats.iter().all(|(_, seated)| seated != cell)
    };
    let lines: Vec<_> = (1..count).filter(is_unset).collect();
    if is_global {
        let usual = if lines.len() > 2 * LONG_COLUMN { limit } else { COLUMNS_WIDTH };
        band.columns(&lines, start + 1, usual.max(indent + reach));
    } else {
        band.column(&lines, 1);
    }
    band.seat(&seats, indent, start);
    let mut figure = band.figure;
    let parts = || figure.cells.iter().chain([&figure.heading]);
    let width = parts().map(|part| part.right() + 1).fold(LEAST_WIDTH, i32::max);
    let height = parts().map(|part| part.bottom() + 1).fold(0, i32::max);
    let width = width.max(start + 1).max(indent + reach);
    figure.outline = Rectangle { x: 0, y: 0, width, height };
    (figure, indent)
}

impl Band<'_> {
    fn set(&mut self, cell: usize, (x, y): Point) {
        let width = cell_width(&self.cells[cell], Shape::Frame) + 1;
        self.figure.cells[cell] = Rectangle { x, y, width, height: 2 };
        self.figure.dots[cell] = (x + lead(&self.cells[cell]), y + 1);
    }

    /// Gives the right edge.
    fn column(&mut self, cells: &[usize], x: i32) -> i32 {
        let is_small = |cell: usize| matches!(self.cells[cell].content, Content::Signature(_));
        let pitches: Vec<_> = (cells.windows(2))
            .map(|pair| if is_small(pair[0]) && is_small(pair[1]) { CODE_LINE } else { ROW })
            .collect();
        let mut y = FIRST_LINE;
        for (&cell, pitch) in cells.iter().zip(pitches.into_iter().chain([0])) {
            self.set(cell, (x, y));
            y += pitch;
        }
        cells.iter().map(|&cell| self.figure.cells[cell].right()).fold(x, i32::max)
    }

    /// The shortest columns that end within a width.
    fn columns(&mut self, cells: &[usize], x: i32, width: i32) {
        let widths: Vec<_> =
            cells.iter().map(|&cell| cell_width(&self.cells[cell], Shape::Frame) + 3).collect();
        let fits = |&length: &usize| {
            x + widths.chunks(length).filter_map(|it| it.iter().max()).sum::<i32>() <= width
        };
        let length = (SHORTEST_COLUMN..cells.len()).find(fits).unwrap_or(cells.len().max(1));
        let length = cells.len().div_ceil(cells.len().div_ceil(length).max(1)).max(1);
        cells.chunks(length).fold(x, |x, column| self.column(column, x) + 2);
    }

    /// The highest name takes the outermost lane, so that arrows to rows in order do not cross.
    /// Gives that lane.
    fn lanes(&mut self, cells: &[usize]) -> i32 {
        let innermost = self.column(cells, 1) + 1;
        for (number, &cell) in (0..).zip(cells.iter().rev()) {
            self.figure.lanes[cell] = Some(innermost + number);
        }
        self.figure.lanes.iter().flatten().copied().max().unwrap_or(0)
    }

    /// Each name goes above its value, or as near as the name before it allows.
    fn seat(&mut self, seats: &[(i32, usize)], indent: i32, start: i32) {
        let lines = self.figure.cells.iter().filter(|area| area.width > 0);
        let next_line = |it: &Rectangle| if it.x > start { it.bottom() + 1 } else { it.y };
        let (y, mut free) = (lines.map(next_line).fold(FIRST_LINE, i32::max), start + 1);
        for &(x, cell) in seats {
            self.set(cell, (free.max(indent + x - lead(&self.cells[cell])), y));
            let dot = self.figure.dots[cell].0;
            (self.figure.lanes[cell], free) = (Some(dot), dot + 2);
        }
    }
}
