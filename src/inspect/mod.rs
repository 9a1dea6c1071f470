//! Seeing a program run: traces, environment diagrams and box-and-pointer diagrams.
//!
//! [`record`] turns a run into a [`Trace`]: steps, each with what it changed. All that is shown
//! afterwards comes from replaying those changes into a [`state::State`], never from the heap.
#![cfg_attr(
    not(feature = "cli"),
    allow(dead_code, unused_imports, reason = "only the command traces whole programs")
)]

mod code;
mod compare;
mod diagram;
mod json;
mod narrate;
mod outline;
mod page;
mod record;
mod state;
mod substitution;
#[cfg(all(test, feature = "cli"))]
mod tests;
mod trace;

pub use compare::comparison;
pub use diagram::{Frames, environment_text, step_svg, value_svg, value_text};
pub use json::json_lines;
pub use narrate::narration;
pub use page::page;
pub use record::{
    TRACING, allow, finish, instrument, join, keep_forms, outline_forms, reporting_copy, start,
    tracing_wrapper,
};
pub use substitution::{Detail, Manner, USUAL_STEPS, steps_text};
pub use trace::{Ending, Trace};
