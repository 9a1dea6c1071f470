//! The value word: making immediates, and asking what a word is.

use super::layout::*;
use super::{BigInteger, Bytevector, CodeHeader, Pair, Promise, Record, Symbol, Text, Vector};

/// One Scheme value. Equality is `eq?`. A pointer is valid until the next collection.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[repr(transparent)]
pub struct Value(pub(super) u64);

/// A value taken apart for matching.
#[derive(Clone, Copy)]
pub enum View {
    Fixnum(i64),
    Float(f64),
    Big(BigInteger),
    /// Numerator and denominator, in lowest terms.
    Ratio(Value, Value),
    /// Real and imaginary parts.
    Complex(Value, Value),
    Boolean(bool),
    Character(char),
    Symbol(Symbol),
    Null,
    Unspecified,
    Eof,
    Pair(Pair),
    Vector(Vector),
    String(Text),
    Bytevector(Bytevector),
    Record(Record),
    Procedure,
    Promise(Promise),
    /// An operand that has not been needed yet. Only lazy code and tracing meet one.
    Suspension(Promise),
    /// The result of `values` with other than one argument.
    Values(Vector),
    /// A Rust value; see [`super::Heap::foreign`].
    Foreign,
    /// Boxes, saved frames and markers, which programs never hold.
    Internal,
}

const fn constant(number: u64) -> Value {
    Value(number << PAYLOAD_SHIFT | CONSTANT_BYTE)
}

impl Value {
    pub const FALSE: Value = constant(0);
    pub const TRUE: Value = constant(1);
    pub const NULL: Value = constant(2);
    pub const UNSPECIFIED: Value = constant(3);
    pub const EOF: Value = constant(4);
    /// What a variable holds before its definition has run.
    pub const UNBOUND: Value = constant(5);
    /// What machine code returns in place of a result when the machine stack is being dropped.
    pub const UNWIND: Value = constant(6);
    pub const ZERO: Value = Value(0);

    pub const FIXNUM_MAX: i64 = i64::MAX >> TAG_BITS;

    #[inline(always)]
    pub const fn bits(self) -> u64 {
        self.0
    }

    /// # Safety
    /// The bits must be those of a live value, or of a word that is never used as one.
    #[inline(always)]
    pub const unsafe fn from_bits(bits: u64) -> Value {
        Value(bits)
    }

    /// `None` outside the fixnum range; [`super::Heap::integer`] takes any `i64`.
    #[inline(always)]
    pub const fn fixnum(number: i64) -> Option<Value> {
        let shifted = number << TAG_BITS;
        if shifted >> TAG_BITS == number { Some(Value(shifted as u64)) } else { None }
    }

    /// A length, an index or a count, which always fits.
    #[inline(always)]
    pub const fn index(number: usize) -> Value {
        Value((number as u64) << TAG_BITS)
    }

    #[inline(always)]
    pub const fn small(number: i32) -> Value {
        Value(((number as i64) << TAG_BITS) as u64)
    }

    #[inline(always)]
    pub const fn boolean(truth: bool) -> Value {
        constant(truth as u64)
    }

    #[inline(always)]
    pub const fn character(character: char) -> Value {
        Value((character as u64) << PAYLOAD_SHIFT | CHARACTER_BYTE)
    }

    pub fn symbol(name: &str) -> Value {
        Symbol::new(name).value()
    }

    /// `None` for a float that needs a box; [`super::Heap::float`] takes any.
    #[inline(always)]
    pub const fn immediate_float(number: f64) -> Option<Value> {
        let word = number.to_bits().wrapping_add(FLOAT_BIAS).rotate_left(FLOAT_ROTATION);
        if word & TAG_MASK == FLOAT_TAG { Some(Value(word)) } else { None }
    }

    #[inline(always)]
    pub const fn tag(self) -> u64 {
        self.0 & TAG_MASK
    }

    #[inline(always)]
    pub const fn is_pointer(self) -> bool {
        self.0 & 1 == 1
    }

    #[inline(always)]
    pub const fn is_true(self) -> bool {
        self.0 != Value::FALSE.0
    }

    #[inline(always)]
    pub const fn is_null(self) -> bool {
        self.0 == Value::NULL.0
    }

    #[inline(always)]
    pub const fn is_procedure(self) -> bool {
        self.tag() == PROCEDURE_TAG
    }

    #[inline(always)]
    pub fn is_number(self) -> bool {
        let is_numeric = |kind: u64| NUMBER_KINDS >> (kind as u8 >> 4) & 1 == 1;
        matches!(self.tag(), FIXNUM_TAG | FLOAT_TAG)
            || self.tag() == OBJECT_TAG
                && !is_code_word(self.word(0).0)
                && is_numeric(self.word(0).0)
    }

    /// The first word of the object. Meaningless unless [`Value::is_pointer`].
    #[inline(always)]
    pub const fn address(self) -> *mut Value {
        (self.0 & !TAG_MASK) as *mut Value
    }

    /// Word `index` of the object. Callers in this module have checked the tag and the length.
    #[inline(always)]
    pub(super) fn word(self, index: usize) -> Value {
        debug_assert!(self.is_pointer());
        // SAFETY: a pointer value refers to a live object until the next collection.
        unsafe { *self.address().add(index) }
    }

    #[inline(always)]
    pub fn is_kind(self, kind: Kind) -> bool {
        self.tag() == OBJECT_TAG && self.word(0).0 as u8 == kind as u8
    }

    #[inline(always)]
    pub const fn as_fixnum(self) -> Option<i64> {
        if self.tag() == FIXNUM_TAG { Some(self.0 as i64 >> TAG_BITS) } else { None }
    }

    #[inline(always)]
    pub fn as_float(self) -> Option<f64> {
        if self.tag() == FLOAT_TAG {
            Some(f64::from_bits(self.0.rotate_right(FLOAT_ROTATION).wrapping_sub(FLOAT_BIAS)))
        } else {
            self.is_kind(Kind::Float).then(|| f64::from_bits(self.word(1).0))
        }
    }

    #[inline]
    pub fn as_big(self) -> Option<BigInteger> {
        (self.is_kind(Kind::PositiveBig) || self.is_kind(Kind::NegativeBig))
            .then_some(BigInteger(self))
    }

    #[inline]
    pub fn as_ratio(self) -> Option<(Value, Value)> {
        self.is_kind(Kind::Ratio).then(|| (self.word(1), self.word(2)))
    }

    #[inline]
    pub fn as_complex(self) -> Option<(Value, Value)> {
        self.is_kind(Kind::Complex).then(|| (self.word(1), self.word(2)))
    }

    #[inline]
    pub fn as_boolean(self) -> Option<bool> {
        (self == Value::TRUE || self == Value::FALSE).then_some(self == Value::TRUE)
    }

    #[inline]
    pub fn as_character(self) -> Option<char> {
        if self.0 & 0xFF != CHARACTER_BYTE {
            return None;
        }
        char::from_u32((self.0 >> PAYLOAD_SHIFT) as u32)
    }

    #[inline]
    pub fn as_symbol(self) -> Option<Symbol> {
        Symbol::from_value(self)
    }

    /// The name of a keyword.
    pub fn as_keyword(self) -> Option<Symbol> {
        (self.0 & 0xFF == KEYWORD_BYTE)
            .then_some(Value(self.0 ^ KEYWORD_BYTE ^ SYMBOL_BYTE))?
            .as_symbol()
    }

    #[inline(always)]
    pub fn as_pair(self) -> Option<Pair> {
        (self.tag() == PAIR_TAG).then_some(Pair(self))
    }

    #[inline(always)]
    pub fn as_vector(self) -> Option<Vector> {
        self.is_kind(Kind::Vector).then_some(Vector(self))
    }

    #[inline(always)]
    pub fn as_values(self) -> Option<Vector> {
        self.is_kind(Kind::Values).then_some(Vector(self))
    }

    #[inline(always)]
    pub fn as_string(self) -> Option<Text> {
        self.is_kind(Kind::String).then_some(Text(self))
    }

    #[inline(always)]
    pub fn as_bytevector(self) -> Option<Bytevector> {
        self.is_kind(Kind::Bytevector).then_some(Bytevector(self))
    }

    #[inline(always)]
    pub fn as_record(self) -> Option<Record> {
        self.is_kind(Kind::Record).then_some(Record(self))
    }

    #[inline(always)]
    pub fn as_promise(self) -> Option<Promise> {
        (self.tag() == PROMISE_TAG).then_some(Promise(self))
    }

    #[inline(always)]
    pub fn as_suspension(self) -> Option<Promise> {
        (self.tag() == OBJECT_TAG && (self.word(0).0 == FORCED || is_code_word(self.word(0).0)))
            .then_some(Promise(self))
    }

    /// The head and the promise of a stream that is not empty.
    #[inline(always)]
    pub fn as_stream(self) -> Option<(Value, Promise)> {
        let pair = self.as_pair()?;
        Some((pair.car(), pair.cdr().as_promise()?))
    }

    /// The code of a procedure, or of a promise or suspension that is not yet forced.
    #[inline(always)]
    pub fn code(&self) -> Option<&CodeHeader> {
        if !self.is_pointer() || !is_code_word(self.word(0).0) {
            return None;
        }
        // SAFETY: the collector keeps the code of every live object.
        Some(unsafe { CodeHeader::from_word(self.word(0).0) })
    }

    pub fn has_code_of(self, other: Value) -> bool {
        self.code().is_some() && other.is_pointer() && self.word(0) == other.word(0)
    }

    /// The size of the object itself in bytes; zero for an immediate.
    pub fn size(self) -> usize {
        WORD * match self.code() {
            Some(code) => code.words,
            None if self.tag() == PAIR_TAG => 2,
            None if self.is_pointer() => words_of(self.word(0).0),
            None => 0,
        }
    }

    /// Every value that the object holds directly, captured values included.
    pub fn children(self) -> impl Iterator<Item = Value> {
        let raw = self.tag() == OBJECT_TAG && self.code().is_none() && is_raw(self.word(0).0);
        let words = if raw { 0 } else { self.size() / WORD };
        (0..words).map(move |index| self.word(index)).filter(|word| word.tag() != HEADER_TAG)
    }

    pub fn view(self) -> View {
        match self.tag() {
            FIXNUM_TAG => View::Fixnum(self.0 as i64 >> TAG_BITS),
            PAIR_TAG => View::Pair(Pair(self)),
            PROCEDURE_TAG => View::Procedure,
            PROMISE_TAG => View::Promise(Promise(self)),
            FLOAT_TAG | OBJECT_TAG => self.view_object(),
            _ => match self {
                Value::NULL => View::Null,
                Value::UNSPECIFIED => View::Unspecified,
                Value::EOF => View::Eof,
                _ => (self.as_symbol().map(View::Symbol))
                    .or_else(|| self.as_boolean().map(View::Boolean))
                    .or_else(|| self.as_character().map(View::Character))
                    .unwrap_or(View::Internal),
            },
        }
    }

    fn view_object(self) -> View {
        (self.as_float().map(View::Float))
            .or_else(|| self.as_big().map(View::Big))
            .or_else(|| self.as_ratio().map(|(top, bottom)| View::Ratio(top, bottom)))
            .or_else(|| self.as_string().map(View::String))
            .or_else(|| self.as_vector().map(View::Vector))
            .or_else(|| self.as_record().map(View::Record))
            .or_else(|| self.as_bytevector().map(View::Bytevector))
            .or_else(|| self.as_complex().map(|(real, imaginary)| View::Complex(real, imaginary)))
            .or_else(|| self.as_values().map(View::Values))
            .or_else(|| self.as_suspension().map(View::Suspension))
            .unwrap_or(if self.is_kind(Kind::Foreign) { View::Foreign } else { View::Internal })
    }

    /// The elements of a proper list; `None` if it is dotted or circular.
    pub fn list_elements(self) -> Option<Vec<Value>> {
        let mut elements = Vec::with_capacity(self.list_length()?);
        let mut rest = self;
        while let Some(pair) = rest.as_pair() {
            elements.push(pair.car());
            rest = pair.cdr();
        }
        Some(elements)
    }

    /// The length of a proper list; `None` if it is dotted or circular.
    #[inline]
    pub fn list_length(self) -> Option<usize> {
        let (mut rest, mut landmark, mut length) = (self, self, 0_usize);
        while let Some(pair) = rest.as_pair() {
            rest = pair.cdr();
            length += 1;
            if rest == landmark {
                return None;
            }
            if length & (length - 1) == 0 {
                landmark = rest;
            }
        }
        rest.is_null().then_some(length)
    }
}
