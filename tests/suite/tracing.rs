//! `tarry trace`, `tarry diagram`, `draw` to a file and `,env`, as a user meets them.

use crate::process::{piped, tarry};
use crate::scratch::Scratch;

fn with_program(text: &str) -> Scratch {
    Scratch::new(&[("p.scm", text)])
}

#[test]
fn a_trace_numbers_its_steps_and_shows_output_among_them() {
    let expected = "\
1 eval (display \"hi\")
> hi
2 => #<unspecified>
3 eval (+ 1 2) => 3
5 finished
";
    with_program("(display \"hi\") (+ 1 2)").tarry(&["trace", "p.scm"]).succeeds(expected);
}

#[test]
fn json_lines_have_a_header_and_then_a_step_each() {
    let at = r#""at":{"file":"p.scm","line":1,"column":1,"start":0,"end":19}"#;
    let changes = [
        r#"{"change":"object","object":0,"type":"pair","car":{"object":1},"cdr":"()"}"#,
        r#"{"change":"object","object":1,"type":"other","text":"\"a\\n\""}"#,
        r#"{"change":"bind","frame":0,"slot":0,"name":"x","value":{"object":0}}"#,
    ];
    let lines = [
        r#"{"format":"tarry-trace","version":1,"file":"p.scm","order":"applicative"}"#,
        &format!(
            r#"{{"step":1,"event":"define","name":"x","frame":0,"value":{{"object":0}},"text":"(\"a\\n\")",{at},"changes":[{}]}}"#,
            changes.join(",")
        ),
        r#"{"step":2,"event":"end","reason":"finished","text":null,"at":null}"#,
        "",
    ];
    let scratch = with_program(r#"(define x '("a\n"))"#);
    scratch.tarry(&["trace", "--json", "p.scm"]).succeeds(&lines.join("\n"));
}

#[test]
fn orders_are_compared_whatever_the_file_asks_for() {
    let program = "#!lazy
(define (say x) (displayln x) x)
(define (try a b) (+ a a))
(try (say 1) (car 0))";
    let expected = "\
               applicative                 lazy   lazy-memo
output         1                           1      1
                                           1
result         error: car expects a        2      2
               pair, but got the number
               0

times evaluated
";
    let outcome =
        with_program(program).tarry(&["trace", "p.scm", "--compare=applicative,lazy,lazy-memo"]);
    let words = |text: &str| -> Vec<String> {
        text.lines().map(|line| line.split_whitespace().collect::<Vec<_>>().join(" ")).collect()
    };
    let counts = "4:6 (say 1) 1 2 1\n4:14 (car 0) 1 0 0";
    assert_eq!(words(&outcome.output), words(&(expected.to_owned() + counts)));
    assert_eq!(outcome.status, Some(0));
}

#[test]
fn the_manual_s_pictures_are_current() {
    let root = env!("CARGO_MANIFEST_DIR");
    for (program, options, name) in
        [("stream", &[][..], "stream"), ("five-primes", &["--streams"], "sieve")]
    {
        let picture = std::fs::read_to_string(format!("{root}/docs/{name}.svg")).unwrap();
        let file = format!("{root}/tests/diagrams/{program}.scm");
        let drawn = tarry(&[&["diagram", &file], options].concat()).output;
        assert!(
            drawn == picture,
            "run: tarry diagram {file} {} -o docs/{name}.svg",
            options.concat()
        );
    }
}

#[test]
fn a_step_is_drawn_even_if_the_program_goes_on_to_fail() {
    let scratch = with_program("(define (f x) (car x)) (f 5)");
    let (call, before) = (["diagram", "p.scm", "--step", "3"], ["diagram", "p.scm", "--step", "2"]);
    assert!(scratch.tarry(&call).output.contains(">E1<"));
    assert!(!scratch.tarry(&before).output.contains(">E1<"));
    assert_eq!(scratch.tarry(&call).status, Some(0));
    scratch.tarry(&["diagram", "p.scm", "-o", "end.svg"]).fails(1, "", "p.scm:1:15");
    assert!(std::fs::read_to_string(scratch.0.join("end.svg")).unwrap().contains(">E1<"));
}

#[test]
fn text_stays_text_in_a_picture() {
    let scratch = with_program(r#"(draw (list "</text>&" '|<a\x1;>|) "v.svg")"#);
    scratch.tarry(&["p.scm"]).succeeds("");
    let svg = std::fs::read_to_string(scratch.0.join("v.svg")).unwrap();
    assert!(svg.contains("&quot;&lt;/text&gt;&amp;&quot;") && svg.contains("&lt;a"), "{svg}");
    assert!(!svg.contains('\u{1}'));
    scratch.tarry(&["--sandbox", "p.scm"]).fails(1, "", "sandbox");
}

#[test]
fn a_loop_in_built_in_code_is_ended_by_time() {
    let scratch = with_program("(stream-for-each not (let () (define s (cons-stream 1 s)) s))");
    let outcome = scratch.tarry(&["trace", "p.scm", "--timeout", "300ms", "-o", "out.html"]);
    outcome.fails(1, "", "time");
    assert!(
        std::fs::read_to_string(scratch.0.join("out.html")).unwrap().contains("class=\"stopped\"")
    );
}

#[test]
fn mistakes_in_the_command_are_explained() {
    let scratch = with_program("(+ 1 2)");
    let mistakes: [(&[&str], i32, &str); 12] = [
        (&["trace", "absent.scm"], 1, "absent.scm"),
        (&["trace", "p.scm", "-o", "p.scm"], 1, "would overwrite the program"),
        (&["trace", "p.scm", "-o", "absent/out.html"], 1, "cannot write absent/out.html"),
        (&["trace", "p.scm", "-o", "out.svg"], 1, "use tarry diagram"),
        (&["trace", "p.scm", "--max-steps", "0"], 2, "--max-steps"),
        (&["trace", "p.scm", "--compare", "lazy,eager"], 2, "eager"),
        (&["diagram", "p.scm", "--step", "4"], 1, "there is no step 4"),
        (&["diagram", "p.scm", "-o", "out.png"], 1, "SVG"),
        (&["diagram", "p.scm", "--only", "x"], 1, "--only names x, but"),
        (&["diagram", "p.scm", "--streams"], 1, "there is no stream to draw"),
        (&["trace", "p.scm", "--skip", "f"], 1, "--skip names f, but"),
        (&["trace", "p.scm", "--from", "2"], 1, "past the program's last line, 1"),
    ];
    for (arguments, status, message) in mistakes {
        scratch.tarry(arguments).fails(status, "", message);
    }
}

#[test]
fn env_draws_the_variables_of_a_session() {
    let session = "(define a (list 1)) (define b a) (define tick (let ((n 0)) (lambda () (set! n 1))))\n,env\n";
    let expected = "\
global
  a: #1=[ 1 | / ]
  b: #1
  tick: procedure (lambda) in E1
E1: made by let, under global
  n: 0
";
    piped(&[], session).succeeds(expected);
}

#[test]
fn env_shows_one_frame_for_the_procedures_that_share_it() {
    let session = "(define (open balance owner)
          (define (take n) (set! balance (- balance n)))
          (define (give n) (set! balance (+ balance n)))
          (let ((calls 0)) (lambda (m) (set! calls (+ calls 1)) (if m take give))))
        (define a (open 10 'ann)) ((a #t) 3) (define b (open 20 'ben))\n,env\n";
    let expected = "\
global
  a: procedure (lambda m) in E2
  b: procedure (lambda m) in E4
  open: procedure (open balance owner) in global
E2: made by let, under E1
  calls: 1
E4: made by let, under E3
  calls: 0
E1: made by open, under global
  balance: 7
  owner: (not kept)
  take: procedure (take n) in E1
  give: procedure (give n) in E1
E3: made by open, under global
  balance: 20
  owner: (not kept)
  take: procedure (take n) in E3
  give: procedure (give n) in E3
";
    piped(&[], session).succeeds(expected);
}

#[test]
fn a_frame_that_env_can_show_keeps_no_stream_alive() {
    let session = "(define (from n) (cons-stream n (from (+ n 1))))
        (define (later s n) (let ((k n)) (walk s (lambda () k))))
        (define (walk s end) (if (= (stream-car s) (end)) 'done (walk (stream-cdr s) end)))
        (later (from 0) 300000)\n";
    piped(&["--max-heap", "2M"], session).succeeds("done\n");
}

#[test]
fn skipped_steps_are_not_shown_and_do_not_use_up_the_limit() {
    let program = "(define (count n) (if (= n 0) 'done (count (- n 1))))
(define (ready? n) (display n) (count n))
(count 100)
(define (f x) (list (ready? x)))
(f 100)";
    let expected = "\
1 define f = #<procedure f> in global
2 eval (f 100)
3 | apply f in E102 under global: x = 100
4 | eval (list (ready? x))
5 | | eval (ready? x)
> 100
6 | | => done
7 => (done)
8 finished
";
    let (scratch, options) = (with_program(program), ["--from=4", "--skip=*?", "--max-steps=10"]);
    scratch.tarry(&[&["trace", "p.scm"], &options[..]].concat()).succeeds(expected);
    let svg = scratch.tarry(&[&["diagram", "p.scm"], &options[..]].concat()).output;
    assert!(svg.contains(">f: <") && svg.contains("… 2 more names") && !svg.contains("count"));
}

#[test]
fn the_stream_view_can_be_limited_to_some_streams() {
    let scratch = with_program("(define a (stream 11)) (define b (stream 22))");
    let svg = scratch.tarry(&["diagram", "p.scm", "--streams", "--only", "b"]).output;
    assert!(svg.contains(">22<") && !svg.contains(">11<"), "{svg}");
}
