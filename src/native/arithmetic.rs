//! Arithmetic and comparison, for the kinds of operand that the interpreter has met.
//!
//! Where it has met only fixnums, or only floats, anything else leaves, and so the result's type is
//! known and a float stays unboxed. Otherwise the cases are tried in turn, ending with the primitive.

use cranelift_codegen::ir::condcodes::{FloatCC, IntCC};
use cranelift_codegen::ir::types::{F64, I8, I64};
use cranelift_codegen::ir::{Block, InstBuilder};

use super::emit::Ssa;
use super::flow::Flow;
use super::state::{Fact, Slot};
use super::translate::Translator;
use super::values::Operand;
use crate::compile::{Instruction, Opcode, Shape, seen};
use crate::heap::Value;
use crate::heap::layout::{FIXNUM_TAG, TAG_BITS};
use crate::vm::crossing;
use crate::vm::{EXACT_FLOAT_LIMIT, takes_zero_as_float};

const ANY_FLOATS: u8 = seen::FLOATS | seen::FIXNUM_FLOAT | seen::FLOAT_FIXNUM;
const SHIFT: i64 = TAG_BITS as i64;

fn has_float_case(opcode: Opcode) -> bool {
    use Opcode::*;
    !matches!(opcode, Quotient | Remainder | Modulo | Min | Max | IsEven | IsOdd)
}

impl Translator<'_> {
    /// The cases that are worth code, as bits of [`seen`].
    fn cases(&self, instruction: &Instruction, [left, right]: [Operand; 2]) -> u8 {
        let is = |operand, fact| self.slot(operand).fact.decides(fact) != Some(false);
        let pairs = [
            (seen::FIXNUMS, Fact::Fixnum, Fact::Fixnum),
            (seen::FLOATS, Fact::Float, Fact::Float),
            (seen::FIXNUM_FLOAT, Fact::Fixnum, Fact::Float),
            (seen::FLOAT_FIXNUM, Fact::Float, Fact::Fixnum),
        ];
        let possible = pairs
            .iter()
            .filter(|pair| is(left, pair.1) && is(right, pair.2))
            .fold(0, |bits, pair| bits | pair.0);
        let possible =
            if has_float_case(instruction.opcode) { possible } else { possible & seen::FIXNUMS };
        let met = instruction.seen.get();
        let are_floats =
            [left, right].iter().all(|&operand| self.slot(operand).fact == Fact::Float);
        match met & (possible | seen::OTHER) {
            _ if are_floats && possible != 0 && instruction.opcode != Opcode::Sqrt => seen::FLOATS,
            _ if self.blind || possible == 0 => possible | seen::OTHER,
            // Nothing has been met yet: guess the simplest.
            0 => 1 << possible.trailing_zeros(),
            // The interpreter does not record the fixnums that these have met.
            cases if matches!(instruction.opcode, Opcode::IsEven | Opcode::IsOdd) => {
                cases | possible
            }
            cases => cases,
        }
    }

    fn fixnum_operation(
        &mut self,
        opcode: Opcode,
        [left, right]: [Ssa; 2],
        constant: Option<i64>,
        otherwise: Block,
    ) -> Ssa {
        let divides = matches!(
            opcode,
            Opcode::Divide | Opcode::Quotient | Opcode::Remainder | Opcode::Modulo
        );
        if divides && constant.is_none_or(|divisor| divisor == 0) {
            self.out.require(right, otherwise);
        }
        let (result, overflowed) = match opcode {
            // With a constant, one comparison is shorter than a test of the overflow flag.
            Opcode::Add | Opcode::Subtract
                if let Some(amount) = constant.filter(|it| it.abs() < 1 << 32) =>
            {
                let step = (if opcode == Opcode::Add { amount } else { -amount }) << SHIFT;
                let (beyond, end) = if step < 0 {
                    (IntCC::SignedLessThan, i64::MIN)
                } else {
                    (IntCC::SignedGreaterThan, i64::MAX)
                };
                (self.out.add(left, step), self.out.compare(beyond, left, (end - step) as u64))
            }
            Opcode::Add => self.out.ins().sadd_overflow(left, right),
            Opcode::Subtract => self.out.ins().ssub_overflow(left, right),
            Opcode::Multiply => {
                let factor = self.out.ins().sshr_imm_u(right, SHIFT);
                self.out.ins().smul_overflow(left, factor)
            }
            // A tagged divisor is never -1, so these cannot trap.
            Opcode::Divide | Opcode::Quotient => {
                let quotient = self.out.ins().sdiv(left, right);
                if opcode == Opcode::Divide {
                    let product = self.out.ins().imul(quotient, right);
                    let is_exact = self.out.ins().icmp(IntCC::Equal, product, left);
                    self.out.require(is_exact, otherwise);
                }
                let too_large = self.out.is(quotient, Value::FIXNUM_MAX as u64 + 1);
                (self.out.ins().ishl_imm_u(quotient, SHIFT), too_large)
            }
            Opcode::Remainder => return self.out.ins().srem(left, right),
            Opcode::Modulo => {
                let remainder = self.out.ins().srem(left, right);
                let signs = if constant.is_some_and(|divisor| divisor > 0) {
                    remainder
                } else {
                    let differing = self.out.ins().bxor(remainder, right);
                    self.out.ins().select(remainder, differing, remainder)
                };
                let mask = self.out.ins().sshr_imm_u(signs, 63);
                let correction = self.out.ins().band(mask, right);
                return self.out.ins().iadd(remainder, correction);
            }
            Opcode::Min => return self.out.ins().smin(left, right),
            _ => return self.out.ins().smax(left, right),
        };
        self.out.forbid(overflowed, otherwise);
        result
    }

    /// The result as a number, or for a test as a condition.
    fn on_fixnums(
        &mut self,
        opcode: Opcode,
        values: [Ssa; 2],
        second: Operand,
        otherwise: Block,
    ) -> Ssa {
        let condition = match opcode {
            Opcode::NumberEqual | Opcode::IsZero => IntCC::Equal,
            Opcode::Less | Opcode::IsNegative => IntCC::SignedLessThan,
            Opcode::Greater | Opcode::IsPositive => IntCC::SignedGreaterThan,
            Opcode::LessOrEqual => IntCC::SignedLessThanOrEqual,
            Opcode::GreaterOrEqual => IntCC::SignedGreaterThanOrEqual,
            Opcode::IsEven | Opcode::IsOdd => {
                let bit = self.out.ins().band_imm_s(values[0], Value::small(1).bits() as i64);
                return self.out.compare(
                    if opcode == Opcode::IsEven { IntCC::Equal } else { IntCC::NotEqual },
                    bit,
                    0,
                );
            }
            _ => {
                let constant = self.slot(second).constant().and_then(Value::as_fixnum);
                return self.fixnum_operation(opcode, values, constant, otherwise);
            }
        };
        self.out.ins().icmp(condition, values[0], values[1])
    }

    fn on_floats(&mut self, opcode: Opcode, [left, right]: [Ssa; 2]) -> Ssa {
        let condition = match opcode {
            Opcode::Add => return self.out.ins().fadd(left, right),
            Opcode::Subtract => return self.out.ins().fsub(left, right),
            Opcode::Multiply => return self.out.ins().fmul(left, right),
            Opcode::Divide => return self.out.ins().fdiv(left, right),
            Opcode::NumberEqual | Opcode::IsZero => FloatCC::Equal,
            Opcode::Less | Opcode::IsNegative => FloatCC::LessThan,
            Opcode::Greater | Opcode::IsPositive => FloatCC::GreaterThan,
            Opcode::LessOrEqual => FloatCC::LessThanOrEqual,
            _ => FloatCC::GreaterThanOrEqual,
        };
        self.out.ins().fcmp(condition, left, right)
    }

    /// A fixnum as a float, if it is one that the operation may treat so.
    fn convert(&mut self, opcode: Opcode, operand: Operand, value: Ssa, otherwise: Block) -> Ssa {
        let is_fit = |number: i64| {
            number.abs() < EXACT_FLOAT_LIMIT && (number != 0 || takes_zero_as_float(opcode))
        };
        if let Some(number) = self
            .slot(operand)
            .constant()
            .and_then(Value::as_fixnum)
            .filter(|&number| is_fit(number))
        {
            return self.out.ins().f64const(number as f64);
        }
        let number = self.out.ins().sshr_imm_u(value, SHIFT);
        let raised = self.out.add(number, EXACT_FLOAT_LIMIT - 1);
        let is_small =
            self.out.compare(IntCC::UnsignedLessThan, raised, 2 * EXACT_FLOAT_LIMIT as u64 - 1);
        self.out.require(is_small, otherwise);
        if !takes_zero_as_float(opcode) {
            self.out.require(value, otherwise);
        }
        self.out.ins().fcvt_from_sint(F64, number)
    }

    /// The code for an instruction with a single case, which leaves for any other.
    fn one_case(&mut self, opcode: Opcode, case: u8, operands: [Operand; 2]) -> Ssa {
        if case == seen::FIXNUMS {
            let values = operands.map(|operand| self.expect(operand, Fact::Fixnum));
            let can_fail = opcode.shape() == Shape::Binary;
            let otherwise = if can_fail { self.exit_block() } else { self.out.current() };
            return self.on_fixnums(opcode, values, operands[1], otherwise);
        }
        let floats = [(operands[0], seen::FIXNUM_FLOAT), (operands[1], seen::FLOAT_FIXNUM)].map(
            |(operand, converts)| {
                if case != converts {
                    return self.float(operand);
                }
                let (value, exit) = (self.expect(operand, Fact::Fixnum), self.exit_block());
                self.convert(opcode, operand, value, exit)
            },
        );
        self.on_floats(opcode, floats)
    }

    /// The code for several cases, giving a tagged value or a condition.
    fn several_cases(
        &mut self,
        instruction: &Instruction,
        cases: u8,
        operands: [Operand; 2],
    ) -> Ssa {
        let (opcode, is_test) = (instruction.opcode, instruction.opcode.shape() != Shape::Binary);
        let (values, done) = (operands.map(|operand| self.tagged(operand)), self.out.block());
        for case in [seen::FIXNUMS, seen::FLOATS, seen::FIXNUM_FLOAT, seen::FLOAT_FIXNUM] {
            if cases & case == 0 {
                continue;
            }
            let next = self.out.block();
            let are_fixnums = [
                case & (seen::FIXNUMS | seen::FIXNUM_FLOAT) != 0,
                case & (seen::FIXNUMS | seen::FLOAT_FIXNUM) != 0,
            ];
            for side in (0..2).filter(|&side| are_fixnums[side]) {
                self.require_fact(values[side], self.slot(operands[side]).fact, Fact::Fixnum, next);
            }
            let result = if case == seen::FIXNUMS {
                self.on_fixnums(opcode, values, operands[1], next)
            } else {
                let floats = [0, 1].map(|side| match are_fixnums[side] {
                    true => self.convert(opcode, operands[side], values[side], next),
                    false => self.unbox_float(values[side], Some(next)),
                });
                let result = self.on_floats(opcode, floats);
                if is_test { result } else { self.box_float(result) }
            };
            self.out.jump(done, &[result]);
            self.out.switch_to(next);
        }
        if cases & seen::OTHER == 0 {
            self.leave();
        } else {
            let count = if opcode.shape() == Shape::TestOne { 1 } else { 2 };
            let result = self.pure_primitive(&values[..count]);
            let result = if is_test {
                self.out.compare(IntCC::NotEqual, result, Value::FALSE.bits())
            } else {
                result
            };
            self.out.jump(done, &[result]);
        }
        self.out.switch_to(done);
        self.out.parameter(done, if is_test { I8 } else { I64 })
    }

    /// Calls the instruction's primitive, on what may be only one of several paths.
    pub fn pure_primitive(&mut self, values: &[Ssa]) -> Ssa {
        let credit = self.state.credit;
        self.reserve(1);
        let arguments = [
            self.primitive_address(),
            self.out.address(values.len()),
            values[0],
            values[values.len() - 1],
        ];
        let result = self.call_vm(crossing::pure_primitive as _, &arguments);
        self.guard_succeeded(result);
        self.state.credit = credit;
        result
    }

    pub fn binary(&mut self, instruction: &Instruction) -> Flow {
        let operands = [self.register(instruction.b), self.second(instruction)];
        let result = match self.cases(instruction, operands) {
            seen::FIXNUMS => Slot::tagged(
                self.one_case(instruction.opcode, seen::FIXNUMS, operands),
                Fact::Fixnum,
            ),
            case if case.is_power_of_two() && case & ANY_FLOATS != 0 => {
                Slot::float(self.one_case(instruction.opcode, case, operands))
            }
            cases => Slot::tagged(self.several_cases(instruction, cases, operands), Fact::Needed),
        };
        self.give(instruction, result)
    }

    pub fn comparison(&mut self, instruction: &Instruction) -> Flow {
        let is_unary = instruction.opcode.shape() == Shape::TestOne;
        let second =
            if is_unary { Operand::Immediate(Value::ZERO) } else { self.second(instruction) };
        let operands = [self.register(instruction.b), second];
        let holds = match self.cases(instruction, operands) {
            case if case.is_power_of_two() && case != seen::OTHER => {
                self.one_case(instruction.opcode, case, operands)
            }
            cases => self.several_cases(instruction, cases, operands),
        };
        self.branch(instruction, |this, otherwise| this.out.require(holds, otherwise))
    }

    pub fn unary(&mut self, instruction: &Instruction) -> Flow {
        let (operand, opcode) = (self.register(instruction.b), instruction.opcode);
        let result = match self.cases(instruction, [operand; 2]) {
            seen::FIXNUMS if opcode == Opcode::Inexact => {
                let value = self.expect(operand, Fact::Fixnum);
                let number = self.out.ins().sshr_imm_u(value, SHIFT);
                Slot::float(self.out.ins().fcvt_from_sint(F64, number))
            }
            seen::FIXNUMS if opcode != Opcode::Sqrt => {
                let (value, zero) = (self.expect(operand, Fact::Fixnum), self.out.word(FIXNUM_TAG));
                let (negated, overflowed) = self.out.ins().ssub_overflow(zero, value);
                self.guard_not(overflowed);
                Slot::tagged(
                    if opcode == Opcode::Abs {
                        self.out.ins().smax(value, negated)
                    } else {
                        negated
                    },
                    Fact::Fixnum,
                )
            }
            seen::FLOATS => {
                let float = self.float(operand);
                Slot::float(match opcode {
                    Opcode::Negate => self.out.ins().fneg(float),
                    Opcode::Abs => self.out.ins().fabs(float),
                    Opcode::Inexact => float,
                    _ => {
                        let zero = self.out.ins().f64const(0.0);
                        let is_real = self.out.ins().fcmp(FloatCC::GreaterThanOrEqual, float, zero);
                        self.guard(is_real);
                        self.out.ins().sqrt(float)
                    }
                })
            }
            _ => {
                let value = self.tagged(operand);
                Slot::tagged(self.pure_primitive(&[value]), Fact::Needed)
            }
        };
        self.give(instruction, result)
    }
}
