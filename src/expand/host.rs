//! What the expander needs from the layers above it.

use std::any::Any;
use std::io;
use std::path::{Path, PathBuf};

use super::tree::TopLevel;
use crate::heap::{Global, Heap, Symbol, Value};
use crate::syntax::{Diagnostic, Dialect, SourceId, Span};

pub enum Error {
    /// The program is malformed, or a library or a file that it names cannot be had.
    Syntax(Box<Diagnostic>),
    /// Whatever [`Host::run`] or [`Host::call`] failed with, handed back unchanged.
    Host(Box<dyn Any>),
}

pub(super) type Result<T> = std::result::Result<T, Error>;

impl From<Diagnostic> for Error {
    fn from(diagnostic: Diagnostic) -> Error {
        Error::Syntax(Box::new(diagnostic))
    }
}

/// The collector may run during [`Host::run`] and [`Host::call`], and at no other time.
pub trait Host {
    fn heap(&mut self) -> &mut Heap;

    /// The primitive procedure of this name, if there is one.
    fn primitive(&mut self, name: Symbol) -> Option<Value>;

    fn primitive_names(&self) -> Vec<&'static str>;

    fn run(&mut self, code: TopLevel) -> Result<Value>;

    fn call(&mut self, procedure: Value, arguments: &[Value]) -> Result<Value>;

    /// Whether an [`Error::Host`] is an error in the code that ran, and not a limit or an exit.
    fn is_fault(&self, failure: &dyn Any) -> bool;

    /// Gives a value to a variable that code may already have used.
    fn define(&mut self, global: &Global, value: Value);

    /// Decodes a file and enters it in the table of sources. A sandbox refuses.
    fn read_file(&mut self, path: &Path) -> io::Result<(SourceId, String)>;

    /// The directory of a source that is a file.
    fn directory(&self, source: SourceId) -> Option<PathBuf>;

    /// A source, then the file that loaded it, and so on.
    fn loading(&self, source: SourceId) -> Vec<SourceId>;

    /// The path and text of the file that `load` would find from a folder, without entering it.
    fn peek(&self, beside: Option<PathBuf>, name: &str) -> Option<(PathBuf, String)>;

    /// Where `.sld` files are looked for, in order: beside the program, then under each `-I`.
    fn library_directories(&self) -> Vec<PathBuf>;

    /// The text of a source, or nothing if it is not kept.
    fn text(&self, source: SourceId) -> &str;

    /// The name of the source, the line and the column.
    fn locate(&self, span: Span) -> Option<(String, usize, usize)>;

    /// Notes the program's dialect, and whether Racket would make its pairs with `mcons`.
    fn adopt(&mut self, dialect: Dialect, has_mutable_pairs: bool);

    /// Prints the value of an expression at the top level of a module.
    fn show(&mut self, value: Value, has_mutable_pairs: bool) -> Result<()>;

    fn warn(&mut self, warning: Diagnostic);
}
