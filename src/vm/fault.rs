//! Why an instruction or a primitive did not produce a value.

use std::borrow::Cow;

use crate::heap::{HeapFull, Symbol, Value};

pub type Outcome<T = Value> = Result<T, Fault>;

/// One word wide, so that an [`Outcome`] is returned in registers. It holds plain values, and so
/// must be dealt with before Scheme code runs again.
#[derive(Debug)]
pub struct Fault(pub Box<Cause>);

#[derive(Debug)]
pub enum Cause {
    /// "`car` expects a pair, but got 5". The vm knows which primitive was running.
    WrongType {
        expected: Cow<'static, str>,
        value: Value,
    },
    /// "`vector-ref`: index 5 is out of range", followed by the irritants as `write` shows them.
    /// `kind` is `error`, or `file` or `read` for `file-error?` and `read-error?`.
    Error {
        kind: Symbol,
        message: String,
        irritants: Vec<Value>,
    },
    /// A fault that is reported under this name instead of the primitive's.
    Within(Symbol, Fault),
    Unbound(Symbol),
    /// A local variable was read before its definition ran.
    Undefined(Symbol),
    NotProcedure(Value),
    WrongCount {
        procedure: Value,
        given: usize,
    },
    /// One request for more memory than the limit allows.
    TooLarge(HeapFull),

    // Handlers never see those below: the vm stops and tells the engine.
    /// An object that was raised, and that no handler took.
    Uncaught(Value),
    /// Live data has outgrown the limit.
    HeapFull,
    StackFull,
    /// The [`super::Interrupt`] was raised.
    Interrupted,
    Exit(i32),
    /// Work that needs the engine, such as expanding a form for `eval`. The engine does it while
    /// the vm is idle, and then resumes the program with the answer.
    Request {
        name: Symbol,
        arguments: Vec<Value>,
    },
}

impl Fault {
    #[cold]
    pub fn within(self, who: Symbol) -> Fault {
        Cause::Within(who, self).into()
    }

    /// `expected` has its article: "a pair", "an exact integer".
    #[cold]
    pub fn wrong_type(expected: impl Into<Cow<'static, str>>, value: Value) -> Fault {
        Cause::WrongType { expected: expected.into(), value }.into()
    }

    /// The message leaves out the primitive's name, starts in lower case and has no full stop.
    #[cold]
    pub fn error(message: impl Into<String>, irritants: &[Value]) -> Fault {
        Fault::of_kind("error", message, irritants)
    }

    #[cold]
    pub fn of_kind(kind: &str, message: impl Into<String>, irritants: &[Value]) -> Fault {
        let (kind, message) = (Symbol::new(kind), message.into());
        Cause::Error { kind, message, irritants: irritants.to_vec() }.into()
    }
}

impl From<Cause> for Fault {
    #[cold]
    fn from(cause: Cause) -> Fault {
        Fault(Box::new(cause))
    }
}

impl From<HeapFull> for Fault {
    fn from(request: HeapFull) -> Fault {
        Cause::TooLarge(request).into()
    }
}
