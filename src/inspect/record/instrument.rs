//! The pass that makes a top-level form report each of its steps.
//!
//! Every piece of code has in scope one variable, named [`TASK`], with the number of the task that
//! it runs under. Procedures, promises and suspensions capture it, which is how their environments
//! are known; a continuation restores it, which is how the call stack recovers from a jump.
//!
//! Only what is marked as the program's own is a step. The code that macros put around it runs
//! under the task of the macro's use.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::inlined::Inlined;
use super::operator::{forces, holds_procedure};
use super::recorder::{Recorder, recorder};
use super::shape::{extent, holds_own_code, is_inert, is_own, is_variable, only_text, shown_span};
use super::site::{Role, Site};
use super::weave::{NOWHERE, Weaver, number, peek, read, unforced};
use super::{library, session};
use crate::expand::build::with;
use crate::expand::tree::{Branch, Expression, Form, Order, TopLevel, Variable};
use crate::heap::{Global, Symbol};
use crate::inspect::ancestry::with_frames;
use crate::inspect::outline::{Reference, Remainder, RemainderId, ScopeId, Setting};
use crate::inspect::trace::ROOT;
use crate::syntax::Span;
use crate::vm::Vm;

pub const TASK: &str = "%task";

/// The form as it is, unless a run is being recorded or its frames may be drawn.
pub fn instrument(vm: &mut Vm, code: TopLevel) -> TopLevel {
    let code = reporting(vm, code);
    with_frames(vm, code)
}

fn reporting(vm: &mut Vm, code: TopLevel) -> TopLevel {
    session::keep(&mut vm.context, &code);
    let Some(recorder) = recorder(&mut vm.context) else { return code };
    let recorder = &mut *recorder.borrow_mut();
    if code.built_in {
        return library::instrument(vm, recorder, code);
    }
    let order = recorder.order.unwrap_or(code.order);
    if !code.body.span.is_known() {
        if let Form::DefineGlobal(global, _) = &code.body.form {
            recorder.observer.global_slot(global);
        }
        return TopLevel { order, ..code };
    }
    let mut pass = Pass::new(vm, recorder, order);
    let code = TopLevel { order, ..code };
    pass.inlined = Inlined::of(&code);
    let site = pass.site(shown_span(&code.body), Role::Form, Position::TOP);
    let opening = pass.weaver.primitive("%trace-form", vec![number(site)]);
    let body = pass.top_level(code.body);
    let body = pass.weaver.reported(body, |weaver, result| {
        weaver.primitive("%trace-result", vec![number(site), peek(result)])
    });
    TopLevel { body: Form::Sequence(vec![opening, body]).at(NOWHERE), order, built_in: false }
}

/// Whether an expression that is waited for is a step.
fn is_task(expression: &Expression) -> bool {
    let is_assignment = matches!(
        expression.form,
        Form::SetLocal(..) | Form::SetGlobal(..) | Form::DefineGlobal(..)
    );
    is_own(expression) && !(is_assignment || is_inert(expression) || is_variable(expression))
}

pub(super) struct Pass<'a> {
    pub weaver: Weaver<'a>,
    pub recorder: &'a mut Recorder,
    pub order: Order,
    /// The variables that are in frames. The rest are temporaries of macros.
    pub homes: FxHashMap<u32, Home>,
    pub inlined: Inlined,
}

#[derive(Clone, Copy)]
pub(super) struct Home {
    pub scope: ScopeId,
    pub depth: usize,
    pub slot: usize,
    pub may_suspend: bool,
}

/// Where a piece of code stands.
#[derive(Clone, Copy)]
pub(super) struct Position {
    pub task: Option<Variable>,
    pub scope: Option<ScopeId>,
    /// How many frames lie between the code and the global one.
    pub depth: usize,
    /// What is asked of its value, unless that is the value of the task.
    pub waiting: Option<Demand>,
    pub remainder: Option<RemainderId>,
    pub is_test: bool,
    /// Whether it is in tail position in a procedure whose calls are steps.
    pub is_tail: bool,
}

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Demand {
    Needed,
    /// A suspension will do.
    Loose,
}

impl Position {
    pub const TOP: Position = Position {
        task: None,
        scope: None,
        depth: 0,
        waiting: None,
        remainder: None,
        is_test: false,
        is_tail: false,
    };

    pub fn task(self) -> Expression {
        self.task.map_or(number(ROOT), read)
    }

    pub fn awaited(self, demand: Demand) -> Position {
        Position { waiting: Some(demand), is_tail: false, ..self }
    }

    /// The start of a new task.
    fn anew(self) -> Position {
        Position { waiting: None, remainder: None, is_test: false, is_tail: false, ..self }
    }
}

impl<'a> Pass<'a> {
    pub fn new(vm: &'a mut Vm, recorder: &'a mut Recorder, order: Order) -> Pass<'a> {
        Pass {
            weaver: Weaver::new(vm),
            recorder,
            order,
            homes: FxHashMap::default(),
            inlined: Inlined::default(),
        }
    }

    pub fn is_lazy(&self) -> bool {
        self.order != Order::Applicative
    }

    /// A call of a hook on a site, the present task and any further operands.
    pub fn hook(
        &mut self,
        name: &str,
        site: usize,
        at: Position,
        more: Vec<Expression>,
    ) -> Expression {
        self.weaver.primitive(name, [number(site), at.task()].into_iter().chain(more).collect())
    }

    pub fn site(&mut self, span: Span, role: Role, at: Position) -> usize {
        let Position { scope: within, remainder, is_test, .. } = at;
        let setting = Setting { within, remainder, is_test, ..Setting::default() };
        self.recorder.sites.add(Site::new(span, role, setting))
    }

    /// The site of a task that evaluates an expression.
    fn site_of(&mut self, expression: &Expression, role: Role, at: Position) -> usize {
        let site = self.site(shown_span(expression), role, at);
        let known = &mut self.recorder.sites[site];
        known.setting.text = expression.mark.written();
        if let Form::Call(operator, _) = &expression.form
            && let Form::Global(global) = &operator.form
        {
            known.operator = Some(global.clone());
        }
        site
    }

    /// Code under the task that `opening` gives.
    pub fn under(
        &mut self,
        opening: Expression,
        (at, span): (Position, Span),
        body: impl FnOnce(&mut Self, Position) -> Expression,
    ) -> Expression {
        let task = self.weaver.variable(self.recorder.observer.task_variable().name());
        with(task, opening, body(self, Position { task: Some(task), ..at }), span)
    }

    /// What a definition, an assignment or a sequence asks of a value.
    pub fn unforcing(&self) -> Demand {
        if self.is_lazy() { Demand::Loose } else { Demand::Needed }
    }

    /// A top-level form. An expression is loaded as a form of its own, which another waits for, so
    /// that its tail call leaves no frame for a backtrace to show.
    fn top_level(&mut self, form: Expression) -> Expression {
        if !is_task(&form) {
            return self.waited(form, Position::TOP, Demand::Needed);
        }
        let site = self.site_of(&form, Role::Eval { tail: false }, Position::TOP);
        let opening = self.hook("%trace-begin", site, Position::TOP, vec![]);
        let body = self.under(opening, (Position::TOP, form.span), |pass, at| pass.parts(form, at));
        let value = self.weaver.loaded(TopLevel { body, order: self.order, built_in: false });
        self.weaver.reported(value, |weaver, result| {
            weaver.primitive("%trace-finish", vec![number(site), peek(result)])
        })
    }

    /// An expression that is not in tail position.
    pub fn waited(&mut self, expression: Expression, at: Position, demand: Demand) -> Expression {
        if is_variable(&expression) && demand == Demand::Loose {
            self.refer(&expression, at);
            expression
        } else if !is_task(&expression) {
            self.parts(expression, at.awaited(demand))
        } else {
            let site = self.site_of(&expression, Role::Eval { tail: false }, at);
            self.task(site, expression, at, demand)
        }
    }

    /// An operand, which becomes a suspension if what it is passed to is lazy. Its evaluations are
    /// counted, unless the procedure turns out to be built in.
    pub fn argument(
        &mut self,
        operand: Expression,
        of: Option<&Rc<Global>>,
        at: Position,
    ) -> Expression {
        if is_inert(&operand) || !is_own(&operand) {
            return self.parts(operand, at.awaited(Demand::Needed));
        }
        let role = Role::Operand { is_variable: is_variable(&operand), code: operand.span };
        let site = self.site_of(&operand, role, Position { is_test: false, ..at });
        if let Some(text) = operand.mark.written() {
            self.recorder.outline.operands.entry(operand.span).or_default().push((text, at.scope));
        }
        self.recorder.arguments.push((site, of.cloned()));
        self.task(site, operand, at, Demand::Needed)
    }

    /// Reports the beginning of an expression, and its value.
    fn task(&mut self, site: usize, inner: Expression, at: Position, demand: Demand) -> Expression {
        let opening = self.hook("%trace-begin", site, at, vec![]);
        // A variable that was not suspended is no task, and so leaves its parent as it was.
        let within = if is_variable(&inner) { at.awaited(demand) } else { at.anew() };
        self.under(opening, (within, inner.span), |pass, within| {
            let value = pass.parts(inner, within);
            pass.ending(site, if demand == Demand::Loose { unforced(value) } else { value }, within)
        })
    }

    fn ending(&mut self, site: usize, value: Expression, at: Position) -> Expression {
        self.weaver.reported(value, |weaver, result| {
            weaver.primitive("%trace-end", vec![number(site), at.task(), peek(result)])
        })
    }

    /// A part that gives the value of the code around it.
    pub fn result(&mut self, expression: Expression, at: Position) -> Expression {
        if let Some(demand) = at.waiting {
            return self.waited(expression, at, demand);
        }
        match expression.form {
            Form::If(..) | Form::Sequence(_) | Form::SetLocal(..) | Form::SetGlobal(..) => {}
            _ if !is_own(&expression) => {}
            _ => {
                let site = self.site_of(&expression, Role::Eval { tail: true }, at);
                let opening = self.hook("%trace-begin", site, at, vec![]);
                let within = Position { is_tail: at.is_tail, ..at.anew() };
                return self.under(opening, (within, expression.span), |pass, within| {
                    pass.parts(expression, within)
                });
            }
        }
        let mut at = at;
        if let Some(extent) = extent(&expression) {
            let remainders = &mut self.recorder.outline.remainders;
            remainders.push(Remainder { extent, outer: at.remainder });
            at.remainder = Some(remainders.len() - 1);
        }
        self.parts(expression, at)
    }

    /// Instruments what is inside an expression.
    pub fn parts(&mut self, expression: Expression, at: Position) -> Expression {
        let (span, text) = (expression.span, shown_span(&expression));
        self.refer(&expression, at);
        let inner = Position { is_test: at.is_test && !is_own(&expression), ..at };
        match expression.form {
            Form::Local(_) | Form::Global(_) => self.variable(expression, at),
            Form::Constant(_) | Form::Unforced(_) => expression,
            Form::SetLocal(variable, value) => {
                self.set_local(variable, *value, (span, text), inner)
            }
            Form::SetGlobal(global, value) => {
                self.set_global(global, *value, (span, text), inner, false)
            }
            Form::DefineGlobal(global, value) => {
                self.set_global(global, *value, (span, text), inner, true)
            }
            Form::If(branches, otherwise) => {
                let branch = |Branch { test, consequent }| Branch {
                    test: self.waited(test, Position { is_test: true, ..at }, Demand::Needed),
                    consequent: consequent.map(|each| self.result(each, inner)),
                };
                let branches = branches.into_iter().map(branch).collect();
                Form::If(branches, Box::new(self.result(*otherwise, inner))).at(span)
            }
            Form::Lambda(_) | Form::Call(..) if library::is_making(&expression) => {
                self.promise(expression, inner)
            }
            Form::Lambda(_) => self.lambda(expression, inner),
            Form::Sequence(mut effects) => {
                let last = effects.pop().expect("a sequence is never empty");
                let effect = |each| self.waited(each, inner, self.unforcing());
                let mut parts: Vec<_> = effects.into_iter().map(effect).collect();
                parts.push(self.result(last, inner));
                Form::Sequence(parts).at(span)
            }
            Form::Call(..) => self.call_as_in_plain_run(expression, inner),
            Form::Let(..) => self.bindings(expression, inner),
            Form::Letrec(..) => self.recursive_bindings(expression, inner),
            Form::Delay(_) if !is_own(&expression) => self.promise(expression, inner),
            Form::Delay(body) => {
                self.recorder.outline.delays.extend(body.mark.written().map(|it| (span, it)));
                let site = self.site_of(&body, Role::Promise(span), at.anew());
                Form::Delay(Box::new(self.task(site, *body, at.anew(), Demand::Needed))).at(span)
            }
        }
    }

    /// A `delay-force`, a `%postponed`, or a `delay` that a macro wrote. It is shown as the text that it delays.
    fn promise(&mut self, making: Expression, at: Position) -> Expression {
        let (span, delayed) = (making.span, library::delayed(&making));
        let text = only_text(delayed).unwrap_or(span);
        let site = match is_own(delayed) {
            true => self.site_of(delayed, Role::Making(None), at.anew()),
            false => self.site(text, Role::Making(None), at.anew()),
        };
        self.recorder.sites[site].setting.text = holds_own_code(delayed).then_some(text);
        let task = self.weaver.variable(self.recorder.observer.task_variable().name());
        let within = Position { task: Some(task), ..at.anew() };
        let mut making = making;
        let body = library::delayed_mut(&mut making);
        let taken = std::mem::replace(body, number(0));
        *body = match is_own(&taken) {
            true => self.parts(taken, within),
            false => self.waited(taken, within, Demand::Needed),
        };
        self.weaver.announced((site, at.task(), task), making, Vec::new())
    }

    /// Notes which variable an expression reads or assigns, if it does.
    fn refer(&mut self, expression: &Expression, at: Position) {
        let outline = &mut self.recorder.outline;
        let (name, home): (Symbol, _) = match &expression.form {
            Form::Local(variable) | Form::SetLocal(variable, _) => {
                let Some(home) = self.homes.get(&variable.id) else { return };
                (variable.name, Some((home.scope, home.slot)))
            }
            Form::Global(global) | Form::SetGlobal(global, _) if !global.built_in => {
                outline.globals.insert(global.name);
                (global.name, None)
            }
            _ => return,
        };
        let meanings = outline.references.entry((expression.span, name)).or_default();
        meanings.push(Reference { home, within: at.scope });
    }

    /// Reading a variable is a step only if it holds a suspension that has its value.
    fn variable(&mut self, reading: Expression, at: Position) -> Expression {
        let may_suspend = match &reading.form {
            Form::Local(variable) => self.homes.get(&variable.id).is_some_and(|it| it.may_suspend),
            // The compiler must still see which calls are to built-ins.
            Form::Global(global) => self.is_lazy() && !holds_procedure(global),
            _ => false,
        };
        if !may_suspend {
            return reading;
        }
        let site = self.site(reading.span, Role::Read, at);
        self.weaver.reported(unforced(reading), |weaver, value| {
            weaver.primitive("%trace-need", vec![number(site), peek(value)])
        })
    }

    /// Reports a value that is about to be called or forced.
    fn needed(
        &mut self,
        value: Expression,
        role: Role,
        (text, at): (Span, Position),
    ) -> Expression {
        let (site, span) = (self.site(text, role, at), value.span);
        Expression { span, ..self.weaver.primitive("%trace-need", vec![number(site), value]) }
    }

    pub fn call(
        &mut self,
        operator: Expression,
        operands: Vec<Expression>,
        (span, text): (Span, Span),
        at: Position,
    ) -> Expression {
        let (global, is_hidden) = match &operator.form {
            Form::Global(global) => (Some(global.clone()), false),
            Form::Local(variable) => (None, !variable.is_named),
            _ => (None, !is_own(&operator)),
        };
        let is_known = is_hidden || global.as_deref().is_some_and(holds_procedure);
        let is_watched = !is_known && (global.is_none() || operands.is_empty() || self.is_lazy());
        let is_forcer = global.as_ref().and_then(|it| it.get()).is_some_and(forces);
        let may_force = matches!(&operands[..], [only] if !is_inert(only))
            && (is_forcer || is_watched && global.is_none() && operands.iter().all(is_own));
        let mut operator = self.waited(operator, at, Demand::Needed);
        let mut operands: Vec<_> =
            operands.into_iter().map(|each| self.argument(each, global.as_ref(), at)).collect();
        if is_watched {
            let role =
                Role::Operator { is_last: at.waiting.is_none(), is_bare: operands.is_empty() };
            operator = self.needed(operator, role, (text, at));
        }
        if may_force {
            let operand = operands.remove(0);
            operands.push(self.needed(operand, Role::NeedBy(global), (text, at)));
        }
        Form::Call(Box::new(operator), operands).at(span)
    }
}
