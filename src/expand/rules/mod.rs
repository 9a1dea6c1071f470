//! `syntax-rules`. Patterns and templates are checked and compiled when the macro is defined.

mod pattern;
mod template;

use super::expansion::{Expansion, Meaning};
use super::forms::Use;
use super::syntax::{Identifier, Scope, Syntax};
use super::{Result, fail};
use crate::syntax::Diagnostic;
use pattern::{Matcher, Pattern, PatternCompiler};
use template::Template;

pub(super) struct Rules {
    rules: Vec<Rule>,
    scope: Scope,
}

struct Rule {
    /// The pattern as written, without its keyword.
    source: Syntax,
    pattern: Pattern,
    variables: usize,
    template: Template,
}

/// The identifiers that have a role of their own in the rules of one macro.
struct Markers {
    ellipsis: Option<Identifier>,
    literals: Vec<Identifier>,
}

impl Markers {
    fn is_ellipsis(&self, expansion: &mut Expansion, syntax: &Syntax) -> Result<bool> {
        let Some(identifier) = syntax.identifier() else { return Ok(false) };
        Ok(!self.literals.contains(identifier)
            && match &self.ellipsis {
                Some(ellipsis) => ellipsis == identifier,
                None if syntax.word() != Some("...") => false,
                None => !matches!(expansion.resolve(identifier)?, Meaning::Local(_)),
            })
    }
}

impl Rules {
    /// Compiles the operands of a `syntax-rules` form.
    pub fn compile(expansion: &mut Expansion, form: &Use) -> Result<Rules> {
        let ellipsis = form.operands.first().and_then(Syntax::identifier).cloned();
        let [literals, clauses @ ..] = &form.operands[usize::from(ellipsis.is_some())..] else {
            return form.malformed();
        };
        let names =
            literals.iter().map(|literal| literal.identifier().cloned()).collect::<Option<_>>();
        let Some(literals) = names.filter(|_| literals.is_list()) else {
            return form
                .wrong(literals, "the rules must follow a list of literal names, which may be ()");
        };
        let markers = Markers { ellipsis, literals };
        let mut rules = Vec::new();
        for clause in clauses {
            let Some([pattern, template]) =
                clause.elements().and_then(|parts| <[_; 2]>::try_from(parts).ok())
            else {
                return form.wrong(clause, "a rule is one pattern and one template");
            };
            let Some((_, source)) = pattern.pair() else {
                return fail(
                    pattern.span(),
                    "a pattern must be a list that starts with the macro's name",
                );
            };
            let mut compiler = PatternCompiler::new(&markers);
            let pattern = compiler.compile(expansion, source)?;
            let template = Template::compile(expansion, &markers, &compiler.variables, &template)?;
            let variables = compiler.variables.len();
            rules.push(Rule { source: source.clone(), pattern, variables, template });
        }
        Ok(Rules { rules, scope: expansion.scope() })
    }

    /// What a use of the macro stands for.
    pub fn apply(&self, expansion: &mut Expansion, form: &Syntax) -> Result<Syntax> {
        let (keyword, operands) = form.pair().expect("a macro use is a pair");
        for rule in &self.rules {
            let mut matcher = Matcher::new(expansion, self.scope, rule.variables);
            if matcher.matches(&rule.pattern, operands)? {
                let matches = matcher.matches;
                return rule.template.instantiate(expansion, &matches, self.scope, form.span());
            }
        }
        Err(Diagnostic { span: expansion.blame(form.span()), ..self.mismatch(keyword, form) }
            .into())
    }

    #[cold]
    fn mismatch(&self, keyword: &Syntax, form: &Syntax) -> Diagnostic {
        const SHOWN: usize = 4;
        let error =
            Diagnostic::new(form.span(), format!("no rule of the macro {keyword} matches {form}"));
        let written = |rule: &Rule| {
            Syntax::cons(keyword.clone(), rule.source.clone(), form.span()).to_string()
        };
        let patterns: Vec<_> = self.rules.iter().take(SHOWN).map(written).collect();
        let more = if self.rules.len() > SHOWN { ", among others" } else { "" };
        match patterns.is_empty() {
            true => error,
            false => error.with_help(format!("it is written {}{more}", patterns.join(" or "))),
        }
    }
}
