//! The forms that define macros.

use std::rc::Rc;

use super::Use;
use crate::expand::body::Item;
use crate::expand::expansion::{Expansion, Keyword, Meaning, NODE_COST};
use crate::expand::rules::Rules;
use crate::expand::syntax::Syntax;
use crate::expand::transformer::{CALL_COST, Transformer};
use crate::expand::tree::Expression;
use crate::expand::{Result, build, fail};
use crate::heap::{Pair, Root, Value};
use crate::syntax::Diagnostic;

impl Expansion<'_> {
    /// The macro that a `syntax-rules` form describes, or that a keyword already names.
    pub fn transformer(&mut self, syntax: &Syntax) -> Result<Keyword> {
        let (form, special) = self.expand_head(syntax)?;
        if let Some(special) = special.filter(|special| special.name == "syntax-rules") {
            return Ok(Keyword::Rules(Rc::new(Rules::compile(self, &Use::new(special, &form)?)?)));
        }
        if let Some(special) = special.filter(|special| special.name == "%macro-transformer") {
            let form = Use::new(special, &form)?;
            let [procedure, options @ ..] = &form.operands[..] else { return form.malformed() };
            let transformer =
                Transformer::new(procedure.clone(), self.scope(), !options.is_empty());
            return Ok(Keyword::Transformer(Rc::new(transformer)));
        }
        if let Some(identifier) = form.identifier()
            && let Meaning::Keyword(keyword) = self.resolve(identifier)?
        {
            return Ok(keyword);
        }
        let error = Diagnostic::new(form.span(), "a macro must be described by syntax-rules");
        Err(error
            .with_help(
                "for a macro that computes its expansion, use er-macro-transformer or define-macro",
            )
            .into())
    }

    /// Calls the procedure of a `define-macro`. The operands that it passes on keep their places.
    pub fn apply_procedure_macro(&mut self, procedure: &Root, form: &Syntax) -> Result<Syntax> {
        let span = form.span();
        let Some(parts) = form.to_value(self.host.heap()).list_elements() else {
            return fail(span, "the use of a macro cannot have a dot among its operands");
        };
        let result = self.reentrant(span, |this| this.host.call(procedure.get(), &parts[1..]))?;
        let places = form.places();
        let place = |pair: Pair| places.get(&pair.car()).copied();
        let whole = places.get(&result).copied().unwrap_or(span);
        let (expansion, size) = Syntax::convert(self.host.heap(), result, whole, true, place);
        self.spend(span, size * NODE_COST + CALL_COST)?;
        Ok(expansion)
    }
}

pub(super) fn define_syntax(expansion: &mut Expansion, form: &Use) -> Result<Vec<Item>> {
    let [name, transformer] = &form.operands[..] else { return form.malformed() };
    let (name, keyword) = (form.name(name)?, expansion.transformer(transformer)?);
    expansion.declare_keyword(name, keyword);
    Ok(Vec::new())
}

pub(super) fn let_syntax(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let (bindings, body) = form.head_and_body()?;
    let mut keywords = Vec::new();
    for [name, transformer] in form.bindings(bindings)? {
        keywords.push((form.name(&name)?.clone(), expansion.transformer(&transformer)?));
    }
    expansion.open_frame();
    for (name, keyword) in keywords {
        expansion.declare_keyword(&name, keyword);
    }
    expansion.body(body, form.span)
}

pub(super) fn letrec_syntax(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let (bindings, body) = form.head_and_body()?;
    expansion.open_frame();
    for [name, transformer] in form.bindings(bindings)? {
        let (name, keyword) = (form.name(&name)?, expansion.transformer(&transformer)?);
        expansion.declare_keyword(name, keyword);
    }
    expansion.body(body, form.span)
}

pub(super) fn syntax_error(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let [message, irritants @ ..] = &form.operands[..] else { return form.malformed() };
    let Some(message) = message.constant().and_then(|value| value.as_string()) else {
        return form.wrong(message, "the message must be a string");
    };
    fail(
        expansion.blame(form.span),
        irritants.iter().fold(message.to_string(), |text, each| format!("{text} {each}")),
    )
}

pub(super) fn define_fact(expansion: &mut Expansion, form: &Use) -> Result<Vec<Item>> {
    let [variable, topic, content] = &form.operands[..] else { return form.malformed() };
    expansion.state_fact(form.name(variable)?, form.name(topic)?.name(), content.clone())?;
    Ok(Vec::new())
}

pub(super) fn plain_call(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    let [operator, operands @ ..] = &form.operands[..] else { return form.malformed() };
    Ok(build::call(expansion.expression(operator)?, expansion.expressions(operands)?, form.span))
}

pub(super) fn this_environment(expansion: &mut Expansion, form: &Use) -> Result<Expression> {
    Ok(build::immediate(Value::index(expansion.environment.number()), form.span))
}

pub(super) fn define_macro(expansion: &mut Expansion, form: &Use) -> Result<Vec<Item>> {
    let (name, environment) = (form.defined()?, expansion.environment);
    let procedure =
        expansion.macro_procedure(environment, form.span, |maker| maker.definition_value(form))?;
    if !procedure.is_procedure() {
        return form.wrong(&form.operands[0], "the macro's value must be a procedure");
    }
    let keyword = Keyword::Procedure(Rc::new(expansion.host.heap().root(procedure)));
    expansion.declare_keyword(name, keyword);
    Ok(Vec::new())
}
