//! Bodies and their definitions.
//!
//! A body takes two passes. The first expands each form just far enough to see whether it is a
//! definition, and binds the names; the second expands the values, which see all of those names.

use std::rc::Rc;

use super::environment::Binding;
use super::expansion::{Expansion, Keyword, Meaning, NODE_COST, Site};
use super::forms::{Handler, Use};
use super::syntax::{Identifier, Syntax};
use super::tree::{Expression, Form, Step, Variable};
use super::{Result, build};
use crate::heap::{Global, Symbol};
use crate::syntax::Span;

/// Where a definition puts its value.
#[derive(Clone)]
pub(super) enum Target {
    Local(Variable),
    /// A variable that the same body has defined before.
    Again(Variable),
    Global(Rc<Global>),
}

/// Expands the value of a definition, in the second pass.
pub(super) type Later = Box<dyn FnOnce(&mut Expansion) -> Result<Expression>>;

/// A definition, or with no target an expression.
pub(super) struct Item {
    pub target: Option<Target>,
    pub value: Later,
    pub span: Span,
}

impl Item {
    /// A definition whose value needs no second pass.
    pub fn ready(target: Target, value: Expression) -> Item {
        Item { target: Some(target), span: value.span, value: Box::new(|_| Ok(value)) }
    }
}

impl Target {
    pub fn name(&self) -> Symbol {
        match self {
            Target::Local(variable) | Target::Again(variable) => variable.name,
            Target::Global(cell) => cell.name,
        }
    }

    pub fn reference(&self, span: Span) -> Expression {
        match self {
            Target::Local(variable) | Target::Again(variable) => build::local(*variable, span),
            Target::Global(cell) => Form::Global(cell.clone()).at(span),
        }
    }
}

impl Expansion<'_> {
    pub fn at_top_level(&self) -> bool {
        self.scope().frames == 0
    }

    /// Binds a name that is being defined as a variable.
    pub fn declare(&mut self, identifier: &Identifier) -> Target {
        if self.at_top_level() {
            let cell = self.namespaces().own_cell(self.host.heap(), self.environment, identifier);
            self.replace(identifier, Binding::Variable(cell.clone()));
            return Target::Global(cell);
        }
        if let Some(Meaning::Local(variable)) = self.in_this_frame(identifier) {
            return Target::Again(*variable);
        }
        Target::Local(self.bind_variable(identifier))
    }

    /// A place for a definition that no identifier refers to.
    pub fn declare_hidden(&mut self, name: Symbol) -> Target {
        if self.at_top_level() {
            let built_in = self.is_built_in();
            Target::Global(self.host.heap().global(name, built_in))
        } else {
            Target::Local(self.variable(name))
        }
    }

    pub fn declare_keyword(&mut self, identifier: &Identifier, keyword: Keyword) {
        if self.at_top_level() {
            self.replace(identifier, Binding::Keyword(keyword));
        } else {
            self.bind(identifier, Meaning::Keyword(keyword));
        }
    }

    fn replace(&mut self, identifier: &Identifier, binding: Binding) {
        let before = self.namespaces().entry(self.environment, identifier).binding.replace(binding);
        self.namespaces().entry(self.environment, identifier).is_imported = false;
        self.replaced.push((identifier.clone(), before));
    }

    /// A sequence of forms in a scope of its own. Definitions may come anywhere in it.
    pub fn body(&mut self, forms: &[Syntax], span: Span) -> Result<Expression> {
        let (frames, site) = (self.scope().frames, self.site);
        self.open_frame();
        let body = self.scan(forms).and_then(|items| self.finish(items, span));
        self.close_frames(frames);
        self.site = site;
        body
    }

    fn scan(&mut self, forms: &[Syntax]) -> Result<Vec<(Item, Option<Site>)>> {
        let outer = self.site;
        let mut pending: Vec<_> = forms.iter().rev().map(|form| (form.clone(), outer)).collect();
        let mut items = Vec::new();
        while let Some((form, site)) = pending.pop() {
            self.site = site;
            let (form, special) = self.expand_head(&form)?;
            let (span, site) = (form.span(), self.site);
            self.spend(span, NODE_COST)?;
            match special.map(|special| (special, &special.handler)) {
                Some((special, Handler::Splice(splice))) => {
                    let forms = splice(self, &Use::new(special, &form)?)?;
                    pending.extend(forms.into_iter().rev().map(|form| (form, site)));
                }
                Some((special, Handler::Definition(define))) => {
                    let defined = define(self, &Use::new(special, &form)?)?;
                    items.extend(defined.into_iter().map(|item| (item, site)));
                }
                _ => {
                    let value: Later = Box::new(move |this| this.expression(&form));
                    items.push((Item { target: None, value, span }, site));
                }
            }
        }
        Ok(items)
    }

    /// The second pass.
    pub fn finish(&mut self, items: Vec<(Item, Option<Site>)>, span: Span) -> Result<Expression> {
        let mut steps = Vec::with_capacity(items.len());
        for (Item { target, value, span }, site) in items {
            self.site = site;
            let value = value(self)?;
            steps.push(step(target, value, span));
        }
        let definitions = steps.iter().rposition(|step| step.variable.is_some());
        let rest = steps.split_off(definitions.map_or(0, |last| last + 1));
        let result = build::sequence(rest.into_iter().map(|step| step.value).collect(), span);
        Ok(if steps.is_empty() { result } else { Form::Letrec(steps, Box::new(result)).at(span) })
    }
}

fn step(target: Option<Target>, value: Expression, span: Span) -> Step {
    let Some(target) = target else { return Step { variable: None, value } };
    let value = value.named(target.name());
    let form = match target {
        Target::Local(variable) => return Step { variable: Some(variable), value },
        Target::Again(variable) => Form::SetLocal(variable, Box::new(value)),
        Target::Global(cell) => Form::DefineGlobal(cell, Box::new(value)),
    };
    Step { variable: None, value: form.at(span) }
}
