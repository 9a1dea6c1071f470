//! Templates, and filling one in.
//!
//! Each occurrence of a pattern variable has a slot. An ellipsis knows which slots it steps
//! through, and puts one element of each in the slot for every repetition.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::Markers;
use super::pattern::{Match, PatternVariable, Variables};
use crate::expand::expansion::{Expansion, NODE_COST};
use crate::expand::syntax::{Identifier, Renaming, Scope, Shape, Syntax};
use crate::expand::tree::Mark;
use crate::expand::{Result, fail};
use crate::syntax::Span;

pub struct Template {
    root: Part,
    /// The pattern variable of each slot.
    slots: Vec<usize>,
    /// The slots that each ellipsis steps through.
    ellipses: Vec<Vec<usize>>,
    /// How many different identifiers it introduces.
    introduced: usize,
}

enum Part {
    Slot(usize),
    Introduced(usize, Identifier, Span),
    Constant(Syntax),
    List(Vec<Element>, Box<Part>, Span),
    Vector(Box<Part>, Span),
}

struct Element {
    part: Part,
    /// The ellipses that follow it, outermost first.
    ellipses: std::ops::Range<usize>,
}

struct Occurrence<'a> {
    variable: &'a PatternVariable,
    /// The ellipses that it is under, outermost first.
    enclosing: Vec<usize>,
}

struct Compiler<'a> {
    markers: &'a Markers,
    variables: &'a Variables,
    occurrences: Vec<Occurrence<'a>>,
    ellipses: Vec<Span>,
    enclosing: Vec<usize>,
    introduced: FxHashMap<Identifier, usize>,
    /// Inside `(... template)`, where an ellipsis is an ordinary identifier.
    escaped: bool,
}

impl Template {
    pub(super) fn compile(
        expansion: &mut Expansion,
        markers: &Markers,
        variables: &Variables,
        syntax: &Syntax,
    ) -> Result<Template> {
        let mut compiler = Compiler {
            markers,
            variables,
            occurrences: Vec::new(),
            ellipses: Vec::new(),
            enclosing: Vec::new(),
            introduced: FxHashMap::default(),
            escaped: false,
        };
        let root = compiler.part(expansion, syntax)?;
        let mut ellipses = vec![Vec::new(); compiler.ellipses.len()];
        for (slot, occurrence) in compiler.occurrences.iter().enumerate() {
            for &ellipsis in occurrence.stepped_by(&compiler.occurrences) {
                ellipses[ellipsis].push(slot);
            }
        }
        if let Some(idle) = ellipses.iter().position(Vec::is_empty) {
            let message = "nothing before this ellipsis repeats: no variable in it has an ellipsis to spare in the pattern";
            return fail(compiler.ellipses[idle], message);
        }
        let slots = compiler.occurrences.iter().map(|each| each.variable.index).collect();
        Ok(Template { root, slots, ellipses, introduced: compiler.introduced.len() })
    }

    /// What the template wrote takes the span `site` if it has none of its own.
    pub fn instantiate(
        &self,
        expansion: &mut Expansion,
        matches: &[Option<Match>],
        scope: Scope,
        site: Span,
    ) -> Result<Syntax> {
        let slots = self.slots.iter().filter_map(|&variable| matches[variable].clone()).collect();
        let aliases = vec![None; self.introduced];
        let renaming = Renaming::fresh(scope);
        Filler { template: self, expansion, slots, aliases, renaming, site }.part(&self.root)
    }
}

impl Occurrence<'_> {
    /// A variable under more ellipses than it needs follows the innermost ones, unless it was
    /// matched together with a deeper variable beside it, as `a` is in `(a b ...) ...`.
    fn stepped_by<'a>(&'a self, all: &'a [Occurrence]) -> &'a [usize] {
        let own = &self.variable.ellipses;
        let is_deeper_partner = |other: &&Occurrence| {
            let theirs = &other.variable.ellipses;
            other.enclosing.starts_with(&self.enclosing)
                && other.enclosing.len() - theirs.len() < self.enclosing.len() - own.len()
                && theirs.starts_with(own)
        };
        let has_choice = !own.is_empty() && own.len() < self.enclosing.len();
        let guide =
            has_choice.then(|| all.iter().find(is_deeper_partner)).flatten().unwrap_or(self);
        &guide.enclosing[guide.enclosing.len() - guide.variable.ellipses.len()..][..own.len()]
    }
}

impl Compiler<'_> {
    fn is_ellipsis(&self, expansion: &mut Expansion, syntax: &Syntax) -> Result<bool> {
        Ok(!self.escaped && self.markers.is_ellipsis(expansion, syntax)?)
    }

    fn part(&mut self, expansion: &mut Expansion, syntax: &Syntax) -> Result<Part> {
        let span = syntax.span();
        expansion.spend(span, NODE_COST + self.enclosing.len())?;
        if self.is_ellipsis(expansion, syntax)? {
            return fail(span, "an ellipsis must follow the part of a template that it repeats");
        }
        expansion.nested(span, |expansion| match syntax.shape() {
            Shape::Identifier(identifier) => self.identifier(identifier, span),
            Shape::Null | Shape::Constant(_) => Ok(Part::Constant(syntax.clone())),
            Shape::Vector(elements) => {
                Ok(Part::Vector(Box::new(self.list(expansion, elements)?), span))
            }
            Shape::Pair { car, cdr, pairs: 2, proper: true }
                if self.is_ellipsis(expansion, car)? =>
            {
                self.escaped = true;
                let part = self.part(expansion, cdr.iter().next().unwrap_or(cdr));
                self.escaped = false;
                part
            }
            Shape::Pair { .. } => self.list(expansion, syntax),
        })
    }

    fn identifier(&mut self, identifier: &Identifier, span: Span) -> Result<Part> {
        let Some(variable) = self.variables.get(identifier) else {
            let next = self.introduced.len();
            let index = *self.introduced.entry(identifier.clone()).or_insert(next);
            return Ok(Part::Introduced(index, identifier.clone(), span));
        };
        if variable.ellipses.len() > self.enclosing.len() {
            let name = identifier.name();
            return fail(
                span,
                format!("{name} needs as many ellipses after it as it has in the pattern"),
            );
        }
        self.occurrences.push(Occurrence { variable, enclosing: self.enclosing.clone() });
        Ok(Part::Slot(self.occurrences.len() - 1))
    }

    fn list(&mut self, expansion: &mut Expansion, syntax: &Syntax) -> Result<Part> {
        let mut elements = Vec::new();
        let mut rest = syntax.iter().peekable();
        while let Some(element) = rest.next() {
            let (first, outer) = (self.ellipses.len(), self.enclosing.len());
            while let Some(next) = rest.peek()
                && self.is_ellipsis(expansion, next)?
            {
                self.ellipses.push(next.span());
                rest.next();
            }
            let ellipses = first..self.ellipses.len();
            self.enclosing.extend(ellipses.clone());
            elements.push(Element { part: self.part(expansion, element)?, ellipses });
            self.enclosing.truncate(outer);
        }
        Ok(Part::List(elements, Box::new(self.part(expansion, syntax.end())?), syntax.span()))
    }
}

struct Filler<'a, 'b> {
    template: &'a Template,
    expansion: &'a mut Expansion<'b>,
    slots: Vec<Match>,
    aliases: Vec<Option<Identifier>>,
    renaming: Renaming,
    site: Span,
}

impl Filler<'_, '_> {
    fn place(&self, span: Span) -> Span {
        if span.is_known() { span } else { self.site }
    }

    fn part(&mut self, part: &Part) -> Result<Syntax> {
        self.expansion.spend(self.site, NODE_COST)?;
        Ok(match part {
            Part::Slot(slot) => match &self.slots[*slot] {
                Match::One(syntax) => syntax.clone(),
                _ => unreachable!("a slot is stepped through as many times as it is deep"),
            },
            Part::Introduced(index, identifier, span) => {
                if identifier.generation() > self.expansion.expander.settings.get().nesting_limit {
                    return Err(self.expansion.too_deep(self.site).into());
                }
                let alias =
                    self.aliases[*index].get_or_insert_with(|| identifier.rename(self.renaming));
                Syntax::new(Shape::Identifier(alias.clone()), self.place(*span)).marked(mark(*span))
            }
            Part::Constant(constant) => match constant.shape() {
                Shape::Constant(root) if !constant.span().is_known() => {
                    Syntax::new(Shape::Constant(root.clone()), self.site)
                }
                _ => constant.clone(),
            },
            Part::Vector(elements, span) => {
                Syntax::new(Shape::Vector(self.part(elements)?), self.place(*span))
            }
            Part::List(elements, end, span) => {
                let (elements, end) = match self.shared_end(elements, end) {
                    Some(list) => (&elements[..elements.len() - 1], list),
                    None => (&elements[..], self.part(end)?),
                };
                let mut output = Vec::with_capacity(elements.len());
                for Element { part, ellipses } in elements {
                    self.repeat(part, &self.template.ellipses[ellipses.clone()], &mut output)?;
                }
                Syntax::list_onto(output.into_iter(), end, self.place(*span)).marked(mark(*span))
            }
        })
    }

    /// The list that was matched, if the template ends by repeating just its elements.
    fn shared_end(&self, elements: &[Element], end: &Part) -> Option<Syntax> {
        match (elements, end) {
            ([_, .., Element { part: Part::Slot(slot), ellipses }], Part::Constant(end))
                if ellipses.len() == 1 && end.is_null() =>
            {
                if let Match::Elements(list) = &self.slots[*slot] {
                    Some(list.clone())
                } else {
                    None
                }
            }
            _ => None,
        }
    }

    fn repeat(
        &mut self,
        part: &Part,
        ellipses: &[Vec<usize>],
        output: &mut Vec<Syntax>,
    ) -> Result<()> {
        let Some((stepped, inner)) = ellipses.split_first() else {
            output.push(self.part(part)?);
            return Ok(());
        };
        let wholes: Vec<_> = stepped.iter().map(|&slot| self.slots[slot].clone()).collect();
        let columns: Vec<_> = wholes.iter().map(repetitions).collect();
        let count = columns[0].len();
        if columns.iter().any(|column| column.len() != count) {
            let message =
                "the macro repeats several parts of this form together, but their numbers differ";
            return fail(self.expansion.blame(self.site), message);
        }
        self.expansion.spend(self.site, count + 1)?;
        for index in 0..count {
            for (&slot, column) in stepped.iter().zip(&columns) {
                self.slots[slot] = column[index].clone();
            }
            self.repeat(part, inner, output)?;
        }
        for (&slot, whole) in stepped.iter().zip(wholes) {
            self.slots[slot] = whole;
        }
        Ok(())
    }
}

/// Only the program's own templates have places.
fn mark(span: Span) -> Mark {
    if span.is_known() { Mark::Template } else { Mark::Introduced }
}

fn repetitions(matched: &Match) -> Rc<[Match]> {
    match matched {
        Match::Many(matches) => matches.clone(),
        Match::Elements(list) => list.iter().cloned().map(Match::One).collect(),
        Match::One(_) => unreachable!("a slot is stepped through as many times as it is deep"),
    }
}
