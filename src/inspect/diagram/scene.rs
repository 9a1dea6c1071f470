//! What a diagram shows at one moment: which frames and objects, and what each holds.
//!
//! A scene has a bounded size. Whatever is left out is replaced by words that say how much.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::heap::Symbol;
use crate::inspect::trace::{FrameId, GLOBAL, ObjectId};

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Key {
    Frame(FrameId),
    Object(ObjectId),
    /// The text of this procedure, and of any later ones from the same `lambda`.
    Code(ObjectId),
    /// The cells that are left out of a list, from this one to the next that is shown.
    Gap(ObjectId),
    /// Where the arrow to a lone value starts.
    Start,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub enum Shape {
    /// Its cells are its parent, and then its bindings.
    Frame,
    /// A pair, a vector or a record.
    Boxes,
    /// Its code, and its environment.
    Procedure,
    Code,
    /// Its code and what that holds, or once it is forced, its value.
    Promise,
    /// Its state, and then its place and its frame.
    Generator,
    /// Words for what is left out, and what follows that.
    Gap,
    Start,
}

#[derive(PartialEq)]
pub struct Scene {
    /// The global frame or the start comes first.
    pub nodes: Vec<Node>,
    /// The frame that the program is running in, and the top-level procedure that is drawn only
    /// because it made that frame.
    pub current: Option<Key>,
    pub running: Option<Key>,
    /// Whether nothing may be abbreviated.
    pub is_full: bool,
    index: FxHashMap<Key, usize>,
}

#[derive(PartialEq)]
pub struct Node {
    pub key: Key,
    pub shape: Shape,
    pub heading: Heading,
    pub cells: Vec<Cell>,
}

#[derive(Clone, PartialEq, Hash, Default, Debug)]
pub struct Heading {
    /// Such as `E1`, `P2` or the type of a record.
    pub title: String,
    /// What made a frame, the parameters of a procedure, or the forced promise in a pair's cdr.
    pub remark: String,
    pub is_waiting: bool,
}

#[derive(Clone, PartialEq, Hash, Debug)]
pub struct Cell {
    pub label: Label,
    pub content: Content,
}

#[derive(Clone, Copy, PartialEq, Hash, Debug)]
pub enum Label {
    None,
    Name(Symbol),
    /// The value that a frame's call, or the top level, has just given.
    Result,
}

#[derive(Clone, PartialEq, Hash, Debug)]
pub enum Content {
    Blank,
    Null,
    Text(Rc<str>),
    /// Words in place of what is left out.
    Elided(String),
    /// The parameters of a procedure that is not drawn.
    Signature(String),
    Code(Rc<[String]>),
    Pointer(Key),
}

impl From<Content> for Cell {
    fn from(content: Content) -> Cell {
        Cell { label: Label::None, content }
    }
}

impl Shape {
    /// Whether it is work that has been put off, and so is drawn as a pill.
    pub fn is_postponed(self) -> bool {
        matches!(self, Shape::Promise | Shape::Generator)
    }
}

impl Cell {
    pub fn code(&self) -> Option<&[String]> {
        if let Content::Code(lines) = &self.content { Some(lines) } else { None }
    }

    pub fn target(&self) -> Option<Key> {
        if let Content::Pointer(key) = self.content { Some(key) } else { None }
    }
}

impl Node {
    pub fn is_pair(&self) -> bool {
        self.shape == Shape::Boxes && self.heading.title.is_empty()
    }

    pub fn is_global(&self) -> bool {
        self.key == Key::Frame(GLOBAL)
    }

    /// A stream's cell that is drawn with its forced promise as its cdr.
    pub fn has_forced_tail(&self) -> bool {
        self.is_pair() && !self.heading.remark.is_empty()
    }
}

impl Scene {
    pub fn new(nodes: Vec<Node>, is_full: bool) -> Scene {
        let index = nodes.iter().enumerate().map(|(number, node)| (node.key, number)).collect();
        Scene { nodes, current: None, running: None, is_full, index }
    }

    pub fn find(&self, key: Key) -> Option<usize> {
        self.index.get(&key).copied()
    }

    pub fn target(&self, node: usize, cell: usize) -> Option<usize> {
        self.find(self.nodes[node].cells.get(cell)?.target()?)
    }

    /// Each cell of a node that has an arrow, and the node that it points to.
    pub fn targets(&self, node: usize) -> impl Iterator<Item = (usize, usize)> {
        (0..self.nodes[node].cells.len())
            .filter_map(move |cell| Some((cell, self.target(node, cell)?)))
    }

    pub fn is_stream(&self, node: usize) -> bool {
        let is_promise = |tail: usize| self.nodes[tail].shape == Shape::Promise;
        self.nodes[node].has_forced_tail()
            || self.nodes[node].is_pair() && self.target(node, 1).is_some_and(is_promise)
    }
}
