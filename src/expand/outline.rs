//! Looking ahead in a program's files, so that no macro that Tarry adds takes a name that the program
//! is yet to define. The text is only divided into tokens, and only when such a macro is used.

use std::cell::OnceCell;
use std::path::Path;
use std::rc::Rc;
use std::sync::LazyLock;

use rustc_hash::{FxHashMap, FxHashSet};

use super::expansion::Expansion;
use super::{embedded, forms};
use crate::heap::Symbol;
use crate::syntax::{SourceId, Span, TokenKind, tokens};

/// The keywords that a program must take to be special: those of R7RS, and the textbook's.
const STANDARD: &str = "... => _ and begin case case-lambda cond cond-expand cons-stream define \
    define-library define-record-type define-syntax define-values delay delay-force do else guard \
    if import include include-ci lambda let let* let*-values let-syntax let-values letrec letrec* \
    letrec-syntax or parameterize quasiquote quote set! syntax-error syntax-rules unless unquote \
    unquote-splicing when";

#[derive(Default)]
pub(super) struct Outline {
    /// How much of the source it covers. An input that is still open may grow.
    length: usize,
    /// Where the last top-level definition of each variable starts.
    definitions: FxHashMap<String, usize>,
    words: FxHashSet<String>,
    /// The strings that follow the word `load`.
    loads: Vec<String>,
    /// What the other files of the program define.
    elsewhere: OnceCell<FxHashSet<String>>,
}

/// An open bracket.
#[derive(Clone, Copy, PartialEq)]
enum Within {
    /// A form at the top level whose keyword is yet to come.
    Start,
    Begin,
    /// The next word is a name that is defined.
    Define,
    /// The next part holds only names that are defined.
    DefineValues,
    /// Every word is a name that is defined, or a field's.
    Names,
    Other,
}

impl Outline {
    fn new(text: &str) -> Outline {
        let mut outline = Outline { length: text.len(), ..Outline::default() };
        let (mut open, mut previous) = (Vec::new(), "");
        for token in tokens(text) {
            let (word, last) = (&text[token.range.clone()], open.len().wrapping_sub(1));
            match token.kind {
                TokenKind::String if matches!(previous, "load" | "load-relative") => {
                    outline.loads.push(word.trim_matches('"').to_owned());
                }
                TokenKind::Atom => previous = word,
                _ => {}
            }
            match (token.kind, open.last().copied()) {
                (TokenKind::Open, None | Some(Within::Begin)) => open.push(Within::Start),
                (TokenKind::Open, Some(outer @ (Within::Define | Within::DefineValues))) => {
                    open[last] = Within::Other;
                    open.push(if outer == Within::Define { outer } else { Within::Names });
                }
                (TokenKind::Open, Some(Within::Names)) => open.push(Within::Names),
                (TokenKind::Open | TokenKind::OpenVector | TokenKind::OpenBytevector, _) => {
                    open.push(Within::Other);
                }
                (TokenKind::Close, _) => drop(open.pop()),
                (TokenKind::Atom, within) => {
                    if !outline.words.contains(word) {
                        outline.words.insert(word.to_owned());
                    }
                    if let Some(Within::Define | Within::Names) = within {
                        outline.definitions.insert(word.to_owned(), token.range.start);
                    }
                    match (within, word) {
                        (None | Some(Within::Names | Within::Begin), _) => {}
                        (Some(Within::Start), "begin") => open[last] = Within::Begin,
                        (Some(Within::Start), "define" | "define-integrable" | "struct") => {
                            open[last] = Within::Define;
                        }
                        (Some(Within::Start), "define-values") => open[last] = Within::DefineValues,
                        (Some(Within::Start), "define-record-type") => open[last] = Within::Names,
                        _ => open[last] = Within::Other,
                    }
                }
                _ => {}
            }
        }
        outline
    }

    pub fn mentions(&self, name: Symbol) -> bool {
        self.words.iter().any(|word| word.eq_ignore_ascii_case(name.name()))
    }

    pub fn defines(&self, name: Symbol) -> bool {
        self.definitions.contains_key(name.name())
    }
}

impl Expansion<'_> {
    pub fn outline(&mut self, source: SourceId) -> Rc<Outline> {
        let (text, mut latest) = (self.host.text(source), self.expander.outline.borrow_mut());
        match &*latest {
            Some((known, outline)) if *known == source && outline.length == text.len() => {
                outline.clone()
            }
            _ => latest.insert((source, Rc::new(Outline::new(text)))).1.clone(),
        }
    }

    /// The names defined by the files that load this one, and by those that any of them names to `load`.
    fn defined_elsewhere(&self, source: SourceId) -> FxHashSet<String> {
        let (mut names, mut seen, mut pending) =
            (FxHashSet::default(), FxHashSet::default(), Vec::new());
        for file in self.host.loading(source) {
            let outline = Outline::new(self.host.text(file));
            pending.push((self.host.directory(file), outline.loads));
            names.extend(outline.definitions.into_keys().filter(|_| file != source));
        }
        while let Some((folder, loads)) = pending.pop() {
            for (path, text) in loads.iter().filter_map(|name| self.host.peek(folder.clone(), name))
            {
                if seen.insert(text.clone()) && text != self.host.text(source) {
                    let outline = Outline::new(&text);
                    pending.push((path.parent().map(Path::to_owned), outline.loads));
                    names.extend(outline.definitions.into_keys());
                }
            }
        }
        names
    }

    /// Whether a built-in keyword must give way to a variable that is defined further down, or in
    /// another file of the program.
    pub fn gives_way(&mut self, name: Symbol) -> bool {
        if is_standard(name) || self.is_built_in() {
            return false;
        } else if let Some(&(_, is_variable)) = self.presumed.iter().rfind(|it| it.0 == name) {
            return is_variable;
        }
        let Span { source, end, .. } = self.form;
        let outline = self.outline(source);
        let is_later = outline.definitions.get(name.name()).is_some_and(|&at| at >= end as usize)
            || self.is_added_keyword(name)
                && outline
                    .elsewhere
                    .get_or_init(|| self.defined_elsewhere(source))
                    .contains(name.name());
        if !is_later && !self.borrowed.contains(&name) && self.is_added_keyword(name) {
            self.borrowed.push(name);
        }
        is_later
    }

    /// Whether the name is that of a default macro or special form that no standard has.
    pub fn is_added_keyword(&self, name: Symbol) -> bool {
        let is_macro = embedded::definition(name.name()).is_some_and(|indexed| indexed.is_syntax);
        (is_macro || forms::special(name.name()).is_some()) && !is_standard(name)
    }
}

fn is_standard(name: Symbol) -> bool {
    static NAMES: LazyLock<FxHashSet<&str>> = LazyLock::new(|| STANDARD.split(' ').collect());
    NAMES.contains(name.name())
}
