//! A grid of coloured characters. Labels and marks are written on it as text.

use std::fmt::Write;

use anstyle::{Ansi256Color, Color, RgbColor, Style};
use unicode_width::UnicodeWidthChar;

use super::Palette;
use crate::picture::{Colour, Mark, Picture, Point, Shape};

#[derive(Clone, Copy)]
pub struct Cell {
    /// `None` in the right half of a wide character.
    pub character: Option<char>,
    /// `None` is the terminal's own colour.
    pub ink: Option<Colour>,
    pub paper: Option<Colour>,
}

pub struct Cells {
    columns: usize,
    cells: Vec<Cell>,
}

impl Cells {
    /// Takes the cell at each column and row.
    pub fn new(columns: u32, rows: u32, cell: impl Fn(u32, u32) -> Cell) -> Cells {
        let cells = (0..rows * columns).map(|index| cell(index % columns, index / columns));
        Cells { columns: columns as usize, cells: cells.collect() }
    }

    /// Writes the marks, and then each label that does not touch an earlier one.
    pub fn annotate(&mut self, picture: &Picture) {
        let (columns, rows) = (self.columns, self.cells.len() / self.columns);
        let locate = |(x, y): Point| {
            let row = (y / f64::from(picture.height) * rows as f64) as usize;
            (x / f64::from(picture.width) * columns as f64, row.min(rows - 1))
        };
        for shape in &picture.shapes {
            if let Shape::Mark { colour, mark, centre } = *shape {
                let (column, row) = locate(centre);
                self.put(
                    row * columns + (column as usize).min(columns - 1),
                    Some(sign(mark)),
                    colour,
                );
            }
        }
        let mut taken: Vec<(usize, usize, usize)> = Vec::new();
        for shape in &picture.shapes {
            let Shape::Label { colour, anchor, place, text } = shape else { continue };
            let halves = |character: char| {
                [Some(character), None].into_iter().take(character.width().unwrap_or(0))
            };
            let mut text: Vec<_> = text.chars().flat_map(halves).collect();
            let (column, row) = locate(*place);
            let start = (column - text.len() as f64 * anchor.share()).round() as usize;
            // A label that starts at its place is cut short. Any other moves to stay whole.
            let last_start =
                if anchor.share() == 0.0 { columns } else { columns.saturating_sub(text.len()) };
            let start = start.min(last_start);
            if text.len() > columns - start {
                let is_split = text[columns - start].is_none();
                text.truncate(columns - start - usize::from(is_split));
            }
            let end = start + text.len();
            if !taken.iter().any(|&(other, from, to)| other == row && start <= to && from <= end) {
                taken.push((row, start, end));
                for (column, character) in (start..).zip(text) {
                    self.put(row * columns + column, character, *colour);
                }
            }
        }
    }

    fn put(&mut self, index: usize, character: Option<char>, colour: Colour) {
        let cell = &mut self.cells[index];
        (cell.character, cell.ink) = (character, ink_on(cell.paper, colour));
    }

    pub fn text(&self, palette: Palette) -> String {
        let mut text = String::new();
        for row in self.cells.chunks(self.columns) {
            let is_blank = |cell: &Cell| {
                cell.character == Some(' ') && (cell.paper.is_none() || palette == Palette::None)
            };
            let length = row.iter().rposition(|cell| !is_blank(cell)).map_or(0, |last| last + 1);
            let mut current = Style::new();
            for cell in &row[..length] {
                let [ink, paper] = [cell.ink, cell.paper].map(|colour| palette.nearest(colour?));
                let ink = if cell.character == Some(' ') { current.get_fg_color() } else { ink };
                let style = Style::new().fg_color(ink).bg_color(paper);
                if style != current {
                    _ = write!(text, "{current:#}{style}");
                    current = style;
                }
                text.extend(cell.character);
            }
            _ = writeln!(text, "{current:#}");
        }
        text
    }
}

fn sign(mark: Mark) -> char {
    match mark {
        Mark::Circle => '●',
        Mark::Square => '■',
        Mark::Triangle => '▲',
        Mark::Diamond => '◆',
        Mark::Wedge => '▼',
    }
}

pub fn is_grey(Colour([red, green, blue]): Colour) -> bool {
    red.max(green).max(blue) - red.min(green).min(blue) < 32
}

/// The terminal's own paper may be dark or light. On that, a grey is its own ink, and any other
/// colour is brought to a middling brightness.
pub fn ink_on(paper: Option<Colour>, colour: Colour) -> Option<Colour> {
    if paper.is_some() {
        return Some(colour);
    }
    let brightness = colour.brightness();
    let (lighter, darker) = ((0.4 - brightness) / (1.0 - brightness), 0.6 / brightness);
    let adjust = |part: u8| {
        let part = f64::from(part);
        ((part + (255.0 - part) * lighter.max(0.0)) * darker.min(1.0)) as u8
    };
    (!is_grey(colour)).then(|| Colour(colour.0.map(adjust)))
}

impl Palette {
    fn nearest(self, colour: Colour) -> Option<Color> {
        const LEVELS: [u8; 6] = [0, 95, 135, 175, 215, 255];
        let [red, green, blue] = colour.0;
        match self {
            Palette::None => None,
            Palette::True => Some(RgbColor(red, green, blue).into()),
            // The first sixteen vary with the theme. Then come a cube of colours and a ramp of greys.
            Palette::Indexed => {
                let entry = |index: u8| match index.checked_sub(232) {
                    Some(step) => Colour([8 + 10 * step; 3]),
                    None => Colour(
                        [36, 6, 1].map(|place| LEVELS[usize::from((index - 16) / place % 6)]),
                    ),
                };
                (16..=255)
                    .min_by_key(|&index| colour.distance(entry(index)))
                    .map(|it| Ansi256Color(it).into())
            }
        }
    }
}
