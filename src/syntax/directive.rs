//! What a text can say about how it is to be read and run.

use super::Dialect;

/// When the operands of a program's own procedures are evaluated.
#[derive(Clone, Copy, PartialEq, Eq, Debug, Default)]
pub enum Order {
    /// Before the call.
    #[default]
    Applicative,
    /// At each use.
    Lazy,
    /// At the first use.
    LazyMemo,
}

impl Order {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Order::Applicative => "applicative",
            Order::Lazy => "lazy",
            Order::LazyMemo => "lazy-memo",
        }
    }
}

/// The directives that a reader has passed so far.
#[derive(Clone, Copy, Default, Debug)]
pub struct Directives {
    pub fold_case: bool,
    pub order: Option<Order>,
    pub dialect: Dialect,
    /// The text has its dialect from a `#lang` line, or as if it had one.
    pub is_declared: bool,
    /// A library that the `#lang` line brings, beyond its dialect's names.
    pub library: Option<&'static str>,
}

impl Directives {
    /// Those of a text that says nothing, in a program of this dialect.
    pub fn under(dialect: Dialect) -> Directives {
        Directives {
            fold_case: dialect.traits().notation.folds_case,
            dialect,
            ..Default::default()
        }
    }

    pub fn order(&self) -> Option<Order> {
        self.order.or(self.dialect.traits().order)
    }

    /// Whether the text is a Racket module.
    pub fn is_module(&self) -> bool {
        self.is_declared && self.dialect.traits().has_modules
    }

    pub fn declare(&mut self, dialect: Dialect) {
        self.change_to(dialect);
        self.is_declared = true;
    }

    pub fn change_to(&mut self, dialect: Dialect) {
        if dialect == self.dialect {
            return;
        }
        let folds = |dialect: Dialect| dialect.traits().notation.folds_case;
        self.fold_case = folds(dialect) || self.fold_case && !folds(self.dialect);
        self.dialect = dialect;
    }

    /// Takes in a directive token, and may give a warning. `at_start` is whether no datum has come
    /// before it.
    pub(super) fn apply(
        &mut self,
        directive: &str,
        at_start: bool,
    ) -> Result<Option<String>, String> {
        match directive {
            "#!fold-case" => self.fold_case = true,
            "#!no-fold-case" => self.fold_case = false,
            "#!r7rs" | "#!r6rs" => {}
            "#!applicative" | "#!lazy" | "#!normal" | "#!lazy-memo" if !at_start => {
                return Err(format!("{directive} must come before the first form of a file"));
            }
            "#!applicative" => self.order = Some(Order::Applicative),
            "#!lazy" | "#!normal" => self.order = Some(Order::Lazy),
            "#!lazy-memo" => self.order = Some(Order::LazyMemo),
            _ => match directive.strip_prefix("#lang") {
                Some(line) => {
                    return Ok(self.choose_language(line.split(';').next().unwrap_or(line).trim()));
                }
                None => {
                    return Err(format!(
                        "{directive} is not a directive; those are #!applicative, #!lazy, \
                         #!normal, #!lazy-memo, #!fold-case and #!no-fold-case"
                    ));
                }
            },
        }
        Ok(None)
    }

    fn choose_language(&mut self, name: &str) -> Option<String> {
        let known = Dialect::named(name);
        let nearest = Dialect::named("sicp").filter(|_| name.contains("sicp"));
        self.declare(known.or(nearest).unwrap_or(Dialect::RACKET));
        self.library = Dialect::library_of(name);
        let taken = self.dialect.name();
        known
            .is_none()
            .then(|| format!("Tarry has no #lang {name}, and reads this as #lang {taken}"))
    }
}
