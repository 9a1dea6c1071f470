//! The core tree as a datum that reads as Scheme, for `,expand`.
//!
//! Variables that share a name are told apart by a number: `x`, `x.2`.

use rustc_hash::FxHashMap;

use super::tree::{Branch, Clause, Expression, Form, Parameter, Passing, Step, Variable};
use crate::heap::{Heap, Symbol, Value};

struct Unparser<'a> {
    heap: &'a mut Heap,
    spellings: FxHashMap<Variable, Value>,
    uses: FxHashMap<Symbol, usize>,
}

pub(super) fn datum(heap: &mut Heap, expression: &Expression) -> Value {
    let mut unparser =
        Unparser { heap, spellings: FxHashMap::default(), uses: FxHashMap::default() };
    // The first pass finds the names of the globals, which no local may then be spelt like.
    unparser.expression(expression);
    unparser.spellings.clear();
    unparser.uses.retain(|_, count| std::mem::replace(count, 1) >= GLOBAL);
    unparser.expression(expression)
}

/// Added to the count of a name that a global has.
const GLOBAL: usize = 1 << 30;

impl Unparser<'_> {
    fn form(&mut self, keyword: &str, parts: &[Value]) -> Value {
        let parts = self.heap.list(parts);
        self.heap.cons(Value::symbol(keyword), parts)
    }

    fn variable(&mut self, variable: Variable) -> Value {
        *self.spellings.entry(variable).or_insert_with(|| {
            let count = self.uses.entry(variable.name).or_default();
            *count += 1;
            match *count % GLOBAL {
                1 => variable.name.value(),
                number => Value::symbol(&format!("{}.{number}", variable.name)),
            }
        })
    }

    fn global(&mut self, name: Symbol) -> Value {
        *self.uses.entry(name).or_default() |= GLOBAL;
        name.value()
    }

    fn parameter(&mut self, parameter: &Parameter) -> Value {
        let name = self.variable(parameter.variable);
        match parameter.passing {
            Passing::Ordinary | Passing::Strict => name,
            Passing::Lazy => self.heap.list(&[name, Value::symbol("lazy")]),
            Passing::LazyMemo => self.heap.list(&[name, Value::symbol("lazy-memo")]),
        }
    }

    fn each<T>(&mut self, items: &[T], show: impl Fn(&mut Self, &T) -> Value) -> Vec<Value> {
        items.iter().map(|item| show(self, item)).collect()
    }

    fn binding(&mut self, keyword: &str, name: Value, value: &Expression) -> Value {
        let value = self.expression(value);
        self.form(keyword, &[name, value])
    }

    /// `head`, followed by the forms of a body.
    fn with_body(&mut self, head: Value, body: &Expression) -> Vec<Value> {
        let mut forms = vec![head];
        let mut rest = body;
        if let Form::Letrec(steps, result) = &body.form {
            forms.extend(self.each(steps, Self::step));
            rest = result;
        }
        match &rest.form {
            Form::Sequence(parts) => forms.extend(self.each(parts, Self::expression)),
            _ => forms.push(self.expression(rest)),
        }
        forms
    }

    fn step(&mut self, step: &Step) -> Value {
        match step.variable.map(|variable| self.variable(variable)) {
            Some(name) => self.binding("define", name, &step.value),
            None => self.expression(&step.value),
        }
    }

    fn clause(&mut self, clause: &Clause) -> Value {
        let parameters = self.each(&clause.parameters, Self::parameter);
        let rest = clause.rest.map_or(Value::NULL, |rest| self.variable(rest));
        let formals = self.heap.list_onto(&parameters, rest);
        let forms = self.with_body(formals, &clause.body);
        self.heap.list(&forms)
    }

    fn branch(&mut self, branch: &Branch) -> Value {
        let mut parts = vec![self.expression(&branch.test)];
        parts.extend(branch.consequent.as_ref().map(|consequent| self.expression(consequent)));
        self.heap.list(&parts)
    }

    fn conditional(&mut self, branches: &[Branch], otherwise: &Expression) -> Value {
        let has_else =
            !matches!(&otherwise.form, Form::Constant(root) if root.get() == Value::UNSPECIFIED);
        let (keyword, mut parts) = match branches {
            [Branch { test, consequent: Some(consequent) }] => {
                ("if", vec![self.expression(test), self.expression(consequent)])
            }
            _ if has_else && branches.iter().all(|branch| branch.consequent.is_none()) => {
                ("or", self.each(branches, |this, branch| this.expression(&branch.test)))
            }
            _ => ("cond", self.each(branches, Self::branch)),
        };
        if has_else {
            let last = self.expression(otherwise);
            parts.push(if keyword == "cond" { self.form("else", &[last]) } else { last });
        }
        self.form(keyword, &parts)
    }

    fn expression(&mut self, expression: &Expression) -> Value {
        match &expression.form {
            Form::Constant(root) => match root.get() {
                Value::UNSPECIFIED => self.form("if", &[Value::FALSE, Value::FALSE]),
                value
                    if value.is_null()
                        || value.as_pair().is_some()
                        || value.as_symbol().is_some() =>
                {
                    self.form("quote", &[value])
                }
                value => value,
            },
            Form::Local(variable) => self.variable(*variable),
            Form::Global(global) => self.global(global.name),
            Form::SetLocal(variable, value) => {
                let name = self.variable(*variable);
                self.binding("set!", name, value)
            }
            Form::SetGlobal(global, value) => {
                let name = self.global(global.name);
                self.binding("set!", name, value)
            }
            Form::DefineGlobal(global, value) => self.binding("define", global.name.value(), value),
            Form::If(branches, otherwise) => self.conditional(branches, otherwise),
            Form::Lambda(lambda) => match self.each(&lambda.clauses, Self::clause)[..] {
                [clause] => self.heap.cons(Value::symbol("lambda"), clause),
                ref clauses => self.form("case-lambda", clauses),
            },
            Form::Sequence(parts) => {
                let parts = self.each(parts, Self::expression);
                self.form("begin", &parts)
            }
            Form::Call(operator, operands) => {
                let operator = self.expression(operator);
                let operands = self.each(operands, Self::expression);
                let operands = self.heap.list(&operands);
                self.heap.cons(operator, operands)
            }
            Form::Let(bindings, body) => {
                let bindings = self.each(bindings, |this, (parameter, value)| {
                    let binding = [this.parameter(parameter), this.expression(value)];
                    this.heap.list(&binding)
                });
                let bindings = self.heap.list(&bindings);
                let forms = self.with_body(bindings, body);
                self.form("let", &forms)
            }
            Form::Letrec(..) => {
                let forms = self.with_body(Value::NULL, expression);
                self.form("let", &forms)
            }
            Form::Unforced(inner) => self.expression(inner),
            Form::Delay(body) => {
                let body = self.expression(body);
                self.form("delay", &[body])
            }
        }
    }
}
