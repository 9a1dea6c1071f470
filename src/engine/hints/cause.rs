//! What a condition is about. Conditions are Scheme data, and this is the one place that reads them.

use crate::heap::{Symbol, Value};
use crate::vm::Condition;

#[derive(Clone, Copy)]
pub enum Cause {
    WrongType {
        who: Option<Symbol>,
        wanted: Wanted,
        value: Value,
    },
    Unbound(Symbol),
    /// A local variable was read before its definition ran.
    Undefined(Symbol),
    NotProcedure(Value),
    /// This procedure was given the wrong number of arguments.
    WrongCount(Value),
    Memory,
    /// The program's own error, or one that needs no more said.
    Other,
}

/// The types for which there is advice.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Wanted {
    Number,
    Pair,
    List,
    Stream,
    Other,
}

impl Wanted {
    /// A declaration gives a type as an article, a noun and perhaps more: "a list of pairs".
    fn of(declared: &str) -> Wanted {
        match declared.split([' ', ',']).skip(1).find(|word| *word != "real") {
            Some("number") => Wanted::Number,
            Some("pair") => Wanted::Pair,
            Some("list") => Wanted::List,
            Some("stream") => Wanted::Stream,
            _ => Wanted::Other,
        }
    }
}

impl Cause {
    pub fn of(condition: Condition) -> Cause {
        let subject = condition.irritants().as_pair().map_or(Value::FALSE, |pair| pair.car());
        match (condition.kind().map_or("", Symbol::name), subject.as_symbol()) {
            ("wrong-type", _) => {
                let wanted = condition.expected().map_or(Wanted::Other, |text| Wanted::of(&text));
                Cause::WrongType { who: condition.who(), wanted, value: subject }
            }
            ("unbound", Some(name)) => Cause::Unbound(name),
            ("undefined", Some(name)) => Cause::Undefined(name),
            ("not-procedure", _) => Cause::NotProcedure(subject),
            ("wrong-count", _) => Cause::WrongCount(subject),
            ("memory", _) => Cause::Memory,
            _ => Cause::Other,
        }
    }
}
