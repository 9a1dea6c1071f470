//! Turns a [`Plan`] into positions, at the width that best fits a slide.

use super::band::{self, lead};
use super::block::Block;
use super::figure::{BOX, Figure, Point, Rectangle};
use super::grid::distance;
use super::plan::Plan;
use super::scene::{Scene, Shape};

/// Free room round the whole picture, through which any arrow can pass.
pub const MARGIN: i32 = 3;
/// Between the nodes of a row and its parts, and between blocks.
const GAP: Point = (3, 3);
const BLOCK_GAP: Point = (4, 4);
/// A picture of this size needs no shrinking, on a slide or in the page.
const SLIDE: Point = (112, 64);
/// The widths at which blocks may start a new shelf.
const LIMITS: [i32; 5] = [108, 80, 140, 180, 260];
/// The running procedure stays next to the global frame if it passes the limit by only this much.
const OVERHANG: i32 = 24;
const WIDEST_CODE: i32 = 150;

struct Placer<'a> {
    scene: &'a Scene,
    plan: &'a Plan<'a>,
    figures: Vec<Figure>,
    limit: i32,
}

/// How much a picture must be shrunk, on a scale of its own.
fn shrinkage((width, height): Point) -> i32 {
    (width * SLIDE.1).max(height * SLIDE.0).max(SLIDE.0 * SLIDE.1)
}

/// A figure for each node.
pub fn place(scene: &Scene) -> Vec<Figure> {
    let (plan, figures) = (Plan::new(scene), scene.nodes.iter().map(Figure::new).collect());
    let mut placer = Placer { scene, plan: &plan, figures, limit: 0 };
    let mut best: Option<(i32, Block, Vec<Figure>)> = None;
    for limit in LIMITS {
        placer.limit = limit;
        let mut whole = placer.shelve(None, &plan.roots);
        placer.share(&mut whole);
        let score = shrinkage((whole.width, whole.height)) + placer.detours(&whole);
        // A change of width moves everything, so it must be worth something.
        if best.as_ref().is_none_or(|(least, ..)| score < least - least / 12) {
            best = Some((score, whole, placer.figures.clone()));
        }
        if score == shrinkage(SLIDE) {
            break;
        }
    }
    let (_, whole, mut figures) = best.expect("there are limits to try");
    for (node, outline) in whole.members {
        figures[node].shift((outline.x + MARGIN, outline.y + MARGIN));
    }
    figures
}

impl Placer<'_> {
    fn shape(&self, node: usize) -> Shape {
        self.scene.nodes[node].shape
    }

    /// A node and those that follow it, each with what hangs from it.
    fn row(&mut self, first: usize) -> Block {
        let (mut block, mut x, plan) = (Block::default(), 0, self.plan);
        for node in std::iter::successors(Some(first), |&node| plan.next[node]) {
            let is_frame = self.shape(node) == Shape::Frame;
            let own = if is_frame { self.frame(node) } else { self.with_parts(node) };
            let at = block.room_right(&own, (x, 0), GAP);
            x = at.0 + own.members[0].1.width + GAP.0;
            block.add(own, at);
        }
        block
    }

    fn with_parts(&mut self, node: usize) -> Block {
        let (outline, parts) = (self.figures[node].outline, &self.plan.beneath[node]);
        let mut block = Block::single(node, outline);
        // Arrows that must go sideways need room to pass one another.
        let drop = outline.height + GAP.1 + (parts.len() as i32 - 1).clamp(0, BOX);
        for &part in parts {
            let cell = self.scene.targets(node).find(|&(_, target)| target == part);
            let x = cell.map_or(0, |(cell, _)| self.figures[node].dots[cell].0 - BOX / 2);
            let part = self.row(part);
            let at = block.room_right(&part, (x.max(0), drop), GAP);
            block.add(part, at);
        }
        block
    }

    /// Sets rows side by side and then lower down, each in the first room that it fits.
    fn shelve(&mut self, frame: Option<usize>, rows: &[usize]) -> Block {
        let scene = self.scene;
        let mut rows = rows.to_vec();
        let is_running = |row: usize| Some(scene.nodes[row].key) == scene.running;
        // A procedure that is named from further out goes last, where that arrow can reach it.
        let is_exported = |row: usize| {
            frame.is_some_and(|it| it > 0 && scene.target(row, 1) == frame)
                && self.shape(row) == Shape::Procedure
                && scene.targets(0).any(|(_, target)| target == row)
        };
        let has_exports = rows.iter().any(|&row| is_exported(row));
        rows.sort_by_key(|&row| {
            (is_running(row), is_exported(row), has_exports && self.shape(row) != Shape::Frame)
        });
        let (mut shelves, mut last_seat, mut last_frame) = (Block::default(), None, (0, 0));
        for row in rows {
            let is_frame = self.shape(row) == Shape::Frame;
            let block = if is_frame { self.row(row) } else { self.row(row).sealed() };
            let names = frame.into_iter().flat_map(|it| scene.targets(it).map(move |to| (it, to)));
            let lead = (names.filter(|&(_, (_, target))| target == row))
                .map(|(frame, (cell, _))| lead(&scene.nodes[frame].cells[cell]))
                .next();
            let seat = last_seat.zip(lead).map_or(0, |(last, lead)| last + 2 + lead);
            // Frames stay in the order of their calls.
            let after = if is_frame || is_running(row) { last_frame } else { (0, 0) };
            let room = |y: i32| {
                let x = if y == after.1 { after.0 } else { 0 };
                shelves.room_right(&block, (if y == 0 { x.max(seat) } else { x }, y), BLOCK_GAP)
            };
            let is_stage = self.plan.is_stage(row);
            let at = if is_stage {
                shelves.room_down(&block, (0, 0), BLOCK_GAP)
            } else if is_running(row) && room(0).0 + block.width <= self.limit + OVERHANG {
                room(0)
            } else {
                let [_, levels] = shelves.edges(BLOCK_GAP);
                (levels.into_iter().filter(|&y| y >= after.1).map(room))
                    .find(|&(x, _)| x == 0 || x + block.width <= self.limit)
                    .unwrap_or((0, shelves.height + BLOCK_GAP.1))
            };
            last_seat = lead.filter(|_| at.1 == 0).map(|_| at.0).or(last_seat);
            last_frame = if is_frame && !is_stage { at } else { last_frame };
            shelves.add(block, at);
        }
        shelves
    }

    /// A frame above its rows, and wide enough for straight arrows from the highest of them.
    fn frame(&mut self, frame: usize) -> Block {
        let (scene, plan) = (self.scene, self.plan);
        let beneath = self.shelve(Some(frame), &plan.beneath[frame]);
        let is_global = scene.nodes[frame].is_global();
        let reach = |&(node, outline): &(usize, Rectangle)| match self.shape(node) {
            _ if outline.y > 0 => 0,
            _ if is_global => outline.right(),
            Shape::Procedure if scene.target(node, 1) == Some(frame) => outline.right(),
            Shape::Frame if scene.target(node, 0) == Some(frame) => outline.x + BOX + 2,
            _ => 0,
        };
        let reach = beneath.members.iter().map(reach).max().unwrap_or(0);
        let (figure, indent) = band::frame(scene, frame, &beneath, reach, self.limit);
        let outline = figure.outline;
        let mut block = Block::single(frame, outline);
        for &row in &plan.beside[frame] {
            let cell = scene.targets(frame).find(|&(_, target)| target == row);
            let y = cell.map_or(0, |(cell, _)| figure.dots[cell].1 - BOX / 2);
            let row = self.row(row).sealed();
            let at = block.room_down(&row, (outline.width + GAP.0, y), (GAP.0, BLOCK_GAP.1));
            block.add(row, at);
        }
        self.figures[frame] = figure;
        if !beneath.members.is_empty() {
            let at = block.room_down(&beneath, (indent, outline.height + BLOCK_GAP.1), GAP);
            block.add(beneath, at);
        }
        block
    }

    /// Where the arrows to shared code start.
    fn users(&self, code: usize, whole: &Block) -> Vec<Point> {
        let users =
            whole.members.iter().filter(|(node, _)| self.scene.target(*node, 0) == Some(code));
        users.map(|(_, it)| (it.x + BOX / 2, it.bottom() + 2)).collect()
    }

    /// Sets shared code in rows, in the order of its procedures.
    fn share(&self, whole: &mut Block) {
        let mut codes: Vec<_> =
            self.plan.shared.iter().map(|&it| (self.users(it, whole), it)).collect();
        codes.sort_by_key(|(users, _)| users.iter().map(|&(x, y)| (y, x)).min());
        let (mut row, mut users) = (Block::default(), Vec::new());
        for (own, code) in codes {
            let block = Block::single(code, self.figures[code].outline);
            if row.width > 0 && row.width + block.width > WIDEST_CODE.max(whole.width) {
                put_near(whole, std::mem::take(&mut row), &std::mem::take(&mut users));
            }
            row.add(block, (if row.width > 0 { row.width + GAP.0 } else { 0 }, 0));
            users.extend(own);
        }
        if row.width > 0 {
            put_near(whole, row, &users);
        }
    }

    /// What it costs in long arrows that blocks are not next to the frame that they hang from.
    fn detours(&self, whole: &Block) -> i32 {
        let is_long = |frame: usize| {
            // Only a stub joins a plain call's frame to the global one, and rows of streams have lanes.
            let is_tied = |&&row: &&usize| {
                (self.shape(row) != Shape::Frame
                    || self.plan.beneath[row].iter().any(|&it| self.shape(it) == Shape::Procedure))
                    && !self.plan.is_stage(row)
                    && Some(self.scene.nodes[row].key) != self.scene.running
            };
            let rows = self.plan.beneath[frame].iter().filter(is_tied);
            let tops = || rows.clone().filter_map(|&row| whole.outline_of(row)).map(|it| it.y);
            tops().min() != tops().max()
        };
        let mut frames = (0..self.figures.len()).filter(|&it| self.shape(it) == Shape::Frame);
        if frames.any(is_long) { shrinkage(SLIDE) / 2 } else { 0 }
    }
}

/// Puts a block near some points, where the picture grows least.
fn put_near(whole: &mut Block, block: Block, points: &[Point]) {
    // Arrows to several things need room to pass one another.
    let gap = (GAP.0, BLOCK_GAP.1 + 2 * block.members.len().min(2) as i32 - 1);
    let [mut across, down] = whole.edges(gap);
    across.extend(points.iter().map(|(x, _)| x - BOX / 2));
    let price = |&(x, y): &Point| {
        let area = Rectangle { x, y, width: block.width, height: block.height };
        let size = (whole.width.max(area.right()), whole.height.max(area.bottom()));
        let way = |&point: &Point| distance(point, area) as i32 + 20 * i32::from(y < point.1);
        shrinkage(size) / 16 + points.iter().map(way).sum::<i32>()
    };
    let mut places: Vec<_> =
        down.iter().flat_map(|&y| across.iter().map(move |&x| (x, y))).collect();
    places.sort_by_cached_key(price);
    let at = places.into_iter().find(|&at| whole.has_room(&block, at, gap));
    whole.add(block, at.unwrap_or((0, whole.height + gap.1)));
}
