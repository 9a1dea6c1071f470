//! Bitmaps from PNG and JPEG files, and to PNG.

use std::io::Cursor;

use tiny_skia::{ColorU8, Pixmap};
use zune_jpeg::JpegDecoder;
use zune_jpeg::zune_core::colorspace::ColorSpace;
use zune_jpeg::zune_core::options::DecoderOptions;

use super::Bitmap;

/// A file may not have more pixels than this along a side.
const LONGEST_SIDE: usize = 8192;
/// A larger image is reduced to about this many, which is more than a painter is likely to show.
const LONGEST_KEPT: u32 = 1024;

impl Bitmap {
    /// From the contents of a file. An `Err` says what is wrong with it.
    pub fn decode(file: &[u8]) -> Result<Bitmap, &'static str> {
        let bitmap = match file {
            [0x89, b'P', b'N', b'G', ..] => Bitmap::from_png(file),
            [0xff, 0xd8, ..] => Bitmap::from_jpeg(file),
            _ => return Err("the file is neither PNG nor JPEG"),
        };
        let bitmap = bitmap.ok_or("the image is damaged, or over 8192 pixels long")?;
        Ok(bitmap.reduced(bitmap.width.max(bitmap.height).div_ceil(LONGEST_KEPT)))
    }

    fn from_png(file: &[u8]) -> Option<Bitmap> {
        // The header gives the width and the height first.
        let sides = file.get(16..24)?.as_chunks().0;
        if sides.iter().any(|&side| u32::from_be_bytes(side) as usize > LONGEST_SIDE) {
            return None;
        }
        let pixmap = Pixmap::decode_png(file).ok()?;
        Some(Bitmap {
            width: pixmap.width(),
            height: pixmap.height(),
            bytes: pixmap.take_demultiplied(),
        })
    }

    fn from_jpeg(file: &[u8]) -> Option<Bitmap> {
        let options = DecoderOptions::default().jpeg_set_out_colorspace(ColorSpace::RGBA);
        let options = options.set_max_width(LONGEST_SIDE).set_max_height(LONGEST_SIDE);
        let mut decoder = JpegDecoder::new_with_options(Cursor::new(file), options);
        let bytes = decoder.decode().ok()?;
        let (width, height) = decoder.dimensions()?;
        let is_whole = !bytes.is_empty() && bytes.len() == 4 * width * height;
        is_whole.then_some(Bitmap { width: width as u32, height: height as u32, bytes })
    }

    /// Each pixel is the average of a square with sides of `factor`.
    pub(super) fn reduced(&self, factor: u32) -> Bitmap {
        let (width, height) = (self.width.div_ceil(factor), self.height.div_ceil(factor));
        // The sums of the colours, weighted by opacity; that of the opacities; and the count.
        let mut sums = vec![[0_u64; 5]; width as usize * height as usize];
        for (y, row) in (0..).zip(self.pixels().chunks(self.width as usize)) {
            for (x, pixel) in (0..).zip(row) {
                let [red, green, blue, opacity] = pixel.map(u64::from);
                let parts = [red * opacity, green * opacity, blue * opacity, opacity, 1];
                let sum = &mut sums[(y / factor * width + x / factor) as usize];
                *sum = std::array::from_fn(|index| sum[index] + parts[index]);
            }
        }
        let average = |[red, green, blue, opacity, count]: [u64; 5]| {
            let weight = opacity.max(1);
            [red / weight, green / weight, blue / weight, opacity / count].map(|each| each as u8)
        };
        Bitmap { width, height, bytes: sums.into_iter().flat_map(average).collect() }
    }

    fn pixels(&self) -> &[[u8; 4]] {
        self.bytes.as_chunks().0
    }

    /// Whether its pixels are meant to be seen as squares, and so should not be smoothed.
    pub(super) fn is_coarse(&self) -> bool {
        self.width.max(self.height) <= 64
    }

    pub(super) fn pixmap(&self) -> Pixmap {
        let mut pixmap = Pixmap::new(self.width, self.height).expect("a bitmap is never empty");
        for (pixel, &[red, green, blue, opacity]) in
            pixmap.pixels_mut().iter_mut().zip(self.pixels())
        {
            *pixel = ColorU8::from_rgba(red, green, blue, opacity).premultiply();
        }
        pixmap
    }

    pub(super) fn png(&self) -> Vec<u8> {
        super::raster::encoded(&self.pixmap())
    }
}
