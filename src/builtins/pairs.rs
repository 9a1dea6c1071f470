//! Pairs, and the compositions of `car` and `cdr`.

use crate::heap::{Pair, Value};
use crate::vm::{Fault, Outcome, primitives};

/// Follows the letters between the `c` and the `r` of a name, from the right.
fn follow(letters: &str, start: Value) -> Outcome {
    letters.bytes().enumerate().rev().try_fold(start, |value, (index, letter)| {
        let pair = value.as_pair().ok_or_else(|| match &letters[index + 1..] {
            "" => Fault::wrong_type("a pair", start),
            taken => Fault::wrong_type(format!("a pair whose c{taken}r is a pair"), start),
        })?;
        Ok(if letter == b'a' { pair.car() } else { pair.cdr() })
    })
}

primitives! { PAIRS, |context|
    /// Whether the value is a pair.
    "pair?" (value: Value) { value.as_pair().is_some() }
    /// A new pair.
    "cons" (first: Value, second: Value) { context.heap.cons(first, second) }
    /// The first part of a pair.
    "car" (pair: Pair) { pair.car() }
    /// The second part of a pair.
    "cdr" (pair: Pair) { pair.cdr() }
    /// Replaces the first part of a pair.
    "set-car!" (pair: Pair, value: Value) { pair.set_car(&mut context.heap, value) }
    /// Replaces the second part of a pair.
    "set-cdr!" (pair: Pair, value: Value) { pair.set_cdr(&mut context.heap, value) }
    /// The `car` of the `car`.
    "caar" (pair: Pair) { follow("aa", pair.into())? }
    /// The `car` of the `cdr`.
    "cadr" (pair: Pair) { follow("ad", pair.into())? }
    /// The `cdr` of the `car`.
    "cdar" (pair: Pair) { follow("da", pair.into())? }
    /// The `cdr` of the `cdr`.
    "cddr" (pair: Pair) { follow("dd", pair.into())? }
    /// The `car` of the `caar`.
    "caaar" (pair: Pair) { follow("aaa", pair.into())? }
    /// The `car` of the `cadr`.
    "caadr" (pair: Pair) { follow("aad", pair.into())? }
    /// The `car` of the `cdar`.
    "cadar" (pair: Pair) { follow("ada", pair.into())? }
    /// The `car` of the `cddr`.
    "caddr" (pair: Pair) { follow("add", pair.into())? }
    /// The `cdr` of the `caar`.
    "cdaar" (pair: Pair) { follow("daa", pair.into())? }
    /// The `cdr` of the `cadr`.
    "cdadr" (pair: Pair) { follow("dad", pair.into())? }
    /// The `cdr` of the `cdar`.
    "cddar" (pair: Pair) { follow("dda", pair.into())? }
    /// The `cdr` of the `cddr`.
    "cdddr" (pair: Pair) { follow("ddd", pair.into())? }
    /// The `car` of the `caaar`.
    "caaaar" (pair: Pair) { follow("aaaa", pair.into())? }
    /// The `car` of the `caadr`.
    "caaadr" (pair: Pair) { follow("aaad", pair.into())? }
    /// The `car` of the `cadar`.
    "caadar" (pair: Pair) { follow("aada", pair.into())? }
    /// The `car` of the `caddr`.
    "caaddr" (pair: Pair) { follow("aadd", pair.into())? }
    /// The `car` of the `cdaar`.
    "cadaar" (pair: Pair) { follow("adaa", pair.into())? }
    /// The `car` of the `cdadr`.
    "cadadr" (pair: Pair) { follow("adad", pair.into())? }
    /// The `car` of the `cddar`.
    "caddar" (pair: Pair) { follow("adda", pair.into())? }
    /// The `car` of the `cdddr`.
    "cadddr" (pair: Pair) { follow("addd", pair.into())? }
    /// The `cdr` of the `caaar`.
    "cdaaar" (pair: Pair) { follow("daaa", pair.into())? }
    /// The `cdr` of the `caadr`.
    "cdaadr" (pair: Pair) { follow("daad", pair.into())? }
    /// The `cdr` of the `cadar`.
    "cdadar" (pair: Pair) { follow("dada", pair.into())? }
    /// The `cdr` of the `caddr`.
    "cdaddr" (pair: Pair) { follow("dadd", pair.into())? }
    /// The `cdr` of the `cdaar`.
    "cddaar" (pair: Pair) { follow("ddaa", pair.into())? }
    /// The `cdr` of the `cdadr`.
    "cddadr" (pair: Pair) { follow("ddad", pair.into())? }
    /// The `cdr` of the `cddar`.
    "cdddar" (pair: Pair) { follow("ddda", pair.into())? }
    /// The `cdr` of the `cdddr`.
    "cddddr" (pair: Pair) { follow("dddd", pair.into())? }
}
