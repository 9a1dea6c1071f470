//! Slips in the brackets and spaces of a call.

use super::cause::Wanted;
use super::outline::{Part, is_number, spaced};
use super::{Scene, infix};
use crate::heap::{Symbol, Value};

pub const NO_COMMAS: &str = "separate things with spaces, not commas";

/// The elements of a list as they would be without commas.
fn without_commas(parts: &[Part]) -> String {
    let terms = parts.iter().take(8).map(|part| part.brief().replace([',', '，'], " "));
    terms.collect::<Vec<_>>().join(" ").split_whitespace().collect::<Vec<_>>().join(" ")
}

impl Scene<'_> {
    /// For `f(x, y)`, given the list.
    pub(super) fn name_outside_brackets(&self, list: Part) -> Option<String> {
        let (name, gap) = (list.sibling(-1)?, list.gap().filter(|_| list.is_list())?);
        let is_top_level = list.parent().is_none();
        let is_statement = is_top_level && gap.is_empty() && !name.is_literal();
        let word = name.word().filter(|word| is_statement || self.is_procedure(word))?;
        if !(gap.is_empty() || gap == " " && is_top_level) || list.text().starts_with('[') {
            return None;
        }
        let elements = list.elements();
        let is_call = list.head().is_some_and(|head| self.is_procedure(head));
        let operands = match infix::of_parts(&elements) {
            _ if is_call => list.brief().to_owned(),
            Some(call) => call,
            None => without_commas(&elements),
        };
        let call = format!("({}", format!("{word} {operands}").trim_end()) + ")";
        Some(match name.as_operator() {
            Some(_) if is_call => return None,
            Some(_) => format!("the arguments take no extra pair of brackets: write {call}"),
            None => format!("the bracket goes before the procedure's name: write {call}"),
        })
    }

    /// For a comma anywhere among the elements of a list.
    pub(super) fn commas(&self, list: Part) -> String {
        let elements = list.elements();
        let is_data = elements.first().is_some_and(|first| {
            first.is_literal() || is_number(first.text().split([',', '，']).next().unwrap_or(""))
        });
        match self.name_outside_brackets(list) {
            Some(hint) => format!("{hint}, with no commas"),
            None if elements.len() > 8 => NO_COMMAS.to_owned(),
            None => {
                let maker = if is_data { "list " } else { "" };
                format!("{NO_COMMAS}: write ({maker}{})", without_commas(&elements))
            }
        }
    }

    /// The operator of `call` gave `value`.
    pub(super) fn not_procedure(&self, call: Part, value: Value) -> Option<String> {
        let elements = call.elements();
        let (&first, rest) = elements.split_first().filter(|_| call.is_list())?;
        if let Some(hint) = self.name_outside_brackets(call).or_else(|| signed_operator(call)) {
            return Some(hint);
        } else if let Some(call) = infix::of_parts(&elements) {
            let is_statement = matches!(rest, [sign, _] if sign.text() == "=") && !is_test(first);
            let other = format!(" to compare, or (set! {} ...) to assign", first.brief());
            let may_assign = is_statement && first.word().is_some() && !first.is_literal();
            return Some(infix::advice(&call) + if may_assign { &other } else { "" });
        } else if call.text().starts_with('[') && call.gap() == Some("") {
            return Some("take an element with list-ref, vector-ref or string-ref".to_owned());
        }
        let is_clause = call.parent().is_some_and(|parent| parent.head() != Some("cond"))
            && call.sibling(-1).is_some_and(|before| before.head() == Some("cond"));
        Some(match (first.brief(), rest) {
            ("...", []) => "brackets mean a call, so there may be an extra pair here".to_owned(),
            (only, []) => {
                format!("brackets mean a call, so there may be an extra pair: write {only}")
            }
            _ if first.is_literal() => match self.bracketed_arguments(call) {
                Some(other) => format!("to make a list, quote it or call list; {other}"),
                None => "to make a list, quote it or call list".to_owned(),
            },
            _ if first.is_list() && value == Value::UNSPECIFIED => {
                "to do several things in turn, write (begin ...), not an extra pair of brackets"
                    .to_owned()
            }
            _ if is_clause => {
                "this clause is outside its cond: there is a ) too many before it".to_owned()
            }
            (_, [index]) if value.as_pair().is_some() && is_number(index.text()) => {
                format!("to take an element, write (list-ref {} {})", first.brief(), index.text())
            }
            _ => return self.bracketed_arguments(call),
        })
    }

    /// For `(area (width height))`, given the inner list.
    fn bracketed_arguments(&self, list: Part) -> Option<String> {
        let call =
            list.parent().filter(|call| call.elements().len() == 2 && list.position() == 1)?;
        let takes_several = |name: &&str| self.is_procedure(name) && !takes_one_list(name);
        let (name, operands) = (call.head().filter(takes_several)?, spaced(&list.elements()));
        Some(format!("if these are the arguments of {name}, write ({name} {operands})"))
    }

    /// A call that holds `name(...)` among its operands has one too many, and that a procedure.
    pub(super) fn split_operand(&self, call: Part) -> Option<String> {
        call.elements().into_iter().skip(2).find_map(|operand| self.name_outside_brackets(operand))
    }

    /// For a procedure where a number belongs, as in `(* n factorial (- n 1))`.
    pub(super) fn uncalled(&self, call: Part) -> Option<String> {
        let elements = call.elements();
        if let Some(meant) = elements.get(1..).and_then(infix::of_parts) {
            return Some(infix::advice(&format!("({} {meant})", call.head()?)));
        }
        let mut words = elements.iter().skip(1).filter_map(|part| part.word());
        let name = words.find(|word| self.procedures.contains(word))?;
        Some(format!("to call {name}, put it in brackets with its operands: ({name} ...)"))
    }

    pub(super) fn wrong_count(&self, call: Part) -> Option<String> {
        let elements = call.elements();
        let infix = || Some(format!("({} {})", call.head()?, infix::of_parts(elements.get(1..)?)?));
        self.split_operand(call).or_else(|| infix().map(|call| infix::advice(&call)))
    }
}

fn takes_one_list(name: &str) -> bool {
    const OTHERS: &str = "display first last last-pair length list? null? pair? rest reverse write";
    let path = name.strip_prefix('c').and_then(|rest| rest.strip_suffix('r'));
    path.is_some_and(|path| path.chars().all(|step| matches!(step, 'a' | 'd')))
        || name.starts_with("list->")
        || OTHERS.split(' ').any(|other| other == name)
}

/// Whether the list that starts with this part stands where a test does.
fn is_test(first: Part) -> bool {
    let Some((list, form)) = first.parent().and_then(|list| Some((list, list.parent()?))) else {
        return false;
    };
    list.position() == 0
        || matches!(form.head(), Some("and" | "or" | "not"))
        || list.position() == 1 && matches!(form.head(), Some("if" | "when" | "unless"))
}

/// For `(+1 2)`.
fn signed_operator(call: Part) -> Option<String> {
    let (sign, number) = call.head()?.split_at_checked(1)?;
    let rest = &call.elements()[1..];
    let is_data = sign == "-" && rest.len() > 1 && rest.iter().all(|part| part.is_literal());
    if !matches!(sign, "+" | "-") || !is_number(number) || rest.is_empty() || is_data {
        return None;
    }
    let is_infix = rest[0].word().is_some_and(infix::is_operator);
    (!is_infix)
        .then(|| format!("put a space after the {sign}: write ({sign} {number} {})", spaced(rest)))
}

pub fn wrong_type(who: Option<Symbol>, wanted: Wanted, value: Value) -> Option<&'static str> {
    let who = who.map_or("", Symbol::name);
    let (is_stream, is_promise) = (value.as_stream().is_some(), value.as_promise().is_some());
    let (is_string, is_vector) = (value.as_string().is_some(), value.as_vector().is_some());
    Some(match wanted {
        Wanted::Stream if value.is_null() => "check for the end with stream-null? first",
        Wanted::Stream if value.as_pair().is_some() => {
            "build it with cons-stream, or convert it with list->stream"
        }
        Wanted::Pair if is_stream => {
            "the cdr of a stream is a promise: use stream-cdr or stream-ref"
        }
        Wanted::List if is_stream => {
            "use the stream- version of the procedure, or take a list from it with stream-head"
        }
        Wanted::List | Wanted::Pair if is_promise => {
            "the cdr of a stream is a promise: use stream-cdr, or convert the stream with stream->list"
        }
        _ if is_promise => "get its value with force",
        Wanted::Pair if value.is_null() && matches!(who, "car" | "cdr") => {
            "check for the end with null? first"
        }
        _ if value == Value::UNSPECIFIED => {
            "that is what display and set! give, and an if or a cond in which no branch applies"
        }
        Wanted::Number if who == "=" && value.is_null() => "test for the empty list with null?",
        Wanted::Number if who == "=" && !value.is_procedure() => {
            "= is only for numbers; equal? compares any values"
        }
        Wanted::Number if is_string && who == "+" => {
            "join strings with string-append, or convert one with string->number"
        }
        Wanted::Number if is_string && matches!(who, "<" | ">" | "<=" | ">=") => {
            "compare strings with string<? and its like, or convert one with string->number"
        }
        Wanted::List if who == "length" && is_string => "use string-length",
        Wanted::List if who == "length" && is_vector => "use vector-length",
        Wanted::List | Wanted::Pair if is_string => "string->list gives a list of its characters",
        Wanted::List | Wanted::Pair if is_vector => "vector->list gives a list of its elements",
        _ => return None,
    })
}
