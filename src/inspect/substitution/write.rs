//! A node as a term: its text, with its parts and the values of its variables put in.
//!
//! What is put in may use a name that the text binds. The text's own variable is then renamed, so
//! that the term means what the program does.

use std::rc::Rc;

use super::history::History;
use super::names::{Names, numbered};
use super::pace::Traits;
use super::reduction::{Content, NodeId, Phase, Reduction, Role, Time};
use super::source::{Datum, Meaning, Shape, Source};
use super::term::{Term, UNSPECIFIED};
use crate::inspect::code::clipped;
use crate::inspect::outline::{Extent, ScopeId, encloses};
use crate::inspect::trace::{FrameId, ObjectId, Trace};
use crate::syntax::Span;

/// About how many words and lists a term has at most.
pub const MOST_PARTS: usize = 500;
/// Of a deeper term, this many of the outermost forms and of the innermost are shown.
const OUTERMOST: usize = 12;
const INNERMOST: usize = 24;
/// How deeply the writer may recur.
const DEEPEST: usize = 400;
const LONGEST_WORD: usize = 200;

/// All that terms are made from.
#[derive(Clone, Copy)]
pub struct Material<'a, 'b> {
    pub trace: &'a Trace,
    pub history: &'b History<'a>,
    pub source: &'b Source<'a>,
    pub run: &'b Reduction<'a>,
    pub traits: &'b [Traits],
}

/// Makes one term.
pub struct Writer<'a, 'b> {
    pub from: Material<'a, 'b>,
    pub names: &'b mut Names,
    pub ahead: &'b [(NodeId, Time)],
    /// The node that is reduced next, or a piece of its text.
    pub mark: Option<(NodeId, Option<Span>)>,
    /// Where the term goes on, if its middle is left out.
    inmost: Option<NodeId>,
    pub room: usize,
    depth: usize,
    pub shared: Vec<ObjectId>,
    /// The objects that the part which is being written is inside.
    pub within: Vec<ObjectId>,
}

/// A text that is being written.
struct Page<'p, 'a> {
    whole: Span,
    frame: FrameId,
    time: Time,
    phase: Option<(NodeId, &'p Phase<'a>)>,
    /// The parts that have begun, and their places.
    parts: Vec<(Span, NodeId)>,
    /// The variables of the text that would capture a name.
    captors: Vec<&'static str>,
}

impl<'a, 'b> Writer<'a, 'b> {
    pub fn new(from: Material<'a, 'b>, names: &'b mut Names) -> Self {
        let (shared, within) = (Vec::new(), Vec::new());
        Writer {
            from,
            names,
            ahead: &[],
            mark: None,
            inmost: None,
            room: MOST_PARTS,
            depth: 0,
            shared,
            within,
        }
    }

    pub fn step(&self, time: Time) -> usize {
        self.from.run.moments[time].step
    }

    /// The derivation that a node is in.
    pub fn derivation(&mut self, node: NodeId, time: Time) -> Term {
        let Material { run, traits, .. } = self.from;
        if traits[node].depth > OUTERMOST + INNERMOST + 4 {
            let mut outwards = std::iter::successors(Some(node), |&it| run.nodes[it].parent);
            self.inmost = outwards.find(|&it| traits[it].depth + INNERMOST <= traits[node].depth);
        }
        self.node(traits[node].root, time)
    }

    /// Writes something that takes room, unless there is none left.
    pub fn nested(&mut self, write: impl FnOnce(&mut Self) -> Term) -> Term {
        if self.room == 0 || self.depth == DEEPEST {
            return Term::ellipsis();
        }
        (self.room, self.depth) = (self.room - 1, self.depth + 1);
        let term = write(self);
        self.depth -= 1;
        term
    }

    fn time_of(&self, id: NodeId, time: Time) -> Time {
        self.ahead.iter().find(|&&(node, _)| node == id).map_or(time, |&(_, own)| own)
    }

    pub fn node(&mut self, id: NodeId, time: Time) -> Term {
        let (run, time) = (self.from.run, self.time_of(id, time));
        if let Some(value) = run.nodes[id].value_at(time) {
            return self.value(value, time);
        }
        if self.from.traits[id].depth == OUTERMOST
            && let Some(inmost) = self.inmost.take()
        {
            self.room = self.room.max(MOST_PARTS / 2);
            return Term::Inmost(Box::new(self.node(inmost, time)));
        }
        let phase = run.nodes[id].phase_at(time);
        let is_shown = |part: NodeId| {
            let time = self.time_of(part, time);
            run.nodes[part].begun() <= time && !run.nodes[part].is_blank_at(time)
        };
        let heir =
            phase.parts.last().filter(|&&it| run.nodes[it].role == Role::Heir && is_shown(it));
        let term = match (heir, phase.content) {
            (Some(&heir), _) => self.node(heir, time),
            (None, Content::Blank) => Term::ellipsis(),
            (None, Content::Call(task)) => self.call(task, time),
            (None, Content::Code(code)) => self.code(code, time),
            (None, Content::Text(extent)) => {
                let placed = |&part: &NodeId| match run.nodes[part].role {
                    Role::Part(span) if is_shown(part) => Some((span, part)),
                    _ => None,
                };
                let parts = phase.places.iter().filter_map(placed).collect();
                let (whole, phase, frame) = (extent.span(), Some((id, phase)), phase.frame);
                let page = Page { whole, frame, time, phase, parts, captors: Vec::new() };
                self.page(page, |writer, page| writer.remainder(extent, page))
            }
        };
        if self.mark == Some((id, None)) { Term::Marked(Box::new(term)) } else { term }
    }

    /// An expression that has not begun to be evaluated.
    pub fn expression(&mut self, span: Span, frame: FrameId, time: Time) -> Term {
        let datum = self.from.source.datum(span);
        self.unevaluated(span, frame, time, |writer, page| writer.datum(&datum, page))
    }

    /// A list of some words, which may be variables of the body, and then the body's forms.
    pub fn with_body(
        &mut self,
        mut head: Vec<Term>,
        body: Extent,
        whole: Span,
        (frame, time): (FrameId, Time),
    ) -> Term {
        let statements = self.from.source.statements(body);
        self.unevaluated(whole, frame, time, |writer, page| {
            head.extend(writer.data(&statements, page));
            Term::list(head)
        })
    }

    fn unevaluated(
        &mut self,
        whole: Span,
        frame: FrameId,
        time: Time,
        write: impl FnOnce(&mut Self, &mut Page<'b, 'a>) -> Term,
    ) -> Term {
        self.page(
            Page { whole, frame, time, phase: None, parts: Vec::new(), captors: Vec::new() },
            write,
        )
    }

    fn page(
        &mut self,
        mut page: Page<'b, 'a>,
        write: impl FnOnce(&mut Self, &mut Page<'b, 'a>) -> Term,
    ) -> Term {
        let mut term = write(self, &mut page);
        for old in page.captors {
            let fresh = (2..).map(|number| numbered(old, number)).find(|name| !term.mentions(name));
            term.rename(old, &fresh.unwrap_or_default());
        }
        term
    }

    /// What is left of the text of a phase.
    fn remainder(&mut self, extent: Extent, page: &mut Page<'b, 'a>) -> Term {
        let statements = self.from.source.statements(extent);
        let latest = page.parts.last().map(|&(span, _)| span);
        let reached = |forms: &[Rc<Datum>]| {
            forms
                .iter()
                .position(|form| latest.is_some_and(|it| encloses(form.span, it)))
                .unwrap_or(0)
        };
        let [only] = &statements[..] else { return self.sequence(&statements, page) };
        match (only.keyword(), only.elements().split_first()) {
            _ if page.parts.iter().any(|&(span, _)| span == only.span) => self.datum(only, page),
            (Some("begin"), Some((_, forms))) if !forms.is_empty() => self.sequence(forms, page),
            (Some(keyword @ ("cond" | "and" | "or")), Some((_, clauses))) => {
                let left = self.data(&clauses[reached(clauses)..], page);
                Term::form(keyword, left)
            }
            _ => self.datum(only, page),
        }
    }

    /// The forms of a body that are not yet done with.
    fn sequence(&mut self, forms: &[Rc<Datum<'a>>], page: &mut Page<'b, 'a>) -> Term {
        let (run, time) = (self.from.run, page.time);
        let assigned =
            page.phase.iter().flat_map(|(_, phase)| &phase.assigned).filter(|it| it.0 <= time);
        let left_by = |form: &Rc<Datum>| {
            let mut parts =
                page.parts.iter().filter(|(span, _)| encloses(form.span, *span)).peekable();
            let has_begun = parts.peek().is_some();
            let has_ended = |&(span, part): &(Span, NodeId)| {
                span == form.span && run.nodes[part].value_at(self.time_of(part, time)).is_some()
            };
            let is_made = |&(_, span): &(Time, Span)| {
                span == form.span || form.is_definition() && encloses(form.span, span)
            };
            let is_done = parts.any(has_ended) || assigned.clone().any(is_made);
            (has_begun || is_done).then_some(usize::from(is_done))
        };
        let first =
            forms.iter().enumerate().rev().find_map(|(index, form)| Some(index + left_by(form)?));
        match &forms[first.unwrap_or(0).min(forms.len() - 1)..] {
            [last] => self.datum(last, page),
            left if left.iter().any(|form| form.is_definition()) => Term::form(
                "let",
                std::iter::once(Term::list(Vec::new())).chain(self.data(left, page)),
            ),
            left => Term::form("begin", self.data(left, page)),
        }
    }

    fn data(&mut self, data: &[Rc<Datum<'a>>], page: &mut Page<'b, 'a>) -> Vec<Term> {
        let mut terms = Vec::new();
        for datum in data {
            if self.room == 0 {
                terms.push(Term::ellipsis());
                break;
            }
            terms.push(self.datum(datum, page));
        }
        terms
    }

    fn datum(&mut self, datum: &Datum<'a>, page: &mut Page<'b, 'a>) -> Term {
        let term = self.nested(|this| this.unmarked(datum, page));
        let is_marked =
            page.phase.is_some_and(|(node, _)| self.mark == Some((node, Some(datum.span))));
        if is_marked { Term::Marked(Box::new(term)) } else { term }
    }

    fn unmarked(&mut self, datum: &Datum<'a>, page: &mut Page<'b, 'a>) -> Term {
        let Material { trace, history, run, .. } = self.from;
        let (time, meaning) = (page.time, datum.meaning((trace, history), page.frame, page.whole));
        let is_shared = matches!(meaning, Meaning::Variable(frame, slot)
            if self.slot(frame, slot).is_some_and(|slot| slot.is_shared && !slot.is_assigned));
        if let Some(&(_, part)) =
            page.parts.iter().find(|(span, _)| *span == datum.span && !is_shared)
        {
            let term = self.node(part, time);
            let own = if let Shape::Word(_, references) = &datum.shape {
                references.first()
            } else {
                None
            };
            let within =
                own.map_or(trace.outline.settings[run.nodes[part].task].within, |it| it.within);
            return self.inserted(term, within, page);
        }
        let phase = page.phase.map(|(_, phase)| phase);
        match &datum.shape {
            Shape::Word(word, references) => {
                let is_looked_up =
                    phase.and_then(|phase| phase.looked_up).is_some_and(|it| it <= time)
                        && self
                            .from
                            .source
                            .datum(page.whole)
                            .elements()
                            .iter()
                            .any(|it| it.span == datum.span);
                let data = || {
                    history.plain_data(datum.global().filter(|_| is_looked_up)?, self.step(time))
                };
                let term = match meaning {
                    Meaning::Global if let Some(data) = data() => Some(self.value(data, time)),
                    Meaning::Global => return Term::Free((*word).to_owned()),
                    Meaning::Variable(frame, slot) => self.variable(frame, slot, time),
                    Meaning::Itself => None,
                };
                match term {
                    Some(term) => {
                        self.inserted(term, references.first().and_then(|it| it.within), page)
                    }
                    None => Term::Word(clipped(&word.replace('\n', "\\n"), LONGEST_WORD)),
                }
            }
            Shape::List(..)
                if datum.keyword() == Some("set!")
                    && phase.is_some_and(|it| {
                        it.assigned.iter().any(|it| it.0 <= time && it.1 == datum.span)
                    }) =>
            {
                Term::Text(UNSPECIFIED.to_owned())
            }
            Shape::List(opener, elements) => {
                Term::List((*opener).to_owned(), self.data(elements, page))
            }
            Shape::Prefixed("'", quoted) => {
                Term::Text(format!("'{}", self.quoted(quoted).text().0))
            }
            Shape::Prefixed(prefix, inner) => {
                Term::Prefixed((*prefix).to_owned(), Box::new(self.datum(inner, page)))
            }
        }
    }

    fn quoted(&mut self, datum: &Datum) -> Term {
        self.nested(|this| match &datum.shape {
            Shape::Word(word, _) => Term::Text(clipped(word, LONGEST_WORD)),
            Shape::List(opener, elements) => {
                let shown = elements.iter().take(this.room + 1);
                Term::List((*opener).to_owned(), shown.map(|it| this.quoted(it)).collect())
            }
            Shape::Prefixed(prefix, inner) => {
                Term::Prefixed((*prefix).to_owned(), Box::new(this.quoted(inner)))
            }
        })
    }

    /// Puts a term at a place in a text, and notes which variables around the place it clashes with.
    fn inserted(&self, term: Term, place: Option<ScopeId>, page: &mut Page) -> Term {
        let Material { trace, history, .. } = self.from;
        let scopes = &trace.outline.scopes;
        for scope in std::iter::successors(place, |&scope| scopes[scope].parent) {
            let frame =
                history.chain(page.frame).find(|&it| history.frames[it].scope == Some(scope));
            for (slot, variable) in scopes[scope].variables.iter().enumerate() {
                let name = variable.name.name();
                let is_bound = frame
                    .is_none_or(|it| history.binding(it, slot, self.step(page.time)).is_none());
                if is_bound && term.has_free(name) && !page.captors.contains(&name) {
                    page.captors.push(name);
                }
            }
            if frame.is_some() {
                break;
            }
        }
        Term::Inserted(Box::new(term))
    }
}
