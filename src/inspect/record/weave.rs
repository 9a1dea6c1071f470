//! The shapes of code that tracing adds to a program.

use super::inlined::unwaited;
use crate::expand::build::{call, choice, immediate, lambda, local, strict, with};
use crate::expand::tree::{Expression, Form, TopLevel, Variable};
use crate::heap::{Symbol, Value};
use crate::syntax::Span;
use crate::vm::{Frame, Vm};

/// Added code has no place in the source, so that backtraces leave it out.
pub const NOWHERE: Span = Span::NONE;

pub struct Weaver<'a> {
    vm: &'a mut Vm,
    /// The expander numbers variables upwards from zero, and these go downwards.
    next_id: u32,
}

pub fn read(variable: Variable) -> Expression {
    local(variable, NOWHERE)
}

pub fn number(number: usize) -> Expression {
    immediate(Value::index(number), NOWHERE)
}

pub fn unforced(expression: Expression) -> Expression {
    let span = expression.span;
    Form::Unforced(Box::new(expression)).at(span)
}

/// What a variable holds, even if that is a suspension.
pub fn peek(variable: Variable) -> Expression {
    unforced(read(variable))
}

impl<'a> Weaver<'a> {
    pub fn new(vm: &'a mut Vm) -> Weaver<'a> {
        Weaver { vm, next_id: u32::MAX }
    }

    pub fn variable(&mut self, name: &str) -> Variable {
        self.next_id -= 1;
        Variable { id: self.next_id, name: Symbol::new(name), is_named: false }
    }

    /// A primitive, whatever the program has defined under its name.
    pub fn constant(&mut self, name: &str) -> Expression {
        let procedure = self.vm.primitive(Symbol::new(name)).expect("tracing names its primitives");
        Form::Constant(self.vm.context.heap.root(procedure)).at(NOWHERE)
    }

    pub fn primitive(&mut self, name: &str, operands: Vec<Expression>) -> Expression {
        call(self.constant(name), operands, NOWHERE)
    }

    /// A call of a form that is compiled on its own.
    pub fn loaded(&mut self, form: TopLevel) -> Expression {
        let thunk = self.vm.load(form);
        call(Form::Constant(self.vm.context.heap.root(thunk)).at(NOWHERE), Vec::new(), NOWHERE)
    }

    /// Evaluates `value`, then what `report` makes of the variable that holds it, and gives it.
    pub fn reported(
        &mut self,
        value: Expression,
        report: impl FnOnce(&mut Self, Variable) -> Expression,
    ) -> Expression {
        let (result, span) = (self.variable("%result"), value.span);
        let steps = vec![report(self, result), local(result, span)];
        with(result, value, Form::Sequence(steps).at(span), span)
    }

    /// The body of a procedure whose result is reported, and whose tail calls stay proper.
    ///
    /// `body` is a procedure of the waiting frames. `wait` is given those frames too, and answers
    /// `#f` if the innermost is already one that reports; otherwise such a frame is added, which
    /// runs `leave` on that answer and the result. So a chain of tail calls shares one frame.
    pub fn awaited(
        &mut self,
        body: Expression,
        wait: impl FnOnce(&mut Self, Variable) -> Expression,
        leave: impl FnOnce(&mut Self, Variable, Variable) -> Expression,
    ) -> Expression {
        let [run, frames, token] = ["%run", "%frames", "%token"].map(|name| self.variable(name));
        let deeper = unforced(self.primitive("%capture", vec![read(run)]));
        let waiting = self.reported(deeper, |weaver, result| leave(weaver, token, result));
        let in_place = call(read(run), vec![read(frames)], NOWHERE);
        let decision = choice(read(token), waiting, in_place, NOWHERE);
        let decision = with(token, wait(self, frames), decision, NOWHERE);
        // Bound to a variable it is not inlined, so the added frame has no place in a backtrace.
        let receiver = lambda(vec![strict(frames)], decision, NOWHERE).named(Frame::unseen_name());
        let waiter = self.variable("%waiter");
        let capture =
            with(waiter, receiver, self.primitive("%capture", vec![read(waiter)]), NOWHERE);
        with(run, body, capture, NOWHERE)
    }

    /// A tail call that leaves a frame for backtraces, as it does in a plain run, where the
    /// procedure around it is inlined. `report` is given the waiting frames, that one included.
    pub fn held(
        &mut self,
        call: Expression,
        report: impl FnOnce(&mut Self, Variable) -> Expression,
    ) -> Expression {
        let ([run, frames], span) =
            (["%run", "%frames"].map(|name| self.variable(name)), call.span);
        let body = Form::Sequence(vec![report(self, frames), call]).at(span);
        let body = lambda(vec![strict(frames)], body, NOWHERE).named(Frame::part_name());
        let deeper = unforced(Expression { span, ..self.primitive("%capture", vec![read(run)]) });
        with(run, body, self.reported(deeper, |_, _| number(0)), span)
    }

    /// A call that only tracing waits for. It is made the tail call of a procedure at `made_at`,
    /// so that the frame which waits has no place in a backtrace.
    pub fn released(&mut self, tail_call: Expression, made_at: Span) -> Expression {
        let (run, span) = (self.variable("%run"), tail_call.span);
        with(
            run,
            lambda(Vec::new(), tail_call, made_at),
            call(read(run), Vec::new(), unwaited(span)),
            span,
        )
    }

    /// Makes a `delay` or a `delay-force` report its promise, with some `values`, and report each
    /// time that the promise is computed. `task` is then bound around the delayed expression.
    ///
    /// A `delay-force` is put inside a plain `delay`, since its own expression gives no value, and
    /// the procedure of a `%postponed` inside another, so that its tail call stays one.
    pub fn announced(
        &mut self,
        (site, within, task): (usize, Expression, Variable),
        making: Expression,
        values: Vec<Expression>,
    ) -> Expression {
        let (token, whole) = (self.variable("%token"), making.span);
        let is_thunk = matches!(making.form, Form::Lambda(_));
        let (body, span) = match making.form {
            Form::Lambda(_) => {
                (self.primitive("apply", vec![making, immediate(Value::NULL, NOWHERE)]), NOWHERE)
            }
            Form::Delay(body) => (*body, whole),
            _ => (self.primitive("force", vec![making]), NOWHERE),
        };
        let body = self.reported(body, |weaver, result| {
            weaver.primitive("%trace-end", vec![number(site), read(task), peek(result)])
        });
        let opening = self.primitive("%trace-force", vec![number(site), read(token)]);
        let body = with(task, opening, body, NOWHERE);
        let promise = if is_thunk {
            lambda(Vec::new(), body, span)
        } else {
            Form::Delay(Box::new(body)).at(span)
        };
        let report =
            [number(site), within, read(token), promise].into_iter().chain(values).collect();
        let report = self.primitive("%trace-made", report);
        with(token, self.primitive("%trace-token", vec![number(site)]), report, whole)
    }
}
