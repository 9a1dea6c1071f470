//! The special forms. Each is declared once, with the signature and the help that errors, `,doc`
//! and the reference show.

mod bare_test;
mod binding;
mod conditional;
mod control;
mod definition;
mod features;
mod lambda;
mod macros;
mod optional;
mod quotation;
mod record;
mod table;

pub(super) use definition::defined_name;
pub use features::features;
pub(super) use table::SPECIALS;

use super::Result;
use super::body::Item;
use super::expansion::Expansion;
use super::syntax::{Identifier, Syntax};
use super::tree::{Expression, Mark};
use crate::syntax::{Diagnostic, Span};

pub(super) struct Special {
    pub name: &'static str,
    /// A line for each way to write it.
    pub signature: &'static str,
    pub help: &'static str,
    pub handler: Handler,
}

impl Special {
    /// The name that programs know it by. A dialect's own form is declared as `%racket:lambda`.
    pub fn shown(&self) -> &'static str {
        self.name.strip_prefix("%racket:").unwrap_or(self.name)
    }
}

pub(super) enum Handler {
    Expression(fn(&mut Expansion, &Use) -> Result<Expression>),
    /// Stands for other forms, which may be definitions.
    Splice(fn(&mut Expansion, &Use) -> Result<Vec<Syntax>>),
    /// Binds names in the body or the top level that it is in.
    Definition(fn(&mut Expansion, &Use) -> Result<Vec<Item>>),
    /// Belongs at the top level, and takes effect as it is expanded.
    Declaration(fn(&mut Expansion, &Use) -> Result<()>),
    /// Has a meaning only inside other forms.
    Auxiliary,
}

pub(super) fn special(name: &str) -> Option<&'static Special> {
    SPECIALS.iter().find(|special| special.name == name)
}

/// One use of a special form.
#[derive(Clone)]
pub(super) struct Use {
    pub special: &'static Special,
    pub operands: Vec<Syntax>,
    pub span: Span,
    pub mark: Mark,
}

impl Use {
    pub fn new(special: &'static Special, form: &Syntax) -> Result<Use> {
        let operands = form.iter().skip(1).cloned().collect();
        let found = Use { special, operands, span: form.span(), mark: form.mark() };
        if form.is_list() {
            Ok(found)
        } else {
            found.wrong(form, "its parts must form a list, with no dot")
        }
    }

    #[cold]
    fn error(&self, span: Span, cause: &str) -> Diagnostic {
        let (name, signature) = (self.special.shown(), self.special.signature);
        let help = format!("it is written {}", signature.replace('\n', " or "));
        Diagnostic::new(span, format!("malformed {name}: {cause}")).with_help(help)
    }

    /// Fails for one part of the form.
    pub fn wrong<T>(&self, part: &Syntax, cause: &str) -> Result<T> {
        Err(self.error(part.span(), cause).into())
    }

    /// Fails for the number of operands.
    pub fn malformed<T>(&self) -> Result<T> {
        let count = match self.operands.len() {
            0 => "nothing follows the keyword".to_owned(),
            1 => "only one part follows the keyword".to_owned(),
            count => format!("it cannot have {count} parts after the keyword"),
        };
        Err(self.error(self.span, &count).into())
    }

    /// The error for a form that is not an expression, where one is needed.
    #[cold]
    pub fn misplaced(&self) -> Diagnostic {
        let (name, Special { signature, handler, .. }) = (self.special.shown(), self.special);
        let (cause, help) = match handler {
            Handler::Definition(_) => (
                "is not allowed where a value is needed",
                "a definition belongs at the top level or in a body; set! changes a variable"
                    .to_owned(),
            ),
            Handler::Declaration(_) => (
                "is allowed only at the top level",
                "move it out of the forms around it".to_owned(),
            ),
            _ => (
                "has no meaning here",
                format!("it is used as in {signature}; check the brackets before it"),
            ),
        };
        Diagnostic::new(self.span, format!("{name} {cause}")).with_help(help)
    }

    /// The first operand, and the body that must follow it.
    pub fn head_and_body(&self) -> Result<(&Syntax, &[Syntax])> {
        match &self.operands[..] {
            [] => self.malformed(),
            [_] => Err(self.error(self.span, "its body is missing").into()),
            [head, body @ ..] => Ok((head, body)),
        }
    }

    pub fn name<'a>(&self, part: &'a Syntax) -> Result<&'a Identifier> {
        part.identifier()
            .map_or_else(|| self.wrong(part, &format!("expected a name, but got {part}")), Ok)
    }

    /// The elements of a part that must be a list of `what`.
    pub fn list(&self, part: &Syntax, what: &str) -> Result<Vec<Syntax>> {
        part.elements().map_or_else(
            || self.wrong(part, &format!("expected a list of {what}, but got {part}")),
            Ok,
        )
    }

    /// The elements of a list such as `((x 1) (y 2))`.
    pub fn bindings(&self, part: &Syntax) -> Result<Vec<[Syntax; 2]>> {
        let binding = |binding: &Syntax| match binding.elements().map(<[_; 2]>::try_from) {
            Some(Ok(parts)) => Ok(parts),
            _ => self.wrong(
                binding,
                &format!("each binding is two parts in brackets of their own, but got {binding}"),
            ),
        };
        self.list(part, "bindings")?.iter().map(binding).collect()
    }
}

/// The names of the special forms.
pub fn special_names() -> impl Iterator<Item = &'static str> {
    SPECIALS.iter().map(Special::shown)
}
