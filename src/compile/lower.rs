//! Pass 1: from the core tree to the compiler's own, noting how each variable is used.

use rustc_hash::FxHashMap;

use super::definitions::{self, Definition};
use super::tree::*;
use crate::expand::tree::{self as core, Expression, Form, Order, Passing, TopLevel};
use crate::heap::{Role, Value};

/// The tree, and what has become of each of the core tree's variables.
pub fn lower(
    form: &TopLevel,
    keep: &mut dyn FnMut(Value) -> Constant,
) -> (Tree, FxHashMap<u32, VariableId>) {
    let mut lowering = Lowering {
        tree: Tree::default(),
        keep,
        order: form.order,
        variables: FxHashMap::default(),
        defined_in: FxHashMap::default(),
        bodies: Vec::new(),
    };
    let main = Function::new(Role::Procedure, form.body.span, Laziness::Strict, Vec::new());
    let main = lowering.tree.function(main);
    let body = lowering.expression(&form.body);
    lowering.tree[main].clauses.push(Clause { parameters: Vec::new(), rest: None, body });
    (lowering.tree, lowering.variables)
}

/// The clause that becomes a `let` when a `lambda` is itself the operator of `count` operands.
pub fn clause_run_in_place(lambda: &core::Lambda, count: usize) -> Option<&core::Clause> {
    match &lambda.clauses[..] {
        [clause] if clause.rest.is_none() && clause.parameters.len() == count => Some(clause),
        _ => None,
    }
}

struct Lowering<'a> {
    tree: Tree,
    keep: &'a mut dyn FnMut(Value) -> Constant,
    order: Order,
    variables: FxHashMap<u32, VariableId>,
    /// For a variable of a body that is being lowered: which of `bodies`, and which step.
    defined_in: FxHashMap<VariableId, (usize, usize)>,
    /// For each enclosing body, the steps that its current step has mentioned.
    bodies: Vec<Vec<usize>>,
}

impl Lowering<'_> {
    fn bind(&mut self, variable: core::Variable, passing: Passing) -> VariableId {
        let laziness = match (passing, self.order) {
            (Passing::Lazy, _) | (Passing::Ordinary, Order::Lazy) => Laziness::ByName,
            (Passing::LazyMemo, _) | (Passing::Ordinary, Order::LazyMemo) => Laziness::ByNeed,
            _ => Laziness::Strict,
        };
        let id = self.tree.variable(variable.name, laziness);
        self.variables.insert(variable.id, id);
        id
    }

    fn mention(&mut self, variable: core::Variable) -> VariableId {
        let id = self.variables[&variable.id];
        self.tree[id].references += 1;
        if let Some(&(body, step)) = self.defined_in.get(&id) {
            self.bodies[body].push(step);
        }
        id
    }

    fn expression(&mut self, expression: &Expression) -> NodeId {
        let node = match &expression.form {
            Form::Constant(root) if root.get().is_pointer() => {
                Node::Constant((self.keep)(root.get()))
            }
            Form::Constant(root) => Node::Constant(Constant::Immediate(root.get())),
            Form::Local(variable) => Node::Local(self.mention(*variable)),
            Form::Global(global) => Node::Global { global: global.clone(), needed: true },
            Form::SetLocal(variable, value) => {
                let variable = self.mention(*variable);
                self.tree[variable].assigned = true;
                Node::SetLocal(variable, self.expression(value))
            }
            Form::SetGlobal(global, value) | Form::DefineGlobal(global, value) => {
                let defines = matches!(expression.form, Form::DefineGlobal(..));
                global.changeable.set(global.changeable.get() || !defines);
                Node::SetGlobal { global: global.clone(), value: self.expression(value), defines }
            }
            Form::If(branches, otherwise) => self.conditional(branches, otherwise),
            Form::Lambda(lambda) => Node::Function(self.lambda(lambda, expression)),
            Form::Sequence(expressions) => self.sequence(expressions),
            Form::Call(operator, operands) => self.call(operator, operands, expression),
            Form::Let(bindings, body) => {
                self.bindings(bindings.iter().map(|(parameter, value)| (*parameter, value)), body)
            }
            Form::Letrec(steps, body) => self.body(steps, |this| this.expression(body)),
            Form::Delay(body) => {
                let body = self.expression(body);
                let function = self.tree.thunk(Role::Promise, Laziness::ByNeed, body);
                if expression.span.is_known() {
                    self.tree[function].span = expression.span;
                }
                Node::Function(function)
            }
            Form::Unforced(inner) => Node::Unforced(self.expression(inner)),
        };
        self.tree.node(node, expression.span)
    }

    fn conditional(&mut self, branches: &[core::Branch], otherwise: &Expression) -> Node {
        let mut lowered = Vec::with_capacity(branches.len());
        for branch in branches {
            // What cannot run must not seem to use its variables.
            match &branch.test.form {
                Form::Constant(truth) if !truth.get().is_true() => continue,
                Form::Constant(_) => {
                    return Node::If(
                        lowered,
                        self.expression(branch.consequent.as_ref().unwrap_or(&branch.test)),
                    );
                }
                _ => {}
            }
            let test = self.expression(&branch.test);
            lowered.push((test, branch.consequent.as_ref().map(|each| self.expression(each))));
        }
        Node::If(lowered, self.expression(otherwise))
    }

    fn sequence(&mut self, expressions: &[Expression]) -> Node {
        let (last, effects) = expressions.split_last().expect("a sequence is never empty");
        let effects = effects.iter().map(|each| Statement::Effect(self.expression(each))).collect();
        Node::Block(effects, self.expression(last))
    }

    fn bindings<'e>(
        &mut self,
        bindings: impl Iterator<Item = (core::Parameter, &'e Expression)>,
        body: &Expression,
    ) -> Node {
        let mut lowered = Vec::new();
        for (parameter, value) in bindings {
            let value = self.expression(value);
            lowered.push((self.bind(parameter.variable, parameter.passing), value));
        }
        Node::Block(vec![Statement::Let(lowered)], self.expression(body))
    }

    fn call(&mut self, operator: &Expression, operands: &[Expression], whole: &Expression) -> Node {
        let plain = |this: &mut Self, operator: &Expression| Node::Call {
            operator: this.expression(operator),
            operands: operands.iter().map(|operand| this.expression(operand)).collect(),
            accepts_suspension: false,
        };
        match &operator.form {
            Form::Lambda(lambda) => match clause_run_in_place(lambda, operands.len()) {
                Some(clause) => {
                    self.bindings(clause.parameters.iter().copied().zip(operands), &clause.body)
                }
                None => plain(self, operator),
            },
            // A named `let`. With the call inside the body, its procedure can become a loop.
            Form::Letrec(steps, result) if matches!(result.form, Form::Local(_)) => {
                self.body(steps, |this| {
                    let call = plain(this, result);
                    this.tree.node(call, whole.span)
                })
            }
            _ => plain(self, operator),
        }
    }

    fn lambda(&mut self, lambda: &core::Lambda, whole: &Expression) -> FunctionId {
        let mut clauses = Vec::with_capacity(lambda.clauses.len());
        for clause in &lambda.clauses {
            let parameters = clause
                .parameters
                .iter()
                .map(|each| self.bind(each.variable, each.passing))
                .collect();
            let rest = clause.rest.map(|rest| self.bind(rest, Passing::Strict));
            clauses.push(Clause { parameters, rest, body: self.expression(&clause.body) });
        }
        let any = |laziness| {
            let mut parameters = clauses.iter().flat_map(|clause| &clause.parameters);
            parameters.any(|&parameter| self.tree[parameter].laziness == laziness)
        };
        let laziness = [Laziness::ByName, Laziness::ByNeed].into_iter().find(|&each| any(each));
        let mut function = Function::new(
            Role::Procedure,
            whole.span,
            laziness.unwrap_or(Laziness::Strict),
            clauses,
        );
        (function.name, function.generated) = (lambda.name, lambda.generated);
        self.tree.function(function)
    }

    fn body(&mut self, steps: &[core::Step], result: impl FnOnce(&mut Self) -> NodeId) -> Node {
        let body = self.bodies.len();
        self.bodies.push(Vec::new());
        let mut variables = Vec::with_capacity(steps.len());
        for (index, step) in steps.iter().enumerate() {
            let variable = step.variable.map(|variable| self.bind(variable, Passing::Ordinary));
            self.defined_in.extend(variable.map(|variable| (variable, (body, index))));
            variables.push(variable);
        }
        let mut lowered = Vec::with_capacity(steps.len());
        for (step, variable) in steps.iter().zip(variables) {
            let value = self.expression(&step.value);
            let mentions = std::mem::take(&mut self.bodies[body]);
            lowered.push(Definition { variable, value, mentions });
        }
        let result = result(self);
        self.bodies.pop();
        Node::Block(definitions::arrange(&mut self.tree, &lowered), result)
    }
}
