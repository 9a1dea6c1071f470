//! Groups of nodes that move as one, and the search for room among them.

use super::figure::{Point, Rectangle};

#[derive(Default)]
pub struct Block {
    /// Each node, with its outline. The first is the one that the others hang from.
    pub members: Vec<(usize, Rectangle)>,
    /// What no other block may enter.
    areas: Vec<Rectangle>,
    pub width: i32,
    pub height: i32,
}

impl Block {
    pub fn single(node: usize, outline: Rectangle) -> Block {
        let (members, areas) = (vec![(node, outline)], vec![outline]);
        Block { members, areas, width: outline.width, height: outline.height }
    }

    /// Keeps other blocks out of the room between its members.
    pub fn sealed(mut self) -> Block {
        self.areas = vec![Rectangle { x: 0, y: 0, width: self.width, height: self.height }];
        self
    }

    pub fn add(&mut self, other: Block, at: Point) {
        self.members.extend(other.members.iter().map(|&(node, outline)| (node, outline.moved(at))));
        self.areas.extend(other.areas.iter().map(|area| area.moved(at)));
        self.width = self.width.max(at.0 + other.width);
        self.height = self.height.max(at.1 + other.height);
    }

    pub fn outline_of(&self, node: usize) -> Option<Rectangle> {
        self.members.iter().find(|(member, _)| *member == node).map(|&(_, outline)| outline)
    }

    /// How far right and how far down another block must go to clear something that it meets.
    fn clash(&self, other: &Block, at: Point, gap: Point) -> Option<Point> {
        other.areas.iter().map(|area| area.moved(at)).find_map(|area| {
            let own = self.areas.iter().find(|own| own.crowds(area, gap))?;
            Some((own.right() + gap.0 - area.x, own.bottom() + gap.1 - area.y))
        })
    }

    pub fn has_room(&self, other: &Block, at: Point, gap: Point) -> bool {
        self.clash(other, at, gap).is_none()
    }

    /// The first place with room for another block, from a point rightwards.
    pub fn room_right(&self, other: &Block, (mut x, y): Point, gap: Point) -> Point {
        while let Some((right, _)) = self.clash(other, (x, y), gap) {
            x += right;
        }
        (x, y)
    }

    pub fn room_down(&self, other: &Block, (x, mut y): Point, gap: Point) -> Point {
        while let Some((_, down)) = self.clash(other, (x, y), gap) {
            y += down;
        }
        (x, y)
    }

    /// Where room may start, across and down: at the origin, and just past each area.
    pub fn edges(&self, gap: Point) -> [Vec<i32>; 2] {
        let sorted = |edge: &dyn Fn(&Rectangle) -> i32| {
            let mut edges: Vec<_> = self.areas.iter().map(edge).chain([0]).collect();
            edges.sort_unstable();
            edges.dedup();
            edges
        };
        [sorted(&|area| area.right() + gap.0), sorted(&|area| area.bottom() + gap.1)]
    }

    /// Whether a line from the top edge down to a point passes no member closely.
    pub fn is_open_above(&self, (x, y): Point) -> bool {
        let line = Rectangle { x, y: 0, width: 0, height: y };
        self.members.iter().all(|(_, outline)| !outline.crowds(line, (2, 0)))
    }
}
