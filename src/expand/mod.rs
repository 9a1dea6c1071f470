//! Hygienic macros and libraries, down to the core tree.
//!
//! A top-level form is expanded and run before the next is looked at, since it may define a macro
//! or a procedure that a macro calls. Expansion itself runs Scheme code through a [`Host`]: the
//! bodies of libraries, the built-in definitions that a form is the first to mention, and
//! `define-macro`. That code may call `eval`, so every method here takes `&self` and is re-entrant.

mod ahead;
mod body;
pub mod build;
mod built_in;
mod datum;
mod elsewhere;
mod embedded;
mod environment;
mod expansion;
mod expression;
mod files;
mod forms;
mod host;
mod import;
mod index;
mod layer;
mod library;
mod manual;
mod modules;
mod outline;
mod questions;
mod reclaim;
mod rules;
mod syntax;
#[cfg(test)]
mod tests;
mod top_level;
mod transformer;
pub mod tree;
mod unparse;

use std::cell::{Cell, RefCell};
use std::rc::Rc;

use rustc_hash::FxHashMap;

pub use elsewhere::name_elsewhere;
pub use environment::Environment;
pub use forms::{features, special_names};
pub use host::{Error, Host};
pub use manual::{Entry, built_in_libraries, libraries_exporting, library_entries};
#[cfg(test)]
pub use manual::{default_entries, dialect_entries};
pub use top_level::{Expanded, Input};

use crate::heap::{Global, Heap, Symbol, Value};
use crate::syntax::{Literals, SourceId, Span};
use environment::{Fallback, Namespaces};
use expansion::{Expansion, Meaning};
use host::Result;
use syntax::{Identifier, Syntax};
use tree::Order;

#[derive(Clone, Copy)]
pub struct Settings {
    /// How deeply code may be nested. The core tree is at most a few times as deep.
    pub nesting_limit: usize,
    /// Whether included files and users' libraries are read as under `#!fold-case`.
    pub fold_case: bool,
}

pub struct Expander {
    pub settings: Cell<Settings>,
    namespaces: RefCell<Namespaces>,
    libraries: RefCell<library::Libraries>,
    /// For each included file, how many inclusions led to it.
    inclusions: RefCell<FxHashMap<SourceId, usize>>,
    /// The nesting of all the expansions under way, which share one Rust stack.
    depth: Cell<usize>,
    /// By layer and name, those that have been mentioned.
    layer_definitions: RefCell<FxHashMap<(&'static str, &'static str), Rc<built_in::Deferred>>>,
    /// The facts about top-level variables, by the address of the cell and the topic.
    facts: RefCell<FxHashMap<(usize, Symbol), questions::Fact>>,
    /// The expansions that wait for a macro's procedure, innermost last.
    waiting: RefCell<Vec<questions::Waiting>>,
    /// That of the source which was last asked about.
    outline: RefCell<Option<(SourceId, Rc<outline::Outline>)>>,
    borrowers: RefCell<reclaim::Borrowers>,
    /// Shared by the readers of all the program's files.
    pub literals: Literals,
}

impl Expander {
    pub fn new(settings: Settings) -> Expander {
        Expander {
            settings: Cell::new(settings),
            namespaces: RefCell::default(),
            libraries: RefCell::default(),
            inclusions: RefCell::default(),
            depth: Cell::new(0),
            layer_definitions: RefCell::default(),
            facts: RefCell::default(),
            waiting: RefCell::default(),
            outline: RefCell::default(),
            borrowers: RefCell::default(),
            literals: Literals::default(),
        }
    }

    fn begin<'a>(&'a self, host: &'a mut dyn Host, environment: Environment) -> Expansion<'a> {
        Expansion::new(self, host, environment, Order::Applicative)
    }

    /// Expands one top-level form. Every built-in that the result mentions is ready to use.
    pub fn expand(
        &self,
        host: &mut dyn Host,
        input: &Input,
        environment: Environment,
    ) -> Result<Expanded> {
        self.begin(host, environment).top_level(input)
    }

    /// What a form expands to, as a datum to print. It defines and imports nothing.
    pub fn preview(
        &self,
        host: &mut dyn Host,
        input: &Input,
        environment: Environment,
    ) -> Result<Value> {
        self.begin(host, environment).preview(input)
    }

    /// A new top level that has only the given import sets, as R7RS's `environment` makes.
    pub fn environment(&self, host: &mut dyn Host, import_sets: &[Value]) -> Result<Environment> {
        let heap = host.heap();
        let sets: Vec<_> = import_sets.iter().map(|&set| Syntax::from_value(heap, set).0).collect();
        let environment = self.namespaces.borrow_mut().add(false, Fallback::Nothing);
        self.begin(host, environment).import(&sets)?;
        Ok(environment)
    }

    /// The environment with this [`Environment::number`], if it is one that programs may use.
    pub fn numbered_environment(&self, number: usize) -> Option<Environment> {
        self.namespaces.borrow().numbered(number)
    }

    /// The value of a top-level variable; `None` if the name is unbound or is a keyword.
    pub fn value(
        &self,
        host: &mut dyn Host,
        name: Symbol,
        environment: Environment,
    ) -> Result<Option<Value>> {
        let mut expansion = self.begin(host, environment);
        let Meaning::Top(variable) = expansion.resolve(&Identifier::Symbol(name))? else {
            return Ok(None);
        };
        let cell = expansion.cell(variable);
        expansion.load_mentioned()?;
        Ok(cell.get())
    }

    /// The value of a variable of `(tarry core)`, private or not, whatever the program has defined.
    pub fn built_in(&self, host: &mut dyn Host, name: Symbol) -> Result<Option<Value>> {
        self.value(host, name, Environment::CORE)
    }

    /// Makes a name a variable, as `define` does. The caller gives the cell its value.
    pub fn declare(&self, heap: &mut Heap, name: Symbol, environment: Environment) -> Rc<Global> {
        self.namespaces.borrow_mut().declare(heap, environment, &Identifier::Symbol(name))
    }

    /// The variables that have been defined in an environment and have a value, by name.
    pub fn own_globals(&self, environment: Environment) -> Vec<Rc<Global>> {
        self.namespaces.borrow().own_globals(environment)
    }
}

/// An error in the program, with no advice.
fn fail<T>(span: Span, message: impl Into<String>) -> Result<T> {
    Err(crate::syntax::Diagnostic::new(span, message).into())
}
