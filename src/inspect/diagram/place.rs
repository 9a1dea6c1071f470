//! Gives each node one place for its whole life.
//!
//! Beneath a frame hang its procedures, the frames that extend it, and the data that it names.
//! Data runs right along cdrs and down along cars. Each such subtree is a *block* with a rectangle
//! of its own, which it shares only with blocks that are never visible at the same time.

use std::cmp::Reverse;
use std::ops::Range;

use rustc_hash::FxHashMap;

use super::figure::{BOX, Figure, Point};
use super::scene::{Key, Shape};
use super::timeline::{Timeline, overlap};
use crate::inspect::trace::GLOBAL;

/// Free room round the whole picture, through which any arrow can pass.
pub const MARGIN: i32 = 4;
const GAP: i32 = 4;
const FRAME_GAP: i32 = 5;
const SHELF_GAP: i32 = 6;
/// Blocks beneath a frame start a new shelf beyond this width, and lists a new block.
const WIDEST: i32 = 150;
/// Data nested more deeply than this starts a new block.
const DEEPEST: usize = 8;
/// Data that outlives a frame by more steps than this is not put beneath it, where it would keep
/// the frame's place from being used again.
const OUTLIVING: usize = 60;

#[derive(Clone)]
struct Block {
    /// Each track, with its offset.
    members: Vec<(usize, Point)>,
    width: i32,
    height: i32,
    extent: Range<usize>,
}

impl Block {
    fn empty() -> Block {
        Block { members: Vec::new(), width: 0, height: 0, extent: 0..0 }
    }

    fn add(&mut self, other: Block, (x, y): Point) {
        self.extent = match self.members.is_empty() {
            true => other.extent,
            false => {
                self.extent.start.min(other.extent.start)..self.extent.end.max(other.extent.end)
            }
        };
        self.members.extend(other.members.iter().map(|&(track, at)| (track, (at.0 + x, at.1 + y))));
        (self.width, self.height) =
            (self.width.max(x + other.width), self.height.max(y + other.height));
    }
}

struct Placer<'a> {
    timeline: &'a Timeline,
    figures: Vec<Figure>,
    is_placed: Vec<bool>,
}

/// A figure for each track.
pub fn place(timeline: &Timeline) -> Vec<Figure> {
    let tracks = &timeline.tracks;
    let figures = tracks.iter().map(Figure::new).collect();
    let mut placer = Placer { timeline, figures, is_placed: vec![false; tracks.len()] };
    let global = timeline.find(Key::Frame(GLOBAL));
    let mut beneath: Vec<Vec<Block>> = tracks.iter().map(|_| Vec::new()).collect();
    let mut loose = Vec::new();
    let mut hang =
        |owner: Option<usize>, block, beneath: &mut Vec<Vec<Block>>| match owner.or(global) {
            Some(owner) => beneath[owner].push(block),
            None => loose.push(block),
        };
    for (block, owner) in placer.data_blocks() {
        hang(owner, block, &mut beneath);
    }
    for track in placer.of_shape(Shape::Procedure) {
        hang(timeline.usual_target(track, 1), placer.single(track), &mut beneath);
    }
    // A frame has a higher number than its parent.
    let mut frames = placer.of_shape(Shape::Frame);
    frames
        .sort_by_key(|&track| Reverse(if let Key::Frame(id) = tracks[track].key { id } else { 0 }));
    let mut whole = Block::empty();
    for track in frames {
        let block = placer.frame(track, std::mem::take(&mut beneath[track]));
        match timeline.usual_target(track, 0) {
            Some(parent) => beneath[parent].push(block),
            None => whole = block,
        }
    }
    if global.is_none() {
        whole = placer.shelve(loose, 0).into_block();
    }
    for (track, (x, y)) in whole.members {
        placer.figures[track].shift((x + MARGIN, y + MARGIN));
    }
    placer.figures
}

/// Rows of blocks. Each block has its left edge, and a row is in order of those.
struct Shelves {
    rows: Vec<Vec<(i32, Block)>>,
    /// Where rows start, which leaves room for arrows to the lower ones.
    indent: i32,
    width: i32,
}

impl Shelves {
    fn new(blocks: &[Block], indent: i32) -> Shelves {
        let widest = blocks.iter().map(|block| block.width).fold(WIDEST, i32::max);
        Shelves { rows: Vec::new(), indent, width: indent + widest }
    }

    /// Puts a block in the first room that is free for all its life, from the row `highest` down.
    fn add(&mut self, block: Block, highest: usize) {
        for number in highest.. {
            self.rows.resize_with(self.rows.len().max(number + 1), Vec::new);
            let row = &mut self.rows[number];
            let mut x = self.indent;
            for (left, other) in row.iter().filter(|(_, it)| overlap(&it.extent, &block.extent)) {
                if x + block.width + FRAME_GAP > *left {
                    x = x.max(left + other.width + FRAME_GAP);
                }
            }
            if row.is_empty() || x + block.width <= self.width {
                return row.insert(row.partition_point(|(left, _)| *left <= x), (x, block));
            }
        }
    }

    fn into_block(self) -> Block {
        let mut whole = Block::empty();
        for row in self.rows {
            let y = if whole.members.is_empty() { 0 } else { whole.height + SHELF_GAP };
            row.into_iter().for_each(|(x, block)| whole.add(block, (x, y)));
        }
        whole
    }
}

impl Placer<'_> {
    fn of_shape(&self, shape: Shape) -> Vec<usize> {
        (0..self.figures.len())
            .filter(|&track| self.timeline.tracks[track].shape == shape)
            .collect()
    }

    fn is_data(&self, track: usize) -> bool {
        !matches!(self.timeline.tracks[track].shape, Shape::Frame | Shape::Procedure)
    }

    fn cells(&self, track: usize) -> Range<usize> {
        0..self.timeline.tracks[track].cells.len()
    }

    fn single(&mut self, track: usize) -> Block {
        self.is_placed[track] = true;
        let (bounds, extent) =
            (self.figures[track].bounds(), self.timeline.tracks[track].life.extent());
        Block { members: vec![(track, (0, 0))], width: bounds.width, height: bounds.height, extent }
    }

    /// Each with the frame that names a part of it for longest.
    fn data_blocks(&mut self) -> Vec<(Block, Option<usize>)> {
        let (timeline, count) = (self.timeline, self.figures.len());
        let (mut is_part, mut namers) = (vec![false; count], vec![None; count]);
        for (track, cell) in
            (0..count).flat_map(|track| self.cells(track).map(move |cell| (track, cell)))
        {
            if self.is_data(track) {
                timeline
                    .usual_target(track, cell)
                    .into_iter()
                    .for_each(|part| is_part[part] = true);
            } else if timeline.tracks[track].shape == Shape::Frame {
                for (target, life) in timeline.targets(track, cell) {
                    namers[target] = namers[target].max(Some((life.length(), Reverse(track))));
                }
            }
        }
        let mut starts: Vec<_> = (0..count).filter(|&track| self.is_data(track)).collect();
        starts.sort_by_key(|&track| is_part[track]);
        let mut blocks = Vec::new();
        for start in starts {
            if !self.is_placed[start] {
                let block = self.list(start, 0);
                let namer = block.members.iter().filter_map(|&(member, _)| namers[member]).max();
                let owner = namer.map(|(_, Reverse(frame))| frame).filter(|&frame| {
                    block.extent.len() <= timeline.tracks[frame].life.extent().len() + OUTLIVING
                });
                blocks.push((block, owner));
            }
        }
        blocks
    }

    /// The data that a cell usually points to, if that has no place yet.
    fn unplaced_target(&self, track: usize, cell: usize) -> Option<usize> {
        self.timeline
            .usual_target(track, cell)
            .filter(|&it| self.is_data(it) && !self.is_placed[it])
    }

    /// Whether one node comes after another and long outlives it, as in a stream that is walked.
    fn succeeds(&self, later: usize, earlier: usize) -> bool {
        let [later, earlier] = [later, earlier].map(|it| self.timeline.tracks[it].life.extent());
        later.start > earlier.start && later.end > earlier.end + OUTLIVING
    }

    /// A row of data, with what its cells point to beneath them.
    fn list(&mut self, first: usize, depth: usize) -> Block {
        let (mut block, mut next) = (Block::empty(), Some(first));
        let (mut x, mut free_beneath) = (0, 0);
        while let Some(track) = next {
            // The last cell of a vector or a record is no more a continuation than any other.
            let is_link = self.timeline.tracks[track].shape != Shape::Boxes
                || self.figures[track].heading.width == 0;
            let mut cells = self.cells(track);
            let onward = if is_link { cells.next_back() } else { None };
            let own = self.single(track);
            let mut parts = Vec::new();
            for cell in cells.filter(|_| depth < DEEPEST) {
                if let Some(part) = self.unplaced_target(track, cell) {
                    parts.push((
                        self.figures[track].dots[cell].0 - BOX / 2,
                        self.list(part, depth + 1),
                    ));
                }
            }
            x = parts.first().map_or(x, |(offset, _)| x.max(free_beneath - offset));
            let drop = BOX + GAP + (parts.len() as i32 - 1).clamp(0, BOX);
            let end = x + own.width;
            block.add(own, (x, 0));
            for (offset, part) in parts {
                let left = free_beneath.max(x + offset);
                free_beneath = left + part.width + GAP;
                block.add(part, (left, drop));
            }
            x = end + GAP;
            next = (onward.and_then(|cell| self.unplaced_target(track, cell)))
                .filter(|&it| x < WIDEST && !self.succeeds(it, first));
        }
        block
    }

    /// Sets blocks in a row. If they do not fit, procedures stay next to their frame, since each has
    /// two arrows to and from it; then come frames, and then data wherever there is room.
    fn shelve(&self, blocks: Vec<Block>, indent: i32) -> Shelves {
        let mut shelves = Shelves::new(&blocks, indent);
        blocks.iter().for_each(|block| shelves.add(block.clone(), 0));
        if shelves.rows.len() <= 1 {
            return shelves;
        }
        shelves.rows.clear();
        let shape = |block: &Block| self.timeline.tracks[block.members[0].0].shape;
        let (procedures, others): (Vec<_>, Vec<_>) =
            blocks.into_iter().partition(|block| shape(block) == Shape::Procedure);
        let (frames, data): (Vec<_>, Vec<_>) =
            others.into_iter().partition(|block| shape(block) == Shape::Frame);
        procedures.into_iter().for_each(|block| shelves.add(block, 0));
        let below = shelves.rows.len();
        frames.into_iter().for_each(|block| shelves.add(block, below));
        data.into_iter().for_each(|block| shelves.add(block, 0));
        shelves
    }

    /// A frame above its blocks, and wide enough for straight arrows to and from them.
    fn frame(&mut self, track: usize, mut blocks: Vec<Block>) -> Block {
        let timeline = self.timeline;
        let mut naming_row = FxHashMap::default();
        for cell in self.cells(track).skip(1) {
            naming_row.extend(timeline.targets(track, cell).map(|(target, _)| (target, cell)));
        }
        let row_of = |block: &Block, rows: &FxHashMap<usize, usize>| {
            block.members.iter().filter_map(|(member, _)| rows.get(member).copied()).max()
        };
        // The frame of a promise goes next to the promise.
        for block in &blocks {
            let Some(row) = row_of(block, &naming_row) else { continue };
            let members = block.members.iter().map(|&(member, _)| member);
            let promises = members.filter(|&it| timeline.tracks[it].shape == Shape::Promise);
            for frame in promises.filter_map(|promise| timeline.usual_target(promise, 0)) {
                naming_row.entry(frame).or_insert(row);
            }
        }
        // The lowest binding takes the nearest place, so that the arrows do not cross.
        blocks.sort_by_cached_key(|block| {
            let first = block.members[0].0;
            let number = if let Key::Frame(id) = timeline.tracks[first].key { id } else { 0 };
            (Reverse(row_of(block, &naming_row)), block.extent.start, number)
        });
        let narrowest = self.figures[track].outline.width;
        let indent = if naming_row.is_empty() { 0 } else { narrowest - 1 };
        let shelves = self.shelve(blocks, indent);
        let reach = match &shelves.rows[..] {
            [] => Some(indent + 3),
            [only] => only.last().map(|(last, _)| last + 2 * BOX + 2),
            _ => None,
        };
        let beneath = shelves.into_block();
        self.figures[track].outline.width = narrowest.max(reach.unwrap_or(beneath.width));
        let mut block = self.single(track);
        if !beneath.members.is_empty() {
            block.add(beneath, (0, block.height + FRAME_GAP));
        }
        block
    }
}
