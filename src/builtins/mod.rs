//! Primitives, one file for each data type.

mod arithmetic;
mod bytevectors;
mod characters;
mod checks;
mod conditions;
mod control;
mod elementary;
mod equality;
mod features;
mod hash_tables;
mod indexes;
mod integers;
mod lists;
mod numbers;
mod pairs;
mod parameters;
mod pictures;
mod ports;
mod promises;
mod random;
mod records;
mod string_search;
mod strings;
mod symbols;
mod system;
mod vectors;

pub use checks::Checks;
pub use pictures::{Gallery, Viewer, print_picture};
pub use ports::{Console, Manner, flush_ports, printing, reason, whole_text};
pub use random::seed_random;
pub use system::System;

use crate::vm::Primitive;

/// Every table of primitives, under the heading that the reference gives it.
pub static TABLES: &[(&str, &[Primitive])] = &[
    ("Promises and streams", promises::PROMISES),
    ("Control", control::CONTROL),
    ("Parameters", parameters::PARAMETERS),
    ("Errors", conditions::CONDITIONS),
    ("Arithmetic", arithmetic::ARITHMETIC),
    ("Kinds of number and conversions", numbers::NUMBERS),
    ("Integers", integers::INTEGERS),
    ("Powers, angles and complex numbers", elementary::ELEMENTARY),
    ("Random numbers", random::RANDOM),
    ("Equality and booleans", equality::EQUALITY),
    ("Pairs", pairs::PAIRS),
    ("Lists", lists::LISTS),
    ("Symbols", symbols::SYMBOLS),
    ("Characters", characters::CHARACTERS),
    ("Strings", strings::STRINGS),
    ("Searching strings", string_search::STRING_SEARCH),
    ("Vectors", vectors::VECTORS),
    ("Bytevectors", bytevectors::BYTEVECTORS),
    ("Hash tables", hash_tables::HASH_TABLES),
    ("Records", records::RECORDS),
    ("Ports", ports::PORTS),
    ("Input", ports::INPUT),
    ("Output", ports::OUTPUT),
    ("Files", ports::FILES),
    ("Pictures", pictures::PICTURES),
    ("The process and the clock", system::SYSTEM),
    ("Checks", checks::CHECKS),
    ("Features", features::FEATURES),
];

#[cfg(test)]
mod tests {
    mod survival;
}
