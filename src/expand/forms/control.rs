//! Assignment, promises, and the forms that change the dynamic state.

use super::Use;
use crate::expand::expansion::Expansion;
use crate::expand::syntax::Syntax;
use crate::expand::tree::{Expression, Form, Mark};
use crate::expand::{Result, build};
use crate::heap::symbol;

impl Expansion<'_> {
    fn delayed(&mut self, expression: &Syntax) -> Result<Expression> {
        self.is_postponed = true;
        self.expression(expression)
    }
}

pub(super) fn set(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let [name, value] = &form.operands[..] else { return form.malformed() };
    let (name, value) = (form.name(name)?, expansion.expression(value)?);
    expansion.assignment(name, value, form.span)
}

pub(super) fn delay(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let [body] = &form.operands[..] else { return form.malformed() };
    Ok(Form::Delay(Box::new(expansion.delayed(body)?)).at(form.span))
}

pub(super) fn delay_force(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let [body] = &form.operands[..] else { return form.malformed() };
    let thunk = build::thunk(expansion.delayed(body)?, form.span).marked(Mark::Postponed);
    Ok(expansion.call_core(symbol!("%delay-force"), vec![thunk], form.span))
}

pub(super) fn cons_stream(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let [head, tail] = &form.operands[..] else { return form.malformed() };
    let head = expansion.expression(head)?;
    let tail = Form::Delay(Box::new(expansion.delayed(tail)?)).at(form.span);
    let tail = tail.standing_for(form.mark);
    Ok(expansion.call_core(symbol!("cons"), vec![head, tail], form.span))
}

pub(super) fn postponed(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let [body] = &form.operands[..] else { return form.malformed() };
    Ok(build::thunk(expansion.expression(body)?, form.span).marked(Mark::Postponed))
}

pub(super) fn unobserved(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let [body] = &form.operands[..] else { return form.malformed() };
    Ok(expansion.expression(body)?.marked(Mark::Unobserved))
}

pub(super) fn parameterize(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let (bindings, body) = form.head_and_body()?;
    let (bindings, mut operands) = (form.bindings(bindings)?, Vec::new());
    for side in 0..2 {
        let column = expansion.expressions(bindings.iter().map(|binding| &binding[side]))?;
        operands.push(expansion.call_core(symbol!("list"), column, form.span));
    }
    operands.push(build::thunk(expansion.body(body, form.span)?, form.span));
    Ok(expansion.call_core(symbol!("%parameterize"), operands, form.span))
}

/// Each variable is swapped with a temporary on every entry to the body and every exit.
pub(super) fn fluid_let(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let (bindings, body) = form.head_and_body()?;
    let (mut temporaries, mut swaps, span) = (Vec::new(), Vec::new(), form.span);
    for [name, value] in form.bindings(bindings)? {
        let (place, name) = (name.span(), form.name(&name)?);
        let [other, held] =
            [symbol!("other"), symbol!("held")].map(|name| expansion.variable(name));
        temporaries.push((build::strict(other), expansion.expression(&value)?));
        let exchange = vec![
            expansion.assignment(name, build::local(other, place), place)?,
            Form::SetLocal(other, Box::new(build::local(held, place))).at(place),
        ];
        let current = expansion.reference(name, place)?;
        swaps.push(build::with(held, current, build::sequence(exchange, place), place));
    }
    let swap = expansion.variable(symbol!("swap"));
    let body = build::thunk(expansion.body(body, span)?, span);
    let operands = vec![build::local(swap, span), body, build::local(swap, span)];
    let wind = expansion.call_core(symbol!("dynamic-wind"), operands, span);
    let swapping = build::with(swap, build::thunk(build::sequence(swaps, span), span), wind, span);
    Ok(Form::Let(temporaries, Box::new(swapping)).at(span))
}

pub(super) fn guard(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let (head, body) = form.head_and_body()?;
    let (parts, span) = (head.elements().unwrap_or_default(), form.span);
    let [name, clauses @ ..] = &parts[..] else {
        return form.wrong(head, "expected a list of a name and clauses");
    };
    form.name(name)?;
    let body = build::thunk(expansion.body(body, span)?, span);
    expansion.open_frame();
    let condition = expansion.parameter(form, name)?.variable;
    let reraise = expansion.variable(symbol!("reraise"));
    let no_clause = build::call(build::local(reraise, span), Vec::new(), span);
    let clauses = expansion.cond_clauses(form, clauses, no_clause)?;
    let handler =
        build::lambda(vec![build::strict(condition), build::strict(reraise)], clauses, span);
    Ok(expansion.call_core(symbol!("%guard"), vec![body, handler.marked(Mark::Handler)], span))
}
