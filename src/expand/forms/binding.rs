//! The `let` family and `do`.

use super::Use;
use super::lambda::Formals;
use crate::expand::expansion::Expansion;
use crate::expand::syntax::Syntax;
use crate::expand::tree::{Expression, Form, Parameter, Step};
use crate::expand::{Result, build};
use crate::heap::{Symbol, symbol};

impl Expansion<'_> {
    fn initial_values(&mut self, bindings: &[[Syntax; 2]]) -> Result<Vec<Expression>> {
        self.expressions(bindings.iter().map(|[_, value]| value))
    }

    /// Opens a frame with the name of each binding.
    fn bind_names(&mut self, form: &Use, bindings: &[[Syntax; 2]]) -> Result<Vec<Parameter>> {
        self.open_frame();
        bindings.iter().map(|[name, _]| self.parameter(form, name)).collect()
    }

    /// Expands the values, and then binds the names.
    fn bind_values(
        &mut self,
        form: &Use,
        bindings: &[[Syntax; 2]],
    ) -> Result<Vec<(Parameter, Expression)>> {
        let values = self.initial_values(bindings)?;
        let pairs = self.bind_names(form, bindings)?.into_iter().zip(values);
        Ok(pairs
            .map(|(parameter, value)| (parameter, value.named(parameter.variable.name)))
            .collect())
    }

    /// Evaluates `body` with the formals bound to the values of `producer`.
    pub(super) fn receive(
        &mut self,
        producer: Expression,
        formals: Formals,
        body: Expression,
        form: &Use,
    ) -> Expression {
        let consumer = build::case_lambda(vec![formals.clause(body)], form.span);
        let operands =
            vec![build::thunk(producer, form.span), consumer.named(Symbol::new(form.special.name))];
        self.call_core(symbol!("call-with-values"), operands, form.span)
    }
}

pub(super) fn let_(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let (head, body) = form.head_and_body()?;
    if head.identifier().is_some() {
        return named_let(expansion, form);
    }
    let bindings = expansion.bind_values(form, &form.bindings(head)?)?;
    Ok(Form::Let(bindings, Box::new(expansion.body(body, form.span)?)).at(form.span))
}

fn named_let(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let [name, bindings, body @ ..] = &form.operands[..] else { return form.malformed() };
    let (identifier, bindings, span) = (form.name(name)?, form.bindings(bindings)?, form.span);
    if body.is_empty() {
        return form.wrong(name, "its body is missing");
    }
    let values = expansion.initial_values(&bindings)?;
    expansion.open_frame();
    let variable = expansion.bind_variable(identifier);
    let parameters = expansion.bind_names(form, &bindings)?;
    let procedure = build::lambda(parameters, expansion.body(body, span)?, span);
    Ok(build::recursive(
        variable,
        if variable.is_named { procedure.standing_for(form.mark) } else { procedure },
        build::call(build::local(variable, span), values, span),
    ))
}

pub(super) fn let_star(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let (head, body) = form.head_and_body()?;
    let mut frames = Vec::new();
    for binding in form.bindings(head)?.chunks(1) {
        frames.push(expansion.bind_values(form, binding)?);
        expansion.deepen(binding[0][0].span(), 1)?;
    }
    let body = expansion.body(body, form.span)?;
    Ok(frames.into_iter().rfold(body, |body, frame| Form::Let(frame, Box::new(body)).at(form.span)))
}

/// The variables get their values in turn, as in `letrec*`. That differs from R7RS only if a
/// continuation comes back into a value, so then those before it are given theirs again.
pub(super) fn letrec(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let mut whole = letrec_star(expansion, form)?;
    let Form::Letrec(steps, _) = &mut whole.form else { return Ok(whole) };
    let may_capture = |value: &Expression| {
        !matches!(value.form, Form::Lambda(_) | Form::Constant(_) | Form::Delay(_))
    };
    let Some(last) = steps.iter().rposition(|step| may_capture(&step.value)) else {
        return Ok(whole);
    };
    let (span, mut later, mut resets) = (form.span, steps.split_off(last), Vec::new());
    for Step { variable, value } in std::mem::take(steps) {
        match variable.filter(|it| may_capture(&value) || expansion.assigned.contains(it)) {
            Some(variable) => {
                let first = expansion.variable(symbol!("%first"));
                steps.push(Step { variable: Some(first), value });
                steps.push(Step { variable: Some(variable), value: build::local(first, span) });
                let reset = Form::SetLocal(variable, Box::new(build::local(first, span)));
                resets.push(Step { variable: None, value: reset.at(span) });
            }
            None => steps.push(Step { variable, value }),
        }
    }
    steps.append(&mut later);
    steps.append(&mut resets);
    Ok(whole)
}

pub(super) fn letrec_star(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let (head, body) = form.head_and_body()?;
    let bindings = form.bindings(head)?;
    bindings.iter().try_for_each(|[name, _]| form.name(name).map(drop))?;
    let names = expansion.bind_names(form, &bindings)?;
    let steps = names.into_iter().zip(expansion.initial_values(&bindings)?).map(|(name, value)| {
        Step { variable: Some(name.variable), value: value.named(name.variable.name) }
    });
    Ok(Form::Letrec(steps.collect(), Box::new(expansion.body(body, form.span)?)).at(form.span))
}

pub(super) fn let_values(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let bindings = form.bindings(form.head_and_body()?.0)?;
    expansion.deepen(form.span, bindings.len())?;
    let producers = expansion.initial_values(&bindings)?;
    expansion.open_frame();
    let mut received = Vec::new();
    for (producer, [list, _]) in producers.into_iter().zip(&bindings) {
        received.push((producer, expansion.plain_formals(form, list)?));
    }
    receive_all(expansion, form, received)
}

pub(super) fn let_star_values(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let mut received = Vec::new();
    for [list, producer] in form.bindings(form.head_and_body()?.0)? {
        expansion.deepen(list.span(), 1)?;
        let producer = expansion.expression(&producer)?;
        expansion.open_frame();
        received.push((producer, expansion.plain_formals(form, &list)?));
    }
    receive_all(expansion, form, received)
}

fn receive_all(
    expansion: &mut Expansion,
    form: &Use,
    received: Vec<(Expression, Formals)>,
) -> Result<Expression> {
    let body = expansion.body(&form.operands[1..], form.span)?;
    Ok(received
        .into_iter()
        .rfold(body, |body, (producer, formals)| expansion.receive(producer, formals, body, form)))
}

pub(super) fn do_(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let [variables, exit, body @ ..] = &form.operands[..] else { return form.malformed() };
    let (mut bindings, mut steps, span) = (Vec::new(), Vec::new(), form.span);
    for variable in form.list(variables, "variables")? {
        let parts = variable.elements().unwrap_or_default();
        let ([name @ step, initial] | [name, initial, step]) = &parts[..] else {
            return form.wrong(
                &variable,
                "each variable is written (name initial) or (name initial step)",
            );
        };
        form.name(name)?;
        steps.push(step.clone());
        bindings.push([name.clone(), initial.clone()]);
    }
    let exit_parts = exit.elements().unwrap_or_default();
    let Some((test, results)) = exit_parts.split_first() else {
        return form.wrong(exit, "expected a list of the test and the results");
    };
    let values = expansion.initial_values(&bindings)?;
    let parameters = expansion.bind_names(form, &bindings)?;
    let (test, result) = (expansion.expression(test)?, expansion.body(results, exit.span())?);
    let variable = expansion.variable(symbol!("do-loop"));
    let mut round = Vec::new();
    if !body.is_empty() {
        round.push(expansion.body(body, span)?);
    }
    round.push(build::call(build::local(variable, span), expansion.expressions(&steps)?, span));
    let procedure = build::lambda(
        parameters,
        build::choice(test, result, build::sequence(round, span), span),
        span,
    );
    Ok(build::recursive(
        variable,
        procedure.standing_for(form.mark),
        build::call(build::local(variable, span), values, span),
    ))
}
