//! The cases of arithmetic that instructions handle without calling a primitive. Each says which
//! kind of operands it met, as one of the bits of [`seen`]. Machine code has the same cases.

use crate::compile::{Opcode, seen};
use crate::heap::{Heap, Value};

/// Every integer below this in magnitude is exactly a float.
pub const EXACT_FLOAT_LIMIT: i64 = 1 << 53;

/// Whether an exact zero may be treated as `0.0`. Elsewhere it has rules of its own.
pub const fn takes_zero_as_float(opcode: Opcode) -> bool {
    !matches!(opcode, Opcode::Add | Opcode::Subtract | Opcode::Multiply | Opcode::Divide)
}

#[inline(always)]
fn floats(opcode: Opcode, left: Value, right: Value) -> Option<(f64, f64, u8)> {
    let convert = |value: Value| {
        let number = value.as_fixnum()?;
        (number.abs() < EXACT_FLOAT_LIMIT && (number != 0 || takes_zero_as_float(opcode)))
            .then_some(number as f64)
    };
    match (left.as_float(), right.as_float()) {
        (Some(left), Some(right)) => Some((left, right, seen::FLOATS)),
        (None, Some(right)) => Some((convert(left)?, right, seen::FIXNUM_FLOAT)),
        (Some(left), None) => Some((left, convert(right)?, seen::FLOAT_FIXNUM)),
        (None, None) => None,
    }
}

#[inline(always)]
pub fn binary(heap: &mut Heap, opcode: Opcode, left: Value, right: Value) -> Option<(Value, u8)> {
    if let (Some(left), Some(right)) = (left.as_fixnum(), right.as_fixnum()) {
        let result = match opcode {
            Opcode::Add => left + right,
            Opcode::Subtract => left - right,
            Opcode::Multiply => left.checked_mul(right)?,
            Opcode::Divide => (left.checked_rem(right)? == 0).then(|| left / right)?,
            Opcode::Quotient => left.checked_div(right)?,
            Opcode::Remainder => left.checked_rem(right)?,
            Opcode::Modulo => match left.checked_rem(right)? {
                remainder if remainder != 0 && (remainder ^ right) < 0 => remainder + right,
                remainder => remainder,
            },
            Opcode::Min => left.min(right),
            _ => left.max(right),
        };
        return Some((Value::fixnum(result)?, seen::FIXNUMS));
    }
    let (left, right, kinds) = floats(opcode, left, right)?;
    let result = match opcode {
        Opcode::Add => left + right,
        Opcode::Subtract => left - right,
        Opcode::Multiply => left * right,
        Opcode::Divide => left / right,
        _ => return None,
    };
    Some((heap.float(result), kinds))
}

#[inline(always)]
pub fn compare(opcode: Opcode, left: Value, right: Value) -> Option<(bool, u8)> {
    #[inline(always)]
    fn holds<T: PartialOrd>(opcode: Opcode, left: T, right: T) -> bool {
        match opcode {
            Opcode::NumberEqual | Opcode::IsZero => left == right,
            Opcode::Less | Opcode::IsNegative => left < right,
            Opcode::Greater | Opcode::IsPositive => left > right,
            Opcode::LessOrEqual => left <= right,
            _ => left >= right,
        }
    }
    if let (Some(left), Some(right)) = (left.as_fixnum(), right.as_fixnum()) {
        return Some((holds(opcode, left, right), seen::FIXNUMS));
    }
    floats(opcode, left, right).map(|(left, right, kinds)| (holds(opcode, left, right), kinds))
}

#[inline(always)]
pub fn unary(heap: &mut Heap, opcode: Opcode, operand: Value) -> Option<(Value, u8)> {
    if let Some(number) = operand.as_fixnum() {
        let result = match opcode {
            Opcode::Negate => Value::fixnum(-number)?,
            Opcode::Abs => Value::fixnum(number.abs())?,
            Opcode::Inexact => heap.float(number as f64),
            _ => return None,
        };
        return Some((result, seen::FIXNUMS));
    }
    let number = operand.as_float()?;
    let result = match opcode {
        Opcode::Negate => -number,
        Opcode::Abs => number.abs(),
        Opcode::Inexact => number,
        _ => (number >= 0.0).then(|| number.sqrt())?,
    };
    Some((heap.float(result), seen::FLOATS))
}
