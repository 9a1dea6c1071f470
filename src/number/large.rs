//! Integers outside the heap, for work that dashu does.

use dashu_int::UBig;

use crate::heap::Value;

/// The sign and the magnitude of an exact integer.
pub fn unpack(integer: Value) -> (bool, UBig) {
    match (integer.as_big(), integer.as_fixnum().unwrap_or(0)) {
        (Some(big), _) => (big.is_negative(), UBig::from_words(big.limbs())),
        (None, small) => (small < 0, small.unsigned_abs().into()),
    }
}
