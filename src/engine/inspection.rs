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
    use std::rc::Rc;

    use crate::engine::{Engine, Error, ErrorKind, Script};
    use crate::expand::Environment;
    use crate::heap::{Global, Root, Value};
    use crate::inspect::{self, Ending, Manner, Trace};
    use crate::syntax::{Order, Span, Style, shortened};

    /// About how many bytes of the program's result are kept.
    const LONGEST_RESULT: usize = 200;

    impl Engine {
        /// Says what the recording of a script is to leave out.
        pub(crate) fn skip(&mut self, script: &Script, skip: inspect::Skip) -> Result<(), Error> {
            let text = self.sources.text(script.source);
            let Some(start) = skip.start(text) else {
                let last = text.lines().count();
                return Err(Error::new(format!("--from is past the program's last line, {last}")));
            };
            let start = Span { source: script.source, start: start as u32, end: start as u32 };
            inspect::skip_in_next(&mut self.vm.context, skip, start);
            Ok(())
        }

        /// Runs a script for at most `limit` steps, and gives its trace and any error that ended
        /// it. With an `order`, the script's own directives about that are ignored.
        pub(crate) fn record(
            mut self,
            script: &mut Script,
            limit: usize,
            order: Option<Order>,
        ) -> (Trace, Option<Error>) {
            inspect::start(&mut self.vm.context, limit, order);
            self.run_recorded(script, order)
        }

        /// From now on, keeps what [`Engine::steps`] needs to see into a session's procedures,
        /// and what `,env` needs to draw their frames.
        pub(crate) fn prepare_for_steps(&mut self) {
            inspect::keep_forms(&mut self.vm.context);
            inspect::keep_frames(&mut self.vm.context);
        }

        /// Runs a script in the session, and gives its substitution steps and any error. Meanwhile
        /// each of the session's procedures has a copy in its place, which reports its steps.
        pub(crate) fn steps(
            &mut self,
            script: &mut Script,
            manner: Manner,
        ) -> (String, Option<Error>) {
            let restore_output = self.console().divert_output();
            let globals = self.expander.own_globals(Environment::PROGRAM);
            inspect::join(&mut self.vm.context, &globals);
            inspect::outline_forms(&mut self.vm);
            let heap = &mut self.vm.context.heap;
            let value = |global: &Rc<Global>| heap.root(global.get().unwrap_or(Value::FALSE));
            let originals: Vec<_> = globals.iter().map(value).collect();
            let copies = inspect::reporting_copies(&mut self.vm, &originals);
            self.exchange(&globals, &originals, &copies);
            inspect::allow(&mut self.vm.context, inspect::USUAL_STEPS);
            let (trace, error) = self.run_recorded(script, None);
            self.exchange(&globals, &copies, &originals);
            restore_output(self.console());
            let mut text = inspect::steps_text(&trace, manner);
            if let Ending::StepLimit(limit) = trace.ending {
                text += &format!("; stopped after {limit} steps of evaluation\n");
            }
            self.sources = trace.sources;
            (text, error)
        }

        /// Gives each variable that has its `old` value the `new` one.
        fn exchange(&mut self, globals: &[Rc<Global>], old: &[Root], new: &[Root]) {
            for (global, (old, new)) in globals.iter().zip(old.iter().zip(new)) {
                if global.get() == Some(old.get()) && old.get() != new.get() {
                    self.vm.define(global, new.get());
                }
            }
        }

        /// Runs a script, and ends the recording. The trace takes the sources.
        fn run_recorded(
            &mut self,
            script: &mut Script,
            order: Option<Order>,
        ) -> (Trace, Option<Error>) {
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
