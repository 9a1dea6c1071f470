//! Racket's parameter lists: `[name default]`, `#:keyword name` and `#:keyword [name default]`.
//!
//! A keyword evaluates to itself, and a call passes it like any other argument. A procedure with
//! keyword parameters takes a list and sorts it out, so no other procedure or call pays for them.

use super::Use;
use super::lambda::Formals;
use crate::expand::expansion::Expansion;
use crate::expand::syntax::Syntax;
use crate::expand::tree::{Clause, Expression, Form, Step};
use crate::expand::{Result, build};
use crate::heap::{Value, symbol};

struct Declared {
    keyword: Option<Value>,
    name: Syntax,
    default: Option<Syntax>,
}

fn keyword(syntax: &Syntax) -> Option<Value> {
    syntax.constant().filter(|value| value.as_keyword().is_some())
}

/// The name and the default in `[name default]`, which `(name lazy)` is not.
fn with_default(syntax: &Syntax) -> Option<[Syntax; 2]> {
    let parts = <[_; 2]>::try_from(syntax.elements()?).ok()?;
    (!matches!(parts[1].word(), Some("lazy" | "lazy-memo"))).then_some(parts)
}

/// Whether a parameter list needs more than an ordinary `lambda` gives.
pub(super) fn is_extended(list: &Syntax) -> bool {
    list.iter().any(|element| keyword(element).is_some() || with_default(element).is_some())
}

fn parse(form: &Use, list: &Syntax) -> Result<Vec<Declared>> {
    let (mut all, mut elements) = (Vec::<Declared>::new(), list.iter());
    while let Some(first) = elements.next() {
        let keyword = keyword(first);
        let Some(element) = (if keyword.is_some() { elements.next() } else { Some(first) }) else {
            return form.wrong(first, "a parameter must follow this keyword");
        };
        let (name, default) = match with_default(element) {
            Some([name, default]) => (name, Some(default)),
            None => (element.clone(), None),
        };
        let mut alike = all.iter().filter(|earlier| earlier.keyword == keyword);
        if keyword.is_some() && alike.next().is_some() {
            return form.wrong(first, "two parameters have this keyword");
        } else if default.is_none() && alike.any(|earlier| earlier.default.is_some()) {
            return form
                .wrong(element, "this needs a default, since a parameter before it has one");
        }
        all.push(Declared { keyword, name, default });
    }
    Ok(all)
}

impl Expansion<'_> {
    pub(super) fn extended_procedure(
        &mut self,
        form: &Use,
        list: &Syntax,
        body: impl FnOnce(&mut Self) -> Result<Expression>,
    ) -> Result<Expression> {
        let (declared, rest) = (parse(form, list)?, Some(list.end()).filter(|end| !end.is_null()));
        match declared.iter().any(|each| each.keyword.is_some()) {
            true => self.with_keywords(form, &declared, rest, body),
            false => self.with_defaults(form, &declared, rest, body),
        }
    }

    fn bind_all(&mut self, form: &Use, all: &[Declared], rest: Option<&Syntax>) -> Result<Formals> {
        self.open_frame();
        let parameters = all.iter().map(|each| self.parameter(form, &each.name));
        let parameters = parameters.collect::<Result<_>>()?;
        Ok(Formals::new(parameters, rest.map(|rest| self.parameter(form, rest)).transpose()?))
    }

    /// A clause for each number of arguments adds the next default, and calls the procedure again.
    fn with_defaults(
        &mut self,
        form: &Use,
        declared: &[Declared],
        rest: Option<&Syntax>,
        body: impl FnOnce(&mut Self) -> Result<Expression>,
    ) -> Result<Expression> {
        let (itself, span) = (self.variable(symbol!("%procedure")), form.span);
        let mut clauses = Vec::new();
        for (count, Declared { default, .. }) in declared.iter().enumerate() {
            let Some(default) = default else { continue };
            clauses.push(self.nested(span, |this| {
                this.spend(span, count)?;
                let formals = this.bind_all(form, &declared[..count], None)?;
                let given = formals.parameters.iter().map(|it| build::local(it.variable, span));
                let operands = given.chain([this.expression(default)?]).collect();
                Ok(formals.clause(build::call(build::local(itself, span), operands, span)))
            })?);
        }
        let formals = self.bind_all(form, declared, rest)?;
        clauses.push(formals.clause(body(self)?));
        let step = Step { variable: Some(itself), value: build::case_lambda(clauses, span) };
        Ok(Form::Letrec(vec![step], Box::new(build::local(itself, span))).at(span))
    }

    /// `%sort-arguments` gives a vector with an element for each parameter, or `#!default`.
    fn with_keywords(
        &mut self,
        form: &Use,
        declared: &[Declared],
        rest: Option<&Syntax>,
        body: impl FnOnce(&mut Self) -> Result<Expression>,
    ) -> Result<Expression> {
        let span = form.span;
        self.deepen(span, declared.len())?;
        let [arguments, sorted] =
            [symbol!("arguments"), symbol!("%arguments")].map(|name| self.variable(name));
        let all = declared.iter().map(|each| (&each.name, each.default.as_ref()));
        let mut bindings = Vec::new();
        for (index, (name, default)) in all.chain(rest.map(|rest| (rest, None))).enumerate() {
            let place =
                vec![build::local(sorted, span), build::immediate(Value::index(index), span)];
            let mut value = self.call_core(symbol!("vector-ref"), place, span);
            if let Some(default) = default {
                let operands =
                    vec![value.clone(), build::immediate(Value::symbol("#!default"), span)];
                let is_missing = self.call_core(symbol!("eq?"), operands, span);
                value = build::choice(is_missing, self.expression(default)?, value, span);
            }
            self.open_frame();
            bindings.push((self.parameter(form, name)?, value));
        }
        let bind = |body, binding| Form::Let(vec![binding], Box::new(body)).at(span);
        let body = bindings.into_iter().rfold(body(self)?, bind);
        let heap = self.host.heap();
        let shape = declared.iter().map(|each| {
            heap.cons(each.keyword.unwrap_or(Value::FALSE), Value::boolean(each.default.is_none()))
        });
        let shape = shape.collect::<Vec<_>>();
        let shape = heap.list(&shape);
        let who = form.defined_procedure().unwrap_or(symbol!("lambda"));
        let operands = vec![
            build::immediate(who.value(), span),
            build::local(arguments, span),
            self.constant(shape, span),
            build::immediate(Value::boolean(rest.is_some()), span),
        ];
        let sort = self.call_core(symbol!("%sort-arguments"), operands, span);
        let body = build::with(sorted, sort, body, span);
        Ok(build::case_lambda(
            vec![Clause { parameters: vec![], rest: Some(arguments), body }],
            span,
        ))
    }
}
