//! The command's limits: each ends in an error, and loses no output.

use crate::process::{piped, tarry};

#[test]
fn output_comes_before_each_limit() {
    for (limit, program, error) in [
        (
            ["--max-stack", "1M"],
            "(define (down n) (+ 1 (down n))) (down 0)",
            "recursion is too deep: down",
        ),
        (["--max-heap", "4M"], "(let grow ((all '())) (grow (cons 1 all)))", "out of memory"),
        (["--timeout", "1"], "(let spin () (spin))", "time limit of 1s"),
    ] {
        let program = format!("(display \"before\") {program}");
        tarry(&[limit[0], limit[1], "-e", &program]).fails(1, "before", error);
    }
}

#[test]
fn runaway_recursion_is_named_whichever_limit_it_meets() {
    let program = "(define (down n) (+ 1 (down n))) (down 0)";
    tarry(&["--max-heap", "8M", "-e", program]).fails(1, "", "recursion is too deep: down");
    let roomy = |program| tarry(&["--max-heap", "8M", "--max-stack", "1G", "-e", program]);
    roomy(program).fails(1, "", "down outgrew the heap's limit of 8 MiB");
    roomy("(let down () (cons (make-vector 50 0) (down)))").fails(1, "", "frames deep holds it");
}

#[test]
fn no_handler_can_catch_a_limit() {
    let program = "(let again () (guard (e (#t (again))) (eval '(let spin () (spin)))))";
    tarry(&["--timeout", "200ms", "-e", program]).fails(1, "", "timeout");
}

#[test]
fn nesting_past_the_limit_is_refused() {
    let nested = |depth| format!("(length {}1{})", "(list ".repeat(depth), ")".repeat(depth));
    piped(&[], nested(9000)).succeeds("1\n");
    piped(&[], nested(100_000) + "2").fails(1, "2\n", "nested too deeply");
}

#[test]
fn long_sources_are_not_deep() {
    let clauses: String = (0..20_000).map(|number| format!("((= x {number}) {number})")).collect();
    piped(&[], format!("(define x 19999) (cond {clauses})")).succeeds("19999\n");
    piped(&[], format!("(length '({}))", "1\n".repeat(200_000))).succeeds("200000\n");
}

#[test]
#[cfg(target_os = "linux")]
fn the_defaults_fit_a_capped_address_space() {
    use crate::process::{TARRY, run};
    let mut shell = std::process::Command::new("sh");
    shell.args(["-c", "ulimit -v 1048576 && exec \"$0\"", TARRY]);
    let program = "(define (down n) (+ 1 (down n))) (down 0)\n\
                   (let grow ((all '())) (grow (cons (make-vector 100 0) all)))\n(+ 1 2)";
    let outcome = run(&mut shell, program);
    outcome.fails(1, "3\n", "recursion is too deep");
    outcome.fails(1, "3\n", "out of memory");
}
