//! The rows, the columns and the causes of the textbook's streams.

use super::chart::Origin;
use super::follow::element_text;
use super::window::{self, Shown};
use super::*;
use crate::Engine;
use crate::inspect::tests::{programs, traced};

fn program(name: &str) -> String {
    programs("diagrams").into_iter().find(|(path, _)| path.file_stem().unwrap() == name).unwrap().1
}

/// Each row from the top, with a dot for each column in which it has no cell.
fn table(trace: &Trace) -> Vec<String> {
    let follower = follow(trace, trace.steps.len(), |_, _| {});
    let moment = follower.moment();
    let line = |shown| {
        let Shown::One(row) = shown else { return "…".to_owned() };
        let mut words = vec![".".to_owned(); moment.chart.next_column(row)];
        for slot in moment.chart.rows[row].slots.iter().map(|&slot| &moment.chart.slots[slot]) {
            let times = if slot.times > 1 { format!("×{}", slot.times) } else { String::new() };
            words[slot.column] = element_text(moment.state, &slot.element) + &times;
        }
        words.join(" ")
    };
    window::rows(moment.chart, &[]).into_iter().map(line).collect()
}

/// What each cell that demanded anything was given; `~` marks an answer from memory.
fn causes(trace: &Trace) -> Vec<String> {
    let follower = follow(trace, trace.steps.len(), |_, _| {});
    let moment = follower.moment();
    let text = |slot: usize| element_text(moment.state, &moment.chart.slots[slot].element);
    let line = |(slot, own): (usize, &chart::Slot)| {
        let causes = own.causes.iter().map(|cause| {
            format!(
                " {}{}",
                if cause.origin == Origin::Remembered { "~" } else { "" },
                text(cause.slot)
            )
        });
        (!own.causes.is_empty()).then(|| format!("{}:{}", text(slot), causes.collect::<String>()))
    };
    moment.chart.slots.iter().enumerate().filter_map(line).collect()
}

/// A reader's own definitions give the same view as the built-in ones.
const OWN: &str = "
    (define (stream-filter keep? s)
      (if (keep? (stream-car s))
          (cons-stream (stream-car s) (stream-filter keep? (stream-cdr s)))
          (stream-filter keep? (stream-cdr s))))
    (define (stream-map f . all)
      (cons-stream (apply f (map stream-car all))
                   (apply stream-map f (map (lambda (s) (stream-cdr s)) all))))";

fn both(name: &str) -> [Trace; 2] {
    ["", OWN].map(|prelude| traced(&format!("{prelude}\n{}", program(name))))
}

#[test]
fn the_walk_to_the_second_prime_makes_ten_numbers() {
    let expected = [
        "10007: 10000 10001 10002 10003 10004 10005 10006 10007",
        "10009: 10008 10009",
        "10009: 10009",
    ];
    for trace in both("walk") {
        assert_eq!(causes(&trace), expected);
        assert_eq!(table(&trace)[1], ". . . . . . . 10007 . 10009");
    }
}

#[test]
fn fibs_stands_under_two_echoes_of_itself() {
    for trace in both("fibs") {
        let expected = [". . 1 1 2 3 5", ". . 0 1 1 2 3", "0 1 1 2 3 5 8", ". . . . . . 8"];
        assert_eq!(table(&trace), expected);
    }
}

#[test]
fn each_filter_of_the_sieve_has_a_row() {
    let expected = [
        "2 3 4 5 6 7 8 9 10 11",
        ". 3 . 5 . 7 . 9 . 11",
        ". . . 5 . 7 . . . 11",
        ". . . . . 7 . . . 11",
        ". . . . . . . . . 11",
        "2 3 . 5 . 7 . . . 11",
        ". . . . . . . . . 11",
    ];
    both("five-primes").iter().for_each(|trace| assert_eq!(table(trace), expected));
}

#[test]
fn a_second_reader_is_answered_from_memory_and_a_stream_may_end() {
    let trace =
        traced("(define s (cons-stream 1 (cons-stream 2 '()))) (stream-length s) (stream-ref s 1)");
    assert_eq!(table(&trace)[0], "1 2 ()");
    assert_eq!(causes(&trace), ["2: 2 ()", "2: ~2"]);
}

#[test]
fn without_memory_a_cell_counts_how_often_it_is_computed() {
    let mut engine = Engine::builder().memoize(false).build();
    let text = "(define s (cons-stream 1 (cons-stream 2 '()))) (stream-cdr s) (stream-cdr s)";
    let mut script = engine.script("test.scm", text);
    assert_eq!(table(&engine.record(&mut script, 100, None).0)[0], "1 2×2");
}

#[test]
fn a_demand_that_is_waiting_is_a_question_mark() {
    let trace = traced(&program("five-primes"));
    let marks = |step| streams_svg(&trace, step, &[]).map_or(0, |svg| svg.matches(">?<").count());
    assert_eq!((1..=trace.steps.len()).step_by(2).map(marks).max(), Some(6));
    assert_eq!(marks(trace.steps.len()), 0);
}

#[test]
fn a_long_run_shows_its_beginning_and_its_end() {
    let trace = traced("(define (from n) (cons-stream n (from (+ n 1)))) (stream-ref (from 0) 99)");
    let svg = streams_svg(&trace, trace.steps.len(), &[]).unwrap();
    assert!(svg.contains(">9<") && svg.contains("… 83 more") && svg.contains(">93<"));
    assert!(!svg.contains(">50<"));
}

#[test]
fn streams_of_srfi_41_have_rows_too() {
    let trace = traced(
        "(import (srfi 41))
         (define (from n) (stream-cons n (from (+ n 1))))
         (define tens (stream-map (lambda (n) (* 10 n)) (from 1)))
         (stream->list 3 tens)",
    );
    assert_eq!(table(&trace)[..2], ["1 2 3", "10 20 30"]);
    assert!(streams_svg(&trace, trace.steps.len(), &[Symbol::new("tens")]).is_some());
}
