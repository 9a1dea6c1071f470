//! Dialects. Each is one row of data: how text is read, how values print, and which folders of
//! `lib/dialects/` lie over the default names. Nothing from the compiler down ever sees one.

use std::fmt;
use std::str::FromStr;

use super::{Order, Printing};

/// A variety of Scheme, as a `#lang` line or `--dialect` names it.
///
/// ```
/// let racket = "racket".parse().unwrap();
/// let mut engine = tarry::Engine::builder().dialect(racket).build();
/// assert_eq!(engine.eval::<i64>("((lambda (x [y 2]) (+ x y)) 1)").unwrap(), 3);
/// ```
#[derive(Clone, Copy)]
pub struct Dialect(&'static Traits);

/// The reader's options.
#[derive(Clone, Copy, Default, Debug)]
pub struct Notation {
    /// Racket's braces, escapes, infix dots and `#` forms, and one string for all equal literals.
    pub racket: bool,
    pub folds_case: bool,
    /// `nil` is read as the empty list, quoted or not, and `true` and `false` as booleans.
    pub reads_constants: bool,
    /// A dot right after a quote is a symbol, as in STk.
    pub quotes_dot: bool,
}

pub(crate) struct Traits {
    pub name: &'static str,
    /// What else may follow `#lang`.
    aliases: &'static [&'static str],
    /// Folders of `lib/dialects/`. The first that defines a name gives its meaning.
    pub layers: &'static [&'static str],
    pub notation: Notation,
    pub printing: &'static Printing,
    pub order: Option<Order>,
    /// Whether a file is a module, as in Racket: its `require` forms and macros take effect first,
    /// and the value of each expression is printed.
    pub has_modules: bool,
}

const PLAIN: Notation =
    Notation { racket: false, folds_case: false, reads_constants: false, quotes_dot: false };

const TARRY: Traits = Traits {
    name: "tarry",
    aliases: &[],
    layers: &[],
    notation: PLAIN,
    printing: &Printing::DEFAULT,
    order: None,
    has_modules: false,
};

const RACKET: Traits = Traits {
    name: "racket",
    aliases: &["racket/base", "racket/load"],
    layers: &["racket"],
    notation: Notation { racket: true, ..PLAIN },
    printing: &Printing::RACKET,
    order: None,
    has_modules: true,
};

static DIALECTS: [Traits; 7] = [
    TARRY,
    RACKET,
    Traits {
        name: "scheme",
        aliases: &["scheme/base", "mzscheme"],
        printing: &Printing::SCHEME,
        ..RACKET
    },
    Traits {
        name: "sicp",
        aliases: &["planet neil/sicp", "r5rs"],
        layers: &["sicp"],
        printing: &Printing::SICP,
        ..RACKET
    },
    Traits {
        name: "lazy",
        aliases: &["lazy/base"],
        layers: &["lazy", "racket"],
        order: Some(Order::LazyMemo),
        ..RACKET
    },
    Traits {
        name: "berkeley",
        aliases: &["planet dyoo/simply-scheme", "simply-scheme"],
        layers: &["berkeley", "racket"],
        notation: Notation { quotes_dot: true, ..RACKET.notation },
        ..RACKET
    },
    Traits {
        name: "cs61a",
        layers: &["cs61a", "turtle"],
        notation: Notation { folds_case: true, reads_constants: true, ..PLAIN },
        printing: &Printing::CS61A,
        ..TARRY
    },
];

/// The languages that are a dialect and a library together.
const WITH_LIBRARY: [(&str, &str); 1] = [("planet neil/sicp", "sicp-pict")];

/// A language's name without its version, and with single spaces.
fn plain_name(name: &str) -> String {
    name.split(':').next().unwrap_or(name).split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Dialect {
    pub(crate) const RACKET: Dialect = Dialect(&DIALECTS[1]);

    /// Every dialect, starting with the default.
    pub fn all() -> impl Iterator<Item = Dialect> {
        DIALECTS.iter().map(Dialect)
    }

    /// The name that `--dialect` takes.
    pub fn name(self) -> &'static str {
        self.0.name
    }

    pub(crate) fn traits(self) -> &'static Traits {
        self.0
    }

    /// The dialect with this name or alias. A package's version, as in `neil/sicp:1:17`, is ignored.
    pub(crate) fn named(name: &str) -> Option<Dialect> {
        let name = plain_name(name);
        Dialect::all().find(|each| each.0.name == name || each.0.aliases.contains(&name.as_str()))
    }

    pub(super) fn library_of(language: &str) -> Option<&'static str> {
        WITH_LIBRARY
            .iter()
            .find(|(name, _)| *name == plain_name(language))
            .map(|&(_, library)| library)
    }

    /// The names, for a message.
    pub(crate) fn listed() -> String {
        Dialect::all().map(Dialect::name).collect::<Vec<_>>().join(", ")
    }
}

/// Tarry's own.
impl Default for Dialect {
    fn default() -> Dialect {
        Dialect(&DIALECTS[0])
    }
}

impl PartialEq for Dialect {
    fn eq(&self, other: &Dialect) -> bool {
        self.0.name == other.0.name
    }
}

impl Eq for Dialect {}

impl fmt::Debug for Dialect {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.0.name)
    }
}

/// Takes whatever may follow `#lang`. The error lists the dialects.
impl FromStr for Dialect {
    type Err = String;

    fn from_str(name: &str) -> Result<Dialect, String> {
        Dialect::named(name)
            .ok_or_else(|| format!("there is no dialect {name}; there are {}", Dialect::listed()))
    }
}
