//! Arithmetic and comparison, and the argument types that all numeric primitives share.
//!
//! Compiled code handles fixnums and floats itself and comes here, with two arguments, for the rest.

use std::cmp::Ordering;

use crate::heap::{HeapFull, Value};
use crate::number::{self, Answer, Calculator, Failure};
use crate::vm::{Argument, Cause, Context, Fault, Outcome, Rest, primitives};

macro_rules! numeric_arguments {
    ($($name:ident, $expected:literal, $test:expr;)*) => {$(
        #[derive(Clone, Copy)]
        pub struct $name(pub Value);

        impl Argument for $name {
            const EXPECTED: &'static str = $expected;

            #[inline(always)]
            fn from_value(value: Value) -> Option<Self> {
                $test(value).then_some($name(value))
            }
        }
    )*};
}

numeric_arguments! {
    Number, "a number", number::is_number;
    Finite, "a finite number", number::is_finite;
    Real, "a real number", number::is_real;
    Rational, "a rational number", number::is_rational;
    Integer, "an integer", number::is_integer;
    ExactInteger, "an exact integer", number::is_exact_integer;
    Natural, "an exact integer that is not negative", is_natural;
}

fn is_natural(value: Value) -> bool {
    number::is_exact_integer(value) && number::sign(value) != Some(Ordering::Less)
}

impl From<Failure> for Fault {
    #[cold]
    fn from(failure: Failure) -> Fault {
        match failure {
            Failure::DivisionByZero => Fault::of_kind("divide-by-zero", "division by zero", &[]),
            Failure::TooLarge(bytes) => HeapFull { bytes: bytes.into() }.into(),
            Failure::Interrupted => Cause::Interrupted.into(),
        }
    }
}

#[inline(always)]
pub fn calculator(context: &mut Context) -> Calculator<'_> {
    Calculator::new(&mut context.heap, context.interrupt.flag())
}

/// An associative operation on any number of operands of type `T`.
#[inline(always)]
pub fn fold<T: Argument>(
    context: &mut Context,
    identity: Value,
    operands: Rest,
    combine: impl Fn(&mut Calculator, Value, Value) -> Answer + Copy,
) -> Outcome {
    let (first, rest) = match *operands {
        [] => return Ok(identity),
        [_] => (identity, operands),
        [first, ..] => (first, &operands[1..]),
    };
    T::check(first)?;
    fold_onto::<T>(context, first, rest, combine, combine)
}

/// Combines `first` with each of the `rest` in turn. Combining it with two is the same as combining
/// it with what `gather` makes of them: subtraction gathers by adding.
#[inline(always)]
fn fold_onto<T: Argument>(
    context: &mut Context,
    first: Value,
    rest: Rest,
    combine: impl Fn(&mut Calculator, Value, Value) -> Answer,
    gather: impl Fn(&mut Calculator, Value, Value) -> Answer,
) -> Outcome {
    if let [second] = *rest {
        T::check(second)?;
        return Ok(combine(&mut calculator(context), first, second)?);
    }
    rest.iter().try_for_each(|&operand| T::check(operand).map(drop))?;
    Ok(fold_many(&mut calculator(context), first, rest, &combine, &gather)?)
}

type Combine<'a> = &'a dyn Fn(&mut Calculator, Value, Value) -> Answer;

/// Exact operands are gathered as a balanced tree. Nothing is collected while a primitive runs, and
/// the partial results of a long product, taken one by one, would fill the heap.
fn fold_many(
    calculator: &mut Calculator,
    mut result: Value,
    mut rest: Rest,
    combine: Combine,
    gather: Combine,
) -> Answer {
    while !rest.is_empty() {
        let is_exact = |&&operand: &&Value| number::is_exact(result) && number::is_exact(operand);
        let run;
        (run, rest) = rest.split_at(rest.iter().take_while(is_exact).count().max(1));
        let gathered = balanced(calculator, run, gather)?;
        result = combine(calculator, result, gathered)?;
    }
    Ok(result)
}

fn balanced(calculator: &mut Calculator, operands: Rest, gather: Combine) -> Answer {
    if let [only] = operands {
        return Ok(*only);
    }
    calculator.poll()?;
    let (left, right) = operands.split_at(operands.len() / 2);
    let (left, right) = (balanced(calculator, left, gather)?, balanced(calculator, right, gather)?);
    gather(calculator, left, right)
}

fn add(calculator: &mut Calculator, left: Value, right: Value) -> Answer {
    calculator.add(left, right)
}

fn subtract(calculator: &mut Calculator, left: Value, right: Value) -> Answer {
    calculator.subtract(left, right)
}

fn multiply(calculator: &mut Calculator, left: Value, right: Value) -> Answer {
    calculator.multiply(left, right)
}

fn divide(calculator: &mut Calculator, left: Value, right: Value) -> Answer {
    calculator.divide(left, right)
}

/// Whether `first` and each of the `rest`, of type `T`, is in a relation to the next.
#[inline(always)]
fn chain<T: Argument>(
    context: &mut Context,
    first: Value,
    rest: Rest,
    related: impl Fn(&mut Calculator, Value, Value) -> Answer<bool>,
) -> Outcome<bool> {
    let (mut holds, mut previous) = (true, first);
    for &next in rest {
        T::check(next)?;
        holds = holds && related(&mut calculator(context), previous, next)?;
        previous = next;
    }
    Ok(holds)
}

#[inline(always)]
fn ordered(
    context: &mut Context,
    first: Real,
    rest: Rest,
    accept: impl Fn(Ordering) -> bool,
) -> Outcome<bool> {
    chain::<Real>(context, first.0, rest, |calculator, left, right| {
        Ok(calculator.compare(left, right)?.is_some_and(&accept))
    })
}

fn extreme(context: &mut Context, first: Real, rest: Rest, wanted: Ordering) -> Outcome {
    let choose = |calculator: &mut Calculator, left, right| calculator.extreme(left, right, wanted);
    fold_onto::<Real>(context, first.0, rest, choose, choose)
}

primitives! { ARITHMETIC, |context|
    /// The sum of the numbers.
    "+" (numbers: Rest) { fold::<Number>(context, Value::ZERO, numbers, add)? }
    /// The product of the numbers.
    "*" (numbers: Rest) { fold::<Number>(context, Value::small(1), numbers, multiply)? }
    /// The first number minus the others, or the negative of a single number.
    "-" (number: Number, others: Rest) {
        match others {
            [] => calculator(context).negate(number.0)?,
            _ => fold_onto::<Number>(context, number.0, others, subtract, add)?,
        }
    }
    /// The first number divided by the others, or the reciprocal of a single number.
    "/" (number: Number, others: Rest) {
        match others {
            [] => calculator(context).divide(Value::small(1), number.0)?,
            _ => fold_onto::<Number>(context, number.0, others, divide, multiply)?,
        }
    }
    /// Whether the numbers are all equal, exact or not.
    "=" (number: Number, others: Rest) {
        chain::<Number>(context, number.0, others, |calculator, left, right| {
            calculator.equal(left, right)
        })?
    }
    /// Whether each number is less than the next.
    "<" (number: Real, others: Rest) { ordered(context, number, others, Ordering::is_lt)? }
    /// Whether each number is greater than the next.
    ">" (number: Real, others: Rest) { ordered(context, number, others, Ordering::is_gt)? }
    /// Whether each number is less than or equal to the next.
    "<=" (number: Real, others: Rest) { ordered(context, number, others, Ordering::is_le)? }
    /// Whether each number is greater than or equal to the next.
    ">=" (number: Real, others: Rest) { ordered(context, number, others, Ordering::is_ge)? }
    /// The least of the numbers; inexact if any of them is.
    "min" (number: Real, others: Rest) { extreme(context, number, others, Ordering::Less)? }
    /// The greatest of the numbers; inexact if any of them is.
    "max" (number: Real, others: Rest) { extreme(context, number, others, Ordering::Greater)? }
    /// The number without its sign.
    "abs" (number: Real) { calculator(context).absolute(number.0)? }
    /// Whether the number is zero.
    "zero?" (number: Number) { number::is_zero(number.0) }
    /// Whether the number is greater than zero.
    "positive?" (number: Real) { number::sign(number.0) == Some(Ordering::Greater) }
    /// Whether the number is less than zero.
    "negative?" (number: Real) { number::sign(number.0) == Some(Ordering::Less) }
}
