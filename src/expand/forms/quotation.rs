//! `quote` and `quasiquote`. The parts of a template with nothing to evaluate stay constants.

use super::Use;
use crate::expand::expansion::{Expansion, NODE_COST};
use crate::expand::syntax::{Shape, Syntax};
use crate::expand::tree::Expression;
use crate::expand::{Result, fail};
use crate::heap::symbol;
use crate::syntax::Span;

/// Up to this many elements before a tail are added by nested calls of `cons`.
const MAX_CONSES: usize = 3;

pub(super) fn quote(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let [datum] = &form.operands[..] else { return form.malformed() };
    Ok(Expression { span: form.span, ..expansion.quoted(datum) })
}

pub(super) fn quasiquote(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let [template] = &form.operands[..] else { return form.malformed() };
    Ok(expansion.template(template, 0)?.unwrap_or_else(|| expansion.quoted(template)))
}

#[derive(Clone, Copy, PartialEq)]
enum Mark {
    Quasiquote,
    Unquote,
    Splice,
}

enum Piece<'a> {
    Constant(&'a Syntax),
    Element(Expression),
    Spliced(Expression),
}

impl Expansion<'_> {
    /// The mark and the operand of a form such as `(unquote x)`.
    fn marked<'s>(&mut self, syntax: &'s Syntax) -> Result<Option<(Mark, &'s Syntax)>> {
        let Shape::Pair { car, cdr, pairs: 2, proper: true } = syntax.shape() else {
            return Ok(None);
        };
        let marks = [
            ("unquote", Mark::Unquote),
            ("unquote-splicing", Mark::Splice),
            ("quasiquote", Mark::Quasiquote),
        ];
        for (name, mark) in marks {
            if self.is_auxiliary(car, name)? {
                return Ok(cdr.iter().next().map(|operand| (mark, operand)));
            }
        }
        Ok(None)
    }

    /// The code that builds a template inside `level` further quasiquotes; `None` if it is constant.
    fn template(&mut self, syntax: &Syntax, level: usize) -> Result<Option<Expression>> {
        let span = syntax.span();
        self.spend(span, NODE_COST)?;
        self.nested(span, |this| match (this.marked(syntax)?, syntax.shape()) {
            (Some((Mark::Unquote, operand)), _) if level == 0 => this.expression(operand).map(Some),
            (Some((Mark::Splice, _)), _) if level == 0 => {
                fail(span, ",@ can only stand among the elements of a list or a vector")
            }
            (Some((Mark::Quasiquote, _)), _) => this.list_template(syntax, level + 1, false),
            (Some(_), _) => this.list_template(syntax, level - 1, false),
            (None, Shape::Pair { .. }) => this.list_template(syntax, level, true),
            (None, Shape::Vector(elements)) => {
                let list = this.list_template(elements, level, false)?;
                Ok(list.map(|list| this.call_core(symbol!("list->vector"), vec![list], span)))
            }
            _ => Ok(None),
        })
    }

    /// `marks_in_tail` is whether `(a unquote b)` is to be taken as `(a . ,b)`.
    fn list_template(
        &mut self,
        list: &Syntax,
        level: usize,
        marks_in_tail: bool,
    ) -> Result<Option<Expression>> {
        let (mut pieces, mut rest) = (Vec::new(), list);
        // How many pieces there are up to the last that is computed, and the list after that one.
        let (mut computed, mut constant_tail) = (0, list);
        while let Some((element, next)) = rest.pair()
            && !(marks_in_tail && self.marked(rest)?.is_some())
        {
            pieces.push(match self.marked(element)? {
                Some((Mark::Splice, operand)) if level == 0 => {
                    Piece::Spliced(self.expression(operand)?)
                }
                _ => {
                    self.template(element, level)?.map_or(Piece::Constant(element), Piece::Element)
                }
            });
            if !matches!(pieces.last(), Some(Piece::Constant(_))) {
                (computed, constant_tail) = (pieces.len(), next);
            }
            rest = next;
        }
        let tail = match self.template(rest, level)? {
            Some(tail) => Some(tail),
            None if computed == 0 => return Ok(None),
            None => {
                pieces.truncate(computed);
                (!constant_tail.is_null()).then(|| self.quoted(constant_tail))
            }
        };
        Ok(Some(self.join(pieces, tail, list.span())))
    }

    fn join(&mut self, pieces: Vec<Piece>, tail: Option<Expression>, span: Span) -> Expression {
        let (mut lists, mut run) = (Vec::new(), Vec::new());
        for piece in pieces {
            match piece {
                Piece::Constant(syntax) => run.push(self.quoted(syntax)),
                Piece::Element(element) => run.push(element),
                Piece::Spliced(list) => lists.push((std::mem::take(&mut run), list)),
            }
        }
        if !run.is_empty() || tail.is_some() {
            lists.push(match tail {
                Some(tail) => (run, tail),
                None => (Vec::new(), self.call_core(symbol!("list"), run, span)),
            });
        }
        let (mut operands, count) = (Vec::new(), lists.len());
        for (index, (before, list)) in lists.into_iter().enumerate() {
            if before.is_empty() || index + 1 == count && before.len() <= MAX_CONSES {
                let cons =
                    |rest, element| self.call_core(symbol!("cons"), vec![element, rest], span);
                operands.push(before.into_iter().rfold(list, cons));
            } else {
                operands.extend([self.call_core(symbol!("list"), before, span), list]);
            }
        }
        if operands.len() == 1 {
            operands.remove(0)
        } else {
            self.call_core(symbol!("append"), operands, span)
        }
    }
}
