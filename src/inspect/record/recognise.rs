//! The kinds of expression and of operator that tracing treats specially.

use crate::expand::tree::{Expression, Form};
use crate::heap::{Global, Symbol, Value};
use crate::vm::describe;

/// Whether the compiler passes it as it is, even to a lazy procedure.
pub fn is_inert(expression: &Expression) -> bool {
    matches!(expression.form, Form::Constant(_) | Form::Lambda(_) | Form::Delay(_))
}

pub fn is_variable(expression: &Expression) -> bool {
    matches!(expression.form, Form::Local(_) | Form::Global(_))
}

/// Whether it is a comparison that `case` wrote, which has no text of its own to show.
pub fn is_case_test(test: &Expression) -> bool {
    match &test.form {
        Form::If(branches, last) => {
            branches.iter().all(|it| it.consequent.is_none() && is_case_test(&it.test))
                && is_case_test(last)
        }
        Form::Call(operator, operands) if let Form::Global(global) = &operator.form => {
            operator.span == test.span
                && matches!(global.name.name(), "eq?" | "eqv?")
                && operands.iter().all(|it| matches!(it.form, Form::Local(_) | Form::Constant(_)))
        }
        _ => false,
    }
}

pub fn holds_procedure(global: &Global) -> bool {
    global.get().is_some_and(Value::is_procedure)
}

/// The name of the built-in procedure that a variable holds.
pub fn built_in(global: &Global) -> Option<&'static str> {
    let code = describe(global.get()?)?;
    code.built_in.then(|| code.name.map_or("", Symbol::name))
}

/// Whether a variable holds a built-in that forces a promise, or the tail of a stream.
pub fn forces(global: &Global) -> bool {
    matches!(built_in(global), Some("force" | "stream-cdr" | "stream-rest" | "tail"))
}

/// Whether a call of the variable's value changes no object unless it reports that itself.
pub fn is_harmless(global: &Global) -> bool {
    global.get().and_then(describe).is_some_and(|code| match code.primitive {
        Some(primitive) => {
            !primitive.name.ends_with('!') && primitive.name != "apply" && !forces(global)
        }
        None => !code.built_in && code.span.is_known(),
    })
}
