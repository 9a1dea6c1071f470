//! Recording one form in a session whose procedures were made while nothing was being recorded.
//!
//! The session keeps the core trees of its forms. From its tree and the values that it captured, a
//! procedure can be made again as one that reports, and stand in for the original for a while. That
//! runs none of the program's code. A procedure that shares an assigned variable cannot be copied;
//! it stays as it is, and a call of it is one step.

use std::collections::VecDeque;
use std::rc::Rc;

use super::inlined::Inlined;
use super::instrument::{Demand, Pass, Position};
use super::recorder::recorder;
use super::shape::{everything, variables};
use super::weave::NOWHERE;
use crate::expand::tree::{Expression, Form, Parameter, Passing, Step, TopLevel, Variable};
use crate::heap::{Root, Value};
use crate::vm::{Context, Description, Vm, describe};

/// How many forms are kept. The procedures of older ones can no longer be stepped into.
const MOST_FORMS: usize = 2000;
/// How many procedures are made again for one variable.
const MOST_COPIES: usize = 200;

#[derive(Default)]
struct Kept(Option<VecDeque<Rc<TopLevel>>>);

/// From now on, keeps the forms that make procedures or promises.
pub fn keep_forms(context: &mut Context) {
    context.state::<Kept>().0.get_or_insert_default();
}

pub fn keep(context: &mut Context, code: &TopLevel) {
    let &TopLevel { ref body, order, built_in } = code;
    if !built_in
        && body.span.is_known()
        && let Some(forms) = &mut context.state::<Kept>().0
        && everything(body).any(|part| matches!(part.form, Form::Lambda(_) | Form::Delay(_)))
    {
        forms.truncate(MOST_FORMS - 1);
        forms.push_front(Rc::new(TopLevel { body: body.clone(), order, built_in }));
    }
}

fn kept(context: &mut Context) -> Vec<Rc<TopLevel>> {
    context.state::<Kept>().0.iter().flatten().cloned().collect()
}

/// Puts the session's forms in the outline, so that what cannot be copied can still be read.
pub fn outline_forms(vm: &mut Vm) {
    let Some(recorder) = recorder(&mut vm.context) else { return };
    for form in kept(&mut vm.context) {
        let recorder = &mut *recorder.borrow_mut();
        Pass::new(vm, recorder, form.order).waited(
            form.body.clone(),
            Position::TOP,
            Demand::Needed,
        );
    }
}

/// For each value, a copy that reports its steps if it is a procedure, or else the value as it is.
pub fn reporting_copies(vm: &mut Vm, values: &[Root]) -> Vec<Root> {
    let forms = kept(&mut vm.context);
    let mut copier = Copier { vm, forms, allowance: 0, copies: Vec::new() };
    let copy = |value: &Root| {
        copier.allowance = MOST_COPIES;
        copier.copy(value.clone())
    };
    values.iter().map(copy).collect()
}

struct Copier<'a> {
    vm: &'a mut Vm,
    forms: Vec<Rc<TopLevel>>,
    allowance: usize,
    /// Each original has one copy, so that procedures which were the same still are.
    copies: Vec<(Root, Root)>,
}

/// What a procedure needs around it.
#[derive(Default)]
struct Closure {
    values: Vec<(Parameter, Root)>,
    procedures: Vec<Step>,
}

fn parameters(code: &Expression) -> Vec<Parameter> {
    let ordinary = |variable| Parameter { variable, passing: Passing::Ordinary };
    match &code.form {
        Form::Lambda(lambda) => (lambda.clauses.iter())
            .flat_map(|it| it.parameters.iter().copied().chain(it.rest.map(ordinary)))
            .collect(),
        Form::Let(bindings, _) => bindings.iter().map(|it| it.0).collect(),
        Form::Letrec(steps, _) => steps.iter().filter_map(|it| it.variable.map(ordinary)).collect(),
        _ => Vec::new(),
    }
}

/// The `lambda` that a variable is bound to by a definition or a `let`.
fn procedure_of(form: &Expression, variable: Variable) -> Option<&Expression> {
    let value = everything(form).find_map(|part| match &part.form {
        Form::Letrec(steps, _) => {
            steps.iter().find(|it| it.variable == Some(variable)).map(|it| &it.value)
        }
        Form::Let(bindings, _) => {
            bindings.iter().find(|it| it.0.variable == variable).map(|it| &it.1)
        }
        _ => None,
    });
    value.filter(|value| matches!(value.form, Form::Lambda(_)))
}

impl Copier<'_> {
    fn copy(&mut self, value: Root) -> Root {
        if let Some((_, copy)) = self.copies.iter().find(|it| it.0.get() == value.get()) {
            return copy.clone();
        }
        let code = describe(value.get()).filter(|it| !it.built_in && value.get().is_procedure());
        self.allowance = self.allowance.saturating_sub(1);
        let copy = code.filter(|_| self.allowance > 0).and_then(|code| self.remake(&code));
        self.copies.extend(copy.clone().map(|copy| (value.clone(), copy)));
        copy.unwrap_or(value)
    }

    fn remake(&mut self, code: &Description) -> Option<Root> {
        let is_it = |part: &&Expression| {
            part.span == code.span
                && matches!(&part.form, Form::Lambda(it) if it.name == code.name
                    && it.clauses.len() == code.signatures.len())
        };
        let form =
            self.forms.iter().find(|form| everything(&form.body).any(|it| is_it(&it)))?.clone();
        let mut candidates = everything(&form.body).filter(is_it);
        let lambda = candidates.next().filter(|_| candidates.next().is_none())?;
        let mut closure = Closure::default();
        self.close(&form.body, lambda, &code.captured, &mut closure)?;
        let own = |step: &&Step| step.value.span == lambda.span;
        let name = closure.procedures.iter().find(own).and_then(|step| step.variable);
        let mut body = name.map_or_else(|| lambda.clone(), |name| Form::Local(name).at(NOWHERE));
        if !closure.procedures.is_empty() {
            body = Form::Letrec(closure.procedures, Box::new(body)).at(NOWHERE);
        }
        let bind = |(parameter, value)| (parameter, Form::Constant(self.copy(value)).at(NOWHERE));
        let bindings = closure.values.into_iter().map(bind).collect();
        let body = Form::Let(bindings, Box::new(body)).at(NOWHERE);
        let recorder = recorder(&mut self.vm.context)?;
        let plain = TopLevel { body, order: form.order, built_in: false };
        let inlined = Inlined::of(&plain);
        let body = Pass { inlined, ..Pass::new(self.vm, &mut recorder.borrow_mut(), form.order) }
            .waited(plain.body, Position::TOP, Demand::Needed);
        let thunk = self.vm.load(TopLevel { body, order: form.order, built_in: false });
        let copy = self.vm.call(thunk, &[]).ok()?;
        Some(self.vm.context.heap.root(copy))
    }

    /// Finds a value or a definition for each free variable of a `lambda` in a form.
    fn close(
        &mut self,
        form: &Expression,
        lambda: &Expression,
        captured: &[(crate::heap::Symbol, Value)],
        closure: &mut Closure,
    ) -> Option<()> {
        let inner: Vec<_> = everything(lambda).flat_map(parameters).map(|it| it.variable).collect();
        for variable in variables(lambda).filter(|variable| !inner.contains(variable)) {
            let is_closed = closure.values.iter().any(|it| it.0.variable == variable)
                || closure.procedures.iter().any(|it| it.variable == Some(variable));
            if is_closed {
                continue;
            }
            let mut namesakes = captured.iter().filter(|it| it.0 == variable.name).map(|it| it.1);
            let value = namesakes.next();
            let assigns =
                |it: &Expression| matches!(it.form, Form::SetLocal(set, _) if set == variable);
            if namesakes.next().is_some() || everything(form).any(assigns) {
                return None;
            }
            if let Some(procedure) = procedure_of(form, variable) {
                closure
                    .procedures
                    .push(Step { variable: Some(variable), value: procedure.clone() });
                let own = value.and_then(describe).map(|code| code.captured);
                self.close(form, procedure, own.as_deref().unwrap_or(captured), closure)?;
            } else {
                let parameter =
                    everything(form).flat_map(parameters).find(|it| it.variable == variable)?;
                closure.values.push((parameter, self.vm.context.heap.root(value?)));
            }
        }
        Some(())
    }
}
