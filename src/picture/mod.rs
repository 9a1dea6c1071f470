//! Pictures: a list of shapes, and the ways to draw one.
//!
//! Scheme code makes a picture, as a record that [`value`] reads. SVG, PNG and the terminal all draw
//! from the [`Picture`] that comes out, in which every coordinate is finite and near the page, and
//! no label has a control character. SVG is always there; all that needs pixels is behind the
//! feature `raster`.

#[cfg(feature = "raster")]
mod bitmap;
mod colour;
#[cfg(feature = "raster")]
mod raster;
mod svg;
#[cfg(feature = "raster")]
pub mod terminal;
#[cfg(test)]
mod tests;
pub mod value;

use std::rc::Rc;
use std::sync::atomic::{AtomicBool, Ordering};

pub use colour::Colour;

use crate::number::{Answer, Failure};

/// In pixels, from the top left corner.
pub type Point = (f64, f64);

pub struct Picture {
    pub width: u32,
    pub height: u32,
    /// Without one, the page is white, or the terminal's own colour.
    pub background: Option<Colour>,
    /// Later ones cover earlier ones.
    pub shapes: Vec<Shape>,
}

pub enum Shape {
    /// Through two or more points.
    Line {
        colour: Colour,
        width: f64,
        points: Vec<Point>,
    },
    /// Filled by the even-odd rule.
    Polygon {
        colour: Colour,
        points: Vec<Point>,
    },
    Mark {
        colour: Colour,
        mark: Mark,
        centre: Point,
    },
    /// One line of text, whose middle is at the height of `place`.
    Label {
        colour: Colour,
        anchor: Anchor,
        place: Point,
        text: String,
    },
    /// The corners are those at the bitmap's top left, top right and bottom left.
    Image {
        bitmap: Rc<Bitmap>,
        corners: [Point; 3],
    },
}

/// A small sign that tells one series of a plot from another, even without colour.
#[derive(Clone, Copy)]
pub enum Mark {
    Circle,
    Square,
    Triangle,
    Diamond,
    Wedge,
}

/// The part of a label that is at its place.
#[derive(Clone, Copy)]
pub enum Anchor {
    Start,
    Middle,
    End,
}

pub struct Bitmap {
    pub width: u32,
    pub height: u32,
    /// Red, green, blue and opacity, a row at a time from the top.
    pub bytes: Vec<u8>,
}

/// The height of a label's letters. Whoever lays labels out allows 9 pixels by 20 for each.
const FONT_SIZE: f64 = 14.0;
/// How far below a label's place its baseline is.
const BASELINE: f64 = 5.0;

impl Shape {
    /// The points of a line. Any other shape has none.
    fn line_points(&self) -> &[Point] {
        if let Shape::Line { points, .. } = self { points } else { &[] }
    }
}

impl Mark {
    fn outline(self, (x, y): Point) -> Vec<Point> {
        // A regular polygon: its corners, their distance, and the direction of the first in turns.
        let (corners, radius, first) = match self {
            Mark::Circle => (12, 3.6, 0.0),
            Mark::Square => (4, 4.4, 0.125),
            Mark::Triangle => (3, 5.0, 0.75),
            Mark::Diamond => (4, 4.6, 0.0),
            Mark::Wedge => (3, 5.0, 0.25),
        };
        let corner = |index| {
            let angle = std::f64::consts::TAU * (first + f64::from(index) / f64::from(corners));
            (x + radius * angle.cos(), y + radius * angle.sin())
        };
        (0..corners).map(corner).collect()
    }
}

impl Bitmap {
    /// The matrix, in SVG's order, that takes the bitmap's pixels to the corners of an image.
    fn placement(&self, [origin, right, down]: [Point; 3]) -> [f64; 6] {
        let step = |to: Point, pixels| {
            ((to.0 - origin.0) / f64::from(pixels), (to.1 - origin.1) / f64::from(pixels))
        };
        let (across, down) = (step(right, self.width), step(down, self.height));
        [across.0, across.1, down.0, down.1, origin.0, origin.1]
    }
}

fn poll(interrupt: &AtomicBool) -> Answer<()> {
    if interrupt.load(Ordering::Relaxed) { Err(Failure::Interrupted) } else { Ok(()) }
}
