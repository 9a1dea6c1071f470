//! The pass that makes a top-level form report each of its steps.
//!
//! Every piece of code has in scope one variable, [`TASK`], with the number of the task that it
//! runs under. Procedures, promises and suspensions capture it, which is how their environments
//! are known; a continuation restores it, which is how the call stack recovers from a jump.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::recognise::{forces, holds_procedure, is_case_test, is_inert, is_variable};
use super::recorder::{Place, Recorder, Role, Site, recorder};
use super::weave::{NOWHERE, Weaver, number, peek, read, unforced};
use crate::expand::build::{lambda, local, sequence, strict, with};
use crate::expand::tree::{
    Branch, Clause, Expression, Form, Lambda, Order, Parameter, Passing, Step, TopLevel, Variable,
};
use crate::heap::{Global, Symbol, Value, symbol};
use crate::inspect::trace::ROOT;
use crate::syntax::Span;
use crate::vm::Vm;

pub const TASK: &str = "%task";

/// The built-ins to which a special form hands its parts as procedures that nobody wrote.
const RUNNERS: [&str; 5] =
    ["%guard", "%parameterize", "%delay-force", "call-with-values", "dynamic-wind"];

/// The form as it is, unless a run is being recorded and the user wrote the form.
pub fn instrument(vm: &mut Vm, code: TopLevel) -> TopLevel {
    let Some(recorder) = recorder(&mut vm.context).filter(|_| !code.built_in) else { return code };
    let mut recorder = recorder.borrow_mut();
    let order = recorder.order.unwrap_or(code.order);
    if !code.body.span.is_known() {
        if let Form::DefineGlobal(global, _) = &code.body.form {
            recorder.observer.global_slot(global);
        }
        return TopLevel { order, ..code };
    }
    let mut pass = Pass {
        weaver: Weaver::new(vm),
        recorder: &mut recorder,
        is_lazy: order != Order::Applicative,
        homes: FxHashMap::default(),
    };
    let body = pass.waited(code.body, Scope { task: None, depth: 0 }, Demand::Needed);
    TopLevel { body, order, built_in: false }
}

struct Pass<'a> {
    weaver: Weaver<'a>,
    recorder: &'a mut Recorder,
    is_lazy: bool,
    /// The variables that are in frames. The rest are temporaries of special forms.
    homes: FxHashMap<u32, Home>,
}

#[derive(Clone, Copy)]
struct Home {
    depth: usize,
    slot: usize,
    may_suspend: bool,
}

#[derive(Clone, Copy)]
struct Scope {
    task: Option<Variable>,
    /// How many frames lie between the code and the global one.
    depth: usize,
}

#[derive(Clone, Copy, PartialEq)]
enum Demand {
    Needed,
    /// A suspension will do.
    Loose,
}

impl Scope {
    fn task(self) -> Expression {
        self.task.map_or(number(ROOT), read)
    }
}

impl Pass<'_> {
    /// A call of a hook on a new site, the present task and any further operands.
    fn hook(&mut self, name: &str, site: usize, scope: Scope, more: Vec<Expression>) -> Expression {
        self.weaver.primitive(name, [number(site), scope.task()].into_iter().chain(more).collect())
    }

    fn site(&mut self, span: Span, role: Role) -> usize {
        self.recorder.add_site(Site::new(span, role))
    }

    /// Code under the task that `opening` gives.
    fn under(
        &mut self,
        opening: Expression,
        (depth, span): (usize, Span),
        body: impl FnOnce(&mut Self, Scope) -> Expression,
    ) -> Expression {
        let task = self.weaver.variable(TASK);
        with(task, opening, body(self, Scope { task: Some(task), depth }), span)
    }

    /// What a definition, an assignment or a sequence asks of a value.
    fn unforcing(&self) -> Demand {
        if self.is_lazy { Demand::Loose } else { Demand::Needed }
    }

    /// An expression that is not in tail position.
    fn waited(&mut self, expression: Expression, scope: Scope, demand: Demand) -> Expression {
        match expression.form {
            _ if is_case_test(&expression) => expression,
            Form::Local(_) | Form::Global(_) if demand == Demand::Loose => expression,
            Form::SetLocal(..) | Form::SetGlobal(..) | Form::DefineGlobal(..) => {
                self.parts(expression, scope)
            }
            _ if is_inert(&expression) || is_variable(&expression) => self.parts(expression, scope),
            _ => {
                let site = self.site(expression.span, Role::Eval { tail: false });
                self.task(site, expression, scope, demand)
            }
        }
    }

    /// An expression that becomes a suspension if what it is passed to is lazy.
    fn operand(&mut self, expression: Expression, scope: Scope) -> Expression {
        if is_inert(&expression) {
            return self.parts(expression, scope);
        }
        let role = Role::Operand { is_variable: is_variable(&expression) };
        let site = self.site(expression.span, role);
        self.task(site, expression, scope, Demand::Needed)
    }

    /// Reports the beginning of an expression, and its value.
    fn task(&mut self, site: usize, inner: Expression, scope: Scope, demand: Demand) -> Expression {
        let opening = self.hook("%trace-begin", site, scope, vec![]);
        self.under(opening, (scope.depth, inner.span), |pass, within| {
            let value = pass.parts_at(site, inner, within);
            let value = if demand == Demand::Loose { unforced(value) } else { value };
            pass.weaver.reported(value, |weaver, result| {
                weaver.primitive("%trace-end", vec![number(site), within.task(), peek(result)])
            })
        })
    }

    fn tail(&mut self, expression: Expression, scope: Scope) -> Expression {
        // An `if` with one arm, and the like, end in a constant that stands for the whole form.
        let is_implied = matches!(&expression.form, Form::Constant(value)
            if value.get() == Value::UNSPECIFIED);
        match expression.form {
            Form::If(..) | Form::Sequence(_) | Form::SetLocal(..) | Form::SetGlobal(..) => {
                self.parts(expression, scope)
            }
            _ if is_implied => expression,
            _ => {
                let site = self.site(expression.span, Role::Eval { tail: true });
                let opening = self.hook("%trace-begin", site, scope, vec![]);
                self.under(opening, (scope.depth, expression.span), |pass, within| {
                    pass.parts_at(site, expression, within)
                })
            }
        }
    }

    /// A part that gives the value of `whole`. If it has no text of its own, it is no new step.
    fn result(&mut self, expression: Expression, whole: Span, scope: Scope) -> Expression {
        if expression.span == whole && !is_inert(&expression) {
            self.parts(expression, scope)
        } else {
            self.tail(expression, scope)
        }
    }

    /// Like [`Pass::parts`], and tells the expression's site what the recorder must know of a call.
    fn parts_at(&mut self, site: usize, expression: Expression, scope: Scope) -> Expression {
        if let Form::Call(operator, _) = &expression.form
            && let Form::Global(global) = &operator.form
        {
            self.recorder.sites[site].operator = Some(global.clone());
        }
        self.parts(expression, scope)
    }

    /// Instruments what is inside an expression.
    fn parts(&mut self, expression: Expression, scope: Scope) -> Expression {
        let span = expression.span;
        match expression.form {
            Form::Local(_) | Form::Global(_) => self.variable(expression),
            Form::Constant(_) | Form::Unforced(_) => expression,
            Form::SetLocal(variable, value) => self.set_local(variable, *value, span, scope),
            Form::SetGlobal(global, value) => self.set_global(global, *value, span, scope, false),
            Form::DefineGlobal(global, value) => self.set_global(global, *value, span, scope, true),
            Form::If(branches, otherwise) => {
                let branch = |Branch { test, consequent }| Branch {
                    test: self.waited(test, scope, Demand::Needed),
                    consequent: consequent.map(|each| self.result(each, span, scope)),
                };
                let branches = branches.into_iter().map(branch).collect();
                Form::If(branches, Box::new(self.result(*otherwise, span, scope))).at(span)
            }
            Form::Lambda(procedure) => self.lambda(*procedure, span, scope),
            Form::Sequence(mut effects) => {
                let last = effects.pop().expect("a sequence is never empty");
                let mut parts: Vec<_> = effects
                    .into_iter()
                    .map(|each| self.waited(each, scope, self.unforcing()))
                    .collect();
                parts.push(self.result(last, span, scope));
                Form::Sequence(parts).at(span)
            }
            Form::Call(operator, operands) => self.call(*operator, operands, span, scope),
            Form::Let(bindings, body) => self.bindings(bindings, *body, span, scope),
            Form::Letrec(steps, body) => {
                let site = self.site(span, Role::Frame { name: symbol!("letrec"), names: vec![] });
                let opening = self.hook("%trace-let", site, scope, vec![]);
                self.under(opening, (scope.depth + 1, span), |pass, within| {
                    pass.definitions(steps, *body, 0, span, within)
                })
            }
            Form::Delay(body) => {
                let site = self.site(body.span, Role::Promise(span));
                Form::Delay(Box::new(self.task(site, *body, scope, Demand::Needed))).at(span)
            }
        }
    }

    /// Reading a variable is a step only if it holds a suspension that has its value.
    fn variable(&mut self, reading: Expression) -> Expression {
        let may_suspend = match &reading.form {
            Form::Local(variable) => self.homes.get(&variable.id).is_some_and(|it| it.may_suspend),
            // The compiler must still see which calls are to built-ins.
            Form::Global(global) => self.is_lazy && !holds_procedure(global),
            _ => false,
        };
        if !may_suspend {
            return reading;
        }
        let site = self.site(reading.span, Role::Read);
        self.weaver.reported(unforced(reading), |weaver, value| {
            weaver.primitive("%trace-need", vec![number(site), peek(value)])
        })
    }

    /// Reports a value that may be a promise about to be forced, or a stream with one.
    fn needed(&mut self, value: Expression, role: Role, span: Span) -> Expression {
        let (site, whole) = (self.site(span, role), value.span);
        Expression {
            span: whole,
            ..self.weaver.primitive("%trace-need", vec![number(site), value])
        }
    }

    fn call(
        &mut self,
        operator: Expression,
        operands: Vec<Expression>,
        span: Span,
        scope: Scope,
    ) -> Expression {
        let global =
            if let Form::Global(global) = &operator.form { Some(global.clone()) } else { None };
        let name = global.as_ref().map_or("", |global| global.name.name());
        let is_runner = operator.span == span && RUNNERS.contains(&name);
        let mut operator = self.waited(operator, scope, Demand::Needed);
        let mut operands: Vec<_> = (operands.into_iter())
            .map(|operand| match operand.form {
                Form::Lambda(part) if is_runner && operand.span == span => {
                    self.part(*part, span, scope)
                }
                _ => self.argument(operand, global.as_ref(), scope),
            })
            .collect();
        if operands.is_empty() && !global.as_deref().is_some_and(holds_procedure) {
            if !matches!(operator.form, Form::Lambda(_)) {
                operator = self.needed(operator, Role::Call, span);
            }
        } else if let Some(forcer) = global.filter(|global| operands.len() == 1 && forces(global)) {
            let operand = operands.remove(0);
            operands.push(self.needed(operand, Role::NeedBy(forcer), span));
        }
        Form::Call(Box::new(operator), operands).at(span)
    }

    /// An operand whose evaluations are counted, unless the procedure turns out to be built in.
    fn argument(
        &mut self,
        operand: Expression,
        of: Option<&Rc<Global>>,
        scope: Scope,
    ) -> Expression {
        if !is_inert(&operand) {
            self.recorder.arguments.push((self.recorder.sites.len(), of.cloned()));
        }
        self.operand(operand, scope)
    }

    /// A part of a special form such as `guard`, which runs under that form whatever came between.
    fn part(&mut self, mut part: Lambda, span: Span, scope: Scope) -> Expression {
        let has_frame =
            part.clauses.iter().any(|it| !it.parameters.is_empty() || it.rest.is_some());
        if has_frame {
            part.name.get_or_insert(symbol!("guard"));
        }
        let name = part.name;
        let clause = |clause: Clause| {
            let clause = match has_frame {
                true => self.clause(clause, name, span, scope),
                false => Clause { body: self.waited(clause.body, scope, Demand::Needed), ..clause },
            };
            let resume = self.weaver.primitive("%trace-resume", vec![scope.task()]);
            Clause { body: sequence(vec![resume, clause.body], span), ..clause }
        };
        part.clauses = part.clauses.into_iter().map(clause).collect();
        Form::Lambda(Box::new(part)).at(span)
    }

    /// Gives variables the slots of a frame, from `first` on.
    fn house(&mut self, parameters: &[Parameter], first: usize, depth: usize) {
        for (slot, Parameter { variable, passing }) in (first..).zip(parameters) {
            let may_suspend = match passing {
                Passing::Ordinary => self.is_lazy,
                other => *other != Passing::Strict,
            };
            self.homes.insert(variable.id, Home { depth, slot, may_suspend });
        }
    }

    /// Opens a frame with a hook that is given `extra` and the variables, and runs a body in it.
    fn framed(
        &mut self,
        (hook, name, extra): (&str, Symbol, Option<Expression>),
        parameters: &[Parameter],
        body: Expression,
        span: Span,
        scope: Scope,
    ) -> Expression {
        let variables = parameters.iter().map(|parameter| parameter.variable);
        let names = variables.clone().map(|variable| variable.name).collect();
        let site = self.site(span, Role::Frame { name, names });
        let opening =
            self.hook(hook, site, scope, extra.into_iter().chain(variables.map(peek)).collect());
        self.house(parameters, 0, scope.depth + 1);
        self.under(opening, (scope.depth + 1, span), |pass, within| match body.form {
            // A body's definitions have the span of the whole form, and go in the same frame.
            Form::Letrec(steps, result) if body.span == span => {
                pass.definitions(steps, *result, parameters.len(), span, within)
            }
            _ => pass.result(body, span, within),
        })
    }

    fn lambda(&mut self, mut procedure: Lambda, span: Span, scope: Scope) -> Expression {
        if !procedure.generated {
            let name = procedure.name;
            let clauses = procedure.clauses.into_iter();
            procedure.clauses = clauses.map(|each| self.clause(each, name, span, scope)).collect();
        }
        Form::Lambda(Box::new(procedure)).at(span)
    }

    fn clause(&mut self, clause: Clause, name: Option<Symbol>, span: Span, scope: Scope) -> Clause {
        let is_shown = |each: &Parameter| {
            each.passing != Passing::Strict || each.variable.name != symbol!("reraise")
        };
        let shown: Vec<_> = clause
            .parameters
            .iter()
            .copied()
            .filter(is_shown)
            .chain(clause.rest.map(strict))
            .collect();
        let frames = self.weaver.variable("%frames");
        let opener = ("%trace-apply", name.unwrap_or(symbol!("lambda")), Some(read(frames)));
        let body = self.framed(opener, &shown, clause.body, span, scope);
        let body = lambda(vec![strict(frames)], body, span);
        let body = self.weaver.awaited(
            name.into_iter().fold(body, Expression::named),
            |weaver, frames| weaver.primitive("%trace-wait", vec![read(frames)]),
            |weaver, caller, result| {
                weaver.primitive("%trace-return", vec![read(caller), peek(result)])
            },
        );
        Clause { body, ..clause }
    }

    fn bindings(
        &mut self,
        bindings: Vec<(Parameter, Expression)>,
        body: Expression,
        span: Span,
        scope: Scope,
    ) -> Expression {
        let parameters: Vec<_> = bindings.iter().map(|(parameter, _)| *parameter).collect();
        let is_temporary = parameters.first().is_some_and(|first| first.passing == Passing::Strict);
        let bind = |(parameter, value)| match is_temporary {
            true => (parameter, self.waited(value, scope, Demand::Needed)),
            false => (parameter, self.argument(value, None, scope)),
        };
        let bindings = bindings.into_iter().map(bind).collect();
        let body = match is_temporary {
            true => self.result(body, span, scope),
            false => {
                self.framed(("%trace-let", symbol!("let"), None), &parameters, body, span, scope)
            }
        };
        Form::Let(bindings, Box::new(body)).at(span)
    }

    /// Definitions that go in the present frame, from the slot `first` on.
    fn definitions(
        &mut self,
        steps: Vec<Step>,
        body: Expression,
        first: usize,
        span: Span,
        scope: Scope,
    ) -> Expression {
        let ordinary = |variable| Parameter { variable, passing: Passing::Ordinary };
        let variables: Vec<_> =
            steps.iter().filter_map(|step| step.variable.map(ordinary)).collect();
        self.house(&variables, first, scope.depth);
        let mut woven = Vec::new();
        for Step { variable, value } in steps {
            let place = value.span;
            woven.push(Step { variable, value: self.waited(value, scope, self.unforcing()) });
            if let Some(variable) = variable {
                let slot = Place::Local { outwards: 0, slot: self.homes[&variable.id].slot };
                let site = self
                    .site(place, Role::Assign { name: variable.name, place: slot, defines: true });
                let value = self.hook("%trace-assign", site, scope, vec![peek(variable)]);
                woven.push(Step { variable: None, value });
            }
        }
        Form::Letrec(woven, Box::new(self.result(body, span, scope))).at(span)
    }

    fn set_local(
        &mut self,
        variable: Variable,
        value: Expression,
        span: Span,
        scope: Scope,
    ) -> Expression {
        let store = |value| Form::SetLocal(variable, value);
        let Some(&Home { depth, slot, may_suspend }) = self.homes.get(&variable.id) else {
            return store(Box::new(self.waited(value, scope, Demand::Needed))).at(span);
        };
        let place = Place::Local { outwards: scope.depth - depth, slot };
        let site = self.site(span, Role::Assign { name: variable.name, place, defines: false });
        let demand = if may_suspend { self.unforcing() } else { Demand::Needed };
        self.assignment(site, value, demand, scope, store)
    }

    fn set_global(
        &mut self,
        global: Rc<Global>,
        value: Expression,
        span: Span,
        scope: Scope,
        defines: bool,
    ) -> Expression {
        let place = Place::Global(global.clone());
        let site = self.site(span, Role::Assign { name: global.name, place, defines });
        let form = if defines { Form::DefineGlobal } else { Form::SetGlobal };
        self.assignment(site, value, self.unforcing(), scope, |value| form(global, value))
    }

    fn assignment(
        &mut self,
        site: usize,
        value: Expression,
        demand: Demand,
        scope: Scope,
        store: impl FnOnce(Box<Expression>) -> Form,
    ) -> Expression {
        let (held, span) = (self.weaver.variable("%value"), self.recorder.sites[site].span);
        let value = self.waited(value, scope, demand);
        let value = if demand == Demand::Loose { unforced(value) } else { value };
        let report = self.hook("%trace-assign", site, scope, vec![peek(held)]);
        let stored = store(Box::new(local(held, NOWHERE))).at(span);
        with(held, value, self.weaver.reported(stored, |_, _| report), span)
    }
}
