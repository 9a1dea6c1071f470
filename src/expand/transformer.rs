//! Hygienic macros whose expansion is computed by a Scheme procedure.
//!
//! The procedure is given the form as ordinary data, the place of the use and the place of the
//! definition. An alias appears in that data as a *syntactic closure*: a record of a form, the place
//! where its names have their meaning, the names that are exempt from that, and whether it renames
//! apart from every other closure. What the procedure gives back is turned into syntax again, and
//! each list that it has passed on is the very syntax that the user wrote. While it runs, it may put
//! questions to the expansion that waits for it; see [`super::questions`].

use std::cell::OnceCell;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::expansion::{Expansion, NODE_COST};
use super::syntax::{Identifier, Renaming, Scope, Shape, Syntax};
use super::tree::{Expression, Order};
use super::{Result, fail};
use crate::heap::{Record, Root, Value, symbol};
use crate::syntax::Span;

/// The fuel that a call of a macro's procedure costs, besides its input and its output.
pub(super) const CALL_COST: usize = 100;

pub(super) struct Transformer {
    /// Evaluated at the first use, so that it may mention what is defined after the macro.
    expression: Syntax,
    procedure: OnceCell<Root>,
    scope: Scope,
    /// Whether the keyword is also a use of the macro where it is not first in a form.
    pub stands_alone: bool,
}

impl Transformer {
    pub fn new(expression: Syntax, scope: Scope, stands_alone: bool) -> Transformer {
        Transformer { expression, procedure: OnceCell::new(), scope, stands_alone }
    }
}

/// What has been handed to a macro's procedure, so that it is recognised when it comes back.
pub(super) struct Handed {
    pub span: Span,
    objects: Vec<(Root, Syntax)>,
    aliases: FxHashMap<Identifier, Root>,
    /// The syntax of each symbol or other immediate value, or `None` if it is there several times.
    atoms: FxHashMap<Value, Option<Syntax>>,
}

/// Turns data back into syntax. No collection may happen while it lives.
pub(super) struct Receiver<'a> {
    handed: &'a Handed,
    known: FxHashMap<Value, &'a Syntax>,
    distinct: FxHashMap<Value, Renaming>,
    /// The closures around the present part, innermost last: each one's renaming and exempt names.
    closures: Vec<(Option<Renaming>, Vec<Value>)>,
}

fn closure(value: Value) -> Option<Record> {
    value.as_record().filter(|it| it.record_type() == symbol!("syntactic-closure").value())
}

impl Expansion<'_> {
    /// Makes the procedure of a macro now, as if at the top level: local variables have no values yet.
    pub fn macro_procedure(
        &mut self,
        environment: super::Environment,
        span: Span,
        expand: impl FnOnce(&mut Expansion) -> Result<Expression>,
    ) -> Result<Value> {
        let size = self.size;
        let mut maker = self.another(environment, Order::Applicative);
        maker.allow(size);
        maker.reentrant(span, |maker| {
            let value = expand(maker)?;
            maker.load_mentioned()?;
            let code = maker.code(value);
            maker.host.run(code)
        })
    }

    pub fn procedure_of(&mut self, transformer: &Transformer) -> Result<Root> {
        if let Some(procedure) = transformer.procedure.get() {
            return Ok(procedure.clone());
        }
        let Transformer { expression, scope, .. } = transformer;
        let span = expression.span();
        let procedure =
            self.macro_procedure(scope.environment, span, |maker| maker.expression(expression))?;
        Ok(transformer.procedure.get_or_init(|| self.host.heap().root(procedure)).clone())
    }

    /// What a use of the macro stands for.
    pub fn transform(&mut self, transformer: &Transformer, form: &Syntax) -> Result<Syntax> {
        let (procedure, span) = (self.procedure_of(transformer)?, form.span());
        self.spend(span, CALL_COST)?;
        let (objects, aliases, atoms) = Default::default();
        let mut handed = Handed { span, objects, aliases, atoms };
        let datum = self.hand(&mut handed, form)?;
        let heap = self.host.heap();
        let definition = Rc::new(Renaming::fresh(transformer.scope));
        let arguments = [
            datum,
            heap.foreign("syntactic-environment", Rc::new(())),
            heap.foreign("syntactic-environment", definition),
        ];
        let (result, handed) = self.reentrant(span, |this| {
            let (result, handed) = this.wait(handed, |host| host.call(procedure.get(), &arguments));
            Ok((result?, handed))
        })?;
        self.receive_syntax(&mut Receiver::new(&handed), result, span)
    }

    /// A fresh copy of the syntax, as data.
    pub fn hand(&mut self, handed: &mut Handed, syntax: &Syntax) -> Result<Value> {
        self.spend(handed.span, 1)?;
        let value = match syntax.shape() {
            Shape::Identifier(Identifier::Symbol(name)) => name.value(),
            Shape::Identifier(alias) => return Ok(self.hand_alias(handed, alias)),
            Shape::Null => return Ok(Value::NULL),
            Shape::Constant(root) => root.get(),
            Shape::Vector(elements) => {
                let list = self.hand(handed, elements)?;
                self.host.heap().vector(&list.list_elements().unwrap_or_default())
            }
            Shape::Pair { .. } => {
                return self.nested(handed.span, |this| {
                    let pairs: Vec<_> = syntax.tails().filter(|it| it.pair().is_some()).collect();
                    let mut list = this.hand(handed, syntax.end())?;
                    for pair in pairs.into_iter().rev() {
                        let element = this.hand(handed, pair.iter().next().unwrap_or(pair))?;
                        list = this.host.heap().cons(element, list);
                        handed.objects.push((this.host.heap().root(list), pair.clone()));
                    }
                    Ok(list)
                });
            }
        };
        if value.is_pointer() {
            handed.objects.push((self.host.heap().root(value), syntax.clone()));
        } else {
            handed.atoms.entry(value).and_modify(|it| *it = None).or_insert(Some(syntax.clone()));
        }
        Ok(value)
    }

    fn hand_alias(&mut self, handed: &mut Handed, identifier: &Identifier) -> Value {
        let heap = self.host.heap();
        let closure = handed.aliases.entry(identifier.clone()).or_insert_with(|| {
            let alias = heap.foreign("alias", Rc::new(identifier.clone()));
            let fields = [identifier.name().value(), alias, Value::NULL, Value::FALSE];
            let closure = heap.record(symbol!("syntactic-closure").value(), &fields);
            heap.root(closure)
        });
        closure.get()
    }

    /// The syntax that a datum stands for. A part with no place of its own takes `span`.
    pub fn receive_syntax(
        &mut self,
        to: &mut Receiver,
        value: Value,
        span: Span,
    ) -> Result<Syntax> {
        self.spend(span, NODE_COST)?;
        let known = to.known.get(&value).copied().or_else(|| to.handed.atoms.get(&value)?.as_ref());
        if let Some(syntax) = known.filter(|it| !to.renames() || it.constant().is_some()) {
            return Ok(syntax.clone());
        }
        let span = known.filter(|_| value.is_pointer()).map_or(span, Syntax::span);
        let shape = if let Some(name) = value.as_symbol() {
            Shape::Identifier(to.renamed(Identifier::Symbol(name), value))
        } else if let Some(record) = closure(value) {
            return self.nested(span, |this| this.receive_closure(to, record, span));
        } else if value.as_pair().is_some() {
            return self.nested(span, |this| this.receive_list(to, value, span));
        } else if let Some(vector) = value.as_vector() {
            let list = self.host.heap().list(&vector.iter().collect::<Vec<_>>());
            Shape::Vector(self.receive_syntax(to, list, span)?)
        } else if value.is_null() {
            Shape::Null
        } else {
            Shape::Constant(self.host.heap().root(value))
        };
        Ok(Syntax::new(shape, span))
    }

    fn receive_list(&mut self, to: &mut Receiver, mut list: Value, span: Span) -> Result<Syntax> {
        let mut elements = Vec::new();
        while let Some(pair) = list.as_pair()
            && (elements.is_empty() || to.renames() || !to.known.contains_key(&list))
        {
            elements.push(self.receive_syntax(to, pair.car(), span)?);
            list = pair.cdr();
        }
        Ok(Syntax::list_onto(elements.into_iter(), self.receive_syntax(to, list, span)?, span))
    }

    fn receive_closure(&mut self, to: &mut Receiver, record: Record, span: Span) -> Result<Syntax> {
        let field = |index| record.get(index).unwrap_or(Value::FALSE);
        if let Some(alias) = field(1).as_foreign::<Identifier>() {
            let identifier = to.renamed((*alias).clone(), record.into());
            return Ok(Syntax::new(Shape::Identifier(identifier), span));
        }
        let renaming = match field(1).as_foreign::<Renaming>() {
            Some(shared) if field(3).is_true() => {
                let fresh = || Renaming::fresh(shared.scope);
                Some(*to.distinct.entry(record.into()).or_insert_with(fresh))
            }
            Some(shared) => Some(*shared),
            None if field(1).as_foreign::<()>().is_some() => None,
            None => return fail(span, "a syntactic closure needs a macro's environment"),
        };
        to.closures.push((renaming, field(2).list_elements().unwrap_or_default()));
        let syntax = self.receive_syntax(to, field(0), span);
        to.closures.pop();
        syntax
    }
}

impl<'a> Receiver<'a> {
    pub fn new(handed: &'a Handed) -> Receiver<'a> {
        let known = handed.objects.iter().map(|(root, syntax)| (root.get(), syntax)).collect();
        Receiver { handed, known, distinct: FxHashMap::default(), closures: Vec::new() }
    }

    /// Whether some names may mean something else here than they would in the use of the macro.
    fn renames(&self) -> bool {
        self.closures.last().is_some_and(|(renaming, free)| renaming.is_some() || !free.is_empty())
    }

    /// `datum` is how the procedure knows the identifier.
    fn renamed(&self, identifier: Identifier, datum: Value) -> Identifier {
        match self.closures.iter().rfind(|(_, free)| !free.contains(&datum)) {
            Some((Some(renaming), _)) => identifier.rename(*renaming),
            _ => identifier,
        }
    }
}
