//! Which of the program's variables hold the memory, when the heap is full.
//!
//! The walk runs when memory is scarce, so it marks objects in a bitmap, one bit for each word,
//! and gives up if its work list cannot grow. Shared data counts for the first variable to reach it.

use rustc_hash::FxHashMap;

use super::quantity::{counted, size};
use crate::heap::{Heap, Symbol, Value, View};

/// A variable that holds a large share of the heap.
pub struct Holder {
    pub name: Symbol,
    /// Such as "`integers` holds a stream with 41,203,118 forced elements (1.2 GiB)".
    pub description: String,
    pub is_stream: bool,
}

/// The largest holders, largest first: at most three, each with a tenth of the limit or more.
pub fn holders(heap: &Heap) -> Vec<Holder> {
    let mut marks = Marks::default();
    let mut weights: Vec<_> = (heap.globals().iter().filter(|global| !global.built_in))
        .filter_map(|global| Some((global.name, global.get()?)))
        .map(|(name, value)| (name, value, marks.weigh(value)))
        .filter(|&(_, _, bytes)| bytes >= heap.max_bytes() / 10)
        .collect();
    weights.sort_by_key(|&(_, _, bytes)| std::cmp::Reverse(bytes));
    let describe = |(name, value, bytes): (Symbol, Value, usize)| Holder {
        name,
        description: format!("`{name}` holds {} ({})", contents(value), size(bytes as u64)),
        is_stream: value.as_stream().is_some(),
    };
    weights.into_iter().take(3).map(describe).collect()
}

fn contents(value: Value) -> String {
    let elements = |length: usize| counted(length as u64, "element");
    match value.view() {
        View::Pair(_) if value.as_stream().is_some() => {
            format!("a stream with {}", counted(forced_length(value), "forced element"))
        }
        View::Pair(_) => match value.list_length() {
            Some(length) => format!("a list of {}", elements(length)),
            None => "a structure of pairs".into(),
        },
        View::Vector(vector) => format!("a vector of {}", elements(vector.len())),
        View::String(text) => {
            format!("a string of {}", counted(text.cells().len() as u64, "character"))
        }
        View::Bytevector(_) => "a bytevector".into(),
        View::Big(_) | View::Ratio(..) => "a number".into(),
        View::Record(record) => match record.type_name() {
            Some(name) => format!("a record of type {name}"),
            None => "a record".into(),
        },
        View::Procedure => "a procedure and the values that it captured".into(),
        View::Promise(_) | View::Suspension(_) => "a promise and what it leads to".into(),
        _ => "a value".into(),
    }
}

/// How many cells of a stream exist. A cycle is noticed within two turns.
fn forced_length(stream: Value) -> u64 {
    let (mut rest, mut landmark, mut length) = (stream, stream, 0_u64);
    while let Some((_, tail)) = rest.as_stream() {
        length += 1;
        match tail.forced() {
            Some(next) if next != landmark => rest = next,
            _ => break,
        }
        if length.is_power_of_two() {
            landmark = rest;
        }
    }
    length
}

const WORDS_IN_PAGE: usize = 1 << 15;

#[derive(Default)]
struct Marks {
    pages: FxHashMap<usize, Box<[u64; WORDS_IN_PAGE / 64]>>,
}

impl Marks {
    /// Marks an object, and says whether it was unmarked.
    fn visit(&mut self, object: Value) -> bool {
        let word = object.address() as usize / size_of::<Value>();
        let page = self.pages.entry(word / WORDS_IN_PAGE);
        let bits = &mut page.or_insert_with(|| Box::new([0; _]))[word % WORDS_IN_PAGE / 64];
        let bit = 1 << (word % 64);
        std::mem::replace(bits, *bits | bit) & bit == 0
    }

    /// The bytes that `root` reaches and that no earlier root did.
    fn weigh(&mut self, root: Value) -> usize {
        let mut bytes = 0;
        let mut pending = vec![root];
        while let Some(object) = pending.pop() {
            if !object.is_pointer() || !self.visit(object) {
                continue;
            }
            bytes += object.size();
            let first = pending.len();
            for child in object.children().filter(|child| child.is_pointer()) {
                if pending.try_reserve(1).is_err() {
                    return bytes;
                }
                pending.push(child);
            }
            // Taking the last field last keeps the work list short along a list or a stream.
            pending[first..].reverse();
        }
        bytes
    }
}
