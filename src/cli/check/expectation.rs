//! What a test file says should happen, read from its comments.
//!
//! This file uses nothing else of the crate: the test suite includes it to check the library when
//! the command is not built.

use std::ops::Range;

/// One comment that states an expectation.
#[derive(Clone, PartialEq, Eq, Debug)]
pub struct Expectation {
    /// Counted from one.
    pub line: usize,
    pub text: String,
}

/// A program, and what its comments expect of it.
#[derive(Default, Debug)]
pub struct Case {
    /// Without the expectations, so that an error which quotes its source cannot satisfy one.
    pub program: String,
    /// The words of the `;; flags:` line.
    pub flags: Vec<String>,
    /// `;=>`: the lines of standard output.
    pub output: Vec<Expectation>,
    /// `;!!`: texts that appear in order, in any letter case, among the errors and warnings.
    pub errors: Vec<Expectation>,
    /// `;Value:`: the value of the form before it, as MIT Scheme shows it.
    pub values: Vec<Expectation>,
}

const FLAGS: &str = ";; flags:";

impl Case {
    pub fn new(text: &str) -> Case {
        let mut case = Case::default();
        let mut copied = 0;
        let mut line = 1;
        for Range { start, end } in comments(text) {
            case.program += &text[copied..start];
            line += text[copied..start].matches('\n').count();
            copied = end;
            let comment = &text[start..end];
            if let Some(flags) = comment.strip_prefix(FLAGS) {
                case.flags.extend(flags.split_whitespace().map(String::from));
            }
            let body = comment.trim_start_matches(';');
            let (list, expected) = match (body.split_at_checked(2), stated_value(body)) {
                (Some(("=>", rest)), _) => {
                    (&mut case.output, rest.strip_prefix(' ').unwrap_or(rest))
                }
                (Some(("!!", rest)), _) => (&mut case.errors, rest.trim_start()),
                (_, Some(value)) => (&mut case.values, value),
                _ => {
                    case.program += comment;
                    continue;
                }
            };
            list.push(Expectation { line, text: expected.trim_end().to_owned() });
        }
        case.program += &text[copied..];
        case
    }

    /// The `scheme` blocks of a page share one case, but a block with a `;; flags:` line is a case
    /// of its own. Every line keeps its number.
    pub fn all_in_markdown(page: &str) -> Vec<Case> {
        let mut programs = vec![String::new()];
        let mut lines = page.lines().enumerate();
        while let Some((number, line)) = lines.next() {
            let opening = line.trim_start();
            let language = opening.trim_start_matches('`');
            let fence = &opening[..opening.len() - language.len()];
            if fence.len() < 3 || language.contains('`') {
                continue;
            }
            let block: Vec<_> = (lines.by_ref().map(|(_, line)| line))
                .take_while(|line| !line.trim_start().starts_with(fence))
                .collect();
            if language.trim() != "scheme" {
                continue;
            }
            let alone = block.iter().any(|line| line.trim_start().starts_with(FLAGS));
            programs.extend(alone.then(String::new));
            let index = if alone { programs.len() - 1 } else { 0 };
            let program = &mut programs[index];
            *program += &"\n".repeat(number + 1 - program.matches('\n').count());
            program.extend(block.iter().flat_map(|line| [line, "\n"]));
        }
        programs.iter().filter(|text| !text.is_empty()).map(|text| Case::new(text)).collect()
    }

    /// The first `;!!` that `reported` does not satisfy.
    pub fn missing_error(&self, reported: &str) -> Option<&Expectation> {
        let reported = reported.to_lowercase();
        let mut rest = reported.as_str();
        self.errors.iter().find(|expected| {
            rest.split_once(&expected.text.to_lowercase()).map(|(_, after)| rest = after).is_none()
        })
    }
}

/// The text after `Value:`, or after `Value 13:`, where MIT Scheme numbers an object.
fn stated_value(comment: &str) -> Option<&str> {
    let (number, value) = comment.trim_start().strip_prefix("Value")?.split_once(':')?;
    number.trim().chars().all(|digit| digit.is_ascii_digit()).then(|| value.trim())
}

/// Every line comment. The text need not be well formed: a test may expect a reader's error.
fn comments(text: &str) -> Vec<Range<usize>> {
    let bytes = text.as_bytes();
    let line_end = |from: usize| text[from..].find('\n').map_or(text.len(), |end| from + end);
    let mut found = Vec::new();
    let mut position = 0;
    while position < bytes.len() {
        position = match &bytes[position..] {
            [b';', ..] => {
                found.push(position..line_end(position));
                line_end(position)
            }
            [b'#', b'\\', ..] => position + 3,
            [b'#', b';', ..] => position + 2,
            [b'#', b'|', ..] => block_comment_end(bytes, position).unwrap_or(position + 2),
            [b'"' | b'|', ..] => quotation_end(bytes, position).unwrap_or(position + 1),
            _ => position + 1,
        };
    }
    found
}

fn quotation_end(bytes: &[u8], start: usize) -> Option<usize> {
    let mut position = start + 1;
    while *bytes.get(position)? != bytes[start] {
        position += if bytes[position] == b'\\' { 2 } else { 1 };
    }
    Some(position + 1)
}

fn block_comment_end(bytes: &[u8], start: usize) -> Option<usize> {
    let (mut position, mut depth) = (start + 2, 1);
    while depth > 0 {
        (position, depth) = match bytes.get(position..position + 2)? {
            b"#|" => (position + 2, depth + 1),
            b"|#" => (position + 2, depth - 1),
            _ => (position + 1, depth),
        };
    }
    Some(position)
}

#[cfg(test)]
mod tests {
    use super::*;

    fn found(expectations: &[Expectation]) -> Vec<(usize, &str)> {
        expectations.iter().map(|each| (each.line, each.text.as_str())).collect()
    }

    #[test]
    fn expectations_are_cut_out_of_the_program() {
        let case = Case::new(";; flags: --seed 1\n1 ;=>  1\n;=>\nx ;!! Unbound\n;Value 13: (1)\n");
        assert_eq!(case.program, ";; flags: --seed 1\n1 \n\nx \n\n");
        assert_eq!(case.flags, ["--seed", "1"]);
        assert_eq!(found(&case.output), [(2, " 1"), (3, "")]);
        assert_eq!(found(&case.errors), [(4, "Unbound")]);
        assert_eq!(found(&case.values), [(5, "(1)")]);
    }

    #[test]
    fn only_comments_hold_expectations() {
        let case = Case::new("\"\\\";=> 1\" #\\\" #| #| |# ;=> 2\n|# #\\; ;=> 3\n; (f) ;=> 4");
        assert_eq!(found(&case.output), [(2, "3")]);
    }

    #[test]
    fn errors_must_come_in_order() {
        let case = Case::new(";!! one\n;!! two");
        assert_eq!(case.missing_error("ONE, two"), None);
        assert_eq!(case.missing_error("two, one"), Some(&case.errors[1]));
    }

    #[test]
    fn a_block_with_flags_stands_alone() {
        let page = "```scheme\n1 ;=> 1\n```\n```text\n;=> 0\n```\n```scheme\n;; flags:\n2 ;=> 2\n```\n\
                    ```scheme\n3 ;=> 3\n```";
        let cases = Case::all_in_markdown(page);
        assert_eq!(found(&cases[0].output), [(2, "1"), (12, "3")]);
        assert_eq!(found(&cases[1].output), [(9, "2")]);
    }
}
