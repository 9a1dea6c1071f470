//! The list procedures that take no procedure. Each ends on a circular list.

use super::equality::equal;
use super::indexes::Count;
use crate::heap::{Heap, Pair, Value, symbol};
use crate::number::eqv;
use crate::vm::{Argument, Context, Fault, List, Outcome, Rest, primitives};

/// The pairs of a list. On a circular one it stops, some time after it has given them all.
struct Pairs {
    /// Once the walk has ended: the empty list, the tail of a dotted list, or a pair of a cycle.
    rest: Value,
    landmark: Value,
    count: usize,
}

impl Pairs {
    #[inline]
    fn of(list: Value) -> Pairs {
        Pairs { rest: list, landmark: Value::NULL, count: 0 }
    }
}

impl Iterator for Pairs {
    type Item = Pair;

    #[inline]
    fn next(&mut self) -> Option<Pair> {
        let pair = self.rest.as_pair().filter(|_| self.rest != self.landmark)?;
        if self.count & self.count.wrapping_sub(1) == 0 {
            self.landmark = self.rest;
        }
        self.count += 1;
        self.rest = pair.cdr();
        Some(pair)
    }
}

/// The first answer that `test` gives for a pair of the list, or `#f`.
#[inline]
fn search(list: Value, mut test: impl FnMut(Pair) -> Outcome<Option<Pair>>) -> Outcome {
    let mut pairs = Pairs::of(list);
    for pair in &mut pairs {
        if let Some(found) = test(pair)? {
            return Ok(found.into());
        }
    }
    if pairs.rest.is_null() { Ok(Value::FALSE) } else { Err(Fault::wrong_type("a list", list)) }
}

#[inline]
fn member(list: Value, matches: impl Fn(Value) -> Outcome<bool>) -> Outcome {
    search(list, |pair| Ok(matches(pair.car())?.then_some(pair)))
}

#[inline]
fn association(list: Value, matches: impl Fn(Value) -> Outcome<bool>) -> Outcome {
    search(list, |pair| {
        let entry =
            pair.car().as_pair().ok_or_else(|| Fault::wrong_type("a list of pairs", list))?;
        Ok(matches(entry.car())?.then_some(entry))
    })
}

/// A new list of the elements, which ends in `tail`.
#[inline]
pub fn build(heap: &mut Heap, elements: impl Iterator<Item = Value>, tail: Value) -> Value {
    let (mut head, mut last) = (tail, None::<Pair>);
    for element in elements {
        let pair = heap.cons(element, tail);
        match last {
            Some(last) => last.set_cdr(heap, pair),
            None => head = pair,
        }
        last = pair.as_pair();
    }
    head
}

/// A new list whose length a program chose.
pub fn collect(
    heap: &mut Heap,
    elements: impl DoubleEndedIterator<Item = Value> + ExactSizeIterator,
) -> Outcome {
    heap.check_room(elements.len() as u128, size_of::<[Value; 2]>())?;
    Ok(elements.rev().fold(Value::NULL, |rest, element| heap.cons(element, rest)))
}

fn append(context: &mut Context, lists: &[Value]) -> Outcome {
    let Some((&last, others)) = lists.split_last() else { return Ok(Value::NULL) };
    let mut total = 0;
    others.iter().try_rfold(last, |tail, &list| {
        let list = List::check(list)?;
        total += list.length as u128;
        context.heap.check_room(total, size_of::<[Value; 2]>())?;
        Ok(build(&mut context.heap, list.iter(), tail))
    })
}

fn too_short(list: Value, index: Count) -> Fault {
    match (list.list_length(), list.as_pair()) {
        (Some(length), _) if index.0 == usize::MAX => Fault::error(
            format!("the index is out of range for a list of length {length}:"),
            &[list],
        ),
        (Some(length), _) => {
            let message =
                format!("index {} is out of range for a list of length {length}:", index.0);
            Fault::error(message, &[list])
        }
        _ => Fault::wrong_type("a list", list),
    }
}

/// What is left after `count` pairs. Whole turns of a circular list are skipped.
fn tail(list: Value, count: Count) -> Outcome {
    let mut pairs = Pairs::of(list);
    let left = count.0 - pairs.by_ref().take(count.0).count();
    if left == 0 {
        return Ok(pairs.rest);
    }
    let entry = pairs.rest.as_pair().ok_or_else(|| too_short(list, count))?;
    if count.0 == usize::MAX {
        return Err(Fault::error("the index is too large", &[]));
    }
    let cycle = || std::iter::successors(Some(entry), |pair| pair.cdr().as_pair());
    let period = 1 + cycle().skip(1).take_while(|&pair| pair != entry).count();
    Ok(cycle().nth(left % period).unwrap_or(entry).into())
}

fn pair_at(list: Value, index: Count) -> Outcome<Pair> {
    tail(list, index)?.as_pair().ok_or_else(|| too_short(list, index))
}

/// The last pair of a list that may be dotted.
fn last_pair(list: Value) -> Outcome<Option<Pair>> {
    match Pairs::of(list).last() {
        Some(last) if last.cdr().as_pair().is_some() => {
            Err(Fault::wrong_type("a list that is not circular", list))
        }
        last => Ok(last),
    }
}

primitives! { LISTS, |context|
    /// Whether the value is the empty list.
    "null?" (value: Value) { value.is_null() }
    /// Whether the value is a list that ends in the empty list.
    "list?" (value: Value) { value.list_length().is_some() }
    /// A new list of the arguments.
    "list" (elements: Rest) { context.heap.list(elements) }
    /// Like `list`, but the last argument is the tail.
    "cons*" (first: Value, others: Rest) {
        let Some((&tail, middle)) = others.split_last() else { return Ok(first) };
        let rest = context.heap.list_onto(middle, tail);
        context.heap.cons(first, rest)
    }
    /// A new list with the same value in every place.
    "make-list" (length: Count, fill: Option<Value>) {
        collect(&mut context.heap, std::iter::repeat_n(fill.unwrap_or(Value::UNSPECIFIED), length.0))?
    }
    /// The number of elements in a list.
    "length" (list: List) { list.length }
    /// The elements of all the lists, in order. The last list is shared, and may be any value.
    "append" (lists: Rest) { append(context, lists)? }
    /// A new list of the elements in the opposite order.
    "reverse" (list: List) {
        list.iter().fold(Value::NULL, |rest, element| context.heap.cons(element, rest))
    }
    /// A list without its first `count` elements.
    "list-tail" (list: Value, count: Count) { tail(list, count)? }
    /// A new list of the first `count` elements.
    "list-head" (list: Value, count: Count) {
        tail(list, count)?;
        context.heap.check_room(count.0 as u128, size_of::<[Value; 2]>())?;
        let elements = List { head: list, length: count.0 }.iter().take(count.0);
        build(&mut context.heap, elements, Value::NULL)
    }
    /// The element at an index, counted from zero.
    "list-ref" (list: Value, index: Count) { pair_at(list, index)?.car() }
    /// Replaces the element at an index.
    "list-set!" (list: Value, index: Count, value: Value) {
        pair_at(list, index)?.set_car(&mut context.heap, value)
    }
    /// New pairs with the same elements and the same tail. What is not a pair is returned as it is.
    "list-copy" (list: Value) {
        let tail = last_pair(list)?.map_or(list, Pair::cdr);
        build(&mut context.heap, Pairs::of(list).map(Pair::car), tail)
    }
    /// The last pair of a list.
    "last-pair" (list: Pair) { last_pair(list.into())? }
    /// The part of the list that starts with a value `eq?` to this one, or `#f`.
    "memq" (value: Value, list: Value) { member(list, |element| Ok(element == value))? }
    /// The part of the list that starts with a value `eqv?` to this one, or `#f`.
    "memv" (value: Value, list: Value) { member(list, |element| Ok(eqv(element, value)))? }
    /// `member` with `equal?`.
    "%member" (value: Value, list: Value) {
        let found = member(list, |element| equal(context, element, value));
        found.map_err(|fault| fault.within(symbol!("member")))?
    }
    /// The first pair in the list whose `car` is `eq?` to the key, or `#f`.
    "assq" (key: Value, list: Value) { association(list, |other| Ok(other == key))? }
    /// The first pair in the list whose `car` is `eqv?` to the key, or `#f`.
    "assv" (key: Value, list: Value) { association(list, |other| Ok(eqv(other, key)))? }
    /// `assoc` with `equal?`.
    "%assoc" (key: Value, list: Value) {
        let found = association(list, |other| equal(context, other, key));
        found.map_err(|fault| fault.within(symbol!("assoc")))?
    }
}
