//! Questions about the core tree, answered from its forms and the expander's marks.

use crate::expand::tree::{Expression, Form, Mark, Variable};
use crate::inspect::outline::{Extent, encloses};
use crate::syntax::Span;

/// Whether the compiler passes it as it is, even to a lazy procedure.
pub fn is_inert(expression: &Expression) -> bool {
    matches!(expression.form, Form::Constant(_) | Form::Lambda(_) | Form::Delay(_))
}

pub fn is_variable(expression: &Expression) -> bool {
    matches!(expression.form, Form::Local(_) | Form::Global(_))
}

/// Whether the program wrote it, in place or in a macro of its own.
pub fn is_own(expression: &Expression) -> bool {
    matches!(expression.mark, Mark::Written(_) | Mark::Template)
}

/// The text that it is shown as.
pub fn shown_span(expression: &Expression) -> Span {
    expression.mark.written().unwrap_or(expression.span)
}

/// Lists the parts of an expression, by reference of either kind.
macro_rules! parts {
    ($expression:ident, $iter:ident, $($borrow:tt)+) => {
        match $($borrow)+ $expression.form {
            Form::Constant(_) | Form::Local(_) | Form::Global(_) => Vec::new(),
            Form::SetLocal(_, part)
            | Form::SetGlobal(_, part)
            | Form::DefineGlobal(_, part)
            | Form::Delay(part)
            | Form::Unforced(part) => vec![$($borrow)+ **part],
            Form::If(branches, last) => (branches.$iter())
                .flat_map(|it| std::iter::once($($borrow)+ it.test).chain($($borrow)+ it.consequent))
                .chain([$($borrow)+ **last])
                .collect(),
            Form::Lambda(lambda) => lambda.clauses.$iter().map(|it| $($borrow)+ it.body).collect(),
            Form::Sequence(parts) => parts.$iter().collect(),
            Form::Call(operator, operands) => {
                std::iter::once($($borrow)+ **operator).chain(operands).collect()
            }
            Form::Let(bindings, body) => {
                bindings.$iter().map(|it| $($borrow)+ it.1).chain([$($borrow)+ **body]).collect()
            }
            Form::Letrec(steps, body) => {
                steps.$iter().map(|it| $($borrow)+ it.value).chain([$($borrow)+ **body]).collect()
            }
        }
    };
}

pub fn parts(expression: &Expression) -> Vec<&Expression> {
    parts!(expression, iter, &)
}

pub fn parts_mut(expression: &mut Expression) -> Vec<&mut Expression> {
    parts!(expression, iter_mut, &mut)
}

/// An expression and all that is inside it, in the order of the source.
pub fn everything(expression: &Expression) -> impl Iterator<Item = &Expression> {
    let mut pending = vec![expression];
    std::iter::from_fn(move || {
        let next = pending.pop()?;
        pending.extend(parts(next).into_iter().rev());
        Some(next)
    })
}

/// The variables that it reads or assigns, with repeats.
pub fn variables(expression: &Expression) -> impl Iterator<Item = Variable> {
    everything(expression).filter_map(|part| match part.form {
        Form::Local(variable) | Form::SetLocal(variable, _) => Some(variable),
        _ => None,
    })
}

pub fn holds_own_code(expression: &Expression) -> bool {
    everything(expression).any(is_own)
}

/// The one piece of the program's own text that is inside code which a macro wrote.
pub fn only_text(expression: &Expression) -> Option<Span> {
    if is_own(expression) {
        return Some(shown_span(expression));
    }
    match parts(expression).into_iter().filter(|part| holds_own_code(part)).collect::<Vec<_>>()[..]
    {
        [only] => only_text(only),
        _ => None,
    }
}

/// Whether a variable is used only for calls in tail position: in the code itself, or in the
/// procedures that the code binds.
pub fn is_only_jumped_to(variable: Variable, code: &Expression) -> bool {
    let is_absent = |part: &Expression| variables(part).all(|each| each != variable);
    let in_tail = |part: &Expression| is_only_jumped_to(variable, part);
    let parts = parts(code);
    match (&code.form, parts.split_last()) {
        (Form::Call(operator, operands), _) if matches!(operator.form, Form::Local(_)) => {
            operands.iter().all(is_absent)
        }
        (Form::If(branches, last), _) => {
            in_tail(last)
                && branches
                    .iter()
                    .all(|it| is_absent(&it.test) && it.consequent.iter().all(in_tail))
        }
        (Form::Sequence(_), Some((last, others))) => {
            in_tail(last) && others.iter().all(|part| is_absent(part))
        }
        (Form::Let(..) | Form::Letrec(..), Some((body, values))) => {
            let is_fine = |value: &&Expression| match &value.form {
                Form::Lambda(lambda) => lambda.clauses.iter().all(|clause| in_tail(&clause.body)),
                _ => is_absent(value),
            };
            in_tail(body) && values.iter().all(is_fine)
        }
        _ => is_absent(code),
    }
}

/// The program's own text that an expression or a body consists of, if a macro has added nothing.
pub fn extent(code: &Expression) -> Option<Extent> {
    let statements = match &code.form {
        Form::Letrec(_, result) if code.mark == Mark::Introduced => {
            let mut all = parts(code);
            if result.mark == Mark::Introduced && matches!(result.form, Form::Sequence(_)) {
                all.pop();
                all.extend(parts(result));
            }
            all
        }
        Form::Sequence(statements) if code.mark == Mark::Introduced => statements.iter().collect(),
        _ => return code.mark.written().map(Extent::Expression),
    };
    let spans: Vec<_> = statements.into_iter().map(shown_span).collect();
    let whole = code.span;
    let is_inside = spans.iter().all(|&span| span != whole && encloses(whole, span));
    let (&first, &last) = spans.first().zip(spans.last())?;
    (is_inside && first.end <= last.start).then_some(Extent::Body { whole, first, last })
}
