//! The search for an arrow's path along the grid.
//!
//! Bends, crossings and running along another arrow cost extra. Boxes and words cannot be entered
//! at any price; other arrows can, and there is room between boxes, so a path always exists.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use super::figure::{Point, Rectangle};

const STEP: u32 = 10;
const BEND: u32 = 45;
const CROSSING: u32 = 60;
/// For each step: beside a box, and along an arrow to somewhere else.
const CROWDING: u32 = 14;
const OVERLAP: u32 = 200;
/// The straight run that an arrowhead needs.
const HEAD: i32 = 2;

/// A search that runs out of patience starts again, caring this much more for the distance left.
const HASTE: [u32; 4] = [1, 2, 8, 40];

pub type Direction = usize;
pub const RIGHT: Direction = 0;
pub const DOWN: Direction = 1;
pub const LEFT: Direction = 2;
pub const UP: Direction = 3;

fn moved((x, y): Point, direction: Direction, distance: i32) -> Point {
    let (right, down) = [(1, 0), (0, 1), (-1, 0), (0, -1)][direction];
    (x + right * distance, y + down * distance)
}

/// A place where an arrow may leave or arrive, the way that it then goes, and the price.
#[derive(Clone, Copy)]
pub struct Port {
    pub point: Point,
    pub direction: Direction,
    pub price: u32,
}

// What a point of the grid holds.
const SOLID: u8 = 1;
const NEAR_SOLID: u8 = 2;

/// Who owns a wire: the node that it leads to. Only arrows to the same node may run together.
type Owner = u32;
const NOBODY: Owner = Owner::MAX;
const SEVERAL: Owner = Owner::MAX - 1;

#[derive(Default)]
pub struct Grid {
    width: i32,
    height: i32,
    points: Vec<u8>,
    /// For each point, the wires that pass it across and down.
    wires: Vec<[Owner; 2]>,
    /// For each point and direction: the search that last reached it, the cost, and where from.
    visits: Vec<(u32, u32, u32)>,
    search: u32,
}

/// A point and the direction in which it was reached, as an index of [`Grid::visits`].
type Position = u32;
const NOWHERE: Position = Position::MAX;

/// Where a search may end.
struct Goal {
    /// By the point just before the arrowhead.
    ports: FxHashMap<Point, Port>,
    bounds: Rectangle,
    target: Target,
}

/// The node that an arrow leads to, and the price of a step along another arrow to it.
#[derive(Clone, Copy)]
pub struct Target {
    pub node: usize,
    pub joining: u32,
}

fn turning(from: Direction, to: Direction) -> Option<u32> {
    (from != (to + 2) % 4).then_some(BEND * u32::from(from != to))
}

pub fn distance((x, y): Point, area: Rectangle) -> u32 {
    ((area.x - x).max(x - area.right()).max(0) + (area.y - y).max(y - area.bottom()).max(0)) as u32
}

/// No way to an area costs less than this.
fn least_price((x, y): Point, direction: Direction, area: Rectangle) -> u32 {
    // In the order of the directions.
    let needs = [x < area.x, y < area.y, x > area.right(), y > area.bottom()];
    let bends = (0..4).filter(|&way| needs[way] && way != direction).count() as u32;
    STEP * distance((x, y), area) + BEND * bends
}

impl Grid {
    /// Empties the grid and gives it a new size.
    pub fn reset(&mut self, (width, height): Point) {
        let count = ((width + 1) * (height + 1)) as usize;
        (self.width, self.height) = (width, height);
        (self.points, self.wires) = (vec![0; count], vec![[NOBODY; 2]; count]);
        self.visits.resize(self.visits.len().max(4 * count), (0, 0, 0));
    }

    fn index(&self, (x, y): Point) -> Option<usize> {
        let is_inside = (1..self.width).contains(&x) && (1..self.height).contains(&y);
        is_inside.then_some((y * (self.width + 1) + x) as usize)
    }

    fn indices(&self, area: Rectangle) -> impl Iterator<Item = usize> + use<> {
        let (stride, across) = (self.width + 1, area.x.max(0)..=area.right().min(self.width));
        (area.y.max(0)..=area.bottom().min(self.height))
            .flat_map(move |y| across.clone().map(move |x| (y * stride + x) as usize))
    }

    pub fn mark_solid(&mut self, area: Rectangle) {
        let halo =
            Rectangle::between((area.x - 1, area.y - 1), (area.right() + 1, area.bottom() + 1));
        self.indices(halo).for_each(|index| self.points[index] |= NEAR_SOLID);
        self.indices(area).for_each(|index| self.points[index] |= SOLID);
    }

    pub fn mark_path(&mut self, points: &[Point], node: usize) {
        for (&from, &to) in points.iter().zip(&points[1..]) {
            for index in self.indices(Rectangle::between(from, to)) {
                let owner = &mut self.wires[index][usize::from(from.0 == to.0)];
                *owner =
                    if [NOBODY, node as Owner].contains(owner) { node as Owner } else { SEVERAL };
            }
        }
    }

    /// Whether an area is inside the picture, and has no box and no wire in it.
    pub fn is_empty(&self, area: Rectangle) -> bool {
        [(area.x, area.y), (area.right(), area.bottom())].iter().all(|&it| self.index(it).is_some())
            && (self.indices(area))
                .all(|it| self.points[it] & SOLID == 0 && self.wires[it] == [NOBODY; 2])
    }

    /// The price of stepping onto a point.
    fn price(&self, point: Point, direction: Direction, target: Target) -> Option<u32> {
        let index = self.index(point).filter(|&index| self.points[index] & SOLID == 0)?;
        let foreign = |axis: usize, price| {
            if [NOBODY, target.node as Owner].contains(&self.wires[index][axis]) {
                0
            } else {
                price
            }
        };
        let crowding = CROWDING * u32::from(self.points[index] & NEAR_SOLID != 0);
        let (along, across) = (direction % 2, 1 - direction % 2);
        let is_joined = self.wires[index][along] == target.node as Owner;
        let step = if is_joined { target.joining } else { STEP };
        Some(step + crowding + foreign(along, OVERLAP) + foreign(across, CROSSING))
    }

    fn locate(&self, position: Position) -> (Point, Direction) {
        let (index, stride) = (position as i32 / 4, self.width + 1);
        ((index % stride, index / stride), position as usize % 4)
    }

    fn goal(&self, entrances: &[Port], target: Target) -> Goal {
        let approach = |&port: &Port| {
            let last = self.price(moved(port.point, port.direction, -1), port.direction, target)?;
            Some((
                moved(port.point, port.direction, -HEAD),
                Port { price: port.price + last, ..port },
            ))
        };
        let ports: FxHashMap<_, _> = entrances.iter().filter_map(approach).collect();
        let span = |pick: fn(&Point) -> i32| {
            let least = ports.keys().map(pick).min().unwrap_or(0);
            (least, ports.keys().map(pick).max().unwrap_or(0) - least)
        };
        let ((x, width), (y, height)) = (span(|point| point.0), span(|point| point.1));
        Goal { ports, bounds: Rectangle { x, y, width, height }, target }
    }

    /// The ends and corners of a path from any exit to any entrance: the cheapest, if that can be
    /// found by looking at `patience` points.
    pub fn path(
        &mut self,
        exits: &[Port],
        entrances: &[Port],
        target: Target,
        patience: usize,
    ) -> Vec<Point> {
        let goal = self.goal(entrances, target);
        let patience = [patience, patience, 4 * patience, usize::MAX];
        let mut attempts = HASTE.into_iter().zip(patience);
        let Some((mut position, entrance)) = attempts.find_map(|it| self.search(exits, &goal, it))
        else {
            return vec![exits[0].point, entrances[0].point];
        };
        let (mut points, mut heading) = (vec![entrance.point], entrance.direction);
        while position != NOWHERE {
            let (point, direction) = self.locate(position);
            if std::mem::replace(&mut heading, direction) != direction {
                points.push(point);
            }
            position = self.visits[position as usize].2;
            points.extend((position == NOWHERE).then_some(moved(point, direction, -1)));
        }
        points.reverse();
        points
    }

    /// A*. Gives the last position and the entrance; the rest of the path is in the visits.
    fn search(
        &mut self,
        exits: &[Port],
        goal: &Goal,
        (haste, patience): (u32, usize),
    ) -> Option<(Position, Port)> {
        self.search += 1;
        let mut queue = BinaryHeap::new();
        let step = |grid: &mut Grid, Port { point, direction, price }, previous| {
            let point = moved(point, direction, 1);
            let cost = price + grid.price(point, direction, goal.target)?;
            let position = 4 * grid.index(point)? + direction;
            let (search, best, _) = grid.visits[position];
            // In haste, going back over a point would undo the saving.
            (search != grid.search || haste == 1 && cost < best).then(|| {
                grid.visits[position] = (grid.search, cost, previous);
                let estimate = cost + haste * least_price(point, direction, goal.bounds);
                (Reverse(estimate), cost, position as Position)
            })
        };
        queue.extend(exits.iter().filter_map(|&exit| step(self, exit, NOWHERE)));
        let mut best: Option<(u32, Position, Port)> = None;
        for _ in 0..patience {
            let Some((Reverse(estimate), cost, position)) = queue.pop() else { break };
            if best.is_some_and(|(total, ..)| total <= estimate + STEP + CROWDING) {
                break;
            }
            if cost > self.visits[position as usize].1 {
                continue;
            }
            let (point, heading) = self.locate(position);
            if let Some(&port) = goal.ports.get(&point)
                && let Some(total) =
                    turning(heading, port.direction).map(|it| cost + it + port.price)
                && best.is_none_or(|(least, ..)| total < least)
            {
                best = Some((total, position, port));
            }
            for direction in [RIGHT, DOWN, LEFT, UP] {
                let price = turning(heading, direction).map(|bend| cost + bend);
                queue.extend(
                    price.and_then(|price| step(self, Port { point, direction, price }, position)),
                );
            }
        }
        best.map(|(_, position, port)| (position, port))
    }
}
