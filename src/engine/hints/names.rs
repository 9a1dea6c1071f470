//! Why a name might be unbound.

use super::calls::NO_COMMAS;
use super::forms::{LET_FORMS, is_binding};
use super::habits::{self, Role};
use super::outline::{Part, is_number, spaced};
use super::{Scene, infix};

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

/// The ASCII character that a full-width one stands for.
fn narrow(character: char) -> char {
    match character {
        '！'..='～' => char::from_u32(u32::from(character) - 0xFEE0).unwrap_or(character),
        '【' => '[',
        '】' => ']',
        _ => character,
    }
}

impl Scene<'_> {
    /// A slip that the place of the word gives away.
    pub(super) fn misplaced_name(&self, word: Part) -> Option<String> {
        let name = word.text();
        let list = word.parent().filter(|parent| parent.is_list());
        if name.contains([',', '，']) {
            return Some(list.map_or(NO_COMMAS.to_owned(), |list| self.commas(list)));
        } else if self.nearby.contains(&format!("{name},").as_str()) {
            return Some(format!("the comma in {name}, above is part of its name; {NO_COMMAS}"));
        } else if let Some(hint) = out_of_scope(word) {
            return Some(hint);
        }
        let is_clause =
            word.as_operator().and_then(Part::parent).and_then(Part::head) == Some("cond");
        if is_clause && matches!(name, "default" | "otherwise" | "t" | "T" | "_" | "else:") {
            return Some("the clause for all other cases is written (else value)".to_owned());
        }
        let is_between = word.position() % 2 == 1 && infix::is_operator(name);
        let call = list.filter(|_| is_between).and_then(|list| infix::of_parts(&list.elements()));
        call.map(|call| infix::advice(&call))
    }

    pub(super) fn habit(&self, name: &str, word: Option<Part>) -> Option<&'static str> {
        let is_operator = word.is_some_and(|word| {
            let next = word.sibling(1).and_then(Part::gap);
            let is_statement = word.parent().is_none() && next == Some(" ");
            word.as_operator().is_some() || next == Some("") || is_statement && name != "//"
        });
        habits::advice(name, if is_operator { Role::Operator } else { Role::Anywhere })
    }

    /// A slip that the characters of the word give away.
    pub(super) fn misspaced(&self, name: &str, word: Option<Part>) -> Option<String> {
        let plain: String = name.chars().map(narrow).collect();
        if plain != name {
            return Some(format!(
                "{name} has full-width characters from an input method: write {plain}"
            ));
        } else if name.contains(['{', '}']) {
            return Some("braces do not group in Scheme: use round brackets".to_owned());
        } else if name.len() > 1 && name.ends_with('\'') {
            return Some("a string goes between double quotes, as in \"text\"".to_owned());
        } else if let Some(call) = infix::of_word(name, |name| self.is_variable(name)) {
            return Some(infix::advice(&call));
        }
        let stepped = [("++", '+'), ("--", '-')].into_iter().find_map(|(mark, sign)| {
            Some((name.strip_suffix(mark).or_else(|| name.strip_prefix(mark))?, sign))
        });
        if let Some((variable, sign)) = stepped.filter(|(variable, _)| self.is_variable(variable)) {
            return Some(format!(
                "write ({sign} {variable} 1), or (set! {variable} ({sign} {variable} 1)) to change it"
            ));
        } else if let Some((owner, member)) = name.rsplit_once('.')
            && (self.is_variable(owner) || owner.eq_ignore_ascii_case("math"))
        {
            let operand = if self.is_variable(owner) { owner } else { "..." };
            let member = if self.is_procedure(member) { member } else { "procedure" };
            return Some(format!(
                "there are no methods or fields after a dot: write ({member} {operand})"
            ));
        }
        let is_operand = |text: &str| is_number(text) || self.is_variable(text);
        let rest = name.trim_start_matches(['+', '-', '*', '/', '<', '>', '=', '!']);
        let sign = &name[..name.len() - rest.len()];
        match (sign, word?.as_operator()) {
            ("!", Some(call)) if self.is_procedure(rest) => {
                Some(format!("write (not ({}", &call.brief().get(2..)?) + ")")
            }
            _ if !is_operand(rest) => None,
            ("!", _) => Some(format!("write (not {rest})")),
            ("-", None) => Some(format!("the negative of {rest} is written (- {rest})")),
            (_, Some(call)) if self.is_procedure(sign) => {
                let operands = format!("{rest} {}", spaced(&call.elements()[1..]));
                Some(format!(
                    "put a space after the {sign}: write ({sign} {})",
                    operands.trim_end()
                ))
            }
            _ => None,
        }
    }

    pub(super) fn misspelt(&self, name: &str, word: Option<Part>) -> Option<String> {
        let is_assigned =
            word.is_some_and(|word| word.sibling(-1).is_some_and(|it| it.text() == "set!"));
        let is_operand = word.is_some_and(|word| word.parent().is_some() && word.position() > 0);
        let candidates = self.bound.iter().chain(&self.nearby).copied();
        let candidates = candidates.filter(|other| !(is_operand && self.keywords.contains(other)));
        Some(match similar_names(name, candidates)[..] {
            [] if is_assigned => {
                format!("set! changes a variable that exists; make it with (define {name} ...)")
            }
            [] if word?.parent()?.head() == Some("display")
                && word?.parent()?.parent().is_none() =>
            {
                format!("to print the word itself, write \"{name}\"")
            }
            [] => return None,
            [other] if other.to_lowercase() == name.to_lowercase() => {
                format!("did you mean {other}? Letter case matters, unless --fold-case is given")
            }
            ref others => format!("did you mean {}?", others.join(" or ")),
        })
    }
}

/// For a name that a `let` close by binds, or was meant to.
fn out_of_scope(word: Part) -> Option<String> {
    let name = word.text();
    let is_let = |part: &Part| part.head().is_some_and(|head| LET_FORMS.contains(&head));
    let binder = |form: Part<'_>| {
        let bindings = form.elements().into_iter().skip(1).take(2).find(|part| part.is_list())?;
        let position = bindings.elements().iter().position(|part| part.head() == Some(name))?;
        Some((bindings.position(), position))
    };
    for binding in word.outwards().skip(1) {
        let Some(bindings) = binding.parent() else { break };
        if let Some(form) = bindings.parent().filter(is_let)
            && let Some((_, position)) = binder(form).filter(|it| it.0 == bindings.position())
        {
            let is_procedure =
                bindings.elements()[position].elements().get(1).and_then(|it| it.head());
            return Some(if position < binding.position() {
                format!(
                    "the values of a let cannot see its other names; let* lets each see those before it, such as {name}"
                )
            } else if matches!(is_procedure, Some("lambda" | "λ")) {
                format!(
                    "the values of a let cannot see {name}; for procedures that call themselves or each other, use letrec"
                )
            } else if position > binding.position() {
                format!("{name} is bound after this; bind it first, in a let*")
            } else {
                return None;
            });
        }
    }
    if let Some(list) =
        word.as_operator().filter(|list| is_binding(*list) && list.sibling(1).is_some())
        && list.parent().is_some_and(|form| is_let(&form))
        && list.position() == 2
    {
        return Some(format!(
            "if {} is a binding, it belongs inside the brackets of the others",
            list.brief()
        ));
    }
    let earlier =
        word.outwards().filter(|part| part.parent().is_some()).filter_map(|part| part.sibling(-1));
    earlier.filter(is_let).find_map(binder).map(|_| {
        format!(
            "{name} exists only inside the let above, which ends before this; check its brackets"
        )
    })
}
