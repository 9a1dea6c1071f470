//! The tree that the passes work on. Nodes live in one vector, so a node has a name that outlasts
//! any one translation of it into bytecode.

use std::ops::{Index, IndexMut};
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::heap::{Global, Role, Symbol, Value, symbol};
use crate::syntax::Span;

macro_rules! tables {
    ($($id:ident => $field:ident: $type:ty),*) => {$(
        #[derive(Clone, Copy, PartialEq, Eq, Hash, PartialOrd, Ord, Debug)]
        pub struct $id(pub u32);

        impl Index<$id> for Tree {
            type Output = $type;

            fn index(&self, id: $id) -> &$type {
                &self.$field[id.0 as usize]
            }
        }

        impl IndexMut<$id> for Tree {
            fn index_mut(&mut self, id: $id) -> &mut $type {
                &mut self.$field[id.0 as usize]
            }
        }
    )*};
}

tables!(NodeId => nodes: Node, VariableId => variables: Variable, FunctionId => functions: Function);

#[derive(Default)]
pub struct Tree {
    pub(super) nodes: Vec<Node>,
    spans: Vec<Span>,
    variables: Vec<Variable>,
    pub(super) functions: Vec<Function>,
    /// The functions made so far for operands of lazy procedures.
    pub(super) suspensions: FxHashMap<(NodeId, Laziness), FunctionId>,
    /// The globals to which this form may give a suspension.
    pub suspending: Vec<Rc<Global>>,
}

#[derive(Clone, Copy)]
pub enum Constant {
    Immediate(Value),
    /// A slot that the collector keeps up to date.
    Slot(*const Value),
}

#[derive(Clone)]
pub enum Node {
    Constant(Constant),
    Local(VariableId),
    Global {
        global: Rc<Global>,
        needed: bool,
    },
    SetLocal(VariableId, NodeId),
    SetGlobal {
        global: Rc<Global>,
        value: NodeId,
        defines: bool,
    },
    /// Tests with their consequents, then what to do if all fail.
    If(Vec<(NodeId, Option<NodeId>)>, NodeId),
    /// Makes a procedure, a promise or a suspension.
    Function(FunctionId),
    Block(Vec<Statement>, NodeId),
    Call {
        operator: NodeId,
        operands: Vec<NodeId>,
        accepts_suspension: bool,
    },
    /// A procedure that is only jumped to. `entry` runs first; either may give the value.
    Loop {
        label: VariableId,
        parameters: Vec<VariableId>,
        entry: NodeId,
        body: NodeId,
    },
    Continue(VariableId, Vec<NodeId>),
    /// Forces a suspension.
    Need(NodeId),
    /// Returns what may be a suspension, forcing it unless the caller accepts one.
    Offer(NodeId),
    /// Removed by the pass that applies the evaluation order.
    Unforced(NodeId),
}

#[derive(Clone)]
pub enum Statement {
    Effect(NodeId),
    /// A `let`: the values are suspended if their variables are lazy.
    Let(Vec<(VariableId, NodeId)>),
    /// A variable that nothing reads before this.
    Define(VariableId, NodeId),
    /// A variable that may be read too early: its box is made now, and filled later.
    Declare(VariableId),
    /// Procedures that may refer to one another.
    Procedures(Vec<(VariableId, FunctionId)>),
    /// Forces each element of a new list, in place.
    NeedEach(VariableId),
}

/// How an operand is passed, and so what a variable may hold.
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
#[repr(u8)]
pub enum Laziness {
    Strict,
    ByName,
    ByNeed,
}

pub struct Variable {
    pub name: Symbol,
    pub laziness: Laziness,
    pub assigned: bool,
    pub declared: bool,
    pub references: u32,
    /// The procedure that it always holds.
    pub function: Option<FunctionId>,
}

impl Variable {
    pub fn is_boxed(&self) -> bool {
        self.assigned || self.declared
    }
}

pub struct Function {
    pub name: Option<Symbol>,
    pub span: Span,
    pub role: Role,
    pub clauses: Vec<Clause>,
    pub generated: bool,
    /// How a procedure takes its operands. A promise or suspension that is `ByNeed` keeps its value.
    pub laziness: Laziness,
    /// The variable by which it refers to itself.
    pub(super) itself: Option<VariableId>,
    pub(super) captures: Vec<VariableId>,
    /// It needs nothing from its surroundings, so one closure serves for ever.
    pub(super) closed: bool,
}

#[derive(Clone)]
pub struct Clause {
    pub parameters: Vec<VariableId>,
    pub rest: Option<VariableId>,
    pub body: NodeId,
}

impl Function {
    pub(super) fn new(
        role: Role,
        span: Span,
        laziness: Laziness,
        clauses: Vec<Clause>,
    ) -> Function {
        let (name, itself, captures) = (None, None, Vec::new());
        Function {
            name,
            span,
            role,
            clauses,
            generated: false,
            laziness,
            itself,
            captures,
            closed: false,
        }
    }

    /// The first clause that takes this many arguments.
    pub fn clause_for(&self, count: usize) -> Option<usize> {
        self.clauses.iter().position(|clause| {
            count == clause.parameters.len()
                || count > clause.parameters.len() && clause.rest.is_some()
        })
    }

    pub fn captures(&self) -> &[VariableId] {
        &self.captures
    }
}

impl Tree {
    /// A tree whose main function passes its `count` arguments to a primitive.
    pub fn wrapping(primitive: Constant, count: usize) -> Tree {
        let mut tree = Tree::default();
        let parameters: Vec<_> =
            (0..count).map(|_| tree.variable(symbol!("argument"), Laziness::Strict)).collect();
        let operator = tree.node(Node::Constant(primitive), Span::NONE);
        let operands =
            parameters.iter().map(|&each| tree.node(Node::Local(each), Span::NONE)).collect();
        let body =
            tree.node(Node::Call { operator, operands, accepts_suspension: false }, Span::NONE);
        tree.thunk(Role::Procedure, Laziness::Strict, body);
        tree.functions[0].clauses[0].parameters = parameters;
        tree
    }

    /// The function of [`Tree::system`] that is a suspension, and needs the one that it captures.
    pub const FORWARDING: FunctionId = FunctionId(0);
    /// The one that is a promise, and calls the procedure that it captures.
    pub const CALLING: FunctionId = FunctionId(1);

    /// The code that the vm itself makes objects of.
    pub fn system() -> Tree {
        let mut tree = Tree::default();
        let mut add = |role, name, laziness, body: fn(NodeId) -> Node| {
            let captured = tree.variable(name, laziness);
            let read = tree.node(Node::Local(captured), Span::NONE);
            let body = tree.node(body(read), Span::NONE);
            let function = tree.thunk(role, Laziness::ByNeed, body);
            tree[function].captures.push(captured);
        };
        add(Role::Suspension, symbol!("operand"), Laziness::ByNeed, Node::Need);
        add(Role::Promise, symbol!("tail"), Laziness::Strict, |operator| Node::Call {
            operator,
            operands: Vec::new(),
            accepts_suspension: false,
        });
        tree
    }

    /// The function of no arguments that evaluates the form.
    pub fn main(&self) -> FunctionId {
        FunctionId(0)
    }

    pub fn size(&self) -> usize {
        self.nodes.len()
    }

    pub fn has_lazy_procedures(&self) -> bool {
        self.functions
            .iter()
            .any(|each| each.role == Role::Procedure && each.laziness != Laziness::Strict)
    }

    pub(super) fn span(&self, node: NodeId) -> Span {
        self.spans[node.0 as usize]
    }

    pub(super) fn node(&mut self, node: Node, span: Span) -> NodeId {
        self.nodes.push(node);
        self.spans.push(span);
        NodeId(self.nodes.len() as u32 - 1)
    }

    /// Moves a node to a new name, and puts `wrap` of that name in its place.
    pub(super) fn wrap(&mut self, id: NodeId, wrap: impl FnOnce(&mut Tree, NodeId) -> Node) {
        let inner = self.take(id);
        let inner = self.node(inner, self.span(id));
        self[id] = wrap(self, inner);
    }

    /// Takes a node out, for a pass to put back changed.
    pub(super) fn take(&mut self, id: NodeId) -> Node {
        std::mem::replace(&mut self[id], Node::Constant(Constant::Immediate(Value::UNSPECIFIED)))
    }

    pub(super) fn variable(&mut self, name: Symbol, laziness: Laziness) -> VariableId {
        let variable = Variable {
            name,
            laziness,
            assigned: false,
            declared: false,
            references: 0,
            function: None,
        };
        self.variables.push(variable);
        VariableId(self.variables.len() as u32 - 1)
    }

    pub(super) fn function(&mut self, function: Function) -> FunctionId {
        self.functions.push(function);
        FunctionId(self.functions.len() as u32 - 1)
    }

    /// A function of no arguments.
    pub(super) fn thunk(&mut self, role: Role, laziness: Laziness, body: NodeId) -> FunctionId {
        let clause = Clause { parameters: Vec::new(), rest: None, body };
        self.function(Function::new(role, self.span(body), laziness, vec![clause]))
    }

    /// The nodes directly inside one, apart from the bodies of functions.
    pub(super) fn children(&self, id: NodeId) -> Vec<NodeId> {
        match &self[id] {
            Node::Constant(_) | Node::Local(_) | Node::Global { .. } | Node::Function(_) => {
                Vec::new()
            }
            Node::SetLocal(_, value) | Node::SetGlobal { value, .. } => vec![*value],
            Node::Need(value) | Node::Offer(value) | Node::Unforced(value) => vec![*value],
            Node::If(branches, otherwise) => (branches.iter())
                .flat_map(|&(test, consequent)| [Some(test), consequent])
                .flatten()
                .chain([*otherwise])
                .collect(),
            Node::Block(statements, result) => {
                let mut children = Vec::new();
                for statement in statements {
                    match statement {
                        Statement::Effect(value) | Statement::Define(_, value) => {
                            children.push(*value)
                        }
                        Statement::Let(bindings) => {
                            children.extend(bindings.iter().map(|each| each.1))
                        }
                        Statement::Declare(_)
                        | Statement::Procedures(_)
                        | Statement::NeedEach(_) => {}
                    }
                }
                children.push(*result);
                children
            }
            Node::Call { operator, operands, .. } => [&[*operator], &operands[..]].concat(),
            Node::Loop { entry, body, .. } => vec![*entry, *body],
            Node::Continue(_, operands) => operands.clone(),
        }
    }
}
