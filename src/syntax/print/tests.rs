//! The printer against the reader.
