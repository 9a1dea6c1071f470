//! Leads each arrow round the figures, and along no arrow that goes elsewhere.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::figure::{BOX, Figure, Point, Rectangle};
use super::grid::*;
use super::place::MARGIN;
use super::scene::{Key, Scene, Shape};
use crate::inspect::trace::GLOBAL;

/// The price of a step along another arrow to the same node. Two arrows to a pair keep apart, so
/// that sharing can be seen; others would rather join.
const APART: u32 = 16;
const JOINED: u32 = 4;
/// About how many points may be searched for all of a picture's arrows before each takes a
/// rougher path.
pub const PICTURE_PATIENCE: usize = 3_000_000;
pub const PAGE_PATIENCE: usize = 60_000;
const LEAST_PATIENCE: usize = 600;
/// An arrow to the global frame that is not straight, or is longer than this, is cut short and
/// labelled. The label takes this room beside the arrow.
const LONGEST_RISE: i32 = 16;
const STUB: Point = (6, 2);
/// How many arrangements a router remembers.
const MOST_REMEMBERED: usize = 500;

pub struct Arrow {
    /// The node and the cell that it leaves.
    pub from: (usize, usize),
    pub to: usize,
    /// Its two ends, and its corners between them.
    pub points: Vec<Point>,
    /// Whether it ends in the name of the global frame, and not at it.
    pub is_stub: bool,
}

/// All that the paths depend on: each figure, and its arrows.
type Arrangement = Vec<(Shape, Rectangle, Vec<(usize, Point, Option<i32>, usize)>)>;

/// Many steps of a run differ only in their words, and so have the same arrows.
pub struct Router {
    grid: Grid,
    patience: usize,
    known: FxHashMap<Arrangement, Rc<[Arrow]>>,
}

/// The size of the picture, in units.
pub fn size(figures: &[Figure]) -> Point {
    let corner = |(width, height): Point, figure: &Figure| {
        (width.max(figure.outline.right()), height.max(figure.outline.bottom()))
    };
    let (width, height) = figures.iter().fold((0, 0), corner);
    (width + MARGIN, height + MARGIN)
}

impl Router {
    pub fn new(patience: usize) -> Router {
        Router { grid: Grid::default(), patience, known: FxHashMap::default() }
    }

    pub fn route(&mut self, scene: &Scene, figures: &[Figure]) -> Rc<[Arrow]> {
        let describe = |(node, figure): (usize, &Figure)| {
            let arrow = |(cell, to)| (cell, figure.dots[cell], lane(figure, cell), to);
            (scene.nodes[node].shape, figure.outline, scene.targets(node).map(arrow).collect())
        };
        let arrangement: Arrangement = figures.iter().enumerate().map(describe).collect();
        if let Some(arrows) = self.known.get(&arrangement) {
            return arrows.clone();
        }
        if self.known.len() == MOST_REMEMBERED {
            self.known.clear();
        }
        let arrows: Rc<[Arrow]> = self.search(scene, figures).into();
        self.known.insert(arrangement, arrows.clone());
        arrows
    }

    fn search(&mut self, scene: &Scene, figures: &[Figure]) -> Vec<Arrow> {
        self.grid.reset(size(figures));
        figures.iter().for_each(|figure| self.grid.mark_solid(figure.outline));
        let mut arrows = Vec::new();
        for node in 0..figures.len() {
            let arrow =
                |(cell, to)| Arrow { from: (node, cell), to, points: vec![], is_stub: false };
            arrows.extend(scene.targets(node).map(arrow));
        }
        let global = scene.find(Key::Frame(GLOBAL)).filter(|_| !scene.is_full);
        for arrow in arrows.iter_mut().filter(|arrow| Some(arrow.to) == global) {
            self.rise(arrow, scene.nodes[arrow.from.0].shape, figures);
        }
        // Short arrows have the least choice, so they choose first.
        arrows.sort_by_key(|Arrow { from: (node, cell), to, .. }| {
            let outline = figures[*node].outline;
            let dot =
                Some(figures[*node].dots[*cell]).filter(|_| !is_parent(scene, (*node, *cell)));
            distance(dot.unwrap_or((outline.x, outline.y)), figures[*to].outline)
        });
        let mut arrivals = vec![0; figures.len()];
        arrows.iter().for_each(|arrow| arrivals[arrow.to] += 1);
        let patience = LEAST_PATIENCE.max(self.patience / arrows.len().max(1));
        for arrow in arrows.iter_mut().filter(|arrow| arrow.points.is_empty()) {
            let ((source, cell), to) = (arrow.from, arrow.to);
            let (figure, shape) = (&figures[source], scene.nodes[to].shape);
            let joining = if shape == Shape::Boxes && arrivals[to] <= 2 { APART } else { JOINED };
            let mut entrances = entrances(&figures[to], shape);
            if to == source {
                // A loop that leaves and enters by one side would be too tight to see.
                entrances.retain(|port| port.direction == RIGHT);
            }
            let exits = exits(figure, scene.nodes[source].shape, cell);
            let target = Target { node: to, joining };
            arrow.points = self.grid.path(&exits, &entrances, target, patience);
            self.grid.mark_path(&arrow.points, to);
            // An arrow that leaves a frame on the left starts at the edge, clear of the name.
            if !is_parent(scene, arrow.from) && arrow.points[0].0 > figure.outline.x {
                let (dot, exit) = (figure.dots[cell], arrow.points[0]);
                let corner = (dot.0 != exit.0 && dot.1 != exit.1).then_some((exit.0, dot.1));
                arrow.points.splice(..1, std::iter::once(dot).chain(corner));
            }
        }
        arrows
    }

    /// Draws an arrow to the global frame straight up, or as a stub, if there is room for either.
    fn rise(&mut self, arrow: &mut Arrow, shape: Shape, figures: &[Figure]) {
        let (figure, global) = (&figures[arrow.from.0], figures[arrow.to].outline);
        let top = figure.outline.y;
        let start = match shape {
            Shape::Frame => (figure.outline.x + BOX, top),
            _ => figure.dots[arrow.from.1],
        };
        let x = start.0;
        let way = Rectangle::between((x - 1, global.bottom() + 1), (x + 1, top - 1));
        let label = Rectangle::between((x, top - STUB.1), (x + STUB.0, top - 1));
        if x + 1 < global.right() && way.height <= LONGEST_RISE && self.grid.is_empty(way) {
            arrow.points = vec![start, (x, global.bottom())];
            self.grid.mark_path(&arrow.points, arrow.to);
        } else if self.grid.is_empty(label) {
            (arrow.points, arrow.is_stub) = (vec![start, (x, label.y)], true);
            self.grid.mark_solid(label);
        }
    }
}

/// Whether an arrow leads from a frame to its parent, and so starts at no dot.
pub fn is_parent(scene: &Scene, (node, cell): (usize, usize)) -> bool {
    scene.nodes[node].shape == Shape::Frame && cell == 0
}

fn lane(figure: &Figure, cell: usize) -> Option<i32> {
    figure.lanes.get(cell).copied().flatten()
}

fn port(point: Point, direction: Direction, price: i32) -> Port {
    Port { point, direction, price: price as u32 }
}

fn exits(figure: &Figure, shape: Shape, cell: usize) -> Vec<Port> {
    let (outline, (x, y)) = (figure.outline, figure.dots[cell]);
    let is_last = cell + 1 == figure.cells.len();
    let up = |price| port((x, outline.y), UP, price);
    let down = |price| port((x, outline.bottom()), DOWN, price);
    let right = |price| port((outline.right(), y), RIGHT, price);
    match shape {
        Shape::Frame if let Some(x) = lane(figure, cell) => {
            vec![port((x, outline.bottom()), DOWN, 0)]
        }
        Shape::Frame if cell > 0 => {
            let is_clear =
                figure.cells.iter().all(|it| it.width == 0 || it.y < y || it.right() < x);
            let sideways = [right(10 * (outline.right() - x)), port((outline.x, y), LEFT, 150)];
            sideways.into_iter().chain(is_clear.then(|| down(40))).collect()
        }
        Shape::Frame => {
            let along = 2..(outline.width - 1).min(40);
            along
                .map(|offset| port((outline.x + offset, outline.y), UP, (offset - BOX).abs()))
                .collect()
        }
        Shape::Procedure if !is_last => vec![down(0)],
        Shape::Procedure => vec![up(0), right(10), down(30)],
        Shape::Gap => vec![right(0)],
        _ if is_last => vec![right(0), down(15), up(30)],
        _ => vec![down(0), up(60)],
    }
}

fn entrances(figure: &Figure, shape: Shape) -> Vec<Port> {
    let Rectangle { x, y, width, height } = figure.outline;
    let left = port((x, y + BOX / 2), RIGHT, 0);
    let mut ports = Vec::new();
    match shape {
        Shape::Frame | Shape::Code => {
            let (top, bottom) = if shape == Shape::Frame { (60, 0) } else { (0, 60) };
            for x in x + 2..x + width - 1 {
                ports.extend([port((x, y + height), UP, bottom), port((x, y), DOWN, top)]);
            }
            for y in y + 2..y + height - 1 {
                ports.extend([port((x, y), RIGHT, 20), port((x + width, y), LEFT, 20)]);
            }
        }
        Shape::Procedure => {
            let right = port((x + width, y + BOX / 2), LEFT, 10);
            ports.extend([left, port((x + BOX / 2, y), DOWN, 0), right]);
        }
        _ => {
            ports.push(left);
            let (first, widest) = if shape == Shape::Boxes { (1, 2 * BOX - 1) } else { (2, BOX) };
            for offset in first..=widest.min(width - first) {
                let price = 25 * (offset - BOX / 2).abs().min(1) + 2 * offset;
                ports.extend([
                    port((x + offset, y), DOWN, price),
                    port((x + offset, y + height), UP, price + 20),
                ]);
            }
        }
    }
    ports
}
