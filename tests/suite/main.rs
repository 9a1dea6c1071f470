//! The integration tests, in one binary so that they are linked once.

#[cfg(all(feature = "cli", feature = "native"))]
mod agreement;
#[cfg(feature = "cli")]
mod checker;
#[cfg(feature = "cli")]
mod command;
#[cfg(feature = "cli")]
mod dialects;
mod embedding;
#[cfg(feature = "cli")]
mod encodings;
#[cfg(feature = "cli")]
mod file_streams;
mod hints;
mod hostile_host;
mod language;
#[cfg(target_os = "linux")]
mod level;
#[cfg(not(feature = "cli"))]
mod library;
#[cfg(feature = "cli")]
mod limits;
#[cfg(feature = "cli")]
mod page;
#[cfg(feature = "cli")]
mod pictures;
#[cfg(feature = "cli")]
mod process;
#[cfg(all(feature = "cli", feature = "native"))]
mod random_program;
#[cfg(all(feature = "cli", feature = "native", target_os = "linux"))]
mod refusals;
#[cfg(feature = "cli")]
mod sandbox;
mod scratch;
#[cfg(feature = "cli")]
mod steps;
#[cfg(all(feature = "cli", unix))]
mod terminal;
#[cfg(feature = "cli")]
mod tracing;
mod unwinding;
