//! The engine's side of `crate::inspect`: recorded runs, and the answers to `draw` and `trace`.

use super::{Engine, Failure};
use crate::heap::Value;
use crate::inspect;

impl Engine {
    pub(super) fn drawing(&mut self, value: Value, as_svg: bool) -> Value {
        let heap = &mut self.vm.context.heap;
        let draw = if as_svg { inspect::value_svg } else { inspect::value_text };
        let drawing = draw(heap, &self.sources, value);
        heap.string(&drawing)
    }

    pub(super) fn tracing_wrapper(&mut self, procedure: Value) -> Result<Value, Failure> {
        let code = inspect::tracing_wrapper(&mut self.vm, procedure);
        let thunk = self.vm.load(code);
        self.apply(thunk, &[])
    }
}

#[cfg(feature = "cli")]
mod commands {
    use crate::engine::{Engine, Error, ErrorKind, Script};
    use crate::expand::Environment;
    use crate::heap::Value;
    use crate::inspect::{self, Ending, Trace};
    use crate::syntax::{Order, Span, Style, shortened};

    /// About how many bytes of the program's result are kept.
    const LONGEST_RESULT: usize = 200;

    impl Engine {
        /// Runs a script for at most `limit` steps, and gives its trace and any error that ended
        /// it. With an `order`, the script's own directives about that are ignored.
        pub(crate) fn record(
            mut self,
            script: &mut Script,
            limit: usize,
            order: Option<Order>,
        ) -> (Trace, Option<Error>) {
            inspect::start(&mut self.vm.context, limit, order);
            let result = self.supervise(|engine| engine.run_forms(script, false));
            let ending = match &result {
                &Ok(Value::UNSPECIFIED) => Ending::Finished(None),
                &Ok(value) => {
                    Ending::Finished(Some(shortened(value, Style::Write, LONGEST_RESULT)))
                }
                Err(error) if let ErrorKind::Exit(status) = error.kind() => Ending::Exited(status),
                Err(error) => {
                    Ending::Failed { message: error.message().to_owned(), report: error.report() }
                }
            };
            let order = order.unwrap_or(self.order_under(script.reader.directives));
            let program = Span { source: script.source, start: 0, end: 0 };
            let sources = std::mem::take(&mut self.sources);
            let trace = inspect::finish(&mut self.vm.context, ending, order, (sources, program));
            let error = result.err().filter(|_| !matches!(trace.ending, Ending::StepLimit(_)));
            (trace, error)
        }

        /// The program's own variables and what they lead to, as text.
        pub(crate) fn environment_drawing(&mut self) -> String {
            let globals = self.expander.own_globals(Environment::PROGRAM);
            inspect::environment_text(&mut self.vm.context.heap, &self.sources, &globals)
        }
    }
}
