//! Tarry is a Scheme in which laziness is complete, fast and visible.
//!
//! An [`Engine`] evaluates text, calls Scheme procedures and lends Rust closures to Scheme. Streams
//! and iterators cross in both directions, in constant memory.
//!
//! ```
//! use tarry::{Engine, Stream, Value};
//!
//! let mut engine = Engine::builder().sandbox(true).max_heap(64 << 20).build();
//! engine.register("cube", |n: i64| n * n * n)?;
//! let cubes: Value = engine.eval("(lambda (numbers) (stream-map cube numbers))")?;
//! let stream: Value = engine.call(&cubes, (Stream::new(1_i64..),))?;
//! let first: Result<Vec<i64>, _> = engine.iterate(stream).take(3).collect();
//! assert_eq!(first?, [1, 8, 27]);
//! # Ok::<(), tarry::Error>(())
//! ```

#![warn(missing_docs)]
#![deny(unsafe_code)]
#![cfg_attr(
    not(all(feature = "cli", feature = "native")),
    allow(dead_code, unused_imports, reason = "some parts serve only the command or machine code")
)]

#[forbid(unsafe_code)]
mod builtins;
#[cfg(feature = "cli")]
#[forbid(unsafe_code)]
mod cli;
#[forbid(unsafe_code)]
mod compile;
#[forbid(unsafe_code)]
mod engine;
#[forbid(unsafe_code)]
mod expand;
#[allow(unsafe_code)]
mod heap;
#[forbid(unsafe_code)]
mod inspect;
#[cfg(feature = "native")]
#[allow(unsafe_code)]
mod native;
#[forbid(unsafe_code)]
mod number;
#[forbid(unsafe_code)]
mod picture;
#[forbid(unsafe_code)]
mod syntax;
#[allow(unsafe_code)]
mod vm;

#[cfg(feature = "cli")]
#[doc(hidden)]
pub use cli::main;
pub use engine::{
    Arguments, Builder, Elements, Engine, Error, ErrorKind, FromScheme, Function, Interrupter,
    IntoScheme, Place, Stream, Value,
};
pub use syntax::{Dialect, Encoding, Order};

/// Runs the examples in the embedding guide.
#[cfg(doctest)]
#[doc = include_str!("../docs/embedding.md")]
struct EmbeddingGuide;
