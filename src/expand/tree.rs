//! The core tree: what is left of a program when its macros are gone.
//!
//! Names are resolved, and the tree still has the frames of the environment model: one for each
//! procedure call and each `let`. Its depth is bounded by the expander's nesting limit, so passes
//! may recurse over it; long conditionals, sequences and bodies are flat.

use std::rc::Rc;

use crate::heap::{Global, Root, Symbol};
pub use crate::syntax::Order;
use crate::syntax::Span;

/// One form of a program or a library, ready to compile and run.
pub struct TopLevel {
    pub body: Expression,
    pub order: Order,
    /// Part of Tarry's own libraries.
    pub built_in: bool,
}

/// A local variable. Each binding has its own `id`, unique within a [`TopLevel`].
#[derive(Clone, Copy, PartialEq, Eq, Hash, Debug)]
pub struct Variable {
    pub id: u32,
    pub name: Symbol,
    /// The program chose the name, and not one of Tarry's own macros.
    pub is_named: bool,
}

/// How a parameter or a `let` variable takes its operand.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Passing {
    /// As the [`Order`] says: a variable that the program named and did not declare.
    Ordinary,
    /// By value in every order: a variable that one of Tarry's own macros introduced.
    Strict,
    Lazy,
    LazyMemo,
}

#[derive(Clone, Copy)]
pub struct Parameter {
    pub variable: Variable,
    pub passing: Passing,
}

#[derive(Clone)]
pub struct Expression {
    pub form: Form,
    pub span: Span,
    pub mark: Mark,
}

/// Who wrote a piece of code, and what for. Only tracing reads it.
#[derive(Clone, Copy, PartialEq, Eq, Debug)]
pub enum Mark {
    /// It is what this text of the program stands for, even if that is the use of a macro.
    Written(Span),
    /// It comes from the template of one of the program's own macros.
    Template,
    /// A special form or one of Tarry's own macros wrote it.
    Introduced,
    /// The procedure that `guard` makes of its clauses, which runs after an escape.
    Handler,
    /// The procedure that `delay-force` or `%postponed` makes of its expression.
    Postponed,
    /// Built-in code that depends on the layout of its own closures, and must be left as it is.
    Unobserved,
}

impl Mark {
    pub fn written(self) -> Option<Span> {
        if let Mark::Written(span) = self { Some(span) } else { None }
    }

    /// The mark of code that stands for a whole form. A part of that form keeps its own.
    pub fn standing_for(self, whole: Mark) -> Mark {
        match (self, whole) {
            (Mark::Introduced | Mark::Template, Mark::Written(_) | Mark::Template) => whole,
            _ => self,
        }
    }
}

#[derive(Clone)]
pub enum Form {
    Constant(Root),
    Local(Variable),
    Global(Rc<Global>),
    SetLocal(Variable, Box<Expression>),
    /// An error if the variable has no value yet.
    SetGlobal(Rc<Global>, Box<Expression>),
    DefineGlobal(Rc<Global>, Box<Expression>),
    /// `if`, `cond` and `or`: the first branch whose test is true, or else the last expression.
    If(Vec<Branch>, Box<Expression>),
    Lambda(Box<Lambda>),
    /// Never empty.
    Sequence(Vec<Expression>),
    /// The operator, then the operands from left to right.
    Call(Box<Expression>, Vec<Expression>),
    Let(Vec<(Parameter, Expression)>, Box<Expression>),
    /// `letrec*`: a body with definitions, a `letrec`, or the procedure of a named `let`.
    Letrec(Vec<Step>, Box<Expression>),
    /// A promise. `cons-stream` is a call of the built-in `cons` on one.
    Delay(Box<Expression>),
    /// The value as it is, even if it is a suspension. Tracing uses this, as an operand of a
    /// primitive or the value of a strict `let` variable, to look without forcing.
    Unforced(Box<Expression>),
}

#[derive(Clone)]
pub struct Branch {
    pub test: Expression,
    /// With none, the value is that of the test.
    pub consequent: Option<Expression>,
}

/// A definition in a body, or with no variable an expression between definitions.
#[derive(Clone)]
pub struct Step {
    pub variable: Option<Variable>,
    pub value: Expression,
}

#[derive(Clone)]
pub struct Lambda {
    /// The name that it is defined or bound under.
    pub name: Option<Symbol>,
    /// One, unless it is a `case-lambda`, which may have any number.
    pub clauses: Vec<Clause>,
    /// Written by one of Tarry's own macros, like a record accessor: errors point at its caller.
    pub generated: bool,
}

#[derive(Clone)]
pub struct Clause {
    pub parameters: Vec<Parameter>,
    pub rest: Option<Variable>,
    pub body: Expression,
}
