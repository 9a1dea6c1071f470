//! Random programs must print the same however they are run.
//!
//! `TARRY_PROGRAMS` sets how many there are, and `TARRY_SEED` the first seed.

use std::process::Command;

use crate::process::{Outcome, TARRY, run};
use crate::random_program::{Dialect, Generator, PRELUDE};

const SEPARATOR: &str = "end of program";

const CHEZ_PRELUDE: &str = "
(define-syntax cons-stream (syntax-rules () ((_ a b) (cons a (delay b)))))
(define-syntax delay-force (syntax-rules () ((_ promise) (delay (force promise)))))
(define (stream-car s) (car s))
(define (stream-cdr s) (force (cdr s)))";

fn setting(name: &str, default: u64) -> u64 {
    std::env::var(name).map_or(default, |text| text.parse().expect("a setting is a number"))
}

fn output_of(command: &[&str], text: &str) -> String {
    let Outcome { output, errors, status } =
        run(Command::new(command[0]).args(&command[1..]), text);
    format!("{output}{errors}{}", status.unwrap_or(-1))
}

/// Each way is a command and the text that it needs first. The first is the reference.
fn assert_agreement(dialect: Dialect, ways: &[(&[&str], &str)]) {
    let (first, count) = (setting("TARRY_SEED", 0), setting("TARRY_PROGRAMS", 24));
    // Few enough in one process that many run before a lazy procedure or a redefinition has
    // changed the engine; in a long run, enough that the built-ins are not compiled too often.
    let together = (count / 100).clamp(4, 20);
    for batch in (first..first + count).step_by(together as usize) {
        let program = |seed| {
            format!("{}(display \"{SEPARATOR}\")\n", Generator::new(seed, dialect).program())
        };
        let text = PRELUDE.to_owned() + &(batch..batch + together).map(program).collect::<String>();
        let mut outputs = ways
            .iter()
            .map(|(command, before)| (command, output_of(command, &format!("{before}{text}"))));
        let (_, expected) = outputs.next().expect("there is a reference");
        let complete = expected.matches(SEPARATOR).count() as u64 == together
            && expected.ends_with(&format!("{SEPARATOR}0"));
        let fault = match outputs.find(|(_, output)| *output != expected) {
            _ if !complete => format!("the reference failed:\n{expected}"),
            Some((command, output)) => {
                format!("{command:?} printed\n{output}\ninstead of\n{expected}")
            }
            None => continue,
        };
        let kept = format!("{}/seed-{batch}.scm", env!("CARGO_TARGET_TMPDIR"));
        std::fs::write(&kept, text).expect("the program can be kept");
        panic!("on {kept}, {fault}");
    }
}

#[test]
fn interpreter_machine_code_and_stressed_collector_agree() {
    assert_agreement(
        Dialect::Full,
        &[
            (&[TARRY, "--no-native"], ""),
            (&[TARRY, "--eager-native=12"], ""),
            (&[TARRY, "--no-native", "--stress-collector"], ""),
        ],
    );
}

#[test]
fn machine_code_agrees_without_feedback_and_under_stress() {
    assert_agreement(
        Dialect::Full,
        &[
            (&[TARRY, "--no-native"], ""),
            (&[TARRY, "--eager-native"], ""),
            (&[TARRY, "--eager-native=3", "--stress-collector"], ""),
        ],
    );
}

#[test]
fn lazy_programs_agree_between_interpreter_and_machine_code() {
    assert_agreement(
        Dialect::Portable,
        &[
            (&[TARRY, "--order=lazy-memo", "--no-native"], ""),
            (&[TARRY, "--order=lazy-memo", "--eager-native=5"], ""),
            (&[TARRY, "--order=lazy-memo", "--eager-native=12", "--stress-collector"], ""),
        ],
    );
}

#[test]
fn pure_programs_give_the_same_in_every_order() {
    assert_agreement(
        Dialect::Pure,
        &[
            (&[TARRY], ""),
            (&[TARRY, "--order=lazy"], ""),
            (&[TARRY, "--order=lazy-memo", "--eager-native"], ""),
        ],
    );
}

#[test]
#[ignore = "needs Chez Scheme"]
fn portable_programs_agree_with_chez_scheme() {
    assert_agreement(
        Dialect::Portable,
        &[(&["chezscheme", "--quiet"], CHEZ_PRELUDE), (&[TARRY, "--eager-native=5"], "")],
    );
}
