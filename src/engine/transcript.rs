//! What a person sees of a session: values on standard output, and reports on standard error.

use std::io;

use super::error::Severity;
use super::script::Next;
use super::supervision::Time;
use super::unwinding::ends_the_call;
use super::{Engine, Error, ErrorKind, Failure, Script};
use crate::builtins::reason;
use crate::heap::Value;
use crate::picture::value::is_picture;
use crate::syntax::{Diagnostic, Printer, Printing, Style};
use crate::vm::Stop;

/// How much of a value is gathered before it is written.
const PIECE: usize = 4 << 10;

/// What the console is connected to.
#[derive(Clone, Copy, Default)]
pub struct Presentation {
    /// Reports are coloured.
    pub colour: bool,
    /// Values and reports go to one terminal.
    pub shares_screen: bool,
    /// About how many bytes of a value are shown, if not all.
    pub longest_value: Option<usize>,
}

/// What became of the next form of a script.
pub enum Step {
    /// It gave this value, which has been shown.
    Shown(Value),
    Incomplete,
    End,
}

/// A closed pipe ends the run quietly.
pub(super) fn output_error(error: io::Error) -> Error {
    match error.kind() {
        io::ErrorKind::BrokenPipe => Error::of_kind(ErrorKind::Exit(0), "the output was closed"),
        _ => Error::new(format!("cannot write the output: {}", reason(&error))),
    }
}

impl Engine {
    /// Runs a text as the REPL would. Each value is written to the output on a line of its own,
    /// each error is reported on the error output, and the next form still runs.
    ///
    /// It gives the errors. An interrupt, the time limit or `exit` ends it early.
    pub fn transcribe(&mut self, path: impl AsRef<std::path::Path>, text: &str) -> Vec<Error> {
        let mut script = self.program(path.as_ref(), &crate::syntax::decode(text.as_bytes()));
        let (identity, mut errors, mut time) = (self.identity, Vec::new(), Time::Whole);
        loop {
            match self.step_in(std::mem::replace(&mut time, Time::Remaining), &mut script) {
                Ok(Step::Shown(_)) => {}
                Ok(Step::Incomplete | Step::End) => return errors,
                Err(error) => {
                    let latest = self.conclude(error);
                    let is_last = latest.iter().any(ends_the_call) || self.identity != identity;
                    errors.extend(latest);
                    if is_last {
                        return errors;
                    }
                }
            }
        }
    }

    /// Reads one form, evaluates it and shows its value. The caller reports an error, and must then
    /// [`Engine::unwind`].
    pub(crate) fn step(&mut self, script: &mut Script) -> Result<Step, Error> {
        self.step_in(Time::Whole, script)
    }

    fn step_in(&mut self, time: Time, script: &mut Script) -> Result<Step, Error> {
        self.attempt_in(time, |engine| match engine.next_form(script)? {
            Next::Form(input) => {
                let value = engine.evaluate(input)?;
                engine.show(value).map(|()| Step::Shown(value))
            }
            Next::Incomplete => Ok(Step::Incomplete),
            Next::End => Ok(Step::End),
        })
    }

    /// Writes each of the values that a form gave on a line of its own, unless it is unspecified.
    pub(super) fn show(&mut self, result: Value) -> Result<(), Failure> {
        self.show_for_module(result, self.expander.has_mutable_pairs())
    }

    pub(super) fn show_for_module(
        &mut self,
        result: Value,
        has_mutable_pairs: bool,
    ) -> Result<(), Failure> {
        let printing =
            &Printing { has_mutable_pairs, ..crate::builtins::printing(&mut self.vm.context) };
        let values = result.as_values().map_or(vec![result], |values| values.iter().collect());
        let limit = self.presentation.longest_value.unwrap_or(usize::MAX);
        let interrupt = self.vm.context.interrupt.clone();
        let interrupted = |_| Failure::Stop(Stop::Interrupted(Default::default()));
        for value in values.into_iter().filter(|&value| value != Value::UNSPECIFIED) {
            if is_picture(value) {
                self.show_picture(value, printing.prints_expressions)?;
                continue;
            }
            if !printing.is_racket {
                self.fresh_line()?;
            }
            let value = self.as_written(value);
            let printer =
                Printer::for_dialect(value, Style::Print, printing, limit, interrupt.flag());
            let (mut printer, mut text) = (printer.map_err(interrupted)?, String::new());
            while !printer.fill(&mut text, PIECE).map_err(interrupted)? {
                self.print(&std::mem::take(&mut text))?;
            }
            self.print(&(text + "\n"))?;
        }
        Ok(())
    }

    pub(crate) fn print(&mut self, text: &str) -> Result<(), Error> {
        self.console().write(text).map_err(output_error)
    }

    pub(crate) fn flush(&mut self) -> Result<(), Error> {
        self.console().flush().map_err(output_error)
    }

    pub(crate) fn fresh_line(&mut self) -> Result<(), Error> {
        if self.console().at_line_start() { Ok(()) } else { self.print("\n") }
    }

    /// Shows an error on standard error. `exit` is none.
    pub(crate) fn report(&mut self, error: &Error) {
        if !matches!(error.kind(), ErrorKind::Exit(_)) {
            self.remark(&error.render(Severity::Error, self.presentation.colour));
        }
    }

    pub(super) fn report_warning(&mut self, warning: Diagnostic) {
        let warning = self.diagnosed(warning);
        self.remark(&warning.render(Severity::Warning, self.presentation.colour));
    }

    /// Writes lines to standard error. If that fails, there is nowhere left to say so.
    pub(crate) fn remark(&mut self, lines: &str) {
        if self.presentation.shares_screen {
            _ = self.fresh_line();
        }
        _ = self.console().write_error(lines);
    }
}
