//! Patterns, and matching a macro use against one.

use std::ops::Range;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Markers;
use crate::expand::expansion::{Expansion, NODE_COST};
use crate::expand::syntax::{Identifier, Scope, Shape, Syntax};
use crate::expand::{Result, fail};
use crate::heap::{Value, View};
use crate::number;

pub enum Pattern {
    Anything,
    Variable(usize),
    Literal(Identifier),
    Constant(Syntax),
    Null,
    List(Box<List>),
    Vector(Box<Pattern>),
}

pub struct List {
    before: Vec<Pattern>,
    /// The pattern that an ellipsis follows, and its variables.
    repeated: Option<(Pattern, Range<usize>)>,
    after: Vec<Pattern>,
    end: Pattern,
}

pub struct PatternVariable {
    pub index: usize,
    /// A number for each ellipsis that it is under, outermost first.
    pub ellipses: Vec<usize>,
}

pub type Variables = FxHashMap<Identifier, PatternVariable>;

/// What a pattern variable stands for.
#[derive(Clone)]
pub enum Match {
    One(Syntax),
    Many(Rc<[Match]>),
    /// Each element of a list. Keeping the list whole lets a macro that recurs on `rest ...` share
    /// it, and so take linear time.
    Elements(Syntax),
}

pub struct PatternCompiler<'a> {
    markers: &'a Markers,
    pub variables: Variables,
    enclosing: Vec<usize>,
    ellipses: usize,
}

impl<'a> PatternCompiler<'a> {
    pub(super) fn new(markers: &'a Markers) -> Self {
        PatternCompiler {
            markers,
            variables: Variables::default(),
            enclosing: Vec::new(),
            ellipses: 0,
        }
    }

    pub fn compile(&mut self, expansion: &mut Expansion, syntax: &Syntax) -> Result<Pattern> {
        expansion.spend(syntax.span(), NODE_COST + self.enclosing.len())?;
        if self.markers.is_ellipsis(expansion, syntax)? {
            return fail(
                syntax.span(),
                "an ellipsis must follow a pattern, and a list may have only one",
            );
        }
        expansion.nested(syntax.span(), |expansion| match syntax.shape() {
            Shape::Identifier(identifier) => self.identifier(identifier, syntax),
            Shape::Null => Ok(Pattern::Null),
            Shape::Constant(_) => Ok(Pattern::Constant(syntax.clone())),
            Shape::Vector(elements) => {
                Ok(Pattern::Vector(Box::new(self.compile(expansion, elements)?)))
            }
            Shape::Pair { .. } => self.list(expansion, syntax),
        })
    }

    fn identifier(&mut self, identifier: &Identifier, syntax: &Syntax) -> Result<Pattern> {
        if self.markers.literals.contains(identifier) {
            return Ok(Pattern::Literal(identifier.clone()));
        } else if syntax.word() == Some("_") {
            return Ok(Pattern::Anything);
        }
        let index = self.variables.len();
        let variable = PatternVariable { index, ellipses: self.enclosing.clone() };
        match self.variables.insert(identifier.clone(), variable) {
            Some(_) => fail(syntax.span(), format!("{syntax} appears twice in this pattern")),
            None => Ok(Pattern::Variable(index)),
        }
    }

    fn list(&mut self, expansion: &mut Expansion, syntax: &Syntax) -> Result<Pattern> {
        let (mut before, mut repeated, mut after) = (Vec::new(), None, Vec::new());
        let mut elements = syntax.iter().peekable();
        while let Some(element) = elements.next() {
            if repeated.is_some() {
                after.push(self.compile(expansion, element)?);
            } else if let Some(next) = elements.peek()
                && self.markers.is_ellipsis(expansion, next)?
            {
                elements.next();
                let first = self.variables.len();
                self.ellipses += 1;
                self.enclosing.push(self.ellipses);
                repeated = Some((self.compile(expansion, element)?, first..self.variables.len()));
                self.enclosing.pop();
            } else {
                before.push(self.compile(expansion, element)?);
            }
        }
        let end = self.compile(expansion, syntax.end())?;
        Ok(Pattern::List(Box::new(List { before, repeated, after, end })))
    }
}

pub struct Matcher<'a, 'b> {
    expansion: &'a mut Expansion<'b>,
    /// Where the literals have their meaning.
    scope: Scope,
    pub matches: Vec<Option<Match>>,
}

impl<'a, 'b> Matcher<'a, 'b> {
    pub fn new(expansion: &'a mut Expansion<'b>, scope: Scope, variables: usize) -> Self {
        Matcher { expansion, scope, matches: vec![None; variables] }
    }

    pub fn matches(&mut self, pattern: &Pattern, syntax: &Syntax) -> Result<bool> {
        self.expansion.spend(syntax.span(), 1)?;
        Ok(match (pattern, syntax.shape()) {
            (Pattern::Anything, _) | (Pattern::Null, Shape::Null) => true,
            (Pattern::Variable(index), _) => {
                self.matches[*index] = Some(Match::One(syntax.clone()));
                true
            }
            (Pattern::Literal(literal), Shape::Identifier(identifier)) => {
                let expected = self.expansion.resolve_in(literal, self.scope)?;
                self.expansion.resolve(identifier)?.is_like(&expected)
            }
            (Pattern::Constant(constant), Shape::Constant(root)) => {
                constant.constant().is_some_and(|value| same_constant(value, root.get()))
            }
            (Pattern::List(list), _) => self.list(list, syntax)?,
            (Pattern::Vector(list), Shape::Vector(elements)) => self.matches(list, elements)?,
            _ => false,
        })
    }

    /// Matches the first elements of a list, and steps past them.
    fn each(&mut self, patterns: &[Pattern], list: &mut &Syntax) -> Result<bool> {
        for pattern in patterns {
            match list.pair() {
                Some((element, rest)) if self.matches(pattern, element)? => *list = rest,
                _ => return Ok(false),
            }
        }
        Ok(true)
    }

    fn list(&mut self, pattern: &List, mut list: &Syntax) -> Result<bool> {
        let List { before, repeated, after, end } = pattern;
        let Some(spare) = list.pairs().checked_sub(before.len() + after.len()) else {
            return Ok(false);
        };
        if !self.each(before, &mut list)? {
            return Ok(false);
        }
        match (repeated, &after[..], end) {
            (None, ..) => {}
            (Some((Pattern::Variable(index), _)), [], Pattern::Null) => {
                self.matches[*index] = Some(Match::Elements(list.clone()));
                return Ok(list.is_list());
            }
            (Some((repeated, variables)), ..) => {
                let mut columns = vec![Vec::new(); variables.len()];
                for _ in 0..spare {
                    if !self.each(std::slice::from_ref(repeated), &mut list)? {
                        return Ok(false);
                    }
                    for (column, index) in columns.iter_mut().zip(variables.clone()) {
                        column.extend(self.matches[index].take());
                    }
                }
                for (column, index) in columns.into_iter().zip(variables.clone()) {
                    self.matches[index] = Some(Match::Many(column.into()));
                }
            }
        }
        Ok(self.each(after, &mut list)? && self.matches(end, list)?)
    }
}

fn same_constant(left: Value, right: Value) -> bool {
    match (left.view(), right.view()) {
        (View::String(left), View::String(right)) => left.cells() == right.cells(),
        (View::Bytevector(left), View::Bytevector(right)) => left.cells() == right.cells(),
        _ => number::eqv(left, right),
    }
}
