//! The engine as the expander's host.

use std::any::Any;
use std::io;
use std::path::{Path, PathBuf};

use super::{Engine, Failure};
use crate::builtins::{Manner, TABLES};
use crate::expand::tree::TopLevel;
use crate::expand::{Error, Host};
use crate::heap::{Global, Heap, Symbol, Value};
use crate::syntax::{Diagnostic, Dialect, SourceId, Span};
use crate::vm::Primitive;

/// The built-ins' tables, and the one through which traced code reports.
pub(super) fn primitives() -> Vec<(&'static str, &'static [Primitive])> {
    [TABLES, &[("Tracing", crate::inspect::TRACING)]].concat()
}

/// `Engine` is public and the trait is not, so hosts see none of these methods.
impl Host for Engine {
    fn heap(&mut self) -> &mut Heap {
        &mut self.vm.context.heap
    }

    fn primitive(&mut self, name: Symbol) -> Option<Value> {
        self.vm.primitive(name)
    }

    fn primitive_names(&self) -> Vec<&'static str> {
        primitives().iter().flat_map(|&(_, table)| table).map(|primitive| primitive.name).collect()
    }

    fn run(&mut self, code: TopLevel) -> Result<Value, Error> {
        let thunk = self.compile(code);
        Host::call(self, thunk, &[])
    }

    fn call(&mut self, procedure: Value, arguments: &[Value]) -> Result<Value, Error> {
        self.apply(procedure, arguments)
            .map_err(|failure| Error::Host(Box::<Failure>::new(failure)))
    }

    fn is_fault(&self, failure: &dyn Any) -> bool {
        failure.downcast_ref().is_some_and(Failure::is_catchable)
    }

    fn define(&mut self, global: &Global, value: Value) {
        self.vm.define(global, value);
    }

    fn read_file(&mut self, path: &Path) -> io::Result<(SourceId, String)> {
        let plain =
            |error: io::Error| io::Error::new(error.kind(), crate::builtins::reason(&error));
        let source = self.read_for_program(path).map_err(plain)?;
        Ok((source, self.sources.text(source).to_owned()))
    }

    fn directory(&self, source: SourceId) -> Option<PathBuf> {
        self.files.folder_of(source).map(Path::to_owned)
    }

    fn loading(&self, source: SourceId) -> Vec<SourceId> {
        self.files.loading(source)
    }

    fn peek(&self, beside: Option<PathBuf>, name: &str) -> Option<(PathBuf, String)> {
        self.peek_to_load(beside, name)
    }

    fn library_directories(&self) -> Vec<PathBuf> {
        let beside = (!self.settings.sandbox).then(|| self.files.program_folder.clone());
        beside.into_iter().chain(self.settings.folders.iter().cloned()).collect()
    }

    fn text(&self, source: SourceId) -> &str {
        self.sources.text(source)
    }

    fn locate(&self, span: Span) -> Option<(String, usize, usize)> {
        self.place(span).map(|place| (place.source, place.line, place.column))
    }

    fn adopt(&mut self, dialect: Dialect, has_mutable_pairs: bool) {
        let manner = self.vm.context.state::<Manner>();
        (manner.dialect, manner.has_mutable_pairs) = (dialect, has_mutable_pairs);
    }

    fn show(&mut self, value: Value, has_mutable_pairs: bool) -> Result<(), Error> {
        self.show_for_module(value, has_mutable_pairs).map_err(|it| Error::Host(Box::new(it)))
    }

    fn warn(&mut self, warning: Diagnostic) {
        self.report_warning(warning);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_layer_expands_and_mentions_only_what_is_defined() {
        let mut engine = Engine::new();
        let faults = engine.supervise(|engine| Ok(engine.expander.clone().check_layers(engine)?));
        assert_eq!(faults.unwrap(), [""; 0]);
    }
}
