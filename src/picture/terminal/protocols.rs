//! The three ways to send a terminal an image. Each leaves the cursor at the start of the next line.

use std::fmt::Write;

use base64::prelude::{BASE64_STANDARD, Engine};
use tiny_skia::Pixmap;

use crate::picture::Colour;
use crate::picture::raster::encoded;

pub fn kitty(pixmap: &Pixmap, rows: u32) -> String {
    /// In base 64 this is 4096 bytes, the most that one command may carry.
    const PIECE: usize = 3072;
    let (png, mut text) = (encoded(pixmap), String::new());
    for (index, piece) in png.chunks(PIECE).enumerate() {
        // Show a PNG on this many rows. q=2 asks for no reply, which would arrive as typed keys.
        let keys = if index == 0 { format!("a=T,f=100,r={rows},") } else { String::new() };
        let more = u8::from((index + 1) * PIECE < png.len());
        _ = write!(text, "\x1b_G{keys}q=2,m={more};{}\x1b\\", BASE64_STANDARD.encode(piece));
    }
    text + "\n"
}

pub fn iterm(pixmap: &Pixmap, rows: u32) -> String {
    let png = encoded(pixmap);
    let (size, data) = (png.len(), BASE64_STANDARD.encode(&png));
    format!("\x1b]1337;File=inline=1;size={size};height={rows};preserveAspectRatio=1:{data}\x07\n")
}

/// Bands of six rows, each drawn once for every colour that is in it.
pub fn sixel(pixmap: &Pixmap) -> String {
    let (width, height) = (pixmap.width() as usize, pixmap.height());
    let (palette, indexes) = indexed(pixmap);
    let mut text = format!("\x1bP0;1q\"1;1;{width};{height}");
    for (number, colour) in palette.iter().enumerate() {
        let [red, green, blue] = colour.0.map(|part| (u32::from(part) * 100 + 127) / 255);
        _ = write!(text, "#{number};2;{red};{green};{blue}");
    }
    for (number, band) in indexes.chunks(6 * width).enumerate() {
        text.push_str(if number > 0 { "-" } else { "" });
        let mut layers = vec![Vec::new(); palette.len()];
        for (position, &index) in band.iter().enumerate() {
            let layer = &mut layers[usize::from(index)];
            layer.resize(width, 0_u8);
            layer[position % width] |= 1 << (position / width);
        }
        for (index, layer) in layers.iter().enumerate().filter(|(_, layer)| !layer.is_empty()) {
            _ = write!(text, "#{index}");
            for run in layer.chunk_by(|one, other| one == other) {
                match (run.len(), char::from(b'?' + run[0])) {
                    (length @ 4.., character) => _ = write!(text, "!{length}{character}"),
                    (length, character) => text.extend(std::iter::repeat_n(character, length)),
                }
            }
            text.push('$');
        }
    }
    text + "\x1b\\\n"
}

/// At most 256 colours, and the number of one for each pixel. Similar colours count as one, and
/// are made less distinct until there are few enough.
fn indexed(pixmap: &Pixmap) -> (Vec<Colour>, Vec<u8>) {
    let colours = || pixmap.pixels().iter().map(|it| [it.red(), it.green(), it.blue()]);
    let attempt = |levels: usize| {
        let level = |part: u8| (usize::from(part) * (levels - 1) + 127) / 255;
        let mut numbers = vec![None; levels.pow(3)];
        let (mut palette, mut indexes) = (Vec::new(), Vec::new());
        for colour in colours().map(|colour| colour.map(level)) {
            let number = &mut numbers[(colour[0] * levels + colour[1]) * levels + colour[2]];
            if number.is_none() {
                *number = Some(u8::try_from(palette.len()).ok()?);
                palette.push(Colour(colour.map(|level| (level * 255 / (levels - 1)) as u8)));
            }
            indexes.extend(*number);
        }
        Some((palette, indexes))
    };
    [52, 32, 18, 12, 8, 6].into_iter().find_map(attempt).expect("six levels make 216 colours")
}
