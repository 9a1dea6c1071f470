//! What the translator knows at one point of the code about each word of the frames.

use std::rc::Rc;

use super::emit::Ssa;
use super::exits::Checkpoint;
use crate::heap::layout::{Kind, PAIR_TAG};
use crate::heap::{Value, View};
use crate::vm::{Template, lasting};

/// What a value is known to be.
#[derive(Clone, Copy, PartialEq)]
pub enum Fact {
    Unknown,
    /// Anything but a suspension.
    Needed,
    Fixnum,
    /// Immediate or boxed.
    Float,
    Character,
    /// A symbol or a constant such as `#t`.
    Atom,
    Pair,
    /// A pair whose cdr is a promise, until something may have changed it.
    Stream,
    Promise,
    Object(Kind),
    /// A record whose type is what this origin holds.
    Record(Origin),
    Procedure,
    Closure(Known),
}

/// A template, compared by identity.
#[derive(Clone, Copy)]
pub struct Known(pub &'static Template);

impl PartialEq for Known {
    fn eq(&self, other: &Known) -> bool {
        std::ptr::eq(self.0, other.0)
    }
}

impl Fact {
    /// What will always be true of a value.
    pub fn of(value: Value) -> Fact {
        match value.view() {
            View::Fixnum(_) => Fact::Fixnum,
            View::Float(_) => Fact::Float,
            View::Character(_) => Fact::Character,
            View::Pair(_) => Fact::Pair,
            View::Promise(_) => Fact::Promise,
            View::Vector(_) => Fact::Object(Kind::Vector),
            View::String(_) => Fact::Object(Kind::String),
            View::Bytevector(_) => Fact::Object(Kind::Bytevector),
            View::Record(_) => Fact::Object(Kind::Record),
            // SAFETY: nothing collects during a translation, and its result keeps what it uses.
            View::Procedure => Template::of(&value)
                .map_or(Fact::Procedure, |it| Fact::Closure(Known(unsafe { lasting(it) }))),
            _ if value.is_pointer() => Fact::Unknown,
            _ => Fact::Atom,
        }
    }

    /// The next weaker fact.
    fn general(self) -> Fact {
        match self {
            Fact::Stream => Fact::Pair,
            Fact::Closure(_) => Fact::Procedure,
            Fact::Record(_) => Fact::Object(Kind::Record),
            Fact::Needed | Fact::Unknown => Fact::Unknown,
            _ => Fact::Needed,
        }
    }

    pub fn implies(self, other: Fact) -> bool {
        self == other || self != Fact::Unknown && self.general().implies(other)
    }

    /// The strongest fact that both imply.
    pub fn join(self, other: Fact) -> Fact {
        if other.implies(self) { self } else { self.general().join(other) }
    }

    /// Whether a value with this fact also has the other, if that follows either way.
    pub fn decides(self, other: Fact) -> Option<bool> {
        // Two origins may hold the same type.
        let may_have =
            other.implies(self) || matches!((self, other), (Fact::Record(_), Fact::Record(_)));
        if self.implies(other) { Some(true) } else { (!may_have).then_some(false) }
    }

    pub fn is_immediate(self) -> bool {
        matches!(self, Fact::Fixnum | Fact::Character | Fact::Atom)
    }

    /// The tag that proves this fact, if one does.
    pub fn tag(self) -> Option<u64> {
        use crate::heap::layout::{FIXNUM_TAG, PROCEDURE_TAG, PROMISE_TAG};
        match self {
            Fact::Fixnum => Some(FIXNUM_TAG),
            Fact::Pair => Some(PAIR_TAG),
            Fact::Promise => Some(PROMISE_TAG),
            Fact::Procedure => Some(PROCEDURE_TAG),
            _ => None,
        }
    }
}

/// Where a value can be had again without having been kept.
#[derive(Clone, Copy, PartialEq)]
pub enum Origin {
    Nowhere,
    /// An immediate, or a return point.
    Word(u64),
    /// A constant's slot, or a global that is assumed not to change.
    Address(usize),
}

/// One live word of the frames. At least one of the ways to get its value is present.
#[derive(Clone, Copy, PartialEq)]
pub struct Slot {
    pub fact: Fact,
    pub origin: Origin,
    pub tagged: Option<Ssa>,
    pub float: Option<Ssa>,
    /// Whether the frame in memory has it.
    pub saved: bool,
}

impl Slot {
    pub const SAVED: Slot = Slot {
        fact: Fact::Unknown,
        origin: Origin::Nowhere,
        tagged: None,
        float: None,
        saved: true,
    };

    pub fn tagged(value: Ssa, fact: Fact) -> Slot {
        Slot { fact, tagged: Some(value), saved: false, ..Slot::SAVED }
    }

    pub fn float(value: Ssa) -> Slot {
        Slot { fact: Fact::Float, float: Some(value), saved: false, ..Slot::SAVED }
    }

    pub fn from(origin: Origin, fact: Fact) -> Slot {
        Slot { fact, origin, saved: false, ..Slot::SAVED }
    }

    pub fn immediate(value: Value) -> Slot {
        Slot::from(Origin::Word(value.bits()), Fact::of(value))
    }

    /// Whether the code carries it, and not only the frame.
    pub fn is_held(&self) -> bool {
        !self.saved || self.tagged.or(self.float).is_some()
    }

    /// The immediate that it is known to hold.
    pub fn constant(&self) -> Option<Value> {
        // SAFETY: a word with a fact is an immediate value; a return point has none.
        match self.origin {
            Origin::Word(bits) if self.fact != Fact::Unknown => {
                Some(unsafe { Value::from_bits(bits) })
            }
            _ => None,
        }
    }
}

#[derive(Clone)]
pub struct State {
    /// The start of the outermost frame.
    pub frame: Ssa,
    /// `None` for a dead word.
    pub slots: Vec<Option<Slot>>,
    /// Where the interpreter can take over. There is none just after an effect.
    pub checkpoint: Option<Rc<Checkpoint>>,
    /// The bytes that may be allocated without looking at the heap's limit again.
    pub credit: usize,
    /// The allocation pointer, if it is in a register.
    pub top: Option<Ssa>,
    /// Whether the depth of the stacks has been checked since this code was entered.
    pub depth_checked: bool,
}

impl State {
    pub fn get(&self, word: usize) -> Slot {
        self.slots[word].expect("bytecode reads only live registers")
    }

    pub fn set(&mut self, word: usize, slot: Slot) {
        if self.slots.len() <= word {
            self.slots.resize(word + 1, None);
        }
        self.slots[word] = Some(slot);
    }

    pub fn live(&self) -> impl Iterator<Item = (usize, Slot)> + use<'_> {
        self.slots.iter().enumerate().filter_map(|(word, slot)| Some((word, (*slot)?)))
    }

    /// Drops the words from `offset` on, but for the registers that `is_live` accepts.
    pub fn retain(&mut self, offset: usize, is_live: impl Fn(usize) -> bool) {
        for (register, slot) in self.slots.iter_mut().skip(offset).enumerate() {
            slot.take_if(|_| !is_live(register));
        }
        while self.slots.pop_if(|slot| slot.is_none()).is_some() {}
    }

    /// Records what a test has shown of a value, wherever it is held.
    pub fn learn(&mut self, value: Ssa, fact: Fact) {
        for slot in self.slots.iter_mut().flatten() {
            if slot.tagged == Some(value) && !slot.fact.implies(fact) {
                slot.fact = fact;
            }
        }
    }

    /// Every live word must have been saved, or have an origin.
    pub fn forget_registers(&mut self) {
        self.slots.iter_mut().flatten().for_each(|slot| (slot.tagged, slot.float) = (None, None));
    }

    /// Something may have changed any pair.
    pub fn forget_streams(&mut self) {
        for slot in self.slots.iter_mut().flatten().filter(|slot| slot.fact == Fact::Stream) {
            slot.fact = Fact::Pair;
        }
    }
}
