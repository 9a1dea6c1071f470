//! Which primitives have instructions of their own.

use super::Opcode;
use crate::heap::Value;
use crate::heap::layout::{Kind, header};

/// The most values that one instruction puts in a new list or object.
const MOST_ELEMENTS: usize = 32;

#[derive(Clone, Copy)]
pub enum Operation {
    /// One instruction with this `word`. Its shape says how it takes the operands.
    Plain(Opcode, u64),
    /// A binary instruction, applied from the left.
    Fold(Opcode),
    /// Whether the operand is this value.
    Is(Value),
    Identity,
    List,
    Force,
    StreamCdr,
    Apply,
    Capture,
}

pub fn operation(name: &str, count: usize) -> Operation {
    use Opcode::*;
    let plain = |opcode| Operation::Plain(opcode, 0);
    let is_kind = |kind| Operation::Plain(IsKind, kind as u64);
    let make = |kind| Operation::Plain(Make, header(kind, count));
    match (name, count) {
        ("+", 2..) => Operation::Fold(Add),
        ("-", 2..) => Operation::Fold(Subtract),
        ("*", 2..) => Operation::Fold(Multiply),
        ("/", 2) => plain(Divide),
        ("-", 1) => plain(Negate),
        ("quotient" | "truncate-quotient", 2) => plain(Quotient),
        ("remainder" | "truncate-remainder", 2) => plain(Remainder),
        ("modulo" | "floor-remainder", 2) => plain(Modulo),
        ("min", 2) => plain(Min),
        ("max", 2) => plain(Max),
        ("abs", 1) => plain(Abs),
        ("sqrt", 1) => plain(Sqrt),
        ("inexact" | "exact->inexact", 1) => plain(Inexact),
        ("=", 2) => plain(NumberEqual),
        ("<", 2) => plain(Less),
        (">", 2) => plain(Greater),
        ("<=", 2) => plain(LessOrEqual),
        (">=", 2) => plain(GreaterOrEqual),
        ("zero?", 1) => plain(IsZero),
        ("positive?", 1) => plain(IsPositive),
        ("negative?", 1) => plain(IsNegative),
        ("even?", 1) => plain(IsEven),
        ("odd?", 1) => plain(IsOdd),
        ("number?", 1) => plain(IsNumber),
        ("eq?", 2) => plain(Eq),
        ("eqv?", 2) => plain(Eqv),
        ("equal?", 2) => plain(Equal),
        ("not", 1) => Operation::Is(Value::FALSE),
        ("null?" | "stream-null?", 1) => Operation::Is(Value::NULL),
        ("eof-object?", 1) => Operation::Is(Value::EOF),
        ("pair?", 1) => plain(IsPair),
        ("symbol?", 1) => plain(IsSymbol),
        ("char?", 1) => plain(IsCharacter),
        ("procedure?", 1) => plain(IsProcedure),
        ("promise?", 1) => plain(IsPromise),
        ("stream-pair?", 1) => plain(IsStreamPair),
        ("vector?", 1) => is_kind(Kind::Vector),
        ("string?", 1) => is_kind(Kind::String),
        ("bytevector?", 1) => is_kind(Kind::Bytevector),
        ("cons", 2) => plain(Cons),
        ("car", 1) => plain(Car),
        ("cdr", 1) => plain(Cdr),
        ("set-car!", 2) => plain(SetCar),
        ("set-cdr!", 2) => plain(SetCdr),
        ("list", ..=MOST_ELEMENTS) => Operation::List,
        ("vector", ..=MOST_ELEMENTS) => make(Kind::Vector),
        ("vector-ref", 2) => plain(VectorRef),
        ("vector-set!", 3) => plain(VectorSet),
        ("vector-length", 1) => plain(VectorLength),
        ("string-ref", 2) => plain(StringRef),
        ("string-set!", 3) => plain(StringSet),
        ("string-length", 1) => plain(StringLength),
        ("bytevector-u8-ref", 2) => plain(BytevectorRef),
        ("bytevector-u8-set!", 3) => plain(BytevectorSet),
        ("bytevector-length", 1) => plain(BytevectorLength),
        ("char=?", 2) => plain(CharEqual),
        ("char->integer", 1) => plain(CharToInteger),
        ("%record", ..=MOST_ELEMENTS) => make(Kind::Record),
        ("%record-is?", 2) => plain(RecordIs),
        ("%record-ref", 4) => plain(RecordRef),
        ("%record-set!", 5) => plain(RecordSet),
        ("stream-car", 1) => plain(StreamCar),
        ("%stream-promise", 1) => plain(StreamTail),
        ("stream-cdr", 1) => Operation::StreamCdr,
        ("force", 1) => Operation::Force,
        ("values", 1) => Operation::Identity,
        ("values", ..=MOST_ELEMENTS) => make(Kind::Values),
        ("%values-count", 1) => plain(ValuesCount),
        ("%values-ref", 2) => plain(ValuesRef),
        ("apply", 2..) => Operation::Apply,
        ("%capture", 1) => Operation::Capture,
        ("%resume", 2) => plain(Resume),
        ("%dynamic", 0) => plain(Dynamic),
        ("%set-dynamic!", 1) => plain(SetDynamic),
        ("%set-switch!", 1) => plain(SetSwitch),
        _ => path(name).map_or(plain(Primitive), |bits| Operation::Plain(Path, bits)),
    }
}

/// The steps of `cadr` and its kin.
fn path(name: &str) -> Option<u64> {
    name.strip_prefix('c')?.strip_suffix('r')?.chars().try_fold(1, |bits, step| match step {
        'a' | 'd' => Some(bits << 1 | u64::from(step == 'a')),
        _ => None,
    })
}

/// Whether a built-in procedure promises to tail-call its argument. A user's tail call to any
/// other keeps its frame, so that an error inside the built-in can point at the call.
pub fn passes_control_on(name: &str) -> bool {
    matches!(
        name,
        "call/cc"
            | "call-with-current-continuation"
            | "call-with-escape-continuation"
            | "call-with-values"
            | "eval"
            | "any"
            | "every"
            | "yield-from"
            | "hash-table-ref"
    ) || name.starts_with('%')
}
