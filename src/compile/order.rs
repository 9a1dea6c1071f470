//! Pass 3: makes the evaluation order and lazy parameters explicit, by saying where a value is
//! needed and where a `let` suspends one.
//!
//! Operands are left as for a strict procedure. Whether they are suspended instead depends on the
//! operator, which is known only when the call runs.

use super::tree::*;
use crate::expand::tree::Order;
use crate::heap::Role;

#[derive(Clone, Copy, PartialEq)]
enum Demand {
    Needed,
    /// A suspension will do.
    Loose,
    /// The caller decides.
    Returned,
}

pub fn apply_order(tree: &mut Tree, order: Order) {
    let body = tree[tree.main()].clauses[0].body;
    Ordering { tree, lazy: order != Order::Applicative }.node(body, Demand::Needed);
}

/// The variable whose content can stand for an operand as it is, suspension or not.
pub fn forwarded(tree: &Tree, operand: NodeId, to: Laziness) -> Option<NodeId> {
    let read = if let Node::Need(read) = tree[operand] { read } else { operand };
    let Node::Local(variable) = tree[read] else { return None };
    let would_repeat = tree[variable].laziness == Laziness::ByName && to == Laziness::ByNeed;
    (!tree[variable].is_boxed() && !would_repeat).then_some(read)
}

/// Whether evaluating it now cannot be told from evaluating it later, or not at all.
pub fn is_inert(tree: &Tree, operand: NodeId) -> bool {
    match tree[operand] {
        Node::Constant(_) | Node::Function(_) => true,
        Node::Local(variable) => !tree[variable].is_boxed(),
        _ => false,
    }
}

struct Ordering<'a> {
    tree: &'a mut Tree,
    lazy: bool,
}

impl Ordering<'_> {
    /// What a definition, an assignment or a sequence asks of a value.
    fn unforcing(&self) -> Demand {
        if self.lazy { Demand::Loose } else { Demand::Needed }
    }

    fn storing_in(&self, variable: VariableId) -> Demand {
        if self.tree[variable].laziness == Laziness::Strict {
            Demand::Needed
        } else {
            self.unforcing()
        }
    }

    fn node(&mut self, id: NodeId, demand: Demand) {
        let mut node = self.tree.take(id);
        let mut may_suspend = false;
        match &mut node {
            Node::Constant(_) | Node::Need(_) | Node::Offer(_) => {}
            Node::Local(variable) => {
                may_suspend = self.tree[*variable].laziness != Laziness::Strict
            }
            Node::Global { global, needed } => {
                *needed = demand == Demand::Needed || global.built_in;
                may_suspend = !*needed;
            }
            Node::SetLocal(variable, value) => self.node(*value, self.storing_in(*variable)),
            Node::SetGlobal { global, value, .. } => {
                self.node(*value, self.unforcing());
                if self.lazy && !matches!(self.tree[*value], Node::Constant(_) | Node::Function(_))
                {
                    self.tree.suspending.push(global.clone());
                }
            }
            Node::If(branches, otherwise) => {
                for &(test, consequent) in &*branches {
                    self.node(test, Demand::Needed);
                    consequent.into_iter().for_each(|consequent| self.node(consequent, demand));
                }
                self.node(*otherwise, demand);
            }
            Node::Function(function) => self.function(*function),
            Node::Block(statements, result) => {
                statements.iter().for_each(|statement| self.statement(statement));
                self.node(*result, demand);
            }
            Node::Call { operator, operands, accepts_suspension } => {
                *accepts_suspension = demand == Demand::Loose;
                self.node(*operator, Demand::Needed);
                operands.iter().for_each(|&operand| self.node(operand, Demand::Needed));
            }
            Node::Loop { entry, body, .. } => {
                self.node(*entry, demand);
                self.node(*body, demand);
            }
            Node::Continue(_, operands) => {
                operands.iter().for_each(|&operand| self.node(operand, Demand::Needed));
            }
            &mut Node::Unforced(inner) => {
                self.node(inner, Demand::Loose);
                node = self.tree.take(inner);
            }
        }
        self.tree[id] = node;
        match demand {
            Demand::Needed if may_suspend => self.tree.wrap(id, |_, inner| Node::Need(inner)),
            Demand::Returned if may_suspend => self.tree.wrap(id, |_, inner| Node::Offer(inner)),
            _ => {}
        }
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Effect(value) => self.node(*value, self.unforcing()),
            Statement::Define(variable, value) => self.node(*value, self.storing_in(*variable)),
            Statement::Let(bindings) => bindings.iter().for_each(|&(v, value)| self.bind(v, value)),
            Statement::Procedures(group) => group.iter().for_each(|each| self.function(each.1)),
            Statement::Declare(_) | Statement::NeedEach(_) => {}
        }
    }

    fn bind(&mut self, variable: VariableId, value: NodeId) {
        let laziness = self.tree[variable].laziness;
        if matches!(self.tree[value], Node::Unforced(_)) {
            self.tree[variable].laziness = Laziness::ByName;
        }
        self.node(value, Demand::Needed);
        if laziness == Laziness::Strict || is_inert(self.tree, value) {
            return;
        }
        match forwarded(self.tree, value, laziness) {
            Some(read) => self.tree[value] = self.tree.take(read),
            None => self.suspend(value, laziness),
        }
    }

    fn suspend(&mut self, value: NodeId, laziness: Laziness) {
        self.tree
            .wrap(value, |tree, body| Node::Function(tree.thunk(Role::Suspension, laziness, body)));
    }

    fn function(&mut self, id: FunctionId) {
        let is_procedure = self.tree[id].role == Role::Procedure;
        let demand = if is_procedure && self.lazy { Demand::Returned } else { Demand::Needed };
        let mut clauses = std::mem::take(&mut self.tree[id].clauses);
        for clause in &mut clauses {
            self.node(clause.body, demand);
            if is_procedure && self.tree[id].laziness != Laziness::Strict {
                self.receive(clause, self.tree[id].laziness);
            }
        }
        self.tree[id].clauses = clauses;
    }

    /// A lazy procedure is given every operand in one way. It converts those it wants in another.
    fn receive(&mut self, clause: &mut Clause, given: Laziness) {
        let span = self.tree.span(clause.body);
        let mut statements = Vec::new();
        for parameter in &mut clause.parameters {
            let Variable { name, laziness, .. } = self.tree[*parameter];
            if laziness != given {
                let operand = self.tree.variable(name, given);
                let value = self.tree.node(Node::Local(operand), span);
                self.tree.wrap(value, |_, read| Node::Need(read));
                if laziness != Laziness::Strict {
                    self.suspend(value, laziness);
                }
                statements.push(Statement::Define(std::mem::replace(parameter, operand), value));
            }
        }
        statements.extend(clause.rest.map(Statement::NeedEach));
        clause.body = self.tree.node(Node::Block(statements, clause.body), span);
    }
}
