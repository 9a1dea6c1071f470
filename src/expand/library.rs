//! Libraries: finding them, and running their declarations.
//!
//! A library is run once, when it is defined or first imported, and is then a list of exports.

use std::io;
use std::path::Path;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::built_in::{Deferred, Source};
use super::environment::{Binding, Fallback};
use super::expansion::{Expansion, NODE_COST};
use super::forms::defined_name;
use super::syntax::{Identifier, Syntax};
use super::tree::Order;
use super::{Environment, Result, embedded, fail, layer, manual};
use crate::heap::Symbol;
use crate::syntax::{Diagnostic, SourceId, Span};

pub(super) type Exports = Vec<(Symbol, Binding)>;

/// The parts of a name such as `(srfi 1)`.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct LibraryName(Vec<String>);

#[derive(Default)]
pub(super) struct Libraries {
    defined: FxHashMap<LibraryName, Rc<Exports>>,
    top_levels: FxHashMap<LibraryName, Environment>,
    /// Those whose declarations are being run, outermost first.
    in_progress: Vec<LibraryName>,
}

impl Libraries {
    /// Lets a module that has been run be run again.
    pub fn forget(&mut self, name: &LibraryName) {
        self.top_levels.remove(name);
    }

    /// A library that exports a built-in definition, and the name that it gives it.
    pub fn exporter(&self, definition: &Rc<Deferred>) -> Option<(String, Symbol)> {
        let is_it = |binding: &Binding| matches!(binding, Binding::Deferred(other) if Rc::ptr_eq(other, definition));
        let mut built_in =
            self.defined.iter().filter(|(name, _)| embedded::file(&name.path()).is_some());
        built_in.find_map(|(name, exports)| {
            Some((name.to_string(), exports.iter().find(|(_, binding)| is_it(binding))?.0))
        })
    }
}

impl LibraryName {
    pub fn parse(syntax: &Syntax) -> Result<LibraryName> {
        let part = |part: &Syntax| match part.constant() {
            Some(number) => {
                number.as_fixnum().filter(|&number| number >= 0).map(|number| number.to_string())
            }
            None => part.word().map(str::to_owned),
        };
        match syntax.iter().map(part).collect::<Option<Vec<_>>>() {
            Some(parts) if syntax.is_list() && !parts.is_empty() => Ok(LibraryName(parts)),
            _ => Err(Diagnostic::new(
                syntax.span(),
                format!("{syntax} is not the name of a library"),
            )
            .with_help("a name is a list of symbols and numbers, such as (scheme base) or (srfi 1)")
            .into()),
        }
    }

    /// From a name such as `srfi/1`.
    pub fn of_path(path: &str) -> LibraryName {
        LibraryName(path.split('/').map(str::to_owned).collect())
    }

    /// The name of the module in a file. No library's first part has quotes around it.
    pub fn of_file(path: &Path) -> LibraryName {
        let name = path.file_name().unwrap_or_default();
        LibraryName(vec![format!("\"{}\"", name.display()), path.display().to_string()])
    }

    pub fn of_submodule(parent: Environment, name: Symbol) -> LibraryName {
        LibraryName(vec![format!("\"{name}\""), parent.number().to_string()])
    }

    pub fn is_core(&self) -> bool {
        self.0 == ["tarry", "core"]
    }

    fn path(&self) -> String {
        self.0.join("/") + ".sld"
    }
}

impl std::fmt::Display for LibraryName {
    fn fmt(&self, formatter: &mut std::fmt::Formatter) -> std::fmt::Result {
        match self.0[0].strip_prefix('"') {
            Some(module) => formatter.write_str(module.trim_end_matches('"')),
            None => write!(formatter, "({})", self.0.join(" ")),
        }
    }
}

/// The inner and the outer name in one item of an `export` declaration.
pub(super) fn export_names(item: &Syntax) -> Option<(Identifier, Symbol)> {
    match item.clause() {
        Some(("rename", names)) if names.len() == 2 => {
            Some((names[0].identifier()?.clone(), names[1].identifier()?.name()))
        }
        _ => item.identifier().map(|identifier| (identifier.clone(), identifier.name())),
    }
}

impl Expansion<'_> {
    fn defined_library(&self, name: &LibraryName) -> Option<Rc<Exports>> {
        self.expander.libraries.borrow().defined.get(name).cloned()
    }

    pub fn library_exists(&mut self, name: &LibraryName, span: Span) -> bool {
        self.defined_library(name).is_some()
            || embedded::file(&name.path()).is_some()
            || layer::library_at(&name.0.join("/")).is_some()
            || matches!(self.library_file(name, span), Ok(Some(_)))
    }

    /// The exports of a library, which is loaded if it has to be.
    pub fn library(&mut self, name: &LibraryName, span: Span) -> Result<Rc<Exports>> {
        if let Some(exports) = self.defined_library(name) {
            return Ok(exports);
        }
        self.reject_import_cycle(name, span)?;
        let built_in = embedded::file(&name.path());
        let (source, text) = match built_in {
            Some(text) => (Span::NONE.source, text.to_owned()),
            None => match (self.library_file(name, span), layer::library_at(&name.0.join("/"))) {
                (Ok(None) | Err(_), Some(exports)) => return Ok(Rc::new(exports)),
                (file, _) => file?.ok_or_else(|| not_found(name, span))?,
            },
        };
        let mut loading = self.another(Environment::CORE, Order::Applicative);
        let (forms, directives) = loading.read_forms(source, &text, false)?;
        loading.order = directives.order().unwrap_or_default();
        for form in forms {
            match form.clause() {
                Some(("define-library", parts)) if !parts.is_empty() => {
                    loading.define_library(&parts[0], &parts[1..], built_in.is_some())?;
                }
                _ => {
                    return fail(
                        form.span(),
                        "a library's file may hold only define-library forms",
                    );
                }
            }
        }
        let missing = || fail(span, format!("{} does not define the library {name}", name.path()));
        self.defined_library(name).map_or_else(missing, Ok)
    }

    /// The top level of a library that has been run. It is an error if it is still running.
    pub fn top_level_of(&self, name: &LibraryName, span: Span) -> Result<Option<Environment>> {
        self.reject_import_cycle(name, span)?;
        Ok(self.expander.libraries.borrow().top_levels.get(name).copied())
    }

    fn reject_import_cycle(&self, name: &LibraryName, span: Span) -> Result<()> {
        let in_progress = &self.expander.libraries.borrow().in_progress;
        let Some(start) = in_progress.iter().position(|other| other == name) else { return Ok(()) };
        let others: Vec<_> =
            in_progress[start + 1..].iter().chain([name]).map(|each| each.to_string()).collect();
        fail(
            span,
            format!("a cycle of imports: {name} imports {}", others.join(", which imports ")),
        )
    }

    fn library_file(
        &mut self,
        name: &LibraryName,
        span: Span,
    ) -> Result<Option<(SourceId, String)>> {
        let mut directories = self.host.library_directories();
        directories.extend(self.host.directory(span.source));
        for directory in directories {
            match self.host.read_file(&directory.join(name.path())) {
                Ok(file) => return Ok(Some(file)),
                Err(error)
                    if matches!(
                        error.kind(),
                        io::ErrorKind::NotFound | io::ErrorKind::NotADirectory
                    ) => {}
                Err(error) => {
                    return fail(span, format!("cannot read the library {name}: {error}"));
                }
            }
        }
        Ok(None)
    }

    pub fn define_library(
        &mut self,
        name: &Syntax,
        declarations: &[Syntax],
        built_in: bool,
    ) -> Result<()> {
        let (span, name) = (name.span(), LibraryName::parse(name)?);
        let environment = self.namespaces().add(built_in, Fallback::Nothing);
        self.run_library(name, span, environment, self.order, |it| {
            it.run_declarations(declarations)
        })
    }

    /// Runs the body of a library at its top level, and keeps the exports that it gives.
    pub fn run_library(
        &mut self,
        name: LibraryName,
        span: Span,
        environment: Environment,
        order: Order,
        body: impl FnOnce(&mut Expansion) -> Result<Exports>,
    ) -> Result<()> {
        self.reject_import_cycle(&name, span)?;
        let size = self.size;
        self.expander.libraries.borrow_mut().in_progress.push(name.clone());
        let mut library = self.another(environment, order);
        library.allow(size);
        let exports = library.reentrant(span, |library| body(library));
        let mut libraries = self.expander.libraries.borrow_mut();
        libraries.in_progress.pop();
        libraries.defined.insert(name.clone(), Rc::new(exports?));
        libraries.top_levels.insert(name, environment);
        Ok(())
    }

    fn run_declarations(&mut self, declarations: &[Syntax]) -> Result<Exports> {
        let mut pending: Vec<_> = declarations.iter().rev().cloned().collect();
        let (mut exported, mut body) = (Vec::new(), Vec::new());
        while let Some(declaration) = pending.pop() {
            self.spend(declaration.span(), NODE_COST)?;
            match declaration.clause() {
                Some(("export", items)) => exported.extend(items),
                Some(("import", sets)) => self.import(&sets)?,
                Some(("begin", forms)) => body.extend(forms),
                Some(("include", names)) => body.extend(self.include(&names, false)?),
                Some(("include-ci", names)) => body.extend(self.include(&names, true)?),
                Some(("include-library-declarations", names)) => {
                    pending.extend(self.include(&names, false)?.into_iter().rev());
                }
                Some(("cond-expand", clauses)) => {
                    pending.extend(self.choose_by_feature(&clauses)?.into_iter().rev());
                }
                _ => {
                    let help = "a library holds export, import, begin, include and cond-expand; \
                                its definitions go inside (begin ...)";
                    let message = "this is not a library declaration";
                    return Err(Diagnostic::new(declaration.span(), message)
                        .with_help(help)
                        .into());
                }
            }
        }
        if self.is_built_in() {
            body.retain(|form| !self.defer_definition(form));
        }
        self.run_forms(body)?;
        exported.iter().map(|item| self.export(item)).collect()
    }

    /// Puts off a form of a built-in library if it defines one name, and tells whether it did.
    fn defer_definition(&mut self, form: &Syntax) -> bool {
        let keyword = form.pair().and_then(|(head, _)| head.word());
        let (Some(keyword @ ("define" | "define-syntax")), Some(name)) =
            (keyword, defined_name(form))
        else {
            return false;
        };
        self.defer(self.environment, name.name(), Source::Form(form.clone()), keyword != "define");
        true
    }

    fn export(&mut self, item: &Syntax) -> Result<(Symbol, Binding)> {
        let Some((inner, outer)) = export_names(item) else {
            return fail(item.span(), "an export is a name or (rename inner outer)");
        };
        match self.namespaces().binding(self.environment, &inner) {
            Some(binding) => Ok((outer, binding)),
            None => {
                let name = inner.name();
                fail(
                    item.span(),
                    format!("{name} is exported, but is neither defined nor imported"),
                )
            }
        }
    }
}

fn not_found(name: &LibraryName, span: Span) -> Diagnostic {
    let text = name.to_string();
    let similar = manual::built_in_libraries().into_iter().find(|known| {
        !known.starts_with("(srfi") && strsim::damerau_levenshtein(known, &text) <= 2
    });
    Diagnostic::new(span, format!("there is no library {name}")).with_help(match similar {
        Some(known) => format!("did you mean {known}?"),
        None => format!(
            "it is not built in, and {} is not beside the program or under a -I directory",
            name.path()
        ),
    })
}
