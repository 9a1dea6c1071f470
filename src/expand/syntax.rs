//! Code as the expander sees it: immutable pairs with spans, outside the collected heap.
//!
//! Hygiene is by renaming. Each use of a macro turns every identifier of its template into a fresh
//! [`Alias`]. A binding of the alias captures that alias alone, and an alias that nothing binds
//! means what its original meant where the macro was defined.

use std::cell::{Cell, OnceCell};
use std::fmt;
use std::hash::{Hash, Hasher};
use std::rc::Rc;
use std::sync::atomic::{AtomicU64, Ordering};

use super::Environment;
use super::tree::Mark;
use crate::heap::{Root, Symbol};
use crate::syntax::{Span, Style, shortened};

/// Equal identifiers are those that would capture each other.
#[derive(Clone)]
pub enum Identifier {
    Symbol(Symbol),
    Alias(Rc<Alias>),
}

pub struct Alias {
    pub original: Identifier,
    pub scope: Scope,
    /// That of the [`Renaming`] that made it.
    stamp: u64,
    name: Symbol,
    /// How many aliases lead from this one to the symbol.
    pub generation: usize,
}

/// The place of a macro's definition: a top level, and how many local frames were open. Those
/// frames stay open for as long as the macro can be used, so their number identifies them.
#[derive(Clone, Copy)]
pub struct Scope {
    pub environment: Environment,
    pub frames: usize,
}

/// One use of a macro. It turns equal identifiers into equal aliases, which no other use makes.
#[derive(Clone, Copy)]
pub struct Renaming {
    pub scope: Scope,
    stamp: u64,
}

impl Renaming {
    pub fn fresh(scope: Scope) -> Renaming {
        static STAMPS: AtomicU64 = AtomicU64::new(1);
        Renaming { scope, stamp: STAMPS.fetch_add(1, Ordering::Relaxed) }
    }
}

impl Identifier {
    pub fn name(&self) -> Symbol {
        match self {
            Identifier::Symbol(name) => *name,
            Identifier::Alias(alias) => alias.name,
        }
    }

    pub fn generation(&self) -> usize {
        match self {
            Identifier::Symbol(_) => 0,
            Identifier::Alias(alias) => alias.generation,
        }
    }

    pub fn rename(&self, Renaming { scope, stamp }: Renaming) -> Identifier {
        let (name, generation) = (self.name(), self.generation() + 1);
        Identifier::Alias(Rc::new(Alias { original: self.clone(), scope, stamp, name, generation }))
    }

    /// What another name would have become, had it been written where this one was.
    pub fn respelt(&self, name: Symbol) -> Identifier {
        let aliases: Vec<_> = self.aliases().collect();
        aliases.into_iter().rfold(Identifier::Symbol(name), |inner, alias| {
            inner.rename(Renaming { scope: alias.scope, stamp: alias.stamp })
        })
    }

    /// Itself if it is an alias, then its original if that is one, and so on.
    fn aliases(&self) -> impl Iterator<Item = &Alias> {
        fn alias(identifier: &Identifier) -> Option<&Alias> {
            if let Identifier::Alias(alias) = identifier { Some(alias) } else { None }
        }
        std::iter::successors(alias(self), |outer| alias(&outer.original))
    }
}

impl PartialEq for Identifier {
    fn eq(&self, other: &Identifier) -> bool {
        match (self, other) {
            (Identifier::Symbol(one), Identifier::Symbol(other)) => one == other,
            (Identifier::Alias(one), Identifier::Alias(other)) if Rc::ptr_eq(one, other) => true,
            _ => {
                let stamp = |alias: &Alias| alias.stamp;
                self.name() == other.name()
                    && self.aliases().map(stamp).eq(other.aliases().map(stamp))
            }
        }
    }
}

impl Eq for Identifier {}

impl Hash for Identifier {
    fn hash<H: Hasher>(&self, state: &mut H) {
        (self.name().value().bits() ^ self.aliases().next().map_or(0, |it| it.stamp)).hash(state);
    }
}

#[derive(Clone)]
pub struct Syntax(Rc<Node>);

struct Node {
    span: Span,
    mark: Cell<Mark>,
    shape: Shape,
    /// The datum that a pair or a vector came from, or was last turned into.
    datum: OnceCell<Root>,
}

pub enum Shape {
    Identifier(Identifier),
    Null,
    /// Any other value. A pair or a vector here is where a circular datum comes back to itself.
    Constant(Root),
    Pair {
        car: Syntax,
        cdr: Syntax,
        pairs: u32,
        proper: bool,
    },
    /// With the list of its elements.
    Vector(Syntax),
}

impl Syntax {
    pub fn new(shape: Shape, span: Span) -> Syntax {
        Syntax(Rc::new(Node {
            span,
            mark: Cell::new(Mark::Introduced),
            shape,
            datum: OnceCell::new(),
        }))
    }

    pub fn cons(car: Syntax, cdr: Syntax, span: Span) -> Syntax {
        let (pairs, proper) = (cdr.pairs() as u32 + 1, cdr.is_list());
        Syntax::new(Shape::Pair { car, cdr, pairs, proper }, span)
    }

    pub fn list_onto(
        elements: impl DoubleEndedIterator<Item = Syntax>,
        tail: Syntax,
        span: Span,
    ) -> Syntax {
        elements.rev().fold(tail, |cdr, car| Syntax::cons(car, cdr, span))
    }

    pub fn span(&self) -> Span {
        self.0.span
    }

    pub fn mark(&self) -> Mark {
        self.0.mark.get()
    }

    /// Says who wrote it, unless it is known to be the program's own text.
    pub fn marked(self, mark: Mark) -> Syntax {
        self.0.mark.set(self.mark().standing_for(mark));
        self
    }

    pub fn shape(&self) -> &Shape {
        &self.0.shape
    }

    pub(super) fn datum(&self) -> &OnceCell<Root> {
        &self.0.datum
    }

    pub fn identifier(&self) -> Option<&Identifier> {
        if let Shape::Identifier(identifier) = self.shape() { Some(identifier) } else { None }
    }

    /// The spelling of an identifier, whatever it is bound to.
    pub fn word(&self) -> Option<&'static str> {
        Some(self.identifier()?.name().name())
    }

    pub fn constant(&self) -> Option<crate::heap::Value> {
        if let Shape::Constant(root) = self.shape() { Some(root.get()) } else { None }
    }

    pub fn pair(&self) -> Option<(&Syntax, &Syntax)> {
        if let Shape::Pair { car, cdr, .. } = self.shape() { Some((car, cdr)) } else { None }
    }

    pub fn is_null(&self) -> bool {
        matches!(self.shape(), Shape::Null)
    }

    pub fn is_list(&self) -> bool {
        matches!(self.shape(), Shape::Null | Shape::Pair { proper: true, .. })
    }

    /// The length of a list, dotted or not.
    pub fn pairs(&self) -> usize {
        if let Shape::Pair { pairs, .. } = self.shape() { *pairs as usize } else { 0 }
    }

    /// The list itself, then each `cdr` in turn, down to the one that is not a pair.
    pub fn tails(&self) -> impl Iterator<Item = &Syntax> {
        std::iter::successors(Some(self), |list| Some(list.pair()?.1))
    }

    /// The elements of a list, dotted or not.
    pub fn iter(&self) -> impl Iterator<Item = &Syntax> {
        self.tails().filter_map(|list| Some(list.pair()?.0))
    }

    /// What follows the last pair.
    pub fn end(&self) -> &Syntax {
        self.tails().last().unwrap_or(self)
    }

    /// The elements of a proper list.
    pub fn elements(&self) -> Option<Vec<Syntax>> {
        self.is_list().then(|| self.iter().cloned().collect())
    }

    /// The word that starts a proper list, and the elements after it.
    pub fn clause(&self) -> Option<(&'static str, Vec<Syntax>)> {
        let (head, rest) = self.pair()?;
        Some((head.word()?, rest.elements()?))
    }

    fn write(&self, formatter: &mut fmt::Formatter, room: &mut usize) -> fmt::Result {
        *room = room.saturating_sub(1);
        match self.shape() {
            Shape::Identifier(identifier) => write!(formatter, "{}", identifier.name()),
            Shape::Constant(root) => formatter.write_str(&shortened(root.get(), Style::Write, 60)),
            Shape::Vector(elements) => {
                formatter.write_str("#")?;
                elements.write(formatter, room)
            }
            Shape::Null | Shape::Pair { .. } => {
                formatter.write_str("(")?;
                for (index, element) in self.iter().enumerate() {
                    formatter.write_str(if index == 0 { "" } else { " " })?;
                    if *room == 0 {
                        return formatter.write_str("...)");
                    }
                    element.write(formatter, room)?;
                }
                if !self.is_list() {
                    formatter.write_str(" . ")?;
                    self.end().write(formatter, room)?;
                }
                formatter.write_str(")")
            }
        }
    }
}

/// Shows the first few dozen parts, for a message.
impl fmt::Display for Syntax {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.write(formatter, &mut 40)
    }
}

/// Without recursion, since quoted data may be of any depth.
impl Drop for Node {
    fn drop(&mut self) {
        let take = |syntax: Syntax| {
            let mut node = Rc::into_inner(syntax.0)?;
            let is_compound = matches!(node.shape, Shape::Pair { .. } | Shape::Vector(_));
            is_compound.then(|| std::mem::replace(&mut node.shape, Shape::Null))
        };
        let mut later = Vec::new();
        let mut next = Some(std::mem::replace(&mut self.shape, Shape::Null));
        while let Some(shape) = next.take().or_else(|| later.pop()) {
            match shape {
                Shape::Pair { car, cdr, .. } => {
                    later.extend(take(car));
                    next = take(cdr);
                }
                Shape::Vector(elements) => next = take(elements),
                _ => {}
            }
        }
    }
}
