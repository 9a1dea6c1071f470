//! Block characters, each of which shows two colours.

use std::sync::atomic::AtomicBool;

use tiny_skia::Pixmap;

use super::cells::{Cell, Cells};
use crate::number::Answer;
use crate::picture::{Colour, Picture};

/// By the quarters that are inked: 1 is the top left, 2 the top right and 4 the bottom left.
const QUARTERS: [char; 8] = [' ', '▘', '▝', '▀', '▖', '▌', '▞', '▛'];

pub fn colour_at(pixmap: &Pixmap, x: u32, y: u32) -> Colour {
    pixmap.pixel(x, y).map_or(Colour::WHITE, |it| Colour([it.red(), it.green(), it.blue()]))
}

/// Four pixels to a character, divided between its two colours in the way that changes them least.
pub fn quarters(
    picture: &Picture,
    columns: u32,
    rows: u32,
    interrupt: &AtomicBool,
) -> Answer<Cells> {
    let pixmap = picture.pixmap(columns * 2, rows * 2, interrupt)?;
    Ok(Cells::new(columns, rows, |column, row| {
        let pixels = [0, 1, 2, 3]
            .map(|index| colour_at(&pixmap, column * 2 + index % 2, row * 2 + index / 2));
        let divide = |inked: usize| {
            let side = |index: usize| inked >> index & 1;
            let colours = [0, 1].map(|wanted| {
                average((0..4).filter(|&index| side(index) == wanted).map(|index| pixels[index]))
            });
            let error: u32 = (0..4).map(|index| pixels[index].distance(colours[side(index)])).sum();
            (
                error,
                Cell {
                    character: Some(QUARTERS[inked]),
                    ink: Some(colours[1]),
                    paper: Some(colours[0]),
                },
            )
        };
        (0..8).map(divide).min_by_key(|&(error, _)| error).expect("there are eight ways").1
    }))
}

/// Two pixels to a character, with the only blocks that every font has. Without colour, the
/// characters alone still show what is dark.
pub fn halves(picture: &Picture, columns: u32, rows: u32, interrupt: &AtomicBool) -> Answer<Cells> {
    let pixmap = picture.pixmap(columns, rows * 2, interrupt)?;
    Ok(Cells::new(columns, rows, |column, row| {
        let [top, bottom] = [0, 1].map(|half| colour_at(&pixmap, column, row * 2 + half));
        let (character, ink, paper) = match [top, bottom].map(|it| it.brightness() < 0.7) {
            [false, false] => (' ', top, average([top, bottom].into_iter())),
            [true, true] if top == bottom => ('█', top, top),
            [false, true] => ('▄', bottom, top),
            [true, _] => ('▀', top, bottom),
        };
        Cell { character: Some(character), ink: Some(ink), paper: Some(paper) }
    }))
}

fn average(colours: impl Iterator<Item = Colour>) -> Colour {
    let (mut sums, mut count) = ([0; 3], 0);
    for colour in colours {
        sums = std::array::from_fn(|index| sums[index] + u32::from(colour.0[index]));
        count += 1;
    }
    Colour(sums.map(|sum| (sum / count.max(1)) as u8))
}
