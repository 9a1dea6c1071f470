//! `cond-expand`, and the features that it can ask about.

use std::env::consts;

use crate::expand::expansion::Expansion;
use crate::expand::library::LibraryName;
use crate::expand::syntax::Syntax;
use crate::expand::{Result, embedded, fail};

/// The feature identifiers: those of R7RS that hold, the platform, and each SRFI that is built in.
pub fn features() -> Vec<String> {
    let language =
        ["r7rs", "tarry", "exact-closed", "exact-complex", "ieee-float", "full-unicode", "ratios"];
    let byte_order = if cfg!(target_endian = "little") { "little-endian" } else { "big-endian" };
    let platform = [consts::FAMILY, consts::OS, consts::ARCH, byte_order];
    let mut features: Vec<_> =
        language.iter().chain(&platform).map(|name| name.replace('_', "-")).collect();
    features.dedup();
    features.extend(cfg!(unix).then(|| "posix".to_owned()));
    let numbers =
        embedded::paths().filter_map(|path| path.strip_prefix("srfi/")?.strip_suffix(".sld"));
    features.extend(
        numbers.filter(|number| !number.contains('/')).map(|number| format!("srfi-{number}")),
    );
    features
}

impl Expansion<'_> {
    /// The forms of the first clause whose requirement holds.
    pub fn choose_by_feature(&mut self, clauses: &[Syntax]) -> Result<Vec<Syntax>> {
        for clause in clauses {
            let parts = clause.elements().unwrap_or_default();
            let [requirement, forms @ ..] = &parts[..] else {
                return fail(
                    clause.span(),
                    "a clause of cond-expand is written (requirement form ...)",
                );
            };
            if requirement.word() == Some("else") || self.holds(requirement)? {
                return Ok(forms.to_vec());
            }
        }
        Ok(Vec::new())
    }

    fn holds(&mut self, requirement: &Syntax) -> Result<bool> {
        let span = requirement.span();
        self.spend(span, FEATURE_COST)?;
        if let Some(name) = requirement.word() {
            return Ok(features().iter().any(|feature| feature == name));
        }
        let (operator, operands) = requirement.clause().unwrap_or_default();
        self.nested(span, |this| match (operator, &operands[..]) {
            ("library", [name]) => Ok(this.library_exists(&LibraryName::parse(name)?, span)),
            ("not", [operand]) => Ok(!this.holds(operand)?),
            ("and" | "or", _) => {
                let decisive = operator == "or";
                for operand in &operands {
                    if this.holds(operand)? == decisive {
                        return Ok(decisive);
                    }
                }
                Ok(!decisive)
            }
            _ => fail(
                span,
                "a requirement is a feature, (library name), or and, or or not of others",
            ),
        })
    }
}

/// The fuel that testing one requirement costs.
const FEATURE_COST: usize = 50;
