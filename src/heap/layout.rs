//! How values and objects are laid out. The collector, the interpreter and machine code all read
//! their offsets and tags here.
//!
//! | Low bits | Word |
//! | --- | --- |
//! | `000` | A fixnum of 61 bits |
//! | `010` | A float whose exponent is common, rotated so that the exponent forms the tag |
//! | `110` | A character, a symbol, a keyword or a constant such as `#t` |
//! | `001` | A pair: two words and no header |
//! | `011` | A procedure: a code word, then its captured values |
//! | `101` | A promise: like a procedure until forced, then [`FORCED`] and the value |
//! | `111` | Any other object: a header, then its contents. A suspension is laid out as a promise |
//! | `100` | Never a value: a code word (`0100`) or a header (`1100`) |
//!
//! Because no value looks like a header, memory can be scanned one word at a time.

pub const WORD: usize = 8;
pub const TAG_BITS: u32 = 3;
pub const TAG_MASK: u64 = 7;
pub const FIXNUM_TAG: u64 = 0;
pub const PAIR_TAG: u64 = 1;
pub const FLOAT_TAG: u64 = 2;
pub const PROCEDURE_TAG: u64 = 3;
pub const HEADER_TAG: u64 = 4;
pub const PROMISE_TAG: u64 = 5;
pub const OBJECT_TAG: u64 = 7;

/// The low byte of each family of immediates; the payload is above it.
pub const CONSTANT_BYTE: u64 = 0x06;
pub const CHARACTER_BYTE: u64 = 0x0E;
pub const SYMBOL_BYTE: u64 = 0x16;
pub const KEYWORD_BYTE: u64 = 0x1E;
pub const PAYLOAD_SHIFT: u32 = 8;

/// Adding this to a float's bits and rotating left by [`FLOAT_ROTATION`] leaves [`FLOAT_TAG`] in
/// the low bits for zero, the infinities, NaN and every magnitude from 1.1e-19 to 1.8e19.
pub const FLOAT_BIAS: u64 = (1 + 2 * FLOAT_TAG) << 58;
pub const FLOAT_ROTATION: u32 = 5;

/// A code word is the address of a [`super::CodeHeader`] plus [`CODE_TAG`].
pub const CODE_TAG: u64 = 0x4;
pub const CODE_MASK: u64 = 0xF;

/// The low byte of a header. The length is above it, in elements.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
#[repr(u8)]
pub enum Kind {
    Vector = 0x0C,
    /// The type, then the fields.
    Record = 0x1C,
    /// The home of an assigned local variable.
    Box = 0x2C,
    Values = 0x3C,
    Ratio = 0x4C,
    Complex = 0x5C,
    Forced = 0x6C,
    /// Stack frames that have moved to the heap.
    Frames = 0x7C,
    // From here on the contents are not values.
    String = 0x8C,
    Bytevector = 0x9C,
    PositiveBig = 0xAC,
    NegativeBig = 0xBC,
    Float = 0xCC,
    Foreign = 0xDC,
    /// Seen only during a collection; the new value is where the length would be.
    Moved = 0xFC,
}

impl Kind {
    /// The kind in the low byte of a header.
    pub const fn of_header(header: u64) -> Kind {
        use Kind::*;
        const ALL: [Kind; 16] = [
            Vector,
            Record,
            Box,
            Values,
            Ratio,
            Complex,
            Forced,
            Frames,
            String,
            Bytevector,
            PositiveBig,
            NegativeBig,
            Float,
            Foreign,
            Moved,
            Moved,
        ];
        ALL[(header as u8 >> 4) as usize]
    }
}

/// The kinds that are numbers, as one bit for each value of a header's second four bits.
pub const NUMBER_KINDS: u64 = 1 << (Kind::Ratio as u8 >> 4)
    | 1 << (Kind::Complex as u8 >> 4)
    | 1 << (Kind::PositiveBig as u8 >> 4)
    | 1 << (Kind::NegativeBig as u8 >> 4)
    | 1 << (Kind::Float as u8 >> 4);

/// The first word of a promise or suspension that has its value.
pub const FORCED: u64 = header(Kind::Forced, 1);

pub const fn header(kind: Kind, length: usize) -> u64 {
    (length as u64) << PAYLOAD_SHIFT | kind as u64
}

pub const fn length_of(header: u64) -> usize {
    (header >> PAYLOAD_SHIFT) as usize
}

pub const fn is_code_word(word: u64) -> bool {
    word & CODE_MASK == CODE_TAG
}

/// Whether the object under this header holds bytes rather than values.
pub const fn is_raw(header: u64) -> bool {
    header & 0x80 != 0
}

/// The size of an object in words, its header included.
pub const fn words_of(header: u64) -> usize {
    let length = length_of(header);
    1 + if header as u8 == Kind::String as u8 {
        length.div_ceil(2)
    } else if header as u8 == Kind::Bytevector as u8 {
        length.div_ceil(WORD)
    } else {
        length
    }
}
