//! `cond-expand`, and the features that it can ask about.

use std::env::consts;

use crate::expand::expansion::Expansion;
use crate::expand::library::LibraryName;
use crate::expand::syntax::Syntax;
use crate::expand::{Result, embedded, fail};

/// The names in R7RS's list of features that are not also Rust's, and whether each holds.
const STANDARD_NAMES: &[(&str, bool)] = &[
    ("posix", cfg!(unix)),
    ("gnu-linux", cfg!(target_os = "linux")),
    ("darwin", cfg!(target_vendor = "apple")),
    ("bsd", cfg!(any(target_os = "freebsd", target_os = "netbsd", target_os = "openbsd"))),
    ("i386", cfg!(target_arch = "x86")),
    ("ppc", cfg!(any(target_arch = "powerpc", target_arch = "powerpc64"))),
    ("ilp32", cfg!(target_pointer_width = "32")),
    ("lp64", cfg!(all(target_pointer_width = "64", not(windows)))),
];

/// The feature identifiers: those of R7RS that hold, the platform, and each SRFI that is built in.
pub fn features() -> Vec<String> {
    let language =
        ["r7rs", "tarry", "exact-closed", "exact-complex", "ieee-float", "full-unicode", "ratios"];
    let byte_order = if cfg!(target_endian = "little") { "little-endian" } else { "big-endian" };
    let platform = [consts::FAMILY, consts::OS, consts::ARCH, byte_order];
    let mut features: Vec<_> =
        language.iter().chain(&platform).map(|name| name.replace('_', "-")).collect();
    features.dedup();
    features.extend(STANDARD_NAMES.iter().filter(|it| it.1).map(|it| it.0.to_owned()));
    features.push(concat!("tarry-", env!("CARGO_PKG_VERSION")).to_owned());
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
