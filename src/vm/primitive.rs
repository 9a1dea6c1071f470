//! Declaring primitives. One declaration gives the name, the checks, the error text and the help.

use super::{Argument, Context, Outcome};
use crate::heap::Value;

pub struct Primitive {
    pub name: &'static str,
    pub parameters: &'static [Parameter],
    pub help: &'static str,
    /// Takes a number of arguments that [`Primitive::accepts`].
    pub function: fn(&mut Context, &[Value]) -> Outcome,
}

pub struct Parameter {
    /// As written in Rust, with underscores.
    pub name: &'static str,
    /// Such as "a pair".
    pub expected: &'static str,
    pub presence: Presence,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Presence {
    Required,
    Optional,
    Rest,
}

impl Parameter {
    fn scheme_name(&self) -> String {
        self.name.trim_matches('_').replace('_', "-")
    }
}

impl Primitive {
    pub fn accepts(&self, count: usize) -> bool {
        let with =
            |presence| self.parameters.iter().filter(|each| each.presence == presence).count();
        count >= with(Presence::Required)
            && (count <= self.parameters.len() || with(Presence::Rest) > 0)
    }

    /// A sentence on each parameter that is checked, such as "`pair` must be a pair."
    pub fn requirements(&self) -> String {
        let is_checked = |it: &&Parameter| {
            it.presence != Presence::Rest && it.expected != <Value as Argument>::EXPECTED
        };
        let sentence = |it: &Parameter| format!("`{}` must be {}. ", it.scheme_name(), it.expected);
        self.parameters.iter().filter(is_checked).map(sentence).collect()
    }

    /// Such as `(substring string start [end])` or `(+ numbers ...)`.
    pub fn signature(&self) -> String {
        let mut text = format!("({}", self.name);
        for parameter in self.parameters {
            let name = parameter.scheme_name();
            text += &match parameter.presence {
                Presence::Required => format!(" {name}"),
                Presence::Optional => format!(" [{name}]"),
                Presence::Rest => format!(" {name} ..."),
            };
        }
        text + ")"
    }
}

/// Declares a table of primitives.
///
/// ```text
/// primitives! { PAIRS, |context|
///     /// The first part of a pair.
///     "car" (pair: Pair) { pair.car() }
///     /// A vector of `length` elements.
///     "make-vector" (length: usize, fill: Option<Value>) {
///         context.heap.make_vector(length, fill.unwrap_or(Value::ZERO))?
///     }
/// }
/// ```
///
/// A parameter's type is an [`super::Argument`], an `Option` of one, or [`super::Rest`]. The body
/// gives anything that is [`super::IntoValue`], and fails with `?` or `return Err(..)`; an early
/// success is `return Ok(value)` with a [`Value`]. A name that starts with `%` is seen only by
/// Tarry's own libraries.
macro_rules! primitives {
    ($table:ident, |$context:ident|
     $($(#[doc = $help:literal])+ $name:literal ($($parameter:ident: $type:ty),*) $body:block)*) => {
        pub static $table: &[$crate::vm::Primitive] = &[$($crate::vm::Primitive {
            name: $name,
            parameters: &[$($crate::vm::Parameter {
                name: stringify!($parameter),
                expected: <$type as $crate::vm::Operand>::EXPECTED,
                presence: <$type as $crate::vm::Operand>::PRESENCE,
            }),*],
            help: concat!($($help),+).trim_ascii(),
            function: |$context, mut _arguments| {
                $(let $parameter = <$type as $crate::vm::Operand>::take(&mut _arguments)?;)*
                let result = $body;
                #[allow(unreachable_code, reason = "some primitives always fail")]
                Ok($crate::vm::IntoValue::into_value(result, &mut $context.heap))
            },
        }),*];
    };
}

pub(crate) use primitives;
