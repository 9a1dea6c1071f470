//! Giving the name of a default macro that no standard has, such as `trace`, back to a program that
//! defines it as a variable.
//!
//! Where the definition can be seen further down the file, a use in a procedure is a call once that
//! definition has run, and a use of the macro until then. Where it cannot be seen, as at the REPL,
//! the procedure is expanded with the macro, and is defined again if the definition comes.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::environment::Binding;
use super::expansion::{Expansion, Keyword, Meaning, TopVariable};
use super::syntax::{Identifier, Syntax};
use super::tree::{Expression, Form};
use super::{Environment, Error, Expanded, Input, Result, build, embedded};
use crate::heap::{Global, Symbol, symbol};

/// For each top-level procedure that used such macros: its variable, their names and its definition.
#[derive(Default)]
pub(super) struct Borrowers(FxHashMap<(Environment, Symbol), Borrower>);

type Borrower = (Rc<Global>, Vec<Symbol>, Input);

impl Expansion<'_> {
    /// The meaning of a name where a variable is expected. In a procedure, the name of such a macro
    /// can only be that of a variable which the program is yet to define.
    pub fn resolve_variable(&mut self, identifier: &Identifier) -> Result<Meaning> {
        let (meaning, environment) = (self.resolve(identifier)?, self.environment);
        let is_reclaimed = match &meaning {
            Meaning::Keyword(Keyword::Transformer(transformer)) if transformer.stands_alone => {
                false
            }
            Meaning::Keyword(_) if self.is_postponed && !self.is_built_in() => {
                matches!(self.namespaces().binding(environment, identifier), Some(Binding::Core(_)))
                    && self.is_added_keyword(identifier.name())
            }
            _ => false,
        };
        Ok(match is_reclaimed {
            true => Meaning::Top(TopVariable {
                environment,
                identifier: identifier.clone(),
                binding: None,
            }),
            false => meaning,
        })
    }

    /// Expands a form while a name is taken to be a variable, or else the macro.
    fn presuming(&mut self, name: Symbol, is_variable: bool, form: &Syntax) -> Result<Expression> {
        self.presumed.push((name, is_variable));
        let expression = self.expression(form);
        self.presumed.pop();
        expression
    }

    /// The default macro whose name starts a form in a procedure, unless that has been settled.
    fn contested_name(&mut self, form: &Syntax) -> Option<Symbol> {
        let Identifier::Symbol(name) = *form.pair()?.0.identifier()? else { return None };
        let binding = self.namespaces().binding(self.environment, &Identifier::Symbol(name));
        let is_open = self.is_postponed && self.presumed.iter().all(|&(other, _)| other != name);
        (is_open
            && !self.is_built_in()
            && matches!(binding, Some(Binding::Core(_)))
            && self.is_added_keyword(name))
        .then_some(name)
    }

    /// The code for a call of a variable that is defined further down, if a macro has its name.
    pub fn contested_call(
        &mut self,
        form: &Syntax,
        operator: TopVariable,
    ) -> Result<Option<Expression>> {
        let Some(name) = self.contested_name(form) else { return Ok(None) };
        let span = form.span();
        Ok(Some(match (self.presuming(name, true, form), self.presuming(name, false, form)) {
            (Ok(call), Ok(expansion)) => {
                let cell = self.cell(operator);
                let cell = self.host.heap().foreign("variable", cell);
                let operands = vec![self.constant(cell, span)];
                build::choice(
                    self.call_core(symbol!("%is-defined?"), operands, span),
                    call,
                    expansion,
                    span,
                )
            }
            (Ok(only), Err(Error::Syntax(_))) | (Err(Error::Syntax(_)), Ok(only)) => only,
            (Ok(call), Err(Error::Host(failure))) if self.host.is_fault(&*failure) => call,
            (Err(error), _) | (_, Err(error)) => return Err(error),
        }))
    }

    /// A faulty use of such a macro may be a sound call of a procedure that is yet to be typed or
    /// loaded. If the form can be read so, the error becomes a warning.
    #[cold]
    pub fn with_calls_instead(&mut self, input: &Input, error: Error) -> Result<Expanded> {
        let mut names = std::mem::take(&mut self.borrowed);
        names.retain(|name| embedded::definition(name.name()).is_some());
        let Error::Syntax(fault) = &error else { return Err(error) };
        for name in names {
            if !input.more_may_follow && !self.outline(self.form.source).mentions(symbol!("load")) {
                break;
            }
            self.presumed = vec![(name, true)];
            if let Ok(expanded) = self.attempt(input) {
                let help =
                    format!("so it is taken to call a procedure {name} that you are yet to define");
                self.host.warn(fault.clone().with_help(help));
                return Ok(expanded);
            }
        }
        Err(error)
    }

    /// Notes a top-level definition, and gives the earlier ones that must follow it again.
    pub fn reclaim(&mut self, definition: &Expression, input: &Input) -> Vec<Input> {
        let Form::DefineGlobal(cell, value) = &definition.form else { return Vec::new() };
        let Borrowers(borrowers) = &mut *self.expander.borrowers.borrow_mut();
        borrowers.remove(&(self.environment, cell.name));
        let mut earlier = Vec::new();
        if self.is_added_keyword(cell.name) {
            let affected = borrowers.extract_if(|(environment, _), (_, names, _)| {
                *environment == self.environment && names.contains(&cell.name)
            });
            earlier.extend(affected.filter(|(_, it)| !it.0.changeable.get()).map(|(_, it)| it.2));
        }
        if matches!(value.form, Form::Lambda(_)) && !self.borrowed.is_empty() {
            let record = (cell.clone(), std::mem::take(&mut self.borrowed), input.clone());
            borrowers.insert((self.environment, cell.name), record);
        }
        earlier
    }
}
