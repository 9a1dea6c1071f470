//! Expressions: variables, constants, calls, and the step from a macro use to what it stands for.

use super::expansion::{Expansion, Keyword, Meaning, NODE_COST, Site, TopVariable};
use super::forms::{Handler, Special, Use};
use super::syntax::{Identifier, Shape, Syntax};
use super::tree::{Expression, Form};
use super::{Error, Result, build, fail, name_elsewhere};
use crate::heap::Value;
use crate::syntax::{Diagnostic, Span};

/// The fuel that one use of a macro costs, besides its matching and its output.
const MACRO_COST: usize = 32;

impl Expansion<'_> {
    /// Expands a form until it is no macro use, and tells which special form it then is.
    pub fn expand_head(&mut self, form: &Syntax) -> Result<(Syntax, Option<&'static Special>)> {
        let mut form = form.clone();
        while let Some(head) = form.pair().and_then(|(head, _)| head.identifier())
            && let Meaning::Keyword(keyword) = self.resolve(head)?
        {
            form = match keyword {
                Keyword::Special(special) => return Ok((form, Some(special))),
                keyword => self.expand_once(keyword, &form)?,
            };
        }
        Ok((form, None))
    }

    /// What one use of a macro stands for.
    pub fn expand_once(&mut self, keyword: Keyword, form: &Syntax) -> Result<Syntax> {
        if let Some(head) = form.iter().next().unwrap_or(form).identifier() {
            if matches!(head, Identifier::Symbol(_)) || self.site.is_none() {
                self.site = Some(Site { name: head.name(), span: form.span() });
            }
            self.spend(form.span(), MACRO_COST + head.generation())?;
        }
        let expansion = match keyword {
            Keyword::Special(_) => form.clone(),
            Keyword::Rules(rules) => rules.apply(self, form)?,
            Keyword::Procedure(procedure) => self.apply_procedure_macro(&procedure, form)?,
            Keyword::Transformer(transformer) => self.transform(&transformer, form)?,
        };
        Ok(expansion.marked(form.mark()))
    }

    pub fn expression(&mut self, syntax: &Syntax) -> Result<Expression> {
        self.spend(syntax.span(), NODE_COST)?;
        self.nested(syntax.span(), |this| {
            let (form, special) = this.expand_head(syntax)?;
            let expression = match special {
                Some(special) => this.special_expression(&Use::new(special, &form)?),
                None if form.pair().is_some() => this.application(&form),
                None => this.leaf(&form),
            };
            expression.map(|expression| expression.standing_for(form.mark()))
        })
    }

    pub fn expressions<'s>(
        &mut self,
        forms: impl IntoIterator<Item = &'s Syntax>,
    ) -> Result<Vec<Expression>> {
        let mut expressions = Vec::new();
        for form in forms {
            expressions.push(self.expression(form)?);
        }
        Ok(expressions)
    }

    fn special_expression(&mut self, form: &Use) -> Result<Expression> {
        match form.special.handler {
            Handler::Expression(expand) => expand(self, form),
            Handler::Splice(splice) => {
                let forms = splice(self, form)?;
                self.body(&forms, form.span)
            }
            _ => Err(form.misplaced().into()),
        }
    }

    fn application(&mut self, form: &Syntax) -> Result<Expression> {
        if !form.is_list() {
            reject_cycle(form.end())?;
            return fail(form.span(), "a call cannot have a dot among its operands");
        }
        let operator = form.iter().next().unwrap_or(form);
        if let Some(identifier) = operator.identifier().filter(|_| self.is_postponed)
            && let Meaning::Top(variable @ TopVariable { binding: None, .. }) =
                self.resolve(identifier)?
            && let Some(call) = self.contested_call(form, variable)?
        {
            return Ok(call);
        }
        if let Some(hook) = self.application_hook(operator)? {
            let call = self.expand_once(hook, form)?;
            return self.expression(&call);
        }
        let mut parts =
            self.expressions(form.iter()).or_else(|error| self.blame_operator(operator, error))?;
        Ok(build::call(parts.remove(0), parts, form.span()))
    }

    /// Operands that are no expressions are explained by an operator that is another dialect's macro.
    #[cold]
    fn blame_operator<T>(&mut self, operator: &Syntax, error: Error) -> Result<T> {
        let dialect = self.namespaces()[self.environment].dialect;
        if let (Error::Syntax(_), Some(identifier)) = (&error, operator.identifier())
            && let Meaning::Top(TopVariable { binding: None, .. }) = self.resolve(identifier)?
            && !self.outline(self.form.source).defines(identifier.name())
            && let Some(help) = name_elsewhere(identifier.name().name(), dialect)
        {
            let message = format!("unbound variable: {operator}");
            return Err(Diagnostic::new(operator.span(), message).with_help(help).into());
        }
        Err(error)
    }

    fn leaf(&mut self, syntax: &Syntax) -> Result<Expression> {
        match syntax.shape() {
            Shape::Identifier(identifier) => self.reference(identifier, syntax.span()),
            // As in MIT Scheme, where many programs write the empty list without a quote.
            Shape::Null => Ok(build::immediate(Value::NULL, syntax.span())),
            _ => reject_cycle(syntax).map(|()| self.quoted(syntax)),
        }
    }

    pub fn reference(&mut self, identifier: &Identifier, span: Span) -> Result<Expression> {
        match self.resolve_variable(identifier)? {
            Meaning::Local(variable) => Ok(build::local(variable, span)),
            Meaning::Top(variable) => Ok(Form::Global(self.cell(variable)).at(span)),
            Meaning::Keyword(Keyword::Transformer(transformer)) if transformer.stands_alone => {
                let name = Syntax::new(Shape::Identifier(identifier.clone()), span);
                let form = self.expand_once(Keyword::Transformer(transformer), &name)?;
                self.expression(&form)
            }
            Meaning::Keyword(keyword) => Err(not_a_variable(identifier, &keyword, span).into()),
        }
    }

    pub fn assignment(
        &mut self,
        identifier: &Identifier,
        value: Expression,
        span: Span,
    ) -> Result<Expression> {
        let value = Box::new(value.named(identifier.name()));
        match self.resolve_variable(identifier)? {
            Meaning::Local(variable) => {
                self.assigned.insert(variable);
                Ok(Form::SetLocal(variable, value).at(span))
            }
            Meaning::Top(variable) => Ok(Form::SetGlobal(self.cell(variable), value).at(span)),
            Meaning::Keyword(keyword) => Err(not_a_variable(identifier, &keyword, span).into()),
        }
    }
}

fn reject_cycle(syntax: &Syntax) -> Result<()> {
    match syntax.constant().and_then(Value::as_pair) {
        Some(_) => fail(syntax.span(), "this code is circular; only quoted data may be"),
        None => Ok(()),
    }
}

#[cold]
fn not_a_variable(identifier: &Identifier, keyword: &Keyword, span: Span) -> Diagnostic {
    let name = identifier.name();
    let (what, help) = match keyword {
        Keyword::Special(special) if matches!(special.handler, Handler::Auxiliary) => {
            ("a keyword", format!("it is used as in {}", special.signature))
        }
        Keyword::Special(special) => {
            ("a special form", format!("it is written {}", special.signature))
        }
        _ => ("a macro", format!("it can only come first in a form: ({name} ...)")),
    };
    Diagnostic::new(span, format!("{name} is {what}, not a variable")).with_help(help)
}
