//! Checked views of heap objects. Holding one proves the type; indexes are still checked.
//!
//! Like a [`Value`], a view lasts until the next collection. The slices that it lends borrow it.

use std::cell::Cell;
use std::fmt;

use super::layout::{FORCED, Kind, length_of};
use super::{Heap, Symbol, Value};

macro_rules! views {
    ($($(#[$doc:meta])* $name:ident),*) => {$(
        $(#[$doc])*
        #[derive(Clone, Copy, PartialEq, Eq)]
        pub struct $name(pub(super) Value);

        impl From<$name> for Value {
            #[inline(always)]
            fn from(view: $name) -> Value {
                view.0
            }
        }
    )*};
}

views! {
    Pair,
    Vector,
    /// A Scheme string: mutable, with one 32-bit cell for each character.
    Text,
    Bytevector,
    /// An integer outside the fixnum range.
    BigInteger,
    /// The type of a record is a descriptor, or a symbol for the types that are built in. A
    /// descriptor is a record of type `record-type` with a name and a list of field names.
    Record,
    /// A promise or a suspension.
    Promise
}

/// The contents of an object that has a header.
///
/// # Safety
/// `T` must be the element type of the object's kind.
#[inline(always)]
unsafe fn contents<T>(object: &Value) -> &[T] {
    // SAFETY: the caller's promise; a header counts elements.
    unsafe {
        std::slice::from_raw_parts(object.address().add(1).cast(), length_of(object.word(0).0))
    }
}

impl Pair {
    #[inline(always)]
    pub fn car(self) -> Value {
        self.0.word(0)
    }

    #[inline(always)]
    pub fn cdr(self) -> Value {
        self.0.word(1)
    }

    #[inline(always)]
    pub fn set_car(self, heap: &mut Heap, value: Value) {
        // SAFETY: a pair has two value slots.
        unsafe { heap.store(self.0.address(), value) }
    }

    #[inline(always)]
    pub fn set_cdr(self, heap: &mut Heap, value: Value) {
        // SAFETY: a pair has two value slots.
        unsafe { heap.store(self.0.address().add(1), value) }
    }
}

impl Vector {
    #[inline(always)]
    fn cells(&self) -> &[Cell<Value>] {
        // SAFETY: vectors, records and multiple values hold values.
        unsafe { contents(&self.0) }
    }

    #[inline(always)]
    pub fn len(self) -> usize {
        self.cells().len()
    }

    #[inline(always)]
    pub fn get(self, index: usize) -> Option<Value> {
        self.cells().get(index).map(Cell::get)
    }

    /// Panics if the index is out of range.
    #[inline(always)]
    pub fn set(self, heap: &mut Heap, index: usize, value: Value) {
        // SAFETY: the cell is a value slot of a live object.
        unsafe { heap.store(self.cells()[index].as_ptr(), value) }
    }

    pub fn iter(self) -> impl DoubleEndedIterator<Item = Value> + ExactSizeIterator {
        (1..self.len() + 1).map(move |index| self.0.word(index))
    }
}

impl Text {
    #[inline(always)]
    pub fn cells(&self) -> &[Cell<char>] {
        // SAFETY: a string holds characters.
        unsafe { contents(&self.0) }
    }

    pub fn chars(self) -> impl DoubleEndedIterator<Item = char> + ExactSizeIterator + Clone {
        (0..self.cells().len()).map(move |index| self.cells()[index].get())
    }
}

impl fmt::Display for Text {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.chars().try_for_each(|character| fmt::Write::write_char(formatter, character))
    }
}

impl Bytevector {
    #[inline(always)]
    pub fn cells(&self) -> &[Cell<u8>] {
        // SAFETY: a bytevector holds bytes.
        unsafe { contents(&self.0) }
    }

    pub fn to_vec(self) -> Vec<u8> {
        self.cells().iter().map(Cell::get).collect()
    }
}

impl BigInteger {
    #[inline(always)]
    pub fn is_negative(self) -> bool {
        self.0.word(0).0 as u8 == Kind::NegativeBig as u8
    }

    /// The magnitude, least significant limb first. The last limb is not zero.
    #[inline(always)]
    pub fn limbs(&self) -> &[u64] {
        // SAFETY: an integer holds limbs, which never change.
        unsafe { contents(&self.0) }
    }
}

impl Record {
    #[inline(always)]
    pub fn record_type(self) -> Value {
        self.0.word(1)
    }

    /// The name of the type, whether it is built in or has a descriptor.
    pub fn type_name(self) -> Option<Symbol> {
        match self.record_type().as_record() {
            Some(descriptor) => descriptor.get(0)?.as_symbol(),
            None => self.record_type().as_symbol(),
        }
    }

    #[inline(always)]
    pub fn get(self, field: usize) -> Option<Value> {
        Vector(self.0).get(field.checked_add(1)?)
    }

    /// Panics if there is no such field.
    #[inline(always)]
    pub fn set(self, heap: &mut Heap, field: usize, value: Value) {
        Vector(self.0).set(heap, field + 1, value);
    }

    pub fn fields(self) -> impl Iterator<Item = Value> {
        Vector(self.0).iter().skip(1)
    }
}

impl Promise {
    /// The value, if it has been computed. This never forces.
    #[inline(always)]
    pub fn forced(self) -> Option<Value> {
        (self.0.word(0).0 == FORCED).then(|| self.0.word(1))
    }

    /// Overwrites the code and the captured values with a result, unless a re-entrant force has
    /// stored one first. Returns the result that stands.
    #[inline(always)]
    pub fn resolve(self, heap: &mut Heap, value: Value) -> Value {
        self.forced().unwrap_or_else(|| {
            self.overwrite(heap, FORCED, value);
            value
        })
    }

    /// Takes on the state of another, if that is forced or captures at most one value.
    pub fn become_like(self, heap: &mut Heap, model: Promise) -> bool {
        let fits = model.0.size() == size_of::<[Value; 2]>();
        if fits {
            self.overwrite(heap, model.0.word(0).0, model.0.word(1));
        }
        fits
    }

    #[inline(always)]
    fn overwrite(self, heap: &mut Heap, first: u64, second: Value) {
        // SAFETY: every promise has at least two words, and `first` describes an object of two.
        unsafe {
            *self.0.address() = Value(first);
            heap.store(self.0.address().add(1), second);
        }
    }
}
