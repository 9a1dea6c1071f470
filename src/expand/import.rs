//! Import sets, and binding what they name.

use rustc_hash::FxHashMap;

use super::environment::{Binding, Fallback};
use super::expansion::Expansion;
use super::library::{Exports, LibraryName};
use super::syntax::{Identifier, Syntax};
use super::{Result, fail};
use crate::heap::Symbol;

/// The library that Chicken means by `srfi-1`, `chicken.random` or `scheme`.
fn spelt_as_one_word(word: &str) -> LibraryName {
    LibraryName::of_path(&match word {
        "scheme" => "scheme/r5rs".to_owned(),
        _ => word.replacen("srfi-", "srfi/", 1).replace('.', "/"),
    })
}

impl Expansion<'_> {
    /// Imports every set or, if one is faulty, none. An import wins over what came before it.
    pub fn import(&mut self, sets: &[Syntax]) -> Result<()> {
        let mut imported = Vec::new();
        for set in sets {
            if self.is_built_in() && LibraryName::parse(set).is_ok_and(|name| name.is_core()) {
                self.namespaces()[self.environment].fallback = Fallback::Core;
            } else {
                imported.extend(self.import_set(set)?);
            }
        }
        self.bind_imports(imported)
    }

    pub fn bind_imports(&mut self, imported: Exports) -> Result<()> {
        for (name, binding) in imported {
            let identifier = Identifier::Symbol(name);
            let mut namespaces = self.namespaces();
            let entry = namespaces.entry(self.environment, &identifier);
            (entry.binding, entry.filled, entry.is_imported) = (Some(binding), false, true);
            if entry.own.is_some() {
                self.unfilled.push((self.environment, identifier));
            }
        }
        self.load_mentioned()
    }

    fn import_set(&mut self, set: &Syntax) -> Result<Exports> {
        let Some((operator @ ("only" | "except" | "prefix" | "rename"), parts)) = set
            .clause()
            .filter(|(_, parts)| parts.first().is_some_and(|inner| inner.pair().is_some()))
        else {
            return self.whole_library(set);
        };
        let (inner, operands) = (&parts[0], &parts[1..]);
        let exports = self.nested(set.span(), |this| this.import_set(inner))?;
        if operator == "prefix" {
            let (Some(prefix), 1) = (operands.first().and_then(Syntax::word), operands.len())
            else {
                return fail(set.span(), "prefix takes an import set and one name");
            };
            let prefixed = |(name, binding)| (Symbol::new(&format!("{prefix}{name}")), binding);
            return Ok(exports.into_iter().map(prefixed).collect());
        }
        let available: FxHashMap<_, _> = exports.iter().cloned().collect();
        let (mut chosen, mut others) = (Vec::new(), available.clone());
        for operand in operands {
            let (old, new) = match (operator, operand.elements().as_deref()) {
                ("rename", Some([old, new])) => (old.clone(), new.clone()),
                ("rename", _) => return fail(operand.span(), "a renaming is written (old new)"),
                _ => (operand.clone(), operand.clone()),
            };
            let (Some(old), Some(new)) = (old.identifier(), new.identifier()) else {
                return fail(
                    operand.span(),
                    format!("{operator} expects names, but got {operand}"),
                );
            };
            let Some(binding) = available.get(&old.name()) else {
                return fail(operand.span(), format!("{inner} does not export {}", old.name()));
            };
            others.remove(&old.name());
            chosen.push((new.name(), binding.clone()));
        }
        Ok(match operator {
            "only" => chosen,
            "except" => others.into_iter().collect(),
            _ => others.into_iter().chain(chosen).collect(),
        })
    }

    fn whole_library(&mut self, name: &Syntax) -> Result<Exports> {
        let span = name.span();
        let spelt = name.word().map(spelt_as_one_word);
        let name = match spelt.filter(|spelt| self.library_exists(spelt, span)) {
            Some(spelt) => spelt,
            None => LibraryName::parse(name)?,
        };
        if name.is_core() && self.is_built_in() {
            let names = self.core_names(true).into_iter().map(Symbol::new);
            return Ok(names.map(|name| (name, Binding::Core(name))).collect());
        }
        Ok(self.library(&name, span)?.to_vec())
    }
}
