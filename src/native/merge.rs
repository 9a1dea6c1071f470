//! Where paths meet: agreeing on how each word is held, and converting each path to that.

use std::rc::Rc;

use cranelift_codegen::ir::Block;
use cranelift_codegen::ir::types::{F64, I64};
use rustc_hash::FxHashMap;

use super::emit::Ssa;
use super::state::{Fact, Origin, Slot, State};
use super::translate::Translator;
use super::values::Operand;

/// A path whose block is still open.
pub struct Edge {
    pub block: Block,
    pub state: State,
}

#[derive(Clone, Copy, PartialEq, PartialOrd, Eq, Ord)]
enum Held {
    No,
    Tagged,
    Unboxed,
}

/// How a word is held where paths meet.
#[derive(Clone, Copy, PartialEq)]
pub struct Form {
    fact: Fact,
    origin: Origin,
    held: Held,
    saved: bool,
}

impl Form {
    fn of(slot: Slot) -> Form {
        let held = match slot {
            Slot { float: Some(_), .. } => Held::Unboxed,
            Slot { tagged: Some(_), .. } => Held::Tagged,
            _ => Held::No,
        };
        Form { fact: slot.fact, origin: slot.origin, held, saved: slot.saved }
    }

    fn join(self, other: Form) -> Form {
        let (fact, saved) = (self.fact.join(other.fact), self.saved && other.saved);
        let origin = if self.origin == other.origin { self.origin } else { Origin::Nowhere };
        Form { fact, origin, saved, held: self.held.max(other.held) }.completed()
    }

    fn completed(self) -> Form {
        let held = match self.held {
            _ if matches!(self.origin, Origin::Word(_)) => Held::No,
            Held::Unboxed if self.fact != Fact::Float => Held::Tagged,
            Held::No if !self.saved && self.origin == Origin::Nowhere => Held::Tagged,
            held => held,
        };
        Form { held, ..self }
    }
}

/// What the jumps back to each loop have carried, by a key that is the same in every pass.
#[derive(Default)]
pub struct Lessons {
    carried: FxHashMap<u64, FxHashMap<usize, Form>>,
    incomplete: bool,
}

impl Lessons {
    /// Ends a pass, and says whether its code is right.
    pub fn settle(&mut self) -> bool {
        !std::mem::take(&mut self.incomplete)
    }

    pub fn is_loop(&self, key: u64) -> bool {
        self.carried.contains_key(&key)
    }

    /// Records a jump back. `expected` is what the head was built for, if it was built.
    pub fn record(&mut self, key: u64, state: &State, expected: Option<&Head>) -> bool {
        let fits = expected.is_some_and(|head| {
            head.forms.iter().all(|&(word, form)| {
                let slot = state.get(word);
                slot.fact.implies(form.fact)
                    && (form.origin == Origin::Nowhere || form.origin == slot.origin)
            })
        });
        let carried = self.carried.entry(key).or_default();
        self.incomplete |= !fits || carried.is_empty() && !state.slots.is_empty();
        for (word, slot) in state.live() {
            let form = Form::of(slot);
            carried.entry(word).and_modify(|known| *known = known.join(form)).or_insert(form);
        }
        fits
    }
}

/// The start of a loop.
#[derive(Clone)]
pub struct Head {
    block: Block,
    forms: Vec<(usize, Form)>,
    depth_checked: bool,
}

impl Translator<'_> {
    pub fn edge(&self) -> Edge {
        Edge { block: self.out.current(), state: self.state.clone() }
    }

    pub fn follow(&mut self, edge: Edge) {
        self.out.switch_to(edge.block);
        self.state = edge.state;
    }

    /// Converts the current path, and gives the words that are held in registers.
    fn conform(&mut self, forms: &[(usize, Form)]) -> Vec<Ssa> {
        let mut values = Vec::new();
        for &(word, form) in forms {
            match form.held {
                Held::No => {}
                Held::Tagged => values.push(self.tagged(Operand::Word(word))),
                Held::Unboxed => values.push(self.float(Operand::Word(word))),
            }
        }
        self.save(forms.iter().filter(|(_, form)| form.saved).map(|&(word, _)| word));
        values.push(self.state.frame);
        values
    }

    /// Sets the state from what [`Translator::conform`] gave, or from parameters in their place.
    fn adopt(&mut self, forms: &[(usize, Form)], mut next: impl FnMut(&mut Self, bool) -> Ssa) {
        self.state.slots.clear();
        for &(word, Form { fact, origin, held, saved }) in forms {
            let tagged = (held == Held::Tagged).then(|| next(self, false));
            let float = (held == Held::Unboxed).then(|| next(self, true));
            self.state.set(word, Slot { fact, origin, tagged, float, saved });
        }
        self.state.frame = next(self, false);
        self.state.top = None;
    }

    /// Goes on from all the paths that reach instruction `index`.
    pub fn merge(&mut self, mut edges: Vec<Edge>, index: usize) {
        if edges.len() == 1 {
            return self.follow(edges.remove(0));
        }
        let (live, offset) = (self.scope().routine.live_before(index), self.scope().offset);
        edges
            .iter_mut()
            .for_each(|edge| edge.state.retain(offset, |register| live.contains(register)));
        let join = |(word, first): (usize, Slot)| {
            let forms = || edges.iter().map(|edge| Form::of(edge.state.get(word)));
            let form = forms().fold(Form::of(first), Form::join);
            // What can be had again is not fetched just to be passed along.
            let is_wanted = forms().all(|form| form.held != Held::No);
            (word, if is_wanted { form } else { Form { held: Held::No, ..form }.completed() })
        };
        let mut forms: Vec<_> = edges[0].state.live().map(join).collect();
        for (word, form) in forms
            .iter_mut()
            .filter(|(_, form)| form.held == Held::Tagged && form.fact == Fact::Float)
        {
            if edges.iter().any(|edge| edge.state.get(*word).float.is_some()) {
                form.held = Held::Unboxed;
            }
        }
        let checkpoint = edges[0].state.checkpoint.clone().filter(|first| {
            edges.iter().all(|edge| {
                edge.state.checkpoint.as_ref().is_some_and(|each| Rc::ptr_eq(each, first))
            })
        });
        let credit = edges.iter().map(|edge| edge.state.credit).min().unwrap_or(0);
        let depth_checked = edges.iter().all(|edge| edge.state.depth_checked);
        let mut paths = Vec::new();
        for edge in edges {
            self.follow(edge);
            self.ensure_checkpoint(index);
            let values = self.conform(&forms);
            paths.push((self.out.current(), values));
        }
        let differs = |position: usize| {
            paths.iter().any(|(_, values)| values[position] != paths[0].1[position])
        };
        let (block, mut positions) = (self.out.block(), 0..);
        for (from, values) in &paths {
            let passed: Vec<_> = (0..values.len())
                .filter(|&position| differs(position))
                .map(|position| values[position])
                .collect();
            self.out.switch_to(*from);
            self.out.jump(block, &passed);
        }
        self.out.switch_to(block);
        self.adopt(&forms, |this, is_float| match positions.next().unwrap_or(0) {
            position if differs(position) => {
                this.out.parameter(block, if is_float { F64 } else { I64 })
            }
            position => paths[0].1[position],
        });
        (self.state.checkpoint, self.state.credit, self.state.depth_checked) =
            (checkpoint, credit, depth_checked);
    }

    /// The words that every turn of a loop has left as numbers, and that may be so from the start.
    pub fn guesses(&self, key: u64) -> Vec<(usize, Fact)> {
        let Some(carried) = self.lessons.carried.get(&key) else { return Vec::new() };
        let guess = |(word, slot): (usize, Slot)| {
            let fact = carried.get(&word)?.fact;
            (matches!(fact, Fact::Fixnum | Fact::Float) && slot.fact.decides(fact).is_none())
                .then_some((word, fact))
        };
        self.state
            .live()
            .filter_map(guess)
            .filter(|_| !self.blind && !self.start.tier().has_guessed_wrong())
            .collect()
    }

    /// Starts a loop with the words that are live now.
    pub fn open_loop(&mut self, key: u64) -> Head {
        let carried = self.lessons.carried.get(&key);
        let form =
            |(word, slot): (usize, Slot)| {
                let entering = Form::of(slot);
                // How a word is held matters on each turn, and only once on the way in.
                let form =
                    carried.and_then(|carried| carried.get(&word)).map_or(entering, |&turning| {
                        Form { held: turning.held, saved: turning.saved, ..entering.join(turning) }
                    });
                (word, form.completed())
            };
        let forms: Vec<_> = self.state.live().map(form).collect();
        let (values, block) = (self.conform(&forms), self.out.block());
        self.out.jump(block, &values);
        self.out.switch_to(block);
        self.adopt(&forms, |this, is_float| {
            this.out.parameter(block, if is_float { F64 } else { I64 })
        });
        (self.state.checkpoint, self.state.credit) = (None, 0);
        Head { block, forms, depth_checked: self.state.depth_checked }
    }

    /// Ends this path with a jump back. With no head, the pass is only learning that one is needed.
    pub fn close_loop(&mut self, key: u64, head: Option<Head>) {
        match head {
            _ if !self.lessons.record(key, &self.state, head.as_ref()) => self.leave(),
            Some(head) => {
                debug_assert!(self.state.depth_checked || !head.depth_checked);
                let values = self.conform(&head.forms);
                self.out.jump(head.block, &values);
            }
            None => unreachable!("no jump fits a head that is missing"),
        }
    }
}
