//! Declaring the definitions among top-level forms before any of them is expanded in full, so that
//! the earlier can refer to the later.

use rustc_hash::FxHashSet;

use super::Result;
use super::expansion::{Expansion, Keyword, Meaning, NODE_COST, Site};
use super::forms::{Handler, Use, defined_name};
use super::syntax::{Identifier, Syntax};

impl Expansion<'_> {
    /// Like [`Expansion::declare_ahead`], for a macro's output. The names that the macro introduced
    /// stay bound. The program's own get their new meanings only in their turn.
    pub fn declare_introduced(
        &mut self,
        forms: Vec<Syntax>,
    ) -> Result<Vec<(Syntax, Option<Site>)>> {
        let earlier = self.replaced.len();
        let forms = self.declare_ahead(forms)?;
        for (identifier, binding) in self.replaced.split_off(earlier).into_iter().rev() {
            match identifier {
                Identifier::Symbol(_) => {
                    self.namespaces().entry(self.environment, &identifier).binding = binding;
                }
                Identifier::Alias(_) => self.replaced.insert(earlier, (identifier, binding)),
            }
        }
        Ok(forms)
    }

    /// Expands each form far enough to see what it defines, and binds those names. It gives the
    /// forms as far as they were expanded, so that no macro is used twice.
    pub fn declare_ahead(&mut self, forms: Vec<Syntax>) -> Result<Vec<(Syntax, Option<Site>)>> {
        let outer = self.site;
        let mut pending: Vec<_> = forms.into_iter().rev().map(|form| (form, outer)).collect();
        let (mut scanned, mut unknown) = (Vec::new(), FxHashSet::default());
        while let Some((mut form, site)) = pending.pop() {
            self.site = site;
            self.spend(form.span(), NODE_COST)?;
            // A `define-macro` and its uses may call procedures that the forms before them define.
            let special = loop {
                let head = form.pair().and_then(|(head, _)| head.identifier());
                let Some(head) = head.filter(|head| !unknown.contains(*head)) else { break None };
                match self.resolve(head)? {
                    Meaning::Keyword(Keyword::Special(special)) => break Some(special),
                    Meaning::Keyword(Keyword::Procedure(_)) => break None,
                    Meaning::Keyword(keyword) => form = self.expand_once(keyword, &form)?,
                    _ => break None,
                }
            };
            match special.map(|special| (special, special.shown(), &special.handler)) {
                Some((special, "begin", _)) => {
                    let forms = Use::new(special, &form)?.operands.into_iter();
                    pending.extend(forms.rev().map(|form| (form, self.site)));
                    continue;
                }
                Some((_, "define", _)) => drop(defined_name(&form).map(|name| self.declare(name))),
                Some((_, "define-macro", _)) => unknown.extend(defined_name(&form).cloned()),
                Some((special, _, Handler::Definition(define))) => {
                    define(self, &Use::new(special, &form)?)?;
                }
                // An import may change the meaning of all that follows.
                Some((_, _, Handler::Declaration(_))) => {
                    scanned.push((form, self.site));
                    scanned.extend(pending.drain(..).rev());
                    break;
                }
                _ => {}
            }
            scanned.push((form, self.site));
        }
        self.site = outer;
        Ok(scanned)
    }
}
