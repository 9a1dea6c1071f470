//! Top levels: what each name means in a program, a library or an `environment`.
//!
//! Code that a user wrote never refers to the cell of a built-in. Its top level has a cell of its
//! own for the name, filled with the built-in's value on first mention, so a later definition or
//! import reaches the user's earlier code and leaves the built-ins alone.

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::built_in::Deferred;
use super::embedded::Indexed;
use super::expansion::Keyword;
use super::modules::Module;
use super::syntax::Identifier;
use crate::heap::{Global, Heap, Symbol};
use crate::syntax::Dialect;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Environment(u32);

impl Environment {
    /// `(tarry core)`: the special forms, the primitives and `lib/core/`.
    pub(super) const CORE: Environment = Environment(0);
    /// The top level of the program and of the REPL.
    pub const PROGRAM: Environment = Environment(1);

    /// A number by which a Scheme value can stand for this environment.
    pub fn number(self) -> usize {
        self.0 as usize
    }
}

#[derive(Clone)]
pub(super) enum Binding {
    Variable(Rc<Global>),
    Keyword(Keyword),
    /// A built-in definition, which is expanded when it is first mentioned.
    Deferred(Rc<Deferred>),
    /// Whatever this name means in `(tarry core)`, which has not been looked up yet.
    Core(Symbol),
    /// A definition in a dialect's layer, which has not been looked up yet.
    Layer(&'static Indexed),
}

/// What a top level sees besides its own entries.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Fallback {
    Nothing,
    /// The public names of its dialect and of `(tarry core)`.
    Defaults,
    /// All of `(tarry core)`.
    Core,
}

#[derive(Default)]
pub(super) struct Entry {
    pub binding: Option<Binding>,
    /// The cell that a definition here assigns, whatever the binding is at the moment.
    pub own: Option<Rc<Global>>,
    /// The own cell has been given the value of the built-in that the binding names.
    pub filled: bool,
    pub is_imported: bool,
}

pub(super) struct Namespace {
    pub entries: FxHashMap<Identifier, Entry>,
    pub built_in: bool,
    pub fallback: Fallback,
    pub dialect: Dialect,
    /// The folder of `lib/dialects/` whose top level it is.
    pub layer: Option<&'static str>,
    pub module: Module,
}

pub(super) struct Namespaces(Vec<Namespace>);

pub(super) fn is_public(name: &str) -> bool {
    !name.starts_with('%')
}

impl Default for Namespaces {
    fn default() -> Namespaces {
        let mut namespaces = Namespaces(Vec::new());
        namespaces.add(true, Fallback::Core);
        namespaces.add(false, Fallback::Defaults);
        namespaces
    }
}

impl Namespaces {
    pub fn add(&mut self, built_in: bool, fallback: Fallback) -> Environment {
        let (entries, dialect, layer, module) = Default::default();
        self.0.push(Namespace { entries, built_in, fallback, dialect, layer, module });
        Environment(self.0.len() as u32 - 1)
    }

    pub fn of_layer(&mut self, layer: &'static str) -> Environment {
        let known = self.0.iter().position(|namespace| namespace.layer == Some(layer));
        let environment = known.map(|number| Environment(number as u32));
        let environment = environment.unwrap_or_else(|| self.add(true, Fallback::Core));
        self[environment].layer = Some(layer);
        environment
    }

    /// Gives a submodule all the bindings of the module around it.
    pub fn enclose(&mut self, inner: Environment, outer: Environment) {
        let imported = |(identifier, entry): (&Identifier, &Entry)| {
            let binding = entry.binding.clone();
            (identifier.clone(), Entry { binding, is_imported: true, ..Entry::default() })
        };
        self[inner].entries = self[outer].entries.iter().map(imported).collect();
        self[inner].module.has_mutable_pairs = self[outer].module.has_mutable_pairs;
    }

    pub fn numbered(&self, number: usize) -> Option<Environment> {
        (!self.0.get(number)?.built_in).then_some(Environment(number as u32))
    }

    pub fn entry(&mut self, environment: Environment, identifier: &Identifier) -> &mut Entry {
        self[environment].entries.entry(identifier.clone()).or_default()
    }

    pub fn binding(&self, environment: Environment, identifier: &Identifier) -> Option<Binding> {
        let namespace = &self[environment];
        let entered = namespace.entries.get(identifier).and_then(|entry| entry.binding.clone());
        match (entered, identifier) {
            (None, &Identifier::Symbol(name)) => namespace.inherited(name),
            (entered, _) => entered,
        }
    }

    pub fn own_cell(
        &mut self,
        heap: &mut Heap,
        environment: Environment,
        identifier: &Identifier,
    ) -> Rc<Global> {
        let built_in = self[environment].built_in;
        let own = &mut self.entry(environment, identifier).own;
        own.get_or_insert_with(|| heap.global(identifier.name(), built_in)).clone()
    }

    /// Binds a name to its own cell.
    pub fn declare(
        &mut self,
        heap: &mut Heap,
        environment: Environment,
        identifier: &Identifier,
    ) -> Rc<Global> {
        let cell = self.own_cell(heap, environment, identifier);
        self.entry(environment, identifier).binding = Some(Binding::Variable(cell.clone()));
        cell
    }

    #[cfg(test)]
    pub fn deferred(&self) -> Vec<(Environment, Rc<Deferred>)> {
        let mut all = Vec::new();
        for (namespace, number) in self.0.iter().zip(0..).filter(|(each, _)| each.built_in) {
            for entry in namespace.entries.values() {
                if let (Some(Binding::Deferred(definition)), Some(_)) = (&entry.binding, &entry.own)
                {
                    all.push((Environment(number), definition.clone()));
                }
            }
        }
        all
    }

    /// What the code of a layer has mentioned and nothing defines.
    #[cfg(test)]
    pub fn undefined_in_layers(&self) -> Vec<String> {
        let layers = self.0.iter().filter_map(|namespace| Some((namespace.layer?, namespace)));
        let undefined = layers.flat_map(|(layer, namespace)| {
            let cells = namespace.entries.values().filter_map(|entry| entry.own.as_ref());
            cells.map(move |cell| format!("{} is mentioned in {layer}", cell.name))
        });
        undefined.collect()
    }

    pub fn own_globals(&self, environment: Environment) -> Vec<Rc<Global>> {
        let entries = self[environment].entries.iter();
        let own = entries.filter_map(|(identifier, entry)| match (identifier, &entry.binding) {
            (Identifier::Symbol(_), Some(Binding::Variable(cell))) => {
                entry.own.clone().filter(|own| Rc::ptr_eq(own, cell) && own.get().is_some())
            }
            _ => None,
        });
        let mut globals: Vec<_> = own.collect();
        globals.sort_by_key(|global| global.name.name());
        globals
    }
}

impl Index<Environment> for Namespaces {
    type Output = Namespace;

    fn index(&self, environment: Environment) -> &Namespace {
        &self.0[environment.number()]
    }
}

impl IndexMut<Environment> for Namespaces {
    fn index_mut(&mut self, environment: Environment) -> &mut Namespace {
        &mut self.0[environment.number()]
    }
}
