//! The part of the pass that deals with variables: procedures, `let`s, definitions, assignments.
//!
//! A frame holds only the variables that the program named. A procedure or a `let` that has none,
//! and that a macro wrote, makes no frame and is no step.

use std::rc::Rc;

use super::inlined::Title;
use super::instrument::{Demand, Home, Pass, Position};
use super::shape::{extent, holds_own_code, is_only_jumped_to, is_own, shown_span};
use super::site::{Place, Role};
use super::weave::{NOWHERE, number, peek, read, unforced};
use crate::expand::build::{lambda, local, sequence, strict, with};
use crate::expand::tree::{
    Clause, Expression, Form, Lambda, Mark, Order, Parameter, Passing, Step, Variable,
};
use crate::heap::{Global, Symbol, symbol};
use crate::inspect::outline::{Scope, ScopeId, Slot};
use crate::syntax::Span;

/// What makes a frame.
struct Opener {
    name: Symbol,
    span: Span,
    text: Option<Span>,
    /// For a call, the variable with the vm's waiting frames.
    frames: Option<Variable>,
}

fn named_parameters(clause: &Clause) -> Vec<Parameter> {
    let all = clause.parameters.iter().copied().chain(clause.rest.map(strict));
    all.filter(|each| each.variable.is_named).collect()
}

fn has_named_parameters(procedure: &Lambda) -> bool {
    procedure.clauses.iter().any(|clause| !named_parameters(clause).is_empty())
}

impl Pass<'_> {
    /// Gives variables the next slots of a scope.
    fn house(&mut self, parameters: &[Parameter], scope: ScopeId, depth: usize) {
        for &Parameter { variable, passing } in parameters {
            let (may_suspend, is_shared) = match passing {
                Passing::Ordinary => (self.is_lazy(), self.order == Order::LazyMemo),
                other => (other != Passing::Strict, other == Passing::LazyMemo),
            };
            let slots = &mut self.recorder.outline.scopes[scope].variables;
            self.homes.insert(variable.id, Home { scope, depth, slot: slots.len(), may_suspend });
            slots.push(Slot { name: variable.name, is_assigned: false, is_shared });
        }
    }

    /// Opens a frame that holds the parameters, and runs a body in it.
    fn framed(
        &mut self,
        Opener { name, span, text, frames }: Opener,
        parameters: &[Parameter],
        at: Position,
        body: impl FnOnce(&mut Self, Position, ScopeId) -> Expression,
    ) -> Expression {
        let scopes = &mut self.recorder.outline.scopes;
        let (scope, parent, count) = (scopes.len(), at.scope, parameters.len());
        let variables = Vec::new();
        scopes.push(Scope {
            parent,
            span,
            text,
            variables,
            parameters: count,
            has_rest: false,
            body: None,
        });
        self.house(parameters, scope, at.depth + 1);
        let site = self.site(text.unwrap_or(span), Role::Frame { name, scope }, at);
        self.recorder.sites[site].setting.scope = Some(scope);
        let values =
            frames.map(read).into_iter().chain(parameters.iter().map(|it| peek(it.variable)));
        let hook = if frames.is_some() { "%trace-apply" } else { "%trace-let" };
        let opening = self.hook(hook, site, at, values.collect());
        let within = Position { scope: Some(scope), depth: at.depth + 1, remainder: None, ..at };
        self.under(opening, (within, span), |pass, within| body(pass, within, scope))
    }

    /// The body of a frame. Its definitions go in that frame.
    fn body(&mut self, body: Expression, at: Position, scope: ScopeId) -> Expression {
        self.recorder.outline.scopes[scope].body = extent(&body).filter(|_| at.waiting.is_none());
        match body.form {
            Form::Letrec(..) if body.mark == Mark::Introduced => self.definitions(body, at),
            _ => self.result(body, at),
        }
    }

    pub fn lambda(&mut self, code: Expression, at: Position) -> Expression {
        let (span, mark) = (code.span, code.mark);
        let (is_own, has_own_code) = (is_own(&code), holds_own_code(&code));
        let Form::Lambda(mut procedure) = code.form else { return code };
        let is_procedure = is_own || procedure.name.is_some() || has_named_parameters(&procedure);
        if mark == Mark::Handler {
            procedure.name.get_or_insert(symbol!("guard"));
        }
        let name = procedure.name;
        let title = self.inlined.title(&procedure).unwrap_or(Title { name, span });
        if procedure.generated || !has_own_code {
            self.recorder.observer.own_procedures.entry((span, name)).or_insert(false);
        } else if is_procedure {
            self.recorder.observer.own_procedures.insert((span, name), true);
            for clause in std::mem::take(&mut procedure.clauses) {
                let mut clause = self.clause(clause, (name, span, mark.written()), title, at);
                if mark == Mark::Handler {
                    let resume = self.site(span, Role::Form, at);
                    let resume = self.hook("%trace-resume", resume, at, Vec::new());
                    clause.body = sequence(vec![resume, clause.body], span);
                }
                procedure.clauses.push(clause);
            }
        } else {
            self.transparent(&mut procedure, at.awaited(Demand::Needed));
        }
        Form::Lambda(procedure).at(span)
    }

    /// A macro's own procedure, whose body runs as a part of the macro's use.
    fn transparent(&mut self, procedure: &mut Lambda, at: Position) {
        for clause in &mut procedure.clauses {
            clause.body = self.result(std::mem::replace(&mut clause.body, number(0)), at);
        }
    }

    fn clause(
        &mut self,
        clause: Clause,
        (name, span, text): (Option<Symbol>, Span, Option<Span>),
        title: Title,
        at: Position,
    ) -> Clause {
        let frames = self.weaver.variable("%frames");
        let opener =
            Opener { name: name.unwrap_or(symbol!("lambda")), span, text, frames: Some(frames) };
        let at = Position { waiting: None, remainder: None, is_test: false, is_tail: true, ..at };
        let (parameters, rest) = (named_parameters(&clause), clause.rest);
        let body = self.framed(opener, &parameters, at, |pass, within, scope| {
            let outline = &mut pass.recorder.outline;
            outline.scopes[scope].has_rest = rest.is_some_and(|rest| rest.is_named);
            outline.procedures.entry(span).or_default().push(scope);
            pass.body(clause.body, within, scope)
        });
        let site = self.site(span, Role::Form, at);
        let body = lambda(vec![strict(frames)], body, title.span);
        let body = self.weaver.awaited(
            title.name.into_iter().fold(body, Expression::named),
            |weaver, frames| weaver.primitive("%trace-wait", vec![number(site), read(frames)]),
            |weaver, caller, result| {
                weaver.primitive("%trace-return", vec![number(site), read(caller), peek(result)])
            },
        );
        Clause { body, ..clause }
    }

    /// Which of the variables that `code` binds are a macro's own loops and labels.
    fn labels(code: &Expression) -> Vec<Variable> {
        let bound: Vec<_> = match &code.form {
            Form::Let(bindings, _) => bindings.iter().map(|it| (it.0.variable, &it.1)).collect(),
            Form::Letrec(steps, _) => {
                steps.iter().filter_map(|it| Some((it.variable?, &it.value))).collect()
            }
            _ => Vec::new(),
        };
        let is_label = |&(variable, value): &(Variable, &Expression)| {
            matches!(value.form, Form::Lambda(_))
                && !variable.is_named
                && is_only_jumped_to(variable, code)
        };
        bound.into_iter().filter(is_label).map(|(variable, _)| variable).collect()
    }

    /// The value of one of a macro's own variables.
    fn temporary(
        &mut self,
        mut value: Expression,
        is_label: bool,
        demand: Demand,
        at: Position,
    ) -> Expression {
        match &mut value.form {
            // A loop over the program's own variables binds them anew at each turn, as `let` does.
            Form::Lambda(procedure)
                if value.mark == Mark::Introduced
                    && is_label
                    && has_named_parameters(procedure) =>
            {
                for clause in &mut procedure.clauses {
                    let opener =
                        Opener { name: symbol!("let"), span: value.span, text: None, frames: None };
                    let body = std::mem::replace(&mut clause.body, number(0));
                    let within = |pass: &mut Self, at, scope| pass.body(body, at, scope);
                    clause.body = self.framed(opener, &named_parameters(clause), at, within);
                }
                value
            }
            Form::Lambda(procedure)
                if value.mark == Mark::Introduced && !has_named_parameters(procedure) =>
            {
                let within = if is_label { at } else { at.awaited(self.unforcing()) };
                self.transparent(procedure, within);
                value
            }
            _ => self.waited(value, at, demand),
        }
    }

    pub fn bindings(&mut self, code: Expression, at: Position) -> Expression {
        let (span, text, labels) = (code.span, code.mark.written(), Pass::labels(&code));
        let is_own = is_own(&code);
        let Form::Let(bindings, body) = code.form else { return code };
        let parameters: Vec<_> =
            bindings.iter().map(|it| it.0).filter(|it| it.variable.is_named).collect();
        let has_frame = !parameters.is_empty() || is_own && bindings.is_empty();
        let bind = |(parameter, value): (Parameter, _)| match parameter.passing {
            Passing::Strict if !parameter.variable.is_named => {
                let is_label = labels.contains(&parameter.variable);
                (parameter, self.temporary(value, is_label, Demand::Needed, at))
            }
            _ => (parameter, self.argument(value, None, at)),
        };
        let bindings = bindings.into_iter().map(bind).collect();
        let body = if has_frame {
            let opener = Opener { name: symbol!("let"), span, text, frames: None };
            self.framed(opener, &parameters, at, |pass, at, scope| pass.body(*body, at, scope))
        } else {
            self.result(*body, at)
        };
        Form::Let(bindings, Box::new(body)).at(span)
    }

    pub fn recursive_bindings(&mut self, code: Expression, at: Position) -> Expression {
        let is_named = |step: &Step| step.variable.is_some_and(|variable| variable.is_named);
        if !matches!(&code.form, Form::Letrec(steps, _) if steps.iter().any(is_named)) {
            return self.definitions(code, at);
        }
        let (span, text) = (code.span, code.mark.written());
        let opener = Opener { name: symbol!("letrec"), span, text, frames: None };
        self.framed(opener, &[], at, |pass, within, scope| match is_own(&code) {
            true => pass.definitions(code, within),
            false => pass.body(code, within, scope),
        })
    }

    /// Definitions that go in the present frame.
    fn definitions(&mut self, code: Expression, at: Position) -> Expression {
        let (span, labels) = (code.span, Pass::labels(&code));
        let Form::Letrec(steps, body) = code.form else { return code };
        let named = steps.iter().filter_map(|step| step.variable).filter(|it| it.is_named);
        let named: Vec<_> =
            named.map(|variable| Parameter { variable, passing: Passing::Ordinary }).collect();
        at.scope.into_iter().for_each(|scope| self.house(&named, scope, at.depth));
        let mut woven = Vec::new();
        for Step { variable, value } in steps {
            let (place, demand) = (shown_span(&value), self.unforcing());
            let value = match variable.filter(|variable| !variable.is_named) {
                Some(variable) => self.temporary(value, labels.contains(&variable), demand, at),
                None => self.waited(value, at, demand),
            };
            woven.push(Step { variable, value });
            if let Some(variable) = variable.filter(|variable| variable.is_named) {
                let slot = Place::Local { outwards: 0, slot: self.homes[&variable.id].slot };
                let role = Role::Assign { name: variable.name, place: slot, defines: true };
                let site = self.site(place, role, at);
                let value = self.hook("%trace-assign", site, at, vec![peek(variable)]);
                woven.push(Step { variable: None, value });
            }
        }
        // The expressions after the definitions are the rest of the same body.
        let body = match body.form {
            Form::Sequence(_) if !is_own(&body) => self.parts(*body, at),
            _ => self.result(*body, at),
        };
        Form::Letrec(woven, Box::new(body)).at(span)
    }

    pub fn set_local(
        &mut self,
        variable: Variable,
        value: Expression,
        (span, text): (Span, Span),
        at: Position,
    ) -> Expression {
        let store = |value| Form::SetLocal(variable, value).at(span);
        let Some(&Home { scope, depth, slot, may_suspend }) = self.homes.get(&variable.id) else {
            return store(Box::new(self.waited(value, at, Demand::Needed)));
        };
        self.recorder.outline.scopes[scope].variables[slot].is_assigned = true;
        let place = Place::Local { outwards: at.depth - depth, slot };
        let site = self.site(text, Role::Assign { name: variable.name, place, defines: false }, at);
        let demand = if may_suspend { self.unforcing() } else { Demand::Needed };
        self.assignment(site, value, demand, at, store)
    }

    pub fn set_global(
        &mut self,
        global: Rc<Global>,
        value: Expression,
        (span, text): (Span, Span),
        at: Position,
        defines: bool,
    ) -> Expression {
        let place = Place::Global(global.clone());
        let site = self.site(text, Role::Assign { name: global.name, place, defines }, at);
        let form = if defines { Form::DefineGlobal } else { Form::SetGlobal };
        self.assignment(site, value, self.unforcing(), at, |value| form(global, value).at(span))
    }

    fn assignment(
        &mut self,
        site: usize,
        value: Expression,
        demand: Demand,
        at: Position,
        store: impl FnOnce(Box<Expression>) -> Expression,
    ) -> Expression {
        let (held, text) = (self.weaver.variable("%value"), self.recorder.sites[site].span);
        self.recorder.outline.assignments.extend(at.remainder.map(|it| (text, it)));
        let value = self.waited(value, at, demand);
        let value = if demand == Demand::Loose { unforced(value) } else { value };
        let report = self.hook("%trace-assign", site, at, vec![peek(held)]);
        let stored = store(Box::new(local(held, NOWHERE)));
        let span = stored.span;
        with(held, value, self.weaver.reported(stored, |_, _| report), span)
    }
}
