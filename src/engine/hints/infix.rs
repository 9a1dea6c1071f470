//! Operators between their operands, rewritten to come first.

use super::outline::{Part, is_number};

/// Each operator as others write it, its name in Scheme, and how tightly it binds.
const OPERATORS: &[(&str, &str, u8)] = &[
    ("or", "or", 1),
    ("||", "or", 1),
    ("and", "and", 2),
    ("&&", "and", 2),
    ("==", "equal?", 3),
    ("!=", NOT_EQUAL, 3),
    ("<=", "<=", 3),
    (">=", ">=", 3),
    ("=", "=", 3),
    ("<", "<", 3),
    (">", ">", 3),
    ("+", "+", 4),
    ("-", "-", 4),
    ("**", "expt", 6),
    ("//", "quotient", 5),
    ("*", "*", 5),
    ("/", "/", 5),
    ("%", "remainder", 5),
    ("mod", "modulo", 5),
    ("^", "expt", 6),
];
const NOT_EQUAL: &str = "not equal?";
const MOST_TERMS: usize = 15;

fn operator(word: &str) -> Option<(&'static str, u8)> {
    OPERATORS.iter().find(|(each, ..)| *each == word).map(|&(_, name, binding)| (name, binding))
}

pub fn is_operator(word: &str) -> bool {
    operator(word).is_some()
}

/// `terms` are operands and operators by turns.
fn prefix(terms: &[String]) -> Option<String> {
    if let [only] = terms {
        return (!is_operator(only)).then(|| only.clone());
    } else if terms.len().is_multiple_of(2) || terms.len() > MOST_TERMS {
        return None;
    }
    let operators = (1..terms.len()).step_by(2).map(|at| Some((at, operator(&terms[at])?)));
    let operators: Vec<_> = operators.collect::<Option<_>>()?;
    let &(at, (name, binding)) = operators.iter().rev().min_by_key(|(_, (_, binding))| *binding)?;
    let (left, right) = (prefix(&terms[..at])?, prefix(&terms[at + 1..])?);
    let is_chain = !matches!(name, "expt" | "quotient" | "remainder" | "modulo" | "equal?")
        && operators.iter().any(|&(other, same)| other < at && same == (name, binding));
    Some(match left.strip_prefix(&format!("({name} ")).filter(|_| is_chain) {
        _ if name == NOT_EQUAL => format!("(not (equal? {left} {right}))"),
        Some(_) => format!("{} {right})", &left[..left.len() - 1]),
        None => format!("({name} {left} {right})"),
    })
}

/// The call that was meant by parts such as `a + b * 2`.
pub fn of_parts(parts: &[Part]) -> Option<String> {
    let term = |part: &Part| {
        let inner = (part.is_list() && part.brief() != "...").then(|| of_parts(&part.elements()));
        inner.flatten().unwrap_or_else(|| part.brief().to_owned())
    };
    let is_possible = (3..=MOST_TERMS).contains(&parts.len());
    is_possible.then(|| prefix(&parts.iter().map(term).collect::<Vec<_>>()))?
}

/// The call that was meant by one word such as `n-1` or `2x`, if each name in it is a variable.
pub fn of_word(word: &str, is_variable: impl Fn(&str) -> bool) -> Option<String> {
    let is_operand = |text: &str| is_number(text) || is_variable(text);
    let (mut terms, mut rest) = (Vec::new(), word);
    if word.len() > 100 {
        return None;
    }
    // The longest operand is taken, since a name may itself have a hyphen.
    while !is_operand(rest) {
        let splits = rest.char_indices().rev().filter(|&(at, _)| at > 0 && is_operand(&rest[..at]));
        let (at, sign) = splits.into_iter().find_map(|(at, _)| {
            let mut signs = OPERATORS
                .iter()
                .map(|&(sign, ..)| sign)
                .filter(|it| !it.contains(char::is_alphabetic));
            let sign = signs.find(|sign| rest[at..].starts_with(sign));
            Some((at, sign.or((is_number(&rest[..at]) && is_variable(&rest[at..])).then_some(""))?))
        })?;
        terms.extend([&rest[..at], if sign.is_empty() { "*" } else { sign }].map(String::from));
        rest = &rest[at + sign.len()..];
    }
    terms.push(rest.to_owned());
    prefix(&terms).filter(|_| terms.len() > 1)
}

pub fn advice(call: &str) -> String {
    format!("the operator comes first: write {call}")
}
