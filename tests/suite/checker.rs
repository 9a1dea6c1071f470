//! `tarry test`.

use crate::scratch::Scratch;

/// What checking one file prints, if it fails.
fn failure(program: &str) -> Option<String> {
    let outcome = Scratch::new(&[("a.scm", program)]).tarry(&["test", "a.scm"]);
    assert!(matches!(outcome.status, Some(0 | 1)), "{outcome:?}");
    (outcome.status == Some(1)).then_some(outcome.output)
}

#[test]
fn a_wrong_line_is_shown_beside_the_expected_one() {
    let expected = "\
FAIL a.scm
     a.scm:2: wrong output from (* 2 3)
       expected | actual
     > 5        | 6
0 files passed, 1 failed
";
    assert_eq!(failure("1 ;=> 1\n(* 2 3) ;=> 5\n2 ;=> 2").unwrap(), expected);
}

#[test]
fn output_must_be_neither_longer_nor_shorter() {
    assert!(failure("1 ;=> 1\n2").unwrap().contains("(nothing) | 2"));
    assert!(failure("1 ;=> 1\n;=> 2").unwrap().contains("| (nothing)"));
    assert!(failure("(display 1) ;=> 1\n(display 2) ;=> 2").is_some());
    assert_eq!(failure(";=> 12\n(display 1) (display 2)"), None);
}

#[test]
fn errors_must_be_the_expected_ones() {
    assert_eq!(failure("(car 1) ;!! Expects a pair\n2 ;=> 2"), None);
    assert!(failure("(car 1)").unwrap().contains("unexpected error: car expects"));
    assert!(failure("(car 1) ;!! a pair\noops").unwrap().contains("unexpected error: unbound"));
    assert!(failure("(car 1) ;!! zebra").unwrap().contains("an expected error did not come"));
    assert!(failure("(exit 2)").unwrap().contains("status 2"));
    assert!(failure("(exit)\n1 ;=> 1").is_some());
}

#[test]
fn values_may_be_stated_as_mit_scheme_shows_them() {
    let transcript = "(define (f) .5)\n;Value: f\n(display \"unchecked\")\n(f)\n;Value: .5\n\
                      (list 1 2)\n;Value 13: (1 2)\nf\n;Value: #[compound-procedure 12 f]";
    assert_eq!(failure(transcript), None);
    assert!(failure("(+ 1 2)\n;Value: 4").unwrap().contains("> 4        | 3"));
}

#[test]
fn flags_apply_to_their_file() {
    assert_eq!(failure(";; flags: --order lazy\n((lambda (x) 1) (car 0)) ;=> 1"), None);
    assert!(failure(";; flags: --bogus").unwrap().contains("--bogus"));
}

#[test]
fn folders_and_pages_are_searched() {
    let folder = Scratch::new(&[
        ("t/b/one.scm", "(define x 1) x ;=> 1"),
        ("t/c.scm", "x ;!! unbound"),
        ("t/page.md", "```scheme\n(define x 1)\n```\nWords.\n```scheme\nx ;=> 2\n```"),
        ("t/plain.md", "No code."),
        ("empty/notes.txt", ""),
    ]);
    let outcome = folder.tarry(&["test", "t"]);
    assert!(outcome.output.contains("page.md:6: wrong output from x"), "{outcome:?}");
    assert!(outcome.output.ends_with("2 files passed, 1 failed\n"));
    folder.tarry(&["test", "empty"]).fails(1, "0 files passed, 0 failed\n", "nothing to check");
    assert!(folder.tarry(&["test", "missing"]).output.contains("cannot open missing"));
}

#[test]
fn a_file_cannot_outlast_or_loosen_the_limits() {
    let folder = Scratch::new(&[
        ("loop.scm", ";; flags: --timeout 1h\n(let loop () (display \"y\") (loop))"),
        ("load.scm", ";; flags: -I .\n(load \"./loop.scm\") ;!! sandbox"),
        ("heap.scm", ";; flags: --max-heap 1G\n(make-vector 10000000 0) ;!! memory"),
    ]);
    let outcome = folder.tarry(&["test", "--timeout", "200ms", "loop.scm"]);
    assert!(outcome.output.contains("loop.scm:2: timeout"), "{outcome:?}");
    let outcome = folder.tarry(&["test", "--sandbox", "--max-heap", "8M", "load.scm", "heap.scm"]);
    assert_eq!(outcome.status, Some(0), "{outcome:?}");
}

#[test]
fn results_can_be_written_as_junit_xml() {
    let folder = Scratch::new(&[("a.scm", "1 ;=> 1"), ("b.scm", "(display \"<&\\x1;\") ;=> x")]);
    assert_eq!(folder.tarry(&["test", "--junit", "out.xml", "a.scm", "b.scm"]).status, Some(1));
    let xml = std::fs::read_to_string(folder.0.join("out.xml")).unwrap();
    assert!(
        xml.contains(r#"tests="2" failures="1""#) && xml.contains("| &lt;&amp;\u{FFFD}"),
        "{xml}"
    );
    assert_eq!(xml.matches("<failure ").count(), 1);
}

#[test]
fn a_failing_test_of_a_library_fails_its_file() {
    let suite = |tests: &str| failure(&format!("(import (srfi 64))\n(test-begin \"g\")\n{tests}"));
    assert_eq!(suite("(test-equal 2 (+ 1 1)) (test-expect-fail 1) (test-assert #f)"), None);
    let expected = "a.scm:3: failed check: sum\n       expected: 3\n       actual:   2\n";
    assert!(suite("(test-equal \"sum\" 3 (+ 1 1))\n(test-end)").unwrap().contains(expected));
    assert!(suite("(test-assert (car 1))").unwrap().contains("failed check: (car 1)"));
    assert!(suite("(test-expect-fail 1) (test-assert #t)").is_some());
    assert!(suite("(test-begin \"h\" 2) (test-assert #t) (test-end)").is_some());
    assert!(suite("(test-with-runner (test-runner-null) (test-assert #f))").is_some());
    assert!(suite("(begin (test-assert #f) (exit 0))").is_some());
}

#[test]
fn a_file_with_nothing_to_check_is_counted_apart() {
    let folder = Scratch::new(&[
        ("t/a.scm", ""),
        ("t/b.scm", "(import (srfi 64)) (test-begin \"g\") (test-skip 1) (test-assert #t)"),
        ("t/c.scm", "(import (srfi 64)) (test-begin \"g\") (test-assert #t)"),
        ("t/d.scm", "(assert (= 1 1))"),
    ]);
    let outcome = folder.tarry(&["test", "--junit", "out.xml", "t"]);
    assert!(outcome.output.starts_with("none ") && outcome.status == Some(0), "{outcome:?}");
    assert!(outcome.output.ends_with("2 files passed, 0 failed, 2 with nothing to check\n"));
    let xml = std::fs::read_to_string(folder.0.join("out.xml")).unwrap();
    assert_eq!(xml.matches("<skipped ").count(), 2);
    let outcome = folder.tarry(&["test", "--require-checks", "t"]);
    assert!(outcome.output.ends_with("2 files passed, 2 failed\n") && outcome.status == Some(1));
}
