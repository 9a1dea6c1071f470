//! Giving a name back to the program where no file can be looked ahead in, as at the REPL.
//!
//! A procedure may have been expanded with a default macro that no standard names, such as `trace`.
//! If the program then defines that name as a variable, the procedure is defined again.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::environment::Binding;
use super::expansion::{Expansion, Keyword, Meaning, TopVariable};
use super::syntax::Identifier;
use super::tree::{Expression, Form};
use super::{Environment, Input, Result};
use crate::heap::{Global, Symbol};

/// For each top-level procedure that used such macros: its variable, their names and its definition.
#[derive(Default)]
pub(super) struct Borrowers(FxHashMap<(Environment, Symbol), (Rc<Global>, Vec<Symbol>, Input)>);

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
