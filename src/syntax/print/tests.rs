//! The printer against the reader, on seeded random data.

use std::collections::HashMap;

use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use super::{Style, lay_out, shortened};
use crate::heap::{Heap, Value, View};
use crate::number::eqv;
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

/// What an atom is made from: a choice of type, a text and some bits.
type Atom = (u8, String, u64);

/// Whether it is a vector and not a pair; and for each slot an atom, or else which object to hold.
type Object = (bool, [(Atom, Option<Index>); 3]);

fn atoms() -> impl Strategy<Value = Atom> + Clone {
    let text = prop::collection::vec(select(PIECES), 0..5).prop_map(|pieces| pieces.concat());
    (0..10_u8, text, any::<u64>())
}

fn objects() -> impl Strategy<Value = Vec<Object>> {
    let slots = prop::array::uniform3((atoms(), any::<Option<Index>>()));
    prop::collection::vec((prop::bool::weighted(0.25), slots), 1..9)
}

fn atom(heap: &mut Heap, &(kind, ref text, bits): &Atom) -> Value {
    match kind {
        0 => heap.integer(bits as i64 >> (bits % 64)),
        1 => heap.float(f64::from_bits(bits)),
        2 => heap.big(bits % 2 == 0, &[bits, bits, 1]),
        3 => heap.string(text),
        4 => Value::character(text.chars().next().unwrap_or('x')),
        5 => Value::character(char::from_u32(bits as u32 % 0x3000).unwrap_or('x')),
        6 => [Value::TRUE, Value::FALSE, Value::NULL][bits as usize % 3],
        7 => heap.bytevector_from(text.len(), text.bytes()).unwrap().into(),
        _ => Value::symbol(text),
    }
}

/// Pairs and vectors that point at atoms and at each other: only forwards, unless `circular`.
fn graph(heap: &mut Heap, plans: &[Object], circular: bool) -> Value {
    let objects: Vec<Value> = (plans.iter())
        .map(|(is_vector, _)| match is_vector {
            true => heap.vector(&[Value::NULL; 3]),
            false => heap.cons(Value::NULL, Value::NULL),
        })
        .collect();
    for (place, (object, (_, slots))) in objects.iter().zip(plans).enumerate() {
        let targets = &objects[if circular { 0 } else { place + 1 }..];
        for (index, (plain, target)) in slots.iter().enumerate() {
            let part = match target {
                Some(target) if !targets.is_empty() => *target.get(targets),
                _ => atom(heap, plain),
            };
            match object.view() {
                View::Vector(vector) => vector.set(heap, index, part),
                View::Pair(pair) if index == 0 => pair.set_car(heap, part),
                View::Pair(pair) => pair.set_cdr(heap, part),
                _ => unreachable!(),
            }
        }
    }
    objects[0]
}

fn read(heap: &mut Heap, text: &str) -> Value {
    let mut reader = Reader::new(SourceId(0));
    match reader.read(heap, text, false) {
        Ok(Reading::Datum(datum)) if reader.position == text.len() => datum.value,
        _ => panic!("{text} is not one datum"),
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
            _ => eqv(left, right),
        };
        if !same {
            return false;
        }
    }
    true
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 2000,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn an_atom_reads_back(plans in prop::collection::vec(atoms(), 1..40)) {
        let heap = &mut Heap::new(1 << 30);
        for plan in &plans {
            let atom = atom(heap, plan);
            let text = printed(atom, Style::Write);
            prop_assert!(alike(atom, read(heap, &text), true), "{}", text);
        }
    }

    #[test]
    fn shared_and_circular_data_reads_back(plans in objects(), circular: bool) {
        let heap = &mut Heap::new(1 << 30);
        let value = graph(heap, &plans, circular);
        let (plain, shared) = (printed(value, Style::Write), printed(value, Style::WriteShared));
        prop_assert!(alike(value, read(heap, &plain), false), "{}", plain);
        prop_assert!(alike(value, read(heap, &lay_out(&plain)), false), "{}", plain);
        prop_assert!(alike(value, read(heap, &shared), true), "{}", shared);
        prop_assert!(circular || !plain.contains("#0="), "{}", plain);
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
    let heap = &mut Heap::new(1 << 30);
    let list = read(heap, "(1 #(2 3 4 5 6 7) 8)");
    assert_eq!(shortened(list, Style::Write, 8), "(1 #(2 3 ...))");
    assert_eq!(shortened(list, Style::Write, 20), "(1 #(2 3 4 5 6 7) 8)");
    let long = heap.string(&"x".repeat(1000));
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
