//! The look of each node and arrow.

use super::Layout;
use super::figure::*;
use super::route::{Arrow, is_parent, size};
use super::scene::{Cell, Content, Label, Node, Shape};
use crate::inspect::picture::*;

fn pixels((x, y): Point) -> Pixel {
    (x * UNIT, y * UNIT)
}

fn corner(area: Rectangle) -> Pixel {
    pixels((area.x, area.y))
}

fn extent(area: Rectangle) -> Pixel {
    pixels((area.width, area.height))
}

/// From the figure's corner.
fn outline(node: &Node, figure: &Figure) -> String {
    let within = |area: Rectangle| area.moved((-figure.outline.x, -figure.outline.y));
    let whole = |class, radius| rectangle((0, 0), extent(figure.outline), class, radius);
    match node.shape {
        Shape::Frame => whole("frame", 5),
        Shape::Code => whole("listing", 4),
        Shape::Promise | Shape::Generator => {
            whole(if node.heading.is_waiting { "waiting" } else { "forced" }, 14)
        }
        Shape::Procedure => {
            let disc = |&cell| circle(pixels(within(cell).centre()), "procedure", BOX * UNIT / 2);
            figure.cells.iter().map(disc).collect()
        }
        Shape::Boxes => {
            let cells = figure.cells.iter().map(|&cell| within(cell)).filter(|cell| cell.x > 0);
            let divider = |cell: Rectangle| line(corner(cell), (0, BOX * UNIT));
            whole("box", 2) + &cells.map(divider).collect::<String>()
        }
        Shape::Gap | Shape::Start => String::new(),
    }
}

/// From the corner of the heading's room.
fn heading(node: &Node, area: Rectangle) -> String {
    let (title, (width, height)) = (word(&node.heading.title), extent(area));
    match node.shape {
        Shape::Frame => {
            let remark = styled("faint", format!(" {}", remark_text(node)).trim_end());
            text((UNIT / 2, height / 2), "", &(styled("title", &title) + &remark))
        }
        _ if width == 0 => String::new(),
        _ => text((width / 2, height / 2), "centred title", &escaped(&title)),
    }
}

fn code(lines: &[String], shape: Shape) -> String {
    let (left, top) = if shape == Shape::Code { (UNIT, UNIT + 3) } else { (0, 2 * UNIT) };
    let line = |(number, line): (i32, &String)| {
        let words = line.trim_start();
        let indent = ((line.len() - words.len()) * CODE_ADVANCE / 100) as i32;
        let markup = match words.split_once(':').filter(|_| shape == Shape::Code && number < 2) {
            Some((label, rest)) => styled("faint", &format!("{label}:")) + &escaped(rest),
            None => escaped(words),
        };
        text((left + indent, top + number * CODE_LINE * UNIT), "code", &markup)
    };
    (0..).zip(lines).map(line).collect()
}

/// From the corner of the cell's room.
fn content(area: Rectangle, shape: Shape, cell: &Cell) -> String {
    if let Some(lines) = cell.code() {
        return code(lines, shape);
    }
    let (label, words, (width, height)) =
        (label_text(cell), content_text(cell, shape), extent(area));
    let is_small = matches!(cell.content, Content::Signature(_));
    let words = match &cell.content {
        Content::Null if words.is_empty() => return line((0, height), (width, -height)),
        Content::Elided(_) if shape == Shape::Procedure => styled("faint", "…"),
        Content::Elided(_) | Content::Signature(_) => styled("faint", &words),
        _ if cell.label == Label::Result => styled("result", &words),
        _ => escaped(&words),
    };
    let (place, class) = match cell.label {
        Label::None if words.is_empty() => return words,
        Label::None if is_small => (width / 2, "centred code"),
        Label::None => (width / 2, "centred"),
        _ => (UNIT / 2, if is_small { "code" } else { "" }),
    };
    let label = styled(if cell.label == Label::Result { "result" } else { "name" }, &label);
    text((place, height / 2), class, &(label + &words))
}

/// The cdr of a stream's cell, with the name of the promise that has been forced there.
fn forced_tail(node: &Node, area: Rectangle) -> String {
    let name = Some(&node.heading.remark).filter(|name| name.len() <= 5);
    let name = name.map(|name| text((area.width * UNIT / 2, 5), "centred tiny faint", name));
    let is_free = node.cells[1].target().is_some();
    rectangle((0, 0), extent(area), "forced", 2) + &name.filter(|_| is_free).unwrap_or_default()
}

pub fn picture(Layout { scene, figures, arrows }: &Layout) -> Picture {
    let (width, height) = pixels(size(figures));
    let mut picture = Picture { width, height, pieces: Vec::new() };
    for (node, figure) in scene.nodes.iter().zip(figures) {
        let (key, at) = (node.key, corner(figure.outline));
        picture.add((key, node.heading.is_waiting), Layer::Shapes, at, outline(node, figure));
        let title = heading(node, figure.heading);
        let meaning = (key, &node.heading.title, node.heading.is_waiting);
        picture.add(meaning, Layer::Words, corner(figure.heading), title);
        if node.has_forced_tail() {
            let tail = forced_tail(node, figure.cells[1]);
            picture.add((key, "tail"), Layer::Words, corner(figure.cells[1]), tail);
        }
        if scene.current == Some(key) {
            picture.add((), Layer::Mark, at, rectangle((0, 0), extent(figure.outline), "mark", 5));
        }
        for (index, (cell, &area)) in node.cells.iter().zip(&figure.cells).enumerate() {
            // A name keeps its meaning when another is defined before it, or its procedure is drawn.
            let index = if node.shape == Shape::Frame { 0 } else { index };
            let is_procedure = |to: usize| scene.nodes[to].shape == Shape::Procedure;
            let is_named_only = matches!(cell.content, Content::Signature(_))
                || cell.target().and_then(|to| scene.find(to)).is_some_and(is_procedure);
            let meaning = (key, index, cell.label, (!is_named_only).then_some(&cell.content));
            picture.add(meaning, Layer::Words, corner(area), content(area, node.shape, cell));
        }
    }
    for Arrow { from, to, points, is_stub } in arrows.iter() {
        let (source, target) = (&scene.nodes[from.0], &scene.nodes[*to]);
        let points: Vec<_> = points.iter().copied().map(pixels).collect();
        let has_dot = !is_parent(scene, *from) && source.shape != Shape::Gap;
        let mut markup = if has_dot { circle((0, 0), "ink", 3) } else { String::new() };
        markup += &arrow(&points);
        if *is_stub {
            markup += &text((UNIT - 1, points[1].1 - points[0].1 + 5), "small", "global");
        }
        let class = match target.shape {
            Shape::Frame => "link",
            Shape::Code => "quiet",
            _ => "",
        };
        let index = if source.shape == Shape::Frame { 0 } else { from.1 };
        let meaning = (source.key, index, source.cells[from.1].label, target.key);
        picture.add(meaning, Layer::Arrows, points[0], group(class, markup));
    }
    picture
}
