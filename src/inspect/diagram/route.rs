//! Leads each arrow along the grid, round everything that is visible at the same time.
//!
//! It is a search for the cheapest path, where bends, crossings and running along another arrow
//! cost extra. Boxes and words cannot be entered at any price, but arrows can, so a path exists.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::ops::Range;

use super::figure::{BOX, Figure, Point, Rectangle};
use super::place::MARGIN;
use super::scene::Shape;
use super::timeline::{Life, Timeline, overlap};

const STEP: u32 = 10;
const BEND: u32 = 45;
const CROSSING: u32 = 35;
/// For each step: beside a box, along an arrow to somewhere else, or along one to the same object.
const CROWDING: u32 = 14;
const OVERLAP: u32 = 200;
const JOINING: u32 = 6;
/// The straight run that an arrowhead needs.
const HEAD: i32 = 2;

pub struct Arrow {
    /// The track and the cell that it leaves.
    pub from: (usize, usize),
    pub to: usize,
    pub life: Life,
    /// Its two ends, and its corners between them.
    pub points: Vec<Point>,
}

type Direction = usize;
const RIGHT: Direction = 0;
const DOWN: Direction = 1;
const LEFT: Direction = 2;
const UP: Direction = 3;

fn moved((x, y): Point, direction: Direction, distance: i32) -> Point {
    let (right, down) = [(1, 0), (0, 1), (-1, 0), (0, -1)][direction];
    (x + right * distance, y + down * distance)
}

/// A place where an arrow may leave or arrive, the way that it then goes, and the price.
#[derive(Clone, Copy)]
struct Port {
    point: Point,
    direction: Direction,
    price: u32,
}

// What a point of the grid holds. The bits for an arrow are shifted by its axis.
const SOLID: u8 = 1;
const NEAR_SOLID: u8 = 2;
const FOREIGN: u8 = 4;
const KINDRED: u8 = 16;

struct Grid {
    width: i32,
    height: i32,
    points: Vec<u8>,
    /// For each point and direction: the search that last reached it, the cost, and where from.
    visits: Vec<(u32, u32, u32)>,
    search: u32,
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
    let (width, height) = size(figures);
    let points = ((width + 1) * (height + 1)) as usize;
    let mut grid = Grid {
        width,
        height,
        points: vec![0; points],
        visits: vec![(0, 0, 0); 4 * points],
        search: 0,
    };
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
        grid.points.fill(0);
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
        let mut points = grid.cheapest(&exits, &entrances(&figures[to], shape(to)), joining);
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

fn distance((x, y): Point, area: Rectangle) -> u32 {
    ((area.x - x).max(x - area.right()).max(0) + (area.y - y).max(y - area.bottom()).max(0)) as u32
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
    fn index(&self, (x, y): Point) -> Option<usize> {
        let is_inside = (1..self.width).contains(&x) && (1..self.height).contains(&y);
        is_inside.then_some((y * (self.width + 1) + x) as usize)
    }

    fn mark(&mut self, area: Rectangle, bits: u8) {
        for y in area.y..=area.bottom() {
            let start = (y * (self.width + 1) + area.x) as usize;
            self.points[start..=start + area.width as usize]
                .iter_mut()
                .for_each(|point| *point |= bits);
        }
    }

    fn mark_solid(&mut self, area: Rectangle) {
        let halo = Rectangle {
            x: area.x - 1,
            y: area.y - 1,
            width: area.width + 2,
            height: area.height + 2,
        };
        self.mark(halo, NEAR_SOLID);
        self.mark(area, SOLID);
    }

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

    fn mark_path(&mut self, points: &[Point], bit: u8) {
        for (&(x, y), &(far_x, far_y)) in points.iter().zip(&points[1..]) {
            let (width, height) = ((x - far_x).abs(), (y - far_y).abs());
            self.mark(
                Rectangle { x: x.min(far_x), y: y.min(far_y), width, height },
                bit << u8::from(x == far_x),
            );
        }
    }

    /// The price of stepping onto a point.
    fn price(&self, point: Point, direction: Direction, joining: u32) -> Option<u32> {
        let bits = Some(self.points[self.index(point)?]).filter(|bits| bits & SOLID == 0)?;
        let (along, across) = (direction % 2, 1 - direction % 2);
        let extras = [
            (NEAR_SOLID, CROWDING),
            (FOREIGN << along, OVERLAP),
            (FOREIGN << across, CROSSING),
            (KINDRED << along, joining),
        ];
        Some(
            extras
                .iter()
                .filter(|(bit, _)| bits & bit != 0)
                .fold(STEP, |sum, (_, extra)| sum + extra),
        )
    }

    /// The ends and corners of the cheapest path from any exit to any entrance.
    fn cheapest(&mut self, exits: &[Port], entrances: &[Port], joining: u32) -> Vec<Point> {
        const NOWHERE: u32 = u32::MAX;
        self.search += 1;
        // An arrow is finished once it is on the line of an arrowhead, just before the head.
        let finishes: rustc_hash::FxHashMap<Point, Port> = (entrances.iter())
            .filter_map(|&port| {
                let last =
                    self.price(moved(port.point, port.direction, -1), port.direction, joining)?;
                Some((
                    moved(port.point, port.direction, -HEAD),
                    Port { price: port.price + last, ..port },
                ))
            })
            .collect();
        let span = |pick: fn(&Point) -> i32| {
            let (least, most) = (finishes.keys().map(pick).min(), finishes.keys().map(pick).max());
            (least.unwrap_or(0), most.unwrap_or(0) - least.unwrap_or(0))
        };
        let ((x, width), (y, height)) = (span(|point| point.0), span(|point| point.1));
        let goal = Rectangle { x, y, width, height };
        let mut queue = BinaryHeap::new();
        let reach = |grid: &mut Grid,
                     queue: &mut BinaryHeap<_>,
                     from: Point,
                     direction,
                     cost: u32,
                     previous| {
            let point = moved(from, direction, 1);
            let cost = cost + grid.price(point, direction, joining)?;
            let state = 4 * grid.index(point)? + direction;
            let (search, best, _) = grid.visits[state];
            if search != grid.search || cost < best {
                grid.visits[state] = (grid.search, cost, previous);
                queue.push((Reverse(cost + STEP * distance(point, goal)), cost, state as u32));
            }
            Some(())
        };
        for exit in exits {
            reach(self, &mut queue, exit.point, exit.direction, exit.price, NOWHERE);
        }
        let stride = self.width + 1;
        let locate = |state: u32| {
            ((state as i32 / 4 % stride, state as i32 / 4 / stride), state as usize % 4)
        };
        let turn = |from: Direction, to: Direction| {
            (from != (to + 2) % 4).then_some(BEND * u32::from(from != to))
        };
        let mut best: Option<(u32, u32, Port)> = None;
        while let Some((Reverse(estimate), cost, state)) = queue.pop() {
            if best.is_some_and(|(total, ..)| total <= estimate + STEP + CROWDING) {
                break;
            }
            if cost > self.visits[state as usize].1 {
                continue;
            }
            let (point, direction) = locate(state);
            if let Some(&port) = finishes.get(&point)
                && let Some(total) =
                    turn(direction, port.direction).map(|bend| cost + bend + port.price)
                && best.is_none_or(|(least, ..)| total < least)
            {
                best = Some((total, state, port));
            }
            for (onward, bend) in
                (0..4).filter_map(|onward| Some((onward, turn(direction, onward)?)))
            {
                reach(self, &mut queue, point, onward, cost + bend, state);
            }
        }
        let Some((_, mut state, entrance)) = best else {
            return vec![exits[0].point, entrances[0].point];
        };
        let (mut points, mut heading) = (vec![entrance.point], entrance.direction);
        loop {
            let (point, direction) = locate(state);
            if std::mem::replace(&mut heading, direction) != direction {
                points.push(point);
            }
            state = self.visits[state as usize].2;
            if state == NOWHERE {
                points.push(moved(point, direction, -1));
                points.reverse();
                return points;
            }
        }
    }
}
