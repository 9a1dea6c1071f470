//! Pass 5: bytecode for one clause of one function.
//!
//! Code may assume that a global still holds a primitive, and that no procedure is lazy. When that
//! stops being true, frames that are waiting in it move to a *twin*: the same clause generated
//! without assumptions. So a twin must give every variable and pending operand the same register,
//! and must read no variable that the original does not.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::assemble::{Assembler, Label};
use super::bytecode::Operand;
use super::closures::is_constant;
use super::tree::*;
use super::{Bytecode, Instruction, Opcode, Register, Tally};
use crate::heap::{Global, Role, Value};

/// A procedure with more variables at once than a frame can hold.
pub struct TooLarge;

/// What an operator is known to be.
#[derive(Clone, Copy)]
pub enum Callee {
    Primitive {
        name: &'static str,
        address: usize,
    },
    /// Scheme code that the user did not write.
    BuiltIn {
        name: &'static str,
    },
}

/// What the generator needs from the vm.
pub trait Linker {
    /// The code word of a function's closures.
    fn code_word(&mut self, tree: &Tree, function: FunctionId) -> u64;
    /// The one closure of a function that captures nothing.
    fn only_closure(&mut self, tree: &Tree, function: FunctionId) -> Constant;
    fn constant_value(&self, constant: Constant) -> Value;
    /// `None` for anything of the user's, and for a primitive that does not take `count` arguments.
    fn callee(&self, value: Value, count: usize) -> Option<Callee>;
    fn primitive_address(&self, name: &str) -> usize;
}

#[derive(Clone, Copy)]
pub struct Mode<'a> {
    pub memoize: bool,
    pub counting: bool,
    pub lazy_procedures: bool,
    pub twin_of: Option<&'a Bytecode>,
}

pub fn generate(
    tree: &mut Tree,
    function: FunctionId,
    clause: usize,
    linker: &mut dyn Linker,
    mode: Mode,
) -> Result<Bytecode, TooLarge> {
    let out = Assembler::new(tree[function].span);
    let (homes, loops) = Default::default();
    let mut generator = Generator { tree, linker, mode, out, homes, loops };
    generator.clause(function, clause);
    generator.out.finish()
}

/// Where a node's value goes.
#[derive(Clone, Copy, PartialEq)]
pub enum Target {
    /// A register that nothing reads until the node is done.
    Value(Register),
    Tail,
}

pub struct Generator<'a> {
    pub tree: &'a mut Tree,
    pub linker: &'a mut dyn Linker,
    pub mode: Mode<'a>,
    pub out: Assembler,
    homes: FxHashMap<VariableId, Register>,
    loops: FxHashMap<VariableId, (Label, Vec<VariableId>)>,
}

impl Generator<'_> {
    fn clause(&mut self, id: FunctionId, index: usize) {
        let function = &self.tree[id];
        let Clause { parameters, rest, body } = function.clauses[index].clone();
        let (role, laziness, captures) =
            (function.role, function.laziness, function.captures.clone());
        let itself = self.out.register();
        self.homes.extend(function.itself.map(|variable| (variable, itself)));
        self.out.code.parameters = parameters.len();
        self.out.code.has_rest = rest.is_some();
        self.out.code.captured = captures.len();
        for &variable in parameters.iter().chain(&rest).chain(&captures) {
            self.homes.insert(variable, self.out.register());
        }
        parameters.iter().chain(&rest).for_each(|&variable| self.box_if_assigned(variable));
        match role {
            Role::Promise => self.count(Tally::Forced, itself),
            Role::Suspension => self.count(Tally::SuspensionForced, itself),
            _ => {}
        }
        let keeps_value = match role {
            Role::Promise => self.mode.memoize,
            Role::Suspension => laziness == Laziness::ByNeed,
            _ => false,
        };
        if role == Role::Promise || keeps_value {
            // Even a promise that forgets keeps its frame, so that an error can say where it was made.
            let result = self.temporary(body);
            if keeps_value {
                self.out.emit(Instruction::new(Opcode::Resolve, result, itself, result));
            }
            self.out.emit(Instruction::new(Opcode::Return, 0, result, 1));
        } else {
            self.node(body, Target::Tail);
        }
    }

    pub fn count(&mut self, tally: Tally, register: Register) {
        if self.mode.counting {
            self.out.emit(Instruction::new(Opcode::Count, 0, register, 0).with(tally as u64));
        }
    }

    /// Gives a variable the register that holds its first value.
    pub fn settle(&mut self, variable: VariableId, home: Register) {
        self.homes.insert(variable, home);
        self.box_if_assigned(variable);
    }

    fn box_if_assigned(&mut self, variable: VariableId) {
        if self.tree[variable].is_boxed() {
            let home = self.homes[&variable];
            self.out.emit(Instruction::new(Opcode::MakeBox, home, home, 0));
        }
    }

    /// Runs `emit` with the node's span as the place, and frees the registers that it takes.
    pub fn within(&mut self, node: NodeId, emit: impl FnOnce(&mut Self)) {
        let (top, place) = (self.out.top, self.out.place);
        self.out.place.primitive = 0;
        if self.tree.span(node).is_known() {
            self.out.place.span = self.tree.span(node);
        }
        emit(self);
        (self.out.top, self.out.place) = (top, place);
    }

    /// The node's value in a new register.
    pub fn temporary(&mut self, node: NodeId) -> Register {
        let register = self.out.register();
        self.node(node, Target::Value(register));
        register
    }

    /// The node's value in a register that must not be written.
    pub fn operand(&mut self, node: NodeId) -> Register {
        match self.tree[node] {
            Node::Local(variable)
                if !self.tree[variable].is_boxed() && !is_constant(self.tree, variable) =>
            {
                self.homes[&variable]
            }
            _ => self.temporary(node),
        }
    }

    pub fn second_operand(&mut self, node: NodeId) -> Operand {
        match self.tree[node] {
            Node::Constant(Constant::Immediate(value)) => Operand::Immediate(value),
            _ => Operand::Register(self.operand(node)),
        }
    }

    pub fn node(&mut self, id: NodeId, target: Target) {
        self.within(id, |this| match (this.tree[id].clone(), target) {
            (Node::If(branches, otherwise), _) => this.conditional(&branches, otherwise, target),
            (Node::Block(statements, result), _) => {
                statements.iter().for_each(|statement| this.statement(statement));
                this.node(result, target);
            }
            (Node::Call { .. }, _) => this.call(id, target),
            (Node::Loop { label, parameters, entry, body }, _) => {
                this.repeat(id, (label, parameters), [entry, body], target);
            }
            (Node::Continue(label, operands), _) => this.go_round(label, &operands),
            (node @ (Node::Offer(value) | Node::Need(value)), Target::Tail) => {
                let value = this.operand(value);
                this.count(Tally::SuspensionRemembered, value);
                let offer = Instruction::new(Opcode::Offer, 0, value, 1);
                this.out.emit(Instruction { sense: matches!(node, Node::Offer(_)), ..offer });
            }
            (node, Target::Value(result)) => this.simple(id, node, result),
            (_, Target::Tail) => {
                let value = this.operand(id);
                this.out.emit(Instruction::new(Opcode::Return, 0, value, 1));
            }
        });
    }

    fn simple(&mut self, id: NodeId, node: Node, result: Register) {
        match node {
            Node::Constant(constant) => self.constant(constant, result),
            Node::Local(variable) => {
                if self.tree[variable].assigned {
                    self.out.allow_pause(id);
                }
                self.local(variable, result);
            }
            Node::Global { global, needed } => self.global(id, &global, needed, result),
            Node::Function(function) => self.closure(function, result),
            Node::SetLocal(variable, value) => {
                let value = self.operand(value);
                self.out.allow_pause(id);
                self.out.emit(Instruction::new(Opcode::SetBox, 0, self.homes[&variable], value));
                self.out.load(result, Operand::Immediate(Value::UNSPECIFIED));
            }
            Node::SetGlobal { global, value, defines } => {
                let opcode = if defines { Opcode::DefineGlobal } else { Opcode::SetGlobal };
                let store = Instruction::new(opcode, 0, self.operand(value), 0);
                self.out.allow_pause(id);
                self.out.emit_waiting(store.with(Rc::as_ptr(&global) as u64), id);
                self.out.load(result, Operand::Immediate(Value::UNSPECIFIED));
            }
            Node::Need(value) => {
                let value = self.operand(value);
                self.force(Opcode::Need, id, value, result);
            }
            _ => unreachable!("`node` handles the other kinds, and only a tail position offers"),
        }
    }

    pub fn force(&mut self, opcode: Opcode, id: NodeId, value: Register, result: Register) {
        if opcode == Opcode::Need {
            self.count(Tally::SuspensionRemembered, value);
        }
        let frame = self.out.frame(Some(result));
        self.out.emit_waiting(Instruction::new(opcode, result, frame, value), id);
    }

    fn constant(&mut self, constant: Constant, result: Register) {
        match constant {
            Constant::Immediate(value) => self.out.load(result, Operand::Immediate(value)),
            Constant::Slot(slot) => {
                self.out.emit(Instruction::new(Opcode::Constant, result, 0, 0).with(slot as u64))
            }
        }
    }

    fn local(&mut self, id: VariableId, result: Register) {
        let variable = &self.tree[id];
        match variable.function {
            Some(function) if is_constant(self.tree, id) => self.closure(function, result),
            _ if variable.is_boxed() => {
                let unbox = Instruction::new(Opcode::Unbox, result, self.homes[&id], 0);
                self.out.emit(Instruction { sense: variable.assigned, ..unbox });
                if variable.declared {
                    let name = variable.name.value().bits();
                    self.out.emit(Instruction::new(Opcode::CheckDefined, 0, result, 0).with(name));
                }
            }
            _ => self.out.load(result, Operand::Register(self.homes[&id])),
        }
    }

    fn global(&mut self, id: NodeId, global: &Rc<Global>, needed: bool, result: Register) {
        self.out.allow_pause(id);
        self.out
            .emit(Instruction::new(Opcode::Global, result, 0, 0).with(Rc::as_ptr(global) as u64));
        if needed && !global.built_in {
            if global.suspends.get() || self.mode.twin_of.is_some() {
                self.force(Opcode::Need, id, result, result);
            } else {
                self.out.code.read_plainly.push(global.clone());
            }
        }
    }

    pub fn closure(&mut self, function: FunctionId, result: Register) {
        self.make_closure(function, result);
        match self.tree[function].role {
            Role::Promise => self.count(Tally::Made, result),
            Role::Suspension => self.count(Tally::SuspensionMade, result),
            _ => {}
        }
    }

    fn make_closure(&mut self, function: FunctionId, result: Register) {
        if self.tree[function].closed {
            let closure = self.linker.only_closure(self.tree, function);
            return self.constant(closure, result);
        }
        let registers = self.tree[function].captures.iter().map(|each| self.homes[each]).collect();
        let word = self.linker.code_word(self.tree, function);
        let list = self.out.code.capture_lists.len() as i32;
        self.out.code.capture_lists.push(registers);
        self.out.emit(Instruction {
            jump: list,
            ..Instruction::new(Opcode::Closure, result, 0, 0).with(word)
        });
    }

    fn statement(&mut self, statement: &Statement) {
        match statement {
            Statement::Effect(value) => self.within(*value, |this| _ = this.temporary(*value)),
            Statement::Define(variable, value) => self.bind(&[(*variable, *value)]),
            Statement::Let(bindings) => self.bind(bindings),
            Statement::Declare(variable) => {
                let home = self.out.register();
                self.out.load(home, Operand::Immediate(Value::UNBOUND));
                self.settle(*variable, home);
            }
            Statement::Procedures(group) if self.tree[group[0].1].closed => {}
            Statement::Procedures(group) => self.procedures(group),
            Statement::NeedEach(variable) => self.need_each(*variable),
        }
    }

    /// Boxes come after all values, so that re-entering one of them makes every variable anew.
    fn bind(&mut self, bindings: &[(VariableId, NodeId)]) {
        for &(variable, value) in bindings {
            let home = self.temporary(value);
            self.homes.insert(variable, home);
        }
        bindings.iter().for_each(|&(variable, _)| self.box_if_assigned(variable));
    }

    fn procedures(&mut self, group: &[(VariableId, FunctionId)]) {
        let first = self.out.top;
        for &(variable, _) in group {
            let home = self.out.register();
            self.homes.insert(variable, home);
            if usize::from(home) > first {
                self.out.load(home, Operand::Immediate(Value::FALSE));
            }
        }
        group
            .iter()
            .for_each(|&(variable, function)| self.closure(function, self.homes[&variable]));
        for (variable, function) in group {
            let closure = self.homes[variable];
            for (index, captured) in self.tree[*function].captures.iter().enumerate() {
                if self.homes[captured] > closure {
                    let patch =
                        Instruction::new(Opcode::SetCaptured, 0, closure, self.homes[captured]);
                    self.out.emit(patch.with(index as u64));
                }
            }
        }
    }

    fn need_each(&mut self, list: VariableId) {
        let top = self.out.top;
        let (rest, element) = (self.out.register(), self.out.register());
        let (again, done) = (self.out.label(), self.out.label());
        self.local(list, rest);
        self.out.bind(again);
        self.out.emit(Instruction::new(Opcode::Loop, 0, 0, 0));
        self.out.test(Instruction::new(Opcode::IsPair, 0, rest, 0), false, done);
        self.out.emit(Instruction::new(Opcode::Car, element, rest, 0));
        self.count(Tally::SuspensionRemembered, element);
        let frame = self.out.frame(Some(element));
        self.out.emit(Instruction::new(Opcode::Need, element, frame, element));
        self.out.emit(Instruction::new(Opcode::SetCar, element, rest, element));
        self.out.emit(Instruction::new(Opcode::Cdr, rest, rest, 0));
        self.out.jump(again);
        self.out.bind(done);
        self.out.top = top;
    }

    fn conditional(
        &mut self,
        branches: &[(NodeId, Option<NodeId>)],
        otherwise: NodeId,
        target: Target,
    ) {
        let end = self.out.label();
        for &(test, consequent) in branches {
            let next = self.out.label();
            match (consequent, target) {
                (Some(consequent), _) => {
                    self.branch(test, false, next);
                    self.node(consequent, target);
                    self.out.jump(end);
                }
                (None, Target::Value(result)) => {
                    self.node(test, target);
                    self.out.test_truth(result, true, end);
                }
                (None, Target::Tail) => self.within(test, |this| {
                    let value = this.operand(test);
                    this.out.test_truth(value, false, next);
                    this.out.emit(Instruction::new(Opcode::Return, 0, value, 1));
                }),
            }
            self.out.bind(next);
        }
        self.node(otherwise, target);
        self.out.bind(end);
    }

    /// Jumps to `label` if the node's truth is `sense`, and otherwise goes on.
    pub fn branch(&mut self, id: NodeId, sense: bool, label: Label) {
        self.within(id, |this| match this.tree[id].clone() {
            Node::Constant(constant) => {
                if this.linker.constant_value(constant).is_true() == sense {
                    this.out.jump(label);
                }
            }
            Node::If(branches, otherwise) => {
                let end = this.out.label();
                for (test, consequent) in branches {
                    let Some(consequent) = consequent else {
                        this.branch(test, true, if sense { label } else { end });
                        continue;
                    };
                    let next = this.out.label();
                    this.branch(test, false, next);
                    this.branch(consequent, sense, label);
                    this.out.jump(end);
                    this.out.bind(next);
                }
                this.branch(otherwise, sense, label);
                this.out.bind(end);
            }
            Node::Block(statements, result) => {
                statements.iter().for_each(|statement| this.statement(statement));
                this.branch(result, sense, label);
            }
            Node::Call { .. } => this.branch_on_call(id, sense, label),
            _ => {
                let value = this.operand(id);
                this.out.test_truth(value, sense, label);
            }
        });
    }

    fn repeat(
        &mut self,
        id: NodeId,
        (label, parameters): (VariableId, Vec<VariableId>),
        [entry, body]: [NodeId; 2],
        target: Target,
    ) {
        let (head, end) = (self.out.label(), self.out.label());
        for &parameter in &parameters {
            self.homes.insert(parameter, self.out.register());
        }
        self.loops.insert(label, (head, parameters.clone()));
        self.node(entry, target);
        self.out.jump(end);
        self.out.bind(head);
        self.out.allow_pause(id);
        self.out.emit(Instruction::new(Opcode::Loop, 0, 0, 0));
        parameters.iter().for_each(|&parameter| self.box_if_assigned(parameter));
        self.node(body, target);
        self.out.bind(end);
    }

    fn go_round(&mut self, label: VariableId, operands: &[NodeId]) {
        let (head, parameters) = self.loops[&label].clone();
        let mut moves = Vec::new();
        for (index, (&parameter, &operand)) in parameters.iter().zip(operands).enumerate() {
            let unchanged = matches!(self.tree[operand], Node::Local(same) if same == parameter);
            if unchanged && !self.tree[parameter].is_boxed() {
                continue;
            }
            let (home, start) = (self.homes[&parameter], self.out.code.instructions.len());
            let value = self.temporary(operand);
            // Nothing reads the parameter after the last operand.
            if index + 1 < operands.len() || !self.out.redirect_only_result(start, home) {
                moves.push((home, value));
            }
        }
        moves.into_iter().for_each(|(home, value)| self.out.load(home, Operand::Register(value)));
        self.out.jump(head);
    }
}
