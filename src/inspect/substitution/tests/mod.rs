//! The displays that courses give, and how each kind of program is shown.

mod soundness;

use super::*;
use crate::inspect::tests::{programs, traced_in};
use crate::syntax::Order::{self, Applicative, Lazy, LazyMemo};

const LIMIT: usize = 20_000;

fn shown(order: Order, program: &str, manner: Manner) -> String {
    steps_text(&traced_in(order, program, LIMIT), manner)
}

#[track_caller]
fn assert_steps(order: Order, program: &str, expected: &str) {
    let actual = shown(order, program, Manner::default());
    assert!(actual.trim() == expected.trim(), "{actual}");
}

fn in_full() -> Manner {
    Manner { detail: Detail::All, most_lines: usize::MAX, ..Manner::default() }
}

#[test]
fn a_recursive_process_grows_and_shrinks() {
    let program = "(define (factorial k) (cond ((< k 2) 1) (else (* k (factorial (- k 1))))))
                   (factorial 6)";
    let expected = "
(factorial 6)
=> (* 6 (factorial 5))
=> (* 6 (* 5 (factorial 4)))
=> (* 6 (* 5 (* 4 (factorial 3))))
=> (* 6 (* 5 (* 4 (* 3 (factorial 2)))))
=> (* 6 (* 5 (* 4 (* 3 (* 2 (factorial 1))))))
=> (* 6 (* 5 (* 4 (* 3 (* 2 1)))))
=> (* 6 (* 5 (* 4 (* 3 2))))
=> (* 6 (* 5 (* 4 6)))
=> (* 6 (* 5 24))
=> (* 6 120)
=> 720";
    assert_steps(Applicative, program, expected);
}

#[test]
fn an_iterative_process_keeps_its_size() {
    let program = "(define (fact-iter so-far next last)
                     (if (<= next last) (fact-iter (* so-far next) (+ 1 next) last) so-far))
                   (define (factorial last) (fact-iter 1 1 last))
                   (factorial 6)";
    let expected = "
(factorial 6)
=> (fact-iter 1 1 6)
=> (fact-iter 1 2 6)
=> (fact-iter 2 3 6)
=> (fact-iter 6 4 6)
=> (fact-iter 24 5 6)
=> (fact-iter 120 6 6)
=> (fact-iter 720 7 6)
=> 720";
    assert_steps(Applicative, program, expected);
}

const SQUARES: &str = "(define (square side) (* side side))
    (define (sum-of-squares left right) (+ (square left) (square right)))
    (define (f size) (sum-of-squares (+ size 1) (* size 2)))
    (f 5)";

#[test]
fn operands_are_reduced_side_by_side() {
    let applicative = "
(f 5)
=> (sum-of-squares (+ 5 1) (* 5 2))
=> (+ (square 6) (square 10))
=> (+ (* 6 6) (* 10 10))
=> (+ 36 100)
=> 136";
    let normal = "
(f 5)
=> (sum-of-squares (+ 5 1) (* 5 2))
=> (+ (square (+ 5 1)) (square (* 5 2)))
=> (+ (* (+ 5 1) (+ 5 1)) (* (* 5 2) (* 5 2)))
=> (+ (* 6 6) (* 10 10))
=> (+ 36 100)
=> 136";
    assert_steps(Applicative, SQUARES, applicative);
    assert_steps(Lazy, SQUARES, normal);
}

const NOTICE: &str = r#"(define (notice value) (display "noticed") (newline) value)
    (define (foo operand) (display "inside foo") (+ operand operand))
    (foo (notice 222))"#;

#[test]
fn an_operand_is_evaluated_first_or_copied_or_shared() {
    let applicative = r#"
(foo (notice 222))
=> (foo (begin (display "noticed") (newline) 222))
noticed
=> (foo 222)
=> (begin (display "inside foo") (+ 222 222))
inside foo
=> 444"#;
    let normal = r#"
(foo (notice 222))
=> (begin (display "inside foo") (+ (notice 222) (notice 222)))
inside foo
=> (+ (begin (display "noticed") (newline) 222) (notice 222))
noticed
=> (+ 222 (notice 222))
=> (+ 222 (begin (display "noticed") (newline) 222))
noticed
=> (+ 222 222)
=> 444"#;
    let memoized = r#"
(foo (notice 222))
=> (begin (display "inside foo") (+ #1=(notice 222) #1#))
inside foo
=> (+ #1=(begin (display "noticed") (newline) 222) #1#)
noticed
=> (+ 222 222)
=> 444"#;
    assert_steps(Applicative, NOTICE, applicative);
    assert_steps(Lazy, NOTICE, normal);
    assert_steps(LazyMemo, NOTICE, memoized);
}

const EUCLID: &str =
    "(define (gcd large small) (if (= small 0) large (gcd small (remainder large small))))
                      (gcd 206 40)";

#[test]
fn euclid_takes_four_remainders_or_eighteen() {
    let applicative = "(gcd 206 40)\n=> (gcd 40 6)\n=> (gcd 6 4)\n=> (gcd 4 2)\n=> (gcd 2 0)\n=> 2";
    assert_steps(Applicative, EUCLID, applicative);
    let [first, second] = ["(remainder 206 40)", "(remainder 40 (remainder 206 40))"];
    let third = format!("(remainder {first} {second})");
    let normal = format!(
        "(gcd 206 40)\n=> (gcd 40 {first})\n=> (gcd {first} {second})\n=> (gcd {second} {third})\n\
         => (gcd {third} (remainder {second} {third}))\n=> {third}\n=> 2"
    );
    assert_steps(Lazy, EUCLID, &normal);
    for (order, count) in [(Applicative, 4), (Lazy, 18), (LazyMemo, 4)] {
        let text = shown(order, EUCLID, Manner { counts: true, ..Manner::default() });
        assert!(text.ends_with(&format!("; applied: gcd 5, = 5, remainder {count}\n")), "{text}");
        let lines = texts(&traced_in(order, EUCLID, LIMIT));
        let marked = lines.iter().filter_map(|line| Some(&line.text[line.next.clone()?]));
        assert_eq!(
            marked.filter(|part| part.starts_with("(remainder")).count(),
            count,
            "{order:?}"
        );
    }
}

#[test]
fn every_reduction_is_marked_before_it_happens() {
    let program =
        "(define (size n) (cond ((< n 0) 'below) ((> n 0) (- n)) (else 0))) (size (+ 1 2))";
    let expected = "\
(size (+ 1 2))
      ^^^^^^^
=> (size 3)
   ^^^^^^^^
=> (cond ((< 3 0) 'below) ((> 3 0) (- 3)) (else 0))
          ^^^^^^^
=> (cond (#f 'below) ((> 3 0) (- 3)) (else 0))
   ^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^^
=> (cond ((> 3 0) (- 3)) (else 0))
          ^^^^^^^
=> (cond (#t (- 3)) (else 0))
   ^^^^^^^^^^^^^^^^^^^^^^^^^^
=> (- 3)
   ^^^^^
=> -3
";
    assert_eq!(shown(Applicative, program, in_full()), expected);
}

#[test]
fn a_parameter_that_would_capture_a_name_is_renamed() {
    let program = "(define (x n) (- n)) (define (twice f) (lambda (x) (f (f x)))) ((twice x) 3)";
    let expected = "((twice x) 3)\n=> ((lambda (x_2) (x (x x_2))) 3)\n=> (x (x 3))\n=> (x (- 3))\n\
                    => (x -3)\n=> (- -3)\n=> 3";
    assert_steps(Applicative, program, expected);
}

#[test]
fn an_inner_procedure_is_given_once_with_its_values() {
    let program = "(define (power base n)
                     (define (go left) (if (= left 0) 1 (* base (go (- left 1)))))
                     (go n))
                   (power 5 1)";
    let expected = "
(power 5 1)
=> (go 1)
   where (define (go left) (if (= left 0) 1 (* 5 (go (- left 1)))))
=> (* 5 (go 0))
=> (* 5 1)
=> 5";
    assert_steps(Applicative, program, expected);
}

#[test]
fn the_calls_that_a_built_in_makes_are_set_in() {
    let expected = "
(map (lambda (n) (list n 'a)) '(1 b))
   | ((lambda (n) (list n 'a)) 1)
   | => (list 1 'a)
   | => '(1 a)
   | ((lambda (n) (list n 'a)) 'b)
   | => (list 'b 'a)
   | => '(b a)
=> '((1 a) (b a))";
    assert_steps(Applicative, "(map (lambda (n) (list n 'a)) '(1 b))", expected);
}

#[test]
fn a_stream_shows_its_delayed_tail() {
    let program = "(define (from n) (cons-stream n (from (+ n 1)))) (stream-cdr (from 1))
                   (stream-map - (from 1))";
    let expected = "
(stream-cdr (from 1))
=> (stream-cdr (cons-stream 1 (from (+ 1 1))))
=> (from (+ 1 1))
=> (cons-stream 2 (from (+ 2 1)))

(stream-map - (from 1))
=> (stream-map - (cons-stream 1 (from (+ 1 1))))
   | (- 1)
   | => -1
=> (cons-stream -1 (stream-map - (from (+ 1 1))))";
    assert_steps(Applicative, program, expected);
}

#[test]
fn an_assigned_variable_keeps_its_name() {
    let program =
        "(define (counter n) (lambda () (set! n (+ n 1)) n)) (define tick (counter 5)) (tick)";
    let expected = "
(define tick (counter 5))
=> (define tick (lambda () (set! n (+ n 1)) n))
   where (define n 5)

(tick)
=> (begin (set! n (+ n 1)) n)
   where (define n 5)
   ; n is assigned: substitution no longer explains the program, so the steps go on with its name
   ; n is now 6
=> 6";
    assert_steps(Applicative, program, expected);
}

#[test]
fn a_failure_is_the_last_step() {
    let program =
        "(define (last items) (if (= 1 (car items)) 1 (+ 1 (last (cdr items))))) (last '(0))";
    let expected =
        "(last '(0))\n=> (+ 1 (last '()))\n=> (+ 1 (if (= 1 (car '())) 1 (+ 1 (last (cdr '())))))";
    assert_steps(Applicative, program, expected);
}

#[test]
fn a_long_run_is_counted_and_a_deep_one_is_cut() {
    let program = "(define (sum n) (if (= n 0) 0 (+ n (sum (- n 1))))) (sum 500)";
    let text = shown(Applicative, program, Manner { most_lines: 8, ..Manner::default() });
    assert!(text.contains("\n   … 994 steps left out\n=> (+ 500 124750)\n=> 125250\n"), "{text}");
    let text = shown(Applicative, program, Manner { most_lines: 2000, ..Manner::default() });
    assert!(text.contains("(+ 1 (sum 0))") && text.lines().all(|line| line.len() < 400));
}

#[test]
fn any_program_can_be_told() {
    for folder in
        ["control", "diagrams", "iterators", "lazy-parameters", "macros", "orders", "syntax"]
    {
        for (path, text) in programs(folder).iter().filter(|(_, it)| !it.starts_with(";; heavy")) {
            let trace = traced_in(Applicative, text, 500);
            let lines = texts(&trace);
            assert!(lines.is_sorted_by_key(|line| line.step), "{path:?}");
            let steps = lines.iter().any(|line| line.kind == LineKind::Step);
            assert!(steps || !steps_text(&trace, Manner::default()).contains("\n=> "), "{path:?}");
        }
    }
}

#[test]
fn racket_forms_are_shown_as_they_are_written() {
    let program = "#lang racket
(struct box (size))
(define (total items #:scale [scale 1])
  (match items ['() 0] [(cons (box n) others) (+ (* n scale) (total others))]))
(total (list (box 3)) #:scale 2)
(for/list ([n '(4)]) (total (list (box n))))";
    let trace = traced_in(Applicative, program, LIMIT);
    let text = steps_text(&trace, Manner::default());
    assert!(text.contains("\n=> (+ 6 (total '()))\n") && text.ends_with("\n=> '(4)\n"), "{text}");
    for text in [text, crate::inspect::narration(&trace)] {
        assert!(!text.contains('%') && !text.contains("lambda"), "{text}");
    }
}

#[test]
fn the_streams_of_every_library_read_as_code() {
    let libraries = [
        ("", "(stream-ref (stream-map - (stream 1 2)) 1)", "(stream-map - P"),
        ("(import (base lazy))", "(at 1 (collect - (iterate abs 2)))", "(collect - P"),
        ("(import (srfi 41))", "(stream-ref (stream-map - (stream-from 1)) 1)", "(stream-map - P"),
        ("#lang racket\n", "(stream-ref (stream-map - (stream 1 2)) 1)", "(stream-map - P"),
    ];
    for (start, demand, promised) in libraries {
        let trace = traced_in(Applicative, &format!("{start} {demand}"), LIMIT);
        let story = crate::inspect::narration(&trace);
        let is_forced = |line: &str| line.contains("force P") && line.contains(promised);
        assert!(story.lines().any(is_forced) && story.contains("(- 2) => -2"), "{story}");
        let steps = steps_text(&trace, Manner::default());
        assert!(steps.contains("(- 2)") && !steps.contains(['…', ';']), "{steps}");
    }
}

#[test]
fn a_change_to_a_table_or_a_mutable_pair_is_told_in_each_expression() {
    let program = "#lang racket
(define (zeroed pair) (set-mcar! pair 0) pair)
(define (marked table) (hash-set! table 1 2) table)
(zeroed (mcons 1 2))
(marked (make-hash))";
    let text = shown(Applicative, program, Manner::default());
    assert!(text.contains("\n=> {0 . 2}\n") && text.ends_with("\n=> #hash((1 . 2))\n"), "{text}");
    assert!(
        text.matches("changes data in place").count() == 2 && !text.contains("values"),
        "{text}"
    );
}

#[test]
fn a_lazy_pair_shows_its_operands() {
    let program = "#lang lazy
(define (from n) (cons n (from (+ n 1))))
(car (cdr (from 1)))";
    let expected = "
(car (cdr (from 1)))
=> (car (cdr (cons 1 (from (+ 1 1)))))
=> (car (cons #1=(+ 1 1) (from (+ #1# 1))))
=> 2";
    assert_steps(Applicative, program, expected);
}
