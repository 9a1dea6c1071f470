//! Checking the indexes, ranges and lengths that strings, vectors and bytevectors are given.

use std::ops::Range;

use crate::heap::Value;
use crate::number;
use crate::vm::{Argument, Fault, Outcome};

/// Any exact integer, so that a negative or vast one is reported as out of range.
#[derive(Clone, Copy)]
pub struct Index(Value);

impl Argument for Index {
    const EXPECTED: &'static str = "an exact integer";

    #[inline]
    fn from_value(value: Value) -> Option<Index> {
        number::is_exact_integer(value).then_some(Index(value))
    }
}

impl Index {
    /// The position of an element.
    #[inline]
    pub fn below(self, length: usize) -> Outcome<usize> {
        self.within(0..length, length)
    }

    /// A position between elements, or at either end.
    #[inline]
    pub fn up_to(self, length: usize) -> Outcome<usize> {
        self.within(0..length + 1, length)
    }

    #[inline]
    fn within(self, allowed: Range<usize>, length: usize) -> Outcome<usize> {
        usize::from_value(self.0).filter(|index| allowed.contains(index)).ok_or_else(|| {
            Fault::error(
                format!("the length is {length}, so this index is out of range:"),
                &[self.0],
            )
        })
    }
}

/// The part of a sequence that optional start and end arguments choose.
#[inline]
pub fn range(length: usize, start: Option<Index>, end: Option<Index>) -> Outcome<Range<usize>> {
    let start = start.map_or(Ok(0), |start| start.up_to(length))?;
    let end = end.map_or(Ok(length), |end| end.up_to(length))?;
    if start > end {
        return Err(Fault::error(
            format!("the start index {start} is after the end index {end}"),
            &[],
        ));
    }
    Ok(start..end)
}

#[inline]
pub fn slice<T>(all: &[T], start: Option<Index>, end: Option<Index>) -> Outcome<&[T]> {
    Ok(&all[range(all.len(), start, end)?])
}

/// Where `count` elements go in a target of this length.
pub fn destination(length: usize, at: Index, count: usize) -> Outcome<Range<usize>> {
    let at = at.up_to(length)?;
    if count > length - at {
        let message =
            format!("the length is {length}, so {count} elements do not fit at index {at}");
        return Err(Fault::error(message, &[]));
    }
    Ok(at..at + count)
}

/// Calls `copy` on each offset below `count`, in an order that is right if the two ranges overlap.
#[inline]
pub fn copy_in_order(from: usize, to: usize, count: usize, copy: impl FnMut(usize)) {
    if to <= from { (0..count).for_each(copy) } else { (0..count).rev().for_each(copy) }
}

/// Copies part of one string or bytevector into another, or into itself.
pub fn copy_cells<T: Copy>(
    (target, at): (&[std::cell::Cell<T>], Index),
    (source, start, end): (&[std::cell::Cell<T>], Option<Index>, Option<Index>),
) -> Outcome<()> {
    let from = range(source.len(), start, end)?;
    let to = destination(target.len(), at, from.len())?;
    let (source, target) = (&source[from.clone()], &target[to.clone()]);
    copy_in_order(from.start, to.start, from.len(), |offset| {
        target[offset].set(source[offset].get())
    });
    Ok(())
}

/// How many elements to make or to pass over. One that no memory could hold is the largest `usize`.
#[derive(Clone, Copy)]
pub struct Count(pub usize);

impl Argument for Count {
    const EXPECTED: &'static str = <usize as Argument>::EXPECTED;

    #[inline]
    fn from_value(value: Value) -> Option<Count> {
        let vast = || value.as_big().filter(|big| !big.is_negative()).map(|_| usize::MAX);
        usize::from_value(value).or_else(vast).map(Count)
    }
}
