//! Seeing a program run: traces, environment diagrams and box-and-pointer diagrams.
//!
//! [`record`] turns a run into a [`Trace`]: steps, each with what it changed. All that is shown
//! afterwards comes from replaying those changes into a [`state::State`], never from the heap.
#![cfg_attr(
    not(feature = "cli"),
    allow(dead_code, unused_imports, reason = "only the command traces whole programs")
)]

mod ancestry;
mod code;
mod compare;
mod diagram;
mod json;
mod narrate;
mod outline;
mod page;
mod picture;
mod record;
mod results;
mod skip;
mod state;
mod streams;
mod substitution;
#[cfg(all(test, feature = "cli"))]
mod tests;
mod trace;

pub use ancestry::{keep_frames, mentions_draw};
pub use compare::comparison;
pub use diagram::{Frames, View, environment_text, step_svg, value_svg, value_text};
pub use json::json_lines;
pub use narrate::narration;
pub use page::page;
pub use record::{
    TRACING, allow, finish, instrument, join, keep_forms, outline_forms, reporting_copies,
    skip_in_next, start, tracing_wrapper, untraced,
};
pub use skip::{Skip, binds, knows, without_skipped};
pub use streams::streams_svg;
pub use substitution::{Detail, Manner, USUAL_STEPS, steps_text};
pub use trace::{Ending, Trace};
