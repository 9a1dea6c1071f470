//! The Rust types that primitives take and give.

use super::{Fault, Outcome, Presence};
use crate::heap::{Bytevector, Heap, Pair, Promise, Record, Symbol, Text, Value, Vector};

/// A type that one argument is checked against.
pub trait Argument: Sized {
    /// With its article: "a pair".
    const EXPECTED: &'static str;

    fn from_value(value: Value) -> Option<Self>;

    #[inline(always)]
    fn check(value: Value) -> Outcome<Self> {
        Self::from_value(value).ok_or_else(|| Fault::wrong_type(Self::EXPECTED, value))
    }
}

/// Anything that can be called, a promise included.
#[derive(Clone, Copy)]
pub struct Procedure(pub Value);

/// A proper list, with its length.
#[derive(Clone, Copy)]
pub struct List {
    pub head: Value,
    pub length: usize,
}

impl List {
    pub fn iter(self) -> impl Iterator<Item = Value> {
        std::iter::successors(self.head.as_pair(), |pair| pair.cdr().as_pair()).map(Pair::car)
    }
}

/// All remaining arguments, unchecked.
pub type Rest<'a> = &'a [Value];

macro_rules! arguments {
    ($($type:ty, $expected:literal, $convert:expr;)*) => {$(
        impl Argument for $type {
            const EXPECTED: &'static str = $expected;

            #[inline(always)]
            fn from_value(value: Value) -> Option<Self> {
                $convert(value)
            }
        }
    )*};
}

arguments! {
    Value, "any value", Some;
    Pair, "a pair", Value::as_pair;
    Vector, "a vector", Value::as_vector;
    Text, "a string", Value::as_string;
    Bytevector, "a bytevector", Value::as_bytevector;
    Record, "a record", Value::as_record;
    Promise, "a promise", Value::as_promise;
    Symbol, "a symbol", Value::as_symbol;
    char, "a character", Value::as_character;
    bool, "a boolean", Value::as_boolean;
    i64, "a small exact integer", Value::as_fixnum;
    usize, "an exact integer that is not negative", |value: Value| value.as_fixnum()?.try_into().ok();
    u8, "a byte", |value: Value| value.as_fixnum()?.try_into().ok();
    List, "a list", |head: Value| Some(List { head, length: head.list_length()? });
    Procedure, "a procedure", |value: Value| {
        (value.is_procedure() || value.as_promise().is_some()).then_some(Procedure(value))
    };
}

/// A parameter of a primitive: required, optional or the rest.
pub trait Operand<'a>: Sized {
    const EXPECTED: &'static str;
    const PRESENCE: Presence;

    fn take(arguments: &mut &'a [Value]) -> Outcome<Self>;
}

impl<T: Argument> Operand<'_> for T {
    const EXPECTED: &'static str = T::EXPECTED;
    const PRESENCE: Presence = Presence::Required;

    #[inline(always)]
    fn take(arguments: &mut &[Value]) -> Outcome<T> {
        T::check(*arguments.split_off_first().expect("the vm checks the number of arguments"))
    }
}

impl<T: Argument> Operand<'_> for Option<T> {
    const EXPECTED: &'static str = T::EXPECTED;
    const PRESENCE: Presence = Presence::Optional;

    #[inline(always)]
    fn take(arguments: &mut &[Value]) -> Outcome<Option<T>> {
        arguments.split_off_first().map(|&value| T::check(value)).transpose()
    }
}

impl<'a> Operand<'a> for Rest<'a> {
    const EXPECTED: &'static str = "any values";
    const PRESENCE: Presence = Presence::Rest;

    #[inline(always)]
    fn take(arguments: &mut &'a [Value]) -> Outcome<Rest<'a>> {
        Ok(std::mem::take(arguments))
    }
}

/// A type that a primitive can give as its result.
pub trait IntoValue {
    fn into_value(self, heap: &mut Heap) -> Value;
}

macro_rules! results {
    ($($type:ty, $convert:expr;)*) => {$(
        impl IntoValue for $type {
            #[inline(always)]
            fn into_value(self, heap: &mut Heap) -> Value {
                $convert(self, heap)
            }
        }
    )*};
}

results! {
    Value, |value, _| value;
    (), |(), _| Value::UNSPECIFIED;
    bool, |truth, _| Value::boolean(truth);
    char, |character, _| Value::character(character);
    u8, |byte: u8, _| Value::index(byte.into());
    usize, |count, _| Value::index(count);
    i64, |number, heap: &mut Heap| heap.integer(number);
    f64, |number, heap: &mut Heap| heap.float(number);
    Symbol, |symbol: Symbol, _| symbol.value();
    &str, |text, heap: &mut Heap| heap.string(text);
    String, |text: String, heap: &mut Heap| heap.string(&text);
    Pair, |pair: Pair, _| pair.into();
    Vector, |vector: Vector, _| vector.into();
    Text, |text: Text, _| text.into();
    Bytevector, |bytes: Bytevector, _| bytes.into();
}

/// `None` is `#f`.
impl<T: IntoValue> IntoValue for Option<T> {
    #[inline(always)]
    fn into_value(self, heap: &mut Heap) -> Value {
        self.map_or(Value::FALSE, |value| value.into_value(heap))
    }
}
