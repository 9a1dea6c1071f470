//! Making, cutting and comparing strings. An index counts characters, and takes constant time.

use std::cell::Cell;
use std::cmp::Ordering;

use super::equality::chain;
use super::indexes::{Count, Index, copy_cells, slice};
use super::ports::whole_text;
use super::{lists, vectors};
use crate::heap::{Heap, Text, Value, Vector};
use crate::syntax::{Style, unicode};
use crate::vm::{Argument, Fault, List, Outcome, Rest, primitives};

/// A new string whose length a program chose.
pub fn make(heap: &mut Heap, text: &str) -> Outcome<Text> {
    Ok(heap.string_from(text.chars().count(), text.chars())?)
}

pub fn copy(heap: &mut Heap, cells: &[Cell<char>]) -> Outcome<Text> {
    Ok(heap.string_from(cells.len(), cells.iter().map(Cell::get))?)
}

fn append(heap: &mut Heap, strings: &[Value]) -> Outcome<Text> {
    let length =
        strings.iter().map(|&each| Ok(Text::check(each)?.cells().len())).sum::<Outcome<_>>()?;
    let result = heap.string_from(length, std::iter::empty())?;
    let mut rest = result.cells();
    for string in strings.iter().filter_map(|each| each.as_string()) {
        rest.iter().zip(string.chars()).for_each(|(cell, character)| cell.set(character));
        rest = &rest[string.cells().len()..];
    }
    Ok(result)
}

fn of_characters(
    heap: &mut Heap,
    length: usize,
    values: impl Iterator<Item = Value>,
) -> Outcome<Text> {
    let string = heap.string_from(length, std::iter::empty())?;
    for (cell, value) in string.cells().iter().zip(values) {
        cell.set(value.as_character().ok_or_else(|| Fault::wrong_type("only characters", value))?);
    }
    Ok(string)
}

fn characters(cells: &[Cell<char>]) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator {
    cells.iter().map(|cell| Value::character(cell.get()))
}

#[inline]
fn ordered(first: Text, others: &[Value], test: impl Fn(Ordering) -> bool) -> Outcome<bool> {
    chain(first, others, |one, other| test(one.cells().cmp(other.cells())))
}

fn ordered_folded(first: Text, others: &[Value], test: fn(Ordering) -> bool) -> Outcome<bool> {
    let folded = |string: Text| string.chars().flat_map(unicode::fold_fully);
    chain(first, others, |one, other| test(folded(one).cmp(folded(other))))
}

/// The characters of a string, or the text of a number, which is what is most often padded.
fn padding_subject(value: Value) -> Outcome<Vec<char>> {
    if value.is_number() {
        return Ok(crate::number::format(value, 10).chars().collect());
    }
    Ok(Text::check(value)?.chars().collect())
}

primitives! { STRINGS, |context|
    /// Whether the value is a string.
    "string?" (value: Value) { value.as_string().is_some() }
    /// A new string of the arguments, usually characters, as `display` shows them.
    "string" (parts: Rest) {
        let mut text = String::new();
        for &part in parts {
            match part.as_character() {
                Some(character) => text.push(character),
                None => text += &whole_text(context, part, Style::Display)?,
            }
            context.heap.check_room(text.len() as u128, 1)?;
        }
        make(&mut context.heap, &text)?
    }
    /// A new string with the same character in every place; a space if none is given.
    "make-string" (length: Count, fill: Option<char>) {
        context.heap.string_from(length.0, std::iter::repeat(fill.unwrap_or(' ')))?
    }
    /// The number of characters in a string.
    "string-length" (string: Text) { string.cells().len() }
    /// Whether a string has no characters.
    "string-null?" (string: Text) { string.cells().is_empty() }
    /// The character at an index, counted from zero.
    "string-ref" (string: Text, index: Index) { string.cells()[index.below(string.cells().len())?].get() }
    /// Replaces the character at an index.
    "string-set!" (string: Text, index: Index, character: char) {
        string.cells()[index.below(string.cells().len())?].set(character)
    }
    /// A new string of the characters from `start` up to but not including `end`.
    "substring" (string: Text, start: Index, end: Option<Index>) {
        copy(&mut context.heap, slice(string.cells(), Some(start), end)?)?
    }
    /// A new string of the same characters, or of those from `start` up to `end`.
    "string-copy" (string: Text, start: Option<Index>, end: Option<Index>) {
        copy(&mut context.heap, slice(string.cells(), start, end)?)?
    }
    /// A new string of the characters before an index.
    "string-head" (string: Text, end: Index) { copy(&mut context.heap, slice(string.cells(), None, Some(end))?)? }
    /// A new string of the characters from an index on.
    "string-tail" (string: Text, start: Index) {
        copy(&mut context.heap, slice(string.cells(), Some(start), None)?)?
    }
    /// A new string of the characters of all the strings, in order.
    "string-append" (strings: Rest) { append(&mut context.heap, strings)? }
    /// A new string of the characters in the opposite order.
    "string-reverse" (string: Text) { context.heap.string_from(string.cells().len(), string.chars().rev())? }
    /// A string or a number made `length` long by adding or dropping characters at the start.
    "string-pad-left" (string: Value, length: Count, fill: Option<char>) {
        let characters = padding_subject(string)?;
        let kept = &characters[characters.len().saturating_sub(length.0)..];
        let padding = std::iter::repeat_n(fill.unwrap_or(' '), length.0 - kept.len());
        context.heap.string_from(length.0, padding.chain(kept.iter().copied()))?
    }
    /// A string or a number made `length` long by adding or dropping characters at the end.
    "string-pad-right" (string: Value, length: Count, fill: Option<char>) {
        let padding = std::iter::repeat(fill.unwrap_or(' '));
        context.heap.string_from(length.0, padding_subject(string)?.into_iter().chain(padding))?
    }
    /// Copies characters of `source` into `target`, starting at `at`. The two may overlap.
    "string-copy!" (target: Text, at: Index, source: Text, start: Option<Index>, end: Option<Index>) {
        copy_cells((target.cells(), at), (source.cells(), start, end))?
    }
    /// Stores a character in every place from `start` up to but not including `end`.
    "string-fill!" (string: Text, fill: char, start: Option<Index>, end: Option<Index>) {
        slice(string.cells(), start, end)?.iter().for_each(|cell| cell.set(fill))
    }
    /// A new list of the characters of a string.
    "string->list" (string: Text, start: Option<Index>, end: Option<Index>) {
        lists::collect(&mut context.heap, characters(slice(string.cells(), start, end)?))?
    }
    /// A new string of the characters in a list.
    "list->string" (list: List) { of_characters(&mut context.heap, list.length, list.iter())? }
    /// A new vector of the characters of a string.
    "string->vector" (string: Text, start: Option<Index>, end: Option<Index>) {
        let cells = slice(string.cells(), start, end)?;
        vectors::collect(&mut context.heap, cells.len(), characters(cells))?
    }
    /// A new string of the characters in a vector.
    "vector->string" (vector: Vector, start: Option<Index>, end: Option<Index>) {
        let elements = vectors::elements(vector, start, end)?;
        of_characters(&mut context.heap, elements.len(), elements)?
    }
    /// A new string in upper case, which may be longer.
    "string-upcase" (string: Text) { make(&mut context.heap, &string.to_string().to_uppercase())? }
    /// A new string in lower case.
    "string-downcase" (string: Text) { make(&mut context.heap, &string.to_string().to_lowercase())? }
    /// A new string in the form that comparing without regard to case uses.
    "string-foldcase" (string: Text) {
        make(&mut context.heap, &string.chars().flat_map(unicode::fold_fully).collect::<String>())?
    }
    /// Whether the strings have the same characters.
    "string=?" (first: Text, others: Rest) { chain(first, others, |one, other| one.cells() == other.cells())? }
    /// Whether each string comes before the next, by the codes of their characters.
    "string<?" (first: Text, others: Rest) { ordered(first, others, Ordering::is_lt)? }
    /// Whether each string comes after the next.
    "string>?" (first: Text, others: Rest) { ordered(first, others, Ordering::is_gt)? }
    /// Whether no string comes after the next.
    "string<=?" (first: Text, others: Rest) { ordered(first, others, Ordering::is_le)? }
    /// Whether no string comes before the next.
    "string>=?" (first: Text, others: Rest) { ordered(first, others, Ordering::is_ge)? }
    /// `string=?` without regard to case.
    "string-ci=?" (first: Text, others: Rest) { ordered_folded(first, others, Ordering::is_eq)? }
    /// `string<?` without regard to case.
    "string-ci<?" (first: Text, others: Rest) { ordered_folded(first, others, Ordering::is_lt)? }
    /// `string>?` without regard to case.
    "string-ci>?" (first: Text, others: Rest) { ordered_folded(first, others, Ordering::is_gt)? }
    /// `string<=?` without regard to case.
    "string-ci<=?" (first: Text, others: Rest) { ordered_folded(first, others, Ordering::is_le)? }
    /// `string>=?` without regard to case.
    "string-ci>=?" (first: Text, others: Rest) { ordered_folded(first, others, Ordering::is_ge)? }
}
