//! The integration tests, in one binary so that they are linked once.

#[cfg(feature = "cli")]
mod checker;
#[cfg(feature = "cli")]
mod command;
mod embedding;
#[cfg(feature = "cli")]
mod file_streams;
mod language;
#[cfg(target_os = "linux")]
mod level;
#[cfg(not(feature = "cli"))]
mod library;
#[cfg(feature = "cli")]
mod limits;
#[cfg(feature = "cli")]
mod process;
mod scratch;
#[cfg(all(feature = "cli", unix))]
mod terminal;
