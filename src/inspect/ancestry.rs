//! True frames for `,env` and `draw`, in a run that is not traced and so keeps none.
//!
//! A call or a `let` that makes a procedure or a promise first makes a *token* for its frame: a pair
//! of the frame's names and its parent's token. Whatever is made there captures the token, so two
//! things share a frame if they share a token. A token holds no variable's value, and so keeps
//! nothing alive.

use rustc_hash::FxHashSet;

use crate::expand::build::{call, immediate, local, with};
use crate::expand::tree::{Clause, Expression, Form, Mark, TopLevel, Variable};
use crate::heap::{Pair, Symbol, Value, symbol};
use crate::syntax::{Span, tokens};
use crate::vm::{Context, Vm};

/// The name under which a token is captured.
pub const TOKEN: &str = "%frame";

/// What is said to have made a frame that holds only what something with no token captured.
pub const CAPTURED: &str = "captured variables";

/// Whether the code that is compiled from now on makes tokens.
#[derive(Default)]
struct Wanted(bool);

/// What a token says of its frame.
pub struct Ancestor {
    pub token: Value,
    /// The procedure or the form that made it.
    pub maker: Symbol,
    pub parameters: Vec<Symbol>,
    pub definitions: Vec<Symbol>,
}

pub fn keep_frames(context: &mut Context) {
    context.state::<Wanted>().0 = true;
}

pub fn mentions_draw(text: &str) -> bool {
    text.contains("draw") && tokens(text).any(|token| &text[token.range] == "draw")
}

/// The frames of a token, innermost first, without the global one.
pub fn ancestors(token: Value) -> Vec<Ancestor> {
    let symbols = |list: Value| {
        list.list_elements().into_iter().flatten().filter_map(Value::as_symbol).collect::<Vec<_>>()
    };
    let read = |token: Pair| {
        let names = token.car().as_pair()?;
        let (head, definitions) = (symbols(names.car()), symbols(names.cdr()));
        let (&maker, parameters) = head.split_first()?;
        Some(Ancestor { token: token.into(), maker, parameters: parameters.to_vec(), definitions })
    };
    std::iter::successors(token.as_pair(), |token| token.cdr().as_pair()).map_while(read).collect()
}

/// The form, with a token for each frame in which something that may outlive it is made.
pub fn with_frames(vm: &mut Vm, mut code: TopLevel) -> TopLevel {
    if vm.context.state::<Wanted>().0 && !code.built_in {
        let mut passed = FxHashSet::default();
        note_passed(&mut code.body, &mut passed);
        // The expander numbers variables upwards from zero, and tracing downwards from the top.
        Pass { vm, passed, next_id: u32::MAX / 2, frames: Vec::new() }.expression(&mut code.body);
    }
    code
}

fn parts(expression: &mut Expression) -> Vec<&mut Expression> {
    match &mut expression.form {
        Form::Constant(_) | Form::Local(_) | Form::Global(_) => Vec::new(),
        Form::SetLocal(_, part)
        | Form::SetGlobal(_, part)
        | Form::DefineGlobal(_, part)
        | Form::Delay(part)
        | Form::Unforced(part) => vec![part],
        Form::If(branches, last) => (branches.iter_mut())
            .flat_map(|branch| std::iter::once(&mut branch.test).chain(&mut branch.consequent))
            .chain([&mut **last])
            .collect(),
        Form::Lambda(lambda) => lambda.clauses.iter_mut().map(|it| &mut it.body).collect(),
        Form::Sequence(parts) => parts.iter_mut().collect(),
        Form::Call(operator, operands) => {
            std::iter::once(&mut **operator).chain(operands).collect()
        }
        Form::Let(bindings, body) => {
            bindings.iter_mut().map(|(_, value)| value).chain([&mut **body]).collect()
        }
        Form::Letrec(steps, body) => {
            steps.iter_mut().map(|step| &mut step.value).chain([&mut **body]).collect()
        }
    }
}

/// Finds the variables whose values are used for more than being called.
fn note_passed(expression: &mut Expression, passed: &mut FxHashSet<u32>) {
    let is_local = |it: &Expression| matches!(it.form, Form::Local(_));
    match &mut expression.form {
        Form::Local(variable) => _ = passed.insert(variable.id),
        Form::Call(operator, operands) => {
            match &mut operator.form {
                Form::Local(_) => {}
                // A named `let`.
                Form::Letrec(steps, result) if is_local(result) => {
                    steps.iter_mut().for_each(|step| note_passed(&mut step.value, passed));
                }
                _ => note_passed(operator, passed),
            }
            operands.iter_mut().for_each(|operand| note_passed(operand, passed));
        }
        _ => parts(expression).into_iter().for_each(|part| note_passed(part, passed)),
    }
}

struct Pass<'a> {
    vm: &'a mut Vm,
    passed: FxHashSet<u32>,
    next_id: u32,
    /// The frames round the present code, outermost first.
    frames: Vec<Frame>,
}

struct Frame {
    token: Variable,
    span: Span,
    definitions: Vec<Symbol>,
    is_needed: bool,
}

fn named(variables: impl Iterator<Item = Variable>) -> Vec<Symbol> {
    variables.filter(|variable| variable.is_named).map(|variable| variable.name).collect()
}

fn rewrite(expression: &mut Expression, change: impl FnOnce(Expression) -> Expression) {
    let taken = std::mem::replace(expression, immediate(Value::FALSE, Span::NONE));
    *expression = change(taken);
}

impl Pass<'_> {
    /// Makes the body of a procedure or a promise hold the token of the present frame.
    fn capture(&mut self, body: &mut Expression) {
        let Some(frame) = self.frames.last_mut() else { return };
        frame.is_needed = true;
        let (token, span) = (local(frame.token, Span::NONE), body.span);
        rewrite(body, |body| Form::Sequence(vec![token, body]).at(span));
    }

    /// Goes through the body of a frame, whose maker and parameters are given.
    fn frame(&mut self, head: Vec<Symbol>, span: Span, body: &mut Expression) {
        self.next_id += 1;
        let token = Variable { id: self.next_id, name: Symbol::new(TOKEN), is_named: false };
        self.frames.push(Frame { token, span, definitions: Vec::new(), is_needed: false });
        self.expression(body);
        let Some(frame) = self.frames.pop().filter(|frame| frame.is_needed) else { return };
        let parent = self.frames.last_mut().map_or(immediate(Value::NULL, Span::NONE), |parent| {
            parent.is_needed = true;
            local(parent.token, Span::NONE)
        });
        let cons = self.vm.primitive(symbol!("cons")).expect("cons is a primitive");
        let heap = &mut self.vm.context.heap;
        let [head, definitions] = [head, frame.definitions]
            .map(|names| heap.list(&names.into_iter().map(Symbol::value).collect::<Vec<_>>()));
        let names = heap.cons(head, definitions);
        let [cons, names] = [cons, names].map(|it| Form::Constant(heap.root(it)).at(Span::NONE));
        let (making, span) = (call(cons, vec![names, parent], Span::NONE), body.span);
        rewrite(body, |body| with(token, making, body, span));
    }

    /// Goes through a procedure's clauses, and captures nothing.
    fn procedure(&mut self, expression: &mut Expression) {
        let Form::Lambda(lambda) = &mut expression.form else { return self.expression(expression) };
        let is_own =
            lambda.name.is_some() || matches!(expression.mark, Mark::Written(_) | Mark::Template);
        for Clause { parameters, rest, body } in lambda.clauses.iter_mut() {
            let mut head = named(parameters.iter().map(|it| it.variable).chain(*rest));
            if !head.is_empty() || is_own && parameters.is_empty() {
                head.insert(0, lambda.name.unwrap_or(symbol!("lambda")));
                self.frame(head, expression.span, body);
            } else {
                self.expression(body);
            }
        }
    }

    fn capture_in_clauses(&mut self, expression: &mut Expression) {
        if let Form::Lambda(lambda) = &mut expression.form {
            lambda.clauses.iter_mut().for_each(|clause| self.capture(&mut clause.body));
        }
    }

    fn expression(&mut self, expression: &mut Expression) {
        let span = expression.span;
        match &mut expression.form {
            Form::Lambda(lambda) if lambda.generated => {}
            Form::Lambda(_) => {
                self.procedure(expression);
                self.capture_in_clauses(expression);
            }
            Form::Delay(body) => {
                self.expression(body);
                self.capture(body);
            }
            Form::Call(operator, operands) => {
                self.procedure(operator);
                operands.iter_mut().for_each(|operand| self.expression(operand));
                // The compiler makes a loop of a named `let` only if it finds the `letrec` here.
                if let Form::Let(bindings, inner) = &mut operator.form
                    && bindings.iter().any(|(it, _)| it.variable.name.name() == TOKEN)
                {
                    let inner = std::mem::replace(&mut **inner, immediate(Value::FALSE, span));
                    let (bindings, operands) = (std::mem::take(bindings), std::mem::take(operands));
                    expression.form = Form::Let(bindings, Box::new(call(inner, operands, span)));
                }
            }
            Form::Let(bindings, body) => {
                bindings.iter_mut().for_each(|(_, value)| self.expression(value));
                match &named(bindings.iter().map(|(parameter, _)| parameter.variable))[..] {
                    [] => self.expression(body),
                    names => self.frame([&[symbol!("let")], names].concat(), span, body),
                }
            }
            Form::Letrec(steps, body) => {
                let names = named(steps.iter().filter_map(|step| step.variable));
                match self.frames.last_mut() {
                    // A body's definitions have the span of the whole form, and go in its frame.
                    Some(frame) if frame.span == span => frame.definitions.extend(names),
                    _ if names.is_empty() => {}
                    _ => return self.frame(vec![symbol!("letrec")], span, expression),
                }
                let is_passed = |it: Variable| self.passed.contains(&it.id);
                let is_any_passed = steps.iter().any(|step| {
                    matches!(step.value.form, Form::Lambda(_))
                        && step.variable.is_some_and(is_passed)
                });
                steps.iter_mut().for_each(|step| self.procedure(&mut step.value));
                self.expression(body);
                // Procedures that are only called can be seen only through something else made here.
                if is_any_passed || self.frames.last().is_some_and(|frame| frame.is_needed) {
                    steps.iter_mut().for_each(|step| self.capture_in_clauses(&mut step.value));
                }
            }
            _ => parts(expression).into_iter().for_each(|part| self.expression(part)),
        }
    }
}
