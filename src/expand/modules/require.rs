//! `require` and `#%require`, and the ways in which they choose and rename what a module exports.

use super::path::Found;
use crate::expand::environment::{Binding, is_public};
use crate::expand::expansion::Expansion;
use crate::expand::forms::Use;
use crate::expand::library::Exports;
use crate::expand::syntax::{Identifier, Syntax};
use crate::expand::{Result, embedded, fail, layer};
use crate::heap::Symbol;
use crate::syntax::Dialect;

/// The built-in libraries that are whole languages, and so also export most of the default names.
const LANGUAGES: [&str; 5] = ["racket", "racket/base", "sicp", "r5rs", "rnrs/base-6"];

/// Imports every specification or, if one is faulty, none.
pub fn require(expansion: &mut Expansion, form: &Use) -> Result<()> {
    let environment = expansion.environment;
    let is_plain = expansion.namespaces()[environment].dialect == Dialect::default();
    let mut imported = Vec::new();
    for specification in &form.operands {
        let (path, Found { exports, built_in }) = expansion.required(form, specification)?;
        let mut namespaces = expansion.namespaces();
        let module = &mut namespaces[environment].module;
        // Only such a library as a whole replaces Racket's pairs.
        module.has_mutable_pairs |= built_in.is_some_and(|name| LANGUAGES[2..].contains(&&*name))
            && !matches!(
                specification.clause(),
                Some(("only-in" | "only" | "prefix-in" | "prefix", _))
            );
        module.required.push((path, exports.clone()));
        imported.extend(exports);
        drop(namespaces);
        expansion.announce_dialect();
    }
    if is_plain && expansion.guest.is_none() {
        expansion.adopt(Dialect::RACKET)?;
    }
    let imported = expansion.giving_way(imported);
    expansion.bind_imports(imported)
}

fn is_programs_own(binding: &Binding) -> bool {
    matches!(binding, Binding::Variable(cell) if !cell.built_in)
}

impl Expansion<'_> {
    /// A built-in library may have more names than Racket's, so it never replaces a variable that
    /// comes from one of the program's own modules.
    fn giving_way(&mut self, mut imported: Exports) -> Exports {
        imported.sort_by_key(|(_, binding)| is_programs_own(binding));
        let mut namespaces = self.namespaces();
        imported.retain(|(name, binding)| {
            let entry = namespaces.entry(self.environment, &Identifier::Symbol(*name));
            let is_taken = entry.is_imported && entry.binding.as_ref().is_some_and(is_programs_own);
            !(is_taken && matches!(binding, Binding::Layer(_)))
        });
        imported
    }

    /// The text of the module's path, and what a specification takes from it.
    fn required(&mut self, form: &Use, specification: &Syntax) -> Result<(String, Found)> {
        let (operator, parts) = specification.clause().unwrap_or_default();
        let inner = |this: &mut Self, inner| {
            this.nested(specification.span(), |this| this.required(form, inner))
        };
        let (path, found, exports) = match (operator, &parts[..]) {
            ("only-in" | "only" | "rename-in", [source, names @ ..]) => {
                let (path, mut found) = inner(self, source)?;
                let mut chosen = Vec::new();
                for name in names {
                    let (old, new) = match name.elements().as_deref() {
                        Some([old, new]) => (old.clone(), new.clone()),
                        _ => (name.clone(), name.clone()),
                    };
                    let binding = self.exported(form, &found, &path, &old)?;
                    chosen.push((form.name(&old)?.name(), form.name(&new)?.name(), binding));
                }
                found.exports.retain(|(name, _)| {
                    operator == "rename-in" && chosen.iter().all(|(old, ..)| old != name)
                });
                let mut exports = std::mem::take(&mut found.exports);
                exports.extend(chosen.into_iter().map(|(_, new, binding)| (new, binding)));
                (path, found, exports)
            }
            ("rename", [source, new, old]) => {
                let (path, found) = inner(self, source)?;
                let binding = self.exported(form, &found, &path, old)?;
                (path, found, vec![(form.name(new)?.name(), binding)])
            }
            ("except-in" | "all-except", [source, names @ ..]) => {
                let (path, found) = inner(self, source)?;
                let exports = self.without(form, &found, &path, names)?;
                (path, found, exports)
            }
            ("prefix-in" | "prefix" | "prefix-all-except", [prefix, source, names @ ..]) => {
                let (path, mut found) = inner(self, source)?;
                if let Some(language) =
                    found.built_in.as_deref().filter(|it| LANGUAGES.contains(it))
                {
                    let layers = [language.split('/').next().unwrap_or(language)];
                    let defaults = self.core_names(false).into_iter().map(Symbol::new);
                    found
                        .exports
                        .extend(defaults.map(|name| (name, layer::in_layers(&layers, name))));
                }
                let prefix = form.name(prefix)?.name();
                let exports = self.without(form, &found, &path, names)?.into_iter();
                let prefixed = |(name, binding)| (Symbol::new(&format!("{prefix}{name}")), binding);
                (path, Found { built_in: None, ..found }, exports.map(prefixed).collect())
            }
            // There is one phase, so what a macro needs is imported like anything else.
            ("combine-in" | "for-syntax" | "for-template" | "for-label", sources) => {
                let mut exports = Vec::new();
                for source in sources {
                    exports.extend(inner(self, source)?.1.exports);
                }
                (String::new(), Found { exports: Vec::new(), built_in: None }, exports)
            }
            _ => return Ok((specification.to_string(), self.find_module(specification)?)),
        };
        Ok((path, Found { exports, ..found }))
    }

    /// A built-in library leaves out the names that are Racket's or the defaults anyway.
    fn exported(
        &mut self,
        form: &Use,
        found: &Found,
        path: &str,
        name: &Syntax,
    ) -> Result<Binding> {
        let symbol = form.name(name)?.name();
        if let Some((_, binding)) = found.exports.iter().rfind(|(each, _)| *each == symbol) {
            return Ok(binding.clone());
        }
        let Some(library) = &found.built_in else {
            return fail(name.span(), format!("{path} does not provide {name}"));
        };
        let own = library.split('/').next().unwrap_or(library);
        let is_default = self.follow(Some(Binding::Core(symbol)))?.is_some();
        let layers = match is_default && embedded::in_layer(own, symbol.name()).is_none() {
            true => &[],
            false => &[own, "racket"][..],
        };
        let binding = layer::in_layers(layers, symbol);
        match self.follow(Some(binding.clone()))?.filter(|_| is_public(symbol.name())) {
            Some(_) => Ok(binding),
            None => fail(name.span(), format!("Tarry's {path} does not have {name}")),
        }
    }

    fn without(
        &mut self,
        form: &Use,
        found: &Found,
        path: &str,
        names: &[Syntax],
    ) -> Result<Exports> {
        let mut exports = found.exports.clone();
        for name in names {
            if found.built_in.is_none() {
                self.exported(form, found, path, name)?;
            }
            let name = form.name(name)?.name();
            exports.retain(|(each, _)| *each != name);
        }
        Ok(exports)
    }
}
