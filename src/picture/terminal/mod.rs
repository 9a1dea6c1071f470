//! A picture as what a terminal must be sent to show it in place: whole lines, which fit its window.
//!
//! With a graphics protocol that is an image on its own page. With characters, a line drawing is
//! Braille dots in colours that show on dark and on light, and one with filled areas is blocks.

mod blocks;
mod cells;
mod dots;
mod protocols;

use std::sync::atomic::AtomicBool;

use super::{Picture, Shape};
use crate::number::Answer;

#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Graphics {
    Kitty,
    Iterm,
    Sixel,
    /// Braille or blocks, whichever suits the picture.
    Characters,
    /// For a font with no Braille.
    Blocks,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Palette {
    None,
    Indexed,
    True,
}

#[derive(Clone, Copy)]
pub struct Terminal {
    pub graphics: Graphics,
    pub palette: Palette,
    pub columns: u32,
    pub rows: u32,
    /// The width and the height of a character in the screen's pixels, if they are known.
    pub cell: Option<(u32, u32)>,
}

/// How many of a picture's pixels make a line of text, at its natural size.
const ROW: f64 = 20.0;
/// Characters have so few dots that a picture is drawn larger, by this much at most.
const ENLARGEMENT: f64 = 2.0;

impl Terminal {
    pub fn draw(&self, picture: &Picture, interrupt: &AtomicBool) -> Answer<String> {
        let image = |cell: (u32, u32)| {
            let (_, rows) = self.fit(picture, self.cell.unwrap_or(cell), 1.0);
            let height = rows * self.cell.unwrap_or(cell).1;
            let width = f64::from(height) * f64::from(picture.width) / f64::from(picture.height);
            let widest = self.columns * self.cell.unwrap_or(cell).0;
            Ok((picture.pixmap((width.round() as u32).min(widest), height, interrupt)?, rows))
        };
        // These two protocols scale an image to its rows, so it is safe to send many pixels.
        match self.graphics {
            Graphics::Kitty => {
                image((16, 32)).map(|(pixmap, rows)| protocols::kitty(&pixmap, rows))
            }
            Graphics::Iterm => {
                image((16, 32)).map(|(pixmap, rows)| protocols::iterm(&pixmap, rows))
            }
            Graphics::Sixel => image((8, 16)).map(|(pixmap, _)| protocols::sixel(&pixmap)),
            Graphics::Characters | Graphics::Blocks => self.in_characters(picture, interrupt),
        }
    }

    /// The columns and the rows that keep a picture's shape, and leave room for a prompt.
    fn fit(&self, picture: &Picture, cell: (u32, u32), enlargement: f64) -> (u32, u32) {
        let (width, height) = (f64::from(picture.width), f64::from(picture.height));
        let columns_in_a_row = width / height * f64::from(cell.1) / f64::from(cell.0);
        let rows = (height / ROW * enlargement).ceil().min(f64::from(self.rows) - 2.0);
        let rows = rows.min((f64::from(self.columns) - 1.0) / columns_in_a_row).floor().max(1.0);
        (((rows * columns_in_a_row).round() as u32).clamp(1, self.columns.max(1)), rows as u32)
    }

    fn in_characters(&self, picture: &Picture, interrupt: &AtomicBool) -> Answer<String> {
        let has = |test: fn(&Shape) -> bool| picture.shapes.iter().any(test);
        let cell = self.cell.unwrap_or((1, 2));
        let (columns, rows) = if has(|shape| matches!(shape, Shape::Label { .. })) {
            // Text cannot shrink, so a plot keeps a row for each line of it, and gives up its shape.
            let widest = (f64::from(picture.width) / 6.0) as u32;
            let rows = (f64::from(picture.height) / ROW).round() as u32;
            (self.columns.saturating_sub(1).clamp(1, widest.max(1)), rows.max(1))
        } else {
            self.fit(picture, cell, ENLARGEMENT)
        };
        let is_filled = has(|shape| matches!(shape, Shape::Polygon { .. } | Shape::Image { .. }));
        let mut cells = match (self.graphics, is_filled, self.palette) {
            (Graphics::Blocks, false, _) => {
                dots::lines(picture, &dots::HALF_BLOCKS, columns, rows, interrupt)?
            }
            (Graphics::Blocks, true, _) => blocks::halves(picture, columns, rows, interrupt)?,
            (_, false, _) => dots::lines(picture, &dots::BRAILLE, columns, rows, interrupt)?,
            (_, true, Palette::None) => dots::shades(picture, columns, rows, interrupt)?,
            (_, true, _) => blocks::quarters(picture, columns, rows, interrupt)?,
        };
        cells.annotate(picture);
        Ok(cells.text(self.palette))
    }
}
