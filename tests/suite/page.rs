//! The stepper page, driven in headless Chromium by `drive_page.js`.
//!
//! These tests are ignored unless asked for: `cargo test --test suite page -- --ignored`.

use std::process::Command;

use crate::process::run;
use crate::scratch::Scratch;

const PROGRAM: &str = r#"(define |</script><!--| "</script><b>&amp; 𝄞 %%run%%")
(define p (delay (* 6 7)))
(display |</script><!--|)
(+ (force p) (force p))
(car p)
"#;

const LAPTOP: (u32, u32) = (1366, 768);
const PHONE: (u32, u32) = (375, 667);

fn browser() -> Command {
    let usual = ["chromium", "chromium-browser", "google-chrome"].map(String::from);
    let mut names = std::env::var("CHROMIUM").into_iter().chain(usual);
    let found = names.find(|name| Command::new(name).arg("--version").output().is_ok());
    Command::new(found.expect("there is no Chromium on the PATH or in $CHROMIUM; see .ci/page"))
}

/// What the driver saw in the page `out.html`, one fact on a line.
fn drive(scratch: &Scratch, (width, height): (u32, u32)) -> String {
    let mut browser = browser();
    let page = std::fs::read_to_string(scratch.0.join("out.html")).unwrap();
    let driver = format!("<script>{}</script></body>", include_str!("drive_page.js"));
    // A frame can be narrower than Chromium lets a window be, and is how a notebook holds the page.
    let page = page.replace("</body>", &driver).replace('&', "&amp;").replace('"', "&quot;");
    let frame = format!(
        "<meta charset=utf-8><iframe width={width} height={height} srcdoc=\"{page}\" \
         onload='this.replaceWith(this.contentDocument.body.firstChild)'></iframe>"
    );
    scratch.write("driven.html", frame);
    browser.args(["--headless", "--disable-gpu", "--disable-quic", "--no-first-run"]);
    browser.args([
        "--disable-background-networking",
        "--disable-component-update",
        "--disable-sync",
    ]);
    // Chromium will not start its sandbox as root.
    if Command::new("id").arg("-u").output().is_ok_and(|id| id.stdout == b"0\n") {
        browser.arg("--no-sandbox");
    }
    browser.arg(format!("--user-data-dir={}", scratch.0.join("profile").display()));
    browser.args(["--window-size=1400,900", "--dump-dom"]).arg(scratch.0.join("driven.html"));
    let outcome = run(&mut browser, "");
    let Some((_, facts)) = outcome.output.split_once("<pre id=\"facts\">") else {
        panic!("the driver did not finish:\n{}", outcome.errors)
    };
    let facts = facts.split("</pre>").next().unwrap();
    facts.replace("&lt;", "<").replace("&gt;", ">").replace("&amp;", "&")
}

#[track_caller]
fn assert_facts(facts: &str, expected: &[&str]) {
    let always = [
        "untidy: []",
        "untidy streams: []",
        "scripts: 3",
        "requests: 0",
        "legible: true",
        "steps with no change in view: 0",
        "controls off the screen: 0",
    ];
    for fact in expected.iter().chain(&always) {
        assert!(facts.lines().any(|line| line.starts_with(fact)), "{fact} is not in:\n{facts}");
    }
    assert!(!facts.lines().any(|line| line.starts_with("error:")), "{facts}");
}

#[test]
#[ignore = "needs Chromium"]
fn keys_buttons_and_the_slider_step_through_a_failing_program() {
    let scratch = Scratch::new(&[("p.scm", PROGRAM)]);
    scratch.tarry(&["trace", "p.scm", "-o", "out.html"]).fails(1, "", "car expects a pair");
    let facts = drive(&scratch, LAPTOP);
    let expected = [
        r#"opened: ["1 of 15","define </script><!-- = "#,
        r#"back at the start: ["1 of 15","#,
        r#"forward twice: ["3 of 15","eval (display |</script><!--|)","(display |</script><!--|)"]"#,
        r#"next force: ["7 of 15","force P1: (* 6 7) in global","(* 6 7)"]"#,
        r#"stack: ["force P1: (* 6 7) in global","top level"]"#,
        r#"over: ["8 of 15","P1 => 42","(* 6 7)"]"#,
        r#"changed: ["P1","42"]"#,
        r#"before the change: true"#,
        r#"force again: ["11 of 15","P1 => 42 from memory","(force p)"]"#,
        r#"last: ["15 of 15","error: car expects a pair"#,
        r#"output: ["</script><b>&amp; 𝄞 %%run%%\n⇒ 84\nerror: car expects a pair"#,
        r#"ending: ["error: car expects a pair"#,
        r#"labels: ["42","</script><!--: \"</script><b>&amp; 𝄞 %%run%%\"","P1","global","p: "]"#,
        r#"line numbers: "counter(line)""#,
        r#"line 4: ["5 of 15","eval (+ (force p) (force p))""#,
        r#"line 4 again: ["6 of 15","eval (force p)""#,
        r#"the line above: ["3 of 15","#,
        r#"before any stream: ["This run has no stream."]"#,
        r#"tab: ["Environments 1"]"#,
        r#"first output: [""]"#,
        "theme changed: true",
        "out of the keyboard's reach: 0",
    ];
    assert_facts(&facts, &expected);
}

#[test]
#[ignore = "needs Chromium"]
fn an_endless_program_gives_a_small_page_that_says_why_it_stopped() {
    let program = "(define (from n) (cons-stream n (from (+ n 1))))
        (define (walk s) (walk (stream-cdr s)))
        (walk (from 0))";
    let scratch = Scratch::new(&[("p.scm", program)]);
    let outcome = scratch.tarry(&["trace", "p.scm", "--max-steps", "2000", "-o", "out.html"]);
    outcome.fails(0, "", "stopped at the limit of 2000 steps");
    assert!(scratch.0.join("out.html").metadata().unwrap().len() < 2_000_000);
    let facts = drive(&scratch, LAPTOP);
    assert_facts(&facts, &[r#"last: ["2001 of 2001","stopped at the limit of 2000 steps"#]);
}

/// Drives the page of a program in `tests/diagrams`.
fn drive_program(name: &str, options: &[&str], window: (u32, u32)) -> String {
    let (scratch, root) = (Scratch::new(&[]), env!("CARGO_MANIFEST_DIR"));
    let file = format!("{root}/tests/diagrams/{name}.scm");
    scratch.tarry(&[&["trace", &file, "-o", "out.html"], options].concat()).succeeds("");
    assert!(scratch.0.join("out.html").metadata().unwrap().len() < 1_000_000);
    drive(&scratch, window)
}

#[test]
#[ignore = "needs Chromium"]
fn two_accounts_fit_a_laptop_s_window_whole() {
    let facts = drive_program("accounts", &[], LAPTOP);
    assert_facts(&facts, &["whole: true", r#"values: ["⇒ 90\n","⇒ 30\n"]"#]);
}

#[test]
#[ignore = "needs Chromium"]
fn each_view_of_a_stream_can_be_read_on_a_phone() {
    let facts = drive_program("fibs", &[], PHONE);
    let absence = r#"before any stream: ["There is no stream yet"#;
    assert_facts(&facts, &[r#"substitution: ["(stream-ref fibs 6)","#, absence]);
    let fact = |name| facts.lines().find(|line| line.starts_with(name)).unwrap();
    assert!(fact("streams:").contains("fibs, from memory") && fact("streams:").contains("\"8\""));
    assert!(fact("first stream:").contains("\"0\"") && !fact("first stream:").contains("\"1\""));
}

#[test]
#[ignore = "needs Chromium"]
fn an_evaluator_is_stepped_without_its_helpers() {
    let options = ["--from", "55", "--skip", "*?,lookup,extend,procedure-*"];
    let facts = drive_program("evaluator", &options, LAPTOP);
    assert_facts(&facts, &[r#"values: ["⇒ 2\n"]"#]);
    assert!(facts.lines().next().unwrap().contains("eval (m-eval '(fact 2) top)"), "{facts}");
}
