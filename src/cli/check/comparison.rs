//! Setting what a case did beside what it expects.
//!
//! Output passes if its lines are the expected ones in order, wherever the comments stand. Only to
//! explain a failure is each comment paired with the form before it.

use std::path::Path;

use super::expectation::{Case, Expectation};
use super::trial::{Form, Trial};

const MOST_FAILURES: usize = 10;
const MOST_LINES: usize = 8;
const LONGEST_LINE: usize = 200;

pub fn failures(path: &Path, case: &Case, trial: &Trial) -> Vec<String> {
    let mut failures = unexpected_errors(case, trial);
    if let Some(missing) = case.missing_error(&trial.reported) {
        let instead =
            owner(trial, missing).and_then(|index| trial.forms[index].value.as_ref().err());
        let actual = instead.map(|error| error.message());
        failures.push((
            missing.line,
            format!(
                "an expected error did not come\n{}",
                beside(&[&missing.text], actual.as_slice())
            ),
        ));
    }
    if !case.output.is_empty() || !case.errors.is_empty() && case.values.is_empty() {
        failures.extend(wrong_output(case, trial));
    }
    failures.extend(wrong_values(case, trial));
    failures.extend(failed_checks(case, trial));
    failures.sort_by_key(|&(line, _)| line);
    let described =
        failures.iter().map(|(line, text)| format!("{}:{line}: {text}", path.display()));
    let more = failures.len().checked_sub(MOST_FAILURES).filter(|&more| more > 0);
    described.take(MOST_FAILURES).chain(more.map(|more| format!("... and {more} more"))).collect()
}

pub fn has_checks(case: &Case, trial: &Trial) -> bool {
    [&case.output, &case.errors, &case.values].iter().any(|comments| !comments.is_empty())
        || trial.forms.iter().any(|form| form.checks.passed + form.checks.failed > 0)
}

/// A line number and what is wrong there.
type Failure = (usize, String);

/// The index of the last form that starts before a comment.
fn owner(trial: &Trial, comment: &Expectation) -> Option<usize> {
    trial.forms.partition_point(|form| form.line <= comment.line).checked_sub(1)
}

fn unexpected_errors(case: &Case, trial: &Trial) -> Vec<Failure> {
    let errors = trial
        .forms
        .iter()
        .filter_map(|form| Some((form.line, form.value.as_ref().err()?.report())));
    let is_expected = |report: &str| {
        let report = report.to_lowercase();
        case.errors.iter().any(|expected| report.contains(&expected.text.to_lowercase()))
    };
    errors
        .filter(|(_, report)| !is_expected(report))
        .map(|(line, report)| (line, format!("unexpected {report}")))
        .collect()
}

/// A check may be meant to fail: then `;=>` or `;!!` states what its library says of it.
fn failed_checks(case: &Case, trial: &Trial) -> Vec<Failure> {
    let is_stated = |form: &Form| {
        let remarks = form.remarks.to_lowercase();
        !case.output.is_empty() && !form.output.is_empty()
            || case.errors.iter().any(|expected| remarks.contains(&expected.text.to_lowercase()))
    };
    let mut failures = Vec::new();
    for form in trial.forms.iter().filter(|form| form.checks.failed > 0 && !is_stated(form)) {
        let described = form.checks.descriptions.iter().map(|text| format!("failed check: {text}"));
        let others = form.checks.failed - form.checks.descriptions.len() as u64;
        let others = (others > 0).then(|| format!("{others} more checks failed"));
        failures.extend(described.chain(others).map(|text| (form.line, text)));
    }
    failures
}

fn wrong_output(case: &Case, trial: &Trial) -> Vec<Failure> {
    let mut outputs: Vec<_> = trial.forms.iter().map(|form| form.output.as_str()).collect();
    case.values
        .iter()
        .filter_map(|value| owner(trial, value))
        .for_each(|index| outputs[index] = "");
    let agree = |expected: &[Expectation], actual: &str| {
        actual.lines().map(str::trim_end).eq(expected.iter().map(|each| each.text.as_str()))
    };
    if agree(&case.output, &outputs.concat()) {
        return Vec::new();
    }
    let mut failures = Vec::new();
    let mut compare = |expected: &[Expectation], from: usize, to: usize| {
        let actual = outputs[from..to].concat();
        if !agree(expected, &actual) {
            let culprit =
                (from..to).find(|&index| !outputs[index].is_empty()).or(to.checked_sub(1));
            let (line, opening) = heading(culprit.map(|index| &trial.forms[index]));
            let expected: Vec<_> = expected.iter().map(|each| each.text.as_str()).collect();
            let actual: Vec<_> = actual.lines().map(str::trim_end).collect();
            failures.push((
                line,
                format!("wrong output from {opening}\n{}", beside(&expected, &actual)),
            ));
        }
    };
    let mut compared = 0;
    for comments in case.output.chunk_by(|one, next| owner(trial, one) == owner(trial, next)) {
        let end = owner(trial, &comments[0]).map_or(0, |index| index + 1);
        compare(comments, std::mem::replace(&mut compared, end), end);
    }
    compare(&[], compared, outputs.len());
    if failures.is_empty() {
        failures.push((
            1,
            "wrong output: two lines that are expected apart are printed as one".to_owned(),
        ));
    }
    failures
}

fn heading(form: Option<&Form>) -> (usize, &str) {
    form.map_or((1, "the start of the file"), |form| (form.line, &form.opening))
}

fn wrong_values(case: &Case, trial: &Trial) -> Vec<Failure> {
    let failure = |(comment, stated): (&Expectation, &String)| {
        let form = owner(trial, comment).map(|index| &trial.forms[index]);
        let actual = form.and_then(|form| form.value.as_deref().ok());
        let (line, opening) = heading(form);
        // MIT Scheme shows the name that a definition made, and numbers procedures and promises.
        let agrees = actual.is_some_and(|actual| {
            actual == stated
                || actual.is_empty()
                    && (opening.starts_with("(define") || opening.starts_with("(set!"))
                || ["procedure", "promise"].iter().any(|kind| {
                    stated.starts_with("#[")
                        && stated.contains(kind)
                        && actual.starts_with(&format!("#<{kind}"))
                })
        });
        let actual = actual.filter(|actual| !actual.is_empty());
        (!agrees).then(|| {
            (
                line,
                format!(
                    "wrong value of {opening}\n{}",
                    beside(&[&comment.text], actual.as_slice())
                ),
            )
        })
    };
    case.values.iter().zip(&trial.stated_values).filter_map(failure).collect()
}

/// Two columns, starting near the first line that differs, with each such line marked.
fn beside(expected: &[&str], actual: &[&str]) -> String {
    let same = expected.iter().zip(actual).take_while(|(one, other)| one == other).count();
    let length = expected.len().max(actual.len());
    let first = if length > MOST_LINES { same.saturating_sub(1) } else { 0 };
    let cell = |lines: &[&str], row: usize| match lines.get(row) {
        None => "(nothing)".to_owned(),
        Some(line) if line.chars().nth(LONGEST_LINE).is_some() => {
            format!("{line:.LONGEST_LINE$}...")
        }
        Some(line) => line.to_string(),
    };
    let mut rows = vec![(' ', "expected".to_owned(), "actual".to_owned())];
    rows.extend((first..length).take(MOST_LINES).map(|row| {
        let mark = if expected.get(row) == actual.get(row) { ' ' } else { '>' };
        (mark, cell(expected, row), cell(actual, row))
    }));
    if first + MOST_LINES < length {
        rows.push((' ', "...".to_owned(), "...".to_owned()));
    }
    let width = rows.iter().map(|(_, left, _)| left.chars().count()).max().unwrap_or(0);
    rows.iter().map(|(mark, left, right)| format!("{mark} {left:width$} | {right}\n")).collect()
}
