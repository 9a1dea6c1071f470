//! Finding one string in another, and trimming. A search takes time linear in the two lengths.

mod regexps;

use std::cell::Cell;
use std::ops::Range;

use super::indexes::{Index, range};
use super::{lists, strings};
use crate::heap::{Symbol, Text, Value};
use crate::vm::{Argument, Fault, List, Outcome, primitives};

/// For each place where the pattern occurs, how many characters of the text lead up to its end.
fn match_ends(
    pattern: impl Iterator<Item = char>,
    text: impl Iterator<Item = char>,
) -> impl Iterator<Item = usize> {
    let pattern: Vec<char> = pattern.collect();
    let advance = |pattern: &[char], borders: &[usize], mut matched: usize, next: char| loop {
        match matched {
            _ if pattern.get(matched) == Some(&next) => break matched + 1,
            0 => break 0,
            _ => matched = borders[matched],
        }
    };
    // For each length of prefix, the longest shorter prefix that it ends with.
    let mut borders = vec![0; pattern.len() + 1];
    for length in 2..=pattern.len() {
        borders[length] = advance(&pattern, &borders, borders[length - 1], pattern[length - 1]);
    }
    let mut matched = 0;
    let at_start = pattern.is_empty().then_some(0);
    at_start.into_iter().chain(text.zip(1..).filter_map(move |(next, end)| {
        matched = advance(&pattern, &borders, matched, next);
        (matched == pattern.len()).then_some(end)
    }))
}

fn chosen_range(string: Value, bounds: List) -> Outcome<Range<usize>> {
    if bounds.length > 2 {
        return Err(Fault::wrong_type("at most a start and an end", bounds.head));
    }
    let bound = |place| bounds.iter().nth(place).map(Index::check).transpose();
    range(Text::check(string)?.cells().len(), bound(0)?, bound(1)?)
}

fn is_visible(cell: &Cell<char>) -> bool {
    !cell.get().is_whitespace()
}

fn trim_left(cells: &[Cell<char>]) -> &[Cell<char>] {
    &cells[cells.iter().position(is_visible).unwrap_or(cells.len())..]
}

fn trim_right(cells: &[Cell<char>]) -> &[Cell<char>] {
    &cells[..cells.iter().rposition(is_visible).map_or(0, |last| last + 1)]
}

primitives! { STRING_SEARCH, |context|
    /// The places of the first matches of a regular expression, which is a `#px` or else an `#rx`.
    "%regexp-matches" (pattern: Text, is_perl: bool, text: Text, most: usize) {
        regexps::search(context, pattern, is_perl, text, most)?
    }
    /// The index where the pattern first occurs in the string, at or after `start`; or `#f`.
    "string-search-forward" (pattern: Text, string: Text, start: Option<Index>) {
        let range = range(string.cells().len(), start, None)?;
        let text = string.cells()[range.clone()].iter().map(Cell::get);
        match_ends(pattern.chars(), text).next().map(|end| range.start + end - pattern.cells().len())
    }
    /// The index where the last occurrence of the pattern ends, at or before `end`; or `#f`.
    "string-search-backward" (pattern: Text, string: Text, end: Option<Index>) {
        let range = range(string.cells().len(), None, end)?;
        let text = string.cells()[range.clone()].iter().rev().map(Cell::get);
        match_ends(pattern.chars().rev(), text).next().map(|back| range.end + pattern.cells().len() - back)
    }
    /// A list of every index where the pattern occurs in the string.
    "string-search-all" (pattern: Text, string: Text) {
        let starts = match_ends(pattern.chars(), string.chars()).map(|end| Value::index(end - pattern.cells().len()));
        lists::build(&mut context.heap, starts, Value::NULL)
    }
    /// A pair of the start and the end that a list of at most two indexes chooses.
    "%string-range" (who: Symbol, string: Value, bounds: List) {
        let range = chosen_range(string, bounds).map_err(|fault| fault.within(who))?;
        context.heap.cons(Value::index(range.start), Value::index(range.end))
    }
    /// Whether the pattern occurs in the string.
    "substring?" (pattern: Text, string: Text) { match_ends(pattern.chars(), string.chars()).next().is_some() }
    /// Whether the string starts with the prefix.
    "string-prefix?" (prefix: Text, string: Text) { string.cells().starts_with(prefix.cells()) }
    /// Whether the string ends with the suffix.
    "string-suffix?" (suffix: Text, string: Text) { string.cells().ends_with(suffix.cells()) }
    /// A new string without the white space at either end.
    "string-trim" (string: Text) { strings::copy(&mut context.heap, trim_left(trim_right(string.cells())))? }
    /// A new string without the white space at the start.
    "string-trim-left" (string: Text) { strings::copy(&mut context.heap, trim_left(string.cells()))? }
    /// A new string without the white space at the end.
    "string-trim-right" (string: Text) { strings::copy(&mut context.heap, trim_right(string.cells()))? }
}

#[cfg(test)]
mod tests {
    use super::match_ends;

    #[test]
    fn every_short_search_agrees_with_trying_each_place() {
        let words =
            |longest: u32| (1..2_u32 << longest).map(|bits| format!("{bits:b}")[1..].to_owned());
        for text in words(7) {
            for pattern in words(4) {
                let expected = (0..=text.len()).filter(|&end| text[..end].ends_with(&pattern));
                assert!(
                    match_ends(pattern.chars(), text.chars()).eq(expected),
                    "{pattern} in {text}"
                );
            }
        }
    }
}
