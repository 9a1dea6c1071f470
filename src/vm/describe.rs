//! What can be told about a procedure, a promise or a suspension without running it.

use super::Primitive;
use super::code::{Source, Template};
use crate::compile::Laziness;
use crate::heap::{Role, Symbol, Value};
use crate::syntax::Span;

pub struct Description {
    pub name: Option<Symbol>,
    /// Such as `(area width height)`, one for each clause of a procedure.
    pub signatures: Vec<String>,
    /// The fewest and the most arguments of each clause. One with a rest parameter has no most.
    pub arities: Vec<(usize, Option<usize>)>,
    /// The expression that it was made from.
    pub span: Span,
    pub primitive: Option<&'static Primitive>,
    /// The user did not write it.
    pub built_in: bool,
    /// A procedure with lazy parameters.
    pub lazy: bool,
    /// The variables that it holds, with their present values.
    pub captured: Vec<(Symbol, Value)>,
}

/// `None` for any other value, and for a promise or suspension that has been forced.
pub fn describe(value: Value) -> Option<Description> {
    let template = Template::of(&value)?;
    let mut description = Description {
        name: template.header.name,
        signatures: Vec::new(),
        arities: Vec::new(),
        span: template.span,
        primitive: None,
        built_in: template.built_in,
        lazy: template.laziness != Laziness::Strict,
        captured: Vec::new(),
    };
    match template.source {
        Source::Primitive(primitive) => {
            description.primitive = Some(primitive);
            description.signatures.push(primitive.signature());
            let declared = primitive.parameters.len();
            let fewest = (0..declared).find(|&count| primitive.accepts(count)).unwrap_or(declared);
            let most = (!primitive.accepts(declared + 1)).then_some(declared);
            description.arities.push((fewest, most));
        }
        Source::Function(function) => {
            let tree = template.unit().tree.borrow();
            let function = &tree[function];
            for clause in function.clauses.iter().filter(|_| function.role == Role::Procedure) {
                let mut text = format!("({}", function.name.map_or("lambda", Symbol::name));
                text.extend(
                    clause.parameters.iter().map(|&parameter| format!(" {}", tree[parameter].name)),
                );
                text.extend(clause.rest.map(|rest| format!(" . {}", tree[rest].name)));
                description.signatures.push(text + ")");
                let count = clause.parameters.len();
                description.arities.push((count, clause.rest.is_none().then_some(count)));
            }
            for (&variable, held) in function.captures().iter().zip(value.children()) {
                let content =
                    if tree[variable].is_boxed() { held.children().next() } else { Some(held) };
                description.captured.extend(content.map(|content| (tree[variable].name, content)));
            }
        }
    }
    Some(description)
}
