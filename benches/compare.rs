//! Times Tarry beside the peers that are installed: `cargo bench`, or `cargo bench -- GROUP...`.
//!
//! Each figure is the best wall time of a whole process over several runs, taken in turn with the
//! peer's. Both must print the same. A comparison of programs takes each system's start-up off.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::Instant;

const TARRY: &str = env!("CARGO_BIN_EXE_tarry");

const STREAM_BASICS: &str = "(define the-empty-stream '()) (define (stream-null? s) (null? s))
(define (stream-car s) (car s))";
const WITH_DELAY: &str =
    "(define-syntax cons-stream (syntax-rules () ((_ a b) (cons a (delay b)))))
(define (stream-cdr s) (force (cdr s)))";
/// The leanest stream that can be written by hand: the cdr is a thunk until it is replaced.
const WITH_THUNKS: &str =
    "(define-syntax cons-stream (syntax-rules () ((_ a b) (cons a (lambda () b)))))
(define (stream-cdr s)
  (let ((rest (cdr s))) (if (procedure? rest) (let ((v (rest))) (set-cdr! s v) v) rest)))";

const PYTHON_GENERATOR: &str = "
def count(n):
    i = 0
    while i < n:
        yield i
        i += 1
def main():
    total = 0
    for x in count(30000000):
        total += x
    print(total)
main()";

/// The programs of a folder, on Tarry with some flags and on a peer with some text before them.
struct Comparison {
    name: &'static str,
    folder: &'static str,
    flags: &'static [&'static str],
    peer: &'static [&'static str],
    prelude: &'static [&'static str],
}

const CHEZ: &[&str] = &["chezscheme", "--optimize-level", "2", "--program"];
const COMPARISONS: &[Comparison] = &[
    Comparison {
        name: "chez-tuned",
        folder: "streams",
        flags: &[],
        peer: CHEZ,
        prelude: &["(import (chezscheme))", STREAM_BASICS, WITH_THUNKS],
    },
    Comparison {
        name: "chez",
        folder: "streams",
        flags: &[],
        peer: CHEZ,
        prelude: &["(import (chezscheme))", STREAM_BASICS, WITH_DELAY],
    },
    Comparison {
        name: "guile",
        folder: "streams",
        flags: &["--no-native"],
        peer: &["guile"],
        prelude: &[STREAM_BASICS, WITH_DELAY],
    },
    Comparison {
        name: "lazy-racket",
        folder: "orders",
        flags: &["--order", "lazy-memo"],
        peer: &["racket", "-y"],
        prelude: &["#lang lazy"],
    },
];

fn scratch() -> PathBuf {
    Path::new(env!("CARGO_TARGET_TMPDIR")).to_owned()
}

fn here(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("benches").join(path)
}

/// The seconds and the output of one run; `None` if it fails or is not installed.
fn run(command: &[&str]) -> Option<(f64, String)> {
    let started = Instant::now();
    let mut process = Command::new(command[0]);
    let output = process
        .args(&command[1..])
        .env("XDG_CACHE_HOME", scratch())
        .stdin(Stdio::null())
        .output()
        .ok()?;
    let text = String::from_utf8_lossy(&output.stdout).trim().to_owned();
    output.status.success().then(|| (started.elapsed().as_secs_f64(), text))
}

/// Prints a row, and gives Tarry's time over the peer's.
fn race(name: &str, tarry: &[&str], peer: &[&str], runs: usize) -> Option<f64> {
    best_times(name, tarry, peer, runs).map(|times| row(name, times))
}

fn row(name: &str, [ours, theirs]: [f64; 2]) -> f64 {
    println!("{name:<12} {ours:>8.4} s {theirs:>8.4} s {:>6.2}", ours / theirs);
    ours / theirs
}

fn best_times(name: &str, tarry: &[&str], peer: &[&str], runs: usize) -> Option<[f64; 2]> {
    // A peer that caches compiled code does so in this run, which is not counted.
    let Some((_, expected)) = run(peer) else {
        println!("{name:<12} {} fails or is not installed", peer[0]);
        return None;
    };
    let (mut ours, mut theirs) = (f64::MAX, f64::MAX);
    for _ in 0..runs {
        theirs = theirs.min(run(peer)?.0);
        let (seconds, output) = run(tarry).expect("tarry runs the program");
        assert_eq!(output, expected, "{name} prints something else on tarry");
        ours = ours.min(seconds);
    }
    Some([ours, theirs])
}

impl Comparison {
    fn times(&self, name: &str, text: &str, runs: usize) -> Option<[f64; 2]> {
        let saved = |system: &str, text: &str| {
            let path = scratch().join(format!("{system}-{name}.scm"));
            fs::write(&path, text).expect("the program can be saved");
            path.to_string_lossy().into_owned()
        };
        let ours = saved("tarry", text);
        let theirs = saved(self.name, &(self.prelude.join("\n") + "\n" + text));
        let tarry = [&[TARRY], self.flags, &[&ours]].concat();
        best_times(name, &tarry, &[self.peer, &[&theirs]].concat(), runs)
    }
}

fn compare(comparison: &Comparison) {
    let entries = fs::read_dir(here(comparison.folder)).expect("the folder exists");
    let mut programs: Vec<_> =
        entries.map(|entry| entry.expect("the folder can be read").path()).collect();
    programs.sort();
    let Some(start_up) = comparison.times("start-up", "(display 1)", 10) else { return };
    let mut ratios = Vec::new();
    for program in programs {
        let name = program.file_stem().unwrap_or_default().to_string_lossy();
        if (comparison.name, &*name) == ("guile", "escapes") {
            println!("{name:<12} left out: Guile is too slow at continuations to wait for");
            continue;
        }
        let text = fs::read_to_string(&program).expect("the program can be read");
        if let Some([ours, theirs]) = comparison.times(&name, &text, 3) {
            ratios.push(row(&name, [ours - start_up[0], theirs - start_up[1]]));
        }
    }
    let mean = (ratios.iter().map(|ratio| ratio.ln()).sum::<f64>() / ratios.len() as f64).exp();
    println!("geometric mean of {}: {mean:.2}", ratios.len());
}

/// Walks a stream, and then ten times as far. Peak memory needs GNU time.
fn scaling() {
    for length in [20_000_000, 200_000_000] {
        let walk = format!("(stream-ref (integers-starting-from 0) {length})");
        let report = scratch().join("peak");
        let timed = run(&["time", "-f", "%M", "-o", &report.to_string_lossy(), TARRY, "-e", &walk]);
        let peak = fs::read_to_string(&report).unwrap_or_default();
        match timed {
            Some((seconds, _)) => println!("{length:<12} {seconds:>8.4} s {:>8} KiB", peak.trim()),
            None => println!("GNU time is not installed"),
        }
    }
}

/// Paints 100,000 segments for each place where a picture goes. The target for each is a second.
fn pictures() {
    let program = here("pictures/segments.scm").to_string_lossy().into_owned();
    let row = |name: &str, command: &[&str]| {
        let times = (0..3).map(|_| run(command).expect("tarry paints the picture").0);
        let seconds = times.fold(f64::MAX, f64::min);
        println!("{name:<12} {seconds:>8.4} s{}", if seconds < 1.0 { "" } else { "  too slow" });
    };
    for format in ["svg", "png"] {
        row(
            format,
            &[TARRY, &program, &scratch().join(format!("segments.{format}")).to_string_lossy()],
        );
    }
    for graphics in ["text", "sixel", "kitty"] {
        row(graphics, &["env", &format!("TARRY_GRAPHICS={graphics}"), TARRY, &program]);
    }
}

fn main() {
    let chosen: Vec<_> =
        std::env::args().skip(1).filter(|argument| !argument.starts_with('-')).collect();
    let begins = |name: &str| {
        let is_chosen = chosen.is_empty() || chosen.iter().any(|each| each == name);
        is_chosen
            .then(|| println!("\n{name:<12} {:>10} {:>10} {:>6}", "tarry", "peer", "ratio"))
            .is_some()
    };
    COMPARISONS.iter().filter(|comparison| begins(comparison.name)).for_each(compare);
    if begins("python") {
        race(
            "generator",
            &[TARRY, &here("generators/count.scm").to_string_lossy()],
            &["python3", "-c", PYTHON_GENERATOR],
            3,
        );
    }
    if begins("start-up") {
        race("guile", &[TARRY, "-e", "(display 1)"], &["guile", "-c", "(display 1)"], 50);
        // The target is a tenth of Racket's time.
        let checks = here("dialects/checks.rkt").to_string_lossy().into_owned();
        race("rackunit", &[TARRY, &checks], &["racket", &checks], 10);
    }
    if begins("pictures") {
        pictures();
    }
    if begins("scaling") {
        scaling();
    }
}
