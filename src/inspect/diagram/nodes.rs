//! The node for each frame and object that a search has found.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::scene::{Cell, Content, Heading, Key, Label, Node, Shape};
use super::search::{Detail, MOST_IN_A_ROW, Operand, Search};
use crate::heap::Symbol;
use crate::inspect::code;
use crate::inspect::picture::wrapped;
use crate::inspect::state::procedure_name;
use crate::inspect::trace::*;
use crate::syntax::{Sources, Span};

const CODE_COLUMNS: usize = 56;
/// A promise's code has room for a few short lines.
const PROMISE_COLUMNS: usize = 30;
const PROMISE_LINES: usize = 3;

pub struct Nodes<'a> {
    search: &'a Search<'a>,
    sources: &'a Sources,
    /// The text of procedures and promises, kept from scene to scene.
    code: &'a mut FxHashMap<ObjectId, Rc<[String]>>,
    /// The first procedure of each `lambda`.
    lambdas: FxHashMap<Span, ObjectId>,
    /// Code and gaps, which stand for no object.
    extras: Vec<Node>,
}

fn procedure_text(parameters: &str, body: Vec<String>) -> Vec<String> {
    let parameters = if parameters.is_empty() { "none" } else { parameters };
    let mut lines = vec![format!("parameters: {}", code::clipped(parameters, CODE_COLUMNS))];
    match &body[..] {
        [line] if line.len() <= 24 => lines.push(format!("body: {line}")),
        _ => lines.extend(std::iter::once("body:".to_owned()).chain(body)),
    }
    lines
}

fn folded(code: impl FnOnce(usize) -> String) -> Vec<String> {
    wrapped(&code((PROMISE_LINES + 1) * PROMISE_COLUMNS), PROMISE_COLUMNS, PROMISE_LINES)
}

fn unlabelled<const N: usize>(contents: [Content; N]) -> Vec<Cell> {
    contents.map(Cell::from).into()
}

/// Draws each forced promise that only a pair's cdr points to as part of that pair.
fn absorb_promises(nodes: &mut Vec<Node>) {
    let mut pointers: FxHashMap<Key, usize> = FxHashMap::default();
    for key in nodes.iter().flat_map(|node| &node.cells).filter_map(Cell::target) {
        *pointers.entry(key).or_default() += 1;
    }
    let is_forced = |node: &&Node| node.shape == Shape::Promise && !node.heading.is_waiting;
    let mut forced: FxHashMap<_, _> = (nodes.iter().filter(is_forced))
        .filter(|node| pointers.get(&node.key) == Some(&1) && node.cells.len() == 1)
        .map(|node| (node.key, (node.heading.title.clone(), node.cells[0].clone())))
        .collect();
    let mut absorbed = FxHashSet::default();
    for pair in nodes.iter_mut().filter(|node| node.is_pair()) {
        if let Some((key, tail)) = pair.cells[1].target().and_then(|it| forced.remove_entry(&it)) {
            (pair.heading.remark, pair.cells[1]) = tail;
            absorbed.insert(key);
        }
    }
    nodes.retain(|node| !absorbed.contains(&node.key));
}

impl<'a> Nodes<'a> {
    pub fn new(
        search: &'a Search<'a>,
        sources: &'a Sources,
        code: &'a mut FxHashMap<ObjectId, Rc<[String]>>,
    ) -> Nodes<'a> {
        let mut lambdas = FxHashMap::default();
        for &key in search.found.iter().filter(|_| search.detail != Detail::Full) {
            if let Key::Object(id) = key
                && let Object::Procedure { span, .. } = search.state.objects[id]
            {
                lambdas.entry(span).and_modify(|first| *first = id.min(*first)).or_insert(id);
            }
        }
        Nodes { search, sources, code, lambdas, extras: Vec::new() }
    }

    /// In the order in which they were found. The global frame has only the given variables.
    pub fn found(&mut self, globals: &[&(Symbol, Item)]) -> Vec<Node> {
        let search = self.search;
        let node = |&key| match key {
            Key::Frame(GLOBAL) => self.frame(GLOBAL, globals.iter().copied()),
            Key::Frame(id) => self.frame(id, search.state.frames[id].bindings.iter().flatten()),
            Key::Object(id) => self.object(id),
            _ => unreachable!("a search finds only frames and objects"),
        };
        search.found.iter().map(node).collect()
    }

    pub fn finish(mut self, mut nodes: Vec<Node>) -> Vec<Node> {
        nodes.append(&mut self.extras);
        if self.search.detail != Detail::Full {
            absorb_promises(&mut nodes);
        }
        nodes
    }

    fn extra(&mut self, key: Key, shape: Shape, cells: Vec<Cell>) -> Content {
        if self.extras.iter().all(|node| node.key != key) {
            self.extras.push(Node { key, shape, heading: Heading::default(), cells });
        }
        Content::Pointer(key)
    }

    /// An arrow to a frame, or its name if it is left out.
    fn environment(&self, frame: FrameId) -> Content {
        match self.search.shows(Key::Frame(frame)) {
            true => Content::Pointer(Key::Frame(frame)),
            false => Content::Elided(frame_name(frame)),
        }
    }

    pub fn content(&mut self, item: &Item) -> Content {
        let search = self.search;
        match *item {
            Item::Atom(ref text) => Content::Text(text.clone()),
            Item::Null => Content::Null,
            Item::Object(id) if search.shows(Key::Object(id)) => Content::Pointer(Key::Object(id)),
            Item::Object(id) => match &search.state.objects[id] {
                Object::Text(text) => Content::Text(text.clone()),
                Object::Procedure { parameters, frame: GLOBAL, .. } => {
                    Content::Signature(format!("λ ({})", parameters.join(" | ")))
                }
                _ if let Some(text) = search.as_text(item) => Content::Text(text.into()),
                _ => self.left_out(item),
            },
            Item::More(_) => self.left_out(item),
        }
    }

    fn left_out(&mut self, item: &Item) -> Content {
        let search = self.search;
        let (cells, after) = search.hidden_cells(item);
        let words = match cells.len() + if let Some(&Item::More(more)) = after { more } else { 0 } {
            0 => Content::Elided("…".to_owned()),
            count => Content::Elided(format!("… {count} more")),
        };
        match (cells.first(), after) {
            (Some(&first), Some(&Item::Object(next)))
                if search.detail != Detail::Full && search.shows(Key::Object(next)) =>
            {
                let cells = unlabelled([words, Content::Pointer(Key::Object(next))]);
                self.extra(Key::Gap(first), Shape::Gap, cells)
            }
            _ => words,
        }
    }

    fn labelled(&mut self, (name, value): &(Symbol, Item)) -> Cell {
        let content = match self.content(value) {
            // Such as the accessors of a record, which have no code to show.
            Content::Text(text)
                if self.search.detail != Detail::Full
                    && procedure_name(&text) == Some(name.name()) =>
            {
                Content::Signature("λ".to_owned())
            }
            content => content,
        };
        Cell { label: Label::Name(*name), content }
    }

    fn frame<'b>(&mut self, id: FrameId, names: impl Iterator<Item = &'b (Symbol, Item)>) -> Node {
        let (parent, name) = self.search.state.frames[id].origin.unzip();
        let mut cells = unlabelled([parent.map_or(Content::Blank, |it| self.environment(it))]);
        cells.extend(names.map(|binding| self.labelled(binding)));
        let remark = name.map_or("", Symbol::name).to_owned();
        let heading = Heading { title: frame_name(id), remark, is_waiting: false };
        Node { key: Key::Frame(id), shape: Shape::Frame, heading, cells }
    }

    fn code(&mut self, id: ObjectId, lines: impl FnOnce(&Sources) -> Vec<String>) -> Content {
        Content::Code(self.code.entry(id).or_insert_with(|| lines(self.sources).into()).clone())
    }

    fn vector(&mut self, elements: &[Item]) -> Vec<Cell> {
        let (shown, others) = elements.split_at(MOST_IN_A_ROW.min(elements.len()));
        let more: usize =
            others.iter().map(|it| if let &Item::More(more) = it { more } else { 1 }).sum();
        let more = (more > 0).then_some(Item::More(more));
        shown.iter().chain(&more).map(|it| self.content(it).into()).collect()
    }

    fn promise(&mut self, id: ObjectId, state: &Promised) -> Vec<Cell> {
        match *state {
            Promised::Waiting { span, frame, is_operand } => unlabelled([
                self.code(id, |it| folded(|columns| code::promised(it, span, is_operand, columns))),
                self.environment(frame),
            ]),
            Promised::BuiltIn(ref recipe) => self.recipe(&recipe.code),
            Promised::Hidden => unlabelled([Content::Elided("built-in code".to_owned())]),
            Promised::Forced(ref value) => unlabelled([self.content(value)]),
        }
    }

    /// Code in pieces, with an arrow between them for each object that it holds.
    fn recipe(&mut self, code: &Code) -> Vec<Cell> {
        const HOLE: char = '\0';
        let (search, mut arrows) = (self.search, Vec::new());
        let text = code.text(&mut |item| {
            let (held, text) = match search.operand(item) {
                Operand::Word => return code::clipped(&search.state.brief(item), CODE_COLUMNS),
                Operand::Arrow(held) => (held, HOLE.to_string()),
                Operand::TailOf(cell) => (cell, format!("(stream-cdr {HOLE})")),
            };
            arrows.push(self.content(&held));
            text
        });
        let mut arrows = arrows.into_iter();
        let piece = |words: &str| {
            let words = words.trim();
            let words = (!words.is_empty())
                .then(|| Content::Code([code::clipped(words, CODE_COLUMNS)].into()));
            words.into_iter().chain(arrows.next())
        };
        text.split(HOLE).flat_map(piece).map(Cell::from).collect()
    }

    fn generator(&mut self, status: Status, span: Span, frame: FrameId) -> Vec<Cell> {
        let place =
            Content::Code(folded(|columns| code::expression(self.sources, span, columns)).into());
        let words = |words: &str| Content::Elided(words.to_owned());
        match status {
            Status::Suspended => unlabelled([words("waits at"), place, self.environment(frame)]),
            Status::Unstarted => unlabelled([words("will run"), place, self.environment(frame)]),
            Status::Running => unlabelled([words("running"), self.environment(frame)]),
            Status::Finished => unlabelled([words("finished")]),
        }
    }

    fn object(&mut self, id: ObjectId) -> Node {
        let mut heading = Heading::default();
        let (shape, cells) = match &self.search.state.objects[id] {
            Object::Pair([car, cdr]) => {
                (Shape::Boxes, unlabelled([self.content(car), self.content(cdr)]))
            }
            Object::Vector(elements) => {
                heading.title = "#".to_owned();
                (Shape::Boxes, self.vector(elements))
            }
            Object::Record { name, fields } => {
                heading.title = Some(name.name().trim_matches(['<', '>']))
                    .filter(|title| !title.is_empty())
                    .unwrap_or("record")
                    .to_owned();
                (Shape::Boxes, fields.iter().map(|field| self.labelled(field)).collect())
            }
            Object::Procedure { name, parameters, span, frame } => {
                heading.title = name.map_or("lambda", Symbol::name).to_owned();
                heading.remark = parameters.join(" | ");
                let first = self.lambdas.get(span).copied().unwrap_or(id);
                let text =
                    self.code(first, |it| procedure_text(&heading.remark, code::body(it, *span)));
                let text = self.extra(Key::Code(first), Shape::Code, unlabelled([text]));
                (Shape::Procedure, unlabelled([text, self.environment(*frame)]))
            }
            Object::Promise { number, state } => {
                heading.title = format!("P{number}");
                heading.is_waiting = !matches!(state, Promised::Forced(_));
                (Shape::Promise, self.promise(id, state))
            }
            &Object::Generator { frame, span, status, .. } => {
                heading.title = "generator".to_owned();
                heading.is_waiting = status != Status::Finished;
                (Shape::Generator, self.generator(status, span, self.search.telling_frame(frame)))
            }
            Object::Iterator { holds } => {
                heading.title = "iterator".to_owned();
                (Shape::Boxes, holds.iter().map(|held| self.labelled(held)).collect())
            }
            Object::Text(_) => unreachable!("text is shown in the cell that holds it"),
        };
        Node { key: Key::Object(id), shape, heading, cells }
    }
}
