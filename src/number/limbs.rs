//! Magnitudes as slices of 64-bit limbs, least significant first: sums, products and shifts.
//!
//! Nothing here allocates for small operands. A magnitude is "trimmed" if its last limb is not zero.

use std::cmp::Ordering;

#[inline(always)]
pub fn join(high: u64, low: u64) -> u128 {
    u128::from(high) << 64 | u128::from(low)
}

#[inline(always)]
pub fn trimmed(limbs: &[u64]) -> &[u64] {
    &limbs[..limbs.iter().rposition(|&limb| limb != 0).map_or(0, |last| last + 1)]
}

/// The number of bits in a trimmed magnitude.
pub fn bit_length(limbs: &[u64]) -> u64 {
    limbs.last().map_or(0, |last| 64 * limbs.len() as u64 - u64::from(last.leading_zeros()))
}

/// Lends `length` limbs of zero, from the stack if they are few.
#[inline(always)]
pub fn with_scratch<T>(length: usize, work: impl FnOnce(&mut [u64]) -> T) -> T {
    let (mut few, mut several, mut many);
    work(if length <= 16 {
        few = [0; 16];
        &mut few[..length]
    } else if length <= 160 {
        several = [0; 160];
        &mut several[..length]
    } else {
        many = vec![0; length];
        &mut many
    })
}

/// Orders two magnitudes that are trimmed, or are of one length.
#[inline(always)]
pub fn compare(left: &[u64], right: &[u64]) -> Ordering {
    left.len().cmp(&right.len()).then_with(|| left.iter().rev().cmp(right.iter().rev()))
}

/// Combines two runs of limbs through a carry, four at a time so that it stays in the flags.
#[inline(always)]
fn ripple(
    result: &mut [u64],
    long: &[u64],
    short: &[u64],
    step: impl Fn(u64, u64, bool) -> (u64, bool),
) -> bool {
    let (low, high) = result[..long.len()].split_at_mut(short.len());
    let (result_fours, result_rest) = low.as_chunks_mut::<4>();
    let (long_fours, long_rest) = long[..short.len()].as_chunks::<4>();
    let (short_fours, short_rest) = short.as_chunks::<4>();
    let mut carry = false;
    for ((result, long), short) in result_fours.iter_mut().zip(long_fours).zip(short_fours) {
        for index in 0..4 {
            (result[index], carry) = step(long[index], short[index], carry);
        }
    }
    for ((result, &long), &short) in result_rest.iter_mut().zip(long_rest).zip(short_rest) {
        (*result, carry) = step(long, short, carry);
    }
    for (result, &long) in high.iter_mut().zip(&long[short.len()..]) {
        (*result, carry) = step(long, 0, carry);
    }
    carry
}

/// `sum` has one limb more than `long`.
#[inline]
pub fn add(sum: &mut [u64], long: &[u64], short: &[u64]) {
    sum[long.len()] = ripple(sum, long, short, u64::carrying_add).into();
}

/// `difference` is as long as `larger`.
#[inline]
pub fn subtract(difference: &mut [u64], larger: &[u64], smaller: &[u64]) {
    ripple(difference, larger, smaller, u64::borrowing_sub);
}

/// Adds `source * factor` to as many limbs of `target`, and gives the limb that is carried out.
#[inline(always)]
pub fn add_multiple(target: &mut [u64], source: &[u64], factor: u64) -> u64 {
    let mut carry = 0;
    for (target, &source) in target.iter_mut().zip(source) {
        // The carry is added last, so that one step waits for as little of the last as it can.
        let (low, high) = source.carrying_mul(factor, *target);
        let (low, overflow) = low.overflowing_add(carry);
        (*target, carry) = (low, high + u64::from(overflow));
    }
    carry
}

/// Takes `source * factor` from as many limbs of `target`, and gives the limb that is borrowed.
#[inline(always)]
pub fn subtract_multiple(target: &mut [u64], source: &[u64], factor: u64) -> u64 {
    let mut borrow = 0;
    for (target, &source) in target.iter_mut().zip(source) {
        // Adding to the complement is subtracting.
        let (low, high) = source.carrying_mul(factor, !*target);
        let (low, overflow) = low.overflowing_add(borrow);
        (*target, borrow) = (!low, high + u64::from(overflow));
    }
    borrow
}

/// Long multiplication into a `product` as long as both factors together. Neither is zero.
#[inline]
pub fn multiply(product: &mut [u64], long: &[u64], short: &[u64]) {
    // The first row only writes: reading limbs that were cleared a moment ago stalls.
    let (first, mut carry) = (short[0], 0);
    for (target, &limb) in product.iter_mut().zip(long) {
        (*target, carry) = limb.carrying_mul(first, carry);
    }
    product[long.len()] = carry;
    for (index, &factor) in short.iter().enumerate().skip(1) {
        product[index + long.len()] = add_multiple(&mut product[index..], long, factor);
    }
}

/// Writes `source << shift`, for a shift below 64, and gives the bits that are shifted out.
#[inline]
pub fn shift_left(target: &mut [u64], source: &[u64], shift: u32) -> u64 {
    let mut previous = 0;
    for (target, &limb) in target.iter_mut().zip(source) {
        *target = (join(limb, previous) << (shift % 64) >> 64) as u64;
        previous = limb;
    }
    previous.unbounded_shr(64 - shift)
}

/// Fills `target` with the low limbs of `source >> shift`, for a shift below 64.
#[inline]
pub fn shift_right(target: &mut [u64], source: &[u64], shift: u32) {
    for (index, (target, &limb)) in target.iter_mut().zip(source).enumerate() {
        let next = source.get(index + 1).copied().unwrap_or(0);
        *target = (join(next, limb) >> (shift % 64)) as u64;
    }
}
