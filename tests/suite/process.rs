//! Running the command, and checking what came of it.

use std::io::Write;
use std::process::{Command, Stdio};

use crate::scratch::Scratch;

pub const TARRY: &str = env!("CARGO_BIN_EXE_tarry");

#[derive(Debug)]
pub struct Outcome {
    pub output: String,
    pub errors: String,
    /// `None` if a signal ended it.
    pub status: Option<i32>,
}

pub fn run(command: &mut Command, input: impl AsRef<[u8]>) -> Outcome {
    let command = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    let mut child = command.spawn().unwrap();
    let (mut pipe, input) = (child.stdin.take().unwrap(), input.as_ref().to_vec());
    std::thread::spawn(move || pipe.write_all(&input));
    let done = child.wait_with_output().unwrap();
    let text = |bytes| String::from_utf8(bytes).unwrap();
    Outcome { output: text(done.stdout), errors: text(done.stderr), status: done.status.code() }
}

pub fn tarry(arguments: &[&str]) -> Outcome {
    piped(arguments, "")
}

pub fn piped(arguments: &[&str], input: impl AsRef<[u8]>) -> Outcome {
    run(Command::new(TARRY).args(arguments), input)
}

impl Scratch {
    /// Runs the command in this folder.
    pub fn tarry(&self, arguments: &[&str]) -> Outcome {
        run(Command::new(TARRY).args(arguments).current_dir(&self.0), "")
    }
}

impl Outcome {
    #[track_caller]
    pub fn succeeds(&self, output: &str) {
        assert_eq!(
            (self.status, self.output.as_str(), self.errors.as_str()),
            (Some(0), output, "")
        );
    }

    #[track_caller]
    pub fn fails(&self, status: i32, output: &str, error: &str) {
        assert_eq!((self.status, self.output.as_str()), (Some(status), output), "{self:?}");
        assert!(self.errors.contains(error), "{error:?} is not in:\n{}", self.errors);
    }
}
