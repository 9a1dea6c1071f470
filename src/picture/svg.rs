//! A picture as SVG, in which labels stay text.

use std::fmt::{self, Write};
use std::rc::Rc;

use super::{Anchor, BASELINE, Bitmap, Colour, FONT_SIZE, Picture, Point, Shape};

/// A coordinate, to a hundredth of a pixel.
struct Pixels(f64);

impl fmt::Display for Pixels {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        let hundredths = (self.0 * 100.0).round() as i64;
        let sign = if hundredths < 0 { "-" } else { "" };
        match (hundredths.abs() / 100, hundredths.abs() % 100) {
            (whole, 0) => write!(formatter, "{sign}{whole}"),
            (whole, part) => write!(formatter, "{sign}{whole}.{part:02}"),
        }
    }
}

impl Picture {
    pub fn svg(&self) -> String {
        let mut svg = String::new();
        self.write_svg(&mut svg).expect("writing to a string does not fail");
        svg
    }

    fn write_svg(&self, svg: &mut String) -> fmt::Result {
        let (width, height) = (self.width, self.height);
        let background = self.background.unwrap_or(Colour::WHITE);
        writeln!(
            svg,
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" fill-rule="evenodd" stroke-linecap="round" stroke-linejoin="round" font-family="DejaVu Sans, Verdana, sans-serif" font-size="{FONT_SIZE}">"#
        )?;
        writeln!(svg, r#"<rect width="{width}" height="{height}" fill="{background}"/>"#)?;
        let mut bitmaps: Vec<&Rc<Bitmap>> = Vec::new();
        for run in runs(&self.shapes) {
            match &run[0] {
                Shape::Line { colour, width, .. } => {
                    write!(
                        svg,
                        r#"<path fill="none" stroke="{colour}" stroke-width="{width}" d=""#
                    )?;
                    run.iter().try_for_each(|line| outline(svg, line.line_points()))?;
                    svg.push_str("\"/>\n");
                }
                Shape::Polygon { colour, points } => filled(svg, *colour, points)?,
                Shape::Mark { colour, mark, centre } => {
                    filled(svg, *colour, &mark.outline(*centre))?
                }
                Shape::Label { colour, anchor, place, text } => {
                    label(svg, *colour, *anchor, *place, text)?
                }
                Shape::Image { bitmap, corners } => {
                    let known = bitmaps.iter().rposition(|other| Rc::ptr_eq(other, bitmap));
                    let number = known.unwrap_or(bitmaps.len());
                    if known.is_none() {
                        bitmaps.push(bitmap);
                        writeln!(
                            svg,
                            r#"<defs><g id="image{number}">{}</g></defs>"#,
                            embedded(bitmap)
                        )?;
                    }
                    let matrix =
                        bitmap.placement(*corners).map(|each| (each as f32).to_string()).join(" ");
                    writeln!(
                        svg,
                        r##"<use href="#image{number}" transform="matrix({matrix})"/>"##
                    )?;
                }
            }
        }
        svg.write_str("</svg>\n")
    }
}

/// The shapes in turn, each alone, except that a few lines in a row of one colour and width are together, in one path.
fn runs(shapes: &[Shape]) -> impl Iterator<Item = &[Shape]> {
    let pen = |shape: &Shape| match *shape {
        Shape::Line { colour, width, .. } => Some((colour, width)),
        _ => None,
    };
    shapes
        .chunk_by(move |one, next| pen(one).is_some() && pen(one) == pen(next))
        .flat_map(|run| run.chunks(100))
}

fn outline(svg: &mut String, points: &[Point]) -> fmt::Result {
    points.iter().enumerate().try_for_each(|(index, &(x, y))| {
        write!(svg, "{}{} {}", if index == 0 { 'M' } else { 'L' }, Pixels(x), Pixels(y))
    })
}

fn filled(svg: &mut String, colour: Colour, points: &[Point]) -> fmt::Result {
    write!(svg, r#"<path fill="{colour}" d=""#)?;
    outline(svg, points)?;
    svg.write_str("Z\"/>\n")
}

fn label(
    svg: &mut String,
    colour: Colour,
    anchor: Anchor,
    (x, y): Point,
    text: &str,
) -> fmt::Result {
    let anchor = match anchor {
        Anchor::Start => "start",
        Anchor::Middle => "middle",
        Anchor::End => "end",
    };
    let (x, y) = (Pixels(x), Pixels(y + BASELINE));
    let text = text.replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;");
    writeln!(svg, r#"<text x="{x}" y="{y}" fill="{colour}" text-anchor="{anchor}">{text}</text>"#)
}

#[cfg(feature = "raster")]
fn embedded(bitmap: &Bitmap) -> String {
    use base64::prelude::{BASE64_STANDARD, Engine};
    let (width, height, data) = (bitmap.width, bitmap.height, BASE64_STANDARD.encode(bitmap.png()));
    let style = if bitmap.is_coarse() { r#" style="image-rendering:pixelated""# } else { "" };
    format!(
        r#"<image width="{width}" height="{height}"{style} href="data:image/png;base64,{data}"/>"#
    )
}

/// With no PNG to embed, each run of equal pixels is a rectangle.
#[cfg(not(feature = "raster"))]
fn embedded(bitmap: &Bitmap) -> String {
    let mut svg = String::from(r#"<g shape-rendering="crispEdges">"#);
    for (y, row) in bitmap.bytes.as_chunks::<4>().0.chunks(bitmap.width as usize).enumerate() {
        let mut x = 0;
        for run in row.chunk_by(|one, other| one == other) {
            if let [red, green, blue, 128..=255] = run[0] {
                let (width, colour) = (run.len(), Colour([red, green, blue]));
                _ = write!(
                    svg,
                    r#"<rect x="{x}" y="{y}" width="{width}" height="1" fill="{colour}"/>"#
                );
            }
            x += run.len();
        }
    }
    svg + "</g>"
}
