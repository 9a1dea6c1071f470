//! What there is to say about built-in names, for the REPL, for hints and for the reference.
//!
//! It comes from the declarations of the special forms, and from the text of `lib/`: a signature
//! from the definition itself, and help from the `;;;` lines above it. Primitives describe
//! themselves.

use super::built_in::first_form;
use super::environment::{Binding, Fallback, is_public};
use super::expansion::Keyword;
use super::forms::{self, defined_name};
use super::library::export_names;
use super::syntax::{Identifier, Syntax};
use super::{Environment, Expander, Host, embedded};
use crate::heap::{Heap, Symbol};

#[derive(Clone, Debug)]
pub struct Entry {
    pub name: &'static str,
    /// One for each way to call it. A variable that is not defined as a procedure has none.
    pub signatures: Vec<String>,
    pub help: String,
    /// The file under `lib/` that defines it; `None` for a special form.
    #[cfg_attr(not(test), allow(dead_code, reason = "a test generates the reference"))]
    pub file: Option<&'static str>,
}

impl Entry {
    /// The entry of a special form, or of a default name that is defined in Scheme.
    pub fn for_default(heap: &mut Heap, name: &str) -> Option<Entry> {
        if let Some(special) = forms::special(name).filter(|_| is_public(name)) {
            let signatures = special.signature.lines().map(str::to_owned).collect();
            let help = special.help.to_owned();
            return Some(Entry { name: special.name, signatures, help, file: None });
        }
        Entry::indexed(heap, embedded::definition(name).filter(|_| is_public(name))?)
    }

    pub(super) fn indexed(heap: &mut Heap, indexed: &embedded::Indexed) -> Option<Entry> {
        Some(Entry::new(
            indexed.name(),
            &indexed.form(heap).ok()?,
            indexed.text().0,
            indexed.path(),
        ))
    }

    fn new(name: &'static str, definition: &Syntax, above: &str, file: &'static str) -> Entry {
        let lines = above.trim_end_matches([' ', '\t']).lines().rev();
        let mut help: Vec<_> =
            lines.map_while(|line| line.trim_start().strip_prefix(";;; ")).collect();
        help.reverse();
        let signatures =
            parameter_lists(definition).iter().map(|list| signature(name, list)).collect();
        Entry { name, signatures, help: help.join(" "), file: Some(file) }
    }
}

/// The formals of each clause, or the pattern of each rule without its keyword.
fn parameter_lists(definition: &Syntax) -> Vec<Syntax> {
    let first = |list: &Syntax| list.iter().next().cloned();
    let rest = |list: &Syntax| list.pair().map(|(_, rest)| rest.clone());
    if let Some(formals) = definition.iter().nth(1).and_then(rest) {
        return vec![formals];
    }
    match definition.iter().nth(2).and_then(Syntax::clause) {
        Some(("lambda", parts)) => parts.into_iter().take(1).collect(),
        Some(("case-lambda", clauses)) => clauses.iter().filter_map(first).collect(),
        Some(("syntax-rules", parts)) => {
            parts.iter().skip(1).filter_map(|rule| rest(&first(rule)?)).collect()
        }
        _ => Vec::new(),
    }
}

fn signature(name: &str, parameters: &Syntax) -> String {
    let mut words = vec![name.to_owned()];
    words.extend(parameters.iter().map(Syntax::to_string));
    if !parameters.is_list() {
        words.push(format!("{} ...", parameters.end()));
    }
    format!("({})", words.join(" "))
}

/// The special forms and the default names that are defined in Scheme.
#[cfg(test)]
pub fn default_entries(heap: &mut Heap) -> Vec<Entry> {
    let specials = forms::SPECIALS.iter().map(|special| special.name);
    let names = specials.chain(embedded::layer("core").iter().map(|indexed| indexed.name()));
    names.filter_map(|name| Entry::for_default(heap, name)).collect()
}

/// The public definitions of the dialects, each with the library that has it, such as `racket/list`.
#[cfg(test)]
pub fn dialect_entries(heap: &mut Heap) -> Vec<(&'static str, Entry)> {
    let all =
        embedded::definitions().iter().filter(|it| it.layer() != "core" && is_public(it.name()));
    all.filter_map(|indexed| Some((indexed.library(), Entry::indexed(heap, indexed)?))).collect()
}

fn library_name(path: &str) -> Option<String> {
    Some(format!("({})", path.strip_suffix(".sld")?.replace('/', " ")))
}

/// Names such as `(srfi 1)`.
pub fn built_in_libraries() -> Vec<String> {
    embedded::paths().filter_map(library_name).collect()
}

fn library_path(library: &str) -> Option<&'static str> {
    embedded::paths().find(|path| library_name(path).is_some_and(|name| name == library))
}

/// The operands of each declaration of one kind in a built-in library.
fn declared(heap: &mut Heap, path: &str, kind: &str) -> Vec<Syntax> {
    let form = embedded::file(path).and_then(|text| first_form(heap, text).ok());
    let declarations = form.iter().flat_map(Syntax::iter).filter_map(Syntax::clause);
    declarations.filter(|(word, _)| *word == kind).flat_map(|(_, operands)| operands).collect()
}

fn exports(heap: &mut Heap, path: &str) -> Vec<(Identifier, Symbol)> {
    declared(heap, path, "export").iter().filter_map(export_names).collect()
}

/// The built-in libraries that export a name.
pub fn libraries_exporting(heap: &mut Heap, name: &str) -> Vec<String> {
    let mentioning = embedded::paths()
        .filter(|path| embedded::file(path).is_some_and(|text| text.contains(name)));
    let exporting = mentioning.filter_map(|path| {
        let library = library_name(path)?;
        exports(heap, path).iter().any(|(_, outer)| outer.name() == name).then_some(library)
    });
    exporting.collect()
}

/// The exports of a built-in library, with an entry for each that is not a primitive.
pub fn library_entries(heap: &mut Heap, library: &str) -> Vec<(&'static str, Option<Entry>)> {
    let Some(path) = library_path(library) else { return Vec::new() };
    let included = declared(heap, path, "include");
    let included =
        included.iter().filter_map(|name| Some(name.constant()?.as_string()?.to_string()));
    let included: Vec<_> = included.collect();
    let files = embedded::paths()
        .filter(|&other| other == path || included.iter().any(|name| name == other));
    let mut definitions = Vec::new();
    for (file, text) in files.filter_map(|file| Some((file, embedded::file(file)?))) {
        for (start, _) in text.match_indices("(define") {
            let above = &text[..start];
            let indentation = above.len() - above.trim_end_matches(' ').len();
            if let Ok(form) = first_form(heap, &text[start..]) {
                definitions.push((indentation, form, above, file));
            }
        }
    }
    // A name may also be defined inside some procedure, but then it is further indented.
    definitions.sort_by_key(|&(indentation, ..)| indentation);
    let entries = exports(heap, path).into_iter().map(|(inner, outer)| {
        let own = definitions.iter().find(|(_, form, ..)| defined_name(form) == Some(&inner));
        let entry = own.map(|(_, form, above, file)| Entry::new(outer.name(), form, above, file));
        (outer.name(), entry.or_else(|| renamed_default(heap, inner.name().name(), outer.name())))
    });
    entries.collect()
}

fn renamed_default(heap: &mut Heap, inner: &str, name: &'static str) -> Option<Entry> {
    let entry = Entry::for_default(heap, inner)?;
    let signatures = entry.signatures.iter().map(|each| each.replacen(inner, name, 1)).collect();
    Some(Entry { name, signatures, ..entry })
}

impl Expander {
    /// Every name that means something in an environment, keywords included, in order.
    pub fn bound_names(&self, host: &mut dyn Host, environment: Environment) -> Vec<&'static str> {
        let expansion = self.begin(host, environment);
        let namespace = &expansion.namespaces()[environment];
        let has_defaults = namespace.fallback != Fallback::Nothing;
        let mut names = if has_defaults { expansion.core_names(false) } else { Vec::new() };
        let layered = namespace.dialect.traits().layers.iter().flat_map(|it| embedded::layer(it));
        names.extend(layered.map(|indexed| indexed.name()).filter(|name| is_public(name)));
        for (identifier, entry) in &namespace.entries {
            match (identifier, &entry.binding) {
                (_, Some(Binding::Variable(cell))) if cell.get().is_none() => {}
                (Identifier::Symbol(name), Some(_)) => names.push(name.name()),
                _ => {}
            }
        }
        names.retain(|name| !name.starts_with("#%"));
        names.sort_unstable();
        names.dedup();
        names
    }

    /// The entry for what a name means in an environment, unless that is a primitive or the
    /// user's own.
    pub fn describe(
        &self,
        heap: &mut Heap,
        name: Symbol,
        environment: Environment,
    ) -> Option<Entry> {
        let binding = self.namespaces.borrow().binding(environment, &Identifier::Symbol(name))?;
        match binding {
            Binding::Core(inner) => renamed_default(heap, inner.name(), name.name()),
            Binding::Layer(indexed) => Entry::indexed(heap, indexed),
            Binding::Keyword(Keyword::Special(special)) => Entry::for_default(heap, special.name),
            Binding::Deferred(definition) => {
                let (library, outer) = self.libraries.borrow().exporter(&definition)?;
                library_entries(heap, &library)
                    .into_iter()
                    .find(|(each, _)| *each == outer.name())?
                    .1
            }
            _ => None,
        }
    }

    /// Whether a name is a macro or a special form in an environment.
    pub fn is_keyword(&self, host: &mut dyn Host, name: Symbol, environment: Environment) -> bool {
        let meaning = self.begin(host, environment).resolve(&Identifier::Symbol(name));
        matches!(meaning, Ok(super::expansion::Meaning::Keyword(_)))
    }
}
