//! What a Scheme test cannot see: files on disk, and the order and failure of console output.

use std::cell::RefCell;
use std::io::{self, BufWriter, Write};
use std::path::PathBuf;
use std::rc::Rc;

use crate::{Engine, ErrorKind};

/// An engine in which `name` is the name of a file that is removed afterwards.
struct Scratch {
    engine: Engine,
    path: PathBuf,
}

impl Scratch {
    fn new(test: &str) -> Scratch {
        let path = std::env::temp_dir().join(format!("tarry-{}-{test}", std::process::id()));
        let mut engine = Engine::new();
        engine.define("name", path.to_str().unwrap()).unwrap();
        Scratch { engine, path }
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        _ = std::fs::remove_file(&self.path);
    }
}

#[test]
fn a_file_longer_than_the_buffer_reads_back() {
    let program = r#"
        (define data (make-list 9000 '("λ😀" sym)))
        (with-output-to-file name (lambda () (write data) (write data)))
        (let ((port (open-output-file name #t))) (write 'end port) (close-port port))
        (define same?
          (call-with-input-file name
            (lambda (port) (equal? (list (read port) (read port) (read port)) (list data data 'end)))))
        (delete-file name)
        (and same? (not (file-exists? name)))"#;
    assert!(Scratch::new("long").engine.eval::<bool>(program).unwrap());
}

#[test]
fn an_open_file_is_flushed_however_the_run_ends() {
    for ending in ["(car 0)", "(exit 2)", "(emergency-exit)"] {
        let mut scratch = Scratch::new("open");
        let program =
            format!("(define port (open-binary-output-file name)) (write-u8 7 port) {ending}");
        scratch.engine.eval::<bool>(&program).unwrap_err();
        assert_eq!(std::fs::read(&scratch.path).unwrap(), [7], "{ending}");
    }
}

#[derive(Clone, Default)]
struct Screen(Rc<RefCell<Vec<u8>>>);

impl Write for Screen {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

#[test]
fn output_and_error_stay_in_order_and_exit_unwinds() {
    let (mut engine, screen) = (Engine::new(), Screen::default());
    engine.set_output(BufWriter::new(screen.clone()));
    engine.set_error_output(screen.clone());
    let program = "(display 1) (display 2 (current-error-port))
        (dynamic-wind void (lambda () (exit 256)) (lambda () (display 3)))";
    assert_eq!(engine.eval::<bool>(program).unwrap_err().kind(), ErrorKind::Exit(1));
    assert_eq!(*screen.0.borrow(), b"123");
}

#[test]
fn a_closed_pipe_ends_the_run_past_any_handler() {
    let (reader, writer) = io::pipe().unwrap();
    drop(reader);
    let mut engine = Engine::new();
    engine.set_output(writer);
    let ended = engine.eval::<bool>("(let again () (guard (e (#t #f)) (display 1)) (again))");
    assert_eq!(ended.unwrap_err().kind(), ErrorKind::Exit(0));
}
