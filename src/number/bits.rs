//! Exact integers as strings of bits, in two's complement with the sign repeated for ever.

use std::ops::{BitAnd, BitOr, BitXor};

use dashu_int::IBig;

use super::integer::Integer;
use super::large::unpack;
use super::{Answer, Calculator, MINUS_ONE, limbs};
use crate::heap::Value;

#[derive(Clone, Copy)]
pub enum Logic {
    And,
    InclusiveOr,
    ExclusiveOr,
}

impl Logic {
    #[inline(always)]
    fn apply<T>(self, left: T, right: T) -> T
    where
        T: BitAnd<Output = T> + BitOr<Output = T> + BitXor<Output = T>,
    {
        match self {
            Logic::And => left & right,
            Logic::InclusiveOr => left | right,
            Logic::ExclusiveOr => left ^ right,
        }
    }
}

impl Calculator<'_> {
    #[inline]
    pub fn bitwise(&mut self, logic: Logic, left: Value, right: Value) -> Value {
        if let (Some(left), Some(right)) = (left.as_fixnum(), right.as_fixnum()) {
            return self.heap.integer(logic.apply(left, right));
        }
        let signed =
            |(negative, magnitude): (bool, _)| IBig::from_parts(negative.into(), magnitude);
        let (sign, magnitude) =
            logic.apply(signed(unpack(left)), signed(unpack(right))).into_parts();
        self.pack(sign.into(), &magnitude)
    }

    pub fn complement(&mut self, integer: Value) -> Value {
        self.integer_sum(MINUS_ONE, integer, true)
    }

    /// The integer times two to the power `count`, rounded down.
    pub fn shift(&mut self, integer: Value, count: Value) -> Answer {
        let places = count.as_fixnum().map_or(u64::MAX, i64::unsigned_abs);
        if Integer::of(count).negative {
            Ok(self.shift_right(integer, places))
        } else {
            self.shift_left(integer, places)
        }
    }

    pub(super) fn shift_left(&mut self, integer: Value, places: u64) -> Answer {
        match integer.as_fixnum() {
            Some(0) => return Ok(integer),
            Some(small) if places < 64 && small << places >> places == small => {
                return Ok(self.heap.integer(small << places));
            }
            _ => self.check_room(places as f64)?,
        }
        let integer = Integer::of(integer);
        let (source, skipped) = (integer.limbs(), (places / 64) as usize);
        Ok(self.heap.big_with(integer.negative, skipped + source.len() + 1, |target| {
            let target = &mut target[skipped..];
            target[source.len()] = limbs::shift_left(target, source, (places % 64) as u32);
        }))
    }

    fn shift_right(&mut self, integer: Value, places: u64) -> Value {
        let Some(big) = integer.as_big() else {
            return self.heap.integer(integer.as_fixnum().unwrap_or(0) >> places.min(63));
        };
        if big.is_negative() {
            let complement = self.complement(integer);
            let shifted = self.shift_right(complement, places);
            return self.complement(shifted);
        }
        let source = big.limbs().get((places / 64) as usize..).unwrap_or_default();
        self.heap.big_with(false, source.len(), |target| {
            limbs::shift_right(target, source, (places % 64) as u32);
        })
    }
}
