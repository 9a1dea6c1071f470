//! Shorthands for making the core tree.

use super::expansion::Expansion;
use super::syntax::Syntax;
use super::tree::{
    Branch, Clause, Expression, Form, Lambda, Mark, Parameter, Passing, Step, Variable,
};
use crate::heap::{Root, Symbol, Value};
use crate::syntax::Span;

impl Form {
    pub fn at(self, span: Span) -> Expression {
        Expression { form: self, span, mark: Mark::Introduced }
    }
}

impl Expression {
    pub fn marked(self, mark: Mark) -> Expression {
        Expression { mark, ..self }
    }

    /// Marks it as what a form with this mark expands to.
    pub(super) fn standing_for(self, form: Mark) -> Expression {
        Expression { mark: self.mark.standing_for(form), ..self }
    }

    /// Gives a lambda the name that it is bound to, unless it has one.
    pub fn named(mut self, name: Symbol) -> Expression {
        // A procedure with optional parameters is one that is strictly bound, and one that calls it.
        let parts = match &mut self.form {
            Form::Let(bindings, body) => match &mut bindings[..] {
                [(Parameter { passing: Passing::Strict, .. }, complete)] => {
                    vec![&mut complete.form, &mut body.form]
                }
                _ => Vec::new(),
            },
            // One with defaults calls itself.
            Form::Letrec(steps, body) => match (&mut steps[..], &body.form) {
                ([Step { value, .. }], Form::Local(itself)) if !itself.is_named => {
                    vec![&mut value.form]
                }
                _ => Vec::new(),
            },
            form => vec![form],
        };
        if parts.iter().all(|part| matches!(part, Form::Lambda(_))) {
            for part in parts {
                if let Form::Lambda(lambda) = part {
                    lambda.name.get_or_insert(name);
                }
            }
        }
        self
    }
}

pub fn immediate(value: Value, span: Span) -> Expression {
    Form::Constant(Root::immediate(value)).at(span)
}

pub(super) fn unspecified(span: Span) -> Expression {
    immediate(Value::UNSPECIFIED, span)
}

pub fn local(variable: Variable, span: Span) -> Expression {
    Form::Local(variable).at(span)
}

pub fn call(operator: Expression, operands: Vec<Expression>, span: Span) -> Expression {
    Form::Call(Box::new(operator), operands).at(span)
}

pub fn sequence(mut expressions: Vec<Expression>, span: Span) -> Expression {
    match expressions.len() {
        0 => unspecified(span),
        1 => expressions.remove(0),
        _ => Form::Sequence(expressions).at(span),
    }
}

pub(super) fn branches(branches: Vec<Branch>, otherwise: Expression, span: Span) -> Expression {
    if branches.is_empty() { otherwise } else { Form::If(branches, Box::new(otherwise)).at(span) }
}

pub fn choice(test: Expression, yes: Expression, no: Expression, span: Span) -> Expression {
    branches(vec![Branch { test, consequent: Some(yes) }], no, span)
}

/// The value of the first expression that is true.
pub(super) fn any(mut tests: Vec<Expression>, span: Span) -> Expression {
    let last = tests.pop().unwrap_or_else(|| immediate(Value::FALSE, span));
    branches(tests.into_iter().map(|test| Branch { test, consequent: None }).collect(), last, span)
}

pub fn strict(variable: Variable) -> Parameter {
    Parameter { variable, passing: Passing::Strict }
}

/// Binds one of the expander's own temporaries.
pub fn with(variable: Variable, value: Expression, body: Expression, span: Span) -> Expression {
    Form::Let(vec![(strict(variable), value)], Box::new(body)).at(span)
}

/// Binds a procedure that may call itself.
pub(super) fn recursive(variable: Variable, procedure: Expression, body: Expression) -> Expression {
    let span = procedure.span;
    let step = Step { variable: Some(variable), value: procedure.named(variable.name) };
    Form::Letrec(vec![step], Box::new(body)).at(span)
}

pub fn case_lambda(clauses: Vec<Clause>, span: Span) -> Expression {
    Form::Lambda(Box::new(Lambda { name: None, clauses, generated: false })).at(span)
}

pub fn lambda(parameters: Vec<Parameter>, body: Expression, span: Span) -> Expression {
    case_lambda(vec![Clause { parameters, rest: None, body }], span)
}

pub(super) fn thunk(body: Expression, span: Span) -> Expression {
    lambda(Vec::new(), body, span)
}

impl Expansion<'_> {
    pub fn constant(&mut self, value: Value, span: Span) -> Expression {
        Form::Constant(self.host.heap().root(value)).at(span)
    }

    pub fn quoted(&mut self, syntax: &Syntax) -> Expression {
        let value = syntax.to_value(self.host.heap());
        self.constant(value, syntax.span())
    }

    /// A call of a procedure of `(tarry core)`.
    pub fn call_core(&mut self, name: Symbol, operands: Vec<Expression>, span: Span) -> Expression {
        call(Form::Global(self.core_cell(name)).at(span), operands, span)
    }
}
