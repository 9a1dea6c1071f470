//! A predicate that stands where a call of it was meant, as in `(cond (< x 0) ...)`.
//!
//! That is valid Scheme, since a procedure counts as true, so it gets a warning and not an error.

use crate::expand::Result;
use crate::expand::environment::Binding;
use crate::expand::expansion::{Expansion, Meaning};
use crate::expand::syntax::Syntax;
use crate::syntax::{Diagnostic, Span};

fn usual_operands(predicate: &str) -> Option<usize> {
    match predicate {
        "=" | "<" | ">" | "<=" | ">=" | "eq?" | "eqv?" | "equal?" => Some(2),
        "not" | "null?" | "pair?" | "list?" | "number?" | "symbol?" | "zero?" | "even?"
        | "odd?" | "positive?" | "negative?" | "empty?" | "stream-null?" => Some(1),
        _ => None,
    }
}

impl Expansion<'_> {
    /// `operands` follow the test. The right form starts with `opening`, and then the call.
    pub(super) fn check_test(
        &mut self,
        test: &Syntax,
        operands: &[Syntax],
        opening: &str,
    ) -> Result<()> {
        let (Some(identifier), Some(name)) = (test.identifier(), test.word()) else {
            return Ok(());
        };
        let is_predicate =
            name.ends_with('?') || matches!(name, "=" | "<" | ">" | "<=" | ">=" | "not");
        if !is_predicate || operands.is_empty() || self.is_built_in() || test.span() == Span::NONE {
            return Ok(());
        }
        let Meaning::Top(variable) = self.resolve(identifier)? else { return Ok(()) };
        let is_procedure = match variable.binding {
            Some(Binding::Variable(cell)) => cell.get().is_some_and(|value| value.is_procedure()),
            Some(Binding::Deferred(_)) => true,
            _ => false,
        };
        if !is_procedure {
            return Ok(());
        }
        // A variable that holds a predicate or #f is tested and then called.
        let operands: Vec<_> = operands.iter().map(Syntax::to_string).collect();
        if operands[0] != "=>" && !operands.iter().any(|operand| operand.contains(name)) {
            let taken = usual_operands(name).unwrap_or(operands.len()).min(operands.len());
            let call = format!("({name} {})", operands[..taken].join(" "));
            let message =
                format!("this test is always true: it is the procedure {name}, not a call of it");
            let help = format!("a bracket is missing: write {opening}{call} ...)");
            self.host.warn(Diagnostic::new(test.span(), message).with_help(help));
        }
        Ok(())
    }
}
