//! How a promise in built-in code is put into words.
//!
//! A stream procedure promises to go on with what is left of its arguments. So its promise is
//! written as the call that the user would make to do that, such as `(stream-map + P1 P2)`, though
//! the code may really call a private procedure or go round a loop. The operands are read from the
//! code, once; the name is that of the procedure which the program called.

use super::library::delayed;
use super::shape::{parts, variables};
use super::weave::peek;
use crate::expand::tree::{Clause, Expression, Form, Mark, Step, Variable};
use crate::heap::Symbol;

pub struct Plan {
    /// The number of the definition that the promise is in.
    pub definition: usize,
    pub head: Head,
    pub operands: Vec<Piece>,
}

pub enum Head {
    /// The procedure that the program called.
    Maker,
    Named(Symbol),
    /// The promise is one of an element, and its only operand is all its code.
    Element,
}

pub enum Piece {
    Word(Symbol),
    /// The next of the values that are reported with the promise.
    Value,
    Call(Vec<Piece>),
}

/// What is known at a place in a definition.
#[derive(Clone, Default)]
pub struct Surroundings {
    /// The variables that now stand for the parameters of the procedure.
    arguments: Vec<Variable>,
    loops: Vec<Loop>,
    /// The variables of definitions, which may have no value yet, and the arguments that each uses.
    defined: Vec<(Variable, Vec<Variable>)>,
    /// The code is the whole body of a loop, and is about to be given the next arguments.
    starts_loop: bool,
}

#[derive(Clone)]
struct Loop {
    name: Variable,
    parameters: Vec<Variable>,
    arguments: Vec<Variable>,
}

/// Turns operands into pieces.
struct Wording<'a> {
    around: &'a Surroundings,
    /// What is bound inside the promise, and so has no value when that is made.
    bound: Vec<(Variable, &'a Expression)>,
    values: Vec<Expression>,
}

impl Surroundings {
    pub fn defines(&self, variable: Variable) -> bool {
        self.defined.iter().any(|it| it.0 == variable)
    }

    fn arguments_in(&self, code: &Expression) -> Vec<Variable> {
        let is_used = |argument: &Variable| variables(code).any(|it| it == *argument);
        self.arguments.iter().copied().filter(is_used).collect()
    }

    pub fn within_promise(&self) -> Surroundings {
        Surroundings { starts_loop: false, ..self.clone() }
    }

    /// Those of each part of an expression, as [`parts`] lists them.
    pub fn of_parts(&self, code: &Expression) -> Vec<Surroundings> {
        let mut inner = self.within_promise();
        match &code.form {
            Form::Lambda(_) if self.starts_loop => vec![self.clone()],
            Form::Lambda(lambda) => {
                let clause = |clause: &Clause| {
                    let all = clause.parameters.iter().map(|it| it.variable).chain(clause.rest);
                    let own: Vec<_> = all.collect();
                    let arguments = if own.is_empty() {
                        self.arguments.clone()
                    } else {
                        [self.arguments_in(code), own].concat()
                    };
                    Surroundings { arguments, ..inner.clone() }
                };
                lambda.clauses.iter().map(clause).collect()
            }
            Form::Letrec(steps, _) => {
                let defined = |step: &Step| Some((step.variable?, self.arguments_in(&step.value)));
                inner.defined.extend(steps.iter().filter_map(defined));
                let mut all = vec![inner.clone(); steps.len() + 1];
                if let Some(entered) = self.entering(code) {
                    inner.arguments = entered.arguments.clone();
                    inner.loops.push(entered);
                    all[0] = Surroundings { starts_loop: true, ..inner };
                }
                all
            }
            // A record made around a promise is still the whole body.
            Form::Call(..)
                if self.starts_loop && parts(code).iter().all(|it| !is_plain_call(it)) =>
            {
                Vec::new()
            }
            _ => vec![inner; parts(code).len()],
        }
    }

    /// The loop, if this is a named `let`. A parameter takes over from the argument it starts at.
    fn entering(&self, code: &Expression) -> Option<Loop> {
        let Form::Letrec(steps, start) = &code.form else { return None };
        let ([step], Form::Call(operator, initial)) = (&steps[..], &start.form) else {
            return None;
        };
        let (Form::Lambda(lambda), &Form::Local(name)) = (&step.value.form, &operator.form) else {
            return None;
        };
        let clause = lambda.clauses.first().filter(|_| step.variable == Some(name))?;
        let parameters: Vec<_> = clause.parameters.iter().map(|it| it.variable).collect();
        let heirs = |&argument: &Variable| {
            let inherits =
                |(_, value): &(_, &Expression)| variables(value).last() == Some(argument);
            let heirs: Vec<_> =
                parameters.iter().zip(initial).filter(inherits).map(|it| *it.0).collect();
            let is_kept = heirs.is_empty() && variables(&clause.body).any(|it| it == argument);
            if is_kept { vec![argument] } else { heirs }
        };
        Some(Loop { name, arguments: self.arguments.iter().flat_map(heirs).collect(), parameters })
    }

    /// The plan of a promise, and the expressions for its values.
    pub fn plan(&self, making: &Expression, definition: usize) -> (Plan, Vec<Expression>) {
        let mut wording = Wording { around: self, bound: Vec::new(), values: Vec::new() };
        let is_postponed =
            matches!(&making.form, Form::Call(_, it) if it[0].mark == Mark::Postponed);
        let found = (!(self.starts_loop && is_postponed))
            .then(|| wording.onward(delayed(making), is_postponed));
        let (head, operands) = found.flatten().unwrap_or_else(|| {
            wording.bound.clear();
            (Head::Maker, self.arguments.iter().map(|&each| wording.variable(each)).collect())
        });
        (Plan { definition, head, operands }, wording.values)
    }
}

fn is_plain_call(code: &Expression) -> bool {
    matches!(&code.form, Form::Call(_, operands) if operands.iter().all(|it| it.mark != Mark::Postponed))
}

impl<'a> Wording<'a> {
    /// The call with which a promise goes on. That of a `delay-force` is wrapped in other calls.
    fn onward(&mut self, code: &'a Expression, is_wrapped: bool) -> Option<(Head, Vec<Piece>)> {
        let (operator, operands) = match &code.form {
            Form::Let(bindings, body) => {
                self.bound.extend(bindings.iter().map(|(name, value)| (name.variable, value)));
                return self.onward(body, is_wrapped);
            }
            Form::If(branches, last) => {
                let all = branches.iter().flat_map(|it| &it.consequent).chain([&**last]);
                let mut going_on = all.filter(|it| !matches!(it.form, Form::Constant(_)));
                let only = going_on.next().filter(|_| going_on.next().is_none())?;
                return self.onward(only, is_wrapped);
            }
            Form::Local(_) if !is_wrapped => return Some((Head::Element, self.pieces([code]))),
            Form::Call(operator, operands) if !operands.is_empty() => (operator, operands),
            _ => return None,
        };
        let around = self.around;
        Some(match &operator.form {
            Form::Local(name) if let Some(it) = around.loops.iter().find(|it| it.name == *name) => {
                let mut pieces = Vec::new();
                for argument in &it.arguments {
                    match it.parameters.iter().position(|each| each == argument) {
                        Some(index) => pieces.extend(self.pieces(operands.get(index))),
                        None => pieces.push(self.variable(*argument)),
                    }
                }
                (Head::Maker, pieces)
            }
            Form::Local(name)
                if let Some((_, used)) = around.defined.iter().find(|it| it.0 == *name) =>
            {
                let used: Vec<_> = used.iter().map(|&each| self.variable(each)).collect();
                (Head::Maker, used.into_iter().chain(self.pieces(operands)).collect())
            }
            Form::Global(_) if is_wrapped => return self.onward(operands.last()?, true),
            Form::Global(global) if is_private(global.name) => (Head::Maker, self.pieces(operands)),
            Form::Global(global) if !is_primitive(operator) => {
                (Head::Named(global.name), self.pieces(operands))
            }
            _ => (Head::Element, self.pieces([code])),
        })
    }

    fn variable(&mut self, variable: Variable) -> Piece {
        if self.around.defines(variable) {
            return Piece::Word(variable.name);
        }
        self.values.push(peek(variable));
        Piece::Value
    }

    fn pieces(&mut self, operands: impl IntoIterator<Item = &'a Expression>) -> Vec<Piece> {
        operands.into_iter().flat_map(|operand| self.piece(operand)).collect()
    }

    /// A promise stands for the cell that it gives, and a private call for its operands.
    fn piece(&mut self, code: &'a Expression) -> Vec<Piece> {
        vec![match &code.form {
            Form::Local(variable) => match self.bound.iter().find(|it| it.0 == *variable) {
                Some(&(_, value)) => return self.piece(value),
                None => self.variable(*variable),
            },
            Form::Global(global) => Piece::Word(global.name),
            Form::Constant(_) => {
                self.values.push(code.clone());
                Piece::Value
            }
            Form::Call(operator, operands) => {
                let name = match &operator.form {
                    Form::Global(global) => Some(global.name),
                    Form::Local(variable) => Some(variable.name),
                    _ => None,
                };
                if name.is_some_and(|name| is_private(name) || name.name() == "force") {
                    return self.pieces(operands);
                }
                Piece::Call(self.pieces(parts(code)))
            }
            _ => Piece::Word(Symbol::new("…")),
        }]
    }
}

fn is_private(name: Symbol) -> bool {
    name.name().starts_with('%')
}

fn is_primitive(operator: &Expression) -> bool {
    let Form::Global(global) = &operator.form else { return false };
    global.get().and_then(crate::vm::describe).is_some_and(|code| code.primitive.is_some())
}
