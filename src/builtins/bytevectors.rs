//! Bytevectors, and their conversion to and from strings.

use std::cell::Cell;

use super::indexes::{Count, Index, copy_cells, range, slice};
use super::strings;
use crate::heap::{Bytevector, Text, Value};
use crate::vm::{Argument, Fault, Outcome, Rest, primitives};

primitives! { BYTEVECTORS, |context|
    /// Whether the value is a bytevector.
    "bytevector?" (value: Value) { value.as_bytevector().is_some() }
    /// A new bytevector of the arguments.
    "bytevector" (bytes: Rest) {
        let bytes = bytes.iter().map(|&byte| u8::check(byte)).collect::<Outcome<Vec<_>>>()?;
        context.heap.bytevector_from(bytes.len(), bytes.into_iter())?
    }
    /// A new bytevector with the same byte in every place; 0 if none is given.
    "make-bytevector" (length: Count, fill: Option<u8>) {
        context.heap.bytevector_from(length.0, std::iter::repeat(fill.unwrap_or(0)))?
    }
    /// The number of bytes in a bytevector.
    "bytevector-length" (bytes: Bytevector) { bytes.cells().len() }
    /// The byte at an index, counted from zero.
    "bytevector-u8-ref" (bytes: Bytevector, index: Index) { bytes.cells()[index.below(bytes.cells().len())?].get() }
    /// Replaces the byte at an index.
    "bytevector-u8-set!" (bytes: Bytevector, index: Index, byte: u8) {
        bytes.cells()[index.below(bytes.cells().len())?].set(byte)
    }
    /// A new bytevector of the bytes from `start` up to but not including `end`.
    "bytevector-copy" (bytes: Bytevector, start: Option<Index>, end: Option<Index>) {
        let cells = slice(bytes.cells(), start, end)?;
        context.heap.bytevector_from(cells.len(), cells.iter().map(Cell::get))?
    }
    /// Copies bytes of `source` into `target`, starting at `at`. The two may overlap.
    "bytevector-copy!" (target: Bytevector, at: Index, source: Bytevector, start: Option<Index>, end: Option<Index>) {
        copy_cells((target.cells(), at), (source.cells(), start, end))?
    }
    /// Stores a byte in every place from `start` up to but not including `end`.
    "bytevector-fill!" (bytes: Bytevector, fill: u8, start: Option<Index>, end: Option<Index>) {
        slice(bytes.cells(), start, end)?.iter().for_each(|cell| cell.set(fill))
    }
    /// A new bytevector of the bytes of all the bytevectors, in order.
    "bytevector-append" (bytevectors: Rest) {
        let parts = bytevectors.iter().map(|&each| Bytevector::check(each));
        let parts = parts.collect::<Outcome<Vec<_>>>()?;
        let length = parts.iter().map(|part| part.cells().len()).sum();
        context.heap.bytevector_from(length, parts.iter().flat_map(Bytevector::cells).map(Cell::get))?
    }
    /// The string that the bytes encode in UTF-8.
    "utf8->string" (bytes: Bytevector, start: Option<Index>, end: Option<Index>) {
        let range = range(bytes.cells().len(), start, end)?;
        let chosen: Vec<u8> = bytes.cells()[range.clone()].iter().map(Cell::get).collect();
        let text = str::from_utf8(&chosen).map_err(|error| {
            let index = range.start + error.valid_up_to();
            Fault::error(format!("the bytes at index {index} are not UTF-8:"), &[bytes.into()])
        })?;
        strings::make(&mut context.heap, text)?
    }
    /// The bytes that encode a string in UTF-8.
    "string->utf8" (string: Text, start: Option<Index>, end: Option<Index>) {
        let text: String = slice(string.cells(), start, end)?.iter().map(Cell::get).collect();
        context.heap.bytevector_from(text.len(), text.bytes())?
    }
}
