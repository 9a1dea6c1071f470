//! The places at which instrumented code reports, and what each is for.

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use super::recipe::Plan;
use crate::heap::{Global, Symbol};
use crate::inspect::outline::{ScopeId, Setting};
use crate::syntax::Span;

/// Numbered on from those of an engine's earlier recordings, whose code may still run.
pub struct Sites {
    first: usize,
    sites: Vec<Site>,
}

pub struct Site {
    pub span: Span,
    pub role: Role,
    pub setting: Setting,
    /// For a call, the global variable that names its operator.
    pub operator: Option<Rc<Global>>,
    pub evaluations: usize,
}

pub enum Role {
    /// A whole top-level form, procedure or handler.
    Form,
    Eval {
        tail: bool,
    },
    /// Evaluating a variable is no step, unless it was suspended. A suspension has the span `code`.
    Operand {
        is_variable: bool,
        code: Span,
    },
    /// The expression within the `delay` that has this span.
    Promise(Span),
    /// A promise that is announced as it is made. One in built-in code has a plan.
    Making(Option<Rc<Plan>>),
    Frame {
        name: Symbol,
        scope: ScopeId,
    },
    Assign {
        name: Symbol,
        place: Place,
        defines: bool,
    },
    /// A variable that may hold a suspension.
    Read,
    /// An operator. If it is called on nothing, it may be a promise.
    Operator {
        is_last: bool,
        is_bare: bool,
    },
    /// The only operand of this variable, or else of the operator that was reported last.
    NeedBy(Option<Rc<Global>>),
    /// The start of the built-in procedure with this number.
    Entry(usize),
    /// A call in built-in code, which with `spreads` is made through `apply`.
    Within {
        spreads: bool,
    },
}

pub enum Place {
    Local { outwards: usize, slot: usize },
    Global(Rc<Global>),
}

impl Site {
    pub fn new(span: Span, role: Role, setting: Setting) -> Site {
        Site { span, role, setting, operator: None, evaluations: 0 }
    }
}

impl Sites {
    pub fn starting_at(first: usize) -> Sites {
        Sites { first, sites: Vec::new() }
    }

    pub fn end(&self) -> usize {
        self.first + self.sites.len()
    }

    pub fn has(&self, site: usize) -> bool {
        (self.first..self.end()).contains(&site)
    }

    pub fn add(&mut self, site: Site) -> usize {
        self.sites.push(site);
        self.end() - 1
    }
}

impl Index<usize> for Sites {
    type Output = Site;

    fn index(&self, site: usize) -> &Site {
        &self.sites[site - self.first]
    }
}

impl IndexMut<usize> for Sites {
    fn index_mut(&mut self, site: usize) -> &mut Site {
        &mut self.sites[site - self.first]
    }
}
