//! A drawing as pieces of SVG, which a file holds all at once and the page moves about.
//!
//! All measures here are in pixels. Each piece is drawn from its own origin, so that the same look
//! in another place is the same text.

use std::fmt::Write;
use std::hash::{DefaultHasher, Hash, Hasher};

use unicode_width::UnicodeWidthStr;

use super::code::clipped;

/// The light theme, in plain colours that any SVG viewer knows. The page restyles it for the dark.
pub const STYLE: &str = include_str!("picture.css");

/// The most that a column takes in the usual monospaced fonts, in hundredths of a pixel.
pub const TEXT_ADVANCE: usize = 845;
pub const CODE_ADVANCE: usize = 785;
pub const SMALL_ADVANCE: usize = 665;

const CORNER: i32 = 6;
const HEAD_LENGTH: i32 = 9;
const HEAD_HALF_WIDTH: i32 = 4;
/// From the middle of a line of text down to its baseline.
const BASELINE: i32 = 5;

pub type Pixel = (i32, i32);

#[derive(Default)]
pub struct Picture {
    pub width: i32,
    pub height: i32,
    pub pieces: Vec<Piece>,
}

/// From back to front.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Layer {
    /// What only guides the eye. It is never news.
    Rails,
    Shapes,
    /// What shows where the program is. It is never news.
    Mark,
    Words,
    Arrows,
}

pub struct Piece {
    /// The same from one picture to the next if the piece means the same, wherever it is.
    pub meaning: u64,
    pub layer: Layer,
    pub at: Pixel,
    pub markup: String,
}

/// Text for XML or HTML, in an element or an attribute.
pub fn escaped(text: &str) -> String {
    text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;").replace('"', "&quot;")
}

/// A line of code as a few shorter ones, broken before an opening bracket where that is possible.
pub fn wrapped(code: &str, columns: usize, most: usize) -> Vec<String> {
    let (mut lines, mut rest) = (Vec::new(), code);
    let indented = |number: usize, line: &str| " ".repeat(number.min(1)) + line;
    while rest.width() > columns && lines.len() + 1 < most {
        let spaces = || rest.match_indices(' ').map(|(at, _)| at);
        let fitting = || spaces().take_while(|&at| rest[..at].width() <= columns);
        let before_bracket =
            fitting().filter(|&at| at > columns / 3 && rest[at..].starts_with(" ("));
        let Some(at) = before_bracket.last().or(fitting().last()).or(spaces().next()) else {
            break;
        };
        lines.push(indented(lines.len(), &clipped(&rest[..at], columns)));
        rest = &rest[at + 1..];
    }
    lines.push(indented(lines.len(), &clipped(rest, columns)));
    lines
}

pub fn rectangle((x, y): Pixel, (width, height): Pixel, class: &str, radius: i32) -> String {
    let corner = if (x, y) == (0, 0) { String::new() } else { format!(" x='{x}' y='{y}'") };
    format!("<rect class='{class}'{corner} width='{width}' height='{height}' rx='{radius}'/>")
}

pub fn circle((x, y): Pixel, class: &str, radius: i32) -> String {
    let centre = if (x, y) == (0, 0) { String::new() } else { format!(" cx='{x}' cy='{y}'") };
    format!("<circle class='{class}'{centre} r='{radius}'/>")
}

pub fn line((x, y): Pixel, (right, down): Pixel) -> String {
    format!("<path class='edge' d='M{x} {y}l{right} {down}'/>")
}

/// The point is halfway up the letters.
pub fn text((x, y): Pixel, class: &str, markup: &str) -> String {
    let class = if class.is_empty() { String::new() } else { format!(" class='{class}'") };
    format!("<text{class} x='{x}' y='{}'>{markup}</text>", y + BASELINE)
}

pub fn styled(class: &str, words: &str) -> String {
    match words {
        "" => String::new(),
        _ => format!("<tspan class='{class}'>{}</tspan>", escaped(words)),
    }
}

pub fn group(class: &str, markup: String) -> String {
    if class.is_empty() { markup } else { format!("<g class='{class}'>{markup}</g>") }
}

/// A line with rounded corners and a head, which goes only across and down. Its first point is its
/// origin. Arrows are most of a long run's page, so it is written briefly.
pub fn arrow(points: &[Pixel]) -> String {
    let points: Vec<_> = points.iter().map(|it| (it.0 - points[0].0, it.1 - points[0].1)).collect();
    let rounding = |from: Pixel, to: Pixel| {
        let reach = |difference: i32| difference.signum() * CORNER.min(difference.abs() / 2);
        (reach(to.0 - from.0), reach(to.1 - from.1))
    };
    let line = |(x, y): Pixel, (right, down): Pixel| match right {
        0 => format!("V{}", y - down),
        _ => format!("H{}", x - right),
    };
    let mut path = "M0 0".to_owned();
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
    format!("<path class='wire' d='{path}'/><path class='ink' d='M{} {}l{head}z'/>", tip.0, tip.1)
}

impl Picture {
    pub fn add(&mut self, meaning: impl Hash, layer: Layer, at: Pixel, markup: String) {
        if !markup.is_empty() {
            let mut hasher = DefaultHasher::new();
            (meaning, layer).hash(&mut hasher);
            self.pieces.push(Piece { meaning: hasher.finish(), layer, at, markup });
        }
    }

    /// An SVG file.
    pub fn document(mut self) -> String {
        self.pieces.sort_by_key(|piece| piece.layer);
        let Picture { width, height, pieces } = self;
        let mut svg = format!(
            "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"diagram\" width=\"{width}\" \
             height=\"{height}\" viewBox=\"0 0 {width} {height}\" xml:space=\"preserve\">\n\
             <style>\n{STYLE}</style>\n<rect width=\"{width}\" height=\"{height}\" fill=\"#fff\"/>\n"
        );
        for Piece { at: (x, y), markup, .. } in pieces {
            _ = writeln!(svg, "<g transform='translate({x} {y})'>{markup}</g>");
        }
        svg + "</svg>\n"
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn code_breaks_before_a_bracket_and_ends_in_an_ellipsis() {
        let code = "(merge (scale s 2) (merge (scale s 3) (scale s 5)))";
        assert_eq!(wrapped(code, 60, 3), [code]);
        assert_eq!(wrapped(code, 20, 2), ["(merge (scale s 2)", " (merge (scale s 3) …"]);
        assert_eq!(wrapped("abcdefgh", 4, 3), ["abc…"]);
    }
}
