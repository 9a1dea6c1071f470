//! A layout as SVG, in pieces that are each visible for some of the steps.

use std::fmt::Write;

use rustc_hash::FxHashMap;

use super::Layout;
use super::figure::*;
use super::route::{Arrow, size};
use super::scene::{Cell, Content, Heading, Shape};
use super::timeline::{Life, Track};

/// The light theme, in plain colours that any SVG viewer knows. The page restyles it for the dark.
pub const STYLE: &str = include_str!("diagram.css");

const CORNER: i32 = 6;
const HEAD_LENGTH: i32 = 9;
const HEAD_HALF_WIDTH: i32 = 4;
/// From the middle of a line of text down to its baseline.
const BASELINE: i32 = 5;

pub struct Picture {
    /// In pixels.
    pub width: i32,
    pub height: i32,
    /// From back to front.
    pub pieces: Vec<Piece>,
}

pub struct Piece {
    /// Empty, `current` for the mark on the running frame, or `link` for an arrow to a frame.
    pub class: &'static str,
    pub elements: String,
    pub life: Life,
}

/// Text for XML or HTML, in an element or an attribute.
pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

fn pixels((x, y): Point) -> Point {
    (x * UNIT, y * UNIT)
}

fn rectangle(area: Rectangle, class: &str, radius: i32) -> String {
    let ((x, y), (width, height)) = (pixels((area.x, area.y)), pixels((area.width, area.height)));
    format!(
        r#"<rect class="{class}" x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}"/>"#
    )
}

fn circle(centre: Point, class: &str, radius: i32) -> String {
    let (x, y) = pixels(centre);
    format!(r#"<circle class="{class}" cx="{x}" cy="{y}" r="{radius}"/>"#)
}

/// `at` is in pixels, and halfway up the letters.
fn text((x, y): Point, class: &str, markup: &str) -> String {
    let class = if class.is_empty() { String::new() } else { format!(r#" class="{class}""#) };
    format!(r#"<text{class} x="{x}" y="{}">{markup}</text>"#, y + BASELINE)
}

fn styled(class: &str, words: &str) -> String {
    if words.is_empty() {
        String::new()
    } else {
        format!(r#"<tspan class="{class}">{}</tspan>"#, escaped(words))
    }
}

/// Where the words in an area start, in pixels.
fn start_of(area: Rectangle) -> Point {
    (area.x * UNIT + UNIT / 2, area.centre().1 * UNIT)
}

/// A line with rounded corners and a head, through points of the grid. Arrows are most of a long
/// run's page, so it is written briefly.
fn arrow(points: &[Point]) -> String {
    let points: Vec<_> = points.iter().copied().map(pixels).collect();
    let rounding = |from: Point, to: Point| {
        let reach = |difference: i32| difference.signum() * CORNER.min(difference.abs() / 2);
        (reach(to.0 - from.0), reach(to.1 - from.1))
    };
    let line = |(x, y): Point, (right, down): Point| match right {
        0 => format!("V{}", y - down),
        _ => format!("H{}", x - right),
    };
    let mut path = format!("M{} {}", points[0].0, points[0].1);
    for corner in points.windows(3) {
        let ((x, y), (right, down)) =
            (rounding(corner[0], corner[1]), rounding(corner[1], corner[2]));
        _ = write!(path, "{}q{x} {y} {} {}", line(corner[1], (x, y)), x + right, y + down);
    }
    let (tip, previous) = (points[points.len() - 1], points[points.len() - 2]);
    let (right, down) = ((tip.0 - previous.0).signum(), (tip.1 - previous.1).signum());
    let (length, side) = (
        (right * HEAD_LENGTH, down * HEAD_LENGTH),
        (down * HEAD_HALF_WIDTH, right * HEAD_HALF_WIDTH),
    );
    path += &line(tip, length);
    let head = [side.0 - length.0, side.1 - length.1, -2 * side.0, -2 * side.1]
        .map(|it| it.to_string())
        .join(" ");
    format!(
        r#"<path class="wire" d="{path}"/><path class="ink" d="M{} {}l{head}z"/>"#,
        tip.0, tip.1
    )
}

fn dot(centre: Point) -> String {
    circle(centre, "ink", 3)
}

fn outline(figure: &Figure, shape: Shape, heading: &Heading) -> String {
    let title =
        || text(pixels(figure.heading.centre()), "centred title", &escaped(&word(&heading.title)));
    match shape {
        Shape::Frame => {
            let remark = styled("faint", format!(" {}", word(&heading.remark)).trim_end());
            let words = styled("title", &heading.title) + &remark;
            rectangle(figure.outline, "frame", 5) + &text(start_of(figure.heading), "", &words)
        }
        Shape::Procedure => {
            let (left, code) = (figure.dots[0], figure.cells[0]);
            let circles =
                figure.dots.iter().map(|&centre| circle(centre, "procedure", BOX * UNIT / 2));
            circles.collect::<String>() + &dot(left) + &arrow(&[left, (left.0, code.y)])
        }
        Shape::Promise => {
            rectangle(figure.outline, if heading.is_waiting { "waiting" } else { "forced" }, 14)
                + &title()
        }
        Shape::Boxes => {
            let mut elements = rectangle(figure.outline, "box", 2);
            for cell in figure.cells.iter().filter(|cell| cell.x > figure.outline.x) {
                let (x, y) = pixels((cell.x, cell.y));
                _ = write!(elements, r#"<path class="edge" d="M{x} {y}v{}"/>"#, BOX * UNIT);
            }
            if heading.title.is_empty() { elements } else { elements + &title() }
        }
        Shape::Start => String::new(),
    }
}

fn code(area: Rectangle, lines: &[String]) -> String {
    let line = |(number, line): (i32, &String)| {
        let words = line.trim_start();
        let indent = ((line.len() - words.len()) * CODE_ADVANCE / 100) as i32;
        let (x, y) = pixels((area.x, area.y + 1 + number * CODE_LINE));
        let markup = match words.split_once(':').filter(|_| number < 2) {
            Some((label, rest)) => styled("faint", &format!("{label}:")) + &escaped(rest),
            None => escaped(words),
        };
        text((x + indent, y + 1), "code", &markup)
    };
    (0..).zip(lines).map(line).collect()
}

fn content(area: Rectangle, shape: Shape, cell: &Cell) -> String {
    let (label, words) = (label_text(cell), content_text(cell, shape));
    let words = match &cell.content {
        Content::Code(lines) if shape == Shape::Procedure => return code(area, lines),
        Content::Null if words.is_empty() => {
            let ((x, y), (width, height)) =
                (pixels((area.x, area.bottom())), pixels((area.width, area.height)));
            return format!(r#"<path class="edge" d="M{x} {y}l{width} -{height}"/>"#);
        }
        Content::Elided(_) if shape == Shape::Procedure => styled("faint", "…"),
        Content::Elided(_) => styled("faint", &words),
        _ => escaped(&words),
    };
    match () {
        _ if !label.is_empty() => text(start_of(area), "", &(styled("name", &label) + &words)),
        _ if words.is_empty() => words,
        _ => text(pixels(area.centre()), "centred", &words),
    }
}

impl Picture {
    pub(super) fn of(Layout { timeline, figures, arrows }: &Layout) -> Picture {
        let (width, height) = pixels(size(figures));
        let (mut pieces, mut known) = (Vec::<Piece>::new(), FxHashMap::default());
        // Things that take turns in one place often look the same, and are then one piece.
        let mut add = |class, elements: String, life: &Life| {
            if !elements.is_empty() && !life.0.is_empty() {
                let index = *known.entry(elements.clone()).or_insert(pieces.len());
                match pieces.get_mut(index) {
                    Some(piece) => piece.life.0.extend_from_slice(&life.0),
                    None => pieces.push(Piece { class, elements, life: life.clone() }),
                }
            }
        };
        let nodes = || timeline.tracks.iter().zip(figures);
        for (Track { shape, headings, .. }, figure) in nodes() {
            headings.iter().for_each(|(it, life)| add("", outline(figure, *shape, it), life));
        }
        for (Track { shape, cells, current, .. }, figure) in nodes() {
            add("current", rectangle(figure.outline, "mark", 5), current);
            for (looks, &area) in cells.iter().zip(&figure.cells) {
                looks.iter().for_each(|(cell, life)| add("", content(area, *shape, cell), life));
            }
        }
        for Arrow { from: (track, cell), to, life, points } in arrows {
            let is_parent = timeline.tracks[*track].shape == Shape::Frame && *cell == 0;
            let start = if is_parent { String::new() } else { dot(points[0]) };
            let class = if timeline.tracks[*to].shape == Shape::Frame { "link" } else { "" };
            add(class, start + &arrow(points), life);
        }
        pieces.iter_mut().for_each(|piece| piece.life.0.sort_by_key(|steps| steps.start));
        Picture { width, height, pieces }
    }

    /// A file with every piece.
    pub fn document(&self) -> String {
        let Picture { width, height, pieces } = self;
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"diagram\" width=\"{width}\" \
             height=\"{height}\" viewBox=\"0 0 {width} {height}\" xml:space=\"preserve\">\n\
             <style>\n{STYLE}</style>\n<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n"
        );
        for Piece { class, elements, .. } in pieces {
            _ = match *class {
                "" => writeln!(svg, "{elements}"),
                _ => writeln!(svg, "<g class=\"{class}\">{elements}</g>"),
            };
        }
        svg + "</svg>\n"
    }
}
