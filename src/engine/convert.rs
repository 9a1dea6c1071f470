//! Converting between Rust's common types and Scheme values.
//!
//! Conversions deal only in handles, so one that a host writes is as safe as those here.

use super::explain::phrase;
use super::{Engine, Error, ErrorKind, Value};
use crate::{heap, number};

/// A Rust type that a Scheme value can be converted to.
///
/// | Rust | Scheme |
/// | --- | --- |
/// | integer types | an exact integer in the type's range |
/// | `f64` | a real number |
/// | `bool`, `char` | a boolean, a character |
/// | `String` | a string or a symbol |
/// | `Vec<T>` | a list, a vector or a bytevector |
/// | `(A, B)` | a pair |
/// | `Option<T>` | `#f`, or else a `T` |
/// | `()`, [`Value`] | anything |
pub trait FromScheme: Sized {
    /// Converts the value, or says why it cannot be.
    fn from_scheme(value: &Value, engine: &Engine) -> Result<Self, Error>;
}

/// A Rust type that can be converted to a Scheme value.
///
/// The types are those of [`FromScheme`], and also `&str`, `&Value`, [`Stream`](crate::Stream) and
/// `Result`. A `Vec` becomes a list, `()` the unspecified value, and `Err` a Scheme error.
pub trait IntoScheme {
    /// Converts the value, or says why it cannot be.
    fn into_scheme(self, engine: &mut Engine) -> Result<Value, Error>;
}

/// The arguments of a call: a tuple of up to six values, or a `Vec`.
pub trait Arguments {
    /// Converts each argument.
    fn into_arguments(self, engine: &mut Engine) -> Result<Vec<Value>, Error>;
}

/// Takes a value apart with `take`, or says that it is not what was `expected`.
fn expect<T>(
    value: &Value,
    engine: &Engine,
    expected: impl std::fmt::Display,
    take: impl FnOnce(heap::Value) -> Option<T>,
) -> Result<T, Error> {
    let value = engine.plain(value)?;
    take(value).ok_or_else(|| {
        Error::of_kind(
            ErrorKind::Conversion,
            format!("expected {expected}, but got {}", phrase(value)),
        )
    })
}

impl Engine {
    /// Only roots survive this.
    fn make(&mut self, make: impl FnOnce(&mut heap::Heap) -> heap::Value) -> Result<Value, Error> {
        let value = make(&mut self.vm.context.heap);
        let handle = self.handle(value);
        // The vm collects only while it runs, and a host may convert for ever without running it.
        if self.vm.context.heap.next_collection_is_full() {
            self.vm.collect_fully();
        }
        Ok(handle)
    }
}

/// The sign and the magnitude of an exact integer of up to 128 bits.
fn magnitude(value: heap::Value) -> Option<(bool, u128)> {
    if let Some(small) = value.as_fixnum() {
        return Some((small < 0, small.unsigned_abs().into()));
    }
    let big = value.as_big()?;
    match *big.limbs() {
        [low] => Some((big.is_negative(), low.into())),
        [low, high] => Some((big.is_negative(), u128::from(high) << 64 | u128::from(low))),
        _ => None,
    }
}

macro_rules! integers {
    ($($type:ty),*) => {$(
        impl FromScheme for $type {
            fn from_scheme(value: &Value, engine: &Engine) -> Result<$type, Error> {
                let expected = concat!("an exact integer that fits ", stringify!($type));
                expect(value, engine, expected, |value| match magnitude(value)? {
                    (false, magnitude) => magnitude.try_into().ok(),
                    (true, magnitude) => 0_i128.checked_sub_unsigned(magnitude)?.try_into().ok(),
                })
            }
        }

        impl IntoScheme for $type {
            fn into_scheme(self, engine: &mut Engine) -> Result<Value, Error> {
                let magnitude = self.abs_diff(0) as u128;
                let negative = self.cmp(&0).is_lt();
                engine.make(|heap| heap.big(negative, &[magnitude as u64, (magnitude >> 64) as u64]))
            }
        }
    )*};
}

integers!(i8, i16, i32, i64, i128, isize, u8, u16, u32, u64, u128, usize);

macro_rules! atoms {
    ($($type:ty, $expected:literal, $take:expr, $make:expr;)*) => {$(
        impl FromScheme for $type {
            fn from_scheme(value: &Value, engine: &Engine) -> Result<$type, Error> {
                expect(value, engine, $expected, $take)
            }
        }

        impl IntoScheme for $type {
            fn into_scheme(self, engine: &mut Engine) -> Result<Value, Error> {
                engine.make(|heap| $make(self, heap))
            }
        }
    )*};
}

atoms! {
    (), "any value", |_| Some(()), |(), _| heap::Value::UNSPECIFIED;
    bool, "a boolean", heap::Value::as_boolean, |truth, _| heap::Value::boolean(truth);
    char, "a character", heap::Value::as_character, |character, _| heap::Value::character(character);
    f64, "a real number", |value| number::is_real(value).then(|| number::to_float(value)),
        |number, heap: &mut heap::Heap| heap.float(number);
    String, "a string or a symbol",
        |value| value.as_string().map(|text| text.to_string()).or(value.as_symbol().map(|name| name.to_string())),
        |text: String, heap: &mut heap::Heap| heap.string(&text);
}

impl IntoScheme for &str {
    fn into_scheme(self, engine: &mut Engine) -> Result<Value, Error> {
        engine.make(|heap| heap.string(self))
    }
}

impl FromScheme for Value {
    fn from_scheme(value: &Value, engine: &Engine) -> Result<Value, Error> {
        engine.plain(value).map(|_| value.clone())
    }
}

impl IntoScheme for Value {
    fn into_scheme(self, engine: &mut Engine) -> Result<Value, Error> {
        engine.plain(&self).map(|_| self)
    }
}

impl IntoScheme for &Value {
    fn into_scheme(self, engine: &mut Engine) -> Result<Value, Error> {
        engine.convert(self)
    }
}

impl<T: FromScheme> FromScheme for Option<T> {
    fn from_scheme(value: &Value, engine: &Engine) -> Result<Option<T>, Error> {
        engine.plain(value)?.is_true().then(|| engine.convert(value)).transpose()
    }
}

impl<T: IntoScheme> IntoScheme for Option<T> {
    fn into_scheme(self, engine: &mut Engine) -> Result<Value, Error> {
        match self {
            Some(value) => engine.value(value),
            None => engine.value(false),
        }
    }
}

impl<T: IntoScheme, E: std::fmt::Display> IntoScheme for Result<T, E> {
    fn into_scheme(self, engine: &mut Engine) -> Result<Value, Error> {
        engine.value(self.map_err(|error| Error::new(error.to_string()))?)
    }
}

impl<T: FromScheme> FromScheme for Vec<T> {
    fn from_scheme(value: &Value, engine: &Engine) -> Result<Vec<T>, Error> {
        let elements = expect(value, engine, "a list or a vector", |value| match value.view() {
            heap::View::Vector(vector) => Some(vector.iter().collect()),
            heap::View::Bytevector(bytes) => Some(
                bytes.cells().iter().map(|byte| heap::Value::small(byte.get().into())).collect(),
            ),
            _ => value.list_elements(),
        })?;
        // With a shared reference to the engine, no conversion can run code and so move these.
        elements.into_iter().map(|element| engine.received(element)).collect()
    }
}

impl<T: IntoScheme> IntoScheme for Vec<T> {
    fn into_scheme(self, engine: &mut Engine) -> Result<Value, Error> {
        let handles = self.into_arguments(engine)?;
        let elements =
            handles.iter().map(|each| engine.plain(each)).collect::<Result<Vec<_>, _>>()?;
        engine.make(|heap| heap.list(&elements))
    }
}

impl<A: FromScheme, B: FromScheme> FromScheme for (A, B) {
    fn from_scheme(value: &Value, engine: &Engine) -> Result<(A, B), Error> {
        let pair = expect(value, engine, "a pair", heap::Value::as_pair)?;
        Ok((engine.received(pair.car())?, engine.received(pair.cdr())?))
    }
}

impl<A: IntoScheme, B: IntoScheme> IntoScheme for (A, B) {
    fn into_scheme(self, engine: &mut Engine) -> Result<Value, Error> {
        let (car, cdr) = (engine.value(self.0)?, engine.value(self.1)?);
        let (car, cdr) = (engine.plain(&car)?, engine.plain(&cdr)?);
        engine.make(|heap| heap.cons(car, cdr))
    }
}

impl<T: IntoScheme> Arguments for Vec<T> {
    fn into_arguments(self, engine: &mut Engine) -> Result<Vec<Value>, Error> {
        self.into_iter().map(|each| engine.value(each)).collect()
    }
}

/// Applies a macro to each list of up to six type parameters and variables.
macro_rules! for_each_arity {
    ($implement:ident) => {
        $implement!();
        $implement!(A a);
        $implement!(A a, B b);
        $implement!(A a, B b, C c);
        $implement!(A a, B b, C c, D d);
        $implement!(A a, B b, C c, D d, E e);
        $implement!(A a, B b, C c, D d, E e, F f);
    };
}

pub(super) use for_each_arity;

macro_rules! tuple_arguments {
    ($($type:ident $name:ident),*) => {
        impl<$($type: IntoScheme),*> Arguments for ($($type,)*) {
            fn into_arguments(self, _engine: &mut Engine) -> Result<Vec<Value>, Error> {
                let ($($name,)*) = self;
                Ok(vec![$(_engine.value($name)?),*])
            }
        }
    };
}

for_each_arity!(tuple_arguments);
