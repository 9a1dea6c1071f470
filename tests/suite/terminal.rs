//! The REPL, driven through a pseudo-terminal.

use std::io::{Read, Write};
use std::process::Child;
use std::sync::Arc;
use std::sync::mpsc::{Receiver, channel};
use std::time::Duration;

use pty_process::blocking::{Command, Pty, open};

use crate::process::TARRY;
use crate::scratch::Scratch;

/// Only a failing test waits this long.
const PATIENCE: Duration = Duration::from_secs(120);
/// The editor turns on bracketed paste when it is ready for keys.
const READY: &str = "\x1b[?2004h";

const CONTROL_C: &str = "\x03";
const CONTROL_D: &str = "\x04";
const UP: &str = "\x1b[A";
const LEFT: &str = "\x1b[D";

struct Terminal {
    pty: Arc<Pty>,
    child: Child,
    arriving: Receiver<Vec<u8>>,
    /// What has been printed and not yet matched.
    unread: Vec<u8>,
}

impl Terminal {
    /// The folder is both the working folder and the home of the history.
    fn start(folder: &Scratch, arguments: &[&str], variables: &[(&str, &str)]) -> Terminal {
        let (pty, other_end) = open().unwrap();
        pty.resize(pty_process::Size::new(24, 200)).unwrap();
        let command = Command::new(TARRY).args(arguments).current_dir(&folder.0);
        let command =
            command.env("TERM", "xterm").env("NO_COLOR", "1").env("XDG_STATE_HOME", &folder.0);
        let child = command.envs(variables.iter().copied()).spawn(other_end).unwrap();
        let (pty, (sender, arriving)) = (Arc::new(pty), channel());
        let reader = pty.clone();
        std::thread::spawn(move || {
            let mut bytes = [0; 4096];
            while let Ok(count @ 1..) = (&*reader).read(&mut bytes) {
                _ = sender.send(bytes[..count].to_vec());
            }
        });
        Terminal { pty, child, arriving, unread: Vec::new() }
    }

    /// At the editor's first prompt.
    fn ready(folder: &Scratch, arguments: &[&str]) -> Terminal {
        let mut terminal = Terminal::start(folder, arguments, &[]);
        terminal.until(READY);
        terminal
    }

    fn press(&mut self, keys: &str) {
        (&*self.pty).write_all(keys.as_bytes()).unwrap();
    }

    /// Waits for a text, and gives what came before it.
    #[track_caller]
    fn until(&mut self, text: &str) -> String {
        loop {
            if let Some(start) =
                self.unread.windows(text.len()).position(|part| part == text.as_bytes())
            {
                let read: Vec<_> = self.unread.drain(..start + text.len()).collect();
                return String::from_utf8_lossy(&read[..start]).replace("\r\n", "\n");
            }
            match self.arriving.recv_timeout(PATIENCE) {
                Ok(bytes) => self.unread.extend(bytes),
                Err(_) => panic!(
                    "{text:?} did not come after {:?}",
                    String::from_utf8_lossy(&self.unread)
                ),
            }
        }
    }

    /// Presses the keys and Enter, and gives what is printed before the next prompt.
    #[track_caller]
    fn enter(&mut self, keys: &str) -> String {
        self.press(&format!("{keys}\r"));
        self.until("\x1b[?2004l");
        self.until(READY).trim().to_owned()
    }

    fn status(mut self) -> Option<i32> {
        self.child.wait().unwrap().code()
    }
}

impl Drop for Terminal {
    fn drop(&mut self) {
        _ = self.child.kill();
        _ = self.child.wait();
    }
}

#[test]
fn a_form_can_be_edited_across_lines() {
    let folder = Scratch::new(&[]);
    let mut terminal = Terminal::ready(&folder, &[]);
    assert_eq!(terminal.enter(&format!("(+ 1 2){LEFT}0")), "21");
    assert_eq!(terminal.enter("(define (f x)\r(car x))"), "");
    let report = terminal.enter("(f 1)");
    assert!(report.contains("3 |     (car x))"), "the second line is indented:\n{report}");
    terminal.press(CONTROL_D);
    assert_eq!(terminal.status(), Some(0));
}

#[test]
fn names_commands_and_files_are_completed() {
    let folder = Scratch::new(&[("greeting.scm", "(display \"hello\")")]);
    let mut terminal = Terminal::ready(&folder, &[]);
    terminal.enter("(define marvellous-number 42)");
    assert_eq!(terminal.enter("(exact->inex\t marv\t)"), "42.0");
    assert_eq!(terminal.enter(",loa\t gree\t"), "hello\n; loaded greeting.scm");
}

#[test]
fn pasted_text_is_taken_as_it_is() {
    let folder = Scratch::new(&[]);
    let mut terminal = Terminal::ready(&folder, &[]);
    assert_eq!(terminal.enter("\x1b[200~(define x\r\t1)\r(+ x 1)\rx\x1b[201~"), "2\n1");
}

#[test]
fn an_unfinished_entry_says_what_is_open() {
    let folder = Scratch::new(&[]);
    let mut terminal = Terminal::ready(&folder, &[]);
    terminal.press("(list (string-length\r");
    terminal.until("2 brackets are still open");
    terminal.press("\"a\r");
    terminal.until("a \" is still open");
    assert_eq!(terminal.enter("\"))"), "(2)");

    let mut terminal = Terminal::start(&folder, &[], &[("TERM", "dumb")]);
    terminal.until("\n> ");
    terminal.press("(+ 1\n");
    terminal.until("\n... ");
    terminal.press("2)\n");
    assert_eq!(terminal.until("\n> ").trim(), "2)\n3");
}

#[test]
fn text_that_is_pasted_as_keys_keeps_its_own_indentation() {
    let folder = Scratch::new(&[]);
    let mut terminal = Terminal::ready(&folder, &[]);
    terminal.enter("(define (f x)\r  (if x\r      (car x)\r\t0))");
    let report = terminal.enter("(f 1)");
    assert!(report.contains("3 |       (car x)\n"), "{report}");
}

#[test]
fn history_outlasts_the_session() {
    let folder = Scratch::new(&[]);
    Terminal::ready(&folder, &[]).enter("(* 6\r7)");
    assert_eq!(Terminal::ready(&folder, &[]).enter(UP), "42");
}

#[test]
fn colour_marks_tokens_and_the_matching_bracket() {
    let folder = Scratch::new(&[]);
    let mut terminal = Terminal::start(&folder, &[], &[("NO_COLOR", "")]);
    terminal.until(READY);
    terminal.press("(if \"a\")");
    terminal.until("\x1b[1;7m(\x1b[0m\x1b[35mif\x1b[0m \x1b[32m\"a\"\x1b[0m)");
    assert!(terminal.enter("").contains("\x1b[1;31merror:"));
    assert!(!Terminal::ready(&folder, &[]).enter("(if \"a\")").contains('\x1b'));
}

#[test]
fn control_c_stops_any_computation_and_keeps_the_definitions() {
    let folder = Scratch::new(&[]);
    let mut terminal = Terminal::ready(&folder, &[]);
    terminal.enter("(define kept 5)");
    terminal.enter("(define (announce) (displayln (* 111 111)))");
    for work in [
        "(let loop ((n 0)) (if (= n 1000000) (announce)) (loop (+ n 1)))",
        "(begin (announce) (stream-for-each list (integers-starting-from 0)))",
        "(begin (announce) (read-line))",
        "(begin (announce) (display (expt 7 300000000)))",
    ] {
        terminal.press(&format!("{work} (set! kept 0)\r"));
        terminal.until("12321");
        terminal.press(CONTROL_C);
        terminal.until("error: interrupted");
        terminal.until(READY);
        assert_eq!(terminal.enter("kept"), "5");
    }
    terminal.press(&format!("(half typed{CONTROL_C}"));
    terminal.until(READY);
    assert_eq!(terminal.enter("kept"), "5");
}

#[test]
fn the_session_goes_on_after_each_limit() {
    let folder = Scratch::new(&[]);
    let mut terminal = Terminal::ready(&folder, &["--max-heap", "8M", "--max-stack", "1M"]);
    terminal.enter("(define (down n) (+ 1 (down n))) (define integers (integers-starting-from 1))");
    assert!(terminal.enter("(down 0)").contains("recursion is too deep: down"));
    assert!(
        terminal
            .enter("(stream-ref integers 100000000)")
            .contains("`integers` holds a stream with")
    );
    assert_eq!(terminal.enter("(stream-ref integers 9)"), "10");
    assert_eq!(terminal.enter("(set! integers #f) (length (iota 100000))"), "100000");

    let mut terminal = Terminal::ready(&folder, &["--timeout", "1"]);
    assert!(terminal.enter("(let spin () (spin))").contains("timeout"));
    assert_eq!(terminal.enter("(+ 1 2)"), "3");
}

#[test]
fn a_long_value_is_shortened() {
    let folder = Scratch::new(&[]);
    let shown = Terminal::ready(&folder, &[]).enter("(iota 100000)");
    assert!(shown.starts_with("(0 1 2 ") && shown.ends_with("...)") && shown.len() < 3000);
}

#[test]
fn a_file_can_be_loaded_first_and_again() {
    let folder = Scratch::new(&[("a.scm", "(define x 1) (car x)")]);
    let mut terminal = Terminal::ready(&folder, &["-i", "a.scm"]);
    assert_eq!(terminal.enter("x"), "1");
    folder.write("a.scm", "(define x 2)");
    terminal.enter(",reload");
    assert_eq!(terminal.enter("x"), "2");
    assert!(terminal.enter(",relaod").contains("did you mean ,reload?"));
    terminal.press(",quit\r");
    assert_eq!(terminal.status(), Some(0));
}

#[test]
fn a_dumb_terminal_gets_plain_prompts() {
    let folder = Scratch::new(&[]);
    let mut terminal = Terminal::start(&folder, &[], &[("TERM", "dumb"), ("NO_COLOR", "")]);
    terminal.until("\n> ");
    terminal.press("(+ 1\n2) oops\n");
    let shown = terminal.until("\n> ");
    assert!(
        shown.starts_with("(+ 1\n2) oops\n3\nerror: unbound") && !shown.contains('\x1b'),
        "{shown:?}"
    );
    terminal.press("(begin (displayln (* 111 111)) (let spin () (spin)))\n");
    terminal.until("12321");
    terminal.press(CONTROL_C);
    terminal.until("error: interrupted");
    terminal.until("\n> ");
    terminal.press(CONTROL_D);
    assert_eq!(terminal.status(), Some(0));
}

#[test]
fn control_c_ends_a_program_with_its_place() {
    let folder = Scratch::new(&[("a.scm", "(displayln 'started)\n(let spin () (spin))")]);
    let mut terminal = Terminal::start(&folder, &["a.scm"], &[]);
    terminal.until("started");
    terminal.press(CONTROL_C);
    terminal.until("--> a.scm:");
    assert_eq!(terminal.status(), Some(130));
}
