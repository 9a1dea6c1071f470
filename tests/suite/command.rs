//! The command, away from a terminal.

use std::io::{BufRead, BufReader, Write};
use std::process::{Command, Stdio};

use crate::process::{TARRY, piped, run, tarry};
use crate::scratch::Scratch;

#[test]
fn a_file_shows_no_values_and_stops_at_its_first_error() {
    let folder =
        Scratch::new(&[("a.scm", "(+ 1 2)\n(display \"one\")\n  (car 5)\n(display \"two\")")]);
    let report = "error: car expects a pair, but got the number 5\n --> a.scm:3:3\n  |\n\
                  3 |   (car 5)\n  |   ^^^^^^^\n";
    folder.tarry(&["a.scm"]).fails(1, "one", report);
    folder.tarry(&["b.scm"]).fails(1, "", "cannot open b.scm");
}

#[test]
fn a_missing_include_is_reported_without_an_error_number() {
    tarry(&["-e", "(include \"missing\")"]).fails(1, "", "missing: no such file or directory\n");
}

#[test]
fn what_follows_the_file_belongs_to_the_program() {
    let folder = Scratch::new(&[("a.scm", "#!/usr/bin/env tarry\n(write (command-line))")]);
    folder.tarry(&["a.scm", "test", "--help", "-e"]).succeeds(r#"("a.scm" "test" "--help" "-e")"#);
}

#[test]
fn expressions_write_their_values() {
    tarry(&["-e", "(define x 2) \"a\"", "-e", "-1 (values x 3)"]).succeeds("\"a\"\n-1\n2\n3\n");
    tarry(&["-e", "1 oops 2"]).fails(1, "1\n", "<command line>:1:3");
}

#[test]
fn piped_forms_go_on_after_an_error() {
    piped(&[], "(define x 1)\n(display x) (+ x\n 1)\noops\n(set! x 5) x").fails(
        1,
        "1\n2\n5\n",
        "<stdin>:4:1",
    );
    piped(&[], "1 (+ 2").fails(1, "1\n", "unclosed bracket");
    piped(&[], "").succeeds("");
}

#[test]
fn a_piped_program_reads_the_lines_that_follow() {
    piped(&[], "(read-line)\nsome text\n(+ 1 (read))\n41\n").succeeds("\"some text\"\n42\n");
}

#[test]
fn each_piped_form_is_answered_before_the_next_arrives() {
    let mut child =
        Command::new(TARRY).stdin(Stdio::piped()).stdout(Stdio::piped()).spawn().unwrap();
    let mut answers = BufReader::new(child.stdout.take().unwrap()).lines();
    for number in 1..4 {
        writeln!(child.stdin.as_ref().unwrap(), "(* {number} 2)").unwrap();
        assert_eq!(answers.next().unwrap().unwrap(), (number * 2).to_string());
    }
    assert!(child.wait().unwrap().success());
}

#[test]
fn lines_keep_their_numbers_in_a_long_session() {
    let input = format!("{}oops", format!(";{}\n", "x".repeat(999)).repeat(3000));
    piped(&[], input).fails(1, "", "<stdin>:3001:1");
}

#[test]
fn exit_gives_the_status_after_unwinding() {
    let program = "(dynamic-wind list (lambda () (exit 3)) (lambda () (display \"left\"))) 1";
    tarry(&["-e", program]).fails(3, "left", "");
    piped(&[], "oops (exit 0) 1").fails(0, "", "unbound");
}

#[test]
fn a_closed_pipe_ends_the_run_quietly() {
    for program in ["(let loop () (displayln 1) (loop))", "(iota 1000000)"] {
        let mut command = Command::new(TARRY);
        let mut child = command
            .args(["-e", program])
            .stdout(Stdio::piped())
            .stderr(Stdio::piped())
            .spawn()
            .unwrap();
        drop(child.stdout.take());
        let done = child.wait_with_output().unwrap();
        assert_eq!((done.status.code(), done.stderr), (Some(0), Vec::new()));
    }
}

#[test]
#[cfg(target_os = "linux")]
fn output_that_cannot_be_written_is_an_error() {
    let full = std::fs::File::create("/dev/full").unwrap();
    let done = Command::new(TARRY).args(["-e", "1"]).stdout(full).output().unwrap();
    assert_eq!(done.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&done.stderr).contains("cannot write the output"));
}

#[test]
fn load_looks_beside_the_file_and_then_in_the_working_folder() {
    let folder = Scratch::new(&[
        ("inner/main.scm", "(load \"deep/one\") (load \"two.scm\") (load \"three\")"),
        ("inner/deep/one.scm", "(load \"two\")"),
        ("inner/deep/two.scm", "(display \"deep \")"),
        ("inner/two.scm", "(display \"beside \")"),
        ("two.scm", "(display \"wrong \")"),
        ("three.scm", "(display \"working\")"),
    ]);
    folder.tarry(&["inner/main.scm"]).succeeds("deep beside working");
}

#[test]
fn an_error_in_a_loaded_file_is_shown_there() {
    let folder =
        Scratch::new(&[("a.scm", "(load \"b\")"), ("b.scm", "\n(car 1)"), ("c.scm", "1\n(if)")]);
    folder.tarry(&["a.scm"]).fails(1, "", "--> b.scm:2:1");
    folder.tarry(&["a.scm"]).fails(1, "", "called by load at a.scm:1:1");
    folder.tarry(&["-e", "(load \"c\")"]).fails(1, "", "--> c.scm:2:1");
}

const LIBRARY: &str =
    "(define-library (my tools) (export x) (import (scheme base)) (begin (define x 7)))";

#[test]
fn libraries_are_found_beside_the_program_and_under_included_folders() {
    let program = "(import (my tools)) (display x)";
    let folder =
        Scratch::new(&[("lib/my/tools.sld", LIBRARY), ("lib/a.scm", program), ("b.scm", program)]);
    folder.tarry(&["lib/a.scm"]).succeeds("7");
    folder.tarry(&["b.scm"]).fails(1, "", "there is no library (my tools)");
    folder.tarry(&["-I", "lib", "b.scm"]).succeeds("7");
}

#[test]
fn a_sandbox_reads_source_only_from_included_folders() {
    let folder = Scratch::new(&[("lib/my/tools.sld", LIBRARY), ("other.scm", "(display 1)")]);
    let sandboxed = |program| folder.tarry(&["--sandbox", "-I", "lib", "-e", program]);
    sandboxed("(import (my tools)) x").succeeds("7\n");
    for program in [
        "(load \"other.scm\")",
        "(load \"lib/../other.scm\")",
        "(include \"other.scm\")",
        "(open-input-file \"lib/my/tools.sld\")",
        "(get-environment-variable \"HOME\")",
        "(exit)",
    ] {
        sandboxed(program).fails(1, "", "the sandbox denies");
    }
    run(Command::new(TARRY).arg("--sandbox").current_dir(&folder.0), ",load other.scm").fails(
        1,
        "",
        "the sandbox denies",
    );
    folder.tarry(&["--sandbox", "other.scm"]).succeeds("1");
}

#[test]
fn a_lang_line_makes_a_file_show_its_values() {
    let folder = Scratch::new(&[
        ("sicp.scm", "#lang sicp\n(define x 1)\n(+ x 1)\n(exact-integer? (runtime))"),
        ("racket.scm", "#lang racket\n(+ 1 2)\n(require racket/gui)"),
    ]);
    folder.tarry(&["sicp.scm"]).succeeds("2\n#t\n");
    folder.tarry(&["racket.scm"]).fails(1, "", "does not have the Racket library racket/gui");
}

#[test]
fn files_and_pipes_may_be_saved_in_any_usual_way() {
    let text = "(display \"é\")\r\n; note\r(display 2)";
    let utf16: Vec<u8> =
        "\u{FEFF}".encode_utf16().chain(text.encode_utf16()).flat_map(u16::to_le_bytes).collect();
    let windows: Vec<u8> = text.chars().map(|character| character as u8).collect();
    for bytes in [format!("\u{FEFF}{text}").into_bytes(), utf16] {
        let folder = Scratch::new(&[]);
        folder.write("a.scm", &bytes);
        folder.tarry(&["a.scm"]).succeeds("é2");
        piped(&[], bytes).succeeds("é2");
    }
    piped(&[], windows).fails(0, "é2", "it is read as windows-1252");
}

#[test]
fn options_reach_the_engine() {
    let seeded = |seed| tarry(&["--seed", seed, "-e", "(random 1000000000000)"]).output;
    assert_eq!(seeded("1"), seeded("1"));
    assert_ne!(seeded("1"), seeded("2"));
    tarry(&["--fold-case", "-e", "(CAR '(Abc))"]).succeeds("abc\n");
    tarry(&["--order", "normal", "-e", "((lambda (x) 1) (car 0))"]).succeeds("1\n");
    let statistics =
        tarry(&["--stats", "-e", "(define p (delay 1)) (+ (force p) (force p))"]).errors;
    assert!(
        statistics.ends_with("made         1\npromises forced       1\nanswered from memory  1\n"),
        "{statistics}"
    );
}

#[test]
fn statistics_count_suspensions() {
    let program = "(define (twice x unused) (+ x x)) (twice (* 2 3) (/ 1 0))";
    for (order, forced, reused) in [("lazy", 2, 0), ("lazy-memo", 1, 1)] {
        for mode in ["--no-native", "--eager-native=2"] {
            let statistics = tarry(&["--stats", mode, "--order", order, "-e", program]).errors;
            let counts =
                format!("2\nsuspensions forced    {forced}\nsuspensions reused    {reused}\n");
            assert!(statistics.ends_with(&counts), "{statistics}");
        }
    }
}

#[test]
fn cs61a_has_the_prompt_of_its_course() {
    let session = "(define (g y) (f)) (define f (mu () y)) (g 1) (eval '(define z 2))";
    tarry(&["--dialect", "cs61a", "-e", session]).succeeds("g\nf\n1\nz\n");
    let outcome = tarry(&["--dialect", "cs61a", "-e", "(expect (+ 1 1) 3)"]);
    assert_eq!(
        outcome.errors,
        "Test failed:\n    scm> (+ 1 1)\nExpected:\n    3\nReceived:\n    2\n"
    );
}

#[test]
fn a_bad_option_is_explained() {
    tarry(&["--order", "eager"]).fails(2, "", "applicative, lazy, lazy-memo");
    tarry(&["--max-heap", "lots"]).fails(2, "", "such as 512K");
    tarry(&["--timeout", "0"]).fails(2, "", "expected seconds");
}

#[test]
fn the_help_fits_a_screen() {
    let help = tarry(&["--help"]).output;
    assert!(help.lines().count() <= 24 && help.lines().all(|line| line.len() <= 80), "{help}");
    assert!(help.contains("Examples:"));
    assert!(tarry(&["test", "--help"]).output.contains("--junit"));
    tarry(&["--version"]).succeeds(concat!("tarry ", env!("CARGO_PKG_VERSION"), "\n"));
}

#[test]
fn completions_name_the_options() {
    for shell in ["bash", "zsh", "fish"] {
        assert!(tarry(&["completions", shell]).output.contains("max-heap"));
    }
}

#[test]
fn commands_explain_names() {
    let answer = |line: &str| piped(&[], format!("(define (area width height) 0)\n{line}")).output;
    assert!(answer(",doc car").starts_with("(car pair)\n  "));
    assert!(answer(",doc cons-stream").starts_with("(cons-stream "));
    assert!(answer(",doc stream-ref").starts_with("(stream-ref "));
    assert!(answer(",doc weave").contains("(base lazy)"));
    assert_eq!(answer(",doc area"), "(area width height)\n  A procedure defined at <stdin>:1:1.\n");
    assert!(answer(",apropos stream-f").contains("\nstream-for-each "));
    assert!(answer(",help").contains(",reload"));
    piped(&[], ",doc stream-mpa").fails(1, "", "did you mean stream-map?");
    piped(&[], ",doc").fails(1, "", ",doc NAME");
}

#[test]
fn commands_show_the_stages() {
    piped(&[], ",tokens '(a \"b\")").succeeds(
        "quote           '\nopen            (\natom            a\nstring          \"b\"\nclose           )\n",
    );
    piped(&[], ",read [a #x10]").succeeds("(a 16)\n; as pairs: (a . (16 . ()))\n");
    piped(&[], ",expand (when a\n b)\n1").succeeds("(if a b)\n1\n");
    assert!(piped(&[], ",time (+ 1 2)").output.starts_with("3\n; "));
    let lazily = piped(&[], ",order lazy\n((lambda (x) 1) (car 0))\n,order\n,quit\n2").output;
    assert!(lazily.ends_with("\n1\n; lazy order\n"), "{lazily}");
}
