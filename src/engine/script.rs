//! A text that is read and run one form at a time, under its directives.

use super::{Engine, Error, Failure};
use crate::expand::Input;
use crate::heap::{Symbol, Value, symbol};
use crate::picture::value::is_picture;
use crate::syntax::{Dialect, Directives, Order, Reader, Reading, SourceId, Span, decode};

pub struct Script {
    pub reader: Reader,
    pub source: SourceId,
    /// Whether more text may be appended to the source.
    pub is_open: bool,
    /// The form that was read last, or the mistake in it.
    pub latest: Span,
    /// The submodule that runs when the text has ended, if it has one of this name.
    pub submodule: Option<Symbol>,
    stage: Stage,
}

enum Stage {
    Start,
    /// A module is being opened, and this is its first form.
    Opening(Input),
    Running,
    /// It is read by `load`, and so leaves the program's dialect as it is.
    Loaded,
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

    /// A file is taken to start with the `#lang` line of the dialect in the settings.
    pub(super) fn script_of(&self, source: SourceId) -> Script {
        let mut reader = Reader::new(source);
        reader.directives = self.ambient_directives();
        reader.literals = self.expander.literals.clone();
        if self.settings.dialect != Dialect::default() && self.files.folder_of(source).is_some() {
            reader.directives.declare(self.settings.dialect);
        }
        let submodule = Some(symbol!("main"));
        Script {
            reader,
            source,
            is_open: false,
            latest: Span::NONE,
            submodule,
            stage: Stage::Start,
        }
    }

    pub(super) fn loaded_script(&self, source: SourceId) -> Script {
        let mut script = Script { submodule: None, stage: Stage::Loaded, ..self.script_of(source) };
        script.reader.directives = self.ambient_directives();
        script
    }

    /// Those of a text that has none of its own.
    fn ambient_directives(&self) -> Directives {
        let directives = Directives::under(self.expander.dialect());
        Directives { fold_case: directives.fold_case || self.settings.fold_case, ..directives }
    }

    pub(crate) fn order_under(&self, directives: Directives) -> Order {
        directives.order().unwrap_or(self.settings.order)
    }

    pub(crate) fn next_form(&mut self, script: &mut Script) -> Result<Next, Failure> {
        if !script.latest.is_known()
            && crate::inspect::mentions_draw(self.sources.text(script.source))
        {
            crate::inspect::keep_frames(&mut self.vm.context);
        }
        if let Stage::Opening(first) = &script.stage {
            let first = first.clone();
            script.stage = Stage::Running;
            return Ok(Next::Form(first));
        }
        if !script.reader.directives.is_declared {
            // A `require` may have made it Racket.
            script.reader.directives.change_to(self.expander.dialect());
        }
        self.gallery().just_made = None;
        let text = self.sources.text(script.source);
        let reading = script.reader.read(&mut self.vm.context.heap, text, script.is_open);
        if let Some(warning) = script.reader.take_warning() {
            self.report_warning(warning);
        }
        let directives = script.reader.directives;
        self.origin.directives = directives;
        let next = match reading.inspect_err(|mistake| script.latest = mistake.span)? {
            Reading::Datum(datum) => {
                let order = self.order_under(directives);
                Next::Form(Input::from_source(&self.vm.context.heap, &datum, order))
            }
            Reading::Incomplete => Next::Incomplete,
            Reading::End if script.is_open => Next::End,
            Reading::End => {
                let submodule = script.submodule.take().and_then(|it| self.expander.submodule(it));
                submodule.map_or(Next::End, Next::Form)
            }
        };
        let other = Some(directives.dialect).filter(|&own| own != self.expander.dialect());
        if let (Some(dialect), Stage::Start | Stage::Running) = (other, &script.stage) {
            self.expander.clone().adopt(self, dialect)?;
        }
        let Next::Form(input) = next else { return Ok(next) };
        let input = input.continued(script.is_open || matches!(script.stage, Stage::Loaded));
        (self.origin.span, script.latest) = (input.span(), input.span());
        Ok(Next::Form(match script.stage {
            Stage::Loaded => input.with_guest(other),
            Stage::Start if directives.is_module() && !script.is_open => {
                script.stage = Stage::Opening(input);
                Input::opening_module(script.latest)
            }
            _ => {
                script.stage = Stage::Running;
                input
            }
        }))
    }

    /// Runs a whole script under one time limit, as far as its first error. The caller reports that,
    /// and must then [`Engine::unwind`].
    pub(crate) fn run_script(
        &mut self,
        script: &mut Script,
        shows_values: bool,
    ) -> Result<Value, Error> {
        let identity = self.identity;
        let result = self.attempt(|engine| engine.run_forms(script, shows_values));
        self.check_identity(identity)?;
        self.retire(script.source);
        result
    }

    /// Gives the last value. In a Racket module each value is shown anyway, as in DrRacket,
    /// and so is a picture in any program.
    pub(crate) fn run_forms(
        &mut self,
        script: &mut Script,
        shows_values: bool,
    ) -> Result<Value, Failure> {
        // Reading never collects, and a value that is not the last is not used again.
        let mut value = Value::UNSPECIFIED;
        while let Next::Form(input) = self.next_form(script)? {
            value = self.evaluate(input)?;
            if shows_values || script.reader.directives.is_module() || is_picture(value) {
                self.show(value)?;
            }
        }
        Ok(value)
    }
}
