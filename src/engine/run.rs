//! Running code to its end: answering its requests, and keeping its time.

use super::script::Origin;
use super::{Engine, Error};
use crate::builtins::flush_ports;
use crate::expand::tree::TopLevel;
use crate::expand::{self, Environment, Expanded, Input};
use crate::heap::{Symbol, Value, symbol};
use crate::syntax::Diagnostic;
use crate::vm::Stop;

/// Why work ended early, before it has been put into words.
pub enum Failure {
    Syntax(Diagnostic),
    Stop(Stop),
    Error(Error),
}

impl From<Diagnostic> for Failure {
    fn from(diagnostic: Diagnostic) -> Failure {
        Failure::Syntax(diagnostic)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Failure {
        Failure::Error(error)
    }
}

impl From<expand::Error> for Failure {
    fn from(error: expand::Error) -> Failure {
        match error {
            expand::Error::Syntax(diagnostic) => Failure::Syntax(*diagnostic),
            expand::Error::Host(own) => {
                *own.downcast().expect("the host fails only with a Failure")
            }
        }
    }
}

impl Engine {
    /// Does work under the time limit, writes out its output, and explains its failure.
    pub(crate) fn supervise<T>(
        &mut self,
        work: impl FnOnce(&mut Engine) -> Result<T, Failure>,
    ) -> Result<T, Error> {
        if std::mem::replace(&mut self.is_running, true) {
            return work(self).map_err(|failure| self.explain(failure));
        }
        self.watchdog.iter().for_each(|watchdog| watchdog.arm());
        let result = work(self);
        self.watchdog.iter().for_each(|watchdog| watchdog.disarm());
        self.is_running = false;
        let flushed = flush_ports(&mut self.vm.context);
        let result = result.map_err(|failure| self.explain(failure));
        let was_stopped =
            result.as_ref().is_err_and(|error| error.kind() == crate::ErrorKind::Interrupted);
        if was_stopped || self.has_timed_out() {
            self.vm.context.interrupt.clear();
        }
        (self.origin, self.refusal) = (Origin::default(), None);
        result.and_then(|value| flushed.map(|()| value).map_err(super::transcript::output_error))
    }

    pub(super) fn has_timed_out(&self) -> bool {
        self.watchdog.as_ref().is_some_and(|watchdog| watchdog.expired())
    }

    /// Calls a procedure, and answers its requests until it returns.
    pub(crate) fn apply(
        &mut self,
        procedure: Value,
        arguments: &[Value],
    ) -> Result<Value, Failure> {
        let mut outcome = self.vm.call(procedure, arguments);
        while let Err(Stop::Request { name, arguments, continuation }) = outcome {
            let answer = match self.answer(name, arguments) {
                Ok(value) => Ok(value),
                Err(failure) => Err(self.refuse(failure)?),
            };
            outcome = self.vm.resume(continuation, answer);
        }
        outcome.map_err(Failure::Stop)
    }

    /// Calls a procedure of `(tarry core)`, whatever the program has defined.
    pub(crate) fn apply_built_in(
        &mut self,
        name: Symbol,
        arguments: &[Value],
    ) -> Result<Value, Failure> {
        let roots: Vec<_> = arguments.iter().map(|&each| self.vm.context.heap.root(each)).collect();
        let procedure = self.expander.clone().built_in(self, name)?;
        let arguments: Vec<_> = roots.into_iter().map(|root| root.get()).collect();
        self.apply(
            procedure.expect("the engine calls only names that lib/core defines"),
            &arguments,
        )
    }

    /// Every expanded form passes through here on its way to the vm.
    pub(super) fn compile(&mut self, code: TopLevel) -> Value {
        let code = crate::inspect::instrument(&mut self.vm, code);
        self.vm.load(code)
    }

    /// A thunk, or a list of forms to expand and run in turn; see `%eval-expanded`.
    pub(super) fn expand(
        &mut self,
        input: &Input,
        environment: Environment,
    ) -> Result<Value, Failure> {
        if input.span().is_known() {
            self.origin.span = input.span();
        }
        Ok(match self.expander.clone().expand(self, input, environment)? {
            Expanded::Code(code) => self.compile(code),
            Expanded::Splice(inputs) => self.forms(inputs),
            Expanded::Nothing => Value::NULL,
        })
    }

    pub(super) fn forms(&mut self, inputs: Vec<Input>) -> Value {
        let heap = &mut self.vm.context.heap;
        let forms: Vec<_> =
            inputs.into_iter().map(|input| heap.foreign("form", std::rc::Rc::new(input))).collect();
        heap.list(&forms)
    }

    /// Expands and runs a form at the program's top level.
    pub(crate) fn evaluate(&mut self, input: Input) -> Result<Value, Failure> {
        let expanded = self.expand(&input, Environment::PROGRAM)?;
        drop(input);
        if expanded.is_procedure() {
            self.apply(expanded, &[])
        } else if expanded.is_null() {
            Ok(Value::UNSPECIFIED)
        } else {
            let top_level = Value::index(Environment::PROGRAM.number());
            let is_module = self.origin.directives.is_module();
            let runner =
                if is_module { symbol!("%eval-showing") } else { symbol!("%eval-expanded") };
            self.apply_built_in(runner, &[expanded, top_level])
        }
    }

    /// The value of a variable at the program's top level.
    pub(crate) fn variable(&mut self, name: Symbol) -> Result<Option<Value>, Failure> {
        Ok(self.expander.clone().value(self, name, Environment::PROGRAM)?)
    }
}
