//! Opaque colours, by the names and notations of CSS.

use std::fmt;

/// Red, green and blue.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub struct Colour(pub [u8; 3]);

impl Colour {
    pub const WHITE: Colour = Colour([255; 3]);

    /// A name may have capitals and spaces, as in `Light Blue`.
    pub fn parse(text: &str) -> Option<Colour> {
        let text = text.to_ascii_lowercase();
        let parsed =
            color::parse_color(&text).or_else(|_| color::parse_color(&text.replace(' ', "")));
        let colour = parsed.ok()?.to_alpha_color::<color::Srgb>().to_rgba8();
        (colour.a == 255).then_some(Colour([colour.r, colour.g, colour.b]))
    }

    /// From `0xRRGGBB`, which is how Scheme code holds a colour.
    pub fn from_number(number: u32) -> Colour {
        let [_, red, green, blue] = number.to_be_bytes();
        Colour([red, green, blue])
    }

    pub fn number(self) -> u32 {
        let [red, green, blue] = self.0;
        u32::from_be_bytes([0, red, green, blue])
    }

    /// From 0 for black to 1 for white.
    pub fn brightness(self) -> f64 {
        let [red, green, blue] = self.0.map(f64::from);
        (0.299 * red + 0.587 * green + 0.114 * blue) / 255.0
    }

    /// The square of the distance between two colours.
    pub fn distance(self, other: Colour) -> u32 {
        self.0
            .into_iter()
            .zip(other.0)
            .map(|(one, other)| u32::from(one.abs_diff(other)).pow(2))
            .sum()
    }
}

impl fmt::Display for Colour {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "#{:06x}", self.number())
    }
}
