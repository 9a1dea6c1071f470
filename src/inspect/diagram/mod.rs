//! Diagrams in the textbook's notation.
//!
//! A [`scene`] is what is visible at one step. A [`timeline`] merges the scenes of a run, [`place`]
//! gives each thing one position for its whole life, [`route`] leads the arrows round whatever is
//! there at the same time, and [`svg`] draws the pieces. A still picture is a timeline of one scene.

mod figure;
mod grid;
mod place;
mod route;
mod scene;
mod svg;
#[cfg(all(test, feature = "cli"))]
mod tests;
mod text;
mod timeline;

use std::rc::Rc;

use super::record::Observer;
use super::state::State;
use super::trace::{Event, Item, Trace};
use crate::heap::{Global, Heap, Value};
use crate::syntax::Sources;
pub use scene::Frames;
use scene::{Camera, Focus, PAGE_ALLOWANCE, PICTURE_ALLOWANCE, Scene};
pub use svg::{Picture, STYLE, escaped};
use timeline::Timeline;

/// The figures of a timeline in their places, and the arrows between them.
struct Layout {
    timeline: Timeline,
    figures: Vec<figure::Figure>,
    arrows: Vec<route::Arrow>,
}

impl Layout {
    fn new(timeline: Timeline) -> Layout {
        let figures = place::place(&timeline);
        let arrows = route::route(&timeline, &figures);
        Layout { timeline, figures, arrows }
    }

    fn still(scene: Scene) -> Layout {
        let mut timeline = Timeline::default();
        timeline.add(scene);
        Layout::new(timeline)
    }
}

/// Replays a run, and gives `take` the scene after each step that is `wanted`, counted from one.
fn film(
    trace: &Trace,
    (frames, allowance): (Frames, usize),
    wanted: impl Fn(usize) -> bool,
    mut take: impl FnMut(Scene),
) {
    let (mut state, mut camera) = (State::default(), Camera::new(&trace.sources, allowance));
    // The values that each task has been given, and so may be holding as operands.
    let mut received: Vec<Vec<Item>> = vec![Vec::new(); trace.tasks.len()];
    for (number, step) in (1..).zip(&trace.steps) {
        state.apply(&step.changes);
        let latest = match &step.event {
            Event::Return { value, .. } | Event::Remember { value, .. } => Some(&value.item),
            _ => None,
        };
        if trace.tasks[step.task].kind.holds_operands() {
            received[step.task].extend(latest.cloned());
        }
        if wanted(number) {
            let stack: Vec<_> = trace.stack(step.task).collect();
            let forcing = stack.iter().filter_map(|&task| trace.tasks[task].kind.promise());
            let held = stack.iter().flat_map(|&task| &received[task]).chain(latest).cloned();
            let focus = Focus {
                stack: stack.iter().map(|&task| trace.tasks[task].frame).collect(),
                held: forcing.map(Item::Object).chain(held).collect(),
                frames,
            };
            take(camera.environment(&state, &focus));
        }
    }
}

fn step_layout(trace: &Trace, step: usize, frames: Frames) -> Layout {
    let mut timeline = Timeline::default();
    film(trace, (frames, PICTURE_ALLOWANCE), |number| number == step, |scene| timeline.add(scene));
    Layout::new(timeline)
}

fn run_layout(trace: &Trace, frames: Frames) -> Layout {
    let mut timeline = Timeline::default();
    film(trace, (frames, PAGE_ALLOWANCE), |_| true, |scene| timeline.add(scene));
    Layout::new(timeline)
}

/// An SVG document of the state after a step, counted from one.
pub fn step_svg(trace: &Trace, step: usize, frames: Frames) -> String {
    Picture::of(&step_layout(trace, step, frames)).document()
}

/// The pieces of every step's diagram.
pub fn run_picture(trace: &Trace, frames: Frames) -> Picture {
    Picture::of(&run_layout(trace, frames))
}

fn value_scene(heap: &mut Heap, sources: &Sources, value: Value) -> Scene {
    let mut observer = Observer::default();
    let item = observer.item(heap, value);
    Camera::new(sources, PICTURE_ALLOWANCE).value(&observer.state, &item)
}

pub fn value_svg(heap: &mut Heap, sources: &Sources, value: Value) -> String {
    Picture::of(&Layout::still(value_scene(heap, sources, value))).document()
}

pub fn value_text(heap: &mut Heap, sources: &Sources, value: Value) -> String {
    text::text(&value_scene(heap, sources, value))
}

/// The variables of a top level and what they lead to, as text.
pub fn environment_text(heap: &mut Heap, sources: &Sources, globals: &[Rc<Global>]) -> String {
    let mut observer = Observer::default();
    globals.iter().for_each(|global| _ = observer.global_slot(global));
    observer.refresh_all(heap);
    let focus = Focus { stack: Vec::new(), held: Vec::new(), frames: Frames::Reachable };
    text::text(&Camera::new(sources, PICTURE_ALLOWANCE).environment(&observer.state, &focus))
}
