//! Getting at the value in a slot: loading it, testing its type, boxing and unboxing floats, and
//! allocating.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::{F64, I64};
use cranelift_codegen::ir::{Block, InstBuilder, MemFlagsData};

use super::emit::{Ssa, field};
use super::state::{Fact, Origin, Slot};
use super::translate::Translator;
use crate::heap::Heap;
use crate::heap::layout::*;

/// An operand: a word of the frames, or an instruction's immediate.
#[derive(Clone, Copy)]
pub enum Operand {
    Word(usize),
    Immediate(crate::heap::Value),
}

impl Translator<'_> {
    pub fn slot(&self, operand: Operand) -> Slot {
        match operand {
            Operand::Word(word) => self.state.get(word),
            Operand::Immediate(value) => Slot::immediate(value),
        }
    }

    fn update(&mut self, operand: Operand, change: impl FnOnce(&mut Slot)) {
        if let Operand::Word(word) = operand {
            self.state.slots[word].iter_mut().next().map(change);
        }
    }

    /// The operand as a value word. Boxing a float may leave, so this comes before any effect.
    pub fn tagged(&mut self, operand: Operand) -> Ssa {
        let slot = self.slot(operand);
        let value = match (slot.tagged, slot.origin, operand) {
            (Some(value), ..) => return value,
            (_, Origin::Word(bits), _) => return self.out.word(bits),
            (_, Origin::Address(address), _) => self.out.load_from(address),
            (_, _, Operand::Word(word)) if slot.saved => {
                self.out.load(self.state.frame, field(0, word))
            }
            _ => self.box_float(slot.float.expect("a slot is held somewhere")),
        };
        self.update(operand, |slot| slot.tagged = Some(value));
        value
    }

    /// The operand's slot, fit to be put in another word.
    pub fn copy(&mut self, operand: Operand) -> Slot {
        let slot = self.slot(operand);
        if slot.origin == Origin::Nowhere && slot.float.is_none() {
            self.tagged(operand);
        }
        Slot { saved: false, ..self.slot(operand) }
    }

    /// Writes these words to the frame, unless it has them.
    pub fn save(&mut self, words: impl Iterator<Item = usize>) {
        let unsaved: Vec<_> = words
            .filter(|&word| {
                self.state.slots.get(word).copied().flatten().is_some_and(|slot| !slot.saved)
            })
            .collect();
        let values: Vec<_> = unsaved.iter().map(|&word| self.tagged(Operand::Word(word))).collect();
        for (word, value) in unsaved.into_iter().zip(values) {
            self.out.store(value, self.state.frame, field(0, word));
            self.update(Operand::Word(word), |slot| slot.saved = true);
            self.effect();
        }
    }

    /// Goes on if the value has the fact, and otherwise goes to `otherwise`.
    pub fn require_fact(&mut self, value: Ssa, known: Fact, fact: Fact, otherwise: Block) {
        if known.implies(fact) {
            return;
        }
        let holds = match fact {
            Fact::Character => self.out.has_bits(value, 0xFF, CHARACTER_BYTE),
            Fact::Stream => {
                self.require_fact(value, known, Fact::Pair, otherwise);
                let tail = self.out.load(value, field(PAIR_TAG, 1));
                self.out.has_tag(tail, PROMISE_TAG)
            }
            Fact::Object(kind) => {
                let is_object = self.out.has_tag(value, OBJECT_TAG);
                self.out.require(is_object, otherwise);
                let header = self.out.load(value, field(OBJECT_TAG, 0));
                self.out.has_bits(header, 0xFF, kind as u64)
            }
            Fact::Closure(template) => {
                // If it were freed, other code could come to have the same address.
                self.uses.insert(template.0.header.owner);
                self.require_fact(value, known, Fact::Procedure, otherwise);
                let code_word = self.out.load(value, field(PROCEDURE_TAG, 0));
                self.out.is(code_word, template.0.header.word())
            }
            _ => self.out.has_tag(value, fact.tag().expect("other facts are never tested")),
        };
        self.out.require(holds, otherwise);
    }

    /// The operand, after a guard that it has the fact.
    pub fn expect(&mut self, operand: Operand, fact: Fact) -> Ssa {
        let (value, known) = (self.tagged(operand), self.slot(operand).fact);
        if !known.implies(fact) {
            let exit = self.exit_block();
            self.require_fact(value, known, fact, exit);
            // A constant that fails its guard keeps its own fact; what follows cannot run.
            if known.decides(fact).is_none() {
                self.state.learn(value, fact);
            }
        }
        value
    }

    /// The operand as a machine float, after a guard that it is one.
    pub fn float(&mut self, operand: Operand) -> Ssa {
        let slot = self.slot(operand);
        if let Some(float) = slot.float {
            return float;
        }
        if let Some(number) = slot.constant().and_then(|value| value.as_float()) {
            return self.out.ins().f64const(number);
        }
        let value = self.tagged(operand);
        let otherwise = (slot.fact != Fact::Float).then(|| self.exit_block());
        let float = self.unbox_float(value, otherwise);
        if slot.fact.decides(Fact::Float) != Some(false) {
            for slot in
                self.state.slots.iter_mut().flatten().filter(|slot| slot.tagged == Some(value))
            {
                (slot.fact, slot.float) = (Fact::Float, Some(float));
            }
        }
        float
    }

    /// Goes to `otherwise` if the value is no float; with none it must be one.
    pub fn unbox_float(&mut self, value: Ssa, otherwise: Option<Block>) -> Ssa {
        let (boxed, done) = (self.out.cold_block(), self.out.block());
        let is_immediate = self.out.has_tag(value, FLOAT_TAG);
        self.out.require(is_immediate, boxed);
        let rotated = self.out.ins().rotr_imm_u(value, i64::from(FLOAT_ROTATION));
        let bits = self.out.add(rotated, (FLOAT_BIAS as i64).wrapping_neg());
        self.out.jump(done, &[bits]);
        self.out.switch_to(boxed);
        if let Some(otherwise) = otherwise {
            self.require_fact(value, Fact::Unknown, Fact::Object(Kind::Float), otherwise);
        }
        let bits = self.out.load(value, field(OBJECT_TAG, 1));
        self.out.jump(done, &[bits]);
        self.out.switch_to(done);
        let bits = self.out.parameter(done, I64);
        self.out.ins().bitcast(F64, MemFlagsData::new(), bits)
    }

    pub fn box_float(&mut self, float: Ssa) -> Ssa {
        let (rare, done) = (self.out.cold_block(), self.out.block());
        let bits = self.out.ins().bitcast(I64, MemFlagsData::new(), float);
        let biased = self.out.add(bits, FLOAT_BIAS as i64);
        let rotated = self.out.ins().rotl_imm_u(biased, i64::from(FLOAT_ROTATION));
        let is_immediate = self.out.has_tag(rotated, FLOAT_TAG);
        self.out.require(is_immediate, rare);
        self.out.jump(done, &[rotated]);
        self.out.switch_to(rare);
        let credit = std::mem::take(&mut self.state.credit);
        let header = self.out.word(header(Kind::Float, 1));
        let boxed = self.allocate(OBJECT_TAG, &[header, bits]);
        self.out.jump(done, &[boxed]);
        (self.state.credit, self.state.top) = (credit, None);
        self.out.switch_to(done);
        self.out.parameter(done, I64)
    }

    fn top(&mut self) -> Ssa {
        let top = self.state.top.unwrap_or_else(|| {
            let heap = self.out.address(self.shared.addresses.heap);
            self.out.load(heap, Heap::TOP_OFFSET as i32)
        });
        *self.state.top.insert(top)
    }

    /// Leaves if a collection is due, unless that has been asked recently enough.
    pub fn reserve(&mut self, bytes: usize) {
        if self.state.credit < bytes {
            let (top, heap) = (self.top(), self.out.address(self.shared.addresses.heap));
            let limit = self.out.load(heap, Heap::LIMIT_OFFSET as i32);
            let has_room = self.out.ins().icmp(IntCC::UnsignedLessThanOrEqual, top, limit);
            self.guard(has_room);
            self.state.credit = (Heap::UNCHECKED_BYTES / 4).max(bytes);
        }
        self.state.credit -= bytes;
    }

    pub fn allocate(&mut self, tag: u64, words: &[Ssa]) -> Ssa {
        self.reserve(words.len() * WORD);
        let object = self.top();
        for (index, &word) in words.iter().enumerate() {
            self.out.store(word, object, field(0, index));
        }
        let (top, heap) = (
            self.out.add(object, (words.len() * WORD) as i64),
            self.out.address(self.shared.addresses.heap),
        );
        self.out.store(top, heap, Heap::TOP_OFFSET as i32);
        self.state.top = Some(top);
        self.out.add(object, tag as i64)
    }

    /// Calls a Rust function that may allocate. Its first argument is the vm.
    pub fn call_vm(&mut self, function: *const (), arguments: &[Ssa]) -> Ssa {
        let vm = self.out.address(self.shared.addresses.vm);
        self.state.top = None;
        self.out.call_rust(function, &[&[vm], arguments].concat())
    }
}
