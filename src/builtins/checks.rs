//! The tally of a program's own checks, which every testing library reports to.
//!
//! A library prints what it likes; the tally prints nothing. `tarry test` reads it to tell a file
//! whose checks held from one whose checks failed, and from one that checked nothing.

use crate::heap::Value;
use crate::syntax::{Style, shortened};
use crate::vm::{Rest, primitives};

/// Later failures are only counted, so that a loop of them cannot fill the memory.
const MOST_DESCRIBED: usize = 20;
/// About how many bytes of a value go into a description.
const LONGEST_VALUE: usize = 200;

/// The engine reaches it as `context.state::<Checks>()`.
#[derive(Default)]
pub struct Checks {
    pub passed: u64,
    pub failed: u64,
    /// Of the first failures. Each is a line that names the check, then a line for each detail.
    pub descriptions: Vec<String>,
}

fn describe(subject: Value, details: &[Value]) -> String {
    let style = if subject.as_string().is_some() { Style::Display } else { Style::Write };
    let mut text = shortened(subject, style, LONGEST_VALUE);
    for &[label, value] in details.as_chunks().0 {
        let label = shortened(label, Style::Display, LONGEST_VALUE) + ":";
        text += &format!("\n  {label:9} {}", shortened(value, Style::Write, LONGEST_VALUE));
    }
    text
}

primitives! { CHECKS, |context|
    /// Counts a check that held.
    "%check-passed!" () { context.state::<Checks>().passed += 1 }
    /// Counts a check that did not hold. The subject is its name or its form, and the details are
    /// labels and values by turns.
    "%check-failed!" (subject: Value, details: Rest) {
        let checks = context.state::<Checks>();
        checks.failed += 1;
        if checks.descriptions.len() < MOST_DESCRIBED {
            checks.descriptions.push(describe(subject, details));
        }
    }
}
