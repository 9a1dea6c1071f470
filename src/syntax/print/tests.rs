//! The printer against the reader, on seeded random data.

use std::collections::HashMap;

use super::{Style, lay_out, shortened};
use crate::heap::{Heap, Value, View};
use crate::number::{Random, eqv};
use crate::syntax::{Reader, Reading, SourceId};

/// Pieces of names and strings, chosen to come close to other syntax.
const PIECES: &[&str] = &[
    "a", "B", "e", "i", "1", "0", "+", "-", ".", "/", "@", "#", "inf.0", "nan.0", "f", "x", "|",
    "\\", "\"", "'", "`", ",", ";", "(", "]", " ", "\n", "\r", "\t", "\0", "\x07", "\x7F", "λ",
    "“", "−", "\u{A0}", "\u{FEFF}", "\u{2028}", "😀", "#t", "#!eof", "{",
];

fn printed(value: Value, style: Style) -> String {
    shortened(value, style, usize::MAX)
}

struct Maker {
    heap: Heap,
    random: Random,
}

impl Maker {
    fn new(seed: u64) -> Maker {
        Maker { heap: Heap::new(1 << 30), random: Random::seeded(seed) }
    }

    fn below(&mut self, limit: usize) -> usize {
        self.random.limb() as usize % limit
    }

    fn text(&mut self) -> String {
        (0..self.below(5)).map(|_| PIECES[self.below(PIECES.len())]).collect()
    }

    fn atom(&mut self) -> Value {
        let (text, bits) = (self.text(), self.random.limb());
        match self.below(10) {
            0 => self.heap.integer(bits as i64 >> (bits % 64)),
            1 => self.heap.float(f64::from_bits(bits)),
            2 => self.heap.big(bits % 2 == 0, &[bits, bits, 1]),
            3 => self.heap.string(&text),
            4 => Value::character(text.chars().next().unwrap_or('x')),
            5 => Value::character(char::from_u32(bits as u32 % 0x3000).unwrap_or('x')),
            6 => [Value::TRUE, Value::FALSE, Value::NULL][self.below(3)],
            7 => self.heap.bytevector_from(text.len(), text.bytes()).unwrap().into(),
            _ => Value::symbol(&text),
        }
    }

    /// Pairs and vectors that point at atoms and at each other: only forwards, unless `circular`.
    fn graph(&mut self, circular: bool) -> Value {
        let objects: Vec<Value> = (0..1 + self.below(8))
            .map(|_| match self.below(4) {
                0 => self.heap.vector(&[Value::NULL; 3]),
                _ => self.heap.cons(Value::NULL, Value::NULL),
            })
            .collect();
        for (place, object) in objects.iter().enumerate() {
            let targets = &objects[if circular { 0 } else { place + 1 }..];
            for index in 0..3 {
                let choice = self.below(2 * targets.len() + 1);
                let part = targets.get(choice).copied().unwrap_or_else(|| self.atom());
                match object.view() {
                    View::Vector(vector) => vector.set(&mut self.heap, index, part),
                    View::Pair(pair) if index == 0 => pair.set_car(&mut self.heap, part),
                    View::Pair(pair) => pair.set_cdr(&mut self.heap, part),
                    _ => unreachable!(),
                }
            }
        }
        objects[0]
    }

    fn read(&mut self, text: &str) -> Value {
        let mut reader = Reader::new(SourceId(0));
        match reader.read(&mut self.heap, text, false) {
            Ok(Reading::Datum(datum)) if reader.position == text.len() => datum.value,
            _ => panic!("{text} is not one datum"),
        }
    }
}

/// Whether two values unfold alike, and with `exactly` also have the same sharing.
fn alike(left: Value, right: Value, exactly: bool) -> bool {
    let mut partners: HashMap<Value, Vec<Value>> = HashMap::new();
    let mut waiting = vec![(left, right)];
    while let Some((left, right)) = waiting.pop() {
        let same = match (left.view(), right.view()) {
            (View::Pair(_), View::Pair(_)) | (View::Vector(_), View::Vector(_)) => {
                let partners = partners.entry(left).or_default();
                if !partners.contains(&right) {
                    partners.push(right);
                    waiting.extend(left.children().zip(right.children()));
                }
                left.size() == right.size() && (!exactly || partners.len() == 1)
            }
            (View::String(left), View::String(right)) => left.cells() == right.cells(),
            (View::Bytevector(left), View::Bytevector(right)) => left.cells() == right.cells(),
            (View::Float(left), View::Float(right)) if left.is_nan() => right.is_nan(),
            _ => eqv(left, right),
        };
        if !same {
            return false;
        }
    }
    true
}

#[test]
fn an_atom_reads_back() {
    let mut maker = Maker::new(1);
    for _ in 0..40_000 {
        let atom = maker.atom();
        let text = printed(atom, Style::Write);
        assert!(alike(atom, maker.read(&text), true), "{text}");
    }
}

#[test]
fn shared_and_circular_data_reads_back() {
    let mut maker = Maker::new(2);
    for round in 0..2000 {
        let value = maker.graph(round % 2 == 0);
        let (plain, shared) = (printed(value, Style::Write), printed(value, Style::WriteShared));
        assert!(alike(value, maker.read(&plain), false), "{plain}");
        assert!(alike(value, maker.read(&lay_out(&plain)), false), "{plain}");
        assert!(alike(value, maker.read(&shared), true), "{shared}");
        assert!(round % 2 == 0 || !plain.contains("#0="), "{plain}");
    }
}

#[test]
fn depth_costs_no_stack() {
    let mut heap = Heap::new(1 << 30);
    let nested = (0..200_000).fold(Value::NULL, |inner, _| heap.list(&[inner]));
    assert_eq!(printed(nested, Style::WriteShared).len(), 400_002);
    assert_eq!(lay_out(&printed(nested, Style::Write)).len(), 400_002);
}

#[test]
fn shortening_closes_the_brackets() {
    let mut maker = Maker::new(3);
    let list = maker.read("(1 #(2 3 4 5 6 7) 8)");
    assert_eq!(shortened(list, Style::Write, 8), "(1 #(2 3 ...))");
    assert_eq!(shortened(list, Style::Write, 20), "(1 #(2 3 4 5 6 7) 8)");
    let long = maker.heap.string(&"x".repeat(1000));
    assert_eq!(shortened(long, Style::Write, 70), format!("\"{}...\"", "x".repeat(70)));
}

#[test]
fn shortening_does_not_look_at_what_it_leaves_out() {
    let mut heap = Heap::new(1 << 30);
    let doubled = (0..200).fold(Value::NULL, |half, _| heap.cons(half, half));
    assert_eq!(shortened(doubled, Style::Write, 3), "(((...)))");
    let vast = heap.big(false, &[u64::MAX; 100_000]);
    assert_eq!(shortened(vast, Style::Write, 80), "#<integer of about 1926500 digits>");
}
