//! Results as JUnit XML, which autograders and CI services read: one test case for each file.

use std::fmt::Write;

use super::{Grade, Verdict, count};

pub fn xml(verdicts: &[Verdict]) -> String {
    let (failures, skipped) = (count(verdicts, Grade::Failed), count(verdicts, Grade::Unchecked));
    let seconds: f64 = verdicts.iter().map(|verdict| verdict.time.as_secs_f64()).sum();
    let tests = verdicts.len();
    let totals =
        format!(r#"tests="{tests}" failures="{failures}" time="{seconds:.3}" skipped="{skipped}""#);
    let mut text = String::from("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n");
    let _ = writeln!(text, "<testsuites {totals}>\n  <testsuite name=\"tarry\" {totals}>");
    for verdict in verdicts {
        let name = escape(&verdict.path.display().to_string());
        let seconds = verdict.time.as_secs_f64();
        let _ =
            write!(text, r#"    <testcase classname="tarry" name="{name}" time="{seconds:.3}""#);
        let Some(first) = verdict.failures.first() else {
            text += match verdict.grade() {
                Grade::Unchecked => {
                    ">\n      <skipped message=\"nothing to check\"/>\n    </testcase>\n"
                }
                _ => "/>\n",
            };
            continue;
        };
        let summary = escape(first.lines().next().unwrap_or_default());
        let details = escape(&verdict.failures.join("\n"));
        let _ = writeln!(text, ">\n      <failure message=\"{summary}\">{details}</failure>");
        text += "    </testcase>\n";
    }
    text + "  </testsuite>\n</testsuites>\n"
}

/// XML has no way to write most control characters, so they are replaced.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for character in text.chars() {
        match character {
            '&' => escaped += "&amp;",
            '<' => escaped += "&lt;",
            '>' => escaped += "&gt;",
            '"' => escaped += "&quot;",
            '\n' | '\t' => escaped.push(character),
            ..' ' | '\u{FFFE}' | '\u{FFFF}' => escaped.push(char::REPLACEMENT_CHARACTER),
            _ => escaped.push(character),
        }
    }
    escaped
}
