//! Procedures and their parameter lists.

use super::{Use, optional};
use crate::expand::expansion::Expansion;
use crate::expand::syntax::Syntax;
use crate::expand::tree::{Clause, Expression, Form, Parameter, Passing};
use crate::expand::{Result, build, fail};
use crate::heap::symbol;
use crate::syntax::Diagnostic;

/// A parameter list whose names have been bound.
pub(super) struct Formals {
    pub parameters: Vec<Parameter>,
    pub rest: Option<Parameter>,
    /// How many parameters come before `#!optional`, if it is there.
    required: Option<usize>,
}

impl Formals {
    pub fn new(parameters: Vec<Parameter>, rest: Option<Parameter>) -> Formals {
        Formals { parameters, rest, required: None }
    }

    pub fn clause(self, body: Expression) -> Clause {
        Clause { parameters: self.parameters, rest: self.rest.map(|rest| rest.variable), body }
    }
}

impl Expansion<'_> {
    /// Binds a name, or a `(name lazy)` declaration, in the innermost frame.
    pub(super) fn parameter(&mut self, form: &Use, syntax: &Syntax) -> Result<Parameter> {
        let (name, declared) = match syntax.elements().as_deref() {
            Some([name, declaration]) => (name.clone(), Some(declared_passing(declaration)?)),
            _ => (syntax.clone(), None),
        };
        let identifier = form.name(&name)?;
        if self.in_this_frame(identifier).is_some() {
            return fail(
                name.span(),
                format!("the name {name} is bound twice in this {}", form.special.shown()),
            );
        }
        let variable = self.bind_variable(identifier);
        let usual = if variable.is_named { Passing::Ordinary } else { Passing::Strict };
        Ok(Parameter { variable, passing: declared.unwrap_or(usual) })
    }

    /// Binds a parameter list in the innermost frame.
    pub(super) fn formals(&mut self, form: &Use, list: &Syntax) -> Result<Formals> {
        let mut formals = Formals { parameters: Vec::new(), rest: None, required: None };
        let mut rest = Some(list.end()).filter(|end| !end.is_null());
        let mut elements = list.iter();
        while let Some(element) = elements.next() {
            match element.word() {
                Some("#!optional") => formals.required = Some(formals.parameters.len()),
                Some("#!rest") => match (elements.next(), elements.next(), rest) {
                    (Some(name), None, None) => rest = Some(name),
                    _ => return form.wrong(element, "exactly one name must follow #!rest"),
                },
                _ => formals.parameters.push(self.parameter(form, element)?),
            }
        }
        if let Some(rest) = rest {
            form.name(rest)?;
            formals.rest = Some(self.parameter(form, rest)?);
        }
        Ok(formals)
    }

    /// Like [`Expansion::formals`], where `#!optional` has no meaning.
    pub(super) fn plain_formals(&mut self, form: &Use, list: &Syntax) -> Result<Formals> {
        match self.formals(form, list)? {
            Formals { required: Some(_), .. } => form.wrong(list, "#!optional is not allowed here"),
            formals => Ok(formals),
        }
    }

    /// A procedure. Its frame lasts until the enclosing [`Expansion::nested`] ends.
    pub(super) fn procedure(
        &mut self,
        form: &Use,
        list: &Syntax,
        body: impl FnOnce(&mut Self) -> Result<Expression>,
    ) -> Result<Expression> {
        self.is_postponed = true;
        if form.special.name.starts_with("%racket:") && optional::is_extended(list) {
            return self.extended_procedure(form, list, body);
        }
        self.open_frame();
        let formals = self.formals(form, list)?;
        let body = body(self)?;
        match formals.required {
            None => Ok(build::case_lambda(vec![formals.clause(body)], form.span)),
            Some(required) => self.with_optionals(form, formals, required, body),
        }
    }

    /// MIT's `#!optional`: a clause for each number of arguments calls a procedure that takes all.
    fn with_optionals(
        &mut self,
        form: &Use,
        formals: Formals,
        required: usize,
        body: Expression,
    ) -> Result<Expression> {
        let Formals { parameters, rest, .. } = formals;
        let (span, total) = (form.span, parameters.len());
        let complete = self.variable(symbol!("procedure"));
        let mut clauses = Vec::new();
        for count in required..=total {
            self.spend(span, total * crate::expand::expansion::NODE_COST)?;
            let mut copy = |each: &Parameter| Parameter {
                variable: self.variable(each.variable.name),
                ..*each
            };
            let given: Vec<_> = parameters[..count].iter().map(&mut copy).collect();
            let others = rest.filter(|_| count == total).map(|rest| copy(&rest).variable);
            let mut operands: Vec<_> =
                given.iter().map(|each| build::local(each.variable, span)).collect();
            operands.resize(total, build::immediate(symbol!("#!default").value(), span));
            let no_others = || build::immediate(crate::heap::Value::NULL, span);
            operands.extend(
                rest.map(|_| others.map_or_else(no_others, |others| build::local(others, span))),
            );
            let body = build::call(build::local(complete, span), operands, span);
            clauses.push(Clause { parameters: given, rest: others, body });
        }
        let procedure = build::lambda(parameters.into_iter().chain(rest).collect(), body, span);
        Ok(build::with(complete, procedure, build::case_lambda(clauses, span), span))
    }
}

fn declared_passing(declaration: &Syntax) -> Result<Passing> {
    match declaration.word() {
        Some("lazy") => Ok(Passing::Lazy),
        Some("lazy-memo") => Ok(Passing::LazyMemo),
        _ => {
            let message =
                format!("a parameter can be declared lazy or lazy-memo, but not {declaration}");
            let help = "(x lazy) is evaluated at each use, (x lazy-memo) at the first, and a plain x before the call; a default value needs #lang racket";
            Err(Diagnostic::new(declaration.span(), message).with_help(help).into())
        }
    }
}

pub(super) fn lambda(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let (list, body) = form.head_and_body()?;
    expansion.procedure(form, list, |expansion| expansion.body(body, form.span))
}

pub(super) fn generated(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let mut procedure = lambda(expansion, form)?;
    if let Form::Lambda(lambda) = &mut procedure.form {
        lambda.generated = true;
    }
    Ok(procedure)
}

pub(super) fn named_lambda(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let (head, body) = form.head_and_body()?;
    let Some((name, list)) = head.pair() else {
        return form.wrong(head, "expected a list of the name and the parameters");
    };
    let name = form.name(name)?.name();
    Ok(expansion.procedure(form, list, |expansion| expansion.body(body, form.span))?.named(name))
}

pub(super) fn case_lambda(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let mut clauses = Vec::new();
    for clause in &form.operands {
        let Some(parts) = clause.elements().filter(|parts| parts.len() > 1) else {
            return form.wrong(clause, "a clause is a list of parameters and a body");
        };
        clauses.push(expansion.nested(clause.span(), |expansion| {
            expansion.open_frame();
            expansion.is_postponed = true;
            let formals = expansion.plain_formals(form, &parts[0])?;
            Ok(formals.clause(expansion.body(&parts[1..], clause.span())?))
        })?);
    }
    Ok(build::case_lambda(clauses, form.span))
}
