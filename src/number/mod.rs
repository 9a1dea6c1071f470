//! The numeric tower, its parsing and its printing.
