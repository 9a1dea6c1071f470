//! The stream view: a row for each stream, its cells in the order of demand, and what demanded them.
//!
//! [`follow`] replays a run into a [`chart`], and [`draw`] shows the chart at any moment.

mod cells;
mod chart;
mod draw;
mod follow;
#[cfg(all(test, feature = "cli"))]
mod tests;
mod window;

use super::picture::Picture;
use super::trace::Trace;
use crate::heap::Symbol;
use follow::follow;

/// An SVG document of the streams after a step, counted from one, if there are any by then. Unless
/// `only` is empty, it has the streams with those names, and those that they draw on.
pub fn streams_svg(trace: &Trace, step: usize, only: &[Symbol]) -> Option<String> {
    let follower = follow(trace, step, |_, _| {});
    draw::picture(&follower.moment(), only).map(Picture::document)
}

/// Gives `take` each step at which the view changes, counted from zero, and the new picture.
pub fn stream_pictures(trace: &Trace, only: &[Symbol], mut take: impl FnMut(usize, Picture)) {
    follow(trace, trace.steps.len(), |step, follower| {
        draw::picture(&follower.moment(), only).into_iter().for_each(|picture| take(step, picture));
    });
}
