//! Diagrams in the textbook's notation.
//!
//! The [`camera`] makes a [`scene`] of what is visible at one step. A [`plan`] says what goes next
//! to what, [`place`] gives positions, [`route`] leads the arrows round them, and [`svg`] draws.
//! Each picture is laid out for what it shows, whatever comes before or after.

mod band;
mod block;
mod camera;
mod figure;
mod film;
mod grid;
mod nodes;
mod place;
mod plan;
mod route;
mod scene;
mod search;
mod svg;
#[cfg(all(test, feature = "cli"))]
mod tests;
mod text;
mod written;

use std::rc::Rc;

use super::picture::Picture;
use super::record::Observer;
use super::skip::Skip;
use super::trace::Trace;
use crate::heap::{Global, Heap, Symbol, Value};
use crate::syntax::Sources;
use camera::{Camera, Focus, PAGE_ALLOWANCE, PICTURE_ALLOWANCE};
use film::film;
use route::{PAGE_PATIENCE, PICTURE_PATIENCE, Router};
use scene::Scene;

#[derive(Clone, Copy, PartialEq, Default)]
pub enum Frames {
    /// Those on the stack, and those that something visible points to.
    #[default]
    Reachable,
    /// Those that have returned too.
    All,
}

/// What the reader has asked to see.
#[derive(Default)]
pub struct View {
    pub frames: Frames,
    /// Every procedure is drawn with its own code, every promise apart, and every list as boxes.
    pub is_full: bool,
    /// Unless it is empty, only what these variables lead to is drawn.
    pub only: Vec<Symbol>,
    pub skip: Skip,
}

/// The figures of a scene in their places, and the arrows between them.
struct Layout {
    scene: Scene,
    figures: Vec<figure::Figure>,
    arrows: Rc<[route::Arrow]>,
}

impl Layout {
    fn new(scene: Scene, router: &mut Router) -> Layout {
        let figures = place::place(&scene);
        let arrows = router.route(&scene, &figures);
        Layout { scene, figures, arrows }
    }

    fn still(scene: Scene) -> Layout {
        Layout::new(scene, &mut Router::new(PICTURE_PATIENCE))
    }
}

fn step_scene(trace: &Trace, step: usize, view: &View) -> Scene {
    let mut taken = None;
    film(trace, (view, PICTURE_ALLOWANCE), |it| it + 1 == step, |_, scene| taken = Some(scene));
    taken.expect("the run has that step")
}

fn run_layouts(trace: &Trace, view: &View, mut take: impl FnMut(usize, &Layout)) {
    let (mut router, mut latest) = (Router::new(PAGE_PATIENCE), None::<Layout>);
    let lay_out = |step, scene| {
        if latest.as_ref().is_none_or(|layout| layout.scene != scene) {
            take(step, latest.insert(Layout::new(scene, &mut router)));
        }
    };
    film(trace, (view, PAGE_ALLOWANCE), |_| true, lay_out);
}

/// An SVG document of the state after a step, counted from one.
pub fn step_svg(trace: &Trace, step: usize, view: &View) -> String {
    svg::picture(&Layout::still(step_scene(trace, step, view))).document()
}

/// Gives `take` each step at which the diagram changes, counted from zero, and the new diagram.
pub fn run_pictures(trace: &Trace, view: &View, mut take: impl FnMut(usize, Picture)) {
    run_layouts(trace, view, |step, layout| take(step, svg::picture(layout)));
}

fn value_scene(heap: &mut Heap, sources: &Sources, value: Value, is_full: bool) -> Scene {
    let (mut observer, view) = (Observer::default(), View { is_full, ..View::default() });
    let item = observer.item(heap, value);
    Camera::new(sources, &view, PICTURE_ALLOWANCE).value(&observer.state, &item)
}

pub fn value_svg(heap: &mut Heap, sources: &Sources, value: Value) -> String {
    svg::picture(&Layout::still(value_scene(heap, sources, value, false))).document()
}

pub fn value_text(heap: &mut Heap, sources: &Sources, value: Value) -> String {
    text::text(&value_scene(heap, sources, value, true))
}

/// The variables of a top level and what they lead to, as text.
pub fn environment_text(heap: &mut Heap, sources: &Sources, globals: &[Rc<Global>]) -> String {
    let (mut observer, view) = (Observer::default(), View { is_full: true, ..View::default() });
    globals.iter().for_each(|global| _ = observer.global_slot(global));
    observer.refresh_all(heap);
    let mut camera = Camera::new(sources, &view, PICTURE_ALLOWANCE);
    text::text(&camera.environment(&observer.state, &Focus::default()))
}
