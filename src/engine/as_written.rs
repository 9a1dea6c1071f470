//! A procedure as the expression that made it, which is how some dialects print one. The expression is
//! read again from the program's text, so no procedure carries it.

use super::Engine;
use crate::heap::{Value, symbol};
use crate::syntax::{Directives, Reader, Reading};
use crate::vm::describe;

impl Engine {
    /// What the dialect prints in place of a value.
    pub(super) fn as_written(&mut self, value: Value) -> Value {
        let shows_source = crate::builtins::printing(&mut self.vm.context).shows_source;
        if shows_source && value.is_procedure() {
            self.expression_of(value).unwrap_or(value)
        } else {
            value
        }
    }

    /// `None` for a procedure that is built in, or that a macro or `eval` has made.
    fn expression_of(&mut self, procedure: Value) -> Option<Value> {
        let span = describe(procedure).filter(|it| !it.built_in)?.span;
        let mut reader = Reader::new(span.source);
        reader.directives = Directives::under(self.expander.dialect());
        let heap = &mut self.vm.context.heap;
        let Ok(Reading::Datum(datum)) = reader.read(heap, self.sources.excerpt(span)?, false)
        else {
            return None;
        };
        let form = datum.value.as_pair()?;
        match form.car().as_symbol()?.name() {
            "lambda" | "mu" => Some(datum.value),
            "define" | "define-macro" => {
                let parts = form.cdr().as_pair()?;
                let parts = heap.cons(parts.car().as_pair()?.cdr(), parts.cdr());
                Some(heap.cons(symbol!("lambda").value(), parts))
            }
            _ => None,
        }
    }
}
