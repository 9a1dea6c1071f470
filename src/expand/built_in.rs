//! Built-in definitions, which are expanded and run when a program first mentions them.
//!
//! A definition is ready only once it and all that it mentions have run. Nothing else is
//! remembered between forms, so a load that was interrupted is taken up by the next mention.

use std::cell::{Cell, OnceCell};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::embedded::Indexed;
use super::environment::{Binding, is_public};
use super::expansion::{Expansion, Keyword, Meaning};
use super::syntax::{Identifier, Syntax};
use super::tree::{Form, Order, TopLevel};
use super::{Environment, Result, embedded, fail, forms};
use crate::heap::{Global, Heap, Symbol};
use crate::syntax::{Dialect, Reader, Reading, Span};

pub(super) struct Deferred {
    pub cell: Rc<Global>,
    environment: Environment,
    source: Source,
    is_syntax: bool,
    keyword: OnceCell<Keyword>,
    ready: Cell<bool>,
}

pub(super) enum Source {
    Indexed(&'static Indexed),
    Form(Syntax),
}

/// A definition that has been expanded in this load.
struct Loading {
    definition: Rc<Deferred>,
    /// Taken when it runs.
    code: Option<TopLevel>,
    /// Indexes of the others that it mentions.
    mentions: Vec<usize>,
    is_procedure: bool,
}

/// The first form of a built-in text.
pub(super) fn first_form(heap: &mut Heap, text: &str) -> Result<Syntax> {
    first_form_under(Dialect::default(), heap, text)
}

fn first_form_under(dialect: Dialect, heap: &mut Heap, text: &str) -> Result<Syntax> {
    let mut reader = Reader::for_data();
    reader.directives.dialect = dialect;
    match reader.read(heap, text, false)? {
        Reading::Datum(datum) => {
            Ok(Syntax::convert(heap, datum.value, Span::NONE, false, |_| None).0)
        }
        _ => fail(Span::NONE, "a built-in library is empty"),
    }
}

impl Indexed {
    /// The layers are written in Racket's notation.
    pub fn form(&self, heap: &mut Heap) -> Result<Syntax> {
        let dialect = if self.layer() == "core" { Dialect::default() } else { Dialect::RACKET };
        first_form_under(dialect, heap, self.text().1)
    }
}

impl Deferred {
    pub fn new(
        cell: Rc<Global>,
        environment: Environment,
        source: Source,
        is_syntax: bool,
    ) -> Deferred {
        let (keyword, ready) = (OnceCell::new(), Cell::new(false));
        Deferred { cell, environment, source, is_syntax, keyword, ready }
    }

    fn blamed(&self, mut error: super::Error) -> super::Error {
        if let super::Error::Syntax(fault) = &mut error {
            fault.message += &format!(", in the built-in {}", self.cell.name);
        }
        error
    }

    fn form(&self, heap: &mut Heap) -> Result<Syntax> {
        match &self.source {
            Source::Indexed(indexed) => indexed.form(heap),
            Source::Form(form) => Ok(form.clone()),
        }
    }
}

impl Expansion<'_> {
    pub fn defer(
        &mut self,
        environment: Environment,
        name: Symbol,
        source: Source,
        is_syntax: bool,
    ) -> Binding {
        let identifier = Identifier::Symbol(name);
        let cell = self.namespaces().own_cell(self.host.heap(), environment, &identifier);
        let binding =
            Binding::Deferred(Rc::new(Deferred::new(cell, environment, source, is_syntax)));
        self.namespaces().entry(environment, &identifier).binding = Some(binding.clone());
        binding
    }

    /// Every name in `(tarry core)`, or just the default names.
    pub fn core_names(&self, private_too: bool) -> Vec<&'static str> {
        let mut names = self.host.primitive_names();
        names.extend(embedded::layer("core").iter().map(|indexed| indexed.name()));
        names.extend(forms::SPECIALS.iter().map(|special| special.name));
        names.retain(|name| private_too || is_public(name));
        names
    }

    fn core_binding(&mut self, name: Symbol) -> Option<Binding> {
        let identifier = Identifier::Symbol(name);
        if let Some(entry) = self.namespaces()[Environment::CORE].entries.get(&identifier)
            && entry.binding.is_some()
        {
            return entry.binding.clone();
        }
        let binding = if let Some(special) = forms::special(name.name()) {
            Binding::Keyword(Keyword::Special(special))
        } else if let Some(indexed) = embedded::definition(name.name()) {
            self.defer(Environment::CORE, name, Source::Indexed(indexed), indexed.is_syntax)
        } else {
            let primitive = self.host.primitive(name)?;
            let cell = self.namespaces().own_cell(self.host.heap(), Environment::CORE, &identifier);
            cell.initialize(self.host.heap(), primitive);
            Binding::Variable(cell)
        };
        self.namespaces().entry(Environment::CORE, &identifier).binding = Some(binding.clone());
        Some(binding)
    }

    /// Looks a binding up in `(tarry core)` if it points there, and reads it if it is a macro.
    pub fn follow(&mut self, binding: Option<Binding>) -> Result<Option<Binding>> {
        let binding = match binding {
            Some(Binding::Core(name)) => self.core_binding(name),
            Some(Binding::Layer(indexed)) => {
                Some(Binding::Deferred(self.layer_definition(indexed)))
            }
            other => other,
        };
        match &binding {
            Some(Binding::Deferred(definition)) if definition.is_syntax => {
                Ok(Some(Binding::Keyword(self.deferred_keyword(definition)?)))
            }
            _ => Ok(binding),
        }
    }

    fn deferred_keyword(&mut self, definition: &Deferred) -> Result<Keyword> {
        if let Some(keyword) = definition.keyword.get() {
            return Ok(keyword.clone());
        }
        let form = definition.form(self.host.heap())?;
        let transformer = form.iter().last().unwrap_or(&form);
        let mut expansion = self.another(definition.environment, Order::Applicative);
        let keyword =
            expansion.transformer(transformer).map_err(|error| definition.blamed(error))?;
        Ok(definition.keyword.get_or_init(|| keyword).clone())
    }

    pub fn mention(&mut self, definition: Rc<Deferred>) -> Rc<Global> {
        let cell = definition.cell.clone();
        if !definition.ready.get() {
            self.mentioned.push(definition);
        }
        cell
    }

    /// The cell of a procedure of `(tarry core)`, for the code that a special form writes.
    pub fn core_cell(&mut self, name: Symbol) -> Rc<Global> {
        match self.core_binding(name) {
            Some(Binding::Variable(cell)) => cell,
            Some(Binding::Deferred(definition)) => self.mention(definition),
            _ => self.namespaces().own_cell(
                self.host.heap(),
                Environment::CORE,
                &Identifier::Symbol(name),
            ),
        }
    }

    /// Runs the built-in definitions mentioned so far, and fills the cells that stand for them.
    pub fn load_mentioned(&mut self) -> Result<()> {
        let mut copies = Vec::new();
        for (environment, identifier) in std::mem::take(&mut self.unfilled) {
            let scope = super::syntax::Scope { environment, frames: 0 };
            let Meaning::Top(variable) = self.resolve_in(&identifier, scope)? else { continue };
            match variable.binding {
                Some(Binding::Variable(cell)) => copies.push((environment, identifier, cell)),
                Some(Binding::Deferred(definition)) => {
                    copies.push((environment, identifier, self.mention(definition)));
                }
                _ => {}
            }
        }
        let mut loading = self.expand_mentioned()?;
        for each in loading.iter_mut().filter(|each| each.is_procedure) {
            self.run_definition(each.code.take(), &each.definition)?;
        }
        for index in 0..loading.len() {
            self.run_value(&mut loading, index)?;
        }
        loading.iter().for_each(|each| each.definition.ready.set(true));
        for (environment, identifier, source) in copies {
            let own = self.namespaces().own_cell(self.host.heap(), environment, &identifier);
            if let Some(value) = source.get().filter(|&value| own.get() != Some(value)) {
                self.host.define(&own, value);
            }
            self.namespaces().entry(environment, &identifier).filled = true;
        }
        Ok(())
    }

    /// Expands the mentioned definitions, and those that they mention in turn.
    fn expand_mentioned(&mut self) -> Result<Vec<Loading>> {
        let mut indexes = FxHashMap::default();
        let mut enter = |loading: &mut Vec<Loading>, definition: Rc<Deferred>| {
            *indexes.entry(Rc::as_ptr(&definition)).or_insert_with(|| {
                loading.push(Loading {
                    definition,
                    code: None,
                    mentions: vec![],
                    is_procedure: false,
                });
                loading.len() - 1
            })
        };
        let mut loading = Vec::new();
        for definition in self.mentioned.drain(..) {
            enter(&mut loading, definition);
        }
        let mut index = 0;
        while let Some(definition) = loading.get(index).map(|each| each.definition.clone()) {
            let form = definition.form(self.host.heap()).map_err(|it| definition.blamed(it))?;
            let mut expansion = self.another(definition.environment, Order::Applicative);
            let value = expansion.defined_value(&form, definition.cell.name);
            let value = value.map_err(|error| definition.blamed(error))?;
            let mentions =
                expansion.mentioned.into_iter().map(|each| enter(&mut loading, each)).collect();
            let is_procedure = matches!(value.form, Form::Lambda(_));
            let form = Form::DefineGlobal(definition.cell.clone(), Box::new(value));
            let body = form.at(Span::NONE);
            let code = Some(TopLevel { body, order: Order::Applicative, built_in: true });
            loading[index] = Loading { definition, code, mentions, is_procedure };
            index += 1;
        }
        Ok(loading)
    }

    /// Runs a definition after the other values that it, or a procedure that it may call, mentions.
    fn run_value(&mut self, loading: &mut [Loading], index: usize) -> Result<()> {
        let Some(code) = loading[index].code.take() else { return Ok(()) };
        let (mut pending, mut seen) = (loading[index].mentions.clone(), FxHashSet::default());
        while let Some(other) = pending.pop() {
            if seen.insert(other) {
                pending.extend(&loading[other].mentions);
                self.run_value(loading, other)?;
            }
        }
        self.run_definition(Some(code), &loading[index].definition)
    }

    fn run_definition(&mut self, code: Option<TopLevel>, definition: &Deferred) -> Result<()> {
        match code {
            Some(code) if definition.cell.get().is_none() => self.host.run(code).map(drop),
            _ => Ok(()),
        }
    }
}
