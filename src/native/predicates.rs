//! Tests of type and of sameness. Many are decided by what is already known.

use cranelift_codegen::ir::condcodes::IntCC;
use cranelift_codegen::ir::{Block, InstBuilder};

use super::emit::{Ssa, field};
use super::flow::Flow;
use super::state::Fact;
use super::translate::Translator;
use super::values::Operand;
use crate::compile::{Instruction, Opcode};
use crate::heap::Value;
use crate::heap::layout::*;
use crate::vm::Template;

impl Translator<'_> {
    /// Whether the operands of `Eq` are the same, if that is known.
    pub fn known_sameness(&self, instruction: &Instruction) -> Option<bool> {
        let [left, right] = [self.register(instruction.b), self.second(instruction)]
            .map(|operand| self.slot(operand));
        match (left.constant(), right.constant()) {
            (Some(left), Some(right)) => Some(left == right),
            _ => (left.fact.decides(right.fact) == Some(false)).then_some(false),
        }
    }

    pub fn type_test(&mut self, instruction: &Instruction) -> Flow {
        let operand = self.register(instruction.b);
        let known = self.slot(operand).fact;
        let fact = match instruction.opcode {
            Opcode::IsPair => Fact::Pair,
            Opcode::IsCharacter => Fact::Character,
            Opcode::IsProcedure => Fact::Procedure,
            Opcode::IsPromise => Fact::Promise,
            Opcode::IsStreamPair => Fact::Stream,
            Opcode::IsKind => Fact::Object(Kind::of_header(instruction.word)),
            Opcode::IsNumber if matches!(known, Fact::Fixnum | Fact::Float) => {
                return self.decided(instruction, true);
            }
            Opcode::IsLazy if let Fact::Closure(callee) = known => {
                return self.decided(instruction, callee.0.laziness as u64 & instruction.word != 0);
            }
            Opcode::IsSymbol | Opcode::IsNumber | Opcode::IsLazy => {
                return self.other_test(instruction, operand);
            }
            _ => return self.sameness(instruction, [operand, self.second(instruction)]),
        };
        if let Some(outcome) = known.decides(fact) {
            return self.decided(instruction, outcome);
        }
        let value = self.tagged(operand);
        self.branch(instruction, |this, otherwise| {
            this.require_fact(value, known, fact, otherwise);
            this.state.learn(value, fact);
        })
    }

    fn other_test(&mut self, instruction: &Instruction, operand: Operand) -> Flow {
        let value = self.tagged(operand);
        self.branch(instruction, |this, otherwise| match instruction.opcode {
            Opcode::IsSymbol => {
                let is_symbol = this.out.has_bits(value, 0xFF, SYMBOL_BYTE);
                this.out.require(is_symbol, otherwise);
                this.state.learn(value, Fact::Atom);
            }
            Opcode::IsNumber => this.require_number(value, otherwise),
            _ => {
                this.require_fact(value, Fact::Unknown, Fact::Procedure, otherwise);
                let code_word = this.out.load(value, field(PROCEDURE_TAG, 0));
                let laziness = this.out.load_byte(
                    code_word,
                    std::mem::offset_of!(Template, laziness) as i32 - CODE_TAG as i32,
                );
                let is_lazy = this.out.ins().band_imm_s(laziness, instruction.word as i64);
                this.out.require(is_lazy, otherwise);
            }
        })
    }

    fn require_number(&mut self, value: Ssa, otherwise: Block) {
        let yes = self.out.block();
        let is_immediate = self.out.has_bits(value, TAG_MASK & !FLOAT_TAG, FIXNUM_TAG);
        self.out.forbid(is_immediate, yes);
        let is_object = self.out.has_tag(value, OBJECT_TAG);
        self.out.require(is_object, otherwise);
        let (header, kinds) =
            (self.out.load_byte(value, field(OBJECT_TAG, 0)), self.out.word(NUMBER_KINDS));
        let is_code = self.out.has_bits(header, CODE_MASK, CODE_TAG);
        self.out.forbid(is_code, otherwise);
        let kind = self.out.ins().ushr_imm_u(header, 4);
        let shifted = self.out.ins().ushr(kinds, kind);
        let is_number = self.out.ins().band_imm_s(shifted, 1);
        self.out.branch(is_number, yes, otherwise);
        self.out.switch_to(yes);
    }

    fn sameness(&mut self, instruction: &Instruction, operands: [Operand; 2]) -> Flow {
        let facts = operands.map(|operand| self.slot(operand).fact);
        let opcode = match instruction.opcode {
            Opcode::Eqv | Opcode::Equal if facts.iter().any(|fact| fact.is_immediate()) => {
                Opcode::Eq
            }
            opcode => opcode,
        };
        if let (Opcode::Eq, Some(outcome)) = (opcode, self.known_sameness(instruction)) {
            return self.decided(instruction, outcome);
        }
        let expected = if opcode == Opcode::CharEqual { Fact::Character } else { Fact::Unknown };
        let [left, right] = operands.map(|operand| self.expect(operand, expected));
        self.branch(instruction, |this, otherwise| {
            let compared = if opcode == Opcode::RecordIs {
                this.require_fact(left, facts[0], Fact::Object(Kind::Record), otherwise);
                this.out.load(left, field(OBJECT_TAG, 1))
            } else {
                left
            };
            let same = this.out.ins().icmp(IntCC::Equal, compared, right);
            if !matches!(opcode, Opcode::Eqv | Opcode::Equal) {
                if opcode == Opcode::RecordIs {
                    this.learn_record(left, this.slot(operands[1]).origin);
                }
                return this.out.require(same, otherwise);
            }
            let yes = this.out.block();
            this.out.forbid(same, yes);
            let both = this.out.ins().band(left, right);
            let are_pointers = this.out.ins().band_imm_s(both, 1);
            let unsure = this.out.block();
            this.out.forbid(are_pointers, unsure);
            // Two NaNs are the same, whatever their bits.
            let is_float = this.out.has_tag(left, FLOAT_TAG);
            this.out.branch(is_float, unsure, otherwise);
            this.out.switch_to(unsure);
            let result = this.pure_primitive(&[left, right]);
            let differ = this.out.is(result, Value::FALSE.bits());
            this.out.branch(differ, otherwise, yes);
            this.out.switch_to(yes);
        })
    }
}
