//! A text that is read and run one form at a time, under its directives.

use super::{Engine, Error, Failure};
use crate::builtins::System;
use crate::expand::Input;
use crate::heap::Value;
use crate::syntax::{
    Diagnostic, Directives, Language, Order, Reader, Reading, SourceId, Span, decode,
};

pub struct Script {
    pub reader: Reader,
    pub source: SourceId,
    /// Whether more text may be appended to the source.
    pub is_open: bool,
    /// The form that was read last, or the mistake in it.
    pub latest: Span,
}

pub enum Next {
    Form(Input),
    /// An open script ends inside a form.
    Incomplete,
    End,
}

/// Where a top-level form came from.
#[derive(Clone, Copy)]
pub struct Origin {
    pub span: Span,
    pub directives: Directives,
}

impl Default for Origin {
    fn default() -> Origin {
        Origin { span: Span::NONE, directives: Directives::default() }
    }
}

impl Engine {
    pub(crate) fn script(&mut self, name: &str, text: &str) -> Script {
        let source = self.sources.add(name, &decode(text.as_bytes()));
        self.script_of(source)
    }

    pub(super) fn script_of(&self, source: SourceId) -> Script {
        let mut reader = Reader::new(source);
        reader.directives.fold_case = self.settings.fold_case;
        Script { reader, source, is_open: false, latest: Span::NONE }
    }

    pub(crate) fn order_under(&self, directives: Directives) -> Order {
        directives.order.unwrap_or(self.settings.order)
    }

    pub(crate) fn next_form(&mut self, script: &mut Script) -> Result<Next, Diagnostic> {
        let text = self.sources.text(script.source);
        let reading = script.reader.read(&mut self.vm.context.heap, text, script.is_open);
        if let Some(warning) = script.reader.take_warning() {
            self.report_warning(warning);
        }
        let directives = script.reader.directives;
        self.origin.directives = directives;
        if directives.language == Some(Language::Sicp) {
            self.vm.context.state::<System>().runtime_in_microseconds = true;
        }
        Ok(match reading.inspect_err(|mistake| script.latest = mistake.span)? {
            Reading::Datum(datum) => {
                (self.origin.span, script.latest) = (datum.span, datum.span);
                let order = self.order_under(directives);
                Next::Form(Input::from_source(&self.vm.context.heap, &datum, order))
            }
            Reading::Incomplete => Next::Incomplete,
            Reading::End => Next::End,
        })
    }

    /// Runs a whole script under one time limit, as far as its first error.
    pub(crate) fn run_script(
        &mut self,
        script: &mut Script,
        shows_values: bool,
    ) -> Result<Value, Error> {
        let result = self.supervise(|engine| engine.run_forms(script, shows_values));
        self.retire(script.source);
        result
    }

    /// Gives the last value. Under a `#lang` line each value is shown anyway, as in DrRacket.
    pub(crate) fn run_forms(
        &mut self,
        script: &mut Script,
        shows_values: bool,
    ) -> Result<Value, Failure> {
        // Reading never collects, and a value that is not the last is not used again.
        let mut value = Value::UNSPECIFIED;
        while let Next::Form(input) = self.next_form(script)? {
            value = self.evaluate(input)?;
            if shows_values || script.reader.directives.language.is_some() {
                self.show(value)?;
            }
        }
        Ok(value)
    }
}
