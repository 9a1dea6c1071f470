//! A picture as pixels. Labels are drawn in a font that is compiled in, so they need none installed.

use std::rc::Rc;
use std::sync::atomic::AtomicBool;

use rustc_hash::FxHashMap;
use tiny_skia::{
    Color, FillRule, FilterQuality, LineCap, LineJoin, Paint, Path, PathBuilder, Pixmap,
    PixmapPaint, Stroke, Transform,
};
use ttf_parser::{Face, OutlineBuilder};

use super::{Anchor, BASELINE, Bitmap, Colour, FONT_SIZE, Picture, Point, Shape, poll};
use crate::number::Answer;

/// With more segments than this, lines are one pixel wide, which is clearer and many times quicker.
const CROWDED: usize = 20_000;

impl Picture {
    pub fn png(&self, interrupt: &AtomicBool) -> Answer<Vec<u8>> {
        Ok(encoded(&self.pixmap(self.width, self.height, interrupt)?))
    }

    /// The picture stretched to a size. Every pixel is opaque, and no line is thinner than one.
    pub(super) fn pixmap(&self, width: u32, height: u32, interrupt: &AtomicBool) -> Answer<Pixmap> {
        let mut pixmap =
            Pixmap::new(width.max(1), height.max(1)).expect("a picture's size is limited");
        let [red, green, blue] = self.background.unwrap_or(Colour::WHITE).0;
        pixmap.fill(Color::from_rgba8(red, green, blue, 255));
        let scale =
            (f64::from(width) / f64::from(self.width), f64::from(height) / f64::from(self.height));
        let segments = self.shapes.iter().map(|shape| shape.line_points().len().saturating_sub(1));
        let is_crowded = segments.sum::<usize>() > CROWDED;
        let mut page = Page { pixmap, scale, reductions: FxHashMap::default() };
        for shape in &self.shapes {
            poll(interrupt)?;
            match shape {
                Shape::Line { colour, points, .. } if is_crowded => {
                    points.windows(2).for_each(|ends| page.scratch(*colour, ends[0], ends[1]));
                }
                Shape::Line { colour, width, points } => page.stroke(*colour, *width, points),
                Shape::Polygon { colour, points } => page.fill(*colour, points),
                Shape::Mark { colour, mark, centre } => page.fill(*colour, &mark.outline(*centre)),
                Shape::Label { colour, anchor, place, text } => {
                    page.write(*colour, *anchor, *place, text)
                }
                Shape::Image { bitmap, corners } => page.place(bitmap, *corners),
            }
        }
        Ok(page.pixmap)
    }
}

pub(super) fn encoded(pixmap: &Pixmap) -> Vec<u8> {
    pixmap.encode_png().expect("encoding into memory does not fail")
}

struct Page {
    pixmap: Pixmap,
    scale: Point,
    /// Each bitmap at the sizes that it has been drawn from.
    reductions: FxHashMap<(*const Bitmap, u32), (Bitmap, Pixmap)>,
}

fn paint(Colour([red, green, blue]): Colour) -> Paint<'static> {
    let mut paint = Paint::default();
    paint.set_color_rgba8(red, green, blue, 255);
    paint
}

impl Page {
    fn scaled(&self, (x, y): Point) -> Point {
        (x * self.scale.0, y * self.scale.1)
    }

    fn path(&self, points: &[Point]) -> Option<Path> {
        let mut path = PathBuilder::with_capacity(points.len(), points.len());
        for (x, y) in points.iter().map(|&point| self.scaled(point)) {
            let add = if path.is_empty() { PathBuilder::move_to } else { PathBuilder::line_to };
            add(&mut path, x as f32, y as f32);
        }
        path.finish()
    }

    fn stroke(&mut self, colour: Colour, width: f64, points: &[Point]) {
        let Some(path) = self.path(points) else { return };
        let width = (width * self.scale.0.min(self.scale.1)).max(1.0) as f32;
        let stroke = Stroke {
            width,
            line_cap: LineCap::Round,
            line_join: LineJoin::Round,
            ..Stroke::default()
        };
        self.pixmap.stroke_path(&path, &paint(colour), &stroke, Transform::identity(), None);
    }

    /// A segment one pixel wide, by Wu's method: at each step along it, two pixels share the ink.
    /// tiny-skia runs its whole pipeline for each such pair, which a crowded picture cannot afford.
    fn scratch(&mut self, Colour(ink): Colour, from: Point, to: Point) {
        let (width, height) = (self.pixmap.width() as usize, self.pixmap.height() as usize);
        let [from, to] = [from, to].map(|end| self.scaled(end));
        // The first coordinate becomes the one that changes more.
        let is_steep = (to.1 - from.1).abs() > (to.0 - from.0).abs();
        let [from, to] = [from, to].map(|(x, y)| if is_steep { (y, x) } else { (x, y) });
        let (from, to) = if from.0 < to.0 { (from, to) } else { (to, from) };
        let (sides, strides) =
            if is_steep { ((height, width), (width, 1)) } else { ((width, height), (1, width)) };
        let slope = (to.1 - from.1) / (to.0 - from.0);
        let pixels = self.pixmap.data_mut().as_chunks_mut::<4>().0;
        for along in from.0 as usize..(to.0.ceil() as usize).min(sides.0) {
            let (start, end) = (from.0.max(along as f64), to.0.min(along as f64 + 1.0));
            // In 256ths of a pixel, from the middle of the one before the first.
            let across = ((from.1 + slope * ((start + end) / 2.0 - from.0) + 0.5) * 256.0) as isize;
            let length = ((end - start) * 256.0) as isize;
            for (side, share) in
                [((across >> 8) - 1, 256 - (across & 255)), (across >> 8, across & 255)]
            {
                if (0..sides.1 as isize).contains(&side) {
                    let pixel = &mut pixels[along * strides.0 + side as usize * strides.1];
                    for part in 0..3 {
                        let old = isize::from(pixel[part]);
                        pixel[part] =
                            (old + (isize::from(ink[part]) - old) * share * length / 65536) as u8;
                    }
                }
            }
        }
    }

    fn fill(&mut self, colour: Colour, points: &[Point]) {
        if let Some(path) = self.path(points).filter(has_area) {
            self.pixmap.fill_path(
                &path,
                &paint(colour),
                FillRule::EvenOdd,
                Transform::identity(),
                None,
            );
        }
    }

    fn write(&mut self, colour: Colour, anchor: Anchor, (x, y): Point, text: &str) {
        let face = Face::parse(dejavu::sans::regular(), 0).expect("the font is compiled in");
        let mut pen = Pen { path: PathBuilder::new(), x: 0.0 };
        for glyph in text.chars().map(|character| face.glyph_index(character).unwrap_or_default()) {
            face.outline_glyph(glyph, &mut pen);
            pen.x += f32::from(face.glyph_hor_advance(glyph).unwrap_or(0));
        }
        let unit = FONT_SIZE / f64::from(face.units_per_em());
        let (x, y) = self.scaled((x - f64::from(pen.x) * unit * anchor.share(), y + BASELINE));
        let (across, up) = self.scaled((unit, -unit));
        let transform = Transform::from_row(across as f32, 0.0, 0.0, up as f32, x as f32, y as f32);
        if let Some(path) = pen.path.finish() {
            self.pixmap.fill_path(&path, &paint(colour), FillRule::Winding, transform, None);
        }
    }

    /// A small copy of an image is drawn from a reduced bitmap, or it would be speckled.
    fn place(&mut self, bitmap: &Rc<Bitmap>, corners: [Point; 3]) {
        let corners = corners.map(|corner| self.scaled(corner));
        let [across_x, across_y, down_x, down_y, ..] = bitmap.placement(corners);
        let pixel = across_x.hypot(across_y).max(down_x.hypot(down_y));
        let factor = 1 << ((1.0 / pixel) as u32).clamp(1, 1 << 12).ilog2();
        let (reduced, source) =
            self.reductions.entry((Rc::as_ptr(bitmap), factor)).or_insert_with(|| {
                let reduced = bitmap.reduced(factor);
                let pixmap = reduced.pixmap();
                (reduced, pixmap)
            });
        let [a, b, c, d, e, f] = reduced.placement(corners).map(|each| each as f32);
        let quality =
            if bitmap.is_coarse() { FilterQuality::Nearest } else { FilterQuality::Bilinear };
        let paint = PixmapPaint { quality, ..PixmapPaint::default() };
        self.pixmap.draw_pixmap(
            0,
            0,
            source.as_ref(),
            &paint,
            Transform::from_row(a, b, c, d, e, f),
            None,
        );
    }
}

fn has_area(path: &Path) -> bool {
    path.bounds().width() > 0.0 && path.bounds().height() > 0.0
}

impl Anchor {
    /// How much of a label is to the left of its place.
    pub(super) fn share(self) -> f64 {
        match self {
            Anchor::Start => 0.0,
            Anchor::Middle => 0.5,
            Anchor::End => 1.0,
        }
    }
}

/// Gathers the outlines of a line of glyphs, in the font's units.
struct Pen {
    path: PathBuilder,
    x: f32,
}

impl OutlineBuilder for Pen {
    fn move_to(&mut self, x: f32, y: f32) {
        self.path.move_to(self.x + x, y);
    }

    fn line_to(&mut self, x: f32, y: f32) {
        self.path.line_to(self.x + x, y);
    }

    fn quad_to(&mut self, x1: f32, y1: f32, x: f32, y: f32) {
        self.path.quad_to(self.x + x1, y1, self.x + x, y);
    }

    fn curve_to(&mut self, x1: f32, y1: f32, x2: f32, y2: f32, x: f32, y: f32) {
        self.path.cubic_to(self.x + x1, y1, self.x + x2, y2, self.x + x, y);
    }

    fn close(&mut self) {
        self.path.close();
    }
}
