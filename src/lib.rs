//! Tarry is a Scheme in which laziness is complete, fast and visible.

mod builtins;
mod compile;
mod expand;
mod heap;
#[cfg(feature = "native")]
mod native;
mod number;
mod syntax;
mod vm;
