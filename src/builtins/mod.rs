//! Primitives, one file for each data type.

mod promises;

use crate::vm::Primitive;

/// Every table of primitives, under the heading that the reference gives it.
pub static TABLES: &[(&str, &[Primitive])] = &[("Promises and streams", promises::PROMISES)];
