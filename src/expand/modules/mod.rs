//! Racket's modules. A module is a library whose top level has a dialect's names, and `require` and
//! `provide` are other spellings of `import` and `export`.
//!
//! Its forms run one at a time, like any others. What Racket lets a module use before the form that
//! supplies it (imports, macros and structs) takes effect first, in [`Expansion::open_module`].

mod path;
mod provide;
mod require;

use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

pub(super) use provide::provide;
pub(super) use require::require;

use super::environment::{Fallback, Namespace};
use super::expansion::{Expansion, Keyword, Meaning, Site};
use super::forms::{Handler, Use, defined_name};
use super::library::{Exports, LibraryName};
use super::syntax::{Identifier, Renaming, Scope, Shape, Syntax};
use super::tree::Order;
use super::{Environment, Expander, Input, Result, fail};
use crate::heap::{Symbol, symbol};
use crate::syntax::{Dialect, Directives, Reader, Reading, Span};

/// The forms whose keywords and facts a module may use above them.
const DECLARED_AHEAD: [&str; 4] =
    ["define-syntax", "define-syntax-rule", "struct", "define-struct"];

/// What a top level has said as a module.
#[derive(Default)]
pub(super) struct Module {
    /// The operands of its `provide` forms, which are looked into when it has ended.
    provided: Vec<Syntax>,
    /// What it has imported, by the text of the module's path.
    required: Vec<(String, Exports)>,
    /// The `require` and `module` forms that have taken effect ahead of their turn.
    pub hoisted: FxHashSet<Span>,
    /// What the forms that were declared ahead expanded to, so that no macro is used twice.
    pub expanded: FxHashMap<Span, Vec<(Syntax, Option<Site>)>>,
    submodules: Vec<Submodule>,
    parent: Option<Environment>,
    /// In Racket its pairs would be those of `mcons`, and print as such.
    pub has_mutable_pairs: bool,
}

/// It runs when it is first required.
#[derive(Clone)]
struct Submodule {
    name: Symbol,
    /// With none, it sees all the names of the module around it.
    language: Option<Syntax>,
    forms: Vec<Syntax>,
    span: Span,
}

impl Input {
    /// The form that comes before all others in a program that is a module. `first` is its first.
    pub fn opening_module(first: Span) -> Input {
        Input::private(symbol!("%open-module"), None, Span { end: first.start, ..first })
    }

    fn private(keyword: Symbol, operand: Option<Symbol>, span: Span) -> Input {
        let core = Renaming::fresh(Scope { environment: Environment::CORE, frames: 0 });
        let names =
            [Some(Identifier::Symbol(keyword).rename(core)), operand.map(Identifier::Symbol)];
        let parts = names.into_iter().flatten().map(|it| Syntax::new(Shape::Identifier(it), span));
        let form = Syntax::list_onto(parts, Syntax::new(Shape::Null, span), span);
        Input::new((form, 1), Order::Applicative)
    }
}

impl Expander {
    /// The form that runs one of the program's submodules, if it has one of this name.
    pub fn submodule(&self, name: Symbol) -> Option<Input> {
        let module = &self.namespaces.borrow()[Environment::PROGRAM].module;
        let span = module.submodules.iter().find(|each| each.name == name)?.span;
        Some(Input::private(symbol!("%run-submodule"), Some(name), span))
    }

    /// Whether Racket would make the program's pairs with `mcons`.
    pub fn has_mutable_pairs(&self) -> bool {
        self.namespaces.borrow()[Environment::PROGRAM].module.has_mutable_pairs
    }

    /// A new top level with the names of a dialect.
    pub fn dialect_environment(&self, dialect: Dialect) -> Environment {
        let mut namespaces = self.namespaces.borrow_mut();
        let environment = namespaces.add(false, Fallback::Defaults);
        namespaces[environment].speak(dialect);
        environment
    }
}

impl Namespace {
    pub(super) fn speak(&mut self, dialect: Dialect) {
        self.dialect = dialect;
        self.module.has_mutable_pairs = dialect.traits().layers.contains(&"sicp");
    }
}

impl Expansion<'_> {
    /// Takes in what the rest of a module may use from its first form on.
    fn open_module(&mut self, forms: &[Syntax]) -> Result<()> {
        for form in forms {
            if let Some(("require" | "#%require" | "module", _)) = form.clause()
                && let Some(special) = self.module_form(form)?
                && let Handler::Declaration(declare) = special.handler
            {
                let outcome = declare(self, &Use::new(special, form)?);
                self.namespaces()[self.environment].module.hoisted.insert(form.span());
                outcome?;
            }
        }
        for form in forms {
            match (form.pair().and_then(|(head, _)| head.word()), defined_name(form)) {
                // A definition hides an import from the whole module.
                (Some("define"), Some(name)) => {
                    let mut namespaces = self.namespaces();
                    let entry = namespaces.entry(self.environment, name);
                    entry.binding.take_if(|_| entry.own.is_none());
                }
                // If it is faulty, that is reported in its turn.
                (Some(keyword), _) if DECLARED_AHEAD.contains(&keyword) => {
                    let mut ahead = self.another(self.environment, self.order);
                    match ahead.nested(form.span(), |it| it.declare_ahead(vec![form.clone()])) {
                        Ok(parts) => drop(
                            self.namespaces()[self.environment]
                                .module
                                .expanded
                                .insert(form.span(), parts),
                        ),
                        Err(super::Error::Syntax(_)) => {}
                        Err(other) => return Err(other),
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// The special form for `require` or `provide`, if that is what a top-level form is. Where the
    /// word has no meaning and the file gives it none, it can only be Racket's.
    pub fn module_form(&mut self, form: &Syntax) -> Result<Option<&'static super::forms::Special>> {
        let Some(head) = form.pair().and_then(|(head, _)| head.identifier()) else {
            return Ok(None);
        };
        let private = match head.name().name() {
            "require" | "#%require" => "%racket:require",
            "provide" => "%racket:provide",
            "module" if form.iter().nth(2).is_some_and(|it| dialect_of(it).is_ok()) => {
                "%whole-module"
            }
            _ => return Ok(None),
        };
        let has_defaults = self.namespaces()[self.environment].fallback == Fallback::Defaults;
        let special = match self.resolve(head)? {
            Meaning::Keyword(Keyword::Special(special)) => Some(special),
            Meaning::Top(variable) if variable.binding.is_none() && has_defaults => {
                super::forms::special(private)
            }
            _ => None,
        };
        Ok(special.filter(|_| !self.outline(form.span().source).defines(head.name())))
    }

    /// Runs the forms of a module in a top level of their own, as the library with this name.
    fn instantiate(
        &mut self,
        (name, span): (LibraryName, Span),
        (environment, order): (Environment, Order),
        forms: Vec<Syntax>,
    ) -> Result<()> {
        self.run_library(name, span, environment, order, |module| {
            module.open_module(&forms)?;
            module.run_forms(forms)?;
            module.provided_names()
        })
    }

    /// The top level of a submodule, which is run if it has not been.
    fn submodule(&mut self, parent: Environment, name: Symbol, span: Span) -> Result<Environment> {
        let library = LibraryName::of_submodule(parent, name);
        if let Some(environment) = self.top_level_of(&library, span)? {
            return Ok(environment);
        }
        let submodules = self.namespaces()[parent].module.submodules.clone();
        let Some(Submodule { language, forms, .. }) =
            submodules.into_iter().find(|it| it.name == name)
        else {
            return fail(span, format!("there is no submodule named {name}"));
        };
        let dialect = match &language {
            None => self.namespaces()[parent].dialect,
            Some(language) => dialect_of(language)?,
        };
        let environment = self.expander.dialect_environment(dialect);
        let mut namespaces = self.namespaces();
        namespaces[environment].module.parent = Some(parent);
        if language.is_none() {
            namespaces.enclose(environment, parent);
        }
        drop(namespaces);
        let order = dialect.traits().order.unwrap_or_default();
        self.instantiate((library, span), (environment, order), forms)?;
        Ok(environment)
    }
}

/// The dialect of a language that is named as in `(module name language ...)`.
fn dialect_of(language: &Syntax) -> Result<Dialect> {
    let name = language.to_string();
    match Dialect::named(name.trim_matches(['(', ')'])) {
        Some(dialect) => Ok(dialect),
        None => fail(language.span(), format!("Tarry does not have Racket's language {name}")),
    }
}

/// `module`, `module*` and `module+`. Several of the last kind make up one submodule.
pub(super) fn declare_submodule(expansion: &mut Expansion, form: &Use) -> Result<()> {
    let is_piece = form.special.name.ends_with('+');
    let (name, language, forms) = match &form.operands[..] {
        [name, forms @ ..] if is_piece => (name, None, forms),
        [name, language, forms @ ..] if language.constant().is_some() => (name, None, forms),
        [name, language, forms @ ..] => (name, Some(language.clone()), forms),
        _ => return form.malformed(),
    };
    let name = form.name(name)?.name();
    let forms = match forms {
        [only] => only.clause().filter(|(word, _)| *word == "#%module-begin").map(|it| it.1),
        _ => None,
    }
    .unwrap_or_else(|| forms.to_vec());
    let submodules = &mut expansion.namespaces()[expansion.environment].module.submodules;
    match submodules.iter_mut().find(|each| each.name == name) {
        Some(earlier) if is_piece => earlier.forms.extend(forms),
        Some(_) => return form.wrong(&form.operands[0], "there is already a module of this name"),
        None => submodules.push(Submodule { name, language, forms, span: form.span }),
    }
    Ok(())
}

/// Before there were `#lang` lines, a program was one `module` form.
pub(super) fn run_whole_module(expansion: &mut Expansion, form: &Use) -> Result<()> {
    let [name, language, ..] = &form.operands[..] else { return form.malformed() };
    declare_submodule(expansion, form)?;
    expansion.adopt(dialect_of(language)?)?;
    let module = expansion.submodule(expansion.environment, form.name(name)?.name(), form.span)?;
    let main = symbol!("main");
    if expansion.namespaces()[module].module.submodules.iter().any(|each| each.name == main) {
        expansion.submodule(module, main, form.span)?;
    }
    Ok(())
}

pub(super) fn run_submodule(expansion: &mut Expansion, form: &Use) -> Result<()> {
    let [name] = &form.operands[..] else { return form.malformed() };
    expansion.submodule(expansion.environment, form.name(name)?.name(), form.span).map(drop)
}

/// Reads the program a second time, as far as its first mistake, which is reported in its turn.
pub(super) fn open_program(expansion: &mut Expansion, form: &Use) -> Result<()> {
    // A session may run one program after another.
    let environment = expansion.environment;
    for earlier in std::mem::take(&mut expansion.namespaces()[environment].module.submodules) {
        expansion
            .expander
            .libraries
            .borrow_mut()
            .forget(&LibraryName::of_submodule(environment, earlier.name));
    }
    expansion.namespaces()[environment].module.expanded.clear();
    let text: Rc<str> = expansion.host.text(form.span.source).into();
    let mut reader = Reader::new(form.span.source);
    reader.directives = Directives::under(expansion.namespaces()[expansion.environment].dialect);
    reader.directives.fold_case |= expansion.expander.settings.get().fold_case;
    let mut forms = Vec::new();
    while let Ok(Reading::Datum(datum)) = reader.read(expansion.host.heap(), &text, false) {
        let (form, size) = Syntax::from_source(expansion.host.heap(), &datum);
        expansion.allow(size);
        forms.push(form);
    }
    if let Some(name) = reader.directives.library {
        let exports = expansion.library(&LibraryName::of_path(name), form.span)?;
        expansion.bind_imports(exports.to_vec())?;
    }
    expansion.open_module(&forms)
}
