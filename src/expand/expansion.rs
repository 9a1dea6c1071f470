//! The state of expanding one top-level form: local scopes, the meaning of names, and limits.
//!
//! Each identifier has its own stack of local bindings, so a lookup does not depend on how many
//! frames are open.

use std::cell::RefMut;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::built_in::Deferred;
use super::environment::{Binding, Namespaces};
use super::forms::Special;
use super::questions::Fact;
use super::rules::Rules;
use super::syntax::{Identifier, Scope, Syntax};
use super::transformer::Transformer;
use super::tree::{Order, Variable};
use super::{Environment, Expander, Host, Result};
use crate::heap::{Global, Root, Symbol};
use crate::syntax::{Diagnostic, Dialect, Span};

/// The work that any form may take. A unit is about one comparison with a pattern.
const BASE_FUEL: usize = 8_000_000;
/// The further work allowed for each part of the source, so that size alone is never refused.
pub(super) const FUEL_PER_PART: usize = 100;
/// The cost of making a node, which is higher to bound memory as well as time.
pub(super) const NODE_COST: usize = 4;
/// How many levels of nesting a call into the host counts as, for the Rust stack that it takes.
const HOST_DEPTH: usize = 16;

#[derive(Clone)]
pub(super) enum Keyword {
    Special(&'static Special),
    Rules(Rc<Rules>),
    /// From `define-macro`.
    Procedure(Rc<Root>),
    Transformer(Rc<Transformer>),
}

#[derive(Clone)]
pub(super) enum Meaning {
    Local(Variable),
    Keyword(Keyword),
    Top(TopVariable),
}

/// A name that is no keyword at a top level. It has no cell until it is mentioned as a variable.
#[derive(Clone)]
pub(super) struct TopVariable {
    pub environment: Environment,
    pub identifier: Identifier,
    /// A variable or a deferred definition; `None` if nothing has defined it so far.
    pub binding: Option<Binding>,
}

#[derive(Clone, Copy)]
pub(super) struct Site {
    pub name: Symbol,
    pub span: Span,
}

/// The local scopes that are open.
#[derive(Default)]
pub(super) struct Locals {
    /// For each identifier, its meanings with the number of frames that were open, innermost last.
    meanings: FxHashMap<Identifier, Vec<(usize, Meaning)>>,
    frames: Vec<Vec<Identifier>>,
    pub facts: FxHashMap<(Variable, Symbol), Fact>,
}

pub(super) struct Expansion<'a> {
    pub expander: &'a Expander,
    pub host: &'a mut dyn Host,
    pub environment: Environment,
    pub order: Order,
    pub fuel: usize,
    /// The number of parts in the source of the form, with the files that it has included.
    pub size: usize,
    /// The names of those files.
    pub included: FxHashSet<String>,
    /// The built-in definitions that the form needs.
    pub mentioned: Vec<Rc<Deferred>>,
    /// The names whose own cells need the value that they are bound to.
    pub unfilled: Vec<(Environment, Identifier)>,
    /// The top-level bindings that the form has replaced, to be put back if it is malformed.
    pub replaced: Vec<(Identifier, Option<Binding>)>,
    /// The innermost use of a macro that the user wrote, among those that led to the present form.
    /// It is blamed for what goes wrong in the macros that it uses in turn.
    pub site: Option<Site>,
    /// The place of the whole top-level form.
    pub form: Span,
    /// The dialect of the file that the form is in, if it is loaded into a top level of another.
    pub guest: Option<Dialect>,
    /// The default macros that no standard names, and that its procedures have used.
    pub borrowed: Vec<Symbol>,
    /// Whether the present code is in a procedure or a promise, and so may run after later forms.
    pub is_postponed: bool,
    /// For such names that the program may also define, whether they are now taken to be variables.
    pub presumed: Vec<(Symbol, bool)>,
    pub locals: Locals,
    /// The local variables that a `set!` has named so far.
    pub assigned: FxHashSet<Variable>,
    variables: u32,
}

impl<'a> Expansion<'a> {
    pub fn new(
        expander: &'a Expander,
        host: &'a mut dyn Host,
        environment: Environment,
        order: Order,
    ) -> Expansion<'a> {
        Expansion {
            expander,
            host,
            environment,
            order,
            fuel: BASE_FUEL,
            size: 0,
            included: FxHashSet::default(),
            mentioned: Vec::new(),
            unfilled: Vec::new(),
            replaced: Vec::new(),
            site: None,
            form: Span::NONE,
            guest: None,
            presumed: Vec::new(),
            is_postponed: false,
            borrowed: Vec::new(),
            locals: Locals::default(),
            assigned: FxHashSet::default(),
            variables: 0,
        }
    }

    /// The expansion of another top-level form, which this one needs first.
    pub fn another(&mut self, environment: Environment, order: Order) -> Expansion<'_> {
        Expansion::new(self.expander, self.host, environment, order)
    }

    /// Not to be held while the host runs Scheme code.
    pub fn namespaces(&self) -> RefMut<'a, Namespaces> {
        self.expander.namespaces.borrow_mut()
    }

    pub fn is_built_in(&self) -> bool {
        self.namespaces()[self.environment].built_in
    }

    pub fn scope(&self) -> Scope {
        Scope { environment: self.environment, frames: self.locals.frames.len() }
    }

    /// Does something one level deeper. The frames and levels that it opens are closed afterwards.
    pub fn nested<T>(
        &mut self,
        span: Span,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let (depth, frames, site) =
            (self.expander.depth.get(), self.locals.frames.len(), self.site);
        let is_postponed = self.is_postponed;
        let result = self.deepen(span, 1).and_then(|()| work(self));
        self.close_frames(frames);
        (self.site, self.is_postponed) = (site, is_postponed);
        self.expander.depth.set(depth);
        result
    }

    /// Like [`Expansion::nested`], for work that runs the user's code and so may come back here.
    pub fn reentrant<T>(
        &mut self,
        span: Span,
        work: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        self.nested(span, |this| this.deepen(span, HOST_DEPTH).and_then(|()| work(this)))
    }

    /// Counts levels until the enclosing [`Expansion::nested`] ends.
    pub fn deepen(&mut self, span: Span, levels: usize) -> Result<()> {
        let depth = self.expander.depth.get() + levels;
        self.expander.depth.set(depth);
        if depth > self.expander.settings.get().nesting_limit {
            return Err(self.too_deep(span).into());
        }
        Ok(())
    }

    /// The place to report for a form that a macro may have written.
    pub fn blame(&self, span: Span) -> Span {
        self.site.map_or(span, |site| site.span)
    }

    #[cold]
    pub fn too_deep(&self, span: Span) -> Diagnostic {
        let limit = self.expander.settings.get().nesting_limit;
        let message =
            format!("this code is nested too deeply: the nesting limit is {limit} levels");
        Diagnostic::new(self.blame(span), message).with_help(match self.site {
            Some(Site { name, .. }) => format!("the macro {name} may be expanding for ever"),
            None => "split it into several definitions".to_owned(),
        })
    }

    pub fn spend(&mut self, span: Span, fuel: usize) -> Result<()> {
        self.fuel = self.fuel.checked_sub(fuel).ok_or_else(|| self.endless(span))?;
        Ok(())
    }

    #[cold]
    pub fn endless(&self, span: Span) -> Diagnostic {
        match self.site {
            Some(Site { name, span }) => {
                Diagnostic::new(span, format!("the expansion of the macro {name} does not end"))
                    .with_help("a recursive macro needs a rule that does not use the macro again")
            }
            None => Diagnostic::new(
                span,
                "this code is too large once its shared parts are written out",
            ),
        }
    }

    /// Opens a frame, which lasts until the enclosing [`Expansion::nested`] ends.
    pub fn open_frame(&mut self) {
        self.locals.frames.push(Vec::new());
    }

    pub fn close_frames(&mut self, remaining: usize) {
        for identifier in self.locals.frames.drain(remaining..).flatten() {
            if let Some(meanings) = self.locals.meanings.get_mut(&identifier) {
                meanings.pop();
            }
        }
    }

    /// What the innermost frame binds an identifier to.
    pub fn in_this_frame(&self, identifier: &Identifier) -> Option<&Meaning> {
        let (frames, meaning) = self.locals.meanings.get(identifier)?.last()?;
        (*frames == self.locals.frames.len()).then_some(meaning)
    }

    /// Binds an identifier in the innermost frame.
    pub fn bind(&mut self, identifier: &Identifier, meaning: Meaning) {
        self.locals
            .meanings
            .entry(identifier.clone())
            .or_default()
            .push((self.locals.frames.len(), meaning));
        self.locals.frames.last_mut().expect("a frame is open").push(identifier.clone());
    }

    /// The local variables that the program has named and not hidden, outermost first.
    pub fn local_variables(&self) -> Vec<Identifier> {
        let mut seen = FxHashSet::default();
        let is_named = |name: &&Identifier| match self.locals.meanings[*name].last() {
            Some((_, Meaning::Local(variable))) => variable.is_named,
            _ => false,
        };
        let names = self.locals.frames.iter().flatten().filter(is_named);
        names.filter(|name| seen.insert(*name)).cloned().collect()
    }

    /// A variable that no identifier refers to yet.
    pub fn variable(&mut self, name: Symbol) -> Variable {
        self.variables += 1;
        Variable { id: self.variables - 1, name, is_named: false }
    }

    /// A new variable, to which an identifier is bound in the innermost frame.
    pub fn bind_variable(&mut self, identifier: &Identifier) -> Variable {
        let is_named = match identifier {
            Identifier::Alias(alias) => !self.namespaces()[alias.scope.environment].built_in,
            Identifier::Symbol(_) => true,
        };
        let variable = Variable { is_named, ..self.variable(identifier.name()) };
        self.bind(identifier, Meaning::Local(variable));
        variable
    }

    pub fn resolve(&mut self, identifier: &Identifier) -> Result<Meaning> {
        self.resolve_in(identifier, self.scope())
    }

    pub fn resolve_in(&mut self, mut identifier: &Identifier, mut scope: Scope) -> Result<Meaning> {
        let binding = loop {
            if let Some(meanings) = self.locals.meanings.get(identifier) {
                let visible = meanings.partition_point(|(frames, _)| *frames <= scope.frames);
                if let Some((_, meaning)) = meanings[..visible].last() {
                    return Ok(meaning.clone());
                }
            }
            match (self.namespaces().binding(scope.environment, identifier), identifier) {
                (None, Identifier::Alias(alias)) => {
                    identifier = &alias.original;
                    scope = Scope { frames: scope.frames.min(alias.scope.frames), ..alias.scope };
                }
                (binding, _) => break binding,
            }
        };
        let (environment, mut identifier, mut binding) =
            (scope.environment, identifier.clone(), binding);
        let is_inherited = matches!(binding, Some(Binding::Core(_) | Binding::Layer(_)))
            && environment == self.environment;
        if is_inherited && let Some(guest) = self.guest_name(&identifier) {
            binding = self.namespaces().binding(environment, &guest);
            identifier = guest;
        }
        let binding = match self.follow(binding)? {
            // What runs at once cannot mean a later definition.
            Some(Binding::Keyword(_))
                if is_inherited && self.is_postponed && self.gives_way(identifier.name()) =>
            {
                None
            }
            Some(Binding::Keyword(keyword)) => return Ok(Meaning::Keyword(keyword)),
            binding => binding,
        };
        Ok(Meaning::Top(TopVariable { environment, identifier, binding }))
    }

    /// The cell through which code refers to a top-level variable.
    pub fn cell(&mut self, variable: TopVariable) -> Rc<Global> {
        let TopVariable { environment, identifier, binding } = variable;
        let mut namespaces = self.namespaces();
        let built_in = namespaces[environment].built_in;
        match binding {
            None => namespaces.own_cell(self.host.heap(), environment, &identifier),
            Some(Binding::Variable(cell)) if built_in || !cell.built_in => cell,
            Some(Binding::Deferred(definition)) if built_in => self.mention(definition),
            Some(_) => {
                if !namespaces.entry(environment, &identifier).filled {
                    self.unfilled.push((environment, identifier.clone()));
                }
                namespaces.own_cell(self.host.heap(), environment, &identifier)
            }
        }
    }

    /// Whether this is the auxiliary keyword `name`, such as `else`. A definition of the word at
    /// the top level does not hide it; a local binding does.
    pub fn is_auxiliary(&mut self, syntax: &Syntax, name: &str) -> Result<bool> {
        let Some(identifier) = syntax.identifier() else { return Ok(false) };
        Ok(match self.resolve(identifier)? {
            Meaning::Keyword(Keyword::Special(special)) => special.name == name,
            Meaning::Top(variable) => variable.identifier.name().name() == name,
            _ => false,
        })
    }
}

impl Meaning {
    /// Whether a literal in a pattern matches. Each top level has its own cell for a built-in or
    /// an undefined name, so top-level variables are alike if their names are.
    pub fn is_like(&self, other: &Meaning) -> bool {
        match (self, other) {
            (Meaning::Local(left), Meaning::Local(right)) => left == right,
            (Meaning::Top(left), Meaning::Top(right)) => left.name() == right.name(),
            (Meaning::Keyword(left), Meaning::Keyword(right)) => match (left, right) {
                (Keyword::Special(left), Keyword::Special(right)) => left.shown() == right.shown(),
                (Keyword::Rules(left), Keyword::Rules(right)) => Rc::ptr_eq(left, right),
                (Keyword::Procedure(left), Keyword::Procedure(right)) => Rc::ptr_eq(left, right),
                (Keyword::Transformer(left), Keyword::Transformer(right)) => {
                    Rc::ptr_eq(left, right)
                }
                _ => false,
            },
            _ => false,
        }
    }
}

impl TopVariable {
    /// The name that it was defined under, before any renaming import.
    fn name(&self) -> Symbol {
        match &self.binding {
            Some(Binding::Variable(cell)) => cell.name,
            Some(Binding::Deferred(definition)) => definition.cell.name,
            _ => self.identifier.name(),
        }
    }
}
