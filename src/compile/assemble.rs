//! Collects instructions, hands out registers like a stack, and turns labels into distances.

use super::bytecode::{Operand, Place};
use super::tree::NodeId;
use super::{Bytecode, Instruction, Opcode, Register, Shape, TooLarge};
use crate::heap::Value;
use crate::syntax::Span;

/// The stack always has room for a frame of this size above its limit.
const MOST_REGISTERS: usize = 60_000;

#[derive(Clone, Copy, PartialEq)]
pub struct Label(usize);

pub struct Assembler {
    pub code: Bytecode,
    /// The place given to the instructions that follow.
    pub place: Place,
    /// The first free register.
    pub top: usize,
    labels: Vec<usize>,
    jumps: Vec<(usize, Label)>,
    /// The index of the latest label: an instruction before it cannot be taken back.
    fence: usize,
}

impl Assembler {
    pub fn new(span: Span) -> Assembler {
        let place = Place { span, primitive: 0 };
        Assembler {
            code: Bytecode::default(),
            place,
            top: 0,
            labels: Vec::new(),
            jumps: Vec::new(),
            fence: 0,
        }
    }

    pub fn register(&mut self) -> Register {
        self.top += 1;
        self.code.registers = self.code.registers.max(self.top);
        (self.top - 1).min(MOST_REGISTERS) as Register
    }

    /// The first register of a callee's frame. The word below it takes the return point, and may
    /// be `result` itself, which is not written until the callee has returned.
    pub fn frame(&mut self, result: Option<Register>) -> Register {
        if result.is_some_and(|result| usize::from(result) + 1 != self.top) {
            self.register();
        }
        self.register()
    }

    pub fn emit(&mut self, instruction: Instruction) {
        self.code.instructions.push(instruction);
        self.code.places.push(self.place);
    }

    /// Emits an instruction at which a frame can wait.
    pub fn emit_waiting(&mut self, instruction: Instruction, node: NodeId) {
        self.code.waits.insert(node, self.code.instructions.len());
        self.emit(instruction);
    }

    /// Lets a thread pause before the next instruction, which a twin must then mark too.
    pub fn allow_pause(&mut self, node: NodeId) {
        self.code.pauses.push((self.code.instructions.len(), node));
    }

    pub fn load(&mut self, to: Register, from: Operand) {
        match from {
            Operand::Register(from) if from == to => {}
            Operand::Register(from) => self.emit(Instruction::new(Opcode::Move, to, from, 0)),
            Operand::Immediate(value) => {
                self.emit(Instruction::new(Opcode::Immediate, to, 0, 0).with(value.bits()))
            }
        }
    }

    /// If just one instruction has been emitted from `start` on, and it cannot wait, makes it write
    /// another register.
    pub fn redirect_only_result(&mut self, start: usize, to: Register) -> bool {
        match &mut self.code.instructions[start..] {
            [only] if matches!(only.opcode.shape(), Shape::Unary | Shape::Binary) => {
                only.a = to;
                true
            }
            _ => false,
        }
    }

    pub fn label(&mut self) -> Label {
        self.labels.push(usize::MAX);
        Label(self.labels.len() - 1)
    }

    pub fn bind(&mut self, label: Label) {
        let end = self.code.instructions.len();
        let jumps_to_next = self.fence < end
            && self.jumps.last() == Some(&(end - 1, label))
            && self.code.instructions[end - 1].opcode == Opcode::Jump;
        if jumps_to_next {
            self.jumps.pop();
            self.code.instructions.pop();
            self.code.places.pop();
        }
        self.fence = self.code.instructions.len();
        self.labels[label.0] = self.fence;
    }

    pub fn jump(&mut self, label: Label) {
        if self.is_reachable() {
            self.test(Instruction::new(Opcode::Jump, 0, 0, 0), true, label);
        }
    }

    fn is_reachable(&self) -> bool {
        self.fence == self.code.instructions.len()
            || self.code.instructions.last().is_none_or(Instruction::falls_through)
    }

    pub fn test(&mut self, instruction: Instruction, sense: bool, label: Label) {
        self.jumps.push((self.code.instructions.len(), label));
        self.emit(Instruction { sense, ..instruction });
    }

    /// Jumps if the truth of a register is `sense`.
    pub fn test_truth(&mut self, register: Register, sense: bool, label: Label) {
        self.test(
            Instruction::binary(Opcode::Eq, 0, register, Operand::Immediate(Value::FALSE)),
            !sense,
            label,
        );
    }

    pub fn finish(mut self) -> Result<Bytecode, TooLarge> {
        for (index, label) in self.jumps {
            self.code.instructions[index].jump = self.labels[label.0] as i32 - index as i32;
        }
        if self.code.registers > MOST_REGISTERS { Err(TooLarge) } else { Ok(self.code) }
    }
}
