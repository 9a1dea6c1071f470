//! A scene as text for a terminal: cdrs run right and cars hang down.
//!
//! Each object is drawn once. One that is met again, or that does not fit the line, has a label
//! such as `#1`, which stands in the other cells that point to it.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};
use unicode_width::UnicodeWidthStr;

use super::figure::{content_text, label_text, word};
use super::scene::{Cell, Content, Key, Node, Scene, Shape};
use crate::inspect::ancestry::CAPTURED;
use crate::inspect::code::clipped;
use crate::inspect::trace::frame_name;

/// An object that would start beyond this column starts a drawing of its own.
const LAST_START: usize = 64;
const CODE_COLUMNS: usize = 56;
const ARROW: &str = "──▶";

struct Drawing<'a> {
    nodes: FxHashMap<Key, &'a Node>,
    /// The objects that need a label, as the first attempt found them.
    shared: FxHashSet<Key>,
    labels: FxHashMap<Key, usize>,
    drawn: FxHashSet<Key>,
    postponed: VecDeque<Key>,
    lines: Vec<String>,
}

/// A row that is being written, and the objects to hang from it, each with its column.
#[derive(Default)]
struct Row {
    text: String,
    hanging: Vec<(usize, Key)>,
}

pub fn text(scene: &Scene) -> String {
    let mut shared = FxHashSet::default();
    // Labels take room, and so can push further objects off their lines.
    loop {
        let mut drawing = Drawing {
            nodes: scene.nodes.iter().map(|node| (node.key, node)).collect(),
            shared,
            labels: FxHashMap::default(),
            drawn: FxHashSet::default(),
            postponed: VecDeque::new(),
            lines: Vec::new(),
        };
        let known = drawing.shared.len();
        scene.nodes.iter().for_each(|node| drawing.section(node));
        if drawing.shared.len() == known {
            return drawing.lines.iter().map(|line| line.trim_end().to_owned() + "\n").collect();
        }
        shared = drawing.shared;
    }
}

/// Spaces as far as a column, with a line going down at each of the given ones.
fn margin(verticals: &[usize], column: usize) -> String {
    (0..column).map(|each| if verticals.contains(&each) { '│' } else { ' ' }).collect()
}

fn environment(cell: &Cell) -> String {
    match cell.target() {
        Some(Key::Frame(frame)) => frame_name(frame),
        _ => content_text(cell, Shape::Frame),
    }
}

impl Drawing<'_> {
    fn section(&mut self, node: &Node) {
        let bindings = match node.shape {
            Shape::Start => &node.cells[..],
            Shape::Frame => &node.cells[1..],
            _ => return,
        };
        if node.shape == Shape::Frame {
            let parent = environment(&node.cells[0]);
            if parent.is_empty() && self.nodes.contains_key(&Key::Start) {
                return;
            }
            let origin = match &*node.heading.remark {
                CAPTURED => format!(": {CAPTURED}, under {parent}"),
                maker => format!(": made by {maker}, under {parent}"),
            };
            self.lines
                .push(node.heading.title.clone() + if parent.is_empty() { "" } else { &origin });
        }
        let indent = if node.shape == Shape::Frame { "  " } else { "" };
        for cell in bindings.iter().filter(|cell| cell.content != Content::Blank) {
            let start = indent.to_owned() + &label_text(cell);
            match cell.target() {
                Some(key) if self.drawn.insert(key) => self.row(start, key, &[]),
                Some(key) => {
                    let label = self.label(key);
                    self.lines.push(start + &label);
                }
                None => self.lines.push(start + &content_text(cell, node.shape)),
            }
            while let Some(key) = self.postponed.pop_front() {
                self.row(indent.to_owned() + indent, key, &[]);
            }
        }
    }

    fn label(&mut self, key: Key) -> String {
        self.shared.insert(key);
        let next = self.labels.len() + 1;
        format!("#{}", self.labels.entry(key).or_insert(next))
    }

    /// Whether an object is to be drawn at this column. If not, its label must stand for it.
    fn claim(&mut self, key: Key, column: usize) -> bool {
        let is_new = self.drawn.insert(key);
        if is_new && column > LAST_START {
            self.postponed.push_back(key);
        }
        is_new && column <= LAST_START
    }

    /// Draws a list after `start`, and beneath it what hangs from it, from right to left.
    fn row(&mut self, start: String, first: Key, verticals: &[usize]) {
        let (mut row, mut next) = (Row { text: start, hanging: Vec::new() }, Some(first));
        while let Some(key) = next {
            if self.shared.contains(&key) {
                row.text += &(self.label(key) + "=");
            }
            next = self.object(self.nodes[&key], &mut row);
        }
        self.lines.push(row.text);
        let mut verticals: Vec<_> =
            verticals.iter().copied().chain(row.hanging.iter().map(|it| it.0)).collect();
        while let Some((column, key)) = row.hanging.pop() {
            self.lines.push(margin(&verticals, column) + "▼");
            verticals.pop();
            self.row(margin(&verticals, column.saturating_sub(2)), key, &verticals);
        }
    }

    /// Writes one object, and gives the one that follows it on the row.
    fn object(&mut self, node: &Node, row: &mut Row) -> Option<Key> {
        let (title, cells) = (word(&node.heading.title), &node.cells[..]);
        let (opening, cells, closing) = match node.shape {
            Shape::Procedure => {
                let signature = format!("{title} {}", word(&node.heading.remark));
                row.text +=
                    &format!("procedure ({}) in {}", signature.trim_end(), environment(&cells[1]));
                return None;
            }
            Shape::Promise if node.heading.is_waiting => {
                let place =
                    cells.get(1).map_or(String::new(), |it| format!(" in {}", environment(it)));
                let code = clipped(&content_text(&cells[0], node.shape), CODE_COLUMNS);
                row.text += &format!("{{ promise: {code}{place} }}");
                return None;
            }
            Shape::Generator => {
                let part = |cell: &Cell| match cell.target() {
                    Some(_) => format!(" in {}", environment(cell)),
                    None => format!(" {}", clipped(&content_text(cell, node.shape), CODE_COLUMNS)),
                };
                row.text +=
                    &format!("{{ generator:{} }}", cells.iter().map(part).collect::<String>());
                return None;
            }
            Shape::Promise => ("{ forced: ".to_owned(), cells, '}'),
            _ if title.is_empty() => ("[ ".to_owned(), cells, ']'),
            _ => (format!("{title}[ "), cells, ']'),
        };
        row.text += &opening;
        for (index, cell) in cells.iter().enumerate() {
            row.text += &(if index > 0 { "| " } else { "" }.to_owned() + &label_text(cell));
            let column = row.text.width();
            let is_link =
                index + 1 == cells.len() && (title.is_empty() || node.shape == Shape::Promise);
            let words = match cell.target() {
                Some(key) if !self.claim(key, column) => self.label(key),
                Some(key) if is_link => {
                    row.text += &format!("•─{closing}{ARROW}");
                    return Some(key);
                }
                Some(key) => {
                    row.hanging.push((column, key));
                    "•".to_owned()
                }
                None => Some(content_text(cell, node.shape))
                    .filter(|it| !it.is_empty())
                    .unwrap_or("/".to_owned()),
            };
            row.text += &(words + " ");
        }
        row.text.push(closing);
        None
    }
}
