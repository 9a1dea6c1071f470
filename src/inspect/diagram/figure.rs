//! The size and the parts of each node, on a grid. A figure is large enough for its every look.

use unicode_width::UnicodeWidthStr;

use super::scene::{Cell, Content, Heading, Shape};
use super::timeline::{Looks, Track};
use crate::inspect::code::clipped;

/// The pitch of the grid, in pixels.
pub const UNIT: i32 = 8;
/// The height of a pair, and the diameter of each circle of a procedure.
pub const BOX: i32 = 4;
pub const ROW: i32 = 3;
pub const CODE_LINE: i32 = 2;
/// How far below its top a procedure's code starts.
pub const CODE_TOP: i32 = BOX + 3;
/// The most that a column of text takes in the usual monospaced fonts, in hundredths of a pixel.
const TEXT_ADVANCE: usize = 845;
pub const CODE_ADVANCE: usize = 785;
const WORD_COLUMNS: usize = 32;

pub type Point = (i32, i32);

/// It includes its edges.
#[derive(Clone, Copy, Default, Debug)]
pub struct Rectangle {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

impl Rectangle {
    pub fn right(self) -> i32 {
        self.x + self.width
    }

    pub fn bottom(self) -> i32 {
        self.y + self.height
    }

    pub fn centre(self) -> Point {
        (self.x + self.width / 2, self.y + self.height / 2)
    }
}

pub struct Figure {
    /// What arrows point to. For a procedure, the two circles.
    pub outline: Rectangle,
    /// The room for a title, or for the heading of a frame.
    pub heading: Rectangle,
    /// The room for each cell; that of a cell that is always blank has no width.
    pub cells: Vec<Rectangle>,
    /// Where each cell's arrow starts.
    pub dots: Vec<Point>,
}

/// A name or a value as a picture shows it.
pub fn word(text: &str) -> String {
    clipped(text, WORD_COLUMNS)
}

pub fn label_text(cell: &Cell) -> String {
    cell.label.map_or(String::new(), |label| word(label.name()) + ": ")
}

/// The words of a cell, after its label. The empty list has none where it is drawn as a slash.
pub fn content_text(cell: &Cell, shape: Shape) -> String {
    match &cell.content {
        Content::Text(text) => word(text),
        Content::Elided(text) => text.clone(),
        Content::Code(lines) => lines.concat(),
        Content::Null if shape != Shape::Boxes || cell.label.is_some() => "()".to_owned(),
        _ => String::new(),
    }
}

fn units(columns: usize, advance: usize) -> i32 {
    (columns * advance).div_ceil(100 * UNIT as usize) as i32
}

fn text_width(text: &str) -> i32 {
    units(text.width(), TEXT_ADVANCE)
}

fn widest<T>(looks: &Looks<T>, width: impl Fn(&T) -> i32) -> i32 {
    looks.iter().map(|(look, _)| width(look)).max().unwrap_or(0)
}

fn even(width: i32) -> i32 {
    width + width % 2
}

/// The width of a cell's words, with room for its dot.
fn cell_width(cell: &Cell, shape: Shape) -> i32 {
    let words = text_width(&(label_text(cell) + &content_text(cell, shape)));
    words + i32::from(cell.target().is_some())
}

impl Figure {
    /// At the origin, and as narrow as it can be.
    pub fn new(track: &Track) -> Figure {
        match track.shape {
            Shape::Frame => Figure::frame(track),
            Shape::Procedure => Figure::procedure(track),
            Shape::Boxes | Shape::Promise | Shape::Start => Figure::row(track),
        }
    }

    fn frame(track: &Track) -> Figure {
        let words = |it: &Heading| text_width(&format!("{} {}", it.title, word(&it.remark)));
        let heading =
            Rectangle { x: 1, y: 1, width: widest(&track.headings, words) + 1, height: 2 };
        let (mut cells, mut dots, mut y) = (vec![Rectangle::default()], vec![(0, 0)], heading.y);
        for looks in &track.cells[1..] {
            let width = widest(looks, |cell| cell_width(cell, Shape::Frame) + 1);
            y += if width > 0 { ROW } else { 0 };
            cells.push(Rectangle { x: 1, y, width, height: 2 });
            dots.push((2 + widest(looks, |cell| text_width(&label_text(cell))), y + 1));
        }
        let width = cells.iter().chain([&heading]).map(|part| part.right() + 1).fold(10, i32::max);
        Figure { outline: Rectangle { x: 0, y: 0, width, height: y + ROW }, heading, cells, dots }
    }

    fn procedure(track: &Track) -> Figure {
        let lines = match track.cells[0].first() {
            Some((Cell { content: Content::Code(lines), .. }, _)) => &lines[..],
            _ => &[],
        };
        let columns = lines.iter().map(|line| line.width()).max().unwrap_or(0);
        let (width, height) = (units(columns, CODE_ADVANCE), CODE_LINE * lines.len() as i32 + 1);
        Figure {
            outline: Rectangle { x: 0, y: 0, width: 2 * BOX, height: BOX },
            heading: Rectangle::default(),
            cells: vec![
                Rectangle { x: 0, y: CODE_TOP, width, height },
                Rectangle { x: BOX, y: 0, width: BOX, height: BOX },
            ],
            dots: vec![(BOX / 2, BOX / 2), (BOX + BOX / 2, BOX / 2)],
        }
    }

    fn row(track: &Track) -> Figure {
        let title = widest(&track.headings, |heading| text_width(&word(&heading.title)));
        let width = if title > 0 { even(title + 1).max(BOX) } else { 0 };
        let heading = Rectangle { x: 0, y: 0, width, height: BOX };
        let (mut cells, mut dots, mut x) = (Vec::new(), Vec::new(), heading.width);
        for looks in &track.cells {
            let least = if track.shape == Shape::Boxes { BOX } else { 2 };
            let width = widest(looks, |cell| even(cell_width(cell, track.shape) + 1).max(least));
            let is_labelled = looks.iter().any(|(cell, _)| cell.label.is_some());
            let label = widest(looks, |cell| text_width(&label_text(cell)));
            cells.push(Rectangle { x, y: 0, width, height: BOX });
            dots.push((if is_labelled { x + label + 1 } else { x + width / 2 }, BOX / 2));
            x += width;
        }
        let width = x + i32::from(track.shape == Shape::Promise);
        Figure { outline: Rectangle { x: 0, y: 0, width, height: BOX }, heading, cells, dots }
    }

    /// All that it covers, which starts where its outline does.
    pub fn bounds(&self) -> Rectangle {
        let parts = || self.cells.iter().chain([&self.outline]);
        let right = parts().map(|part| part.right()).fold(0, i32::max);
        let bottom = parts().map(|part| part.bottom()).fold(0, i32::max);
        Rectangle { width: right - self.outline.x, height: bottom - self.outline.y, ..self.outline }
    }

    pub fn shift(&mut self, (right, down): Point) {
        for part in self.cells.iter_mut().chain([&mut self.outline, &mut self.heading]) {
            (part.x, part.y) = (part.x + right, part.y + down);
        }
        self.dots.iter_mut().for_each(|dot| *dot = (dot.0 + right, dot.1 + down));
    }
}
