//! The pass that makes built-in code report on its promises, in whatever library it is.
//!
//! It has no tasks or frames of its own. Each promise is announced as it is made and is a task when
//! it is forced; each `force` reports an answer from memory; and a procedure that makes promises
//! reports the other built-ins that it applies to elements. A built-in is loaded when it is first
//! mentioned, which in a recorded run is after recording has begun.

use super::operator::forces;
use super::recipe::Surroundings;
use super::recorder::Recorder;
use super::shape::{everything, parts_mut};
use super::site::{Role, Site};
use super::weave::{NOWHERE, Weaver, number, read};
use crate::expand::build::{call, choice, sequence, strict};
use crate::expand::tree::{Expression, Form, Mark, TopLevel, Variable};
use crate::inspect::outline::Setting;
use crate::inspect::trace::ROOT;
use crate::vm::Vm;

struct Pass<'a> {
    weaver: Weaver<'a>,
    recorder: &'a mut Recorder,
    definition: usize,
    makes_promises: bool,
}

pub fn instrument(vm: &mut Vm, recorder: &mut Recorder, mut code: TopLevel) -> TopLevel {
    let Form::DefineGlobal(global, value) = &mut code.body.form else { return code };
    if !recorder.sees_built_ins {
        return code;
    }
    let observed = || everything(value).take_while(|part| part.mark != Mark::Unobserved);
    let makes_promises = observed().any(is_making);
    let mentions = observed().filter_map(|part| match &part.form {
        Form::Global(global) => Some(global.clone()),
        _ => None,
    });
    let definition = recorder.makers.define(global, mentions.collect());
    let mut pass = Pass { weaver: Weaver::new(vm), recorder, definition, makes_promises };
    pass.visit(value, &Surroundings::default());
    if let Form::Lambda(procedure) = &mut value.form
        && !global.name.name().starts_with('%')
    {
        let site = pass.site(Role::Entry(definition));
        for clause in &mut procedure.clauses {
            let entry = pass.weaver.primitive("%trace-enter", vec![number(site)]);
            clause.body = sequence(vec![entry, taken(&mut clause.body)], NOWHERE);
        }
    }
    code
}

fn taken(expression: &mut Expression) -> Expression {
    std::mem::replace(expression, number(0))
}

/// Whether it is a `delay`, a `delay-force` or a `%postponed`.
pub fn is_making(expression: &Expression) -> bool {
    match &expression.form {
        Form::Call(_, operands) => matches!(&operands[..], [only] if only.mark == Mark::Postponed),
        form => matches!(form, Form::Delay(_)) || expression.mark == Mark::Postponed,
    }
}

/// The expression that one of those holds.
pub fn delayed(making: &Expression) -> &Expression {
    match &making.form {
        Form::Call(_, operands) => delayed(&operands[0]),
        Form::Lambda(thunk) => &thunk.clauses[0].body,
        Form::Delay(body) => body,
        _ => making,
    }
}

pub fn delayed_mut(making: &mut Expression) -> &mut Expression {
    match &mut making.form {
        Form::Call(_, operands) => delayed_mut(&mut operands[0]),
        Form::Lambda(thunk) => &mut thunk.clauses[0].body,
        Form::Delay(body) => body,
        _ => unreachable!("only what makes a promise is looked into"),
    }
}

impl Pass<'_> {
    fn site(&mut self, role: Role) -> usize {
        self.recorder.sites.add(Site::new(NOWHERE, role, Setting::default()))
    }

    fn visit(&mut self, code: &mut Expression, around: &Surroundings) {
        if code.mark == Mark::Unobserved {
            return;
        }
        if is_making(code) {
            let (plan, values) = around.plan(code, self.definition);
            self.visit(delayed_mut(code), &around.within_promise());
            let site = self.site(Role::Making(Some(plan.into())));
            let task = self.weaver.variable("%forcing");
            *code = self.weaver.announced((site, number(ROOT), task), taken(code), values);
            return;
        }
        let is_cell = matches!(&code.form, Form::Call(_, operands)
            if matches!(&operands[..], [_, tail] if matches!(tail.form, Form::Delay(_))));
        let inner = around.of_parts(code);
        for (index, part) in parts_mut(code).into_iter().enumerate() {
            let is_arithmetic = matches!(&part.form, Form::Call(operator, operands)
                if operands.len() > 1 && matches!(operator.form, Form::Global(_)));
            let is_apply = applied_parameter(part, around).is_some();
            self.visit(part, inner.get(index).unwrap_or(around));
            if is_cell && index == 1 && is_arithmetic && !is_apply {
                self.computed(part, false);
            }
        }
        self.call(code, around);
    }

    /// A call that may force a promise, or may apply a built-in to elements.
    fn call(&mut self, code: &mut Expression, around: &Surroundings) {
        let applied = applied_parameter(code, around).filter(|_| self.makes_promises);
        let Form::Call(operator, operands) = &code.form else { return };
        let may_force = operands.len() == 1
            && match &operator.form {
                Form::Global(global) => global.get().is_some_and(forces),
                _ => applied_parameter(code, around).is_some(),
            };
        let spreads = matches!(operator.form, Form::Global(_));
        let plain = code.clone();
        if may_force {
            self.forcing(code);
        }
        if let Some(parameter) = applied {
            let mut reporting = plain;
            self.computed(&mut reporting, spreads);
            let site = self.site(Role::Within { spreads });
            let test = self.weaver.primitive("%trace-shows?", vec![number(site), read(parameter)]);
            *code = choice(test, reporting, taken(code), NOWHERE);
        }
    }

    fn forcing(&mut self, code: &mut Expression) {
        let Form::Call(operator, operands) = &mut code.form else { return };
        let site = number(self.site(Role::Within { spreads: false }));
        let operand = &mut operands[0];
        // A variable must stay one, or a lazy procedure would be given it suspended.
        if matches!(operand.form, Form::Local(_)) {
            let report = vec![site, (**operator).clone(), operand.clone()];
            let report = self.weaver.primitive("%trace-pass", report);
            *code = sequence(vec![report, taken(code)], NOWHERE);
        } else {
            let report = vec![site, (**operator).clone(), taken(operand)];
            *operand = self.weaver.primitive("%trace-pass", report);
        }
    }

    /// Makes a call report its operator, its operands and its result.
    fn computed(&mut self, code: &mut Expression, spreads: bool) {
        let Form::Call(operator, operands) = taken(code).form else { return };
        let site = self.site(Role::Within { spreads });
        let held: Vec<_> = operands.iter().map(|_| self.weaver.variable("%operand")).collect();
        let mut report = vec![number(site)];
        report.extend((!spreads).then(|| (*operator).clone()));
        report.extend(held.iter().copied().map(read));
        let value = call(*operator, held.iter().copied().map(read).collect(), NOWHERE);
        let body = self.weaver.reported(value, |weaver, result| {
            report.insert(1, read(result));
            weaver.primitive("%trace-compute", report)
        });
        let bindings = held.into_iter().map(strict).zip(operands).collect();
        *code = Form::Let(bindings, Box::new(body)).at(NOWHERE);
    }
}

/// The variable with a procedure that was passed in, if this calls it, itself or through `apply`.
fn applied_parameter(code: &Expression, around: &Surroundings) -> Option<Variable> {
    let Form::Call(operator, operands) = &code.form else { return None };
    let first = operands.first()?;
    let operator = match &operator.form {
        Form::Global(global) if global.name.name() == "apply" => first,
        _ => operator,
    };
    match operator.form {
        Form::Local(variable) if !around.defines(variable) => Some(variable),
        _ => None,
    }
}
