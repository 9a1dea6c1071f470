//! What goes next to what: a scene's nodes as a tree, with no distances yet.
//!
//! Data runs right along cdrs and hangs down from cars. It belongs to the oldest frame that names
//! it, so a call does not move what was there before. A frame that only lives on in a procedure or
//! a promise follows that on its row.

use rustc_hash::FxHashSet;

use super::scene::{Key, Scene, Shape};

/// Data nested more deeply than this, or a row that is longer, starts again from its frame.
const DEEPEST: usize = 8;
const LONGEST: usize = 24;

pub struct Plan<'a> {
    scene: &'a Scene,
    /// For each node: what follows it on its row, and the rows beneath it and to its right.
    pub next: Vec<Option<usize>>,
    pub beneath: Vec<Vec<usize>>,
    pub beside: Vec<Vec<usize>>,
    /// The rows that hang from nothing: the global frame, or all of a picture that has none.
    pub roots: Vec<usize>,
    /// Code that several procedures point to, which goes wherever there is room.
    pub shared: Vec<usize>,
    holders: Vec<Option<usize>>,
    is_placed: Vec<bool>,
    /// The nodes that point to each.
    pointers: Vec<Vec<usize>>,
}

impl<'a> Plan<'a> {
    pub fn new(scene: &'a Scene) -> Plan<'a> {
        let count = scene.nodes.len();
        let mut pointers = vec![Vec::new(); count];
        for node in 0..count {
            scene.targets(node).for_each(|(_, target)| pointers[target].push(node));
        }
        let mut plan = Plan {
            scene,
            next: vec![None; count],
            beneath: vec![Vec::new(); count],
            beside: vec![Vec::new(); count],
            roots: Vec::new(),
            shared: Vec::new(),
            holders: vec![None; count],
            is_placed: vec![false; count],
            pointers,
        };
        let mut frames = plan.of_shape(Shape::Frame);
        frames.sort_by_key(|&it| if let Key::Frame(id) = scene.nodes[it].key { id } else { 0 });
        let global = frames.first().copied();
        frames.iter().for_each(|&frame| plan.named_by(frame));
        plan.unnamed(global);
        let (outer, inner): (Vec<_>, Vec<_>) =
            frames.iter().skip(1).partition(|&&frame| scene.target(frame, 0) == global);
        inner.into_iter().for_each(|frame| plan.hang(scene.target(frame, 0), frame));
        (0..count).for_each(|node| plan.follow_with_frame(node));
        // The stages of a pipeline read downwards, from its result to its source.
        let (stages, calls): (Vec<_>, Vec<_>) =
            outer.into_iter().partition(|&frame| plan.is_stage(frame));
        for frame in stages.into_iter().rev().chain(calls) {
            if plan.holders[frame].is_none() {
                plan.hang(global, frame);
            }
        }
        plan.roots.extend(global);
        for code in plan.of_shape(Shape::Code) {
            match plan.pointers[code][..] {
                [only] => plan.hang(Some(only), code),
                _ => plan.shared.push(code),
            }
        }
        plan
    }

    fn shape(&self, node: usize) -> Shape {
        self.scene.nodes[node].shape
    }

    fn of_shape(&self, shape: Shape) -> Vec<usize> {
        (0..self.next.len()).filter(|&node| self.shape(node) == shape).collect()
    }

    /// Whether a node starts a row that is, or names, a stream.
    pub fn is_stage(&self, node: usize) -> bool {
        self.scene.is_stream(node) || self.beside[node].iter().any(|&it| self.scene.is_stream(it))
    }

    fn hang(&mut self, holder: Option<usize>, node: usize) {
        self.holders[node] = holder;
        holder.map_or(&mut self.roots, |holder| &mut self.beneath[holder]).push(node);
    }

    /// The frame of a procedure, if that frame has a name for it.
    fn home(&self, node: usize) -> Option<usize> {
        let frame = self.scene.target(node, 1).filter(|_| self.shape(node) == Shape::Procedure);
        frame.filter(|frame| self.pointers[node].contains(frame))
    }

    fn is_free(&self, node: usize) -> bool {
        !self.is_placed[node] && !matches!(self.shape(node), Shape::Frame | Shape::Code)
    }

    /// The cell through which a row goes on.
    fn link(&self, node: usize) -> Option<usize> {
        let node = &self.scene.nodes[node];
        let is_linked = match node.shape {
            Shape::Boxes => node.is_pair(),
            Shape::Promise => !node.heading.is_waiting,
            shape => matches!(shape, Shape::Gap | Shape::Start),
        };
        node.cells.len().checked_sub(1).filter(|_| is_linked)
    }

    /// Whether what a promise holds has a better place: by its name, or within its own stream.
    fn belongs_elsewhere(&self, node: usize) -> bool {
        let continues = |it| self.link(it).and_then(|cell| self.scene.target(it, cell));
        let mut pointers = self.pointers[node].iter();
        pointers.any(|&it| self.shape(it) == Shape::Frame || continues(it) == Some(node))
    }

    /// Takes the row that starts with a node, and what hangs from it.
    fn row(&mut self, first: usize, depth: usize) {
        let (scene, mut node) = (self.scene, first);
        self.is_placed[first] = true;
        for length in 1.. {
            let (link, is_promise) = (self.link(node), self.shape(node) == Shape::Promise);
            let mut next = link.and_then(|cell| scene.target(node, cell));
            for (cell, part) in scene.targets(node).filter(|_| depth < DEEPEST) {
                if Some(cell) == link || !self.is_free(part) || self.home(part).is_some() {
                    continue;
                }
                if is_promise && next.is_none() && self.shape(part) == Shape::Procedure {
                    next = Some(part);
                } else if !(is_promise && self.belongs_elsewhere(part)) {
                    self.hang(Some(node), part);
                    self.row(part, depth + 1);
                }
            }
            let is_open = |&it: &usize| self.is_free(it) && self.home(it).is_none();
            let Some(next) = next.filter(is_open).filter(|_| length < LONGEST) else { break };
            (self.next[node], self.holders[next]) = (Some(next), Some(node));
            self.is_placed[next] = true;
            node = next;
        }
    }

    /// Takes rows from these nodes, and first from those that none of the others leads to.
    fn rows(&mut self, starts: &[usize]) -> Vec<usize> {
        let (mut parts, mut pending) = (FxHashSet::default(), starts.to_vec());
        while let Some(node) = pending.pop() {
            let targets = self.scene.targets(node).map(|(_, target)| target);
            pending.extend(targets.filter(|&it| self.is_free(it) && parts.insert(it)));
        }
        let mut order: Vec<_> = starts.iter().copied().enumerate().collect();
        order.sort_by_key(|(_, node)| parts.contains(node));
        order.retain(|&(_, node)| {
            let is_free = self.is_free(node);
            if is_free {
                self.row(node, 0);
            }
            is_free
        });
        order.sort();
        order.into_iter().map(|(_, node)| node).collect()
    }

    fn named_by(&mut self, frame: usize) {
        let targets = self.scene.targets(frame).map(|(_, target)| target);
        let is_own = |&it: &usize| self.is_free(it) && self.home(it).is_none_or(|it| it == frame);
        for row in self.rows(&targets.filter(is_own).collect::<Vec<_>>()) {
            if self.scene.is_stream(row) && !self.scene.nodes[frame].is_global() {
                self.holders[row] = Some(frame);
                self.beside[frame].push(row);
            } else {
                self.hang(Some(frame), row);
            }
        }
    }

    fn unnamed(&mut self, global: Option<usize>) {
        let starts: Vec<_> = (0..self.next.len()).filter(|&it| self.is_free(it)).collect();
        self.rows(&starts).into_iter().for_each(|row| self.hang(global, row));
    }

    /// Puts the frames of a procedure or a promise after it, if they have no better place.
    fn follow_with_frame(&mut self, node: usize) {
        let scene = self.scene;
        if self.shape(node) != Shape::Procedure && !self.shape(node).is_postponed() {
            return;
        }
        let own = scene.targets(node).map(|(_, it)| it).find(|&it| self.shape(it) == Shape::Frame);
        let chain = std::iter::successors(own, |&frame| scene.target(frame, 0));
        let Some(frame) = chain.take_while(|&it| !scene.nodes[it].is_global()).last() else {
            return;
        };
        let holders = || std::iter::successors(Some(node), |&it| self.holders[it]);
        let follows = |it: usize| self.holders[it].is_some_and(|by| self.next[by] == Some(it));
        // A chain of frames that follow one another would never wrap.
        let is_chained = holders().any(|it| self.shape(it) == Shape::Frame && follows(it));
        let is_taken = self.next[node].is_some() || self.holders[frame].is_some();
        if is_taken || is_chained || self.is_stage(frame) || holders().any(|it| it == frame) {
            return;
        }
        (self.next[node], self.holders[frame]) = (Some(frame), Some(node));
        let (guests, own) = (self.beneath[frame].iter())
            .partition(|&&it| self.shape(it) == Shape::Procedure && self.home(it).is_none());
        (self.beside[frame], self.beneath[frame]) = (guests, own);
    }
}
