//! Characters as grids of dots in one colour, on the terminal's own paper.

use std::sync::atomic::AtomicBool;

use super::blocks::colour_at;
use super::cells::{Cell, Cells, ink_on, is_grey};
use crate::number::Answer;
use crate::picture::{Colour, Picture, Point, Shape, poll};

/// A family of characters, with one for every pattern of dots.
pub struct Dots {
    /// The bit for each dot, by row and column.
    bits: &'static [&'static [u8]],
    character: fn(u8) -> Option<char>,
}

pub const BRAILLE: Dots = Dots {
    bits: &[&[0x01, 0x08], &[0x02, 0x10], &[0x04, 0x20], &[0x40, 0x80]],
    character: |bits| if bits == 0 { Some(' ') } else { char::from_u32(0x2800 + u32::from(bits)) },
};

pub const HALF_BLOCKS: Dots =
    Dots { bits: &[&[1], &[2]], character: |bits| " ▀▄█".chars().nth(bits.into()) };

/// The lines of a picture. One that would be faint on white, as in a plot's grid, is left out.
pub fn lines(
    picture: &Picture,
    family: &Dots,
    columns: u32,
    rows: u32,
    interrupt: &AtomicBool,
) -> Answer<Cells> {
    let (wide, high) = (family.bits[0].len(), family.bits.len());
    let (across, down) = (f64::from(columns) * wide as f64, f64::from(rows) * high as f64);
    let scaled = |(x, y): Point| {
        (x / f64::from(picture.width) * across, y / f64::from(picture.height) * down)
    };
    let mut dots = vec![(0, Colour::WHITE); (columns * rows) as usize];
    for shape in &picture.shapes {
        poll(interrupt)?;
        let Shape::Line { colour, points, .. } = shape else { continue };
        if picture.background.is_none() && is_grey(*colour) && colour.brightness() > 0.85 {
            continue;
        }
        for ends in points.windows(2) {
            let (from, to) = (scaled(ends[0]), scaled(ends[1]));
            let steps =
                (to.0.floor() - from.0.floor()).abs().max((to.1.floor() - from.1.floor()).abs());
            for step in 0..=steps as u32 {
                let share = f64::from(step) / steps.max(1.0);
                let (x, y) = (from.0 + (to.0 - from.0) * share, from.1 + (to.1 - from.1) * share);
                if (0.0..across).contains(&x) && (0.0..down).contains(&y) {
                    let (x, y) = (x as usize, y as usize);
                    let cell = &mut dots[y / high * columns as usize + x / wide];
                    *cell = (cell.0 | family.bits[y % high][x % wide], *colour);
                }
            }
        }
    }
    Ok(Cells::new(columns, rows, |column, row| {
        let (bits, colour) = dots[(row * columns + column) as usize];
        let paper = picture.background;
        Cell { character: (family.character)(bits), ink: ink_on(paper, colour), paper }
    }))
}

/// A picture with filled areas, where there is no colour: the darker it is, the more dots.
pub fn shades(picture: &Picture, columns: u32, rows: u32, interrupt: &AtomicBool) -> Answer<Cells> {
    const THRESHOLDS: [[u8; 4]; 4] = [[0, 8, 2, 10], [12, 4, 14, 6], [3, 11, 1, 9], [15, 7, 13, 5]];
    let pixmap = picture.pixmap(columns * 2, rows * 4, interrupt)?;
    Ok(Cells::new(columns, rows, |column, row| {
        let bit = |index: u32| {
            let (x, y) = (column * 2 + index % 2, row * 4 + index / 2);
            let darkness = 1.0 - colour_at(&pixmap, x, y).brightness();
            let (x, y) = (x as usize, y as usize);
            if darkness * 16.0 > f64::from(THRESHOLDS[y % 4][x % 4]) + 0.5 {
                BRAILLE.bits[y % 4][x % 2]
            } else {
                0
            }
        };
        Cell { character: (BRAILLE.character)((0..8).map(bit).sum()), ink: None, paper: None }
    }))
}
