//! Bytecode for calls: to primitives, as instructions; to other procedures, with a second path
//! that suspends the operands if the procedure turns out to be lazy.

use super::assemble::Label;
use super::bytecode::Operand;
use super::closures::captures_of;
use super::generate::{Generator, Target};
use super::operations::{Operation, operation, passes_control_on};
use super::order::{forwarded, is_inert};
use super::tree::*;
use super::{Callee, Instruction, Opcode, Register, Shape, Tally};
use crate::heap::{Role, Value};

/// A call with more operands than this collects them in a list instead of registers.
const MOST_OPERANDS: usize = 250;

struct Call {
    id: NodeId,
    operator: NodeId,
    operands: Vec<NodeId>,
    accepts_suspension: bool,
    callee: Option<Callee>,
    /// In a twin: the original assumed the operator, which must now be looked up after all.
    doubted: bool,
}

impl Call {
    fn operation(&self) -> Option<(Operation, usize)> {
        let Callee::Primitive { name, address } = self.callee? else { return None };
        Some((operation(name, self.operands.len()), address))
    }
}

fn shape(operation: Operation) -> Option<Shape> {
    match operation {
        Operation::Plain(opcode, _) => Some(opcode.shape()),
        Operation::Is(_) => Some(Shape::TestOne),
        _ => None,
    }
}

fn is_test(operation: Operation) -> bool {
    matches!(shape(operation), Some(Shape::TestOne | Shape::TestTwo))
}

impl Generator<'_> {
    fn examine(&mut self, id: NodeId) -> Call {
        let Node::Call { operator, operands, accepts_suspension } = self.tree[id].clone() else {
            unreachable!("only calls are examined")
        };
        let mut doubted = false;
        let known = |value: Value| self.linker.callee(value, operands.len());
        let callee = match (&self.tree[operator], self.mode.twin_of) {
            _ if operands.len() > MOST_OPERANDS => None,
            (Node::Constant(constant), _) => known(self.linker.constant_value(*constant)),
            (Node::Global { global, .. }, Some(original)) => {
                doubted = !global.built_in;
                original.callees.get(&id).copied()
            }
            (Node::Global { global, .. }, None) if !global.changeable.get() => {
                global.get().and_then(known).inspect(|&callee| {
                    global.assumed.set(true);
                    self.out.code.callees.insert(id, callee);
                    self.out.code.assumed.push(global.clone());
                })
            }
            _ => None,
        };
        Call { id, operator, operands, accepts_suspension, callee, doubted }
    }

    pub fn call(&mut self, id: NodeId, target: Target) {
        let call = self.examine(id);
        self.examined_call(&call, target);
    }

    fn examined_call(&mut self, call: &Call, target: Target) {
        match call.operation() {
            Some((Operation::Capture, _)) if target == Target::Tail => self.capture(call),
            Some((Operation::Apply, address)) => self.apply(call, address, target),
            Some((Operation::Capture, _)) | None => self.procedure_call(call, target),
            Some((operation, address)) => {
                let result = match target {
                    Target::Value(result) => result,
                    Target::Tail => self.out.register(),
                };
                let top = self.out.top;
                let operands = self.operands_for(operation, &call.operands);
                if call.doubted {
                    return self.late_call(call, &operands, target);
                }
                // A force may put its frame over the operand, which it reads first.
                self.out.top = top;
                self.out.place.primitive = address;
                self.operate(call.id, operation, &operands, result);
                if target == Target::Tail {
                    self.out.emit(Instruction::new(Opcode::Return, 0, result, 1));
                }
            }
        }
    }

    pub fn branch_on_call(&mut self, id: NodeId, sense: bool, label: Label) {
        let call = self.examine(id);
        // Reserved even when unused, so that a twin's registers line up.
        let result = self.out.register();
        match call.operation().filter(|&(operation, _)| is_test(operation) && !call.doubted) {
            Some((Operation::Is(Value::FALSE), _))
                if matches!(self.tree[call.operands[0]], Node::Call { .. }) =>
            {
                self.branch(call.operands[0], !sense, label);
            }
            Some((operation, address)) => {
                let operands = self.operands_for(operation, &call.operands);
                self.out.place.primitive = address;
                self.test(operation, &operands, sense, label);
            }
            None => {
                self.examined_call(&call, Target::Value(result));
                self.out.test_truth(result, sense, label);
            }
        }
    }

    fn operands_for(&mut self, operation: Operation, nodes: &[NodeId]) -> Vec<Operand> {
        let consecutive = matches!(shape(operation), Some(Shape::Range | Shape::Leave));
        let takes_immediates = matches!(operation, Operation::Fold(_))
            || matches!(shape(operation), Some(Shape::Binary | Shape::TestTwo));
        let evaluate = |(index, &node): (usize, &NodeId)| match () {
            _ if consecutive => Operand::Register(self.temporary(node)),
            _ if takes_immediates && index > 0 => self.second_operand(node),
            _ => Operand::Register(self.operand(node)),
        };
        nodes.iter().enumerate().map(evaluate).collect()
    }

    fn instruction(operation: Operation, operands: &[Operand], result: Register) -> Instruction {
        let first = if let Some(&Operand::Register(first)) = operands.first() { first } else { 0 };
        match (operation, shape(operation)) {
            (Operation::Is(value), _) => {
                Instruction::binary(Opcode::Eq, 0, first, Operand::Immediate(value))
            }
            (Operation::Plain(opcode, _), Some(Shape::Binary | Shape::TestTwo))
            | (Operation::Fold(opcode), _) => {
                Instruction::binary(opcode, result, first, operands[1])
            }
            (Operation::Plain(opcode, word), _) => {
                Instruction::new(opcode, result, first, operands.len() as Register).with(word)
            }
            _ => Instruction::new(Opcode::Move, result, first, 0),
        }
    }

    fn test(&mut self, operation: Operation, operands: &[Operand], sense: bool, label: Label) {
        self.out.test(Self::instruction(operation, operands, 0), sense, label);
    }

    fn operate(
        &mut self,
        id: NodeId,
        operation: Operation,
        operands: &[Operand],
        result: Register,
    ) {
        let instruction = Self::instruction(operation, operands, result);
        match operation {
            _ if is_test(operation) => {
                let (no, end) = (self.out.label(), self.out.label());
                self.test(operation, operands, false, no);
                self.out.load(result, Operand::Immediate(Value::TRUE));
                self.out.jump(end);
                self.out.bind(no);
                self.out.load(result, Operand::Immediate(Value::FALSE));
                self.out.bind(end);
            }
            Operation::Fold(opcode) => {
                self.out.emit(instruction);
                for &operand in &operands[2..] {
                    self.out.emit(Instruction::binary(opcode, result, result, operand));
                }
            }
            Operation::List => {
                self.out.load(result, Operand::Immediate(Value::NULL));
                for &element in operands.iter().rev() {
                    let pair = [element, Operand::Register(result)];
                    self.out.emit(Self::instruction(Operation::Fold(Opcode::Cons), &pair, result));
                }
            }
            Operation::Force | Operation::StreamCdr => {
                let mut promise = instruction.b;
                if matches!(operation, Operation::StreamCdr) {
                    self.out.emit(Instruction { opcode: Opcode::StreamTail, c: 1, ..instruction });
                    promise = result;
                }
                self.count(Tally::Remembered, promise);
                self.force(Opcode::Force, id, promise, result);
            }
            Operation::Plain(Opcode::Primitive, _) => self.out.emit_waiting(instruction, id),
            _ => {
                let writes = instruction.written().is_some();
                self.out.allow_pause(id);
                self.out.emit(instruction);
                if !writes {
                    self.out.load(result, Operand::Immediate(Value::UNSPECIFIED));
                }
            }
        }
    }

    /// Calls the operator on operands that were evaluated for an instruction.
    fn late_call(&mut self, call: &Call, operands: &[Operand], target: Target) {
        self.out.allow_pause(call.id);
        self.out.register();
        let frame = self.temporary(call.operator);
        for &operand in operands {
            let register = self.out.register();
            self.out.load(register, operand);
        }
        self.finish_call(call, [Opcode::Call, Opcode::TailCall], frame, operands.len(), target);
    }

    fn finish_call(
        &mut self,
        call: &Call,
        [opcode, tail]: [Opcode; 2],
        frame: Register,
        count: usize,
        target: Target,
    ) {
        match target {
            Target::Tail => {
                self.out.allow_pause(call.id);
                self.out.emit(Instruction::new(tail, 0, frame, count as Register));
            }
            Target::Value(result) => {
                let instruction = Instruction::new(opcode, result, frame, count as Register);
                self.out.emit_waiting(
                    Instruction { sense: call.accepts_suspension, ..instruction },
                    call.id,
                );
            }
        }
    }

    /// Starts a callee's frame, with `procedure` in its first register.
    fn open_frame(&mut self, procedure: NodeId, target: Target) -> Register {
        let frame =
            self.out.frame(if let Target::Value(result) = target { Some(result) } else { None });
        self.node(procedure, Target::Value(frame));
        frame
    }

    fn apply(&mut self, call: &Call, address: usize, target: Target) {
        let frame = self.open_frame(call.operands[0], target);
        let mut operands = vec![Operand::Register(frame)];
        operands
            .extend(call.operands[1..].iter().map(|&each| Operand::Register(self.temporary(each))));
        if call.doubted {
            return self.late_call(call, &operands, target);
        }
        self.out.place.primitive = address;
        self.finish_call(
            call,
            [Opcode::Apply, Opcode::TailApply],
            frame,
            operands.len() - 1,
            target,
        );
    }

    fn capture(&mut self, call: &Call) {
        if let Node::Function(function) = self.tree[call.operands[0]]
            && let Function { laziness: Laziness::Strict, clauses, .. } = &self.tree[function]
            && let [Clause { parameters, rest: None, body }] = &clauses[..]
            && let (&[frames], body) = (&parameters[..], *body)
        {
            // The receiver needs no closure: its body can run in this frame.
            let home = self.out.register();
            self.out.emit(Instruction::new(Opcode::Capture, home, 0, 0));
            self.settle(frames, home);
            return self.node(body, Target::Tail);
        }
        let frame = self.open_frame(call.operands[0], Target::Tail);
        let continuation = self.out.register();
        self.out.emit(Instruction::new(Opcode::Capture, continuation, 0, 0));
        self.out.emit(Instruction::new(Opcode::TailCall, 0, frame, 1));
    }

    fn procedure_call(&mut self, call: &Call, target: Target) {
        let keeps_frame = target == Target::Tail
            && self.tree.span(call.id).is_known()
            && matches!(call.callee, Some(Callee::BuiltIn { name }) if !passes_control_on(name));
        if keeps_frame {
            let result = self.out.register();
            self.pass_operands(
                call,
                Target::Value(result),
                if call.doubted { target } else { Target::Value(result) },
            );
            self.out.emit(Instruction::new(Opcode::Return, 0, result, 1));
        } else {
            self.pass_operands(call, target, target);
        }
    }

    /// The frame is laid out for `layout`, and the call is made for `target`.
    fn pass_operands(&mut self, call: &Call, layout: Target, target: Target) {
        let frame = self.open_frame(call.operator, layout);
        if call.operands.len() > MOST_OPERANDS {
            self.list_of(&call.operands);
            return self.finish_call(call, [Opcode::Apply, Opcode::TailApply], frame, 1, target);
        }
        let all_inert = call.operands.iter().all(|&operand| is_inert(self.tree, operand));
        let may_be_lazy = (self.mode.lazy_procedures || self.mode.twin_of.is_some())
            && (call.callee.is_none() || call.doubted)
            && !all_inert;
        let ways: &[Laziness] = match self.tree[call.operator] {
            Node::Local(variable) if let Some(function) = self.tree[variable].function => {
                &[self.tree[function].laziness]
            }
            _ if may_be_lazy => &[Laziness::Strict, Laziness::ByNeed, Laziness::ByName],
            _ => &[Laziness::Strict],
        };
        let (first, ready) = (self.out.top, self.out.label());
        for (index, &way) in ways.iter().enumerate() {
            let next = self.out.label();
            let others = ways[index + 1..].iter().fold(0, |bits, &other| bits | other as u64);
            if others != 0 {
                self.out.test(
                    Instruction::new(Opcode::IsLazy, 0, frame, 0).with(others),
                    true,
                    next,
                );
            }
            self.out.top = first;
            call.operands.iter().for_each(|&operand| self.pass(operand, way));
            self.out.jump(ready);
            if others != 0 {
                self.out.bind(next);
            }
        }
        self.out.bind(ready);
        self.finish_call(
            call,
            [Opcode::Call, Opcode::TailCall],
            frame,
            call.operands.len(),
            target,
        );
    }

    /// Puts an operand in the next register. A suspension's own code is generated only if it runs,
    /// or nested calls would grow exponentially.
    fn pass(&mut self, operand: NodeId, way: Laziness) {
        if way == Laziness::Strict || is_inert(self.tree, operand) {
            self.temporary(operand);
        } else if let Some(read) = forwarded(self.tree, operand, way) {
            self.temporary(read);
        } else {
            let function =
                self.tree.suspensions.get(&(operand, way)).copied().unwrap_or_else(|| {
                    let function = self.tree.thunk(Role::Suspension, way, operand);
                    self.tree[function].captures = captures_of(self.tree, operand);
                    self.tree.suspensions.insert((operand, way), function);
                    function
                });
            let register = self.out.register();
            self.closure(function, register);
        }
    }

    /// Puts a list of the operands' values in the next register.
    fn list_of(&mut self, operands: &[NodeId]) {
        let list = self.out.register();
        self.out.load(list, Operand::Immediate(Value::NULL));
        for &operand in operands {
            self.within(operand, |this| {
                let element = this.operand(operand);
                this.out.emit(Instruction::new(Opcode::Cons, list, element, list));
            });
        }
        self.out.place.primitive = self.linker.primitive_address("reverse");
        self.out.emit(Instruction::new(Opcode::Primitive, list, list, 1));
        self.out.place.primitive = 0;
    }
}
