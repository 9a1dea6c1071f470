//! The shape of source text as it was typed: what the reader forgets, such as where spaces are.
//!
//! Any text has an outline. A bracket that is never closed runs to the end.

use std::ops::Range;

use crate::syntax::{Token, TokenKind, tokens};

pub struct Outline<'a> {
    text: &'a str,
    /// The first stands for the top level.
    nodes: Vec<Node>,
}

struct Node {
    /// That of its first token.
    kind: TokenKind,
    range: Range<usize>,
    parent: usize,
    children: Vec<usize>,
}

/// One datum in an outline.
#[derive(Clone, Copy)]
pub struct Part<'a> {
    outline: &'a Outline<'a>,
    index: usize,
}

impl<'a> Outline<'a> {
    /// That of the text from an offset on.
    pub fn new(text: &'a str, from: usize) -> Outline<'a> {
        use TokenKind::*;
        let top = Node { kind: Comment, range: from..text.len(), parent: 0, children: Vec::new() };
        let (mut nodes, mut open) = (vec![top], 0);
        for Token { kind, range, .. } in tokens(&text[from..]) {
            let (start, end) = (from + range.start, from + range.end);
            let mut finished = match kind {
                Comment | Directive | Label => continue,
                Close => open,
                _ => {
                    let index = nodes.len();
                    if kind != DatumComment {
                        nodes[open].children.push(index);
                    }
                    nodes.push(Node {
                        kind,
                        range: start..text.len(),
                        parent: open,
                        children: vec![],
                    });
                    if matches!(kind, Open | OpenVector | OpenBytevector | Quote | DatumComment) {
                        open = index;
                        continue;
                    }
                    index
                }
            };
            while finished != 0 {
                nodes[finished].range.end = end;
                open = nodes[finished].parent;
                let is_prefix = matches!(nodes[open].kind, Quote | DatumComment);
                finished = if is_prefix && nodes[finished].kind != DatumComment { open } else { 0 };
            }
        }
        Outline { text, nodes }
    }

    /// The datum that covers exactly this range. A quotation mark stands for its whole datum.
    pub fn at(&self, range: Range<usize>) -> Option<Part<'_>> {
        let index = 1 + self.nodes[1..].iter().position(|node| {
            node.range == range || node.kind == TokenKind::Quote && node.range.start == range.start
        })?;
        Some(Part { outline: self, index })
    }

    pub fn parts(&self) -> impl Iterator<Item = Part<'_>> {
        (1..self.nodes.len()).map(|index| Part { outline: self, index })
    }
}

impl PartialEq for Part<'_> {
    fn eq(&self, other: &Self) -> bool {
        self.index == other.index
    }
}

impl<'a> Part<'a> {
    fn node(self) -> &'a Node {
        &self.outline.nodes[self.index]
    }

    fn to(self, index: usize) -> Part<'a> {
        Part { index, ..self }
    }

    pub fn range(self) -> Range<usize> {
        self.node().range.clone()
    }

    pub fn text(self) -> &'a str {
        &self.outline.text[self.range()]
    }

    /// Its text if that fits in a hint, and otherwise dots.
    pub fn brief(self) -> &'a str {
        Some(self.text()).filter(|text| text.len() <= 40 && !text.contains('\n')).unwrap_or("...")
    }

    pub fn is_list(self) -> bool {
        self.node().kind == TokenKind::Open
    }

    /// Its text, if it is a symbol, a number or a boolean.
    pub fn word(self) -> Option<&'a str> {
        matches!(self.node().kind, TokenKind::Atom | TokenKind::BarSymbol).then(|| self.text())
    }

    pub fn is_literal(self) -> bool {
        match self.node().kind {
            TokenKind::Atom => is_number(self.text()) || self.text().starts_with('#'),
            TokenKind::Quote => self.text().starts_with('\''),
            kind => !matches!(kind, TokenKind::Open | TokenKind::BarSymbol),
        }
    }

    pub fn elements(self) -> Vec<Part<'a>> {
        self.node().children.iter().map(|&index| self.to(index)).collect()
    }

    /// The word that a list starts with.
    pub fn head(self) -> Option<&'a str> {
        self.to(*self.node().children.first().filter(|_| self.is_list())?).word()
    }

    /// `None` at the top level.
    pub fn parent(self) -> Option<Part<'a>> {
        Some(self.to(self.node().parent)).filter(|parent| parent.index != 0)
    }

    /// Itself, then each datum that it is in.
    pub fn outwards(self) -> impl Iterator<Item = Part<'a>> {
        std::iter::successors(Some(self), |part| part.parent())
    }

    /// Its place among the elements of its parent, or among the top-level forms.
    pub fn position(self) -> usize {
        self.to(self.node().parent).node().children.partition_point(|&other| other < self.index)
    }

    pub fn sibling(self, offset: isize) -> Option<Part<'a>> {
        let siblings = &self.to(self.node().parent).node().children;
        Some(self.to(*siblings.get(self.position().checked_add_signed(offset)?)?))
    }

    /// The list of which it is the first element.
    pub fn as_operator(self) -> Option<Part<'a>> {
        self.parent().filter(|parent| parent.is_list() && self.position() == 0)
    }

    /// What stands between the datum before it and itself.
    pub fn gap(self) -> Option<&'a str> {
        self.outline.text.get(self.sibling(-1)?.range().end..self.range().start)
    }
}

pub fn is_number(word: &str) -> bool {
    let digits = word.strip_prefix(['+', '-']).unwrap_or(word);
    digits.contains(|each: char| each.is_ascii_digit())
        && digits.chars().all(|each| each.is_ascii_digit() || each == '.')
}

/// The parts side by side, as in a list.
pub fn spaced(parts: &[Part]) -> String {
    let shown = parts.iter().take(8).map(|part| part.brief());
    shown.chain((parts.len() > 8).then_some("...")).collect::<Vec<_>>().join(" ")
}
