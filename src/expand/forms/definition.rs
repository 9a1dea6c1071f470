//! `define`, `define-values` and `define-library`.

use super::Use;
use crate::expand::body::{Item, Later, Target};
use crate::expand::expansion::Expansion;
use crate::expand::syntax::{Identifier, Shape, Syntax};
use crate::expand::tree::Expression;
use crate::expand::{Result, build, fail};
use crate::heap::{Symbol, Value, symbol};
use crate::syntax::Diagnostic;

/// The name within a head such as `name`, `(name a)` or `((name a) b)`.
fn innermost(head: &Syntax) -> &Syntax {
    std::iter::successors(Some(head), |head| Some(head.pair()?.0)).last().unwrap_or(head)
}

/// The name that a form defines, supposing that it is a definition.
pub fn defined_name(form: &Syntax) -> Option<&Identifier> {
    innermost(form.iter().nth(1)?).identifier()
}

impl Use {
    /// The name in a form that is shaped like `define`.
    pub(super) fn defined(&self) -> Result<&Identifier> {
        self.operands.first().map_or_else(|| self.malformed(), |head| self.name(innermost(head)))
    }
}

impl Use {
    /// The name of the procedure, if the form is a `define`.
    pub(super) fn defined_procedure(&self) -> Option<Symbol> {
        self.defined().ok().filter(|_| self.special.shown() == "define").map(Identifier::name)
    }
}

/// A head such as `((name a) b)`, with another name in it.
fn with_name(head: &Syntax, name: Symbol) -> Syntax {
    match head.pair() {
        Some((inner, parameters)) => {
            Syntax::cons(with_name(inner, name), parameters.clone(), head.span())
        }
        None => Syntax::new(Shape::Identifier(Identifier::Symbol(name)), head.span()),
    }
}

impl Expansion<'_> {
    /// The value in a form that is shaped like `define`.
    pub(super) fn definition_value(&mut self, form: &Use) -> Result<Expression> {
        let value = match &form.operands[..] {
            [head, ..] if head.pair().is_some() => {
                let heads = std::iter::successors(Some(head), |head| Some(head.pair()?.0));
                let lists: Vec<_> = heads.filter_map(|head| Some(head.pair()?.1)).collect();
                self.curried(form, &lists, form.head_and_body()?.1)?.standing_for(form.mark)
            }
            [_] => build::unspecified(form.span),
            [_, value] => self.expression(value)?,
            [_, _, extra, ..] => {
                return form.wrong(extra, "a variable takes one value, and this is a second");
            }
            [] => return form.malformed(),
        };
        Ok(value.named(form.defined()?.name()))
    }

    /// A procedure for each parameter list, the last outermost.
    fn curried(&mut self, form: &Use, lists: &[&Syntax], body: &[Syntax]) -> Result<Expression> {
        let Some((outermost, inner)) = lists.split_last() else {
            return self.body(body, form.span);
        };
        self.nested(form.span, |this| {
            this.procedure(form, outermost, |this| this.curried(form, inner, body))
        })
    }

    /// The value of a built-in `define`, whose name is bound already. Programs know it as `name`.
    pub fn defined_value(&mut self, definition: &Syntax, name: Symbol) -> Result<Expression> {
        match (definition.iter().next().and_then(Syntax::word), super::special("%racket:define")) {
            (Some("define"), Some(define)) => {
                let mut form = Use::new(define, definition)?;
                form.operands.iter_mut().take(1).for_each(|head| *head = with_name(head, name));
                self.definition_value(&form)
            }
            _ => fail(definition.span(), "only define and define-syntax may be used"),
        }
    }
}

pub(super) fn define(expansion: &mut Expansion, form: &Use) -> Result<Vec<Item>> {
    let name = form.defined()?;
    if matches!(name.name().name(), "cons-stream" | "delay") && defines_procedure(form) {
        let name = name.name();
        let message =
            format!("{name} is defined as a procedure here, but it must be a special form");
        let help = format!(
            "a procedure's operands are evaluated before it is called, so nothing is delayed; \
             remove this definition to use the built-in {name}"
        );
        expansion.host.warn(Diagnostic::new(form.operands[0].span(), message).with_help(help));
    }
    let (target, span, form) = (Some(expansion.declare(name)), form.span, form.clone());
    Ok(vec![Item { target, value: Box::new(move |this| this.definition_value(&form)), span }])
}

/// Whether it visibly defines a procedure with no lazy parameter. One that has such a parameter
/// can do a special form's work.
fn defines_procedure(form: &Use) -> bool {
    let list = match &form.operands[..] {
        [head, ..] if head.pair().is_some() => Some(head),
        [_, value] if matches!(value.clause(), Some(("lambda" | "λ", _))) => value.iter().nth(1),
        _ => None,
    };
    list.is_some_and(|list| list.iter().all(|parameter| parameter.pair().is_none()))
}

/// The values go into a vector, and each name is defined as one of its elements.
pub(super) fn define_values(expansion: &mut Expansion, form: &Use) -> Result<Vec<Item>> {
    let [list, producer] = &form.operands[..] else { return form.malformed() };
    let span = form.span;
    let vector = Target::Local(expansion.variable(symbol!("values")));
    let mut items = Vec::new();
    for (index, name) in
        list.iter().chain(Some(list.end()).filter(|end| !end.is_null())).enumerate()
    {
        let operands = vec![vector.reference(span), build::immediate(Value::index(index), span)];
        let element = expansion.call_core(symbol!("vector-ref"), operands, span);
        items.push(Item::ready(expansion.declare(form.name(name)?), element));
    }
    let (form, list, producer) = (form.clone(), list.clone(), producer.clone());
    let value: Later = Box::new(move |this| {
        this.nested(span, |this| {
            let producer = this.expression(&producer)?;
            this.open_frame();
            let formals = this.plain_formals(&form, &list)?;
            let all = formals.parameters.iter().chain(&formals.rest);
            let elements = all.map(|each| build::local(each.variable, span)).collect();
            let vector = this.call_core(symbol!("vector"), elements, span);
            Ok(this.receive(producer, formals, vector, &form))
        })
    });
    items.insert(0, Item { target: Some(vector), value, span });
    Ok(items)
}

pub(super) fn define_library(expansion: &mut Expansion, form: &Use) -> Result<()> {
    let [name, declarations @ ..] = &form.operands[..] else { return form.malformed() };
    expansion.define_library(name, declarations, false)
}
