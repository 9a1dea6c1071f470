//! Slips in special forms. Each rule starts from the part that the expander complained of.

use super::calls::NO_COMMAS;
use super::names::similar_names;
use super::outline::{Part, spaced};
use super::{Scene, infix};

pub const LET_FORMS: [&str; 4] = ["let", "let*", "letrec", "letrec*"];
const WITHOUT_THEN: &str = "an if is written without then or else";

impl Scene<'_> {
    pub(super) fn malformed(&self, culprit: Part) -> Option<String> {
        let text = culprit.text();
        if text.starts_with(',') && !culprit.outwards().any(|outer| outer.text().starts_with('`')) {
            return Some(culprit.parent().map_or(NO_COMMAS.to_owned(), |list| self.commas(list)));
        } else if text == "#" {
            return Some("a comment starts with ;".to_owned());
        } else if culprit.head() == Some("=>") {
            return Some("greater than or equal is written >=".to_owned());
        } else if culprit.head() == Some("else") {
            return stray_else(culprit);
        } else if let Some(hint) = misplaced_keyword(culprit) {
            return Some(hint);
        }
        culprit.outwards().take(4).enumerate().find_map(|(depth, form)| {
            match (form.head()?, depth) {
                ("if", 1) => self.in_if(form),
                ("cond", 1) => in_cond(culprit),
                ("define", 1) => in_define(form),
                ("define", 2) => bracketed_parameters(culprit),
                ("define", 3)
                    if similar_names(text, ["lazy", "lazy-memo"].into_iter()).is_empty() =>
                {
                    bracketed_parameters(culprit.parent()?)
                }
                ("set!", 1) => assigned_part(form),
                (head, _) if LET_FORMS.contains(&head) => in_let(form, culprit),
                _ => None,
            }
        })
    }

    fn in_if(&self, form: Part) -> Option<String> {
        let operands = &form.elements()[1..];
        let is_word =
            |part: &Part| matches!(part.text(), "then" | "else" | "then:" | "else:" | ":");
        let plain: Vec<_> = operands.iter().copied().filter(|part| !is_word(part)).collect();
        if plain.len() < operands.len() {
            let example =
                if plain.len() <= 3 { spaced(&plain) } else { "test one other".to_owned() };
            return Some(format!("{WITHOUT_THEN}: (if {example})"));
        } else if operands.len() <= 3 {
            return None;
        }
        let (test, branches) = operands.split_at(operands.len() - 2);
        let test = match infix::of_parts(test) {
            Some(call) => call,
            None if test[0].word().is_some_and(|word| self.is_procedure(word)) => {
                format!("({})", spaced(test))
            }
            None => return Some("begin groups several steps into one branch".to_owned()),
        };
        Some(format!("the test needs brackets of its own: write (if {test} {})", spaced(branches)))
    }
}

/// For a keyword that stands among the operands, such as the `and` in `(a and b)`.
fn misplaced_keyword(word: Part) -> Option<String> {
    let list = word.parent().filter(|_| word.position() > 0)?;
    match (word.word()?, word.sibling(-1)?.text()) {
        ("if", "else") => {
            Some("there is no else if: give the cond another (test value) clause".to_owned())
        }
        ("and" | "or", _) => infix::of_parts(&list.elements()).map(|call| infix::advice(&call)),
        _ => None,
    }
}

/// For `(else ...)` where an expression belongs.
fn stray_else(clause: Part) -> Option<String> {
    let has_clauses = |part: Part| matches!(part.head(), Some("cond" | "case"));
    let parent = clause.parent();
    let earlier = std::iter::successors(clause.sibling(-1), |part| part.sibling(-1));
    Some(if parent.is_some_and(|parent| parent.head() == Some("if")) {
        format!("{WITHOUT_THEN}: its third part is the alternative")
    } else if parent.and_then(Part::parent).is_some_and(has_clauses) {
        let first = *parent?.elements().first()?;
        let is_wrapped = first.is_list() && first.elements().first().is_some_and(|it| it.is_list());
        match clause.position() {
            0 => "else takes no brackets of its own: write (else value)",
            _ if is_wrapped => {
                "the clauses of a cond take no extra pair of brackets around them all"
            }
            _ => "this is inside the clause before it, which lacks a )",
        }
        .to_owned()
    } else if earlier.take(8).any(has_clauses) {
        "this clause is outside its cond: there is a ) too many before it".to_owned()
    } else {
        return None;
    })
}

/// For a clause that is not a list.
fn in_cond(clause: Part) -> Option<String> {
    let whole = match clause.text() {
        _ if clause.is_list() => return None,
        "else" => [clause, clause.sibling(1)?],
        _ => [clause.sibling(-1).filter(|before| before.is_list())?, clause],
    };
    let is_call = whole[0].text() == "else" || whole[0].head().is_some();
    is_call.then(|| {
        format!("a test and its value go in one pair of brackets: write ({})", spaced(&whole))
    })
}

fn in_define(form: Part) -> Option<String> {
    let [_, name, second, ref rest @ ..] = form.elements()[..] else { return None };
    let name = name.word().filter(|_| !rest.is_empty())?;
    if matches!(second.text(), "=" | ":=") {
        let value = infix::of_parts(rest).unwrap_or_else(|| spaced(rest));
        return Some(format!("a definition has no =: write (define {name} {value})"));
    }
    let parameters = second.elements();
    let are_names = parameters.iter().all(|part| part.word().is_some() && !part.is_literal());
    let heading = format!("{name} {}", spaced(&parameters)).replace(',', "");
    (second.is_list() && are_names && !second.head().is_some_and(infix::is_operator)).then(|| {
        format!(
            "a procedure's name goes inside the brackets: write (define ({}) ...)",
            heading.trim_end()
        )
    })
}

/// For `(define (area (width height)) ...)`, given the inner list.
fn bracketed_parameters(list: Part) -> Option<String> {
    let heading = list.parent().filter(|heading| heading.position() == 1)?;
    let ([name, _], parameters) = (&heading.elements()[..], list.elements()) else { return None };
    let are_names = parameters.iter().all(|part| part.word().is_some() && !part.is_literal());
    (list.is_list() && list.position() == 1 && are_names).then(|| {
        let heading = format!("{} {}", name.brief(), spaced(&parameters));
        format!(
            "the parameters take no brackets of their own: write (define ({}) ...)",
            heading.trim_end()
        )
    })
}

/// For `(set! (car pair) value)`.
fn assigned_part(form: Part) -> Option<String> {
    let [_, place, value] = form.elements()[..] else { return None };
    let setter = match place.head()? {
        "car" => "set-car!",
        "cdr" => "set-cdr!",
        "vector-ref" => "vector-set!",
        "list-ref" => "list-set!",
        "string-ref" => "string-set!",
        _ => return None,
    };
    let (operands, value) = (spaced(&place.elements()[1..]), value.brief());
    Some(format!("set! changes only a variable: write ({setter} {operands} {value})"))
}

/// Whether a part is `(name value)`.
pub fn is_binding(part: Part) -> bool {
    matches!(part.elements()[..], [name, _] if name.word().is_some() && !name.is_literal())
}

fn in_let(form: Part, culprit: Part) -> Option<String> {
    let elements = form.elements();
    let keyword = elements[0].text();
    let is_named = elements.get(1)?.word().is_some() && elements.get(2)?.is_list();
    let (bindings, body) = elements[1 + usize::from(is_named)..].split_first()?;
    let start = spaced(&elements[..1 + usize::from(is_named)]);
    let parts = bindings.elements();
    let is_name = |part: &Part| part.word().is_some() && !part.is_literal();
    if !bindings.is_list() {
        let value = body.iter().find(|part| part.text() != "=")?.brief();
        let name = bindings.brief();
        return Some(format!(
            "write ({keyword} (({name} {value})) ...), or (define {name} {value})"
        ));
    } else if body.is_empty() {
        let is_bound = |word: &str| parts.iter().any(|part| part.head() == Some(word));
        let mut words_after =
            form.sibling(1).into_iter().flat_map(|next| next.text().split([' ', '\n', '(', ')']));
        if form.parent().is_some()
            && parts.iter().all(|part| is_binding(*part))
            && words_after.any(is_bound)
        {
            return Some(
                "its body is outside it: there is a ) too many after the bindings".to_owned(),
            );
        }
        let has_call = parts.len() > 1 && parts.iter().all(|part| part.is_list());
        return has_call
            .then(|| "a ) may be missing after the last binding, before the body".to_owned());
    } else if culprit != *bindings && culprit.parent() != Some(*bindings) {
        return None;
    } else if let [name, sign, value] = culprit.elements()[..]
        && sign.text() == "="
    {
        return Some(format!("a binding has no =: write ({} {})", name.brief(), value.brief()));
    } else if culprit.is_list() && culprit.elements().iter().skip(2).any(|part| is_binding(*part)) {
        return Some("the next binding is inside this one, which lacks a )".to_owned());
    }
    let mut pairs = Vec::new();
    let mut rest = &parts[..];
    while let [first, others @ ..] = rest {
        let (pair, after) = match others {
            _ if is_binding(*first) => (first.brief().to_owned(), others),
            [value, after @ ..] if is_name(first) => {
                (format!("({})", spaced(&[*first, *value])), after)
            }
            _ => return None,
        };
        pairs.push(pair);
        rest = after;
    }
    // In (let (a 1) (b 2) body), each binding has its own brackets but the outer pair is missing.
    let more = body[..body.len() - 1]
        .iter()
        .take_while(|part| is_binding(**part) && parts.len() == 2 && is_name(&parts[0]));
    let is_value = |part: &&Part| part.elements()[1].is_literal() && !part.text().contains('"');
    pairs.extend(more.take_while(is_value).map(|part| part.brief().to_owned()));
    (pairs.len() <= 6 && !parts.iter().all(|part| is_binding(*part)))
        .then(|| format!("write ({start} ({}) ...)", pairs.join(" ")))
}
