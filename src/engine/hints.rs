//! Guesses at what a beginner meant. A hint is given only when the evidence points at it.

use super::Engine;
use crate::expand::{self, Entry, Environment, Host};
use crate::heap::{Symbol, Value};
use crate::syntax::{Span, Token, TokenKind, tokens};

/// Who expected what, in a condition about a value of the wrong type.
pub fn expectation(condition: Value) -> (Option<Symbol>, String) {
    let field = |index| condition.as_record()?.get(index);
    let expected = field(4).and_then(Value::as_string).map(|text| text.to_string());
    (field(1).and_then(Value::as_symbol), expected.unwrap_or_default())
}

pub fn wrong_type(who: Option<Symbol>, expected: &str, value: Value) -> Option<String> {
    let who = who.map_or("", Symbol::name);
    let wants_list = expected.starts_with("a list") || expected.starts_with("a pair");
    let hint = if expected == "a stream" && value.is_null() {
        "check for the end with stream-null? first"
    } else if expected == "a stream" && value.as_pair().is_some() {
        "build it with cons-stream, or convert it with list->stream"
    } else if expected.starts_with("a pair") && value.as_stream().is_some() {
        "the cdr of a stream is a promise: use stream-cdr or stream-ref"
    } else if wants_list && value.as_stream().is_some() {
        "use the stream- version of the procedure, or take a list from it with stream-head"
    } else if wants_list && value.as_promise().is_some() {
        "the cdr of a stream is a promise: use stream-cdr, or convert the stream with stream->list"
    } else if value.as_promise().is_some() {
        "get its value with force"
    } else if expected == "a pair" && value.is_null() && matches!(who, "car" | "cdr") {
        "check for the end with null? first"
    } else if value == Value::UNSPECIFIED {
        "that is what display and set! give, and an if or a cond in which no branch applies"
    } else {
        return None;
    };
    Some(hint.to_owned())
}

/// The text of each element of a bracketed form.
fn elements(form: &str) -> Vec<&str> {
    let (mut found, mut depth, mut start) = (Vec::new(), 0, None);
    for Token { kind, range, .. } in tokens(form).filter(|token| token.kind != TokenKind::Comment) {
        if depth == 1 {
            start.get_or_insert(range.start);
        }
        match kind {
            TokenKind::Open | TokenKind::OpenVector | TokenKind::OpenBytevector => depth += 1,
            TokenKind::Close => depth -= 1,
            _ => {}
        }
        if depth == 1 && kind != TokenKind::Quote {
            found.extend(start.take().map(|start| &form[start..range.end]));
        }
    }
    found
}

/// `call` is the source of the call whose operator gave `value`.
fn misplaced_brackets(call: &str, value: Value) -> Option<String> {
    let short = |text: &str| text.len() <= 30 && !text.contains('\n');
    let is_literal = |text: &str| {
        text.starts_with(|first: char| first.is_ascii_digit() || "\"#".contains(first))
    };
    Some(match elements(call)[..] {
        [only] if short(only) => {
            format!("brackets mean a call, so there may be an extra pair: write {only}")
        }
        [_] => "brackets mean a call, so there may be an extra pair here".to_owned(),
        [left, operator @ ("+" | "-" | "*" | "/" | "=" | "<" | ">" | "<=" | ">="), right]
            if short(left) && short(right) =>
        {
            format!("the operator comes first: write ({operator} {left} {right})")
        }
        [first, ..] if is_literal(first) => "to make a list, quote it or call list".to_owned(),
        [first, ..] if first.starts_with('(') && value == Value::UNSPECIFIED => {
            "to do several things in turn, write (begin ...), not an extra pair of brackets"
                .to_owned()
        }
        _ => return None,
    })
}

/// The few candidates that are closest to a name, if any is close enough to be what was meant.
pub fn similar_names<'a>(name: &str, candidates: impl Iterator<Item = &'a str>) -> Vec<&'a str> {
    let length = name.chars().count();
    let allowed = (length / 3).min(3);
    if length > 100 {
        return Vec::new();
    }
    let lowered = name.to_lowercase();
    let mut close: Vec<_> = candidates
        .filter(|&other| other != name && other.len().abs_diff(name.len()) <= allowed + 2)
        .map(|other| (strsim::osa_distance(&lowered, &other.to_lowercase()), other))
        .filter(|&(distance, _)| distance <= allowed)
        .collect();
    close.sort_unstable();
    close.dedup();
    let least = close.first().map(|&(distance, _)| distance);
    close
        .into_iter()
        .filter(|&(distance, _)| Some(distance) == least)
        .map(|(_, other)| other)
        .take(3)
        .collect()
}

/// Where the first top-level definition of a name starts and ends.
fn definition_of(name: &str, text: &str) -> Option<std::ops::Range<usize>> {
    let (mut depth, mut start, mut words) = (0_usize, 0, Vec::new());
    for Token { kind, range, .. } in tokens(text) {
        match kind {
            TokenKind::Open | TokenKind::OpenVector | TokenKind::OpenBytevector => {
                if depth == 0 {
                    (start, words) = (range.start, Vec::new());
                }
                depth += 1;
            }
            TokenKind::Close if depth == 1 && words == ["define", name] => {
                return Some(start..range.end);
            }
            TokenKind::Close => depth = depth.saturating_sub(1),
            TokenKind::Atom if words.len() < 2 => words.push(&text[range]),
            _ => {}
        }
    }
    None
}

impl Engine {
    /// `span` is the use of the name, and `around` the procedure or the form that it is in.
    pub(super) fn unbound_hint(&mut self, name: &str, span: Span, around: Span) -> Option<String> {
        if let Some(hint) = self.late_definition(name) {
            return Some(hint);
        }
        let libraries = expand::libraries_exporting(&mut self.vm.context.heap, name);
        if !libraries.is_empty() {
            let imports: Vec<_> =
                libraries.iter().map(|library| format!("(import {library})")).collect();
            return Some(format!("{name} needs {}", imports.join(" or ")));
        }
        let bound = self.expander.clone().bound_names(self, Environment::PROGRAM);
        let before = self.sources.excerpt(Span { end: span.start, ..around }).unwrap_or_default();
        let nearby = tokens(before)
            .filter(|token| token.kind == TokenKind::Atom)
            .map(|token| &before[token.range]);
        let nearby: Vec<_> = nearby.collect();
        if let Some((variable, number)) = name.rsplit_once(['+', '-'])
            && nearby.contains(&variable)
            && number.parse::<u32>().is_ok()
        {
            let operator = &name[variable.len()..][..1];
            return Some(format!(
                "the operator comes first: write ({operator} {variable} {number})"
            ));
        }
        match similar_names(name, bound.into_iter().chain(nearby))[..] {
            [] => {
                let is_assignment =
                    elements(self.sources.excerpt(span)?).starts_with(&["set!", name]);
                is_assignment.then(|| {
                    format!("set! changes a variable that exists; make it with (define {name} ...)")
                })
            }
            [other] if other.to_lowercase() == name.to_lowercase() => Some(format!(
                "did you mean {other}? Letter case matters, unless --fold-case is given"
            )),
            ref others => Some(format!("did you mean {}?", others.join(" or "))),
        }
    }

    /// `span` is the call whose operator gave `value`.
    pub(super) fn not_procedure_hint(&mut self, span: Span, value: Value) -> Option<String> {
        let call = self.sources.excerpt(span)?;
        let operator = *elements(call).first()?;
        let is_built_in = self.primitive_names().contains(&operator)
            || Entry::for_default(&mut self.vm.context.heap, operator)
                .is_some_and(|entry| !entry.signatures.is_empty());
        if is_built_in {
            return Some(format!(
                "a variable of yours hides the built-in {operator}; give it another name"
            ));
        }
        misplaced_brackets(call, value)
    }

    /// Notices a name that the running form, or a later one, is yet to define.
    fn late_definition(&self, name: &str) -> Option<String> {
        let form = self.origin.span;
        let definition =
            definition_of(name, self.sources.text(form.source).get(form.start as usize..)?)?;
        if definition.start == 0 {
            return Some(format!(
                "{name} is needed before its own definition has a value; cons-stream, delay or lambda would put that off"
            ));
        }
        let start = form.start + definition.start as u32;
        let line = self.place(Span { start, end: start, ..form })?.line;
        Some(format!(
            "{name} is used before its definition, on line {line}; move that above this form"
        ))
    }
}
