//! The size and the parts of each node, on a grid.

use unicode_width::UnicodeWidthStr;

use super::scene::{Cell, Content, Label, Node, Shape};
use crate::inspect::code::clipped;
use crate::inspect::picture::{CODE_ADVANCE, TEXT_ADVANCE};

/// The pitch of the grid, in pixels.
pub const UNIT: i32 = 8;
/// The height of a pair, and the diameter of each circle of a procedure.
pub const BOX: i32 = 4;
pub const ROW: i32 = 3;
pub const CODE_LINE: i32 = 2;
const WORD_COLUMNS: usize = 32;
/// A list that is written out has more room in a frame than in a box.
const LIST_COLUMNS: usize = 40;
const BOXED_LIST_COLUMNS: usize = 24;

pub type Point = (i32, i32);

/// It includes its edges.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash, Debug)]
pub struct Rectangle {
    pub x: i32,
    pub y: i32,
    pub width: i32,
    pub height: i32,
}

impl Rectangle {
    pub fn between(from: Point, to: Point) -> Rectangle {
        let (width, height) = ((from.0 - to.0).abs(), (from.1 - to.1).abs());
        Rectangle { x: from.0.min(to.0), y: from.1.min(to.1), width, height }
    }

    pub fn right(self) -> i32 {
        self.x + self.width
    }

    pub fn bottom(self) -> i32 {
        self.y + self.height
    }

    pub fn centre(self) -> Point {
        (self.x + self.width / 2, self.y + self.height / 2)
    }

    pub fn moved(self, (right, down): Point) -> Rectangle {
        Rectangle { x: self.x + right, y: self.y + down, ..self }
    }

    /// Whether the two are nearer than a gap, both across and down.
    pub fn crowds(self, other: Rectangle, (across, down): Point) -> bool {
        self.x < other.right() + across
            && other.x < self.right() + across
            && self.y < other.bottom() + down
            && other.y < self.bottom() + down
    }
}

#[derive(Clone, Default)]
pub struct Figure {
    /// What arrows point to. For a procedure, the two circles.
    pub outline: Rectangle,
    /// The room for a title, or for the heading of a frame.
    pub heading: Rectangle,
    /// The room for each cell; that of a blank one has no width.
    pub cells: Vec<Rectangle>,
    /// Where each cell's arrow starts.
    pub dots: Vec<Point>,
    /// For each binding of a frame whose arrow leaves downwards, where it does.
    pub lanes: Vec<Option<i32>>,
}

/// A name or a value as a picture shows it.
pub fn word(text: &str) -> String {
    clipped(text, WORD_COLUMNS)
}

pub fn label_text(cell: &Cell) -> String {
    match cell.label {
        Label::None => String::new(),
        Label::Name(name) => word(name.name()) + ": ",
        Label::Result => "⇒ ".to_owned(),
    }
}

/// The words of a cell, after its label. The empty list has none where it is drawn as a slash.
pub fn content_text(cell: &Cell, shape: Shape) -> String {
    match &cell.content {
        Content::Text(text) if text.starts_with('(') => {
            clipped(text, if shape == Shape::Frame { LIST_COLUMNS } else { BOXED_LIST_COLUMNS })
        }
        Content::Text(text) => word(text),
        Content::Signature(text) => word(text),
        Content::Elided(text) => text.clone(),
        Content::Code(lines) => lines.concat(),
        Content::Null if shape != Shape::Boxes || cell.label != Label::None => "()".to_owned(),
        _ => String::new(),
    }
}

/// All of a frame's heading after its title.
pub fn remark_text(node: &Node) -> String {
    if node.is_global() { node.heading.remark.clone() } else { word(&node.heading.remark) }
}

fn units(columns: usize, advance: usize) -> i32 {
    (columns * advance).div_ceil(100 * UNIT as usize) as i32
}

pub fn text_width(text: &str) -> i32 {
    units(text.width(), TEXT_ADVANCE)
}

fn code_size(lines: &[String]) -> Point {
    let columns = lines.iter().map(|line| line.width()).max().unwrap_or(0);
    (units(columns, CODE_ADVANCE), CODE_LINE * lines.len() as i32)
}

fn even(width: i32) -> i32 {
    width + width % 2
}

/// The width of a cell's words, with room for its dot.
pub fn cell_width(cell: &Cell, shape: Shape) -> i32 {
    let words = label_text(cell) + &content_text(cell, shape);
    match cell.content {
        Content::Signature(_) => units(words.width(), CODE_ADVANCE),
        _ => text_width(&words) + i32::from(cell.target().is_some()),
    }
}

impl Figure {
    /// At the origin. A frame's figure depends on what is beneath it, and is left empty.
    pub fn new(node: &Node) -> Figure {
        let area = |x, width, height| Rectangle { x, y: 0, width, height };
        match node.shape {
            Shape::Frame => Figure::default(),
            Shape::Procedure => Figure {
                outline: area(0, 2 * BOX, BOX),
                cells: vec![area(0, BOX, BOX), area(BOX, BOX, BOX)],
                dots: vec![(BOX / 2, BOX / 2), (BOX + BOX / 2, BOX / 2)],
                ..Figure::default()
            },
            Shape::Code => {
                let (width, height) = code_size(node.cells[0].code().unwrap_or_default());
                let outline = area(0, width + 2, height + 1);
                Figure { outline, cells: vec![outline], dots: vec![(0, 0)], ..Figure::default() }
            }
            Shape::Gap => {
                let outline = area(0, even(cell_width(&node.cells[0], node.shape) + 1), BOX);
                let (cells, end) = (vec![outline, Rectangle::default()], (outline.width, BOX / 2));
                Figure { outline, cells, dots: vec![end; 2], ..Figure::default() }
            }
            Shape::Boxes | Shape::Promise | Shape::Generator | Shape::Start => Figure::row(node),
        }
    }

    fn row(node: &Node) -> Figure {
        let title = text_width(&word(&node.heading.title));
        let width = if title > 0 { even(title + 1).max(BOX) } else { 0 };
        let heading = Rectangle { x: 0, y: 0, width, height: BOX };
        let (mut cells, mut dots, mut x) = (Vec::new(), Vec::new(), heading.width);
        for cell in &node.cells {
            let least = if node.shape == Shape::Boxes { BOX } else { 2 };
            let (width, height) = match cell.code() {
                Some(lines) => code_size(lines),
                None => (even(cell_width(cell, node.shape) + 1).max(least), 0),
            };
            cells.push(Rectangle { x, y: 0, width, height: BOX.max(height + 2) });
            let offset = match cell.label {
                Label::None => width / 2,
                _ => text_width(&label_text(cell)) + 1,
            };
            dots.push((x + offset, BOX / 2));
            x += width;
        }
        let width = x + i32::from(node.shape.is_postponed());
        let height = cells.iter().map(|cell| cell.height).fold(BOX, i32::max);
        let outline = Rectangle { x: 0, y: 0, width, height };
        Figure { outline, heading, cells, dots, lanes: Vec::new() }
    }

    pub fn shift(&mut self, (right, down): Point) {
        for part in self.cells.iter_mut().chain([&mut self.outline, &mut self.heading]) {
            *part = part.moved((right, down));
        }
        self.dots.iter_mut().for_each(|dot| *dot = (dot.0 + right, dot.1 + down));
        self.lanes.iter_mut().flatten().for_each(|lane| *lane += right);
    }
}
