//! Module paths: which file, built-in library or submodule `require` names.

use std::io;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;

use crate::expand::expansion::Expansion;
use crate::expand::library::{Exports, LibraryName};
use crate::expand::syntax::Syntax;
use crate::expand::{Environment, Result, embedded, fail, layer};
use crate::heap::Symbol;
use crate::syntax::{Diagnostic, Dialect, Span};

/// Other names that a collection of libraries goes by.
const COLLECTIONS: &[(&str, &str)] = &[
    ("racket/mpair", "compatibility/mlist"),
    ("scheme/mpair", "compatibility/mlist"),
    ("scheme", "racket"),
    ("mzscheme", "racket"),
    ("r5rs/init", "r5rs"),
    ("neil/sicp", "sicp"),
    ("dyoo/simply-scheme", "berkeley"),
    ("simply-scheme", "berkeley"),
    ("soegaard/sicp", "sicp-pict"),
    ("schematics/schemeunit", "rackunit"),
    ("schemeunit", "rackunit"),
    ("errortrace", "racket/trace"),
    ("mzlib/trace", "racket/trace"),
    ("trace", "racket/trace"),
    ("mzlib/defmacro", "compatibility/defmacro"),
    ("srfi/6", "compatibility/srfi-defaults"),
    ("srfi/9", "compatibility/srfi-defaults"),
    ("srfi/11", "compatibility/srfi-defaults"),
    ("srfi/13", "compatibility/srfi-13"),
    ("srfi/16", "compatibility/srfi-defaults"),
    ("srfi/23", "compatibility/srfi-defaults"),
    ("srfi/28", "compatibility/srfi-48"),
    ("srfi/39", "compatibility/srfi-defaults"),
    ("srfi/48", "compatibility/srfi-48"),
];

/// Each library that also provides the names of another.
const INCLUDED: &[(&str, &str)] =
    &[("sicp", "r5rs"), ("math", "racket/math"), ("math/base", "racket/math")];

pub(super) struct Found {
    pub exports: Exports,
    /// The path under `lib/dialects/`, if that is where it is.
    pub built_in: Option<String>,
}

fn string(syntax: &Syntax) -> Option<String> {
    Some(syntax.constant()?.as_string()?.to_string())
}

fn without_extension(name: &str) -> &str {
    [".rkt", ".ss", ".scm", ".plt"].iter().find_map(|it| name.strip_suffix(it)).unwrap_or(name)
}

/// The name, such as `racket/list`, of a library that is installed with Racket or from PLaneT.
fn collection_path(path: &Syntax) -> Option<String> {
    let name = match (path.word(), path.clause()) {
        (Some(name), _) => name.to_owned(),
        (_, Some(("lib", parts))) => {
            let mut parts = parts.iter().map(string).collect::<Option<Vec<_>>>()?;
            let file = parts.len().min(1);
            parts.rotate_left(file);
            without_extension(&parts.join("/")).to_owned()
        }
        (_, Some(("planet", parts))) => match &parts[..] {
            // As in neil/sicp:1:17 and dyoo/simply-scheme:2/simply-scheme.
            [name] => name.word().map(str::to_owned).or(string(name))?.split(':').next()?.into(),
            [_, package, ..] => {
                let mut parts = package.iter().map(string);
                format!("{}/{}", parts.next()??, without_extension(&parts.next()??))
            }
            [] => return None,
        },
        _ => return None,
    };
    let name = name.strip_suffix("/main").unwrap_or(&name);
    let renamed = COLLECTIONS.iter().find_map(|(other, usual)| {
        let rest = name.strip_prefix(other).filter(|rest| rest.is_empty() || rest.starts_with('/'));
        Some(format!("{usual}{}", rest?))
    });
    Some(renamed.unwrap_or(name.to_owned()))
}

/// Removes each `.`, and each `..` that follows a folder, so that one file has one name.
fn simplified(path: &Path) -> PathBuf {
    let mut simple = PathBuf::new();
    for part in path.components() {
        match (part, simple.components().next_back()) {
            (Component::CurDir, _) => {}
            (Component::ParentDir, Some(Component::Normal(_))) => drop(simple.pop()),
            _ => simple.push(part),
        }
    }
    simple
}

impl Expansion<'_> {
    /// The exports of a module, which is run if it has not been.
    pub(super) fn find_module(&mut self, path: &Syntax) -> Result<Found> {
        let Some(name) = collection_path(path) else {
            let environment = self.module_at(path)?;
            let exports = self.another(environment, self.order).provided_names()?;
            return Ok(Found { exports, built_in: None });
        };
        if let Some(mut exports) = layer::library_at(&name) {
            let included = INCLUDED.iter().filter(|(library, _)| *library == name);
            exports.extend(included.filter_map(|(_, other)| layer::library_at(other)).flatten());
            return Ok(Found { exports, built_in: Some(name) });
        }
        let library = LibraryName::of_path(&name);
        if self.library_exists(&library, path.span()) {
            let exports: Rc<Exports> = self.library(&library, path.span())?;
            return Ok(Found { exports: exports.to_vec(), built_in: None });
        }
        Err(lacking(path, &name).into())
    }

    /// The top level of a module that the user wrote.
    fn module_at(&mut self, path: &Syntax) -> Result<Environment> {
        let span = path.span();
        let (keyword, parts) = path.clause().unwrap_or_default();
        match (string(path), keyword, &parts[..]) {
            (Some(name), ..) => self.file_module(&name, span),
            (_, "file", [name]) if string(name).is_some() => self.module_at(name),
            (_, "quote", [name]) if name.identifier().is_some() => {
                self.submodule(self.environment, Symbol::new(&name.to_string()), span)
            }
            (_, "submod", [root, ..]) => {
                let (mut environment, steps) = match string(root).as_deref() {
                    Some(".") => (self.environment, &parts[1..]),
                    Some("..") => (self.environment, &parts[..]),
                    _ => (self.nested(span, |this| this.module_at(root))?, &parts[1..]),
                };
                for step in steps {
                    let parent = self.namespaces()[environment].module.parent;
                    environment = match (step.identifier(), string(step).as_deref(), parent) {
                        (Some(name), ..) => {
                            self.submodule(environment, name.name(), step.span())?
                        }
                        (_, Some(".."), Some(parent)) => parent,
                        _ => return fail(step.span(), format!("{step} names no module here")),
                    };
                }
                Ok(environment)
            }
            _ => {
                let error = Diagnostic::new(span, format!("{path} does not name a module"));
                Err(error
                    .with_help("write a file's name in quotes, or a library's, such as racket/list; the require of the textbook's amb is one to define yourself")
                    .into())
            }
        }
    }

    fn file_module(&mut self, name: &str, span: Span) -> Result<Environment> {
        let path = simplified(&self.host.directory(span.source).unwrap_or_default().join(name));
        let library =
            LibraryName::of_file(&simplified(&std::path::absolute(&path).unwrap_or(path.clone())));
        if let Some(environment) = self.top_level_of(&library, span)? {
            return Ok(environment);
        }
        let file = self.host.read_file(&path).or_else(|error| match error.kind() {
            io::ErrorKind::NotFound if name.ends_with(".ss") => {
                self.host.read_file(&path.with_extension("rkt"))
            }
            _ => Err(error),
        });
        let (source, text) = file.map_err(|error| {
            let error = Diagnostic::new(span, format!("cannot require {name}: {error}"));
            match path.extension() {
                Some(_) => error,
                None => error.with_help(format!("a file's name is given in full, as in \"{name}.rkt\", and a library's has no quotes")),
            }
        })?;
        let (mut forms, directives) = self.read_forms(source, &text, false)?;
        let mut dialect = directives.dialect;
        if !directives.is_declared {
            // Before there were #lang lines, a file held one such form.
            let Some(("module", parts)) = forms.first().and_then(Syntax::clause) else {
                let error = Diagnostic::new(span, format!("{name} is not a module"));
                let help = "start it with a line such as #lang racket, or use load instead";
                return Err(error.with_help(help).into());
            };
            dialect = parts.get(1).map_or(Ok(Dialect::RACKET), super::dialect_of)?;
            forms = parts.into_iter().skip(2).collect();
        }
        let environment = self.expander.dialect_environment(dialect);
        let order = directives.order().unwrap_or_default();
        self.instantiate((library, span), (environment, order), forms)?;
        Ok(environment)
    }
}

fn lacking(path: &Syntax, name: &str) -> Diagnostic {
    if without_extension(name) != name {
        let error = Diagnostic::new(path.span(), format!("{path} is not the name of a library"));
        return error.with_help(format!("a file is named in quotes: write \"{name}\""));
    }
    let known = embedded::paths().filter_map(|path| path.strip_prefix("dialects/"));
    let known = known.flat_map(|path| path.match_indices(['/', '.']).map(|(end, _)| &path[..end]));
    let similar = known.min_by_key(|known| strsim::damerau_levenshtein(known, name));
    let error =
        Diagnostic::new(path.span(), format!("Tarry does not have the Racket library {path}"));
    error.with_help(match similar.filter(|known| strsim::damerau_levenshtein(known, name) <= 2) {
        Some(known) => format!("did you mean {known}?"),
        None => "it has the parts of Racket that readers of SICP use; a file of your own is named \
                 in quotes, as in (require \"mine.rkt\")"
            .to_owned(),
    })
}
