//! Pieces of the program's text as nested lists, and what the words in them refer to.

use std::cell::RefCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::history::History;
use crate::heap::Symbol;
use crate::inspect::outline::{Extent, Reference, encloses};
use crate::inspect::trace::{FrameId, Trace};
use crate::syntax::{Span, TokenKind, tokens};

/// Data that are nested more deeply are taken as one word.
const DEEPEST: usize = 200;

pub struct Datum<'a> {
    pub span: Span,
    pub shape: Shape<'a>,
}

pub enum Shape<'a> {
    Word(&'a str, Vec<Reference>),
    /// With its opening bracket.
    List(&'a str, Vec<Rc<Datum<'a>>>),
    /// After a quotation mark or a comma.
    Prefixed(&'a str, Rc<Datum<'a>>),
}

pub struct Source<'a> {
    trace: &'a Trace,
    read: RefCell<FxHashMap<Span, Rc<Datum<'a>>>>,
}

/// What a word stands for, seen from a frame.
pub enum Meaning {
    Global,
    Variable(FrameId, usize),
    /// It is bound in the text itself, or is no variable.
    Itself,
}

impl<'a> Datum<'a> {
    pub fn elements(&self) -> &[Rc<Datum<'a>>] {
        if let Shape::List(_, elements) = &self.shape { elements } else { &[] }
    }

    /// The name of the special form or the macro that it is a use of.
    pub fn keyword(&self) -> Option<&'a str> {
        match &self.elements().first()?.shape {
            Shape::Word(word, references) if references.is_empty() => Some(word),
            _ => None,
        }
    }

    pub fn is_definition(&self) -> bool {
        self.keyword().is_some_and(|keyword| keyword.starts_with("define"))
    }

    pub fn is_conditional(&self) -> bool {
        matches!(self.keyword(), Some("if" | "cond" | "case" | "when" | "unless" | "match"))
    }

    pub fn global(&self) -> Option<Symbol> {
        match &self.shape {
            Shape::Word(word, references) if references.first()?.home.is_none() => {
                Some(Symbol::new(word))
            }
            _ => None,
        }
    }

    /// What a word stands for in a frame. `text` is all that is being shown in that frame.
    pub fn meaning(
        &self,
        (trace, history): (&Trace, &History),
        frame: FrameId,
        text: Span,
    ) -> Meaning {
        let Shape::Word(word, references) = &self.shape else { return Meaning::Itself };
        for reference in references {
            let Some((scope, slot)) = reference.home else { return Meaning::Global };
            let is_outer = trace.outline.scopes[scope].text.is_none_or(|it| !encloses(text, it));
            for frame in history.chain(frame) {
                let named = || history.bindings(frame, usize::MAX).find(|it| it.1.name() == *word);
                match history.frames[frame].scope {
                    Some(own) if own == scope => return Meaning::Variable(frame, slot),
                    None if is_outer && let Some((slot, ..)) = named() => {
                        return Meaning::Variable(frame, slot);
                    }
                    _ => {}
                }
            }
        }
        Meaning::Itself
    }
}

/// A list or a prefix whose end has not been read yet.
struct Open<'a> {
    start: usize,
    text: &'a str,
    is_list: bool,
    elements: Vec<Rc<Datum<'a>>>,
}

impl<'a> Source<'a> {
    pub fn new(trace: &'a Trace) -> Source<'a> {
        Source { trace, read: RefCell::default() }
    }

    pub fn datum(&self, span: Span) -> Rc<Datum<'a>> {
        self.read.borrow_mut().entry(span).or_insert_with(|| self.parse(span)).clone()
    }

    /// The forms of a body, or else the one expression.
    pub fn statements(&self, extent: Extent) -> Vec<Rc<Datum<'a>>> {
        let mut list = self.datum(extent.span());
        let Extent::Body { first, last, .. } = extent else { return vec![list] };
        loop {
            let find = |part| list.elements().iter().position(|it| encloses(it.span, part));
            match find(first).zip(find(last)) {
                Some((first, last)) if first == last => list = list.elements()[first].clone(),
                Some((first, last)) => return list.elements()[first..=last].to_vec(),
                None => return vec![list],
            }
        }
    }

    /// A word that has passed through a macro's procedure may have the span of a list around it.
    fn references(&self, word: &str, span: Span, around: &[Span]) -> Vec<Reference> {
        let references = &self.trace.outline.references;
        let names = [Symbol::new(word), Symbol::new(&word.to_lowercase())];
        let mut spans = std::iter::once(&span).chain(around.iter().rev());
        let found =
            spans.find_map(|&span| names.iter().find_map(|&name| references.get(&(span, name))));
        found.cloned().unwrap_or_default()
    }

    fn parse(&self, whole: Span) -> Rc<Datum<'a>> {
        let text = self.trace.sources.excerpt(whole).unwrap_or_default();
        let span = |start: usize, end: usize| Span {
            start: whole.start + start as u32,
            end: whole.start + end as u32,
            ..whole
        };
        let all: Vec<_> = tokens(text).filter(|token| token.kind != TokenKind::Comment).collect();
        let (mut ends, mut opened) = (FxHashMap::default(), Vec::new());
        for (index, token) in all.iter().enumerate() {
            match token.kind {
                TokenKind::Open | TokenKind::OpenVector | TokenKind::OpenBytevector => {
                    opened.push(index)
                }
                TokenKind::Close => ends.extend(opened.pop().map(|opener| (opener, index))),
                _ => {}
            }
        }
        let (mut open, mut around, mut index) = (Vec::<Open>::new(), Vec::new(), 0);
        while let Some(token) = all.get(index) {
            let (start, word) = (token.range.start, &text[token.range.clone()]);
            let end = ends.get(&index).copied();
            index += 1;
            let is_prefix =
                matches!(token.kind, TokenKind::Quote | TokenKind::Label | TokenKind::DatumComment);
            let (mut start, mut end, mut shape) = match end {
                _ if open.len() < DEEPEST && (is_prefix || end.is_some()) => {
                    around.extend(end.map(|end| span(start, all[end].range.end)));
                    open.push(Open {
                        start,
                        text: word,
                        is_list: !is_prefix,
                        elements: Vec::new(),
                    });
                    continue;
                }
                Some(end) => {
                    index = end + 1;
                    (start, all[end].range.end, Shape::Word("…", Vec::new()))
                }
                None if token.kind == TokenKind::Close
                    && let Some(list) = open.pop() =>
                {
                    around.pop();
                    (list.start, token.range.end, Shape::List(list.text, list.elements))
                }
                None => {
                    let references = self.references(word, span(start, token.range.end), &around);
                    (start, token.range.end, Shape::Word(word, references))
                }
            };
            loop {
                let datum = Rc::new(Datum { span: span(start, end), shape });
                match open.pop_if(|it| !it.is_list) {
                    Some(Open { text: "#;", .. }) => break,
                    Some(prefix) => {
                        (start, end) = (prefix.start, token.range.end.max(end));
                        shape = Shape::Prefixed(prefix.text, datum);
                    }
                    None => match open.last_mut() {
                        Some(list) => break list.elements.push(datum),
                        None => return datum,
                    },
                }
            }
        }
        Rc::new(Datum { span: whole, shape: Shape::Word("…", Vec::new()) })
    }
}
