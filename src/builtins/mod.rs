//! Primitives, one file for each data type.

mod arithmetic;
mod conditions;
mod control;
mod elementary;
mod integers;
mod numbers;
mod promises;
mod random;

pub use random::seed_random;

use crate::vm::Primitive;

/// Every table of primitives, under the heading that the reference gives it.
pub static TABLES: &[(&str, &[Primitive])] = &[
    ("Promises and streams", promises::PROMISES),
    ("Control", control::CONTROL),
    ("Errors", conditions::CONDITIONS),
    ("Arithmetic", arithmetic::ARITHMETIC),
    ("Kinds of number and conversions", numbers::NUMBERS),
    ("Integers", integers::INTEGERS),
    ("Powers, angles and complex numbers", elementary::ELEMENTARY),
    ("Random numbers", random::RANDOM),
];
