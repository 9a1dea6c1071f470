//! Dialects as the command shows them: whole programs, sessions and advice.

use crate::process::{piped, tarry};
use crate::scratch::Scratch;

#[test]
fn main_runs_last_and_test_only_under_tarry_test() {
    let program = "#lang racket\n(module+ main (list 'main x))\n(require rackunit)\n\
                   (module+ test (check-equal? x 2))\n(define x 1)\n'body";
    let folder = Scratch::new(&[("a.rkt", program)]);
    folder.tarry(&["a.rkt"]).succeeds("'body\n'(main 1)\n");
    let outcome = folder.tarry(&["test", "."]);
    assert!(outcome.status == Some(1) && outcome.output.contains("a.rkt:4"), "{}", outcome.output);
}

#[test]
fn the_pieces_of_a_submodule_run_together_and_see_the_whole_module() {
    let program = "#lang racket\n(module+ test (list 'testing later))\n(module+ main 'not-in-a-test)\n\
                   (define later 6)\n(module+ test 'more)\n;=> '(testing 6)\n;=> 'more\n";
    let outcome = Scratch::new(&[("a.rkt", program)]).tarry(&["test", "--require-checks", "a.rkt"]);
    assert_eq!(outcome.status, Some(0), "{}", outcome.output);
}

#[test]
fn a_module_runs_once_by_whatever_path_it_is_reached() {
    let folder = Scratch::new(&[
        ("one/main.rkt", "#lang racket\n(require \"shared.rkt\" \"../two/other.rkt\")"),
        ("one/shared.rkt", "(module shared racket 'shared)"),
        ("two/other.rkt", "#lang sicp\n(#%require \"../one/shared.rkt\")\n(list 1)"),
    ]);
    folder.tarry(&["one/main.rkt"]).succeeds("'shared\n(mcons 1 '())\n");
}

#[test]
fn the_flag_stands_for_the_line() {
    let folder = Scratch::new(&[("a.scm", "(list 'a)"), ("b.scm", "#lang sicp\n(list 'a)")]);
    folder.tarry(&["--dialect", "racket", "a.scm"]).succeeds("'(a)\n");
    folder.tarry(&["--dialect", "racket", "b.scm"]).succeeds("(a)\n");
    piped(&["--dialect", "racket"], "{list 'a}").succeeds("'(a)\n");
    tarry(&["--dialect", "klingon"]).fails(2, "", "there is no dialect klingon");
}

#[test]
fn a_name_from_another_dialect_is_said_to_be() {
    tarry(&["-e", "(foldl + 0 '())"]).fails(1, "", "start the file with #lang racket");
    tarry(&["-e", "(match 1 [_ 2])"]).fails(1, "", "match belongs to the dialect racket");
    piped(&[], "#lang sicp\n(range 3)").fails(1, "", "(#%require (only racket/list range))");
    piped(&[], "#lang racket\n(check-true #t)").fails(1, "", "add (require rackunit)");
}

#[test]
fn a_session_may_define_an_added_macros_name_after_using_it() {
    let session = "(define (a m) (trace m))\n(define (b m) (trace (cdr m)) (+ (trace (cdr m)) 1))\n\
                   (define (trace m) (car m))\n(list (a '(1 2)) (b '(1 2)))";
    let outcome = piped(&[], session);
    assert_eq!((outcome.status, &outcome.output[..]), (Some(0), "(1 3)\n"));
    assert!(outcome.errors.contains("that you are yet to define"), "{}", outcome.errors);
}

#[test]
fn load_all_loads_the_scheme_files_of_a_folder_in_order() {
    let files = [("d/b.scm", "(print 2)"), ("d/a.scm", "(print 1)"), ("d/c.txt", "(print 3)")];
    let folder = Scratch::new(&files);
    folder.tarry(&["--dialect", "cs61a", "-e", "(load-all \"d\")"]).succeeds("1\n2\n");
}
