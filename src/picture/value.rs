//! A picture as Scheme holds it, and reading that into a [`Picture`].
//!
//! It is a record of the built-in type `picture`, so the collector and the heap's limit deal with it
//! as with any data. Its fields are:
//!
//! ```text
//! width, height   in pixels
//! view            (left bottom right top): the edges of the page, in the shapes' own coordinates
//! background      a colour or #f
//! shapes          a list of  (line colour width x y x y ...)   (polygon colour x y ...)
//!                            (mark colour kind x y)            (label colour anchor text x y)
//!                            (image width height bytes x y x y x y)
//! is-snip         whether Racket's sicp-pict would have made it
//! ```
//!
//! A colour is the integer `#xRRGGBB`. An image's points are its frame's origin and two corners.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::{Anchor, Bitmap, Colour, Mark, Picture, Point, Shape};
use crate::heap::{Record, Value, symbol};
use crate::number::{is_real, to_float};

/// How far outside the page a line is kept, in pixels.
const BLEED: f64 = 16.0;
/// Any other point is brought within this distance, where single precision still serves.
const FARTHEST: f64 = 1e6;
/// Lines that meet end to end are joined, as far as this many points.
const LONGEST_LINE: usize = 256;

fn record(value: Value) -> Option<Record> {
    value.as_record().filter(|record| record.record_type() == symbol!("picture").value())
}

pub fn is_picture(value: Value) -> bool {
    record(value).is_some()
}

pub fn is_snip(value: Value) -> bool {
    record(value).and_then(|record| record.get(5)).is_some_and(Value::is_true)
}

fn real(value: Value) -> Option<f64> {
    is_real(value).then(|| to_float(value))
}

fn natural(value: Value) -> Option<u32> {
    value.as_fixnum()?.try_into().ok()
}

fn colour(value: Value) -> Option<Colour> {
    natural(value).map(Colour::from_number)
}

/// `None` if the value is not a picture. A shape that is nowhere, such as at NaN, is left out.
pub fn read(value: Value) -> Option<Picture> {
    let record = record(value)?;
    let (width, height) = (natural(record.get(0)?)?, natural(record.get(1)?)?);
    let view = record.get(2)?.list_elements()?.into_iter().map(real).collect::<Option<Vec<_>>>()?;
    let picture = Picture { width, height, background: colour(record.get(3)?), shapes: Vec::new() };
    let mut reader = Reader { picture, view: view.try_into().ok()?, bitmaps: FxHashMap::default() };
    for shape in record.get(4)?.list_elements()? {
        reader.add(&shape.list_elements()?);
    }
    Some(reader.picture)
}

struct Reader {
    picture: Picture,
    view: [f64; 4],
    /// By their bytevectors, so that one that is drawn many times is held once.
    bitmaps: FxHashMap<Value, Rc<Bitmap>>,
}

impl Reader {
    fn add(&mut self, shape: &[Value]) -> Option<()> {
        let (kind, parts) = shape.split_first()?;
        let shape = match (kind.as_symbol()?.name(), parts) {
            ("line", &[ink, width, ref points @ ..]) => {
                let (colour, width) = (colour(ink)?, real(width)?);
                for ends in self.points(points)?.windows(2) {
                    self.add_segment(colour, width, ends[0], ends[1]);
                }
                return Some(());
            }
            ("polygon", &[ink, ref points @ ..]) => {
                Shape::Polygon { colour: colour(ink)?, points: self.near_points(points)? }
            }
            ("mark", &[ink, kind, x, y]) => {
                let marks =
                    [Mark::Circle, Mark::Square, Mark::Triangle, Mark::Diamond, Mark::Wedge];
                let mark = marks[natural(kind)? as usize % marks.len()];
                Shape::Mark { colour: colour(ink)?, mark, centre: self.near_points(&[x, y])?[0] }
            }
            ("label", &[ink, anchor, text, x, y]) => {
                let anchor = match anchor.as_symbol()?.name() {
                    "start" => Anchor::Start,
                    "middle" => Anchor::Middle,
                    _ => Anchor::End,
                };
                let text = text.as_string()?.chars().map(printable).collect();
                Shape::Label {
                    colour: colour(ink)?,
                    anchor,
                    place: self.near_points(&[x, y])?[0],
                    text,
                }
            }
            ("image", &[width, height, bytes, ref points @ ..]) => {
                let [origin, right, top] = self.near_points(points)?.try_into().ok()?;
                let top_right = (top.0 + right.0 - origin.0, top.1 + right.1 - origin.1);
                let bitmap = self.bitmap(natural(width)?, natural(height)?, bytes)?;
                Shape::Image { bitmap, corners: [top, top_right, origin] }
            }
            _ => return None,
        };
        self.picture.shapes.push(shape);
        Some(())
    }

    fn points(&self, coordinates: &[Value]) -> Option<Vec<Point>> {
        let [left, bottom, right, top] = self.view;
        let point = |pair: &[Value]| {
            let x = (real(pair[0])? - left) / (right - left) * f64::from(self.picture.width);
            let y = (top - real(pair[1])?) / (top - bottom) * f64::from(self.picture.height);
            (x.is_finite() && y.is_finite()).then_some((x, y))
        };
        coordinates.chunks_exact(2).map(point).collect()
    }

    fn near_points(&self, coordinates: &[Value]) -> Option<Vec<Point>> {
        let near = |(x, y): Point| (x.clamp(-FARTHEST, FARTHEST), y.clamp(-FARTHEST, FARTHEST));
        Some(self.points(coordinates)?.into_iter().map(near).collect())
    }

    fn add_segment(&mut self, colour: Colour, width: f64, from: Point, to: Point) {
        let page = (f64::from(self.picture.width), f64::from(self.picture.height));
        let Some([from, to]) = clipped([from, to], page) else { return };
        match self.picture.shapes.last_mut() {
            Some(Shape::Line { colour: last_colour, width: last_width, points })
                if (*last_colour, *last_width, points.last()) == (colour, width, Some(&from))
                    && points.len() < LONGEST_LINE =>
            {
                points.push(to);
            }
            _ => self.picture.shapes.push(Shape::Line { colour, width, points: vec![from, to] }),
        }
    }

    fn bitmap(&mut self, width: u32, height: u32, bytes: Value) -> Option<Rc<Bitmap>> {
        let bytevector = bytes.as_bytevector()?;
        let cells = bytevector.cells();
        if cells.is_empty() || cells.len() as u128 != 4 * u128::from(width) * u128::from(height) {
            return None;
        }
        let copy =
            || Rc::new(Bitmap { width, height, bytes: cells.iter().map(|it| it.get()).collect() });
        Some(self.bitmaps.entry(bytes).or_insert_with(copy).clone())
    }
}

/// XML forbids these characters, and a terminal would obey them.
fn printable(character: char) -> char {
    if character.is_control() || matches!(character, '\u{fffe}' | '\u{ffff}') {
        ' '
    } else {
        character
    }
}

/// The part of a segment that is on the page or within its bleed.
fn clipped(ends: [Point; 2], (width, height): Point) -> Option<[Point; 2]> {
    let mut ends = ends.map(|(x, y)| [x, y]);
    for (axis, extent) in [(0, width), (1, height)] {
        let inside = ends.map(|end| end[axis].clamp(-BLEED, extent + BLEED));
        let [from, to] = ends;
        if inside[0] == inside[1] && inside[0] != from[axis] && inside[1] != to[axis] {
            return None;
        }
        // Measuring from the nearer end keeps the precision when the other is very far away.
        let near = if from[axis].abs() < to[axis].abs() { from } else { to };
        let slope = (to[1 - axis] - from[1 - axis]) / (to[axis] - from[axis]);
        for (end, limit) in ends.iter_mut().zip(inside).filter(|(end, limit)| end[axis] != *limit) {
            (end[axis], end[1 - axis]) = (limit, near[1 - axis] + slope * (limit - near[axis]));
        }
    }
    let is_near = |coordinate: &f64| coordinate.abs() <= FARTHEST;
    ends.as_flattened().iter().all(is_near).then(|| ends.map(|[x, y]| (x, y)))
}
