//! `tarry steps` and `,steps`, as a user meets them.

use crate::process::piped;
use crate::scratch::Scratch;

const DOUBLE: &str = "(define (double n) (+ n n))\n";

fn with_program(text: &str) -> Scratch {
    Scratch::new(&[("p.scm", text)])
}

#[test]
fn the_options_set_the_order_and_the_detail() {
    let scratch = with_program(&format!("{DOUBLE}(double (- 1))"));
    scratch.tarry(&["steps", "p.scm"]).succeeds("(double (- 1))\n=> (+ -1 -1)\n=> -2\n");
    let shared = "\
(double (- 1))
^^^^^^^^^^^^^^
=> (+ #1=(- 1) #1#)
         ^^^^^
=> (+ -1 -1)
   ^^^^^^^^^
=> -2
   ; applied: double 1, - 1, + 1
";
    let options = ["steps", "p.scm", "--order=lazy-memo", "--detail=all", "--count"];
    scratch.tarry(&options).succeeds(shared);
}

#[test]
fn an_error_follows_the_steps_that_led_to_it() {
    let steps = "(double 'a)\n=> (+ 'a 'a)\n";
    with_program(&format!("{DOUBLE}(double 'a)")).tarry(&["steps", "p.scm"]).fails(
        1,
        steps,
        "p.scm:1:20",
    );
}

#[test]
fn an_endless_program_is_stopped() {
    let scratch = with_program("(define (spin) (spin)) (spin)");
    let outcome = scratch.tarry(&["steps", "p.scm", "--max-steps=22", "--max-lines=4"]);
    let steps = "(spin)\n=> (spin)\n=> (spin)\n   … 7 steps left out\n=> (spin)\n";
    outcome.fails(0, steps, "stopped at the limit of 22 steps");
}

#[test]
fn a_file_with_the_name_of_the_command_is_still_a_program() {
    let scratch = Scratch::new(&[("steps", "(write (command-line))"), ("p.scm", "1")]);
    scratch.tarry(&["steps", "p.scm"]).succeeds(r#"("steps" "p.scm")"#);
    scratch.tarry(&["--no-native", "steps"]).succeeds(r#"("steps")"#);
}

#[test]
fn a_session_is_stepped_into_and_left_as_it_was() {
    let session = format!(
        "{DOUBLE}(define (after f) (lambda (n) (f (f n))))
         (define quadruple (after double))
         (define kept (list double))
         ,steps (quadruple 1)
         (eq? double (car kept))
         ,steps (define (triple n) (+ n (double n)))
         (triple 2)
         ,steps (triple 1)\n"
    );
    let expected = "\
(quadruple 1)
=> (double (double 1))
=> (double (+ 1 1))
=> (double 2)
=> (+ 2 2)
=> 4
#t
6
(triple 1)
=> (+ 1 (double 1))
=> (+ 1 (+ 1 1))
=> (+ 1 2)
=> 3
";
    piped(&[], session).succeeds(expected);
}

#[test]
fn state_in_a_session_changes_once_and_for_good() {
    let session =
        "(define tick (let ((n 0)) (lambda () (set! n (+ n 1)) n)))\n,steps (tick)\n(tick)\n";
    let output = piped(&[], session).output;
    assert!(
        output.contains("; this call is one step") && output.ends_with("=> 1\n2\n"),
        "{output}"
    );
}

/// Each `text` block in the page follows the program that it shows, and a line with the command.
#[test]
fn the_examples_in_the_manual_are_true() {
    let page = include_str!("../../docs/steps.md");
    let (mut program, mut checked) = ("", 0);
    for block in page.split("```").skip(1).step_by(2) {
        if let Some(text) = block.strip_prefix("scheme\n") {
            program = text;
        } else if let Some(text) = block.strip_prefix("text\n$ tarry ") {
            let (command, expected) = text.split_once('\n').unwrap();
            let words: Vec<_> = command.split(' ').collect();
            Scratch::new(&[(words[1], program)]).tarry(&words).succeeds(expected);
            checked += 1;
        }
    }
    assert!(checked > 5);
}
