//! Seeded tests of the tower's laws, and of its limb arithmetic against dashu's.

use std::cell::RefCell;
use std::cmp::Ordering;
use std::sync::atomic::AtomicBool;

use dashu_base::{DivRem, Gcd};
use dashu_int::{IBig, UBig};
use proptest::array::{uniform2, uniform3};
use proptest::prelude::*;
use proptest::test_runner::{RngSeed, TestRunner};

use crate::heap::{Heap, Value};
use crate::number::large::{Large, unpack};
use crate::number::rational::fraction;
use crate::number::{Answer, Calculator, Failure, Logic, NEVER, ONE, Rounding};
use crate::number::{eqv, format, format_until, hash, parse, to_float};

const HEAP_BYTES: usize = 1 << 30;

/// A number that is in no heap, so that proptest can keep, shrink and show it.
#[derive(Clone, Debug)]
enum Operand {
    Integer(bool, UBig),
    Quotient(Box<[Operand; 2]>),
    Bits(u64),
    Inexact(Box<Operand>),
    Complex(Box<[Operand; 2]>),
}

impl Operand {
    fn make(&self, calculator: &mut Calculator) -> Value {
        let float = match self {
            Operand::Integer(negative, magnitude) => return calculator.pack(*negative, magnitude),
            Operand::Quotient(parts) => {
                let [top, bottom] = parts.each_ref().map(|part| part.make(calculator));
                return calculator.divide(top, bottom).unwrap_or(top);
            }
            Operand::Complex(parts) => {
                let [real, imaginary] = parts.each_ref().map(|part| part.make(calculator));
                return calculator.rectangular(real, imaginary);
            }
            Operand::Bits(bits) => f64::from_bits(*bits),
            Operand::Inexact(exact) => to_float(exact.make(calculator)),
        };
        calculator.heap.float(if float.is_finite() { float } else { 0.1 })
    }
}

// The strategies favour the edges: of the fixnums, of a limb, and of each algorithm.

fn limbs() -> BoxedStrategy<u64> {
    prop_oneof![
        1 => 0..2_u64,
        1 => u64::MAX - 1..,
        1 => (0..64, 0..2_u64).prop_map(|(bit, less)| (1_u64 << bit) - less),
        1 => (any::<u64>(), 0..64).prop_map(|(limb, shift)| limb >> shift),
        4 => any::<u64>(),
    ]
    .boxed()
}

fn magnitudes() -> BoxedStrategy<UBig> {
    let shorter_than = |length: usize| {
        prop::collection::vec(limbs(), 0..length).prop_map(|limbs| UBig::from_words(&limbs))
    };
    let largest = Value::FIXNUM_MAX as u64;
    prop_oneof![
        32 => shorter_than(5),
        12 => (0..33, 0..2_u64, 1..4_u64)
            .prop_map(|(bit, less, factor)| UBig::from(((1_u64 << bit) - less) * factor)),
        12 => (largest - 2..largest + 3).prop_map(UBig::from),
        7 => shorter_than(30),
        1 => shorter_than(260),
    ]
    .boxed()
}

fn integers() -> BoxedStrategy<Operand> {
    (any::<bool>(), magnitudes()).prop_map(|(sign, size)| Operand::Integer(sign, size)).boxed()
}

fn rationals() -> BoxedStrategy<Operand> {
    uniform2(integers()).prop_map(|parts| Operand::Quotient(parts.into())).boxed()
}

fn floats() -> BoxedStrategy<Operand> {
    let rounded = rationals().prop_map(|exact| Operand::Inexact(exact.into()));
    prop_oneof![1 => rounded, 2 => limbs().prop_map(Operand::Bits)].boxed()
}

fn reals() -> BoxedStrategy<Operand> {
    prop_oneof![integers(), rationals(), floats()].boxed()
}

fn exact_numbers() -> BoxedStrategy<Operand> {
    let real = prop_oneof![integers(), rationals()].boxed();
    let complex =
        (real.clone(), integers()).prop_map(|parts| Operand::Complex(Box::new(parts.into())));
    prop_oneof![3 => real, 1 => complex].boxed()
}

fn for_cases<S: Strategy>(
    cases: u32,
    strategy: S,
    property: impl Fn(&mut Calculator, S::Value) -> Answer<()>,
) {
    let (rng_seed, heap) = (RngSeed::Fixed(1), RefCell::new(Heap::new(HEAP_BYTES)));
    let config =
        ProptestConfig { cases, rng_seed, failure_persistence: None, ..Default::default() };
    let outcome = TestRunner::new(config).run(&strategy, |input| {
        prop_assert_eq!(
            property(&mut Calculator::new(&mut heap.borrow_mut(), &NEVER), input),
            Ok(())
        );
        Ok(())
    });
    outcome.unwrap_or_else(|failure| panic!("{failure}"));
}

fn reference(integer: Value) -> IBig {
    let (negative, magnitude) = unpack(integer);
    IBig::from_parts(negative.into(), magnitude)
}

/// The right value, in the one representation that it may have.
#[track_caller]
fn assert_integer(actual: Value, expected: IBig) {
    assert_eq!(reference(actual), expected);
    assert_eq!(
        actual.as_fixnum().is_some(),
        i64::try_from(expected).is_ok_and(|small| Value::fixnum(small).is_some())
    );
}

#[track_caller]
fn assert_same(left: Value, right: Value) {
    assert!(eqv(left, right), "{} is not {}", format(left, 10), format(right, 10));
    assert_eq!(hash(left), hash(right));
}

#[test]
fn integer_arithmetic_agrees_with_dashu() {
    for_cases(6000, (uniform2(integers()), 0..200_usize), |calculator, (operands, places)| {
        let [left, right] = operands.map(|operand| operand.make(calculator));
        let (x, y) = (&reference(left), &reference(right));
        assert_integer(calculator.add(left, right)?, x + y);
        assert_integer(calculator.subtract(left, right)?, x - y);
        assert_integer(calculator.negate(left)?, -x);
        assert_integer(calculator.multiply(left, right)?, x * y);
        assert_eq!(calculator.compare(left, right)?, Some(x.cmp(y)));
        assert_integer(calculator.bitwise(Logic::ExclusiveOr, left, right), x ^ y);
        assert_integer(calculator.shift(left, Value::index(places))?, x << places);
        assert_integer(calculator.shift(left, Value::small(-(places as i32)))?, x >> places);
        assert_eq!(to_float(left), x.to_string().parse::<f64>().unwrap());
        Ok(())
    });
}

#[test]
fn division_and_common_divisors_agree_with_dashu() {
    for_cases(6000, uniform3(integers()), |calculator, operands| {
        let [first, second, common] = operands.map(|operand| operand.make(calculator));
        let (left, right) =
            (calculator.multiply(first, common)?, calculator.multiply(second, common)?);
        let near = calculator.subtract(left, ONE)?;
        for (left, right) in [(first, second), (left, right), (left, common), (near, common)] {
            let (x, y) = (&reference(left), &reference(right));
            if right == Value::ZERO {
                assert_eq!(calculator.truncate_divide(left, right), Err(Failure::DivisionByZero));
                continue;
            }
            let (quotient, remainder) = calculator.truncate_divide(left, right)?;
            assert_integer(quotient, x / y);
            assert_integer(remainder, x % y);
            assert_integer(calculator.floor_divide(left, right)?.1, (x % y + y) % y);
            let divisor = calculator.gcd(left, right)?;
            assert_integer(divisor, x.gcd(y).into());
            assert_integer(calculator.without_factor(left, divisor)?, x / reference(divisor));
        }
        Ok(())
    });
}

#[test]
fn exact_numbers_form_a_field() {
    for_cases(800, uniform3(exact_numbers()), |calculator, operands| {
        let [x, y, z] = operands.map(|operand| operand.make(calculator));
        for operate in [Calculator::add, Calculator::multiply] {
            let (first, second) = (operate(calculator, x, y)?, operate(calculator, y, z)?);
            assert_same(first, operate(calculator, y, x)?);
            assert_same(operate(calculator, first, z)?, operate(calculator, x, second)?);
        }
        let (sum, xz, yz) =
            (calculator.add(x, y)?, calculator.multiply(x, z)?, calculator.multiply(y, z)?);
        assert_same(calculator.multiply(sum, z)?, calculator.add(xz, yz)?);
        assert_same(calculator.subtract(sum, y)?, x);
        if z != Value::ZERO {
            assert_same(calculator.divide(xz, z)?, x);
        }
        let square = calculator.expt(x, Value::small(2))?;
        let root = calculator.sqrt(square)?;
        assert!(eqv(root, x) || eqv(root, calculator.negate(x)?));
        Ok(())
    });
}

#[test]
fn fractions_stay_in_lowest_terms() {
    for_cases(2000, uniform3(rationals()), |calculator, operands| {
        let [x, y, scale] = operands.map(|operand| operand.make(calculator));
        let (x, y) = (calculator.multiply(x, scale)?, calculator.multiply(y, scale)?);
        let (top, bottom) = fraction(calculator.add(x, y)?);
        let [top, bottom, a, b, c, d] =
            [top, bottom, fraction(x).0, fraction(x).1, fraction(y).0, fraction(y).1]
                .map(reference);
        assert!(bottom > IBig::ZERO && (&top).gcd(&bottom).is_one());
        assert_eq!(top * &b * &d, (a * d + c * b) * bottom);
        Ok(())
    });
}

#[test]
fn a_fraction_becomes_the_nearest_float() {
    for_cases(2000, rationals(), |calculator, operand| {
        let exact = operand.make(calculator);
        let nearest = to_float(exact);
        let mut error = |float: f64| {
            let float = calculator.heap.float(float.clamp(f64::MIN, f64::MAX));
            let float = calculator.exact(float)?;
            let difference = calculator.subtract(float, exact)?;
            calculator.absolute(difference)
        };
        let (least, others) =
            (error(nearest)?, [error(nearest.next_up())?, error(nearest.next_down())?]);
        for other in others {
            assert_ne!(calculator.compare(least, other)?, Some(Ordering::Greater));
        }
        Ok(())
    });
}

#[test]
fn a_tie_between_floats_goes_to_the_even_one_and_compares_exactly() {
    for_cases(2000, floats(), |calculator, operand| {
        let low = to_float(operand.make(calculator)).min(f64::MAX.next_down());
        let floats = [low, low.next_up()].map(|float| calculator.heap.float(float));
        let exact = [calculator.exact(floats[0])?, calculator.exact(floats[1])?];
        assert_eq!(to_float(exact[0]), low);
        assert!(calculator.equal(exact[0], floats[0])?);
        let sum = calculator.add(exact[0], exact[1])?;
        let middle = calculator.divide(sum, Value::small(2))?;
        assert_eq!(to_float(middle), if low.to_bits() % 2 == 0 { low } else { low.next_up() });
        assert_eq!(calculator.compare(floats[0], middle)?, Some(Ordering::Less));
        assert_eq!(calculator.compare(middle, floats[1])?, Some(Ordering::Less));
        for rounding in [Rounding::Floor, Rounding::Ceiling, Rounding::Truncate, Rounding::Nearest]
        {
            let float = calculator.round(floats[0], rounding)?;
            assert_same(calculator.exact(float)?, calculator.round(exact[0], rounding)?);
        }
        Ok(())
    });
}

#[test]
fn text_reads_back_as_the_same_number() {
    let radixes = prop::sample::select(vec![10, 10, 10, 2, 7, 16]);
    for_cases(1500, (uniform2(reals()), radixes), |calculator, (parts, radix)| {
        let [real, imaginary] = parts.map(|part| part.make(calculator));
        for number in [real, calculator.rectangular(real, imaginary)] {
            let text = format(number, radix);
            assert_same(parse(calculator.heap, &text, radix).expect(&text), number);
        }
        Ok(())
    });
}

#[test]
fn work_done_in_pieces_agrees_with_dashu() {
    let large = Large { interrupt: &NEVER, piece_bits: 512 };
    for_cases(400, (uniform2(magnitudes()), 2..6_usize), |_, ([x, y], degree)| {
        let (x, y) = (&x, &(y + UBig::ONE));
        assert_eq!(large.multiply(x, y)?, x * y);
        assert_eq!(large.divide(x, y)?, x.div_rem(y));
        assert_eq!(large.divide(&(x * y + y - UBig::ONE), y)?, (x.clone(), y - UBig::ONE));
        assert_eq!(large.power(x, degree as u64)?, x.pow(degree));
        let root = large.root(x, degree)?;
        assert!(&root.pow(degree) <= x && &(root + UBig::ONE).pow(degree) > x);
        let mut text = String::new();
        large.write_digits(&mut text, x, 10, 0)?;
        assert_eq!(text, x.to_string());
        assert_eq!(&large.read_digits(&text, 10)?, x);
        Ok(())
    });
}

#[test]
fn long_work_heeds_the_interrupt_and_impossible_work_is_refused() -> Answer<()> {
    let (mut heap, raised) = (Heap::new(HEAP_BYTES), AtomicBool::new(true));
    let calculator = &mut Calculator::new(&mut heap, &raised);
    let [huge, large] = [1 << 25, 1 << 20].map(Value::small);
    let (huge, large) = (calculator.shift(ONE, huge)?, calculator.shift(ONE, large)?);
    let stopped = Some(Failure::Interrupted);
    assert_eq!(calculator.multiply(huge, huge).err(), stopped);
    assert_eq!(calculator.truncate_divide(huge, large).err(), stopped);
    assert_eq!(calculator.gcd(huge, large).err(), stopped);
    assert_eq!(calculator.expt(Value::small(3), Value::small(1 << 30)).err(), stopped);
    assert_eq!(format_until(huge, 10, &raised).err(), stopped);
    assert!(matches!(calculator.expt(Value::small(3), large), Err(Failure::TooLarge(_))));
    assert!(matches!(calculator.shift(ONE, large), Err(Failure::TooLarge(_))));
    Ok(())
}
