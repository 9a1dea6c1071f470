//! The heap alone: the value word, and the collector beside a model of what it should keep.

use std::rc::Rc;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use super::space::LARGE_WORDS;
use super::{Heap, HeapFull, Root, Symbol, Value};

fn collect(heap: &mut Heap, is_full: bool) -> Result<(), HeapFull> {
    if is_full {
        heap.request_full_collection();
    }
    // SAFETY: these tests keep only roots across a collection.
    let outcome = unsafe { heap.collect(|_| {}) };
    heap.verify(Vec::new());
    outcome
}

/// What a program does to its pairs. Each number picks one of those that it holds.
#[derive(Clone, Debug)]
enum Action {
    Cons(usize),
    SetCdr(usize, usize),
    Forget(usize),
    Collect { is_full: bool },
}

fn action() -> impl Strategy<Value = Action> {
    prop_oneof![
        4 => any::<usize>().prop_map(Action::Cons),
        3 => any::<(usize, usize)>().prop_map(|(pair, tail)| Action::SetCdr(pair, tail)),
        2 => any::<usize>().prop_map(Action::Forget),
        2 => any::<bool>().prop_map(|is_full| Action::Collect { is_full }),
    ]
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 64,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn numbers_come_back_as_they_went_in(integer: i64, shift in 0..64, bits: u64) {
        let mut heap = Heap::new(1 << 20);
        let (integer, float) = (integer >> shift, heap.float(f64::from_bits(bits)));
        prop_assert_eq!(float.as_float().map(f64::to_bits), Some(bits));
        let value = heap.integer(integer);
        match value.as_big() {
            Some(big) => {
                prop_assert!(Value::fixnum(integer).is_none());
                prop_assert_eq!((big.is_negative(), big.limbs()), (integer < 0, &[integer.unsigned_abs()][..]));
            }
            None => prop_assert_eq!(value.as_fixnum(), Some(integer)),
        }
    }

    /// The car of each pair is its number, and `tails` has the number of its cdr.
    #[test]
    fn collections_keep_every_link(actions in prop::collection::vec(action(), 1..150)) {
        let mut heap = Heap::new(1 << 20);
        let first = heap.cons(Value::ZERO, Value::NULL);
        let (mut held, mut tails) = (vec![(0, heap.root(first))], vec![None]);
        for action in actions {
            let count = held.len();
            match action {
                Action::Cons(tail) => {
                    let pair = heap.cons(Value::index(tails.len()), held[tail % count].1.get());
                    tails.push(Some(held[tail % count].0));
                    held.push((tails.len() - 1, heap.root(pair)));
                }
                Action::SetCdr(pair, tail) => {
                    let (pair, tail) = (&held[pair % count], &held[tail % count]);
                    pair.1.get().as_pair().unwrap().set_cdr(&mut heap, tail.1.get());
                    tails[pair.0] = Some(tail.0);
                }
                Action::Forget(pair) if count > 1 => drop(held.swap_remove(pair % count)),
                Action::Forget(_) => {}
                Action::Collect { is_full } => collect(&mut heap, is_full).unwrap(),
            }
        }
        for (number, root) in &held {
            let expected = std::iter::successors(Some(*number), |&each| tails[each]).map(Value::index);
            let found = std::iter::successors(root.get().as_pair(), |pair| pair.cdr().as_pair());
            prop_assert!(found.map(|pair| pair.car()).take(200).eq(expected.take(200)));
        }
    }
}

#[test]
fn a_keyword_is_not_the_symbol_of_its_name() {
    let name = Symbol::new("key");
    assert_eq!((name.keyword().as_keyword(), name.keyword().as_symbol()), (Some(name), None));
    assert_eq!(name.value().as_keyword(), None);
}

#[test]
fn a_large_object_stays_where_it_is_and_keeps_what_it_holds() {
    let mut heap = Heap::new(8 << 20);
    let large = heap.make_vector(LARGE_WORDS, Value::NULL).unwrap();
    let root = heap.root(large);
    for (index, is_full) in [false, true, false, false, true].into_iter().enumerate() {
        let text = heap.string(&index.to_string());
        large.as_vector().unwrap().set(&mut heap, index, text);
        collect(&mut heap, is_full).unwrap();
        assert_eq!(root.get(), large);
    }
    let texts = large.as_vector().unwrap().iter().filter_map(Value::as_string);
    assert_eq!(texts.map(|text| text.to_string()).collect::<String>(), "01234");
}

#[test]
fn a_foreign_value_is_dropped_once_its_object_is_dead() {
    let (mut heap, content) = (Heap::new(1 << 20), Rc::new(7));
    let object = heap.foreign("number", content.clone());
    let root = heap.root(object);
    (0..3).for_each(|round| collect(&mut heap, round == 2).unwrap());
    assert_eq!(
        (root.get().as_foreign::<i32>(), root.get().as_foreign::<u8>()),
        (Some(Rc::new(7)), None)
    );
    drop(root);
    collect(&mut heap, true).unwrap();
    assert_eq!(Rc::strong_count(&content), 1);
}

#[test]
fn an_identity_outlasts_moving() {
    let mut heap = Heap::new(1 << 20);
    let pairs = [(); 2].map(|()| heap.cons(Value::ZERO, Value::NULL));
    let roots = pairs.map(|pair| heap.root(pair));
    let identities = |heap: &mut Heap| roots.each_ref().map(|root| heap.identity(root.get()));
    let before = identities(&mut heap);
    (0..3).for_each(|round| collect(&mut heap, round == 2).unwrap());
    assert!(roots[0].get() != pairs[0] && before[0] != before[1]);
    assert_eq!(identities(&mut heap), before);
}

#[test]
fn the_limit_is_on_what_is_alive() {
    let mut heap = Heap::new(1 << 20);
    assert!(heap.make_vector(1 << 20, Value::NULL).is_err());
    let list = heap.list(&vec![Value::NULL; 100_000]);
    let root = heap.root(list);
    assert!(collect(&mut heap, true).is_err() && heap.is_over_limit());
    drop(root);
    assert!(collect(&mut heap, true).is_ok() && !heap.is_over_limit());
}

#[test]
fn nothing_points_into_a_heap_that_is_gone() {
    let mut heap = Heap::new(1 << 20);
    let (pair, global) =
        (heap.cons(Value::ZERO, Value::NULL), heap.global(Symbol::new("g"), false));
    global.initialize(&mut heap, pair);
    let root: Root = heap.root(pair);
    drop(heap);
    assert_eq!((root.get(), root.clone().get(), global.get()), (Value::FALSE, Value::FALSE, None));
}
