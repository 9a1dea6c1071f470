//! Why a name might be unbound in a program with Racket's modules and structs.

use super::outline::Outline;
use super::{Engine, LONGEST_OUTLINE, Scene, definition};
use crate::syntax::{Dialect, Span};

/// How a program in a dialect asks for a library, which is given as `(srfi 1)`.
pub(super) fn request_for(library: &str, dialect: Dialect) -> String {
    let path = library.trim_matches(['(', ')']).replace(' ', "/");
    match dialect.traits() {
        traits if !traits.has_modules => format!("(import {library})"),
        traits if traits.layers.contains(&"racket") => format!("(require {path})"),
        _ => format!("(#%require {path})"),
    }
}

impl Scene<'_> {
    /// For a name that a struct would define, if it were written differently.
    pub(super) fn struct_name(&self, name: &str) -> Option<String> {
        let structs = || self.bound.iter().filter_map(|each| each.strip_prefix("struct:"));
        let is_bound = |name: &str| self.bound.contains(&name);
        structs().find_map(|owner| {
            let field_of =
                |name: &'_ str| Some(name.strip_prefix(owner)?.strip_prefix('-')?.to_owned());
            if name.strip_prefix("make-") == Some(owner) {
                return Some(format!("struct names its constructor {owner}: write ({owner} ...)"));
            }
            if let Some(accessor) = name.strip_prefix("set-").and_then(|it| it.strip_suffix('!')) {
                let field = field_of(accessor).filter(|_| is_bound(accessor))?;
                return Some(format!(
                    "the field {field} can be changed only if the struct {owner} has #:mutable"
                ));
            }
            let field = field_of(name)?;
            let mut accessors = structs().map(|other| format!("{other}-{field}"));
            let accessor = accessors.find(|accessor| is_bound(accessor))?;
            Some(format!("if {owner} inherits the field {field}, read it with {accessor}"))
        })
    }
}

impl Engine {
    /// Notices a name that another module defines.
    pub(super) fn other_module(&self, name: &str, span: Span) -> Option<String> {
        let defines = |text: &str| {
            let outline = Outline::new(text, 0);
            let forms = outline.parts().filter(|part| part.parent().is_none());
            forms.filter_map(definition).any(|(defined, _)| defined == name)
        };
        let others = self.sources.ids().filter(|&id| id != span.source);
        let modules = others.filter(|&id| {
            let text = self.sources.text(id);
            text.len() <= LONGEST_OUTLINE
                && text.lines().any(|line| line.starts_with("#lang "))
                && defines(text)
        });
        let file = &self.sources.get(modules.min_by_key(|id| id.0)?)?.name;
        Some(format!(
            "{name} is defined in {file}; that file must (provide {name}), and this one must require it"
        ))
    }
}
