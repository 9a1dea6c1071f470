//! The answers to `%request`, whose callers are in `lib/core/eval.scm` and `inspect.scm`.

use std::cell::RefCell;
use std::rc::Rc;

use super::script::{Next, Origin};
use super::{Engine, Error, ErrorKind, Failure, Script};
use crate::expand::{Environment, Input};
use crate::heap::{Root, Symbol, Value, symbol};
use crate::syntax::{Dialect, Span};
use crate::vm::{Condition, Stop, describe};

/// A file that `load` is part of the way through.
struct Loading {
    script: RefCell<Script>,
    /// The form that called `load`.
    caller: Origin,
}

impl Engine {
    pub(super) fn answer(&mut self, name: Symbol, arguments: Vec<Root>) -> Result<Value, Failure> {
        let argument = |index: usize| arguments.get(index).map_or(Value::FALSE, Root::get);
        let malformed = || Error::new(format!("the request {name} is malformed"));
        let environment = |engine: &Engine| {
            let number = argument(1).as_fixnum().and_then(|number| number.try_into().ok());
            number
                .and_then(|number| engine.expander.numbered_environment(number))
                .ok_or_else(malformed)
        };
        match name.name() {
            "program-environment" => Ok(Value::index(Environment::PROGRAM.number())),
            "environment" => {
                let sets = argument(0).list_elements().ok_or_else(malformed)?;
                Ok(Value::index(self.expander.clone().environment(self, &sets)?.number()))
            }
            "dialect-environment" => {
                let dialect = argument(0).as_symbol().and_then(|name| Dialect::named(name.name()));
                Ok(Value::index(
                    self.expander.dialect_environment(dialect.ok_or_else(malformed)?).number(),
                ))
            }
            "macro-question" => Ok(self.expander.clone().answer(self, argument(0))?),
            "show" => self.show(argument(0)).map(|()| Value::UNSPECIFIED),
            "expand-datum" => {
                let order = self.order_under(self.origin.directives);
                let input =
                    Input::from_value(&self.vm.context.heap, argument(0), Span::NONE, order);
                self.expand(&input, environment(self)?)
            }
            "expand" => {
                let input = argument(0).as_foreign::<Input>().ok_or_else(malformed)?;
                self.expand(&input, environment(self)?)
            }
            "open" => {
                self.begin_loading(&argument(0).as_string().ok_or_else(malformed)?.to_string())
            }
            "read" => self.continue_loading(&*argument(0).as_foreign().ok_or_else(malformed)?),
            "call" => {
                let function = argument(0).as_foreign().ok_or_else(malformed)?;
                let operands = argument(1).list_elements().ok_or_else(malformed)?;
                Ok(self.call_lent(&function, &operands)?)
            }
            "next" => Ok(self.advance_lent(&*argument(0).as_foreign().ok_or_else(malformed)?)?),
            "as-written" => Ok(self.as_written(argument(0))),
            "procedure-source" => {
                let text = describe(argument(0)).and_then(|it| self.sources.excerpt(it.span));
                Ok(text.map_or(Value::FALSE, |text| self.vm.context.heap.string(text)))
            }
            "name-meaning" => {
                let name = argument(0).as_symbol().ok_or_else(malformed)?;
                let (environment, expander) = (environment(self)?, self.expander.clone());
                Ok(Value::symbol(match expander.value(self, name, environment)? {
                    Some(_) => "normal",
                    None if expander.is_keyword(self, name, environment) => "macro",
                    None => "unbound",
                }))
            }
            "own-names" => {
                let globals = self.expander.own_globals(environment(self)?);
                let names: Vec<_> = globals.iter().map(|global| global.name.value()).collect();
                Ok(self.vm.context.heap.list(&names))
            }
            "draw-text" => Ok(self.drawing(argument(0), false)),
            "draw-svg" => Ok(self.drawing(argument(0), true)),
            "tracing-wrapper" => self.tracing_wrapper(argument(0)),
            _ => Err(malformed().into()),
        }
    }

    fn begin_loading(&mut self, name: &str) -> Result<Value, Failure> {
        let script = match self.find_to_load(name) {
            Ok(source) => RefCell::new(self.loaded_script(source)),
            Err(error) => {
                let message =
                    format!("load: cannot open {name}: {}", crate::builtins::reason(&error));
                return Err(self.raised(symbol!("file"), &message));
            }
        };
        let loading = Loading { script, caller: self.origin };
        Ok(self.vm.context.heap.foreign("file", Rc::new(loading)))
    }

    /// A list of the file's next form, or `#f` at its end.
    fn continue_loading(&mut self, loading: &Loading) -> Result<Value, Failure> {
        let next = self.next_form(&mut loading.script.borrow_mut());
        match next {
            Ok(Next::Form(input)) => Ok(self.forms(vec![input])),
            Ok(Next::Incomplete | Next::End) => {
                self.origin = loading.caller;
                Ok(Value::FALSE)
            }
            Err(failure) => {
                self.origin = loading.caller;
                Err(failure)
            }
        }
    }

    fn condition(&mut self, kind: Symbol, message: &str) -> Value {
        let heap = &mut self.vm.context.heap;
        let message = heap.string(message);
        Condition::make(heap, (kind, None), (message, Value::NULL), None)
    }

    fn raised(&mut self, kind: Symbol, message: &str) -> Failure {
        let condition = self.condition(kind, message);
        let raised = self.vm.context.heap.root(condition);
        Failure::Stop(Stop::Error { raised, backtrace: Default::default() })
    }

    /// What to raise in the program that made a failed request. A limit or an exit is passed on.
    pub(super) fn refuse(&mut self, failure: Failure) -> Result<Value, Failure> {
        let raised = match &failure {
            _ if !failure.is_catchable() => return Err(failure),
            Failure::Stop(Stop::Error { raised, .. }) => Some(raised.clone()),
            _ => None,
        };
        let error = self.describe(failure);
        let raised = match raised {
            Some(raised) => raised.get(),
            None if error.kind() == ErrorKind::Syntax => {
                self.condition(symbol!("syntax"), error.message())
            }
            None => self.condition(symbol!("error"), error.message()),
        };
        self.refusal = Some((self.vm.context.heap.root(raised), error));
        Ok(raised)
    }
}
