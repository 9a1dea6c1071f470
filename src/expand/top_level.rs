//! Top-level forms, which are expanded and run one at a time.

use super::environment::Fallback;
use super::expansion::{Expansion, FUEL_PER_PART, Meaning, Site, TopVariable};
use super::forms::{Handler, Use};
use super::syntax::{Identifier, Syntax};
use super::tree::{Expression, Form, Order, TopLevel};
use super::{Result, unparse};
use crate::heap::{Heap, Value, symbol};
use crate::syntax::{Datum, Dialect, Span};

/// How many times a top-level form may turn into further top-level forms.
const MAX_SPLICES: usize = 10_000;

/// A top-level form that waits to be expanded. It stays valid across collections.
#[derive(Clone)]
pub struct Input {
    syntax: Syntax,
    order: Order,
    /// The number of parts in the datum that it came from.
    size: usize,
    splices: usize,
    site: Option<Site>,
    /// The place of the form that the program wrote, of which this may be a part.
    whole: Span,
    guest: Option<Dialect>,
    pub(super) more_may_follow: bool,
}

pub enum Expanded {
    /// Forms to expand and run in turn, in place of this one.
    Splice(Vec<Input>),
    Code(TopLevel),
    /// An import, a library or the definition of a macro, which has taken effect.
    Nothing,
}

enum Preview {
    Expanded(Expression),
    /// A form that leaves no code.
    AsWritten(Syntax),
}

impl Input {
    /// A datum that a reader has just given.
    pub fn from_source(heap: &Heap, datum: &Datum, order: Order) -> Input {
        Input::new(Syntax::from_source(heap, datum), order)
    }

    /// A datum given to `eval`. Errors in it are reported at `span`.
    pub fn from_value(heap: &Heap, value: Value, span: Span, order: Order) -> Input {
        Input::new(Syntax::convert(heap, value, span, true, |_| None), order)
    }

    pub(super) fn new((syntax, size): (Syntax, usize), order: Order) -> Input {
        Input {
            whole: syntax.span(),
            syntax,
            order,
            size,
            splices: 0,
            site: None,
            guest: None,
            more_may_follow: false,
        }
    }

    /// Says whether the program goes on beyond the text that it is in, as at the REPL.
    pub fn continued(self, more_may_follow: bool) -> Input {
        Input { more_may_follow, ..self }
    }

    /// Gives it the names of a dialect other than that of the top level which it is loaded into.
    pub fn with_guest(self, guest: Option<Dialect>) -> Input {
        Input { guest, ..self }
    }

    pub fn span(&self) -> Span {
        self.syntax.span()
    }
}

impl Expansion<'_> {
    pub fn top_level(&mut self, input: &Input) -> Result<Expanded> {
        self.attempt(input).or_else(|error| self.with_calls_instead(input, error))
    }

    /// If it fails, it has defined nothing.
    pub fn attempt(&mut self, input: &Input) -> Result<Expanded> {
        let expanded = self.nested(input.span(), |this| this.classify(input, true));
        let expanded = expanded.and_then(|expanded| self.load_mentioned().map(|()| expanded));
        if expanded.is_err() {
            self.restore_bindings();
        }
        expanded
    }

    /// Expands and runs forms in turn, as in the body of a library.
    pub fn run_forms(&mut self, forms: Vec<Syntax>) -> Result<()> {
        let size = self.size;
        let inputs = forms.into_iter().rev().map(|form| Input::new((form, size), self.order));
        let mut pending: Vec<_> = inputs.collect();
        while let Some(input) = pending.pop() {
            match self.another(self.environment, self.order).top_level(&input)? {
                Expanded::Splice(inputs) => pending.extend(inputs.into_iter().rev()),
                Expanded::Code(code) => {
                    let value = self.host.run(code)?;
                    let namespaces = self.namespaces();
                    let namespace = &namespaces[self.environment];
                    let has_mutable_pairs = namespace.module.has_mutable_pairs;
                    if namespace.fallback == Fallback::Defaults
                        && namespace.dialect.traits().has_modules
                    {
                        drop(namespaces);
                        self.host.show(value, has_mutable_pairs)?;
                    }
                }
                Expanded::Nothing => {}
            }
        }
        Ok(())
    }

    pub fn preview(&mut self, input: &Input) -> Result<Value> {
        let forms = self.preview_forms(input);
        self.restore_bindings();
        let heap = self.host.heap();
        let datum = |form: &Preview| match form {
            Preview::Expanded(expression) => unparse::datum(heap, expression),
            Preview::AsWritten(syntax) => syntax.to_value(heap),
        };
        let forms: Vec<_> = forms?.iter().map(datum).collect();
        let list = heap.list(&forms);
        Ok(if let [only] = forms[..] { only } else { heap.cons(symbol!("begin").value(), list) })
    }

    fn preview_forms(&mut self, input: &Input) -> Result<Vec<Preview>> {
        let (mut pending, mut forms) = (vec![input.clone()], Vec::new());
        while let Some(input) = pending.pop() {
            match self.nested(input.span(), |this| this.classify(&input, false))? {
                Expanded::Splice(inputs) => pending.extend(inputs.into_iter().rev()),
                Expanded::Code(code) => forms.push(Preview::Expanded(code.body)),
                Expanded::Nothing => forms.push(Preview::AsWritten(input.syntax)),
            }
        }
        Ok(forms)
    }

    fn restore_bindings(&mut self) {
        while let Some((identifier, binding)) = self.replaced.pop() {
            self.namespaces().entry(self.environment, &identifier).binding = binding;
        }
    }

    /// Allows for `size` more parts of source.
    pub fn allow(&mut self, size: usize) {
        self.size += size;
        self.fuel += size * FUEL_PER_PART;
    }

    pub fn code(&self, body: Expression) -> TopLevel {
        TopLevel { body, order: self.order, built_in: self.is_built_in() }
    }

    fn classify(&mut self, input: &Input, with_effects: bool) -> Result<Expanded> {
        self.order = input.order;
        self.site = input.site;
        (self.form, self.guest) = (input.whole, input.guest);
        self.size = 0;
        self.allow(input.size);
        let ahead = self.namespaces()[self.environment].module.expanded.remove(&input.whole);
        if let Some(forms) = ahead {
            return Ok(self.parts(input, forms));
        }
        let (form, special) = self.expand_head(&input.syntax)?;
        let special = if special.is_none() { self.module_form(&form)? } else { special };
        let body = match special.map(|special| (special, &special.handler)) {
            Some((special, Handler::Splice(splice))) => {
                let forms = splice(self, &Use::new(special, &form)?)?;
                return self.splice(input, forms);
            }
            Some((special, Handler::Declaration(declare))) => {
                let is_done =
                    self.namespaces()[self.environment].module.hoisted.remove(&form.span());
                if with_effects && !is_done {
                    declare(self, &Use::new(special, &form)?)?;
                }
                return Ok(Expanded::Nothing);
            }
            Some((special, Handler::Definition(define))) => {
                let items = define(self, &Use::new(special, &form)?)?;
                if items.is_empty() {
                    return Ok(Expanded::Nothing);
                }
                let items = items.into_iter().map(|item| (item, self.site)).collect();
                let definitions = self.finish(items, form.span())?;
                if with_effects && !defines_procedure(&definitions) {
                    self.keep_built_in_values()?;
                }
                if with_effects && !self.is_built_in() {
                    let earlier = self.reclaim(&definitions, input);
                    if !earlier.is_empty() {
                        return Ok(Expanded::Splice([vec![input.clone()], earlier].concat()));
                    }
                }
                definitions
            }
            _ => self.expression(&form)?,
        };
        Ok(Expanded::Code(self.code(body)))
    }

    /// Until a definition has its value, the name keeps the one it was imported or born with, so
    /// that `(define car (traced car))` works, and one that fails loses nothing.
    fn keep_built_in_values(&mut self) -> Result<()> {
        if self.is_built_in() {
            return Ok(());
        }
        let (environment, replaced) = (self.environment, self.replaced.clone());
        let swap = |this: &mut Self, identifier: &Identifier, binding| {
            std::mem::replace(
                &mut this.namespaces().entry(environment, identifier).binding,
                binding,
            )
        };
        for (identifier, before) in replaced {
            let after = swap(self, &identifier, before);
            if let Identifier::Symbol(_) = identifier
                && let Meaning::Top(TopVariable { binding: Some(_), .. }) =
                    self.resolve(&identifier)?
                && self
                    .namespaces()
                    .own_cell(self.host.heap(), environment, &identifier)
                    .get()
                    .is_none()
            {
                self.unfilled.push((environment, identifier.clone()));
                self.load_mentioned()?;
            }
            swap(self, &identifier, after);
        }
        Ok(())
    }

    fn splice(&mut self, input: &Input, forms: Vec<Syntax>) -> Result<Expanded> {
        if input.splices == MAX_SPLICES {
            return Err(self.endless(input.span()).into());
        }
        let forms = match self.site {
            Some(_) => self.declare_introduced(forms)?,
            None => forms.into_iter().map(|form| (form, None)).collect(),
        };
        Ok(self.parts(input, forms))
    }

    fn parts(&self, input: &Input, forms: Vec<(Syntax, Option<Site>)>) -> Expanded {
        let (size, splices) = (self.size, input.splices + 1);
        let part = |(syntax, site)| Input { syntax, size, splices, site, ..input.clone() };
        Expanded::Splice(forms.into_iter().map(part).collect())
    }
}

fn defines_procedure(definition: &Expression) -> bool {
    matches!(&definition.form, Form::DefineGlobal(_, value) if matches!(value.form, Form::Lambda(_)))
}
