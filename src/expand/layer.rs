//! Layers: the folders of `lib/dialects/`, whose names lie over the default ones.
//!
//! A layer is one top level, however many files it has, and its definitions are expanded when they
//! are first mentioned. Its code sees its own names and then all of `(tarry core)`. In any built-in
//! code, `racket:sort` is what that layer's programs call `sort`, and `core:sort` is the default.
//! The path of a file or a folder is also the name of a library: the public names defined there.

use std::rc::Rc;

use super::built_in::{Deferred, Source};
use super::embedded::{self, Indexed};
use super::environment::{Binding, Fallback, Namespace, is_public};
use super::expansion::{Expansion, Keyword};
use super::library::Exports;
use super::syntax::{Identifier, Syntax};
use super::{Environment, Expander, Host, Result};
use crate::heap::{Symbol, symbol};
use crate::syntax::Dialect;

impl Namespace {
    /// What a name that has no entry of its own means here.
    pub(super) fn inherited(&self, name: Symbol) -> Option<Binding> {
        match self.fallback {
            Fallback::Nothing => None,
            Fallback::Defaults => is_public(name.name()).then(|| in_dialect(self.dialect, name)),
            Fallback::Core => {
                let own = self.layer.and_then(|layer| embedded::in_layer(layer, name.name()));
                Some(match (own.filter(|own| !own.is_qualified), name.name().split_once(':')) {
                    (Some(own), _) => Binding::Layer(own),
                    (None, Some((layer, bare))) if embedded::is_layer(layer) => {
                        in_layers(&[layer], Symbol::new(bare))
                    }
                    _ => Binding::Core(name),
                })
            }
        }
    }
}

/// What a name means to a program that has not defined it.
pub(super) fn in_dialect(dialect: Dialect, name: Symbol) -> Binding {
    in_layers(dialect.traits().layers, name)
}

pub(super) fn in_layers(layers: &[&str], name: Symbol) -> Binding {
    let mut others = layers.iter().filter(|&&layer| layer != "core");
    let found = others.find_map(|layer| embedded::in_layer(layer, name.name()));
    found.map_or(Binding::Core(name), Binding::Layer)
}

/// The public definitions under a path such as `racket/list`; `None` if there is no such path.
pub(super) fn library_at(path: &str) -> Option<Exports> {
    let is_within = |file: &str| {
        let rest = file.strip_prefix("dialects/").and_then(|file| file.strip_prefix(path));
        rest.is_some_and(|rest| rest == ".scm" || rest.starts_with('/'))
    };
    embedded::paths().find(|file| is_within(file))?;
    let definitions = embedded::layer(path.split('/').next()?).iter();
    let public = definitions.filter(|each| is_public(each.name()) && is_within(each.path()));
    Some(public.map(|each| (Symbol::new(each.name()), Binding::Layer(each))).collect())
}

impl Expansion<'_> {
    /// The one record that this engine has of a definition in a layer.
    pub fn layer_definition(&mut self, indexed: &'static Indexed) -> Rc<Deferred> {
        let key = (indexed.layer(), indexed.name());
        if let Some(known) = self.expander.layer_definitions.borrow().get(&key) {
            return known.clone();
        }
        let environment = self.namespaces().of_layer(indexed.layer());
        let cell = self.host.heap().global(Symbol::new(indexed.name()), true);
        let source = Source::Indexed(indexed);
        let definition = Rc::new(Deferred::new(cell, environment, source, indexed.is_syntax));
        self.expander.layer_definitions.borrow_mut().insert(key, definition.clone());
        definition
    }

    /// A loaded file shares the top level that loads it. What its own dialect adds goes under other
    /// names there, so that it changes nothing for the rest of the program.
    pub fn guest_name(&mut self, identifier: &Identifier) -> Option<Identifier> {
        let name = identifier.name();
        let binding @ Binding::Layer(indexed) = in_dialect(self.guest?, name) else { return None };
        let is_imported = self.namespaces().entry(self.environment, identifier).binding.is_some();
        if is_imported || !is_public(name.name()) || self.outline(self.form.source).defines(name) {
            return None;
        }
        let other = Identifier::Symbol(Symbol::new(&format!("{}:{name}", indexed.layer())));
        self.namespaces().entry(self.environment, &other).binding.get_or_insert(binding);
        Some(other)
    }

    /// The macro that takes over the calls that the program writes, if its dialect has one.
    pub fn application_hook(&mut self, operator: &Syntax) -> Result<Option<Keyword>> {
        let dialect = self.guest.unwrap_or(self.namespaces()[self.environment].dialect);
        let binding @ Binding::Layer(_) = in_dialect(dialect, symbol!("%application")) else {
            return Ok(None);
        };
        let is_ours = matches!(operator.identifier(), Some(Identifier::Alias(alias))
            if self.namespaces()[alias.scope.environment].built_in);
        Ok(match self.follow(Some(binding))? {
            Some(Binding::Keyword(keyword)) if !is_ours => Some(keyword),
            _ => None,
        })
    }

    /// Lays a dialect's names over the defaults. Code that has already mentioned one sees the change.
    pub fn adopt(&mut self, dialect: Dialect) -> Result<()> {
        let mut namespaces = self.namespaces();
        let namespace = &mut namespaces[self.environment];
        if namespace.dialect == dialect {
            return Ok(());
        }
        let has_mutable_pairs = namespace.module.has_mutable_pairs;
        namespace.speak(dialect);
        namespace.module.has_mutable_pairs |= has_mutable_pairs;
        for (identifier, entry) in &mut namespace.entries {
            if let (Identifier::Symbol(_), None, Some(_)) = (identifier, &entry.binding, &entry.own)
            {
                entry.filled = false;
                self.unfilled.push((self.environment, identifier.clone()));
            }
        }
        drop(namespaces);
        self.announce_dialect();
        self.load_mentioned()
    }

    /// Tells the host how the program now reads and prints, if this is its top level.
    pub fn announce_dialect(&mut self) {
        if self.environment == Environment::PROGRAM {
            let namespace = &self.namespaces()[self.environment];
            self.host.adopt(namespace.dialect, namespace.module.has_mutable_pairs);
        }
    }
}

impl Expander {
    /// The dialect of the program's top level.
    pub fn dialect(&self) -> Dialect {
        self.namespaces.borrow()[Environment::PROGRAM].dialect
    }

    /// Sets the dialect of a program that has not started.
    pub fn start_in(&self, dialect: Dialect) {
        self.namespaces.borrow_mut()[Environment::PROGRAM].speak(dialect);
    }

    /// Changes the dialect of the program's top level.
    pub fn adopt(&self, host: &mut dyn Host, dialect: Dialect) -> Result<()> {
        self.begin(host, Environment::PROGRAM).adopt(dialect)
    }

    /// Expands and runs every definition in every layer. Gives the names that are mentioned and
    /// not defined, and those that are defined twice.
    #[cfg(test)]
    pub fn check_layers(&self, host: &mut dyn Host) -> Result<Vec<String>> {
        let all = embedded::definitions();
        let twice = all
            .windows(2)
            .filter(|it| (it[0].layer(), it[0].name()) == (it[1].layer(), it[1].name()));
        let mut faults: Vec<_> = twice.map(|it| format!("{} twice", it[0].name())).collect();
        let mut expansion = self.begin(host, Environment::CORE);
        for indexed in all.iter().filter(|indexed| indexed.layer() != "core") {
            match expansion.follow(Some(Binding::Layer(indexed)))? {
                Some(Binding::Deferred(definition)) => drop(expansion.mention(definition)),
                Some(Binding::Keyword(Keyword::Transformer(transformer))) => {
                    expansion.procedure_of(&transformer)?;
                }
                _ => {}
            }
            expansion.load_mentioned()?;
        }
        faults.extend(self.namespaces.borrow().undefined_in_layers());
        Ok(faults)
    }
}
