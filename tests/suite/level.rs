//! Long use does not make the process grow. Linux reports the sizes.

use tarry::{Engine, Value};

const MEBIBYTE: usize = 1 << 20;

fn resident_bytes(process: u32) -> usize {
    let status = std::fs::read_to_string(format!("/proc/{process}/status")).unwrap();
    let line = status.lines().find_map(|line| line.strip_prefix("VmRSS:")).unwrap();
    line.trim().trim_end_matches(" kB").parse::<usize>().unwrap() << 10
}

/// Does some work to warm up, and then four times as much, which must add little.
fn assert_level(process: u32, mut work: impl FnMut()) {
    work();
    let before = resident_bytes(process);
    (0..4).for_each(|_| work());
    let after = resident_bytes(process);
    assert!(after < before + 6 * MEBIBYTE, "it grew from {before} to {after} bytes");
}

/// Runs the named test again in a process of its own, where no other test affects the size.
fn alone(name: &str, work: impl FnMut()) {
    if std::env::var_os("TARRY_TEST_ALONE").is_some() {
        return assert_level(std::process::id(), work);
    }
    let mut command = std::process::Command::new(std::env::current_exe().unwrap());
    let done = command.args(["--exact", name]).env("TARRY_TEST_ALONE", "1").output().unwrap();
    let report = String::from_utf8_lossy(&done.stdout);
    assert!(report.contains("1 passed"), "{report}");
}

/// About 500 bytes of source.
fn definition(number: usize) -> String {
    format!("(define (f x) (+ x {number})) ;{}\n", " ".repeat(470))
}

#[test]
fn making_and_dropping_engines() {
    alone("level::making_and_dropping_engines", || {
        for _ in 0..200 {
            let program =
                "(define (count n) (if (= n 0) (make-vector 9000 0) (count (- n 1)))) (count 3000)";
            Engine::new().eval::<Value>(program).unwrap();
        }
    });
}

#[test]
fn evaluating_and_converting_in_one_engine() {
    let mut engine = Engine::new();
    alone("level::evaluating_and_converting_in_one_engine", || {
        (0..8000).for_each(|number| engine.eval(&definition(number)).unwrap());
        (0..8000).for_each(|number| engine.define("text", definition(number)).unwrap());
    });
}

#[test]
#[cfg(feature = "cli")]
fn redefining_a_procedure_in_the_repl() {
    use std::io::{BufRead, BufReader, Write};
    use std::process::{Command, Stdio};

    let mut command = Command::new(crate::process::TARRY);
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    let forms = (0..8000).map(definition).collect::<String>() + "(f 1)\n";
    assert_level(child.id(), || {
        child.stdin.as_ref().unwrap().write_all(forms.as_bytes()).unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), "8000");
    });
    assert!(child.wait().unwrap().success());
}
