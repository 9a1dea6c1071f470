//! What a text can say about how it is to be read and run.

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

/// The language named on a `#lang` line.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Language {
    Sicp,
    Racket,
}

/// The directives that a reader has passed so far.
#[derive(Clone, Copy, Default, Debug)]
pub struct Directives {
    pub fold_case: bool,
    pub order: Option<Order>,
    pub language: Option<Language>,
}

impl Directives {
    /// Takes in a directive token. `at_start` is whether no datum has come before it.
    pub(super) fn apply(&mut self, directive: &str, at_start: bool) -> Result<(), String> {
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
                Some(line) => self.choose_language(line.split(';').next().unwrap_or(line).trim()),
                None => {
                    return Err(format!(
                        "{directive} is not a directive; those are #!applicative, #!lazy, \
                         #!normal, #!lazy-memo, #!fold-case and #!no-fold-case"
                    ));
                }
            },
        }
        Ok(())
    }

    fn choose_language(&mut self, name: &str) {
        // The textbook's language was once named `planet neil/sicp`.
        self.language = Some(if name.contains("sicp") { Language::Sicp } else { Language::Racket });
        if name == "lazy" {
            self.order = Some(Order::LazyMemo);
        }
    }
}
