//! Conditionals. However many clauses they have, the tree stays shallow.

use super::Use;
use crate::expand::expansion::Expansion;
use crate::expand::syntax::Syntax;
use crate::expand::tree::{Branch, Expression, Variable};
use crate::expand::{Result, build};
use crate::heap::{Value, symbol};
use crate::syntax::Span;

pub(super) fn if_(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let (test, consequent, alternative) = match &form.operands[..] {
        [test, consequent] => (test, consequent, None),
        [test, consequent, alternative] => (test, consequent, Some(alternative)),
        [_, _, _, extra, ..] => {
            return form.wrong(extra, "this is one part too many");
        }
        _ => return form.malformed(),
    };
    expansion.check_test(test, &form.operands[1..], "(if ")?;
    let (test, consequent) = (expansion.expression(test)?, expansion.expression(consequent)?);
    let alternative = match alternative {
        Some(alternative) => expansion.expression(alternative)?,
        None => build::unspecified(form.span),
    };
    Ok(build::choice(test, consequent, alternative, form.span))
}

pub(super) fn when(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let (test, body) = form.head_and_body()?;
    let (test, body) = (expansion.expression(test)?, expansion.body(body, form.span)?);
    Ok(build::choice(test, body, build::unspecified(form.span), form.span))
}

pub(super) fn unless(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let (test, body) = form.head_and_body()?;
    let (test, body) = (expansion.expression(test)?, expansion.body(body, form.span)?);
    Ok(build::choice(test, build::unspecified(form.span), body, form.span))
}

pub(super) fn or(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    Ok(build::any(expansion.expressions(&form.operands)?, form.span))
}

pub(super) fn and(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    expansion.deepen(form.span, form.operands.len().max(1).ilog2() as usize)?;
    Ok(all(expansion.expressions(&form.operands)?, form.span))
}

/// `and` is associative, so a long one is split in halves rather than nested to its length.
fn all(mut tests: Vec<Expression>, span: Span) -> Expression {
    if tests.len() <= 1 {
        return tests.pop().unwrap_or_else(|| build::immediate(Value::TRUE, span));
    }
    let rest = tests.split_off(if tests.len() > 8 { tests.len() / 2 } else { 1 });
    build::choice(all(tests, span), all(rest, span), build::immediate(Value::FALSE, span), span)
}

pub(super) fn cond(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    expansion.cond_clauses(form, &form.operands, build::unspecified(form.span))
}

impl Expansion<'_> {
    /// The first part of a clause, or `None` if it is `else`; and the other parts.
    fn split_clause(
        &mut self,
        form: &Use,
        clause: &Syntax,
        is_last: bool,
    ) -> Result<(Option<Syntax>, Vec<Syntax>)> {
        let Some((head, body)) =
            clause.pair().and_then(|(head, body)| Some((head, body.elements()?)))
        else {
            return form.wrong(
                clause,
                &format!("each clause needs brackets of its own, but got {clause}"),
            );
        };
        match self.is_auxiliary(head, "else")? {
            true if !is_last => form.wrong(clause, "the else clause must be the last"),
            is_else => Ok(((!is_else).then(|| head.clone()), body)),
        }
    }

    /// The procedure in the rest of a clause, if that is `=> receiver`.
    fn receiver(&mut self, form: &Use, body: &[Syntax]) -> Result<Option<Expression>> {
        match body {
            [arrow, rest @ ..] if self.is_auxiliary(arrow, "=>")? => match rest {
                [receiver] => self.expression(receiver).map(Some),
                _ => form.wrong(arrow, "exactly one procedure must follow =>"),
            },
            _ => Ok(None),
        }
    }

    pub(super) fn cond_clauses(
        &mut self,
        form: &Use,
        clauses: &[Syntax],
        mut otherwise: Expression,
    ) -> Result<Expression> {
        let mut branches = Vec::new();
        // Each `=>` clause binds its test, which divides the branches into those before and after.
        let mut outer: Vec<(Vec<Branch>, Variable, Expression)> = Vec::new();
        for (index, clause) in clauses.iter().enumerate() {
            let span = clause.span();
            let (test, body) = self.split_clause(form, clause, index + 1 == clauses.len())?;
            let Some(test) = test else {
                otherwise = self.body(&body, span)?;
                break;
            };
            self.check_test(&test, &body, "(")?;
            let test = self.expression(&test)?;
            if let Some(receiver) = self.receiver(form, &body)? {
                self.deepen(span, 1)?;
                let value = self.variable(symbol!("test"));
                outer.push((std::mem::take(&mut branches), value, test));
                let consequent = Some(build::call(receiver, vec![build::local(value, span)], span));
                branches.push(Branch { test: build::local(value, span), consequent });
            } else {
                let consequent = if body.is_empty() { None } else { Some(self.body(&body, span)?) };
                branches.push(Branch { test, consequent });
            }
        }
        let innermost = build::branches(branches, otherwise, form.span);
        Ok(outer.into_iter().rfold(innermost, |inner, (before, value, test)| {
            build::branches(before, build::with(value, test, inner, form.span), form.span)
        }))
    }

    fn is_one_of(&mut self, key: Variable, data: &[Syntax], span: Span) -> Expression {
        let tests = data.iter().map(|datum| {
            let value = datum.to_value(self.host.heap());
            let is_unique = !value.is_pointer() && !crate::number::is_nan(value);
            let same = if is_unique { symbol!("eq?") } else { symbol!("eqv?") };
            let operands = vec![build::local(key, span), self.constant(value, datum.span())];
            self.call_core(same, operands, datum.span())
        });
        build::any(tests.collect(), span)
    }
}

pub(super) fn case(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let [value, clauses @ ..] = &form.operands[..] else { return form.malformed() };
    let (value, key) = (expansion.expression(value)?, expansion.variable(symbol!("key")));
    let (mut branches, mut otherwise) = (Vec::new(), build::unspecified(form.span));
    for (index, clause) in clauses.iter().enumerate() {
        let span = clause.span();
        let (data, body) = expansion.split_clause(form, clause, index + 1 == clauses.len())?;
        let result = match expansion.receiver(form, &body)? {
            Some(receiver) => build::call(receiver, vec![build::local(key, span)], span),
            None => expansion.body(&body, span)?,
        };
        match data {
            Some(data) => {
                let test = expansion.is_one_of(key, &form.list(&data, "data")?, data.span());
                branches.push(Branch { test, consequent: Some(result) });
            }
            None => otherwise = result,
        }
    }
    Ok(build::with(key, value, build::branches(branches, otherwise, form.span), form.span))
}
