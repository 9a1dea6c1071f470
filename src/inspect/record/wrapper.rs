//! The procedure that `(trace name)` puts in place of another, in a run that is not recorded.
//!
//! It is made as a core tree because Scheme cannot say "do not force this": the wrapper passes lazy
//! operands on, and gives results back, as it finds them. The printing is in `lib/core/inspect.scm`.

use super::weave::{NOWHERE, Weaver, peek, read};
use crate::expand::build::{call, case_lambda, lambda, sequence, strict};
use crate::expand::tree::{Clause, Expression, Order, Parameter, Passing, TopLevel, Variable};
use crate::heap::Value;
use crate::vm::{Vm, describe};

pub const ORIGINAL: &str = "%original";

/// How many operands beyond its parameters a lazy procedure can be passed without evaluating them.
const SPARE_OPERANDS: usize = 8;

/// Code for a procedure of `(original wait enter leave)` that gives the wrapper for `procedure`.
pub fn tracing_wrapper(vm: &mut Vm, procedure: Value) -> TopLevel {
    let code = describe(procedure);
    let weaver = &mut Weaver::new(vm);
    let given = [ORIGINAL, "%wait", "%enter", "%leave"].map(|name| weaver.variable(name));
    let signatures = code.iter().filter(|code| code.lazy).flat_map(|code| &code.signatures);
    let longest = signatures.map(|signature| signature.matches(' ').count()).max();
    let mut clauses = Vec::new();
    for count in longest.into_iter().flat_map(|longest| 0..=longest + SPARE_OPERANDS) {
        let operands: Vec<_> = (0..count).map(|_| weaver.variable("operand")).collect();
        let text = weaver.primitive("%traced-text", operands.iter().copied().map(peek).collect());
        let onward = call(read(given[0]), operands.iter().copied().map(read).collect(), NOWHERE);
        let lazy = |variable| Parameter { variable, passing: Passing::Lazy };
        let parameters = operands.into_iter().map(lazy).collect();
        clauses.push(Clause {
            parameters,
            rest: None,
            body: reporting(weaver, given, text, onward),
        });
    }
    let operands = weaver.variable("operands");
    let writer = weaver.constant("%traced-text");
    let text = weaver.primitive("apply", vec![writer, read(operands)]);
    let onward = weaver.primitive("apply", vec![read(given[0]), read(operands)]);
    let body = reporting(weaver, given, text, onward);
    clauses.push(Clause { parameters: Vec::new(), rest: Some(operands), body });
    let name = code.and_then(|code| code.name);
    let wrapper = name.into_iter().fold(case_lambda(clauses, NOWHERE), Expression::named);
    // Only in a lazy order may a procedure give back a suspension.
    TopLevel {
        body: lambda(given.map(strict).into(), wrapper, NOWHERE),
        order: Order::Lazy,
        built_in: false,
    }
}

fn reporting(
    weaver: &mut Weaver,
    [_, wait, enter, leave]: [Variable; 4],
    operands: Expression,
    onward: Expression,
) -> Expression {
    let frames = weaver.variable("%frames");
    let entering = call(read(enter), vec![read(frames), operands], NOWHERE);
    weaver.awaited(
        lambda(vec![strict(frames)], sequence(vec![entering, onward], NOWHERE), NOWHERE),
        |_, frames| call(read(wait), vec![read(frames)], NOWHERE),
        |weaver, outer, result| {
            let text = weaver.primitive("%traced-text", vec![peek(result)]);
            call(read(leave), vec![read(outer), text], NOWHERE)
        },
    )
}
