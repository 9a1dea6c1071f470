//! Recording a run: a pass that makes the program report on itself, and what it reports to.
//!
//! Tracing changes no result. It looks at values only through `Form::Unforced`, leaves `lambda`,
//! `delay` and constants bare so that they stay as cheap to pass as they were, and never waits for
//! a call in tail position.

mod frames;
mod generators;
mod hooks;
mod inlined;
mod instrument;
mod library;
mod lineage;
mod observe;
mod operator;
mod promises;
mod recipe;
mod recorder;
mod session;
mod shape;
mod site;
mod skipping;
mod streams;
mod weave;
mod wrapper;

pub use hooks::TRACING;
pub use inlined::untraced;
pub use instrument::instrument;
pub use observe::Observer;
pub use recorder::{allow, finish, join, start};
pub use session::{keep_forms, outline_forms, reporting_copies};
pub use skipping::skip_in_next;
pub use wrapper::tracing_wrapper;
