//! The pictures of a run, merged: each look once, and each piece once for every place that it takes.

use rustc_hash::FxHashMap;

use crate::inspect::json::{Json, fields};
use crate::inspect::picture::{Layer, Picture, Pixel};

/// The markup of every piece of every reel, numbered in order.
#[derive(Default)]
pub struct Looks(FxHashMap<String, usize>);

/// A look, in a place, with a meaning.
#[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord)]
struct Showing {
    layer: Layer,
    meaning: usize,
    look: usize,
    at: Pixel,
}

#[derive(Default)]
pub struct Reel {
    meanings: FxHashMap<u64, usize>,
    /// The pictures at which each comes, goes, comes again and so on.
    turns: FxHashMap<Showing, Vec<usize>>,
    /// The first step of each picture, and its size.
    pictures: Vec<Json>,
}

impl Looks {
    pub fn markup(self) -> String {
        let mut looks: Vec<_> = self.0.into_iter().collect();
        looks.sort_by_key(|&(_, number)| number);
        looks.iter().map(|(markup, _)| format!("<g>{markup}</g>\n")).collect()
    }
}

impl Reel {
    pub fn add(&mut self, looks: &mut Looks, step: usize, picture: Picture) {
        let number = self.pictures.len();
        self.pictures.push(Json::from_iter([
            step,
            picture.width as usize,
            picture.height as usize,
        ]));
        for piece in picture.pieces {
            let (new_meaning, new_look) = (self.meanings.len(), looks.0.len());
            let meaning = *self.meanings.entry(piece.meaning).or_insert(new_meaning);
            let look = *looks.0.entry(piece.markup).or_insert(new_look);
            let showing = Showing { layer: piece.layer, meaning, look, at: piece.at };
            let turns = self.turns.entry(showing).or_default();
            match turns.last_mut() {
                Some(end) if *end >= number => *end = number + 1,
                _ => turns.extend([number, number + 1]),
            }
        }
    }

    /// `Reel` in `page.js` describes it.
    pub fn json(self) -> Json {
        let mut pieces: Vec<_> = self.turns.into_iter().collect();
        pieces.sort();
        let piece = |(Showing { layer, meaning, look, at }, turns): (Showing, Vec<usize>)| {
            let head = [layer as usize, meaning, look, at.0 as usize, at.1 as usize];
            // Differences have fewer digits.
            let gaps = turns.iter().zip([0].iter().chain(&turns)).map(|(turn, last)| turn - last);
            Json::from_iter(head.into_iter().chain(gaps))
        };
        Json::object(fields![
            "pictures": Json::from_iter(self.pictures),
            "pieces": Json::from_iter(pieces.into_iter().map(piece)),
        ])
    }
}
