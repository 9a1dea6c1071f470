//! What the procedure of a macro can ask of the expansion that waits for it, and the facts that
//! macros leave for one another. The Scheme side is `lib/core/macros.scm`.
//!
//! A fact belongs to a variable, not to its name, so it follows the variable through scopes and
//! imports. Its identifiers keep the meaning that they had where it was stated.

use std::rc::Rc;

use super::environment::Binding;
use super::expansion::{Expansion, Locals, Meaning, Site, TopVariable};
use super::syntax::{Identifier, Renaming, Scope, Shape, Syntax};
use super::transformer::{Handed, Receiver};
use super::{Environment, Expander, Host, Result, fail};
use crate::heap::{Global, Symbol, Value};
use crate::syntax::{Diagnostic, Span};

/// The part of an expansion that is lent to the expander while a macro's procedure runs.
pub(super) struct Waiting {
    environment: Environment,
    locals: Locals,
    site: Option<Site>,
    handed: Handed,
}

#[derive(Clone)]
pub(super) struct Fact {
    content: Syntax,
    scope: Scope,
    /// Kept so that its address, which is the fact's key, is not used again.
    _cell: Option<Rc<Global>>,
}

impl Expansion<'_> {
    /// Lets the host run a macro's procedure, which may ask questions.
    pub fn wait<T>(&mut self, handed: Handed, run: impl FnOnce(&mut dyn Host) -> T) -> (T, Handed) {
        let (environment, site) = (self.environment, self.site);
        let waiting =
            Waiting { environment, locals: std::mem::take(&mut self.locals), site, handed };
        self.expander.waiting.borrow_mut().push(waiting);
        let result = run(self.host);
        let waiting = self.expander.waiting.borrow_mut().pop().expect("it was pushed above");
        self.locals = waiting.locals;
        (result, waiting.handed)
    }

    pub fn state_fact(&mut self, name: &Identifier, topic: Symbol, content: Syntax) -> Result<()> {
        let fact = Fact { content, scope: self.scope(), _cell: None };
        match self.resolve(name)? {
            Meaning::Local(variable) => drop(self.locals.facts.insert((variable, topic), fact)),
            Meaning::Top(variable) => {
                let cell = self.cell(variable);
                let key = (Rc::as_ptr(&cell) as usize, topic);
                self.expander.facts.borrow_mut().insert(key, Fact { _cell: Some(cell), ..fact });
            }
            Meaning::Keyword(_) => {
                return fail(fact.content.span(), "only a variable can have a fact");
            }
        }
        Ok(())
    }

    /// The content of a fact, with identifiers that mean what they did where it was stated.
    pub fn fact_about(&mut self, name: &Identifier, topic: Symbol) -> Result<Option<Syntax>> {
        let fact = self.fact(name, topic)?;
        fact.map(|it| self.renamed_throughout(&it.content, Renaming::fresh(it.scope))).transpose()
    }

    fn fact(&mut self, name: &Identifier, topic: Symbol) -> Result<Option<Fact>> {
        Ok(match self.resolve(name)? {
            Meaning::Local(variable) => self.locals.facts.get(&(variable, topic)).cloned(),
            Meaning::Top(TopVariable { binding: Some(Binding::Variable(cell)), .. }) => {
                self.expander.facts.borrow().get(&(Rc::as_ptr(&cell) as usize, topic)).cloned()
            }
            _ => None,
        })
    }

    fn answer(&mut self, handed: &mut Handed, question: &str, parts: &[Syntax]) -> Result<Value> {
        let name = |index: usize| parts.get(index).and_then(Syntax::identifier);
        let text = |index: usize| Some(parts.get(index)?.constant()?.as_string()?.to_string());
        let span = handed.span;
        Ok(match (question, name(0), name(1)) {
            ("same-meaning", Some(one), Some(other)) => {
                Value::boolean(self.resolve(one)?.is_like(&self.resolve(other)?))
            }
            ("same-identifier", Some(one), Some(other)) => Value::boolean(one == other),
            ("same-meaning" | "same-identifier", ..) => Value::FALSE,
            ("respelt", Some(model), Some(spelling)) => {
                let identifier = Shape::Identifier(model.respelt(spelling.name()));
                self.hand(handed, &Syntax::new(identifier, span))?
            }
            ("meaning", Some(name), _) => match self.resolve(name)? {
                Meaning::Local(_) => Value::symbol("local"),
                Meaning::Keyword(_) => Value::symbol("keyword"),
                Meaning::Top(variable) => match variable.binding {
                    None => Value::FALSE,
                    Some(Binding::Variable(cell)) if !cell.built_in => Value::symbol("global"),
                    Some(_) => Value::symbol("built-in"),
                },
            },
            ("fact", Some(name), Some(topic)) => match self.fact_about(name, topic.name())? {
                Some(content) => self.hand(handed, &content)?,
                None => Value::FALSE,
            },
            ("locals", ..) => {
                let names = self.local_variables().into_iter();
                let names = names.map(|name| Syntax::new(Shape::Identifier(name), span));
                let list = Syntax::list_onto(names, Syntax::new(Shape::Null, span), span);
                self.hand(handed, &list)?
            }
            ("mentions", Some(name), _) => {
                Value::boolean(self.outline(self.blame(span).source).mentions(name.name()))
            }
            ("place", ..) => {
                let place = parts.first().map_or(span, Syntax::span);
                let Some((file, line, column)) = self.host.locate(place) else {
                    return Ok(Value::FALSE);
                };
                let heap = self.host.heap();
                let parts = [heap.string(&file), Value::index(line), Value::index(column)];
                heap.list(&parts)
            }
            ("error", ..) => {
                let place = parts.first().map(Syntax::span).filter(|&place| place != span);
                let place = place.unwrap_or(self.blame(span));
                let error = Diagnostic::new(place, text(1).unwrap_or_default());
                return Err(Diagnostic { help: text(2), ..error }.into());
            }
            _ => return fail(span, "a macro asked about something that is not an identifier"),
        })
    }

    fn renamed_throughout(&mut self, syntax: &Syntax, renaming: Renaming) -> Result<Syntax> {
        let span = syntax.span();
        self.nested(span, |this| match syntax.shape() {
            Shape::Identifier(name) => {
                Ok(Syntax::new(Shape::Identifier(name.rename(renaming)), span))
            }
            Shape::Pair { .. } => {
                let elements = syntax.iter().map(|each| this.renamed_throughout(each, renaming));
                let elements = elements.collect::<Result<Vec<_>>>()?;
                let end = this.renamed_throughout(syntax.end(), renaming)?;
                Ok(Syntax::list_onto(elements.into_iter(), end, span))
            }
            _ => Ok(syntax.clone()),
        })
    }
}

impl Expander {
    /// Answers the macro that is running. `question` is a list that starts with a symbol.
    pub fn answer(&self, host: &mut dyn Host, question: Value) -> Result<Value> {
        let Some(mut waiting) = self.waiting.borrow_mut().pop() else {
            return fail(Span::NONE, "identifiers have meanings only while a macro is expanding");
        };
        let mut expansion = self.begin(host, waiting.environment);
        (expansion.locals, expansion.site) = (std::mem::take(&mut waiting.locals), waiting.site);
        let span = waiting.handed.span;
        let question =
            expansion.receive_syntax(&mut Receiver::new(&waiting.handed), question, span);
        let answer = question.and_then(|question| {
            let (question, parts) = question.clause().unwrap_or_default();
            expansion.answer(&mut waiting.handed, question, &parts)
        });
        waiting.locals = expansion.locals;
        self.waiting.borrow_mut().push(waiting);
        answer
    }
}
