//! Instructions that make, read and write variables and objects. A wrong type or index leaves, and
//! the interpreter then reports it.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::types::I64;
use cranelift_codegen::ir::{InstBuilder, MemFlagsData};
use cranelift_codegen::isa::CallConv;

use super::emit::{Ssa, field};
use super::flow::Flow;
use super::state::{Fact, Known, Origin, Slot};
use super::translate::Translator;
use super::values::Operand;
use crate::compile::{Instruction, Opcode, Tally, seen};
use crate::heap::layout::*;
use crate::heap::{Global, Heap, Role, Value};
use crate::vm::Template;

impl Translator<'_> {
    pub fn data(&mut self, instruction: &Instruction) -> Flow {
        use Opcode::*;
        let word = instruction.word;
        let [first, next, third, fourth] =
            [0, 1, 2, 3].map(|step| self.register(instruction.b + step));
        let second = self.second(instruction);
        let unspecified = Slot::immediate(Value::UNSPECIFIED);
        // SAFETY: in each case `word` is what the opcode says that it is.
        let result = match instruction.opcode {
            Immediate => Slot::immediate(unsafe { Value::from_bits(word) }),
            Constant => Slot::from(
                Origin::Address(word as usize),
                Fact::of(unsafe { *(word as *const Value) }),
            ),
            Global => self.global(unsafe { &*(word as *const crate::heap::Global) }),
            SetGlobal | DefineGlobal => {
                return self.set_global(unsafe { &*(word as *const crate::heap::Global) }, first);
            }
            Closure => self.closure(unsafe { Template::from_word(word) }, instruction),
            Dynamic => {
                Slot::tagged(self.out.load_from(self.shared.addresses.dynamic), Fact::Needed)
            }
            SetDynamic => {
                let state = self.tagged(first);
                self.out.store_at(state, self.shared.addresses.dynamic);
                self.effect();
                unspecified
            }
            CheckDefined => {
                let value = self.tagged(first);
                let is_unbound = self.out.is(value, Value::UNBOUND.bits());
                self.guard_not(is_unbound);
                unspecified
            }
            Count => self.count(word, first),
            MakeBox => self.make(header(Kind::Box, 1), &[first]),
            Make => {
                let elements: Vec<_> =
                    (0..instruction.c).map(|step| self.register(instruction.b + step)).collect();
                self.make(word, &elements)
            }
            Unbox => self.read(first, None, field(OBJECT_TAG, 1)),
            SetBox => self.write(first, None, field(OBJECT_TAG, 1), second),
            SetCaptured => {
                let closure = self.tagged(first);
                self.contents.remove(&closure);
                self.write(first, None, field(PROCEDURE_TAG, 1 + word as usize), second)
            }
            Cons => {
                let parts = [first, second].map(|operand| self.tagged(operand));
                let fact =
                    if self.slot(second).fact == Fact::Promise { Fact::Stream } else { Fact::Pair };
                Slot::tagged(self.allocate(PAIR_TAG, &parts), fact)
            }
            Car => self.read(first, Some(Fact::Pair), field(PAIR_TAG, 0)),
            Cdr => self.read(first, Some(Fact::Pair), field(PAIR_TAG, 1)),
            Path => self.path(first, word),
            // Its tail may be a procedure, for which the primitive makes a promise.
            StreamCar | StreamTail if instruction.seen.get() & seen::OTHER != 0 => {
                return self.primitive(instruction);
            }
            StreamCar => self.read(first, Some(Fact::Stream), field(PAIR_TAG, 0)),
            StreamTail => Slot {
                fact: Fact::Promise,
                ..self.read(first, Some(Fact::Stream), field(PAIR_TAG, 1))
            },
            SetCar => self.write(first, Some(Fact::Pair), field(PAIR_TAG, 0), second),
            SetCdr => {
                self.write(first, Some(Fact::Pair), field(PAIR_TAG, 1), second);
                self.state.forget_streams();
                unspecified
            }
            Resolve => self.resolve(first, second),
            VectorLength => Slot::tagged(self.length(first, Kind::Vector).1, Fact::Fixnum),
            StringLength => Slot::tagged(self.length(first, Kind::String).1, Fact::Fixnum),
            BytevectorLength => Slot::tagged(self.length(first, Kind::Bytevector).1, Fact::Fixnum),
            VectorRef => self.element(first, Kind::Vector, second),
            StringRef => self.element(first, Kind::String, second),
            BytevectorRef => self.element(first, Kind::Bytevector, second),
            VectorSet => self.set_element(first, Kind::Vector, next, third),
            StringSet => self.set_element(first, Kind::String, next, third),
            BytevectorSet => self.set_element(first, Kind::Bytevector, next, third),
            RecordRef | RecordSet => {
                let Some(index) = self
                    .slot(third)
                    .constant()
                    .and_then(Value::as_fixnum)
                    .filter(|index| (0..1 << 20).contains(index))
                else {
                    return self.primitive(instruction);
                };
                self.expect_record(first, next);
                let offset = field(OBJECT_TAG, 2 + index as usize);
                if instruction.opcode == RecordRef {
                    self.read(first, None, offset)
                } else {
                    self.write(first, None, offset, fourth)
                }
            }
            CharToInteger => {
                let character = self.expect(first, Fact::Character);
                Slot::tagged(self.ushr_to_fixnum(character), Fact::Fixnum)
            }
            ValuesCount => self.values_count(first),
            ValuesRef => {
                let index = self.slot(second).constant().and_then(Value::as_fixnum);
                let made = self
                    .made_values(first)
                    .zip(index)
                    .and_then(|(values, index)| values.get(index as usize).copied());
                made.unwrap_or_else(|| self.element(first, Kind::Values, second))
            }
            opcode => unreachable!("{opcode:?} is translated elsewhere"),
        };
        if instruction.written().is_some() {
            self.give(instruction, result)
        } else {
            Flow::Continues
        }
    }

    fn global(&mut self, global: &Global) -> Slot {
        match global.get() {
            Some(value) if !global.changeable.get() => {
                global.assumed.set(true);
                if value.is_pointer() {
                    Slot::from(Origin::Address(global.slot() as usize), Fact::of(value))
                } else {
                    Slot::immediate(value)
                }
            }
            bound => {
                let value = self.out.load_from(global.slot() as usize);
                if bound.is_none() {
                    let is_unbound = self.out.is(value, Value::UNBOUND.bits());
                    self.guard_not(is_unbound);
                }
                Slot::tagged(value, Fact::Unknown)
            }
        }
    }

    fn set_global(&mut self, global: &Global, value: Operand) -> Flow {
        if !global.changeable.get() || global.assumed.get() || global.get().is_none() {
            return self.hand_over();
        }
        let slot = self.out.address(global.slot() as usize);
        self.store_with_barrier(slot, 0, value, false);
        Flow::Continues
    }

    fn count(&mut self, tally: u64, operand: Operand) -> Slot {
        let (value, done) = (self.tagged(operand), self.out.block());
        let delayed = [(Tally::Remembered, PROMISE_TAG), (Tally::SuspensionRemembered, OBJECT_TAG)];
        if let Some((_, tag)) = delayed.into_iter().find(|&(each, _)| each as u64 == tally) {
            let has_tag = self.out.has_tag(value, tag);
            self.out.require(has_tag, done);
            let first = self.out.load(value, field(tag, 0));
            let is_forced = self.out.is(first, FORCED);
            self.out.require(is_forced, done);
        }
        let address = self.shared.addresses.tallies + tally as usize * WORD;
        let before = self.out.load_from(address);
        let after = self.out.add(before, 1);
        self.out.store_at(after, address);
        self.out.jump(done, &[]);
        self.out.switch_to(done);
        self.effect();
        Slot::immediate(Value::UNSPECIFIED)
    }

    /// Allocates an object from its first word and its values, padded to `words`.
    fn object(
        &mut self,
        tag: u64,
        first: u64,
        elements: &[Operand],
        words: usize,
        is_immutable: bool,
    ) -> Ssa {
        let mut values = vec![self.out.word(first)];
        values.extend(elements.iter().map(|&element| self.tagged(element)));
        values.resize_with(words, || self.out.word(0));
        let object = self.allocate(tag, &values);
        if is_immutable {
            let lasting = |slot: Slot| Slot {
                saved: false,
                fact: if slot.fact == Fact::Stream { Fact::Pair } else { slot.fact },
                ..slot
            };
            let contents = elements.iter().map(|&element| lasting(self.slot(element))).collect();
            self.contents.insert(object, contents);
        }
        object
    }

    fn make(&mut self, header: u64, elements: &[Operand]) -> Slot {
        let kind = Kind::of_header(header);
        let object =
            self.object(OBJECT_TAG, header, elements, 1 + elements.len(), kind == Kind::Values);
        Slot::tagged(object, Fact::Object(kind))
    }

    fn closure(&mut self, template: &'static Template, instruction: &Instruction) -> Slot {
        let list = &self.scope().routine.code.capture_lists[instruction.jump as usize];
        let captured: Vec<_> = list.iter().map(|&register| self.register(register)).collect();
        let code = &template.header;
        let object = self.object(
            code.role.tag(),
            code.word(),
            &captured,
            code.words,
            code.role == Role::Procedure,
        );
        Slot::tagged(
            object,
            match code.role {
                Role::Procedure => Fact::Closure(Known(template)),
                Role::Promise => Fact::Promise,
                _ => Fact::Unknown,
            },
        )
    }

    fn read(&mut self, object: Operand, fact: Option<Fact>, offset: i32) -> Slot {
        let object = self.expect(object, fact.unwrap_or(Fact::Unknown));
        Slot::tagged(self.out.load(object, offset), Fact::Unknown)
    }

    fn write(&mut self, object: Operand, fact: Option<Fact>, offset: i32, value: Operand) -> Slot {
        let object = self.expect(object, fact.unwrap_or(Fact::Unknown));
        self.store_with_barrier(object, offset, value, true);
        Slot::immediate(Value::UNSPECIFIED)
    }

    fn is_young_pointer(&mut self, value: Ssa) -> Ssa {
        // Rotating sends the bit that tells a pointer to the top, so one comparison tests both.
        let offset = self.out.add(value, -(self.shared.addresses.young as i64) - 1);
        let rotated = self.out.ins().rotr_imm_u(offset, 1);
        self.out.compare(IntCC::UnsignedLessThan, rotated, Heap::YOUNG_BYTES as u64 / 2)
    }

    /// Does what [`Heap::store`] does. `base` points into an object, unless it is a global's slot.
    fn store_with_barrier(&mut self, base: Ssa, offset: i32, operand: Operand, is_object: bool) {
        let value = self.tagged(operand);
        if !self.slot(operand).fact.is_immediate() {
            let (old, remember, done) =
                (self.out.cold_block(), self.out.cold_block(), self.out.block());
            if is_object {
                let distance = self.out.add(base, -(self.shared.addresses.young as i64));
                let is_young =
                    self.out.compare(IntCC::UnsignedLessThan, distance, Heap::YOUNG_BYTES as u64);
                self.out.branch(is_young, done, old);
            } else {
                self.out.jump(old, &[]);
            }
            self.out.switch_to(old);
            let before = self.out.load(base, offset);
            let (is_young, was_young) =
                (self.is_young_pointer(value), self.is_young_pointer(before));
            let is_news = self.out.ins().icmp(IntCC::UnsignedGreaterThan, is_young, was_young);
            self.out.branch(is_news, remember, done);
            self.out.switch_to(remember);
            let slot = self.out.add(base, offset.into());
            self.out.call_without_result(CallConv::PreserveAll, self.shared.remember, &[slot]);
            self.out.jump(done, &[]);
            self.out.switch_to(done);
        }
        self.out.store(value, base, offset);
        self.effect();
    }

    fn path(&mut self, start: Operand, mut steps: u64) -> Slot {
        let (mut value, exit) = (self.expect(start, Fact::Pair), self.exit_block());
        loop {
            value = self.out.load(value, field(PAIR_TAG, usize::from(steps & 1 == 0)));
            steps >>= 1;
            if steps == 1 {
                return Slot::tagged(value, Fact::Unknown);
            }
            self.require_fact(value, Fact::Unknown, Fact::Pair, exit);
        }
    }

    fn resolve(&mut self, promise: Operand, value: Operand) -> Slot {
        let (object, tag) =
            (self.tagged(promise), self.scope().routine.template().header.role.tag());
        let first = self.out.load(object, field(tag, 0));
        let was_forced_meanwhile = self.out.is(first, FORCED);
        self.guard_not(was_forced_meanwhile);
        self.store_with_barrier(object, field(tag, 1), value, true);
        let forced = self.out.word(FORCED);
        self.out.store(forced, object, field(tag, 0));
        self.copy(value)
    }

    /// The payload of a header or a character, as a fixnum.
    fn ushr_to_fixnum(&mut self, word: Ssa) -> Ssa {
        let payload = self.out.ins().ushr_imm_u(word, i64::from(PAYLOAD_SHIFT));
        self.out.ins().ishl_imm_u(payload, i64::from(TAG_BITS))
    }

    /// The object, and its length as a fixnum.
    fn length(&mut self, operand: Operand, kind: Kind) -> (Ssa, Ssa) {
        let object = self.expect(operand, Fact::Object(kind));
        let header = self.out.load(object, field(OBJECT_TAG, 0));
        (object, self.ushr_to_fixnum(header))
    }

    /// The object's pointer, moved on by as many elements as the index.
    fn indexed(&mut self, operand: Operand, kind: Kind, index: Operand) -> Ssa {
        let ((object, length), index) =
            (self.length(operand, kind), self.expect(index, Fact::Fixnum));
        let is_within = self.out.ins().icmp(IntCC::UnsignedLessThan, index, length);
        self.guard(is_within);
        let bytes = match kind {
            Kind::String => self.out.ins().ushr_imm_u(index, 1),
            Kind::Bytevector => self.out.ins().ushr_imm_u(index, i64::from(TAG_BITS)),
            _ => index,
        };
        self.out.ins().iadd(object, bytes)
    }

    fn element(&mut self, object: Operand, kind: Kind, index: Operand) -> Slot {
        let (base, offset) = (self.indexed(object, kind, index), field(OBJECT_TAG, 1));
        match kind {
            Kind::String => {
                let code = self.out.ins().uload32(MemFlagsData::trusted(), base, offset);
                let payload = self.out.ins().ishl_imm_u(code, i64::from(PAYLOAD_SHIFT));
                Slot::tagged(self.out.add(payload, CHARACTER_BYTE as i64), Fact::Character)
            }
            Kind::Bytevector => {
                let byte = self.out.load_byte(base, offset);
                Slot::tagged(self.out.ins().ishl_imm_u(byte, i64::from(TAG_BITS)), Fact::Fixnum)
            }
            _ => Slot::tagged(self.out.load(base, offset), Fact::Unknown),
        }
    }

    fn set_element(&mut self, object: Operand, kind: Kind, index: Operand, value: Operand) -> Slot {
        let (base, offset) = (self.indexed(object, kind, index), field(OBJECT_TAG, 1));
        match kind {
            Kind::String => {
                let character = self.expect(value, Fact::Character);
                let code = self.out.ins().ushr_imm_u(character, i64::from(PAYLOAD_SHIFT));
                self.out.ins().istore32(MemFlagsData::trusted(), code, base, offset);
            }
            Kind::Bytevector => {
                let number = self.tagged(value);
                let is_byte = self.out.has_bits(number, !Value::small(0xFF).bits(), 0);
                self.guard(is_byte);
                let byte = self.out.ins().ushr_imm_u(number, i64::from(TAG_BITS));
                self.out.ins().istore8(MemFlagsData::trusted(), byte, base, offset);
            }
            _ => self.store_with_barrier(base, offset, value, true),
        }
        self.effect();
        Slot::immediate(Value::UNSPECIFIED)
    }

    /// Guards a record's type. That also fixes its size, since only Tarry's own code makes records.
    fn expect_record(&mut self, record: Operand, record_type: Operand) {
        let origin = self.slot(record_type).origin;
        if self.slot(record).fact != Fact::Record(origin) {
            let (record, expected) =
                (self.expect(record, Fact::Object(Kind::Record)), self.tagged(record_type));
            let found = self.out.load(record, field(OBJECT_TAG, 1));
            let has_type = self.out.ins().icmp(IntCC::Equal, found, expected);
            self.guard(has_type);
            self.learn_record(record, origin);
        }
    }

    pub fn learn_record(&mut self, record: Ssa, record_type: Origin) {
        if record_type != Origin::Nowhere {
            self.state.learn(record, Fact::Record(record_type));
        }
    }

    fn made_values(&self, operand: Operand) -> Option<&Vec<Slot>> {
        let slot = self.slot(operand);
        self.contents.get(&slot.tagged?).filter(|_| slot.fact == Fact::Object(Kind::Values))
    }

    fn values_count(&mut self, operand: Operand) -> Slot {
        let (known, several) = (self.slot(operand).fact, Fact::Object(Kind::Values));
        if let Some(values) = self.made_values(operand) {
            return Slot::immediate(Value::index(values.len()));
        }
        if known.decides(several) == Some(false) {
            return Slot::immediate(Value::small(1));
        }
        let (value, single, done) = (self.tagged(operand), self.out.block(), self.out.block());
        self.require_fact(value, Fact::Unknown, several, single);
        let header = self.out.load(value, field(OBJECT_TAG, 0));
        let count = self.ushr_to_fixnum(header);
        self.out.jump(done, &[count]);
        self.out.switch_to(single);
        let one = self.out.word(Value::small(1).bits());
        self.out.jump(done, &[one]);
        self.out.switch_to(done);
        Slot::tagged(self.out.parameter(done, I64), Fact::Fixnum)
    }
}
