//! Leads each arrow round everything that is visible at the same time.

use std::ops::Range;

use super::figure::{BOX, Figure, Point, Rectangle};
use super::grid::*;
use super::place::MARGIN;
use super::scene::Shape;
use super::timeline::{Life, Timeline, overlap};

/// For each step along another arrow to the same object. Arrows to one frame may join freely.
const JOINING: u32 = 6;
/// About how many points may be searched for all arrows together before each takes a rougher path.
const PATIENCE: usize = 3_000_000;
const LEAST_PATIENCE: usize = 600;

pub struct Arrow {
    /// The track and the cell that it leaves.
    pub from: (usize, usize),
    pub to: usize,
    pub life: Life,
    /// Its two ends, and its corners between them.
    pub points: Vec<Point>,
}

pub fn route(timeline: &Timeline, figures: &[Figure]) -> Vec<Arrow> {
    let mut arrows = Vec::new();
    for (track, figure) in figures.iter().enumerate() {
        for cell in 0..figure.cells.len() {
            let arrow = |(to, life): (usize, &Life)| Arrow {
                from: (track, cell),
                to,
                life: life.clone(),
                points: Vec::new(),
            };
            arrows.extend(timeline.targets(track, cell).map(arrow));
        }
    }
    // Short arrows have the least choice, so they choose first.
    arrows.sort_by_key(|arrow| {
        let outline = figures[arrow.from.0].outline;
        distance((outline.right(), outline.y), figures[arrow.to].outline)
    });
    let patience = LEAST_PATIENCE.max(PATIENCE / arrows.len().max(1));
    let mut grid = Grid::new(size(figures));
    let extents: Vec<_> = timeline.tracks.iter().map(|track| track.life.extent()).collect();
    let arrow_extents: Vec<_> = arrows.iter().map(|arrow| arrow.life.extent()).collect();
    for index in 0..arrows.len() {
        let (Arrow { from: (source, cell), to, .. }, extent) =
            (&arrows[index], &arrow_extents[index]);
        let (source, cell, to) = (*source, *cell, *to);
        let shape = |track: usize| timeline.tracks[track].shape;
        let during = |extents: &[Range<usize>]| {
            (0..extents.len()).filter(|&it| overlap(&extents[it], extent)).collect::<Vec<_>>()
        };
        grid.clear();
        for track in during(&extents) {
            match shape(track) {
                Shape::Frame if track == source && cell > 0 => {
                    grid.mark_own_frame(&figures[track], cell)
                }
                other => grid.mark_figure(&figures[track], other),
            }
        }
        for other in during(&arrow_extents[..index]).into_iter().map(|other| &arrows[other]) {
            let is_rival = other.from == (source, cell);
            if !is_rival {
                grid.mark_path(&other.points, if other.to == to { KINDRED } else { FOREIGN });
            }
        }
        let exits = exits(&figures[source], shape(source), cell);
        let joining = if shape(to) == Shape::Frame { 0 } else { JOINING };
        let mut entrances = entrances(&figures[to], shape(to));
        if to == source {
            // A loop that leaves and enters by one side would be too tight to see.
            entrances.retain(|port| port.direction == RIGHT);
        }
        let mut points = grid.path(&exits, &entrances, joining, patience);
        if shape(source) != Shape::Frame || cell > 0 {
            points[0] = figures[source].dots[cell];
        }
        arrows[index].points = points;
    }
    arrows
}

/// The size of the picture, in units.
pub fn size(figures: &[Figure]) -> Point {
    let corner = |(width, height): Point, bounds: Rectangle| {
        (width.max(bounds.right()), height.max(bounds.bottom()))
    };
    let (width, height) = figures.iter().map(Figure::bounds).fold((0, 0), corner);
    (width + MARGIN, height + MARGIN)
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
        Shape::Frame if cell > 0 => vec![port((x, y), RIGHT, 0)],
        Shape::Frame => {
            let along = 2..(outline.width - 1).min(40);
            along
                .map(|offset| port((outline.x + offset, outline.y), UP, (offset - BOX).abs()))
                .collect()
        }
        Shape::Procedure => vec![up(0), right(10)],
        Shape::Promise if !is_last => vec![up(0), down(20)],
        _ if is_last => vec![right(0), down(15), up(30)],
        _ => vec![down(0), up(60)],
    }
}

fn entrances(figure: &Figure, shape: Shape) -> Vec<Port> {
    let Rectangle { x, y, width, height } = figure.outline;
    let left = port((x, y + BOX / 2), RIGHT, 0);
    let mut ports = Vec::new();
    match shape {
        Shape::Frame => {
            for x in x + 2..x + width - 1 {
                ports.extend([port((x, y + height), UP, 0), port((x, y), DOWN, 60)]);
            }
            for y in y + 2..y + height - 1 {
                ports.extend([port((x, y), RIGHT, 20), port((x + width, y), LEFT, 20)]);
            }
        }
        Shape::Procedure => ports.extend([left, port((x + BOX / 2, y), DOWN, 0)]),
        _ => {
            ports.push(left);
            let (first, widest) = if shape == Shape::Promise { (2, BOX) } else { (1, 2 * BOX - 1) };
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

impl Grid {
    fn mark_figure(&mut self, figure: &Figure, shape: Shape) {
        self.mark_solid(figure.outline);
        if shape == Shape::Procedure {
            let code = figure.cells[0];
            self.mark_solid(code);
            self.mark_solid(Rectangle {
                width: BOX - 1,
                height: code.y - figure.outline.y,
                ..figure.outline
            });
        }
    }

    /// A binding's arrow runs inside its own frame, clear of the words, and leaves below or right.
    fn mark_own_frame(&mut self, figure: &Figure, cell: usize) {
        let outline = figure.outline;
        let rows =
            figure.cells.iter().enumerate().filter(|&(row, area)| row != cell && area.width > 0);
        for &area in rows.map(|(_, area)| area).chain([&figure.heading]) {
            self.mark(Rectangle { x: outline.x, width: area.right() - outline.x, ..area }, SOLID);
        }
        self.mark(
            Rectangle {
                width: figure.dots[cell].0 - outline.x,
                x: outline.x,
                ..figure.cells[cell]
            },
            SOLID,
        );
        self.mark(Rectangle { height: 1, ..outline }, SOLID);
        self.mark(Rectangle { width: 0, ..outline }, SOLID);
        let (right, bottom) = (outline.right(), outline.bottom());
        self.mark(Rectangle { y: bottom - 1, height: 2, ..outline }, NEAR_SOLID);
        self.mark(Rectangle { x: right - 1, width: 2, ..outline }, NEAR_SOLID);
        self.mark_path(&[(right, outline.y), (right, bottom), (outline.x, bottom)], FOREIGN);
    }
}
