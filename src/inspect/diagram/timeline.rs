//! The scenes of a run merged into one: each node once, with every look that it has and when.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::scene::{Cell, Content, Heading, Key, Scene, Shape};

/// How far back a look is searched for. Missing one costs only a repeated piece of the picture.
const LOOKS_REMEMBERED: usize = 16;

/// The steps at which something is visible, counted from zero.
#[derive(Clone, Default)]
pub struct Life(pub Vec<Range<usize>>);

/// Each way that something looks.
pub type Looks<T> = Vec<(T, Life)>;

#[derive(Default)]
pub struct Timeline {
    /// In order of first appearance.
    pub tracks: Vec<Track>,
    index: FxHashMap<Key, usize>,
    steps: usize,
}

pub struct Track {
    pub key: Key,
    pub shape: Shape,
    pub life: Life,
    /// When it is the frame that the program is running in.
    pub current: Life,
    pub headings: Looks<Heading>,
    /// A cell has no look while it is blank.
    pub cells: Vec<Looks<Cell>>,
}

impl Life {
    fn add(&mut self, step: usize) {
        match self.0.last_mut() {
            Some(last) if last.end == step => last.end += 1,
            _ => self.0.push(step..step + 1),
        }
    }

    pub fn length(&self) -> usize {
        self.0.iter().map(Range::len).sum()
    }

    /// From the first step to the last.
    pub fn extent(&self) -> Range<usize> {
        self.0.first().zip(self.0.last()).map_or(0..0, |(first, last)| first.start..last.end)
    }
}

pub fn overlap(one: &Range<usize>, other: &Range<usize>) -> bool {
    one.start < other.end && other.start < one.end
}

fn note<T: PartialEq>(looks: &mut Looks<T>, look: T, step: usize) {
    match looks.iter_mut().rev().take(LOOKS_REMEMBERED).find(|(known, _)| *known == look) {
        Some((_, life)) => life.add(step),
        None => {
            looks.push((look, Life::default()));
            looks.last_mut().into_iter().for_each(|(_, life)| life.add(step));
        }
    }
}

impl Timeline {
    pub fn add(&mut self, scene: Scene) {
        for node in scene.nodes {
            let index = *self.index.entry(node.key).or_insert(self.tracks.len());
            if index == self.tracks.len() {
                let (key, shape, life, current) =
                    (node.key, node.shape, Life::default(), Life::default());
                self.tracks.push(Track {
                    key,
                    shape,
                    life,
                    current,
                    headings: Vec::new(),
                    cells: Vec::new(),
                });
            }
            let track = &mut self.tracks[index];
            track.life.add(self.steps);
            if scene.current == Some(node.key) {
                track.current.add(self.steps);
            }
            note(&mut track.headings, node.heading, self.steps);
            track.cells.resize(track.cells.len().max(node.cells.len()), Vec::new());
            for (looks, cell) in track.cells.iter_mut().zip(node.cells) {
                if cell.content != Content::Blank {
                    note(looks, cell, self.steps);
                }
            }
        }
        self.steps += 1;
    }

    pub fn find(&self, key: Key) -> Option<usize> {
        self.index.get(&key).copied()
    }

    /// The tracks that a cell points to at some time, and when.
    pub fn targets(&self, track: usize, cell: usize) -> impl Iterator<Item = (usize, &Life)> {
        let looks = self.tracks[track].cells[cell].iter();
        looks.filter_map(|(cell, life)| Some((self.find(cell.target()?)?, life)))
    }

    /// The track that a cell points to for longest.
    pub fn usual_target(&self, track: usize, cell: usize) -> Option<usize> {
        self.targets(track, cell).max_by_key(|(_, life)| life.length()).map(|(target, _)| target)
    }
}
