//! Recording a run: a pass that makes the program report on itself, and what it reports to.
//!
//! Tracing changes no result. It looks at values only through `Form::Unforced`, leaves `lambda`,
//! `delay` and constants bare so that they stay as cheap to pass as they were, and never waits for
//! a call in tail position.

mod hooks;
mod instrument;
mod observe;
mod recognise;
mod recorder;
mod weave;
mod wrapper;

pub use hooks::TRACING;
pub use instrument::instrument;
pub use observe::Observer;
pub use recorder::{finish, start};
pub use wrapper::tracing_wrapper;
