//! Reading the files that `include` and `import` name.

use std::io;
use std::path::Path;

use super::expansion::Expansion;
use super::syntax::Syntax;
use super::{Result, embedded, fail};
use crate::syntax::{Directives, Reader, Reading, SourceId, Span};

/// How many files may be included one within another.
const MAX_INCLUSIONS: usize = 64;
/// The fuel that it costs to include a file again in the same form, besides its length.
const REPEAT_COST: usize = 1000;

impl Expansion<'_> {
    /// All the forms of a text, and its directives.
    pub fn read_forms(
        &mut self,
        source: SourceId,
        text: &str,
        fold_case: bool,
    ) -> Result<(Vec<Syntax>, Directives)> {
        let mut reader = Reader::new(source);
        let is_users = source != Span::NONE.source;
        if is_users {
            reader.directives = Directives::under(self.namespaces()[self.environment].dialect);
            reader.literals = self.expander.literals.clone();
        }
        reader.directives.fold_case |=
            fold_case || is_users && self.expander.settings.get().fold_case;
        let mut forms = Vec::new();
        while let Reading::Datum(datum) = reader.read(self.host.heap(), text, false)? {
            let (form, size) = Syntax::from_source(self.host.heap(), &datum);
            self.allow(size);
            forms.push(form);
        }
        if let Some(warning) = reader.take_warning() {
            self.host.warn(warning);
        }
        Ok((forms, reader.directives))
    }

    /// The forms of the files with these names.
    pub fn include(&mut self, names: &[Syntax], fold_case: bool) -> Result<Vec<Syntax>> {
        let mut forms = Vec::new();
        for name in names {
            let Some(path) = name.constant().and_then(|value| value.as_string()) else {
                return fail(name.span(), format!("a file name must be a string, not {name}"));
            };
            let (source, text) = self.included_file(&path.to_string(), name.span())?;
            let fuel = self.fuel;
            forms.extend(self.read_forms(source, &text, fold_case)?.0);
            // Or a macro that includes a file at each step would never run out.
            if !self.included.insert(path.to_string()) {
                self.fuel = fuel;
                self.spend(name.span(), REPEAT_COST + text.len())?;
            }
        }
        Ok(forms)
    }

    /// Looks beside the file that holds `span`, then in the working directory. A built-in library
    /// names a file by its path under `lib/`.
    fn included_file(&mut self, name: &str, span: Span) -> Result<(SourceId, String)> {
        if self.is_built_in()
            && let Some(text) = embedded::file(name)
        {
            return Ok((Span::NONE.source, text.to_owned()));
        }
        let depth =
            self.expander.inclusions.borrow().get(&span.source).map_or(1, |outer| outer + 1);
        if depth > MAX_INCLUSIONS {
            return fail(span, format!("{name} is included within itself, or too many files deep"));
        }
        let beside = self.host.directory(span.source).unwrap_or_default().join(name);
        let file = self.host.read_file(&beside).or_else(|error| match error.kind() {
            io::ErrorKind::NotFound | io::ErrorKind::PermissionDenied => {
                self.host.read_file(Path::new(name))
            }
            _ => Err(error),
        });
        let (source, text) =
            file.or_else(|error| fail(span, format!("cannot include {name}: {error}")))?;
        self.expander.inclusions.borrow_mut().insert(source, depth);
        Ok((source, text))
    }
}
