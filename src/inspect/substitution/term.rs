//! The expression that a step shows, and its text.

use std::ops::Range;

use rustc_hash::FxHashSet;

use crate::inspect::trace::ObjectId;

pub enum Term {
    /// A constant, or whatever else is only text.
    Text(String),
    /// A keyword, or a variable that is bound in the text which it is part of.
    Word(String),
    /// A name that means something from outside, and so must not be captured.
    Free(String),
    /// With what opens it.
    List(String, Vec<Term>),
    Prefixed(String, Box<Term>),
    /// What has been put into a text.
    Inserted(Box<Term>),
    /// An operand that is evaluated only once. It is written where it first comes.
    Shared(ObjectId, Option<Box<Term>>),
    /// What is reduced next.
    Marked(Box<Term>),
    /// The innermost part of a term that is too deep to show whole.
    Inmost(Box<Term>),
}

pub const ELLIPSIS: &str = "…";
pub const UNSPECIFIED: &str = "#<unspecified>";

#[derive(Default)]
struct Printer {
    text: String,
    mark: Option<Range<usize>>,
    /// The shared operands that come more than once.
    repeated: FxHashSet<ObjectId>,
    labels: Vec<ObjectId>,
}

impl Term {
    pub fn ellipsis() -> Term {
        Term::Text(ELLIPSIS.to_owned())
    }

    pub fn list(elements: Vec<Term>) -> Term {
        Term::List("(".to_owned(), elements)
    }

    /// A call of a built-in, or a special form.
    pub fn form(name: &str, operands: impl IntoIterator<Item = Term>) -> Term {
        Term::list(std::iter::once(Term::Free(name.to_owned())).chain(operands).collect())
    }

    fn parts(&self) -> &[Term] {
        match self {
            Term::Text(_) | Term::Word(_) | Term::Free(_) | Term::Shared(_, None) => &[],
            Term::List(_, elements) => elements,
            Term::Prefixed(_, inner)
            | Term::Inserted(inner)
            | Term::Shared(_, Some(inner))
            | Term::Marked(inner)
            | Term::Inmost(inner) => std::slice::from_ref(inner),
        }
    }

    /// Whether any word in it, at any depth, passes a test.
    fn has(&self, test: &mut impl FnMut(&Term) -> bool) -> bool {
        test(self) || self.parts().iter().any(|part| part.has(test))
    }

    pub fn has_free(&self, name: &str) -> bool {
        self.has(&mut |part| matches!(part, Term::Free(free) if free == name))
    }

    pub fn mentions(&self, name: &str) -> bool {
        self.has(&mut |part| matches!(part, Term::Free(word) | Term::Word(word) if word == name))
    }

    /// Renames a variable of a text, and leaves alone what has been put into that.
    pub fn rename(&mut self, old: &str, new: &str) {
        match self {
            Term::Word(word) if word == old => new.clone_into(word),
            Term::List(_, elements) => elements.iter_mut().for_each(|it| it.rename(old, new)),
            Term::Prefixed(_, inner) | Term::Marked(inner) => inner.rename(old, new),
            _ => {}
        }
    }

    /// Its text on one line, and the bytes of the part that is marked.
    pub fn text(&self) -> (String, Option<Range<usize>>) {
        let mut printer = Printer::default();
        self.has(&mut |part| {
            if let &Term::Shared(id, None) = part {
                printer.repeated.insert(id);
            }
            false
        });
        printer.print(self);
        (printer.text, printer.mark)
    }
}

impl Printer {
    fn print(&mut self, term: &Term) {
        match term {
            Term::Text(text) | Term::Word(text) | Term::Free(text) => self.text += text,
            Term::List(opener, elements) => {
                self.text += opener;
                for (index, element) in elements.iter().enumerate() {
                    self.text += if index > 0 { " " } else { "" };
                    self.print(element);
                }
                self.text.push(match opener.chars().next_back() {
                    Some('(') => ')',
                    Some('[') => ']',
                    Some('{') => '}',
                    _ => '>',
                });
            }
            Term::Prefixed(prefix, inner) => {
                self.text += prefix;
                self.print(inner);
            }
            Term::Inserted(inner) => self.print(inner),
            Term::Shared(id, Some(inner)) => {
                if self.repeated.contains(id) {
                    self.labels.push(*id);
                    self.text += &format!("#{}=", self.labels.len());
                }
                self.print(inner);
            }
            Term::Shared(id, None) => match self.labels.iter().position(|label| label == id) {
                Some(index) => self.text += &format!("#{}#", index + 1),
                None => self.text += ELLIPSIS,
            },
            Term::Marked(inner) => {
                let start = self.text.len();
                self.print(inner);
                self.mark.get_or_insert(start..self.text.len());
            }
            Term::Inmost(inner) => {
                self.text += "… ";
                self.print(inner);
                self.text += " …";
            }
        }
    }
}
