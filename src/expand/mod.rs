//! Hygienic macros and libraries, down to the core tree.

pub mod tree;
