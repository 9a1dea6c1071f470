//! Makes scenes: chooses where the search starts, and turns what it finds into nodes.

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::nodes::Nodes;
use super::scene::{Cell, Content, Heading, Key, Label, Node, Scene, Shape};
use super::search::{Detail, Search};
use super::{Frames, View};
use crate::heap::Symbol;
use crate::inspect::state::State;
use crate::inspect::trace::{FrameId, GLOBAL, Item, Object, ObjectId};
use crate::syntax::{Sources, Span};

/// With `--all-frames`, the latest are shown.
const MOST_FRAMES: usize = 100;
/// With more pairs than this, a scene is [`Detail::Crowded`], and shows less of the stack.
const MOST_PAIRS: usize = 40;
const MOST_CROWDED_FRAMES: usize = 6;

#[derive(Clone, Copy)]
pub struct Allowance {
    /// How much is shown beyond the values of variables: of what the global frame leads to, and
    /// again of what the stack does.
    objects: usize,
    /// Of the frames on the stack, the innermost are shown.
    stack: usize,
}

pub const PICTURE_ALLOWANCE: Allowance = Allowance { objects: 400, stack: 24 };
pub const PAGE_ALLOWANCE: Allowance = Allowance { objects: 160, stack: 12 };

/// What the program is doing.
#[derive(Default, PartialEq)]
pub struct Focus {
    /// Innermost first, each once.
    pub stack: Vec<FrameId>,
    /// Values that it has computed and that no variable may hold yet.
    pub held: Vec<Item>,
    /// The `lambda` of the innermost call.
    pub running: Option<Span>,
    /// The value that a call or the top level has just given, and the frame that it came from.
    pub result: Option<(FrameId, Item)>,
}

pub struct Camera<'a> {
    sources: &'a Sources,
    view: &'a View,
    allowance: Allowance,
    /// The global variables that the view leaves out.
    pub hidden: FxHashSet<Symbol>,
    pub detail: Detail,
    code: FxHashMap<ObjectId, Rc<[String]>>,
}

/// A search that is over.
struct Survey<'a> {
    search: Search<'a>,
    globals: Vec<&'a (Symbol, Item)>,
    running: Option<Key>,
    frames_left_out: usize,
}

/// The number and the place of a procedure that was made at the top level.
fn top_level_procedure(state: &State, item: &Item) -> Option<(ObjectId, Span)> {
    let &Item::Object(id) = item else { return None };
    let Object::Procedure { span, frame: GLOBAL, .. } = state.objects[id] else { return None };
    Some((id, span))
}

fn counted(count: usize, noun: &str) -> Option<String> {
    (count > 0).then(|| format!("… {count} more {noun}{}", if count == 1 { "" } else { "s" }))
}

impl<'a> Camera<'a> {
    pub fn new(sources: &'a Sources, view: &'a View, allowance: Allowance) -> Camera<'a> {
        let detail = if view.is_full { Detail::Full } else { Detail::Usual };
        let (hidden, code) = Default::default();
        Camera { sources, view, allowance, hidden, detail, code }
    }

    /// From now on, writes lists out if this moment has too many pairs to draw.
    pub fn judge_crowding(&mut self, state: &State, focus: &Focus) {
        if self.detail == Detail::Usual
            && self.view.only.is_empty()
            && self.survey(state, focus).search.list_pairs() > MOST_PAIRS
        {
            self.detail = Detail::Crowded;
        }
    }

    fn globals<'b>(&self, state: &'b State, focus: &Focus) -> Vec<&'b (Symbol, Item)> {
        let is_wanted = |(name, value): &&(Symbol, Item)| match self.view.only.is_empty() {
            true => {
                !self.hidden.contains(name)
                    || top_level_procedure(state, value)
                        .is_some_and(|(_, span)| Some(span) == focus.running)
            }
            false => self.view.only.contains(name),
        };
        let mut globals: Vec<_> =
            state.frames[GLOBAL].bindings.iter().flatten().filter(is_wanted).collect();
        // A record type is also held by a hidden variable of the same name.
        globals.dedup();
        globals
    }

    /// The frames that are shown though nothing may point to them, and those that there is no
    /// room for. Both are innermost first.
    fn wanted_frames(&self, state: &State, focus: &Focus) -> (Vec<FrameId>, Vec<FrameId>) {
        let returning = focus.result.iter().map(|&(frame, _)| frame);
        let mut wanted: Vec<_> = returning.chain(focus.stack.iter().copied()).collect();
        let mut most = match self.detail {
            Detail::Crowded => MOST_CROWDED_FRAMES,
            _ => self.allowance.stack,
        };
        if self.view.frames == Frames::All {
            wanted.extend((1..state.frames.len()).rev());
            most = MOST_FRAMES;
        }
        let (only, mut seen) = (&self.view.only, FxHashSet::default());
        wanted.retain(|&frame| {
            let mut names = state.frames[frame].bindings.iter().flatten();
            frame != GLOBAL
                && (only.is_empty() || names.any(|(name, _)| only.contains(name)))
                && seen.insert(frame)
        });
        let others = wanted.split_off(most.min(wanted.len()));
        (wanted, others)
    }

    fn survey<'b>(&self, state: &'b State, focus: &Focus) -> Survey<'b> {
        let (mut search, globals) = (Search::new(state, self.detail), self.globals(state, focus));
        let (is_whole, objects) = (self.view.only.is_empty(), self.allowance.objects);
        let (mut named, mut running) = (FxHashSet::default(), None);
        search.frame(GLOBAL);
        for (_, value) in &globals {
            match top_level_procedure(state, value) {
                Some((id, span)) if is_whole && !self.view.is_full && named.insert(id) => {
                    running = running.or((Some(span) == focus.running).then_some(id));
                }
                _ => search.item(value, 0),
            }
        }
        search.spread(objects);
        let (wanted, others) = self.wanted_frames(state, focus);
        wanted.iter().rev().for_each(|&frame| search.frame(frame));
        focus.result.iter().filter(|_| is_whole).for_each(|(_, value)| search.item(value, 0));
        search.spread(objects);
        search.allowance = objects / 2;
        focus.held.iter().filter(|_| is_whole).for_each(|item| search.part(item, 0));
        search.spread(search.allowance);
        let running = running.filter(|&id| !search.shows(Key::Object(id)));
        running.into_iter().for_each(|id| search.item(&Item::Object(id), 0));
        search.spread(0);
        let frames_left_out = others.iter().filter(|&&it| !search.shows(Key::Frame(it))).count();
        Survey { search, globals, running: running.map(Key::Object), frames_left_out }
    }

    pub fn environment(&mut self, state: &State, focus: &Focus) -> Scene {
        let Survey { search, globals, running, frames_left_out } = self.survey(state, focus);
        let mut maker = Nodes::new(&search, self.sources, &mut self.code);
        let mut nodes = maker.found(&globals);
        if let Some((frame, value)) = focus.result.as_ref().filter(|_| self.view.only.is_empty())
            && let Some(node) = nodes.iter_mut().find(|node| node.key == Key::Frame(*frame))
        {
            node.cells.push(Cell { label: Label::Result, content: maker.content(value) });
        }
        let bound = state.frames[GLOBAL].bindings.iter().flatten();
        let hidden = bound.filter(|it| self.hidden.contains(&it.0) && !globals.contains(it));
        let remarks = [counted(hidden.count(), "name"), counted(frames_left_out, "frame")];
        nodes[0].heading.remark = remarks.into_iter().flatten().collect::<Vec<_>>().join("  ");
        let mut scene = Scene::new(maker.finish(nodes), self.view.is_full);
        let returning = focus.result.as_ref().map(|&(frame, _)| frame).filter(|&it| it != GLOBAL);
        scene.current = returning.or(focus.stack.first().copied()).map(Key::Frame);
        scene.running = running;
        scene
    }

    pub fn value(&mut self, state: &State, item: &Item) -> Scene {
        let mut search = Search::new(state, self.detail);
        search.item(item, 0);
        search.spread(self.allowance.objects);
        let mut maker = Nodes::new(&search, self.sources, &mut self.code);
        let content: Content = maker.content(item);
        let (heading, cells) = (Heading::default(), vec![content.into()]);
        let mut nodes = vec![Node { key: Key::Start, shape: Shape::Start, heading, cells }];
        nodes.extend(maker.found(&[]));
        Scene::new(maker.finish(nodes), self.view.is_full)
    }
}
