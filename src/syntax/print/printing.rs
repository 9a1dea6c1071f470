//! How each dialect spells what the dialects spell differently.

use crate::heap::Value;

/// A printing style.
#[derive(Clone, Copy)]
pub struct Printing {
    /// Characters, strings and bytes are spelt as in Racket, and a value at the top level is shown
    /// wherever the output has got to, not on a new line.
    pub is_racket: bool,
    /// `print` shows an expression that would give the value, such as `'a` or `(point 1 '(2))`.
    pub prints_expressions: bool,
    /// In such an expression every pair is made by `mcons`, as those of R5RS are in Racket.
    pub has_mutable_pairs: bool,
    /// A stream shows its forced part in braces, instead of being a pair like any other.
    pub shows_streams: bool,
    pub(super) unspecified: &'static str,
    /// What goes before and after the name of a procedure.
    pub(super) procedure: [&'static str; 2],
    pub(super) anonymous_procedure: &'static str,
    pub(super) promise: &'static str,
    /// What goes before the value of a forced promise and a `>`, or else its whole text.
    pub(super) forced_promise: Result<&'static str, &'static str>,
    /// The text of a finite float, if it is not the usual one.
    float: Option<fn(f64) -> String>,
}

impl Printing {
    pub const DEFAULT: Printing = Printing {
        is_racket: false,
        prints_expressions: false,
        has_mutable_pairs: false,
        shows_streams: true,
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

    /// That of a Racket module that has required the pairs of R5RS.
    pub const RACKET_WITH_MUTABLE_PAIRS: Printing =
        Printing { has_mutable_pairs: true, forced_promise: Err("#<promise>"), ..Printing::RACKET };

    pub const SICP: Printing = Printing {
        prints_expressions: false,
        forced_promise: Err("#<promise>"),
        ..Printing::RACKET
    };

    pub const CS61A: Printing = Printing {
        shows_streams: false,
        unspecified: "undefined",
        procedure: ["#[", "]"],
        anonymous_procedure: "#[lambda]",
        promise: "#[promise (not forced)]",
        forced_promise: Err("#[promise (forced)]"),
        float: Some(python_float),
        ..Printing::DEFAULT
    };

    /// The text of a value that is a float, if the dialect spells it in its own way.
    pub fn float_text(&self, value: Value) -> Option<String> {
        Some(self.float?(value.as_float().filter(|number| number.is_finite())?))
    }
}

impl Default for &'static Printing {
    fn default() -> &'static Printing {
        &Printing::DEFAULT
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
        (_, count, exponent) if (-4..count.max(14)).contains(&exponent) => positional(number),
        (digits, _, exponent) => format!("{digits}e{exponent:+}"),
    }
}

fn python_float(number: f64) -> String {
    match scientific(number) {
        (_, _, -4..16) => positional(number),
        (digits, _, exponent) => format!("{digits}e{exponent:+03}"),
    }
}
