//! Running code to its end, and answering its requests.

use super::{Engine, Error, ErrorKind};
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

impl Failure {
    /// Whether a program may handle it. It may not handle a limit, an interrupt or an exit.
    pub(super) fn is_catchable(&self) -> bool {
        match self {
            Failure::Syntax(_) | Failure::Stop(Stop::Error { .. }) => true,
            Failure::Error(error) => {
                matches!(
                    error.kind(),
                    ErrorKind::Syntax | ErrorKind::Runtime | ErrorKind::Conversion
                )
            }
            Failure::Stop(_) => false,
        }
    }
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
    /// Calls a procedure, and answers its requests until it returns.
    pub(crate) fn apply(
        &mut self,
        procedure: Value,
        arguments: &[Value],
    ) -> Result<Value, Failure> {
        let (identity, outer) = (self.identity, self.extents.mark());
        let mut outcome = self.vm.call(procedure, arguments);
        while let Err(Stop::Request { name, arguments, continuation }) = outcome {
            let answer = self.answer(name, arguments);
            self.check_identity(identity)?;
            let answer = answer.map_err(|failure| self.unwind_within(outer, failure));
            self.check_identity(identity)?;
            let answer = match answer.map_err(|failure| self.refuse(failure)) {
                Ok(value) => Ok(value),
                Err(Ok(raised)) => Err(raised),
                Err(Err(failure)) => {
                    self.extents.enclose(outer, continuation.abandon());
                    return Err(failure);
                }
            };
            outcome = self.vm.resume(continuation, answer);
        }
        if let Some(extent) = self.vm.take_failed_extent() {
            self.extents.enclose(outer, extent);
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
