//! The instructions of one frame. Each handles its common cases here, and leaves the others, errors
//! included, to the primitive that it stands for.

use super::arithmetic::{binary, compare, unary};
use super::code::{Site, Template};
use super::cursor::Cursor;
use super::dispatch::Next;
use super::stack::site_below;
use super::tier::Start;
use super::{Cause, Vm};
use crate::compile::{Instruction, Opcode, Shape, Tally, seen};
use crate::heap::layout::{FLOAT_TAG, Kind, OBJECT_TAG, length_of};
use crate::heap::{Global, Promise, Value};

fn index_of(value: Value) -> Option<usize> {
    value.as_fixnum().map(|index| index as usize)
}

fn follow(mut value: Value, mut path: u64) -> Option<Value> {
    while path > 1 {
        let pair = value.as_pair()?;
        value = if path & 1 == 1 { pair.car() } else { pair.cdr() };
        path >>= 1;
    }
    Some(value)
}

/// Whether `eqv?` and `equal?` are decided without looking inside.
fn sameness(left: Value, right: Value) -> Option<bool> {
    // Two NaNs are the same, whatever their bits.
    let is_unsure = left.is_pointer() && right.is_pointer() || left.tag() == FLOAT_TAG;
    (left == right || !is_unsure).then_some(left == right)
}

impl Vm {
    /// Runs instructions, calls and returns until there is a move that is not plain.
    ///
    /// # Safety
    /// The registers that are live at the cursor must hold values.
    #[inline(never)]
    pub(super) unsafe fn execute(&mut self, cursor: Cursor, floor: *mut Value) -> Next {
        let (mut frame, mut at) = (cursor.frame(), cursor.instruction());
        let mut routine = std::ptr::from_ref(cursor.routine());
        let floor = floor.max(self.stack.bottom);
        // SAFETY: the generator gives instructions only registers of their frame that hold values,
        // jumps within their routine, and in `word` what each opcode says that it is.
        unsafe {
            loop {
                let instruction = &*at;
                let word = instruction.word;
                macro_rules! here {
                    () => {
                        Cursor::at(frame, routine, at)
                    };
                }
                macro_rules! register {
                    ($field:ident) => {
                        *frame.add(instruction.$field.into())
                    };
                }
                macro_rules! second {
                    () => {
                        if instruction.immediate { Value::from_bits(word) } else { register!(c) }
                    };
                }
                macro_rules! range {
                    () => {
                        std::slice::from_raw_parts(
                            frame.add(instruction.b.into()),
                            instruction.c.into(),
                        )
                    };
                }
                macro_rules! note {
                    ($bits:expr) => {
                        instruction.seen.set(instruction.seen.get() | $bits)
                    };
                }
                macro_rules! slowly {
                    () => {
                        match self.call_primitive(here!()) {
                            Ok(value) => value,
                            Err(fault) => return self.fail_at(fault, here!()),
                        }
                    };
                }
                macro_rules! give {
                    ($inline:expr) => {{
                        register!(a) = match $inline {
                            Some(value) => value,
                            None => slowly!(),
                        };
                    }};
                }
                macro_rules! noting {
                    ($inline:expr) => {
                        $inline.map(|(result, kinds)| {
                            note!(kinds);
                            result
                        })
                    };
                }
                macro_rules! branch {
                    ($outcome:expr) => {{
                        if ($outcome) == instruction.sense {
                            note!(seen::TAKEN);
                            at = at.offset(instruction.jump as isize);
                            continue;
                        }
                        note!(seen::PASSED);
                    }};
                }
                macro_rules! test {
                    ($inline:expr) => {
                        branch!(match $inline {
                            Some(outcome) => outcome,
                            None => slowly!().is_true(),
                        })
                    };
                }
                macro_rules! arithmetic {
                    ($opcode:ident) => {
                        give!(noting!(binary(
                            &mut self.context.heap,
                            Opcode::$opcode,
                            register!(b),
                            second!()
                        )))
                    };
                }
                macro_rules! comparison {
                    ($opcode:ident, $second:expr) => {
                        test!(noting!(compare(Opcode::$opcode, register!(b), $second)))
                    };
                }
                macro_rules! enter {
                    ($frame:expr, $count:expr) => {{
                        let (callee, count) = ($frame, $count);
                        let Some(entered) = self.enter_plainly(callee, count) else {
                            return Next::Enter { frame: callee, count };
                        };
                        (frame, routine, at) = (callee, entered, entered.instruction(0));
                        continue;
                    }};
                }
                // Threads take turns before an access to shared state.
                macro_rules! shared {
                    ($applies:expr) => {
                        if self.context.switch.is_true()
                            && $applies
                            && let Some(next) = self.switch(here!())
                        {
                            return next;
                        }
                    };
                }
                macro_rules! store {
                    ($stored:expr) => {{
                        shared!(true);
                        give!($stored.map(|()| Value::UNSPECIFIED))
                    }};
                }

                match instruction.opcode {
                    Opcode::Move => register!(a) = register!(b),
                    Opcode::Immediate => register!(a) = Value::from_bits(word),
                    Opcode::Constant => register!(a) = *(word as *const Value),
                    Opcode::Global => {
                        let global = &*(word as *const Global);
                        shared!(global.changeable.get());
                        match global.get() {
                            Some(value) => register!(a) = value,
                            None => {
                                return self.fail_at(Cause::Unbound(global.name).into(), here!());
                            }
                        }
                    }
                    Opcode::SetGlobal | Opcode::DefineGlobal => {
                        let global = &*(word as *const Global);
                        // If the value has filled the heap, the error must come before it is kept.
                        if register!(b).is_pointer() && self.context.heap.wants_collection() {
                            return self.attend(here!());
                        }
                        shared!(true);
                        if global.assumed.get() || global.get().is_none() {
                            return self.set_global_slowly(global, register!(b), here!());
                        }
                        global.initialize(&mut self.context.heap, register!(b));
                    }
                    Opcode::CheckDefined => {
                        if register!(b) == Value::UNBOUND {
                            let name =
                                Value::from_bits(word).as_symbol().expect("a variable has a name");
                            return self.fail_at(Cause::Undefined(name).into(), here!());
                        }
                    }
                    Opcode::MakeBox => register!(a) = self.context.heap.boxed(register!(b)),
                    Opcode::Unbox => {
                        shared!(instruction.sense);
                        register!(a) = *register!(b).address().add(1);
                    }
                    Opcode::SetBox => {
                        shared!(true);
                        self.context.heap.store(register!(b).address().add(1), register!(c));
                    }
                    Opcode::Closure => {
                        let list = &(&(*routine).code.capture_lists)[instruction.jump as usize];
                        let captured = list.iter().map(|&register| *frame.add(register.into()));
                        register!(a) =
                            self.context.heap.closure(&Template::from_word(word).header, captured);
                    }
                    Opcode::SetCaptured => {
                        self.context
                            .heap
                            .store(register!(b).address().add(1 + word as usize), register!(c));
                    }
                    Opcode::Make => {
                        let object = self.context.heap.allocate(1 + length_of(word));
                        *object = Value::from_bits(word);
                        object.add(1).copy_from_nonoverlapping(range!().as_ptr(), length_of(word));
                        register!(a) = Value::from_bits(object as u64 + OBJECT_TAG);
                    }
                    Opcode::Primitive => give!(None),

                    Opcode::Add => arithmetic!(Add),
                    Opcode::Subtract => arithmetic!(Subtract),
                    Opcode::Multiply => arithmetic!(Multiply),
                    Opcode::Divide => arithmetic!(Divide),
                    Opcode::Quotient => arithmetic!(Quotient),
                    Opcode::Remainder => arithmetic!(Remainder),
                    Opcode::Modulo => arithmetic!(Modulo),
                    Opcode::Min => arithmetic!(Min),
                    Opcode::Max => arithmetic!(Max),
                    opcode @ (Opcode::Negate | Opcode::Abs | Opcode::Sqrt | Opcode::Inexact) => {
                        give!(noting!(unary(&mut self.context.heap, opcode, register!(b))));
                    }
                    Opcode::NumberEqual => comparison!(NumberEqual, second!()),
                    Opcode::Less => comparison!(Less, second!()),
                    Opcode::Greater => comparison!(Greater, second!()),
                    Opcode::LessOrEqual => comparison!(LessOrEqual, second!()),
                    Opcode::GreaterOrEqual => comparison!(GreaterOrEqual, second!()),
                    Opcode::IsZero => comparison!(IsZero, Value::ZERO),
                    Opcode::IsPositive => comparison!(IsPositive, Value::ZERO),
                    Opcode::IsNegative => comparison!(IsNegative, Value::ZERO),
                    Opcode::IsEven => test!(register!(b).as_fixnum().map(|number| number & 1 == 0)),
                    Opcode::IsOdd => test!(register!(b).as_fixnum().map(|number| number & 1 == 1)),
                    Opcode::IsNumber => branch!(register!(b).is_number()),

                    Opcode::Cons => register!(a) = self.context.heap.cons(register!(b), second!()),
                    Opcode::Car => give!(register!(b).as_pair().map(|pair| pair.car())),
                    Opcode::Cdr => give!(register!(b).as_pair().map(|pair| pair.cdr())),
                    Opcode::Path => give!(follow(register!(b), word)),
                    Opcode::SetCar => {
                        store!(
                            register!(b)
                                .as_pair()
                                .map(|pair| pair.set_car(&mut self.context.heap, second!()))
                        );
                    }
                    Opcode::SetCdr => {
                        store!(
                            register!(b)
                                .as_pair()
                                .map(|pair| pair.set_cdr(&mut self.context.heap, second!()))
                        );
                    }
                    Opcode::StreamCar => give!(register!(b).as_stream().map(|(head, _)| head)),
                    Opcode::StreamTail => {
                        give!(register!(b).as_stream().map(|(_, tail)| tail.into()))
                    }
                    Opcode::VectorRef => {
                        give!(
                            register!(b)
                                .as_vector()
                                .and_then(|vector| vector.get(index_of(second!())?))
                        );
                    }
                    Opcode::VectorSet => store!(self.set_element(range!())),
                    Opcode::VectorLength => {
                        give!(register!(b).as_vector().map(|vector| Value::index(vector.len())))
                    }
                    Opcode::StringLength => {
                        give!(
                            register!(b).as_string().map(|text| Value::index(text.cells().len()))
                        );
                    }
                    Opcode::StringRef => give!(register!(b).as_string().and_then(|text| {
                        Some(Value::character(text.cells().get(index_of(second!())?)?.get()))
                    })),
                    // These are rare enough in code that has not become hot.
                    Opcode::StringSet
                    | Opcode::BytevectorRef
                    | Opcode::BytevectorSet
                    | Opcode::BytevectorLength => {
                        give!(None);
                    }
                    Opcode::CharToInteger => {
                        give!(
                            register!(b)
                                .as_character()
                                .map(|character| Value::index(character as usize))
                        );
                    }
                    Opcode::RecordRef => give!(range!()[0].as_record().and_then(|record| {
                        record
                            .get(index_of(range!()[2])?)
                            .filter(|_| record.record_type() == range!()[1])
                    })),
                    Opcode::RecordSet => store!(self.set_field(range!())),
                    Opcode::ValuesCount => {
                        register!(a) =
                            Value::index(register!(b).as_values().map_or(1, |values| values.len()));
                    }
                    Opcode::ValuesRef => {
                        give!(
                            register!(b)
                                .as_values()
                                .and_then(|values| values.get(index_of(second!())?))
                        );
                    }

                    Opcode::Eq => branch!(register!(b) == second!()),
                    Opcode::Eqv | Opcode::Equal => test!(sameness(register!(b), second!())),
                    Opcode::CharEqual => test!(
                        register!(b)
                            .as_character()
                            .zip(second!().as_character())
                            .map(|(left, right)| left == right)
                    ),
                    Opcode::RecordIs => {
                        branch!(
                            register!(b)
                                .as_record()
                                .is_some_and(|record| record.record_type() == second!())
                        );
                    }
                    Opcode::IsPair => branch!(register!(b).as_pair().is_some()),
                    Opcode::IsSymbol => branch!(register!(b).as_symbol().is_some()),
                    Opcode::IsCharacter => branch!(register!(b).as_character().is_some()),
                    Opcode::IsProcedure => branch!(register!(b).is_procedure()),
                    Opcode::IsPromise => branch!(register!(b).as_promise().is_some()),
                    Opcode::IsStreamPair => branch!(register!(b).as_stream().is_some()),
                    Opcode::IsKind => {
                        branch!(register!(b).is_kind(Kind::of_header(word)))
                    }
                    Opcode::IsLazy => {
                        branch!(
                            Template::of(&register!(b))
                                .is_some_and(|callee| callee.laziness as u64 & word != 0)
                        );
                    }
                    Opcode::Jump => {
                        at = at.offset(instruction.jump as isize);
                        continue;
                    }
                    Opcode::Loop => {
                        shared!(self.slice_is_over());
                        let site = Site::from_word(word);
                        if let Some(address) = self.machine_code_for(&site.tier, Start::Site(site))
                        {
                            return Next::MachineCode { frame, address };
                        }
                        if self.needs_attention() {
                            return self.attend(here!());
                        }
                    }

                    Opcode::Call => enter!(Vm::open(frame, instruction), instruction.c.into()),
                    Opcode::Apply => {
                        let (callee, count) = (Vm::open(frame, instruction), instruction.c.into());
                        match Vm::spread(callee, count) {
                            Some(count) => enter!(callee, count),
                            None => return Next::Apply { frame: callee, count },
                        }
                    }
                    Opcode::TailCall => {
                        shared!(self.slice_is_over());
                        let count = instruction.c.into();
                        let is_known = Template::of(&register!(b))
                            .and_then(|callee| callee.known_routine(count))
                            .is_some();
                        if !is_known && let Err(fault) = Vm::check_call(register!(b), count) {
                            return self.fail_at(fault, here!());
                        }
                        Vm::replace(frame, instruction);
                        enter!(frame, count);
                    }
                    Opcode::TailApply => {
                        shared!(self.slice_is_over());
                        let count = instruction.c.into();
                        let total =
                            Vm::spread_count(*frame.add(usize::from(instruction.b) + count), count);
                        let is_known = |&total: &usize| {
                            Template::of(&register!(b))
                                .and_then(|callee| callee.known_routine(total))
                                .is_some()
                        };
                        if !total.as_ref().is_ok_and(is_known)
                            && let Err(fault) =
                                total.and_then(|total| Vm::check_call(register!(b), total))
                        {
                            return self.fail_at(fault, here!());
                        }
                        Vm::replace(frame, instruction);
                        match Vm::spread(frame, count) {
                            Some(count) => enter!(frame, count),
                            None => return Next::Apply { frame, count },
                        }
                    }
                    opcode @ (Opcode::Force | Opcode::Need) => {
                        let value = register!(c);
                        let delayed = if opcode == Opcode::Force {
                            value.as_promise()
                        } else {
                            value.as_suspension()
                        };
                        match delayed.map(Promise::forced) {
                            None => {
                                note!(seen::OTHER);
                                register!(a) = value;
                            }
                            Some(Some(value)) => {
                                note!(seen::PASSED);
                                register!(a) = value;
                            }
                            Some(None) => {
                                note!(seen::TAKEN);
                                register!(b) = value;
                                enter!(Vm::open(frame, instruction), 0);
                            }
                        }
                    }
                    Opcode::Resolve => {
                        let promise =
                            register!(b).as_promise().or_else(|| register!(b).as_suspension());
                        register!(a) = promise
                            .unwrap_unchecked()
                            .resolve(&mut self.context.heap, register!(c));
                    }
                    Opcode::Return => {
                        let (value, site) = (register!(b), site_below(frame));
                        if frame == floor
                            || self.context.heap.wants_collection()
                            || !self.stays_cold(&site.tier)
                        {
                            return Next::Return { frame, value };
                        }
                        (frame, routine, at) =
                            (frame.sub(site.base), site.routine(), site.resume.get());
                        *frame.add(site.result.get()) = value;
                        continue;
                    }
                    Opcode::Offer => {
                        return self.offer(
                            frame,
                            register!(b),
                            instruction.sense && site_below(frame).accepts_suspension,
                        );
                    }

                    Opcode::Capture if self.stack.is_shallow(frame) => {
                        register!(a) = self.stack.capture(&mut self.context.heap, frame);
                    }
                    Opcode::Capture => return Next::Spill(here!()),
                    Opcode::Resume => {
                        self.stack.older = range!()[0];
                        return Next::Resume(range!()[1]);
                    }
                    Opcode::Dynamic => register!(a) = self.context.dynamic,
                    Opcode::SetDynamic => self.context.dynamic = register!(b),
                    Opcode::SetSwitch => {
                        // Machine code does not take turns, so none may be left waiting.
                        (self.context.switch, self.slice) = (register!(b), 0);
                        return Next::Restart(Cursor::at(frame, routine, at.add(1)));
                    }
                    Opcode::Switched => {
                        self.switched = self.context.switch.is_true();
                        at = word as *const Instruction;
                        continue;
                    }
                    Opcode::Count => {
                        let is_forced =
                            |it: Option<Promise>| it.and_then(Promise::forced).is_some();
                        let counts = if word == Tally::Remembered as u64 {
                            is_forced(register!(b).as_promise())
                        } else {
                            word != Tally::SuspensionRemembered as u64
                                || is_forced(register!(b).as_suspension())
                        };
                        self.tallies[word as usize] += u64::from(counts);
                    }
                }
                at = at.add(1);
            }
        }
    }

    /// Notes what a call is calling, and gives the start of the callee's frame.
    #[inline(always)]
    unsafe fn observe(frame: *mut Value, instruction: &Instruction) -> *mut Value {
        // SAFETY: the instruction is a call, with the callee in `b` and its site in `word`.
        unsafe {
            let callee = frame.add(instruction.b.into());
            let is_usual = (*callee).is_procedure() || instruction.opcode.shape() == Shape::Force;
            instruction
                .seen
                .set(instruction.seen.get() | if is_usual { seen::TAKEN } else { seen::OTHER });
            let code = if is_usual { (*(*callee).address()).bits() } else { Site::MANY };
            Site::from_word(instruction.word).observe(code);
            callee
        }
    }

    /// Puts the return point below the callee's frame.
    #[inline(always)]
    unsafe fn open(frame: *mut Value, instruction: &Instruction) -> *mut Value {
        // SAFETY: as for `observe`; the generator leaves the word below `b` free.
        unsafe {
            let callee = Vm::observe(frame, instruction);
            *callee.sub(1) = Value::from_bits(instruction.word);
            callee
        }
    }

    /// Moves the callee's frame down over this one.
    #[inline(always)]
    unsafe fn replace(frame: *mut Value, instruction: &Instruction) {
        // SAFETY: as for `observe`.
        unsafe {
            let callee = Vm::observe(frame, instruction);
            for index in 0..usize::from(instruction.c) + 1 {
                frame.add(index).write_volatile(*callee.add(index));
            }
        }
    }

    #[inline(always)]
    fn set_element(&mut self, operands: &[Value]) -> Option<()> {
        let (vector, index) = (operands[0].as_vector()?, index_of(operands[1])?);
        (index < vector.len()).then(|| vector.set(&mut self.context.heap, index, operands[2]))
    }

    #[inline(always)]
    fn set_field(&mut self, operands: &[Value]) -> Option<()> {
        let (record, index) = (operands[0].as_record()?, index_of(operands[2])?);
        record.get(index).filter(|_| record.record_type() == operands[1])?;
        record.set(&mut self.context.heap, index, operands[3]);
        Some(())
    }
}
