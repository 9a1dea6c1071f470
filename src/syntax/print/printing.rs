//! How each dialect spells what the dialects spell differently.

use crate::heap::Value;
use crate::number;

/// A printing style.
#[derive(Clone, Copy)]
pub struct Printing {
    /// Characters, strings and bytes are spelt as in Racket, and a value at the top level is shown
    /// wherever the output has got to, not on a new line.
    pub is_racket: bool,
    /// `print` shows an expression that would give the value, such as `'a` or `(point 1 '(2))`.
    pub prints_expressions: bool,
    /// Every pair is shown as one that `mcons` made, as those of R5RS are in Racket.
    pub has_mutable_pairs: bool,
    /// Outside an expression, mutable pairs are in braces.
    pub curls_mutable_pairs: bool,
    /// A stream shows its forced part in braces, instead of being a pair like any other.
    pub shows_streams: bool,
    /// A procedure that is the whole value shows the expression that made it.
    pub shows_source: bool,
    pub(crate) unspecified: &'static str,
    /// What goes before and after the name of a procedure.
    pub(crate) procedure: [&'static str; 2],
    pub(crate) anonymous_procedure: &'static str,
    pub(crate) promise: &'static str,
    /// What goes before the value of a forced promise and a `>`, or else its whole text.
    pub(crate) forced_promise: Result<&'static str, &'static str>,
    /// The text of a finite float, if it is not the usual one.
    pub(crate) float: Option<fn(f64) -> String>,
}

impl Printing {
    pub const DEFAULT: Printing = Printing {
        is_racket: false,
        prints_expressions: false,
        has_mutable_pairs: false,
        curls_mutable_pairs: true,
        shows_streams: true,
        shows_source: false,
        unspecified: "#<unspecified>",
        procedure: ["#<procedure ", ">"],
        anonymous_procedure: "#<procedure>",
        promise: "#<promise>",
        forced_promise: Ok("#<promise "),
        float: None,
    };

    pub const RACKET: Printing = Printing {
        is_racket: true,
        prints_expressions: true,
        shows_streams: false,
        unspecified: "#<void>",
        procedure: ["#<procedure:", ">"],
        forced_promise: Ok("#<promise!"),
        float: Some(racket_float),
        ..Printing::DEFAULT
    };

    pub const SCHEME: Printing = Printing { prints_expressions: false, ..Printing::RACKET };

    pub const SICP: Printing = Printing { curls_mutable_pairs: false, ..Printing::SCHEME };

    pub const CS61A: Printing = Printing {
        shows_streams: false,
        shows_source: true,
        unspecified: "undefined",
        procedure: ["#[", "]"],
        anonymous_procedure: "#[lambda]",
        promise: "#[promise (not forced)]",
        forced_promise: Err("#[promise (forced)]"),
        float: Some(python_float),
        ..Printing::DEFAULT
    };

    /// What goes before the value of a forced promise, or else its whole text. Those of R5RS hide it.
    pub(super) fn forced(&self) -> Result<&'static str, &'static str> {
        if self.has_mutable_pairs { Err(self.promise) } else { self.forced_promise }
    }

    /// The brackets around a list of mutable pairs, or of ordinary ones.
    pub(super) fn brackets(&self, is_mutable: bool) -> (char, &'static str) {
        if (is_mutable || self.has_mutable_pairs) && self.curls_mutable_pairs {
            ('{', "}")
        } else {
            ('(', ")")
        }
    }

    /// The decimal text of a number, if the dialect spells it in its own way.
    pub fn number_text(&self, value: Value) -> Option<String> {
        let spell = self.float?;
        let float = |number: f64| number.is_finite().then(|| spell(number));
        let Some((real, imaginary)) = value.as_complex().filter(|_| self.is_racket) else {
            return float(value.as_float()?);
        };
        // Racket writes both parts, and they are exact or inexact together.
        let is_inexact = real.as_float().or(imaginary.as_float()).is_some();
        let [real, imaginary] = [real, imaginary].map(|part| {
            let inexact = is_inexact.then(|| float(number::to_float(part))).flatten();
            inexact.unwrap_or_else(|| number::format(part, 10))
        });
        let sign = if imaginary.starts_with(['+', '-']) { "" } else { "+" };
        Some(format!("{real}{sign}{imaginary}i"))
    }
}

/// The shortest digits with their point, their number, and the power of ten.
fn scientific(number: f64) -> (String, i32, i32) {
    let text = format!("{number:e}");
    let (digits, exponent) = text.split_once('e').unwrap_or((&text, "0"));
    let count = digits.bytes().filter(u8::is_ascii_digit).count();
    (digits.to_owned(), count as i32, exponent.parse().unwrap_or(0))
}

fn positional(number: f64) -> String {
    if number.fract() == 0.0 { format!("{number}.0") } else { number.to_string() }
}

fn racket_float(number: f64) -> String {
    match scientific(number) {
        (_, count, exponent) if (-4..14.max(count + 3)).contains(&exponent) => positional(number),
        (digits, _, exponent) => format!("{digits}e{exponent:+}"),
    }
}

fn python_float(number: f64) -> String {
    match scientific(number) {
        (_, _, -4..16) => positional(number),
        (digits, _, exponent) => format!("{digits}e{exponent:+03}"),
    }
}
