//! `define-record-type`.
//!
//! The procedures find their type in a hidden variable, so the type's name is free to be used again,
//! even for the constructor.

use rustc_hash::FxHashMap;

use super::Use;
use crate::expand::body::{Item, Target};
use crate::expand::expansion::Expansion;
use crate::expand::syntax::{Identifier, Shape, Syntax};
use crate::expand::tree::{Expression, Form, Variable};
use crate::expand::{Result, build};
use crate::heap::{Symbol, Value, symbol};
use crate::syntax::Span;

struct Record<'a> {
    form: &'a Use,
    /// Without the angle brackets that are often put around it.
    name: Symbol,
    descriptor: Target,
    /// For each field its name, then those of its accessor and its modifier if it has them.
    fields: Vec<Vec<Syntax>>,
    indexes: FxHashMap<Identifier, usize>,
    items: Vec<Item>,
}

pub(super) fn define_record_type(expansion: &mut Expansion, form: &Use) -> Result<Vec<Item>> {
    let [type_name, constructor, predicate, specifications @ ..] = &form.operands[..] else {
        return form.malformed();
    };
    let identifier = form.name(type_name)?;
    let spelling = identifier.name().name();
    let bare = spelling.strip_prefix('<').and_then(|name| name.strip_suffix('>'));
    let name = Symbol::new(bare.filter(|bare| !bare.is_empty()).unwrap_or(spelling));
    let descriptor = expansion.declare_hidden(identifier.name());
    let (fields, indexes, items) = Default::default();
    let mut record = Record { form, name, descriptor, fields, indexes, items };
    specifications.iter().try_for_each(|field| record.add_field(field))?;
    record.define_type(expansion, identifier);
    record.define_constructor(expansion, constructor)?;
    record.define_predicate(expansion, predicate)?;
    for (index, field) in std::mem::take(&mut record.fields).iter().enumerate() {
        for (procedure, modifies) in field[1..].iter().zip([false, true]) {
            record.define_access(expansion, procedure, index, modifies)?;
        }
    }
    Ok(record.items)
}

impl Record<'_> {
    fn add_field(&mut self, field: &Syntax) -> Result<()> {
        let parts = field.elements().unwrap_or_else(|| vec![field.clone()]);
        if !(1..=3).contains(&parts.len()) {
            return self
                .form
                .wrong(field, "a field is written (name accessor) or (name accessor modifier)");
        }
        if self.indexes.insert(self.form.name(&parts[0])?.clone(), self.fields.len()).is_some() {
            return self.form.wrong(field, &format!("there are two fields named {}", parts[0]));
        }
        self.fields.push(parts);
        Ok(())
    }

    fn define_type(&mut self, expansion: &mut Expansion, name: &Identifier) {
        let span = self.form.span;
        let names = self.fields.iter().map(|field| field[0].clone());
        let operands = vec![
            build::immediate(symbol!("record-type").value(), span),
            build::immediate(self.name.value(), span),
            expansion.quoted(&Syntax::list_onto(names, Syntax::new(Shape::Null, span), span)),
        ];
        let descriptor = expansion.call_core(symbol!("%record"), operands, span);
        self.items.push(Item::ready(self.descriptor.clone(), descriptor));
        self.items.push(Item::ready(expansion.declare(name), self.descriptor.reference(span)));
    }

    /// The name of the constructor or the predicate. `#f` asks for none, and `#t` for the usual.
    fn chosen_name(&self, syntax: &Syntax, usual: String) -> Result<Option<Identifier>> {
        match syntax.constant().and_then(Value::as_boolean) {
            Some(wanted) => Ok(wanted.then(|| Identifier::Symbol(Symbol::new(&usual)))),
            None => self.form.name(syntax).cloned().map(Some),
        }
    }

    fn define_constructor(&mut self, expansion: &mut Expansion, syntax: &Syntax) -> Result<()> {
        let (name, given) = match syntax.pair() {
            Some((name, given)) => (name, self.form.list(given, "fields")?),
            None => (syntax, self.fields.iter().map(|field| field[0].clone()).collect()),
        };
        let Some(name) = self.chosen_name(name, format!("make-{}", self.name))? else {
            return Ok(());
        };
        let span = syntax.span();
        let mut operands = vec![build::immediate(Value::FALSE, span); self.fields.len() + 1];
        operands[0] = self.descriptor.reference(span);
        let mut parameters = Vec::new();
        for field in &given {
            let identifier = self.form.name(field)?;
            let Some(index) = self.indexes.get(identifier) else {
                return self.form.wrong(field, &format!("{field} is not one of the fields"));
            };
            if matches!(operands[index + 1].form, Form::Local(_)) {
                return self.form.wrong(field, &format!("the constructor names {field} twice"));
            }
            let variable = expansion.variable(identifier.name());
            operands[index + 1] = build::local(variable, span);
            parameters.push(variable);
        }
        let body = expansion.call_core(symbol!("%record"), operands, span);
        self.define_procedure(expansion, &name, parameters, body, span);
        Ok(())
    }

    fn define_predicate(&mut self, expansion: &mut Expansion, syntax: &Syntax) -> Result<()> {
        let Some(name) = self.chosen_name(syntax, format!("{}?", self.name))? else {
            return Ok(());
        };
        let (value, span) = (expansion.variable(symbol!("value")), syntax.span());
        let operands = vec![build::local(value, span), self.descriptor.reference(span)];
        let body = expansion.call_core(symbol!("%record-is?"), operands, span);
        self.define_procedure(expansion, &name, vec![value], body, span);
        Ok(())
    }

    fn define_access(
        &mut self,
        expansion: &mut Expansion,
        syntax: &Syntax,
        index: usize,
        modifies: bool,
    ) -> Result<()> {
        let (name, span) = (self.form.name(syntax)?, syntax.span());
        let mut parameters = vec![expansion.variable(self.name)];
        let mut operands = vec![
            build::local(parameters[0], span),
            self.descriptor.reference(span),
            build::immediate(Value::index(index), span),
        ];
        if modifies {
            parameters.push(expansion.variable(symbol!("value")));
            operands.push(build::local(parameters[1], span));
        }
        operands.push(build::immediate(name.name().value(), span));
        let primitive = if modifies { symbol!("%record-set!") } else { symbol!("%record-ref") };
        let body = expansion.call_core(primitive, operands, span);
        self.define_procedure(expansion, name, parameters, body, span);
        Ok(())
    }

    fn define_procedure(
        &mut self,
        expansion: &mut Expansion,
        name: &Identifier,
        parameters: Vec<Variable>,
        body: Expression,
        span: Span,
    ) {
        let mut procedure =
            build::lambda(parameters.into_iter().map(build::strict).collect(), body, span);
        if let Form::Lambda(lambda) = &mut procedure.form {
            lambda.generated = true;
        }
        self.items.push(Item::ready(expansion.declare(name), procedure));
    }
}
