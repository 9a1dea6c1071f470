//! `provide` and `#%provide`. What they name is looked up when the module has ended.

use std::rc::Rc;

use crate::expand::environment::Binding;
use crate::expand::expansion::{Expansion, Keyword, Meaning};
use crate::expand::forms::Use;
use crate::expand::library::Exports;
use crate::expand::syntax::{Identifier, Syntax};
use crate::expand::{Result, fail};
use crate::heap::{Symbol, symbol};

pub fn provide(expansion: &mut Expansion, form: &Use) -> Result<()> {
    let module = &mut expansion.namespaces()[expansion.environment].module;
    module.provided.extend(form.operands.iter().cloned());
    Ok(())
}

fn name(syntax: &Syntax) -> Result<&Identifier> {
    let wrong = || fail(syntax.span(), format!("provide expects a name here, but got {syntax}"));
    syntax.identifier().map_or_else(wrong, Ok)
}

impl Expansion<'_> {
    pub(super) fn provided_names(&mut self) -> Result<Exports> {
        let specifications = self.namespaces()[self.environment].module.provided.clone();
        self.all_provided(&specifications)
    }

    fn all_provided(&mut self, specifications: &[Syntax]) -> Result<Exports> {
        let mut exports = Vec::new();
        for specification in specifications {
            exports.extend(self.nested(specification.span(), |this| this.provided(specification))?);
        }
        Ok(exports)
    }

    fn provided(&mut self, specification: &Syntax) -> Result<Exports> {
        let Some((operator, parts)) = specification.clause() else {
            return Ok(vec![self.provided_as(specification, specification)?]);
        };
        match (operator, &parts[..]) {
            ("all-defined-out" | "all-defined", []) => Ok(self.defined_names()),
            ("all-defined-except", names) => self.excepting(self.defined_names(), names),
            ("all-from-out" | "all-from", paths) => self.reexported(paths),
            ("all-from-except", [path, names @ ..]) => {
                let exports = self.reexported(std::slice::from_ref(path))?;
                self.excepting(exports, names)
            }
            ("except-out", [all, others @ ..]) => {
                let exports = self.all_provided(std::slice::from_ref(all))?;
                self.excepting(exports, others)
            }
            ("rename", [inner, outer]) => Ok(vec![self.provided_as(inner, outer)?]),
            ("rename-out", pairs) => (pairs.iter())
                .map(|pair| match pair.elements().as_deref() {
                    Some([inner, outer]) => self.provided_as(inner, outer),
                    _ => fail(pair.span(), "a renaming is written [inner outer]"),
                })
                .collect(),
            ("prefix-out", [prefix, inner]) => {
                let prefix = name(prefix)?.name();
                let prefixed = |(name, binding)| (Symbol::new(&format!("{prefix}{name}")), binding);
                Ok(self
                    .all_provided(std::slice::from_ref(inner))?
                    .into_iter()
                    .map(prefixed)
                    .collect())
            }
            ("struct-out" | "struct", [name, ..]) => self.struct_names(name),
            ("combine-out" | "protect-out" | "protect" | "for-syntax", all) => {
                self.all_provided(all)
            }
            // Contracts are not checked.
            ("contract-out", clauses) => {
                let part = |clause: &Syntax| match clause.clause() {
                    Some(("struct" | "rename", rest)) if rest.len() > 1 => {
                        let kept = clause.iter().take(3).cloned().collect::<Vec<_>>();
                        Syntax::list_onto(kept.into_iter(), clause.end().clone(), clause.span())
                    }
                    _ => clause.iter().next().unwrap_or(clause).clone(),
                };
                self.all_provided(&clauses.iter().map(part).collect::<Vec<_>>())
            }
            _ => fail(
                specification.span(),
                format!("Tarry's provide does not take a form such as {specification}"),
            ),
        }
    }

    fn provided_as(&mut self, inner: &Syntax, outer: &Syntax) -> Result<(Symbol, Binding)> {
        match self.top_binding(name(inner)?)? {
            Some(binding) => Ok((name(outer)?.name(), binding)),
            None => fail(
                inner.span(),
                format!("{inner} is provided, but is neither defined nor required"),
            ),
        }
    }

    fn top_binding(&mut self, name: &Identifier) -> Result<Option<Binding>> {
        Ok(match self.resolve(name)? {
            Meaning::Keyword(keyword) => Some(Binding::Keyword(keyword)),
            Meaning::Top(variable) => variable.binding,
            Meaning::Local(_) => None,
        })
    }

    fn excepting(&mut self, mut exports: Exports, others: &[Syntax]) -> Result<Exports> {
        let others = self.all_provided(others)?;
        exports.retain(|(name, _)| others.iter().all(|(other, _)| other != name));
        Ok(exports)
    }

    fn defined_names(&self) -> Exports {
        let namespaces = self.namespaces();
        let entries = namespaces[self.environment].entries.iter();
        let own = entries.filter_map(|(identifier, entry)| match (identifier, &entry.binding) {
            (Identifier::Symbol(name), Some(binding @ Binding::Variable(cell))) => entry
                .own
                .as_ref()
                .filter(|own| Rc::ptr_eq(own, cell))
                .map(|_| (*name, binding.clone())),
            (Identifier::Symbol(name), Some(binding @ Binding::Keyword(keyword))) => {
                (!entry.is_imported && !matches!(keyword, Keyword::Special(_)))
                    .then(|| (*name, binding.clone()))
            }
            _ => None,
        });
        own.collect()
    }

    /// What the module has imported from these paths and not hidden. Its language adds nothing.
    fn reexported(&mut self, paths: &[Syntax]) -> Result<Exports> {
        let defined = self.defined_names();
        let mut exports = Vec::new();
        for path in paths {
            let (text, module) = (path.to_string(), &self.namespaces()[self.environment].module);
            let mut sets = module.required.iter().filter(|(each, _)| *each == text).peekable();
            if sets.peek().is_none() && super::dialect_of(path).is_err() {
                return fail(path.span(), format!("this module does not require {path}"));
            }
            exports.extend(sets.flat_map(|(_, set)| set).cloned());
        }
        exports.retain(|(name, _)| defined.iter().all(|(own, _)| own != name));
        Ok(exports)
    }

    /// The names that a `struct` form has defined, which it lists in a fact.
    fn struct_names(&mut self, syntax: &Syntax) -> Result<Exports> {
        let syntax = syntax.iter().next().unwrap_or(syntax);
        let Some(names) = self.fact_about(name(syntax)?, symbol!("struct-out"))? else {
            return fail(syntax.span(), format!("{syntax} is not the name of a struct"));
        };
        names.iter().map(|name| self.provided_as(name, name)).collect()
    }
}
