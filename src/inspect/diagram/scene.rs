//! What a diagram shows at one moment: which frames and objects, and what each holds.
//!
//! A scene has a bounded size. Whatever is left out is replaced by words that say how much.

use std::collections::VecDeque;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::heap::Symbol;
use crate::inspect::code;
use crate::inspect::state::State;
use crate::inspect::trace::{FrameId, GLOBAL, Item, Object, ObjectId, Promised, frame_name};
use crate::syntax::Sources;

/// How much is shown beyond the values of variables: of what the global frame leads to, and again
/// of what the stack does. An object counts as one.
pub const PICTURE_ALLOWANCE: usize = 400;
pub const PAGE_ALLOWANCE: usize = 80;
/// What a frame counts as, if only a procedure or a promise leads to it.
const FRAME_COST: usize = 8;
/// Of the frames on the stack, the innermost are shown; of all frames, the latest.
const MOST_STACK_FRAMES: usize = 24;
const MOST_FRAMES: usize = 100;
/// How many cells of a list, or elements of a vector, are shown.
const MOST_IN_A_ROW: usize = 10;
const PROMISE_COLUMNS: usize = 56;

#[derive(Clone, Copy, PartialEq)]
pub enum Frames {
    /// Those on the stack, and those that something visible points to.
    Reachable,
    /// Those that have returned too.
    All,
}

/// What the program is doing.
pub struct Focus {
    /// Innermost first, with repeats.
    pub stack: Vec<FrameId>,
    /// Values that it has computed and that no variable may hold yet.
    pub held: Vec<Item>,
    pub frames: Frames,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Key {
    Frame(FrameId),
    Object(ObjectId),
    /// Where the arrow to a lone value starts.
    Start,
}

#[derive(Clone, Copy, PartialEq, Debug)]
pub enum Shape {
    /// Its cells are its parent, and then its bindings.
    Frame,
    /// A pair, a vector or a record.
    Boxes,
    /// Its code, and its environment.
    Procedure,
    /// Its environment, and its expression or value.
    Promise,
    Start,
}

pub struct Scene {
    /// The global frame or the start comes first.
    pub nodes: Vec<Node>,
    pub current: Option<Key>,
}

pub struct Node {
    pub key: Key,
    pub shape: Shape,
    pub heading: Heading,
    pub cells: Vec<Cell>,
}

#[derive(Clone, PartialEq, Default, Debug)]
pub struct Heading {
    /// Such as `E1`, `P2` or the type of a record.
    pub title: String,
    /// For a frame: what made it.
    pub remark: String,
    pub is_waiting: bool,
}

#[derive(Clone, PartialEq, Debug)]
pub struct Cell {
    pub label: Option<Symbol>,
    pub content: Content,
}

#[derive(Clone, PartialEq, Debug)]
pub enum Content {
    Blank,
    Null,
    Text(Rc<str>),
    /// Words in place of what is left out.
    Elided(String),
    Code(Rc<[String]>),
    Pointer(Key),
}

impl From<Content> for Cell {
    fn from(content: Content) -> Cell {
        Cell { label: None, content }
    }
}

impl Cell {
    pub fn target(&self) -> Option<Key> {
        if let Content::Pointer(key) = self.content { Some(key) } else { None }
    }
}

/// Makes scenes of one run.
pub struct Camera<'a> {
    sources: &'a Sources,
    allowance: usize,
    code: FxHashMap<ObjectId, Rc<[String]>>,
}

/// The search for what is visible.
struct Search<'a> {
    state: &'a State,
    found: Vec<Key>,
    shown: FxHashSet<Key>,
    /// Each with the number of cells before it in its list.
    pending: VecDeque<(Key, usize)>,
    allowance: usize,
}

/// The object that continues a list or a stream.
fn rest_of(object: &Object) -> Option<&Item> {
    match object {
        Object::Pair([_, rest]) | Object::Promise { state: Promised::Forced(rest), .. } => {
            Some(rest)
        }
        _ => None,
    }
}

impl<'a> Search<'a> {
    fn new(state: &'a State) -> Search<'a> {
        Search {
            state,
            found: Vec::new(),
            shown: FxHashSet::default(),
            pending: VecDeque::new(),
            allowance: 0,
        }
    }

    fn frame(&mut self, frame: FrameId) {
        if self.shown.insert(Key::Frame(frame)) {
            self.pending.push_back((Key::Frame(frame), 0));
        }
    }

    fn part(&mut self, item: &Item, position: usize) {
        if self.allowance > 0 {
            self.item(item, position);
        }
    }

    fn item(&mut self, item: &Item, position: usize) {
        let &Item::Object(id) = item else { return };
        let is_wanted = match &self.state.objects[id] {
            Object::Text(_) | Object::Generator { .. } | Object::Iterator { .. } => false,
            // A note would take as much room as the last cell.
            Object::Pair([_, rest]) => position < MOST_IN_A_ROW || *rest == Item::Null,
            _ => true,
        };
        if is_wanted && self.shown.insert(Key::Object(id)) {
            self.allowance = self.allowance.saturating_sub(1);
            self.pending.push_back((Key::Object(id), position));
        }
    }

    /// Finds what the pending things lead to, nearest first.
    fn spread(&mut self, allowance: usize) {
        self.allowance = allowance;
        let state = self.state;
        while let Some((key, position)) = self.pending.pop_front() {
            self.found.push(key);
            match key {
                Key::Frame(id) => {
                    let frame = &state.frames[id];
                    frame.origin.iter().for_each(|&(parent, _)| self.frame(parent));
                    frame.bindings.iter().flatten().for_each(|(_, value)| self.item(value, 0));
                }
                Key::Object(id) => self.follow(&state.objects[id], position),
                Key::Start => {}
            }
        }
    }

    fn follow(&mut self, object: &Object, position: usize) {
        match object {
            Object::Pair([car, cdr]) => {
                self.part(car, 0);
                self.part(cdr, position + 1);
            }
            Object::Vector(elements) => {
                elements.iter().take(MOST_IN_A_ROW).for_each(|it| self.part(it, 0));
            }
            Object::Record { fields, .. } => fields.iter().for_each(|(_, it)| self.part(it, 0)),
            Object::Promise { state: Promised::Forced(value), .. } => self.part(value, position),
            &Object::Procedure { frame, .. } => self.further_frame(frame),
            &Object::Promise { state: Promised::Waiting { frame, .. }, .. } => {
                self.further_frame(frame);
            }
            _ => {}
        }
    }

    fn further_frame(&mut self, frame: FrameId) {
        if self.allowance > 0 && !self.shown.contains(&Key::Frame(frame)) {
            self.allowance = self.allowance.saturating_sub(FRAME_COST);
            self.frame(frame);
        }
    }

    /// An arrow to a frame, or its name if it is left out.
    fn environment(&self, frame: FrameId) -> Content {
        match self.shown.contains(&Key::Frame(frame)) {
            true => Content::Pointer(Key::Frame(frame)),
            false => Content::Elided(frame_name(frame)),
        }
    }

    /// How many cells are left out from here on.
    fn hidden_cells(&self, start: &Item) -> usize {
        let (mut seen, mut count, mut next) = (FxHashSet::default(), 0, Some(start));
        while let Some(&Item::Object(id)) = next
            && !self.shown.contains(&Key::Object(id))
            && seen.insert(id)
        {
            count += usize::from(matches!(self.state.objects[id], Object::Pair(_)));
            next = rest_of(&self.state.objects[id]);
        }
        count + if let Some(&Item::More(more)) = next { more } else { 0 }
    }

    fn content(&self, item: &Item) -> Content {
        match *item {
            Item::Atom(ref text) => Content::Text(text.clone()),
            Item::Null => Content::Null,
            Item::Object(id) if self.shown.contains(&Key::Object(id)) => {
                Content::Pointer(Key::Object(id))
            }
            Item::Object(id) if let Object::Text(text) = &self.state.objects[id] => {
                Content::Text(text.clone())
            }
            _ => match self.hidden_cells(item) {
                0 => Content::Elided("…".to_owned()),
                count => Content::Elided(format!("… {count} more")),
            },
        }
    }

    fn labelled(&self, (name, value): &(Symbol, Item)) -> Cell {
        Cell { label: Some(*name), content: self.content(value) }
    }

    fn frame_node(&self, id: FrameId) -> Node {
        let frame = &self.state.frames[id];
        let (parent, name) = frame.origin.unzip();
        let mut cells =
            vec![parent.map_or(Content::Blank, |it| Content::Pointer(Key::Frame(it))).into()];
        let binding =
            |slot: &Option<_>| slot.as_ref().map_or(Content::Blank.into(), |it| self.labelled(it));
        cells.extend(frame.bindings.iter().map(binding));
        // A record type is also held by a hidden variable of the same name.
        for slot in (1..frame.bindings.len()).filter(|_| id == GLOBAL) {
            if frame.bindings[slot] == frame.bindings[slot - 1] {
                cells[slot] = Content::Blank.into();
            }
        }
        let remark = name.map_or("", Symbol::name).to_owned();
        let heading = Heading { title: frame_name(id), remark, is_waiting: false };
        Node { key: Key::Frame(id), shape: Shape::Frame, heading, cells }
    }
}

impl<'a> Camera<'a> {
    pub fn new(sources: &'a Sources, allowance: usize) -> Camera<'a> {
        Camera { sources, allowance, code: FxHashMap::default() }
    }

    pub fn environment(&mut self, state: &State, focus: &Focus) -> Scene {
        let mut search = Search::new(state);
        search.frame(GLOBAL);
        search.spread(self.allowance);
        let mut seen = FxHashSet::default();
        let mut wanted: Vec<_> =
            focus.stack.iter().copied().filter(|&frame| seen.insert(frame)).collect();
        let mut most = MOST_STACK_FRAMES;
        if focus.frames == Frames::All {
            wanted.extend((1..state.frames.len()).rev().filter(|frame| !seen.contains(frame)));
            most = MOST_FRAMES;
        }
        let others = wanted.split_off(most.min(wanted.len()));
        wanted.iter().rev().for_each(|&frame| search.frame(frame));
        search.spread(self.allowance);
        search.allowance = self.allowance / 2;
        focus.held.iter().for_each(|item| search.part(item, 0));
        search.spread(search.allowance);
        let mut nodes = self.nodes(&search);
        let hidden =
            others.iter().filter(|&&frame| !search.shown.contains(&Key::Frame(frame))).count();
        if hidden > 0 {
            nodes[0].heading.remark =
                format!("… {hidden} more frame{}", if hidden == 1 { "" } else { "s" });
        }
        Scene { nodes, current: focus.stack.first().map(|&frame| Key::Frame(frame)) }
    }

    pub fn value(&mut self, state: &State, item: &Item) -> Scene {
        let mut search = Search::new(state);
        search.item(item, 0);
        search.spread(self.allowance);
        let cells = vec![search.content(item).into()];
        let mut nodes =
            vec![Node { key: Key::Start, shape: Shape::Start, heading: Heading::default(), cells }];
        nodes.extend(self.nodes(&search));
        Scene { nodes, current: None }
    }

    fn nodes(&mut self, search: &Search) -> Vec<Node> {
        let node = |&key| match key {
            Key::Frame(id) => search.frame_node(id),
            Key::Object(id) => self.object_node(search, id),
            Key::Start => unreachable!("nothing points to the start"),
        };
        search.found.iter().map(node).collect()
    }

    fn object_node(&mut self, search: &Search, id: ObjectId) -> Node {
        let sources = self.sources;
        let mut heading = Heading::default();
        let mut code = |lines: &dyn Fn() -> Vec<String>| {
            Content::Code(self.code.entry(id).or_insert_with(|| lines().into()).clone())
        };
        let cells = |contents: [Content; 2]| contents.map(Cell::from).into();
        let (shape, cells) = match &search.state.objects[id] {
            Object::Pair([car, cdr]) => {
                (Shape::Boxes, cells([search.content(car), search.content(cdr)]))
            }
            Object::Vector(elements) => {
                heading.title = "#".to_owned();
                let (shown, others) = elements.split_at(MOST_IN_A_ROW.min(elements.len()));
                let more: usize =
                    others.iter().map(|it| if let &Item::More(more) = it { more } else { 1 }).sum();
                let more = (more > 0).then_some(Item::More(more));
                (
                    Shape::Boxes,
                    shown.iter().chain(&more).map(|it| search.content(it).into()).collect(),
                )
            }
            Object::Record { name, fields } => {
                heading.title = name.name().trim_matches(['<', '>']).to_owned();
                (Shape::Boxes, fields.iter().map(|field| search.labelled(field)).collect())
            }
            Object::Procedure { name, parameters, span, frame } => {
                heading.title = name.map_or("lambda", Symbol::name).to_owned();
                heading.remark = parameters.join(" | ");
                let text = code(&|| procedure_text(&heading.remark, code::body(sources, *span)));
                (Shape::Procedure, cells([text, search.environment(*frame)]))
            }
            Object::Promise { number, state } => {
                heading.title = format!("P{number}");
                heading.is_waiting = !matches!(state, Promised::Forced(_));
                let contents = match *state {
                    Promised::Waiting { span, frame, is_operand } => [
                        search.environment(frame),
                        code(&|| vec![code::promised(sources, span, is_operand, PROMISE_COLUMNS)]),
                    ],
                    Promised::BuiltIn(ref recipe) => {
                        [Content::Blank, code(&|| vec![search.state.code_text(&recipe.code)])]
                    }
                    Promised::Hidden => {
                        [Content::Blank, Content::Elided("built-in code".to_owned())]
                    }
                    Promised::Forced(ref value) => [Content::Blank, search.content(value)],
                };
                (Shape::Promise, cells(contents))
            }
            _ => unreachable!("text is shown in the cell that holds it"),
        };
        Node { key: Key::Object(id), shape, heading, cells }
    }
}

fn procedure_text(parameters: &str, body: Vec<String>) -> Vec<String> {
    let parameters = if parameters.is_empty() { "none" } else { parameters };
    let mut lines = vec![format!("parameters: {}", code::clipped(parameters, PROMISE_COLUMNS))];
    match &body[..] {
        [line] if line.len() <= 24 => lines.push(format!("body: {line}")),
        _ => lines.extend(std::iter::once("body:".to_owned()).chain(body)),
    }
    lines
}
