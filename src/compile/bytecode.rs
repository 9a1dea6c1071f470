//! The instruction set. The table of opcodes is the one statement of what each reads and writes.
//!
//! Register 0 of a frame holds the procedure, then come its arguments, then the values that it
//! captured, then its locals. A call builds the callee's frame in the caller's highest registers,
//! from `b` on; the word below `b` receives the point to return to.

use std::cell::Cell;
use std::fmt;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Callee;
use super::tree::NodeId;
use crate::heap::{Global, Value};
use crate::syntax::Span;

pub type Register = u16;

/// Which fields of an instruction are registers, and where control goes next.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Shape {
    /// Touches no register.
    Bare,
    /// Writes `a`.
    Load,
    /// Reads `b`.
    Use,
    /// Reads `b` and `c`.
    Store,
    /// Writes `a` from `b`.
    Unary,
    /// Writes `a` from `b` and the second operand.
    Binary,
    /// Writes `a` from the `c` registers that start at `b`.
    Range,
    /// Writes `a` from the registers of capture list `jump`.
    Captures,
    /// Jumps if a test of `b` comes out as `sense`.
    TestOne,
    /// Jumps if a test of `b` and the second operand comes out as `sense`.
    TestTwo,
    Jump,
    /// Calls `b` on the `c` registers after it, and writes `a`.
    Call,
    /// Writes `a` from `c`, calling it with a frame at `b` if it has no value yet.
    Force,
    /// Like `Call`, in place of this frame.
    TailCall,
    /// Leaves the frame, with the `c` registers that start at `b`.
    Leave,
}

macro_rules! opcodes {
    ($($shape:ident: $($(#[$doc:meta])* $name:ident),*;)*) => {
        #[derive(Clone, Copy, PartialEq, Eq, Debug)]
        pub enum Opcode { $($($(#[$doc])* $name,)*)* }

        impl Opcode {
            pub const fn shape(self) -> Shape {
                match self { $($(Opcode::$name)|* => Shape::$shape,)* }
            }
        }
    };
}

opcodes! {
    Bare:
        /// The head of a loop, where machine code can take over.
        Loop,
        /// Resumes the instruction at address `word`, once another thread has had its turn.
        Switched;
    Load:
        /// The value `word`.
        Immediate,
        /// The value in the slot at address `word`.
        Constant,
        /// The value of the global at address `word`.
        Global,
        Dynamic,
        /// The continuation of this frame.
        Capture;
    Use:
        /// Both store in the global at address `word`.
        SetGlobal, DefineGlobal,
        /// Fails if the variable named `word` has no value yet.
        CheckDefined,
        SetDynamic, SetSwitch,
        /// Counts the [`Tally`] `word` for `--stats`.
        Count;
    Store:
        SetBox,
        /// Sets captured value `word` of a closure that was just made.
        SetCaptured;
    Unary:
        Move, MakeBox, Unbox, Car, Cdr,
        /// Follows the bits of `word` below its highest, lowest first: 1 is `car` and 0 is `cdr`.
        Path,
        StreamCar,
        /// The promise of a stream.
        StreamTail,
        Negate, Abs, Sqrt, Inexact, VectorLength, StringLength, BytevectorLength, CharToInteger,
        /// How many values a result stands for.
        ValuesCount;
    Binary:
        Add, Subtract, Multiply, Divide, Quotient, Remainder, Modulo, Min, Max,
        Cons, SetCar, SetCdr, VectorRef, StringRef, BytevectorRef, ValuesRef,
        /// Stores the result of a promise or suspension, and gives the one that stands.
        Resolve;
    Range:
        /// Calls the primitive of this instruction's place.
        Primitive,
        /// An object whose header is `word`.
        Make,
        VectorSet, StringSet, BytevectorSet, RecordRef, RecordSet;
    Captures:
        /// An object whose code word is `word`.
        Closure;
    TestOne:
        IsPair, IsSymbol, IsCharacter, IsProcedure, IsPromise, IsStreamPair, IsNumber,
        /// Whether it is an object of the kind `word`.
        IsKind,
        /// Whether it is a procedure whose laziness is among the bits of `word`.
        IsLazy,
        IsZero, IsPositive, IsNegative, IsEven, IsOdd;
    TestTwo:
        Eq, Eqv, Equal, CharEqual, RecordIs, NumberEqual, Less, Greater, LessOrEqual, GreaterOrEqual;
    Jump: Jump;
    Call:
        Call,
        /// The last argument is a list of further ones.
        Apply;
    Force:
        /// Forces a promise.
        Force,
        /// Forces a suspension.
        Need;
    TailCall: TailCall, TailApply;
    Leave:
        Return,
        /// Returns what may be a suspension, forcing it unless both `sense` and the caller allow one.
        Offer,
        /// Gives the second register to the continuation in the first.
        Resume;
}

#[derive(Clone, Copy)]
pub enum Tally {
    Made,
    Forced,
    /// Counted only if the register holds a promise that has its value.
    Remembered,
    SuspensionMade,
    SuspensionForced,
    /// Counted only if the register holds a suspension that has its value.
    SuspensionRemembered,
}

impl Tally {
    pub const COUNT: usize = Tally::SuspensionRemembered as usize + 1;
}

/// The bits of [`Instruction::seen`].
pub mod seen {
    pub const FIXNUMS: u8 = 1;
    pub const FLOATS: u8 = 2;
    pub const FIXNUM_FLOAT: u8 = 4;
    pub const FLOAT_FIXNUM: u8 = 8;
    /// The inline cases did not apply, and the primitive was called.
    pub const OTHER: u8 = 16;
    /// A test jumped; a force ran code.
    pub const TAKEN: u8 = 32;
    /// A test did not jump; a force found a value.
    pub const PASSED: u8 = 64;
}

#[derive(Clone)]
pub struct Instruction {
    pub opcode: Opcode,
    /// What the interpreter has met here, which is what machine code is made for.
    pub seen: Cell<u8>,
    /// For a test, the outcome that jumps. For a call, whether a suspension will do as its result.
    /// For `Unbox`, whether the program assigns the variable.
    pub sense: bool,
    /// Whether the second operand is the value `word` instead of register `c`.
    pub immediate: bool,
    pub a: Register,
    pub b: Register,
    pub c: Register,
    /// The distance to the target, from this instruction.
    pub jump: i32,
    /// For a call, a force or a loop, the vm keeps its record of the place here.
    pub word: u64,
}

impl Instruction {
    pub const fn new(opcode: Opcode, a: Register, b: Register, c: Register) -> Instruction {
        let seen = Cell::new(0);
        Instruction { opcode, seen, sense: false, immediate: false, a, b, c, jump: 0, word: 0 }
    }

    pub const fn with(mut self, word: u64) -> Instruction {
        self.word = word;
        self
    }

    pub fn written(&self) -> Option<Register> {
        use Shape::*;
        matches!(self.opcode.shape(), Load | Unary | Binary | Range | Captures | Call | Force)
            .then_some(self.a)
    }

    pub fn target(&self, index: usize) -> Option<usize> {
        matches!(self.opcode.shape(), Shape::TestOne | Shape::TestTwo | Shape::Jump)
            .then(|| index.wrapping_add_signed(self.jump as isize))
    }

    pub fn falls_through(&self) -> bool {
        !matches!(self.opcode.shape(), Shape::Jump | Shape::TailCall | Shape::Leave)
    }
}

/// Where an instruction came from.
#[derive(Clone, Copy)]
pub struct Place {
    pub span: Span,
    /// The address of the primitive that does its work when the inline cases do not apply, or zero.
    pub primitive: usize,
}

/// One clause of a function.
#[derive(Default)]
pub struct Bytecode {
    pub instructions: Vec<Instruction>,
    pub places: Vec<Place>,
    pub capture_lists: Vec<Vec<Register>>,
    pub parameters: usize,
    pub has_rest: bool,
    pub captured: usize,
    pub registers: usize,
    /// The globals whose values it takes for granted.
    pub assumed: Vec<Rc<Global>>,
    /// The globals that it takes to hold no suspension.
    pub read_plainly: Vec<Rc<Global>>,
    /// What it took each such operator to be.
    pub(super) callees: FxHashMap<NodeId, Callee>,
    /// The instructions at which a frame can wait, by the node that they came from.
    pub(super) waits: FxHashMap<NodeId, usize>,
    /// The instructions before which a thread can pause, in order, with their nodes.
    pub(super) pauses: Vec<(usize, NodeId)>,
}

impl Bytecode {
    pub fn read_by(&self, instruction: &Instruction) -> impl Iterator<Item = Register> {
        let Instruction { b, c, .. } = *instruction;
        let (range, single, list): (_, _, &[Register]) = match instruction.opcode.shape() {
            Shape::Bare | Shape::Load | Shape::Jump => (0..0, None, &[]),
            Shape::Use | Shape::Unary | Shape::TestOne => (b..b + 1, None, &[]),
            Shape::Store | Shape::Binary | Shape::TestTwo => {
                (b..b + 1, (!instruction.immediate).then_some(c), &[])
            }
            Shape::Range | Shape::Leave => (b..b + c, None, &[]),
            Shape::Call | Shape::TailCall => (b..b + c + 1, None, &[]),
            Shape::Force => (0..0, Some(c), &[]),
            Shape::Captures => (0..0, None, &self.capture_lists[instruction.jump as usize]),
        };
        range.chain(single).chain(list.iter().copied())
    }

    /// Pairs each instruction at which a frame can wait with the same one in a conservative twin.
    pub fn matching_waits(&self, twin: &Bytecode) -> FxHashMap<usize, usize> {
        self.waits
            .iter()
            .filter_map(|(node, &index)| Some((index, *twin.waits.get(node)?)))
            .collect()
    }

    /// Pairs each instruction before which a thread can pause with where a twin does that work.
    pub fn matching_pauses(&self, twin: &Bytecode) -> FxHashMap<usize, usize> {
        let earliest: FxHashMap<_, _> =
            twin.pauses.iter().rev().map(|&(index, node)| (node, index)).collect();
        self.pauses
            .iter()
            .filter_map(|(index, node)| Some((*index, *earliest.get(node)?)))
            .collect()
    }

    pub fn may_pause_at(&self, index: usize) -> bool {
        self.pauses.binary_search_by_key(&index, |&(index, _)| index).is_ok()
    }
}

impl fmt::Display for Bytecode {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        for (index, instruction) in self.instructions.iter().enumerate() {
            write!(formatter, "{index}: ")?;
            if let Some(register) = instruction.written() {
                write!(formatter, "r{register} = ")?;
            }
            write!(formatter, "{:?}", instruction.opcode)?;
            self.read_by(instruction).try_for_each(|register| write!(formatter, " r{register}"))?;
            if instruction.immediate || instruction.opcode == Opcode::Immediate {
                write!(formatter, " {:#x}", instruction.word)?;
            }
            match instruction.target(index) {
                Some(target) if instruction.opcode == Opcode::Jump => {
                    writeln!(formatter, " {target}")?
                }
                Some(target) => writeln!(formatter, " is {} -> {target}", instruction.sense)?,
                None => writeln!(formatter)?,
            }
        }
        Ok(())
    }
}

/// The second operand of an instruction.
#[derive(Clone, Copy)]
pub enum Operand {
    Register(Register),
    Immediate(Value),
}

impl Instruction {
    pub(super) fn binary(opcode: Opcode, a: Register, b: Register, second: Operand) -> Instruction {
        match second {
            Operand::Register(c) => Instruction::new(opcode, a, b, c),
            Operand::Immediate(value) => Instruction {
                immediate: true,
                ..Instruction::new(opcode, a, b, 0).with(value.bits())
            },
        }
    }
}
