//! Ports: strings, bytevectors, files and the console.
//!
//! A port is a foreign object, so one that is dropped unclosed is flushed and closed by the
//! collector. The console's three ports hold nothing themselves: they stand for whatever the
//! engine's [`Console`] is connected to at the time.

mod console;
mod current;
mod files;
mod opening;
mod port;
mod printing;
mod process;
mod reading;
#[cfg(test)]
mod tests;
mod text_input;
mod writing;

pub use console::Console;
pub use files::{FILES, flush_ports, read_file, write_file};
pub use opening::PORTS;
pub use port::failure;
pub use port::reason;
pub use printing::{Manner, printing};
pub use reading::INPUT;
pub use writing::{OUTPUT, whole_text};
